/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "read/text/value.h"

#include "read/table.h"

#include <stdlib.h>
#include <string.h>

bool has_decimal_comma(text_cell cell)
{
    cell = cell_unsigned(cell);
    const size_t whole = cell_digits(cell);
    if (whole == 0 || whole == cell.length || cell.text[whole] != ',') {
        return false;
    }
    const size_t fraction = cell_digits(cell_from(cell, whole + 1));
    const text_cell rest = cell_from(cell, whole + 1 + fraction);
    if (fraction == 0 || (rest.length > 0 && !is_one_of(rest.text[0], "eEdDij+- ")) ||
        cell_has_any(rest, ".")) {
        return false;
    }
    return fraction != 3 || whole > 3 || cell.text[0] == '0' || cell_starts(rest, "e");
}

bool is_unlike_pair(text_cell cell)
{
    return has_decimal_comma(cell) &&
           (cell_starts(cell, "-0,") ||
            has_leading_zero(cell_from(cell, cell_until(cell, ",") + 1)));
}

bool is_printed_apart(text_cell re, text_cell im)
{
    return cell_last(im) == 'j' && is_signed_imaginary(im) && cell_has_any(im, ".") &&
           !has_imaginary_part(re) && cell_has_any(re, ".");
}

/* Strips brackets, and the name of a type before them. Not from (7), which in a spreadsheet is
   -7. Returns the comma of (1,2), or NULL. */
static const char *unwrap(text_cell *cell, bool decimal_comma)
{
    const size_t open = cell_until(*cell, "(");
    if (open == cell->length || cell_last(*cell) != ')') {
        return NULL;
    }
    const bool is_typed =
        open > 0 && cell_starts(*cell, "np.float|np.int|np.uint|np.complex|np.longdouble|complex");
    const text_cell inside = cell_trimmed(cell_from(cell_upto(*cell, cell->length - 1), open + 1));
    const char *comma = NULL;
    for (size_t i = 1; comma == NULL && i + 1 < inside.length; i++) {
        const bool is_decimal =
            decimal_comma && is_digit(inside.text[i - 1]) && is_digit(inside.text[i + 1]);
        comma = inside.text[i] == ',' && !is_decimal ? inside.text + i : NULL;
    }
    if (!is_typed && (open > 0 || (comma == NULL && !has_imaginary_part(inside)))) {
        return NULL;
    }
    *cell = inside;
    return comma;
}

/* Whether the blanks at `at` stand beside the sign of an imaginary part. In MATLAB 1 -2j is two
   numbers, but NumPy pads one as 1. -2.j. */
static bool pads_sum(text_cell cell, size_t at)
{
    const text_cell rest = cell_trimmed(cell_from(cell, at));
    const text_cell before = cell_trimmed(cell_upto(cell, at));
    if (rest.length < 2 || before.length == 0 || !is_one_of(cell_last(cell), "ijIJm")) {
        return false;
    }
    return is_sign(cell_last(before)) || rest.text[0] == '+' ||
           (rest.text[0] == '-' && (is_blank(rest.text[1]) || cell_has_any(rest, ".,")));
}

/* Copies the cell to `out` as the library reads it. */
static text_cell plain_form(text_cell cell, bool decimal_comma, char *out)
{
    enum { MOST_GAPS = 8 }; /* more than any number has, so the rest need no judging */
    size_t length = 0;
    size_t gaps = 0;
    for (size_t i = 0; i < cell.length; i++) {
        const char c = cell.text[i];
        const bool ends_unit = c == 'm' && i + 1 == cell.length && i > 0 && cell.text[i - 1] == 'i';
        if (is_blank(c)) {
            out[length] = ' ';
            length +=
                ++gaps <= MOST_GAPS && (pads_sum(cell, i) || cell_is(cell_from(cell, i), " I")) ? 0
                                                                                                : 1;
            i = cell.length - cell_past(cell_from(cell, i), " \t").length - 1;
        } else if (!ends_unit) {
            out[length++] = (char)(c == ',' && decimal_comma ? '.' : c);
        }
    }
    return (text_cell){out, length, cell.line, cell.gap};
}

/* 1.234 among decimal commas, and 1,234 without them, may each be over a thousand. */
static bool check_marks(const source *input, text_cell cell, bool decimal_comma)
{
    if (!cell_has_any(cell, decimal_comma ? "." : ",") || kind_of(cell) != CELL_NUMBER ||
        cell_has_any(cell, "[")) {
        return true;
    }
    if (decimal_comma) {
        return FAIL_AT(input->name, cell.line,
                       "'%s' has a point, among numbers with decimal commas; use one decimal "
                       "mark, and no thousands separators",
                       SHOWN(cell));
    }
    return FAIL_AT(input->name, cell.line,
                   "the comma in '%s' may mark thousands or be a decimal comma; remove thousands "
                   "separators, or give --decimal-comma",
                   SHOWN(cell));
}

static bool append_reworded(const source *input, text_cell re, const text_cell *im,
                            bool decimal_comma, hr_list *list)
{
    if (!check_marks(input, re, decimal_comma) ||
        (im != NULL && !check_marks(input, *im, decimal_comma))) {
        return false;
    }
    char *buffer = malloc(re.length + (im != NULL ? im->length : 0) + 1);
    if (buffer == NULL) {
        return check_status(input, HR_ENOMEM);
    }
    const text_cell plain = plain_form(re, decimal_comma, buffer);
    bool ok = false;
    if (im != NULL) {
        ok = append_cell_parts(input, plain, plain_form(*im, decimal_comma, buffer + re.length),
                               list);
    } else {
        const hr_status status = hr_list_append_text(list, plain.text, plain.length);
        ok = status == HR_OK || refuse_cell(input, re, status);
    }
    free(buffer);
    return ok;
}

bool append_value(const source *input, text_cell cell, const text_cell *im, bool decimal_comma,
                  hr_list *list)
{
    if (!decimal_comma &&
        (im != NULL ? hr_list_append_parts(list, cell.text, cell.length, im->text, im->length)
                    : hr_list_append_text(list, cell.text, cell.length)) == HR_OK) {
        return true;
    }
    const char *comma = im == NULL ? unwrap(&cell, decimal_comma) : NULL;
    if (comma == NULL) {
        return append_reworded(input, cell, im, decimal_comma, list);
    }
    const text_cell second = cell_trimmed(cell_from(cell, (size_t)(comma - cell.text) + 1));
    cell.length = (size_t)(comma - cell.text);
    return append_reworded(input, cell_trimmed(cell), &second, decimal_comma, list);
}
