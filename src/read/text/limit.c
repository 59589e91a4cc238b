/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "read/text/limit.h"

#include "read/text/split.h"

#include <limits.h>
#include <stdint.h>

enum { MOST = HR_MAX_DEGREE + 1, PIECE = 1 << 16 };

size_t most_numbers(const read_options *options)
{
    const bool takes_rest =
        options->is_one_polynomial && (options->length == 0 || options->length > MOST);
    return takes_rest && options->start < SIZE_MAX - MOST ? options->start + MOST : SIZE_MAX;
}

bool limit_count(const source *input, size_t count, size_t most)
{
    return count <= most ||
           FAIL(input->name,
                "too many coefficients: the limit is degree %d; cut a segment with --length",
                HR_MAX_DEGREE);
}

/* An item is a START that has only BLANKs between it and a GAP. A STOP ends the count, but one that
   is also a GAP does so only in place of a START. */
enum { START, GAP, BLANK, STOP, ROLES };

/* It gives up once its pace would leave it well short of `most`, so ordinary input pays for one
   piece at the most. */
static size_t count_items(const source *input, text_cell text, const char *const marks[ROLES],
                          size_t most)
{
    if (text.length / 2 < most) {
        return 0;
    }
    unsigned char roles[UCHAR_MAX + 1] = {0};
    for (unsigned role = 0; role < ROLES; role++) {
        for (const char *c = marks[role]; *c != '\0'; c++) {
            roles[(unsigned char)*c] |= 1U << role;
        }
    }
    size_t count = 0;
    unsigned after_gap = 1;
    for (size_t at = 0; at < text.length && count <= most &&
                        (double)count * (double)text.length >= 0.9 * (double)most * (double)at;
         at += PIECE) {
        char buffer[PIECE];
        const size_t size = text.length - at < PIECE ? text.length - at : PIECE;
        const char *piece =
            source_piece(input, (size_t)(text.text - input->bytes) + at, size, buffer);
        for (size_t i = 0; i < size; i++) {
            const unsigned role = roles[(unsigned char)piece[i]];
            if (role >> STOP != 0 && (after_gap != 0 || (role & 1U << GAP) == 0)) {
                return count;
            }
            count += after_gap & role >> START;
            after_gap = (role >> GAP | (after_gap & role >> BLANK)) & 1U;
        }
    }
    return count;
}

bool limit_lines(const source *input, const read_options *options, text_cell text)
{
    static const char *const marks[] = {
        DIGITS "+-.(\"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ", "\r\n", " \t", ""};
    const size_t most = most_numbers(options);
    return limit_count(input, count_items(input, text, marks, most), most);
}

bool limit_brackets(const source *input, const read_options *options, text_cell text)
{
    static const char *const marks[] = {"[{", "]}", " \t\r\n,", "]}#%!/"};
    const size_t most = most_numbers(options);
    return limit_count(input, count_items(input, text, marks, most), most);
}

/* Where blanks part the numbers, they may also stand inside a complex one. */
static size_t count_list(const source *input, text_cell text, size_t most)
{
    enum { SAMPLE = 256 };
    text_cell line = cell_upto(text, text.length < SAMPLE ? text.length : SAMPLE);
    line.length = cell_until(line, "\r\n");
    const char gaps[] = {'\r', '\n', dialect_of(line, false).separator, '\0'};
    const char *const marks[] = {DIGITS "+-", gaps, " \t",
                                 gaps[2] == ' ' ? "#%!/()[]{}ijIJ" : "#%!/()[]{}"};
    return count_items(input, text, marks, most);
}

bool limit_list(const source *input, const read_options *options, text_cell text)
{
    const size_t most = most_numbers(options);
    return options->column != NULL || options->complex_pairs || options->decimal_comma ||
           limit_count(input, count_list(input, text, most), most);
}

bool is_long_list(const source *input, text_cell text)
{
    return count_list(input, text, MOST) > MOST;
}
