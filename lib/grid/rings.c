/* SPDX-License-Identifier: GPL-3.0-or-later */
/* At |z| = e^r, term k has the height log2 |a_k| + k r / ln 2. The Newton polygon bounds the
   heights, and is concave, so the terms near the top are one stretch, which moves up as r grows. */
#include "grid/rings.h"

#include <stdlib.h>

#include "base/memory.h"
#include "prepare/polygon.h"

/* Fujiwara's bound puts the roots within a factor 2 of the polygon's radii, which are rough. */
#define BEYOND_POLYGON 1.5

/* The first ring is off centre by this much of its width, so that no edge is a simple number. */
#define SKEW 0.0137

typedef struct {
    const double *height;
    const uint32_t *vertex;
    size_t count;
    double bits;
    size_t most_blocks;
} polygon;

static double height_at(const polygon *g, size_t k, double r)
{
    return g->height[k] + (double)k * (r / M_LN2);
}

/* The r at which the edge after this vertex is level. */
static double edge_radius(const polygon *g, size_t v)
{
    const size_t left = g->vertex[v], right = g->vertex[v + 1];
    return M_LN2 * (g->height[left] - g->height[right]) / (double)(right - left);
}

static size_t top_vertex(const polygon *g, double r)
{
    size_t low = 0, high = g->count - 1;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (edge_radius(g, middle) < r)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static double level_at(const polygon *g, double r)
{
    return height_at(g, g->vertex[top_vertex(g, r)], r) - g->bits;
}

/* The farthest term on this side of the top where the polygon is above the level. */
static size_t end_of_stretch(const polygon *g, double r, bool upward)
{
    const double level = level_at(g, r);
    size_t in = top_vertex(g, r), out = upward ? g->count - 1 : 0;
    if (height_at(g, g->vertex[out], r) >= level)
        return g->vertex[out];
    while (in + 1 != out && out + 1 != in) {
        const size_t middle = (in + out) / 2;
        *(height_at(g, g->vertex[middle], r) >= level ? &in : &out) = middle;
    }
    const double above = height_at(g, g->vertex[in], r), below = height_at(g, g->vertex[out], r);
    const double width = (double)g->vertex[out] - (double)g->vertex[in];
    return (size_t)((double)g->vertex[in] + trunc(width * (above - level) / (above - below)));
}

static double reach_of(hr_ring ring, double side)
{
    return (ring.inner + ring.outer) / 2 + side * HR_RING_REACH / (double)ring.stride;
}

static void set_stretch(const polygon *g, hr_ring *ring)
{
    ring->first = end_of_stretch(g, reach_of(*ring, -1), false);
    ring->count = end_of_stretch(g, reach_of(*ring, 1), true) + 1 - ring->first;
}

/* The widest ring whose stretch is short enough. The point r lies `share` of the way across it. */
static hr_ring widest_ring(const polygon *g, double r, double share)
{
    for (hr_ring ring = {.stride = 1};; ring.stride *= 2) {
        const double width = 2 / (double)ring.stride;
        ring.inner = r - share * width;
        ring.outer = r + (1 - share) * width;
        set_stretch(g, &ring);
        if (ring.count <= g->most_blocks * ring.stride + 1)
            return ring;
    }
}

/* The terms themselves may lie far below the polygon. */
static void trim(const polygon *g, hr_ring *ring)
{
    const double inner = reach_of(*ring, -1), outer = reach_of(*ring, 1);
    const double inner_level = level_at(g, inner), outer_level = level_at(g, outer);
    size_t last = ring->first + ring->count - 1;
    while (height_at(g, ring->first, inner) < inner_level)
        ring->first++;
    while (height_at(g, last, outer) < outer_level)
        last--;
    ring->count = last + 1 - ring->first;
    const double middle = reach_of(*ring, 0);
    const size_t top = g->vertex[top_vertex(g, middle)];
    ring->radius = exp(middle);
    ring->exponent = (int64_t)(g->height[top] + (double)(top - ring->first) * (middle / M_LN2));
}

static bool add_ring(const polygon *g, hr_ring ring, hr_rings *rings)
{
    trim(g, &ring);
    if (ring.count < 2)
        return true;
    hr_ring *grown = realloc(rings->at, (rings->count + 1) * sizeof *grown);
    if (!grown)
        return false;
    rings->at = grown;
    rings->at[rings->count++] = ring;
    return true;
}

static int from_the_inside(const void *left, const void *right)
{
    return hr_compare(((const hr_ring *)left)->inner, ((const hr_ring *)right)->inner);
}

/* From the median root's radius, outwards and then inwards. */
static bool cover(const polygon *g, size_t degree, hr_rings *rings)
{
    const double range = (HR_ROOT_RANGE + 1) * M_LN2 + BEYOND_POLYGON;
    const double inner = hr_max(edge_radius(g, 0) - BEYOND_POLYGON, -range);
    const double outer = hr_min(edge_radius(g, g->count - 2) + BEYOND_POLYGON, range);
    size_t median = 0;
    while (g->vertex[median + 1] <= degree / 2)
        median++;
    const hr_ring start =
        widest_ring(g, hr_min(hr_max(edge_radius(g, median), -range), range), 0.5 + SKEW);
    bool ok = add_ring(g, start, rings);
    for (hr_ring ring = start; ok && ring.outer < outer;) {
        ring = widest_ring(g, ring.outer, 0);
        ok = add_ring(g, ring, rings);
    }
    for (hr_ring ring = start; ok && ring.inner > inner;) {
        ring = widest_ring(g, ring.inner, 1);
        ok = add_ring(g, ring, rings);
    }
    if (rings->count > 1)
        qsort(rings->at, rings->count, sizeof *rings->at, from_the_inside);
    return ok;
}

hr_status hr_rings_plan(const hr_rounded *p, double bits, size_t most_blocks, hr_rings *rings)
{
    *rings = (hr_rings){.p = p,
                        .height = hr_allocate(p->degree + 1, sizeof *rings->height),
                        .vertex = malloc((p->degree + 1) * sizeof *rings->vertex)};
    if (!rings->height || !rings->vertex)
        return HR_ENOMEM;
    for (size_t k = 0; k <= p->degree; k++)
        rings->height[k] = hr_rounded_height(p, k);
    rings->vertices = hr_polygon_vertices(rings->height, p->degree, rings->vertex);
    const polygon g = {rings->height, rings->vertex, rings->vertices, bits, most_blocks};
    return cover(&g, p->degree, rings) ? HR_OK : HR_ENOMEM;
}

void hr_rings_clear(hr_rings *rings)
{
    free(rings->vertex);
    free(rings->height);
    free(rings->at);
}

hr_ring hr_ring_deepened(const hr_rings *rings, hr_ring ring, double bits)
{
    const polygon g = {rings->height, rings->vertex, rings->vertices, bits, 0};
    set_stretch(&g, &ring);
    trim(&g, &ring);
    return ring;
}
