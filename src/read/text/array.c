/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "read/text/array.h"

#include "read/text/value.h"

#include <stdlib.h>
#include <string.h>

/* ---- Characters and words ---- */

text_cell rest_of_line(const parser *in)
{
    enum { ENOUGH = 80 };
    const size_t left = (size_t)(in->scan.end - in->scan.at);
    const text_cell rest = {in->scan.at, left < ENOUGH ? left : ENOUGH, in->scan.line, GAP_NONE};
    return cell_upto(rest, cell_until(rest, "\r\n"));
}

bool refuse_next(parser *in, const char *wanted)
{
    if (peek(in) == '\0') {
        return FAIL_AT(in->input->name, in->scan.line, "the array is truncated: it ends before %s",
                       wanted);
    }
    const text_cell rest = rest_of_line(in);
    return FAIL_AT(in->input->name, rest.line,
                   "found '%s' in place of %s; an array holds plain numbers, and other text starts "
                   "with #",
                   SHOWN(rest), wanted);
}

text_cell take_item(parser *in, const char *stops)
{
    scanner *scan = &in->scan;
    const char first = peek(in);
    text_cell item = {scan->at, 0, scan->line, GAP_MARK};
    if (first != '"' && first != '\'') {
        scan->at = end_of_word(scan->at, scan->end, stops);
        if (scan->at > item.text && scan->at < scan->end && is_one_of(*scan->at, "#%!") &&
            !scan_at_comment(scan)) {
            scan->at++;
        }
        item.length = (size_t)(scan->at - item.text);
        item.text = item.length > 0 ? item.text : NULL;
        return item;
    }
    for (const char *at = ++item.text; at < scan->end && !is_line_end(*at); at++) {
        if (*at == first) {
            item.length = (size_t)(at - item.text);
            scan->at = at + 1;
            return cell_trimmed(item);
        }
        at += *at == '\\' && at + 1 < scan->end ? 1 : 0;
    }
    return (text_cell){0};
}

static char closer_of(char opener)
{
    return (char)(opener == '(' ? ')' : opener + (']' - '['));
}

bool skip_value(parser *in)
{
    size_t depth = 0;
    do {
        const char c = peek(in);
        const bool opens = is_one_of(c, "([{");
        const bool closes = depth > 0 && is_one_of(c, ")]}");
        if (opens || closes || (depth > 0 && is_one_of(c, ",;:"))) {
            depth = opens ? depth + 1 : depth - (closes ? 1 : 0);
            in->scan.at++;
            in->has_numbers =
                in->has_numbers || (c == '[' && (is_digit(peek(in)) || is_sign(peek(in))));
        } else if (take_item(in, depth > 0 ? ":" STOPS : STOPS).text == NULL) {
            return refuse_next(in, depth > 0 ? "its closing bracket" : "a value");
        }
    } while (depth > 0);
    return true;
}

/* ---- Lists ---- */

/* In a list with commas, NumPy pads one number as 1. +2.j, and Mathematica writes 2 I. */
static void join_padded(parser *in, text_cell *item, bool after_comma)
{
    if (!is_one_of(scan_peek_in_line(&in->scan), "+-I") || has_imaginary_part(*item)) {
        return;
    }
    parser ahead = *in;
    const text_cell part = take_item(&ahead, STOPS);
    if (part.text != NULL && (cell_is(part, "I") || is_signed_imaginary(part)) &&
        (after_comma || scan_peek_in_line(&ahead.scan) == ',')) {
        item->length = (size_t)(part.text - item->text) + part.length;
        *in = ahead;
    }
}

/* Of the type in C's 1.5f or 2UL, and R's 2L. */
static size_t suffix_length(text_cell item)
{
    size_t at = item.length;
    while (at > 1 && item.length - at < strlen("ULL") && is_one_of(item.text[at - 1], "fFlLuU")) {
        at--;
    }
    return at < item.length && kind_of(cell_upto(item, at)) == CELL_NUMBER ? item.length - at : 0;
}

static bool pass_continuation(parser *in)
{
    if (scan_peek_in_line(&in->scan) != '.' || !cell_starts(rest_of_line(in), "...")) {
        return false;
    }
    parser ahead = *in;
    ahead.scan.at += strlen("...");
    if (scan_peek_in_line(&ahead.scan) != '\n') {
        return false;
    }
    ahead.ellipsis_line = ahead.scan.line;
    scan_next_line(&ahead.scan);
    *in = ahead;
    return true;
}

/* The numbers up to `closer`. A semicolon starts a row; so does a new line, unless it follows a
   comma or the list is itself a row. */
