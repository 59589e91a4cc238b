/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Deflation by a divisor. It stands above the other operations because a divisor that is not an
   exact factor is removed by way of its roots. */
#include "poly/quotient.h"

static hr_status list_roots(const hr_result *result, size_t digits, hr_list *roots, hr_bound *radii)
{
    const hr_bound goal = hr_bound_exp2(1 - HR_BITS_A_DIGIT * (double)digits);
    hr_status status = hr_result_centres(result, roots);
    for (size_t i = 0; status == HR_OK && i < hr_result_count(result); i++) {
        radii[i] = hr_bound_min(hr_bound_mul(goal, hr_bound_of(hr_list_scaled(roots, i))),
                                hr_bound_make(hr_result_radius(result, i), 0));
        for (size_t k = 1; status == HR_OK && k < hr_result_multiplicity(result, i); k++) {
            radii[roots->length] = radii[i];
            status = hr_list_append_item(roots, roots, i);
        }
    }
    return status;
}

/* Roots that cannot be proven, or not to so many digits, are of no use to the method. */
static hr_status supply(const hr_poly *divisor, size_t digits, hr_list *roots, hr_bound *radii,
                        hr_run *run)
{
    hr_options options = hr_run_remaining(run);
    options.method = HR_METHOD_AUTO;
    options.digits = digits;
    hr_result *result = NULL;
    hr_status status = hr_factor(divisor, &options, &result);
    if (status == HR_UNVERIFIED)
        status = hr_run_poll(run) ? HR_EMETHOD : hr_stopped(run);
    if (status == HR_OK)
        status = list_roots(result, digits, roots, radii);
    hr_result_free(result);
    return status;
}

hr_status hr_deflate_by(const hr_poly *poly, const hr_poly *divisor, const hr_options *options,
                        hr_poly **quotient, double *remainder)
{
    return hr_quotient((hr_deflation){.poly = poly, .divisor = divisor, .supply = supply}, options,
                       quotient, remainder);
}
