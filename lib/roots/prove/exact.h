/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Roots that are proven by exact evaluation. */
#ifndef HR_EXACT_H
#define HR_EXACT_H

#include <stdlib.h>

#include "exact/number.h"
#include "roots/disc.h"

/* True only if the one number of `point`, which is not 0, is exactly a root of at least this
   multiplicity. It gives up when the run stops, when memory runs out, and on numbers of many more
   than `most_bits`. */
bool hr_is_exact_root(const hr_list *coefficients, const hr_list *point, size_t multiplicity,
                      size_t most_bits, hr_run *run);

/* With this many bits, that test does not give up on a true root. */
size_t hr_exact_root_bits(const hr_list *coefficients, size_t multiplicity);

/* A centre that is not the root itself is this near it only by a chance of 2^-25. */
static inline bool hr_looks_exact(hr_disc disc)
{
    return disc.multiplicity == 1 && disc.radius < 0x1p-78 * hr_abs1(disc.centre);
}

/* The same for any doubles, such as those nearest a longer centre. One of few bits is likely to be
   the root itself, whatever its radius, but above some thousands of terms the test costs more than
   it is worth. */
static inline bool hr_may_be_exact(hr_disc disc, size_t degree)
{
    const double re = creal(disc.centre), im = cimag(disc.centre);
    return hr_looks_exact(disc) ||
           (degree <= 4096 && abs(hr_exponent(hr_abs1(disc.centre))) < 100 &&
            (double)(float)re == re && (double)(float)im == im);
}

/* Sets the radius to 0 if a quick test shows that all the disc's roots are at its centre. */
void hr_prove_exact(const hr_list *coefficients, hr_disc *disc, hr_run *run);

#endif
