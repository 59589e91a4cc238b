/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The square-free parts of a polynomial. */
#ifndef HR_SQUAREFREE_H
#define HR_SQUAREFREE_H

#include "exact/integers.h"

/* About the seconds that it takes to learn whether there is a multiple root. */
double hr_squarefree_seconds(const hr_list *coefficients, hr_height height);

/* Sets f, which is empty, to factors whose product is proven to be a constant times the polynomial,
   one for each multiplicity. f stays empty if no root is multiple. HR_EMETHOD if FLINT is absent,
   or if memory could not hold the work. */
hr_status hr_squarefree(const hr_list *coefficients, hr_factorisation *f, hr_run *run);

/* The number of distinct roots, from what that has found. */
static inline size_t hr_distinct_roots(const hr_factorisation *parts, size_t degree)
{
    for (size_t i = 0; i < parts->count; i++)
        degree -= (parts->at[i].multiplicity - 1) * (parts->at[i].factor.length - 1);
    return degree;
}

#endif
