/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "signal/synthesis.h"

#include <stdlib.h>

#include "poly/recurrence.h"
#include "poly/results.h"
#include "poly/unfactor.h"

/* Up to here the balls take about a millisecond. */
#define MOST_SMALL_DEGREE 32

bool hr_wants_every_digit(size_t degree, const hr_run *run)
{
    return run->options.digits_set || degree <= MOST_SMALL_DEGREE;
}

/* ---- By FFT ---- */

static hr_scaled folded(hr_scaled z)
{
    if (z.exponent < -1 || (z.exponent < 2 && hr_norm(hr_scaled_at(z, 0)) <= 1))
        return z;
    return hr_scaled_make(z.mantissa / hr_norm(z.mantissa), -z.exponent);
}

hr_status hr_synthesise(const hr_synthesis *goal, const hr_root_set *zeros, hr_list *h, hr_run *run)
{
    hr_scaled *roots = hr_set_list(zeros, run);
    for (size_t i = 0; roots && i < goal->degree; i++)
        roots[i] = folded(roots[i]);
    hr_product product = {0};
    hr_status status = roots ? hr_multiply_roots(roots, goal->degree, &product, run) : HR_ENOMEM;
    free(roots);
    if (status == HR_OK)
        status = hr_list_reserve(h, goal->degree + 1);
    if (status == HR_OK) {
        hr_twofold sum = {0, 0};
        for (size_t k = 0; k <= goal->degree; k++)
            sum = hr_two_sum(sum.hi, sum.lo + hr_norm(product.c[k]));
        const hr_scaled energy =
            goal->energy ? hr_list_scaled(goal->energy, 0) : hr_energy(goal->samples);
        const hr_scaled gain =
            hr_scaled_sqrt((hr_scaled){creal(energy.mantissa) / sum.hi, energy.exponent});

        /* The product is monic, however small that 1 is against its rounding. */
        status = hr_list_append_scaled(
            h, (hr_scaled){gain.mantissa, gain.exponent - product.exponent}, true);
        for (size_t k = goal->degree; status == HR_OK && k-- > 0;)
            status = hr_list_append_scaled(
                h, (hr_scaled){product.c[k] * creal(gain.mantissa), gain.exponent}, goal->real);
    }
    free(product.c);
    return status;
}

/* ---- In balls ---- */

typedef struct {
    const hr_synthesis *goal;
    hr_zero_finder *find;
    void *data;
} job;

enum { TERM, OTHER, SUM, GAIN, SPARE_BALLS };

static void add_norm(hr_context *context, hr_ball *sum, const hr_ball *x, hr_ball *spare)
{
    hr_ball_set(spare, x);
    hr_ball_conjugate(spare);
    hr_ball_addmul(context, sum, sum, x, spare);
    hr_ball_keep_parts(sum, HR_RE);
}

/* Folding the plane at the circle brings no two points further apart, so the disc keeps its radius.
   If rounding puts the centre on the wrong side, that moves it by a few units in the last place. */
static void set_folded(hr_context *context, hr_ball *b, const hr_root_set *set, size_t index)
{
    hr_exact_disc disc = hr_set_disc(set, index);
    const hr_list centre = hr_exact_centre(&disc);
    hr_ball *z = &b[TERM];
    hr_ball_set_item(context, z, &centre, 0);
    mpc_norm(context->spare, z->precise, MPFR_RNDN);
    if (mpfr_cmp_ui(context->spare, 1) > 0) {
        hr_ball_invert(context, z, z);
        hr_ball_conjugate(z);
        const hr_bound least =
            hr_bound_sub_lower(hr_bound_of_lower(hr_list_scaled(&centre, 0)), disc.radius);
        disc.radius =
            hr_bound_min(disc.radius, hr_bound_div(disc.radius, hr_bound_mul_lower(least, least)));
    }
    z->radius = hr_bound_add(hr_bound_add(z->radius, disc.radius),
                             hr_bound_shift(z->size, 4 - context->precision));
    z->parts = HR_BOTH_PARTS;
}

