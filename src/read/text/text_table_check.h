/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Whether a column can be read down, or a row across, with no doubt about what its cells are. */
#ifndef HROOTS_READ_TEXT_TEXT_TABLE_CHECK_H
#define HROOTS_READ_TEXT_TEXT_TABLE_CHECK_H

#include "read/text/text_table.h"

bool text_table_check_columns(const table *data, size_t column);
bool text_table_check_row(const table *data, size_t row, bool ends_list);

/* Refuses cells of the rows or columns that close a table with its totals. */
bool text_table_check_totals(const table *data, table_run run);

#endif
