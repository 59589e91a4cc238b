/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Common factors of sparse polynomials. A power of the variable is cancelled by inspection, and
   the rest by Euclid's algorithm or by the modular gcd, which needs FLINT. */
#include "exact/expression/terms.h"
#include "exact/flint.h"
#include "exact/gcd.h"

/* Euclid's numbers grow quickly, so it may write only this many limbs, which is 128 MB. */
#define EUCLID_LIMBS 0x1p24

/* Up to this sum of the degrees Euclid takes few steps. That is quicker than to load FLINT, and for
   long coefficients than the many primes that they need. */
#define EUCLID_DEGREES 16

static hr_term *lead_of(const hr_terms *p)
{
    return &p->at[p->count - 1];
}

static void swap(hr_terms *p, hr_terms *q)
{
    const hr_terms first = *p;
    *p = *q;
    *q = first;
}

static void shift(hr_terms *p, size_t up, size_t down)
{
    for (size_t i = 0; i < p->count; i++)
        p->at[i].power = p->at[i].power + up - down;
}

/* Scales p, so that its leading coefficient is that of `lead`, or 1 for NULL. */
static void set_lead(hr_terms *p, const hr_term *lead)
{
    hr_term inverse, ratio, product;
    mpq_inits(inverse.part[0], inverse.part[1], ratio.part[0], ratio.part[1], product.part[0],
              product.part[1], NULL);
    mpq_set(inverse.part[0], lead_of(p)->part[0]);
    mpq_set(inverse.part[1], lead_of(p)->part[1]);
    hr_rational_invert(inverse.part[0], inverse.part[1]);
    if (lead)
        hr_term_multiply(&ratio, &inverse, lead);
    for (size_t i = 0; i < p->count; i++) {
        hr_term_multiply(&product, &p->at[i], lead ? &ratio : &inverse);
        mpq_set(p->at[i].part[0], product.part[0]);
        mpq_set(p->at[i].part[1], product.part[1]);
    }
    mpq_clears(inverse.part[0], inverse.part[1], ratio.part[0], ratio.part[1], product.part[0],
               product.part[1], NULL);
}

/* ---- Euclid's algorithm ---- */

typedef struct {
    hr_run *run;
    double limbs;
} budget;

/* Gives p a term for every power up to its degree. */
static hr_status fill(hr_terms *p)
{
    hr_terms dense = {0};
    for (size_t k = 0, i = 0; i < p->count; k++) {
        hr_term *t = hr_terms_append(&dense, k);
        if (!t) {
            hr_terms_clear(&dense);
            return HR_ENOMEM;
        }
        if (p->at[i].power == k) {
            mpq_swap(t->part[0], p->at[i].part[0]);
            mpq_swap(t->part[1], p->at[i++].part[1]);
        }
    }
    hr_terms_clear(p);
    *p = dense;
    return HR_OK;
}

/* Long division by a monic q, which leaves in p the remainder, or else the quotient. */
static hr_status divide(hr_terms *p, const hr_terms *q, bool keeps_remainder, budget *left)
{
    const size_t degree = lead_of(q)->power;
    hr_status status = fill(p);
    hr_term product;
    mpq_inits(product.part[0], product.part[1], NULL);
    for (size_t k = p->count; status == HR_OK && k-- > degree;) {
        for (size_t j = 0; j + 1 < q->count; j++) {
            hr_term_multiply(&product, &p->at[k], &q->at[j]);
            for (size_t i = 0; i < 2; i++) {
                mpq_ptr x = p->at[k - degree + q->at[j].power].part[i];
                mpq_sub(x, x, product.part[i]);
                left->limbs -= (double)(mpz_size(mpq_numref(x)) + mpz_size(mpq_denref(x)));
            }
        }
        status = !hr_run_poll(left->run) ? hr_stopped(left->run)
                 : left->limbs < 0       ? HR_EMETHOD
                                         : HR_OK;
    }
    mpq_clears(product.part[0], product.part[1], NULL);
    for (size_t k = keeps_remainder ? degree : 0; k < p->count && (keeps_remainder || k < degree);
         k++) {
        mpq_set_ui(p->at[k].part[0], 0, 1);
        mpq_set_ui(p->at[k].part[1], 0, 1);
    }
    hr_terms_collect(p);
    shift(p, 0, keeps_remainder ? 0 : degree);
    return status;
}

