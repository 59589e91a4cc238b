/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A polynomial in the fixed-point numbers of kernel/limbs.c, and Horner's rule on it. Lane l has
   the terms l, l + 8, l + 16 and so on, as a polynomial in w^8, so one point fills the vectors. The
   caller has called hr_mp_enter. */
#ifndef HR_LIMBS_H
#define HR_LIMBS_H

#include "arith/mp.h"
#include "hroots.h"
#include "kernel/kernel.h"

/* The least level at which numbers up to this size are below 1/2, in units of B^level. */
static inline int64_t hr_level_for(hr_bound size)
{
    const int64_t bits = size.exponent + hr_exponent(size.mantissa) + 1;
    return bits / HR_LIMB_BITS + (bits % HR_LIMB_BITS > 0);
}

/* Writes x / B^level, which is below 1, cut off after `count` limbs that stand `step` apart. */
void hr_put_limbs(mpfr_srcptr x, int64_t level, size_t count, double *out, size_t step);

/* The terms stand in groups of HR_MAX_LANES, each in units of B^level for the level of its peak. */
typedef struct {
    size_t groups, limbs, parts;
    double *at;
    hr_bound *peak; /* at least the modulus of any term of the group */
} hr_limb_poly;

/* All its terms are 0. Clear it even if this fails. */
hr_status hr_limb_poly_init(hr_limb_poly *p, size_t len, size_t limbs, bool real);
void hr_limb_poly_clear(hr_limb_poly *p);

/* Where to put one part of term k, with a step of HR_MAX_LANES, within two of its last limb. */
static inline double *hr_limb_term(const hr_limb_poly *p, size_t k, size_t part)
{
    return p->at + hr_limb_place(k, p->parts * p->limbs) + part * p->limbs * HR_MAX_LANES;
}

/* The limbs with which Horner's rule errs by about 2^-bits of the size in each of its steps. */
static inline size_t hr_horner_limbs(double bits)
{
    return (size_t)hr_max(ceil(bits / HR_LIMB_BITS) + 2, 4);
}

/* The powers w, w^2, w^4 and w^8 of a point, and room for one thread's work there. */
#define HR_LIMB_POWERS 4

typedef struct {
    size_t limbs;
    int64_t level[HR_LIMB_POWERS];
    hr_bound modulus[HR_LIMB_POWERS];
    double *powers, *sum, *upper;
    mpc_t power, square;
    mpfr_t spare;
} hr_limb_point;

/* For at most HR_MOST_HORNER_LIMBS. Clear it even if this fails. */
hr_status hr_limb_point_init(hr_limb_point *point, size_t most_limbs);
void hr_limb_point_clear(hr_limb_point *point);

/* w is not 0. */
void hr_limb_point_set(hr_limb_point *point, mpc_srcptr w, size_t limbs);

/* Sets `value` to p at the point, working with no more limbs than either has, and returns its
   error. *size is at least the sum of the terms' moduli there. Both are too large by up to 8 |w|^7
   or 8 / |w|^7, since a group has one scale. There are at least 4 limbs, and both parts of the
   value have one precision. */
hr_bound hr_limb_horner(const hr_limb_poly *p, hr_limb_point *point, size_t limbs, mpc_ptr value,
                        hr_bound *size);

#endif
