/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The recurrences of polynomial arithmetic, each written once over balls. */
#ifndef HR_RECURRENCE_H
#define HR_RECURRENCE_H

#include "exact/number.h"

/* Synthetic division: c_k += z c_(k-1) for 0 < k < count, where c_k is first[k step]. */
void hr_balls_divide_linear(hr_context *context, hr_ball *first, ptrdiff_t step, size_t count,
                            const hr_ball *z);

/* Multiplies c[0] + c[1] w + ... by w + z, keeping `len` coefficients, and adds a constant unless
   that is NULL. With a polynomial's coefficients as the constants this is the step of Horner's
   rule, and leaves its Taylor coefficients at z. */
void hr_balls_times_linear(hr_context *context, hr_ball *c, size_t len, const hr_ball *z,
                           const hr_ball *added);

/* Multiplies y by C(k, order), which is the weight of a_k in the Taylor coefficient of that order.
   With HR_FACTORIAL for k it multiplies by order!, which turns that into the derivative. */
#define HR_FACTORIAL SIZE_MAX
void hr_ball_times_weight(hr_context *context, hr_ball *y, size_t k, size_t order, hr_ball *spare);

/* The balls that hr_ball_horner works in. The first receives the value. */
enum { HR_HORNER_BALLS = 4 };

/* The Taylor coefficient of this order at z, by Horner's rule from the highest power, or backward
   from the lowest at 1 / z. It reads the coefficients only as far as the sum stays finite. */
void hr_ball_horner(hr_context *context, hr_ball *balls, const hr_list *a, size_t order,
                    const hr_ball *z, bool backward);

#endif
