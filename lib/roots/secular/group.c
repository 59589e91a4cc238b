/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Let b be the first node of a group. Within gap / 4 of it the other nodes add at most

       sigma = (4/3) sum |w_j| / |b - b_j|

   to the secular function, and on a circle of radius R about b the group's own nodes add at most
   mass / (R - spread). Where the two together are below 1, Rouche's theorem gives the function as
   many zeros inside as poles. With sigma <= 1/2 that holds from R = spread + 2 mass to gap / 4.

   The root of a single node then satisfies z = b - w / (1 + s) with |s| <= sigma, so it is within
   2 sigma |w| of b - w. */
#include "roots/secular/group.h"

/* A multiple root gives nodes on a circle a mass of half their spread. */
#define RESOLVED_BITS 4

/* For real coefficients: if the centre is within gap / 16 of the axis, the mirror images of the
   group's roots are within gap / 5 of it, so they are the same roots. They then lie in both the
   disc and its image, and so in the disc of that radius on the axis. Otherwise the disc is clear
   of the axis. */
hr_side hr_group_side(const hr_group *group)
{
    if (!group->nodes->known.mirrored)
        return HR_ANYWHERE;
    long exponent = 0;
    const double part = mpfr_get_d_2exp(&exponent, mpc_imagref(group->at->z), MPFR_RNDN);
    const hr_scaled offset = {cimag(group->offset.mantissa), group->offset.exponent};
    const hr_scaled height = hr_scaled_add((hr_scaled){part, exponent}, offset);
    if (hr_bound_less(hr_bound_of(height), hr_bound_shift(group->gap, -4)))
        return HR_ON_AXIS;
    return creal(height.mantissa) > 0 ? HR_ABOVE_AXIS : HR_BELOW_AXIS;
}

double hr_group_bits(const hr_group *group)
{
    return hr_group_side(group) == HR_BELOW_AXIS
               ? HR_LEAST_BITS
               : hr_min(group->nodes->bits, hr_bits_for(group->at->digits));
}

hr_bound hr_group_aim(const hr_group *group)
{
    return hr_bound_min(hr_bound_exp2(group->at->log_modulus - hr_group_bits(group)),
                        hr_bound_shift(group->gap, -HR_ISOLATION_BITS));
}

bool hr_group_is_unresolved(const hr_group *group)
{
    return hr_bound_less(group->spread, hr_bound_shift(group->mass, RESOLVED_BITS));
}

static hr_group describe(hr_nodes *nodes, hr_node *at, size_t count, hr_bound room)
{
    hr_group group = {.nodes = nodes,
                      .at = at,
                      .count = count,
                      .room = room,
                      .gap = hr_bound_min(room, hr_bound_of_lower(hr_node_point(at))),
                      .spread = HR_BOUND_ZERO,
                      .mass = HR_BOUND_ZERO,
                      .radius = HR_BOUND_INFINITE};
    hr_scaled sum = {0, 0};
    for (size_t i = 0; i < count; i++) {
        const hr_scaled from_first = i ? hr_difference(&at[i], at) : (hr_scaled){0, 0};
        const hr_scaled back = {-at[i].weight.mantissa, at[i].weight.exponent};
        sum = hr_scaled_add(hr_scaled_add(sum, from_first), back);
        group.spread = hr_bound_max(group.spread, hr_bound_of(from_first));
        group.mass = hr_bound_add(group.mass, at[i].weight_bound);
    }
    group.spread = hr_bound_times(group.spread, 1 + 4 * HR_UNIT); /* a difference errs by 3u */
    const hr_scaled mean = hr_scaled_make(sum.mantissa / (double)count, sum.exponent);
    group.centred = count == 1 || hr_bound_less(hr_bound_of_lower(mean), group.spread);
    if (group.centred)
        group.offset = mean;
    group.reach = hr_bound_add(hr_bound_add(hr_bound_of(group.offset), group.spread),
                               hr_bound_shift(group.mass, 1));
    return group;
}

/* Sets the cuts, which make a tree of the links, and returns the longest. Until a longer link ends
   the span of one, its second cut is the link that it hangs from. */
static uint32_t find_cuts(hr_node *at, size_t count)
{
    uint32_t open = 0, below = 0;
    for (uint32_t i = 1; i <= count; i++) {
        for (below = 0; open != 0 && (i == count || hr_bound_less(at[open].link, at[i].link));) {
            const uint32_t above = at[open].cut[1];
            at[open].cut[1] = below;
            below = open;
            open = above;
        }
        if (i < count) {
            at[i].cut[0] = below;
            at[i].cut[1] = open;
            open = i;
        }
    }
    return below;
}

/* The groups that wait to be looked at are stacked from the end of the array. */
size_t hr_groups_split(hr_nodes *nodes, bool (*keep)(const hr_group *, void *), void *data,
                       hr_group *groups)
{
    size_t done = 0, top = nodes->count;
    groups[--top] = (hr_group){
        .at = nodes->at, .count = nodes->count, .cut = find_cuts(nodes->at, nodes->count)};
    while (top < nodes->count) {
        hr_node *at = groups[top].at;
        const hr_node *longest = &nodes->at[groups[top].cut];
        const size_t count = groups[top++].count, cut = (size_t)(longest - at);
        const hr_bound room = hr_nodes_apart(nodes, (size_t)(at - nodes->at), count);
        if (count == 1 || hr_bound_less(hr_bound_shift(longest->link, 1), room)) {
            const hr_group group = describe(nodes, at, count, room);
            if (count == 1 || keep(&group, data)) {
                groups[done++] = group;
                continue;
            }
        }
        groups[--top] = (hr_group){.at = at + cut, .count = count - cut, .cut = longest->cut[1]};
        groups[--top] = (hr_group){.at = at, .count = cut, .cut = longest->cut[0]};
    }
    return done;
}

/* The larger part of a difference stands for its modulus, which saves a square root. The room
   between 4/3 and 1.34 covers all rounding. */
static double sigma_of(const hr_group *group)
{
    const hr_node *b = group->at, *end = group->nodes->at + group->nodes->count;
    double sum = 0;
    for (const hr_node *other = group->nodes->at; other < end; other++) {
        if ((size_t)(other - b) < group->count)
            continue;
        const hr_scaled d = hr_difference(b, other);
        sum += hr_bound_aligned(other->weight_bound, d.exponent) /
               hr_max(fabs(creal(d.mantissa)), fabs(cimag(d.mantissa)));
    }
    return 1.34 * sum;
}

static void prove(size_t index, void *groups)
{
    hr_group *group = (hr_group *)groups + index;
    const hr_mp_range range = hr_mp_enter();
    const double sigma = hr_group_is_isolated(group) ? sigma_of(group) : (double)INFINITY;
    hr_mp_leave(range);
    if (sigma <= 0.5)
        group->radius = group->count > 1
                            ? group->reach
                            : hr_bound_add(group->at->weight_error,
                                           hr_bound_times(group->at->weight_bound, 2 * sigma));
}

hr_status hr_groups_prove(hr_nodes *nodes, hr_group *groups, size_t count)
{
    return hr_run_for_each(nodes->run, HR_RAISING, count, HR_PAIR_WORK * (double)nodes->count,
                           prove, groups);
}
