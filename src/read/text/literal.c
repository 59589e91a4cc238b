/* An array as a program's source or output has it: JSON, [1 -3 2], p = np.array([1, -3, 2]),
   c(1, -3, 2) or double p[] = {1, -3, 2}; Nothing is evaluated, so what could change the numbers
   is refused. */
#include "read/readers.h"
#include "read/text/text_table.h"
#include "read/text/value.h"
#include "read/variable.h"

#include <string.h>

enum { MOST_TITLES = 100, MOST_CALLS = 3 };

static const char STOPS[] = ",;[]{})\r\n#%!";

typedef struct {
    const source *input;
    scanner scan;
    text_table *text;
    size_t ellipsis_line; /* the last that ends with "...", or 0 */
    bool wraps;           /* the last line end within the list may only have wrapped it */
    bool has_numbers;     /* a value that was skipped has held an array of them */
    bool has_row_mark;    /* a semicolon has ended a row */
} parser;

/* ---- Characters and words ---- */

static char peek(parser *in)
{
    return scan_peek(&in->scan);
}

static bool accept(parser *in, char c)
{
    const bool found = peek(in) == c;
    in->scan.at += found ? 1 : 0;
    return found;
}

static text_cell rest_of_line(const parser *in)
{
    enum { ENOUGH = 80 };
    const size_t left = (size_t)(in->scan.end - in->scan.at);
    const text_cell rest = {in->scan.at, left < ENOUGH ? left : ENOUGH, in->scan.line, GAP_NONE};
    return cell_upto(rest, cell_until(rest, "\r\n"));
}

static bool refuse(parser *in, const char *wanted)
{
    if (peek(in) == '\0') {
        return FAIL_AT(in->input->name, in->scan.line, "the array is truncated: it ends before %s",
                       wanted);
    }
    const text_cell rest = rest_of_line(in);
    const excerpt shown = excerpt_of(rest.text, rest.length);
    return FAIL_AT(in->input->name, rest.line,
                   "found '%s' in place of %s; an array holds plain numbers, and other text starts "
                   "with #",
                   shown.text, wanted);
}

static text_cell take_name(parser *in)
{
    const bool starts =
        is_letter(scan_peek_in_line(&in->scan)) || scan_peek_in_line(&in->scan) == '_';
    text_cell name = {in->scan.at, 0, in->scan.line, GAP_NONE};
    for (scanner *scan = &in->scan; starts && scan->at < scan->end; scan->at++, name.length++) {
        if (!is_letter(*scan->at) && !is_digit(*scan->at) && !is_one_of(*scan->at, "_.")) {
            break;
        }
    }
    return name;
}

/* A word, or a string without its quotes. Its text is NULL if there is neither. */
static text_cell take_item(parser *in, const char *stops)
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

/* Passes a value of any shape, matching only its brackets. */
static bool skip_value(parser *in)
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
        } else if (take_item(in, depth > 0 ? ":,;[]{})\r\n#%!" : STOPS).text == NULL) {
            return refuse(in, depth > 0 ? "its closing bracket" : "a value");
        }
    } while (depth > 0);
    return true;
}

/* ---- What stands before the bracket ---- */

/* "p =", "p :=", "p <-", "Out[1]=" or "static const double p[3] =". Returns the name, or takes
 * nothing. */
static text_cell take_assignment(parser *in)
{
    parser ahead = *in;
    text_cell name = {"", 0, in->scan.line, GAP_NONE};
    const text_cell none = name;
    for (text_cell word; (word = take_name(&ahead)).length > 0;) {
        name = word;
    }
    if (scan_peek_in_line(&ahead.scan) == '[' &&
        (name.text != in->scan.at || cell_is(name, "Out"))) {
        ahead.scan.at = end_of_word(ahead.scan.at + 1, ahead.scan.end, STOPS);
        name = accept(&ahead, ']') ? name : none;
    }
    const char c = scan_peek_in_line(&ahead.scan);
    const bool is_arrow = c == '<' && cell_starts(rest_of_line(&ahead), "<-");
    if (name.length == 0 || (c != '=' && c != ':' && !is_arrow)) {
        return none;
    }
    ahead.scan.at += is_arrow || cell_starts(rest_of_line(&ahead), ":=") ? 2 : 1;
    *in = ahead;
    return name;
}

/* Passes the type that Julia prints before an array, as in Rational{Int64}[1//2]. */
static void take_element_type(parser *in)
{
    peek(in);
    const text_cell rest = rest_of_line(in);
    const size_t bracket = cell_until(rest, "[");
    if (cell_starts(rest, "ComplexF64[|ComplexF32[|Complex{|Rational{|BigInt[|BigFloat[") &&
        bracket < rest.length && !is_blank(rest.text[bracket - 1])) {
        in->scan.at += bracket;
    }
}

