/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The one type for proven bounds that may leave the range of doubles. Every operation rounds
   upward, so its result is at least the true one, and no slack is added by hand. Those named
   _lower round downward, for lower bounds. */
#ifndef HR_BOUND_H
#define HR_BOUND_H

#include "arith/scaled.h"

/* mantissa * 2^exponent. The mantissa is 0, infinite, or within 2^+-100. */
typedef struct {
    double mantissa;
    int64_t exponent;
} hr_bound;

/* Their exponents make them the lesser and the greater term of any sum. */
#define HR_BOUND_ZERO ((hr_bound){0, -(INT64_C(1) << 60)})
#define HR_BOUND_INFINITE ((hr_bound){INFINITY, INT64_C(1) << 60})

/* A product with one of these outweighs its own rounding, and errors of 4u before it. */
#define HR_UPWARD (1 + 8 * HR_UNIT)
#define HR_DOWNWARD (1 - 8 * HR_UNIT)

/* Exactly x 2^exponent, for x >= 0. NaN becomes infinite. */
static inline hr_bound hr_bound_make(double x, int64_t exponent)
{
    if (x > 0x1p-100 && x < 0x1p100)
        return (hr_bound){x, exponent};
    if (x == 0 || !isfinite(x))
        return x == 0 ? HR_BOUND_ZERO : HR_BOUND_INFINITE;
    int shift = 0;
    const double mantissa = frexp(x, &shift);
    return (hr_bound){mantissa, exponent + shift};
}

static inline bool hr_bound_is_zero(hr_bound x)
{
    return x.mantissa == 0;
}

static inline bool hr_bound_is_finite(hr_bound x)
{
    return x.mantissa < (double)INFINITY;
}

static inline bool hr_bound_less(hr_bound a, hr_bound b)
{
    return hr_ldexp(a.mantissa, a.exponent - b.exponent) < b.mantissa;
}

static inline hr_bound hr_bound_max(hr_bound a, hr_bound b)
{
    return hr_bound_less(a, b) ? b : a;
}

static inline hr_bound hr_bound_min(hr_bound a, hr_bound b)
{
    return hr_bound_less(b, a) ? b : a;
}

/* The modulus of x, or of any number that x is within u of. */
static inline hr_bound hr_bound_of(hr_scaled x)
{
    return hr_bound_make(hr_abs(x.mantissa) * HR_UPWARD, x.exponent);
}

static inline hr_bound hr_bound_of_lower(hr_scaled x)
{
    return hr_bound_make(hr_abs(x.mantissa) * HR_DOWNWARD, x.exponent);
}

/* Exactly x 2^bits. */
static inline hr_bound hr_bound_shift(hr_bound x, int64_t bits)
{
    return hr_bound_make(x.mantissa, x.exponent + bits);
}

static inline hr_bound hr_bound_mul(hr_bound a, hr_bound b)
{
    return hr_bound_make(a.mantissa * b.mantissa * HR_UPWARD, a.exponent + b.exponent);
}

static inline hr_bound hr_bound_mul_lower(hr_bound a, hr_bound b)
{
    return hr_bound_make(a.mantissa * b.mantissa * HR_DOWNWARD, a.exponent + b.exponent);
}

static inline hr_bound hr_bound_times(hr_bound a, double factor)
{
    return hr_bound_mul(a, hr_bound_make(factor, 0));
}

/* b is a lower bound. */
static inline hr_bound hr_bound_div(hr_bound a, hr_bound b)
{
    return hr_bound_make(a.mantissa / b.mantissa * HR_UPWARD, a.exponent - b.exponent);
}

/* At least x / 2^exponent, and no subnormal number. */
static inline double hr_bound_aligned(hr_bound x, int64_t exponent)
{
    return hr_ldexp(x.mantissa, exponent - x.exponent > 500 ? -500 : x.exponent - exponent);
}

/* A term whose exponent is 500 lower is far below the rounding, so no more is taken off it. */
__attribute__((always_inline)) static inline hr_bound hr_bound_add(hr_bound a, hr_bound b)
{
    const hr_bound high = a.exponent > b.exponent ? a : b, low = a.exponent > b.exponent ? b : a;
    const int64_t gap = high.exponent - low.exponent;
    const double sum = high.mantissa + low.mantissa * hr_power_of_two(gap > 500 ? -500 : -gap);
    return hr_bound_make(sum * HR_UPWARD, high.exponent);
}

/* a - b, or 0 if that is negative. a is a lower bound, and b an upper one. */
static inline hr_bound hr_bound_sub_lower(hr_bound a, hr_bound b)
{
    if (!hr_bound_less(b, a))
        return HR_BOUND_ZERO;
    const double rest = a.mantissa - hr_ldexp(b.mantissa, b.exponent - a.exponent);
    return hr_bound_make(rest * HR_DOWNWARD, a.exponent);
}

/* 2^height. A height may be infinite either way. */
static inline hr_bound hr_bound_exp2(double height)
{
    if (!(fabs(height) < 0x1p59))
        return height < 0 && isinf(height) ? HR_BOUND_ZERO
               : height < 0                ? (hr_bound){1, -(INT64_C(1) << 59)}
                                           : HR_BOUND_INFINITE;
    return (hr_bound){exp2(height - floor(height)) * HR_UPWARD, (int64_t)floor(height)};
}

/* 10^power within 3u, for a power up to 2^31 either way, so that hr_bound_of and hr_bound_of_lower
   bound it. Up to 10^22 a double holds it exactly. */
static inline hr_scaled hr_power_of_ten(int64_t power)
{
    const size_t size = (size_t)(power < 0 ? -power : power);
    const hr_scaled rest =
        size > 22 ? hr_scaled_power((hr_scaled_twofold){{10, 0}, 0}, size) : (hr_scaled){1, 0};
    double x = creal(rest.mantissa);
    for (size_t k = 0; size <= 22 && k < size; k++)
        x *= 10;
    return power < 0 ? (hr_scaled){1 / x, -rest.exponent} : (hr_scaled){x, rest.exponent};
}

/* About log2 x, for choices that no proof rests on. */
static inline double hr_bound_log2(hr_bound x)
{
    return log2(x.mantissa) + (double)x.exponent;
}

/* At least log2 x, for x above 0. The logarithm of a mantissa is within +-100, and errs by at most
   128u; the sums err by u of themselves. */
static inline double hr_bound_log2_upper(hr_bound x)
{
    const double height = hr_bound_log2(x);
    return height + 4 * HR_UNIT * (128 + fabs(height));
}

/* The last term covers the rounding of a subnormal. */
static inline double hr_bound_to_double(hr_bound x)
{
    const double y = hr_ldexp(x.mantissa, x.exponent);
    return y < DBL_MIN && x.mantissa > 0 ? y + 0x1p-1074 : y;
}

#endif
