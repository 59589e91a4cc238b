/* Numbers as lines of text: a column, a row or a table, with any titles above. */
#include "read/readers.h"
#include "read/text/title.h"
#include "read/text/value.h"

#include <string.h>

static dialect find_dialect(scanner scan, bool decimal_comma)
{
    dialect rules = {'\0', decimal_comma};
    for (text_cell line, whole; rules.separator == '\0' && take_line(&scan, &line, &whole);) {
        rules = dialect_of(line, decimal_comma);
    }
    return rules;
}

/* Rows of bare separators may follow the table. */
static bool read_body(table *data, scanner scan, dialect rules)
{
    cell_rows *body = &data->text->body;
    rows_keep(body, 0);
    size_t rows = 0;
    for (text_cell line, whole; take_line(&scan, &line, &whole);) {
        if (cell_trimmed(line).length == 0 &&
            (rules.separator != '\t' || !cell_has_any(line, "\t"))) {
            continue;
        }
        if (!split_line(line, rules, body)) {
            return false;
        }
        const cell_row row = row_at(body, body->rows - 1);
        rows = row_filled(row) > 0 || row.count == 1 ? body->rows : rows;
    }
    rows_keep(body, rows);
    sheet_measure(data);
    return true;
}

/* 0,05 and -0,5 are no pairs of numbers. */
static bool is_unlike_pair(text_cell cell)
{
    const char *comma = memchr(cell.text, ',', cell.length);
    return comma != NULL && has_decimal_comma(cell) &&
           (cell_starts(cell, "-0,") ||
            (comma[1] == '0' && comma + 2 < cell.text + cell.length && is_digit(comma[2])));
}

/* Commas that seemed to part two columns may all be decimal commas. They are, if a row has too
   few cells for a table or a wrapped list, if a cell is no number by itself, or if --column shows
   that the heading is one name. */
static bool joins_columns(const table *data, bool has_one_name)
{
    text_sheet *sheet = data->text;
    bool is_no_table = has_one_name;
    bool is_decimal = false;
    for (size_t row = 0; row < data->rows; row++) {
        const cell_row cells = row_at(&sheet->body, row);
        const text_cell last = cells.cells[cells.count - 1];
        text_cell joined = cells.cells[0];
        joined.length = (size_t)(last.text - joined.text) + last.length;
        if (cells.count > 2 || cell_has_any(joined, ".\"") || kind_of(joined) != CELL_NUMBER ||
            (cells.count == 2 && (last.gap != GAP_COMMA || !is_digit(last.text[0])))) {
            return false;
        }
        is_no_table =
            is_no_table || is_unlike_pair(joined) || (cells.count == 1 && row + 1 < data->rows);
        is_decimal = is_decimal || has_decimal_comma(joined);
    }
    sheet->may_be_decimal = true;
    return is_no_table && is_decimal && data->rows > 1;
}

/* Where blanks part a single row, "1,5 2,5" may be two pairs, and "1,5 2" a slip. */
static bool has_decimal_commas(const table *data, dialect rules)
{
    const cell_rows *body = &data->text->body;
    size_t commas = 0;
    bool is_certain = rules.separator != ' ' || data->rows > 1;
    for (size_t i = 0; i < body->count; i++) {
        const bool is_decimal = has_decimal_comma(body->cells[i]);
        commas += is_decimal ? 1 : 0;
        is_certain = is_certain || (is_decimal && is_unlike_pair(body->cells[i]));
    }
    return commas > 0 && (is_certain || (commas > 1 && commas < body->count));
}

static bool read_numbers(table *data, const read_options *options, scanner scan, dialect *rules)
{
    text_sheet *sheet = data->text;
    *rules = find_dialect(scan, sheet->decimal_comma);
    if (!read_body(data, scan, *rules)) {
        return false;
    }
    if (sheet->decimal_comma) {
        return true;
    }
    const bool has_one_name =
        options->column != NULL && sheet->titles > 0 && cell_is(sheet->title, options->column);
    const bool wants_table = (options->column != NULL && !has_one_name) || options->complex_pairs ||
                             options->flatten || options->by_rows;
    if (rules->separator == ',' && data->columns == 2 && joins_columns(data, has_one_name) &&
        !wants_table) {
        *rules = (dialect){'\0', true};
        sheet->decimal_comma = true;
        report(data->input->name, 0, "note: the commas are taken for decimal commas");
        return read_body(data, scan, *rules);
    }
    sheet->decimal_comma = has_decimal_commas(data, *rules);
    return true;
}

/* Text that would often pass for a list. */
static bool check_is_list(const table *data)
{
    const source *input = data->input;
    const cell_rows *body = &data->text->body;
    if (scan_has_comment(input, "re im radius")) {
        return FAIL(input->name, "these are roots; 'hroots unfactor' makes coefficients of them");
    }
    if (body->count == 1 && cell_starts(body->cells[0], "(") && cell_has_any(body->cells[0], ",")) {
        return FAIL_AT(input->name, body->cells[0].line,
                       "a pair in brackets may be two coefficients or one complex number; write "
                       "[1, 2] or 1+2j");
    }
    return !scan_has_comment(input, "z_re z_im") ||
           FAIL(input->name, "this is a table of values from eval, not a list of coefficients");
}

bool open_text(const read_options *options, table *data)
{
    scanner scan = scan_start(data->input);
    scanner above = scan;
    dialect rules;
    if (sheet_open(data, options) == NULL || !pass_titles(data, &scan)) {
        return false;
    }
    above.end = data->text->titles > 0 || scan.at == scan.start || is_line_end(scan.at[-1])
                    ? scan.at
                    : scan.start;
    return read_numbers(data, options, scan, &rules) &&
           (options->column != NULL || check_is_list(data)) && read_titles(data, above, rules);
}
