/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "exact/expression/stack.h"

#include <stdlib.h>

#include "base/memory.h"

/* The longest numerator or denominator that a single written number can have. */
#define MOST_BITS (HR_BITS_A_DIGIT * (HR_MAX_NUMBER_LENGTH + HR_MAX_EXPONENT) + 1)

hr_status hr_stack_refuse(hr_stack *stack, hr_status status, const char *cause)
{
    stack->cause = cause;
    return status;
}

/* Asking the system is slow beside one small operation, so it is done once. */
hr_status hr_stack_admit_bytes(hr_stack *stack, double more)
{
    const double bytes = stack->held + more;
    if (bytes > HR_TRIFLE && stack->most_bytes == 0)
        stack->most_bytes = hr_memory_limit();
    return bytes <= HR_TRIFLE || bytes <= stack->most_bytes
               ? HR_OK
               : hr_stack_refuse(stack, HR_ENOMEM, "the expansion would not fit in memory");
}

static hr_status admit(hr_stack *stack, const hr_extent *extent, double bytes)
{
    if (!hr_run_continues(stack->run, "expand", 0))
        return hr_stopped(stack->run);
    if (extent->high > HR_MAX_DEGREE)
        return hr_stack_refuse(stack, HR_ELIMIT, HR_TOO_HIGH);
    if (extent->bits > MOST_BITS)
        return hr_stack_refuse(stack, HR_ELIMIT,
                               "a coefficient could pass the limit of 2000000 digits");
    return hr_stack_admit_bytes(stack, bytes);
}

void hr_stack_set_extent(hr_stack *stack, hr_operand *x, hr_extent extent)
{
    stack->held += extent.bytes - x->extent.bytes;
    x->extent = extent;
}

void hr_stack_clear_powers(hr_stack *stack, hr_held_powers *powers)
{
    for (size_t i = 0; i < powers->count; i++) {
        stack->held -= powers->at[i].extent.bytes;
        hr_terms_clear(&powers->at[i].terms);
    }
    free(powers->at);
    *powers = (hr_held_powers){0};
}

void hr_stack_drop(hr_stack *stack)
{
    hr_stack_clear_powers(stack, &hr_stack_top(stack)->powers);
    stack->held -= hr_stack_top(stack)->extent.bytes;
    hr_terms_clear(&hr_stack_top(stack)->terms);
    stack->depth--;
}

void hr_stack_clear(hr_stack *stack)
{
    while (stack->depth > 0)
        hr_stack_drop(stack);
    free(stack->at);
    *stack = (hr_stack){0};
}

hr_status hr_stack_push_terms(hr_stack *stack, const hr_terms *terms, const hr_extent *extent)
{
    const hr_status status = admit(stack, extent, extent->bytes);
    if (status != HR_OK)
        return status;
    if (stack->depth == stack->capacity) {
        hr_operand *at = realloc(stack->at, (2 * stack->capacity + 1) * sizeof *at);
        if (!at)
            return HR_ENOMEM;
        stack->at = at;
        stack->capacity = 2 * stack->capacity + 1;
    }
    stack->at[stack->depth++] = (hr_operand){.extent = *extent};
    stack->held += extent->bytes;
    return hr_terms_copy(&hr_stack_top(stack)->terms, terms);
}

hr_status hr_stack_push(hr_stack *stack, const hr_real *x, bool imaginary, size_t power)
{
    const hr_extent extent = hr_extent_of_decimal(x, imaginary, power);
    const hr_status status = hr_stack_push_terms(stack, &(hr_terms){0}, &extent);
    if (status != HR_OK || !stack->expanding)
        return status;
    hr_term *t = hr_terms_append(&hr_stack_top(stack)->terms, power);
    if (t)
        hr_real_to_mpq(t->part[imaginary], x);
    return t ? HR_OK : HR_ENOMEM;
}

void hr_stack_swap(hr_stack *stack)
{
    hr_operand *b = hr_stack_top(stack), *a = b - 1;
    const hr_operand top = *b;
    *b = *a;
    *a = top;
}

void hr_stack_negate(hr_stack *stack)
{
    const hr_terms *p = &hr_stack_top(stack)->terms;
    for (size_t i = 0; i < 2 * p->count; i++)
        mpq_neg(p->at[i / 2].part[i % 2], p->at[i / 2].part[i % 2]);
}

hr_status hr_stack_add(hr_stack *stack)
{
    hr_operand *b = hr_stack_top(stack), *a = b - 1;
    hr_stack_set_extent(stack, a, hr_extent_of_sum(&a->extent, &b->extent));
    const hr_status status = hr_terms_add(&a->terms, &b->terms);
    hr_stack_drop(stack);
    return status;
}

/* a becomes a b. They may be the same. */
static hr_status multiply(hr_stack *stack, hr_operand *a, hr_operand *b)
{
    const hr_product_plan plan = hr_extent_plan(&a->extent, &b->extent);
    hr_status status = admit(stack, &plan.product, plan.bytes);
    hr_terms product = {0};
    if (status == HR_OK && stack->expanding) {
        hr_terms_collect(&a->terms);
        hr_terms_collect(&b->terms);
        status = plan.by_kronecker
                     ? hr_terms_kronecker(&product, &a->terms, &b->terms, plan.product.stride)
                     : hr_terms_multiply(&product, &a->terms, &b->terms);
        hr_terms_collect(&product);
    }
    hr_terms_clear(&a->terms);
    a->terms = product;
    hr_stack_set_extent(stack, a, plan.product);
    return status;
}

