/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a cell of text means. Every reader of text takes its numbers from here. */
#ifndef HROOTS_READ_TEXT_CELL_H
#define HROOTS_READ_TEXT_CELL_H

#include "cli/message.h"
#include "read/text/scan.h"

#include <hroots.h>

#define DIGITS "0123456789"

/* The cell as an argument of a message. */
#define SHOWN(cell) excerpt_of((cell).text, (cell).length).text

static inline text_cell cell_from(text_cell cell, size_t offset)
{
    return (text_cell){cell.text + offset, cell.length - offset, cell.line, cell.gap};
}

static inline text_cell cell_upto(text_cell cell, size_t length)
{
    return (text_cell){cell.text, length, cell.line, cell.gap};
}

static inline text_cell cell_between(const char *start, const char *end)
{
    return (text_cell){.text = start, .length = (size_t)(end - start)};
}

/* The last character, or 0 if the cell is empty. */
static inline char cell_last(text_cell cell)
{
    return (char)(cell.length > 0 ? cell.text[cell.length - 1] : '\0');
}

static inline text_cell cell_unsigned(text_cell cell)
{
    return cell_from(cell, cell.length > 0 && is_sign(cell.text[0]) ? 1 : 0);
}

/* The offset of the first of these characters, or else the cell's length. */
static inline size_t cell_until(text_cell cell, const char *characters)
{
    size_t at = 0;
    while (at < cell.length && !is_one_of(cell.text[at], characters)) {
        at++;
    }
    return at;
}

/* The cell without any of these characters at its start. */
static inline text_cell cell_past(text_cell cell, const char *characters)
{
    while (cell.length > 0 && is_one_of(cell.text[0], characters)) {
        cell = cell_from(cell, 1);
    }
    return cell;
}

static inline text_cell cell_trimmed(text_cell cell)
{
    while (cell.length > 0 && is_blank(cell.text[0])) {
        cell = cell_from(cell, 1);
    }
    while (is_blank(cell_last(cell))) {
        cell.length--;
    }
    return cell;
}

/* These ignore letter case, and take any of several words with | between them, as "pi|tau". */
bool cell_is(text_cell cell, const char *words);
bool cell_starts(text_cell cell, const char *words);
bool cell_ends(text_cell cell, const char *word);
size_t cell_find(text_cell cell, const char *words); /* the offset, or else the cell's length */

bool cell_equals(text_cell a, text_cell b);
size_t cell_digits(text_cell cell); /* how many it starts with */
bool is_digits(text_cell cell);

bool cell_has_any(text_cell cell, const char *characters);

bool has_imaginary_part(text_cell cell);
bool is_unsigned_imaginary(text_cell cell); /* 2j, 1e-3i */

/* 05, which is seldom a number by itself. */
static inline bool has_leading_zero(text_cell cell)
{
    return cell.length > 1 && cell.text[0] == '0' && is_digit(cell.text[1]);
}

static inline bool is_signed_imaginary(text_cell cell)
{
    return cell.length > 0 && is_sign(cell.text[0]) && is_unsigned_imaginary(cell_from(cell, 1));
}

/* Whether it has letters that no number has. */
bool has_variable(text_cell cell);

typedef enum {
    CELL_EMPTY,
    CELL_NUMBER,  /* by its looks; it may still be damaged */
    CELL_MISSING, /* NaN, n/a, #DIV/0! */
    CELL_MIXED,   /* 3rd, 1.5V, 2010-05-27T16:24 */
    CELL_WORD
} cell_kind;

cell_kind kind_of(text_cell cell);

/* Whether the cell is all digits. A value too large for *count becomes SIZE_MAX. */
bool cell_count(text_cell cell, size_t *count);

/* The same, but it may also be written as 2.0, 2,0 or 2.0e+00. */
bool cell_whole(text_cell cell, size_t *count);

/* These report what is wrong with a cell, and then the list is of no further use. */
bool append_cell(const source *input, text_cell cell, hr_list *list);
bool append_cell_parts(const source *input, text_cell re, text_cell im, hr_list *list);
bool refuse_cell(const source *input, text_cell cell, hr_status status);

/* Names for a message, cut short if there are many. It starts all zero. */
typedef struct {
    char text[160];
} name_list;

void name_list_add(name_list *list, text_cell name);

#endif
