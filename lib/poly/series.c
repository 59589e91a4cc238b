/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each derivative is an exact series of its own. Its value is P(z) / (2 z^N), for its palindrome P
   at the z that belongs to the point. Clenshaw's rule serves only the exact pass, since over balls
   it would lose about a bit a term. */
#include "poly/series.h"

#include <stdlib.h>

#include "base/memory.h"
#include "exact/chebyshev.h"
#include "poly/evaluator.h"
#include "poly/precise.h"

typedef struct {
    const hr_evaluation *e;
    hr_results *results;
    hr_run *run;
    size_t order;
    const hr_poly *series; /* of that order */
    hr_poly derivative, palindrome;
    unsigned parts; /* that its coefficients have */

    hr_scaled_twofold *z; /* for the kernels */
    hr_bound tolerable;   /* an error that may stand, whatever its value */

    hr_precise precise;
    hr_context *context;
} pass;

/* Calls the step for each order in turn. */
static hr_status for_each_order(pass *s, hr_status (*step)(pass *s))
{
    hr_status status = HR_OK;
    s->series = s->e->poly;
    for (; status == HR_OK && s->order < s->e->orders; s->order++) {
        if (s->order > 0)
            status = hr_series_differentiate(&s->series, &s->derivative, s->run);
        s->parts = 0;
        for (size_t k = 0; k < s->series->coefficients.length; k++)
            s->parts |= hr_list_parts(&s->series->coefficients, k);
        if (status == HR_OK)
            status = step(s);
        hr_list_clear(&s->palindrome.coefficients);
    }
    hr_list_clear(&s->derivative.coefficients);
    return status;
}

static size_t item_of(const pass *s, size_t j)
{
    return j * s->e->orders + s->order;
}

static void offer(const pass *s, size_t j, hr_ball *value)
{
    const bool real = !(hr_list_parts(s->e->points, j) & HR_IM) || hr_poly_degree(s->series) == 0;
    hr_ball_keep_parts(value, hr_parts_of_product(s->parts, real ? HR_RE : HR_BOTH_PARTS));
    hr_results_offer(s->results, item_of(s, j), value);
}

/* ---- By the kernels ---- */

/* z is found within 2^-125, and two doubles hold it within 2^-105. */
static void find_point(size_t j, void *data)
{
    const pass *s = data;
    const hr_mp_range range = hr_mp_enter();
    mpc_t z;
    mpc_init2(z, 128);
    hr_series_preimage(z, s->e->poly, s->e->points, j);
    const hr_scaled high = hr_mpc_scaled(z);
    s->z[j] = hr_scaled_widen(high);
    s->z[j].mantissa.lo = hr_scaled_at(hr_remainder(z, high), high.exponent);
    mpc_clear(z);
    hr_mp_leave(range);
}

static double complex open_point(size_t j, const void *data)
{
    const pass *s = data;
    const size_t item = item_of(s, j);
    if (!hr_bound_less(s->tolerable, s->results->errors[item]) ||
        s->z[j].exponent > HR_POINT_RANGE ||
        (!s->results->states[item].open && hr_results_has(s->results, item, HR_PLAIN_BITS)))
        return 0;
    const double complex z = hr_cldexp(s->z[j].mantissa.hi, s->z[j].exponent);
    return !s->palindrome.coefficients.im && cimag(z) < 0 ? conj(z) : z;
}

/* The power errs by less than 2u, its inverse by 4u more, and the product by 3u more. */
/* NOLINTNEXTLINE(readability-non-const-parameter): the type of a visitor */
static void visit(const hr_way *way, size_t *indices, size_t count, void *data)
{
    const pass *s = data;
    hr_scaled_twofold z[HR_VISIT_SIZE] = {0};
    hr_ball values[HR_VISIT_SIZE];
    for (size_t i = 0; i < count; i++)
        z[i] = s->z[indices[i]];
    hr_enclose_values(way, z, count, values);
    for (size_t i = 0; i < count; i++) {
        const hr_scaled power = hr_scaled_power(z[i], hr_poly_degree(s->series));
        const hr_scaled factor = {hr_inverse(power.mantissa), -power.exponent - 1};
        const hr_bound error =
            hr_bound_add(values[i].radius, hr_bound_times(values[i].size, 9 * HR_UNIT));
        hr_ball value = hr_ball_plain(
            hr_scaled_mul(values[i].plain, factor),
            hr_bound_times(hr_bound_mul(error, hr_bound_of(factor)), HR_SLACK), HR_BOTH_PARTS);
        offer(s, indices[i], &value);
    }
}

static hr_status by_kernels(pass *s)
{
    const size_t degree = hr_poly_degree(s->series);
    const double terms = 2 * (double)s->e->count * (double)degree * (double)s->e->orders;
    const bool many = terms > HR_MOST_TWOFOLD_TERMS;
    if (!hr_memory_allows((many ? 88 : 18) * (double)(degree * sizeof(double))))
        return HR_ENOMEM;
    hr_request request = {s->e->count,        open_point, visit, s, many ? HR_DOUBLE : HR_TWOFOLD,
                          .stage = "evaluate"};
    hr_rounded p = {0};
    hr_status status = hr_series_palindrome(s->series, &s->palindrome.coefficients);
    if (status == HR_OK && degree > 0)
        status = hr_rounded_init(&p, &s->palindrome, false);
    for (size_t round = 0; status == HR_OK && p.fits && round < 2; round++) {
        s->tolerable = round == 0 ? HR_BOUND_ZERO : hr_results_tolerable(s->results);
        request.horner_terms = round == 0 ? HR_MOST_MENDED_TERMS : 0;
        status = hr_evaluate(&p, &request, s->run);
    }
    hr_rounded_clear(&p);
    return status;
}

