/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An array as a program's source or output has it: JSON, [1 -3 2], p = np.array([1, -3, 2]),
   c(1, -3, 2) or double p[] = {1, -3, 2}; This finds it among the statements. Nothing is
   evaluated, so what could change the numbers is refused. */
#include "read/readers.h"
#include "read/text/array.h"
#include "read/text/limit.h"
#include "read/variable.h"

#include <string.h>

enum { MOST_TITLES = 100, MOST_CALLS = 3 };

/* ---- What stands before the bracket ---- */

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
    ahead.written_in = (language){.declaration = cell_trimmed(cell_between(
                                      in->scan.at, name.length > 0 ? name.text : in->scan.at))};
    if (scan_peek_in_line(&ahead.scan) == '[' &&
        (name.text != in->scan.at || cell_is(name, "Out"))) {
        const char *size = ahead.scan.at + 1;
        ahead.scan.at = end_of_word(size, ahead.scan.end, STOPS);
        ahead.written_in.size = cell_between(size, ahead.scan.at);
        name = accept(&ahead, ']') ? name : none;
    }
    const char c = scan_peek_in_line(&ahead.scan);
    const bool is_arrow = c == '<' && cell_starts(rest_of_line(&ahead), "<-");
    if (name.length == 0 || (c != '=' && c != ':' && !is_arrow)) {
        return none;
    }
    ahead.written_in.declaration.length *= c == '=' ? 1 : 0;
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
        ahead.written_in.is_python =
            in->written_in.is_python ||
            (name.length > 0 && is_lower(name.text[0]) && !cell_is(name, "roots|matrix|c"));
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

/* ---- Statements ---- */

static bool close_call(parser *in)
{
    if (accept(in, ',') && peek(in) != '\0' &&
        cell_starts(rest_of_line(in), "dtype|np.|numpy.|float|complex")) {
        const text_cell name = take_name(in);
        in->written_in.dtype = accept(in, '=') ? take_item(in, STOPS) : name;
    }
    return accept(in, ')') || refuse_next(in, "its closing bracket");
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
    in->written_in.in_braces = peek(in) == '{';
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
    return ok && (!is_read || check_language(&in->written_in, &in->text->body.view));
}

/* Refuses the array that comes next if it is too long, before it is read or even skipped. */
static bool check_size(parser in, const read_options *options)
{
    bool has_call = false;
    take_calls(&in, &has_call);
    if (!accept(&in, '[') && !accept(&in, '{') && !accept(&in, '(')) {
        return true;
    }
    const bool has_rows = is_one_of(peek(&in), "[{");
    const text_cell rest = cell_between(in.scan.at, in.scan.end);
    return has_rows ? limit_brackets(in.input, options, rest) : limit_list(in.input, options, rest);
}

/* Makes the value that comes next the best, if it is the one to read so far. */
static bool offer(variable_choice *choice, text_cell name, variable_kind kind, parser value,
                  parser *best)
{
    const bool is_best = variable_offer(choice, name, kind);
    *best = is_best ? value : *best;
    return !is_best || check_size(value, choice->options);
}

/* Arrays with no names, one a line, are rows. */
static bool read_unnamed(parser *in)
{
    bool ok = read_value(in, true);
    while (ok && peek(in) == '[') {
        ok = read_row(in);
        in->text->is_wrapped = false;
    }
    return ok && (peek(in) == '\0' || refuse_next(in, "the end of the input"));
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
        if ((is_array && !offer(choice, key, VARIABLE_ARRAY, value, best)) || !skip_value(in)) {
            return false;
        }
        if (!is_array) {
            variable_offer(choice, key, in->has_numbers ? VARIABLE_NESTED : VARIABLE_OTHER);
        }
    } while (accept(in, ',') && peek(in) != '}');
    return (accept(in, '}') || refuse_next(in, "its closing bracket")) &&
           (peek(in) == '\0' || refuse_next(in, "the end of the input"));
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
            return refuse_next(in, "another array or the end of the input");
        }
        *in = value;
        if (!offer(choice, name, is_array ? VARIABLE_ARRAY : VARIABLE_OTHER, value, best) ||
            !read_value(in, false)) {
            return false;
        }
    }
    return true;
}

bool open_literal(const read_options *options, table *data)
{
    text_table *text = text_table_open(data, options, true);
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
             check_size(best, options) && read_unnamed(&best);
    }
    text_table_measure(data);
    data->columns = text->headers.count > 0 ? text->headers.count : data->columns;
    data->first_column = 0;
    return ok;
}
