/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "exact/expression/token.h"

#include <string.h>

#include "exact/number.h"

/* The spellings of the symbols. Each stands before any that starts it. Those beyond ASCII are the
   minus sign and the en dash; the cross, the middle dot, and the dot, asterisk, bullet and
   invisible operators; and the division sign. */
static const struct {
    const char *text;
    int kind;
} symbols[] = {
    {"+", '+'},        {"-", '-'},        {"^", '^'},        {"**", '^'},       {"*", '*'},
    {"//", '/'},       {"/", '/'},        {"(", '('},        {")", ')'},        {"[", '('},
    {"]", ')'},        {"{", '('},        {"}", ')'},        {".^", '^'},       {".*", '*'},
    {"./", '/'},       {"==", '='},       {"=", '='},        {":=", ':'},       {":", ':'},
    {";", ';'},        {u8"\u2212", '-'}, {u8"\u2013", '-'}, {u8"\u00D7", '*'}, {u8"\u00B7", '*'},
    {u8"\u22C5", '*'}, {u8"\u2217", '*'}, {u8"\u2219", '*'}, {u8"\u2062", '*'}, {u8"\u00F7", '/'},
};

/* The raised digits from 0 to 9, and then the raised signs. */
static const char *const superscripts[] = {u8"\u2070", u8"\u00B9", u8"\u00B2", u8"\u00B3",
                                           u8"\u2074", u8"\u2075", u8"\u2076", u8"\u2077",
                                           u8"\u2078", u8"\u2079", u8"\u207A", u8"\u207B"};

enum { RAISED_PLUS = 10, RAISED_MINUS, NOT_RAISED };

static bool starts(const char *at, const char *end, const char *text)
{
    return at < end && *at == *text && strlen(text) <= (size_t)(end - at) &&
           memcmp(at, text, strlen(text)) == 0;
}

static bool is_among(const char *at, const char *end, const char *set)
{
    return at < end && *at != '\0' && strchr(set, *at) != NULL;
}

static const char *past_digits(const char *at, const char *end)
{
    while (at < end && *at >= '0' && *at <= '9')
        at++;
    return at;
}

/* Mathematica's 1.5`, 1.5`20. and 1.5``20. */
static const char *past_precision(const char *at, const char *end)
{
    if (!starts(at, end, "`"))
        return at;
    const char *digits = at + 1 + starts(at + 1, end, "`");
    at = past_digits(digits, end);
    return at > digits && starts(at, end, ".") ? past_digits(at + 1, end) : at;
}

static const char *past_number(const hr_lexer *lexer, const char *start)
{
    const char *end = lexer->end, *at = past_digits(start, end);
    const bool has_point = at < end && *at == '.';
    if (has_point)
        at = past_digits(at + 1, end);
    if (at - start == has_point)
        return start;
    at = past_precision(at, end);
    const bool is_spaced = has_point && lexer->has_spaced_exponents && starts(at, end, " E");
    const size_t mark = starts(at, end, "*^") || is_spaced ? 2 : is_among(at, end, "eEdD");
    if (mark == 0)
        return at;
    const char *digits = at + mark + is_among(at + mark, end, "+-");
    const char *last = past_digits(digits, end);
    return last > digits ? last : at;
}

/* The bytes of a Latin or Greek letter, or 0. */
static size_t letter_at(const char *at, const char *end)
{
    if (at < end && ((*at >= 'a' && *at <= 'z') || (*at >= 'A' && *at <= 'Z')))
        return 1;
    const bool is_greek = end - at > 1 && (at[0] == '\xCE' || at[0] == '\xCF');
    return is_greek && ((unsigned char)at[1] & 0xC0U) == 0x80U ? 2 : 0;
}

