/* Splitting text into numbers. The library reads each number, and each expression.
   SPDX-License-Identifier: GPL-3.0-or-later */
#include "text.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#define BLANKS " \t\r\n"
#define SEPARATORS BLANKS ",;"

enum { LONGEST_EXCERPT = 40 };

bool is_text(const mxArray *array)
{
    return mxIsChar(array) && mxGetNumberOfDimensions(array) == 2 && mxGetM(array) <= 1;
}

char *text_of(mex_call *call, const mxArray *array)
{
    /* One of MATLAB's 16-bit characters takes up to three bytes. */
    const size_t count = mxGetNumberOfElements(array);
    const size_t size = (2 * sizeof(mxChar) - 1) * count + 1;
    char *text = mxCalloc(size, 1);
    if (count > 0 && (mxGetString(array, text, (mwSize)size) != 0 || strlen(text) < count)) {
        call_fail(call, "hroots:syntax", "a text holds a character that cannot be read");
    }
    return text;
}

/* A message must not end inside a character of UTF-8, whose later bytes are 10xxxxxx. */
static int excerpt_length(const char *text, size_t length)
{
    size_t kept = length < LONGEST_EXCERPT ? length : LONGEST_EXCERPT;
    while (kept > 0 && kept < length && ((unsigned char)text[kept] & 0xC0) == 0x80) {
        kept--;
    }
    return (int)kept;
}

void refuse_number(mex_call *call, hr_status status, const char *place, const char *text,
                   size_t length)
{
    const char *identifier = status_identifier(status);
    if (status == HR_ENOTFINITE) {
        call_fail(call, identifier, "%s is NaN or infinite; every number must be finite", place);
    }
    if (status == HR_ESYNTAX && text != NULL) {
        const int shown = excerpt_length(text, length);
        call_fail(call, identifier,
                  "%s is '%.*s%s', which is not a number such as 12, -0.1, 6e23, 1/3 or 1-2i",
                  place, shown, text, (size_t)shown < length ? "..." : "");
    }
    call_fail(call, identifier, "%s: %s", place, hr_strerror(status));
}

/* Numbers hold the letters e, i and j, and the words Inf and NaN are numbers that get a message of
   their own. Any other letter, in ASCII or beyond it, is taken for a variable. */
bool has_variable(const char *text)
{
    while (*text != '\0') {
        const unsigned char letter = (unsigned char)*text | 0x20;
        if (strncasecmp(text, "inf", 3) == 0 || strncasecmp(text, "nan", 3) == 0) {
            text += 3;
        } else if (letter >= 0x80 || (letter >= 'a' && letter <= 'z' && !strchr("eij", letter))) {
            return true;
        } else {
            text++;
        }
    }
    return false;
}

static hr_status append_constant(mex_call *call, const char *text, hr_list *list)
{
    hr_status status = hr_expand(text, strlen(text), call->options, &call->constant, NULL, NULL);
    if (status == HR_OK) {
        status = hr_poly_degree(call->constant) > 0 || hr_poly_is_numerator(call->constant)
                     ? HR_ESYNTAX
                     : hr_list_append_item(list, hr_poly_coefficients(call->constant), 0);
    }
    hr_poly_free(call->constant);
    call->constant = NULL;
    return status;
}

/* Between brackets the host reads "1 -2" as two numbers, so it is not taken for a difference. */
static bool may_be_list(const char *text)
{
    for (const char *at = text; at[0] != '\0' && at[1] != '\0'; at++) {
        if (strchr(BLANKS, at[0]) && strchr("+-", at[1]) && !strchr(BLANKS, at[2])) {
            return true;
        }
    }
    return false;
}

hr_status append_text(mex_call *call, const char *text, hr_list *list)
{
    text += strspn(text, BLANKS);
    const hr_status status = hr_list_append_text(list, text, strlen(text));
    const bool may_be_constant = status == HR_ESYNTAX && !has_variable(text) && !may_be_list(text);
    return may_be_constant ? append_constant(call, text, list) : status;
}

/* Where the list ends, before a closing bracket. *text moves past an opening one. */
static const char *strip_brackets(const char **text)
{
    *text += strspn(*text, BLANKS);
    const char *end = *text + strlen(*text);
    while (end > *text && strchr(BLANKS, end[-1]) != NULL) {
        end--;
    }
    if (**text == '[' && end[-1] == ']') {
        *text += 1 + strspn(*text + 1, BLANKS);
        end--;
    }
    return end;
}

void append_text_list(mex_call *call, const char *text, const char *name, hr_list *list)
{
    const char *end = strip_brackets(&text);
    bool has_columns = false;
    bool has_rows = false;
    while (text < end) {
        const size_t word = strcspn(text, SEPARATORS);
        const size_t length = word < (size_t)(end - text) ? word : (size_t)(end - text);
        const hr_status status = hr_list_append_text(list, text, length);
        if (status != HR_OK) {
            char place[MESSAGE_SIZE];
            snprintf(place, sizeof place, "number %zu of %s", hr_list_length(list) + 1, name);
            refuse_number(call, status, place, text, length);
        }
        text += length + strspn(text + length, BLANKS);
        const char separator = *text;
        if (separator == ',' || separator == ';') {
            text += 1 + strspn(text + 1, BLANKS);
        }
        if (text < end) {
            *(separator == ';' ? &has_rows : &has_columns) = true;
        }
    }
    if (has_rows && has_columns) {
        call_fail(call, "hroots:input", "the text of %s is a matrix; give one row or one column",
                  name);
    }
}

void read_expression(mex_call *call, const char *text, const char *name)
{
    const size_t length = strlen(text);
    size_t offset = 0;
    const char *cause = NULL;
    const hr_status status = hr_expand(text, length, call->options, &call->poly, &offset, &cause);
    if (status == HR_ETIMEOUT || status == HR_ECANCELLED || cause == NULL) {
        call_check(call, status);
    } else if (status != HR_OK && offset >= length) {
        call_fail(call, status_identifier(status), "at the end of %s: %s", name, cause);
    } else if (status != HR_OK) {
        call_fail(call, status_identifier(status), "at character %zu of %s, '%.*s': %s", offset + 1,
                  name, excerpt_length(text + offset, length - offset), text + offset, cause);
    }
}
