/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Values, derivatives and Taylor coefficients: the public functions, and the choice of method. */
#include <stdlib.h>

#include "base/memory.h"
#include "poly/expand.h"
#include "poly/recurrence.h"
#include "poly/series.h"

/* Setting up a point in MPFR costs about as much as this many terms. */
#define TERMS_A_POINT 32

/* Up to this many terms at a list of points, twofolds and MPFR give every value 15 digits. */
#define MOST_CAREFUL_TERMS 0x1p22
#define CAREFUL ((hr_standard){50, INFINITY})

/* Beyond that, a value with fewer than 20 bits is worth half a second more. */
#define HURRIED ((hr_standard){20, 0.5})

/* A Taylor shift of up to this many operations takes about half a second in MPFR. */
#define MOST_CAREFUL_SHIFT 0x1p21

/* A Taylor coefficient by itself costs about this many times its share of a shift. */
#define SINGLE_ORDER_COST 6

struct hr_values {
    hr_list points, numbers, bounds;
    double error;
};

void hr_values_free(hr_values *values)
{
    if (!values)
        return;
    hr_list_clear(&values->points);
    hr_list_clear(&values->numbers);
    hr_list_clear(&values->bounds);
    free(values);
}

const hr_list *hr_values_points(const hr_values *values)
{
    return &values->points;
}

const hr_list *hr_values_list(const hr_values *values)
{
    return &values->numbers;
}

const hr_list *hr_values_bounds(const hr_values *values)
{
    return &values->bounds;
}

double hr_values_error(const hr_values *values)
{
    return values->error;
}

static void compute_from_roots(void *data, hr_results *results, hr_context *context)
{
    const hr_evaluation *e = data;
    hr_ball *z = hr_balls_new(context, e->orders + 3);
    for (size_t j = 0; z && j < e->count; j++) {
        bool wanted = false;
        for (size_t k = 0; k < e->orders; k++)
            wanted |= hr_results_wants(results, j * e->orders + k, context->precision);
        if (!wanted || !hr_context_continues(context, (double)j / (double)e->count))
            continue;
        hr_ball *c = z + 3;
        hr_ball_set_item(context, z, e->points, j);
        hr_balls_expand(context, &e->factors, z, c, e->orders, z + 1);
        for (size_t k = 0; k < e->orders && context->status == HR_OK; k++) {
            hr_ball_times_weight(context, &c[k], HR_FACTORIAL, k, z);
            if (context->status == HR_OK)
                hr_results_offer(results, j * e->orders + k, &c[k]);
        }
    }
}

static hr_operation choose(hr_evaluation *e, size_t degree, const hr_run *run)
{
    const size_t count = e->count * e->orders;
    hr_operation operation = {"evaluate",
                              e,
                              NULL,
                              e->poly ? hr_compute_values : compute_from_roots,
                              count,
                              (double)count * (double)(degree + TERMS_A_POINT),
                              e->poly ? HURRIED : HR_EIGHT_DIGITS,
                              true};
    if (e->poly && !hr_poly_is_zero(e->poly) && !hr_is_directed(run))
        operation.quick = e->circle ? hr_values_by_fft : hr_values_by_kernels;
    const bool by_kernels = operation.quick == hr_values_by_kernels;
    if (e->poly && hr_poly_domain(e->poly)) {
        operation.compute = hr_compute_series;
        operation.quick = by_kernels ? hr_series_by_kernels : NULL;
    }
    if (operation.work <= HR_SMALL_WORK)
        operation.standard = HR_EVERY_DIGIT;
    else if (by_kernels && operation.work <= MOST_CAREFUL_TERMS)
        operation.standard = CAREFUL;
    return operation;
}

static hr_status list_points(hr_evaluation *e, hr_standard standard, hr_list *points, hr_run *run)
{
    double error = 0;
    const hr_operation operation = {"evaluate",       e,        NULL,
                                    hr_circle_points, e->count, .standard = standard};
    hr_status status = e->circle ? hr_settle(&operation, run, points, NULL, &error) : HR_OK;
    for (size_t j = 0; !e->circle && status == HR_OK && j < e->count; j++)
        status = hr_list_append_item(points, e->points, j);
    return status;
}