/* A unit stands alone, or before a name of one letter, as in 2ix. */
static hr_token name_at(const hr_lexer *lexer, hr_token token)
{
    const char *end = lexer->end;
    size_t letters = 0;
    for (size_t bytes; (bytes = letter_at(token.text + token.length, end)) > 0; letters++)
        token.length += bytes;
    const bool is_unit = letters <= 2 && is_among(token.text, end, "ijIJ");
    token.kind = is_unit ? HR_TOKEN_UNIT : HR_TOKEN_NAME;
    token.length = is_unit && !(lexer->has_im && hr_token_is(token, "im")) ? 1 : token.length;
    return token;
}

/* Passes a raised character, if one stands here, and returns its place in the table. */
static int take_raised(const char **at, const char *end)
{
    int k = 0;
    while (k < NOT_RAISED && !starts(*at, end, superscripts[k]))
        k++;
    *at += k < NOT_RAISED ? strlen(superscripts[k]) : 0;
    return k;
}

/* Returns `start` if no superscript stands there. */
static const char *past_superscript(const char *start, const char *end, long *value)
{
    const char *at = start, *last = start;
    const int sign = take_raised(&at, end);
    int digit = sign < RAISED_PLUS ? sign : take_raised(&at, end);
    for (*value = 0; digit < RAISED_PLUS; digit = take_raised(&at, end)) {
        *value = (long)hr_min_size((size_t)(10 * *value + digit), HR_MAX_DEGREE + 1);
        last = at;
    }
    *value = sign == RAISED_MINUS ? -*value : *value;
    return last;
}

long hr_superscript_value(hr_token token)
{
    long value = 0;
    past_superscript(token.text, token.text + token.length, &value);
    return value;
}

static hr_token symbol_at(hr_token token, const char *end)
{
    for (size_t i = 0; i < sizeof symbols / sizeof *symbols; i++) {
        if (starts(token.text, end, symbols[i].text)) {
            token.kind = symbols[i].kind;
            token.length = strlen(symbols[i].text);
            return token;
        }
    }
    const char *last = past_superscript(token.text, end, &(long){0});
    token.kind = last > token.text ? HR_TOKEN_SUPERSCRIPT : HR_TOKEN_OTHER;
    token.length = last > token.text ? (size_t)(last - token.text) : 1;
    return token;
}

hr_token hr_token_at(const hr_lexer *lexer, const char *at)
{
    const char *end = lexer->end;
    hr_token token = {.kind = HR_TOKEN_END};
    for (bool in_comment = false; at < end; at++) {
        const bool ends_line = *at == '\n' || *at == '\r';
        in_comment = (in_comment || *at == '#') && !ends_line;
        if (!in_comment && !ends_line && *at != ' ' && *at != '\t')
            break;
        token.spaced = true;
        token.new_line = token.new_line || ends_line;
    }
    token.text = at;
    if (at == end)
        return token;
    token.length = (size_t)(past_number(lexer, at) - at);
    if (token.length > 0) {
        token.kind = HR_TOKEN_NUMBER;
        return token;
    }
    return letter_at(at, end) > 0 ? name_at(lexer, token) : symbol_at(token, end);
}

hr_token hr_first_name(const hr_lexer *lexer, const char *at)
{
    hr_token token = hr_token_at(lexer, at);
    while (token.kind != HR_TOKEN_NAME && token.kind != HR_TOKEN_END)
        token = hr_token_after(lexer, token);
    return token;
}

bool hr_tokens_match(hr_token a, hr_token b)
{
    return a.length == b.length && (a.length == 0 || memcmp(a.text, b.text, a.length) == 0);
}

bool hr_token_is(hr_token token, const char *text)
{
    return hr_tokens_match(token, (hr_token){.text = text, .length = strlen(text)});
}

bool hr_token_is_among(hr_token token, const char *lower)
{
    for (const char *end; (end = strchr(lower, ' ')) != NULL; lower = end + 1) {
        bool same = token.length == (size_t)(end - lower);
        for (size_t i = 0; same && i < token.length; i++)
            same = token.text[i] == lower[i] ||
                   (lower[i] >= 'a' && token.text[i] == lower[i] - 'a' + 'A');
        if (same)
            return true;
    }
    return false;
}
