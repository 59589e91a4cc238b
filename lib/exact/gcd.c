/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The gcd modulo a prime has at least the degree of the true one. So a factor of p with that degree
   is the gcd, once it is shown to divide the other polynomial. If it does not, the primes so far
   were unlucky, and the search goes on with the next. */
#include "exact/gcd.h"

#include <stdlib.h>

#include "exact/modular.h"
#include "exact/substitute.h"

#ifdef HAVE_FLINT

/* The parts are the gcd of p and `other`, and its cofactor. */
static hr_status split_by(const hr_flint *flint, const hr_integers *p, const nmod_poly_t other,
                          hr_prime_field k, hr_image *y)
{
    y->at = malloc(2 * sizeof *y->at);
    if (!y->at)
        return HR_ENOMEM;
    for (size_t i = 0; i < 2; i++) {
        flint->nmod_poly_init(y->at[i].factor, k.prime);
        y->at[i].multiplicity = 1;
    }
    nmod_poly_struct *gcd = y->at[0].factor, *rest = y->at[1].factor;
    hr_reduce(flint, rest, p, k);
    flint->nmod_poly_gcd(gcd, rest, other);
    flint->nmod_poly_div(rest, rest, gcd);
    flint->nmod_poly_make_monic(rest, rest);
    y->merit = (size_t)rest->length;
    y->count = gcd->length > 1 ? 2 : 0;
    for (size_t i = y->count; i < 2; i++)
        flint->nmod_poly_clear(y->at[i].factor);
    return HR_OK;
}

/* Sets the two, which are 1 and p if the search finds nothing. */
static hr_status split(const hr_integers *p, hr_search *search, hr_integers *gcd, hr_integers *rest,
                       hr_run *run)
{
    hr_factorisation f = {0};
    hr_integers_clear(gcd);
    hr_integers_clear(rest);
    hr_status status = hr_lift_images(p, search, &f, run);
    if (f.count > 0) {
        *gcd = f.at[0].factor;
        *rest = f.at[1].factor;
        free(f.at);
        return status;
    }
    if (status == HR_OK)
        status = hr_integers_init(gcd, 1, true);
    if (status == HR_OK)
        mpz_set_ui(gcd->re, 1);
    return status == HR_OK ? hr_integers_copy(rest, p, true) : status;
}

static hr_status find_common(const hr_flint *flint, const hr_integers *p, const void *data,
                             hr_prime_field k, hr_image *y, hr_run *run)
{
    (void)run;
    nmod_poly_t other;
    flint->nmod_poly_init(other, k.prime);
    hr_reduce(flint, other, data, k);
    const hr_status status = split_by(flint, p, other, k, y);
    flint->nmod_poly_clear(other);
    return status;
}

/* A factor of a real polynomial may be complex, so the two are made alike. */
hr_status hr_integers_gcd(const hr_integers *a, const hr_integers *b, hr_integers *gcd,
                          hr_integers *a_over, hr_integers *b_over, hr_run *run)
{
    hr_integers first = {0}, second = {0}, again = {0};
    hr_status status = hr_integers_copy(&first, a, !b->im);
    if (status == HR_OK)
        status = hr_integers_copy(&second, b, !a->im);
    hr_search search = {find_common, NULL, HR_LEAST_PRIME};
    for (bool agreed = false; status == HR_OK && !agreed;) {
        search.data = &second;
        status = split(&first, &search, gcd, a_over, run);
        search.data = gcd;
        if (status == HR_OK)
            status = split(&second, &search, &again, b_over, run);
        agreed = status == HR_OK && hr_integers_are_proportional(gcd, &again);
    }
    hr_integers_clear(&first);
    hr_integers_clear(&second);
    hr_integers_clear(&again);
    return status;
}

/* ---- Mirror images ---- */

typedef struct {
    hr_curve_kind kind;
    mpq_t re, im, radius;
} mirror;

