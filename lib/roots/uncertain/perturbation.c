/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "roots/uncertain/perturbation.h"

#include <stdlib.h>

#include "base/memory.h"
#include "prepare/polygon.h"

/* A chord exceeds a smooth function by an eighth of its length times the rise in slope, and any
   convex one by at most a quarter. */
#define LENGTH_TIMES_RISE 0.06

/* The terms that a sum leaves out come to less than e^-this of the largest. The table ends this far
   beyond the outermost corners of the Newton polygon, where one term is all that matters. */
#define NEGLIGIBLE 8

typedef struct {
    double *height; /* at least ln (e_k / |a_N|) */
    uint32_t *vertex;
    size_t vertices;
    double largest; /* modulus of a finite height */
} polygon;

hr_bound hr_coefficient_error(const hr_list *a, hr_uncertainty e, size_t k)
{
    const bool doubled = e.doubled_middle && 2 * k + 1 == a->length;
    return hr_bound_add(hr_bound_times(hr_bound_of(hr_list_scaled(a, k)), e.relative),
                        hr_bound_make(e.absolute, doubled));
}

/* Fujiwara's bound: twice the largest |a_k / a_N|^(1 / (N - k)). */
hr_bound hr_uncertain_root_bound(const hr_list *a, hr_uncertainty e)
{
    const size_t degree = a->length - 1;
    const hr_bound lead = hr_bound_sub_lower(hr_bound_of_lower(hr_list_scaled(a, degree)),
                                             hr_coefficient_error(a, e, degree));
    if (hr_bound_is_zero(lead))
        return HR_BOUND_INFINITE;
    double height = -(double)INFINITY;
    for (size_t k = 0; k < degree; k++) {
        const hr_bound size =
            hr_bound_add(hr_bound_of(hr_list_scaled(a, k)), hr_coefficient_error(a, e, k));
        if (!hr_bound_is_zero(size))
            height = hr_max(height,
                            hr_bound_log2_upper(hr_bound_div(size, lead)) / (double)(degree - k));
    }
    return hr_bound_times(hr_bound_exp2(height), 2 * HR_SLACK);
}

static double term_at(const polygon *g, size_t vertex, double t)
{
    return g->height[g->vertex[vertex]] + (double)g->vertex[vertex] * t;
}

