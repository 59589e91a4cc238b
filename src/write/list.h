/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Writing lists of numbers, such as coefficients. The writers return false after reporting why; a
   failed write is left for output_commit to report. */
#ifndef HROOTS_WRITE_LIST_H
#define HROOTS_WRITE_LIST_H

#include "system/output.h"

#include <hroots.h>

/* One field of one number, of any length. */
bool write_field(output *out, const hr_list *list, size_t index, hr_field field);

/* Whether the number is written with a /, or is so long that it may be. */
bool is_fraction(const hr_list *list, size_t index);

/* One number a line. */
bool write_list_text(output *out, const hr_list *list, bool reversed);

typedef struct {
    size_t columns;
    char gap;
    const char *start; /* of each row, or NULL */
} table_style;

/* The numbers are a table, row after row. */
bool write_table_text(output *out, const hr_list *list, bool reversed, table_style style);

/* The range is checked before the first byte is written, since a pipe cannot take it back. */
bool check_npy_range(const output *out, const hr_list *list);
void write_doubles(output *out, const hr_list *list, bool reversed, bool as_real);

/* A float64 vector, or complex128 unless `as_real`. */
bool write_list_npy(output *out, const hr_list *list, bool reversed, bool as_real);

/* Whether some number would read differently once it is a double. */
bool list_outgrows_double(const hr_list *list);

#endif
