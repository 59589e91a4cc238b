/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Any number of points as a raster of dots, darker where they overlap. */
#ifndef HROOTS_PLOT_DENSITY_H
#define HROOTS_PLOT_DENSITY_H

#include "plot/axes.h"

/* The most dots that cover one pixel. It depends on the frame's size, and not on its corner. */
size_t density_peak(const axes *view, canvas *page, const chart_series *series);

void density_draw(const axes *view, canvas *page, const chart_series *series, colour ink);

/* The shade at `level`, from 0 for a lone dot to 1 for the peak: log(count) / log(peak). */
colour density_shade(colour ink, double level);

#endif
