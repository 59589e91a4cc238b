/* A table whose cells are text. The readers of text fill it, and select.c chooses from it. */
#ifndef HROOTS_READ_TEXT_SHEET_H
#define HROOTS_READ_TEXT_SHEET_H

#include "read/table.h"
#include "read/text/pages.h"

/* What one pass finds out about all the cells, so that a long text needs no other. */
typedef struct {
    size_t cells, filled;  /* in all the rows; the latter without the empty ones at a row's end */
    size_t narrowest;      /* no row has fewer cells */
    size_t first_filled;   /* the first column that holds anything */
    size_t decimal_commas; /* cells that has_decimal_comma accepts */
    bool has_fraction;     /* one of them is unlike any pair of numbers */
    bool may_have_words;
} sheet_census;

struct text_sheet {
    row_pages body;
    sheet_census census;
    cell_rows headers; /* each names all the columns */
    text_cell title;   /* the last line of text above the numbers that is no comment */
    size_t titles;
    size_t names;           /* in a header that has too few for the columns, or 0 */
    bool decimal_comma;     /* the numbers have them */
    bool may_be_decimal;    /* the commas that part the columns could be decimal commas */
    bool is_wrapped;        /* the rows are known to be one list */
    bool is_array;          /* a program's vector or matrix, so that a single row is a list */
    bool has_names;         /* the headers are no mere comments */
    const char *label_sign; /* why the first column may only label the rows, or NULL */
    char *storage;          /* of cells that are not in the input */
    bool noted_padding, noted_imaginary;
};

/* Makes the table an empty sheet. Reports if it returns NULL. */
text_sheet *sheet_open(table *data, const read_options *options);

/* Counts the table's rows and columns, once a reader has put all the cells in the body's view. */
void sheet_measure(table *data);

/* Makes these lines the body, in place of any other, and measures it. */
bool sheet_take_lines(table *data, scanner scan, dialect rules);

/* A row lasts until another is asked for. A cell past the end of its row is empty. */
cell_row sheet_row(const table *data, size_t row);
text_cell sheet_cell(const table *data, size_t row, size_t column);
size_t sheet_line(const table *data, size_t row);

/* Counts the columns with this name, in either letter case and with or without a unit after it,
   and gives the last. */
size_t sheet_find(const table *data, const char *name, size_t *column);
name_list sheet_names(const table *data);

/* Tells what was passed over, unless that was only the header which chose the columns. */
void sheet_note_titles(const table *data, bool uses_header);

#endif
