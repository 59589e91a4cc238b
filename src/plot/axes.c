/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plot/axes.h"

#include <math.h>

static const double title_size = 9, label_size = 8.5, tick_size = 7.5;
static const double tick_length = 3, gap = 3;
static const double least_tick_spacing = 24;

static const double padding = 0.05;  /* of a fitted range, at each end */
static const double flattest = 0.35; /* a plane's height over its width */

/* A range must hold some thousands of doubles for its points and ticks to be told apart, and
   differences across it must neither overflow nor be subnormal. */
static const double least_relative_span = 1e-12, least_span = 1e-303, largest_value = 1e305;

/* cairo's coordinates are 24.8 fixed point, so far points are drawn nearer: still off the page. */
static const double farthest_share = 1000;

/* ---- Ranges ---- */

static double coordinate_of(double value, bool log)
{
    if (log) {
        return value > 0 && isfinite(value) ? log10(value) : NAN;
    }
    return fabs(value) <= largest_value ? value : NAN;
}

static void include(scale *range, double value)
{
    range->low = fmin(range->low, coordinate_of(value, range->log));
    range->high = fmax(range->high, coordinate_of(value, range->log));
}

static void set_span(scale *range, double span)
{
    const double middle = (range->low + range->high) / 2;
    range->low = middle - span / 2;
    range->high = middle + span / 2;
}

static double span_of(scale range)
{
    return range.high - range.low;
}

static scale extent_of_data(const chart_panel *panel, bool is_x)
{
    scale range = {INFINITY, -INFINITY, is_x ? panel->x.log : panel->y.log};
    for (size_t s = 0; s < panel->series_count; s++) {
        const chart_series *series = &panel->series[s];
        for (size_t i = 0; i < series->count; i++) {
            include(&range, is_x ? series->x[i] : series->y[i]);
        }
    }
    for (size_t r = 0; r < panel->reference_count; r++) {
        if (panel->references[r].vertical == is_x) {
            include(&range, panel->references[r].value);
        }
    }
    return range;
}

static scale choose_range(const chart_panel *panel, bool is_x)
{
    const chart_axis *axis = is_x ? &panel->x : &panel->y;
    scale range = {coordinate_of(axis->min, axis->log), coordinate_of(axis->max, axis->log),
                   axis->log};
    if (!(range.low < range.high)) {
        range = extent_of_data(panel, is_x);
        if (range.low > range.high) {
            range.low = range.high = 0;
        }
        const double lone_span = range.log || range.low == 0 ? 2 : fabs(range.low);
        set_span(&range, range.low < range.high ? span_of(range) * (1 + 2 * padding) : lone_span);
    }
    const double size = fmax(fmax(fabs(range.low), fabs(range.high)), range.log ? 1 : 0);
    const double least = fmax(least_relative_span * size, least_span);
    if (span_of(range) < least) {
        set_span(&range, least);
    }
    return range;
}

static void equalise(axes *view, bool alone)
{
    box *frame = &view->frame;
    if (alone) {
        const double shape = fmax(flattest, span_of(view->y) / span_of(view->x));
        frame->height = fmin(frame->height, ceil(frame->width * shape));
    }
    const double unit = fmax(span_of(view->x) / frame->width, span_of(view->y) / frame->height);
    set_span(&view->x, unit * frame->width);
    set_span(&view->y, unit * frame->height);
}

/* ---- Ticks and margins ---- */

static double widest_label(canvas *page, const tick_list *ticks)
{
    double widest = 0;
    for (size_t i = 0; i < ticks->count; i++) {
        widest = fmax(widest, canvas_text_width(page, ticks->items[i].label, tick_size));
    }
    return widest;
}

static void space_ticks(tick_list *ticks, const chart_axis *axis, scale range, double share)
{
    const double least = span_of(range) * share;
    const double step = axis->tick_step > 0 ? axis->tick_step : round_step(least);
    ticks_choose(ticks, range, range.log ? least : step);
}

/* Labels side by side need more room than labels one above another. A plane has one step,
   unless it is too flat to show a scale with it. */
static void choose_ticks(axes *view, canvas *page)
{
    const chart_panel *panel = view->panel;
    space_ticks(&view->x_ticks, &panel->x, view->x, least_tick_spacing / view->frame.width);
    const double spacing = fmax(least_tick_spacing, widest_label(page, &view->x_ticks) + 3 * gap);
    space_ticks(&view->x_ticks, &panel->x, view->x, spacing / view->frame.width);
    space_ticks(&view->y_ticks, &panel->y, view->y, spacing / view->frame.height);
    if (!panel->is_plane || view->y_ticks.count < 2) {
        space_ticks(&view->y_ticks, &panel->y, view->y,
                    0.75 * least_tick_spacing / view->frame.height);
    }
}

static double room_for(const char *text, double size)
{
    return text != NULL ? size + 2 * gap : 0;
}

static double share_of(scale range, double coordinate)
{
    const double share = (coordinate - range.low) / span_of(range);
    return fmax(-farthest_share, fmin(share, farthest_share));
}

static void measure_margins(axes *view, canvas *page)
{
    const chart_panel *panel = view->panel;
    view->left = tick_length + gap + widest_label(page, &view->y_ticks) +
                 room_for(panel->y.label, label_size);
    view->right = gap;
    for (size_t i = 0; i < view->x_ticks.count; i++) {
        const tick *mark = &view->x_ticks.items[i];
        const double half = canvas_text_width(page, mark->label, tick_size) / 2;
        const double across = share_of(view->x, mark->coordinate) * view->frame.width;
        view->left = fmax(view->left, half - across);
        view->right = fmax(view->right, across + half - view->frame.width);
    }
    view->above = gap + room_for(panel->title, title_size);
    view->below = tick_length + gap + tick_size + room_for(panel->x.label, label_size);
}

