/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Aberth's iteration closes on a cluster of k roots by only 53 / k bits a round. A restart finds
   the cluster's centre by Newton's iteration, and puts the nodes on the circles that the Newton
   polygon of the Taylor coefficients there gives. */

#include <stdatomic.h>
#include <stdlib.h>

#include "prepare/polygon.h"
#include "roots/secular/round.h"

/* The roots lie within twice the polygon's largest radius. Asking for this much less than the
   spread makes every restart a true contraction, so restarts cannot cycle. */
#define CONTRACTION_BITS 4

/* Nodes on a circle about a multiple root prove a disc of five times its radius. */
#define BITS_BELOW_AIM 4

/* A restart goes at most twice as deep as the group is, and this much more. A cluster may resolve
   long before the digits that are wanted, and k times as many would be wasted on it. */
#define FIRST_DEPTH 96

#define GUARD_BITS 8

/* For so few roots, the greatest depth costs no more than the way there. */
#define FEW 8

/* Among so many nodes, a restart costs as much as its nodes do in this many rounds. */
#define MANY_NODES 64
#define ROUNDS_A_RESTART 6

typedef struct {
    hr_nodes *nodes;
    hr_descent descent;
    mpc_t centre;
    double log_spread;   /* of the nodes as they are */
    double log_radius;   /* at which the Taylor coefficients are to be right */
    double *height;      /* log2 of their moduli */
    atomic_bool refused; /* the roots are no cluster, or not enough smaller than the spread */
} cluster;

/* Many nodes share their rounds and are evaluated in vectors, which a restart is not. */
static bool is_quicker_by_rounds(const hr_group *group)
{
    const double bits = hr_bound_log2(group->spread) - hr_bound_log2(hr_group_aim(group));
    return group->nodes->count >= MANY_NODES && hr_precise_is_dense(&group->nodes->p) &&
           bits * (double)group->count < ROUNDS_A_RESTART * HR_DOUBLE;
}

static bool is_worth_trying(const hr_group *group)
{
    bool refused = true;
    for (size_t i = 0; i < group->count; i++)
        refused &= group->at[i].refused <= group->count;
    /* A few nodes can stand close by chance, so a small group must stand well apart. */
    const double isolation = hr_max(0.5, 8 / (double)group->count);
    return !refused && hr_group_is_unresolved(group) && !is_quicker_by_rounds(group) &&
           !hr_bound_less(group->room, hr_bound_times(group->spread, isolation)) &&
           (group->centred || group->count == group->nodes->count);
}

/* The product over all the other roots, which is about the Taylor coefficient of order k. */
static double log_outer_product(const hr_group *group)
{
    double sum = hr_scaled_log2(group->at->denominator);
    for (size_t i = 1; i < group->count; i++)
        sum -= hr_scaled_log2(hr_difference(group->at, &group->at[i]));
    return sum;
}

static double log_centre(const cluster *c)
{
    return hr_scaled_log2(hr_mpc_scaled(c->centre));
}

static double log_tolerance_of(const cluster *c, size_t order)
{
    const size_t k = c->descent.multiplicity;
    return c->descent.log_slope + (double)(k - order) * c->log_radius - GUARD_BITS;
}

static void find_height(const cluster *c, size_t order)
{
    const hr_mp_range range = hr_mp_enter();
    mpc_t value;
    mpc_init2(value, MPFR_PREC_MIN);
    const bool done = hr_taylor_within(&c->nodes->p, order, c->centre, log_tolerance_of(c, order),
                                       value, c->nodes->run);
    c->height[order] = done ? hr_scaled_log2(hr_mpc_scaled(value)) : 0;
    mpc_clear(value);
    hr_mp_leave(range);
}

/* Refuses the cluster if the coefficient this far below order k - 1 puts a root too far out. Those
   at the top need the fewest bits, so they come first. */
static void test_height(size_t depth, void *data)
{
    cluster *c = data;
    const size_t order = c->descent.multiplicity - 1 - depth;
    if (c->refused)
        return;
    find_height(c, order);
    if (c->height[order] >
        c->descent.log_slope + (double)(depth + 1) * (c->log_spread - CONTRACTION_BITS))
        c->refused = true;
}

