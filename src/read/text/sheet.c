#include "read/text/sheet.h"

#include "read/text/value.h"

#include <stdlib.h>
#include <string.h>

static text_cell cell_at(const text_sheet *sheet, size_t row, size_t column)
{
    const cell_row cells = row_at(&sheet->body, row);
    return column < cells.count ? cells.cells[column]
                                : (text_cell){"", 0, cells.cells[0].line, GAP_MARK};
}

static bool append_cells(table *data, table_run run, hr_list *list)
{
    const text_sheet *sheet = data->text;
    for (size_t i = 0; i < run.count; i++) {
        const size_t row = run.row + (run.is_across ? 0 : i);
        const text_cell cell = cell_at(sheet, row, run.column + (run.is_across ? i : 0));
        const text_cell im = cell_at(sheet, row, run.im_column);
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
    rows_free(&sheet->body);
    rows_free(&sheet->headers);
    free(sheet);
}

text_sheet *sheet_open(table *data, const read_options *options)
{
    text_sheet *sheet = table_state(data, sizeof *sheet, close_sheet);
    if (sheet != NULL) {
        sheet->body.input = sheet->headers.input = data->input;
        sheet->decimal_comma = options->decimal_comma;
        data->append = append_cells;
    }
    data->text = sheet;
    return sheet;
}

size_t sheet_line(const text_sheet *sheet, size_t row)
{
    return cell_at(sheet, row, 0).line;
}

size_t sheet_filled(const text_sheet *sheet, size_t row)
{
    return row_filled(row_at(&sheet->body, row));
}

void sheet_measure(table *data)
{
    const text_sheet *sheet = data->text;
    size_t first = SIZE_MAX;
    data->rows = sheet->body.rows;
    data->columns = 0;
    for (size_t row = 0; row < data->rows; row++) {
        const size_t filled = sheet_filled(sheet, row);
        size_t empty = 0;
        while (empty < filled && cell_at(sheet, row, empty).length == 0) {
            empty++;
        }
        first = empty < filled && empty < first ? empty : first;
        data->columns = filled > data->columns ? filled : data->columns;
    }
    data->first_column = data->rows > 1 && data->columns > 0 ? first : 0;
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

/* ---- Checks ---- */

static bool refuse_width(const table *data, size_t row, size_t found, size_t wanted)
{
    return FAIL_AT(data->input->name, sheet_line(data->text, row),
                   "%zu cell%s in a table of %zu columns; a row may be truncated, or be split at a "
                   "thousands separator or a decimal comma",
                   found, found == 1 ? "" : "s", wanted);
}

/* The odd one out is the row to name. */
static bool check_widths(const table *data)
{
    const text_sheet *sheet = data->text;
    size_t narrow = 0;
    size_t narrow_row = 0;
    size_t wide_row = 0;
    for (size_t row = data->rows; row-- > 0;) {
        const bool is_narrow = row_at(&sheet->body, row).count < data->columns;
        narrow += is_narrow ? 1 : 0;
        *(is_narrow ? &narrow_row : &wide_row) = row;
    }
    const size_t least = row_at(&sheet->body, narrow_row).count;
    if (narrow > 0) {
        return 2 * narrow > data->rows && narrow < data->rows
                   ? refuse_width(data, wide_row, data->columns, least)
                   : refuse_width(data, narrow_row, least, data->columns);
    }
    return sheet->names == 0 ||
           FAIL_AT(data->input->name, sheet->title.line,
                   "%zu name%s above %zu columns, so a comma may be a decimal comma or mark "
                   "thousands; part the cells with ';', or start this line with #",
                   sheet->names, sheet->names == 1 ? "" : "s", data->columns);
}

/* "Total,5" below the numbers, or "Rate,8000" above them, is not one of them. */
bool sheet_check_columns(const table *data, size_t column)
{
    const text_sheet *sheet = data->text;
    const size_t first = data->first_column;
    if (!check_widths(data)) {
        return false;
    }
    const cell_kind usual = kind_of(cell_at(sheet, data->rows / 2, first));
    const bool is_numbered = usual == CELL_NUMBER || usual == CELL_MIXED;
    for (size_t row = 0; column > first && is_numbered && row < data->rows; row++) {
        const text_cell label = cell_at(sheet, row, first);
        if (kind_of(label) == CELL_WORD) {
            const excerpt shown = excerpt_of(label.text, label.length);
            return FAIL_AT(data->input->name, label.line,
                           "'%s' starts a row among rows of numbers; if it is a heading or a "
                           "total, start the line with #",
                           shown.text);
        }
    }
    return true;
}

/* "1 -2j" is two numbers, as in MATLAB, and earns a note. A plus sign there has no purpose but to
   join them, unless every number is signed; and NumPy prints one number as "1.5 -2.j". */
static bool check_imaginary(const table *data, text_cell before, text_cell cell)
{
    if (cell.gap != GAP_BLANK || cell.length == 0 || !is_sign(cell.text[0]) ||
        !is_unsigned_imaginary(cell_from(cell, 1)) || before.length == 0 ||
        has_imaginary_part(before)) {
        return true;
    }
    const excerpt shown = excerpt_of(cell.text, cell.length);
    if ((cell.text[0] == '+' && before.text[0] != '+') ||
        (cell_has_any(cell, ".") && cell_has_any(before, ".") &&
         cell.text[cell.length - 1] == 'j')) {
        return FAIL_AT(data->input->name, cell.line,
                       "'%s' may belong to the number before it; remove the space, or separate "
                       "the coefficients with commas",
                       shown.text);
    }
    if (!data->text->noted_imaginary) {
        report(data->input->name, cell.line,
               "note: '%s' is a coefficient of its own; to join it to the number before, remove "
               "the space",
               shown.text);
    }
    data->text->noted_imaginary = true;
    return true;
}

/* "12 000" */
static bool check_thousands(const table *data, text_cell before, text_cell cell)
{
    const bool is_group = cell.gap == GAP_BLANK && cell.length >= 3 && cell.text[0] == '0' &&
                          is_digit(cell.text[1]) && is_digit(cell.text[2]);
    return !is_group || before.length == 0 || before.length == cell.length ||
           FAIL_AT(
               data->input->name, cell.line,
               "a space before '%.3s' may mark thousands; remove the space, or the leading zero",
               cell.text);
}

/* A spreadsheet pads a short row with empty cells. Within a list they are missing numbers. */
bool sheet_check_row(const table *data, size_t row, bool ends_list)
{
    text_sheet *sheet = data->text;
    const cell_row cells = row_at(&sheet->body, row);
    const size_t filled = row_filled(cells);
    const bool is_padded = filled < cells.count && (filled < data->columns || data->rows == 1);
    if (is_padded && !ends_list && cells.count >= data->columns) {
        return refuse_cell(data->input, cells.cells[filled], HR_ESYNTAX);
    }
    if (filled > data->first_column && cells.cells[data->first_column].length == 0) {
        return refuse_cell(data->input, cells.cells[data->first_column], HR_ESYNTAX);
    }
    separators gaps = {0};
    for (size_t i = data->first_column + 1; i < filled; i++) {
        if (!check_separator(data->input, &gaps, cells.cells[i]) ||
            !check_thousands(data, cells.cells[i - 1], cells.cells[i]) ||
            !check_imaginary(data, cells.cells[i - 1], cells.cells[i])) {
            return false;
        }
    }
    if (is_padded && ends_list && filled > 0 && !sheet->noted_padding) {
        report(data->input->name, cells.cells[0].line,
               "note: the empty cells at the end of the row are left out");
        sheet->noted_padding = true;
    }
    return true;
}
