/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A disc about one Newton step, by Rouche's theorem. */
#ifndef HR_ROUCHE_H
#define HR_ROUCHE_H

#include "grid/long_cell.h"
#include "poly/horner.h"
#include "roots/disc.h"

typedef struct {
    hr_disc disc; /* about the Newton iterate; of infinite radius if the test fails */
    bool sharp;   /* rounding sets the radius, so another step would not shrink it */
} hr_inclusion;

/* From an enclosure at a place, for a polynomial of this degree. For real coefficients a proven
   disc is centred on the axis and its root is real, or its cover lies wholly above the axis. */
hr_inclusion hr_inclusion_disc(hr_place place, const hr_enclosure *e, size_t degree, bool real);

/* Takes Newton's step from z, at the precision of z, unless it is long. Returns a radius about the
   new point within which there is a root, or infinity. *step is about log2 of the step's share of
   z. */
hr_bound hr_inclusion_step(mpc_ptr z, const hr_long_enclosure *e, double *step);

#endif
