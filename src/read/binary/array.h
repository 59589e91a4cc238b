/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A matrix of binary numbers of any type, taken exactly. */
#ifndef HROOTS_READ_BINARY_ARRAY_H
#define HROOTS_READ_BINARY_ARRAY_H

#include "read/table.h"

typedef struct {
    char kind;   /* 'i', 'u', 'f' or 'x': signed, unsigned, floating or IBM's hexadecimal */
    size_t size; /* of a real number or of one part, in bytes */
    bool big_endian;
    const char *re, *im;            /* the parts of the first number; the latter may be NULL */
    size_t row_step, column_step;   /* in bytes */
    size_t first_row, first_column; /* of that number in the table */
    const source *file;             /* whose bytes these are, or NULL */
} number_array;

bool array_has_type(char kind, size_t size);
bool array_append(const table *data, const number_array *array, table_run run, hr_list *list);

/* A run along a trace, whose samples are packed from `at` in the input. Of the array it takes only
   the type. */
bool array_append_trace(const table *data, number_array array, size_t at, table_run run,
                        hr_list *list);

#endif