/* Gives each point zeros for the orders above the degree. */
static hr_status pad(hr_list *list, const hr_evaluation *e, size_t orders)
{
    const hr_status status = hr_list_reserve(list, e->count * orders);
    if (status != HR_OK || orders == e->orders)
        return status;
    list->length = e->count * orders;
    for (size_t item = list->length; item-- > 0;) {
        const size_t order = item % orders, from = item / orders * e->orders + order;
        list->re[item] = order < e->orders ? list->re[from] : hr_real_from_binary(0, 0);
        if (list->im)
            list->im[item] = order < e->orders ? list->im[from] : hr_real_from_binary(0, 0);
    }
    return HR_OK;
}

static hr_status evaluate(hr_evaluation *e, size_t degree, size_t derivatives, hr_run *run,
                          hr_values **values)
{
    if (derivatives > HR_MAX_DEGREE)
        return HR_ELIMIT;
    e->orders = hr_min_size(derivatives, degree) + 1;
    const hr_operation operation = choose(e, degree, run);
    const double bytes = (double)e->count * (double)(derivatives + 1) * 3 * sizeof(hr_real);
    hr_values *v = hr_memory_allows(bytes) ? calloc(1, sizeof *v) : NULL;
    hr_status status =
        v ? hr_settle(&operation, run, &v->numbers, &v->bounds, &v->error) : HR_ENOMEM;
    if (status == HR_OK)
        status = pad(&v->numbers, e, derivatives + 1);
    if (status == HR_OK)
        status = pad(&v->bounds, e, derivatives + 1);
    if (status == HR_OK)
        status = list_points(e, operation.standard, &v->points, run);
    if (status == HR_OK)
        *values = v;
    else
        hr_values_free(v);
    return status;
}

HR_MOVABLE(hr_status, hr_eval, const hr_poly *, const hr_list *, size_t, const hr_options *,
           hr_values **);

hr_status hr_eval(const hr_poly *poly, const hr_list *points, size_t derivatives,
                  const hr_options *options, hr_values **values)
{
    if (hr_must_move())
        return hr_eval_moved(poly, points, derivatives, options, values);
    HR_BEGIN_CALL(run, options);
    if (!HR_CLEAR_OUTPUT(values) || !poly || !points)
        return HR_EINVAL;
    const hr_scheme scheme = run.options.scheme;
    if (scheme == HR_SCHEME_FFT || scheme == HR_SCHEME_LEJA ||
        (hr_poly_domain(poly) && scheme != HR_SCHEME_AUTO))
        return HR_EMETHOD;
    const bool in_doubles = run.options.raw || !run.options.digits_set;
    for (size_t j = 0; scheme == HR_SCHEME_BACKWARD && in_doubles && j < points->length; j++)
        if (hr_list_is_zero(points, j) && !hr_poly_is_zero(poly))
            return HR_EMETHOD;
    hr_evaluation e = {poly, points, .count = points->length};
    return evaluate(&e, hr_poly_degree(poly), derivatives, &run, values);
}

HR_MOVABLE(hr_status, hr_eval_circle, const hr_poly *, size_t, const hr_list *, size_t, size_t,
           const hr_options *, hr_values **);

