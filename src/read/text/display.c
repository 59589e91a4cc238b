/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What MATLAB, Octave and R show of a vector: in pieces under "Columns 1 through 8", under a common
   factor "1.0e+03 *", or in rows that start with a position, as "[1]". */
#include "read/readers.h"
#include "read/text/header.h"
#include "read/text/limit.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_TITLES = 8, LONGEST_FACTOR = 24 };

static bool next_line(scanner *scan, text_cell *line)
{
    for (text_cell whole; take_line(scan, line, &whole);) {
        *line = cell_trimmed(*line);
        if (!cell_is(*line, "|>|>>")) {
            return true;
        }
    }
    return false;
}

/* Takes the first whole number off the line, and all before it. 0 if there is none. */
static size_t take_position(text_cell *line)
{
    size_t position = 0;
    const text_cell rest = cell_from(*line, cell_until(*line, DIGITS));
    *line = cell_from(rest, cell_digits(rest));
    return cell_count(cell_upto(rest, cell_digits(rest)), &position) ? position : 0;
}

/* The exponent in "1.0e+03 *", or in a live script's "10^3 ×"; of length 0 for any other line. */
static text_cell exponent_of(text_cell line)
{
    const bool is_live = cell_starts(line, "10^") && cell_ends(line, "×");
    if (!is_live && !(cell_starts(line, "1.0") && cell_last(line) == '*')) {
        return (text_cell){0};
    }
    line = cell_trimmed(cell_upto(line, line.length - strlen(is_live ? "×" : "*")));
    const text_cell rest =
        is_live ? cell_from(line, strlen("10")) : cell_past(cell_from(line, strlen("1.")), "0");
    const bool is_factor = line.length <= LONGEST_FACTOR &&
                           cell_starts(rest, is_live ? "^" : "e") &&
                           is_digits(cell_unsigned(cell_from(rest, 1)));
    return is_factor ? cell_from(rest, 1) : (text_cell){0};
}

/* "Column 1" is also a spreadsheet's heading, so it needs another below it. */
static bool starts_display(text_cell line, scanner below)
{
    if (cell_is(line, "Column 1|Column 1:")) {
        text_cell number;
        return next_line(&below, &number) && next_line(&below, &line) &&
               cell_starts(line, "Column");
    }
    const bool is_r = cell_starts(line, "[1] ") && !cell_has_any(cell_from(line, 1), "[");
    return is_r || cell_starts(line, "Columns 1 through |Columns 1 and ") ||
           exponent_of(line).length > 0;
}

/* Moves to the line that shows the text to be a display. Only titles may come before it. */
static bool find_start(scanner *scan)
{
    scanner next = *scan;
    text_cell line;
    for (size_t i = 0; i < MOST_TITLES && next_line(&next, &line); i++, *scan = next) {
        if (starts_display(line, next)) {
            return true;
        }
        if (!is_letter(line.text[0]) && line.text[0] != '>' && !has_size(line)) {
            break;
        }
    }
    return false;
}

bool is_display(const source *input)
{
    scanner scan = scan_start(input);
    return find_start(&scan);
}

/* Checks where a piece starts, and leaves the line with its numbers. *end is where it must end. */
static bool start_piece(const cell_rows *cells, scanner *scan, text_cell *line, size_t *end)
{
    const bool is_r = line->text[0] == '[';
    const size_t first = take_position(line);
    if (first != cells->count + 1) {
        return FAIL_AT(cells->input->name, line->line,
                       "this piece starts at %zu, after %zu numbers; show one vector, whole", first,
                       cells->count);
    }
    if (is_r) {
        *line = cell_from(*line, cell_starts(*line, "]") ? 1 : 0);
        return true;
    }
    *end = take_position(line);
    *end = *end > 0 ? *end : first;
    return next_line(scan, line) ||
           FAIL_AT(cells->input->name, scan->line, "the display is truncated");
}

/* Pieces join to one row. Lines under a common factor alone are rows of their own. */
static bool read_rows(cell_rows *cells, scanner scan)
{
    bool has_pieces = false;
    for (text_cell line; next_line(&scan, &line);) {
        const bool is_piece = cell_starts(line, "[|Column");
        const size_t rows = cells->rows;
        size_t end = 0;
        if (rows > 0 && is_piece != has_pieces) {
            return FAIL_AT(
                cells->input->name, line.line,
                "this line is no piece of the vector above; show one vector, and no matrix");
        }
        has_pieces = is_piece;
        if ((is_piece && !start_piece(cells, &scan, &line, &end)) ||
            !split_line(line, (dialect){' ', false}, cells) ||
            (is_piece && !limit_count(cells->input, cells->count, cells->most_rows))) {
            return false;
        }
        if (end > 0 && end != cells->count) {
            return FAIL_AT(
                cells->input->name, line.line,
                "the display is truncated or damaged: it has %zu numbers up to column %zu",
                cells->count, end);
        }
        if (is_piece && rows > 0) {
            cells->cells[cells->starts[rows]].gap = GAP_BLANK;
            cells->rows = rows;
        }
    }
    return true;
}

/* Writes the cell anew at *out, with the exponent after each of its parts. That needs digits in
   every part, and one after any point. */
static bool scale_cell(text_cell *cell, text_cell exponent, char **out)
{
    char *end = *out;
    for (size_t i = 0; i < cell->length; i++) {
        const char c = *end++ = cell->text[i];
        const char next = (char)(i + 1 < cell->length ? cell->text[i + 1] : '\0');
        const bool is_unit = c == 'i' && next == '\0' && i > 0 && is_digit(cell->text[i - 1]);
        if (!is_one_of(c, DIGITS "+- ") && !is_unit && !(c == '.' && is_digit(next))) {
            return false;
        }
        if (is_digit(c) && !is_one_of(next, DIGITS ".")) {
            *end++ = 'e';
            end = (char *)memcpy(end, exponent.text, exponent.length) + exponent.length;
        }
    }
    *cell = (text_cell){*out, (size_t)(end - *out), cell->line, cell->gap};
    *out = end;
    return true;
}

static bool apply_factor(table *data, text_cell exponent)
{
    cell_rows *cells = &data->text->body.view;
    char *out = data->text->storage = calloc(data->input->size, 2 + exponent.length);
    for (size_t i = 0; out != NULL && i < cells->count; i++) {
        if (!scale_cell(&cells->cells[i], exponent, &out)) {
            return refuse_cell(data->input, cells->cells[i], HR_ESYNTAX);
        }
    }
    return out != NULL || OUT_OF_MEMORY(data->input->name);
}

bool open_display(const read_options *options, table *data)
{
    scanner scan = scan_start(data->input);
    find_start(&scan);
    scanner below = scan;
    text_cell first;
    const text_cell exponent = next_line(&below, &first) ? exponent_of(first) : (text_cell){0};
    if (text_table_open(data, options, true) == NULL ||
        !read_rows(&data->text->body.view, exponent.length > 0 ? below : scan) ||
        (exponent.length > 0 && !apply_factor(data, exponent))) {
        return false;
    }
    text_table_measure(data);
    return true;
}
