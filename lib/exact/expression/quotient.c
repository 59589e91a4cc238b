/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "exact/expression/quotient.h"

#include <stdlib.h>

/* For each coefficient of a gcd's operands: its exact number, its integer, a cofactor's, and the
   residues and FLINT's room for them. */
#define GCD_BYTES 256

static const hr_real one = {.binary = 1};

/* Spaces do not count. */
static int compare_spellings(hr_spelling a, hr_spelling b)
{
    for (;; a.text++, b.text++) {
        while (a.text < a.end && *a.text == ' ')
            a.text++;
        while (b.text < b.end && *b.text == ' ')
            b.text++;
        if (a.text == a.end && b.text == b.end)
            return a.reading - b.reading;
        if (a.text == a.end || b.text == b.end)
            return a.text == a.end ? -1 : 1;
        if (*a.text != *b.text)
            return *a.text - *b.text;
    }
}

/* Negative if the next power of a comes first, positive if that of b does. One has a next. */
static int compare_next(const hr_held_powers *a, size_t i, const hr_held_powers *b, size_t j)
{
    if (i == a->count || j == b->count)
        return i == a->count ? 1 : -1;
    return compare_spellings(a->at[i].spelling, b->at[j].spelling);
}

static hr_status set_exponent(hr_stack *stack, hr_held_power *power, double exponent)
{
    if (fabs(exponent) * (double)power->extent.high > HR_MAX_DEGREE)
        return hr_stack_refuse(stack, HR_ELIMIT, HR_TOO_HIGH);
    power->exponent = (long)exponent;
    return HR_OK;
}

/* Moves the powers of b to a. A base that both have gets the sum of its exponents, or the lower. */
static hr_status merge(hr_stack *stack, hr_held_powers *a, hr_held_powers *b, bool sums)
{
    if (b->count == 0)
        return HR_OK;
    hr_held_powers both = {malloc((a->count + b->count) * sizeof *both.at), 0};
    if (!both.at)
        return HR_ENOMEM;
    hr_status status = HR_OK;
    size_t repeated = 0;
    for (size_t i = 0, j = 0; i < a->count || j < b->count;) {
        const int order = compare_next(a, i, b, j);
        hr_held_power *power = &both.at[both.count++];
        *power = order <= 0 ? a->at[i++] : b->at[j++];
        if (order != 0)
            continue;
        const double m = (double)power->exponent, n = (double)b->at[j].exponent;
        if (set_exponent(stack, power, sums ? m + n : hr_min(m, n)) != HR_OK)
            status = HR_ELIMIT;
        b->at[repeated++] = b->at[j++];
    }
    b->count = repeated;
    hr_stack_clear_powers(stack, b);
    free(a->at);
    *a = both;
    return status;
}

hr_status hr_quotient_hold(hr_stack *stack, hr_spelling spelling)
{
    hr_operand *x = hr_stack_top(stack);
    if (x->extent.high == 0)
        return HR_OK;
    hr_held_powers held = {malloc(sizeof *held.at), 1};
    if (!held.at)
        return HR_ENOMEM;
    hr_terms_collect(&x->terms);
    held.at[0] = (hr_held_power){spelling, x->extent, x->terms, 1};
    hr_held_powers others = x->powers;
    stack->depth--;
    hr_status status = hr_stack_push(stack, &one, false, 0);
    if (status == HR_OK)
        status = merge(stack, &others, &held, true);
    hr_stack_clear_powers(stack, &held);
    if (status == HR_OK)
        hr_stack_top(stack)->powers = others;
    else
        hr_stack_clear_powers(stack, &others);
    return status;
}

hr_status hr_quotient_multiply(hr_stack *stack)
{
    hr_operand *b = hr_stack_top(stack), *a = b - 1;
    const hr_status status = merge(stack, &a->powers, &b->powers, true);
    return status == HR_OK ? hr_stack_multiply(stack) : status;
}

hr_status hr_quotient_raise(hr_stack *stack, unsigned long n)
{
    const hr_held_powers powers = hr_stack_top(stack)->powers;
    hr_status status = HR_OK;
    for (size_t i = 0; status == HR_OK && i < powers.count; i++)
        status = set_exponent(stack, &powers.at[i], (double)powers.at[i].exponent * (double)n);
    return status == HR_OK ? hr_stack_raise(stack, n) : status;
}

hr_status hr_quotient_invert(hr_stack *stack, bool is_expanded)
{
    const hr_held_powers powers = hr_stack_top(stack)->powers;
    for (size_t i = 0; i < powers.count; i++) {
        if (stack->expanding && powers.at[i].terms.count == 0)
            return hr_stack_refuse(stack, HR_ESYNTAX,
                                   "division by zero: the divisor is 0 whatever the variable is");
        powers.at[i].exponent = -powers.at[i].exponent;
    }
    return hr_stack_invert(stack, is_expanded);
}

/* ---- Multiplying out ---- */

/* A product that grows on the stack. Its factors are paired as in a binary counter. */
typedef struct {
    hr_stack *stack;
    size_t count;
    hr_status status;
} product;

static void take_in(product *p, const hr_held_power *base, long exponent)
{
    if (p->status != HR_OK || exponent <= 0)
        return;
    p->status = hr_stack_push_terms(p->stack, &base->terms, &base->extent);
    if (p->status == HR_OK && exponent > 1)
        p->status = hr_stack_raise(p->stack, (unsigned long)exponent);
    for (size_t k = ++p->count; p->status == HR_OK && k % 2 == 0; k /= 2)
        p->status = hr_stack_multiply(p->stack);
}

