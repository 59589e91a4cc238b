/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Deflation as a quotient of spectra: the polynomial that has the values p / d on a grid of points,
   less its terms above the quotient's degree. Those terms are 0 if d is a factor. */
#include <stdlib.h>

#include "base/fft.h"
#include "base/memory.h"
#include "poly/expand.h"
#include "poly/quotient.h"
#include "poly/unfactor.h"
#include "poly/values.h"

/* Grids of `size` points exp((lift + 2 pi i (j + turn)) / size). The turns are multiples of the
   golden section, so that no root of unity is on a grid. A lift of 1 keeps it 1 / size from any
   root on the unit circle, and costs a factor e in the weights of the coefficients. */
static const double lifts[] = {1, -1, 0, 2, -2};

/* Two runs with their transforms take about this many bytes a point. */
#define BYTES_A_POINT 260

/* Roots in doubles leave about N u above the quotient's degree, which is less at any degree. */
#define FACTOR_SHARE 0x1p-26

/* The few points of a grid that are nearest to a root can make most of the error, and then two runs
   may agree by chance. So their measure is raised by these bits. */
#define CHANCE_BITS 1

/* The transforms and the stretches round each coefficient at least about this often. */
#define LEAST_ROUNDINGS 8

typedef struct {
    hr_deflation *job;
    size_t size, len; /* of the grid, and of the quotient */
    hr_scaled *d;     /* the divisor's values */
    hr_run *run;
} workspace;

/* The values of a polynomial on the grid that starts at the origin. */
static hr_status transform(const workspace *w, const hr_poly *p, hr_scaled_twofold origin,
                           hr_scaled *values)
{
    hr_terms_on_circle(&p->coefficients, origin, values);
    return hr_run_poll(w->run)
               ? hr_transform(values, p->coefficients.length, w->size, values, 0, NULL)
               : hr_stopped(w->run);
}

static hr_status divisor_values(const workspace *w, hr_scaled_twofold origin)
{
    if (w->job->divisor)
        return transform(w, w->job->divisor, origin, w->d);
    const hr_factors *f = &w->job->factors;
    hr_scaled *roots = hr_factors_scaled(f, hr_scaled_twofold_inverse(origin));
    const hr_status status =
        roots ? hr_product_values(roots, f->count, (hr_circle){w->size, 0}, w->size, w->d, w->run)
              : HR_ENOMEM;
    const hr_scaled factor = hr_scaled_power(origin, f->count);
    for (size_t j = 0; status == HR_OK && j < w->size; j++)
        w->d[j] = hr_scaled_mul(w->d[j], factor);
    free(roots);
    return status;
}

/* Replaces values on the grid by the coefficients of the polynomial that has them. */
static hr_status interpolate(const workspace *w, hr_scaled_twofold origin, hr_scaled *c)
{
    hr_product product;
    const hr_status status = hr_interpolate(c, w->size, w->size - 1, &product);
    for (size_t k = 0; status == HR_OK && k < w->size; k++)
        c[k] = hr_scaled_make(product.c[k], product.exponent);
    hr_stretch(c, 1, w->size, hr_scaled_twofold_inverse(origin));
    free(product.c);
    return status;
}

static hr_status divide_on(const workspace *w, hr_scaled_twofold origin, hr_scaled *c)
{
    hr_status status = divisor_values(w, origin);
    if (status == HR_OK)
        status = transform(w, w->job->poly, origin, c);
    for (size_t j = 0; status == HR_OK && j < w->size; j++)
        c[j] = hr_scaled_make(hr_div(c[j].mantissa, w->d[j].mantissa),
                              c[j].exponent - w->d[j].exponent);
    return status == HR_OK ? interpolate(w, origin, c) : status;
}

static hr_bound largest_of(const hr_scaled *c, size_t count)
{
    hr_bound largest = HR_BOUND_ZERO;
    for (size_t k = 0; k < count; k++)
        largest = hr_bound_max(largest, hr_bound_of(c[k]));
    return largest;
}

