/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What stands between the brackets of a pasted array, as the cells of a table. */
#ifndef HROOTS_READ_TEXT_ARRAY_H
#define HROOTS_READ_TEXT_ARRAY_H

#include "read/text/language.h"
#include "read/text/text_table.h"

/* These end an item. */
#define STOPS ",;[]{})\r\n#%!"

/* A copy of it can look ahead. */
typedef struct {
    const source *input;
    scanner scan;
    text_table *text;
    language written_in;
    size_t ellipsis_line; /* the last that ends with "...", or 0 */
    bool has_numbers;     /* a value that was skipped has held an array of them */
    bool has_row_mark;    /* a semicolon has ended a row */
} parser;

static inline char peek(parser *in)
{
    return scan_peek(&in->scan);
}

static inline bool accept(parser *in, char c)
{
    const bool found = peek(in) == c;
    in->scan.at += found ? 1 : 0;
    return found;
}

text_cell rest_of_line(const parser *in); /* enough of it for a message */
bool refuse_next(parser *in, const char *wanted);

/* A word, or a string without its quotes. Its text is NULL if there is neither. */
text_cell take_item(parser *in, const char *stops);
bool take_key(parser *in, text_cell *key);
bool at_object(parser in);

/* Passes a value of any shape, matching only its brackets. */
bool skip_value(parser *in);

bool read_array(parser *in);
bool read_row(parser *in);

#endif
