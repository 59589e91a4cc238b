/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Between MPFR's numbers and the library's own. */
#ifndef HR_MP_H
#define HR_MP_H

#include <stdio.h>

#include <mpc.h>

#include "arith/bound.h"

/* Every use of MPFR lies between these two, in each thread that takes part. MPFR's range of
   exponents belongs to the thread: by default it ends at 2^30, which a power of a large number
   passes, and the caller may have narrowed it. So entering widens it, and leaving puts it back,
   with the caller's exception flags. Entering also has MPFR's caches freed when the thread ends. */
typedef struct {
    mpfr_exp_t least, most;
    mpfr_flags_t flags;
} hr_mp_range;

hr_mp_range hr_mp_enter(void);
void hr_mp_leave(hr_mp_range range);

/* Within u of its modulus. */
hr_scaled hr_mpc_scaled(mpc_srcptr z);

/* Exact if z has 53 bits or more. */
void hr_mpc_set_scaled(mpc_ptr z, hr_scaled x);

/* z - high within u. */
hr_scaled hr_remainder(mpc_srcptr z, hr_scaled high);

/* The two leading doubles of x, which is within their range and is spoilt. */
hr_twofold hr_mpfr_twofold(mpfr_ptr x);

/* The length of a fraction, to whole words. */
static inline size_t hr_rational_bits(mpq_srcptr x)
{
    return (mpz_size(mpq_numref(x)) + mpz_size(mpq_denref(x))) * GMP_NUMB_BITS;
}

/* Replaces re + i im, which is in lowest terms and not 0, by its inverse. */
void hr_rational_invert(mpq_ptr re, mpq_ptr im);

/* Leaves x in as few bits as hold it: a product costs by the length of its factors. */
void hr_mpfr_shorten(mpfr_ptr x);

/* At least |x|. */
hr_bound hr_mpfr_bound(mpfr_srcptr x);

/* re + i im = x z within 3 units of roundoff, where none of re, im and spare is a part of x or z.
   Returns whether anything was rounded. mpc_mul rounds each part correctly, which costs much more.
 */
bool hr_mpc_multiply(mpfr_ptr re, mpfr_ptr im, mpc_srcptr x, mpc_srcptr z, mpfr_ptr spare);

/* y = a / (k b) within 5 units of roundoff, where y is neither. mpc_div rounds each part correctly,
   which may never end when one is tiny. */
void hr_mpc_divide(mpc_ptr y, mpc_srcptr a, mpc_srcptr b, size_t k);

#endif
