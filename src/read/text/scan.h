/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Text as rows of cells. Spaces, tabs and commas part the cells. */
#ifndef HROOTS_READ_TEXT_SCAN_H
#define HROOTS_READ_TEXT_SCAN_H

#include "system/source.h"

static inline bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline bool is_lower(char c)
{
    return c >= 'a' && c <= 'z';
}

static inline bool is_letter(char c)
{
    return is_lower(c) || (c >= 'A' && c <= 'Z');
}

static inline bool is_sign(char c)
{
    return c == '+' || c == '-';
}

static inline bool is_blank(char c)
{
    return c == ' ' || c == '\t';
}

static inline bool is_line_end(char c)
{
    return c == '\n' || c == '\r';
}

static inline bool is_one_of(char c, const char *set)
{
    while (*set != '\0' && *set != c) {
        set++;
    }
    return *set != '\0';
}

/* What stands between a cell and the one before it in its row. */
typedef enum {
    GAP_NONE,  /* the cell starts the row */
    GAP_BLANK, /* 1 2 */
    GAP_COMMA, /* 1,2 */
    GAP_MARK   /* 1, 2 or 1;2, or a tab in a table */
} gap_kind;

typedef struct {
    const char *text;
    size_t length; /* 0 for an empty cell, as between two commas */
    size_t line;
    gap_kind gap;
} text_cell;

typedef struct {
    const source *input;
    const char *start;
    const char *at;
    const char *end;
    size_t line;
    size_t passed; /* the offset that source_passed last heard of */
    bool in_row;
} scanner;

scanner scan_start(const source *input);

/* False at the end of the text. Blank lines and comments have no cells. */
bool scan_cell(scanner *scan, text_cell *cell);

/* Whether a comment starts here, before the end: #, %, ! or //, or a Markdown fence. */
bool scan_at_comment(const scanner *scan);

/* Passes the rest of the line, and its end. */
void scan_next_line(scanner *scan);

/* These move to the next character that is no blank or comment, and return it; 0 at the end of the
   text. The first stays in the line, and returns '\n' at its end. */
char scan_peek_in_line(scanner *scan);
char scan_peek(scanner *scan);

/* Whether some comment starts with these words. */
bool scan_has_comment(const source *input, const char *words);

/* Counts the comments "# key: value", and gives the value of the last. */
size_t scan_key(const source *input, const char *key, text_cell *value);

#endif
