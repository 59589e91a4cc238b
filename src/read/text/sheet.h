/* A table whose cells are text. The readers of text fill it, and select.c chooses from it. */
#ifndef HROOTS_READ_TEXT_SHEET_H
#define HROOTS_READ_TEXT_SHEET_H

#include "read/table.h"
#include "read/text/split.h"

struct text_sheet {
    cell_rows body;
    cell_rows headers; /* each names all the columns */
    text_cell title;   /* the last line of text above the numbers that is no comment */
    size_t titles;
    size_t names;        /* in a header that has too few for the columns, or 0 */
    bool decimal_comma;  /* the numbers have them */
    bool may_be_decimal; /* the commas that part the columns could be decimal commas */
    bool is_wrapped;     /* the rows are known to be one list */
    bool noted_padding, noted_imaginary;
};

/* Makes the table an empty sheet. Reports if it returns NULL. */
text_sheet *sheet_open(table *data, const read_options *options);

/* Counts the table's rows and columns, once the body is there. */
void sheet_measure(table *data);

size_t sheet_line(const text_sheet *sheet, size_t row);
size_t sheet_filled(const text_sheet *sheet,
                    size_t row); /* its cells, less the empty ones at the end */

/* Counts the columns with this name, in either letter case and with or without a unit after it,
   and gives the last. */
size_t sheet_find(const table *data, const char *name, size_t *column);
name_list sheet_names(const table *data);

/* Whether a column can be read down, or a row across, with no doubt about what its cells are. */
bool sheet_check_columns(const table *data, size_t column);
bool sheet_check_row(const table *data, size_t row, bool ends_list);

/* Tells what was passed over, unless that was only the header which chose the columns. */
void sheet_note_titles(const table *data, bool uses_header);

#endif
