/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "read/text/cell.h"

#include "cli/message.h"
#include "read/table.h"

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool matches(text_cell cell, const char *words, bool is_whole)
{
    for (const char *at = words;; at++) {
        size_t same = 0;
        while (
            same < cell.length && *at != '|' && *at != '\0' &&
            (cell.text[same] == *at || (is_letter(*at) && (cell.text[same] ^ *at) == 'a' - 'A'))) {
            same++;
            at++;
        }
        if ((*at == '|' || *at == '\0') && (!is_whole || same == cell.length)) {
            return true;
        }
        if ((at = strchr(at, '|')) == NULL) {
            return false;
        }
    }
}

bool cell_is(text_cell cell, const char *words)
{
    return matches(cell, words, true);
}

bool cell_starts(text_cell cell, const char *words)
{
    return matches(cell, words, false);
}

bool cell_ends(text_cell cell, const char *word)
{
    return cell.length >= strlen(word) &&
           cell_is(cell_from(cell, cell.length - strlen(word)), word);
}

size_t cell_find(text_cell cell, const char *words)
{
    size_t at = 0;
    while (at < cell.length && !((is_letter(cell.text[at]) || is_one_of(cell.text[at], words)) &&
                                 cell_starts(cell_from(cell, at), words))) {
        at++;
    }
    return at;
}

bool cell_equals(text_cell a, text_cell b)
{
    return a.length == b.length && memcmp(a.text, b.text, a.length) == 0;
}

size_t cell_digits(text_cell cell)
{
    size_t at = 0;
    while (at < cell.length && is_digit(cell.text[at])) {
        at++;
    }
    return at;
}

bool is_digits(text_cell cell)
{
    return cell.length > 0 && cell_digits(cell) == cell.length;
}

bool cell_has_any(text_cell cell, const char *characters)
{
    enum { LONG = 64 };
    while (cell.length > LONG && *characters != '\0' &&
           memchr(cell.text, *characters, cell.length) == NULL) {
        characters++;
    }
    return *characters != '\0' &&
           (cell.length > LONG || cell_until(cell, characters) < cell.length);
}

bool cell_count(text_cell cell, size_t *count)
{
    size_t value = 0;
    for (size_t i = 0; i < cell.length; i++) {
        if (!is_digit(cell.text[i])) {
            return false;
        }
        value = value < SIZE_MAX / 10 ? (10 * value) + (size_t)(cell.text[i] - '0') : SIZE_MAX;
    }
    *count = cell.length > 0 ? value : *count;
    return cell.length > 0;
}

bool cell_whole(text_cell cell, size_t *count)
{
    char text[32] = "";
    if (cell_count(cell, count)) {
        return true;
    }
    for (size_t i = 0; cell.length < sizeof text && i < cell.length; i++) {
        text[i] = (char)(cell.text[i] == ',' ? '.' : cell.text[i]);
    }
    char *end = NULL;
    const double value = strtod(text, &end);
    const bool is_whole =
        is_digit(text[0]) && *end == '\0' && value <= UINT32_MAX && value == floor(value);
    *count = is_whole ? (size_t)value : *count;
    return is_whole;
}

bool has_imaginary_part(text_cell cell)
{
    return is_one_of(cell_last(cell), "ijIJ)");
}

bool is_unsigned_imaginary(text_cell cell)
{
    if (cell.length < 2 || !is_one_of(cell_last(cell), "ijIJ") || is_sign(cell.text[0])) {
        return false;
    }
    for (size_t i = 1; i < cell.length; i++) {
        if (is_sign(cell.text[i]) && strchr("eEdD^", cell.text[i - 1]) == NULL) {
            return false;
        }
    }
    return true;
}

/* Latin, or the first byte of a Greek letter in UTF-8. */
static bool starts_letter(char c)
{
    return is_letter(c) || c == '\xCE' || c == '\xCF';
}

/* Whether a number may have these letters. An e or d after a digit may be a damaged exponent. */
static bool suits_number(text_cell word, bool follows_digit)
{
    return (follows_digit && cell_is(word, "im|e|d")) ||
           cell_is(cell_upto(word, word.length - (has_imaginary_part(word) ? 1 : 0)),
                   "|nan|inf|infinity");
}

bool has_variable(text_cell cell)
{
    for (size_t at = 0; at < cell.length; at++) {
        text_cell word = {.text = cell.text + at};
        while (at + word.length < cell.length && starts_letter(word.text[word.length])) {
            word.length++;
        }
        if (word.length > 0 &&
            !suits_number(word, at > 0 && (is_digit(word.text[-1]) || word.text[-1] == '.'))) {
            return true;
        }
        at += word.length;
    }
    return false;
}

cell_kind kind_of(text_cell cell)
{
    const text_cell bare = cell_past(cell, "+-([{'\" ");
    size_t at = cell.length - bare.length;
    if (cell_digits(bare) == 0 &&
        cell_is(bare, "nan|inf|infinity|na|n/a|n.a.|<na>|null|none|missing|true|false|?|...")) {
        return CELL_MISSING;
    }
    at += at < cell.length && is_one_of(cell.text[at], ".,") ? 1 : 0;
    if (at < cell.length && is_digit(cell.text[at])) {
        return has_variable(cell) ? CELL_MIXED : CELL_NUMBER;
    }
    if (cell.length == 0) {
        return CELL_EMPTY;
    }
    const bool is_unit = at + 1 == cell.length && at > 0 && is_sign(cell.text[0]) &&
                         is_one_of(cell.text[at], "ijIJ");
    if (is_unit || cell_starts(cell, "np.")) {
        return CELL_NUMBER;
    }
    return cell.text[0] == '#' ? CELL_MISSING : CELL_WORD;
}

