/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The fixed-point numbers of kernel/limbs.c in GMP and MPFR, exactly. */
#ifndef HR_TEST_LIMBS_H
#define HR_TEST_LIMBS_H

#include "arith/mp.h"
#include "kernel/kernel.h"
#include "support/random.h"

#define HALF_BASE (1 << (HR_LIMB_BITS - 1))

/* A carried number whose first limb is at most `first`. With a sign of 1 or -1 every limb has that
   sign and is nearly as large as it may be, which makes the longest sums and the largest errors. */
static inline void random_limbs(uint64_t *seed, int sign, int first, double *x, size_t count,
                                size_t step)
{
    for (size_t i = 0; i < count; i++) {
        const int most = i == 0 ? first : HALF_BASE;
        x[i * step] = sign ? sign * random_between(seed, most - most / 4096, most)
                           : random_between(seed, -most, most);
    }
}

/* The number whose limbs stand `step` apart, in units of its last limb. */
static inline void limbs_to_mpz(mpz_ptr y, const double *x, size_t count, size_t step)
{
    mpz_set_ui(y, 0);
    for (size_t i = 0; i < count; i++) {
        mpz_mul_2exp(y, y, HR_LIMB_BITS);
        (x[i * step] < 0 ? mpz_sub_ui : mpz_add_ui)(y, y, (unsigned long)fabs(x[i * step]));
    }
}

/* The same number times B^level. y must be long enough for it. */
static inline void limbs_to_mpfr(mpfr_ptr y, const double *x, size_t count, size_t step,
                                 int64_t level)
{
    mpz_t whole;
    mpz_init(whole);
    limbs_to_mpz(whole, x, count, step);
    mpfr_set_z_2exp(y, whole, HR_LIMB_BITS * (level - (int64_t)count), MPFR_RNDN);
    mpz_clear(whole);
}

/* The imaginary part's limbs follow those of the real one. */
static inline void limbs_to_mpc(mpc_ptr y, const double *x, size_t count, size_t step,
                                int64_t level)
{
    limbs_to_mpfr(mpc_realref(y), x, count, step, level);
    limbs_to_mpfr(mpc_imagref(y), x + count * step, count, step, level);
}

/* |x - y| / bound, which a bound that holds keeps at most 1. */
static inline double share_of_bound(mpc_srcptr x, mpc_srcptr y, hr_bound bound)
{
    mpc_t gap;
    mpc_init2(gap, 64);
    mpc_sub(gap, x, y, MPC_RNDNN);
    const hr_scaled size = hr_mpc_scaled(gap);
    mpc_clear(gap);
    return size.mantissa == 0 ? 0 : exp2(hr_scaled_log2(size) - hr_bound_log2(bound));
}

#endif
