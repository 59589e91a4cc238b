/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Read from the end where it starts, division is the filter s_k = a_k + sum of w_j s_(k-j).

   A radius that follows the filter term by term grows as if nothing cancelled: by 1.6 a step for
   z^2 - z + 1, whose true errors hardly grow. But the error is the steps' own errors, filtered.
   So it is also bounded through the impulse response, and the lesser bound stands. */
#include "poly/division.h"

#include <stdlib.h>

#include "poly/results.h"

/* Up to this many operations, some seconds in MPFR, every coefficient has all its digits. */
#define MOST_CAREFUL_WORK 0x1p23

/* Where the response ends, any rate of decay will do. */
#define STEEPEST_DECAY (-0x1p24)

/* The radius of a term while its error is kept apart. It adds nothing, but a radius of 0 would say
   that the centre is exact. */
#define SET_ASIDE ((hr_bound){1, -(INT64_C(1) << 55)})

typedef struct {
    hr_context *context;
    hr_ball *weight; /* those that are not 0, by rising lag */
    size_t *lag;
    size_t count;
    hr_bound *error; /* of each s_k */
} filter;

/* The response h has sum of |h_k| / rate^k at most `gain`. */
typedef struct {
    hr_bound rate, gain;
} response;

typedef struct {
    hr_ball *first;
    ptrdiff_t step;
} sequence;

static hr_ball *at(sequence s, size_t k)
{
    return s.first + (ptrdiff_t)k * s.step;
}

/* Adds to term k what the terms below `end` feed back, and returns the error that they carry. */
static hr_bound feed_back(const filter *f, sequence s, size_t k, size_t end)
{
    hr_bound carried = HR_BOUND_ZERO;
    for (size_t i = 0; i < f->count && f->lag[i] <= k; i++) {
        const size_t from = k - f->lag[i];
        if (from >= end)
            continue;
        const hr_ball *w = &f->weight[i];
        hr_ball_addmul(f->context, at(s, k), at(s, k), at(s, from), w);
        if (!hr_bound_is_finite(at(s, k)->radius)) {
            at(s, k)->parts = HR_BOTH_PARTS;
            break;
        }
        carried =
            hr_bound_add(carried, hr_bound_mul(f->error[from], hr_bound_add(w->size, w->radius)));
    }
    return carried;
}

/* Leaves in f->error the steps' own errors, or with a response the whole ones. */
static void run_filter(const filter *f, sequence s, size_t len, const response *h)
{
    hr_bound envelope = HR_BOUND_ZERO;
    for (size_t k = 0; k < len && f->context->status == HR_OK; k++) {
        const hr_bound carried = feed_back(f, s, k, k), own = at(s, k)->radius;
        f->error[k] = own;
        if (h) {
            envelope = hr_bound_max(hr_bound_mul(envelope, h->rate), own);
            f->error[k] = hr_bound_min(hr_bound_add(own, carried), hr_bound_mul(h->gain, envelope));
        }
        if (!hr_bound_is_zero(own) && hr_bound_is_finite(own))
            at(s, k)->radius = SET_ASIDE;
        if (k % 4096 == 0)
            (void)hr_context_continues(f->context, (double)k / (double)len);
    }
}

/* The computed response is the true one times 1 + e, where e holds its steps' errors. So the true
   one has at most twice its weighted sum, if that of e is below 1/2. */
static response find_response(const filter *f, size_t len)
{
    const bool useful = f->count > 1 && f->context->precision != HR_EXACT;
    hr_ball *h = useful ? hr_balls_new(f->context, len) : NULL;
    if (h) {
        hr_ball_set_integer(f->context, h, 1);
        run_filter(f, (sequence){h, 1}, len, NULL);
    }
    if (!h || f->context->status != HR_OK)
        return (response){{1, 0}, HR_BOUND_INFINITE};
    double height = STEEPEST_DECAY;
    for (size_t k = len - hr_min_size(f->lag[f->count - 1], len - 1); k < len; k++)
        height = hr_max(height, hr_bound_log2(hr_bound_add(h[k].size, f->error[k])) / (double)k);
    const hr_bound rate = hr_bound_exp2(height);
    hr_bound sum = HR_BOUND_ZERO, error = HR_BOUND_ZERO;
    for (size_t k = len; k-- > 0;) {
        sum = hr_bound_add(h[k].size, hr_bound_div(sum, rate));
        error = hr_bound_add(f->error[k], hr_bound_div(error, rate));
    }
    const bool known = hr_bound_less(error, (hr_bound){0.5, 0});
    return (response){rate, known ? hr_bound_shift(sum, 1) : HR_BOUND_INFINITE};
}

static size_t index_of(const hr_division *division, size_t lag)
{
    return division->backward ? lag : division->divisor->length - 1 - lag;
}