/* After a failure p is as it was. */
static hr_status cancel_by_euclid(hr_terms *p, const hr_terms *q, hr_run *run)
{
    budget left = {run, EUCLID_LIMBS};
    hr_terms a = {0}, b = {0};
    hr_status status = hr_terms_copy(&a, p);
    if (status == HR_OK)
        status = hr_terms_copy(&b, q);
    while (status == HR_OK && b.count > 0) {
        set_lead(&b, NULL);
        status = divide(&a, &b, true, &left);
        swap(&a, &b);
    }
    if (status == HR_OK && lead_of(&a)->power > 0) {
        status = hr_terms_copy(&b, p);
        if (status == HR_OK)
            status = divide(&b, &a, false, &left);
        if (status == HR_OK)
            swap(p, &b);
    }
    hr_terms_clear(&a);
    hr_terms_clear(&b);
    return status;
}

/* ---- The modular gcd ---- */

/* A constant multiple of p. */
static hr_status to_integers(hr_integers *y, const hr_terms *p, hr_run *run)
{
    hr_terms copy = {0};
    hr_poly *poly = NULL;
    hr_status status = hr_terms_copy(&copy, p);
    if (status == HR_OK)
        status = hr_terms_to_poly(&copy, &poly);
    if (status == HR_OK)
        status = hr_integers_from(y, &poly->coefficients, run);
    hr_poly_free(poly);
    hr_terms_clear(&copy);
    return status;
}

/* Replaces p by the multiple of x that has the same leading coefficient. */
static hr_status replace(hr_terms *p, const hr_integers *x)
{
    hr_terms y = {0};
    for (size_t k = 0; k < x->length; k++) {
        if (mpz_sgn(x->re + k) == 0 && (!x->im || mpz_sgn(x->im + k) == 0))
            continue;
        hr_term *t = hr_terms_append(&y, k);
        if (!t) {
            hr_terms_clear(&y);
            return HR_ENOMEM;
        }
        mpq_set_z(t->part[0], x->re + k);
        if (x->im)
            mpq_set_z(t->part[1], x->im + k);
    }
    set_lead(&y, lead_of(p));
    hr_terms_clear(p);
    *p = y;
    return HR_OK;
}

static hr_status cancel_by_residues(hr_terms *p, const hr_terms *q, hr_run *run)
{
    hr_integers a = {0}, b = {0}, gcd = {0}, a_over = {0}, b_over = {0};
    hr_status status = to_integers(&a, p, run);
    if (status == HR_OK)
        status = to_integers(&b, q, run);
    if (status == HR_OK)
        status = hr_integers_gcd(&a, &b, &gcd, &a_over, &b_over, run);
    if (status == HR_OK && gcd.length > 1)
        status = replace(p, &a_over);
    hr_integers_clear(&a);
    hr_integers_clear(&b);
    hr_integers_clear(&gcd);
    hr_integers_clear(&a_over);
    hr_integers_clear(&b_over);
    return status;
}

hr_status hr_terms_cancel(hr_terms *p, hr_terms *q, hr_run *run)
{
    const size_t low = p->at[0].power, common = hr_min_size(low, q->at[0].power);
    shift(p, 0, low);
    shift(q, 0, q->at[0].power);
    hr_status status = p->count > 1 && q->count > 1 ? HR_EMETHOD : HR_OK;
    if (status == HR_EMETHOD &&
        (lead_of(p)->power + lead_of(q)->power <= EUCLID_DEGREES || !hr_flint_open()))
        status = cancel_by_euclid(p, q, run);
    if (status == HR_EMETHOD && hr_flint_open())
        status = cancel_by_residues(p, q, run);
    shift(p, low, common);
    return status;
}
