/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A NumPy vector or matrix of any numeric type. */
#include "cli/message.h"
#include "read/binary/array.h"
#include "read/binary/npy_header.h"
#include "read/readers.h"

#include <stdlib.h>

bool is_npy(const source *input)
{
    return source_has(input, 0, NPY_MAGIC);
}

static bool append_elements(table *data, table_run run, hr_list *list)
{
    const number_array *array = data->state;
    const size_t rows = run.is_across ? 1 : run.count;
    const size_t from = (size_t)(array->re - data->input->bytes) + (run.row * array->row_step) +
                        (run.column * array->column_step);
    const bool ok = array_append(data, array, run, list);
    source_passed(data->input, from,
                  from +
                      (data->rows > 1 ? rows * array->row_step : run.count * array->column_step));
    return ok;
}

static bool check_size(const source *input, const npy_header *header)
{
    const size_t present = input->size - header->data_offset;
    const size_t count = header->rows == 0 || header->columns <= SIZE_MAX / header->rows
                             ? header->rows * header->columns
                             : SIZE_MAX;
    if (present / header->size < count) {
        return FAIL(input->name, "the file is truncated: it holds %zu of its %zu elements",
                    present / header->size, count);
    }
    return present == count * header->size ||
           FAIL(input->name, "more data follows the array; save one array to a file");
}

static bool choose_type(const source *input, const npy_header *header, number_array *array)
{
    array->big_endian = header->big_endian;
    array->kind = header->kind;
    array->size = header->size;
    if (header->kind == 'b' && header->size == 1) {
        array->kind = 'u';
    } else if (header->kind == 'c' && header->size % 2 == 0) {
        array->kind = 'f';
        array->size /= 2;
    }
    return (header->size > 0 && array_has_type(array->kind, array->size)) ||
           FAIL(input->name,
                "dtype '%c%.0zu' is no numeric type of this machine; save the array as "
                "integers, floats or complex numbers, or as text",
                header->kind, header->size);
}

bool open_npy(const read_options *options, table *data)
{
    (void)options;
    const source *input = data->input;
    npy_header header = {0};
    number_array *array = table_state(data, sizeof *array, free);
    if (array == NULL || !npy_read_header(input, &header) || !choose_type(input, &header, array) ||
        !check_size(input, &header)) {
        return false;
    }
    data->rows = header.rows;
    data->columns = header.columns;
    data->is_vector = header.is_vector;
    data->is_complex = header.kind == 'c';
    data->append = append_elements;
    array->file = input;
    array->re = input->bytes + header.data_offset;
    array->im =
        data->is_complex && input->size > header.data_offset ? array->re + array->size : NULL;
    array->row_step = header.size * (header.by_column ? 1 : header.columns);
    array->column_step = header.size * (header.by_column ? header.rows : 1);
    return true;
}
