/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "verify/nearest.h"

#include <stdlib.h>

#include "base/memory.h"

#define AXES 3
#define LEAF_SIZE 8

/* The sites under one small node. */
#define BESIDE 64

/* Where 0 lies: below the logarithm of any number, whose binary exponent has 32 bits. */
#define HEIGHT_OF_ZERO (-0x1p33)

/* A coordinate errs by under 8u (1 + |height|), and a distance has six of them. */
#define BLUR (64 * HR_UNIT)

/* A node of many sites is cut across the longest side of a sample. A few stray roots would have it
   cut along a ring, and every search would then enter both halves. */
#define LEAST_SAMPLED 256
#define SAMPLES 16

/* A number has D digits of the centres within this share of t = 10^-D: e^(0.9 t) - 1 < t. */
#define STRIDE 0.9

struct hr_site {
    double at[AXES];
    size_t index;
};

struct hr_box {
    double low[AXES], high[AXES];
};

static hr_site site_of(hr_scaled z, size_t index)
{
    const double modulus = hr_abs(z.mantissa);
    if (modulus == 0)
        return (hr_site){{0, 0, HEIGHT_OF_ZERO}, index};
    return (hr_site){{creal(z.mantissa) / modulus, cimag(z.mantissa) / modulus,
                      log(modulus) + M_LN2 * (double)z.exponent},
                     index};
}

/* ---- Building ---- */

/* Hoare's selection: no site before `middle` ends up above any from there on. The pivots come
   from Knuth's congruential generator, since the sites arrive in a regular order. */
static void split_at(hr_site *sites, size_t count, ptrdiff_t middle, size_t axis)
{
    uint64_t state = count;
    for (ptrdiff_t low = 0, high = (ptrdiff_t)count - 1; low < high;) {
        state = state * UINT64_C(6364136223846793005) + 1;
        const uint64_t offset = (state >> 32) * (uint64_t)(high - low + 1) >> 32;
        const double pivot = sites[low + (ptrdiff_t)offset].at[axis];
        ptrdiff_t i = low, j = high;
        while (i <= j) {
            while (sites[i].at[axis] < pivot)
                i++;
            while (sites[j].at[axis] > pivot)
                j--;
            if (i <= j) {
                const hr_site moved = sites[i];
                sites[i++] = sites[j];
                sites[j--] = moved;
            }
        }
        low = j < middle ? i : low;
        high = middle < i ? j : high;
    }
}

