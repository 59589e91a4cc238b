/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The layout of a figure: its title, a grid of panels, and its note. */
#include "plot/chart.h"

#include "cli/message.h"
#include "plot/series.h"

#include <hroots.h>
#include <math.h>
#include <string.h>

static const double title_size = 10.5, note_size = 7.5, line_spacing = 1.4;
static const double border = 6, panel_gap = 12;

/* One panel suits a column of a journal, and two side by side its page. */
static const double lone_width = 230, shared_width = 200, usual_shape = 0.75;

typedef struct {
    axes views[CHART_MOST_PANELS];
    double width, height;
    double note_top;
} layout;

static const char *next_line(const char *text)
{
    const char *end = strchr(text, '\n');
    return end != NULL && end[1] != '\0' ? end + 1 : NULL;
}

static void plan_panels(layout *plan, canvas *page, const chart *figure)
{
    const bool alone = figure->panel_count == 1;
    const double width = alone ? lone_width : shared_width;
    bool square = false;
    for (size_t i = 0; i < figure->panel_count; i++) {
        square = square || figure->panels[i].is_plane;
    }
    for (size_t i = 0; i < figure->panel_count; i++) {
        axes_plan(&plan->views[i], page, &figure->panels[i], width,
                  square ? width : ceil(width * usual_shape), alone);
    }
}

/* Frames line up, and have whole coordinates so that a raster falls on a PNG's pixels. */
static void place_columns(layout *plan, size_t count, size_t columns)
{
    double edge = border;
    for (size_t column = 0; column < columns; column++) {
        double left = 0;
        double right = 0;
        for (size_t i = column; i < count; i += columns) {
            left = fmax(left, plan->views[i].left);
            right = fmax(right, plan->views[i].frame.width + plan->views[i].right);
        }
        for (size_t i = column; i < count; i += columns) {
            plan->views[i].frame.left = ceil(edge + left);
        }
        edge = ceil(edge + left) + right + panel_gap;
    }
    plan->width = ceil(edge - panel_gap + border);
}

/* Returns where the row ends. */
static double place_row(axes *views, size_t count, canvas *page, double top)
{
    double above = 0;
    for (size_t i = 0; i < count; i++) {
        above = fmax(above, views[i].above);
    }
    double bottom = top;
    for (size_t i = 0; i < count; i++) {
        views[i].frame.top = ceil(top + above);
        bottom = fmax(bottom, views[i].frame.top + views[i].frame.height + views[i].below +
                                  legend_height(&views[i], page));
    }
    return bottom;
}

static void plan_figure(layout *plan, canvas *page, const chart *figure)
{
    const size_t count = figure->panel_count;
    const size_t columns = count == 4 ? 2 : count;
    plan_panels(plan, page, figure);
    place_columns(plan, count, columns);
    double edge = border + (figure->title != NULL ? title_size * line_spacing : 0);
    for (size_t first = 0; first < count; first += columns) {
        edge = place_row(plan->views + first, columns, page, first > 0 ? edge + panel_gap : edge);
    }
    plan->note_top = edge + 2;
    for (const char *line = figure->note; line != NULL; line = next_line(line)) {
        edge += note_size * line_spacing;
    }
    plan->height = ceil(edge + border);
}

/* The size, or a smaller one at which the line fits the width. */
static double fitting_size(canvas *page, const char *line, double size, double width)
{
    return size * width / fmax(width, canvas_text_width(page, line, size));
}

static void draw_captions(const layout *plan, canvas *page, const chart *figure)
{
    const double room = plan->width - 2 * border;
    const double left = plan->views[0].frame.left;
    const box last = plan->views[figure->panel_count - 1].frame;
    const double size = fitting_size(page, figure->title, title_size, room);
    const double half = canvas_text_width(page, figure->title, size) / 2;
    const double middle = fmin((left + last.left + last.width) / 2, border + room - half);
    canvas_text(page, middle, border + 0.8 * title_size, figure->title,
                (lettering){.size = size, .anchor = 0.5});

    double widest = 0;
    for (const char *line = figure->note; line != NULL; line = next_line(line)) {
        widest = fmax(widest, canvas_text_width(page, line, note_size));
    }
    double y = plan->note_top + note_size;
    for (const char *line = figure->note; line != NULL; line = next_line(line)) {
        canvas_text(page, fmax(border, fmin(left, border + room - widest)), y, line,
                    (lettering){.size = note_size * room / fmax(room, widest)});
        y += note_size * line_spacing;
    }
}

/* Returns NULL, or why it failed. */
static const char *render(const chart *figure, picture_format format, output *out)
{
    canvas *page = canvas_new();
    if (page == NULL) {
        return hr_strerror(HR_ENOMEM);
    }
    layout plan;
    plan_figure(&plan, page, figure);
    canvas_begin(page, format, plan.width, plan.height, out);
    for (size_t i = 0; i < figure->panel_count; i++) {
        axes_draw_grid(&plan.views[i], page);
        series_draw_all(&plan.views[i], page);
        axes_draw_frame(&plan.views[i], page);
        legend_draw(&plan.views[i], page);
    }
    draw_captions(&plan, page, figure);
    const char *failure = canvas_end(page);
    canvas_free(page);
    return failure;
}

bool chart_write(const chart *figure, const picture *file)
{
    if (figure->panel_count == 0 || figure->panel_count > CHART_MOST_PANELS) {
        return FAIL(file->target.name, "cannot draw %zu panels", figure->panel_count);
    }
    output out;
    if (!output_open(&out, &file->target)) {
        return false;
    }
    const char *failure = render(figure, file->format, &out);
    if (failure != NULL) {
        output_discard(&out);
        return FAIL(file->target.name, "cannot draw: %s", failure);
    }
    return output_commit(&out);
}
