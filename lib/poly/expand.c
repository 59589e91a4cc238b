/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Coefficients from roots: the choice of method. */
#include "poly/expand.h"

#include <stdlib.h>

#include "base/memory.h"
#include "poly/recurrence.h"
#include "poly/unfactor.h"

/* The errors of two runs are independent and of one size, so the largest of many differences is
   about 1.4 times the largest error. This is the factor of safety. */
#define MEASURE_MARGIN 4

/* The roundings of a root of multiplicity N add up, to as much as N u of a coefficient, and may by
   chance be alike in both runs. So that much is assumed, for a multiplicity of up to this. */
#define MOST_MULTIPLE 0x1p22

/* Graded coefficients, as those of roots on one side are, are worth this many seconds. */
#define GRADED_PATIENCE 20

/* The two runs and their transforms take about this many bytes a root. */
#define BYTES_A_ROOT 240

void hr_balls_expand(hr_context *context, const hr_factors *f, const hr_ball *z, hr_ball *c,
                     size_t count, hr_ball *spare)
{
    hr_ball *constant = &spare[0], *one = &spare[1];
    hr_ball_set_integer(context, one, 1);
    for (size_t k = 1; k < count; k++)
        hr_ball_set_integer(context, &c[k], 0);
    hr_ball_set_lead(context, c, f);
    for (size_t i = 0; i < f->count && context->status == HR_OK; i++) {
        hr_ball_set_item(context, constant, f->at[i].list, f->at[i].index);
        hr_ball_negate(constant);
        if (z)
            hr_ball_addmul(context, constant, constant, z, one);
        else
            (void)hr_context_continues(context, pow((double)i / (double)f->count, 2));
        hr_balls_times_linear(context, c, hr_min_size(i + 2, count), constant, NULL);
    }
    const bool shifted = z && z->parts; /* which keeps the symmetry only of conjugates */
    hr_factors symmetric = *f;
    symmetric.opposed &= !shifted;
    symmetric.paired &= !(shifted && z->parts & HR_IM);
    for (size_t k = 0; k < count; k++)
        hr_ball_keep_parts(&c[k], hr_factors_parts(&symmetric, k));
}

static void compute(void *data, hr_results *results, hr_context *context)
{
    const hr_factors *f = data;
    hr_ball *c = hr_balls_new(context, f->count + 3);
    if (c) {
        hr_balls_expand(context, f, NULL, c, f->count + 1, c + f->count + 1);
        hr_results_offer_all(results, c, context);
    }
}

/* ---- In doubles ---- */

hr_bound hr_measured_error(const hr_scaled *first, const hr_scaled *again, size_t count,
                           double floor)
{
    hr_bound gap = HR_BOUND_ZERO, largest = HR_BOUND_ZERO;
    for (size_t k = 0; k < count; k++) {
        if (!hr_is_finite(first[k].mantissa) || !hr_is_finite(again[k].mantissa))
            return HR_BOUND_INFINITE;
        const hr_scaled negated = {-again[k].mantissa, again[k].exponent};
        gap = hr_bound_max(gap, hr_bound_of(hr_scaled_add(first[k], negated)));
        largest = hr_bound_max(largest, hr_bound_of(first[k]));
    }
    return hr_bound_max(hr_bound_times(gap, MEASURE_MARGIN),
                        hr_bound_times(largest, floor * HR_UNIT));
}

void hr_stretch(hr_scaled *first, ptrdiff_t step, size_t count, hr_scaled_twofold base)
{
    hr_scaled_twofold power = HR_TWOFOLD_ONE;
    for (ptrdiff_t k = 0; k < (ptrdiff_t)count; k++, power = hr_scaled_twofold_mul(power, base))
        first[k * step] = hr_scaled_mul(first[k * step], hr_scaled_high(power));
}

