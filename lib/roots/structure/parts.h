/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The roots of a polynomial, from those of its exact parts. */
#ifndef HR_PARTS_H
#define HR_PARTS_H

#include "roots/solve.h"

/* The polynomial, without its roots at 0, is a constant times the product of
   poly(z^stride)^multiplicity. Either the stride is 1, or there is one part, of multiplicity 1. */
typedef struct {
    struct hr_part {
        hr_poly poly;
        size_t multiplicity;
    } * at;
    size_t count, stride;
} hr_parts;

void hr_parts_clear(hr_parts *parts);

/* Solves the parts by the run's method. If their discs make a true answer, it replaces the result's
   roots, method and count of repairs, and *solved is set, even if the time then runs out. */
hr_status hr_parts_solve(const hr_parts *parts, hr_task task, hr_result *result, bool *solved,
                         hr_run *run);

#endif
