/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The windowed fold of a ring's terms, in doubles. */
#include "kernel/simd.h"

SPECIALISED vec fold_some(hr_fold f, size_t r, size_t count, double *out)
{
    vec sum = {0};
    for (size_t turn = 0, k = r; turn < f.turns; turn++, k += f.period)
        sum = madd(load_some(f.terms + k, count, 0), load_some(f.window + k, count, 0), sum);
    if (count >= LANES)
        store(out + r, sum);
    for (size_t lane = 0; count < LANES && lane < count; lane++)
        out[r + lane] = sum[lane];
    return sum * sum;
}

double KERNEL(fold)(hr_fold f, size_t count, double *out)
{
    vec energy = count < LANES ? fold_some(f, 0, count, out) : splat(0);
    for (size_t r = 0; r + LANES <= count; r += LANES)
        energy += fold_some(f, r, LANES, out);
    return lane_sum(energy);
}