static hr_status multiply_by_fft(const hr_scaled *roots, size_t count, hr_scaled *c, hr_run *run)
{
    hr_product product;
    const hr_status status = hr_multiply_roots(roots, count, &product, run);
    for (size_t k = 0; status == HR_OK && k <= count; k++)
        c[k] = hr_scaled_make(product.c[k], product.exponent);
    free(product.c);
    return status;
}

/* Balls are of no use here: their radii grow as if no term cancelled another. */
static hr_status multiply_in_order(const hr_scaled *roots, size_t count, hr_scaled *c, hr_run *run)
{
    c[0] = (hr_scaled){1, 0};
    for (size_t i = 0; i < count; i++) {
        if (!hr_run_continues(run, NULL, pow((double)i / (double)count, 2)))
            return hr_stopped(run);
        const hr_scaled constant = {-roots[i].mantissa, roots[i].exponent};
        c[i + 1] = c[i];
        for (size_t k = i; k > 0; k--)
            c[k] = hr_scaled_add(c[k - 1], (hr_scaled){hr_mul(c[k].mantissa, constant.mantissa),
                                                       c[k].exponent + constant.exponent});
        c[0] = hr_scaled_mul(c[0], constant);
    }
    return HR_OK;
}

/* The monic product of the roots times `scale`. */
static hr_status multiply(const hr_factors *f, hr_scaled_twofold scale, hr_scaled *c, hr_run *run)
{
    hr_scaled *roots = hr_factors_scaled(f, scale);
    const hr_status status = !roots ? HR_ENOMEM
                             : run->options.scheme == HR_SCHEME_LEJA
                                 ? multiply_in_order(roots, f->count, c, run)
                                 : multiply_by_fft(roots, f->count, c, run);
    free(roots);
    return status;
}

/* Coefficient k of the monic product of the roots other than 0. */
static void offer(const hr_factors *f, size_t k, hr_scaled c, hr_bound error, hr_results *results)
{
    const hr_scaled lead = hr_factors_lead(f);
    const hr_bound rounding = hr_bound_shift(hr_bound_of(c), 3 - HR_DOUBLE);
    const hr_ball ball = hr_ball_plain(
        hr_scaled_mul(c, lead), hr_bound_mul(hr_bound_add(error, rounding), hr_bound_of(lead)),
        hr_factors_parts(f, f->zeros + k));
    hr_results_offer(results, f->zeros + k, &ball);
}

/* Works on the circle of radius 2^height, where the coefficients that are largest there are best.
   c has room for two products. */
static hr_status try_circle(const hr_factors *f, double height, hr_scaled *c, hr_results *results,
                            hr_run *run)
{
    const hr_factors roots = hr_factors_nonzero(*f);
    const size_t count = roots.count;
    hr_scaled *again = c + count + 1;
    const hr_scaled radius = hr_scaled_polar(height, 0);
    const hr_scaled_twofold scale = hr_scaled_twofold_inverse(hr_scaled_widen(radius));
    const hr_scaled_twofold turn = {{hr_cis(1), 0}, 0};
    hr_status status = multiply(&roots, scale, c, run);
    if (status == HR_OK)
        status = multiply(&roots, hr_scaled_twofold_mul(scale, turn), again, run);
    if (status != HR_OK)
        return status;
    hr_stretch(again + count, -1, count + 1, hr_scaled_twofold_inverse(turn));
    hr_bound error = hr_measured_error(c, again, count + 1, hr_min((double)count, MOST_MULTIPLE));
    hr_stretch(c + count, -1, count + 1, hr_scaled_widen(radius));
    for (size_t k = count; k-- > 0;) {
        error = hr_bound_mul(error, hr_bound_of(radius));
        offer(f, k, c[k], error, results);
    }
    return HR_OK;
}

