/* The roots of a Chebyshev series, from those of its palindrome. */
#ifndef HR_SERIES_H
#define HR_SERIES_H

#include "roots/solve.h"

/* Fills a result whose bits are all zero. An unverified one is HR_OK, and has its reason. */
hr_status hr_solve_series(const hr_poly *series, hr_task task, hr_result *result, hr_run *run);

#endif