/* Passes calls that keep a list as it is, highest power first, and counts their brackets. R's c(
   is the list's own bracket. */
static size_t take_calls(parser *in, bool *has_call)
{
    size_t calls = 0;
    take_element_type(in);
    for (bool known = true; known && calls < MOST_CALLS; calls += known ? 1 : 0) {
        parser ahead = *in;
        peek(&ahead);
        text_cell name = take_name(&ahead);
        for (const char *dot; (dot = memchr(name.text, '.', name.length)) != NULL;) {
            name = cell_from(name, (size_t)(dot - name.text) + 1);
        }
        known = cell_is(name, "array|asarray|matrix|tensor|poly1d|roots|c") &&
                scan_peek_in_line(&ahead.scan) == '(';
        *in = known ? ahead : *in;
        *has_call = *has_call || known;
        known = known && !cell_is(name, "c");
        in->scan.at += known ? 1 : 0;
    }
    return calls;
}

/* Whether brackets open here, with a number first in them and not a unit or a heading. */
static bool at_array(parser in)
{
    const char opener = peek(&in);
    while (accept(&in, '[') || accept(&in, '{')) {
    }
    const char c = peek(&in);
    if (opener != '(' && (!is_one_of(opener, "[{") || c == '\0' || is_one_of(c, "\"']},"))) {
        return is_one_of(opener, "[{");
    }
    in.scan.at += opener == '(' ? 1 : 0;
    const text_cell first = take_item(&in, STOPS);
    return first.text != NULL &&
           (kind_of(first) != CELL_WORD || cell_starts(first, "complex(") || cell_is(first, "i|j"));
}

/* Without a name, (1, 2) is a complex number, and only a longer list is a tuple. */
static bool at_tuple(parser in)
{
    size_t commas = 0;
    for (in.scan.at++; commas < 2 && take_item(&in, STOPS).text != NULL && accept(&in, ',');) {
        commas++;
    }
    return commas == 2;
}

static bool at_statement(parser in)
{
    bool is_marked = take_assignment(&in).length > 0;
    take_calls(&in, &is_marked);
    return at_array(in) && (is_marked || peek(&in) != '(' || at_tuple(in));
}

/* Passes any titles. False if the numbers do not come in an array. */
static bool find_statement(parser *in, text_cell *title, size_t *titles)
{
    for (*titles = 0; *titles < MOST_TITLES && peek(in) != '\0'; ++*titles) {
        if (at_statement(*in)) {
            return true;
        }
        *title = rest_of_line(in);
        if (!(is_letter(title->text[0]) || title->text[0] == '>') ||
            cell_has_any(*title, "[{,\t")) {
            return false;
        }
        scan_next_line(&in->scan);
    }
    return false;
}

static bool is_expression_in(text_cell text)
{
    return is_expression(&(source){.bytes = text.text, .size = text.length});
}

/* An expression may start with a bracket too, but has no comma or quote. After a name and "=", that
   bracket must be round. */
bool is_literal(const source *input)
{
    parser in = {.input = input, .scan = scan_start(input)};
    text_cell title;
    size_t titles = 0;
    if (!find_statement(&in, &title, &titles)) {
        return false;
    }
    const text_cell rest = {in.scan.at, (size_t)(in.scan.end - in.scan.at), 0, GAP_NONE};
    const bool is_named = take_assignment(&in).length > 0;
    if (is_named && peek(&in) == '(') {
        return !is_expression_in(cell_from(rest, (size_t)(in.scan.at - rest.text)));
    }
    return cell_has_any(rest, is_named ? ",\"=" : ",\"") || !is_expression_in(rest);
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
                return refuse(in, "a number or its closing bracket");
            }
            if (item.length == 0 || cell_is(item, "...")) {
                return refuse_cell(in->input, item, HR_ESYNTAX);
            }
            join_padded(in, &item, gap == GAP_MARK);
            item.length -= suffix_length(item);
            item.gap = gap;
            if (!rows_add(&in->text->body.view, item)) {
                return false;
            }
            gap = GAP_BLANK;
        }
    }
}

static bool take_key(parser *in, text_cell *key)
{
    *key = take_item(in, ":,{}[]\r\n");
    return (key->text != NULL && accept(in, ':')) || refuse(in, "a key and a colon");
}

