/* The short path for polynomials of low degree. It allocates nothing, and either verifies all the
   roots or leaves them to the full solver. SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef HR_ROOTS_SMALL_H
#define HR_ROOTS_SMALL_H

#include "kernel/small.h"
#include "prepare/rounded.h"
#include "roots/set.h"

/* Polynomials of one length, end to end, whose coefficients have one part or two. */
typedef struct {
    const double *a;
    size_t len, parts;
} hr_array;

/* As hr_roots. It writes to z only when it returns true. */
bool hr_small_roots(hr_array p, double *z);

/* The same for the first `count` polynomials, no more than the kernel has lanes, of a degree from 1
   to HR_BATCH_DEGREE. Returns a bit for each that is verified. */
unsigned hr_small_batch(hr_array p, size_t count, double *z);

/* Fills an empty set with sorted discs for all the roots, as polishing would, and returns true.
 *unfactor_error is then that of the centres, or NaN if an FFT must find it. */
bool hr_small_discs(const hr_rounded *p, hr_root_set *set, double *unfactor_error);

#endif
