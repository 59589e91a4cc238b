/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where a plot goes, and in which format. */
#ifndef HROOTS_PLOT_PICTURE_H
#define HROOTS_PLOT_PICTURE_H

#include "system/output.h"

typedef enum { PICTURE_PNG, PICTURE_SVG, PICTURE_PDF } picture_format;

typedef struct {
    destination target;
    picture_format format;
} picture;

/* Whether this build has cairo and can load it. It prints nothing. */
bool plotting_is_available(void);

/* "png", "svg", "pdf"; NULL past the last. */
const char *picture_format_name(size_t index);

/* These fail now, before any long work, if there is no cairo or the path cannot be written. The
   first takes the format from the extension. The path must outlive the picture. Call picture_free
   whether or not they succeed. */
bool picture_choose(picture *file, const char *path);
bool picture_choose_as(picture *file, const char *path, picture_format format);
void picture_free(picture *file);

#endif