/* Finds the centre well enough for Taylor coefficients at this radius, and prepares for them. */
static hr_status find_centre(cluster *c, double log_radius)
{
    hr_precise *p = &c->nodes->p;
    hr_descent *d = &c->descent;
    c->log_radius = log_radius;
    d->log_goal = log_radius - log2((double)d->multiplicity) - GUARD_BITS;
    const hr_status status = hr_precise_prepare(
        p, hr_newton_precision(p, *d, hr_log_add(log_centre(c), d->log_distance)));
    c->refused = status != HR_OK || !hr_newton(p, *d, c->centre, c->nodes->run);
    if (c->refused)
        return status;
    hr_offset_point(c->centre, c->centre, (hr_scaled){0, 0}, d->log_goal); /* short is quick */
    d->log_distance = hr_min(d->log_distance, d->log_goal) + GUARD_BITS / 2.0;
    find_height(c, d->multiplicity);
    d->log_slope = c->height[d->multiplicity];
    c->refused = isinf(d->log_slope);
    const double bits = hr_precise_noise(p, 0, log_centre(c)) - log_tolerance_of(c, 0);
    return c->refused ? HR_OK : hr_precise_prepare(p, hr_whole_precision(bits));
}

static double least_log_radius(const hr_group *group, const cluster *c)
{
    const double log_modulus = hr_max(log_centre(c), c->log_spread - 2 * GUARD_BITS);
    const double log_aim = hr_min(log_modulus - hr_group_bits(group),
                                  hr_bound_log2(group->room) - HR_ISOLATION_BITS - 1);
    const double log_deepest =
        log_modulus - 2 * hr_max(log_modulus - c->log_spread, 0) - FIRST_DEPTH;
    return hr_min(hr_max(log_aim - BITS_BELOW_AIM, log_deepest),
                  c->log_spread - CONTRACTION_BITS - 1);
}

/* The polygon lies above the chord between its ends, so no coefficient need be right at a smaller
   radius than the chord's. Each bit of depth costs k bits of precision, so the depth is doubled
   until the value at the centre stands out from its error. */
static hr_status deepen(const hr_group *group, cluster *c, bool *resolved)
{
    const size_t k = group->count;
    hr_status status = HR_OK;
    for (bool last = false; status == HR_OK && !c->refused && !last && !*resolved;) {
        const double log_chord = (c->height[0] - c->descent.log_slope) / (double)k;
        const double log_least = least_log_radius(group, c);
        const double log_deeper = k > FEW ? 2 * c->log_radius - c->log_spread : log_least;
        *resolved = log_chord >= c->log_radius;
        last = log_deeper <= log_least;
        if (*resolved)
            c->log_radius = log_chord;
        else
            status = find_centre(c, hr_max(log_deeper, log_least));
        if (status == HR_OK && !last && !*resolved)
            test_height(k - 1, c);
    }
    return status;
}

/* Unless the cluster is refused, leaves log2 of the new nodes' radii in c->height. Two coefficients
   at a low precision refuse most groups that are no cluster. */
static hr_status find_radii(const hr_group *group, cluster *c)
{
    const size_t k = group->count;
    hr_status status = find_centre(c, c->log_spread - CONTRACTION_BITS);
    if (status == HR_OK)
        test_height(1, c);
    if (status == HR_OK && k > 2)
        test_height(k - 1, c);
    bool resolved = false;
    if (status == HR_OK)
        status = deepen(group, c, &resolved);
    if (status == HR_OK && !c->refused)
        status = hr_run_for_each(c->nodes->run, HR_RAISING, k,
                                 hr_precise_work(&c->nodes->p, (double)c->nodes->p.precision),
                                 test_height, c);
    if (status != HR_OK || c->refused)
        return status;
    c->height[0] = hr_max(c->height[0], c->height[k] + (double)k * c->log_radius);
    status = hr_polygon_radii(c->height, k);
    const double log_least = resolved ? least_log_radius(group, c) : c->log_radius;
    for (size_t i = 0; i < k; i++)
        c->height[i] = hr_max(c->height[i], log_least);
    return status;
}

hr_status hr_restart(const hr_group *group, bool *moved)
{
    if (!is_worth_trying(group))
        return HR_OK;
    if (!hr_run_continues(group->nodes->run, HR_RAISING, 0))
        return hr_stopped(group->nodes->run);
    const double log_spread = hr_bound_log2(group->spread);
    cluster c = {
        .nodes = group->nodes,
        .descent = {.multiplicity = group->count,
                    .log_slope = log_outer_product(group),
                    .log_room = hr_min(hr_bound_log2(group->room), log_spread + FIRST_DEPTH),
                    .log_distance = log_spread},
        .log_spread = log_spread,
        .height = malloc((group->count + 1) * sizeof *c.height)};
    if (!c.height)
        return HR_ENOMEM;
    mpc_init2(c.centre, MPFR_PREC_MIN);
    hr_offset_point(c.centre, group->at->z, group->offset, log_spread - 53);
    const hr_status status = find_radii(group, &c);
    if (status == HR_OK && !c.refused) {
        hr_nodes_on_circles(group->at, group->count, c.centre, c.height);
        *moved = true;
    }
    for (size_t i = 0; c.refused && i < group->count; i++)
        group->at[i].refused = group->count;
    mpc_clear(c.centre);
    free(c.height);
    return status;
}