/* An object as a row. The first one's keys name the columns. */
static bool read_record(parser *in)
{
    cell_rows *body = &in->text->body.view;
    cell_rows *headers = &in->text->headers;
    const bool is_first = body->rows == 0;
    const size_t start = body->count;
    const text_cell empty = {"", 0, in->scan.line, GAP_MARK};
    for (size_t i = 0; i < headers->count; i++) {
        if (!rows_add(body, (text_cell){"", 0, empty.line, i == 0 ? GAP_NONE : GAP_MARK})) {
            return false;
        }
    }
    do {
        text_cell key;
        if (!take_key(in, &key)) {
            return false;
        }
        size_t column = 0;
        while (column < headers->count && !cell_equals(headers->cells[column], key)) {
            column++;
        }
        if (column == headers->count && is_first &&
            !(rows_add(headers, key) && rows_add(body, empty))) {
            return false;
        }
        if (column == headers->count || body->cells[start + column].length > 0) {
            return FAIL_AT(in->input->name, key.line,
                           "the objects must all have the same keys, once each");
        }
        const bool is_nested = is_one_of(peek(in), "[{");
        text_cell value =
            is_nested ? (text_cell){in->scan.at, 1, key.line, GAP_MARK} : take_item(in, STOPS);
        if (is_nested ? !skip_value(in) : value.text == NULL && !refuse(in, "a value")) {
            return false;
        }
        value.gap = column == 0 ? GAP_NONE : GAP_MARK;
        body->cells[start + column] = value;
    } while (accept(in, ',') && peek(in) != '}');
    return accept(in, '}') || refuse(in, "its closing bracket");
}

static bool at_object(parser in)
{
    return accept(&in, '{') && is_one_of(peek(&in), "\"'") && take_item(&in, STOPS).text != NULL &&
           accept(&in, ':');
}

static bool read_row(parser *in, bool is_record)
{
    const char opener = peek(in);
    const size_t rows = in->text->body.view.rows;
    if (!is_one_of(opener, "[{") || at_object(*in) != is_record) {
        return cell_starts(rest_of_line(in), "...")
                   ? refuse_cell(in->input, (text_cell){"...", 3, in->scan.line, GAP_NONE},
                                 HR_ESYNTAX)
                   : refuse(in, "another row or its closing bracket");
    }
    in->scan.at++;
    return (is_record ? read_record(in) : read_items(in, closer_of(opener), true)) &&
           (in->text->body.view.rows > rows ||
            FAIL_AT(in->input->name, in->scan.line, "an empty row; remove it"));
}

/* 1.5+2.j: how NumPy prints a complex number that needs no padding. */
static bool is_printed_whole(text_cell cell)
{
    return cell.length > 2 && cell_last(cell) == 'j' && cell_has_any(cell, ".") &&
           !is_unsigned_imaginary(cell_unsigned(cell));
}

static bool is_printed_in_halves(const cell_rows *body, size_t i)
{
    const text_cell re = body->cells[i];
    const text_cell im = i + 1 < body->count ? body->cells[i + 1] : (text_cell){.gap = GAP_NONE};
    return im.gap == GAP_BLANK && im.line == re.line && is_printed_apart(re, im);
}

/* NumPy's print pads as in [0.25+1.j 1.  -2.j]: all the numbers are complex, and the widest has no
   padding. Returns whether this is such a list, whose halves it then joins. */
