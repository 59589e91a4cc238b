/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "roots/prove/exact.h"

#include <stdlib.h>

#include "poly/recurrence.h"

/* Testing every root against longer coefficients would cost as much as finding them. */
#define QUICK_BITS 320

/* A division by z - root multiplies the coefficients by at most their count, which is below
   2 to this power. */
#define BITS_A_DIVISION 26

/* Factors of two are cheap, and count for an eighth. */
static double integer_bits(mpz_srcptr n)
{
    return mpz_sgn(n) ? (double)mpz_sizeinbase(n, 2) - 0.875 * (double)mpz_scan1(n, 0) : 0;
}

/* About the length of x as a fraction, found without expanding its power of two or ten. */
static double bits_of(const hr_real *x)
{
    if (x->kind == HR_REAL_BINARY)
        return 53 + abs(hr_exponent(x->binary) + x->exponent) / 8.0;
    return (HR_BITS_A_DIGIT - 0.875) * abs(x->exponent) +
           (x->kind == HR_REAL_BIG
                ? integer_bits(mpq_numref(x->big)) + integer_bits(mpq_denref(x->big))
                : 64);
}

static size_t length_of(const hr_list *list, size_t index)
{
    return (size_t)hr_max(bits_of(&list->re[index]), bits_of(hr_list_im(list, index)));
}

static size_t denominator_bits(const hr_real *x)
{
    return x->kind == HR_REAL_BIG ? mpz_sizeinbase(mpq_denref(x->big), 2) - 1 : 0;
}

/* At a root, the sums of Horner's rule are the quotient's coefficients. By Gauss's lemma they need
   no denominator that the polynomial's own lack. */
size_t hr_exact_root_bits(const hr_list *coefficients, size_t multiplicity)
{
    size_t longest = 0, denominators = 0;
    for (size_t k = 0; k < coefficients->length; k++) {
        longest = length_of(coefficients, k) > longest ? length_of(coefficients, k) : longest;
        denominators +=
            denominator_bits(&coefficients->re[k]) + denominator_bits(hr_list_im(coefficients, k));
    }
    return 4 * longest + denominators + BITS_A_DIVISION * multiplicity + QUICK_BITS;
}

/* In the end sums[j] is Taylor coefficient j - 1, for j from 1 to `orders`,
   and sums[0] holds each coefficient in turn. False if it gave up. */
static bool horner(hr_context *context, const hr_list *a, const hr_ball *z, hr_ball *sums,
                   size_t orders, size_t most_bits)
{
    for (size_t k = a->length; k-- > 0;) {
        const bool zero = hr_list_is_zero(a, k);
        if (context->status != HR_OK || !hr_bound_is_finite(sums[orders].radius) ||
            length_of(a, k) > most_bits)
            return false;
        if (!zero)
            hr_ball_set_item(context, &sums[0], a, k);
        hr_balls_times_linear(context, sums + 1, orders, z, zero ? NULL : sums);
    }
    return context->status == HR_OK;
}

/* The roots at 0 are left out, since a padded signal can have millions. */
bool hr_is_exact_root(const hr_list *coefficients, const hr_list *point, size_t multiplicity,
                      size_t most_bits, hr_run *run)
{
    if (!hr_run_poll(run))
        return false;
    size_t zeros = 0;
    while (hr_list_is_zero(coefficients, zeros))
        zeros++;
    const hr_list a = hr_list_slice(coefficients, zeros, coefficients->length - zeros);
    hr_context context;
    hr_context_init(&context, HR_EXACT, 4 * most_bits, run);
    hr_ball *z = hr_balls_new(&context, multiplicity + 2);
    if (z)
        hr_ball_set_item(&context, z, point, 0);
    bool exact = z && horner(&context, &a, z, z + 1, multiplicity, most_bits);
    for (size_t j = 0; exact && j < multiplicity; j++)
        exact = z[2 + j].parts == 0 && hr_bound_is_zero(z[2 + j].radius);
    (void)hr_context_clear(&context);
    return exact;
}

void hr_prove_exact(const hr_list *coefficients, hr_disc *disc, hr_run *run)
{
    hr_real re = hr_real_from_binary(creal(disc->centre), 0),
            im = hr_real_from_binary(cimag(disc->centre), 0);
    if (hr_is_exact_root(coefficients, &(hr_list){&re, &im, 1, 1}, disc->multiplicity, QUICK_BITS,
                         run))
        disc->radius = 0;
}
