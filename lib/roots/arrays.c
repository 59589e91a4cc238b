/* Factoring in one call, on plain arrays. */
#include <math.h>

#include "base/run.h"

static hr_status copy_roots(const hr_result *result, double *z)
{
    hr_status status = HR_OK;
    for (size_t i = 0; i < hr_result_count(result); i++)
        for (size_t copy = hr_result_multiplicity(result, i); copy > 0; copy--, z += 2)
            if (hr_result_root(result, i, &z[0], &z[1]) != HR_OK)
                status = HR_ERANGE;
    return status;
}

static hr_status roots_of(hr_status (*make)(const double *, size_t, hr_poly **), const double *a,
                          size_t len, const hr_options *options, double *z)
{
    HR_DEFAULT_ENVIRONMENT;
    if (!a || (!z && len > 1))
        return HR_EINVAL;
    hr_poly *poly = NULL;
    hr_result *result = NULL;
    hr_status status = make(a, len, &poly);
    if (status == HR_OK && !hr_poly_is_zero(poly) && hr_poly_degree(poly) + 1 != len)
        status = HR_EINVAL;
    if (status == HR_OK)
        status = hr_factor(poly, options, &result);
    if (result && copy_roots(result, z) != HR_OK)
        status = HR_ERANGE;
    hr_result_free(result);
    hr_poly_free(poly);
    return status;
}

hr_status hr_roots(const double *a, size_t len, double *z)
{
    return roots_of(hr_poly_from_real, a, len, NULL, z);
}

hr_status hr_roots_complex(const double *a, size_t len, double *z)
{
    return roots_of(hr_poly_from_complex, a, len, NULL, z);
}

hr_status hr_roots_many_with(const double *a, bool is_complex, size_t len, size_t count,
                             const hr_options *options, double *z, hr_status *each)
{
    HR_BEGIN_CALL(run, options);
    if (len == 0 || (count > 0 && (!a || (!z && len > 1))))
        return HR_EINVAL;
    hr_status worst = HR_OK;
    for (size_t i = 0; i < count; i++) {
        const hr_options left = hr_run_remaining(&run);
        double *roots = z + 2 * (len - 1) * i;
        const hr_status status =
            worst == HR_ECANCELLED
                ? worst
                : roots_of(is_complex ? hr_poly_from_complex : hr_poly_from_real,
                           a + (is_complex ? 2 : 1) * len * i, len, &left, roots);
        for (size_t k = 0; status > HR_UNVERIFIED && k < 2 * (len - 1); k++)
            roots[k] = NAN;
        if (each)
            each[i] = status;
        worst = status > worst ? status : worst;
    }
    return worst;
}

hr_status hr_roots_many(const double *a, size_t len, size_t count, double *z, hr_status *each)
{
    return hr_roots_many_with(a, false, len, count, NULL, z, each);
}

hr_status hr_roots_many_complex(const double *a, size_t len, size_t count, double *z,
                                hr_status *each)
{
    return hr_roots_many_with(a, true, len, count, NULL, z, each);
}
