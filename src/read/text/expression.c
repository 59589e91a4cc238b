/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A polynomial written out, as x^3 - 2x + 1/3. The library reads it; this tells it from a list. */
#include "cli/message.h"
#include "read/readers.h"
#include "read/text/cell.h"

#include <string.h>

static bool looks_like_number(text_cell cell)
{
    return cell_has_any(cell, DIGITS) && !has_variable(cell);
}

/* The second half of PARI's 1.0 E-7. */
static bool is_exponent(text_cell cell)
{
    return cell_starts(cell, "E-") && looks_like_number(cell_from(cell, 1));
}

/* No expression has a comma or a semicolon between numbers, or a line that starts with a bare
   number and does not follow an operator. */
static bool shows_table(text_cell before, text_cell cell)
{
    if (before.length == 0 || cell.length == 0 || !looks_like_number(cell)) {
        return false;
    }
    if (cell.gap != GAP_NONE) {
        return cell.gap != GAP_BLANK && (looks_like_number(before) || is_exponent(before));
    }
    return cell_has_any(cell, ";\"") ||
           (is_digit(cell.text[0]) && !is_one_of(cell_last(before), "+-*/^([{\x97\xB7"));
}

static bool has_word(text_cell cell)
{
    for (size_t i = 1; i < cell.length; i++) {
        if (is_letter(cell.text[i - 1]) && is_letter(cell.text[i])) {
            return true;
        }
    }
    return false;
}

/* "value", "1 two" and "1 O" would pass for products. With no operator but signs in front of cells,
   which a list has too, the variable must be one letter, and each cell a term of its own. */
static bool is_plain_sum(const source *input)
{
    scanner scan = scan_start(input);
    bool plain = true;
    size_t cells = 0;
    for (text_cell cell; scan_cell(&scan, &cell); cells++) {
        if (cell.length == 0) {
            continue;
        }
        const text_cell rest = cell_from(cell, 1);
        /* 2x=3 and x==3, unlike the list p=3. */
        const bool is_equation = cells == 0 && cell_starts(cell_from(cell, cell_until(cell, "=")),
                                                           is_letter(cell.text[0]) ? "==" : "=");
        const bool is_signed = !is_letter(cell.text[0]) && !is_one_of(cell.text[0], DIGITS ".");
        if (cell_has_any(cell, "^*([{\xC2\xC3\xE2") ||
            (has_variable(cell) && cell_has_any(rest, "+-/")) || is_equation ||
            (is_signed && rest.length == 0)) {
            return true;
        }
        plain = plain && !has_word(cell) && (cells == 0 || is_signed);
    }
    return plain && (input->is_inline || cells > 1);
}

/* An expression has a variable. But a list with a title or a slip has one too, and "1 -3 x" must
   not pass for 1 - 3x: so numbers that follow each other, or a title, make a list, unless a power
   or a product has come first. */
static bool is_formula(const source *input)
{
    scanner scan = scan_start(input);
    bool variable = false;
    bool operation = false;
    bool digits = false;
    bool after_number = false;
    for (text_cell before = {0}, cell; scan_cell(&scan, &cell); before = cell) {
        if ((cell_has_any(cell, "#\"") && !(variable && operation)) || shows_table(before, cell) ||
            cell_ends(cell, "]~")) {
            return false;
        }
        operation = operation || cell_has_any(cell, "^*");
        const bool is_number = looks_like_number(cell);
        const bool starts_row = cell.gap == GAP_NONE && cell.length > 0;
        const bool after_title = starts_row && variable && !digits;
        const bool in_column = starts_row && after_number && strchr("+-/)", cell.text[0]) == NULL;
        if (!operation && (in_column || cell.gap > GAP_BLANK || cell_has_any(cell, ";") ||
                           (is_number && (after_number || after_title)))) {
            return false;
        }
        variable = variable || has_variable(cell);
        digits = digits || cell_has_any(cell, DIGITS);
        after_number = is_number;
    }
    return variable && is_plain_sum(input);
}

