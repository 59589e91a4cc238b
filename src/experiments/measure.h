/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the experiments measure with. */
#ifndef HROOTS_EXPERIMENTS_MEASURE_H
#define HROOTS_EXPERIMENTS_MEASURE_H

#include "experiments/study.h"

#include <complex.h>

#define UNIT_ROUNDOFF 0x1p-53

/* A result counts as accurate while it keeps half of a double's digits. */
#define ACCURATE 1e-8

/* One error counts as smaller than another when it is less by this factor. */
#define CLEAR_GAIN 10

/* The nearest doubles, or infinity where the number has none. */
double complex item_of(const hr_list *list, size_t index);

/* max|a - b| / max|b| over the coefficients; infinity if a does not fit in doubles. */
double coefficient_error(const hr_poly *a, const hr_poly *b);

/* The roots as doubles, sorted by real part, with their multiplicities. They are proven to
   12 digits, or this fails. */
bool proven_roots(study *s, const hr_poly *poly, hr_list **roots);

/* A seeded Gaussian polynomial and its proven roots. Call sample_free whether or not
   sample_draw succeeds. */
typedef struct {
    hr_poly *poly;
    hr_list *roots;
} sample;

bool sample_draw(study *s, size_t degree, unsigned long seed, sample *drawn);
void sample_free(sample *drawn);

/* Reorders the values, of which none is NaN. */
double median(double *values, size_t count);

/* "3.1e-15", or "overflow". */
phrase error_text(double error);

/* A sequence's name as a legend shows it. */
const char *sequence_label(hr_sequence sequence);

#endif
