/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The ways to look at zeros: which suit a set, and what each one's axes show. */
#ifndef HROOTS_PLOT_VIEWS_H
#define HROOTS_PLOT_VIEWS_H

#include "plot/chart.h"
#include "plot/zeros.h"

typedef enum {
    VIEW_AUTO,
    VIEW_PLANE,  /* with the origin and the unit circle */
    VIEW_DETAIL, /* the plane, fitted to the zeros alone */
    VIEW_CIRCLE, /* N ln|z| against the angle */
    VIEW_MODULUS /* |z| on a log scale against the angle */
} view_kind;

enum { MOST_VIEWS = 2 };

typedef struct {
    view_kind kind;
    chart_panel panel; /* without series. Both axes have their range set. */
    double gain;       /* in the last two kinds, a linear y axis shows gain * ln|z| */
} zero_view;

/* "auto", "plane", ...; NULL past the last. */
const char *view_name(size_t index);

/* Returns the number of views. A radius above 0 is the half width of VIEW_PLANE. */
size_t views_choose(zero_view views[MOST_VIEWS], const zero_set *set, view_kind wanted,
                    double radius);

bool view_shows_circle(const zero_view *view);

/* False if the zero lies outside the view's frame. */
bool view_place(const zero_view *view, const zero *item, double *x, double *y);

#endif