hr_status hr_series_by_kernels(void *evaluation, hr_results *results, hr_run *run)
{
    pass s = {evaluation, results, .run = run};
    s.z = hr_allocate(s.e->count + 1, sizeof *s.z);
    hr_status status =
        s.z ? hr_run_for_each(run, HR_WITHIN, s.e->count, HR_PREIMAGE_WORK, find_point, &s)
            : HR_ENOMEM;
    if (status == HR_OK)
        status = for_each_order(&s, by_kernels);
    free(s.z);
    results->loss = HR_DOUBLE;
    return status;
}

/* ---- In MPFR ---- */

static hr_precision precision_of(const pass *s)
{
    const hr_precision precision = s->context->precision;
    return precision > HR_DOUBLE ? precision : s->results->precision;
}

/* The noise is at least 64 units of roundoff of the sum of the terms. So one bit more covers the
   quotient, and the rounding of z, which each power multiplies by at most 2^26. */
static void evaluate_precisely(size_t j, void *data)
{
    const pass *s = data;
    const hr_precision precision = precision_of(s);
    if (!hr_results_wants(s->results, item_of(s, j), precision))
        return;
    const hr_mp_range range = hr_mp_enter();
    hr_context context;
    hr_context_init(&context, precision + HR_POINT_BITS, 0, s->run);
    hr_ball *z = hr_balls_new(&context, 2), *power = z ? z + 1 : NULL;
    mpc_t sum, value;
    mpc_init2(sum, precision);
    mpc_init2(value, precision);
    if (z) {
        hr_series_preimage(z->precise, s->series, s->e->points, j);
        hr_ball_measure(z);
    }
    if (z && hr_precise_taylor(&s->precise, 0, z->precise, sum, s->run)) {
        const double height = hr_bound_log2_upper(z->size) + 0x1p-28;
        const hr_bound noise = hr_bound_exp2(hr_precise_noise(&s->precise, 0, height));
        hr_ball_set_integer(&context, power, 2);
        hr_ball_times_power(&context, power, z, hr_poly_degree(s->series));
        hr_mpc_divide(value, sum, power->precise, 1);
        hr_ball ball = {
            {.precise = value},
            .radius = hr_bound_div(hr_bound_shift(noise, 1 - precision), hr_ball_least(power)),
            precision,
            HR_BOTH_PARTS};
        if (context.status == HR_OK)
            offer(s, j, &ball);
    }
    mpc_clear(value);
    mpc_clear(sum);
    const hr_status status = hr_context_clear(&context);
    if (status != HR_OK)
        s->results->status = status;
    hr_mp_leave(range);
}

static bool wants_any(const pass *s)
{
    for (size_t j = 0; j < s->e->count; j++)
        if (hr_results_wants(s->results, item_of(s, j), s->context->precision))
            return true;
    return false;
}

static hr_status in_mpfr(pass *s)
{
    if (!wants_any(s))
        return HR_OK;
    if (s->parts == 0) {
        for (size_t j = 0; j < s->e->count; j++)
            hr_results_prove_zero(s->results, item_of(s, j), HR_BOTH_PARTS);
        return HR_OK;
    }
    const double bits = (double)precision_of(s);
    hr_status status = hr_series_palindrome(s->series, &s->palindrome.coefficients);
    if (status == HR_OK)
        status = hr_precise_init(&s->precise, &s->palindrome, 0);
    if (status == HR_OK)
        status = hr_precise_prepare(&s->precise, bits);
    const double work =
        ((double)s->precise.count + HR_TERMS_A_SINE) * (600 + bits * sqrt(bits / 64));
    if (status == HR_OK)
        status = hr_run_for_each(s->run, NULL, s->e->count, work, evaluate_precisely, s);
    hr_precise_clear(&s->precise);
    return status;
}

/* ---- Exactly ---- */

static hr_status exactly(pass *s)
{
    hr_context *context = s->context;
    hr_ball *value = hr_balls_new(context, HR_CLENSHAW_BALLS);
    for (size_t j = 0; j < s->e->count; j++) {
        if (!hr_results_wants(s->results, item_of(s, j), HR_EXACT) ||
            !hr_context_continues(context, (double)j / (double)s->e->count))
            continue;
        hr_series_value(context, value, s->series, s->e->points, j);
        if (context->status == HR_OK)
            offer(s, j, value);
    }
    return context->status;
}

void hr_compute_series(void *evaluation, hr_results *results, hr_context *context)
{
    pass s = {evaluation, results, context->run, .context = context};
    hr_context_fail(context,
                    for_each_order(&s, context->precision == HR_EXACT ? exactly : in_mpfr));
}