static hr_box box_around(const hr_site *sites, size_t count, size_t step)
{
    hr_box box = {{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
    for (size_t i = step / 2; i < count; i += step)
        for (size_t axis = 0; axis < AXES; axis++) {
            box.low[axis] = hr_min(box.low[axis], sites[i].at[axis]);
            box.high[axis] = hr_max(box.high[axis], sites[i].at[axis]);
        }
    return box;
}

static size_t longest_side(const hr_box *box)
{
    size_t longest = 0;
    for (size_t axis = 1; axis < AXES; axis++)
        if (box->high[axis] - box->low[axis] > box->high[longest] - box->low[longest])
            longest = axis;
    return longest;
}

static void place_disc(size_t index, void *data)
{
    const hr_tree *tree = data;
    hr_exact_disc disc = hr_trial_disc(tree->trial, index);
    const hr_list centre = hr_exact_centre(&disc);
    tree->sites[index] = site_of(hr_list_scaled(&centre, 0), index);
}

static void build_node(size_t k, void *data)
{
    const hr_tree *tree = data;
    const size_t width = tree->width;
    const size_t all = tree->trial->truth->count, span = tree->leaves / width * LEAF_SIZE;
    const size_t first = hr_min_size(k * span, all), count = hr_min_size(span, all - first);
    hr_box *box = &tree->boxes[width + k];
    *box = box_around(tree->sites + first, count, count < LEAST_SAMPLED ? 1 : count / SAMPLES);
    if (width < tree->leaves && count > span / 2)
        split_at(tree->sites + first, count, (ptrdiff_t)span / 2, longest_side(box));
}

/* The box of a sample need not hold all the sites, but that of the children's boxes does. */
static void join_boxes(const hr_tree *tree)
{
    for (size_t node = tree->leaves - 1; node > 0; node--) {
        const hr_box *children = &tree->boxes[2 * node];
        for (size_t axis = 0; axis < AXES; axis++) {
            tree->boxes[node].low[axis] = hr_min(children[0].low[axis], children[1].low[axis]);
            tree->boxes[node].high[axis] = hr_max(children[0].high[axis], children[1].high[axis]);
        }
    }
}

hr_status hr_tree_init(hr_tree *tree, const hr_trial *trial, hr_run *run)
{
    const size_t count = trial->truth->count;
    *tree = (hr_tree){.trial = trial, .leaves = 1};
    while (tree->leaves * LEAF_SIZE < count)
        tree->leaves *= 2;
    tree->sites = hr_allocate(count + 1, sizeof *tree->sites);
    tree->position = hr_allocate(count + 1, sizeof *tree->position);
    tree->boxes = hr_allocate(2 * tree->leaves, sizeof *tree->boxes);
    if (!tree->sites || !tree->position || !tree->boxes)
        return HR_ENOMEM;
    hr_status status = hr_run_for_each(run, "match", count, 100, place_disc, tree);
    for (tree->width = 1; status == HR_OK && tree->width <= tree->leaves; tree->width *= 2)
        status = hr_run_for_each(run, "match", tree->width,
                                 30 * (double)count / (double)tree->width, build_node, tree);
    if (status != HR_OK)
        return status;
    join_boxes(tree);
    for (size_t i = 0; i < count; i++)
        tree->position[tree->sites[i].index] = i;
    return HR_OK;
}

void hr_tree_clear(hr_tree *tree)
{
    free(tree->sites);
    free(tree->position);
    free(tree->boxes);
}

/* ---- Pools ---- */

static size_t leaf_of(const hr_tree *tree, size_t disc)
{
    return tree->leaves + tree->position[disc] / LEAF_SIZE;
}

size_t hr_tree_regions(const hr_tree *tree, size_t discs)
{
    size_t regions = tree->leaves;
    while (regions > 1 && tree->leaves / regions * LEAF_SIZE < discs)
        regions /= 2;
    return regions;
}

size_t hr_region_of(const hr_tree *tree, size_t regions, size_t disc)
{
    return tree->position[disc] / (tree->leaves / regions * LEAF_SIZE);
}

/* The nodes above the regions are not kept up to date, so they are counted again. */
void hr_pool_divide(hr_pool *pool, size_t regions)
{
    for (size_t node = pool->regions - 1; node > 0; node--)
        pool->in_node[node] =
            (size_t)(pool->in_node[2 * node] > 0) + (pool->in_node[2 * node + 1] > 0);
    pool->regions = regions;
}

/* A leaf counts its seats, and a node above it its children that have any. */
void hr_pool_fill(hr_pool *pool, const hr_tree *tree)
{
    memset(pool->in_node, 0, 2 * tree->leaves * sizeof *pool->in_node);
    for (size_t disc = 0; disc < tree->trial->truth->count; disc++) {
        pool->in_disc[disc] = tree->trial->truth->at[disc].multiplicity;
        pool->in_node[leaf_of(tree, disc)] += pool->in_disc[disc];
    }
    pool->regions = tree->leaves;
    hr_pool_divide(pool, 1);
}

void hr_pool_take(hr_pool *pool, const hr_tree *tree, size_t disc)
{
    pool->in_disc[disc]--;
    size_t node = leaf_of(tree, disc);
    while (--pool->in_node[node] == 0 && node >= 2 * pool->regions)
        node /= 2;
}

void hr_pool_give_back(hr_pool *pool, const hr_tree *tree, size_t disc)
{
    pool->in_disc[disc]++;
    size_t node = leaf_of(tree, disc);
    while (pool->in_node[node]++ == 0 && node >= 2 * pool->regions)
        node /= 2;
}

/* ---- Searching ---- */

static double reach_of(double error)
{
    return -log1p(-error) * HR_SLACK;
}

hr_rule hr_rule_proven(double digits)
{
    return (hr_rule){hr_digits_proven, digits, reach_of(pow(10, -digits))};
}

/* With t <= 1/10 and a relative radius r <= t, e <= t + (1 + t) r < 2.2 t. */
hr_rule hr_rule_possible(double digits)
{
    return (hr_rule){hr_digits_possible, digits, reach_of(2.2 * pow(10, -digits))};
}

typedef struct {
    const hr_tree *tree;
    const hr_pool *pool;
    const hr_rule *rule;
    hr_site from; /* with the index of the number */
    double blur;  /* the error of a distance */
    double limit; /* the square of the distance beyond which nothing is of use */
    hr_neighbour best;
    const double *anchor; /* unless NULL, only discs within the stride of it count */
    double stride;        /* squared */
} search;

static double square_distance(const double *at, const double *low, const double *high)
{
    double sum = 0;
    for (size_t axis = 0; axis < AXES; axis++) {
        const double gap = hr_max(hr_max(low[axis] - at[axis], at[axis] - high[axis]), 0);
        sum += gap * gap;
    }
    return sum;
}

static bool is_in_stride(const search *s, const double *low, const double *high)
{
    return !s->anchor || square_distance(s->anchor, low, high) <= s->stride;
}

/* Inside the blur the coordinates cannot tell which disc is nearer, and the exact numbers do. */
static void consider(search *s, size_t disc, double distance)
{
    const hr_trial *trial = s->tree->trial;
    const size_t root = s->from.index;
    if (s->best.disc != HR_NONE && s->best.distance == 0 &&
        hr_log_distance(trial, root, disc) >= hr_log_distance(trial, root, s->best.disc))
        return;
    s->best.tried++;
    if (s->rule && s->rule->measure(trial, root, disc) < s->rule->digits)
        return;
    s->best.disc = disc;
    s->best.distance = hr_max(distance - s->blur, 0);
    const double limit = s->best.distance * HR_NEARER + s->blur;
    s->limit = limit * limit;
}

static void search_leaf(search *s, size_t leaf)
{
    const size_t end = hr_min_size((leaf + 1) * LEAF_SIZE, s->tree->trial->truth->count);
    for (size_t i = leaf * LEAF_SIZE; i < end; i++) {
        const hr_site *site = &s->tree->sites[i];
        const double square = square_distance(s->from.at, site->at, site->at);
        if (square <= s->limit && s->pool->in_disc[site->index] > 0 &&
            is_in_stride(s, site->at, site->at))
            consider(s, site->index, sqrt(square));
    }
}

static void search_node(search *s, size_t node)
{
    if (node >= s->tree->leaves) {
        search_leaf(s, node - s->tree->leaves);
        return;
    }
    const hr_box *boxes = &s->tree->boxes[2 * node];
    const double square[2] = {square_distance(s->from.at, boxes[0].low, boxes[0].high),
                              square_distance(s->from.at, boxes[1].low, boxes[1].high)};
    for (size_t turn = 0, child = square[1] < square[0]; turn < 2; turn++, child ^= 1)
        if (square[child] <= s->limit && s->pool->in_node[2 * node + child] > 0 &&
            is_in_stride(s, boxes[child].low, boxes[child].high))
            search_node(s, 2 * node + child);
}

static search search_from(const hr_tree *tree, const hr_pool *pool, const hr_rule *rule,
                          size_t root)
{
    const hr_site from = site_of(hr_list_scaled(tree->trial->given, root), root);
    const double blur = BLUR * (1 + fabs(from.at[2]));
    const double reach = rule ? rule->reach + blur : (double)INFINITY;
    return (search){tree, pool, rule, from, blur, reach * reach, .best = {HR_NONE, INFINITY, 0}};
}

hr_neighbour hr_nearest(const hr_tree *tree, const hr_pool *pool, const hr_rule *rule, size_t root)
{
    search s = search_from(tree, pool, rule, root);
    search_node(&s, 1);
    return s.best;
}

static double square_stride(const hr_rule *rule)
{
    return STRIDE * STRIDE * pow(100, -rule->digits);
}

hr_neighbour hr_towards(const hr_tree *tree, const hr_pool *pool, const hr_rule *rule, size_t root,
                        size_t target)
{
    search plain = search_from(tree, pool, rule, root), aimed = plain;
    memcpy(aimed.from.at, tree->sites[tree->position[target]].at, sizeof aimed.from.at);
    aimed.anchor = plain.from.at;
    aimed.stride = square_stride(rule);
    aimed.limit = INFINITY;
    search_node(&aimed, 1);
    if (aimed.best.disc != HR_NONE)
        return aimed.best;
    plain.best.tried = aimed.best.tried + 1;
    search_node(&plain, 1);
    return plain.best;
}

/* Every other region lies under a sibling of this one or of a node above it. */
size_t hr_nearest_in(const hr_tree *tree, const hr_pool *pool, const hr_rule *rule, double reach,
                     size_t root, size_t region)
{
    const size_t top = pool->regions + region;
    if (pool->in_node[top] == 0)
        return HR_NONE;
    search s = search_from(tree, pool, NULL, root);
    s.limit = rule ? square_stride(rule) : reach * reach;
    for (size_t node = top; node > 1; node /= 2) {
        const hr_box *other = &tree->boxes[node ^ 1];
        const double gap = sqrt(square_distance(s.from.at, other->low, other->high)) - 2 * s.blur;
        s.limit = hr_min(s.limit, gap > 0 ? gap * gap / (HR_NEARER * HR_NEARER) : -1);
    }
    search_node(&s, top);
    const size_t disc = s.best.disc;
    return disc == HR_NONE || !rule || rule->measure(tree->trial, root, disc) >= rule->digits
               ? disc
               : HR_NONE;
}

size_t hr_nearly_as_near(const hr_tree *tree, const hr_pool *pool, size_t root, size_t disc)
{
    const search s = search_from(tree, pool, NULL, root);
    const double *at = tree->sites[tree->position[disc]].at;
    const double limit = square_distance(s.from.at, at, at) / (HR_NEARER * HR_NEARER);
    const size_t first = tree->position[disc] / BESIDE * BESIDE;
    for (size_t i = first; i < hr_min_size(first + BESIDE, tree->trial->truth->count); i++) {
        const hr_site *site = &tree->sites[i];
        if (pool->in_disc[site->index] > 0 &&
            square_distance(s.from.at, site->at, site->at) <= limit)
            return site->index;
    }
    return HR_NONE;
}

/* The discs within the limit, counted until there are two. */
static size_t count_near(const search *s, size_t node)
{
    const hr_tree *tree = s->tree;
    if (square_distance(s->from.at, tree->boxes[node].low, tree->boxes[node].high) > s->limit)
        return 0;
    if (node < tree->leaves) {
        const size_t left = count_near(s, 2 * node);
        return left > 1 ? left : left + count_near(s, 2 * node + 1);
    }
    const size_t first = (node - tree->leaves) * LEAF_SIZE;
    size_t count = 0;
    for (size_t i = first; i < hr_min_size(first + LEAF_SIZE, tree->trial->truth->count); i++)
        count += square_distance(s->from.at, tree->sites[i].at, tree->sites[i].at) <= s->limit;
    return count;
}

bool hr_is_crowded(const hr_tree *tree, const hr_rule *rule, double times, size_t root)
{
    search s = search_from(tree, NULL, rule, root);
    s.limit *= times * times;
    return count_near(&s, 1) > 1;
}
