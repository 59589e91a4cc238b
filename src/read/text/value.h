/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The number in a cell, in any of the ways that people and programs write one. */
#ifndef HROOTS_READ_TEXT_VALUE_H
#define HROOTS_READ_TEXT_VALUE_H

#include "read/text/cell.h"

/* Whether the cell is a number whose comma can only be a decimal comma: 1,5 or 0,125, and not
   1,125, where it may mark thousands. */
bool has_decimal_comma(text_cell cell);

/* Whether it is such a number, and cannot be two whole ones either: 0,05 or -0,5. */
bool is_unlike_pair(text_cell cell);

/* Whether two cells are as NumPy prints the parts of one number with padding: 1.5 -2.j */
bool is_printed_apart(text_cell re, text_cell im);

/* Beyond what append_cell takes: 1 + 2j, (1,2), np.float64(1.5), 2im, and decimal commas in place
   of points if asked for. `im` is NULL, or the imaginary part of a real `cell`. */
bool append_value(const source *input, text_cell cell, const text_cell *im, bool decimal_comma,
                  hr_list *list);

#endif
