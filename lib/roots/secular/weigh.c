/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The weights of the nodes, with bounds on their errors. */
#include "roots/secular/round.h"

#include <stdatomic.h>
#include <stdlib.h>

#include "base/memory.h"
#include "poly/batch.h"

/* A known root is left to stand in a product only while its disc is this small against its distance
   from every node. */
#define CROWDING 0x1p-16

/* A weight is right to this many bits of the node's gap, or of the last place of the node if that
   is smaller; but no further than this many bits below the radius that is wanted. */
#define WEIGHT_BITS 40
#define BITS_BELOW_AIM 4

/* A value is computed with bits to spare, so that it still serves when other nodes move. */
#define SPARE_BITS 10

/* The loop over known roots compares squares of distances, which need no square root. Such a square
   is not yet a bound: it errs by 8u either way, and its mantissa is not normalised. */
static inline hr_bound square_of(hr_scaled difference)
{
    return (hr_bound){hr_norm(difference.mantissa), 2 * difference.exponent};
}

static inline bool is_shorter(hr_bound a, hr_bound b)
{
    return a.exponent == b.exponent ? a.mantissa < b.mantissa : hr_bound_less(a, b);
}

/* At most this share of the distance. */
static hr_bound distance_from(hr_bound square, double share)
{
    return hr_bound_make(sqrt(square.mantissa) * share / HR_SLACK, square.exponent / 2);
}

/* As hr_aligned gives it, but quickly for the usual sizes. */
static inline hr_scaled_twofold aligned_centre(double complex z)
{
    return hr_abs1(z) > 0x1p-60 && hr_abs1(z) < 0x1p60 ? (hr_scaled_twofold){{z, 0}, 0}
                                                       : hr_aligned(hr_scaled_make(z, 0));
}

static inline hr_scaled difference_from(const hr_node *node, double complex centre)
{
    return hr_aligned_difference(node->at, aligned_centre(centre));
}

/* A disc's cover against its distance from a node. */
static inline double share_of(double cover, hr_scaled difference)
{
    return hr_ldexp(cover, -difference.exponent) / hr_abs(difference.mantissa);
}

/* Returns false if the disc crowds the node. */
static inline bool take_known(hr_node *node, double complex centre, double cover)
{
    const hr_scaled difference = difference_from(node, centre);
    const double share = share_of(cover, difference);
    hr_multiply_in(&node->factor, difference);
    node->doubt += share;
    if (is_shorter(square_of(difference), node->clearance))
        node->clearance = square_of(difference);
    return share <= CROWDING;
}

typedef struct {
    hr_nodes *nodes;
    atomic_bool *crowding; /* for each known disc */
} placing;

/* A cover is at least 2u of its centre, so a disc that does not crowd the node is far enough away
   for the difference to be within 3u. */
static void place(size_t index, void *data)
{
    const placing *job = data;
    const hr_nodes *nodes = job->nodes;
    hr_node *node = &nodes->at[index];
    if (node->placed)
        return;
    node->digits = hr_digits_at(nodes, hr_scaled_high(node->at));
    node->factor = hr_list_scaled(nodes->p.source, nodes->p.source->length - 1);
    node->doubt = 0;
    node->clearance = HR_BOUND_INFINITE;
    for (size_t j = 0; j < nodes->known.count; j++) {
        const hr_disc disc = nodes->known.at[j];
        const double cover = hr_disc_cover(disc);
        if (!take_known(node, disc.centre, cover) ||
            (hr_set_is_pair(&nodes->known, disc) && !take_known(node, conj(disc.centre), cover)))
            job->crowding[j] = true;
        /* A stored disc and its mirror image are two entries, which must become nodes together. */
        if (disc.slot && nodes->known.mirrored &&
            !(share_of(cover, difference_from(node, conj(disc.centre))) <= CROWDING))
            job->crowding[j] = true;
    }
    node->doubt = expm1(node->doubt * HR_SLACK);
    node->clearance = distance_from(node->clearance, 1 - CROWDING);
    node->placed = true;
}

