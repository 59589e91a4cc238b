/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The outlines of the discs that are large enough to see in a view. */
#ifndef HROOTS_PLOT_DISCS_H
#define HROOTS_PLOT_DISCS_H

#include "plot/views.h"

/* Points to be joined by lines, with a NaN between one outline and the next. */
typedef struct {
    double *x, *y;
    size_t count;
} outlines;

/* Fails only when memory runs out, and prints nothing. Free the outlines either way. */
bool outlines_trace(outlines *lines, const zero_set *set, const zero_view *view);
void outlines_free(outlines *lines);

#endif
