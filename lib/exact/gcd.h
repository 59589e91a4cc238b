/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Common factors. These return HR_EMETHOD if FLINT is absent, and HR_ELIMIT if memory could not
   hold the work. Their results are all bits zero at first, and are cleared even after a failure. */
#ifndef HR_GCD_H
#define HR_GCD_H

#include "exact/curve.h"

/* Each of a and b, whose leading coefficients are not 0, is a constant times the product of the gcd
   and its cofactor. */
hr_status hr_integers_gcd(const hr_integers *a, const hr_integers *b, hr_integers *gcd,
                          hr_integers *a_over, hr_integers *b_over, hr_run *run);

/* The greatest factor of p that is symmetric in the curve, which is no point. It has all of p's
   roots on the curve, with their multiplicities. A circle is then mapped to the unit circle. */
hr_status hr_symmetric_factor(const hr_integers *p, const hr_curve *curve, hr_integers *factor,
                              hr_run *run);

#endif
