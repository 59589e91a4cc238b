/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the lines above a table say of it: the names of its columns, which of them only label the
   rows, and how many numbers there are. */
#ifndef HROOTS_READ_TEXT_HEADER_H
#define HROOTS_READ_TEXT_HEADER_H

#include "read/text/text_table.h"

/* Whether a line has nothing but separators. */
bool is_void(text_cell line);

size_t count_kind(cell_row row, cell_kind kind);

/* "ans =", as MATLAB and Octave show above a value. */
bool is_assignment(text_cell title);

/* Whether the cells from this one on are 0, 1, 2, ..., as pandas heads columns with no names. */
bool counts_up(cell_row row, size_t from);

/* The count in "11517 samples" anywhere in a title, or 0. */
size_t stated_length(text_cell title);

/* Whether the line has a size as MATLAB shows one: 1×3. */
bool has_size(text_cell line);

/* Whether the first column counts the rows, from 0 or from 1. */
bool counts_rows(const table *data);

/* These take a measured body, and the text `above` it. */
bool read_headers(table *data, scanner above, dialect rules);
bool check_stated_length(table *data, scanner above);

#endif