/* The remainder is d times the terms that were dropped, which are what is left in c. Where they are
   only rounding against the quotient, d is a factor, however far that product magnifies them. */
static hr_status find_remainder(const workspace *w, hr_scaled_twofold origin, hr_scaled *c)
{
    const double dropped = hr_bound_to_double(
        hr_bound_div(largest_of(c + w->len, w->size - w->len), largest_of(c, w->len)));
    memset(c, 0, w->len * sizeof *c);
    hr_stretch(c, 1, w->size, origin);
    hr_status status = hr_transform(c, w->size, w->size, c, 0, NULL);
    for (size_t j = 0; j < w->size; j++)
        c[j] = hr_scaled_mul(c[j], w->d[j]);
    if (status == HR_OK)
        status = interpolate(w, origin, c);
    const double share = hr_bound_to_double(hr_bound_div(largest_of(c, w->size), w->job->top));
    w->job->remainder = hr_max(dropped < FACTOR_SHARE ? hr_min(share, dropped) : share, HR_UNIT);
    return status;
}

/* The leading coefficient is known without the FFT, which could lose it in the larger ones. */
static void offer(const workspace *w, const hr_scaled *c, hr_bound error, hr_results *results)
{
    const hr_list *a = &w->job->poly->coefficients;
    const hr_scaled lead =
        hr_scaled_div(hr_list_scaled(a, a->length - 1), hr_factors_lead(&w->job->factors));
    for (size_t k = 0; k < w->len; k++) {
        const bool last = k + 1 == w->len;
        const hr_ball ball = hr_ball_plain(
            last ? lead : c[k], last ? hr_bound_shift(hr_bound_of(lead), 3 - HR_DOUBLE) : error,
            w->job->real ? HR_RE : HR_BOTH_PARTS);
        hr_results_offer(results, k, &ball);
    }
}

static hr_scaled_twofold origin_of(const workspace *w, size_t grid, size_t start)
{
    const double turn = fmod(HR_GOLDEN_SECTION * (double)(grid + 1), 1);
    const double complex point = hr_circle_point((hr_circle){w->size, turn}, start);
    return (hr_scaled_twofold){{point * exp(lifts[grid] / (double)w->size), 0}, 0};
}

/* The second run takes the same grid from another starting point. It stops at the first grid that
   gives 8 digits, and offers nothing if none does. */
static hr_status try_grids(const workspace *w, hr_scaled *c, hr_scaled *again, hr_results *results)
{
    hr_status status = HR_OK;
    for (size_t grid = 0; status == HR_OK && grid < sizeof lifts / sizeof *lifts; grid++) {
        const size_t start = (size_t)((1 - HR_GOLDEN_SECTION) * (double)w->size) | 1;
        status = divide_on(w, origin_of(w, grid, start), again);
        if (status == HR_OK)
            status = divide_on(w, origin_of(w, grid, 0), c);
        if (status != HR_OK)
            break;
        const hr_bound error =
            hr_bound_shift(hr_measured_error(c, again, w->len, LEAST_ROUNDINGS), CHANCE_BITS);
        if (hr_bound_less(hr_bound_shift(error, HR_TOLERABLE_BITS + 1), largest_of(c, w->len)) ||
            (results->raw && hr_bound_is_finite(error))) {
            offer(w, c, error, results);
            return find_remainder(w, origin_of(w, grid, 0), c);
        }
    }
    return status;
}

hr_status hr_divide_spectra(hr_deflation *d, hr_results *results, hr_run *run)
{
    const size_t size = hr_fft_size(d->poly->coefficients.length);
    const bool fits = hr_memory_allows(BYTES_A_POINT * (double)size);
    const workspace w = {d, size, results->numbers.length,
                         fits ? hr_allocate(3 * size, sizeof *w.d) : NULL, run};
    const hr_status status = w.d ? try_grids(&w, w.d + size, w.d + 2 * size, results) : HR_ENOMEM;
    free(w.d);
    return status;
}