static bool join_printed(cell_rows *body)
{
    bool has_whole = false;
    for (size_t i = 0; i < body->count; i++) {
        const bool is_whole = is_printed_whole(body->cells[i]);
        if (!is_whole && !is_printed_in_halves(body, i++)) {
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

static bool read_array(parser *in)
{
    const char opener = peek(in);
    if (!is_one_of(opener, "([{")) {
        return refuse(in, "an array");
    }
    in->scan.at++;
    if (!is_one_of(peek(in), "[{")) {
        const bool ok = read_items(in, closer_of(opener), false);
        in->wraps =
            ok && ((!in->has_row_mark && join_printed(&in->text->body.view)) || is_wrapped(in));
        return ok;
    }
    const bool is_record = at_object(*in);
    while (!accept(in, closer_of(opener))) {
        if (!read_row(in, is_record)) {
            return false;
        }
        accept(in, ',');
    }
    in->text->has_names = is_record;
    if (!is_record) {
        join_printed(&in->text->body.view);
    }
    return true;
}

/* ---- Statements ---- */

static bool close_call(parser *in)
{
    if (accept(in, ',') && peek(in) != '\0' &&
        cell_starts(rest_of_line(in), "dtype|np.|numpy.|float|complex")) {
        take_name(in);
        if (accept(in, '=')) {
            take_item(in, STOPS);
        }
    }
    return accept(in, ')') || refuse(in, "its closing bracket");
}

/* MATLAB's ' conjugates as it transposes. Its .' and PARI's ~ do not. */
static bool read_transposition(parser *in, bool is_read)
{
    const bool conjugates = cell_starts(rest_of_line(in), "'");
    const bool is_dotted = cell_starts(rest_of_line(in), ".'");
    if (!conjugates && !is_dotted && !cell_starts(rest_of_line(in), "~")) {
        return true;
    }
    in->scan.at += is_dotted ? 2 : 1;
    const cell_rows *body = &in->text->body.view;
    bool changes = body->rows > 1 && body->count > body->rows;
    for (size_t i = 0; conjugates && i < body->count; i++) {
        changes = changes || has_imaginary_part(body->cells[i]);
    }
    return !(is_read && changes) || FAIL_AT(in->input->name, in->scan.line,
                                            "the transposition of a matrix or of complex numbers "
                                            "changes them; write out the result");
}

/* What follows the name. MATLAB continues a line with "...", and NumPy leaves numbers out with it;
   only a closing semicolon tells them apart. */
static bool read_value(parser *in, bool is_read)
{
    bool has_call = false;
    size_t calls = take_calls(in, &has_call);
    bool ok = (is_read ? read_array(in) : skip_value(in)) && read_transposition(in, is_read);
    for (; ok && calls > 0; calls--) {
        ok = close_call(in);
    }
    if (ok && !accept(in, ';') && in->ellipsis_line > 0) {
        return FAIL_AT(
            in->input->name, in->ellipsis_line,
            "'...' may mean that NumPy left numbers out; save the array with numpy.save, "
            "or if this continues a MATLAB line, end the array with ];");
    }
    return ok;
}

/* Arrays with no names, one a line, are rows. */
static bool read_unnamed(parser *in)
{
    bool ok = read_value(in, true);
    while (ok && peek(in) == '[') {
        ok = read_row(in, false);
        in->wraps = false;
    }
    return ok && (peek(in) == '\0' || refuse(in, "the end of the input"));
}

static bool find_member(parser *in, variable_choice *choice, parser *best)
{
    accept(in, '{');
    do {
        text_cell key;
        if (!take_key(in, &key)) {
            return false;
        }
        const bool is_array = peek(in) == '[' && at_array(*in);
        const parser value = *in;
        in->has_numbers = false;
        if (!skip_value(in)) {
            return false;
        }
        const variable_kind other = in->has_numbers ? VARIABLE_NESTED : VARIABLE_OTHER;
        *best = variable_offer(choice, key, is_array ? VARIABLE_ARRAY : other) ? value : *best;
    } while (accept(in, ',') && peek(in) != '}');
    return (accept(in, '}') || refuse(in, "its closing bracket")) &&
           (peek(in) == '\0' || refuse(in, "the end of the input"));
}

static bool find_assignment(parser *in, variable_choice *choice, parser *best)
{
    while (peek(in) != '\0') {
        parser value = *in;
        const text_cell name = take_assignment(&value);
        parser ahead = value;
        const bool is_array = at_statement(*in);
        if (name.length == 0 || (!is_array && !is_one_of(peek(&ahead), "\"'") &&
                                 kind_of(take_item(&ahead, STOPS)) != CELL_NUMBER)) {
            return refuse(in, "another array or the end of the input");
        }
        *best = variable_offer(choice, name, is_array ? VARIABLE_ARRAY : VARIABLE_OTHER) ? value
                                                                                         : *best;
        *in = value;
        if (!read_value(in, false)) {
            return false;
        }
    }
    return true;
}

bool open_literal(const read_options *options, table *data)
{
    text_table *text = text_table_open(data, &(read_options){0});
    parser in = {.input = data->input, .scan = scan_start(data->input), .text = text};
    if (text == NULL || !find_statement(&in, &text->title, &text->titles)) {
        return false;
    }
    parser best = in;
    variable_choice choice = {.input = data->input, .options = options};
    const bool has_names = take_assignment(&best).length > 0;
    bool ok = false;
    if (has_names || at_object(in)) {
        ok =
            (has_names ? find_assignment(&in, &choice, &best) : find_member(&in, &choice, &best)) &&
            variable_settle(&choice) && read_value(&best, true);
    } else {
        ok = (options->variable == NULL ||
              FAIL(data->input->name, "the array has no name; leave out --variable")) &&
             read_unnamed(&best);
    }
    text->is_wrapped = best.wraps;
    text->is_array = true;
    text_table_measure(data);
    data->columns = text->headers.count > 0 ? text->headers.count : data->columns;
    data->first_column = 0;
    return ok;
}