hr_status hr_eval_circle(const hr_poly *poly, size_t count, const hr_list *radius, size_t index,
                         size_t derivatives, const hr_options *options, hr_values **values)
{
    if (hr_must_move())
        return hr_eval_circle_moved(poly, count, radius, index, derivatives, options, values);
    HR_BEGIN_CALL(run, options);
    if (!HR_CLEAR_OUTPUT(values) || !poly || count == 0 || (radius && index >= radius->length))
        return HR_EINVAL;
    hr_real one = hr_real_from_binary(1, 0);
    const hr_list r = radius ? hr_list_slice(radius, index, 1) : (hr_list){&one, NULL, 1, 1};
    if (hr_list_parts(&r, 0) != HR_RE || hr_real_sign(r.re) < 0)
        return HR_EINVAL;
    if (count > HR_MAX_CIRCLE_POINTS)
        return HR_ELIMIT;
    if (hr_poly_domain(poly) ||
        (run.options.scheme != HR_SCHEME_AUTO && run.options.scheme != HR_SCHEME_FFT))
        return HR_EMETHOD;
    hr_evaluation e = {poly, &r, count, .circle = true};
    return evaluate(&e, hr_poly_degree(poly), derivatives, &run, values);
}

HR_MOVABLE(hr_status, hr_eval_roots, const hr_list *, const hr_list *, size_t, const hr_list *,
           size_t, const hr_options *, hr_values **);

hr_status hr_eval_roots(const hr_list *roots, const hr_list *lead, size_t index,
                        const hr_list *points, size_t derivatives, const hr_options *options,
                        hr_values **values)
{
    if (hr_must_move())
        return hr_eval_roots_moved(roots, lead, index, points, derivatives, options, values);
    HR_BEGIN_CALL(run, options);
    if (!HR_CLEAR_OUTPUT(values) || !roots || !points || (lead && index >= lead->length))
        return HR_EINVAL;
    if (run.options.scheme != HR_SCHEME_AUTO)
        return HR_EMETHOD;
    hr_evaluation e = {NULL, points, points->length, .factors = {.lead = lead, .index = index}};
    hr_status status = hr_factors_init(&e.factors, roots, false, &run);
    if (status == HR_OK)
        status = evaluate(&e, roots->length, derivatives, &run, values);
    free(e.factors.at);
    return status;
}

/* ---- The Taylor shift ---- */

/* Each synthetic division leaves the next coefficient. A few that remain are evaluated singly. */
static void compute_shift(void *data, hr_results *results, hr_context *context)
{
    const hr_evaluation *e = data;
    const size_t len = e->orders;
    size_t wanted = 0;
    for (size_t k = 0; k < len; k++)
        wanted += hr_results_wants(results, k, context->precision);
    if (wanted * SINGLE_ORDER_COST < len) {
        hr_compute_values(data, results, context);
        return;
    }
    hr_ball *z = hr_balls_from(context, e->points),
            *c = hr_balls_from(context, &e->poly->coefficients);
    for (size_t order = 0; c && z->parts && order < len; order++)
        if (hr_context_continues(context, 1 - pow(1 - (double)order / (double)len, 2)))
            hr_balls_divide_linear(context, c + len - 1, -1, len - order, z);
    hr_results_offer_all(results, c, context);
}

HR_MOVABLE(hr_status, hr_taylor, const hr_poly *, const hr_list *, size_t, const hr_options *,
           hr_poly **);

hr_status hr_taylor(const hr_poly *poly, const hr_list *z, size_t index, const hr_options *options,
                    hr_poly **shifted)
{
    if (hr_must_move())
        return hr_taylor_moved(poly, z, index, options, shifted);
    HR_BEGIN_CALL(run, options);
    if (!HR_CLEAR_OUTPUT(shifted) || !poly || !z || index >= z->length)
        return HR_EINVAL;
    if (run.options.scheme != HR_SCHEME_AUTO || hr_poly_domain(poly))
        return HR_EMETHOD;
    const hr_list point = hr_list_slice(z, index, 1);
    hr_evaluation e = {poly, &point, 1, poly->coefficients.length, .taylor = true};
    const double work = (double)e.orders * (double)(e.orders - 1) / 2;
    const hr_standard standard = work <= MOST_CAREFUL_SHIFT ? HR_EVERY_DIGIT : HR_EIGHT_DIGITS;
    const hr_operation operation = {"shift",  &e,   NULL,     compute_shift,
                                    e.orders, work, standard, false};
    return hr_settle_poly(&operation, &run, shifted);
}
