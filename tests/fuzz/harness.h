/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the libFuzzer targets share. A broken property aborts. */
#ifndef HROOTS_FUZZ_HARNESS_H
#define HROOTS_FUZZ_HARNESS_H

#include "read/read.h"

#include <stdint.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static inline void require(bool property)
{
    if (!property) {
        abort();
    }
}

/* The head and then the bytes, in a block of just that size, so that a read past it is caught. */
source make_source(const char *head, size_t head_size, const uint8_t *bytes, size_t size);

/* Reads the input as a polynomial, as samples and as rows, with the options that `choice` picks.
   It frees the input. */
void read_every_way(source *input, uint8_t choice);

#endif
