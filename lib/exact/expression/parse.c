/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Expressions in one variable, by recursive descent.

   text    = [label] sum ["=" sum] [";"]
   sum     = product {sign product}
   product = factor {"*" factor | "/" factor | power}
   factor  = [sign] power
   power   = primary ["^" [sign] primary | superscript]
   primary = number | unit | name | "(" sum ")"

   What people or programs read in different ways, such as x/2i or x^2^3, is refused. */
#include <stdlib.h>
#include <string.h>

#include "exact/expression/label.h"
#include "exact/expression/quotient.h"

typedef struct {
    hr_lexer lexer;
    hr_token last, next;
    hr_token variable;  /* of length 0 until there is one */
    hr_token scaled[2]; /* a number with the exponent letter e, and one with d */
    size_t nesting;
    bool in_divisor;
    bool divides; /* by the variable, somewhere */
    hr_list number;
    hr_stack stack;
    const char *fault;
} parser;

typedef hr_status (*rule)(parser *in);

static hr_status sum(parser *in);

static hr_token take(parser *in)
{
    in->last = in->next;
    in->next = hr_token_after(&in->lexer, in->last);
    return in->last;
}

static bool accept(parser *in, int kind)
{
    const bool found = in->next.kind == kind;
    if (found)
        take(in);
    return found;
}

/* Gives a failure its place, unless it has one. */
static hr_status locate(parser *in, hr_token token, hr_status status)
{
    if (status != HR_OK && !in->fault)
        in->fault = token.text;
    return status;
}

static hr_status refuse_as(parser *in, hr_token token, hr_status status, const char *cause)
{
    in->stack.cause = cause;
    return locate(in, token, status);
}

static hr_status refuse(parser *in, hr_token token, const char *cause)
{
    return refuse_as(in, token, HR_ESYNTAX, cause);
}

static hr_status refuse_next(parser *in, const char *cause)
{
    static const char inequality[] = "an inequality has no roots; write = to find where its sides "
                                     "are equal";
    static const char radical[] = "a root has no exact value; write as many of its digits as you "
                                  "need";
    static const char prompt[] = "a prompt is not read; give the expression alone";
    static const char arrow[] = "a function's head is not read; give only the expression after it";
    static const char *const strays[][2] = {
        {"=", "an equation has one '=', outside all brackets and between two sides"},
        {":", "only a name, such as p or f(x), may stand before this"},
        {";", "a semicolon may only end the text; give one polynomial"},
        {",", "an expression has no commas; write decimals with a point"},
        {"\\", "LaTeX's commands are not read; write as in 2x^3 - x/3 + 1.5"},
        {"...", "terms were left out here; write all of them"},
        {"<", inequality},
        {">", inequality},
        {"!=", inequality},
        {"~=", inequality},
        {u8"\u2260", inequality},
        {u8"\u2264", inequality},
        {u8"\u2265", inequality},
        {u8"\u221A", radical},
        {u8"\u221B", radical},
        {">>", prompt},
        {"?", prompt},
        {"|-", arrow},
        {"@(", arrow},
    };
    hr_token start = in->next;
    if (start.kind == HR_TOKEN_OTHER)
        cause = "this character has no meaning here; write as in 2x^3 - x/3 + 1.5";
    for (size_t i = 0; i < sizeof strays / sizeof *strays; i++) {
        start.length = hr_min_size(strlen(strays[i][0]), (size_t)(in->lexer.end - start.text));
        cause = hr_token_is(start, strays[i][0]) ? strays[i][1] : cause;
    }
    if (hr_token_is(in->next, ">") && in->last.kind == '-' && !start.spaced)
        cause = arrow;
    return refuse(in, start, cause);
}

static hr_status number(parser *in, hr_token token)
{
    in->number.length = 0;
    hr_status status = hr_list_append_text(&in->number, token.text, token.length);
    if (status == HR_ELIMIT)
        return refuse_as(in, token, status,
                         "the number is past the limit of 1000000 characters or of an exponent "
                         "of 1000000");
    if (status != HR_OK)
        return status;
    for (size_t i = 0; i < token.length; i++)
        if (strchr("eEdD", token.text[i]))
            in->scaled[token.text[i] == 'd' || token.text[i] == 'D'] = token;
    status = hr_stack_push(&in->stack, in->number.re, false, 0);
    hr_real_clear(in->number.re);
    return status;
}

/* Why a name before a bracket is refused. */
static const char *call_cause(hr_token name)
{
    const hr_token stem = {.text = name.text, .length = hr_min_size(name.length, strlen("pol"))};
    if (hr_token_is_among(stem, "pol "))
        return "a constructor is not read; give the expression in it, or its coefficients alone, "
               "with --ascending if the constant is first";
    if (hr_token_is(name, "Eq"))
        return "write an equation as x^2 = 1";
    if (hr_token_is(name, "O"))
        return "a series has no last term; leave this out to take the terms before it";
    return hr_reserved_cause(name) ? hr_reserved_cause(name)
                                   : "functions are not read; write a value, or * for a product";
}

