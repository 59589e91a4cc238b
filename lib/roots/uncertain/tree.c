/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The sites are sorted by their exponent and then along a Z-shaped curve, and a branch is split at
   the highest bit in which its keys differ. No bound depends on how good that order is. */
#include "roots/uncertain/tree.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/sort.h"

#define LEAF_SITES 16

/* A key fits in a double: 12 bits of exponent, and 20 bits of each part. */
#define PART_BITS 20
#define OCTAVES 4096

typedef struct {
    uint64_t key;
    size_t index;
} entry;

static double key_of(const void *e)
{
    return (double)((const entry *)e)->key;
}

/* The bits of a part between -1 and 1, with a zero after each. */
static uint64_t spread_bits(double part)
{
    static const uint64_t masks[] = {0x0000ffff0000ffff, 0x00ff00ff00ff00ff, 0x0f0f0f0f0f0f0f0f,
                                     0x3333333333333333, 0x5555555555555555};
    uint64_t bits = (uint64_t)hr_min((part + 1) * (1 << (PART_BITS - 1)), (1 << PART_BITS) - 1);
    for (unsigned i = 0; i < 5; i++)
        bits = (bits | bits << (16U >> i)) & masks[i];
    return bits;
}

static hr_status sort_entries(entry *at, const hr_root_set *set)
{
    const int64_t middle = hr_set_centre(set, set->count / 4).exponent;
    for (size_t i = 0; i < set->count; i++) {
        const hr_scaled given = hr_set_centre(set, i);
        const hr_scaled z = hr_scaled_make(given.mantissa, given.exponent);
        const double octave = z.mantissa == 0 ? 0 : (double)(z.exponent - middle) + OCTAVES / 2.0;
        at[i] = (entry){(uint64_t)hr_min(hr_max(octave, 0), OCTAVES - 1) << 2 * PART_BITS |
                            spread_bits(cimag(z.mantissa)) << 1 | spread_bits(creal(z.mantissa)),
                        i};
    }
    return hr_sort(at, set->count, sizeof *at, key_of);
}

static size_t split_of(const entry *at, size_t first, size_t end)
{
    const uint64_t differing = at[first].key ^ at[end - 1].key;
    if (differing == 0)
        return (first + end) / 2;
    const uint64_t bit = UINT64_C(1) << (63 - __builtin_clzll(differing));
    size_t high = end - 1;
    while (first + 1 < high)
        *(at[(first + high) / 2].key & bit ? &high : &first) = (first + high) / 2;
    return high;
}

/* ---- Discs and moments, from the leaves up ---- */

/* A site or a half of a branch. */
typedef struct {
    const hr_point *centre;
    hr_bound radius, blur;
    double complex offset; /* from the branch's centre, in its radius */
} part;

/* The middle of the box about the parts. */
static hr_point middle_of(const part *parts, size_t count)
{
    int64_t top = HR_ZERO_EXPONENT;
    for (size_t i = 0; i < count; i++)
        top = parts[i].centre->at.exponent > top ? parts[i].centre->at.exponent : top;
    double low[2] = {INFINITY, INFINITY}, high[2] = {-INFINITY, -INFINITY};
    for (size_t i = 0; i < count; i++) {
        const hr_scaled_twofold at = parts[i].centre->at;
        const double complex z = hr_cldexp(at.mantissa.hi, at.exponent - top);
        const double radius = hr_bound_aligned(parts[i].radius, top);
        for (size_t axis = 0; axis < 2; axis++) {
            low[axis] = hr_min(low[axis], (axis ? cimag(z) : creal(z)) - radius);
            high[axis] = hr_max(high[axis], (axis ? cimag(z) : creal(z)) + radius);
        }
    }
    /* The centre must not be so near 0 that the radius is out of range in its unit. */
    const double complex middle = hr_complex(low[0] + high[0], low[1] + high[1]) / 2;
    const double least = 0x1p-10 * (high[0] - low[0] + high[1] - low[1]);
    return hr_point_at((hr_scaled){hr_abs1(middle) < least ? least : middle, top});
}

/* The radius is at least 2^-50 of the centre, so an offset errs by less than 2^-45. */
static void enclose(hr_branch *b, part *parts, size_t count)
{
    b->centre = middle_of(parts, count);
    const int64_t unit = b->centre.at.exponent;
    b->radius = 0x1p-50 * hr_max(hr_abs1(b->centre.at.mantissa.hi), 0x1p-65);
    for (size_t i = 0; i < count; i++) {
        const hr_gap gap = hr_gap_between(parts[i].centre, &b->centre);
        const hr_bound reach = hr_bound_add(hr_gap_length(gap), parts[i].radius);
        parts[i].offset = hr_cldexp(gap.value, gap.exponent - unit);
        b->radius = hr_max(b->radius, hr_bound_aligned(reach, unit));
        b->blur = hr_max(b->blur, hr_bound_aligned(parts[i].blur, unit));
    }
    for (size_t i = 0; i < count; i++)
        parts[i].offset /= b->radius;
}

static void make_leaf(hr_branch *b, const hr_site *sites)
{
    const size_t count = b->end - b->first;
    part parts[LEAF_SITES];
    double complex power[LEAF_SITES];
    for (size_t i = 0; i < count; i++) {
        parts[i] = (part){&sites[i].centre, HR_BOUND_ZERO, sites[i].radius, 0};
        power[i] = sites[i].order;
    }
    enclose(b, parts, count);
    for (size_t k = 0; k <= HR_MOMENTS; k++) {
        for (size_t i = 0; i < count; i++) {
            b->moment[k] += power[i];
            power[i] = hr_mul(power[i], parts[i].offset);
        }
    }
}

