/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plot/views.h"

#include <math.h>

/* A frame shows at least this share of the zeros, and the others unless they are `outlying`
   times farther out. */
static const double bulk = 0.9, outlying = 3;
static const double margin = 0.06; /* of a frame's content, at each side */

/* Zeros hug the unit circle when half lie within about a marker's width of it, and there are too
   many to follow one by one. */
static const double hugging_distance = 0.04;
enum { LEAST_HUGGING = 50 };

/* Past these ratios a plane shows the smaller zeros, or a cluster, as one blot. */
static const double widest_spread = 1000, tightest_cluster = 10;

/* Frames ignore a disc that is less than this share of its centre, as those of exact coefficients
   are. */
static const double narrowest_disc = 1e-11;

/* ln(10^290): a chart's axes, with their margins, end not far beyond. */
static const double largest_log = 290 * M_LN10;

const char *view_name(size_t index)
{
    static const char *const names[] = {[VIEW_AUTO] = "auto",
                                        [VIEW_PLANE] = "plane",
                                        [VIEW_DETAIL] = "detail",
                                        [VIEW_CIRCLE] = "circle",
                                        [VIEW_MODULUS] = "modulus"};
    return index < sizeof names / sizeof names[0] ? names[index] : NULL;
}

/* ---- How the zeros lie ---- */

/* The zeros other than 0, by modulus. */
typedef struct {
    const zero *at;
    size_t count;
    double least, most; /* ln|z|; 0 if there are none */
} moduli;

static moduli moduli_of(const zero_set *set)
{
    moduli all = {.at = set->at, .count = set->count};
    for (; all.count > 0 && isinf(all.at->log_modulus); all.count--) {
        all.at++;
    }
    if (all.count > 0) {
        all.least = all.at[0].log_modulus;
        all.most = all.at[all.count - 1].log_modulus;
    }
    return all;
}

static size_t share_of(moduli all, double share)
{
    return (size_t)ceil(share * (double)all.count);
}

/* The least d such that this share of the zeros has |ln|z|| <= d. */
static double distance_holding(moduli all, double share)
{
    if (all.count == 0) {
        return 0;
    }
    const zero *inner = all.at;
    const zero *outer = all.at + all.count - 1;
    for (size_t kept = all.count; kept > share_of(all, share); kept--) {
        if (-inner->log_modulus > outer->log_modulus) {
            inner++;
        } else {
            outer--;
        }
    }
    return fmax(-inner->log_modulus, outer->log_modulus);
}

/* The ln|z| up to which a plane is fitted to the zeros. */
static double plane_reach(moduli all)
{
    const double usual = all.count > 0 ? all.at[share_of(all, bulk) - 1].log_modulus : 0;
    return fmin(fmax(usual, 0) + log(outlying), largest_log);
}

/* ---- Frames ---- */

static double span_of(const chart_axis *axis)
{
    return axis->max - axis->min;
}

static double size_of(const chart_panel *panel)
{
    return fmax(span_of(&panel->x), span_of(&panel->y));
}

static void include(chart_axis *axis, double value)
{
    axis->min = fmin(axis->min, value);
    axis->max = fmax(axis->max, value);
}

static void widen(chart_axis *axis, double by)
{
    axis->min -= by;
    axis->max += by;
}

static chart_panel square(double re, double im, double radius)
{
    return (chart_panel){
        .x = {.label = "Re $z$", .min = re - radius, .max = re + radius},
        .y = {.label = "Im $z$", .min = im - radius, .max = im + radius},
        .is_plane = true,
    };
}

/* A disc is left out if it would shrink the zeros to a blot, unless it holds most of them. */
static double framed_radius(const zero_set *set, const zero *item, double reach)
{
    const double most = 2 * item->multiplicity > set->degree
                            ? largest_log
                            : fmin(reach + log(outlying), largest_log);
    return item->log_radius > item->log_modulus + log(narrowest_disc) && item->log_radius <= most
               ? exp(item->log_radius)
               : 0;
}

static chart_panel extended(chart_panel panel, const zero_set *set, double reach)
{
    for (size_t i = 0; i < set->count && set->at[i].log_modulus <= reach; i++) {
        const double radius = framed_radius(set, &set->at[i], reach);
        include(&panel.x, set->at[i].re - radius);
        include(&panel.x, set->at[i].re + radius);
        include(&panel.y, set->at[i].im - radius);
        include(&panel.y, set->at[i].im + radius);
    }
    return panel;
}

static chart_panel with_margins(chart_panel panel)
{
    const double by = margin * size_of(&panel);
    widen(&panel.x, by);
    widen(&panel.y, by);
    return panel;
}

/* A chart widens any other shape, and would then have room for zeros that are counted out. */
static chart_panel squared(chart_panel panel)
{
    const double size = size_of(&panel);
    widen(&panel.x, (size - span_of(&panel.x)) / 2);
    widen(&panel.y, (size - span_of(&panel.y)) / 2);
    return panel;
}

/* The least box about the zeros that a plane can show, and their discs; it may be a point. */
static chart_panel bounds_of(const zero_set *set)
{
    const bool any = set->count > 0 && set->at->log_modulus <= largest_log;
    return extended(any ? square(set->at->re, set->at->im, 0) : square(0, 0, 0), set, largest_log);
}

