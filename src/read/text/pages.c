#include "read/text/pages.h"

#include <stdlib.h>

/* A page ends with the row that brings it to this many cells, so it stays in a core's cache. */
enum { PAGE_CELLS = PIECE_SIZE(4096) };

void pages_restart(row_pages *pages, dialect rules)
{
    rows_keep(&pages->view, 0);
    pages->first_row = pages->count = 0;
    pages->rules = rules;
}

static bool split_page(row_pages *pages, scanner *scan)
{
    rows_keep(&pages->view, 0);
    for (text_cell line, whole; pages->view.count < PAGE_CELLS && take_line(scan, &line, &whole);) {
        const bool is_row = cell_trimmed(line).length > 0 ||
                            (pages->rules.separator == '\t' && cell_has_any(line, "\t"));
        if (is_row && !split_line(line, pages->rules, &pages->view)) {
            return false;
        }
    }
    return true;
}

bool pages_add(row_pages *pages, scanner *scan)
{
    page_mark *marks = with_room(pages->marks, pages->count, &pages->capacity, sizeof *marks);
    if (marks == NULL) {
        return OUT_OF_MEMORY(pages->view.input->name);
    }
    pages->marks = marks;
    pages->first_row += pages->view.rows;
    pages->end = scan->end;
    marks[pages->count++] = (page_mark){scan->at, scan->line, pages->first_row};
    return split_page(pages, scan);
}

static bool is_in_view(const row_pages *pages, size_t row)
{
    return row >= pages->first_row && row - pages->first_row < pages->view.rows;
}

static bool turn_to(row_pages *pages, size_t row)
{
    size_t low = 0;
    for (size_t high = pages->count; high - low > 1;) {
        const size_t middle = low + ((high - low) / 2);
        *(pages->marks[middle].row <= row ? &low : &high) = middle;
    }
    scanner scan = scan_start(pages->view.input);
    scan.at = pages->marks[low].at;
    scan.passed = (size_t)(scan.at - scan.start);
    scan.line = pages->marks[low].line;
    scan.end = pages->end;
    pages->first_row = pages->marks[low].row;
    return split_page(pages, &scan) && is_in_view(pages, row);
}

/* The view once held the page, so it is lost only if the file has changed. Its rows are then
   empty, and are refused as such. */
cell_row pages_row(row_pages *pages, size_t row)
{
    static const text_cell lost = {.text = ""};
    return is_in_view(pages, row) || (pages->count > 0 && turn_to(pages, row))
               ? row_at(&pages->view, row - pages->first_row)
               : (cell_row){&lost, 1};
}

void pages_free(row_pages *pages)
{
    rows_free(&pages->view);
    free(pages->marks);
}
