/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plot/picture.h"

#include "cli/message.h"
#include "plot/canvas.h"

#include <string.h>
#include <strings.h>

bool plotting_is_available(void)
{
    return canvas_load() == NULL;
}

const char *picture_format_name(size_t index)
{
    static const char *const names[] = {
        [PICTURE_PNG] = "png", [PICTURE_SVG] = "svg", [PICTURE_PDF] = "pdf"};
    return index < sizeof names / sizeof names[0] ? names[index] : NULL;
}

bool picture_choose(picture *file, const char *path)
{
    *file = (picture){0};
    const char *dot = strrchr(path, '.');
    for (size_t i = 0; dot != NULL && picture_format_name(i) != NULL; i++) {
        if (strcasecmp(dot + 1, picture_format_name(i)) == 0) {
            return picture_choose_as(file, path, (picture_format)i);
        }
    }
    return FAIL(path, "the name of a plot must end in .png, .svg or .pdf");
}

bool picture_choose_as(picture *file, const char *path, picture_format format)
{
    *file = (picture){.format = format};
    const char *failure = canvas_load();
    if (failure != NULL) {
        return FAIL(NULL, "plots need cairo 1.16 or later; install it (%s)", failure);
    }
    return destination_choose(&file->target, path);
}

void picture_free(picture *file)
{
    destination_free(&file->target);
}
