/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Values and derivatives at a list of points, or at the points r exp(2 pi i j / count). */
#ifndef HR_VALUES_H
#define HR_VALUES_H

#include "poly/factors.h"
#include "poly/results.h"

/* Up to this many terms in all, Horner's rule starts in twofolds: a tenth of a second. */
#define HR_MOST_TWOFOLD_TERMS 0x1p26

/* A value from the grid stands, with its true bound, where Horner's rule would need more than this
   many terms to do better: about half a second. Only those that may not stand are then mended. */
#define HR_MOST_MENDED_TERMS 0x1p28

/* A value in doubles is enough with these bits. Its bound is a worst case, and lies some 15 bits
   above the usual error. */
#define HR_PLAIN_BITS 28

/* The kernels take points within 2^+-this of the scaled unit circle. */
#define HR_POINT_RANGE 600

/* A point has this many bits more than the sum, so that its rounding, which each of at most 2^25
   powers multiplies, is far below the noise of the sum. */
#define HR_POINT_BITS 64

/* Order k at point j is result j orders + k. No order is above the degree. */
typedef struct {
    const hr_poly *poly;
    const hr_list *points; /* or on a circle the radius alone */
    size_t count, orders;
    bool circle;
    bool taylor;        /* order k is divided by k! */
    hr_factors factors; /* if there is no `poly` */
} hr_evaluation;

/* A pass, and the tuned method for a list of points. Their data is an evaluation. */
void hr_compute_values(void *evaluation, hr_results *results, hr_context *context);
hr_status hr_values_by_kernels(void *evaluation, hr_results *results, hr_run *run);

/* ---- On a circle ---- */

/* Making a point in MPFR costs about as much as this many terms. */
#define HR_TERMS_A_SINE 64

/* The parts that point j has. */
static inline unsigned hr_circle_parts(size_t count, size_t j)
{
    return 4 * j % count ? HR_BOTH_PARTS : 2 * j % count ? HR_IM : HR_RE;
}

/* Point j at the precision of z, within 8 units of roundoff. */
void hr_circle_precise(const hr_evaluation *e, size_t j, mpc_ptr z);

/* A point that lies on an axis, which is an exact number. */
void hr_circle_on_axis(hr_context *context, hr_ball *z, const hr_evaluation *e, size_t j);

/* A pass whose results are the points themselves. */
void hr_circle_points(void *evaluation, hr_results *points, hr_context *context);

/* The tuned method: one FFT an order. */
hr_status hr_values_by_fft(void *evaluation, hr_results *results, hr_run *run);

/* Decides exactly the parts that cannot be told from 0, unless the terms grow too long. */
hr_status hr_circle_prove_zeros(const hr_evaluation *e, hr_results *results, size_t spare_bits,
                                hr_run *run);

/* Sets terms[k] to a_k origin^k, within 5u. */
void hr_terms_on_circle(const hr_list *a, hr_scaled_twofold origin, hr_scaled *terms);

/* Sets values[j], which may overwrite the terms, to the sum of terms[k] exp(2 pi i j k / size).
 *error, if asked for, bounds their errors where each term errs by `roundings` u. */
hr_status hr_transform(const hr_scaled *terms, size_t len, size_t size, hr_scaled *values,
                       double roundings, hr_bound *error);

#endif
