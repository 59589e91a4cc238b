/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An exact polynomial made ready for double arithmetic. */
#ifndef HR_ROUNDED_H
#define HR_ROUNDED_H

#include "hroots.h"
#include "kernel/kernel.h"

/* No part of a rounded coefficient exceeds 2^HR_TOP_EXPONENT. That leaves room above for sums
   and their squares, and room below for a wide range of coefficients. */
#define HR_TOP_EXPONENT 400

/* The end coefficients are at least this, so that underflow stays far below u^2 of any sum. */
#define HR_LEAST_END 0x1p-702

/* Doubles serve for roots within about 2 to this power either way: u^2 of one is a normal number.
 */
#define HR_ROOT_RANGE 900

/* source(2^shift w) = 2^exponent (2^shift w)^zeros (high + low)(w), up to HR_SPLIT_ERROR in
   each coefficient and to underflow. */
typedef struct {
    const hr_poly *source;
    size_t order; /* it stands for this derivative of the source */
    size_t zeros;
    size_t degree; /* without the roots at zero */
    int64_t shift, exponent;
    hr_coeffs high;
    hr_coeffs low; /* low.re is NULL where all of it is zero */

    /* Whether the ends are at least HR_LEAST_END, and the roots, both with and without the shift,
       within HR_ROOT_RANGE. If not, the coefficients serve only as a norm-wise picture. */
    bool fits;

    /* If it does not fit although a shift was allowed, the coefficients of high again, each with an
       exponent of its own. The grid can work from those, since it scales each ring by itself, and
       leaves out only the roots beyond HR_ROOT_RANGE. Otherwise NULL. */
    hr_scaled *wide;
    double *storage;
} hr_rounded;

/* The source must not be zero, and must outlive the result. A shift is tried only where it is
   allowed and the polynomial does not fit without. */
hr_status hr_rounded_init(hr_rounded *p, const hr_poly *source, bool allow_shift);
void hr_rounded_clear(hr_rounded *p);

/* Replaces p, which fits and is not constant, by its derivative. That adds HR_DERIVATIVE_ERROR to
   the error of each coefficient. */
void hr_rounded_differentiate(hr_rounded *p);

#define HR_DERIVATIVE_ERROR 0x1p-97

static inline bool hr_rounded_is_real(const hr_rounded *p)
{
    return !p->high.im;
}

static inline bool hr_rounded_suits_grid(const hr_rounded *p)
{
    return p->fits || p->wide;
}

/* log2 (|re| + |im|) of coefficient k, too low by at most 0.1. It is too high only for a
   coefficient far below both ends, and minus infinity only for 0. */
double hr_rounded_height(const hr_rounded *p, size_t k);

/* The log2 moduli, in w, that the Newton polygon expects of the roots: a new array, ascending.
   NULL when memory runs out. */
double *hr_rounded_radii(const hr_rounded *p);

#endif
