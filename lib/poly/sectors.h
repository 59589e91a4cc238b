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

/* At the first of the roots of unity: the change in the product's argument since the point before,
   with all its turns, and the derivative of that argument. The depths are as for the kernel. */
hr_status hr_product_turnings(const hr_scaled *roots, const double *depths, size_t count,
                              size_t size, size_t wanted, hr_turning *turnings, hr_run *run);

#endif