/* A known root that crowds a node becomes a node itself, and all are then placed again. */
static hr_status place_all(hr_nodes *nodes)
{
    hr_root_set *known = &nodes->known;
    placing job = {nodes, calloc(known->count + 1, sizeof *job.crowding)};
    hr_status status = job.crowding ? HR_OK : HR_ENOMEM;
    for (size_t before = HR_NONE; status == HR_OK && before != known->count;) {
        before = known->count;
        status = hr_run_for_each(nodes->run, HR_RAISING, nodes->count,
                                 HR_PAIR_WORK * (double)before, place, &job);
        known->count = 0;
        for (size_t j = 0; status == HR_OK && j < before; j++) {
            const hr_disc disc = known->at[j];
            if (atomic_exchange(&job.crowding[j], false))
                status = hr_nodes_add(nodes, disc.centre, hr_set_is_pair(known, disc));
            else
                known->at[known->count++] = disc;
        }
        for (size_t i = 0; known->count < before && i < nodes->count; i++)
            nodes->at[i].placed = false;
    }
    free(job.crowding);
    return status;
}

static hr_status link_all(hr_nodes *nodes)
{
    hr_status status = HR_OK;
    for (bool distinct = false; status == HR_OK && !distinct;) {
        status = place_all(nodes);
        if (status == HR_OK)
            status = hr_link(nodes, &distinct);
    }
    return status;
}

/* The error that a node's value may have. */
static double log_tolerance_of(const hr_nodes *nodes, const hr_node *node)
{
    const double log_useful =
        hr_max(node->log_modulus - nodes->bits - BITS_BELOW_AIM, node->log_quantum - WEIGHT_BITS);
    return hr_min(node->log_gap - WEIGHT_BITS, log_useful) +
           hr_rough_scaled_log2(node->denominator);
}

static hr_status evaluate_all(hr_nodes *nodes)
{
    hr_wanted_value *jobs = hr_allocate(nodes->count, sizeof *jobs);
    if (!jobs)
        return HR_ENOMEM;
    size_t count = 0;
    double highest = 0;
    for (hr_node *node = nodes->at; node < nodes->at + nodes->count; node++) {
        const double log_tolerance = log_tolerance_of(nodes, node);
        if (hr_bound_log2(node->value_error) <= log_tolerance)
            continue;
        const double log_noise =
            hr_precise_noise(&nodes->p, 0, hr_bound_log2_upper(hr_bound_of(hr_node_point(node))));
        jobs[count] = (hr_wanted_value){node->z, log_noise,
                                        hr_whole_precision(log_noise - log_tolerance + SPARE_BITS),
                                        &node->value, &node->value_error};
        highest = hr_max(highest, jobs[count++].precision);
    }
    hr_status status = hr_precise_prepare(&nodes->p, highest);
    if (status == HR_OK)
        status = hr_precise_values(&nodes->p, jobs, count, HR_RAISING, nodes->run);
    free(jobs);
    return status;
}

/* The true weight is (value + e) / (denominator (1 + h)), where each root adds 3u to h for its
   difference and 3u for its product, and the last steps add less than 16u. */
static void set_weight(hr_node *node, size_t degree)
{
    const hr_scaled denominator =
        hr_scaled_make(node->denominator.mantissa, node->denominator.exponent);
    node->weight = hr_scaled_make(hr_div(node->value.mantissa, denominator.mantissa),
                                  node->value.exponent - denominator.exponent);
    const hr_bound size = hr_bound_of(node->weight);
    const double h = (node->doubt + (6 * (double)degree + 16) * HR_UNIT) * HR_SLACK;
    const hr_bound error = hr_bound_add(
        hr_bound_times(size, h), hr_bound_div(node->value_error, hr_bound_of_lower(denominator)));
    node->weight_error = h < 0.5 ? hr_bound_times(error, 1 / (1 - h)) : HR_BOUND_INFINITE;
    node->weight_bound = hr_bound_add(size, node->weight_error);
}

hr_status hr_weigh(hr_nodes *nodes)
{
    hr_status status = link_all(nodes);
    for (size_t i = 0; status == HR_OK && i < nodes->count; i++)
        nodes->at[i].log_gap =
            hr_min(hr_bound_log2(hr_nodes_apart(nodes, i, 1)), nodes->at[i].log_modulus);
    if (status == HR_OK)
        status = evaluate_all(nodes);
    for (size_t i = 0; status == HR_OK && i < nodes->count; i++)
        set_weight(&nodes->at[i], nodes->p.degree);
    return status;
}
