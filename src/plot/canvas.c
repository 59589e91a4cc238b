/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "config.h"

#include "plot/canvas.h"

#include "system/dynamic.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <cairo.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define CAIRO_FUNCTIONS(X)                 \
    X(cairo_arc)                           \
    X(cairo_clip)                          \
    X(cairo_close_path)                    \
    X(cairo_create)                        \
    X(cairo_destroy)                       \
    X(cairo_fill)                          \
    X(cairo_font_options_create)           \
    X(cairo_font_options_destroy)          \
    X(cairo_font_options_set_antialias)    \
    X(cairo_font_options_set_hint_metrics) \
    X(cairo_font_options_set_hint_style)   \
    X(cairo_image_surface_create)          \
    X(cairo_image_surface_get_data)        \
    X(cairo_line_to)                       \
    X(cairo_move_to)                       \
    X(cairo_new_path)                      \
    X(cairo_new_sub_path)                  \
    X(cairo_paint)                         \
    X(cairo_pdf_surface_create_for_stream) \
    X(cairo_pdf_surface_set_metadata)      \
    X(cairo_rectangle)                     \
    X(cairo_reset_clip)                    \
    X(cairo_restore)                       \
    X(cairo_rotate)                        \
    X(cairo_save)                          \
    X(cairo_scale)                         \
    X(cairo_select_font_face)              \
    X(cairo_set_dash)                      \
    X(cairo_set_font_options)              \
    X(cairo_set_font_size)                 \
    X(cairo_set_line_join)                 \
    X(cairo_set_line_width)                \
    X(cairo_set_source_rgb)                \
    X(cairo_set_source_surface)            \
    X(cairo_show_text)                     \
    X(cairo_status)                        \
    X(cairo_status_to_string)              \
    X(cairo_stroke)                        \
    X(cairo_surface_destroy)               \
    X(cairo_surface_finish)                \
    X(cairo_surface_mark_dirty)            \
    X(cairo_surface_status)                \
    X(cairo_surface_write_to_png_stream)   \
    X(cairo_svg_surface_create_for_stream) \
    X(cairo_svg_surface_set_document_unit) \
    X(cairo_text_extents)                  \
    X(cairo_translate)

#define AS_MEMBER(function) DYNAMIC_MEMBER(function);
#define AS_SYMBOL(function) DYNAMIC_SYMBOL(lib, function),

static struct {
    CAIRO_FUNCTIONS(AS_MEMBER)
} lib;

static const char font_family[] = "DejaVu Sans"; /* where it is missing, fontconfig picks another */

struct canvas {
    cairo_surface_t *surface;
    cairo_t *context;
    picture_format format;
    output *out;
    bool out_of_memory;
};

const char *canvas_load(void)
{
    const dynamic_symbol symbols[] = {CAIRO_FUNCTIONS(AS_SYMBOL)};
    return dynamic_load(CAIRO_SONAME, symbols, sizeof symbols / sizeof symbols[0]);
}

/* ---- The page ---- */

/* Without hinting, text has one width in every format and at every scale. */
static void attach(canvas *page, cairo_surface_t *surface)
{
    page->surface = surface;
    page->context = lib.cairo_create(surface);
    cairo_font_options_t *options = lib.cairo_font_options_create();
    lib.cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    lib.cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    lib.cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    lib.cairo_set_font_options(page->context, options);
    lib.cairo_font_options_destroy(options);
    lib.cairo_set_line_join(page->context, CAIRO_LINE_JOIN_ROUND);
}

static void detach(canvas *page)
{
    lib.cairo_destroy(page->context);
    lib.cairo_surface_destroy(page->surface);
}

canvas *canvas_new(void)
{
    canvas *page = calloc(1, sizeof *page);
    if (page != NULL) {
        attach(page, lib.cairo_image_surface_create(CAIRO_FORMAT_RGB24, 1, 1));
    }
    return page;
}

void canvas_free(canvas *page)
{
    detach(page);
    free(page);
}

/* The output remembers a failed write, and reports it when it is committed. */
static cairo_status_t emit(void *out, const unsigned char *bytes, unsigned int size)
{
    output_bytes(out, bytes, size);
    return CAIRO_STATUS_SUCCESS;
}

static void set_ink(canvas *page, colour ink)
{
    lib.cairo_set_source_rgb(page->context, (ink >> 16 & 0xFF) / 255.0, (ink >> 8 & 0xFF) / 255.0,
                             (ink & 0xFF) / 255.0);
}

void canvas_begin(canvas *page, picture_format format, double width, double height, output *out)
{
    detach(page);
    page->format = format;
    page->out = out;
    if (format == PICTURE_SVG) {
        attach(page, lib.cairo_svg_surface_create_for_stream(emit, out, width, height));
        lib.cairo_svg_surface_set_document_unit(page->surface, CAIRO_SVG_UNIT_PT);
    } else if (format == PICTURE_PDF) {
        attach(page, lib.cairo_pdf_surface_create_for_stream(emit, out, width, height));
        /* An empty date is left out, so the same plot has the same bytes. */
        lib.cairo_pdf_surface_set_metadata(page->surface, CAIRO_PDF_METADATA_CREATE_DATE, "");
    } else {
        attach(page,
               lib.cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)(width * PIXELS_PER_POINT),
                                              (int)(height * PIXELS_PER_POINT)));
        lib.cairo_scale(page->context, PIXELS_PER_POINT, PIXELS_PER_POINT);
    }
    set_ink(page, 0xFFFFFF);
    lib.cairo_paint(page->context);
}

void canvas_out_of_memory(canvas *page)
{
    page->out_of_memory = true;
}

