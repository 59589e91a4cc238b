#include "read/text/sheet.h"

#include "read/text/value.h"

#include <stdlib.h>
#include <string.h>

cell_row sheet_row(const table *data, size_t row)
{
    return pages_row(&data->text->body, row);
}

text_cell sheet_cell(const table *data, size_t row, size_t column)
{
    const cell_row cells = sheet_row(data, row);
    return column < cells.count ? cells.cells[column]
                                : (text_cell){"", 0, cells.cells[0].line, GAP_MARK};
}

size_t sheet_line(const table *data, size_t row)
{
    return sheet_row(data, row).cells[0].line;
}

static bool append_cells(table *data, table_run run, hr_list *list)
{
    const text_sheet *sheet = data->text;
    for (size_t i = 0; i < run.count; i++) {
        const size_t row = run.row + (run.is_across ? 0 : i);
        const text_cell cell = sheet_cell(data, row, run.column + (run.is_across ? i : 0));
        const text_cell im = sheet_cell(data, row, run.im_column);
        if (!append_value(data->input, cell, run.im_column != NO_COLUMN ? &im : NULL,
                          sheet->decimal_comma, list)) {
            return false;
        }
    }
    return true;
}

static void close_sheet(void *state)
{
    text_sheet *sheet = state;
    pages_free(&sheet->body);
    rows_free(&sheet->headers);
    free(sheet->storage);
    free(sheet);
}

text_sheet *sheet_open(table *data, const read_options *options)
{
    text_sheet *sheet = table_state(data, sizeof *sheet, close_sheet);
    if (sheet != NULL) {
        sheet->body.view.input = sheet->headers.input = data->input;
        sheet->decimal_comma = options->decimal_comma;
        data->append = append_cells;
    }
    data->text = sheet;
    return sheet;
}

/* ---- Measuring ---- */

static void count_cell(sheet_census *census, text_cell cell, size_t column)
{
    if (cell.length == 0) {
        return;
    }
    const bool is_decimal = has_decimal_comma(cell);
    census->first_filled = column < census->first_filled ? column : census->first_filled;
    census->decimal_commas += is_decimal ? 1 : 0;
    census->has_fraction = census->has_fraction || (is_decimal && is_unlike_pair(cell));
    census->may_have_words = census->may_have_words ||
                             !is_digit(cell.text[cell.length > 1 && is_sign(cell.text[0]) ? 1 : 0]);
}

/* Rows of bare separators may follow a table, and count only once another row does. */
static void count_view(table *data, size_t *cells)
{
    const row_pages *body = &data->text->body;
    sheet_census *census = &data->text->census;
    for (size_t i = 0; i < body->view.rows; i++) {
        const cell_row row = row_at(&body->view, i);
        const size_t filled = row_filled(row);
        for (size_t column = 0; column < filled; column++) {
            count_cell(census, row.cells[column], column);
        }
        *cells += row.count;
        census->filled += filled;
        census->narrowest = row.count < census->narrowest ? row.count : census->narrowest;
        data->columns = filled > data->columns ? filled : data->columns;
        if (filled > 0 || row.count == 1 || body->count == 0) {
            data->rows = body->first_row + i + 1;
            census->cells = *cells;
        }
    }
    data->first_column = data->rows > 1 && data->columns > 0 ? census->first_filled : 0;
}

static void start_counting(table *data)
{
    data->rows = data->columns = data->first_column = 0;
    data->text->census = (sheet_census){.narrowest = SIZE_MAX, .first_filled = SIZE_MAX};
}

void sheet_measure(table *data)
{
    size_t cells = 0;
    start_counting(data);
    count_view(data, &cells);
}

bool sheet_take_lines(table *data, scanner scan, dialect rules)
{
    size_t cells = 0;
    start_counting(data);
    pages_restart(&data->text->body, rules);
    while (scan.at < scan.end) {
        if (!pages_add(&data->text->body, &scan)) {
            return false;
        }
        count_view(data, &cells);
    }
    return true;
}

/* ---- Names ---- */

static bool has_name(text_cell cell, const char *name)
{
    if (name[0] == '\0' || !cell_starts(cell, name)) {
        return false;
    }
    const text_cell unit = cell_trimmed(cell_from(cell, strlen(name)));
    return unit.length == 0 || is_one_of(unit.text[0], "([");
}

size_t sheet_find(const table *data, const char *name, size_t *column)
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
name_list sheet_names(const table *data)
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

void sheet_note_titles(const table *data, bool uses_header)
{
    const text_sheet *sheet = data->text;
    if (sheet->titles <= (uses_header ? 1 : 0)) {
        return;
    }
    const excerpt shown = excerpt_of(sheet->title.text, sheet->title.length);
    if (sheet->titles == 1) {
        report(data->input->name, sheet->title.line, "note: '%s' is taken for a heading",
               shown.text);
    } else {
        report(data->input->name, sheet->title.line,
               "note: %zu lines, down to '%s', are taken for headings", sheet->titles, shown.text);
    }
}
