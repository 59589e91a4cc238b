/* SPDX-License-Identifier: GPL-3.0-or-later */
/* SAC, SEG-Y and miniSEED, and the choice of an array in a .npz file. The seeds are the files that
   the command-line tests make. */
#include "harness.h"

#include "read/readers.h"

/* The last byte picks the options. */
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    if (size == 0) {
        return 0;
    }
    source input = make_source("", 0, bytes, size);
    if (!is_npz(&input) && !is_mseed(&input) && !is_sac(&input) && !is_segy(&input)) {
        source_free(&input);
        return 0;
    }
    read_every_way(&input, bytes[size - 1]);
    return 0;
}
