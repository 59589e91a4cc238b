/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Laguerre's or Newton's iteration for one root. */
#ifndef HR_ITERATE_H
#define HR_ITERATE_H

#include "hroots.h"
#include "kernel/kernel.h"

typedef struct {
    double complex z;
    bool converged;
    bool looks_real; /* no conjugate lies beside it, though it is all but on the axis */
} hr_iterate_result;

/* Always ends. No part of any coefficient exceeds 2^top. */
hr_iterate_result hr_iterate(hr_coeffs p, int top, double complex start, hr_iteration iteration);

#endif
