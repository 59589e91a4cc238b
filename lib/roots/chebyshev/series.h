/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The roots of a Chebyshev series, from those of its palindrome. */
#ifndef HR_SERIES_H
#define HR_SERIES_H

#include "roots/solve.h"

/* Fills a result whose bits are all zero. An unverified one is HR_OK, and has its reason. The
   unfactor check is the palindrome's, so with task.unchecked there is none to be made later. */
hr_status hr_solve_series(const hr_poly *series, hr_task task, hr_result *result, hr_run *run);

/* True only if the one number of `point` is exactly a root of at least this multiplicity. It gives
   up when the run stops or memory runs out. */
bool hr_series_has_root(const hr_poly *series, const hr_list *point, size_t multiplicity,
                        hr_run *run);

/* Appends z and 1 / z, in doubles of any range, for each number x. */
hr_status hr_series_preimages(const hr_poly *series, const hr_list *x, hr_list *z, hr_run *run);

#endif