static void multiply_out(hr_context *context, const hr_root_set *set, hr_ball *c, hr_ball *b)
{
    hr_ball_set_integer(context, c, 1);
    for (size_t i = 0, length = 1; i < set->count && context->status == HR_OK; i++) {
        set_folded(context, b, set, i);
        hr_ball_negate(&b[TERM]);
        for (size_t copy = 0; copy < set->at[i].multiplicity; copy++)
            hr_balls_times_linear(context, c, ++length, &b[TERM], NULL);
    }
}

static void apply_gain(hr_context *context, const hr_synthesis *goal, hr_ball *c, hr_ball *b)
{
    if (goal->energy)
        hr_ball_set_item(context, &b[GAIN], goal->energy, 0);
    for (size_t n = 0; !goal->energy && n < goal->samples->length; n++) {
        hr_ball_set_item(context, &b[TERM], goal->samples, n);
        add_norm(context, &b[GAIN], &b[TERM], &b[OTHER]);
    }
    for (size_t k = 0; k <= goal->degree; k++) {
        hr_ball_keep_parts(&c[k], goal->real || k == goal->degree ? HR_RE : HR_BOTH_PARTS);
        add_norm(context, &b[SUM], &c[k], &b[OTHER]);
    }
    hr_ball_invert(context, &b[SUM], &b[SUM]);
    hr_ball_addmul(context, &b[GAIN], NULL, &b[GAIN], &b[SUM]);
    hr_ball_square_root(&b[GAIN]);
    for (size_t k = 0; k <= goal->degree; k++)
        hr_ball_addmul(context, &c[k], NULL, &c[k], &b[GAIN]);
}

static unsigned sure_parts(const hr_ball *x, hr_bound *least)
{
    unsigned sure = 0;
    for (unsigned part = HR_RE; part <= HR_IM; part++) {
        const hr_bound size = hr_bound_of(hr_ball_part(x, part));
        if (hr_bound_less(hr_bound_shift(x->radius, 1), size)) {
            sure |= part;
            *least = hr_bound_min(*least, size);
        }
    }
    return sure;
}

static void offer_samples(hr_results *results, hr_ball *c, size_t degree)
{
    hr_bound least = HR_BOUND_INFINITE, unused = HR_BOUND_INFINITE;
    for (size_t k = 0; k <= degree; k++)
        (void)sure_parts(&c[k], &least);
    const hr_bound negligible =
        hr_bound_is_finite(least) ? hr_bound_shift(least, -results->precision) : HR_BOUND_ZERO;
    for (size_t k = 0; k <= degree; k++) {
        if (hr_bound_less(c[k].radius, negligible))
            hr_ball_keep_parts(&c[k], sure_parts(&c[k], &unused));
        hr_results_offer(results, degree - k, &c[k]);
    }
}

/* Zeros that cannot be verified would not be with more digits either. */
static void compute(void *data, hr_results *results, hr_context *context)
{
    const job *j = data;
    const size_t degree = j->goal->degree;
    results->approximate = true;
    hr_result *zeros = NULL;
    hr_context_fail(
        context,
        j->find(j->data, (size_t)((double)context->precision / HR_BITS_A_DIGIT) + 1, &zeros));
    if (context->status == HR_OK &&
        (zeros->reason[0] || (double)context->precision > 4 * HR_BITS_A_DIGIT * HR_MAX_DIGITS))
        hr_context_fail(context, HR_ELIMIT);
    hr_ball *c = hr_balls_new(context, degree + 1 + SPARE_BALLS);
    if (c) {
        multiply_out(context, &zeros->roots, c, c + degree + 1);
        apply_gain(context, j->goal, c, c + degree + 1);
    }
    if (c && context->status == HR_OK)
        offer_samples(results, c, degree);
    hr_result_free(zeros);
}

hr_status hr_synthesise_precisely(const hr_synthesis *goal, hr_zero_finder *find, void *data,
                                  hr_list *h, hr_run *run)
{
    job j = {goal, find, data};
    const double length = (double)goal->degree + 1;
    const hr_operation operation = {
        "samples", &j, NULL, compute, goal->degree + 1, length * length / 2, HR_EVERY_DIGIT, false};
    double error = 0;
    return hr_settle(&operation, run, h, NULL, &error);
}
