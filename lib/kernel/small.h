/* Polynomials of low degree, which the kernels solve and prove with no allocation.
   SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef HR_SMALL_H
#define HR_SMALL_H

#include "kernel/kernel.h"

/* The highest degrees for a polynomial in each lane, and for one alone. */
#define HR_BATCH_DEGREE 32
#define HR_SMALL_DEGREE 128

#define HR_CLOSED_DEGREE 4

#define HR_SMALL_ROOM ((size_t)HR_BATCH_DEGREE * HR_MAX_LANES)

/* Either each lane has a polynomial of its own, or one polynomial is alone and its roots share the
   lanes. Entry k of an array is the vector at k * lanes in the first case, and the number at k in
   the second. */
struct hr_small {
    _Alignas(8 * HR_MAX_LANES) double re[HR_SMALL_ROOM];
    double im[HR_SMALL_ROOM];

    /* The proof fills these, with an entry for each root. */
    double radius[HR_SMALL_ROOM];
    double condition[HR_SMALL_ROOM]; /* in a batch it may be 1.5 times too high */
    int64_t rank[HR_SMALL_ROOM];     /* its place in the order of real and then imaginary parts */

    /* Of a lone polynomial: max |a - b| / max |a|, where b is the product of the factors. */
    double unfactor_error;

    /* The step of a batch is the number of lanes. Only a polynomial that is alone may have low
       parts, as for enclose_compensated. With them a coefficient may err by 2^-100 of itself, and
       by 2^-1022. */
    hr_coeffs p, low;
    bool alone;
};

#endif
