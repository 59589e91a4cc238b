/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The passes of an evaluation: by the evaluator's kernels, in MPFR, and over balls. */
#include "poly/values.h"

#include <stdlib.h>

#include "base/memory.h"
#include "poly/evaluator.h"
#include "poly/precise.h"
#include "poly/recurrence.h"

typedef struct {
    const hr_evaluation *e;
    hr_results *results;
    hr_run *run;
    size_t end[2][2]; /* one past the highest even and odd power that has each part */
    hr_rounded rounded;
    hr_precise precise;
    hr_precision precision;
    size_t *items;
    hr_bound tolerable; /* an error that may stand, whatever its value */
} pass;

static pass start_pass(const hr_evaluation *e, hr_results *results, hr_run *run)
{
    pass s = {.e = e, .results = results, .run = run};
    const hr_list *a = &e->poly->coefficients;
    for (size_t k = 0; k < a->length; k++)
        for (size_t i = 0; i < 2; i++)
            s.end[k % 2][i] = hr_list_parts(a, k) >> i & 1 ? k + 1 : s.end[k % 2][i];
    return s;
}

static unsigned parts_of_point(const hr_evaluation *e, size_t j)
{
    return e->circle ? hr_circle_parts(e->count, j) : hr_list_parts(e->points, j);
}

/* On an axis the even powers of a point are real, and the odd ones lie on that axis. */
static unsigned parts_of_value(const pass *s, size_t j, size_t order)
{
    const unsigned point = parts_of_point(s->e, j);
    if (point == 0)
        return hr_list_parts(&s->e->poly->coefficients, order);
    unsigned parts = 0;
    for (size_t odd = 0; odd < 2; odd++) {
        const size_t *end = s->end[(order + odd) % 2];
        const unsigned own = (end[0] > order ? HR_RE : 0) | (end[1] > order ? HR_IM : 0);
        const bool constant = !odd && end[0] <= order + 1 && end[1] <= order + 1;
        parts |=
            hr_parts_of_product(own, odd || (point == HR_BOTH_PARTS && !constant) ? point : HR_RE);
    }
    return parts;
}

/* ---- By the kernels ---- */

static hr_scaled_twofold scaled_point(const pass *s, size_t j)
{
    hr_scaled_twofold w = hr_list_twofold(s->e->points, j);
    w.exponent -= s->rounded.shift;
    return w;
}

static double complex open_point(size_t j, const void *data)
{
    const pass *s = data;
    const size_t item = j * s->e->orders + s->rounded.order;
    if (!hr_bound_less(s->tolerable, s->results->errors[item]) ||
        (!s->results->states[item].open && hr_results_has(s->results, item, HR_PLAIN_BITS)))
        return 0;
    const hr_scaled_twofold w = scaled_point(s, j);
    const double complex z =
        llabs(w.exponent) > HR_POINT_RANGE ? 0 : hr_cldexp(w.mantissa.hi, w.exponent);
    return hr_rounded_is_real(&s->rounded) && cimag(z) < 0 ? conj(z) : z;
}

/* NOLINTNEXTLINE(readability-non-const-parameter): the type of a visitor */
static void visit(const hr_way *way, size_t *indices, size_t count, void *data)
{
    const pass *s = data;
    hr_scaled_twofold w[HR_VISIT_SIZE] = {0};
    hr_ball values[HR_VISIT_SIZE];
    for (size_t i = 0; i < count; i++)
        w[i] = scaled_point(s, indices[i]);
    hr_enclose_values(way, w, count, values);
    for (size_t i = 0; i < count; i++) {
        hr_ball_keep_parts(&values[i], parts_of_value(s, indices[i], s->rounded.order));
        hr_results_offer(s->results, indices[i] * s->e->orders + s->rounded.order, &values[i]);
    }
}

hr_status hr_values_by_kernels(void *evaluation, hr_results *results, hr_run *run)
{
    const hr_evaluation *e = evaluation;
    const double terms =
        (double)e->count * (double)e->poly->coefficients.length * (double)e->orders;
    const double each = terms > HR_MOST_TWOFOLD_TERMS ? 40 : 5;
    if (!hr_memory_allows(each * (double)(e->poly->coefficients.length * sizeof(double))))
        return HR_ENOMEM;
    pass s = start_pass(e, results, run);
    hr_request request = {e->count, open_point, visit, &s, .stage = "evaluate"};
    request.least = terms > HR_MOST_TWOFOLD_TERMS ? HR_DOUBLE : HR_TWOFOLD;
    hr_status status = hr_rounded_init(&s.rounded, e->poly, true);
    while (status == HR_OK && s.rounded.fits && s.rounded.degree > 0) {
        s.tolerable = HR_BOUND_ZERO;
        request.horner_terms = HR_MOST_MENDED_TERMS;
        status = hr_evaluate(&s.rounded, &request, run);
        s.tolerable = hr_results_tolerable(results);
        request.horner_terms = 0;
        if (status == HR_OK)
            status = hr_evaluate(&s.rounded, &request, run);
        if (s.rounded.order + 1 == e->orders)
            break;
        hr_rounded_differentiate(&s.rounded);
    }
    hr_rounded_clear(&s.rounded);
    results->loss = HR_DOUBLE;
    return status;
}

