/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "roots/uncertain/ring.h"

#include <stdlib.h>

#define MOST_EXCESS 3

/* In a ring, the nearest root to the mean is at least the first share as far as the farthest, and
   the other roots are the second. */
#define LEAST_ROUNDNESS 0.6
#define LEAST_ROOM 2

/* The largest ring and its room reach this many spacings from a member. */
#define SPACINGS 16
#define MOST_NEIGHBOURS 128

typedef struct {
    size_t site;
    double complex offset; /* in the unit 2^exponent of the search's reach */
} neighbour;

typedef struct {
    const hr_site *sites;
    size_t count; /* of all that were found, which may be more than are kept */
    neighbour at[MOST_NEIGHBOURS];
} neighbours;

static void keep_if_near(hr_site_search *search, size_t site)
{
    neighbours *n = search->data;
    const hr_gap gap = hr_gap_between(&n->sites[site].centre, &search->from);
    if (hr_bound_less(hr_gap_length(gap), search->reach) && n->count++ < MOST_NEIGHBOURS)
        n->at[n->count - 1] =
            (neighbour){site, hr_cldexp(gap.value, gap.exponent - search->reach.exponent)};
}

static int by_distance(const void *left, const void *right)
{
    const neighbour *a = left, *b = right;
    const int order = hr_compare(hr_norm(a->offset), hr_norm(b->offset));
    return order ? order : hr_compare((double)a->site, (double)b->site);
}

/* Whether the first `count` neighbours stand in a ring about this mean. */
static bool is_ring(const neighbours *n, size_t count, double complex mean)
{
    double least = INFINITY, most = 0;
    for (size_t i = 0; i < count; i++) {
        least = hr_min(least, hr_norm(n->at[i].offset - mean));
        most = hr_max(most, hr_norm(n->at[i].offset - mean));
    }
    bool ring = least >= LEAST_ROUNDNESS * LEAST_ROUNDNESS * most;
    for (size_t i = count; ring && i < n->count; i++)
        ring = hr_norm(n->at[i].offset - mean) >= LEAST_ROOM * LEAST_ROOM * most;
    return ring;
}

size_t hr_find_ring(const hr_ensemble *ensemble, size_t site, hr_bound spacing,
                    size_t ring[HR_LARGEST_RING])
{
    neighbours n = {.sites = ensemble->tree.sites};
    hr_site_search search = {n.sites[site].centre, hr_bound_times(spacing, SPACINGS), NULL,
                             keep_if_near, &n};
    hr_site_tree_search(&ensemble->tree, &search);
    if (n.count > MOST_NEIGHBOURS)
        return 0;
    qsort(n.at, n.count, sizeof *n.at, by_distance);
    double complex sum = 0;
    for (size_t count = 1; count <= hr_min_size(n.count, HR_LARGEST_RING); count++) {
        ring[count - 1] = n.at[count - 1].site;
        sum += n.at[count - 1].offset;
        const hr_scaled mean = {sum / (double)count, search.reach.exponent};
        if (count >= 3 && is_ring(&n, count, mean.mantissa) &&
            hr_margin_at(ensemble, search.from, mean) < log(MOST_EXCESS))
            return count;
    }
    return 0;
}
