/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "read/text/split.h"

#include "read/bytes.h"
#include "read/text/limit.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_CAPACITY = 64, SMALL = 1 << 20, LONGEST_BRACKET = 4096 };

void *with_room(void *items, size_t count, size_t *capacity, size_t size)
{
    if (count < *capacity) {
        return items;
    }
    const size_t wanted = count + (count / 2) + FIRST_CAPACITY;
    void *grown =
        wanted < SMALL || wanted <= source_limit() / size ? realloc(items, wanted * size) : NULL;
    *capacity = grown != NULL ? wanted : *capacity;
    return grown;
}

bool rows_add(cell_rows *rows, text_cell cell)
{
    text_cell *cells = with_room(rows->cells, rows->count, &rows->capacity, sizeof *cells);
    size_t *starts = with_room(rows->starts, rows->rows, &rows->row_capacity, sizeof *starts);
    rows->cells = cells != NULL ? cells : rows->cells;
    rows->starts = starts != NULL ? starts : rows->starts;
    if (cells == NULL || starts == NULL) {
        return FAIL(rows->input->name, "the table is too large for this machine's memory");
    }
    if (cell.gap == GAP_NONE || rows->rows == 0) {
        starts[rows->rows++] = rows->count;
    }
    cells[rows->count++] = cell;
    return rows->most_rows == 0 || rows->rows <= rows->most_rows ||
           limit_count(rows->input, rows->rows, rows->most_rows);
}

void rows_keep(cell_rows *rows, size_t count)
{
    if (count < rows->rows) {
        rows->count = rows->starts[count];
        rows->rows = count;
    }
}

void rows_free(cell_rows *rows)
{
    free(rows->cells);
    free(rows->starts);
    *rows = (cell_rows){.input = rows->input};
}

cell_row row_at(const cell_rows *rows, size_t row)
{
    const size_t start = rows->starts[row];
    const size_t count = (row + 1 < rows->rows ? rows->starts[row + 1] : rows->count) - start;
    size_t filled = count;
    while (filled > 0 && rows->cells[start + filled - 1].length == 0) {
        filled--;
    }
    return (cell_row){rows->cells + start, count, filled};
}

/* The character after this one, or after the quotes or brackets that it opens on this line. */
static inline const char *step(const char *at, const char *end)
{
    if (*at != '"' && *at != '(') {
        return at + 1;
    }
    /* memchr finds quickly that a bracket has no end within reach. */
    const size_t left = (size_t)(end - at) - 1;
    const size_t reach = *at == '(' && left >= LONGEST_BRACKET ? LONGEST_BRACKET - 1 : left;
    const char *close = memchr(at + 1, *at == '(' ? ')' : '"', reach);
    if (close != NULL && memchr(at, '\n', (size_t)(close - at)) == NULL &&
        memchr(at, '\r', (size_t)(close - at)) == NULL) {
        return close + 1;
    }
    /* In a run of brackets, the last can reach as far as any. */
    const char *next = at + 1;
    while (*at == '(' && end - next > 1 && next[0] == '(' && next[1] == '(') {
        next++;
    }
    return next;
}

/* Passes the characters from '-' to '9', which are most of any table. A byte is below n if adding
   0x80 - n leaves its top bit clear. */
static inline const char *skip_numeric(const char *at, const char *end)
{
    const uint64_t ones = UINT64_C(0x0101010101010101);
    for (uint64_t word; !machine_is_big_endian() && end - at >= 8; at += 8) {
        memcpy(&word, at, sizeof word);
        const uint64_t others =
            word | (word + ((0x80 - ':') * ones)) | ~(word + ((0x80 - '-') * ones));
        if ((others & (0x80 * ones)) != 0) {
            return at + (__builtin_ctzll(others & (0x80 * ones)) / 8);
        }
    }
    while (at < end && *at >= '-' && *at <= '9') {
        at++;
    }
    return at;
}

