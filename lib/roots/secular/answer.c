/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A group's roots lie within gap / 64 of its centre, and no others within gap / 5. Rounding the
   centre moves it by at most gap / 128, so a printed disc holds those roots and meets no other. */
#include "roots/secular/round.h"

#include "roots/centre.h"
#include "roots/condition.h"
#include "roots/prove/exact.h"

/* Doubles serve for gaps at most this many bits below the modulus. */
#define DOUBLE_GAP_BITS 43

/* The last printed digit of a centre is at least this many bits below the gap. */
#define PRINTING_BITS 8

/* A disc above the axis is printed in place of its mirror image too. */
static size_t roots_of(const hr_group *group)
{
    const hr_side where = hr_bound_is_finite(group->radius) ? hr_group_side(group) : HR_BELOW_AXIS;
    return where == HR_BELOW_AXIS ? 0 : (where == HR_ABOVE_AXIS ? 2 : 1) * group->count;
}

/* Sets the centre, and returns the radius about it. hr_offset_point errs by under 4 quanta. */
static hr_bound find_centre(const hr_group *group, mpc_ptr centre)
{
    const double log_quantum =
        hr_min(hr_bound_log2(hr_group_aim(group)), hr_bound_log2(group->gap) - 32) - 16;
    hr_offset_point(centre, group->at->z, group->offset, log_quantum);
    const hr_bound radius =
        hr_bound_add(group->radius, hr_bound_shift(hr_bound_exp2(log_quantum), 2));
    if (hr_group_side(group) == HR_ON_AXIS)
        mpfr_set_zero(mpc_imagref(centre), 1);
    const hr_bound doubt = hr_bound_min(radius, hr_bound_shift(group->gap, -PRINTING_BITS - 1));
    return hr_bound_add(radius, hr_clear_doubtful_parts(centre, doubt));
}

/* The place of the last digit: two beyond those wanted or proven, and at least the 17th. */
static int64_t last_place(const hr_group *group, double log_modulus)
{
    const double proven = ceil((log_modulus - hr_bound_log2(group->radius)) / HR_BITS_A_DIGIT);
    const double digits = hr_max(hr_min((double)group->at->digits, proven), HR_DISC_DIGITS);
    return (int64_t)hr_min(floor(log_modulus / HR_BITS_A_DIGIT) - digits - 1,
                           floor((hr_bound_log2(group->gap) - PRINTING_BITS) / HR_BITS_A_DIGIT));
}

static hr_status add_group(hr_root_set *set, const hr_group *group, mpc_ptr centre)
{
    const hr_bound radius = find_centre(group, centre);
    const hr_bound modulus = hr_bound_of(hr_mpc_scaled(centre));
    if (fabs(hr_bound_log2(modulus)) < HR_DOUBLE_RANGE &&
        hr_bound_less(hr_bound_shift(modulus, -DOUBLE_GAP_BITS), group->gap)) {
        hr_disc disc = hr_disc_in_doubles(centre, radius, group->count);
        if (hr_may_be_exact(disc, group->nodes->p.degree))
            hr_prove_exact(group->nodes->p.source, &disc, group->nodes->run);
        if (group->at->digits <= HR_DISC_DIGITS || hr_disc_printed_radius(disc) == 0) {
            set->at[set->count++] = disc;
            return HR_OK;
        }
    }
    const int64_t place = last_place(group, hr_scaled_log2(hr_mpc_scaled(centre)));
    return hr_set_add_decimal(set, centre, radius, place, group->count,
                              hr_group_side(group) == HR_ABOVE_AXIS);
}

/* The nodes without a disc are the guesses. A mirror image may have served one of them, or a disc
   below the axis may lack its image above, so they are cut short or repeated to the right count. */
static void add_guesses(hr_root_set *set, const hr_group *groups, size_t count, size_t missing)
{
    for (size_t g = 0; set->guesses < missing; g = g + 1 < count ? g + 1 : 0)
        for (size_t i = 0; !hr_bound_is_finite(groups[g].radius) && i < groups[g].count; i++)
            if (set->guesses < missing)
                hr_set_guess(set, hr_nearest_usable(hr_mpc_scaled(groups[g].at[i].z)));
}

/* The denominator of a lone node's weight is about the derivative at its root. */
static hr_bound condition_of(const hr_nodes *nodes, const hr_group *groups, size_t count)
{
    hr_bound largest = nodes->known.condition;
    for (const hr_group *group = groups; group < groups + count; group++)
        if (group->count == 1 && roots_of(group) > 0)
            largest = hr_larger_condition(largest, &nodes->p, hr_node_point(group->at),
                                          group->at->denominator);
    return largest;
}

hr_status hr_answer_update(hr_root_set *set, const hr_nodes *nodes, const hr_group *groups,
                           size_t count)
{
    size_t missing = nodes->count;
    for (size_t g = 0; g < count; g++)
        missing -= roots_of(&groups[g]);
    if (missing > set->guesses)
        return HR_OK;
    hr_set_empty_but(set, nodes->stored);
    set->condition = condition_of(nodes, groups, count);
    set->count = nodes->known.count;
    memcpy(set->at, nodes->known.at, set->count * sizeof *set->at);
    hr_status status = HR_OK;
    mpc_t centre;
    mpc_init2(centre, MPFR_PREC_MIN);
    for (size_t g = 0; status == HR_OK && g < count; g++)
        if (roots_of(&groups[g]) > 0)
            status = add_group(set, &groups[g], centre);
    mpc_clear(centre);
    add_guesses(set, groups, count, missing);
    return status;
}
