/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "config.h"

#include "plot/response.h"

#include "cli/message.h"
#include "plot/chart.h"

#include <math.h>
#include <stdlib.h>

enum { OMEGA, MAGNITUDE, PHASE, DELAY, COLUMNS };

/* A longer curve is drawn by the lowest and the highest point of each stretch. */
enum { MOST_STRETCHES = 2000, MOST_POINTS = 2 * MOST_STRETCHES, FEW_POINTS = 32 };

/* A zero on the circle would take the magnitude's axis down to the rounding. */
#define DEEPEST_DECIBELS 280

/* Beside a zero near the circle the group delay has a spike of any height. If the axis is many
   times shorter without this share of the points at each end, it leaves them out. */
#define SPIKE_SHARE 0.01
#define SPIKE_RATIO 4

static double value_at(const hr_list *rows, size_t row, size_t column)
{
    double re = NAN;
    double im = 0;
    if (column == MAGNITUDE) {
        (void)hr_list_get_log(rows, (row * COLUMNS) + column, &re, &im);
        return 20 * re / M_LN10;
    }
    (void)hr_list_get(rows, (row * COLUMNS) + column, &re, &im);
    return column == OMEGA ? re / M_PI : re;
}

typedef struct {
    double x[MOST_POINTS], y[MOST_POINTS];
    size_t count;
} curve;

static void trace(const hr_list *rows, size_t column, curve *made)
{
    const size_t count = hr_list_length(rows) / COLUMNS;
    const size_t stride = (count + MOST_STRETCHES - 1) / MOST_STRETCHES;
    for (size_t first = 0; first < count; first += stride) {
        size_t at[2] = {first, first};
        double ends[2] = {INFINITY, -INFINITY};
        for (size_t row = first; row < count && row < first + stride; row++) {
            const double y = value_at(rows, row, column);
            at[0] = y < ends[0] ? row : at[0];
            at[1] = y > ends[1] ? row : at[1];
            ends[0] = fmin(ends[0], y);
            ends[1] = fmax(ends[1], y);
        }
        for (size_t i = 0; i < (at[0] == at[1] ? 1U : 2U); i++) {
            const size_t row = at[at[0] < at[1] ? i : 1 - i];
            made->x[made->count] = value_at(rows, row, OMEGA);
            made->y[made->count++] = value_at(rows, row, column);
        }
    }
}

static void drop_rounding(curve *magnitude)
{
    double peak = -INFINITY;
    for (size_t i = 0; i < magnitude->count; i++) {
        peak = fmax(peak, magnitude->y[i]);
    }
    for (size_t i = 0; i < magnitude->count; i++) {
        magnitude->y[i] = magnitude->y[i] < peak - DEEPEST_DECIBELS ? (double)NAN : magnitude->y[i];
    }
}

static int compare_doubles(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* A constant delay, which rounding blurs, gets an axis a sample each way. */
static chart_axis delay_axis(const curve *delay, double *sorted)
{
    for (size_t i = 0; i < delay->count; i++) {
        sorted[i] = delay->y[i];
    }
    qsort(sorted, delay->count, sizeof *sorted, compare_doubles);
    const size_t last = delay->count - 1;
    const size_t cut = (size_t)(SPIKE_SHARE * (double)last);
    const double span = fmax(sorted[last - cut] - sorted[cut], 1);
    chart_axis axis = {.label = "Group delay (samples)"};
    if (sorted[last] - sorted[0] > SPIKE_RATIO * span || span == 1) {
        axis.min = sorted[cut] - (span / 2);
        axis.max = sorted[last - cut] + (span / 2);
    }
    return axis;
}

bool plot_response(const hr_list *rows, bool whole, const picture *file)
{
    curve *curves = calloc(COLUMNS, sizeof *curves);
    if (curves == NULL) {
        return OUT_OF_MEMORY(NULL);
    }
    chart_series series[COLUMNS];
    chart_panel panels[COLUMNS];
    for (size_t column = MAGNITUDE; column < COLUMNS; column++) {
        curve *c = &curves[column];
        trace(rows, column, c);
        series[column] =
            (chart_series){NULL, c->x, c->y, c->count,
                           .style = c->count > FEW_POINTS ? SERIES_LINE : SERIES_LINE_AND_MARKERS};
        panels[column] = (chart_panel){.x = {"$\u03c9$ / \u03c0", .min = 0, .max = whole ? 2 : 1},
                                       .series = &series[column],
                                       .series_count = 1};
    }
    drop_rounding(&curves[MAGNITUDE]);
    panels[MAGNITUDE].y.label = "Magnitude (dB)";
    panels[PHASE].y.label = "Unwrapped phase (radians)";
    panels[DELAY].y = delay_axis(&curves[DELAY], curves[OMEGA].y);
    const bool ok =
        chart_write(&(chart){"Frequency response", NULL, &panels[MAGNITUDE], COLUMNS - 1}, file);
    free(curves);
    return ok;
}
