/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A cell's model at points of any length, from a tour that keeps limbs. The caller has called
   hr_mp_enter. */
#ifndef HR_LONG_CELL_H
#define HR_LONG_CELL_H

#include "grid/cells.h"
#include "prepare/limbs.h"

/* As hr_enclosure. Taylor coefficient j is at most size degree^j / j!, and the value's error covers
   that of the model anywhere within 1 / (2 degree) of the point. */
typedef struct {
    mpc_t value, slope;
    hr_bound value_error, slope_error, size;
    double degree;
} hr_long_enclosure;

typedef struct {
    const hr_cell *cell;
    hr_limb_poly model, derivative; /* the sum of m c_m W^m */
    hr_bound *noise;                /* of each row */
    hr_limb_point point;
    mpc_t w, square;
    mpfr_t spare;
    hr_long_enclosure found;
} hr_long_cell;

/* Clear it even if this fails. */
hr_status hr_long_cell_init(hr_long_cell *c, const hr_cell *cell);
void hr_long_cell_clear(hr_long_cell *c);

/* Sets c->found at z 2^-shift, with about these many bits of the sizes of the value and of the
   slope. False if the cell does not cover the point. */
bool hr_long_cell_enclose(hr_long_cell *c, mpc_srcptr z, int64_t shift, double bits,
                          double slope_bits);

#endif
