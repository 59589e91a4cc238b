/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "exact/substitute.h"

#define NUMBERS_BETWEEN_LOOKS 256

static bool has_room(const hr_integers *p, double growth)
{
    return hr_integers_fit((p->im ? 2 : 1) * p->length,
                           hr_integers_bits(p) + growth * (double)(p->length - 1));
}

static double bits_of(mpz_srcptr x)
{
    long exponent = 0;
    const double mantissa = mpz_get_d_2exp(&exponent, x);
    return mantissa == 0 ? 0 : log2(fabs(mantissa)) + (double)exponent;
}

/* Multiplies each coefficient by one more factor than the last, going up or down. */
static hr_status multiply_by_powers(hr_integers *p, mpz_srcptr factor, bool upward, hr_run *run)
{
    const mp_bitcnt_t twos = mpz_scan1(factor, 0);
    mpz_t odd, power;
    mpz_init(odd);
    mpz_init_set_ui(power, 1);
    mpz_tdiv_q_2exp(odd, factor, twos);
    size_t done = 0;
    for (; done < p->length && (done % NUMBERS_BETWEEN_LOOKS || hr_run_poll(run)); done++) {
        const size_t k = upward ? done : p->length - 1 - done;
        mpz_ptr const parts[] = {p->re + k, p->im ? p->im + k : NULL};
        for (size_t i = 0; i < 2 && parts[i]; i++) {
            mpz_mul(parts[i], parts[i], power);
            mpz_mul_2exp(parts[i], parts[i], twos * done);
        }
        mpz_mul(power, power, odd);
    }
    mpz_clears(odd, power, NULL);
    return done == p->length ? HR_OK : hr_stopped(run);
}

hr_status hr_integers_scale(hr_integers *p, mpq_srcptr factor, hr_run *run)
{
    if (!has_room(p, hr_max(bits_of(mpq_numref(factor)), bits_of(mpq_denref(factor)))))
        return HR_ELIMIT;
    const hr_status status = multiply_by_powers(p, mpq_numref(factor), true, run);
    return status == HR_OK ? multiply_by_powers(p, mpq_denref(factor), false, run) : status;
}

/* One pass of Horner's rule over the coefficients from `done` up. */
static void divide_once(hr_integers *p, size_t done, mpz_srcptr re, mpz_srcptr im)
{
    const bool is_one = mpz_cmp_ui(re, 1) == 0;
    for (size_t k = p->length - 1; k-- > done;) {
        if (is_one)
            mpz_add(p->re + k, p->re + k, p->re + k + 1);
        else
            mpz_addmul(p->re + k, p->re + k + 1, re);
        if (p->im)
            mpz_addmul(p->im + k, p->im + k + 1, re);
        if (p->im && im) {
            mpz_submul(p->re + k, p->im + k + 1, im);
            mpz_addmul(p->im + k, p->re + k + 1, im);
        }
    }
}

hr_status hr_integers_translate(hr_integers *p, mpz_srcptr re, mpz_srcptr im, hr_run *run)
{
    if (mpz_sgn(re) == 0 && (!im || mpz_sgn(im) == 0))
        return HR_OK;
    if (!has_room(p, 2 + hr_max(bits_of(re), im ? bits_of(im) : 0)))
        return HR_ELIMIT;
    for (size_t done = 0; done + 1 < p->length; done++) {
        if (!hr_run_continues(run, "shift", (double)done / (double)p->length))
            return hr_stopped(run);
        divide_once(p, done, re, im);
    }
    return HR_OK;
}

/* With the common denominator d of the centre, z = u / d and u = d (re + i im) + d factor w. */
hr_status hr_integers_substitute(hr_integers *p, mpq_srcptr re, mpq_srcptr im, mpq_srcptr factor,
                                 hr_run *run)
{
    mpq_t d, x, y;
    mpq_inits(d, x, y, NULL);
    if (im)
        mpq_set(y, im);
    mpz_lcm(mpq_numref(d), mpq_denref(re), mpq_denref(y));
    mpq_inv(x, d);
    hr_status status = hr_integers_scale(p, x, run);
    mpq_mul(x, re, d);
    mpq_mul(y, y, d);
    if (status == HR_OK)
        status = hr_integers_translate(p, mpq_numref(x), mpq_numref(y), run);
    mpq_mul(x, factor, d);
    if (status == HR_OK)
        status = hr_integers_scale(p, x, run);
    mpq_clears(d, x, y, NULL);
    return status;
}

hr_status hr_integers_shift(hr_integers *p, long re, long im, unsigned places, hr_run *run)
{
    mpq_t x, y, unit;
    mpq_inits(x, y, unit, NULL);
    mpq_set_si(x, re, 1);
    mpq_set_si(y, im, 1);
    mpq_set_ui(unit, 1, 1);
    mpq_div_2exp(unit, unit, places);
    hr_status status = hr_integers_scale(p, unit, run);
    if (status == HR_OK)
        status = hr_integers_translate(p, mpq_numref(x), mpq_numref(y), run);
    mpq_clears(x, y, unit, NULL);
    return status;
}

void hr_integers_reverse(hr_integers *p)
{
    for (size_t k = 0; k < p->length / 2; k++) {
        mpz_swap(p->re + k, p->re + p->length - 1 - k);
        if (p->im)
            mpz_swap(p->im + k, p->im + p->length - 1 - k);
    }
}
