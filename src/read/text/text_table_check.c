/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "read/text/text_table_check.h"

#include "read/text/value.h"

static bool refuse_width(const table *data, size_t row, size_t found, size_t wanted)
{
    return FAIL_AT(data->input->name, text_table_line(data, row),
                   "%zu cell%s in a table of width %zu; a row may be truncated, or be split at a "
                   "thousands separator or a decimal comma",
                   found, found == 1 ? "" : "s", wanted);
}

/* All rows must be equally wide. The message names a row of the less common width. */
static bool check_widths(const table *data)
{
    const text_table *text = data->text;
    size_t narrow = 0;
    size_t narrow_row = SIZE_MAX;
    size_t wide_row = SIZE_MAX;
    for (size_t row = 0; text->counts.narrowest < data->columns && row < data->rows; row++) {
        const bool is_narrow = text_table_row(data, row).count < data->columns;
        size_t *first = is_narrow ? &narrow_row : &wide_row;
        narrow += is_narrow ? 1 : 0;
        *first = row < *first ? row : *first;
    }
    if (narrow > 0) {
        const size_t least = text_table_row(data, narrow_row).count;
        return 2 * narrow > data->rows && narrow < data->rows
                   ? refuse_width(data, wide_row, data->columns, least)
                   : refuse_width(data, narrow_row, least, data->columns);
    }
    return text->names == 0 ||
           FAIL_AT(data->input->name, text->title.line,
                   "%zu name%s above %zu columns, so a comma may be a decimal comma or mark "
                   "thousands; part the cells with ';', or start this line with #",
                   text->names, text->names == 1 ? "" : "s", data->columns);
}

/* ---- Totals ---- */

static bool is_named(text_cell cell, const char *words)
{
    return cell_is(cell_trimmed(cell_upto(cell, cell_until(cell, ":=("))), words);
}

static bool names_total(text_cell cell)
{
    return cell_starts(cell, "total |sum of |mean of |grand total") ||
           is_named(cell, "total|totals|subtotal|sum|mean|average|avg|avg.|summe|gesamt|mittelwert|"
                          "somme|moyenne|suma|totale|Σ|∑");
}

/* The others of these may name data, so they count only beside a total. */
static bool names_statistic(text_cell cell)
{
    return names_total(cell) || is_named(cell, "median|std|stdev|sd|min|max|count");
}

/* The cell that labels the row as a statistic, or an empty one. A word that the row above has too
   is a category, and no label. */
static text_cell label_of(const table *data, size_t row)
{
    const cell_row cells = text_table_row(data, row);
    size_t column = 0;
    while (column < cells.filled && !names_statistic(cells.cells[column])) {
        column++;
    }
    const text_cell label = text_table_cell(data, row, column);
    return row > 0 && cell_equals(label, text_table_cell(data, row - 1, column))
               ? cell_upto(label, 0)
               : label;
}

/* Totals close a table, and sum up at least two rows or columns. */
static void find_totals(const table *data)
{
    enum { LEAST_SUMMED = 2 };
    text_table *text = data->text;
    size_t rows = data->rows;
    bool has_total = false;
    for (text_cell label; rows > 0 && data->columns > 1 && text->counts.may_have_words &&
                          (label = label_of(data, rows - 1)).length > 0;
         rows--) {
        has_total = has_total || names_total(label);
    }
    text->data_rows = has_total && rows >= LEAST_SUMMED ? rows : data->rows;
    const cell_row names = text->has_names ? row_at(&text->headers, 0) : (cell_row){0};
    size_t columns = data->columns;
    for (has_total = false;
         columns > 0 && columns <= names.count && names_statistic(names.cells[columns - 1]);
         columns--) {
        has_total = has_total || names_total(names.cells[columns - 1]);
    }
    text->data_columns =
        has_total && columns >= data->first_column + LEAST_SUMMED ? columns : data->columns;
}

bool text_table_check_totals(const table *data, table_run run)
{
    const text_table *text = data->text;
    if (text->data_rows == 0) {
        find_totals(data);
    }
    const bool takes_row = run.row + (run.is_across ? 1 : run.count) > text->data_rows;
    if (!takes_row && !(run.is_across && run.column + run.count > text->data_columns)) {
        return true;
    }
    const size_t row = run.row > text->data_rows ? run.row : text->data_rows;
    const text_cell label =
        takes_row ? label_of(data, row) : row_at(&text->headers, 0).cells[text->data_columns];
    return FAIL_AT(data->input->name, label.line,
                   "'%s' labels a %s that sums up the %zu before it; remove it, stop short of it "
                   "with --length, or if it is data rename it",
                   SHOWN(label), takes_row ? "row" : "column",
                   takes_row ? text->data_rows : text->data_columns);
}

