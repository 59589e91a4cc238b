/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A short cut for the text of long recordings: plain numbers, one a line, all on one line, or in
   one pair of brackets. It takes only what the other readers would take in the same way and with no
   note, and for the rest it reports nothing. */
#ifndef HROOTS_READ_TEXT_PLAIN_H
#define HROOTS_READ_TEXT_PLAIN_H

#include "read/table.h"

/* Whether the options allow it. */
bool wants_list(const read_options *options);

/* NULL if the text is not such a list. */
hr_list *read_plain_list(const source *input);

/* The list between two offsets, as one column whose runs must come in order. The table has only
   its input, and is left so if there is no such list. */
bool open_plain_list(const source *input, size_t from, size_t to, table *data);

#endif
