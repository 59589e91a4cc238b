/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "read/text/scan.h"

#include "read/text/cell.h"

#include <string.h>

scanner scan_start(const source *input)
{
    return (scanner){.input = input,
                     .start = input->bytes,
                     .at = input->bytes,
                     .end = input->bytes + input->size,
                     .line = 1};
}

/* A spreadsheet's failed cell, in any language: #N/A, #DIV/0!, #NAME?, #WERT! */
static bool is_failed_value(const char *at, const char *end)
{
    size_t length = 1;
    while (at + length < end && !is_lower(at[length]) && !is_one_of(at[length], " \t\r\n,;#")) {
        length++;
    }
    if (at + length < end && is_lower(at[length])) {
        return false;
    }
    return cell_is(cell_between(at, at + length), "#N/A|#NV|#N/D|#N/B|#SAKNAS") ||
           (length > strlen("#ab!") && is_one_of(at[length - 1], "!?"));
}

static bool follows_row_of_numbers(const scanner *scan, const char *at)
{
    at -= at > scan->start ? 1 : 0;
    at -= at > scan->start && at[-1] == '\r' && at[0] == '\n' ? 1 : 0;
    while (at > scan->start && !is_line_end(at[-1])) {
        at--;
    }
    while (is_one_of(*at, " \t\"(+-.")) {
        at++;
    }
    return is_digit(*at);
}

/* Whether the line goes on with numbers, and no words. */
static bool has_numbers_next(const char *at, const char *end)
{
    enum { FAR = 128 };
    text_cell rest = cell_between(at, end - at > FAR ? at + FAR : end);
    rest.length = cell_until(rest, "\r\n");
    return cell_past(rest, DIGITS "+-.,; \t\"#eE").length == 0 && cell_has_any(rest, DIGITS);
}

static const char *skip(const char *at, const char *end, const char *characters)
{
    return cell_past(cell_between(at, end), characters).text;
}

/* A spreadsheet fills a cell with # when its number does not fit. That is a ruler only where no
   number comes before it, on its line or the one above, or in the next cell. */
static bool is_overflow(const scanner *scan)
{
    const char *end = skip(scan->at, scan->end, "#");
    if (end - scan->at < 3) {
        return false;
    }
    end = skip(end, scan->end, " ");
    const bool ends_cell = end == scan->end || is_one_of(*end, "\t\r\n,;");
    const bool has_numbers = has_numbers_next(end, scan->end);
    if (ends_cell == has_numbers) {
        return ends_cell;
    }
    const char *at = scan->at;
    while (at > scan->start && at[-1] == ' ') {
        at--;
    }
    return at > scan->start && !is_line_end(at[-1]) ? is_digit(at[-1]) || is_one_of(at[-1], ",;\t.")
                                                    : follows_row_of_numbers(scan, at);
}

/* A mark that may be part of a value is no comment, since that would drop or change a number:
   #N/A, 1.#INF, 5%, 5 %, 1/3! and 1//3. */
bool scan_at_comment(const scanner *scan)
{
    const char *at = scan->at;
    const char before = (char)(at > scan->start ? at[-1] : '\n');
    const size_t left = (size_t)(scan->end - at);
    if (*at == '#') {
        return before != '.' && before != '#' && !is_failed_value(at, scan->end) &&
               !is_overflow(scan);
    }
    if (*at == '`') {
        return is_line_end(before) && left > 2 && memcmp(at, "```", 3) == 0;
    }
    const bool apart = is_one_of(before, " \t\r\n,;])");
    if (*at != '%' && *at != '!') {
        return *at == '/' && apart && left > 1 && at[1] == '/';
    }
    const char *next = skip(at + 1, scan->end, " ");
    if (!apart) {
        return (is_digit(before) || before == '.') && next < scan->end && is_letter(*next);
    }
    const bool is_percent = *at == '%' && before == ' ' && at - scan->start > 1 && is_digit(at[-2]);
    return !is_percent || (next < scan->end && !is_one_of(*next, "\t\r\n,;\""));
}

