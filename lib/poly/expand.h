/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Multiplying factors out. */
#ifndef HR_EXPAND_H
#define HR_EXPAND_H

#include "poly/factors.h"
#include "poly/results.h"

/* The first `count` coefficients in w of the product at z + w, or with a NULL z at w. The factors
   are taken in the order in which they stand. `spare` is two balls. */
void hr_balls_expand(hr_context *context, const hr_factors *f, const hr_ball *z, hr_ball *c,
                     size_t count, hr_ball *spare);

/* hr_unfactor, with its checks. The roots may keep their order, for Leja's scheme. */
hr_status hr_multiply_out(const hr_list *roots, const hr_list *lead, size_t index, bool as_given,
                          const hr_options *options, hr_poly **poly);

/* Multiplies first[k step] by base^k, for k < count. */
void hr_stretch(hr_scaled *first, ptrdiff_t step, size_t count, hr_scaled_twofold base);

/* A bound on the errors of a long computation in doubles would be a hundred times the truth, and
   often useless. So they are measured: the computation runs again in a turned variable, which
   changes every rounding. This is the error that the largest difference suggests, and at least
   `floor` u of the largest number. */
hr_bound hr_measured_error(const hr_scaled *first, const hr_scaled *again, size_t count,
                           double floor);

#endif
