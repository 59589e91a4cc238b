/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Dividing out roots or a divisor. */
#ifndef HR_POLY_QUOTIENT_H
#define HR_POLY_QUOTIENT_H

#include "poly/factors.h"
#include "poly/results.h"

/* Appends the roots of a divisor to `roots`, repeated by multiplicity, and sets for each a radius
   that holds it. */
typedef hr_status hr_root_supplier(const hr_poly *divisor, size_t digits, hr_list *roots,
                                   hr_bound *radii, hr_run *run);

/* Either `roots` or `divisor` is set. */
typedef struct {
    const hr_poly *poly;
    const hr_list *roots;
    const hr_poly *divisor;
    hr_root_supplier *supply;

    /* A tuned method, with this as its data, for roots that keep their order and are not polished.
     */
    hr_status (*as_given)(void *deflation, hr_results *results, hr_run *run);

    /* hr_quotient sets the rest. */
    hr_factors factors;
    bool real;
    hr_bound top; /* the largest coefficient */
    double remainder;
} hr_deflation;

/* hr_deflate and hr_deflate_by, with their checks. */
hr_status hr_quotient(hr_deflation d, const hr_options *options, hr_poly **quotient,
                      double *remainder);

/* Offers the quotient of the spectra, with its measured error, and sets the remainder. */
hr_status hr_divide_spectra(hr_deflation *d, hr_results *results, hr_run *run);

/* Where the recurrences for a root meet, given the index of the largest term. The forward one
   always gives the leading coefficient, so that a monic polynomial stays monic. */
static inline size_t hr_meeting_point(hr_scheme scheme, size_t largest, size_t quotient_len)
{
    if (scheme == HR_SCHEME_FORWARD || scheme == HR_SCHEME_BACKWARD)
        return scheme == HR_SCHEME_FORWARD ? 0 : quotient_len;
    return hr_min_size(largest, quotient_len - 1);
}

#endif
