/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A ring's terms, window and twiddles as the fixed-point numbers of kernel/limbs.c. */
#ifndef HR_BLOCKS_H
#define HR_BLOCKS_H

#include "grid/models.h"

/* One stride of terms or of the window. Its numbers count in units of B^level, are below half of
   that, and err by less than 1.01 of their last limb. */
typedef struct {
    int64_t level;
    hr_bound peak, mass; /* the largest part, and the sum of all parts */
} hr_limb_block;

/* The doubles that a stride takes. */
static inline size_t hr_block_room(const hr_models *models)
{
    const size_t stride = models->ring.stride;
    return (stride < HR_MAX_LANES ? HR_MAX_LANES : stride) * (models->limbs + HR_GUARD_LIMBS);
}

/* Writes a block of the terms: its real parts, and after them any imaginary ones. */
hr_limb_block hr_limbs_of_terms(const hr_models *models, const hr_rings *rings, size_t block,
                                double *out);

hr_limb_block hr_window_block(hr_ring_window window, size_t slice);

/* Makes the tables suit the ring and the window. A twiddle is a quarter of a root of unity, and
   each part errs by less than 1.01 of its last limb. */
hr_status hr_limb_tables(hr_models *models, hr_run *run);

#endif
