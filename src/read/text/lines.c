/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Numbers as lines of text: a column, a row or a table, with any titles above. */
#include "read/readers.h"
#include "read/text/limit.h"
#include "read/text/title.h"
#include "read/text/value.h"

#include <string.h>
#include <strings.h>

/* Below a lone number, PARI's 2.5 E4 is one too, as it is for the short cut of plain.c. */
static dialect find_dialect(scanner scan, bool decimal_comma)
{
    dialect rules = {'\0', decimal_comma};
    bool in_column = false;
    for (text_cell line, whole; rules.separator == '\0' && take_line(&scan, &line, &whole);) {
        line = cell_trimmed(line);
        const char *end = line.text + line.length;
        const dialect shown = dialect_of(line, decimal_comma);
        const bool is_one = in_column && shown.separator == ' ' && cell_has_any(line, "E") &&
                            end_of_word(line.text, end, "\n") == end;
        rules = is_one ? rules : shown;
        in_column = in_column || line.length > 0;
    }
    return rules;
}

/* Commas that seemed to part two columns may all be decimal commas. They are, if a row has too
   few cells for a table or a wrapped list, if a cell is no number by itself, or if --column shows
   that the heading is one name. */
static bool joins_columns(const table *data, bool has_one_name)
{
    text_table *text = data->text;
    bool is_no_table = has_one_name;
    bool is_decimal = false;
    for (size_t row = 0; row < data->rows; row++) {
        const cell_row cells = text_table_row(data, row);
        const text_cell last = cells.cells[cells.count - 1];
        const text_cell joined = cell_between(cells.cells[0].text, last.text + last.length);
        if (cells.count > 2 || cell_has_any(joined, ".\"") || kind_of(joined) != CELL_NUMBER ||
            (cells.count == 2 && (last.gap != GAP_COMMA || !is_digit(last.text[0])))) {
            return false;
        }
        is_no_table =
            is_no_table || is_unlike_pair(joined) || (cells.count == 1 && row + 1 < data->rows);
        is_decimal = is_decimal || has_decimal_comma(joined);
    }
    text->may_be_decimal = true;
    return is_no_table && is_decimal && data->rows > 1;
}

/* Where blanks part a single row, "1,5 2,5" may be two pairs, and "1,5 2" a slip. */
static bool has_decimal_commas(const table *data, dialect rules)
{
    const cell_counts *counts = &data->text->counts;
    const size_t commas = counts->decimal_commas;
    const bool is_certain = rules.separator != ' ' || data->rows > 1 || counts->has_fraction;
    return commas > 0 && (is_certain || (commas > 1 && commas < counts->cells));
}

static bool read_numbers(table *data, const read_options *options, scanner scan, dialect *rules)
{
    text_table *text = data->text;
    *rules = find_dialect(scan, text->decimal_comma);
    if (!text_table_take_lines(data, scan, *rules)) {
        return false;
    }
    if (text->decimal_comma) {
        return true;
    }
    const bool has_one_name =
        options->column != NULL && text->titles > 0 &&
        text->title.length == strlen(options->column) &&
        strncasecmp(text->title.text, options->column, text->title.length) == 0;
    const bool wants_table = (options->column != NULL && !has_one_name) || options->complex_pairs ||
                             options->flatten || options->by_rows;
    if (rules->separator == ',' && data->columns == 2 && joins_columns(data, has_one_name) &&
        !wants_table) {
        *rules = (dialect){'\0', true};
        text->decimal_comma = true;
        report(data->input->name, 0, "note: the commas are taken for decimal commas");
        return text_table_take_lines(data, scan, *rules);
    }
    text->decimal_comma = has_decimal_commas(data, *rules);
    return true;
}

/* Refuses other kinds of text that could be misread as a list of coefficients. */
static bool check_is_list(const table *data)
{
    const source *input = data->input;
    const text_cell first = text_table_cell(data, 0, 0);
    if (scan_has_comment(input, "re im radius")) {
        return FAIL(input->name, "these are roots; 'hroots unfactor' makes coefficients of them");
    }
    if (data->text->counts.cells == 1 && cell_starts(first, "(") && cell_has_any(first, ",")) {
        return FAIL_AT(input->name, first.line,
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
    if (text_table_open(data, options, false) == NULL || !pass_titles(data, options, &scan)) {
        return false;
    }
    above.end = data->text->titles > 0 || scan.at == scan.start || is_line_end(scan.at[-1])
                    ? scan.at
                    : scan.start;
    const text_cell body = cell_between(scan.at, scan.end);
    const bool takes_all = options->flatten && data->text->titles == 0;
    return limit_lines(data->input, options, body) &&
           (!takes_all || limit_list(data->input, options, body)) &&
           read_numbers(data, options, scan, &rules) &&
           (options->column != NULL || options->are_roots || check_is_list(data)) &&
           read_titles(data, options, above, rules);
}
