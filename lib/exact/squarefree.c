/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Yun's algorithm, modulo primes. */
#include "exact/squarefree.h"

#include <stdlib.h>

#include "exact/modular.h"

/* As measured: loading FLINT, a gcd for each N log2(N)^2, and making a word of an integer. */
#define LOAD_SECONDS 7e-3
#define GCD_SECONDS 2e-8
#define WORD_SECONDS 2e-8

double hr_squarefree_seconds(const hr_list *coefficients, hr_height height)
{
    const double length = (double)coefficients->length, depth = log2(length);
    return LOAD_SECONDS + length * (GCD_SECONDS * depth * depth + WORD_SECONDS * height.bits / 64);
}

#ifdef HAVE_FLINT

/* b is the product of the parts f_m that are left, and c / b = sum (m - taken) f_m' / f_m. */
typedef struct {
    nmod_poly_t b, c, g, spare;
    size_t taken;
} yun;

static void divide_by_gcd(const hr_flint *flint, yun *w)
{
    flint->nmod_poly_gcd(w->g, w->b, w->c);
    flint->nmod_poly_div(w->b, w->b, w->g);
    flint->nmod_poly_div(w->c, w->c, w->g);
}

/* Once m is taken off, c vanishes at the roots of f_m and at no other root of b. Returns the degree
   of f_m. */
static size_t take_part(const hr_flint *flint, yun *w, size_t m, hr_prime_field k, hr_image *y)
{
    flint->nmod_poly_derivative(w->spare, w->b);
    flint->nmod_poly_scalar_mul_nmod(w->spare, w->spare, (k.prime + m - w->taken) % k.prime);
    flint->nmod_poly_sub(w->c, w->c, w->spare);
    w->taken = m;
    divide_by_gcd(flint, w);
    if (w->g->length == 1)
        return 0;
    struct hr_image_part *part = &y->at[y->count++];
    *part = (struct hr_image_part){{*w->g}, m};
    flint->nmod_poly_init(w->g, k.prime);
    return (size_t)part->factor->length - 1;
}

/* A multiplicity that no part has costs a whole gcd, so the mean of those left is tried before the
   next in order. Parts with different multiplicities number less than sqrt(2 N). */
static hr_status take_parts(const hr_flint *flint, yun *w, size_t degree, hr_prime_field k,
                            hr_image *y, hr_run *run)
{
    y->at = malloc(((size_t)sqrt(2 * (double)degree) + 1) * sizeof *y->at);
    if (!y->at)
        return HR_ENOMEM;
    for (size_t next = 1, tried = 0; w->b->length > 1;) {
        if (!hr_run_poll(run))
            return hr_stopped(run);
        const size_t left = (size_t)w->b->length - 1, mean = (degree + left / 2) / left;
        const size_t m = mean != tried ? mean : next;
        next += m == next;
        tried = mean;
        degree -= m * take_part(flint, w, m, k, y);
    }
    return HR_OK;
}

/* The merit grows with the distinct roots. An image with no multiple root proves that the
   polynomial has none. */
static hr_status find_image(const hr_flint *flint, const hr_integers *p, const void *data,
                            hr_prime_field k, hr_image *y, hr_run *run)
{
    (void)data;
    yun w = {.taken = 0};
    nmod_poly_struct *const all[] = {w.b, w.c, w.g, w.spare};
    for (size_t i = 0; i < 4; i++)
        flint->nmod_poly_init(all[i], k.prime);
    hr_reduce(flint, w.b, p, k);
    flint->nmod_poly_derivative(w.c, w.b);
    divide_by_gcd(flint, &w);
    y->merit = (size_t)w.b->length;
    const hr_status status =
        y->merit < p->length ? take_parts(flint, &w, p->length - 1, k, y, run) : HR_OK;
    for (size_t i = 0; i < 4; i++)
        flint->nmod_poly_clear(all[i]);
    return status;
}

hr_status hr_squarefree(const hr_list *coefficients, hr_factorisation *f, hr_run *run)
{
    hr_integers p = {0};
    hr_search search = {find_image, NULL, HR_LEAST_PRIME};
    hr_status status = hr_run_continues(run, "split", 0) ? hr_integers_from(&p, coefficients, run)
                                                         : hr_stopped(run);
    if (status == HR_OK)
        status = hr_lift_images(&p, &search, f, run);
    hr_integers_clear(&p);
    return status == HR_ELIMIT ? HR_EMETHOD : status;
}

#else

hr_status hr_squarefree(const hr_list *coefficients, hr_factorisation *f, hr_run *run)
{
    (void)coefficients;
    (void)f;
    (void)run;
    return HR_EMETHOD;
}

#endif
