/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "read/text/text_table.h"

#include "read/text/limit.h"
#include "read/text/text_table_check.h"
#include "read/text/value.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* ---- Rows and cells ---- */

/* A page ends with the row that brings it to this many cells, so it stays in a core's cache. */
enum { PAGE_CELLS = PIECE_SIZE(4096) };

static bool split_page(row_pages *pages, scanner *scan)
{
    rows_keep(&pages->view, 0);
    pages->last.cells = NULL;
    for (text_cell line, whole; pages->view.count < PAGE_CELLS && take_line(scan, &line, &whole);) {
        const bool is_row = cell_trimmed(line).length > 0 ||
                            (pages->rules.separator == '\t' && cell_has_any(line, "\t"));
        if (is_row && !split_line(line, pages->rules, &pages->view)) {
            return false;
        }
    }
    return true;
}

/* Takes the next page from the scanner, and leaves it in view. */
static bool add_page(row_pages *pages, scanner *scan)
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
cell_row text_table_row(const table *data, size_t row)
{
    row_pages *pages = &data->text->body;
    static const text_cell lost = {.text = ""};
    if (pages->last.cells == NULL || pages->last_row != row) {
        pages->last = is_in_view(pages, row) || (pages->count > 0 && turn_to(pages, row))
                          ? row_at(&pages->view, row - pages->first_row)
                          : (cell_row){&lost, 1, 0};
        pages->last_row = row;
    }
    return pages->last;
}

text_cell text_table_cell(const table *data, size_t row, size_t column)
{
    const cell_row cells = text_table_row(data, row);
    return column < cells.count ? cells.cells[column]
                                : (text_cell){"", 0, cells.cells[0].line, GAP_MARK};
}

size_t text_table_line(const table *data, size_t row)
{
    return text_table_row(data, row).cells[0].line;
}

static bool append_cells(table *data, table_run run, hr_list *list)
{
    const text_table *text = data->text;
    if (!text_table_check_totals(data, run)) {
        return false;
    }
    for (size_t i = 0; i < run.count; i++) {
        const size_t row = run.row + (run.is_across ? 0 : i);
        const text_cell cell = text_table_cell(data, row, run.column + (run.is_across ? i : 0));
        const text_cell im = text_table_cell(data, row, run.im_column);
        if (!append_value(data->input, cell, run.im_column != NO_COLUMN ? &im : NULL,
                          text->decimal_comma, list)) {
            return false;
        }
    }
    return true;
}

static void close_text_table(void *state)
{
    text_table *text = state;
    rows_free(&text->body.view);
    free(text->body.marks);
    rows_free(&text->headers);
    free(text->storage);
    free(text);
}

text_table *text_table_open(table *data, const read_options *options, bool is_array)
{
    text_table *text = table_state(data, sizeof *text, close_text_table);
    if (text != NULL) {
        text->body.view.input = text->headers.input = data->input;
        text->body.view.most_rows = most_numbers(options);
        text->decimal_comma = options->decimal_comma && !is_array;
        text->is_array = is_array;
        data->append = append_cells;
    }
    data->text = text;
    return text;
}

/* ---- Measuring ---- */

static void count_cell(cell_counts *counts, text_cell cell, size_t column)
{
    if (cell.length == 0) {
        return;
    }
    const bool is_decimal = has_decimal_comma(cell);
    counts->first_filled = column < counts->first_filled ? column : counts->first_filled;
    counts->decimal_commas += is_decimal ? 1 : 0;
    counts->has_fraction = counts->has_fraction || (is_decimal && is_unlike_pair(cell));
    counts->may_have_words = counts->may_have_words ||
                             !is_digit(cell.text[cell.length > 1 && is_sign(cell.text[0]) ? 1 : 0]);
}

/* Counts the rows that the body has in view. Rows with nothing but separators may trail a table,
   so they become part of it only when a row with a value follows. */
static void count_view(table *data, size_t *cells)
{
    const row_pages *body = &data->text->body;
    cell_counts *counts = &data->text->counts;
    for (size_t i = 0; i < body->view.rows; i++) {
        const cell_row row = row_at(&body->view, i);
        for (size_t column = 0; column < row.filled; column++) {
            count_cell(counts, row.cells[column], column);
        }
        *cells += row.count;
        counts->filled += row.filled;
        counts->narrowest = row.count < counts->narrowest ? row.count : counts->narrowest;
        data->columns = row.filled > data->columns ? row.filled : data->columns;
        if (row.filled > 0 || row.count == 1 || body->count == 0) {
            data->rows = body->first_row + i + 1;
            counts->cells = *cells;
        }
    }
    data->first_column = data->rows > 1 && data->columns > 0 ? counts->first_filled : 0;
}

static void start_counting(table *data)
{
    data->rows = data->columns = data->first_column = 0;
    data->text->counts = (cell_counts){.narrowest = SIZE_MAX, .first_filled = SIZE_MAX};
}

void text_table_measure(table *data)
{
    size_t cells = 0;
    start_counting(data);
    count_view(data, &cells);
}

bool text_table_take_lines(table *data, scanner scan, dialect rules)
{
    size_t cells = 0;
    start_counting(data);
    row_pages *body = &data->text->body;
    rows_keep(&body->view, 0);
    body->first_row = body->count = 0;
    body->rules = rules;
    while (scan.at < scan.end) {
        if (!add_page(body, &scan) || !limit_count(data->input, data->rows, body->view.most_rows)) {
            return false;
        }
        count_view(data, &cells);
    }
    return true;
}

/* ---- Names ---- */

static bool has_name(text_cell cell, const char *name)
{
    const size_t length = strlen(name);
    if (length == 0 || length > cell.length || strncasecmp(cell.text, name, length) != 0) {
        return false;
    }
    const text_cell unit = cell_trimmed(cell_from(cell, length));
    return unit.length == 0 || is_one_of(unit.text[0], "([");
}

size_t text_table_find(const table *data, const char *name, size_t *column)
{
    const cell_rows *headers = &data->text->headers;
    size_t matches = 0;
    for (size_t row = 0; row < headers->rows && matches == 0; row++) {
        const cell_row names = row_at(headers, row);
        for (size_t i = 0; i < names.count && i < data->columns; i++) {
            if (has_name(names.cells[i], name)) {
                matches++;
                *column = i;
            }
        }
    }
    return matches;
}

/* Of several header rows, the longest is likelier to hold the names than their groups or units. */
name_list text_table_names(const table *data)
{
    const cell_rows *headers = &data->text->headers;
    name_list best = {{0}};
    for (size_t row = 0; row < headers->rows; row++) {
        const cell_row names = row_at(headers, row);
        name_list list = {{0}};
        for (size_t i = 0; i < names.count && i < data->columns; i++) {
            name_list_add(&list, names.cells[i]);
        }
        best = strlen(list.text) > strlen(best.text) ? list : best;
    }
    return best;
}

void text_table_note_titles(const table *data, bool uses_header)
{
    const text_table *text = data->text;
    if (text->titles <= (uses_header ? 1 : 0)) {
        return;
    }
    if (text->titles == 1) {
        report(data->input->name, text->title.line, "note: '%s' is taken for a heading",
               SHOWN(text->title));
    } else {
        report(data->input->name, text->title.line,
               "note: %zu lines, down to '%s', are taken for headings", text->titles,
               SHOWN(text->title));
    }
}
