/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plot/zero_chart.h"

#include "cli/message.h"
#include "plot/discs.h"
#include "plot/ticks.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    FULL_SIZE_MARKERS = 60, /* more are drawn smaller */
    MOST_MARKERS = 2000,    /* more become a density */
    MOST_TAGS = 40,
    CIRCLE_SIDES = 360,
    DISC_LOOK = 5, /* orange */
    LABEL_SIZE = 96
};

static const double smallest_marker = 0.3;

/* The markers of one kind, which are a stretch of each panel's arrays. */
typedef struct {
    size_t first, count;
    size_t zeros; /* by multiplicity */
    char label[LABEL_SIZE];
} group;

typedef struct {
    double *x, *y;
    outlines discs;
    chart_series series[2 + ZERO_KINDS];
    char note[2 * LABEL_SIZE];
} panel_data;

typedef struct {
    const zero_set *set;
    group groups[ZERO_KINDS];
    size_t *tags;
    double *coordinates; /* the x and y of every panel */
    double circle_x[CIRCLE_SIDES + 1], circle_y[CIRCLE_SIDES + 1];
    panel_data data[MOST_VIEWS];
    chart_panel panels[MOST_VIEWS];
    char title[LABEL_SIZE];
} drawing;

/* ---- Words ---- */

static void name_groups(drawing *work)
{
    const zero_set *set = work->set;
    const char *const names[] = {[ZERO_SIMPLE] = set->has_discs ? "simple" : "single",
                                 [ZERO_MULTIPLE] = set->has_discs ? "multiple" : "repeated",
                                 [ZERO_UNVERIFIED] = "unverified"};
    for (size_t kind = 0; kind < ZERO_KINDS; kind++) {
        group *part = &work->groups[kind];
        if (kind == ZERO_SIMPLE && part->count == set->count) {
            snprintf(part->label, sizeof part->label, "%s", set->count == 1 ? "zero" : "zeros");
        } else {
            snprintf(part->label, sizeof part->label, "%s (%s)", names[kind],
                     with_commas(part->zeros).text);
        }
    }
    if (set->degree == 0) {
        snprintf(work->title, sizeof work->title, "No zeros");
    } else {
        snprintf(work->title, sizeof work->title, "$N$ = %s zero%s", with_commas(set->degree).text,
                 set->degree == 1 ? "" : "s");
    }
}

/* A panel says what it leaves out. */
static void note_omitted(panel_data *data, size_t omitted, size_t unverified)
{
    char detail[LABEL_SIZE] = "";
    if (unverified > 0) {
        snprintf(detail, sizeof detail, " (%s unverified)", with_commas(unverified).text);
    }
    if (omitted > 0) {
        snprintf(data->note, sizeof data->note, "%s zero%s outside the frame%s",
                 with_commas(omitted).text, omitted == 1 ? "" : "s", detail);
    }
}

/* ---- Series ---- */

static void form_groups(drawing *work)
{
    for (size_t i = 0; i < work->set->count; i++) {
        const zero *item = &work->set->at[i];
        work->groups[item->kind].count++;
        work->groups[item->kind].zeros += item->multiplicity;
    }
    for (size_t kind = 1; kind < ZERO_KINDS; kind++) {
        work->groups[kind].first = work->groups[kind - 1].first + work->groups[kind - 1].count;
    }
}

static void place_zeros(const drawing *work, const zero_view *view, panel_data *data)
{
    size_t placed[ZERO_KINDS] = {0};
    size_t omitted = 0;
    size_t unverified = 0;
    for (size_t i = 0; i < work->set->count; i++) {
        const zero *item = &work->set->at[i];
        const size_t slot = work->groups[item->kind].first + placed[item->kind]++;
        work->tags[slot] = item->multiplicity > 1 ? item->multiplicity : 0;
        if (!view_place(view, item, &data->x[slot], &data->y[slot])) {
            data->x[slot] = NAN;
            omitted += item->multiplicity;
            unverified += item->kind == ZERO_UNVERIFIED ? item->multiplicity : 0;
        }
    }
    note_omitted(data, omitted, unverified);
}

static chart_series zero_series(const drawing *work, const panel_data *data, zero_kind kind)
{
    /* Blue circles, green diamonds and red crosses. */
    static const size_t looks[] = {[ZERO_SIMPLE] = 1, [ZERO_MULTIPLE] = 3, [ZERO_UNVERIFIED] = 2};
    const group *part = &work->groups[kind];
    size_t shown = 0;
    size_t tagged = 0;
    for (size_t i = part->first; i < part->first + part->count; i++) {
        if (!isnan(data->x[i])) {
            shown++;
            tagged += work->tags[i] > 0 ? 1 : 0;
        }
    }
    const double size = sqrt(FULL_SIZE_MARKERS / fmax(FULL_SIZE_MARKERS, (double)shown));
    return (chart_series){
        .label = part->label,
        .x = data->x + part->first,
        .y = data->y + part->first,
        .count = part->count,
        .style = shown > MOST_MARKERS ? SERIES_DENSITY : SERIES_MARKERS,
        .look = looks[kind],
        .marker_size = fmax(smallest_marker, size),
        .tags = tagged <= MOST_TAGS ? work->tags + part->first : NULL,
    };
}

