/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Complex numbers in fixed point, for HR_MAX_LANES points at once. A number is a sum of limbs times
   powers of B = 2^HR_BATCH_BITS, and its limbs are listed from the lowest up. */
#ifndef HR_KERNEL_BATCH_H
#define HR_KERNEL_BATCH_H

#include "kernel/kernel.h"

#define HR_BATCH_BITS 24
#define HR_MOST_POINT_LIMBS 48

typedef struct {
    double re[HR_MAX_LANES], im[HR_MAX_LANES];
} hr_batch_limb;

/* Before carrying, out[j] is term[j + term_offset] and the sum of point[i] sum[j + offset - i].
   The sum has point_limbs - 1 limbs of zeros on both sides, and so many are left after the new one.
   The count is enough to take all carries. */
struct hr_batch_step {
    const hr_batch_limb *point, *sum;
    const float *term; /* pairs of parts, the same for all the points */
    hr_batch_limb *out;
    size_t point_limbs, sum_count, term_count, count;
    ptrdiff_t offset, term_offset;
};

#endif
