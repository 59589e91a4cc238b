/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A picture of a frequency response. */
#ifndef HROOTS_PLOT_RESPONSE_H
#define HROOTS_PLOT_RESPONSE_H

#include "plot/picture.h"

#include <hroots.h>

/* From the rows of hr_phase. */
bool plot_response(const hr_list *rows, bool whole, const picture *file);

#endif
