/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "poly/deflate.h"

#define LONGEST_BLOCK 512

static double block_peak(hr_coeffs p, size_t first, size_t count)
{
    if (count == 1)
        return hr_max(fabs(p.re[first]), p.im ? fabs(p.im[first]) : 0);
    const hr_kernels *kernel = hr_kernel();
    return hr_max(kernel->peak(p.re + first, count), p.im ? kernel->peak(p.im + first, count) : 0);
}

/* The first index in [first, end) of the block whose peak makes the largest term. */
static hr_largest best_block(hr_coeffs p, double slope, size_t first, size_t end, size_t block)
{
    hr_largest largest = {first, 0};
    double best = -(double)INFINITY;
    for (size_t k = first; k < end; k += block) {
        const double peak = block_peak(p, k, hr_min_size(block, end - k));
        const double height = hr_rough_log2(peak) + slope * (double)k;
        largest.peak = hr_max(largest.peak, peak);
        if (height > best) {
            best = height;
            largest.index = k;
        }
    }
    return largest;
}

hr_largest hr_largest_term(hr_coeffs p, double modulus)
{
    /* Over a block, |z|^k changes by at most a factor of four. */
    const double slope = log2(modulus);
    size_t block = p.len < 64 ? 1 : LONGEST_BLOCK;
    while (block > 1 && fabs(slope) * (double)block > 2)
        block /= 2;
    hr_largest largest = best_block(p, slope, 0, p.len, block);
    while (block > 1) {
        const size_t end = hr_min_size(largest.index + block, p.len);
        block = block > 32 ? 32 : 1;
        largest.index = best_block(p, slope, largest.index, end, block).index;
    }
    return largest;
}

/* A pair leaves Im(b) / Im(z), where b is the quotient by the complex root alone. The real
   quadratic's rounded coefficients would misplace the root by u / sin(arg z). */
void hr_deflate_root(hr_coeffs p, double complex z, bool pair, size_t meet, double gain, double *re,
                     double *im)
{
    const size_t skip = pair, len = p.len - 1 - skip;
    meet = hr_min_size(meet, len);
    if (meet < len) {
        hr_coeffs top = hr_reversed(p);
        top.len = len - meet + skip;
        const double complex factor = pair ? hr_complex(0, -gain / cimag(z) * gain) : gain;
        hr_kernel()->recur(top, z, (hr_sink){re + len - 1, im ? im + len - 1 : NULL, factor, skip});
    }
    if (meet > 0) {
        const double complex y = hr_inverse(z);
        const double scale = gain * hr_abs(y);
        const double complex factor = pair ? hr_complex(0, -scale / cimag(y) * scale) : -gain * y;
        p.len = meet + skip;
        hr_kernel()->recur(p, y, (hr_sink){re, im, factor, skip});
    }
}
