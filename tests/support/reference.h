/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Random coefficients, and their evaluation in MPC. */
#ifndef HR_TEST_REFERENCE_H
#define HR_TEST_REFERENCE_H

#include "kernel/kernel.h"

/* Uniform in [-1, 1), with no room to spare, so that a sanitizer sees any overrun. Free it. */
double *hr_test_noise(uint64_t *seed, size_t count);

typedef struct {
    hr_jet jet;     /* correctly rounded, but for 2^-170 of the sizes */
    double size[3]; /* the sums of the moduli of the terms of value, slope and curve */
} hr_test_jet;

/* The jet of p + low at z. low.re may be NULL. */
hr_test_jet hr_test_evaluate(hr_coeffs p, hr_coeffs low, double complex z);

#endif
