/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A table whose cells are text. The readers of text fill it, and select.c chooses from it. */
#ifndef HROOTS_READ_TEXT_TEXT_TABLE_H
#define HROOTS_READ_TEXT_TEXT_TABLE_H

#include "read/table.h"
#include "read/text/split.h"

typedef struct {
    const char *at;
    size_t line, row;
} page_mark;

/* The rows of a text of any length, of which only one page is split into cells at a time. Rows
   that a reader adds to the view itself are one page, which stays. */
typedef struct {
    cell_rows view;
    size_t first_row; /* of the view */
    cell_row last;    /* the row last asked for, unless its cells are NULL */
    size_t last_row;
    dialect rules;
    const char *end;
    page_mark *marks;
    size_t count, capacity;
} row_pages;

/* What one pass finds out about all the cells, so that a long text needs no second pass. */
typedef struct {
    size_t cells;          /* in all the rows */
    size_t filled;         /* the same, without the empty cells at the end of each row */
    size_t narrowest;      /* no row has fewer cells */
    size_t first_filled;   /* the first column that holds anything */
    size_t decimal_commas; /* cells that has_decimal_comma accepts */
    bool has_fraction;     /* one of those cannot be two numbers with a comma between them */
    bool may_have_words;   /* some cell does not start with a digit, or a sign and a digit */
} cell_counts;

struct text_table {
    row_pages body; /* the rows below the titles */
    cell_counts counts;
    cell_rows headers;      /* the rows that have a name for every column */
    text_cell title;        /* the last line of text above the numbers that is no comment */
    size_t titles;          /* how many such lines there are */
    size_t names;           /* how many the title has, if too few for the columns; otherwise 0 */
    bool decimal_comma;     /* the numbers are written with decimal commas */
    bool may_be_decimal;    /* the commas between the columns could be decimal commas */
    bool is_wrapped;        /* the rows are known to be one list, broken into lines */
    bool is_array;          /* a program's vector or matrix, so that a single row is a list */
    bool has_names;         /* the headers surely name the columns, as a comment might not */
    const char *label_sign; /* why the first column may only label the rows, or NULL */
    char *storage;          /* holds the text of cells that is not in the input */
    size_t data_rows, data_columns; /* those before any totals; 0 until they are first needed */
    bool noted_padding, noted_imaginary; /* these notes have been printed, and are not repeated */
};

/* Gives `data` an empty table of text. If it returns NULL, it has reported the fault. */
text_table *text_table_open(table *data, const read_options *options, bool is_array);

/* Counts the table's rows and columns, once a reader has put all the cells in the body's view. */
void text_table_measure(table *data);

/* Makes these lines the body, in place of any other, and measures it. */
bool text_table_take_lines(table *data, scanner scan, dialect rules);

/* A row is valid until another is asked for. A cell past the end of its row is empty. */
cell_row text_table_row(const table *data, size_t row);
text_cell text_table_cell(const table *data, size_t row, size_t column);
size_t text_table_line(const table *data, size_t row);

/* Counts the columns with this name, in either letter case and with or without a unit after it,
   and sets *column to the last of them. */
size_t text_table_find(const table *data, const char *name, size_t *column);
name_list text_table_names(const table *data);

/* Prints a note on the lines that were skipped as titles. There is none if the only such line is
   a header whose names were used to choose the columns. */
void text_table_note_titles(const table *data, bool uses_header);

#endif
