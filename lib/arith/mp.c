/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "arith/mp.h"

#include <pthread.h>

static pthread_key_t thread_end;
static bool has_key;

static void free_caches(void *unused)
{
    (void)unused;
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
}

__attribute__((constructor)) static void make_key(void)
{
    has_key = pthread_key_create(&thread_end, free_caches) == 0;
}

/* A thread that outlives dlclose must not call back into the library. The priority puts this
   after the end of the pool's workers, which have caches too. */
__attribute__((destructor(101))) static void delete_key(void)
{
    if (has_key)
        pthread_key_delete(thread_end);
}

hr_mp_range hr_mp_enter(void)
{
    if (has_key)
        (void)pthread_setspecific(thread_end, &thread_end);

    const hr_mp_range range = {mpfr_get_emin(), mpfr_get_emax(), mpfr_flags_save()};
    mpfr_set_emin(mpfr_get_emin_min());
    mpfr_set_emax(mpfr_get_emax_max());
    return range;
}

void hr_mp_leave(hr_mp_range range)
{
    mpfr_set_emin(range.least);
    mpfr_set_emax(range.most);
    mpfr_flags_restore(range.flags, MPFR_FLAGS_ALL);
}

hr_scaled hr_mpc_scaled(mpc_srcptr z)
{
    long re_exponent = 0, im_exponent = 0;
    const double re = mpfr_get_d_2exp(&re_exponent, mpc_realref(z), MPFR_RNDN);
    const double im = mpfr_get_d_2exp(&im_exponent, mpc_imagref(z), MPFR_RNDN);
    const long top = im == 0 || (re != 0 && re_exponent > im_exponent) ? re_exponent : im_exponent;
    return (hr_scaled){hr_complex(hr_ldexp(re, re_exponent - top), hr_ldexp(im, im_exponent - top)),
                       top};
}

void hr_mpc_set_scaled(mpc_ptr z, hr_scaled x)
{
    mpc_set_d_d(z, creal(x.mantissa), cimag(x.mantissa), MPC_RNDNN);
    mpc_mul_2si(z, z, x.exponent, MPC_RNDNN);
}

hr_scaled hr_remainder(mpc_srcptr z, hr_scaled high)
{
    mpc_t rest;
    mpc_init2(rest, DBL_MANT_DIG);
    hr_mpc_set_scaled(rest, high);
    mpc_sub(rest, z, rest, MPC_RNDNN);
    const hr_scaled low = hr_mpc_scaled(rest);
    mpc_clear(rest);
    return low;
}

hr_twofold hr_mpfr_twofold(mpfr_ptr x)
{
    const double hi = mpfr_get_d(x, MPFR_RNDN);
    mpfr_sub_d(x, x, hi, MPFR_RNDN);
    return (hr_twofold){hi, mpfr_get_d(x, MPFR_RNDN)};
}

/* The conjugate over the norm. */
void hr_rational_invert(mpq_ptr re, mpq_ptr im)
{
    mpq_t norm, square;
    mpq_inits(norm, square, (mpq_ptr)NULL);
    mpq_mul(norm, re, re);
    mpq_mul(square, im, im);
    mpq_add(norm, norm, square);
    mpq_div(re, re, norm);
    mpq_div(im, im, norm);
    mpq_neg(im, im);
    mpq_clears(norm, square, (mpq_ptr)NULL);
}

void hr_mpfr_shorten(mpfr_ptr x)
{
    const mpfr_prec_t needed = mpfr_min_prec(x);
    mpfr_prec_round(x, needed < MPFR_PREC_MIN ? MPFR_PREC_MIN : needed, MPFR_RNDN);
}

hr_bound hr_mpfr_bound(mpfr_srcptr x)
{
    long exponent = 0;
    const double mantissa = mpfr_get_d_2exp(&exponent, x, MPFR_RNDA);
    return hr_bound_make(fabs(mantissa), exponent);
}

bool hr_mpc_multiply(mpfr_ptr re, mpfr_ptr im, mpc_srcptr x, mpc_srcptr z, mpfr_ptr spare)
{
    int rounded = mpfr_mul(re, mpc_realref(x), mpc_realref(z), MPFR_RNDN);
    rounded |= mpfr_mul(im, mpc_imagref(x), mpc_realref(z), MPFR_RNDN);
    if (!mpfr_zero_p(mpc_imagref(z))) {
        rounded |= mpfr_mul(spare, mpc_imagref(x), mpc_imagref(z), MPFR_RNDN);
        rounded |= mpfr_sub(re, re, spare, MPFR_RNDN);
        rounded |= mpfr_mul(spare, mpc_realref(x), mpc_imagref(z), MPFR_RNDN);
        rounded |= mpfr_add(im, im, spare, MPFR_RNDN);
    }
    return rounded != 0;
}

void hr_mpc_divide(mpc_ptr y, mpc_srcptr a, mpc_srcptr b, size_t k)
{
    mpfr_t norm;
    mpfr_init2(norm, mpfr_get_prec(mpc_realref(y)));
    mpfr_fmma(norm, mpc_realref(b), mpc_realref(b), mpc_imagref(b), mpc_imagref(b), MPFR_RNDN);
    mpfr_mul_ui(norm, norm, k, MPFR_RNDN);
    mpfr_fmma(mpc_realref(y), mpc_realref(a), mpc_realref(b), mpc_imagref(a), mpc_imagref(b),
              MPFR_RNDN);
    mpfr_fmms(mpc_imagref(y), mpc_imagref(a), mpc_realref(b), mpc_realref(a), mpc_imagref(b),
              MPFR_RNDN);
    mpc_div_fr(y, y, norm, MPC_RNDNN);
    mpfr_clear(norm);
}
