/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plot/discs.h"

#include <math.h>
#include <stdlib.h>

/* A disc whose radius is less than this share of the frame would hide behind its marker. */
static const double least_share = 0.01;

/* A disc that is more than this many frames wide would need more sides than it has. */
static const double largest_share = 30;

enum { MOST_OUTLINES = 500, FEWEST_SIDES = 24, MOST_SIDES = 360 };

/* About the larger of the shares of the frame's width and height that the radius takes. */
static double share_of(const zero_view *view, const zero *item)
{
    const chart_axis *x = &view->panel.x;
    const chart_axis *y = &view->panel.y;
    if (view->panel.is_plane) {
        return exp(item->log_radius) / fmax(x->max - x->min, y->max - y->min);
    }
    const double height = y->log ? log(y->max) - log(y->min) : (y->max - y->min) / view->gain;
    const double relative = exp(fmin(item->log_radius - item->log_modulus, 0));
    return isfinite(item->log_radius) ? relative / fmin(height, 2 * M_PI) : 0;
}

/* The point of the disc's edge in this direction from its centre. */
static zero edge_of(const zero *item, double direction)
{
    const double top = fmax(item->log_modulus, item->log_radius);
    const double centre = exp(item->log_modulus - top);
    const double radius = exp(item->log_radius - top);
    const double re = (centre * cos(item->angle)) + (radius * cos(direction));
    const double im = (centre * sin(item->angle)) + (radius * sin(direction));
    return (zero){.re = item->re + (exp(item->log_radius) * cos(direction)),
                  .im = item->im + (exp(item->log_radius) * sin(direction)),
                  .log_modulus = top + log(hypot(re, im)),
                  .angle = atan2(im, re)};
}

/* 0 if the disc is not drawn. A polygon of n sides strays from its circle by 5 / n^2 of the radius.
 */
static size_t sides_of(const zero_view *view, const zero *item, double least)
{
    const double share = share_of(view, item);
    if (!(share >= least && (share <= largest_share || !view->panel.is_plane))) {
        return 0;
    }
    const size_t sides = (size_t)fmin(fmax(160 * sqrt(share), FEWEST_SIDES), MOST_SIDES);
    bool shows = false;
    for (size_t i = 0; !shows && i < sides; i++) {
        const zero point = edge_of(item, 2 * M_PI * (double)i / (double)sides);
        double x = 0;
        double y = 0;
        shows = view_place(view, &point, &x, &y);
    }
    return shows ? sides : 0;
}

/* The share from which at most MOST_OUTLINES discs are drawn. */
static double least_drawn(const zero_set *set, const zero_view *view)
{
    double least = least_share / M_SQRT2;
    for (size_t count = MOST_OUTLINES + 1; count > MOST_OUTLINES;) {
        least *= M_SQRT2;
        count = 0;
        for (size_t i = 0; count <= MOST_OUTLINES && i < set->count; i++) {
            count += sides_of(view, &set->at[i], least) > 0 ? 1 : 0;
        }
    }
    return least;
}

/* Beside an axis of angles, the outline is broken where it passes from one end to the other. */
static void trace(outlines *lines, const zero_view *view, const zero *item, size_t sides)
{
    double last_angle = NAN;
    for (size_t i = 0; i <= sides; i++) {
        const zero point = edge_of(item, 2 * M_PI * (double)i / (double)sides);
        double *x = &lines->x[lines->count];
        (void)view_place(view, &point, x, &lines->y[lines->count++]);
        *x = !view->panel.is_plane && fabs(point.angle - last_angle) > M_PI ? (double)NAN : *x;
        last_angle = point.angle;
    }
    lines->x[lines->count++] = NAN;
}

bool outlines_trace(outlines *lines, const zero_set *set, const zero_view *view)
{
    const double least = least_drawn(set, view);
    size_t room = 1;
    for (size_t i = 0; i < set->count; i++) {
        const size_t sides = sides_of(view, &set->at[i], least);
        room += sides > 0 ? sides + 2 : 0;
    }
    *lines = (outlines){calloc(room, sizeof *lines->x), calloc(room, sizeof *lines->y), 0};
    const bool ok = lines->x != NULL && lines->y != NULL;
    for (size_t i = 0; ok && lines->count + 1 < room && i < set->count; i++) {
        const size_t sides = sides_of(view, &set->at[i], least);
        if (sides > 0) {
            trace(lines, view, &set->at[i], sides);
        }
    }
    return ok;
}

void outlines_free(outlines *lines)
{
    free(lines->x);
    free(lines->y);
    *lines = (outlines){0};
}
