/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Reading a result. */
#include "roots/result.h"

#include <stdlib.h>

void hr_result_free(hr_result *result)
{
    if (result)
        hr_set_clear(&result->roots);
    free(result);
}

size_t hr_result_count(const hr_result *result)
{
    return result->roots.count;
}

size_t hr_result_multiplicity(const hr_result *result, size_t index)
{
    return index < result->roots.count ? result->roots.at[index].multiplicity : 0;
}

/* A proven disc has an infinite radius in doubles only if they cannot hold its centre. */
hr_status hr_result_root(const hr_result *result, size_t index, double *re, double *im)
{
    if (!result || index >= result->roots.count || !re || !im)
        return HR_EINVAL;
    const hr_disc disc = result->roots.at[index];
    *re = creal(disc.centre);
    *im = cimag(disc.centre);
    return isinf(disc.radius) && hr_bound_is_finite(hr_set_disc(&result->roots, index).radius)
               ? HR_ERANGE
               : HR_OK;
}

double hr_result_radius(const hr_result *result, size_t index)
{
    return index < result->roots.count ? result->roots.at[index].radius : (double)INFINITY;
}

bool hr_result_meets_goal(const hr_result *result, size_t index)
{
    const hr_root_set *set = &result->roots;
    return index < set->count &&
           (result->uncertain ? hr_bound_is_finite(hr_set_disc(set, index).radius)
                              : hr_set_meets(set, index, result->digits));
}

const char *hr_result_reason(const hr_result *result)
{
    return result->reason[0] ? result->reason : NULL;
}

hr_method hr_result_method(const hr_result *result)
{
    return result->method;
}

size_t hr_result_digits(const hr_result *result)
{
    return result->digits;
}

size_t hr_result_repaired(const hr_result *result)
{
    return result->repaired;
}

double hr_result_unfactor_error(const hr_result *result)
{
    return result->unfactor_error;
}

hr_status hr_result_centres(const hr_result *result, hr_list *centres)
{
    if (!result || !centres)
        return HR_EINVAL;
    hr_status status = HR_OK;
    for (size_t i = 0; status == HR_OK && i < result->roots.count; i++) {
        hr_exact_disc disc = hr_set_disc(&result->roots, i);
        const hr_list centre = hr_exact_centre(&disc);
        status = hr_list_append_item(centres, &centre, 0);
    }
    return status;
}

double hr_result_log10_condition(const hr_result *result)
{
    return result->log10_condition;
}
