/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "roots/prove/check.h"

#include <stdlib.h>

#include "base/memory.h"
#include "poly/unfactor.h"

/* The rounding of the product, in u a root: 6 for its factor, and the same again for the
   rounded points on the circle and for the transform. */
#define PRODUCT_ROUNDING 12

/* Up to here the check takes milliseconds, so an answer is checked even after the time is up. */
#define HIGHEST_PROMPT_DEGREE 65536

/* How far the radii can move the polynomial, against |a|_1.

   Moving root z by r changes the polynomial by r p / (w - z). Run in its stable direction,
   synthetic division shows that no coefficient of that exceeds r |a|_1 / max(1, |z|). Twice the
   sum over the roots leaves room for the terms of higher order. */
static double movement_of(const hr_root_set *set)
{
    double sum = 0;
    for (size_t i = 0; i < set->count; i++) {
        const hr_disc disc = set->at[i];
        double share = hr_disc_cover(disc) / hr_max(1, hr_abs(disc.centre));
        if (!isfinite(share)) {
            const hr_bound size =
                hr_bound_max(hr_bound_make(1, 0), hr_bound_of_lower(hr_set_centre(set, i)));
            share =
                hr_bound_to_double(hr_bound_div(hr_set_disc(set, i).radius, size)) + 2 * HR_UNIT;
        }
        sum += share * disc.multiplicity;
    }
    return 2 * sum;
}

/* The polynomial, and as many roots as its degree with or without those at zero. */
typedef struct {
    const hr_rounded *p;
    hr_scaled *roots;
    size_t count;
    double largest; /* coefficient */
} comparison;

static double distance(const comparison *c, hr_product product)
{
    const hr_list *a = &c->p->source->coefficients;
    const hr_scaled lead = hr_list_scaled(a, a->length - 1);
    const double complex factor = hr_scaled_at(lead, c->p->exponent - product.exponent);
    const size_t zeros = c->count - c->p->degree;
    double worst = 0;
    for (size_t k = 0; k <= c->count; k++) {
        const double complex given = k < zeros ? 0 : hr_coeff(c->p->high, k - zeros);
        const double gap = hr_abs(hr_mul(factor, product.c[k]) - given);
        worst = isnan(gap) ? (double)INFINITY : hr_max(worst, gap);
    }
    return worst / c->largest;
}

/* Also finds the largest coefficient. */
static double allowance(comparison *c, double movement)
{
    double largest = 0, norm = 0;
    for (size_t k = 0; k <= c->p->degree; k++) {
        largest = hr_max(largest, hr_norm(hr_coeff(c->p->high, k)));
        norm += hr_abs1(hr_coeff(c->p->high, k));
    }
    c->largest = sqrt(largest);
    const double rounding = PRODUCT_ROUNDING * HR_UNIT * (double)(c->count + 1);
    return (movement + rounding) * norm / c->largest;
}

/* Frees the roots, which are NULL if memory ran out. */
static hr_status compare(const comparison *c, hr_check *check, hr_run *run)
{
    hr_options options = run->options;
    options.time_limit = 0;
    hr_run untimed = hr_run_start(&options);
    hr_product product = {0};
    hr_status status = run->cancelled ? HR_ECANCELLED : c->roots ? HR_OK : HR_ENOMEM;
    if (status == HR_OK)
        status = hr_multiply_roots(c->roots, c->count, &product,
                                   c->count <= HIGHEST_PROMPT_DEGREE ? &untimed : run);
    if (status == HR_OK)
        check->error = distance(c, product);
    run->cancelled = status == HR_ECANCELLED;
    free(product.c);
    free(c->roots);
    return status;
}

hr_status hr_check_unfactor(const hr_rounded *p, const hr_root_set *set, double stand_in,
                            hr_check *check, hr_run *run)
{
    *check = (hr_check){INFINITY, 0};
    hr_rounded unshifted = {0};
    if (p->shift != 0 && hr_rounded_init(&unshifted, p->source, false) != HR_OK)
        return HR_ENOMEM;
    comparison c = {.p = p->shift != 0 ? &unshifted : p, .count = p->degree};
    check->allowed = allowance(&c, movement_of(set));
    hr_status status = HR_OK;
    if (p->degree == 0 || stand_in <= check->allowed) {
        check->error = p->degree == 0 ? 0 : stand_in;
    } else {
        c.roots = hr_set_list(set, run);
        status = compare(&c, check, run);
    }
    hr_rounded_clear(&unshifted);
    return status;
}

hr_status hr_unfactor_error(const hr_rounded *p, const hr_list *roots, double *error, hr_run *run)
{
    comparison c = {.p = p, .count = p->degree + p->zeros};
    *error = roots->length == c.count ? 0 : (double)NAN;
    if (roots->length != c.count || c.count == 0)
        return HR_OK;
    c.roots = hr_allocate_ready(c.count, sizeof *c.roots, run);
    for (size_t i = 0; c.roots && i < c.count; i++)
        c.roots[i] = hr_list_scaled(roots, i);
    hr_check check = {INFINITY, allowance(&c, INFINITY)};
    const hr_status status = compare(&c, &check, run);
    *error = check.error;
    return status;
}
