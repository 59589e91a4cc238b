/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The frame of a panel: its ranges, ticks and labels, and the map from values to the page. */
#ifndef HROOTS_PLOT_AXES_H
#define HROOTS_PLOT_AXES_H

#include "plot/canvas.h"
#include "plot/chart.h"
#include "plot/ticks.h"

typedef struct {
    const chart_panel *panel;
    box frame;
    scale x, y;
    tick_list x_ticks, y_ticks;
    double left, right, above, below; /* the room that the labels take around the frame */
} axes;

/* Chooses everything but the frame's corner. A plane that stands `alone` and is wide and flat
   takes less than the height offered. */
void axes_plan(axes *view, canvas *page, const chart_panel *panel, double width, double height,
               bool alone);

/* The place of a point on the page. False if the scales have none for it. */
bool axes_place(const axes *view, double x, double y, double *across, double *down);
bool axes_contain(const axes *view, double across, double down);

/* A line across the frame, added to the path. */
void axes_rule(const axes *view, canvas *page, double value, bool vertical);

/* What lies under the data, and what lies over it. */
void axes_draw_grid(const axes *view, canvas *page);
void axes_draw_frame(const axes *view, canvas *page);

#endif
