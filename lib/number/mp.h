/* Between MPFR's numbers and the library's own. */
#ifndef HR_MP_H
#define HR_MP_H

#include "number/number.h"

#include <mpc.h>

/* Every use of MPFR lies between these two, in each thread that takes part. MPFR's range of
   exponents belongs to the thread: by default it ends at 2^30, which a power of a large number
   passes, and the caller may have narrowed it. So entering widens it, and leaving puts it back.
   Entering also has MPFR's caches freed when the thread ends. */
typedef struct {
    mpfr_exp_t least, most;
} hr_mp_range;

hr_mp_range hr_mp_enter(void);
void hr_mp_leave(hr_mp_range range);

/* Within u of its modulus. */
hr_scaled hr_mpc_scaled(mpc_srcptr z);

/* Exact if z has 53 bits or more. */
void hr_mpc_set_scaled(mpc_ptr z, hr_scaled x);

/* log2 |x|, of x rounded to 53 bits in this direction. */
double hr_mpfr_log2(mpfr_srcptr x, mpfr_rnd_t direction);

/* re + i im = x z within 3 units of roundoff, where none of re, im and spare is a part of x or z.
   Returns whether anything was rounded. mpc_mul rounds each part correctly, which costs much more.
 */
bool hr_mpc_multiply(mpfr_ptr re, mpfr_ptr im, mpc_srcptr x, mpc_srcptr z, mpfr_ptr spare);

/* Sets y, for the caller to clear, to the multiple of 10^place nearest to x. *error, if asked for,
   is at least log2 |y - x|. HR_ELIMIT if the place is beyond what an hr_real can hold. */
hr_status hr_real_from_mpfr(hr_real *y, mpfr_srcptr x, int64_t place, double *error);

/* 2^size, which is finite, rounded up to a decimal whose digits are from 10 to 99. */
hr_real hr_real_bound(double size);

#define HR_BITS_A_DIGIT 3.321928094887363

/* Sizes beyond double range are kept as logarithms to base 2. Those of coefficients, roots and
   distances are below 2^32, so this covers the rounding of a few operations on them. */
#define HR_LOG_SLACK 0x1p-14

static inline double hr_scaled_log2(hr_scaled x)
{
    return log2(hr_abs(x.mantissa)) + (double)x.exponent;
}

/* log2 (2^a + 2^b). */
static inline double hr_log_add(double a, double b)
{
    const double top = hr_max(a, b);
    return isinf(top) ? top : top + log2(1 + exp2(hr_min(a, b) - top));
}

#endif
