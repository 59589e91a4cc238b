/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Chinese remainder theorem joins the images. Nothing here is trusted: the factors are
   multiplied back. */
#include "exact/modular.h"

#include <stdlib.h>

#include "base/memory.h"

#ifdef HAVE_FLINT

/* The parts are sought among the integers each time that the modulus has grown by this factor. */
#define GROWTH 1.25

/* FLINT's measured peak for each coefficient, with the integers beside it. */
#define GCD_BYTES 600

static uint64_t power_in(hr_prime_field k, uint64_t x, uint64_t power)
{
    uint64_t y = 1;
    for (; power > 0; power /= 2, x = x * x % k.prime)
        y = power % 2 ? y * x % k.prime : y;
    return y;
}

static uint64_t inverse_in(hr_prime_field k, uint64_t x)
{
    return power_in(k, x, k.prime - 2);
}

static hr_prime_field next_field(uint64_t after)
{
    mpz_t n;
    mpz_init_set_ui(n, after);
    do
        mpz_nextprime(n, n);
    while (mpz_fdiv_ui(n, 4) != 1);
    hr_prime_field k = {mpz_get_ui(n), 0};
    mpz_clear(n);
    for (uint64_t x = 2; k.root * k.root % k.prime != k.prime - 1; x++)
        k.root = power_in(k, x, k.prime / 4);
    return k;
}

static uint64_t residue(const hr_integers *p, size_t index, hr_prime_field k)
{
    const uint64_t im = p->im ? mpz_fdiv_ui(p->im + index, k.prime) : 0;
    return (mpz_fdiv_ui(p->re + index, k.prime) + k.root * im) % k.prime;
}

bool hr_residue_of(uint64_t *y, mpq_srcptr x, hr_prime_field k)
{
    const uint64_t denominator = mpz_fdiv_ui(mpq_denref(x), k.prime);
    *y = mpz_fdiv_ui(mpq_numref(x), k.prime) * inverse_in(k, denominator) % k.prime;
    return denominator != 0;
}

void hr_reduce(const hr_flint *flint, nmod_poly_t y, const hr_integers *p, hr_prime_field k)
{
    for (size_t i = p->length; i-- > 0;)
        flint->nmod_poly_set_coeff_ui(y, (slong)i, residue(p, i, k));
}

static void clear_image(const hr_flint *flint, hr_image *y)
{
    for (size_t i = 0; i < y->count; i++)
        flint->nmod_poly_clear(y->at[i].factor);
    free(y->at);
}

/* ---- From images to integers ---- */

/* The monic parts, modulo the product of the primes so far. */
typedef struct {
    hr_factorisation parts, found; /* their residues, and room for the integers */
    size_t merit, tried_bits;
    mpz_t modulus;
} lifting;

static hr_status shape_like(hr_factorisation *f, const hr_image *y, bool real)
{
    f->at = calloc(y->count, sizeof *f->at);
    hr_status status = f->at ? HR_OK : HR_ENOMEM;
    for (; status == HR_OK && f->count < y->count; f->count++) {
        f->at[f->count].multiplicity = y->at[f->count].multiplicity;
        status =
            hr_integers_init(&f->at[f->count].factor, (size_t)y->at[f->count].factor->length, real);
    }
    return status;
}

static bool is_like(const hr_factorisation *f, const hr_image *y)
{
    bool like = f->count == y->count;
    for (size_t i = 0; like && i < f->count; i++)
        like = f->at[i].multiplicity == y->at[i].multiplicity &&
               f->at[i].factor.length == (size_t)y->at[i].factor->length;
    return like;
}

/* Gives x this residue too. `inverse` is that of the modulus. */
static void extend(mpz_ptr x, uint64_t wanted, mpz_srcptr modulus, uint64_t inverse,
                   hr_prime_field k)
{
    const uint64_t step = (wanted + k.prime - mpz_fdiv_ui(x, k.prime)) * inverse % k.prime;
    if (step > k.prime / 2)
        mpz_submul_ui(x, modulus, k.prime - step);
    else if (step > 0)
        mpz_addmul_ui(x, modulus, step);
}

/* u = re + s im and v = re - s im are the two images, which are one for a real polynomial. */
static void lift(lifting *l, const hr_image *first, const hr_image *second, hr_prime_field k)
{
    const uint64_t q = k.prime, inverse = inverse_in(k, mpz_fdiv_ui(l->modulus, q));
    const uint64_t half = inverse_in(k, 2), over_2s = inverse_in(k, 2 * k.root % q);
    for (size_t i = 0; i < l->parts.count; i++) {
        const hr_integers *f = &l->parts.at[i].factor;
        for (size_t j = 0; j < f->length; j++) {
            const uint64_t u = first->at[i].factor->coeffs[j], v = second->at[i].factor->coeffs[j];
            extend(f->re + j, (u + v) * half % q, l->modulus, inverse, k);
            if (f->im)
                extend(f->im + j, (u + q - v) * over_2s % q, l->modulus, inverse, k);
        }
    }
    mpz_mul_ui(l->modulus, l->modulus, q);
}

