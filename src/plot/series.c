/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plot/series.h"

#include "plot/density.h"

#include <math.h>
#include <stdio.h>

static const double marker_radius = 2.2, tag_size = 7;
static const double legend_size = 7.5, row_height = 11.5, key_gap = 4, entry_gap = 11;
static const double line_key_width = 18, marker_key_width = 7, ramp_width = 32;

/* A regular polygon, or with no corners a circle, or with two the diagonals of a square. */
typedef struct {
    colour ink;
    int corners;
    double turn;   /* of the first corner from the top, in whole turns */
    double radius; /* so that all look equally large */
} look;

/* Okabe and Ito's colours, which the colour-blind can tell apart; the shapes do that in grey. */
static const look looks[] = {
    {0x0072B2, 0, 0, 1},    {0xD55E00, 2, 0, 1},        {0x009E73, 4, 0, 1.3},
    {0xCC79A7, 3, 0, 1.3},  {0xE69F00, 4, 0.125, 1.25}, {0x56B4E9, 3, 0.5, 1.3},
    {0x000000, 5, 0, 1.15}, {0x777777, 3, 0.25, 1.3},
};

static const look *look_of(const chart_panel *panel, const chart_series *series)
{
    const size_t index = series->look > 0 ? series->look - 1 : (size_t)(series - panel->series);
    return &looks[index % (sizeof looks / sizeof looks[0])];
}

static bool has_line(const chart_series *series)
{
    return series->style != SERIES_MARKERS && series->style != SERIES_DENSITY;
}

static bool has_markers(const chart_series *series)
{
    return series->style == SERIES_MARKERS || series->style == SERIES_LINE_AND_MARKERS;
}

static pen pen_of(const chart_series *series, const look *style)
{
    if (series->style == SERIES_GUIDE) {
        return (pen){.ink = 0x707070, .width = 0.5};
    }
    return (pen){style->ink, series->style == SERIES_OUTLINE ? 0.6 : 1,
                 series->style == SERIES_DASHED};
}

/* References differ in weight, so that the legend tells them apart. */
static pen reference_pen(size_t index)
{
    static const pen pens[] = {{0x303030, 0.6, true}, {0xA0A0A0, 1.2, true}, {0x8C510A, 0.9, true}};
    return pens[index % (sizeof pens / sizeof pens[0])];
}

/* ---- Data ---- */

static void draw_marker(canvas *page, const look *style, double x, double y, double size)
{
    const double radius = marker_radius * style->radius * size;
    if (style->corners == 0) {
        canvas_circle(page, x, y, radius);
    } else if (style->corners == 2) {
        canvas_move(page, x - radius, y - radius);
        canvas_line(page, x + radius, y + radius);
        canvas_move(page, x - radius, y + radius);
        canvas_line(page, x + radius, y - radius);
    } else {
        for (int k = 0; k < style->corners; k++) {
            const double angle = 2 * M_PI * (style->turn + (double)k / style->corners);
            canvas_line(page, x + radius * sin(angle), y - radius * cos(angle));
        }
        canvas_close(page);
    }
    canvas_stroke(page, (pen){.ink = style->ink, .width = 0.9 * sqrt(size)});
}

static void draw_markers(const axes *view, canvas *page, const chart_series *series)
{
    const double size = series->marker_size > 0 ? series->marker_size : 1;
    for (size_t i = 0; i < series->count; i++) {
        double x;
        double y;
        if (!axes_place(view, series->x[i], series->y[i], &x, &y) || !axes_contain(view, x, y)) {
            continue;
        }
        draw_marker(page, look_of(view->panel, series), x, y, size);
        if (series->tags != NULL && series->tags[i] > 0) {
            char tag[24];
            snprintf(tag, sizeof tag, "%zu", series->tags[i]);
            const double offset = marker_radius * size + 1;
            const bool fits =
                axes_contain(view, x + offset + canvas_text_width(page, tag, tag_size), y);
            canvas_text(page, fits ? x + offset : x - offset, y - offset, tag,
                        (lettering){.size = tag_size, .anchor = fits ? 0 : 1});
        }
    }
}

static void draw_line(const axes *view, canvas *page, const chart_series *series)
{
    bool joined = false;
    canvas_clip(page, view->frame);
    for (size_t i = 0; i < series->count; i++) {
        double x;
        double y;
        const bool placed = axes_place(view, series->x[i], series->y[i], &x, &y);
        if (placed) {
            (joined ? canvas_line : canvas_move)(page, x, y);
        }
        joined = placed;
    }
    canvas_stroke(page, pen_of(series, look_of(view->panel, series)));
    canvas_unclip(page);
}

