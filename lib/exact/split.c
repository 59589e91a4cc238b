/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Exact real numbers rounded to one double or two. */
#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "exact/number.h"
#include "exact/powers.h"

/* The product, which is at least 2^124, is short by under 2^-122 of itself. Rounding it to 117 bits
   costs 2^-118, and restores a number of 53 bits exactly. The top 53 bits, rounded, are hi; the
   other 64, read as signed, are the rest, at most 2^-54, which lo rounds by 2^-108. That is under
   2^-107 in all, of a value of at least 1/2: well within HR_SPLIT_ERROR. */
static hr_twofold split_product(hr_wide product, bool negative, int64_t *exponent)
{
    const int shift = __builtin_clzll((uint64_t)(product.mantissa >> 64));
    const hr_uint128 mantissa = ((product.mantissa << shift >> 10) + 1) >> 1;
    const int64_t tail = (int64_t)(uint64_t)mantissa;
    const int64_t head = (int64_t)(mantissa >> 64) + (tail < 0);
    const double sign = 1 - 2 * (int)negative;
    *exponent = product.exponent + 128 - shift;
    return (hr_twofold){sign * (double)head * 0x1p-53, sign * (double)tail * 0x1p-117};
}

/* Decimals of 20 to 38 digits, as long centres often are. */
static bool has_two_words(const hr_real *x)
{
    return GMP_NUMB_BITS == 64 && mpz_size(mpq_numref(x->big)) == 2 &&
           mpz_cmp_ui(mpq_denref(x->big), 1) == 0;
}

/* The low word's product is the smaller, so its exponent is at most 1 above the other's. The sum is
   short by under 4. */
static hr_wide two_word_product(const hr_real *x)
{
    const uint64_t word = mpz_getlimbn(mpq_numref(x->big), 0);
    const hr_wide high = hr_times_power_of_ten(mpz_getlimbn(mpq_numref(x->big), 1), x->exponent);
    hr_wide sum = {high.mantissa >> 2, high.exponent + 66};
    if (word != 0) {
        const hr_wide low = hr_times_power_of_ten(word, x->exponent);
        sum.mantissa +=
            sum.exponent - low.exponent < 128 ? low.mantissa >> (sum.exponent - low.exponent) : 0;
    }
    return sum;
}

/* The value is within 2^-128, the subtraction is exact, and lo <= 2^-54 is rounded by 2^-108. */
static hr_twofold split_by_mpfr(const hr_real *x, int64_t *exponent)
{
    const hr_mp_range range = hr_mp_enter();
    mpfr_t value;
    mp_limb_t limbs[128 / GMP_NUMB_BITS];
    mpfr_custom_init_set(value, MPFR_ZERO_KIND, 0, 128, limbs);
    hr_real_to_mpfr(value, x);
    *exponent = mpfr_get_exp(value);
    mpfr_set_exp(value, 0);
    const hr_twofold split = hr_mpfr_twofold(value);
    hr_mp_leave(range);
    return split;
}

HR_MOVABLE(hr_twofold, hr_real_split, const hr_real *, int64_t *);

hr_twofold hr_real_split(const hr_real *x, int64_t *exponent)
{
    if (hr_real_is_long(x) && hr_must_move())
        return hr_real_split_moved(x, exponent);
    *exponent = 0;
    if (hr_real_is_zero(x))
        return (hr_twofold){0, 0};
    if (x->kind == HR_REAL_BINARY) {
        const int64_t own = hr_exponent(x->binary);
        *exponent = own + x->exponent;
        return (hr_twofold){hr_ldexp(x->binary, -own), 0};
    }
    const bool in_table = labs(x->exponent) <= HR_MAX_TABLE_POWER;
    if (in_table && x->kind == HR_REAL_DECIMAL)
        return split_product(hr_times_power_of_ten(x->digits, x->exponent), x->negative, exponent);
    if (in_table && has_two_words(x))
        return split_product(two_word_product(x), mpq_sgn(x->big) < 0, exponent);
    return split_by_mpfr(x, exponent);
}

/* Truncates to 64 bits and sets a 65th if anything was lost, which rounds as x itself does. */
static double nearest_exactly(const hr_real *x)
{
    const hr_mp_range range = hr_mp_enter();
    mpq_t exact;
    mpfr_t value;
    mpq_init(exact);
    mpfr_init2(value, 64);
    hr_real_to_mpq(exact, x);
    const int direction = mpfr_set_q(value, exact, MPFR_RNDZ);
    mpfr_prec_round(value, 65, MPFR_RNDZ);
    if (direction < 0)
        mpfr_nextabove(value);
    else if (direction > 0)
        mpfr_nextbelow(value);
    const double nearest = mpfr_get_d(value, MPFR_RNDN);
    mpfr_clear(value);
    mpq_clear(exact);
    hr_mp_leave(range);
    return nearest;
}

static double nearest_double(const hr_real *x)
{
    int64_t exponent = 0;
    const hr_twofold split = hr_real_split(x, &exponent);
    if (exponent > DBL_MAX_EXP + 1)
        return copysign(INFINITY, split.hi);
    if (exponent < DBL_MIN_EXP - DBL_MANT_DIG - 1)
        return copysign(0, split.hi);
    /* hi is the nearest unless the tail is within the split's error of half a unit. */
    const bool near_tie = fabs(split.lo) >= 0x1p-54 - 2 * HR_SPLIT_ERROR;
    if (near_tie || exponent < DBL_MIN_EXP)
        return nearest_exactly(x);
    return ldexp(split.hi, (int)exponent);
}

HR_MOVABLE(hr_status, hr_real_to_double, double *, const hr_real *);

hr_status hr_real_to_double(double *y, const hr_real *x)
{
    if (hr_real_is_long(x) && hr_must_move())
        return hr_real_to_double_moved(y, x);
    if (x->kind == HR_REAL_BINARY && x->exponent == 0) {
        *y = x->binary;
        return HR_OK;
    }
    *y = nearest_double(x);
    return isinf(*y) || (*y == 0 && !hr_real_is_zero(x)) ? HR_ERANGE : HR_OK;
}
