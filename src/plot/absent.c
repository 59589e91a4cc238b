/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What takes the place of the drawing code in a build without cairo. */
#include "cli/message.h"
#include "plot/canvas.h"
#include "plot/chart.h"

const char *canvas_load(void)
{
    return "this hroots was built without it, so build it again too";
}

bool chart_write(const chart *figure, const picture *file)
{
    (void)figure;
    return FAIL(file->target.name, "plots need cairo (%s)", canvas_load());
}
