/* Awkward polynomials of low degree, and their roots from an independent solver.
   SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef HR_TEST_SMALL_H
#define HR_TEST_SMALL_H

#include "kernel/small.h"

typedef enum {
    HR_TEST_NOISE,
    HR_TEST_WILD_COEFFICIENTS, /* each has a scale of its own */
    HR_TEST_WILD_ROOTS,        /* and here each root */
    HR_TEST_EXTREME_SCALE,     /* noise near the ends of the range of doubles */
    HR_TEST_NEARLY_MULTIPLE,
    HR_TEST_WHOLE_ROOTS, /* which may repeat */
    HR_TEST_SPARSE,      /* small integers, most of them 0, so that the roots are symmetric */
    HR_TEST_KINDS
} hr_test_kind;

/* Fills a[0..degree]. Neither end is 0. */
void hr_test_small_polynomial(uint64_t *seed, hr_test_kind kind, size_t degree, bool real,
                              double complex *a);

/* Matches z one to one with the roots of a + low, and gives each one's distance from its root. The
   low parts may be NULL. */
void hr_test_root_errors(const double complex *a, const double complex *low, size_t degree,
                         const double complex *z, double *errors);

#endif