static void trace_circle(drawing *work)
{
    for (size_t i = 0; i <= CIRCLE_SIDES; i++) {
        work->circle_x[i] = cos(2 * M_PI * (double)i / CIRCLE_SIDES);
        work->circle_y[i] = sin(2 * M_PI * (double)i / CIRCLE_SIDES);
    }
}

static chart_series unit_circle(const drawing *work, const zero_view *view)
{
    static const double ends[] = {-2, 2}, linear_level[] = {0, 0}, log_level[] = {1, 1};
    chart_series guide = {.label = "unit circle", .style = SERIES_GUIDE};
    guide.x = view->panel.is_plane ? work->circle_x : ends;
    guide.y = view->panel.is_plane ? work->circle_y : view->panel.y.log ? log_level : linear_level;
    guide.count = view->panel.is_plane ? CIRCLE_SIDES + 1 : 2;
    return guide;
}

/* The unit circle lies under the zeros, but over a density that may fill the frame. */
static void add_series(const drawing *work, const zero_view *view, panel_data *data,
                       chart_panel *panel)
{
    const bool on_top = !panel->is_plane && work->set->count > MOST_MARKERS;
    if (view_shows_circle(view) && !on_top) {
        data->series[panel->series_count++] = unit_circle(work, view);
    }
    if (data->discs.count > 0) {
        data->series[panel->series_count++] = (chart_series){.label = "discs",
                                                             .x = data->discs.x,
                                                             .y = data->discs.y,
                                                             .count = data->discs.count,
                                                             .style = SERIES_OUTLINE,
                                                             .look = DISC_LOOK};
    }
    for (size_t kind = 0; kind < ZERO_KINDS; kind++) {
        if (work->groups[kind].count > 0) {
            data->series[panel->series_count++] = zero_series(work, data, (zero_kind)kind);
        }
    }
    if (on_top) {
        data->series[panel->series_count++] = unit_circle(work, view);
    }
}

static void fill_panel(drawing *work, size_t index, const zero_view *view)
{
    panel_data *data = &work->data[index];
    data->x = work->coordinates + 2 * index * work->set->count;
    data->y = data->x + work->set->count;
    place_zeros(work, view, data);

    chart_panel *panel = &work->panels[index];
    *panel = view->panel;
    panel->title = index == 0 ? work->title : panel->title;
    panel->note = data->note[0] != '\0' ? data->note : NULL;
    panel->series = data->series;
    add_series(work, view, data, panel);
}

/* ---- The figure ---- */

static bool draw(const zero_set *set, const plot_style *style, const picture *file)
{
    zero_view views[MOST_VIEWS];
    const size_t count = views_choose(views, set, style->view, style->radius);
    size_t *tags = calloc(set->count + 1, sizeof *tags);
    double *coordinates = calloc(2 * count * set->count + 1, sizeof *coordinates);
    drawing work = {.set = set, .tags = tags, .coordinates = coordinates};
    bool ok = tags != NULL && coordinates != NULL;
    for (size_t i = 0; ok && i < count; i++) {
        ok = outlines_trace(&work.data[i].discs, set, &views[i]);
    }
    ok = ok || OUT_OF_MEMORY(file->target.name);
    if (ok) {
        form_groups(&work);
        name_groups(&work);
        trace_circle(&work);
        for (size_t i = 0; i < count; i++) {
            fill_panel(&work, i, &views[i]);
        }
        const chart figure = {.title = style->title, .panels = work.panels, .panel_count = count};
        ok = chart_write(&figure, file);
    }
    for (size_t i = 0; i < count; i++) {
        outlines_free(&work.data[i].discs);
    }
    free(tags);
    free(coordinates);
    return ok;
}

bool plot_roots(const root_file *roots, const plot_style *style, const picture *file)
{
    zero_set set;
    const bool ok =
        zeros_from_file(&set, roots) ? draw(&set, style, file) : OUT_OF_MEMORY(file->target.name);
    zeros_free(&set);
    return ok;
}

bool plot_result(const hr_result *result, const picture *file)
{
    const plot_style style = {.view = VIEW_AUTO};
    zero_set set;
    const bool ok = zeros_from_result(&set, result) ? draw(&set, &style, file)
                                                    : OUT_OF_MEMORY(file->target.name);
    zeros_free(&set);
    return ok;
}
