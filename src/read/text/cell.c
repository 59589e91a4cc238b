#include "read/text/cell.h"

#include "cli/message.h"
#include "read/table.h"

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

bool cell_is(text_cell cell, const char *word)
{
    return cell.length == strlen(word) && strncasecmp(cell.text, word, cell.length) == 0;
}

bool cell_starts(text_cell cell, const char *word)
{
    return cell.length >= strlen(word) && strncasecmp(cell.text, word, strlen(word)) == 0;
}

bool cell_has_any(text_cell cell, const char *characters)
{
    for (size_t i = 0; i < cell.length; i++) {
        if (is_one_of(cell.text[i], characters)) {
            return true;
        }
    }
    return false;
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
    return cell.length > 0 && strchr("ijIJ)", cell.text[cell.length - 1]) != NULL;
}

bool is_unsigned_imaginary(text_cell cell)
{
    if (cell.length < 2 || !is_one_of(cell.text[cell.length - 1], "ijIJ") ||
        is_sign(cell.text[0])) {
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
    if (follows_digit && cell_is(word, "im")) {
        return true;
    }
    if (has_imaginary_part(word)) {
        word.length--;
    } else if (follows_digit && (cell_is(word, "e") || cell_is(word, "d"))) {
        return true;
    }
    return word.length == 0 || cell_is(word, "nan") || cell_is(word, "inf") ||
           cell_is(word, "infinity");
}

bool has_variable(text_cell cell)
{
    for (size_t at = 0; at < cell.length; at++) {
        text_cell word = {cell.text + at, 0, cell.line, cell.gap};
        while (at + word.length < cell.length && starts_letter(word.text[word.length])) {
            word.length++;
        }
        if (!suits_number(word, at > 0 && (is_digit(word.text[-1]) || word.text[-1] == '.'))) {
            return true;
        }
        at += word.length;
    }
    return false;
}

cell_kind kind_of(text_cell cell)
{
    static const char *const missing[] = {"nan",  "inf",   "infinity", "na",   "n/a",
                                          "n.a.", "<na>",  "null",     "none", "missing",
                                          "true", "false", "?",        "..."};
    size_t at = 0;
    while (at < cell.length && is_one_of(cell.text[at], "+-([{'\" ")) {
        at++;
    }
    for (size_t i = 0; i < sizeof missing / sizeof missing[0]; i++) {
        if (at < cell.length && !is_digit(cell.text[at]) &&
            cell_is(cell_from(cell, at), missing[i])) {
            return CELL_MISSING;
        }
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

/* (1+2j), as NumPy writes it. Not (7), which in a spreadsheet is -7. */
static bool is_bracketed_complex(text_cell cell)
{
    return cell.length > 2 && cell.text[0] == '(' && cell.text[cell.length - 1] == ')' &&
           strchr("ijIJ", cell.text[cell.length - 2]) != NULL;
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
    text_cell word = cell;
    while (word.length > 1 && is_one_of(word.text[0], "+-[{")) {
        word = cell_from(word, 1);
    }
    if (is_letter(word.text[0]) && cell_has_any(word, "(")) {
        return cell_starts(word, "Pol") || cell_starts(word, "np.pol")
                   ? "programs differ in the order of a constructor's coefficients; give them "
                     "alone, with --ascending if the constant is first"
                   : "nothing is evaluated; give the numbers that result";
    }
    if (cell_is(word, "pi")) {
        return "pi has no exact value, so write as many of its digits as you need";
    }
    if (is_sign(cell.text[cell.length - 1])) {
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
    const excerpt shown = excerpt_of(cell.text, cell.length);
    switch (status) {
    case HR_ESYNTAX:
        return FAIL_AT(input->name, cell.line, "'%s' is not a number; %s", shown.text,
                       syntax_advice(cell));
    case HR_ENOTFINITE:
        return FAIL_AT(input->name, cell.line, "'%s' is NaN or infinity; numbers must be finite",
                       shown.text);
    case HR_ELIMIT:
        return FAIL_AT(input->name, cell.line,
                       "'%s' is past the limit of %d characters or of an exponent of %d",
                       shown.text, HR_MAX_NUMBER_LENGTH, HR_MAX_EXPONENT);
    default:
        return FAIL_AT(input->name, cell.line, "%s", hr_strerror(status));
    }
}

bool append_cell(const source *input, text_cell cell, hr_list *list)
{
    const size_t trim = is_bracketed_complex(cell) ? 1 : 0;
    const hr_status status = hr_list_append_text(list, cell.text + trim, cell.length - (2 * trim));
    if (status != HR_OK) {
        return refuse_cell(input, cell, status);
    }
    return check_length(input, hr_list_length(list));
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
        const excerpt shown = excerpt_of(bad.text, bad.length);
        return FAIL_AT(input->name, bad.line,
                       "'%s' is complex, but stands for a real or an imaginary part", shown.text);
    }
    return refuse_cell(input, bad, status);
}

void name_list_add(name_list *list, text_cell name)
{
    static const char more[] = ", ...";
    const size_t used = strlen(list->text);
    const excerpt shown = excerpt_of(name.text, name.length);
    if (used >= strlen(more) && strcmp(list->text + used - strlen(more), more) == 0) {
        return;
    }
    const bool fits =
        used + strlen(shown.text) + strlen(", \"\"") + sizeof more <= sizeof list->text;
    const char *text = name.length > 0 ? shown.text : "\"\"";
    snprintf(list->text + used, sizeof list->text - used, "%s%s", used > 0 ? ", " : "",
             fits ? text : "...");
}

/* A comma between digits may belong to a number: 1,5 or 1,000. It is taken for a separator
   only if all the row's separators are like it, and no padding zero follows. */
bool check_separator(const source *input, separators *gaps, text_cell cell)
{
    if (cell.gap == GAP_NONE) {
        return true;
    }
    gaps->kinds |= 1U << cell.gap;
    const bool joins = cell.gap == GAP_COMMA && cell.length > 0 && is_digit(cell.text[-2]) &&
                       is_digit(cell.text[0]);
    const bool padded = joins && cell.length > 1 && cell.text[0] == '0' && is_digit(cell.text[1]);
    gaps->joined_digits = gaps->joined_digits || joins;
    const bool blanks = (gaps->kinds & 1U << GAP_BLANK) != 0;
    if (padded || (gaps->joined_digits && gaps->kinds != 1U << GAP_COMMA)) {
        return FAIL_AT(input->name, cell.line,
                       "a comma between digits may be a decimal comma or mark thousands; write "
                       "numbers as 1234.5, with the same separator between all, or give "
                       "--decimal-comma");
    }
    if (blanks && gaps->kinds != 1U << GAP_BLANK) {
        return FAIL_AT(input->name, cell.line,
                       "both commas and spaces separate the numbers; use one kind, and write "
                       "each number plainly, as 1.5 or 1+2j, since nothing is evaluated");
    }
    return true;
}
