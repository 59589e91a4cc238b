/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The words of an expression. */
#ifndef HR_TOKEN_H
#define HR_TOKEN_H

#include "hroots.h"

/* The kinds of token, besides the symbols + - * / ^ ( ) = : and ;, whose kind is that character
   however they are spelt. A number is an unsigned decimal, and a superscript a signed integer. */
enum {
    HR_TOKEN_END,
    HR_TOKEN_NUMBER,
    HR_TOKEN_UNIT,
    HR_TOKEN_NAME,
    HR_TOKEN_SUPERSCRIPT,
    HR_TOKEN_OTHER
};

typedef struct {
    int kind;
    const char *text;
    size_t length;
    bool spaced;   /* something parts it from the token before */
    bool new_line; /* and that includes the end of a line */
} hr_token;

/* PARI's 1.0 E-7 and Julia's im are each one token, unless E or m is the variable. */
typedef struct {
    const char *end;
    bool has_spaced_exponents, has_im;
} hr_lexer;

/* The first token from `at` on, past blanks and comments. */
hr_token hr_token_at(const hr_lexer *lexer, const char *at);

static inline hr_token hr_token_after(const hr_lexer *lexer, hr_token token)
{
    return hr_token_at(lexer, token.text + token.length);
}

/* The first name from `at` on, or the end. */
hr_token hr_first_name(const hr_lexer *lexer, const char *at);

bool hr_token_is(hr_token token, const char *text);
bool hr_tokens_match(hr_token a, hr_token b);

/* Whether it is among these words, each of which a space follows, in either letter case. */
bool hr_token_is_among(hr_token token, const char *lower);

/* The value of a superscript, or that of HR_MAX_DEGREE + 1 if its modulus is greater. */
long hr_superscript_value(hr_token token);

#endif
