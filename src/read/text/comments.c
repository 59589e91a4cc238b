/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "read/text/comments.h"

#include "read/text/split.h"

#include <stdlib.h>
#include <string.h>

static const struct {
    const char *open, *close;
    bool is_alone;     /* each mark has a line to itself */
    bool spans_freely; /* it may open within one line and close in another */
} blocks[] = {{"/*", "*/", false, true},
              {"(*", "*)", false, false},
              {"%{", "%}", true, false},
              {"#{", "#}", true, false}};

enum { BLOCKS = sizeof blocks / sizeof blocks[0], MARK = 2 };

static text_cell text_from(const source *input, size_t at)
{
    return (text_cell){.text = input->bytes + at, .length = input->size - at};
}

static bool starts_line(const source *input, size_t at)
{
    while (at > 0 && is_blank(input->bytes[at - 1])) {
        at--;
    }
    return at == 0 || is_line_end(input->bytes[at - 1]);
}

static bool has_line_to_itself(const source *input, size_t at)
{
    const text_cell after = cell_past(text_from(input, at + MARK), " \t");
    return starts_line(input, at) && (after.length == 0 || is_line_end(after.text[0]));
}

/* A table's column of notes may hold a footnote's mark or a pattern of file names. Taking either
   for a comment would drop the rows down to the next. */
static bool stands_apart(const source *input, size_t at)
{
    return (at == 0 || is_one_of(input->bytes[at - 1], " \t\r\n,;[]{}()")) &&
           (at + MARK == input->size || !is_one_of(input->bytes[at + MARK], ".)/"));
}

static bool is_mark(const source *input, size_t at, const char *mark, bool is_alone)
{
    return input->bytes[at] == mark[0] && source_has(input, at, mark) &&
           (!is_alone || has_line_to_itself(input, at));
}

/* The end of the comment that starts here, or `at` if none does. MATLAB's may be nested. One that
   never ends is left for the reader, to refuse or to take for a comment of one line. */
static size_t end_of_block(const source *input, size_t at, bool never_ends[BLOCKS])
{
    for (size_t kind = 0; kind < BLOCKS; kind++) {
        const bool is_alone = blocks[kind].is_alone;
        if (never_ends[kind] || !is_mark(input, at, blocks[kind].open, is_alone) ||
            !stands_apart(input, at)) {
            continue;
        }
        const bool may_span = blocks[kind].spans_freely || starts_line(input, at);
        size_t depth = 1;
        for (size_t next = at + MARK;
             next < input->size && (may_span || !is_line_end(input->bytes[next])); next++) {
            depth += is_alone && is_mark(input, next, blocks[kind].open, true) ? 1 : 0;
            if (is_mark(input, next, blocks[kind].close, is_alone) && --depth == 0) {
                return next + MARK;
            }
        }
        never_ends[kind] = true;
    }
    return at;
}

static bool has_pair(const source *input, char second, const char *firsts)
{
    const char *end = input->bytes + input->size;
    for (const char *at = input->bytes;
         at < end && (at = source_find(input, at + 1, end, second)) != NULL;) {
        if (is_one_of(at[-1], firsts)) {
            return true;
        }
    }
    return false;
}

/* If this returns NULL, it has reported the fault. */
static char *copy_of(const source *input)
{
    char *text = input->size <= source_limit() ? malloc(input->size) : NULL;
    return text != NULL || OUT_OF_MEMORY(input->name) ? memcpy(text, input->bytes, input->size)
                                                      : NULL;
}

/* ---- What PARI's gp prints around a result ---- */

/* The end of a terminal's colour code that starts here, or `at`. */
static size_t end_of_colour(const source *input, size_t at)
{
    if (!source_has(input, at, "\033[")) {
        return at;
    }
    const size_t end = input->size - cell_past(text_from(input, at + MARK), DIGITS ";").length;
    return source_has(input, end, "m") ? end + 1 : at;
}

/* gp colours its output even in a pipe. */
static bool remove_colours(source *input)
{
    if (end_of_colour(input, 0) == 0) {
        return true;
    }
    char *text = copy_of(input);
    if (text == NULL) {
        return false;
    }
    size_t size = 0;
    for (size_t at = 0; at < input->size;) {
        const size_t end = end_of_colour(input, at);
        text[size] = input->bytes[at];
        size += end == at ? 1 : 0;
        at = end == at ? at + 1 : end;
    }
    source_replace(input, text, size);
    return true;
}

/* The length of "%1 =" at the start of the line, or 0. */
static size_t result_label(text_cell line)
{
    const size_t end = cell_starts(line, "%") ? 1 + cell_digits(cell_from(line, 1)) : 0;
    return end > 1 && cell_starts(cell_from(line, end), " =") ? end + strlen(" =") : 0;
}

/* "%1 =" names a result if the text would otherwise be empty. Above numbers it starts a comment. */
static bool blank_result_label(source *input)
{
    scanner scan = scan_start(input);
    const bool is_empty = scan_peek(&scan) == '\0';
    scanner above = scan_start(input);
    above.end = scan.at;
    text_cell label = {0};
    for (text_cell line, whole; take_line(&above, &line, &whole);) {
        whole = cell_trimmed(whole);
        whole.length = result_label(whole);
        if (whole.length > 0 && is_empty && label.length > 0) {
            return FAIL_AT(input->name, whole.line, "a second result starts here; give one");
        }
        label = whole.length > 0 ? whole : label;
    }
    if (label.length == 0) {
        return true;
    }
    if (!is_empty) {
        report(input->name, label.line,
               "note: this line is taken for a comment; if it is a result, remove '%.*s'",
               (int)label.length, label.text);
        return true;
    }
    char *text = copy_of(input);
    if (text == NULL) {
        return false;
    }
    memset(text + (label.text - input->bytes), ' ', label.length);
    source_replace(input, text, input->size);
    return true;
}

bool blank_block_comments(source *input)
{
    if (!remove_colours(input) || !blank_result_label(input)) {
        return false;
    }
    if (!has_pair(input, '*', "/(") && !has_pair(input, '{', "%#")) {
        return true;
    }
    char *text = NULL;
    bool never_ends[BLOCKS] = {false};
    bool in_quotes = false;
    for (scanner scan = scan_start(input); scan.at < scan.end;) {
        size_t at = (size_t)(scan.at - scan.start);
        const size_t end = in_quotes ? at : end_of_block(input, at, never_ends);
        if (end > at && text == NULL && (text = copy_of(input)) == NULL) {
            return false;
        }
        if (end > at) {
            for (; at < end; at++) {
                text[at] = (char)(is_line_end(text[at]) ? text[at] : ' ');
            }
            scan.at = scan.start + end;
        } else if (is_line_end(*scan.at) || (!in_quotes && scan_at_comment(&scan))) {
            scan_next_line(&scan);
            in_quotes = false;
        } else {
            in_quotes = in_quotes != (*scan.at++ == '"');
        }
    }
    if (text != NULL) {
        source_replace(input, text, input->size);
    }
    return true;
}
