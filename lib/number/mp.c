#include "number/mp.h"

#include <pthread.h>
#include <stdlib.h>

#define GUARD_BITS 64

/* MPFR's default range holds 10 to this power. */
#define FARTHEST_PLACE 300000000

static pthread_key_t thread_end;
static bool has_key;

static void free_caches(void *unused)
{
    (void)unused;
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
}

static void make_key(void)
{
    has_key = pthread_key_create(&thread_end, free_caches) == 0;
}

/* A thread that outlives dlclose must not call back into the library. */
__attribute__((destructor)) static void delete_key(void)
{
    if (has_key)
        pthread_key_delete(thread_end);
}

hr_mp_range hr_mp_enter(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, make_key);
    if (has_key)
        (void)pthread_setspecific(thread_end, &thread_end);

    const hr_mp_range range = {mpfr_get_emin(), mpfr_get_emax()};
    mpfr_set_emin(mpfr_get_emin_min());
    mpfr_set_emax(mpfr_get_emax_max());
    return range;
}

void hr_mp_leave(hr_mp_range range)
{
    mpfr_set_emin(range.least);
    mpfr_set_emax(range.most);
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

double hr_mpfr_log2(mpfr_srcptr x, mpfr_rnd_t direction)
{
    long exponent = 0;
    const double mantissa = mpfr_get_d_2exp(&exponent, x, direction);
    return log2(fabs(mantissa)) + (double)exponent;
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

/* The integer nearest to x / 10^place. Returns at least their distance: the quotient's two
   roundings come to less than 2^(2 - GUARD_BITS). */
static double count_units(mpz_ptr units, mpfr_srcptr x, int64_t place)
{
    const double bits = (double)mpfr_get_exp(x) - HR_BITS_A_DIGIT * (double)place;
    mpfr_t quotient;
    mpfr_init2(quotient, (mpfr_prec_t)hr_max(bits, 0) + 2 + GUARD_BITS);
    mpfr_ui_pow_ui(quotient, 10, (unsigned long)llabs(place), MPFR_RNDN);
    if (place > 0)
        mpfr_div(quotient, x, quotient, MPFR_RNDN);
    else
        mpfr_mul(quotient, x, quotient, MPFR_RNDN);
    mpfr_get_z(units, quotient, MPFR_RNDN);
    mpfr_sub_z(quotient, quotient, units, MPFR_RNDA);
    const double distance = fabs(mpfr_get_d(quotient, MPFR_RNDA)) + hr_ldexp(4, -GUARD_BITS);
    mpfr_clear(quotient);
    return distance;
}

hr_status hr_real_from_mpfr(hr_real *y, mpfr_srcptr x, int64_t place, double *error)
{
    *y = hr_real_from_binary(0, 0);
    if (error)
        *error = -(double)INFINITY;
    if (mpfr_zero_p(x))
        return HR_OK;
    if (llabs(place) > FARTHEST_PLACE)
        return HR_ELIMIT;
    mpq_t units;
    mpq_init(units);
    const double distance = count_units(mpq_numref(units), x, place);
    if (error)
        *error = log2(distance) + HR_BITS_A_DIGIT * (double)place + HR_LOG_SLACK;
    const hr_status status = hr_real_from_mpq(y, units);
    if (status == HR_OK)
        y->exponent = (int32_t)place;
    mpq_clear(units);
    return status;
}

hr_real hr_real_bound(double size)
{
    const double tens = (size + HR_LOG_SLACK) / HR_BITS_A_DIGIT, place = floor(tens) - 1;
    const uint64_t digits = (uint64_t)ceil(pow(10, tens - place));
    return (hr_real){.digits = digits < 100 ? digits : 10,
                     .exponent = (int32_t)place + (digits >= 100),
                     .kind = HR_REAL_DECIMAL,
                     .unpadded = true};
}
