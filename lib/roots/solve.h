/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The method, for callers inside the library. */
#ifndef HR_SOLVE_H
#define HR_SOLVE_H

#include "prepare/rounded.h"
#include "roots/result.h"
#include "roots/secular/nodes.h"
#include "roots/select/selection.h"

/* Coefficient a may be off by relative |a| + absolute. The middle one of a Chebyshev series'
   palindrome is twice the constant, and so has twice the absolute part. */
typedef struct {
    double relative, absolute;
    bool doubled_middle;
} hr_uncertainty;

static inline hr_uncertainty hr_uncertainty_of(const hr_run *run)
{
    return (hr_uncertainty){run->options.relative_uncertainty, run->options.absolute_uncertainty,
                            false};
}

static inline bool hr_is_uncertain(hr_uncertainty e)
{
    return e.relative > 0 || e.absolute > 0;
}

/* The roots inside the unit circle, and those left of the imaginary axis. A count is HR_NONE unless
   no polynomial within the uncertainty has a root on that boundary, so that all have this count. */
typedef struct {
    size_t inside, left;
} hr_sides;

/* What may differ from factoring exact coefficients, for which all of it is zero. */
typedef struct {
    const hr_list *hints; /* roots from elsewhere, which replace the finder's if they are good */
    hr_focus focus;
    bool unchecked;  /* the caller will call hr_multiply_back itself */
    bool squarefree; /* no root is multiple */
    bool split;      /* some root is, so the square-free parts are worth their cost */
    hr_uncertainty uncertainty;
    hr_sides *sides;             /* unless NULL, it is filled if there is an uncertainty */
    const hr_interval *interval; /* or NULL; the result may keep to it, and is then `selected` */
} hr_task;

hr_status hr_solve(const hr_poly *poly, hr_task task, hr_run *run, hr_result **result);

/* Makes the unfactor check, and gives the result a reason if that fails or the time runs out.
   `stand_in` is as for hr_check_unfactor. */
hr_status hr_multiply_back(const hr_rounded *p, hr_result *result, double stand_in, hr_run *run);

#endif