static size_t top_vertex(const polygon *g, double t)
{
    size_t low = 0;
    for (size_t high = g->vertices - 1; low < high;) {
        const size_t middle = (low + high) / 2;
        if (term_at(g, middle, t) < term_at(g, middle + 1, t))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* The power on one side of a vertex beyond which the polygon's terms are below `least`. */
static size_t last_power(const polygon *g, size_t vertex, ptrdiff_t direction, double t,
                         double least)
{
    size_t next = vertex + (size_t)direction;
    for (; next < g->vertices && term_at(g, next, t) >= least; next += (size_t)direction)
        vertex = next;
    const double power = g->vertex[vertex], term = term_at(g, vertex, t);
    if (next >= g->vertices)
        return (size_t)power;
    const double share = (term - least) / (term - term_at(g, next, t));
    const double end = power + share * (g->vertex[next] - power);
    return (size_t)hr_max(direction > 0 ? hr_min(ceil(end), g->vertex[next]) : floor(end), 0);
}

/* From e^x to 1.004 e^x, for x from -700 to 700. The parabola lies above 2^f from f = 0 to 1. */
static inline double quick_exp(double x)
{
    const double height = x * M_LOG2E + 1022;
    const int64_t whole = (int64_t)height;
    const double f = height - (double)whole;
    return hr_power_of_two(whole - 1022) * (1.0035 + f * (0.6589 + f * 0.3379));
}

/* The terms that are left out get a factor e to spare, for the rounding of the polygon. */
static hr_knot knot_at(const polygon *g, size_t degree, double t)
{
    const size_t vertex = top_vertex(g, t);
    const double top = term_at(g, vertex, t), least = top - NEGLIGIBLE - log((double)degree + 1);
    const size_t last = last_power(g, vertex, 1, t, least);
    double sum = 0, moment = 0;
    for (size_t k = last_power(g, vertex, -1, t, least); k <= last; k++) {
        const double height = g->height[k] + (double)k * t;
        const double term = height < least ? 0 : quick_exp(height - top);
        sum += term;
        moment += term * (double)k;
    }
    const double rounding = 16 * HR_UNIT * (g->largest + (double)degree * fabs(t));
    return (hr_knot){t, top + log((sum + exp(1 - NEGLIGIBLE)) * HR_SLACK) + rounding, moment / sum};
}

static hr_status append(hr_perturbation *f, hr_knot knot)
{
    if (f->count == f->capacity) {
        hr_knot *grown = realloc(f->knots, (2 * f->capacity + 64) * sizeof *grown);
        if (!grown)
            return HR_ENOMEM;
        f->knots = grown;
        f->capacity = 2 * f->capacity + 64;
    }
    f->knots[f->count++] = knot;
    return HR_OK;
}

/* Appends the knots after the last one, up to `end`. */
static hr_status extend(hr_perturbation *f, const polygon *g, hr_knot end, hr_run *run)
{
    for (;;) {
        const hr_knot last = f->knots[f->count - 1];
        const double middle = (last.t + end.t) / 2;
        if ((end.t - last.t) * (end.slope - last.slope) <= LENGTH_TIMES_RISE ||
            !(last.t < middle && middle < end.t))
            return append(f, end);
        const hr_status status =
            hr_run_poll(run) ? extend(f, g, knot_at(g, f->degree, middle), run) : hr_stopped(run);
        if (status != HR_OK)
            return status;
    }
}

/* The t at which a vertex's term and the next one's are equal. */
static double corner_after(const polygon *g, size_t vertex)
{
    return (term_at(g, vertex, 0) - term_at(g, vertex + 1, 0)) /
           (g->vertex[vertex + 1] - g->vertex[vertex]);
}

static hr_status tabulate(hr_perturbation *f, const polygon *g, hr_run *run)
{
    const double first = g->vertices > 1 ? corner_after(g, 0) : 0;
    const double last = g->vertices > 1 ? corner_after(g, g->vertices - 2) : 0;
    const hr_status status = append(f, knot_at(g, f->degree, first - NEGLIGIBLE));
    return status == HR_OK ? extend(f, g, knot_at(g, f->degree, last + NEGLIGIBLE), run) : status;
}

hr_status hr_perturbation_init(hr_perturbation *f, const hr_list *a, hr_uncertainty e, size_t zeros,
                               hr_run *run)
{
    const size_t len = a->length - zeros;
    *f = (hr_perturbation){.degree = len - 1};
    polygon g = {.height = hr_allocate(len, sizeof *g.height),
                 .vertex = hr_allocate(len, sizeof *g.vertex)};
    hr_status status = HR_ENOMEM;
    if (g.height && g.vertex) {
        const hr_bound lead = hr_bound_of_lower(hr_list_scaled(a, a->length - 1));
        for (size_t k = 0; k < len; k++) {
            const hr_bound share = hr_bound_div(hr_coefficient_error(a, e, zeros + k), lead);
            const bool none = hr_bound_is_zero(share);
            g.height[k] = none ? -(double)INFINITY : M_LN2 * hr_bound_log2_upper(share);
            g.largest = none ? g.largest : hr_max(g.largest, fabs(g.height[k]));
        }
        g.vertices = hr_polygon_vertices(g.height, f->degree, g.vertex);
        status = tabulate(f, &g, run);
    }
    free(g.vertex);
    free(g.height);
    return status;
}

void hr_perturbation_clear(hr_perturbation *f)
{
    free(f->knots);
}

/* Beyond the table the slope is between 0 and the degree. */
double hr_perturbation_at(const hr_perturbation *f, double t)
{
    const hr_knot *low = f->knots, *high = low + f->count - 1;
    if (t <= low->t)
        return low->value;
    double rise = (double)f->degree * (t - high->t);
    if (t < high->t) {
        for (size_t count = f->count - 1; count > 1; count -= count / 2)
            low += low[count / 2].t <= t ? count / 2 : 0;
        high = low + 1;
        rise = (low->value - high->value) * ((high->t - t) / (high->t - low->t));
    }
    return high->value + rise + 8 * HR_UNIT * (fabs(high->value) + fabs(rise));
}
