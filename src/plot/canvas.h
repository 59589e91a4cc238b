/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Drawing, through cairo. Lengths are in points, from the top left corner. */
#ifndef HROOTS_PLOT_CANVAS_H
#define HROOTS_PLOT_CANVAS_H

#include "plot/picture.h"

#include <stdint.h>

enum { PIXELS_PER_POINT = 4 }; /* 288 to the inch, in PNG files and in rasters */

typedef uint32_t colour; /* 0xRRGGBB */

typedef struct {
    double left, top, width, height;
} box;

typedef struct {
    colour ink;
    double width;
    bool dashed;
} pen;

typedef struct {
    double size;
    double anchor; /* the share of the text that lies before the given point */
    bool upward;
} lettering;

typedef struct canvas canvas;

/* Returns NULL, or why cairo cannot be used. Nothing below may be called until this succeeds. */
const char *canvas_load(void);

/* A new canvas can only measure text; canvas_begin gives it a white page. A failure in drawing is
   remembered, and canvas_end returns its reason, or NULL. */
canvas *canvas_new(void);
void canvas_begin(canvas *page, picture_format format, double width, double height, output *out);
void canvas_out_of_memory(canvas *page);
const char *canvas_end(canvas *page);
void canvas_free(canvas *page);

/* A path is built, then used up by a stroke or a fill. */
void canvas_move(canvas *page, double x, double y);
void canvas_line(canvas *page, double x, double y);
void canvas_close(canvas *page);
void canvas_circle(canvas *page, double x, double y, double radius);
void canvas_box(canvas *page, box area);
void canvas_stroke(canvas *page, pen with);
void canvas_fill(canvas *page, colour ink);

void canvas_clip(canvas *page, box area);
void canvas_unclip(canvas *page);

/* Rows of 0xFFRRGGBB, or 0 for clear, at PIXELS_PER_POINT. */
void canvas_raster(canvas *page, double left, double top, const uint32_t *pixels, size_t columns,
                   size_t rows);

/* One line, up to a \n, in the markup of chart.h. y is its baseline. NULL is no text. */
double canvas_text_width(canvas *page, const char *text, double size);
void canvas_text(canvas *page, double x, double y, const char *text, lettering style);

#endif
