/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The exact lines and circles that bound a set of roots. */
#ifndef HR_CURVE_H
#define HR_CURVE_H

#include "exact/integers.h"

typedef enum {
    HR_REAL_AXIS,
    HR_IMAGINARY_AXIS,
    HR_CIRCLE, /* of radius 0, it is a point */
    HR_END     /* of an interval: a point of the real axis, which parts the real roots */
} hr_curve_kind;

/* An axis has the numbers 0. */
typedef struct {
    hr_curve_kind kind;
    hr_real re, im, radius;
} hr_curve;

static inline hr_curve hr_unit_circle(void)
{
    return (hr_curve){HR_CIRCLE, .radius = hr_real_from_binary(1, 0)};
}

bool hr_curves_are_equal(const hr_curve *a, const hr_curve *b);

static inline bool hr_curve_is_point(const hr_curve *curve)
{
    return curve->kind == HR_END || (curve->kind == HR_CIRCLE && hr_real_is_zero(&curve->radius));
}

/* Whether it is an axis or the unit circle. */
bool hr_curve_is_standard(const hr_curve *curve);

/* Whether the roots of p, with their multiplicities, are their own mirror images in the curve.
   A circle stands for the unit circle. */
hr_status hr_is_symmetric(const hr_integers *p, const hr_curve *curve, bool *symmetric);

#endif
