/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Exact operations on a Chebyshev series, the sum of c_k T_k(t) for t = (2x - A - B) / (B - A). */
#ifndef HR_CHEBYSHEV_H
#define HR_CHEBYSHEV_H

#include "exact/integers.h"

/* Appends c_N ... c_1, 2 c_0, c_1 ... c_N. Where t = (z + 1/z) / 2, the polynomial with those
   coefficients is 2 z^N times the series. HR_ELIMIT if its degree would pass HR_MAX_DEGREE. */
hr_status hr_series_palindrome(const hr_poly *series, hr_list *palindrome);

/* Replaces the series by its derivative in x, which goes into `store`. That is all bits zero at
   first, or the series itself. The caller clears its coefficients, and it borrows the domain. */
hr_status hr_series_differentiate(const hr_poly **series, hr_poly *store, hr_run *run);

/* The value at an item of the list, in a context of exact arithmetic. The first of the balls
   receives it. */
enum { HR_CLENSHAW_BALLS = 6 };
void hr_series_value(hr_context *context, hr_ball *balls, const hr_poly *series, const hr_list *x,
                     size_t index);

/* Sets z, within 8 units of roundoff, to the point on or outside the unit circle that belongs to an
   item of the list. The caller has called hr_mp_enter. */
void hr_series_preimage(mpc_ptr z, const hr_poly *series, const hr_list *x, size_t index);

/* The arithmetic of that at about 100 bits, as hr_run_threads counts it. */
#define HR_PREIMAGE_WORK 2e4

/* A multiple of the series in powers of x, whose coefficients may have a common factor. HR_ELIMIT
   if memory could not hold it, or it would take more than about half a minute. Clear p even if this
   fails. */
hr_status hr_integers_from_series(hr_integers *p, const hr_poly *series, hr_run *run);

#endif
