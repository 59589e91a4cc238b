/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Numbers that the language of a pasted array reads otherwise than they are written. */
#ifndef HROOTS_READ_TEXT_LANGUAGE_H
#define HROOTS_READ_TEXT_LANGUAGE_H

#include "read/text/split.h"

/* What a statement shows of its language. */
typedef struct {
    text_cell declaration; /* the words before the name, as "static const int" */
    text_cell size;        /* between the brackets after the name */
    text_cell dtype;       /* NumPy's */
    bool is_python;
    bool in_braces;
    bool has_suffix; /* some number has one, as 1.5f does */
} language;

/* Refuses the array if its program would hold other numbers than its cells show. Rounding to a
   floating-point type does not count. */
bool check_language(const language *written_in, const cell_rows *cells);

#endif
