/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "read/text/title.h"

#include "read/readers.h"
#include "read/text/header.h"
#include "read/text/limit.h"

#include <stdio.h>
#include <string.h>

static bool refuse_title(const table *data, const read_options *options, text_cell title)
{
    char option[48] = "";
    if (!options->is_fixed) {
        snprintf(option, sizeof option, " or give --header-lines %zu", title.line);
    }
    return FAIL_AT(data->input->name, title.line,
                   "'%s' is not a number or a row of them; mend it, or if it is a heading start "
                   "it with #%s",
                   SHOWN(title), option);
}

/* ---- Where the numbers start ---- */

static text_cell last_line(scanner scan)
{
    text_cell line = {.text = ""};
    for (const char *at = scan.end; is_void(line) && at > scan.start;) {
        do {
            at--;
        } while (at > scan.start && !is_line_end(at[-1]));
        text_cell whole;
        scan.at = at;
        scan.passed = (size_t)(at - scan.start);
        take_line(&scan, &line, &whole);
    }
    return line;
}

/* Every title is compared with the last row, so long cells of that keep only enough to show their
   kind. */
static cell_row shortened(cell_rows *last)
{
    enum { ENOUGH = 256 };
    for (size_t i = 0; i < last->count; i++) {
        last->cells[i].length = last->cells[i].length < ENOUGH ? last->cells[i].length : ENOUGH;
    }
    return last->rows > 0 ? row_at(last, 0) : (cell_row){0};
}

/* The last row shows where a table with a column of labels has its numbers. */
static bool is_labelled_row(cell_row row, cell_row last)
{
    if (row.count != last.count || kind_of(last.cells[0]) == CELL_NUMBER) {
        return false;
    }
    for (size_t i = 0; i < row.count; i++) {
        const cell_kind kind = kind_of(row.cells[i]);
        if ((kind == CELL_NUMBER || kind == CELL_MISSING) &&
            kind_of(last.cells[i]) == CELL_NUMBER) {
            return true;
        }
    }
    return false;
}

static bool is_row_of_numbers(cell_row row, cell_row last)
{
    if (row.cells[0].length == 0 && last.cells[0].length > 0 && counts_up(row, 1)) {
        return false;
    }
    size_t at = 0;
    while (at + 1 < row.count && row.cells[at].length == 0) {
        at++;
    }
    const text_cell first = row.cells[at];
    const bool is_alone = row.filled <= at + 1;
    switch (kind_of(first)) {
    case CELL_NUMBER:
    case CELL_MISSING:
        return true;
    case CELL_MIXED:
        return is_alone || count_kind(row, CELL_NUMBER) > 0;
    case CELL_EMPTY:
        return row.count == 1;
    default:
        return (first.length == 1 && is_sign(first.text[0]) && row.count == 1) ||
               is_labelled_row(row, last);
    }
}

/* "3 taps", or MATLAB's size and class of what it displays. */
static bool is_count(text_cell line)
{
    return (stated_length(line) > 0 || (has_size(line) && has_variable(line))) &&
           !cell_has_any(line, ",;\t^");
}

/* "2024 results", above rows that have no words. */
static bool is_worded(cell_row row, cell_row last)
{
    return row.count != last.count && count_kind(row, CELL_WORD) > count_kind(last, CELL_WORD) &&
           row.count > 1 && row.cells[1].gap == GAP_BLANK;
}

/* "p = 1 -3 2" and "taps: 1, -3, 2" */
static size_t label_length(text_cell line)
{
    const size_t at = cell_until(line, "=:,;^*+-(");
    const bool is_label =
        at < line.length && is_letter(line.text[0]) && is_one_of(line.text[at], "=:");
    return is_label ? at + 1 : 0;
}

/* "x=3" in a file, and "x = 3;", are lists of one number, which could be meant as equations. */
static void note_constant(const source *input, const read_options *options, text_cell line,
                          size_t label)
{
    const text_cell value = cell_trimmed(cell_from(line, label));
    if (label > 0 && line.text[label - 1] == '=' && !options->are_roots &&
        kind_of(value) == CELL_NUMBER &&
        !cell_has_any(cell_upto(value, value.length - 1), " \t,;")) {
        report(input->name, line.line,
               "note: this is taken for a named constant; write an equation with ==");
    }
}

static bool check_not_pol(const source *input, text_cell line)
{
    const source rest = {.bytes = line.text, .size = line.length};
    return !is_pol(&rest) || cell_trimmed(line).length == 0 ||
           !(cell_has_any(line, ";") || cell_trimmed(line).length == strlen("dri")) ||
           FAIL_AT(input->name, line.line,
                   "this is the head of a .pol file; start the lines above it with !");
}

