/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A ring's terms b_k = a_(first + k) radius^k / 2^exponent, the largest of which is about 1, in
   doubles. */
#ifndef HR_WEIGHTED_H
#define HR_WEIGHTED_H

#include "base/run.h"
#include "grid/rings.h"
#include "prepare/rounded.h"

typedef struct {
    double *part[2];                 /* re and im; NULL where there is none */
    double mass[HR_MOST_BLOCKS + 1]; /* at least the sum of the moduli in each stride */
    size_t blocks;
    double *storage;
} hr_weighted;

/* Each part has `padding` zeros before and after it. Clear the terms even if this fails. */
hr_status hr_weighted_init(hr_weighted *terms, const hr_rounded *p, hr_ring ring, size_t padding,
                           const hr_run *run);
void hr_weighted_clear(hr_weighted *terms);

/* At least the relative error of a term against the exact polynomial's, but for underflow. */
double hr_weighted_error(hr_ring ring);

#endif