/* The binomial theorem moves the moments of each half, by Pascal's triangle. */
static void join(hr_branch *b, const hr_branch *const halves[2])
{
    part parts[2];
    for (size_t i = 0; i < 2; i++) {
        const int64_t unit = halves[i]->centre.at.exponent;
        parts[i] = (part){&halves[i]->centre, hr_bound_make(halves[i]->radius, unit),
                          hr_bound_make(halves[i]->blur, unit), 0};
    }
    enclose(b, parts, 2);
    for (size_t i = 0; i < 2; i++) {
        const double ratio = hr_bound_aligned(parts[i].radius, b->centre.at.exponent) / b->radius;
        double complex moved[HR_MOMENTS + 1];
        double power = 1;
        for (size_t k = 0; k <= HR_MOMENTS; k++) {
            moved[k] = halves[i]->moment[k] * power;
            power *= ratio;
        }
        for (size_t pass = 0; pass < HR_MOMENTS; pass++)
            for (size_t k = HR_MOMENTS; k > pass; k--)
                moved[k] += hr_mul(moved[k - 1], parts[i].offset);
        for (size_t k = 0; k <= HR_MOMENTS; k++)
            b->moment[k] += moved[k];
    }
}

static size_t count_branches(const entry *at, size_t first, size_t end)
{
    if (end - first <= LEAF_SITES)
        return 1;
    const size_t split = split_of(at, first, end);
    return 1 + count_branches(at, first, split) + count_branches(at, split, end);
}

/* Returns the index after the branches that it has made. */
static size_t grow(hr_site_tree *tree, const entry *at, size_t index, size_t first, size_t end)
{
    hr_branch *b = &tree->branches[index];
    *b = (hr_branch){.first = first, .end = end};
    if (end - first <= LEAF_SITES) {
        make_leaf(b, tree->sites + first);
        return index + 1;
    }
    const size_t split = split_of(at, first, end);
    b->second = grow(tree, at, index + 1, first, split);
    const size_t next = grow(tree, at, b->second, split, end);
    join(b, (const hr_branch *[]){b + 1, &tree->branches[b->second]});
    return next;
}

hr_status hr_site_tree_init(hr_site_tree *tree, const hr_root_set *set, bool without_zeros,
                            hr_run *run)
{
    *tree = (hr_site_tree){.sites = hr_allocate_ready(set->count, sizeof *tree->sites, run),
                           .count = set->count,
                           .without_zeros = without_zeros};
    entry *at = hr_allocate(set->count, sizeof *at);
    hr_status status = tree->sites && at ? sort_entries(at, set) : HR_ENOMEM;
    for (size_t i = 0; status == HR_OK && i < set->count; i++) {
        const size_t index = at[i].index;
        const hr_point centre = hr_point_of(set, index);
        const bool left_out = without_zeros && centre.at.mantissa.hi == 0;
        tree->sites[i] = (hr_site){centre, hr_set_disc(set, index).radius, (uint32_t)index,
                                   left_out ? 0 : set->at[index].multiplicity};
    }
    if (status == HR_OK) {
        tree->branch_count = count_branches(at, 0, set->count);
        tree->branches = hr_allocate(tree->branch_count, sizeof *tree->branches);
        status = !tree->branches ? HR_ENOMEM : hr_run_poll(run) ? HR_OK : hr_stopped(run);
    }
    if (status == HR_OK)
        (void)grow(tree, at, 0, 0, set->count);
    free(at);
    return status;
}

void hr_site_tree_clear(hr_site_tree *tree)
{
    free(tree->branches);
    free(tree->sites);
}

/* ---- Searching ---- */

/* At most the distance to the branch's sites, less its extent. */
static hr_bound distance_to(const hr_site_tree *tree, size_t index, const hr_site_search *search)
{
    const hr_branch *b = &tree->branches[index];
    const hr_gap gap = hr_gap_between(&search->from, &b->centre);
    const double radius =
        hr_ldexp(b->radius, b->centre.at.exponent - gap.exponent) +
        (search->extents ? hr_bound_aligned(search->extents[index], gap.exponent) : 0);
    return hr_bound_make(hr_max(hr_abs(gap.value) / HR_SLACK - radius * HR_SLACK, 0), gap.exponent);
}

static void search_branch(const hr_site_tree *tree, size_t index, hr_site_search *search)
{
    const hr_branch *b = &tree->branches[index];
    if (!b->second) {
        for (size_t site = b->first; site < b->end; site++)
            search->visit(search, site);
        return;
    }
    const size_t half[2] = {index + 1, b->second};
    const hr_bound distance[2] = {distance_to(tree, half[0], search),
                                  distance_to(tree, half[1], search)};
    const size_t nearer = hr_bound_less(distance[1], distance[0]);
    for (size_t i = 0; i < 2; i++)
        if (!hr_bound_less(search->reach, distance[i ^ nearer]))
            search_branch(tree, half[i ^ nearer], search);
}

void hr_site_tree_search(const hr_site_tree *tree, hr_site_search *search)
{
    search_branch(tree, 0, search);
}

void hr_site_tree_extend(const hr_site_tree *tree, hr_bound *extents, size_t site, hr_bound extent)
{
    for (size_t index = 0;;) {
        const size_t second = tree->branches[index].second;
        extents[index] = hr_bound_max(extents[index], extent);
        if (!second)
            return;
        index = site < tree->branches[second].first ? index + 1 : second;
    }
}
