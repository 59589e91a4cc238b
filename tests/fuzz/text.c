/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Polynomials in any encoding: lists, tables, arrays, Octave's text, expressions and .pol. The last
   byte picks the options. */
#include "harness.h"

#include "read/readers.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    if (size == 0) {
        return 0;
    }
    source input = make_source("", 0, bytes, size - 1);
    if (is_binary(&input)) {
        source_free(&input);
    } else {
        read_every_way(&input, bytes[size - 1]);
    }
    return 0;
}