/* ---- In MPFR ---- */

/* Returns at least order!. */
static hr_bound times_factorial(mpc_ptr value, size_t order)
{
    mpfr_t factorial;
    mpfr_init2(factorial, mpfr_get_prec(mpc_realref(value)) + HR_POINT_BITS);
    mpfr_fac_ui(factorial, order, MPFR_RNDU);
    mpc_mul_fr(value, value, factorial, MPC_RNDNN);
    const hr_bound size = hr_mpfr_bound(factorial);
    mpfr_clear(factorial);
    return size;
}

/* One bit more than the noise covers the rounding of the point and of the factorial. */
static void offer_precise(const pass *s, size_t j, size_t order, mpc_srcptr z, mpc_ptr value)
{
    if (!hr_precise_taylor(&s->precise, order, z, value, s->run))
        return;
    const double height = hr_max(hr_scaled_log2(hr_mpc_scaled(z)), -0x1p40) + 0x1p-28;
    hr_bound error = hr_bound_shift(hr_bound_exp2(hr_precise_noise(&s->precise, order, height)),
                                    1 - s->precision);
    if (!s->e->taylor && order > 1)
        error = hr_bound_mul(error, times_factorial(value, order));
    hr_ball ball = {{.precise = value}, .radius = error, s->precision, HR_BOTH_PARTS};
    hr_ball_keep_parts(&ball, parts_of_value(s, j, order));
    hr_results_offer(s->results, j * s->e->orders + order, &ball);
}

static void evaluate_precisely(size_t job, void *data)
{
    const pass *s = data;
    const hr_evaluation *e = s->e;
    const size_t j = s->items[job] / e->orders;
    const hr_mp_range range = hr_mp_enter();
    mpc_t z, value;
    mpc_init2(z, s->precision + HR_POINT_BITS);
    mpc_init2(value, s->precision);
    if (e->circle)
        hr_circle_precise(e, j, z);
    else
        hr_list_to_mpc(z, e->points, j);
    hr_mpfr_shorten(mpc_realref(z));
    hr_mpfr_shorten(mpc_imagref(z));
    offer_precise(s, j, s->items[job] % e->orders, z, value);
    mpc_clear(value);
    mpc_clear(z);
    hr_mp_leave(range);
}

static hr_status in_mpfr(pass *s)
{
    const size_t items = s->e->count * s->e->orders;
    size_t count = 0;
    s->items = hr_allocate(items, sizeof *s->items);
    for (size_t item = 0; s->items && item < items; item++)
        if (hr_results_wants(s->results, item, s->precision))
            s->items[count++] = item;
    hr_status status = s->items ? hr_precise_init(&s->precise, s->e->poly, 0) : HR_ENOMEM;
    if (status == HR_OK)
        status = hr_precise_prepare(&s->precise, (double)s->precision);
    const double bits = (double)s->precision, terms = (double)s->precise.count + HR_TERMS_A_SINE;
    const double work = terms * (600 + bits * sqrt(bits / 64));
    if (status == HR_OK)
        status = hr_run_for_each(s->run, NULL, count, work, evaluate_precisely, s);
    hr_precise_clear(&s->precise);
    free(s->items);
    return status;
}

/* ---- Over balls: exactly, or in doubles in a direction of the caller's choice ---- */

static void offer_ball(const pass *s, size_t j, size_t order, hr_ball *balls, hr_context *context)
{
    const hr_evaluation *e = s->e;
    hr_ball *z = balls + HR_HORNER_BALLS;
    if (e->circle)
        hr_circle_on_axis(context, z, e, j);
    else
        hr_ball_set_item(context, z, e->points, j);
    const bool backward =
        context->precision != HR_EXACT && s->run->options.scheme == HR_SCHEME_BACKWARD;
    hr_ball_horner(context, balls, &e->poly->coefficients, order, z, backward);
    if (!e->taylor)
        hr_ball_times_weight(context, balls, HR_FACTORIAL, order, z);
    hr_ball_keep_parts(balls, parts_of_value(s, j, order));
    if (context->status == HR_OK)
        hr_results_offer(s->results, j * e->orders + order, balls);
}

void hr_compute_values(void *evaluation, hr_results *results, hr_context *context)
{
    const hr_evaluation *e = evaluation;
    pass s = start_pass(e, results, context->run);
    s.precision = context->precision;
    if (s.precision > HR_DOUBLE) {
        hr_context_fail(context, in_mpfr(&s));
        return;
    }
    const size_t items = e->count * e->orders;
    hr_ball *balls = hr_balls_new(context, HR_HORNER_BALLS + 1);
    for (size_t item = 0; item < items; item++) {
        const size_t j = item / e->orders;
        if (hr_results_wants(results, item, s.precision) &&
            !(e->circle && parts_of_point(e, j) == HR_BOTH_PARTS) &&
            hr_context_continues(context, (double)item / (double)items))
            offer_ball(&s, j, item % e->orders, balls, context);
    }
    if (e->circle && context->status == HR_OK)
        hr_context_fail(context,
                        hr_circle_prove_zeros(e, results, context->spare_bits, context->run));
}