static hr_status start_afresh(lifting *l, const hr_image *y, bool real)
{
    l->merit = y->merit;
    l->tried_bits = 0;
    mpz_set_ui(l->modulus, 1);
    hr_factorisation_clear(&l->parts);
    hr_factorisation_clear(&l->found);
    if (y->count == 0)
        return HR_OK;
    const hr_status status = shape_like(&l->parts, y, real);
    return status == HR_OK ? shape_like(&l->found, y, real) : status;
}

/* An image of more merit overrules those before it. */
static hr_status add_prime(const hr_flint *flint, const hr_integers *p, const hr_search *search,
                           hr_prime_field k, lifting *l, hr_run *run)
{
    const hr_prime_field conjugate = hr_conjugate_field(k);
    if (residue(p, p->length - 1, k) == 0 || residue(p, p->length - 1, conjugate) == 0)
        return HR_OK;
    hr_image first = {0}, other = {0};
    hr_status status = search->find(flint, p, search->data, k, &first, run);
    if (status == HR_OK && first.merit > l->merit)
        status = start_afresh(l, &first, !p->im);
    if (status == HR_OK && first.count > 0 && p->im)
        status = hr_run_poll(run) ? search->find(flint, p, search->data, conjugate, &other, run)
                                  : hr_stopped(run);
    const hr_image *second = p->im ? &other : &first;
    if (status == HR_OK && first.count > 0 && second->at && is_like(&l->parts, &first) &&
        is_like(&l->parts, second))
        lift(l, &first, second, k);
    clear_image(flint, &first);
    clear_image(flint, &other);
    return status;
}

/* The value at a point of no importance, and the leading coefficient. */
static uint64_t value_in(hr_prime_field k, const hr_integers *p, uint64_t *lead)
{
    const uint64_t point = (uint64_t)(HR_GOLDEN_SECTION * (double)k.prime);
    uint64_t value = *lead = residue(p, p->length - 1, k);
    for (size_t i = p->length - 1; i-- > 0;)
        value = (value * point + residue(p, i, k)) % k.prime;
    return value;
}

/* The power of a wrong part can be far longer than the polynomial, so one value modulo a new prime
   is compared before anything is multiplied out. */
static bool agrees_in(hr_prime_field k, const hr_integers *p, const hr_factorisation *f)
{
    uint64_t right = 0, left = value_in(k, p, &right);
    for (size_t i = 0; i < f->count; i++) {
        uint64_t lead = 0;
        const uint64_t value = value_in(k, &f->at[i].factor, &lead);
        left = left * power_in(k, lead, f->at[i].multiplicity) % k.prime;
        right = right * power_in(k, value, f->at[i].multiplicity) % k.prime;
    }
    return left == right;
}

/* By Gauss's lemma, a monic factor times the polynomial's leading coefficient has integer
   coefficients. Those are the quickest to find, unless the factor has a high multiplicity: it is
   then much shorter than that coefficient. Sets f to the parts if they multiply back. */
static hr_status try_parts(const hr_integers *p, lifting *l, hr_prime_field next,
                           hr_factorisation *f, hr_run *run)
{
    bool likely = true, equal = false;
    for (size_t i = 0; likely && i < l->parts.count; i++) {
        const hr_integers *residues = &l->parts.at[i].factor;
        hr_integers *found = &l->found.at[i].factor;
        likely = hr_integers_lift_by_lead(found, residues, l->modulus, p) ||
                 hr_integers_lift_fractions(found, residues, l->modulus);
    }
    if (!likely || !agrees_in(next, p, &l->found))
        return HR_OK;
    const hr_status status = hr_integers_are_product(p, &l->found, &equal, run);
    if (equal) {
        *f = l->found;
        l->found = (hr_factorisation){0};
    }
    return status;
}

hr_status hr_lift_images(const hr_integers *p, hr_search *search, hr_factorisation *f, hr_run *run)
{
    if (!hr_memory_allows(GCD_BYTES * (double)p->length))
        return HR_ELIMIT;
    const hr_flint *flint = hr_flint_open();
    if (!flint)
        return HR_EMETHOD;
    lifting l = {.merit = 0};
    mpz_init_set_ui(l.modulus, 1);
    hr_status status = HR_OK;
    hr_prime_field k = next_field(search->prime);
    while (status == HR_OK && f->count == 0 && (l.merit == 0 || l.parts.count > 0)) {
        status = hr_run_poll(run) ? add_prime(flint, p, search, k, &l, run) : hr_stopped(run);
        search->prime = k.prime;
        k = next_field(k.prime);
        const size_t bits = mpz_sizeinbase(l.modulus, 2);
        if (status == HR_OK && bits > 1 && (double)bits > GROWTH * (double)l.tried_bits) {
            l.tried_bits = bits;
            status = try_parts(p, &l, k, f, run);
        }
    }
    hr_factorisation_clear(&l.parts);
    hr_factorisation_clear(&l.found);
    mpz_clear(l.modulus);
    flint->flint_cleanup(); /* this thread's tables */
    return status;
}

#endif
