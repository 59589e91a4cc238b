/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A round weighs the nodes, and then does the first of these that applies: restart the clusters,
   move the nodes that are still travelling, give the simple roots their digits, or finish. */
#include "roots/secular/secular.h"

#include <stdlib.h>

#include "base/memory.h"
#include "roots/secular/round.h"

/* A node whose weight is this many bits below its gap has found a simple root. */
#define SETTLED_BITS 36

/* The next weight gains this many bits by itself, so a node that lacks no more than that needs no
   Newton's iteration. */
#define WEIGHT_GAIN 24

/* A round gains at least about 53 / k bits on k roots. No known input takes a tenth of this. */
#define MOST_ROUNDS(nodes) (1000 + 20 * (nodes))

#define DISCS_BETWEEN_LOOKS 256

/* Just within where hr_nearest_usable puts a guess that is out of range. */
#define FAR_BITS 945

/* Each takes a node, its digits in binary and in decimal, and its share of the work arrays. */
double hr_secular_memory(size_t count, size_t digits)
{
    return (2 * (double)sizeof(hr_node) + hr_bits_for(digits)) * (double)count;
}

/* Makes each entry of the set a known disc or a node. */
static hr_status share_out(hr_nodes *nodes, const hr_root_set *set)
{
    hr_status status = HR_OK;
    nodes->stored = set->stored;
    for (size_t i = 0; status == HR_OK && i < set->count + set->guesses; i++) {
        const hr_disc disc = set->at[i];
        if (i % DISCS_BETWEEN_LOOKS == 0 && !hr_run_continues(nodes->run, HR_RAISING, 0))
            status = hr_stopped(nodes->run);
        else if (hr_set_meets(set, i, hr_digits_at(nodes, hr_set_centre(set, i))))
            nodes->known.at[nodes->known.count++] = disc;
        else
            status = hr_nodes_add(nodes, disc.centre, i < set->count && hr_set_is_pair(set, disc));
    }
    return status;
}

static int by_modulus(const void *left, const void *right)
{
    return hr_compare(((const hr_node *)left)->log_modulus, ((const hr_node *)right)->log_modulus);
}

/* No guess in doubles is near a root beyond their range. Those at either end of it start on the
   polygon's farthest circles, and so do all the nodes unless the guesses are near. */
static hr_status start_on_circles(hr_nodes *nodes, const hr_rounded *p, bool near)
{
    double *log_radii = hr_rounded_radii(p);
    if (!log_radii)
        return HR_ENOMEM;
    if (!near)
        hr_nodes_on_circles(nodes->at, nodes->count, NULL, log_radii);
    size_t inner = 0, outer = 0;
    for (size_t i = 0; near && i < nodes->count; i++) {
        inner += nodes->at[i].log_modulus < -FAR_BITS;
        outer += nodes->at[i].log_modulus > FAR_BITS;
    }
    if (inner + outer > 0) {
        qsort(nodes->at, nodes->count, sizeof *nodes->at, by_modulus);
        hr_nodes_on_circles(nodes->at, inner, NULL, log_radii);
        hr_nodes_on_circles(nodes->at + nodes->count - outer, outer, NULL,
                            log_radii + p->degree - outer);
    }
    free(log_radii);
    return HR_OK;
}

hr_status hr_secular_start(hr_nodes *nodes, const hr_rounded *p, const hr_root_set *set, bool near)
{
    const size_t digits = nodes->run->options.digits;
    size_t count = set->guesses;
    for (size_t i = 0; i < set->count; i++)
        if (!hr_set_meets(set, i, digits))
            count += 1 + hr_set_is_pair(set, set->at[i]);
    if (!hr_run_continues(nodes->run, HR_RAISING, 0))
        return hr_stopped(nodes->run);
    if (!hr_memory_allows(hr_secular_memory(count, digits)))
        return HR_ENOMEM;
    const hr_mp_range range = hr_mp_enter();
    hr_status status = hr_set_init(&nodes->known, set->count, set->mirrored, nodes->run);
    nodes->known.condition = set->condition;
    if (status == HR_OK)
        status = hr_precise_init(&nodes->p, p->source, p->zeros);
    hr_root_set better = {0};
    if (status == HR_OK)
        status = hr_start_afresh(nodes, set, p->fits, &better, &near);
    set = better.guesses > 0 ? &better : set;
    if (status == HR_OK)
        status = share_out(nodes, set);
    if (status == HR_OK && (!near || !p->fits))
        status = start_on_circles(nodes, p, near);
    hr_mp_leave(range);
    hr_set_clear(&better);
    return status;
}

/* Whether the disc that a group may prove is as small as is wanted. */
static bool is_tight(const hr_group *group)
{
    return !hr_bound_less(hr_group_aim(group), group->reach);
}

/* A group that has a disc of some size, and whose parts would not have smaller ones. */
static bool is_whole(const hr_group *group, void *unused)
{
    (void)unused;
    return is_tight(group) || (hr_group_is_unresolved(group) && hr_group_is_isolated(group));
}