/* y(z) becomes y(factor z). */
static void scale(nmod_poly_t y, uint64_t factor, hr_prime_field k)
{
    uint64_t power = 1;
    for (slong i = 0; i < y->length; i++, power = power * factor % k.prime)
        y->coeffs[i] = y->coeffs[i] * power % k.prime;
}

/* Let q have the conjugate coefficients. The mirror images in a circle are the roots of
   (z - c)^N q(conj(c) + r^2 / (z - c)). False if the prime is of no use. */
static bool reflect(const hr_flint *flint, nmod_poly_t q, size_t length, const mirror *m,
                    hr_prime_field k)
{
    uint64_t re = 0, im = 0, radius = 0;
    if (m->kind == HR_IMAGINARY_AXIS)
        scale(q, k.prime - 1, k);
    if (m->kind != HR_CIRCLE)
        return true;
    if (!hr_residue_of(&re, m->re, k) || !hr_residue_of(&im, m->im, k) ||
        !hr_residue_of(&radius, m->radius, k) || radius == 0)
        return false;
    im = im * k.root % k.prime;
    flint->nmod_poly_taylor_shift(q, q, (re + k.prime - im) % k.prime);
    scale(q, radius * radius % k.prime, k);
    flint->nmod_poly_reverse(q, q, (slong)length);
    flint->nmod_poly_taylor_shift(q, q, (2 * k.prime - re - im) % k.prime);
    return true;
}

static hr_status find_mirrored(const hr_flint *flint, const hr_integers *p, const void *data,
                               hr_prime_field k, hr_image *y, hr_run *run)
{
    (void)run;
    nmod_poly_t other;
    flint->nmod_poly_init(other, k.prime);
    hr_reduce(flint, other, p, hr_conjugate_field(k));
    const hr_status status =
        reflect(flint, other, p->length, data, k) ? split_by(flint, p, other, k, y) : HR_OK;
    flint->nmod_poly_clear(other);
    return status;
}

/* A factor of p that is symmetric divides p's mirror image too. */
hr_status hr_symmetric_factor(const hr_integers *p, const hr_curve *curve, hr_integers *factor,
                              hr_run *run)
{
    mirror m = {.kind = curve->kind};
    mpq_inits(m.re, m.im, m.radius, NULL);
    hr_real_to_mpq(m.re, &curve->re);
    hr_real_to_mpq(m.im, &curve->im);
    hr_real_to_mpq(m.radius, &curve->radius);
    hr_integers whole = {0}, rest = {0};
    hr_status status = hr_integers_copy(&whole, p, mpq_sgn(m.im) == 0);
    hr_search search = {find_mirrored, &m, HR_LEAST_PRIME};
    for (bool symmetric = false; status == HR_OK && !symmetric;) {
        status = split(&whole, &search, factor, &rest, run);
        if (status == HR_OK && m.kind == HR_CIRCLE)
            status = hr_integers_substitute(factor, m.re, m.im, m.radius, run);
        if (status == HR_OK)
            status = hr_is_symmetric(factor, curve, &symmetric);
    }
    if (status == HR_OK)
        hr_integers_make_coprime(factor);
    hr_integers_clear(&whole);
    hr_integers_clear(&rest);
    mpq_clears(m.re, m.im, m.radius, NULL);
    return status;
}

#else

hr_status hr_integers_gcd(const hr_integers *a, const hr_integers *b, hr_integers *gcd,
                          hr_integers *a_over, hr_integers *b_over, hr_run *run)
{
    (void)a, (void)b, (void)gcd, (void)a_over, (void)b_over, (void)run;
    return HR_EMETHOD;
}

hr_status hr_symmetric_factor(const hr_integers *p, const hr_curve *curve, hr_integers *factor,
                              hr_run *run)
{
    (void)p, (void)curve, (void)factor, (void)run;
    return HR_EMETHOD;
}

#endif
