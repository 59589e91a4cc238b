/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "roots/select/selection.h"

#include <stdlib.h>

const char *hr_region_name(hr_region region)
{
    static const char *const names[] = {"inside", "on-circle", "outside",
                                        "left",   "on-axis",   "right"};
    return (size_t)region < sizeof names / sizeof *names ? names[region] : NULL;
}

hr_selection *hr_selection_new(void)
{
    return calloc(1, sizeof(hr_selection));
}

static void cut_to(hr_selection *selection, size_t count)
{
    while (selection->count > count) {
        hr_curve *curve = &selection->at[--selection->count].curve;
        hr_real_clear(&curve->re);
        hr_real_clear(&curve->im);
        hr_real_clear(&curve->radius);
    }
}

void hr_selection_free(hr_selection *selection)
{
    if (selection) {
        cut_to(selection, 0);
        free(selection->at);
    }
    free(selection);
}

/* Adds copies of all, or of none. */
static hr_status add(hr_selection *selection, const hr_constraint *given, size_t count)
{
    const size_t before = selection->count;
    hr_constraint *grown = realloc(selection->at, (before + count) * sizeof *grown);
    if (!grown)
        return HR_ENOMEM;
    selection->at = grown;
    for (size_t i = 0; i < count; i++) {
        const hr_curve *from = &given[i].curve;
        grown[selection->count] = (hr_constraint){{.kind = from->kind}, given[i].sides};
        hr_curve *to = &grown[selection->count++].curve;
        if (hr_real_copy(&to->re, &from->re) != HR_OK ||
            hr_real_copy(&to->im, &from->im) != HR_OK ||
            hr_real_copy(&to->radius, &from->radius) != HR_OK) {
            cut_to(selection, before);
            return HR_ENOMEM;
        }
    }
    return HR_OK;
}

hr_status hr_selection_add_region(hr_selection *selection, hr_region region)
{
    if (!selection || !hr_region_name(region))
        return HR_EINVAL;
    const hr_constraint side = {region < HR_REGION_LEFT ? hr_unit_circle()
                                                        : (hr_curve){.kind = HR_IMAGINARY_AXIS},
                                1U << (unsigned)region % 3};
    return add(selection, &side, 1);
}

static bool has_real(const hr_list *list, size_t index)
{
    return list && index < list->length && hr_real_is_zero(hr_list_im(list, index));
}

hr_status hr_selection_add_interval(hr_selection *selection, const hr_list *ends, size_t low,
                                    size_t high)
{
    if (!selection || (low != HR_NONE && !has_real(ends, low)) ||
        (high != HR_NONE && !has_real(ends, high)) ||
        (low != HR_NONE && high != HR_NONE && hr_real_compare(&ends->re[low], &ends->re[high]) > 0))
        return HR_EINVAL;
    hr_constraint all[3] = {{{.kind = HR_REAL_AXIS}, HR_ON}};
    size_t count = 1;
    if (low != HR_NONE)
        all[count++] = (hr_constraint){{HR_END, .re = ends->re[low]}, HR_ON | HR_MORE};
    if (high != HR_NONE)
        all[count++] = (hr_constraint){{HR_END, .re = ends->re[high]}, HR_LESS | HR_ON};
    const hr_status status = add(selection, all, count);
    selection->isolates |= status == HR_OK;
    return status;
}

hr_status hr_selection_add_disc(hr_selection *selection, const hr_list *numbers, size_t centre,
                                size_t radius)
{
    if (!selection || !has_real(numbers, radius) || centre >= numbers->length ||
        hr_real_sign(&numbers->re[radius]) < 0)
        return HR_EINVAL;
    const hr_constraint disc = {
        {HR_CIRCLE, numbers->re[centre], *hr_list_im(numbers, centre), numbers->re[radius]},
        HR_LESS | HR_ON};
    return add(selection, &disc, 1);
}

hr_status hr_selection_isolate(hr_selection *selection)
{
    if (!selection)
        return HR_EINVAL;
    selection->isolates = true;
    return HR_OK;
}

bool hr_selection_is_real(const hr_selection *selection, hr_interval *within)
{
    bool real = false;
    *within = (hr_interval){NULL, NULL};
    for (size_t i = 0; i < selection->count; i++) {
        const hr_curve *curve = &selection->at[i].curve;
        const bool is_low = selection->at[i].sides & HR_MORE;
        const hr_real **end = is_low ? &within->low : &within->high;
        real |= curve->kind == HR_REAL_AXIS;
        if (curve->kind == HR_END && (!*end || (hr_real_compare(&curve->re, *end) > 0) == is_low))
            *end = &curve->re;
    }
    return real;
}