hr_status hr_stack_multiply(hr_stack *stack)
{
    const hr_status status = multiply(stack, hr_stack_top(stack) - 1, hr_stack_top(stack));
    hr_stack_drop(stack);
    return status;
}

/* Of one real term, or of none. */
static hr_status raise_monomial(hr_stack *stack, unsigned long n)
{
    hr_operand *x = hr_stack_top(stack);
    const hr_extent extent = hr_extent_of_monomial_power(&x->extent, n);
    const hr_status status = admit(stack, &extent, extent.bytes);
    hr_stack_set_extent(stack, x, extent);
    hr_terms_collect(&x->terms);
    if (status == HR_OK && x->terms.count > 0) {
        mpq_ptr c = x->terms.at->part[0];
        x->terms.at->power *= n;
        mpz_pow_ui(mpq_numref(c), mpq_numref(c), n);
        mpz_pow_ui(mpq_denref(c), mpq_denref(c), n);
    }
    return status;
}

/* From the highest bit of n, so that every product but the squares has the short factor. */
static hr_status raise_by_squaring(hr_stack *stack, unsigned long n)
{
    hr_status status = hr_stack_push(stack, &(hr_real){.binary = 1}, false, 0);
    if (status != HR_OK)
        return status;
    hr_operand *power = hr_stack_top(stack), *base = power - 1;
    unsigned long bit = 1;
    while (bit <= n / 2)
        bit *= 2;
    for (; status == HR_OK && bit > 0; bit /= 2) {
        status = multiply(stack, power, power);
        if (status == HR_OK && (n & bit))
            status = multiply(stack, power, base);
        hr_extent extent = power->extent;
        hr_extent_tighten_power(&extent, &base->extent, n / bit);
        hr_stack_set_extent(stack, power, extent);
    }
    power->powers = base->powers;
    base->powers = (hr_held_powers){0};
    hr_stack_swap(stack);
    hr_stack_drop(stack);
    return status;
}

hr_status hr_stack_raise(hr_stack *stack, unsigned long n)
{
    const hr_extent *base = &hr_stack_top(stack)->extent;
    if (n == 0) {
        hr_stack_drop(stack);
        return hr_stack_push(stack, &(hr_real){.binary = 1}, false, 0);
    }
    if (base->high > HR_MAX_DEGREE / n)
        return hr_stack_refuse(stack, HR_ELIMIT, HR_TOO_HIGH);
    return base->terms == 1 && !base->is_complex ? raise_monomial(stack, n)
                                                 : raise_by_squaring(stack, n);
}

hr_status hr_stack_invert(hr_stack *stack, bool is_expanded)
{
    hr_operand *x = hr_stack_top(stack);
    if (!is_expanded) {
        hr_stack_set_extent(stack, x, hr_extent_of_inverse(&x->extent));
        return HR_OK;
    }
    hr_terms_collect(&x->terms);
    if (x->terms.count == 0)
        return hr_stack_refuse(stack, HR_ESYNTAX, "division by zero");
    hr_rational_invert(x->terms.at->part[0], x->terms.at->part[1]);
    hr_stack_set_extent(stack, x, hr_extent_of_terms(&x->terms));
    if (!stack->expanding)
        hr_terms_clear(&x->terms);
    return HR_OK;
}

hr_status hr_stack_pop_exponent(hr_stack *stack, long *n)
{
    hr_terms *x = &hr_stack_top(stack)->terms;
    hr_terms_collect(x);
    *n = 0;
    if (x->count > 0) {
        if (mpq_sgn(x->at->part[1]) != 0 || mpz_cmp_ui(mpq_denref(x->at->part[0]), 1) != 0)
            return hr_stack_refuse(
                stack, HR_ESYNTAX,
                "an exponent must be a whole number; write a root of a constant in "
                "digits, and for a root of x put x = t^2 or the like");
        if (mpz_cmpabs_ui(mpq_numref(x->at->part[0]), HR_MAX_DEGREE) > 0)
            return hr_stack_refuse(stack, HR_ELIMIT, "the exponent is past the limit of 33554432");
        *n = mpz_get_si(mpq_numref(x->at->part[0]));
    }
    hr_stack_drop(stack);
    return HR_OK;
}

hr_status hr_stack_pop_poly(hr_stack *stack, hr_poly **poly)
{
    hr_operand *x = hr_stack_top(stack);
    const double parts = x->extent.is_complex ? 2 : 1;
    hr_status status =
        hr_stack_admit_bytes(stack, parts * (double)((x->extent.high + 1) * sizeof(hr_real)));
    if (status == HR_OK && stack->expanding) {
        hr_terms_collect(&x->terms);
        status = hr_terms_to_poly(&x->terms, poly);
    }
    hr_stack_drop(stack);
    return status;
}
