/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "roots/uncertain/sides.h"

/* A boundary gets this many pieces, and so many more for each disc. That keeps the work within a
   few times that of the discs themselves. */
#define LEAST_PIECES 20000
#define PIECES_A_DISC 2

static size_t budget_for(const hr_root_set *exact)
{
    return LEAST_PIECES + PIECES_A_DISC * exact->count;
}

/* About hr_set_centre, and beyond the disc as it is printed or within its cover. */
static hr_bound reach_of(const hr_root_set *set, size_t index)
{
    const hr_bound radius = hr_bound_times(hr_set_disc(set, index).radius, 1.125);
    return hr_bound_add(radius,
                        hr_bound_times(hr_bound_of(hr_set_centre(set, index)), 8 * HR_UNIT));
}

/* 1 outside the circle, -1 inside, and 0 if the disc may touch it. */
static int side_of_circle(const hr_root_set *set, size_t index)
{
    const hr_scaled z = hr_set_centre(set, index);
    const hr_bound reach = reach_of(set, index), one = hr_bound_make(1, 0);
    return hr_bound_less(hr_bound_add(one, reach), hr_bound_of_lower(z)) -
           hr_bound_less(hr_bound_add(hr_bound_of(z), reach), one);
}

static int side_of_axis(const hr_root_set *set, size_t index)
{
    const hr_scaled z = hr_set_centre(set, index);
    const hr_bound distance = hr_bound_of_lower((hr_scaled){creal(z.mantissa), z.exponent});
    return hr_bound_less(reach_of(set, index), distance) ? hr_compare(creal(z.mantissa), 0) : 0;
}

/* The roots on the negative side; HR_NONE if a disc is on neither. */
static size_t count_below(const hr_root_set *set, int (*side_of)(const hr_root_set *, size_t))
{
    size_t count = 0;
    for (size_t i = 0; i < set->count; i++) {
        const int side = side_of(set, i);
        if (side == 0)
            return HR_NONE;
        count += side < 0 ? set->at[i].multiplicity : 0;
    }
    return count;
}

/* Every root is in a wide disc, so only the parts of the axis within those need a test. */
static bool axis_is_clear(const hr_ensemble *ensemble, const hr_root_set *wide, size_t budget)
{
    for (size_t i = 0; i < wide->count; i++) {
        const hr_scaled z = hr_set_centre(wide, i);
        if (side_of_axis(wide, i) == 0 &&
            !hr_axis_is_clear(ensemble, (hr_scaled){cimag(z.mantissa), z.exponent},
                              reach_of(wide, i), &budget))
            return false;
    }
    return true;
}

void hr_count_sides(const hr_ensemble *ensemble, const hr_root_set *exact, const hr_root_set *wide,
                    hr_sides *sides)
{
    const size_t inside = count_below(exact, side_of_circle),
                 left = count_below(exact, side_of_axis);
    size_t budget = budget_for(exact);
    if (inside != HR_NONE && (count_below(wide, side_of_circle) != HR_NONE ||
                              hr_unit_circle_is_clear(ensemble, &budget)))
        sides->inside = inside;
    if (left != HR_NONE && axis_is_clear(ensemble, wide, budget_for(exact)))
        sides->left = left;
}