bool take_line(scanner *scan, text_cell *line, text_cell *whole)
{
    static const bool is_mark[UCHAR_MAX + 1] = {
        ['\n'] = true, ['\r'] = true, ['"'] = true, ['('] = true, ['#'] = true,
        ['%'] = true,  ['!'] = true,  ['/'] = true, ['`'] = true};
    if (scan->at == scan->end) {
        return false;
    }
    *line = (text_cell){scan->at, 0, scan->line, GAP_NONE};
    for (;;) {
        const char *at = scan->at;
        while (at < scan->end && !is_mark[(unsigned char)*at]) {
            at++;
        }
        scan->at = at;
        if (at == scan->end || is_line_end(*at) || scan_at_comment(scan)) {
            break;
        }
        scan->at = step(at, scan->end);
    }
    line->length = (size_t)(scan->at - line->text);
    *whole = *line;
    while (scan->at < scan->end && !is_line_end(*scan->at)) {
        scan->at++;
        whole->length++;
    }
    while (whole->length > line->length && is_blank(cell_last(*line))) {
        line->length--;
    }
    scan_next_line(scan);
    return true;
}

static bool joins_digits(text_cell line, const char *at)
{
    return at > line.text && is_digit(at[-1]) && at + 1 < line.text + line.length &&
           is_digit(at[1]);
}

/* A semicolon outranks a tab, and that a comma, since the lower may stand within a number. */
dialect dialect_of(text_cell line, bool decimal_comma)
{
    bool semicolon = false, tab = false, comma = false, tight_comma = false;
    bool spaced = false, spaced_numbers = false, only_numbers = true;
    line = cell_trimmed(line);
    const char *end = line.text + line.length;
    if (skip_numeric(line.text, end) == end) {
        return (dialect){'\0', decimal_comma};
    }
    for (const char *at = line.text; at < end; at = step(at, end)) {
        const bool is_tight = *at == ',' && joins_digits(line, at);
        semicolon = semicolon || (*at == ';' && at + 1 < end);
        tab = tab || (*at == '\t' && at[-1] != ',');
        tight_comma = tight_comma || is_tight;
        comma = comma || (*at == ',' && !is_tight);
        spaced = spaced || *at == ' ';
        only_numbers = only_numbers && (is_digit(*at) || is_one_of(*at, "+-eEdD,. \t;"));
        spaced_numbers = spaced_numbers || (*at == ' ' && is_digit(at[-1]) && !is_blank(at[1]));
    }
    dialect rules = {spaced ? ' ' : '\0', decimal_comma};
    if (semicolon) {
        rules.separator = ';';
    } else if (tab) {
        rules.separator = only_numbers && spaced_numbers && !tight_comma ? ' ' : '\t';
    } else if (comma || (tight_comma && !decimal_comma && !(spaced && only_numbers))) {
        rules.separator = ',';
    }
    return rules;
}

static const char *skip_blanks(const char *at, const char *end)
{
    return cell_past(cell_between(at, end), " \t").text;
}

/* Whether the blank at `at` is the one in PARI's 1.0 E-7. In a table E7 may be a cell of its own,
   so that is an exponent only in an array or a single column. */
static bool precedes_exponent(const char *start, const char *at, const char *end, bool in_list)
{
    return end - at > 2 && at[1] == 'E' && at[0] == ' ' && at > start && is_digit(at[-1]) &&
           (at[2] == '-' ? end - at > 3 && is_digit(at[3]) : in_list && is_digit(at[2])) &&
           memchr(start, '.', (size_t)(at - start)) != NULL;
}

static const char *end_of_piece(const char *at, const char *end, const char *stops)
{
    for (const char *start = at;
         at < end && !is_one_of(*at, stops) &&
         (!is_blank(*at) || precedes_exponent(start, at, end, *stops != '\0'));) {
        start = is_blank(*at) ? at : start;
        at = skip_numeric(step(at, end), end);
    }
    return at;
}

