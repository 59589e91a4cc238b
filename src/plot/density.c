/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plot/density.h"

#include <math.h>
#include <stdlib.h>

enum {
    DOT_RADIUS = 2, /* in pixels about the middle one: a lone dot is 1.25 points wide */
    SHADES = 16     /* as many as the eye tells apart; more would only swell the file */
};

/* The frame, with a border wide enough for a dot on its edge. */
typedef struct {
    uint32_t *counts;
    size_t columns, rows;
    uint32_t peak;
} raster;

static void stamp(raster *image, size_t column, size_t row)
{
    for (size_t down = 0; down <= 2 * (size_t)DOT_RADIUS; down++) {
        const size_t inset = down % (2 * (size_t)DOT_RADIUS) == 0; /* rounds the corners */
        uint32_t *line = image->counts + (row + down) * image->columns + column;
        for (size_t across = inset; across + inset <= 2 * (size_t)DOT_RADIUS; across++) {
            if (++line[across] > image->peak) {
                image->peak = line[across];
            }
        }
    }
}

static raster count_dots(const axes *view, canvas *page, const chart_series *series)
{
    axes local = *view;
    local.frame.left = local.frame.top = 0;
    raster image = {
        .columns = (size_t)(local.frame.width * PIXELS_PER_POINT) + 2 * (size_t)DOT_RADIUS + 1,
        .rows = (size_t)(local.frame.height * PIXELS_PER_POINT) + 2 * (size_t)DOT_RADIUS + 1,
    };
    image.counts = calloc(image.columns * image.rows, sizeof *image.counts);
    if (image.counts == NULL) {
        canvas_out_of_memory(page);
        return image;
    }
    for (size_t i = 0; i < series->count; i++) {
        double across;
        double down;
        if (axes_place(&local, series->x[i], series->y[i], &across, &down) &&
            axes_contain(&local, across, down)) {
            stamp(&image, (size_t)(across * PIXELS_PER_POINT), (size_t)(down * PIXELS_PER_POINT));
        }
    }
    return image;
}

size_t density_peak(const axes *view, canvas *page, const chart_series *series)
{
    const raster image = count_dots(view, page, series);
    free(image.counts);
    return image.peak;
}

static colour blend(colour from, colour to, double share)
{
    colour mixed = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        const double part = (from >> shift & 0xFF) * (1 - share) + (to >> shift & 0xFF) * share;
        mixed |= (colour)lround(part) << shift;
    }
    return mixed;
}

/* From a tint that still shows on white, through the ink, to nearly black. */
colour density_shade(colour ink, double level)
{
    const double darkness = round(level * (SHADES - 1)) / (SHADES - 1) - 0.4;
    return darkness < 0 ? blend(ink, 0xFFFFFF, -darkness) : blend(ink, 0x000000, 1.5 * darkness);
}

void density_draw(const axes *view, canvas *page, const chart_series *series, colour ink)
{
    const raster image = count_dots(view, page, series);
    if (image.counts == NULL) {
        return;
    }
    for (size_t i = 0; i < image.columns * image.rows; i++) {
        if (image.counts[i] > 0) {
            const double level = image.peak > 1 ? log(image.counts[i]) / log(image.peak) : 0;
            image.counts[i] = 0xFF000000 | density_shade(ink, level);
        }
    }
    const double border = (double)DOT_RADIUS / PIXELS_PER_POINT;
    canvas_clip(page, view->frame);
    canvas_raster(page, view->frame.left - border, view->frame.top - border, image.counts,
                  image.columns, image.rows);
    canvas_unclip(page);
    free(image.counts);
}