static hr_status keep_best_so_far(hr_nodes *nodes, hr_group *groups, hr_root_set *set)
{
    const size_t count = hr_groups_split(nodes, is_whole, NULL, groups);
    const hr_status status = hr_groups_prove(nodes, groups, count);
    return status == HR_OK ? hr_answer_update(set, nodes, groups, count) : status;
}

typedef struct {
    hr_status status;
    bool any;
} restarts;

static bool is_tight_or_restarts(const hr_group *group, void *data)
{
    restarts *made = data;
    if (is_tight(group) || made->status != HR_OK)
        return true;
    bool moved = false;
    made->status = hr_restart(group, &moved);
    made->any |= moved;
    return moved || made->status != HR_OK;
}

static bool mark_travelling(const hr_group *groups, size_t count)
{
    bool any = false;
    for (const hr_group *group = groups; group < groups + count; group++) {
        group->at->travelling =
            group->count == 1 &&
            hr_bound_less(hr_bound_shift(group->gap, -SETTLED_BITS), group->at->weight_bound);
        any |= group->at->travelling;
    }
    return any;
}

static hr_descent descent_of(const hr_group *single)
{
    return (hr_descent){.multiplicity = 1,
                        .log_slope = hr_scaled_log2(single->at->denominator),
                        .log_room = hr_bound_log2(single->gap),
                        .log_distance = hr_bound_log2(hr_bound_min(single->radius, single->reach)),
                        .log_goal = hr_bound_log2(hr_group_aim(single)) - 2};
}

static void sharpen(size_t index, void *singles)
{
    const hr_mp_range range = hr_mp_enter();
    const hr_group *single = (const hr_group *)singles + index;
    hr_node *node = single->at;
    const hr_descent descent = descent_of(single);
    const bool real = hr_bound_is_finite(single->radius) && hr_group_side(single) == HR_ON_AXIS;
    hr_offset_point(node->z, node->z, single->offset, descent.log_distance - 8);
    if (real) /* A real node takes half the products to evaluate at. */
        mpfr_set_zero(mpc_imagref(node->z), 1);
    if (descent.log_distance > descent.log_goal + WEIGHT_GAIN)
        (void)hr_newton(&single->nodes->p, descent, node->z, single->nodes->run);
    hr_node_move(node, node->z, (hr_scaled){0, 0}, descent.log_goal - 4);
    hr_mp_leave(range);
}

/* Takes groups of one node. */
static hr_status sharpen_all(hr_nodes *nodes, hr_group *singles, size_t count)
{
    double highest = 0;
    for (size_t g = 0; g < count; g++)
        highest = hr_max(highest, hr_newton_precision(&nodes->p, descent_of(&singles[g]),
                                                      singles[g].at->log_modulus));
    const hr_status status = hr_precise_prepare(&nodes->p, highest);
    const double work = 4 * hr_precise_work(&nodes->p, highest);
    return status == HR_OK ? hr_run_for_each(nodes->run, HR_RAISING, count, work, sharpen, singles)
                           : status;
}

/* Moves some nodes, or finds that all have their bits and puts their discs in the set. Only then do
   they stay weighed. */
static hr_status move_or_finish(hr_nodes *nodes, hr_group *groups, hr_root_set *set)
{
    nodes->weighed = false;
    restarts made = {HR_OK, false};
    const size_t count = hr_groups_split(nodes, is_tight_or_restarts, &made, groups);
    if (made.status != HR_OK || made.any)
        return made.status;
    if (mark_travelling(groups, count))
        return hr_secular_aberth(nodes);
    const hr_status status = hr_groups_prove(nodes, groups, count);
    if (status != HR_OK)
        return status;
    size_t coarse = 0;
    for (size_t g = 0; g < count; g++)
        if (groups[g].count == 1 && hr_bound_less(hr_group_aim(&groups[g]), groups[g].radius))
            groups[coarse++] = groups[g];
    nodes->weighed = coarse == 0;
    return coarse ? sharpen_all(nodes, groups, coarse)
                  : hr_answer_update(set, nodes, groups, count);
}

/* The last round that is allowed moves nothing. */
static hr_status round_of(hr_nodes *nodes, hr_root_set *set)
{
    const bool fresh = !nodes->weighed;
    hr_status status = fresh ? hr_weigh(nodes) : HR_OK;
    hr_group *groups = malloc(nodes->count * sizeof *groups);
    if (status == HR_OK && !groups)
        status = HR_ENOMEM;
    nodes->weighed = true;
    const bool last = ++nodes->rounds > MOST_ROUNDS(nodes->count);
    if (status == HR_OK && fresh && (last || nodes->run->options.time_limit > 0))
        status = keep_best_so_far(nodes, groups, set);
    if (status == HR_OK && !last)
        status = move_or_finish(nodes, groups, set);
    free(groups);
    return status;
}

hr_status hr_secular_raise(hr_nodes *nodes, double bits, hr_root_set *set)
{
    if (nodes->count == 0)
        return HR_OK;
    const hr_mp_range range = hr_mp_enter();
    nodes->bits = bits;
    hr_status status = round_of(nodes, set);
    while (status == HR_OK && !nodes->weighed)
        status = round_of(nodes, set);
    hr_mp_leave(range);
    return status;
}
