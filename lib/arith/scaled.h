/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Doubles and twofolds that carry an exponent of their own, so that their range has no practical
   end. */
#ifndef HR_SCALED_H
#define HR_SCALED_H

#include "arith/twofold.h"

/* The number mantissa * 2^exponent. */
typedef struct {
    double complex mantissa;
    int64_t exponent;
} hr_scaled;

/* Brings the larger part of the mantissa into [1/2, 1), unless it is 0. */
static inline hr_scaled hr_scaled_make(double complex mantissa, int64_t exponent)
{
    const int shift = hr_exponent(hr_max(fabs(creal(mantissa)), fabs(cimag(mantissa))));
    return (hr_scaled){hr_cldexp(mantissa, -shift), exponent + shift};
}

static inline hr_scaled hr_scaled_mul(hr_scaled a, hr_scaled b)
{
    return hr_scaled_make(hr_mul(a.mantissa, b.mantissa), a.exponent + b.exponent);
}

static inline hr_scaled hr_scaled_div(hr_scaled a, hr_scaled b)
{
    return hr_scaled_make(a.mantissa / b.mantissa, a.exponent - b.exponent);
}

/* x / 2^exponent as a double. */
static inline double complex hr_scaled_at(hr_scaled x, int64_t exponent)
{
    return hr_cldexp(x.mantissa, x.exponent - exponent);
}

static inline hr_scaled hr_scaled_add(hr_scaled a, hr_scaled b)
{
    const int64_t top =
        b.mantissa == 0 || (a.mantissa != 0 && a.exponent > b.exponent) ? a.exponent : b.exponent;
    return hr_scaled_make(hr_scaled_at(a, top) + hr_scaled_at(b, top), top);
}

/* The number of modulus 2^size, which is finite, at this angle. */
static inline hr_scaled hr_scaled_polar(double size, double angle)
{
    return hr_scaled_make(exp2(size - floor(size)) * hr_cis(angle), (int64_t)floor(size));
}

/* The largest exponent of those numbers that are not 0. */
static inline int64_t hr_scaled_top(const hr_scaled *x, size_t count)
{
    int64_t top = INT64_MIN / 4;
    for (size_t k = 0; k < count; k++)
        top = x[k].mantissa != 0 && x[k].exponent > top ? x[k].exponent : top;
    return top;
}

/* About log2 |x|, for choices that no proof rests on. */
static inline double hr_scaled_log2(hr_scaled x)
{
    return log2(hr_abs(x.mantissa)) + (double)x.exponent;
}

/* About log2 (2^a + 2^b), likewise. */
static inline double hr_log_add(double a, double b)
{
    const double top = hr_max(a, b);
    return isinf(top) ? top : top + log2(1 + exp2(hr_min(a, b) - top));
}

typedef struct {
    hr_ctwofold mantissa;
    int64_t exponent;
} hr_scaled_twofold;

#define HR_TWOFOLD_ONE ((hr_scaled_twofold){{1, 0}, 0})

static inline hr_scaled_twofold hr_scaled_widen(hr_scaled x)
{
    return (hr_scaled_twofold){{x.mantissa, 0}, x.exponent};
}

/* 1 / x within 2^-98, by one Newton step. */
static inline hr_scaled_twofold hr_scaled_twofold_inverse(hr_scaled_twofold x)
{
    const double complex y = hr_inverse(x.mantissa.hi);
    const hr_ctwofold one = hr_ctwofold_mul(x.mantissa, (hr_ctwofold){y, 0});
    return (hr_scaled_twofold){{y, hr_mul(y, (1 - one.hi) - one.lo)}, -x.exponent};
}

/* The number without its low part. */
static inline hr_scaled hr_scaled_high(hr_scaled_twofold x)
{
    return hr_scaled_make(x.mantissa.hi, x.exponent);
}

static inline hr_scaled_twofold hr_scaled_twofold_mul(hr_scaled_twofold a, hr_scaled_twofold b)
{
    const hr_ctwofold product = hr_ctwofold_mul(a.mantissa, b.mantissa);
    const int shift = hr_exponent(hr_abs1(product.hi));
    return (hr_scaled_twofold){{hr_cldexp(product.hi, -shift), hr_cldexp(product.lo, -shift)},
                               a.exponent + b.exponent + shift};
}

/* z^power within (1 + 2^-15) u, for a power up to 2^25 and a z that errs by at most 2^-100. */
static inline hr_scaled hr_scaled_power(hr_scaled_twofold z, size_t power)
{
    hr_scaled_twofold product = HR_TWOFOLD_ONE;
    for (; power > 0; power /= 2, z = hr_scaled_twofold_mul(z, z))
        if (power % 2)
            product = hr_scaled_twofold_mul(product, z);
    return hr_scaled_high(product);
}

#endif
