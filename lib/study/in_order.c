/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Factors multiplied or divided out in the order given, with the errors that this order makes. */
#include <stdlib.h>

#include "poly/deflate.h"
#include "poly/expand.h"
#include "poly/quotient.h"
#include "prepare/rounded.h"

/* Roots within 2^+-this of the scaled unit circle keep the kernel's numbers in range. */
#define ROOT_RANGE 200

static hr_options raw_options(const hr_options *options, hr_scheme scheme)
{
    hr_options raw = options ? *options : HR_DEFAULT_OPTIONS;
    raw.raw = true;
    raw.scheme = scheme;
    return raw;
}

hr_status hr_unfactor_in_order(const hr_list *roots, const hr_list *lead, size_t index,
                               const hr_options *options, hr_poly **poly)
{
    const hr_options raw = raw_options(options, HR_SCHEME_LEJA);
    return hr_multiply_out(roots, lead, index, true, &raw, poly);
}

static bool is_sound(double complex end)
{
    return hr_is_finite(end) && hr_abs1(end) >= HR_LEAST_END;
}

/* Replaces p by its quotient, which it writes to `re` and `im`. False if doubles cannot hold it. */
static bool remove_root(hr_rounded *p, hr_scaled root, double *re, double *im)
{
    if (root.mantissa == 0 || p->degree == 0 || llabs(root.exponent - p->shift) > ROOT_RANGE)
        return false;
    const double complex z = hr_scaled_at(root, p->shift);
    const hr_largest largest = hr_largest_term(p->high, hr_abs(z));
    const int64_t lift = HR_TOP_EXPONENT - hr_exponent(largest.peak);
    hr_deflate_root(p->high, z, false, hr_meeting_point(HR_SCHEME_AUTO, largest.index, p->degree),
                    hr_ldexp(1, lift), re, im);
    p->high = (hr_coeffs){re, im, p->degree--, 1};
    p->exponent -= lift + p->shift;
    return is_sound(hr_coeff(p->high, 0)) && is_sound(hr_coeff(p->high, p->degree));
}

/* Nothing is known of the error, so each ball is as wide as its centre. */
static void offer(const hr_rounded *p, hr_results *results)
{
    for (size_t k = 0; k < results->numbers.length; k++) {
        const int64_t power = (int64_t)k - (int64_t)p->zeros;
        const hr_scaled c = {power < 0 ? 0 : hr_coeff(p->high, (size_t)power),
                             p->exponent - p->shift * power};
        const hr_ball ball = hr_ball_plain(c, hr_bound_of(c), HR_BOTH_PARTS);
        hr_results_offer(results, k, &ball);
    }
}

/* By the kernel that find-and-deflate uses. It offers nothing if a number leaves its range. */
static hr_status by_kernel(void *deflation, hr_results *results, hr_run *run)
{
    const hr_deflation *d = deflation;
    const size_t len = d->poly->coefficients.length, count = d->roots->length;
    hr_rounded p;
    hr_status status = hr_rounded_init(&p, d->poly, true);
    double *buffers = status == HR_OK ? malloc(4 * len * sizeof *buffers) : NULL;
    status = buffers ? HR_OK : HR_ENOMEM;
    bool sound = buffers && p.fits;
    for (size_t i = 0; sound && status == HR_OK && i < count; i++) {
        double *re = buffers + i % 2 * 2 * len;
        sound = remove_root(&p, hr_list_scaled(d->roots, i), re, re + len);
        if (!hr_run_continues(run, NULL, (double)i / (double)count))
            status = hr_stopped(run);
    }
    for (size_t k = 0; sound && k <= p.degree; k++)
        sound = hr_is_finite(hr_coeff(p.high, k));
    if (sound && status == HR_OK)
        offer(&p, results);
    free(buffers);
    hr_rounded_clear(&p);
    return status;
}

hr_status hr_deflate_in_order(const hr_poly *poly, const hr_list *roots, const hr_options *options,
                              hr_poly **quotient)
{
    const hr_options raw = raw_options(options, HR_SCHEME_AUTO);
    return hr_quotient((hr_deflation){poly, roots, .as_given = by_kernel}, &raw, quotient, NULL);
}
