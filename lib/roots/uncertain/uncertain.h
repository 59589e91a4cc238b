/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The method for uncertain coefficients: solve the exact polynomial, and widen its discs. */
#ifndef HR_UNCERTAIN_H
#define HR_UNCERTAIN_H

#include "roots/solve.h"

/* Fills a result that is all zero. A result that is not verified has its reason, and HR_OK. */
hr_status hr_solve_uncertain(const hr_poly *poly, hr_task task, hr_result *result, hr_run *run);

#endif
