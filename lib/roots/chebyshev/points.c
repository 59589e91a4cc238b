/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Given points x, as roots of a series. */
#include "roots/chebyshev/series.h"

#include <stdlib.h>

#include "base/memory.h"
#include "exact/chebyshev.h"
#include "roots/prove/exact.h"

static bool vanishes(const hr_poly *series, const hr_list *point, hr_run *run)
{
    hr_context context;
    hr_context_init(&context, HR_EXACT, 4 * hr_exact_root_bits(&series->coefficients, 2), run);
    hr_ball *value = hr_balls_new(&context, HR_CLENSHAW_BALLS);
    if (value)
        hr_series_value(&context, value, series, point, 0);
    const bool zero = value && value->parts == 0 && hr_bound_is_zero(value->radius);
    return hr_context_clear(&context) == HR_OK && zero;
}

bool hr_series_has_root(const hr_poly *series, const hr_list *point, size_t multiplicity,
                        hr_run *run)
{
    hr_poly derivative = {0};
    bool root = hr_run_poll(run) && vanishes(series, point, run);
    for (size_t order = 1; root && order < multiplicity; order++)
        root = hr_series_differentiate(&series, &derivative, run) == HR_OK &&
               vanishes(series, point, run);
    hr_list_clear(&derivative.coefficients);
    return root;
}

typedef struct {
    const hr_poly *series;
    const hr_list *x;
    hr_scaled *z;
} preimages;

static void find_preimage(size_t index, void *data)
{
    const preimages *all = data;
    const hr_mp_range range = hr_mp_enter();
    mpc_t z;
    mpc_init2(z, 64);
    hr_series_preimage(z, all->series, all->x, index);
    all->z[index] = hr_mpc_scaled(z);
    mpc_clear(z);
    hr_mp_leave(range);
}

static hr_status append_scaled(hr_list *list, hr_scaled z)
{
    return hr_list_push(list, hr_real_from_binary(creal(z.mantissa), (int32_t)z.exponent),
                        hr_real_from_binary(cimag(z.mantissa), (int32_t)z.exponent));
}

hr_status hr_series_preimages(const hr_poly *series, const hr_list *x, hr_list *z, hr_run *run)
{
    preimages all = {series, x, hr_allocate(x->length + 1, sizeof *all.z)};
    hr_status status =
        all.z ? hr_run_for_each(run, HR_WITHIN, x->length, HR_PREIMAGE_WORK, find_preimage, &all)
              : HR_ENOMEM;
    for (size_t i = 0; status == HR_OK && i < 2 * x->length; i++)
        status =
            append_scaled(z, i % 2 ? hr_scaled_div((hr_scaled){1, 0}, all.z[i / 2]) : all.z[i / 2]);
    free(all.z);
    return status;
}