/* From the first cell to the last. */
static text_cell without_comments(const source *input)
{
    scanner scan = scan_start(input);
    text_cell first = {.text = scan.at};
    scan_cell(&scan, &first);
    for (text_cell cell; scan_cell(&scan, &cell);) {
        first.length = (size_t)(cell.text - first.text) + cell.length;
    }
    return first;
}

/* "p =" on a line of its own looks like a title, and a closing semicolon like a separator. So what
   stands between them is judged by itself too. */
bool is_expression(const source *input)
{
    enum { LONGEST_LABEL = 80 };
    scanner scan = scan_start(input);
    scan_peek(&scan);
    const char *at = scan.at;
    while (at < scan.end && at - scan.at < LONGEST_LABEL && !is_one_of(*at, "=#%!/\r\n")) {
        at++;
    }
    at = at < scan.end && *at == '=' ? at + 1 : scan.at;
    const char *end = scan.end;
    while (end > at && (is_blank(end[-1]) || is_line_end(end[-1]))) {
        end--;
    }
    end -= end > at && end[-1] == ';' ? 1 : 0;
    return is_formula(input) ||
           is_formula(
               &(source){.bytes = at, .size = (size_t)(end - at), .is_inline = input->is_inline});
}

/* Names the line, the column in characters, and what stands there. */
static bool refuse_at(const source *input, const char *place, const char *cause)
{
    scanner line = scan_start(input);
    for (scanner next = line; next.at <= place && next.at < next.end; scan_next_line(&next)) {
        line = next;
    }
    size_t column = 1;
    for (const char *at = line.at; at < place; at++) {
        column += ((unsigned char)*at & 0xC0U) != 0x80U ? 1 : 0;
    }
    const excerpt shown = excerpt_of(place, cell_until(cell_between(place, line.end), "\r\n"));
    return FAIL_AT(input->name, line.line, "column %zu of the expression, at '%s': %s", column,
                   shown.text, cause);
}

/* The marks in 1 // 2 and x != 1 start comments, and PARI's 1.0 E-7 has the variable E if the text
   has no other. */
static void note_doubts(const source *input)
{
    scanner scan = scan_start(input);
    text_cell last = {.text = scan.at};
    bool only_exponents = true;
    for (text_cell cell; scan_cell(&scan, &cell); last = cell) {
        only_exponents = only_exponents &&
                         (!has_variable(cell) || (is_exponent(cell) && cell_has_any(last, ".")));
    }
    if (only_exponents) {
        report(input->name, 0,
               "note: E is taken for the variable; if it marks an exponent, remove the space");
    }
    const text_cell rest = cell_trimmed(cell_between(last.text + last.length, scan.end));
    if (cell_starts(rest, "//") && kind_of(cell_from(rest, 2)) != CELL_WORD) {
        report(input->name, last.line,
               "note: // after a space starts a comment; write a fraction as 1//2");
    }
    if (cell_starts(rest, "!=")) {
        report(input->name, last.line, "note: ! starts a comment; an inequality is not read");
    }
}

/* The library knows no comment but #, so it gets the text from the first cell to the last. */
bool read_expression(const source *input, double seconds, hr_poly **poly)
{
    const text_cell text = without_comments(input);
    size_t offset = 0;
    const char *cause = NULL;
    hr_options *options = hr_options_new();
    if (options == NULL) {
        return OUT_OF_MEMORY(input->name);
    }
    hr_options_set_time_limit(options, seconds);
    const hr_status status = hr_expand(text.text, text.length, options, poly, &offset, &cause);
    hr_options_free(options);
    if (status != HR_OK) {
        return refuse_at(input, text.text + offset, cause);
    }
    note_doubts(input);
    if (hr_poly_is_numerator(*poly)) {
        report(input->name, 0,
               "note: the expression divides by its variable, so all results are for its numerator "
               "in lowest terms, of degree %zu, which has the same zeros but not the same values",
               hr_poly_degree(*poly));
    }
    return true;
}
