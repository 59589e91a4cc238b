/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "write/npy_header.h"

#include "read/binary/npy_header.h"
#include "read/bytes.h"

#include <stdio.h>
#include <string.h>

/* The magic string, the version and the length; and the whole, which the format wants a multiple
   of 64. */
enum { PREFIX_SIZE = 10, HEADER_SIZE = 128 };

static void write_header(output *out, const char *type, const char *shape)
{
    enum { LENGTH = HEADER_SIZE - PREFIX_SIZE };
    static const unsigned char version_and_length[] = {1, 0, LENGTH, 0};
    char dict[LENGTH];
    const size_t used = (size_t)snprintf(
        dict, sizeof dict, "{'descr': '%c%s', 'fortran_order': False, 'shape': (%s), }",
        machine_is_big_endian() ? '>' : '<', type, shape);
    memset(dict + used, ' ', sizeof dict - used);
    dict[LENGTH - 1] = '\n';
    output_text(out, NPY_MAGIC);
    output_bytes(out, version_and_length, sizeof version_and_length);
    output_bytes(out, dict, sizeof dict);
}

void npy_write_shape(output *out, const char *type, const size_t *shape, size_t dimensions)
{
    char text[3 * sizeof "18446744073709551615, "];
    size_t used = 0;
    for (size_t i = 0; i < dimensions; i++) {
        used += (size_t)snprintf(text + used, sizeof text - used, "%s%zu%s", i > 0 ? ", " : "",
                                 shape[i], dimensions == 1 ? "," : "");
    }
    write_header(out, type, text);
}

void npy_write_header(output *out, const char *type, size_t count)
{
    npy_write_shape(out, type, &count, 1);
}