/* A text of one line is the list, unless it is a file's heading with nothing below. */
static bool is_only_row(const table *data, text_cell line, cell_row row)
{
    return data->text->titles == 0 && (data->input->is_inline || cell_has_any(line, DIGITS) ||
                                       line.length < 2 || count_kind(row, CELL_WORD) < row.count);
}

/* A spreadsheet writes "" for an empty row above a heading, and for a missing number below it. */
static bool guess_titles(table *data, const read_options *options, scanner *scan)
{
    text_table *text = data->text;
    cell_rows rows = {.input = data->input}, last_row = rows;
    const text_cell last = last_line(*scan);
    bool ok = is_void(last) || (limit_list(data->input, options, last) &&
                                split_line(last, dialect_of(last, text->decimal_comma), &last_row));
    const cell_row bottom = shortened(&last_row);
    bool after_empty = false;
    scanner next = *scan;
    for (text_cell line, whole; ok && bottom.count > 0 && take_line(&next, &line, &whole);) {
        after_empty = after_empty || cell_is(line, "\"\"");
        if (is_void(line) || cell_is(line, "\"\"")) {
            *scan = after_empty ? *scan : next;
            continue;
        }
        const bool is_last = line.text == last.text;
        if (is_last && is_only_row(data, line, bottom)) {
            const size_t label = after_empty ? 0 : label_length(line);
            note_constant(data->input, options, line, label);
            scan->at += label;
            break;
        }
        rows_keep(&rows, 0);
        ok = split_line(line, dialect_of(line, text->decimal_comma), &rows);
        if (!ok || ((is_last || !is_count(line)) && is_row_of_numbers(row_at(&rows, 0), bottom))) {
            ok = ok && (!is_worded(row_at(&rows, 0), bottom) || refuse_title(data, options, line));
            break;
        }
        ok = check_not_pol(data->input, line);
        text->title = cell_trimmed(line);
        text->titles++;
        after_empty = false;
        *scan = next;
    }
    scan->at = bottom.count > 0 ? scan->at : scan->end;
    rows_free(&rows);
    rows_free(&last_row);
    return ok;
}

bool pass_titles(table *data, const read_options *options, scanner *scan)
{
    text_table *text = data->text;
    for (text_cell line, whole;
         scan->line <= options->header_lines && take_line(scan, &line, &whole);) {
        text->title = is_void(line) ? text->title : cell_trimmed(line);
        text->titles += is_void(line) ? 0 : 1;
    }
    return options->has_header_lines || guess_titles(data, options, scan);
}

/* ---- The title next to the numbers ---- */

/* "about 1.5", "$3" or "O.5", and not "Channel 1" or "gain = 1.5". */
static bool may_be_damaged_number(text_cell title)
{
    size_t at = title.length;
    while (at > 0 && (is_digit(title.text[at - 1]) || is_one_of(title.text[at - 1], ".,"))) {
        at--;
    }
    const text_cell number = cell_from(title, at);
    const bool is_signed = at > 1 && is_sign(title.text[at - 1]) && is_blank(title.text[at - 2]);
    const text_cell word = cell_trimmed(cell_upto(title, at - (is_signed ? 1 : 0)));
    if (!cell_has_any(number, DIGITS) || cell_has_any(word, " \t=:,;")) {
        return cell_is(title, "i|j");
    }
    const bool is_symbol = word.length <= strlen("\xE2\x82\xAC") && !has_variable(word);
    return is_symbol || is_signed || cell_has_any(number, ".,") ||
           cell_is(word, "about|approx|approx.|ca|ca.|circa");
}

/* "p = 1" or "taps: 1,", unless that counts the rows below. */
static bool may_be_labelled_number(text_cell title, size_t rows)
{
    const size_t length = label_length(title);
    const text_cell value = cell_trimmed(cell_from(title, length));
    size_t count = 0;
    if (length == 0 || kind_of(value) != CELL_NUMBER || has_size(value) ||
        (cell_count(value, &count) && count == rows)) {
        return false;
    }
    const text_cell label = cell_trimmed(cell_upto(title, length - 1));
    return cell_starts(label, "coef") || is_one_of(cell_last(value), ",;") ||
           cell_is(label, "a|b|c|h|p|x|y|data|poly|roots|taps|values");
}

/* "=1/3", "pi", "sqrt(2)", a symbol, Fortran's "*****", or the "Jan-02" that a spreadsheet makes of
 * 1/2. */