static hr_status check_name(parser *in, hr_token name)
{
    const bool is_called = in->next.kind == '(' && !in->next.spaced;
    if (hr_token_is_among(name, "nan inf infinity "))
        return refuse_as(in, name, HR_ENOTFINITE, "numbers must be finite");
    if (hr_token_is_among(name, "pi ln ") || hr_token_is(name, u8"\u03C0") ||
        (name.length > 2 && is_called))
        return refuse(in, name, call_cause(name));
    if (in->variable.length == 0)
        in->variable = name;
    if (hr_tokens_match(name, in->variable))
        return HR_OK;
    if (is_called || hr_reserved_cause(name))
        return refuse(in, name, call_cause(name));
    if (hr_reserved_cause(in->variable) || hr_token_is(in->variable, "Eq"))
        return refuse(in, in->variable, call_cause(in->variable));
    return refuse(
        in, name,
        hr_token_is_among(name, "e ") || hr_token_is_among(in->variable, "e ")
            ? "a second variable; if e is Euler's number, it has no exact value, so write as "
              "many of its digits as you need"
            : "a second variable; use one, and * between names");
}

static hr_status bracket(parser *in, hr_token open)
{
    if (++in->nesting > HR_MAX_NESTING)
        return refuse_as(in, open, HR_ELIMIT, "brackets are nested past the limit of 200");
    const hr_status status = sum(in);
    in->nesting--;
    if (status != HR_OK)
        return status;
    if (in->next.kind == HR_TOKEN_END)
        return refuse(in, open, "this bracket is not closed");
    if (in->next.text[0] != strchr("()[]{}", open.text[0])[1])
        return refuse_next(in, "this bracket closes one of another kind");
    take(in);
    return HR_OK;
}

static hr_status primary(parser *in)
{
    const hr_real one = hr_real_from_binary(1, 0);
    const hr_token token = in->next;
    if (accept(in, '('))
        return bracket(in, token);
    if (accept(in, HR_TOKEN_NUMBER))
        return locate(in, token, number(in, token));
    if (accept(in, HR_TOKEN_UNIT))
        return locate(in, token, hr_stack_push(&in->stack, &one, true, 0));
    if (accept(in, HR_TOKEN_NAME)) {
        const hr_status status = check_name(in, token);
        return status == HR_OK ? locate(in, token, hr_stack_push(&in->stack, &one, false, 1))
                               : status;
    }
    if (token.kind == HR_TOKEN_END)
        return refuse(in, in->last, "the expression ends too soon");
    return refuse_next(in, "a number, the variable or an opening bracket must stand here");
}

static hr_status with_sign(parser *in, rule unsigned_part)
{
    const bool negative = !accept(in, '+') && accept(in, '-');
    const hr_status status = unsigned_part(in);
    if (status == HR_OK && negative)
        hr_stack_negate(&in->stack);
    return status;
}

/* The extent of a power or an inverse hangs on the value of its exponent or divisor. So a dry run
   expands the constant that it has just passed, from `start`, now that it is known to fit. */
static hr_status expand_constant(parser *in, hr_token start, rule part)
{
    if (in->stack.expanding)
        return HR_OK;
    hr_stack_drop(&in->stack);
    in->last = (hr_token){.text = start.text};
    in->next = start;
    in->stack.expanding = true;
    const hr_status status = with_sign(in, part);
    in->stack.expanding = false;
    return status;
}

static bool starts_exponent(hr_token token)
{
    return token.kind == '^' || token.kind == HR_TOKEN_SUPERSCRIPT;
}

static hr_status check_one_exponent(parser *in)
{
    return starts_exponent(in->next)
               ? refuse(in, in->next, "x^2^3 may be (x^2)^3 or x^(2^3); add brackets")
               : HR_OK;
}

static hr_status raised_exponent(parser *in, long *n)
{
    *n = hr_superscript_value(take(in));
    return labs(*n) <= HR_MAX_DEGREE
               ? check_one_exponent(in)
               : refuse_as(in, in->last, HR_ELIMIT, "the exponent is past the limit of 33554432");
}

static hr_status written_exponent(parser *in, long *n)
{
    const hr_token start = in->next;
    hr_status status = with_sign(in, primary);
    if (status == HR_OK && !hr_quotient_is_constant(&in->stack))
        return refuse(in, start, "an exponent must be a constant, or this is no polynomial");
    if (status == HR_OK)
        status = expand_constant(in, start, primary);
    if (status == HR_OK)
        status = check_one_exponent(in);
    return status == HR_OK ? hr_stack_pop_exponent(&in->stack, n) : status;
}

