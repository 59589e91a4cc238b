/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The table of one variant. */
#include "kernel/simd.h"

#define QUOTE(word) #word
#define NAME(variant) QUOTE(variant)

const hr_kernels KERNEL(kernels) = {
#ifdef NEON
    .name = "neon",
#else
    .name = NAME(HR_VARIANT),
#endif
    .lanes = LANES,
    .jet = KERNEL(jet),
    .enclose = KERNEL(enclose),
    .enclose_compensated = KERNEL(enclose_compensated),
    .recur = KERNEL(recur),
    .step_batch = KERNEL(step_batch),
    .link_row = KERNEL(link_row),
    .peak = KERNEL(peak),
    .leja = KERNEL(leja),
    .repulsion = KERNEL(repulsion),
    .product = KERNEL(product),
    .turning = KERNEL(turning),
    .power_sums = KERNEL(power_sums),
    .secular = KERNEL(secular),
    .fold = KERNEL(fold),
    .fold_limbs = KERNEL(fold_limbs),
    .fft_limbs = KERNEL(fft_limbs),
    .sum_limbs = KERNEL(sum_limbs),
    .step_limbs = KERNEL(step_limbs),
    .model_jets = KERNEL(model_jets),
    .model_roots = KERNEL(model_roots),
    .small_closed = KERNEL(small_closed),
    .small_find = KERNEL(small_find),
    .small_prove = KERNEL(small_prove),
};
