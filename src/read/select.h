/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which cells of a table are the numbers wanted, and in what order. */
#ifndef HROOTS_READ_SELECT_H
#define HROOTS_READ_SELECT_H

#include "read/table.h"

typedef struct {
    table *data;
    table_run next;      /* where the next number is; a run across goes on in the row below */
    size_t left;         /* how many remain */
    size_t power_column; /* NO_COLUMN, unless the table is a sparse polynomial */
} selection;

/* The columns that their names explain. Each may be NO_COLUMN. */
typedef struct {
    size_t re, im, power;
} known_columns;

known_columns find_known(const table *data);

/* One series: the only row or column, or what the header or the options name. */
bool select_series(table *data, const read_options *options, selection *chosen);

/* Checks that the table can be taken row by row, and counts the rows. */
bool select_rows(table *data, const read_options *options, size_t *count);
bool select_row(table *data, const read_options *options, size_t row, selection *chosen);

/* Appends the next `count` numbers, or all that are left. */
bool selection_take(selection *chosen, size_t count, hr_list *list);
bool selection_take_all(selection *chosen, hr_list *list);

#endif
