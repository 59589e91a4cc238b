/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Xilinx's .coe: statements "keyword = value;", of which the last lists the numbers. A semicolon
   makes the rest of its line a comment. */
#include "read/readers.h"
#include "read/text/limit.h"
#include "read/text/text_table.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { WIDEST = 64 };

typedef struct {
    scanner scan;
    text_cell radix, width; /* empty if they are not given */
} coe_reader;

static text_cell take_word(scanner *scan)
{
    scan_peek(scan);
    text_cell word = {scan->at, (size_t)(scan->end - scan->at), scan->line, GAP_NONE};
    word.length = cell_until(word, " \t\r\n,;=");
    scan->at += word.length;
    return word;
}

/* Moves to the first number. With no radix, or with brackets, the text is a named list or array. */
static bool find_data(const source *input, coe_reader *in)
{
    *in = (coe_reader){.scan = scan_start(input)};
    scanner *scan = &in->scan;
    for (;; scan_next_line(scan)) {
        if (scan_peek(scan) == ';') {
            continue;
        }
        const text_cell key = is_letter(scan_peek(scan)) ? take_word(scan) : (text_cell){0};
        if (key.length == 0 || scan_peek(scan) != '=') {
            return false;
        }
        scan->at++;
        if (cell_is(key, "coefdata|memory_initialization_vector")) {
            scan_peek(scan);
            scanner ahead = *scan;
            return in->radix.length > 0 && !cell_has_any(take_word(&ahead), "[{(");
        }
        const text_cell value = take_word(scan);
        in->radix = cell_is(key, "radix|memory_initialization_radix") ? value : in->radix;
        in->width = cell_is(key, "coefficient_width") ? value : in->width;
    }
}

bool is_coe(const source *input)
{
    coe_reader in;
    return find_data(input, &in);
}

/* A comment that is only numbers shows that semicolons were used to part them. */
static bool check_ending(scanner *scan)
{
    const char *name = scan->input->name;
    if (scan_peek(scan) != ';') {
        report(name, 0, "note: no ';' ends the numbers; check that the file is not truncated");
    }
    text_cell comment = cell_between(scan->at, scan->end);
    comment.length = cell_until(comment, "\r\n");
    const bool has_numbers =
        cell_has_any(comment, DIGITS) && cell_past(comment, DIGITS "+-.eE,; \t").length == 0;
    while (!has_numbers && scan_peek(scan) == ';') {
        scan_next_line(scan);
    }
    return scan_peek(scan) == '\0' ||
           FAIL_AT(name, scan->line,
                   "a ';' has ended the numbers of this .coe file; part them with commas, and put "
                   "nothing but comments after them");
}

static bool read_data(scanner *scan, cell_rows *cells)
{
    while (scan_peek(scan) != ';' && scan->at < scan->end) {
        const text_cell word = take_word(scan);
        if (word.length == 0) {
            return refuse_cell(cells->input, cell_upto(word, *word.text == '=' ? 1 : 0),
                               HR_ESYNTAX);
        }
        if (!rows_add(cells, word)) {
            return false;
        }
        const bool has_comma = scan_peek(scan) == ',';
        scan->at += has_comma ? 1 : 0;
    }
    return check_ending(scan);
}

/* Writes each cell anew in decimal, as the two's complement of this width. */
static bool convert(text_table *text, unsigned radix, size_t width)
{
    cell_rows *cells = &text->body.view;
    const size_t room = sizeof "-9223372036854775808";
    const uint64_t all = UINT64_MAX >> (WIDEST - width);
    char *out = text->storage = calloc(cells->count + 1, room);
    for (size_t i = 0; out != NULL && i < cells->count; i++, out += room) {
        text_cell *cell = &cells->cells[i];
        const text_cell digits = cell_past(*cell, "0");
        char copy[WIDEST + 1] = "";
        const bool is_valid =
            digits.length <= (radix == 2 ? WIDEST : WIDEST / 4) &&
            cell_past(digits, radix == 2 ? "01" : DIGITS "abcdefABCDEF").length == 0;
        const uint64_t bits =
            is_valid ? strtoull(memcpy(copy, digits.text, digits.length), NULL, (int)radix) : 0;
        if (!is_valid || bits > all) {
            return FAIL_AT(
                cells->input->name, cell->line,
                "'%s' is not a number of %zu bits in radix %u; mend it, or coefficient_width",
                SHOWN(*cell), width, radix);
        }
        const bool is_negative = bits > all / 2;
        cell->length = (size_t)snprintf(out, room, "%s%" PRIu64, is_negative ? "-" : "",
                                        is_negative ? all - bits + 1 : bits);
        cell->text = out;
    }
    return out != NULL || OUT_OF_MEMORY(cells->input->name);
}

bool open_coe(const read_options *options, table *data)
{
    const source *input = data->input;
    coe_reader in;
    size_t width = 0;
    find_data(input, &in);
    const bool is_decimal = cell_is(in.radix, "10");
    if (!is_decimal && !cell_is(in.radix, "2|16")) {
        return FAIL_AT(input->name, in.radix.line, "the radix of a .coe file is 2, 10 or 16");
    }
    if (!is_decimal && (!cell_count(in.width, &width) || width == 0 || width > WIDEST)) {
        return FAIL_AT(
            input->name, in.radix.line,
            "in radix %.*s the sign of a number depends on its width; add a line "
            "'coefficient_width = BITS;' with up to %d bits, or export the numbers in base 10",
            (int)in.radix.length, in.radix.text, WIDEST);
    }
    text_table *text = text_table_open(data, options, true);
    if (text == NULL || !limit_list(input, options, cell_between(in.scan.at, in.scan.end)) ||
        !read_data(&in.scan, &text->body.view) ||
        !(is_decimal || convert(text, cell_is(in.radix, "2") ? 2 : 16, width))) {
        return false;
    }
    text_table_measure(data);
    data->is_vector = true;
    return data->rows > 0 || FAIL(input->name, "this .coe file lists no numbers");
}