const char *end_of_word(const char *at, const char *end, const char *stops)
{
    const char *stop = end_of_piece(at, end, stops);
    const char *next = stop > at ? skip_blanks(stop, end) : stop;
    if (next == stop || next == end || is_one_of(stop[-1], "ijIJ)")) {
        return stop;
    }
    if (is_sign(*next) && next + 1 < end && is_blank(next[1])) {
        next = skip_blanks(next + 1, end);
    } else if (!is_sign(stop[-1]) || stop - at == 1) {
        return stop;
    }
    const char *far = end_of_piece(next, end, stops);
    if (far > next && is_digit(far[-1]) && end - far > 1 && memcmp(far, " I", 2) == 0 &&
        end_of_piece(far + 1, end, stops) == far + 2) {
        far += 2;
    }
    text_cell part = {next, (size_t)(far - next), 0, GAP_BLANK};
    part.length -= part.length > 2 && memcmp(far - 2, "im", 2) == 0 ? 1 : 0;
    return is_unsigned_imaginary(part) || cell_is(part, "i|j") ? far : stop;
}

/* The digits after the point of a plain decimal, or 0. */
static size_t decimals_of(const char *at, const char *end)
{
    const char *point = memchr(at, '.', (size_t)(end - at));
    return point != NULL && is_digits(cell_between(point + 1, end)) ? (size_t)(end - point) - 1 : 0;
}

/* MATLAB shows a wide imaginary part as in 1.0000 -12.0000i, with as many decimals as the real. */
static const char *end_of_shown(const char *at, const char *end, dialect rules)
{
    enum { LEAST_DECIMALS = 4 };
    const char *stop = end_of_word(at, end, rules.separator == '\0' ? "\n" : "");
    if (end - stop < 3 || !is_sign(stop[1]) || end[-1] != 'i') {
        return stop;
    }
    const char *far = end_of_piece(stop + 1, end, "");
    const size_t decimals = far[-1] == 'i' ? decimals_of(stop + 1, far - 1) : 0;
    return decimals >= LEAST_DECIMALS && decimals == decimals_of(at, stop) ? far : stop;
}

static const char *end_of_field(text_cell line, const char *at, dialect rules)
{
    const char *end = line.text + line.length;
    while (at < end && (*at != rules.separator ||
                        (*at == ',' && rules.decimal_comma && joins_digits(line, at)))) {
        at = skip_numeric(step(at, end), end);
    }
    return at;
}

static bool add_cell(cell_rows *rows, text_cell cell)
{
    cell = cell_trimmed(cell);
    if (cell.length > 1 && is_one_of(cell.text[0], "\"'") && cell_last(cell) == cell.text[0]) {
        cell.length--;
        cell = cell_trimmed(cell_from(cell, 1));
    }
    return rows_add(rows, cell);
}

bool split_line(text_cell line, dialect rules, cell_rows *rows)
{
    const text_cell content = cell_trimmed(line);
    if (rules.separator != ';' && cell_last(content) == ';') {
        line.length = (size_t)(content.text - line.text) + content.length - 1;
    }
    const bool by_blanks = rules.separator == ' ' || rules.separator == '\0';
    line = by_blanks ? cell_trimmed(line) : line;
    const char *end = line.text + line.length;
    gap_kind gap = GAP_NONE;
    for (const char *at = line.text;;) {
        const char *stop = by_blanks ? end_of_shown(at, end, rules) : end_of_field(line, at, rules);
        if (!add_cell(rows, (text_cell){at, (size_t)(stop - at), line.line, gap})) {
            return false;
        }
        if (stop == end) {
            return true;
        }
        at = by_blanks ? skip_blanks(stop, end) : stop + 1;
        const bool is_bare =
            *stop == ',' && stop > line.text && !is_blank(stop[-1]) && at < end && !is_blank(*at);
        gap = is_bare ? GAP_COMMA : GAP_MARK;
        gap = by_blanks ? GAP_BLANK : gap;
    }
}
