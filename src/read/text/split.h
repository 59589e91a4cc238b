/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Lines of text, split into cells at one kind of separator. */
#ifndef HROOTS_READ_TEXT_SPLIT_H
#define HROOTS_READ_TEXT_SPLIT_H

#include "read/text/cell.h"

/* Rows of cells. It starts with only its input. */
typedef struct {
    const source *input;
    text_cell *cells;
    size_t count, capacity;
    size_t *starts;
    size_t rows, row_capacity;
    size_t most_rows; /* more are refused, unless this is 0 */
} cell_rows;

typedef struct {
    const text_cell *cells;
    size_t count;  /* at least 1 */
    size_t filled; /* the same, less the empty cells at the end */
} cell_row;

/* Returns the array, with room for one more, or NULL. */
void *with_room(void *items, size_t count, size_t *capacity, size_t size);

/* A cell whose gap is GAP_NONE starts a row. */
bool rows_add(cell_rows *rows, text_cell cell);
void rows_keep(cell_rows *rows, size_t count); /* drops the rows after these */
void rows_free(cell_rows *rows);
cell_row row_at(const cell_rows *rows, size_t row);

static inline size_t row_filled(cell_row row)
{
    return row.filled;
}

typedef struct {
    char separator;     /* ';', '\t', ',', ' ' for any blanks, or 0 if a line shows none */
    bool decimal_comma; /* a comma between digits parts nothing */
} dialect;

/* The next line, without its end and its comment, and all of it in *whole. False at the end. */
bool take_line(scanner *scan, text_cell *line, text_cell *whole);

dialect dialect_of(text_cell line, bool decimal_comma);

/* Adds a line as a row. Quotes are taken off, and they and brackets keep a cell whole. */
bool split_line(text_cell line, dialect rules, cell_rows *rows);

/* The end of the word at `at`, which blanks and `stops` end. The parts of 1 + 2j are one word. */
const char *end_of_word(const char *at, const char *end, const char *stops);

#endif
