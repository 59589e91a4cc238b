/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A figure of one to four panels, described as data. A member left zero takes its default.

   Text is UTF-8 and may be NULL. In it, 10^{-3} is a superscript, a_{k} a subscript, $z$ italic,
   and a backslash makes the next character plain. */
#ifndef HROOTS_PLOT_CHART_H
#define HROOTS_PLOT_CHART_H

#include "plot/picture.h"

enum { CHART_MOST_PANELS = 4 };

typedef enum {
    SERIES_LINE_AND_MARKERS,
    SERIES_LINE,
    SERIES_MARKERS,
    SERIES_DASHED,  /* a curve from theory */
    SERIES_GUIDE,   /* a thin grey curve that is no data */
    SERIES_OUTLINE, /* a thin curve in the colour of its look */
    SERIES_DENSITY  /* a raster of dots, darker where they overlap: any count, in a small file */
} series_style;

/* A point with a NaN, an infinity, or on a log axis a value <= 0, leaves a gap. */
typedef struct {
    const char *label; /* for the legend */
    const double *x;
    const double *y;
    size_t count;
    series_style style;
    size_t look;        /* colour and marker, 1 to 8; by default the series' place in its panel */
    double marker_size; /* as a multiple of the usual size */
    const size_t *tags; /* a number to write beside each marker, unless it is 0 */
} chart_series;

/* A dashed line across the panel, at y = value or, if vertical, at x = value. */
typedef struct {
    const char *label;
    double value;
    bool vertical;
} chart_reference;

typedef struct {
    const char *label;
    bool log;
    double min, max;  /* unless min < max, the axis fits the data and the references */
    double tick_step; /* linear axes only */
} chart_axis;

/* The legend stands below the panel, where it covers nothing. */
typedef struct {
    const char *title;
    chart_axis x, y;
    const chart_series *series;
    size_t series_count;
    const chart_reference *references;
    size_t reference_count;
    bool is_plane;    /* linear axes of one scale, with lines through the origin */
    const char *note; /* one line, after the legend */
} chart_panel;

typedef struct {
    const char *title;
    const char *note; /* small print at the foot; \n starts a line */
    const chart_panel *panels;
    size_t panel_count;
} chart;

/* Writes the file whole or not at all, and reports any failure. */
bool chart_write(const chart *figure, const picture *file);

#endif
