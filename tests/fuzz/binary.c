/* SPDX-License-Identifier: GPL-3.0-or-later */
/* .npy, gzip, and the checks that an audio or MATLAB file is whole. What libsndfile and matio
   parse is left to their own fuzzers. */
#include "harness.h"

#include "read/binary/audio_check.h"
#include "read/binary/mat_check.h"
#include "read/binary/npy_header.h"

#include <stdio.h>

enum { NPY, NPY_DATA, GZIP, CONTAINER, WAYS };

/* A sound header, of a type and a shape that four bytes pick, and as much data as it asks for. */
static source make_array(const uint8_t *bytes, size_t size)
{
    enum { HEAD = 128 };
    const int width = 1 << (bytes[1] % 6);
    const size_t columns = (size_t)(bytes[2] % 3) + 1;
    const size_t rows = (size - 4) / (size_t)width / columns;
    char head[HEAD] = NPY_MAGIC "\x01\x00\x76";
    snprintf(head + 10, HEAD - 10, "{'descr': '%c%c%d', 'fortran_order': %s, 'shape': (%zu, %zu)}",
             "<>"[bytes[3] % 2], "biufc"[bytes[0] % 5], width, bytes[3] > 127 ? "True" : "False",
             rows, columns);
    return make_source(head, HEAD, bytes + 4, rows * columns * (size_t)width);
}

/* The last byte picks the options, and the one before it the format. */
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    if (size < 6) {
        return 0;
    }
    size -= 2;
    const int way = bytes[size] % WAYS;
    source input;
    if (way == CONTAINER) {
        input = make_source("", 0, bytes, size);
        (void)container_check(&input);
        (void)mat_check_whole(&input);
        source_free(&input);
        return 0;
    }
    if (way == NPY_DATA) {
        input = make_array(bytes, size);
    } else {
        input = way == NPY ? make_source(NPY_MAGIC, 6, bytes, size)
                           : make_source("\x1F\x8B\x08", 3, bytes, size);
    }
    read_every_way(&input, bytes[size + 1]);
    return 0;
}
