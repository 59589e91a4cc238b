/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The monic product over many roots, at many points of the unit circle, in O(N log N). */
#ifndef HR_SECTORS_H
#define HR_SECTORS_H

#include "base/run.h"
#include "kernel/kernel.h"

/* The points exp(2 pi i (j + turn) / size), for a turn from 0 to 1. */
typedef struct {
    size_t size;
    double turn;
} hr_circle;

/* Within 2u, and exact on the axes. */
double complex hr_circle_point(hr_circle circle, size_t j);

/* The values at the first points. Each errs by about N u of itself. */
hr_status hr_product_values(const hr_scaled *roots, size_t count, hr_circle circle, size_t wanted,
                            hr_scaled *values, hr_run *run);

typedef struct {
    const hr_scaled *roots;
    const hr_folded_root *folded; /* the same roots */
    size_t count;
    size_t size, wanted; /* the points are the first of these roots of unity */
    bool long_points;    /* some roots are known beyond doubles, so the points must be too */
} hr_turning_task;

/* The change in the product's argument since the point before, with all its turns, and the
   derivative of that argument. */
hr_status hr_product_turnings(const hr_turning_task *task, hr_turning *turnings, hr_run *run);

#endif
