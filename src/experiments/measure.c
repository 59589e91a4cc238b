/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "experiments/measure.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>

double complex item_of(const hr_list *list, size_t index)
{
    double re = 0;
    double im = 0;
    return hr_list_get(list, index, &re, &im) == HR_OK ? re + (im * I) : INFINITY;
}

double coefficient_error(const hr_poly *a, const hr_poly *b)
{
    const hr_list *found = hr_poly_coefficients(a);
    const hr_list *wanted = hr_poly_coefficients(b);
    double error = 0;
    double size = 0;
    for (size_t k = 0; k < hr_list_length(wanted); k++) {
        const double complex right = item_of(wanted, k);
        error = fmax(error, cabs((k < hr_list_length(found) ? item_of(found, k) : 0) - right));
        size = fmax(size, cabs(right));
    }
    return error / size;
}

static hr_status list_roots(const hr_result *result, hr_list *roots)
{
    hr_status status = roots != NULL ? HR_OK : HR_ENOMEM;
    for (size_t i = 0; status == HR_OK && i < hr_result_count(result); i++) {
        double re = 0;
        double im = 0;
        status = hr_result_root(result, i, &re, &im);
        for (size_t k = 0; status == HR_OK && k < hr_result_multiplicity(result, i); k++) {
            status = hr_list_append(roots, re, im);
        }
    }
    return status;
}

bool proven_roots(study *s, const hr_poly *poly, hr_list **roots)
{
    hr_result *result = NULL;
    *roots = hr_list_new();
    const bool ok = study_ok(s, hr_factor(poly, s->options, &result)) &&
                    study_ok(s, list_roots(result, *roots));
    hr_result_free(result);
    return ok;
}

bool sample_draw(study *s, size_t degree, unsigned long seed, sample *drawn)
{
    *drawn = (sample){0};
    return study_ok(s, hr_generate(HR_FAMILY_GAUSSIAN, degree, seed, &drawn->poly)) &&
           proven_roots(s, drawn->poly, &drawn->roots);
}

void sample_free(sample *drawn)
{
    hr_poly_free(drawn->poly);
    hr_list_free(drawn->roots);
}

double median(double *values, size_t count)
{
    gsl_sort(values, 1, count);
    return (values[(count - 1) / 2] + values[count / 2]) / 2;
}

phrase error_text(double error)
{
    return isfinite(error) ? phrase_of("%.1e", error) : phrase_of("overflow");
}

const char *sequence_label(hr_sequence sequence)
{
    static const char *const labels[] = {
        [HR_SEQUENCE_LEJA] = "Leja",
        [HR_SEQUENCE_VAN_DER_CORPUT] = "van der Corput",
        [HR_SEQUENCE_RANDOM] = "random",
        [HR_SEQUENCE_SORTED] = "sorted",
    };
    return labels[sequence];
}
