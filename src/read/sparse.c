/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "read/sparse.h"

#include "read/text/text_table.h"

#include <math.h>
#include <stdlib.h>

enum { BYTES_A_COEFFICIENT = 36 }; /* two parts in a list, and an index */

bool sparse_start(sparse_terms *terms, const source *input, size_t degree)
{
    const bool fits = (double)degree * BYTES_A_COEFFICIENT <= hr_memory_limit();
    *terms = (sparse_terms){input, degree, hr_list_new(), NULL};
    terms->place = fits ? calloc(degree + 1, sizeof *terms->place) : NULL;
    if (terms->place == NULL || terms->values == NULL) {
        return OUT_OF_MEMORY(input->name);
    }
    return check_status(input, hr_list_append(terms->values, 0, 0));
}

void sparse_free(sparse_terms *terms)
{
    free(terms->place);
    hr_list_free(terms->values);
}

bool sparse_claim(sparse_terms *terms, size_t power, size_t line)
{
    if (power > terms->degree || terms->place[power] != 0) {
        return FAIL_AT(terms->input->name, line, "the power %zu is %s", power,
                       power > terms->degree ? "above the degree" : "given twice");
    }
    terms->place[power] = (uint32_t)hr_list_length(terms->values);
    return true;
}

bool sparse_spread(const sparse_terms *terms, hr_list *list)
{
    hr_status status = hr_list_reserve(list, terms->degree + 1);
    for (size_t k = 0; status == HR_OK && k <= terms->degree; k++) {
        status = hr_list_append_item(list, terms->values, terms->place[k]);
    }
    return check_status(terms->input, status);
}

/* A power may be written as 2.0, or as 2.0e+00 by numpy.savetxt. */
static bool get_power(const table *data, const hr_list *powers, size_t row, size_t *power)
{
    double re = 0;
    double im = 0;
    if (hr_list_get(powers, row, &re, &im) != HR_OK || im != 0 || re < 0 || re != floor(re)) {
        return FAIL_AT(data->input->name, text_table_line(data, row),
                       "a power must be a whole number, 0 or more");
    }
    *power = (size_t)fmin(re, HR_MAX_DEGREE + 1.0);
    return check_length(data->input, *power + 1);
}

static bool read_terms(selection *chosen, const hr_list *powers, size_t degree, hr_list *list)
{
    const table *data = chosen->data;
    sparse_terms terms;
    bool ok = sparse_start(&terms, data->input, degree);
    for (size_t row = 0, power = 0; ok && row < data->rows; row++) {
        ok = get_power(data, powers, row, &power) &&
             sparse_claim(&terms, power, text_table_line(data, row)) &&
             selection_take(chosen, 1, terms.values);
    }
    ok = ok && sparse_spread(&terms, list);
    sparse_free(&terms);
    return ok;
}

bool sparse_read(selection *chosen, hr_list *list)
{
    table *data = chosen->data;
    const table_run run = {0, chosen->power_column, NO_COLUMN, data->rows, false};
    hr_list *powers = hr_list_new();
    bool ok = check_status(data->input, powers != NULL ? HR_OK : HR_ENOMEM) &&
              data->append(data, run, powers);
    size_t degree = 0;
    for (size_t row = 0, power = 0; ok && row < data->rows; row++) {
        ok = get_power(data, powers, row, &power);
        degree = power > degree ? power : degree;
    }
    ok = ok && read_terms(chosen, powers, degree, list);
    hr_list_free(powers);
    return ok;
}
