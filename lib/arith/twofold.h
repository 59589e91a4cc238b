/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Numbers of about 106 bits, each the unevaluated sum of two doubles. */
#ifndef HR_TWOFOLD_H
#define HR_TWOFOLD_H

#include "arith/scalar.h"

typedef struct {
    double hi, lo;
} hr_twofold;

/* hi + lo = a + b exactly (Knuth). */
static inline hr_twofold hr_two_sum(double a, double b)
{
    const double hi = a + b, part = hi - a;
    return (hr_twofold){hi, (a - (hi - part)) + (b - part)};
}

/* hi + lo = a b exactly, barring underflow. */
static inline hr_twofold hr_two_product(double a, double b)
{
    const double hi = a * b;
    return (hr_twofold){hi, fma(a, b, -hi)};
}

/* a b within 8u^2 of itself, where each lo is at most u of its hi. */
static inline hr_twofold hr_twofold_mul(hr_twofold a, hr_twofold b)
{
    const hr_twofold product = hr_two_product(a.hi, b.hi);
    const double lo = product.lo + (a.hi * b.lo + a.lo * b.hi), hi = product.hi + lo;
    return (hr_twofold){hi, lo - (hi - product.hi)};
}

/* a b + c d + rest, within 5u^2 (|a b| + |c d|) + 2u |rest|. */
static inline hr_twofold hr_two_dot(double a, double b, double c, double d, double rest)
{
    const hr_twofold first = hr_two_product(a, b), second = hr_two_product(c, d);
    const hr_twofold sum = hr_two_sum(first.hi, second.hi);
    return hr_two_sum(sum.hi, sum.lo + ((first.lo + second.lo) + rest));
}

/* The complex kind. */
typedef struct {
    double complex hi, lo;
} hr_ctwofold;

/* a b, within 40u^2 of its modulus. */
static inline hr_ctwofold hr_ctwofold_mul(hr_ctwofold a, hr_ctwofold b)
{
    const double complex cross = hr_mul(a.hi, b.lo) + hr_mul(a.lo, b.hi);
    const hr_twofold re =
        hr_two_dot(creal(a.hi), creal(b.hi), -cimag(a.hi), cimag(b.hi), creal(cross));
    const hr_twofold im =
        hr_two_dot(creal(a.hi), cimag(b.hi), cimag(a.hi), creal(b.hi), cimag(cross));
    return (hr_ctwofold){hr_complex(re.hi, im.hi), hr_complex(re.lo, im.lo)};
}

#endif
