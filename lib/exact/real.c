/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Exact real numbers: their storage, and their values in GMP and MPFR. */
#include <limits.h>
#include <stdlib.h>

#include "exact/number.h"

_Static_assert(ULONG_MAX >= UINT64_MAX, "GMP and MPFR take the digits as an unsigned long");

/* Three roundings with this many extra bits stay far below half a unit of the result. */
#define GUARD_BITS 32

/* 5^27 is the last power of five in 64 bits. */
#define MAX_WORD_POWER 27

static bool is_integer(mpq_srcptr x)
{
    return mpz_cmp_ui(mpq_denref(x), 1) == 0;
}

hr_status hr_real_copy(hr_real *y, const hr_real *x)
{
    *y = *x;
    if (x->kind != HR_REAL_BIG)
        return HR_OK;
    y->big = malloc(sizeof *y->big);
    if (y->big == NULL) {
        *y = hr_real_from_binary(0, 0);
        return HR_ENOMEM;
    }
    mpq_init(y->big);
    mpq_set(y->big, x->big);
    return HR_OK;
}

hr_status hr_real_from_mpq(hr_real *y, mpq_srcptr x)
{
    mpq_t view = {*x}; /* It borrows the digits. */
    if (!is_integer(x) || mpz_sizeinbase(mpq_numref(x), 2) > 64)
        return hr_real_copy(y, &(hr_real){.big = view, .kind = HR_REAL_BIG});
    *y = (hr_real){
        .digits = mpz_get_ui(mpq_numref(x)), .kind = HR_REAL_DECIMAL, .negative = mpq_sgn(x) < 0};
    return HR_OK;
}

void hr_real_clear(hr_real *x)
{
    if (x->kind == HR_REAL_BIG) {
        mpq_clear(x->big);
        free(x->big);
    }
    *x = hr_real_from_binary(0, 0);
}

static unsigned long exponent_size(const hr_real *x)
{
    return (unsigned long)labs(x->exponent);
}

/* x without its power of two or ten. */
static void significand_to_mpq(mpq_ptr y, const hr_real *x)
{
    if (x->kind == HR_REAL_BINARY) {
        mpq_set_d(y, x->binary);
    } else if (x->kind == HR_REAL_BIG) {
        mpq_set(y, x->big);
    } else {
        mpq_set_ui(y, x->digits, 1);
        if (x->negative)
            mpq_neg(y, y);
    }
}

/* Multiplies y by base^(x's exponent), and does not reduce it to lowest terms. */
static void apply_exponent(mpq_ptr y, unsigned long base, const hr_real *x)
{
    mpz_ptr part = x->exponent > 0 ? mpq_numref(y) : mpq_denref(y);
    mpz_t power;
    mpz_init(power);
    mpz_ui_pow_ui(power, base, exponent_size(x));
    mpz_mul(part, part, power);
    mpz_clear(power);
}

void hr_real_to_mpq(mpq_ptr y, const hr_real *x)
{
    significand_to_mpq(y, x);
    if (x->exponent != 0 && mpq_sgn(y) != 0) {
        apply_exponent(y, x->kind == HR_REAL_BINARY ? 2 : 10, x);
        mpq_canonicalize(y);
    }
}

/* The next four functions set y to x / 2^exponent, for 10^e = 5^e * 2^e, and return true
   if that is exact. */

static bool round_small_decimal(mpfr_ptr y, const hr_real *x)
{
    unsigned long power = 1;
    for (unsigned long i = exponent_size(x); i > 0; i--)
        power *= 5;
    mpfr_t digits;
    mp_limb_t limbs[64 / GMP_NUMB_BITS];
    mpfr_custom_init_set(digits, MPFR_ZERO_KIND, 0, 64, limbs);
    mpfr_set_ui(digits, x->digits, MPFR_RNDN);
    mpfr_setsign(digits, digits, x->negative, MPFR_RNDN);
    return (x->exponent >= 0 ? mpfr_mul_ui : mpfr_div_ui)(y, digits, power, MPFR_RNDN) == 0;
}

static bool round_rational(mpfr_ptr y, mpq_srcptr x)
{
    return (is_integer(x) ? mpfr_set_z(y, mpq_numref(x), MPFR_RNDN)
                          : mpfr_set_q(y, x, MPFR_RNDN)) == 0;
}

static bool round_with_long_power(mpfr_ptr y, mpq_srcptr significand, const hr_real *x)
{
    mpfr_t value;
    mpfr_t power;
    mpfr_inits2(mpfr_get_prec(y) + GUARD_BITS, value, power, (mpfr_ptr)NULL);
    round_rational(value, significand);
    mpfr_ui_pow_ui(power, 5, exponent_size(x), MPFR_RNDN);
    (x->exponent > 0 ? mpfr_mul : mpfr_div)(y, value, power, MPFR_RNDN);
    mpfr_clears(value, power, (mpfr_ptr)NULL);
    return false;
}

/* n/d * 5^e fits in p bits only if 5^e < 2^p d (e > 0) or 5^-e divides n (e < 0). So a power
   longer than n, d and y together cannot give an exact result, and is never expanded. */
static bool round_long_decimal(mpfr_ptr y, const hr_real *x)
{
    mpq_t value;
    mpq_init(value);
    significand_to_mpq(value, x);
    const size_t bits = mpz_sizeinbase(mpq_numref(value), 2) +
                        mpz_sizeinbase(mpq_denref(value), 2) + (size_t)mpfr_get_prec(y);
    bool exact = false;
    if (2 * exponent_size(x) > bits && mpq_sgn(value) != 0) {
        exact = round_with_long_power(y, value, x);
    } else {
        apply_exponent(value, 5, x);
        exact = round_rational(y, value);
    }
    mpq_clear(value);
    return exact;
}

bool hr_real_to_mpfr(mpfr_ptr y, const hr_real *x)
{
    bool exact = false;
    if (x->kind == HR_REAL_BINARY)
        exact = mpfr_set_d(y, x->binary, MPFR_RNDN) == 0;
    else if (x->kind == HR_REAL_DECIMAL && exponent_size(x) <= MAX_WORD_POWER)
        exact = round_small_decimal(y, x);
    else if (x->exponent == 0)
        exact = round_rational(y, x->big);
    else
        exact = round_long_decimal(y, x);
    const bool in_range = x->exponent == 0 || mpfr_mul_2si(y, y, x->exponent, MPFR_RNDN) == 0;
    return exact && in_range;
}

void hr_real_negate(hr_real *x)
{
    if (x->kind == HR_REAL_BIG)
        mpq_neg(x->big, x->big);
    else if (x->kind == HR_REAL_DECIMAL)
        x->negative = !x->negative;
    else
        x->binary = 0 - x->binary;
}
