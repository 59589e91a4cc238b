/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Newton polygon: the upper convex hull of the points (k, log2 |a_k|). An edge of slope -s
   and width m stands for m roots of modulus about 2^s. */
#ifndef HR_POLYGON_H
#define HR_POLYGON_H

#include <stdint.h>

#include "hroots.h"

/* Takes height[k] = log2 |a_k| for k <= degree, finite at both ends and -infinity for zeros.
   Lists the vertices, in room for degree + 1, and returns their count. */
size_t hr_polygon_vertices(const double *height, size_t degree, uint32_t *vertex);

/* Overwrites the first `degree` heights with the roots' log2 moduli, in ascending order. */
hr_status hr_polygon_radii(double *height, size_t degree);

#endif
