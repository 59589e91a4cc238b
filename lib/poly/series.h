/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Values and derivatives of a Chebyshev series at a list of points. */
#ifndef HR_POLY_SERIES_H
#define HR_POLY_SERIES_H

#include "poly/values.h"

/* A pass, and the tuned method. Their data is an evaluation. */
void hr_compute_series(void *evaluation, hr_results *results, hr_context *context);
hr_status hr_series_by_kernels(void *evaluation, hr_results *results, hr_run *run);

#endif
