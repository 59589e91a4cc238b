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

void npy_write_header(output *out, const char *type, size_t count)
{
    char shape[sizeof "18446744073709551615,"];
    snprintf(shape, sizeof shape, "%zu,", count);
    write_header(out, type, shape);
}

void npy_write_matrix_header(output *out, const char *type, size_t rows, size_t columns)
{
    char shape[2 * sizeof "18446744073709551615,"];
    snprintf(shape, sizeof shape, "%zu, %zu", rows, columns);
    write_header(out, type, shape);
}
