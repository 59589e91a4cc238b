/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The picture of a polynomial's zeros. */
#ifndef HROOTS_PLOT_ZERO_CHART_H
#define HROOTS_PLOT_ZERO_CHART_H

#include "plot/views.h"

/* A member left zero takes its default. */
typedef struct {
    view_kind view;
    double radius;
    const char *title;
} plot_style;

/* These write the file whole or not at all, and report any failure. */
bool plot_roots(const root_file *roots, const plot_style *style, const picture *file);
bool plot_result(const hr_result *result, const picture *file);

#endif
