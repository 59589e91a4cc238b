/* SPDX-License-Identifier: GPL-3.0-or-later */
/* label = head (":=" | ":" | "=")
   head  = "%" digits | identifier ["(" (name ["_"] | number) ")"]

   Before "=", a head may also be one side of an equation. A lone identifier is a label only if
   another variable follows, so y = x^2 - 1 has one, and x = 3 and x = x^2 - 1 do not. */
#include "exact/expression/label.h"

#include <string.h>

const char *hr_reserved_cause(hr_token name)
{
    if (hr_token_is_among(name, "pi ") || hr_token_is(name, u8"\u03C0"))
        return "pi has no exact value; write as many of its digits as you need";
    if (hr_token_is_among(name, "sqrt cbrt root surd nthroot "))
        return "a root has no exact value; write as many of its digits as you need, and for a "
               "root of x put x = t^2 or the like";
    if (hr_token_is_among(name, "exp expm ln lg log sin cos tan cot sec csc sinh cosh tanh coth "
                                "sech csch asin acos atan acot asinh acosh atanh arcsin arccos "
                                "arctan arccot arcsinh arccosh arctanh sinc erf erfc gamma zeta "
                                "abs sign sgn floor ceil round conj re real imag arg lambertw "))
        return "functions are not read; write a constant in digits, and replace a function of the "
               "variable by a polynomial that approximates it";
    return NULL;
}

/* An identifier goes on with letters, digits, underscores, primes and Unicode's subscripts. */
static const char *past_identifier(const hr_lexer *lexer, const char *at)
{
    for (;;) {
        const hr_token token = hr_token_at(lexer, at);
        if (token.spaced || token.kind == HR_TOKEN_END)
            return at;
        if (token.kind == HR_TOKEN_NAME || token.kind == HR_TOKEN_UNIT)
            at += token.length;
        else if (*at != '\0' && strchr("0123456789_'", *at))
            at++;
        else if (lexer->end - at > 2 && memcmp(at, u8"\u2080", 2) == 0)
            at += 3;
        else
            return at;
    }
}

/* Passes (x), Mathematica's [x_] or the [1] of Out[1], and returns what is in the brackets. */
static hr_token take_argument(const hr_lexer *lexer, hr_token head, hr_token *next)
{
    const hr_token inside = hr_token_after(lexer, *next);
    hr_token close = hr_token_after(lexer, inside);
    close = hr_token_is(close, "_") ? hr_token_after(lexer, close) : close;
    const int wanted = hr_token_is(head, "Out") ? HR_TOKEN_NUMBER : HR_TOKEN_NAME;
    if (next->kind != '(' || inside.kind != wanted || close.kind != ')')
        return (hr_token){0};
    *next = hr_token_after(lexer, close);
    return inside;
}

hr_label hr_label_at(const hr_lexer *lexer, const char *text)
{
    const hr_label none = {.rest = text};
    const hr_token head = hr_token_at(lexer, text);
    const bool is_result = hr_token_is(head, "%");
    if (!is_result && head.kind != HR_TOKEN_NAME && head.kind != HR_TOKEN_UNIT)
        return none;
    hr_token sign = hr_token_at(lexer, past_identifier(lexer, head.text + head.length));
    const hr_token inside = take_argument(lexer, head, &sign);
    if (sign.kind != ':' && !hr_token_is(sign, "="))
        return none;
    hr_label label = {.rest = sign.text + sign.length};
    if (inside.kind == HR_TOKEN_NAME)
        label.argument = inside;
    if (sign.kind == ':' || is_result)
        return label;
    if (inside.length > 0) {
        label.cause = hr_reserved_cause(head);
        return hr_tokens_match(head, inside) ? none : label;
    }
    const hr_token variable = hr_first_name(lexer, label.rest);
    if (variable.length == 0 || hr_tokens_match(head, variable))
        return none;
    if (head.kind == HR_TOKEN_UNIT || hr_token_is_among(head, "pi ") ||
        hr_token_is(head, u8"\u03C0"))
        label.cause = "this may be a name or a constant; write := after a name, and == in an "
                      "equation";
    return label;
}