/* Keeps the primary from `first` to `last` as a factor of a denominator. Within a divisor its own
   factors have been kept too, so the same text may then leave other terms. */
static hr_status hold(parser *in, hr_token first, hr_token last)
{
    const int reading = hr_stack_top(&in->stack)->powers.count > 0 ? 1 + in->in_divisor : 0;
    return hr_quotient_hold(&in->stack,
                            (hr_spelling){first.text, last.text + last.length, reading});
}

/* A constant is read again from `start`, since a dry run wants its value. */
static hr_status invert(parser *in, hr_token start, rule part)
{
    if (!hr_quotient_is_constant(&in->stack)) {
        in->divides = true;
        return hr_quotient_invert(&in->stack, in->stack.expanding);
    }
    const hr_token last = in->last, next = in->next;
    const hr_status status = expand_constant(in, start, part);
    in->last = last;
    in->next = next;
    return status == HR_OK ? hr_quotient_invert(&in->stack, true) : status;
}

static hr_status power(parser *in)
{
    const hr_token before = in->last, base = in->next;
    hr_status status = primary(in);
    const hr_token base_end = in->last;
    if (status == HR_OK && in->in_divisor)
        status = hold(in, base, base_end);
    if (status != HR_OK || !starts_exponent(in->next))
        return status;
    if (base.kind == HR_TOKEN_UNIT && !base.spaced && before.kind == HR_TOKEN_NUMBER)
        return refuse(in, before, "2i^3 may be (2i)^3 or 2*i^3; write one of those");
    const bool is_raised = !accept(in, '^');
    const hr_token exponent = in->next;
    long n = 0;
    status = is_raised ? raised_exponent(in, &n) : written_exponent(in, &n);
    if (status == HR_OK && n < 0)
        status = hold(in, base, base_end);
    if (status == HR_OK && n < 0)
        status = invert(in, base, primary);
    if (status == HR_OK)
        status = hr_quotient_raise(&in->stack, (unsigned long)labs(n));
    return locate(in, exponent, status);
}

static bool starts_power(hr_token token)
{
    return token.kind == HR_TOKEN_NUMBER || token.kind == HR_TOKEN_UNIT ||
           token.kind == HR_TOKEN_NAME || token.kind == '(';
}

/* Only a fraction of two numbers may go on without an operator, as 1/2x does. Julia's // binds more
   tightly than /, and elsewhere it starts a comment. */
static hr_status divisor(parser *in, bool after_number)
{
    const hr_token start = in->next;
    if (hr_token_is(in->last, "//") && (in->last.spaced || start.spaced))
        return refuse(in, in->last,
                      "write a fraction as 1//2, without spaces, and start a comment with #");
    const bool was_in_divisor = in->in_divisor;
    in->in_divisor = true;
    hr_status status = with_sign(in, power);
    if (status == HR_OK && starts_power(in->next) && !(after_number && in->last.text == start.text))
        return refuse(in, in->next, "this may multiply the divisor or the quotient; add brackets");
    if (status == HR_OK && hr_token_is(in->next, "//"))
        return refuse(in, in->next, "this may divide the divisor or the quotient; add brackets");
    if (status == HR_OK)
        status = locate(in, start, invert(in, start, power));
    in->in_divisor = was_in_divisor;
    return status;
}

static hr_status implicit_factor(parser *in)
{
    if (in->next.new_line)
        return refuse(in, in->next, "a new line needs an operator; give one polynomial");
    if (in->next.kind == HR_TOKEN_NUMBER)
        return refuse(in, in->next, "an operator is missing before this number");
    return power(in);
}

/* Factors are paired as in a binary counter, so that many of them make a balanced tree. */
static hr_status product(parser *in)
{
    const size_t depth = in->stack.depth;
    const hr_token first = in->next;
    hr_token start = first;
    hr_status status = with_sign(in, power);
    for (size_t count = 2; status == HR_OK; count++) {
        const bool is_signed = start.kind == '+' || start.kind == '-';
        const hr_token head = is_signed ? hr_token_after(&in->lexer, start) : start;
        const bool after_number = head.kind == HR_TOKEN_NUMBER && head.text == in->last.text;
        start = in->next;
        if (accept(in, '/')) {
            status = divisor(in, after_number);
        } else if (accept(in, '*')) {
            start = in->next;
            status = with_sign(in, power);
        } else if (starts_power(start)) {
            status = implicit_factor(in);
        } else {
            break;
        }
        for (size_t k = count; status == HR_OK && k % 2 == 0; k /= 2)
            status = hr_quotient_multiply(&in->stack);
    }
    while (status == HR_OK && in->stack.depth > depth + 1)
        status = hr_quotient_multiply(&in->stack);
    return locate(in, first, status);
}