static const char *syntax_advice(text_cell cell)
{
    static const struct {
        const char *signs;
        const char *advice;
    } cases[] = {
        {"^*", "a list holds plain numbers; an expression starts as 2x^3 - x does, and its "
               "variable is not i or j"},
        {"(", "write a negative number as -7, and a complex one as 1+2j"},
        {"#", "it marks a failed cell of a spreadsheet or a program; mend it, or if it is a "
              "comment put a space after the first #"},
        {"%", "write a percentage as a plain number"},
        {",'\xA0\xAF\x89", "leave out thousands separators, and put one kind of separator "
                           "between all the numbers"},
        {";", "put one kind of separator between all the numbers"},
    };
    if (kind_of(cell) == CELL_MISSING && cell.text[0] != '#') {
        return cell_is(cell, "...") ? "numbers were left out here; save the array with "
                                      "numpy.save, or print its tolist()"
                                    : "every coefficient needs a value";
    }
    const text_cell word = cell_past(cell, "+-[{");
    if (word.length > 0 && is_letter(word.text[0]) && cell_has_any(word, "(")) {
        return cell_starts(word, "Pol|np.pol")
                   ? "programs differ in the order of a constructor's coefficients; give them "
                     "alone, with --ascending if the constant is first"
                   : "nothing is evaluated; give the numbers that result";
    }
    if (cell_starts(word, "0x|0b|0o")) {
        return "write it in decimal, with its sign, which in another base depends on the width";
    }
    if (cell_is(word, "pi")) {
        return "pi has no exact value, so write as many of its digits as you need";
    }
    if (is_sign(cell_last(cell))) {
        return "write a sign before its number and without spaces, as -2 or 1+2j";
    }
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        if (cell_has_any(cell, cases[i].signs)) {
            return cases[i].advice;
        }
    }
    if (kind_of(cell) == CELL_NUMBER && cell_has_any(cell, " \t")) {
        return "write a number without spaces, and put one kind of separator between all";
    }
    return "write numbers as 12, -0.5, 6e-3, 1/3 or 1+2j, and start other text with #";
}

bool refuse_cell(const source *input, text_cell cell, hr_status status)
{
    if (cell.length == 0) {
        return FAIL_AT(input->name, cell.line,
                       "an empty cell; write 0 for a zero, or remove the extra separator");
    }
    switch (status) {
    case HR_ESYNTAX:
        return FAIL_AT(input->name, cell.line, "'%s' is not a number; %s", SHOWN(cell),
                       syntax_advice(cell));
    case HR_ENOTFINITE:
        return FAIL_AT(input->name, cell.line, "'%s' is NaN or infinity; numbers must be finite",
                       SHOWN(cell));
    case HR_ELIMIT:
        return FAIL_AT(input->name, cell.line,
                       "'%s' is past the limit of %d characters or of an exponent of %d",
                       SHOWN(cell), HR_MAX_NUMBER_LENGTH, HR_MAX_EXPONENT);
    default:
        return FAIL_AT(input->name, cell.line, "%s", hr_strerror(status));
    }
}

/* NumPy writes (1+2j). Other brackets stay, since (7) in a spreadsheet is -7. */
bool append_cell(const source *input, text_cell cell, hr_list *list)
{
    const size_t trim =
        cell.length > 2 && cell.text[0] == '(' && (cell_ends(cell, "i)") || cell_ends(cell, "j)"))
            ? 1
            : 0;
    const hr_status status = hr_list_append_text(list, cell.text + trim, cell.length - (2 * trim));
    return status == HR_OK ? check_length(input, hr_list_length(list))
                           : refuse_cell(input, cell, status);
}

bool append_cell_parts(const source *input, text_cell re, text_cell im, hr_list *list)
{
    if (re.length == 0 || im.length == 0) {
        return append_cell(input, re.length == 0 ? re : im, list);
    }
    const hr_status status = hr_list_append_parts(list, re.text, re.length, im.text, im.length);
    if (status == HR_OK) {
        return check_length(input, hr_list_length(list));
    }
    /* The list is given up, so it can serve to find which part is at fault. */
    const text_cell bad = hr_list_append_parts(list, re.text, re.length, "0", 1) != HR_OK ? re : im;
    if (status == HR_ESYNTAX && hr_list_append_text(list, bad.text, bad.length) == HR_OK) {
        return FAIL_AT(input->name, bad.line,
                       "'%s' is complex, but stands for a real or an imaginary part", SHOWN(bad));
    }
    return refuse_cell(input, bad, status);
}

void name_list_add(name_list *list, text_cell name)
{
    static const char more[] = ", ...";
    const text_cell used = {.text = list->text, .length = strlen(list->text)};
    const excerpt shown = excerpt_of(name.text, name.length);
    const bool fits =
        used.length + strlen(shown.text) + strlen(", \"\"") + sizeof more <= sizeof list->text;
    const char *text = name.length > 0 ? shown.text : "\"\"";
    if (!cell_ends(used, more)) {
        snprintf(list->text + used.length, sizeof list->text - used.length, "%s%s",
                 used.length > 0 ? ", " : "", fits ? text : "...");
    }
}