static chart_panel plane_panel(const zero_set *set, double radius)
{
    if (radius > 0) {
        return square(0, 0, fmin(radius, exp(largest_log)));
    }
    const moduli all = moduli_of(set);
    const chart_panel panel = with_margins(extended(square(0, 0, 1), set, plane_reach(all)));
    return all.most > plane_reach(all) ? squared(panel) : panel;
}

static chart_panel detail_panel(const zero_set *set)
{
    const chart_panel bounds = bounds_of(set);
    const double modulus = hypot(bounds.x.min, bounds.y.min);
    chart_panel panel = size_of(&bounds) > 0
                            ? with_margins(bounds)
                            : square(bounds.x.min, bounds.y.min, modulus > 0 ? modulus / 2 : 1);
    panel.title = "Detail";
    return panel;
}

static const chart_axis angle_axis = {
    .label = "arg $z$ / π", .min = -1.05, .max = 1.05, .tick_step = 0.5};

/* Random zeros have N ln|z| of order 1, so a narrower frame would only magnify rounding. */
static zero_view circle_view(const zero_set *set)
{
    const moduli all = moduli_of(set);
    const double usual = distance_holding(all, bulk);
    const double farthest = distance_holding(all, 1);
    const double gain = (double)set->degree;
    const double height =
        (1 + margin) * fmax(1, gain * (farthest <= outlying * usual ? farthest : usual));
    const chart_panel panel = {
        .title = "Near the unit circle",
        .x = angle_axis,
        .y = {.label = "$N$ ln |$z$|", .min = -height, .max = height},
    };
    return (zero_view){VIEW_CIRCLE, panel, gain};
}

static zero_view modulus_view(const zero_set *set)
{
    const moduli all = moduli_of(set);
    chart_axis y = {.label = "log_{10} |$z$|", .min = all.least / M_LN10, .max = all.most / M_LN10};
    include(&y, 0);
    widen(&y, margin * fmax(1, span_of(&y)));
    if (fmax(-all.least, all.most) * (1 + 2 * margin) <= largest_log) {
        y = (chart_axis){
            .label = "|$z$|", .log = true, .min = pow(10, y.min), .max = pow(10, y.max)};
    }
    return (zero_view){VIEW_MODULUS, {.title = "By modulus", .x = angle_axis, .y = y}, 1 / M_LN10};
}

static zero_view view_of(const zero_set *set, view_kind kind, double radius)
{
    switch (kind) {
    case VIEW_CIRCLE:
        return circle_view(set);
    case VIEW_MODULUS:
        return modulus_view(set);
    case VIEW_DETAIL:
        return (zero_view){.kind = VIEW_DETAIL, .panel = detail_panel(set)};
    default:
        return (zero_view){.kind = VIEW_PLANE, .panel = plane_panel(set, radius)};
    }
}

/* ---- The choice ---- */

/* The view that shows what the plane hides; VIEW_PLANE if that is nothing. */
static view_kind companion(const zero_set *set)
{
    const moduli all = moduli_of(set);
    if (all.count >= LEAST_HUGGING && distance_holding(all, 0.5) < hugging_distance) {
        return VIEW_CIRCLE;
    }
    if (all.most - all.least > log(widest_spread) || all.most > plane_reach(all) ||
        all.least < -largest_log) {
        return VIEW_MODULUS;
    }
    const chart_panel bounds = bounds_of(set);
    const chart_panel plane = plane_panel(set, 0);
    if (size_of(&bounds) > 0) {
        return tightest_cluster * size_of(&bounds) < size_of(&plane) ? VIEW_DETAIL : VIEW_PLANE;
    }
    return all.most < -log(tightest_cluster) ? VIEW_MODULUS : VIEW_PLANE;
}

size_t views_choose(zero_view views[MOST_VIEWS], const zero_set *set, view_kind wanted,
                    double radius)
{
    const view_kind last = wanted == VIEW_AUTO ? companion(set) : wanted;
    size_t count = 0;
    if (wanted == VIEW_AUTO && last != VIEW_PLANE &&
        (radius > 0 || set->at->log_modulus <= largest_log)) {
        views[count++] = view_of(set, VIEW_PLANE, radius);
    }
    views[count++] = view_of(set, last, radius);
    return count;
}

/* A detail does not: under its magnification a polygon would pass beside zeros on the circle. */
bool view_shows_circle(const zero_view *view)
{
    const double size = size_of(&view->panel);
    return view->kind == VIEW_PLANE ? size > M_SQRT2 && size < widest_spread
                                    : view->kind != VIEW_DETAIL;
}

static bool holds(const chart_axis *axis, double value)
{
    return value >= axis->min && value <= axis->max;
}

bool view_place(const zero_view *view, const zero *item, double *x, double *y)
{
    const chart_panel *panel = &view->panel;
    if (panel->is_plane) {
        *x = item->re;
        *y = item->im;
    } else {
        *x = item->angle / M_PI;
        *y = panel->y.log ? exp(item->log_modulus) : view->gain * item->log_modulus;
    }
    return holds(&panel->x, *x) && holds(&panel->y, *y);
}
