/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The data of a panel, and the legend that explains it. */
#ifndef HROOTS_PLOT_SERIES_H
#define HROOTS_PLOT_SERIES_H

#include "plot/axes.h"

void series_draw_all(const axes *view, canvas *page);

/* The legend fills rows below the frame's labels. */
double legend_height(const axes *view, canvas *page);
void legend_draw(const axes *view, canvas *page);

#endif
