/* SPDX-License-Identifier: GPL-3.0-or-later */
/* FLINT's polynomials modulo a prime. Loading FLINT takes longer than most runs do, so it is opened
   when it is first needed. */
#ifndef HR_FLINT_H
#define HR_FLINT_H

#include "config.h"
#include "exact/number.h"

#ifdef HAVE_FLINT
#include <flint/nmod_poly.h>

#define HR_FLINT_FUNCTIONS(X)    \
    X(flint_cleanup)             \
    X(nmod_poly_clear)           \
    X(nmod_poly_derivative)      \
    X(nmod_poly_div)             \
    X(nmod_poly_gcd)             \
    X(nmod_poly_init)            \
    X(nmod_poly_make_monic)      \
    X(nmod_poly_reverse)         \
    X(nmod_poly_scalar_mul_nmod) \
    X(nmod_poly_set_coeff_ui)    \
    X(nmod_poly_sub)             \
    X(nmod_poly_taylor_shift)

#define HR_FLINT_MEMBER(function) __typeof__ (&(function))(function);

typedef struct {
    HR_FLINT_FUNCTIONS(HR_FLINT_MEMBER)
} hr_flint;
#else
typedef struct hr_flint hr_flint;
#endif

/* NULL if FLINT is absent, or was left out of the build. It stays loaded. */
const hr_flint *hr_flint_open(void);

#endif
