/* SPDX-License-Identifier: GPL-3.0-or-later */
/* GSL's Mersenne twister, set up without gsl_rng_alloc, which aborts when memory runs out. */
#ifndef HR_TWISTER_H
#define HR_TWISTER_H

#include <stdlib.h>

#include <gsl/gsl_rng.h>

#include "hroots.h"

static inline hr_status hr_twister_init(gsl_rng *random, unsigned long seed)
{
    *random = (gsl_rng){gsl_rng_mt19937, calloc(1, gsl_rng_mt19937->size)};
    if (!random->state)
        return HR_ENOMEM;
    gsl_rng_set(random, seed);
    return HR_OK;
}

static inline void hr_twister_clear(gsl_rng *random)
{
    free(random->state);
    random->state = NULL;
}

#endif
