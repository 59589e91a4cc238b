/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The unfactor check: an independent test that the factors multiply back to the input. */
#ifndef HR_CHECK_H
#define HR_CHECK_H

#include "base/run.h"
#include "prepare/rounded.h"
#include "roots/set.h"

typedef struct {
    double error;   /* max |a - b| / max |a|, where b is the product of the factors */
    double allowed; /* what the radii and the check's own rounding explain */
} hr_check;

/* Takes a finished set. `stand_in` is the error of numbers that match its discs one to one, or
   NaN; if the radii allow that error, no second product is made. When the run stops, the error is
   the least that was measured, or infinity. */
hr_status hr_check_unfactor(const hr_rounded *p, const hr_root_set *set, double stand_in,
                            hr_check *check, hr_run *run);

/* The error alone, for any list of roots; NaN if its length is not the degree. p has no shift. */
hr_status hr_unfactor_error(const hr_rounded *p, const hr_list *roots, double *error, hr_run *run);

#endif