static bool may_be_value(text_cell title)
{
    bool has_letter = false;
    for (size_t i = 0; i < title.length; i++) {
        const unsigned char c = (unsigned char)title.text[i];
        has_letter = has_letter || is_letter(title.text[i]) || (c > 0xC2 && c != 0xE2);
    }
    const char *open = memchr(title.text, '(', title.length);
    const bool is_call =
        open != NULL && cell_last(title) == ')' && is_digit(open[1]) && !cell_has_any(title, " ");
    const bool is_date =
        title.length == strlen("Jan-02") && title.text[3] == '-' && is_digits(cell_from(title, 4));
    const bool is_ruler = title.length > 2 && cell_starts(title, "--|==|__");
    return (!has_letter && !is_ruler) || is_call || is_date || cell_is(title, "pi");
}

static bool may_be_damaged_row(const table *data, cell_row title)
{
    const size_t filled = title.filled;
    const size_t numbers = count_kind(title, CELL_NUMBER);
    /* ",0" is pandas's heading only as the sole title, above an index. Else a number is missing. */
    if (title.cells[0].length == 0 && counts_up(title, 1)) {
        return data->text->titles > 1 ||
               (kind_of(text_table_cell(data, 0, 0)) == CELL_NUMBER && !counts_rows(data));
    }
    if (numbers > 1 && numbers + 1 >= filled) {
        return true;
    }
    if (data->columns == data->first_column + 1 && filled > 0) {
        const text_cell cell = filled > data->columns ? data->text->title : title.cells[filled - 1];
        return may_be_damaged_number(cell) ||
               may_be_labelled_number(data->text->title, data->rows) ||
               (data->text->titles == 1 && may_be_value(data->text->title));
    }
    return filled == data->columns &&
           (2 * numbers >= filled || count_kind(title, CELL_MIXED) == filled);
}

/* Whether every row has two cells that could be one number, split at its comma. */
static bool may_be_split(const table *data)
{
    for (size_t row = 0; row < data->rows; row++) {
        const cell_row cells = text_table_row(data, row);
        bool found = false;
        for (size_t i = 1; i < cells.count && !found; i++) {
            const text_cell cell = cells.cells[i];
            found = cell.gap == GAP_COMMA && is_digit(cell.text[0]) && is_digit(cell.text[-2]) &&
                    !cell_has_any(cells.cells[i - 1], ".:");
        }
        if (!found) {
            return false;
        }
    }
    return true;
}

static bool check_title(table *data, const read_options *options, dialect rules)
{
    text_table *text = data->text;
    cell_rows title = {.input = data->input};
    bool ok = split_line(text->title, rules, &title);
    if (ok && ((may_be_damaged_row(data, row_at(&title, 0)) &&
                !(has_size(text->title) && is_count(text->title))) ||
               (text->counts.cells == 1 && is_sign(*text_table_cell(data, 0, 0).text) &&
                !options->are_roots && !is_assignment(text->title)))) {
        ok = refuse_title(data, options, text->title);
    }
    if (ok && title.count > 1 && title.count < data->columns && !text->has_names &&
        may_be_split(data)) {
        text->names = title.count;
    }
    rows_free(&title);
    return ok;
}

/* ---- Numbers that are no data ---- */

/* "0,1" is data above a count of the rows, with a space in it, or as the root i beside -i. */
static bool is_first_pair(const table *data, const read_options *options, dialect rules)
{
    bool has_minus_i = false;
    for (size_t row = 1; options->are_roots && !has_minus_i && row < data->rows; row++) {
        has_minus_i = cell_is(text_table_cell(data, row, 0), "0") &&
                      cell_is(text_table_cell(data, row, 1), "-1");
    }
    return has_minus_i || rules.separator == ' ' || counts_rows(data) ||
           (rules.separator == ',' && text_table_cell(data, 0, 1).gap != GAP_COMMA);
}

/* pandas heads unnamed columns 0, 1, 2, ... */
static bool check_first_row(const table *data, const read_options *options, dialect rules)
{
    const size_t width = text_table_row(data, 0).count;
    if (data->rows < 2 || width < 2 || !counts_up(text_table_row(data, 0), 0) ||
        (width == 2 && text_table_row(data, 1).count == 2 && is_first_pair(data, options, rules))) {
        return true;
    }
    const size_t line = text_table_line(data, 0);
    return options->is_fixed
               ? FAIL_AT(data->input->name, line,
                         "this row may only number the columns; put their names in its place, or "
                         "above it")
               : FAIL_AT(
                     data->input->name, line,
                     "this row may only number the columns, as pandas does; give --header-lines "
                     "%zu if so, and --header-lines %zu if it is data",
                     line, line - 1);
}

bool read_titles(table *data, const read_options *options, scanner above, dialect rules)
{
    if (data->rows == 0) {
        return true;
    }
    return read_headers(data, above, rules) &&
           (options->has_header_lines ||
            (data->text->titles > 0 ? check_title(data, options, rules)
                                    : check_first_row(data, options, rules))) &&
           check_stated_length(data, above);
}