void series_draw_all(const axes *view, canvas *page)
{
    const chart_panel *panel = view->panel;
    for (size_t i = 0; i < panel->reference_count; i++) {
        axes_rule(view, page, panel->references[i].value, panel->references[i].vertical);
        canvas_stroke(page, reference_pen(i));
    }
    for (size_t i = 0; i < panel->series_count; i++) {
        const chart_series *series = &panel->series[i];
        if (series->style == SERIES_DENSITY) {
            density_draw(view, page, series, look_of(panel, series)->ink);
        }
        if (has_line(series)) {
            draw_line(view, page, series);
        }
        if (has_markers(series)) {
            draw_markers(view, page, series);
        }
    }
}

/* ---- The legend ---- */

/* Entries are set as words are. The same pass measures and, when `visible`, draws. */
typedef struct {
    const axes *view;
    canvas *page;
    bool visible;
    size_t rows;
    double used; /* of the last row */
    double x, y; /* where the latest entry's key begins, and the height of its middle */
} legend;

static void write_entry(const legend *flow, double offset, const char *text, double size)
{
    if (flow->visible) {
        canvas_text(flow->page, flow->x + offset, flow->y + 0.36 * size, text,
                    (lettering){.size = size});
    }
}

/* Makes room for a key and writes its label, smaller if a whole row is too short for it. */
static void add_entry(legend *flow, double key_width, const char *label)
{
    const box frame = flow->view->frame;
    const double room = frame.width - key_width - key_gap;
    const double text_width = canvas_text_width(flow->page, label, legend_size);
    if (flow->rows == 0 || flow->used + text_width > room) {
        flow->rows++;
        flow->used = 0;
    }
    flow->x = frame.left + flow->used;
    flow->y =
        frame.top + frame.height + flow->view->below + ((double)flow->rows - 0.4) * row_height;
    flow->used += key_width + key_gap + text_width + entry_gap;
    write_entry(flow, key_width + key_gap, label, legend_size * room / fmax(room, text_width));
}

static void draw_line_key(const legend *flow, pen with)
{
    canvas_move(flow->page, flow->x, flow->y);
    canvas_line(flow->page, flow->x + line_key_width, flow->y);
    canvas_stroke(flow->page, with);
}

/* "1 [ramp] 250 overlapping LABEL" */
static void add_density_entry(legend *flow, const chart_series *series, colour ink)
{
    const size_t peak = density_peak(flow->view, flow->page, series);
    char label[160];
    snprintf(label, sizeof label, "%s overlapping %s", with_commas(peak > 1 ? peak : 1).text,
             series->label);
    const double start = canvas_text_width(flow->page, "1", legend_size) + key_gap;
    add_entry(flow, start + ramp_width, label);
    write_entry(flow, 0, "1", legend_size);
    for (int step = 0; flow->visible && step < ramp_width; step += 2) {
        canvas_box(flow->page, (box){flow->x + start + step, flow->y - 3, ramp_width - step, 6});
        canvas_fill(flow->page, density_shade(ink, peak > 1 ? step / (ramp_width - 2) : 0));
    }
}

static void add_series_entry(legend *flow, const chart_series *series)
{
    const look *style = look_of(flow->view->panel, series);
    if (series->style == SERIES_DENSITY) {
        add_density_entry(flow, series, style->ink);
        return;
    }
    const double key_width = has_line(series) ? line_key_width : marker_key_width;
    add_entry(flow, key_width, series->label);
    if (flow->visible && has_line(series)) {
        draw_line_key(flow, pen_of(series, style));
    }
    if (flow->visible && has_markers(series)) {
        draw_marker(flow->page, style, flow->x + key_width / 2, flow->y, 1);
    }
}

static size_t set_legend(const axes *view, canvas *page, bool visible)
{
    const chart_panel *panel = view->panel;
    legend flow = {.view = view, .page = page, .visible = visible};
    for (size_t i = 0; i < panel->series_count; i++) {
        if (panel->series[i].label != NULL) {
            add_series_entry(&flow, &panel->series[i]);
        }
    }
    for (size_t i = 0; i < panel->reference_count; i++) {
        if (panel->references[i].label != NULL) {
            add_entry(&flow, line_key_width, panel->references[i].label);
            if (visible) {
                draw_line_key(&flow, reference_pen(i));
            }
        }
    }
    if (panel->note != NULL) {
        add_entry(&flow, -key_gap, panel->note);
    }
    return flow.rows;
}

double legend_height(const axes *view, canvas *page)
{
    return (double)set_legend(view, page, false) * row_height;
}

void legend_draw(const axes *view, canvas *page)
{
    set_legend(view, page, true);
}
