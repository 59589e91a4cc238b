/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What stands above the numbers of a text: titles, and the names of the columns. To take a damaged
   row for a title would lose a coefficient, so a line that could be either is refused. */
#ifndef HROOTS_READ_TEXT_TITLE_H
#define HROOTS_READ_TEXT_TITLE_H

#include "read/text/text_table.h"

/* Moves the scanner to the first row of numbers, and counts the titles that it passes. */
bool pass_titles(table *data, const read_options *options, scanner *scan);

/* Once the body is measured: finds its headers in the text `above` it, and checks the titles. */
bool read_titles(table *data, const read_options *options, scanner above, dialect rules);

#endif
