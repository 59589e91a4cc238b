/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The most by which the uncertainty can change p(z), which is E(|z|) = sum of e_k |z|^k. */
#ifndef HR_PERTURBATION_H
#define HR_PERTURBATION_H

#include "roots/solve.h"

/* ln (E / |a_N|) is a convex function of t = ln |z|, so it lies below its chords. */
typedef struct {
    double t, value; /* the value is an upper bound */
    double slope;
} hr_knot;

typedef struct {
    size_t degree;
    hr_knot *knots; /* ascending */
    size_t count, capacity;
} hr_perturbation;

/* At least e_k. */
hr_bound hr_coefficient_error(const hr_list *a, hr_uncertainty e, size_t k);

/* At least the modulus of every root of every polynomial within the uncertainty. Infinite if the
   leading coefficient may vanish. */
hr_bound hr_uncertain_root_bound(const hr_list *a, hr_uncertainty e);

/* For p and E divided by z^zeros, where e_zeros is the first that is not 0. Clear it even if this
   fails. */
hr_status hr_perturbation_init(hr_perturbation *f, const hr_list *a, hr_uncertainty e, size_t zeros,
                               hr_run *run);
void hr_perturbation_clear(hr_perturbation *f);

/* At least ln (E / |a_N|) where ln |z| <= t, and about 0.01 more at most. */
double hr_perturbation_at(const hr_perturbation *f, double t);

#endif
