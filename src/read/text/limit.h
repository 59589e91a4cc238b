/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Refusing a text that has too many numbers for one polynomial, before they are split or kept. */
#ifndef HROOTS_READ_TEXT_LIMIT_H
#define HROOTS_READ_TEXT_LIMIT_H

#include "read/read.h"
#include "read/text/cell.h"

/* The most numbers that the input may offer. A segment or many polynomials may come from any. */
size_t most_numbers(const read_options *options);
bool limit_count(const source *input, size_t count, size_t most);

/* These make a quick count of a part of the input, which may fall short but is not too high. They
   count its lines, its rows in brackets, or the numbers of a list up to any bracket or comment. */
bool limit_lines(const source *input, const read_options *options, text_cell text);
bool limit_brackets(const source *input, const read_options *options, text_cell text);
bool limit_list(const source *input, const read_options *options, text_cell text);

/* The last, for one polynomial with no options and with no message. */
bool is_long_list(const source *input, text_cell text);

#endif