/* Quotients are paired as factors are, since each sum brings both sides to a new denominator. */
static hr_status sum(parser *in)
{
    const size_t depth = in->stack.depth;
    hr_token sign = in->next;
    hr_status status = product(in);
    for (size_t count = 1; status == HR_OK && (accept(in, '+') || accept(in, '-'));) {
        sign = in->last;
        status = product(in);
        if (status != HR_OK)
            break;
        if (sign.kind == '-')
            hr_stack_negate(&in->stack);
        const hr_operand *top = hr_stack_top(&in->stack);
        if (top[0].powers.count == 0 && top[-1].powers.count == 0)
            status = hr_stack_add(&in->stack);
        else
            for (size_t k = ++count; status == HR_OK && k % 2 == 0; k /= 2)
                status = hr_quotient_add(&in->stack);
    }
    while (status == HR_OK && in->stack.depth > depth + 1)
        status = hr_quotient_add(&in->stack);
    return locate(in, sign, status);
}

/* An equation means its left side less its right. */
static hr_status equation(parser *in)
{
    hr_status status = sum(in);
    if (status != HR_OK || !accept(in, '='))
        return status;
    const hr_token sign = in->last;
    status = sum(in);
    if (status != HR_OK)
        return status;
    hr_stack_negate(&in->stack);
    return locate(in, sign, hr_quotient_add(&in->stack));
}

static hr_status check_ending(parser *in)
{
    if (in->next.kind == ';' && hr_token_after(&in->lexer, in->next).kind == HR_TOKEN_END)
        take(in);
    if (in->next.kind != HR_TOKEN_END)
        return refuse_next(in, "this bracket was not opened");
    const bool is_d = hr_token_is_among(in->variable, "d ");
    if (hr_token_is_among(in->variable, "d e ") && in->scaled[is_d].length > 0)
        return refuse(in, in->scaled[is_d],
                      "the letter may be the variable or mark an exponent; add spaces, or use x");
    return HR_OK;
}

/* Passes any label, and looks ahead for the variable, on which the meaning of E and im hangs. */
static hr_status begin(parser *in, const char *text)
{
    in->lexer.has_spaced_exponents = in->lexer.has_im = true;
    const hr_label label = hr_label_at(&in->lexer, text);
    if (label.cause)
        return refuse(in, hr_token_at(&in->lexer, text), label.cause);
    in->variable = label.argument;
    const hr_token name =
        label.argument.length > 0 ? label.argument : hr_first_name(&in->lexer, label.rest);
    in->lexer.has_spaced_exponents = name.length > 0 && !hr_token_is(name, "E");
    in->lexer.has_im = name.length > 0 && !hr_token_is(name, "m");
    in->last = (hr_token){.text = text};
    in->next = hr_token_at(&in->lexer, label.rest);
    return HR_OK;
}

static hr_status whole(parser *in, const char *text, hr_poly **poly)
{
    hr_status status = begin(in, text);
    const hr_token first = in->next;
    if (status == HR_OK)
        status = equation(in);
    if (status == HR_OK)
        status = check_ending(in);
    if (status == HR_OK)
        status = hr_quotient_numerator(&in->stack);
    if (status == HR_OK)
        status = hr_stack_pop_poly(&in->stack, poly);
    if (status == HR_OK && *poly)
        (*poly)->is_numerator = in->divides;
    return locate(in, first, status);
}

HR_MOVABLE(hr_status, hr_expand, const char *, size_t, const hr_options *, hr_poly **, size_t *,
           const char **);

hr_status hr_expand(const char *text, size_t length, const hr_options *options, hr_poly **poly,
                    size_t *offset, const char **cause)
{
    if (hr_must_move())
        return hr_expand_moved(text, length, options, poly, offset, cause);
    HR_BEGIN_CALL(run, options);
    (void)HR_CLEAR_OUTPUT(poly);
    parser in = {.lexer.end = text ? text + length : NULL, .stack.run = &run};
    hr_status status = text && poly ? whole(&in, text, poly) : HR_EINVAL;
    in.stack.expanding = true;
    if (status == HR_OK)
        status = whole(&in, text, poly);
    if (offset)
        *offset = in.fault ? (size_t)(in.fault - text) : 0;
    if (cause)
        *cause = in.stack.cause ? in.stack.cause : hr_strerror(status);
    hr_stack_clear(&in.stack);
    hr_list_clear(&in.number);
    return status;
}

hr_status hr_poly_from_expression(const char *text, size_t length, hr_poly **poly, size_t *offset,
                                  const char **cause)
{
    return hr_expand(text, length, NULL, poly, offset, cause);
}
