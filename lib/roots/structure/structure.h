/* SPDX-License-Identifier: GPL-3.0-or-later */
/* When to solve a polynomial by its exact structure: as q(z^k), by its square-free parts, or in an
   interval alone by its signs.

   The method looks for structure at four points. Each look costs next to nothing unless the set
   shows trouble ahead, and each kind of structure is sought at most once. */
#ifndef HR_STRUCTURE_H
#define HR_STRUCTURE_H

#include "roots/solve.h"

/* What a look returns when the result has all its roots, in the plane of z, so that the steps up to
   the unfactor check are left out. It never leaves the method. */
#define HR_SOLVED ((hr_status)-1)

typedef struct {
    const hr_rounded *p;
    hr_task task;
    hr_method method; /* as the options had it, before the finder chose one */
    hr_result *result;
    hr_run *run;
    bool tried_stride, tried_split;
    size_t failing; /* about how many roots the guesses will not give */
} hr_structure;

/* Before anything is found: an interval is asked for, and the coefficients seldom change sign. */
hr_status hr_structure_from_signs(hr_structure *s);

/* Before the guesses are polished: many stand in close groups, and a few of those fail. */
hr_status hr_structure_from_guesses(hr_structure *s);

/* Before the repair: the guesses that failed stand in close groups, or many roots are missing. */
hr_status hr_structure_from_failures(hr_structure *s);

/* Before the precision is raised: that would cost more than looking does. */
hr_status hr_structure_from_cost(hr_structure *s);

#endif
