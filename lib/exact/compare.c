/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The order of exact real numbers. */
#include "exact/number.h"

static int compare_exactly(const hr_real *x, const hr_real *y)
{
    mpq_t a, b;
    mpq_inits(a, b, NULL);
    hr_real_to_mpq(a, x);
    hr_real_to_mpq(b, y);
    mpq_abs(a, a);
    mpq_abs(b, b);
    const int order = mpq_cmp(a, b);
    mpq_clears(a, b, NULL);
    return (order > 0) - (order < 0);
}

static bool are_equal_moduli(mpq_srcptr x, mpq_srcptr y)
{
    return mpz_cmpabs(mpq_numref(x), mpq_numref(y)) == 0 &&
           mpz_cmp(mpq_denref(x), mpq_denref(y)) == 0;
}

HR_MOVABLE(int, hr_real_compare_moduli, const hr_real *, const hr_real *);

/* Ties are common, between conjugates, and are settled without expanding a power. */
int hr_real_compare_moduli(const hr_real *x, const hr_real *y)
{
    if ((hr_real_is_long(x) || hr_real_is_long(y)) && hr_must_move())
        return hr_real_compare_moduli_moved(x, y);
    if (x->kind == y->kind && x->exponent == y->exponent) {
        if (x->kind == HR_REAL_BINARY)
            return hr_compare(fabs(x->binary), fabs(y->binary));
        if (x->kind == HR_REAL_DECIMAL)
            return (x->digits > y->digits) - (x->digits < y->digits);
        if (are_equal_moduli(x->big, y->big))
            return 0;
    }
    int64_t first = 0, second = 0;
    const double a = fabs(hr_real_split(x, &first).hi), b = fabs(hr_real_split(y, &second).hi);
    if (a == 0 || b == 0)
        return hr_compare(a, b);
    const int64_t top = first > second ? first : second;
    const double gap = hr_ldexp(a, first - top) - hr_ldexp(b, second - top);
    return fabs(gap) > 4 * HR_UNIT ? hr_compare(gap, 0) : compare_exactly(x, y);
}

int hr_real_compare(const hr_real *x, const hr_real *y)
{
    const int sign = hr_real_sign(x), other = hr_real_sign(y);
    return sign == other ? sign * hr_real_compare_moduli(x, y) : hr_compare(sign, other);
}
