/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Long division, from either end, at any precision. */
#ifndef HR_DIVISION_H
#define HR_DIVISION_H

#include "exact/number.h"

typedef struct {
    const hr_list *dividend, *divisor; /* ascending; the divisor is not the longer */
    bool backward;                     /* from the constants; the divisor's must not be 0 */
} hr_division;

/* Replaces the dividend's coefficients by the remainder's and, above those, the quotient's.
   Backward, the quotient's come first, and then what is left of the highest powers. */
void hr_balls_divide(hr_context *context, const hr_division *division, hr_ball *c);

/* About how many operations it takes. */
double hr_division_work(const hr_division *division);

#endif