/* Multiplies the terms that were on top by the product. */
static hr_status apply(product *p)
{
    for (size_t k = p->count; p->status == HR_OK && k > 0; k &= k - 1)
        p->status = hr_stack_multiply(p->stack);
    return p->status;
}

/* Multiplies the terms of the top by its powers, over the common denominator of those and the
   other operand's. */
static hr_status extend(hr_stack *stack, hr_held_powers other)
{
    const hr_held_powers own = hr_stack_top(stack)->powers;
    product p = {stack, 0, HR_OK};
    for (size_t i = 0, j = 0; i < own.count || j < other.count;) {
        const int order = compare_next(&own, i, &other, j);
        const hr_held_power *base = order <= 0 ? &own.at[i] : &other.at[j];
        const long m = order <= 0 ? own.at[i++].exponent : 0;
        const long n = order >= 0 ? other.at[j++].exponent : 0;
        take_in(&p, base, n < 0 ? m - n : m);
    }
    return apply(&p);
}

/* Keeps the negative powers. */
static void keep_denominator(hr_stack *stack, hr_held_powers *powers)
{
    size_t kept = 0;
    for (size_t i = 0; i < powers->count; i++) {
        if (powers->at[i].exponent < 0) {
            powers->at[kept++] = powers->at[i];
        } else {
            stack->held -= powers->at[i].extent.bytes;
            hr_terms_clear(&powers->at[i].terms);
        }
    }
    powers->count = kept;
}

hr_status hr_quotient_add(hr_stack *stack)
{
    hr_status status = HR_OK;
    for (int side = 0; status == HR_OK && side < 2; side++) {
        status = extend(stack, (hr_stack_top(stack) - 1)->powers);
        hr_stack_swap(stack);
    }
    if (status != HR_OK)
        return status;
    hr_operand *b = hr_stack_top(stack), *a = b - 1;
    status = merge(stack, &a->powers, &b->powers, false);
    keep_denominator(stack, &a->powers);
    return status == HR_OK ? hr_stack_add(stack) : status;
}

/* ---- Lowest terms ---- */

/* Pushes the product of the bases, each to its power in the denominator less `used`, but to no
   more than `most`. */
static hr_status push_part(hr_stack *stack, hr_held_powers denominator, long used, long most)
{
    product p = {stack, 0, hr_stack_push(stack, &one, false, 0)};
    for (size_t i = 0; i < denominator.count; i++) {
        const long left = -denominator.at[i].exponent - used;
        take_in(&p, &denominator.at[i], left < most ? left : most);
    }
    return apply(&p);
}

/* Divides the operand below the top by its gcd with the top, which is dropped. A gcd with one term
   needs no room, and any other works on all the coefficients, zeros included. */
static hr_status cancel(hr_stack *stack, bool *found)
{
    hr_operand *b = hr_stack_top(stack), *a = b - 1;
    const size_t length = a->extent.high - a->extent.low + b->extent.high - b->extent.low;
    hr_status status = HR_OK;
    if (a->extent.terms > 1 && b->extent.terms > 1)
        status = hr_stack_admit_bytes(stack, GCD_BYTES * (double)length +
                                                 2 * (a->extent.bytes + b->extent.bytes));
    hr_terms_collect(&a->terms);
    hr_terms_collect(&b->terms);
    *found = false;
    if (status == HR_OK && a->terms.count > 0) {
        const size_t degree = a->terms.at[a->terms.count - 1].power;
        status = hr_terms_cancel(&a->terms, &b->terms, stack->run);
        if (status == HR_EMETHOD)
            stack->cause = "lowest terms need FLINT for this denominator, and it is absent; "
                           "install it, or give the numerator alone";
        if (status == HR_ELIMIT)
            status = hr_stack_refuse(stack, HR_ENOMEM, "the lowest terms would not fit in memory");
        *found = status == HR_OK && a->terms.at[a->terms.count - 1].power < degree;
    }
    if (*found)
        hr_stack_set_extent(stack, a, hr_extent_of_terms(&a->terms));
    hr_stack_drop(stack);
    return status;
}

/* Divides the terms of the top by the leading coefficient of the denominator, which is spoilt. */
static hr_status divide_by_lead(hr_stack *stack, hr_held_powers denominator)
{
    product p = {stack, 0, HR_OK};
    for (size_t i = 0; i < denominator.count; i++) {
        const hr_terms *terms = &denominator.at[i].terms;
        hr_term *lead = &terms->at[terms->count - 1];
        lead->power = 0;
        hr_rational_invert(lead->part[0], lead->part[1]);
        hr_held_power inverse = {.terms = {lead, 1, 1}};
        inverse.extent = hr_extent_of_terms(&inverse.terms);
        take_in(&p, &inverse, -denominator.at[i].exponent);
    }
    return apply(&p);
}

/* The denominator is taken in parts, with each base once, twice, four times and so on. A part that
   shares nothing with the numerator has every base that is left, so it is the last. That is mostly
   the first, and then the denominator is never expanded. */
hr_status hr_quotient_numerator(hr_stack *stack)
{
    hr_status status = extend(stack, (hr_held_powers){0});
    if (status != HR_OK)
        return status;
    keep_denominator(stack, &hr_stack_top(stack)->powers);
    const hr_held_powers denominator = hr_stack_top(stack)->powers;
    bool found = denominator.count > 0;
    for (long most = 1; status == HR_OK && found; most *= 2) {
        status = push_part(stack, denominator, most - 1, most);
        if (status == HR_OK)
            status = cancel(stack, &found);
    }
    return status == HR_OK && stack->expanding ? divide_by_lead(stack, denominator) : status;
}
