/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Values of a dense polynomial at many short points, to any precision. A step of Horner's rule
   then costs the length of the sum times that of the point, and the points share the vectors. */
#ifndef HR_POLY_BATCH_H
#define HR_POLY_BATCH_H

#include "poly/precise.h"

/* The value of p at z is wanted within 2^(log_noise - precision), where log_noise is at least what
   hr_precise_noise gives, and p is prepared for the precision. */
typedef struct {
    mpc_srcptr z; /* not 0 */
    double log_noise, precision;
    hr_scaled *value; /* besides that error, it is rounded by 2.01u */
    hr_bound *error;  /* both are left as they are if the run stops first */
} hr_wanted_value;

/* Finds the values, by whichever of fixed point and MPFR is quicker. It reorders the list. The
   caller has called hr_mp_enter. */
hr_status hr_precise_values(const hr_precise *p, hr_wanted_value *wanted, size_t count,
                            const char *stage, hr_run *run);

#endif