void axes_plan(axes *view, canvas *page, const chart_panel *panel, double width, double height,
               bool alone)
{
    view->panel = panel;
    view->frame = (box){.width = width, .height = height};
    view->x = choose_range(panel, true);
    view->y = choose_range(panel, false);
    if (panel->is_plane) {
        equalise(view, alone);
    }
    choose_ticks(view, page);
    measure_margins(view, page);
}

/* ---- Drawing ---- */

static double across_of(const axes *view, double coordinate)
{
    return view->frame.left + share_of(view->x, coordinate) * view->frame.width;
}

static double down_of(const axes *view, double coordinate)
{
    return view->frame.top + (1 - share_of(view->y, coordinate)) * view->frame.height;
}

bool axes_place(const axes *view, double x, double y, double *across, double *down)
{
    const double u = coordinate_of(x, view->x.log);
    const double v = coordinate_of(y, view->y.log);
    *across = across_of(view, u);
    *down = down_of(view, v);
    return !isnan(u) && !isnan(v);
}

bool axes_contain(const axes *view, double across, double down)
{
    const box frame = view->frame;
    return across >= frame.left && across <= frame.left + frame.width && down >= frame.top &&
           down <= frame.top + frame.height;
}

static void rule(const axes *view, canvas *page, double coordinate, bool vertical)
{
    const box frame = view->frame;
    const scale range = vertical ? view->x : view->y;
    if (!(coordinate >= range.low && coordinate <= range.high)) {
        return;
    }
    if (vertical) {
        canvas_move(page, across_of(view, coordinate), frame.top);
        canvas_line(page, across_of(view, coordinate), frame.top + frame.height);
    } else {
        canvas_move(page, frame.left, down_of(view, coordinate));
        canvas_line(page, frame.left + frame.width, down_of(view, coordinate));
    }
}

void axes_rule(const axes *view, canvas *page, double value, bool vertical)
{
    rule(view, page, coordinate_of(value, vertical ? view->x.log : view->y.log), vertical);
}

static void rule_ticks(const axes *view, canvas *page, const tick_list *ticks, bool vertical)
{
    for (size_t i = 0; i < ticks->count; i++) {
        if (ticks->items[i].label[0] != '\0') {
            rule(view, page, ticks->items[i].coordinate, vertical);
        }
    }
}

void axes_draw_grid(const axes *view, canvas *page)
{
    rule_ticks(view, page, &view->x_ticks, true);
    rule_ticks(view, page, &view->y_ticks, false);
    canvas_stroke(page, (pen){.ink = 0xEBEBEB, .width = 0.4});
    if (view->panel->is_plane) {
        rule(view, page, 0, true);
        rule(view, page, 0, false);
        canvas_stroke(page, (pen){.ink = 0xA0A0A0, .width = 0.5});
    }
}

static double length_of(const tick *mark)
{
    return mark->label[0] != '\0' ? tick_length : tick_length / 2;
}

static void draw_labels(const axes *view, canvas *page)
{
    const box frame = view->frame;
    const double bottom = frame.top + frame.height;
    const double middle = frame.left + frame.width / 2;
    for (size_t i = 0; i < view->x_ticks.count; i++) {
        const tick *mark = &view->x_ticks.items[i];
        canvas_text(page, across_of(view, mark->coordinate), bottom + tick_length + 2 + tick_size,
                    mark->label, (lettering){.size = tick_size, .anchor = 0.5});
    }
    for (size_t i = 0; i < view->y_ticks.count; i++) {
        const tick *mark = &view->y_ticks.items[i];
        canvas_text(page, frame.left - tick_length - gap,
                    down_of(view, mark->coordinate) + 0.36 * tick_size, mark->label,
                    (lettering){.size = tick_size, .anchor = 1});
    }
    canvas_text(page, middle, bottom + view->below - gap, view->panel->x.label,
                (lettering){.size = label_size, .anchor = 0.5});
    canvas_text(page, frame.left - view->left + label_size, frame.top + frame.height / 2,
                view->panel->y.label, (lettering){label_size, 0.5, true});
    const double title_width = canvas_text_width(page, view->panel->title, title_size);
    canvas_text(page, middle, frame.top - 2 * gap, view->panel->title,
                (lettering){.size = title_size * frame.width / fmax(frame.width, title_width),
                            .anchor = 0.5});
}

void axes_draw_frame(const axes *view, canvas *page)
{
    const box frame = view->frame;
    canvas_box(page, frame);
    for (size_t i = 0; i < view->x_ticks.count; i++) {
        const tick *mark = &view->x_ticks.items[i];
        const double across = across_of(view, mark->coordinate);
        canvas_move(page, across, frame.top + frame.height);
        canvas_line(page, across, frame.top + frame.height + length_of(mark));
    }
    for (size_t i = 0; i < view->y_ticks.count; i++) {
        const tick *mark = &view->y_ticks.items[i];
        canvas_move(page, frame.left, down_of(view, mark->coordinate));
        canvas_line(page, frame.left - length_of(mark), down_of(view, mark->coordinate));
    }
    canvas_stroke(page, (pen){.ink = 0x000000, .width = 0.6});
    draw_labels(view, page);
}