/* ---- Columns and rows ---- */

/* A row such as "Rate,8000" holds no coefficient. It shows by a word in a first column that
   otherwise has numbers. */
bool text_table_check_columns(const table *data, size_t column)
{
    const text_table *text = data->text;
    const size_t first = data->first_column;
    if (!check_widths(data)) {
        return false;
    }
    find_totals(data);
    const cell_kind usual = kind_of(text_table_cell(data, data->rows / 2, first));
    const bool is_numbered = usual == CELL_NUMBER || usual == CELL_MIXED;
    for (size_t row = 0;
         column > first && is_numbered && text->counts.may_have_words && row < text->data_rows;
         row++) {
        const text_cell label = text_table_cell(data, row, first);
        if (kind_of(label) == CELL_WORD) {
            return FAIL_AT(data->input->name, label.line,
                           "'%s' starts a row among rows of numbers; if it is a heading or a "
                           "total, start the line with #",
                           SHOWN(label));
        }
    }
    return true;
}

/* "1 -2j" is read as two numbers, as in MATLAB, with a note. Two forms more likely mean one number
   and are refused: "1 +2j", unless the first has a plus sign too, and NumPy's "1.5 -2.j". */
static bool check_imaginary(const table *data, text_cell before, text_cell cell)
{
    if (cell.gap != GAP_BLANK || !is_signed_imaginary(cell) || before.length == 0 ||
        has_imaginary_part(before)) {
        return true;
    }
    if ((cell.text[0] == '+' && before.text[0] != '+') || is_printed_apart(before, cell)) {
        return FAIL_AT(data->input->name, cell.line,
                       "'%s' may belong to the number before it; remove the space, or separate "
                       "the coefficients with commas",
                       SHOWN(cell));
    }
    if (!data->text->noted_imaginary) {
        report(data->input->name, cell.line,
               "note: '%s' is a coefficient of its own; to join it to the number before, remove "
               "the space",
               SHOWN(cell));
    }
    data->text->noted_imaginary = true;
    return true;
}

/* "12 000" may be twelve thousand as well as two numbers, so it is refused. */
static bool check_thousands(const table *data, text_cell before, text_cell cell)
{
    const bool is_group = cell.gap == GAP_BLANK && has_leading_zero(cell) && cell_digits(cell) >= 3;
    return !is_group || before.length == 0 || before.length == cell.length ||
           FAIL_AT(
               data->input->name, cell.line,
               "a space before '%.3s' may mark thousands; remove the space, or the leading zero",
               cell.text);
}

/* What has parted the numbers of a row so far. */
typedef struct {
    unsigned kinds;     /* a bit for each gap_kind met */
    bool joined_digits; /* a bare comma has stood between two digits */
} separators;

/* A comma between digits may belong to a number: 1,5 or 1,000. It is taken for a separator
   only if all the row's separators are like it, and no padding zero follows. */
static bool check_separator(const source *input, separators *gaps, text_cell cell)
{
    gaps->kinds |= 1U << cell.gap;
    const bool joins = cell.gap == GAP_COMMA && cell.length > 0 && is_digit(cell.text[-2]) &&
                       is_digit(cell.text[0]);
    const bool padded = joins && has_leading_zero(cell);
    gaps->joined_digits = gaps->joined_digits || joins;
    const bool blanks = (gaps->kinds & 1U << GAP_BLANK) != 0;
    if (padded || (gaps->joined_digits && gaps->kinds != 1U << GAP_COMMA)) {
        return FAIL_AT(input->name, cell.line,
                       "a comma between digits may be a decimal comma or mark thousands; write "
                       "numbers as 1234.5, with the same separator between all, or give "
                       "--decimal-comma");
    }
    if (blanks && gaps->kinds != 1U << GAP_BLANK) {
        return FAIL_AT(input->name, cell.line,
                       "both commas and spaces separate the numbers; use one kind, and write "
                       "each number plainly, as 1.5 or 1+2j, since nothing is evaluated");
    }
    return true;
}

/* A spreadsheet pads a short row with empty cells. They are harmless at the end of a list, but
   anywhere else they stand for missing numbers. */
bool text_table_check_row(const table *data, size_t row, bool ends_list)
{
    text_table *text = data->text;
    const cell_row cells = text_table_row(data, row);
    const size_t filled = cells.filled;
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
    if (is_padded && ends_list && filled > 0 && !text->noted_padding) {
        report(data->input->name, cells.cells[0].line,
               "note: the empty cells at the end of the row are left out");
        text->noted_padding = true;
    }
    return true;
}
