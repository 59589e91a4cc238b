/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Coefficients from roots, by way of the product's values on the unit circle. It takes O(N log N)
   for any roots. Each value errs by about N u of itself, and so each coefficient by about N u of
   the largest. */
#ifndef HR_UNFACTOR_H
#define HR_UNFACTOR_H

#include "poly/sectors.h"

/* The polynomial with coefficients c[k] 2^exponent, ascending. Release c with free. */
typedef struct {
    double complex *c;
    int64_t exponent;
} hr_product;

/* The monic product. */
hr_status hr_multiply_roots(const hr_scaled *roots, size_t count, hr_product *product, hr_run *run);

/* Its second step: the polynomial with given values at the roots of unity. */
hr_status hr_interpolate(const hr_scaled *values, size_t size, size_t degree, hr_product *product);

#endif
