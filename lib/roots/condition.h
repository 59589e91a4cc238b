/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The condition number of a root z other than 0, which is sum |a_k z^k| / |z p'(z)|. The steps that
   prove discs have p' at hand, and keep the largest number in the set. Nothing here is proven. */
#ifndef HR_CONDITION_H
#define HR_CONDITION_H

#include "kernel/kernel.h"
#include "poly/precise.h"
#include "roots/set.h"

/* From an enclosure near the root. The reversed polynomial gives the same number. */
static inline double hr_enclosure_condition(const hr_enclosure *e)
{
    return e->terms / hr_abs(e->slope);
}

/* The larger of `known` and the number at z, where p / z^zeros has this derivative. */
hr_bound hr_larger_condition(hr_bound known, const hr_precise *p, hr_scaled z, hr_scaled slope);

/* What hr_result_log10_condition gives, for a finished set that the method has made. */
double hr_set_log10_condition(const hr_root_set *set);

/* The same for a finished set of any of the polynomial's discs. It is NaN after a failure. */
hr_status hr_condition_of(const hr_poly *poly, const hr_root_set *set, double *log10_condition,
                          hr_run *run);

#endif