/* The two ends are known to a double's digits without the rest. Returns log2 of the lower one. */
static double offer_ends(const hr_factors *f, hr_results *results)
{
    hr_scaled_twofold product = {{(f->count - f->zeros) % 2 ? -1 : 1, 0}, 0};
    for (size_t i = f->zeros; i < f->count; i++)
        product = hr_scaled_twofold_mul(product, hr_list_twofold(f->at[i].list, f->at[i].index));
    offer(f, 0, hr_scaled_high(product), HR_BOUND_ZERO, results);
    offer(f, f->count - f->zeros, (hr_scaled){1, 0}, HR_BOUND_ZERO, results);
    for (size_t k = 0; k < f->zeros; k++)
        hr_results_prove_zero(results, k, HR_BOTH_PARTS);
    return hr_scaled_log2(hr_scaled_high(product));
}

/* On the unit circle, and if that loses an end, also on the circle of the roots' mean modulus. */
static hr_status try_circles(const hr_factors *f, hr_scaled *c, hr_results *results, hr_run *run)
{
    const size_t count = f->count - f->zeros;
    const double constant = offer_ends(f, results);
    const hr_status status = try_circle(f, 0, c, results, run);
    if (status != HR_OK || results->raw)
        return status;
    const double peak = (double)hr_scaled_top(c, count + 1), length = log2((double)count + 1);
    if (peak - hr_min(constant, 0) > HR_GRADED_BITS)
        results->standard.patience = GRADED_PATIENCE;

    /* The radii of balls follow the moduli of the terms, which sum to the product of 1 + |root|. */
    results->loss = -peak - length / 2;
    for (size_t i = f->zeros; i < f->count; i++)
        results->loss += hr_log_add(0, hr_scaled_log2(f->at[i].z));
    const bool lopsided = fabs(constant) > (double)(HR_DOUBLE - results->standard.bits) - length;
    return lopsided ? try_circle(f, constant / (double)count, c, results, run) : HR_OK;
}

static hr_status quick(void *data, hr_results *results, hr_run *run)
{
    const hr_factors *f = data;
    const bool fits = hr_memory_allows(BYTES_A_ROOT * (double)f->count);
    hr_scaled *c = fits ? hr_allocate(2 * (f->count + 1), sizeof *c) : NULL;
    const hr_status status = c ? try_circles(f, c, results, run) : HR_ENOMEM;
    free(c);
    return status;
}

HR_MOVABLE(hr_status, hr_multiply_out, const hr_list *, const hr_list *, size_t, bool,
           const hr_options *, hr_poly **);

hr_status hr_multiply_out(const hr_list *roots, const hr_list *lead, size_t index, bool as_given,
                          const hr_options *options, hr_poly **poly)
{
    if (hr_must_move())
        return hr_multiply_out_moved(roots, lead, index, as_given, options, poly);
    HR_BEGIN_CALL(run, options);
    if (!HR_CLEAR_OUTPUT(poly) || !roots || (lead && index >= lead->length))
        return HR_EINVAL;
    if (hr_is_directed(&run))
        return HR_EMETHOD;
    hr_factors f = {.lead = lead, .index = index};
    const double work = pow((double)roots->length + 1, 2) / 2;
    const hr_standard standard = work <= HR_SMALL_WORK ? HR_EVERY_DIGIT : HR_SOME_DIGITS;
    const hr_operation operation = {"unfactor",        &f,   quick,    compute,
                                    roots->length + 1, work, standard, false};
    hr_status status = hr_factors_init(&f, roots, as_given, &run);
    if (status == HR_OK && run.options.scheme == HR_SCHEME_LEJA && !as_given)
        status = hr_factors_leja(hr_factors_nonzero(f), false, &run);
    if (status == HR_OK)
        status = hr_settle_poly(&operation, &run, poly);
    free(f.at);
    return status;
}

hr_status hr_unfactor(const hr_list *roots, const hr_list *lead, size_t index,
                      const hr_options *options, hr_poly **poly)
{
    return hr_multiply_out(roots, lead, index, false, options, poly);
}
