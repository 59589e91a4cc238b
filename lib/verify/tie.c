/* SPDX-License-Identifier: GPL-3.0-or-later */
/* With t = 10^-D, the number x ties with the root z if x = z (1 + t w) for a w of modulus 1. Where
   z is rational so is w, and mostly a very simple one, such as -1, i or (3 + 4i) / 5, however long
   z is. So w is guessed from the disc's centre. If the z that it gives lies in the disc, and is
   exactly a root of the disc's multiplicity, then all the disc's roots are at z. */
#include "verify/judge.h"

#include <stdlib.h>

#include "roots/chebyshev/series.h"
#include "roots/prove/exact.h"

/* A continued fraction takes quadratic time, so no longer denominator is sought for w. */
#define MOST_BITS 16384

/* A try may read all the coefficients, and discs of few digits suggest many ties that are none. So
   it stops when the tries that failed, times the degree, reach this. Smaller discs come next. */
#define MOST_WASTED_TERMS 2e7

/* Replaces x by the last convergent of its continued fraction whose denominator has at most these
   bits. That is the only such fraction within 2^(-2 bits - 1) of x, if there is one (Legendre). */
static void simplify(mpq_ptr x, size_t bits)
{
    mpz_t whole;
    mpq_t last, next;
    mpz_init(whole);
    mpq_inits(last, next, (mpq_ptr)NULL);
    mpz_swap(mpq_numref(last), mpq_denref(last)); /* The recurrence starts from 1/0 and 0/1. */
    while (mpz_sgn(mpq_denref(x)) != 0) {
        mpz_fdiv_qr(whole, mpq_numref(x), mpq_numref(x), mpq_denref(x));
        mpz_swap(mpq_numref(x), mpq_denref(x));
        mpz_addmul(mpq_numref(next), whole, mpq_numref(last));
        mpz_addmul(mpq_denref(next), whole, mpq_denref(last));
        if (mpz_sizeinbase(mpq_denref(next), 2) > bits)
            break;
        mpq_swap(last, next);
    }
    mpq_swap(x, last);
    mpq_clears(last, next, (mpq_ptr)NULL);
    mpz_clear(whole);
}

/* y = shift + a / y. That is longer than anything that the context has seen, and is to be kept. */
static void divide_into(hr_context *context, hr_ball *y, const hr_ball *a, const hr_ball *shift)
{
    hr_ball_invert(context, y, y);
    context->longest_input *= 4;
    hr_ball_addmul(context, y, shift, a, y);
}

/* Sets z to the point that ties with x for the simplest w = (x / z - 1) / t that the disc allows.
   False if that w has not the modulus 1. z is the disc's centre at first, and `power` is 1 / t. */
static bool propose(hr_context *context, const hr_ball *x, hr_ball *z, hr_bound radius,
                    hr_ball *power, hr_ball *spare)
{
    const double bits = -hr_bound_log2(hr_bound_div(hr_bound_mul(radius, power->size), z->size));
    hr_ball_set_integer(context, spare, 1);
    hr_ball_negate(spare);
    divide_into(context, z, x, spare);
    hr_ball_addmul(context, z, NULL, z, power);
    for (size_t part = 0; part < 2; part++) {
        simplify(z->exact + part, (size_t)hr_min(hr_max(bits / 2 - 1, 1), MOST_BITS));
        mpq_mul(spare->exact + part, z->exact + part, z->exact + part);
    }
    mpq_add(spare->exact, spare->exact, spare->exact + 1);
    if (mpq_cmp_ui(spare->exact, 1, 1) != 0)
        return false;
    hr_ball_measure(z);
    hr_ball_set_integer(context, spare, 1);
    divide_into(context, power, z, spare);
    divide_into(context, power, x, NULL);
    hr_ball_set(z, power);
    hr_ball_reduce(z);
    return context->status == HR_OK;
}

/* Whether the one number of `point` is where all the disc's roots are. */
static bool is_the_root(const hr_trial *trial, const hr_list *point, size_t disc,
                        const hr_poly *poly, hr_run *run)
{
    const size_t multiplicity = trial->truth->at[disc].multiplicity;
    const hr_trial own = {.given = point, .truth = trial->truth, .digits = trial->digits};
    const hr_list *a = &poly->coefficients;
    if (!hr_disc_holds(&own, 0, disc))
        return false;
    return hr_poly_domain(poly)
               ? hr_series_has_root(poly, point, multiplicity, run)
               : hr_is_exact_root(a, point, multiplicity, hr_exact_root_bits(a, multiplicity), run);
}

static hr_status try_tie(hr_trial *trial, size_t root, size_t disc, const hr_poly *poly,
                         hr_run *run)
{
    hr_exact_disc exact = hr_trial_disc(trial, disc);
    hr_real power = {.digits = 1, .exponent = (int32_t)trial->goal, .kind = HR_REAL_DECIMAL};
    hr_context context;
    hr_context_init(&context, HR_EXACT, 0, run);
    hr_ball *x = hr_balls_new(&context, 4);
    if (!x)
        return hr_context_clear(&context);
    hr_ball_set_item(&context, x, trial->given, root);
    hr_ball_set_item(&context, x + 1, &(hr_list){&exact.re, &exact.im, 1, 1}, 0);
    hr_ball_set_item(&context, x + 2, &(hr_list){&power, NULL, 1, 1}, 0);
    hr_real re = {.big = x[1].exact, .kind = HR_REAL_BIG}, im = re;
    im.big++;
    const hr_list point = {&re, &im, 1, 1};
    if (propose(&context, x, x + 1, exact.radius, x + 2, x + 3) &&
        is_the_root(trial, &point, disc, poly, run)) {
        context.status = hr_list_append_item(&trial->points, &point, 0);
        trial->point_of[disc] = context.status == HR_OK ? trial->points.length : 0;
    }
    (void)hr_context_continues(&context, (double)root / (double)trial->given->length);
    return hr_context_clear(&context);
}

hr_status hr_find_ties(hr_trial *trial, const hr_judgement *judgement, const hr_poly *poly,
                       hr_run *run)
{
    if (!trial->point_of)
        trial->point_of = calloc(trial->truth->count, sizeof *trial->point_of);
    hr_status status = trial->point_of ? HR_OK : HR_ENOMEM;
    double wasted = 0;
    for (size_t root = 0;
         status == HR_OK && root < trial->given->length && wasted < MOST_WASTED_TERMS; root++) {
        const size_t disc = judgement->entries[root].pair.disc;
        if (judgement->entries[root].finding != HR_ROOT_UNDECIDED || disc == HR_NONE ||
            hr_bound_is_zero(hr_trial_disc(trial, disc).radius))
            continue;
        status = try_tie(trial, root, disc, poly, run);
        wasted += trial->point_of[disc] ? 0 : (double)hr_poly_degree(poly);
    }
    return status;
}
