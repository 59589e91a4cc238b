/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What exact arithmetic knows of a polynomial's roots other than 0. Nothing is worked out until it
   is asked for. Each call returns HR_EMETHOD if FLINT, memory or time is lacking for it. */
#ifndef HR_FACTS_H
#define HR_FACTS_H

#include "exact/curve.h"

/* Set the polynomial and the run, and leave the rest zero. */
typedef struct {
    const hr_poly *poly;
    hr_run *run;
    hr_integers powers; /* in powers of the variable, without the roots at 0 */
    hr_list list;       /* the same, for a series */
    size_t distinct;    /* 0 until it is known */
    bool is_late;       /* time was lacking */
} hr_facts;

void hr_facts_clear(hr_facts *facts);

/* Sets facts->distinct. There is such a root. */
hr_status hr_learn_distinct(hr_facts *facts);

/* Whether the coefficients tell as they are if the roots are symmetric in a standard curve. */
bool hr_shows_symmetry(const hr_poly *poly, const hr_curve *curve);

/* For a standard curve. */
hr_status hr_learn_symmetry(hr_facts *facts, const hr_curve *curve, bool *symmetric);

/* As hr_symmetric_factor, into an empty list. */
hr_status hr_learn_symmetric_factor(hr_facts *facts, const hr_curve *curve, hr_list *factor);

/* Whether the curve, which is a point other than 0, is a root of at least this multiplicity. */
bool hr_has_root_at(const hr_facts *facts, const hr_curve *point, size_t multiplicity);

#endif
