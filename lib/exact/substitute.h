/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Exact changes of variable. Each replaces a polynomial by a multiple of the new one, and returns
   HR_ELIMIT if memory could not hold that. */
#ifndef HR_SUBSTITUTE_H
#define HR_SUBSTITUTE_H

#include "exact/integers.h"

/* p(z) becomes p(factor w). The factor is not 0. */
hr_status hr_integers_scale(hr_integers *p, mpq_srcptr factor, hr_run *run);

/* p(z) becomes p(re + i im + w). A NULL im is 0; a real p takes no other. */
hr_status hr_integers_translate(hr_integers *p, mpz_srcptr re, mpz_srcptr im, hr_run *run);

/* p(z) becomes p(re + i im + factor w), with im as above. */
hr_status hr_integers_substitute(hr_integers *p, mpq_srcptr re, mpq_srcptr im, mpq_srcptr factor,
                                 hr_run *run);

/* p(z) becomes w^N p(1 / w), whose leading coefficient may be 0. */
void hr_integers_reverse(hr_integers *p);

#endif
