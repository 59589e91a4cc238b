/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Points of any length and size, and the differences between them. */
#ifndef HR_POINT_H
#define HR_POINT_H

#include "roots/secular/nodes.h"

typedef struct {
    hr_scaled_twofold at;        /* as hr_aligned gives it */
    const hr_exact_disc *stored; /* the point is its centre; NULL if the point is exactly `at` */
} hr_point;

/* The exponent of 0, which is below that of any other number. */
#define HR_ZERO_EXPONENT (-(INT64_C(1) << 40))

hr_point hr_point_at(hr_scaled z);

/* A disc's centre, which it borrows. */
hr_point hr_point_of(const hr_root_set *set, size_t index);

/* (value + at most error) 2^exponent. */
typedef struct {
    double complex value;
    double error;
    int64_t exponent;
} hr_gap;

hr_gap hr_exact_gap(const hr_point *a, const hr_point *b);

/* a - b, within 2^-35 of itself. The value is 0, or between 2^-130 and 2^66 in modulus. A point
   errs by 2^-100 of itself, and neither is more than 3 times the one with the higher exponent. */
static inline hr_gap hr_gap_between(const hr_point *a, const hr_point *b)
{
    const hr_scaled d = hr_aligned_difference(a->at, b->at);
    const double size = hr_abs1((a->at.exponent == d.exponent ? a : b)->at.mantissa.hi);
    const double length = hr_abs1(d.mantissa);
    return length > 0x1p-60 * size
               ? (hr_gap){d.mantissa, 4 * HR_UNIT * length + 0x1p-96 * size, d.exponent}
               : hr_exact_gap(a, b);
}

/* The gap plus x 2^unit, with an exponent of at least the unit. The last term covers underflow. */
static inline hr_gap hr_gap_plus(hr_gap gap, double complex x, int64_t unit)
{
    const int64_t top = gap.exponent > unit ? gap.exponent : unit;
    const double own = hr_ldexp(1, gap.exponent - top);
    const double complex sum = gap.value * own + x * hr_ldexp(1, unit - top);
    return (hr_gap){sum, gap.error * own + 2 * HR_UNIT * hr_abs1(sum) + 0x1p-800, top};
}

static inline hr_bound hr_gap_length(hr_gap gap)
{
    return hr_bound_make((hr_abs(gap.value) + gap.error) * HR_UPWARD, gap.exponent);
}

static inline hr_bound hr_gap_length_lower(hr_gap gap)
{
    return hr_bound_make((hr_abs(gap.value) - gap.error) * HR_DOWNWARD, gap.exponent);
}

#endif