static bool read_items(parser *in, char closer, bool is_row)
{
    gap_kind gap = GAP_NONE;
    for (;;) {
        if (pass_continuation(in)) {
            continue;
        }
        const char c = scan_peek_in_line(&in->scan);
        if (c == '\n' && cell_starts(rest_of_line(in), "#if |#ifdef|#ifndef|#else|#endif")) {
            return FAIL_AT(
                in->input->name, in->scan.line,
                "the preprocessor chooses among these numbers; keep only those that are meant");
        }
        if (c == '\n') {
            scan_next_line(&in->scan);
            gap = gap == GAP_BLANK && !is_row && peek(in) != ',' ? GAP_NONE : gap;
        } else if (c == closer) {
            in->scan.at++;
            return true;
        } else if ((c == ',' && gap == GAP_BLANK) || (c == ';' && !is_row && gap != GAP_NONE)) {
            in->scan.at++;
            in->has_row_mark = in->has_row_mark || c == ';';
            gap = c == ',' ? GAP_MARK : GAP_NONE;
        } else {
            text_cell item = c == ',' || c == ';' ? (text_cell){"", 0, in->scan.line, gap}
                                                  : take_item(in, STOPS);
            if (item.text == NULL) {
                return refuse_next(in, "a number or its closing bracket");
            }
            if (item.length == 0 || cell_is(item, "...")) {
                return refuse_cell(in->input, item, HR_ESYNTAX);
            }
            join_padded(in, &item, gap == GAP_MARK);
            const size_t suffix = suffix_length(item);
            in->written_in.has_suffix = in->written_in.has_suffix || suffix > 0;
            item.length -= suffix;
            item.gap = gap;
            if (!rows_add(&in->text->body.view, item)) {
                return false;
            }
            gap = GAP_BLANK;
        }
    }
}

static bool refuse_row(parser *in)
{
    return cell_starts(rest_of_line(in), "...")
               ? refuse_cell(in->input, cell_upto(rest_of_line(in), strlen("...")), HR_ESYNTAX)
               : refuse_next(in, "another row or its closing bracket");
}

bool read_row(parser *in)
{
    const char opener = peek(in);
    const size_t rows = in->text->body.view.rows;
    if (!is_one_of(opener, "[{") || at_object(*in)) {
        return refuse_row(in);
    }
    in->scan.at++;
    return read_items(in, closer_of(opener), true) &&
           (in->text->body.view.rows > rows ||
            FAIL_AT(in->input->name, in->scan.line, "an empty row; remove it"));
}

/* ---- Objects as rows ---- */

bool take_key(parser *in, text_cell *key)
{
    *key = take_item(in, ":,{}[]\r\n");
    return (key->text != NULL && accept(in, ':')) || refuse_next(in, "a key and a colon");
}

bool at_object(parser in)
{
    return accept(&in, '{') && is_one_of(peek(&in), "\"'") && take_item(&in, STOPS).text != NULL &&
           accept(&in, ':');
}

/* The keys of the first object, sorted, so that a wide table is read in linear time. */
typedef struct {
    text_cell key;
    size_t column;
} key_entry;

static int compare_keys(const void *first, const void *second)
{
    const text_cell a = ((const key_entry *)first)->key, b = ((const key_entry *)second)->key;
    return a.length == b.length ? memcmp(a.text, b.text, a.length) : (a.length < b.length ? -1 : 1);
}

static bool refuse_keys(const parser *in, size_t line)
{
    return FAIL_AT(in->input->name, line, "the objects must all have the same keys, once each");
}

static bool sort_keys(const parser *in, key_entry **keys)
{
    const cell_rows *headers = &in->text->headers;
    key_entry *sorted = *keys = calloc(headers->count, sizeof *sorted);
    if (sorted == NULL) {
        return OUT_OF_MEMORY(in->input->name);
    }
    for (size_t i = 0; i < headers->count; i++) {
        sorted[i] = (key_entry){headers->cells[i], i};
    }
    qsort(sorted, headers->count, sizeof *sorted, compare_keys);
    for (size_t i = 1; i < headers->count; i++) {
        if (cell_equals(sorted[i - 1].key, sorted[i].key)) {
            return refuse_keys(in, sorted[i].key.line);
        }
    }
    return true;
}

/* The first object has no keys to go by, and its own name the columns. A key that a later one
   lacks leaves an empty cell, as long as the cells do not far outnumber the characters. */