static void set_weights(filter *f, const hr_division *division, const hr_ball *inverse)
{
    for (size_t lag = 1; lag < division->divisor->length; lag++) {
        if (hr_list_is_zero(division->divisor, index_of(division, lag)))
            continue;
        hr_ball *w = &f->weight[f->count];
        hr_ball_set_item(f->context, w, division->divisor, index_of(division, lag));
        hr_ball_addmul(f->context, w, NULL, w, inverse);
        hr_ball_negate(w);
        f->lag[f->count++] = lag;
    }
}

static void divide(filter *f, const hr_division *division, hr_ball *c)
{
    hr_context *context = f->context;
    const size_t len = division->dividend->length, order = division->divisor->length - 1;
    const sequence s = division->backward ? (sequence){c, 1} : (sequence){c + len - 1, -1};
    hr_ball *lead = &f->weight[order], *inverse = lead + 1;
    hr_ball_set_item(context, lead, division->divisor, index_of(division, 0));
    hr_ball_invert(context, inverse, lead);
    set_weights(f, division, inverse);
    for (size_t k = 0; k < len; k++)
        hr_ball_addmul(context, &c[k], NULL, &c[k], inverse);

    const size_t end = len - order;
    const response h = find_response(f, end);
    run_filter(f, s, end, &h);
    for (size_t k = end; k < len && context->status == HR_OK; k++) {
        const hr_bound carried = feed_back(f, s, k, end);
        at(s, k)->radius = hr_bound_add(at(s, k)->radius, carried);
        hr_ball_addmul(context, at(s, k), NULL, at(s, k), lead);
    }
    for (size_t k = 0; k < end && context->status == HR_OK; k++)
        at(s, k)->radius = f->error[k];
}

void hr_balls_divide(hr_context *context, const hr_division *division, hr_ball *c)
{
    const size_t taps = division->divisor->length;
    filter f = {.context = context,
                .weight = hr_balls_new(context, taps + 1),
                .lag = calloc(taps, sizeof *f.lag),
                .error = calloc(division->dividend->length, sizeof *f.error)};
    if (f.weight && f.lag && f.error)
        divide(&f, division, c);
    else
        hr_context_fail(context, HR_ENOMEM);
    free(f.error);
    free(f.lag);
}

double hr_division_work(const hr_division *division)
{
    const hr_list *d = division->divisor;
    double taps = 0;
    for (size_t k = 0; k < d->length; k++)
        taps += !hr_list_is_zero(d, k);
    return taps * hr_max((double)division->dividend->length - (double)d->length + 1, 0);
}

/* ---- Quotient and remainder ---- */

typedef struct {
    hr_division division;
    size_t first; /* of the coefficients that are wanted */
} request;

/* A dividend of lower degree than the divisor is its own remainder. */
static void compute(void *data, hr_results *results, hr_context *context)
{
    const request *r = data;
    hr_ball *c = hr_balls_from(context, r->division.dividend);
    if (c && r->division.divisor->length <= r->division.dividend->length)
        hr_balls_divide(context, &r->division, c);
    if (c)
        hr_results_offer_all(results, c + r->first, context);
}

static hr_status settle_part(request r, size_t end, hr_poly **part, hr_run *run)
{
    const double work = hr_division_work(&r.division);
    const hr_standard standard = work <= MOST_CAREFUL_WORK ? HR_EVERY_DIGIT : HR_EIGHT_DIGITS;
    const hr_operation operation = {"divide",      &r,   NULL,     compute,
                                    end - r.first, work, standard, false};
    return part ? hr_settle_poly(&operation, run, part) : HR_OK;
}

HR_MOVABLE(hr_status, hr_divide, const hr_poly *, const hr_poly *, const hr_options *, hr_poly **,
           hr_poly **);

hr_status hr_divide(const hr_poly *poly, const hr_poly *divisor, const hr_options *options,
                    hr_poly **quotient, hr_poly **remainder)
{
    if (hr_must_move())
        return hr_divide_moved(poly, divisor, options, quotient, remainder);
    HR_BEGIN_CALL(run, options);
    (void)HR_CLEAR_OUTPUT(quotient);
    (void)HR_CLEAR_OUTPUT(remainder);
    if (!poly || !divisor)
        return HR_EINVAL;
    if (hr_poly_is_zero(divisor))
        return HR_EZERO;
    if (run.options.scheme != HR_SCHEME_AUTO || hr_poly_domain(poly) || hr_poly_domain(divisor))
        return HR_EMETHOD;
    const hr_division division = {&poly->coefficients, &divisor->coefficients, false};
    const size_t len = poly->coefficients.length, low = hr_min_size(hr_poly_degree(divisor), len);
    hr_status status = settle_part((request){division, 0}, low, remainder, &run);
    if (status == HR_OK)
        status = settle_part((request){division, low}, len, quotient, &run);
    if (status != HR_OK && remainder) {
        hr_poly_free(*remainder);
        *remainder = NULL;
    }
    return status;
}