const char *canvas_end(canvas *page)
{
    cairo_status_t status =
        page->out_of_memory ? CAIRO_STATUS_NO_MEMORY : lib.cairo_status(page->context);
    if (status == CAIRO_STATUS_SUCCESS && page->format == PICTURE_PNG) {
        status = lib.cairo_surface_write_to_png_stream(page->surface, emit, page->out);
    }
    lib.cairo_surface_finish(page->surface);
    if (status == CAIRO_STATUS_SUCCESS) {
        status = lib.cairo_surface_status(page->surface);
    }
    return status == CAIRO_STATUS_SUCCESS ? NULL : lib.cairo_status_to_string(status);
}

/* ---- Shapes ---- */

void canvas_move(canvas *page, double x, double y)
{
    lib.cairo_move_to(page->context, x, y);
}

void canvas_line(canvas *page, double x, double y)
{
    lib.cairo_line_to(page->context, x, y);
}

void canvas_close(canvas *page)
{
    lib.cairo_close_path(page->context);
}

void canvas_circle(canvas *page, double x, double y, double radius)
{
    lib.cairo_new_sub_path(page->context);
    lib.cairo_arc(page->context, x, y, radius, 0, 2 * M_PI);
    canvas_close(page);
}

void canvas_box(canvas *page, box area)
{
    lib.cairo_rectangle(page->context, area.left, area.top, area.width, area.height);
}

void canvas_stroke(canvas *page, pen with)
{
    static const double dashes[] = {3.5, 2};
    set_ink(page, with.ink);
    lib.cairo_set_line_width(page->context, with.width);
    lib.cairo_set_dash(page->context, dashes, with.dashed ? 2 : 0, 0);
    lib.cairo_stroke(page->context);
}

void canvas_fill(canvas *page, colour ink)
{
    set_ink(page, ink);
    lib.cairo_fill(page->context);
}

void canvas_clip(canvas *page, box area)
{
    canvas_box(page, area);
    lib.cairo_clip(page->context);
}

void canvas_unclip(canvas *page)
{
    lib.cairo_reset_clip(page->context);
}

/* The image owns a copy of the pixels, since a vector page reads them only when it ends. */
void canvas_raster(canvas *page, double left, double top, const uint32_t *pixels, size_t columns,
                   size_t rows)
{
    cairo_surface_t *image =
        lib.cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)columns, (int)rows);
    unsigned char *data = lib.cairo_image_surface_get_data(image);
    if (data == NULL) {
        canvas_out_of_memory(page);
    } else {
        memcpy(data, pixels, columns * rows * sizeof *pixels); /* 32-bit rows have no padding */
        lib.cairo_surface_mark_dirty(image);
        lib.cairo_save(page->context);
        lib.cairo_translate(page->context, left, top);
        lib.cairo_scale(page->context, 1.0 / PIXELS_PER_POINT, 1.0 / PIXELS_PER_POINT);
        lib.cairo_set_source_surface(page->context, image, 0, 0);
        lib.cairo_paint(page->context);
        lib.cairo_restore(page->context);
    }
    lib.cairo_surface_destroy(image);
}

/* ---- Text ---- */

/* A stretch of text in one style. */
typedef struct {
    char text[256];
    bool italic;
    double rise; /* of the baseline, as a share of the size */
} text_run;

static bool is_markup(const char *text, const text_run *run)
{
    return *text == '$' || (*text == '}' && run->rise != 0) ||
           ((*text == '^' || *text == '_') && text[1] == '{');
}

/* Reads any markup and then the run that follows it. Returns the rest of the line. */
static const char *next_run(const char *text, text_run *run)
{
    for (; is_markup(text, run); text++) {
        if (*text == '$') {
            run->italic = !run->italic;
        } else if (*text == '}') {
            run->rise = 0;
        } else {
            run->rise = *text++ == '^' ? 0.4 : -0.2;
        }
    }
    size_t length = 0;
    while (*text != '\0' && *text != '\n' && !is_markup(text, run)) {
        /* A full run ends between characters, of which the longest has 4 bytes. */
        const bool continues = ((unsigned char)*text & 0xC0) == 0x80;
        if (length + (continues ? 1 : 4) >= sizeof run->text) {
            break;
        }
        text += *text == '\\' && text[1] != '\0';
        run->text[length++] = *text++;
    }
    run->text[length] = '\0';
    return text;
}

/* Sets a line from the origin, and returns its width. */
static double typeset(canvas *page, const char *text, double size, bool visible)
{
    double width = 0;
    text_run run = {0};
    while (text != NULL && *text != '\0' && *text != '\n') {
        text = next_run(text, &run);
        lib.cairo_select_font_face(page->context, font_family,
                                   run.italic ? CAIRO_FONT_SLANT_OBLIQUE : CAIRO_FONT_SLANT_NORMAL,
                                   CAIRO_FONT_WEIGHT_NORMAL);
        lib.cairo_set_font_size(page->context, run.rise != 0 ? 0.75 * size : size);
        if (visible) {
            canvas_move(page, width, -run.rise * size);
            lib.cairo_show_text(page->context, run.text);
            lib.cairo_new_path(page->context);
        }
        cairo_text_extents_t extents;
        lib.cairo_text_extents(page->context, run.text, &extents);
        width += extents.x_advance;
    }
    return width;
}

double canvas_text_width(canvas *page, const char *text, double size)
{
    return typeset(page, text, size, false);
}

void canvas_text(canvas *page, double x, double y, const char *text, lettering style)
{
    const double width = canvas_text_width(page, text, style.size);
    lib.cairo_save(page->context);
    lib.cairo_translate(page->context, x, y);
    if (style.upward) {
        lib.cairo_rotate(page->context, -M_PI_2);
    }
    lib.cairo_translate(page->context, -style.anchor * width, 0);
    set_ink(page, 0x000000);
    typeset(page, text, style.size, true);
    lib.cairo_restore(page->context);
}
