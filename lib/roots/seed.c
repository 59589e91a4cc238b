/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "roots/seed.h"

#include <stdlib.h>

#include "base/fft.h"
#include "base/sort.h"
#include "poly/unfactor.h"
#include "roots/find/find.h"

/* A radius of the polygon with no known root within this many octaves has lost its root. */
#define MATCH_OCTAVES 2.0

/* The spectrum of a quotient with more scattered roots spans more than the ten digits that the
 * samples have. */
#define MOST_MISSING 128

/* Below this degree a sweep costs next to nothing. */
#define LEAST_DEGREE 1000

static double itself(const void *x)
{
    return *(const double *)x;
}

/* Pairs the two sorted lists of log2 moduli from both ends inwards, and lists the expected ones
   that find no partner. What is left over in the middle, where the roots are densest, is missing
   too. */
static void unmatched(const double *expected, size_t degree, const double *known, double *lost,
                      size_t count)
{
    size_t inner = 0, outer = 0; /* taken from each end */
    size_t low = 0, high = degree - count;
    while (low < high && inner + outer < count) {
        if (known[low] > expected[low + inner] + MATCH_OCTAVES) {
            lost[inner] = expected[low + inner];
            inner++;
        } else if (known[high - 1] < expected[high - 1 + count - outer] - MATCH_OCTAVES) {
            outer++;
            lost[count - outer] = expected[high + count - outer];
        } else {
            low++;
            high -= low < high;
        }
    }
    for (; inner + outer < count; inner++)
        lost[inner] = expected[low + inner];
}

/* The discs and the guesses lack `count` roots. They are put where the Newton polygon expects more
   roots than there are. */
static hr_status add_guesses(const hr_rounded *p, hr_root_set *set, size_t count, const hr_run *run)
{
    const size_t present = p->degree - count;
    hr_scaled *roots = hr_set_list(set, run);
    double *expected = hr_rounded_radii(p), *known = calloc(p->degree, sizeof *known);
    hr_status status = roots && expected && known ? HR_OK : HR_ENOMEM;
    for (size_t i = 0; status == HR_OK && i < present; i++)
        known[i] = hr_rough_log2(hr_abs(roots[i].mantissa)) + (double)roots[i].exponent;
    if (status == HR_OK)
        status = hr_sort(known, present, sizeof *known, itself);
    if (status == HR_OK)
        unmatched(expected, p->degree, known, known + present, count);
    for (size_t i = 0; status == HR_OK && i < count; i++)
        hr_set_guess(set, exp2(hr_min(hr_max(known[present + i], -950), 950)) *
                              hr_cis(hr_scattered_angle(i)));
    free(known);
    free(expected);
    free(roots);
    return status;
}

hr_status hr_seed(const hr_rounded *p, hr_root_set *set, const hr_run *run)
{
    const size_t missing = hr_set_missing(set);
    set->guesses = hr_min_size(set->guesses, missing);
    return set->guesses < missing ? add_guesses(p, set, missing - set->guesses, run) : HR_OK;
}

/* Guesses the roots of c, turned back by the angle of the first sample. */
static hr_status guess_roots(const double complex *c, size_t degree, double complex turn,
                             hr_root_set *set, hr_run *run)
{
    hr_poly *quotient = NULL;
    hr_rounded q = {0};
    hr_status status = hr_poly_from_complex((const double *)c, degree + 1, &quotient);
    if (status == HR_OK && !hr_poly_is_zero(quotient))
        status = hr_rounded_init(&q, quotient, false);
    if (status == HR_OK && q.degree > 0 && !hr_rounded_is_real(&q)) {
        hr_options options = hr_run_remaining(run);
        options.progress = NULL;
        options.method = HR_METHOD_DEFLATE;
        hr_run inner = hr_run_start(&options);
        set->guesses = 0;
        status = hr_find(&q, set, &inner);
        for (size_t i = set->count; i < set->count + set->guesses; i++)
            set->at[i].centre = hr_mul(set->at[i].centre, turn);
    }
    hr_rounded_clear(&q);
    hr_poly_free(quotient);
    return status == HR_ENOTFINITE ? HR_OK : status;
}

/* The quotient's spectrum is that of p over that of the known factors, and a few samples fix it.
   They cost as much as one sweep of Aberth's iteration, which needs ten from blind starts. */
hr_status hr_seed_from_quotient(const hr_rounded *p, hr_root_set *set, hr_run *run)
{
    const size_t missing = hr_set_missing(set);
    if (missing <= set->guesses || missing > MOST_MISSING || p->degree < LEAST_DEGREE)
        return HR_OK;
    const hr_circle circle = {hr_fft_size(missing + 1), HR_GOLDEN_SECTION}; /* no root of unity */
    hr_scaled *values = malloc(circle.size * sizeof *values), *known = hr_set_list(set, run);
    hr_product quotient = {0};
    hr_status status = values && known ? hr_product_values(known, p->degree - missing, circle,
                                                           circle.size, values, run)
                                       : HR_ENOMEM;
    free(known);
    for (size_t j = 0; status == HR_OK && j < circle.size; j++) {
        const double complex value = hr_kernel()->jet(p->high, hr_circle_point(circle, j)).value;
        values[j] = hr_scaled_make(hr_div(value, values[j].mantissa), -values[j].exponent);
    }
    if (status == HR_OK)
        status = hr_interpolate(values, circle.size, missing, &quotient);
    if (status == HR_OK)
        status = guess_roots(quotient.c, missing, hr_circle_point(circle, 0), set, run);
    free(quotient.c);
    free(values);
    return status;
}
