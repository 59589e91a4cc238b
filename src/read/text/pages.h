/* The rows of a text of any length. Only a page of them is split into cells at a time. */
#ifndef HROOTS_READ_TEXT_PAGES_H
#define HROOTS_READ_TEXT_PAGES_H

#include "read/text/split.h"

typedef struct {
    const char *at;
    size_t line, row;
} page_mark;

/* It starts with only the input of `view`. Rows that are added to that by other means are one
   page, which stays. */
typedef struct {
    cell_rows view;
    size_t first_row; /* of the view */
    dialect rules;
    const char *end;
    page_mark *marks;
    size_t count, capacity;
} row_pages;

/* Forgets all rows. Those to come are split by these rules. */
void pages_restart(row_pages *pages, dialect rules);

/* Takes the next page from the scanner, and leaves it in view. Blank lines are no rows. */
bool pages_add(row_pages *pages, scanner *scan);

/* The row lasts until the next call; its cells' text lasts as long as the input. */
cell_row pages_row(row_pages *pages, size_t row);

void pages_free(row_pages *pages);

#endif