static void note_passed(scanner *scan)
{
    const size_t offset = (size_t)(scan->at - scan->start);
    source_passed(scan->input, scan->passed, offset);
    scan->passed = offset;
}

/* Lines end with LF, CRLF or CR. */
void scan_next_line(scanner *scan)
{
    enum { STEP = 1 << 16 }; /* a line may be a whole recording */
    while (scan->at < scan->end && !is_line_end(*scan->at)) {
        if ((size_t)(++scan->at - scan->start) % STEP == 0) {
            note_passed(scan);
        }
    }
    if (scan->at < scan->end) {
        const bool crlf = scan->end - scan->at > 1 && scan->at[0] == '\r' && scan->at[1] == '\n';
        scan->at += crlf ? 2 : 1;
    }
    note_passed(scan);
    scan->line++;
    scan->in_row = false;
}

static void skip_blanks(scanner *scan)
{
    while (scan->at < scan->end && is_blank(*scan->at)) {
        scan->at++;
    }
}

char scan_peek_in_line(scanner *scan)
{
    skip_blanks(scan);
    if (scan->at == scan->end) {
        return '\0';
    }
    return (char)(is_line_end(*scan->at) || scan_at_comment(scan) ? '\n' : *scan->at);
}

char scan_peek(scanner *scan)
{
    char next = scan_peek_in_line(scan);
    for (; next == '\n'; next = scan_peek_in_line(scan)) {
        scan_next_line(scan);
    }
    return next;
}

bool scan_cell(scanner *scan, text_cell *cell)
{
    const char *gap_start = scan->at;
    if (scan_peek(scan) == '\0' && scan->at == scan->end) {
        return false;
    }
    gap_kind gap = GAP_BLANK;
    if (!scan->in_row) {
        gap = GAP_NONE;
        scan->in_row = true;
    } else if (*scan->at == ',') {
        scan->at++;
        skip_blanks(scan);
        gap = scan->at - gap_start == 1 ? GAP_COMMA : GAP_MARK;
    }
    const char *start = scan->at;
    while (scan->at < scan->end &&
           (*scan->at > ',' || !(is_one_of(*scan->at, " \t\r\n,") || scan_at_comment(scan)))) {
        scan->at++;
    }
    *cell = (text_cell){start, (size_t)(scan->at - start), scan->line, gap};
    return true;
}

/* Moves just past the words in the next comment that starts with them. */
static bool find_comment(scanner *scan, const char *words)
{
    const size_t length = strlen(words);
    for (;;) {
        const char *mark = source_find(scan->input, scan->at, scan->end, '#');
        if (mark == NULL) {
            return false;
        }
        while (scan->at <= mark) {
            scan_next_line(scan);
        }
        scan->line--;
        scan->at = mark + 1;
        skip_blanks(scan);
        if (length <= (size_t)(scan->end - scan->at) && memcmp(scan->at, words, length) == 0) {
            scan->at += length;
            return true;
        }
        scan_next_line(scan);
    }
}

bool scan_has_comment(const source *input, const char *words)
{
    scanner scan = scan_start(input);
    return find_comment(&scan, words);
}

size_t scan_key(const source *input, const char *key, text_cell *value)
{
    size_t count = 0;
    for (scanner scan = scan_start(input); find_comment(&scan, key); scan_next_line(&scan)) {
        if (scan.at == scan.end || *scan.at != ':') {
            continue;
        }
        scan.at++;
        skip_blanks(&scan);
        const char *end = scan.at;
        for (const char *at = end; at < scan.end && !is_line_end(*at) && *at != '#'; at++) {
            end = *at == ' ' || *at == '\t' || *at == ',' ? end : at + 1;
        }
        *value = (text_cell){scan.at, (size_t)(end - scan.at), scan.line, GAP_NONE};
        count++;
    }
    return count;
}
