/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An exact polynomial, evaluated at any precision. The caller has called hr_mp_enter. */
#ifndef HR_PRECISE_H
#define HR_PRECISE_H

#include "base/run.h"
#include "exact/number.h"

/* A term that is not zero. Each part is exact, in as few bits as it needs, or rounded. */
typedef struct {
    mpc_t coefficient;
    double height; /* log2 of its modulus, within 2^-14 */
    uint32_t power;
    bool exact;
} hr_precise_term;

typedef struct {
    const hr_list *source;
    size_t zeros;
    size_t degree;          /* without the roots at zero */
    hr_precise_term *terms; /* ascending */
    size_t count;
    uint32_t *corners; /* the terms at the vertices of the Newton polygon, if the terms are dense */
    size_t corner_count;
    mpfr_prec_t precision; /* of the rounded coefficients */
} hr_precise;

/* Whether going through all powers costs little more than going through the terms. */
static inline bool hr_precise_is_dense(const hr_precise *p)
{
    return 8 * p->count > p->degree;
}

/* The source divided by z^zeros. The source must outlive it. Clear it even if this fails. */
hr_status hr_precise_init(hr_precise *p, const hr_poly *source, size_t zeros);
void hr_precise_clear(hr_precise *p);

/* Makes the coefficients good for evaluations at this precision. HR_ENOMEM if memory is short. */
hr_status hr_precise_prepare(hr_precise *p, double precision);

/* About log2 of the largest term over |z|^order, where log2 |z| = radius. */
double hr_precise_largest_term(const hr_precise *p, size_t order, double radius);

/* At precision P, hr_precise_taylor errs by at most 2^(noise - P) where log2 |z| <= radius. */
double hr_precise_noise(const hr_precise *p, size_t order, double radius);

/* The arithmetic of one evaluation, as hr_run_threads counts it. */
static inline double hr_precise_work(const hr_precise *p, double precision)
{
    return (double)p->count * (600 + precision);
}

#define HR_LEAST_PRECISION 120

/* At least this precision and the least, in whole words. */
static inline double hr_whole_precision(double bits)
{
    return 64 * ceil(hr_max(bits, HR_LEAST_PRECISION) / 64);
}

/* The Taylor coefficient p^(order)(z) / order!, at the precision of `value`, which is at least
   HR_LEAST_PRECISION. Many threads may call it at once. False if the time ran out first. */
bool hr_precise_taylor(const hr_precise *p, size_t order, mpc_srcptr z, mpc_ptr value, hr_run *run);

#endif
