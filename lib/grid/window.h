/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Gaussian window exp(-sharpness v^2) of a ring's transforms, where v counts strides. */
#ifndef HR_WINDOW_H
#define HR_WINDOW_H

#include "arith/bound.h"
#include "base/run.h"

typedef struct {
    hr_precision precision;
    size_t overlap;   /* 2 or 4 */
    size_t reach;     /* in strides each way; even */
    double sharpness; /* in doubles, a fraction of at most four bits */
} hr_ring_window;

/* The window of this sharpness whose tails are negligible at this precision. */
hr_ring_window hr_window_for(hr_precision precision, size_t overlap, double sharpness);

/* Fills 2 reach stride + 1 doubles, with the peak in the middle. Each has the error of exp. */
void hr_window_fill(hr_ring_window window, size_t stride, double *values, const hr_run *run);

/* At least the window in its stride number `slice`, from 0 to 2 reach - 1. */
hr_bound hr_window_peak(hr_ring_window window, size_t slice);

/* A term enters a model as the sum of exp(tau v - sharpness v^2) over the window, in steps of 1
   from any offset. It stands for G exp(c tau^2), where c = 1 / (4 sharpness) and G = sqrt(pi /
   sharpness). With tau = x + i y, |x| <= width and |y| <= angle, they differ by at most this share
   of G exp(c x^2). The angle is from 0.4 to 1, and the sharpness from width / reach to 1/2. */
hr_bound hr_window_truncation(hr_ring_window window, double width, double angle);

#endif
