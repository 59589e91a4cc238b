/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "read/text/plain.h"

#include "read/text/limit.h"

#include <stdlib.h>
#include <string.h>

enum { PIECE = PIECE_SIZE(1 << 16) };

/* What is left of a list. */
typedef struct {
    const source *input;
    size_t at, end;
    char separator;
    bool is_bracketed;
    bool is_spaced; /* a space follows each separator */
    bool has_begun;
} plain_list;

/* ---- Telling the form ---- */

static void trim(plain_list *rest)
{
    const char *bytes = rest->input->bytes;
    while (rest->at < rest->end &&
           is_one_of(bytes[rest->at], rest->is_bracketed ? " \r\n\t" : " \r\n")) {
        rest->at++;
    }
    while (rest->at < rest->end && is_one_of(bytes[rest->end - 1], " \r\n")) {
        rest->end--;
    }
}

/* A comment above the numbers may change their meaning, so it too needs the full readers. */
static bool find_list(const source *input, size_t from, size_t to, plain_list *rest)
{
    const char *bytes = input->bytes;
    *rest = (plain_list){.input = input, .at = from, .end = to, .separator = '\n'};
    trim(rest);
    if (rest->end - rest->at > 2 && bytes[rest->at] == '[' && bytes[rest->end - 1] == ']') {
        *rest = (plain_list){input, rest->at + 1, rest->end - 1, .is_bracketed = true};
        trim(rest);
    }
    scanner scan = scan_start(input);
    scan.at += rest->at;
    scan.end = bytes + rest->end;
    text_cell first;
    if (!scan_cell(&scan, &first) || first.text != bytes + rest->at ||
        kind_of(first) != CELL_NUMBER) {
        return false;
    }
    const char *gap = memchr(first.text, ';', first.length);
    gap = gap != NULL ? gap : scan.at;
    const bool is_row = scan.end - gap > 1 && !is_line_end(gap[0]) && !is_line_end(gap[1]);
    if (!is_row && !rest->is_bracketed) {
        return true;
    }
    rest->separator = (char)(gap < scan.end ? gap[0] : ',');
    rest->is_spaced = is_row && gap[1] == ' ';
    return (is_digit(scan.end[-1]) || scan.end[-1] == '.') &&
           is_one_of(rest->separator, rest->is_bracketed ? ", " : ",; \t");
}

/* ---- Reading ---- */

static bool append_line(hr_list *list, text_cell line)
{
    line.length -= cell_last(line) == '\r' ? 1 : 0;
    if (hr_list_append_text(list, line.text, line.length) == HR_OK) {
        return true;
    }
    line = cell_trimmed(line);
    return line.length == 0 || hr_list_append_text(list, line.text, line.length) == HR_OK;
}

/* In a row, uneven commas and padding zeros may belong to the numbers, and an imaginary one may
   belong to the one before. */
static bool append_item(plain_list *rest, hr_list *list, text_cell item)
{
    if (rest->separator == '\n') {
        return append_line(list, item);
    }
    if (item.length == 0) {
        return rest->separator == ' ';
    }
    const bool is_free = rest->is_bracketed && rest->separator == ',';
    if (rest->separator == ',' && !is_free && rest->has_begun &&
        (item.text[0] == ' ') != rest->is_spaced) {
        return false;
    }
    while (item.length > 1 &&
           (item.text[0] == ' ' || (is_free && is_one_of(item.text[0], "\t\r\n")))) {
        item = cell_from(item, 1);
    }
    rest->has_begun = true;
    return !has_imaginary_part(item) && !has_leading_zero(item) &&
           hr_list_append_text(list, item.text, item.length) == HR_OK;
}

/* Appends the whole items of the next piece, and moves past them. False if one is not plain. */
static bool append_piece(plain_list *rest, hr_list *list)
{
    char buffer[PIECE];
    const size_t left = rest->end - rest->at;
    const size_t size = left < PIECE ? left : PIECE;
    const char *start = source_piece(rest->input, rest->at, size, buffer);
    const char *at = start;
    for (const char *end = start + size; at < end;) {
        const char *stop = memchr(at, rest->separator, (size_t)(end - at));
        if (stop == NULL && size < left) {
            break;
        }
        const text_cell item = {at, (size_t)((stop != NULL ? stop : end) - at), 0, GAP_NONE};
        if (!append_item(rest, list, item)) {
            return false;
        }
        at = stop != NULL ? stop + 1 : end;
    }
    rest->at += (size_t)(at - start);
    return at > start;
}

hr_list *read_plain_list(const source *input)
{
    plain_list rest;
    const bool is_list =
        find_list(input, 0, input->size, &rest) &&
        !is_long_list(input, cell_between(input->bytes + rest.at, input->bytes + rest.end));
    hr_list *list = is_list ? hr_list_new() : NULL;
    for (const size_t start = rest.at; list != NULL && rest.at < rest.end;) {
        const bool is_first = rest.at == start;
        if (!append_piece(&rest, list) || hr_list_length(list) > (size_t)HR_MAX_DEGREE + 1) {
            hr_list_free(list);
            return NULL;
        }
        if (is_first && rest.at < rest.end) {
            const size_t likely =
                ((rest.end - start) / (rest.at - start) + 1) * hr_list_length(list) / 8 * 9;
            (void)hr_list_reserve(list, likely < HR_MAX_DEGREE ? likely : HR_MAX_DEGREE);
        }
    }
    return list;
}

/* ---- As a table that holds one piece at a time ---- */

typedef struct {
    plain_list rest;
    size_t end_row; /* the first row after this piece */
    hr_list *piece;
} cursor;

static bool next_piece(cursor *place)
{
    hr_list_free(place->piece);
    place->piece = hr_list_new();
    if (place->piece == NULL || !append_piece(&place->rest, place->piece)) {
        return false;
    }
    place->end_row += hr_list_length(place->piece);
    return true;
}

static bool append_rows(table *data, table_run run, hr_list *list)
{
    cursor *place = data->state;
    for (size_t row = run.row; row < run.row + run.count; row++) {
        while (row >= place->end_row) {
            if (!next_piece(place)) {
                return FAIL(data->input->name, "the file has changed, or memory ran out");
            }
        }
        const size_t index = hr_list_length(place->piece) - (place->end_row - row);
        if (!check_status(data->input, hr_list_append_item(list, place->piece, index))) {
            return false;
        }
    }
    return true;
}

static void close_cursor(void *state)
{
    hr_list_free(((cursor *)state)->piece);
    free(state);
}

bool open_plain_list(const source *input, size_t from, size_t to, table *data)
{
    cursor trial = {0};
    bool is_plain = find_list(input, from, to, &trial.rest);
    const cursor start = trial;
    while (is_plain && trial.rest.at < trial.rest.end) {
        is_plain = next_piece(&trial);
    }
    hr_list_free(trial.piece);
    cursor *place = is_plain ? table_state(data, sizeof *place, close_cursor) : NULL;
    if (place != NULL) {
        *place = start;
        data->rows = trial.end_row;
        data->columns = 1;
        data->append = append_rows;
    }
    return place != NULL;
}

bool wants_list(const read_options *options)
{
    return options->column == NULL && !options->complex_pairs && !options->by_rows &&
           !options->decimal_comma && options->header_lines == 0;
}
