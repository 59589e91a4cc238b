/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Synthetic division by one root, or by a conjugate pair. */
#ifndef HR_DEFLATE_H
#define HR_DEFLATE_H

#include "kernel/kernel.h"

typedef struct {
    size_t index; /* of about the largest term |a_k z^k| */
    double peak;  /* the largest part of any coefficient */
} hr_largest;

/* p has step 1. */
hr_largest hr_largest_term(hr_coeffs p, double modulus);

/* Writes gain p / (w - z), or with `pair` (real p only) gain p / ((w - z)(w - conj z)), and
   drops the remainder. Coefficients from `meet` up come from the forward recurrence, the rest from
   the backward one. Each is stable as far as the largest term, so that is where to meet (Peters
   and Wilkinson). With `pair` the gain is applied twice. im may be NULL if the quotient is real. */
void hr_deflate_root(hr_coeffs p, double complex z, bool pair, size_t meet, double gain, double *re,
                     double *im);

#endif