static bool read_record(parser *in, const key_entry *keys)
{
    enum { SPARE_CELLS = 1 << 22 };
    cell_rows *body = &in->text->body.view;
    cell_rows *headers = &in->text->headers;
    const size_t start = body->count;
    const text_cell empty = {"", 0, in->scan.line, GAP_MARK};
    bool ok = start <= in->input->size + SPARE_CELLS || refuse_keys(in, empty.line);
    for (size_t i = 0; ok && i < headers->count; i++) {
        ok = rows_add(body, (text_cell){"", 0, empty.line, i == 0 ? GAP_NONE : GAP_MARK});
    }
    do {
        text_cell key;
        if (!ok || !take_key(in, &key) ||
            (keys == NULL && !(rows_add(headers, key) && rows_add(body, empty)))) {
            return false;
        }
        const key_entry wanted = {key, headers->count - 1};
        const key_entry *found =
            keys != NULL ? bsearch(&wanted, keys, headers->count, sizeof *keys, compare_keys)
                         : &wanted;
        if (found == NULL || body->cells[start + found->column].length > 0) {
            return refuse_keys(in, key.line);
        }
        const bool is_nested = is_one_of(peek(in), "[{");
        text_cell value =
            is_nested ? (text_cell){in->scan.at, 1, key.line, GAP_MARK} : take_item(in, STOPS);
        if (is_nested ? !skip_value(in) : value.text == NULL && !refuse_next(in, "a value")) {
            return false;
        }
        value.gap = found->column == 0 ? GAP_NONE : GAP_MARK;
        body->cells[start + found->column] = value;
    } while (accept(in, ',') && peek(in) != '}');
    return accept(in, '}') || refuse_next(in, "its closing bracket");
}

static bool read_records(parser *in, char closer)
{
    key_entry *keys = NULL;
    bool ok = in->text->has_names = true;
    while (ok && !accept(in, closer)) {
        ok = (at_object(*in) || refuse_row(in)) && accept(in, '{') && read_record(in, keys) &&
             (keys != NULL || sort_keys(in, &keys));
        accept(in, ',');
    }
    free(keys);
    return ok;
}

/* ---- A whole array ---- */

/* 1.5+2.j: how NumPy prints a complex number that needs no padding. */
static bool is_printed_whole(text_cell cell)
{
    return cell.length > 2 && cell_last(cell) == 'j' && cell_has_any(cell, ".") &&
           !is_unsigned_imaginary(cell_unsigned(cell));
}

/* NumPy's print pads as in [0.25+1.j 1.  -2.j]: all the numbers are complex, and the widest has no
   padding. Returns whether this is such a list, whose halves it then joins. */
static bool join_printed(cell_rows *body)
{
    bool has_whole = false;
    for (size_t i = 0; i < body->count; i++) {
        const bool is_whole = is_printed_whole(body->cells[i]);
        const text_cell *im = is_whole ? NULL : &body->cells[++i];
        if (im != NULL && (i == body->count || im->gap != GAP_BLANK || im->line != im[-1].line ||
                           !is_printed_apart(im[-1], *im))) {
            return false;
        }
        has_whole = has_whole || is_whole;
    }
    if (!has_whole) {
        return false;
    }
    size_t count = 0;
    body->rows = 0;
    for (size_t i = 0; i < body->count; i++) {
        text_cell cell = body->cells[i];
        if (!is_printed_whole(cell)) {
            i++;
            cell.length = (size_t)(body->cells[i].text - cell.text) + body->cells[i].length;
        }
        if (cell.gap == GAP_NONE) {
            body->starts[body->rows++] = count;
        }
        body->cells[count++] = cell;
    }
    body->count = count;
    return true;
}

/* Lines of numbers between brackets are a matrix in MATLAB and one list in NumPy. They cannot be
   a matrix if they differ in length, as a wrapped list's last line mostly does. */
static bool is_wrapped(const parser *in)
{
    const cell_rows *body = &in->text->body.view;
    if (in->has_row_mark || body->rows < 2) {
        return false;
    }
    const size_t width = row_at(body, 0).count;
    return body->count < body->rows * width && body->count > (body->rows - 1) * width &&
           row_at(body, body->rows - 1).count == body->count % width;
}

bool read_array(parser *in)
{
    const char opener = peek(in);
    if (!is_one_of(opener, "([{")) {
        return refuse_next(in, "an array");
    }
    in->scan.at++;
    if (!is_one_of(peek(in), "[{")) {
        const bool ok = read_items(in, closer_of(opener), false);
        in->text->is_wrapped =
            ok && ((!in->has_row_mark && join_printed(&in->text->body.view)) || is_wrapped(in));
        return ok;
    }
    if (at_object(*in)) {
        return read_records(in, closer_of(opener));
    }
    while (!accept(in, closer_of(opener))) {
        if (!read_row(in)) {
            return false;
        }
        accept(in, ',');
    }
    join_printed(&in->text->body.view);
    return true;
}
