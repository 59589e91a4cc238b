/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "kernel/links.h"

#include "kernel/simd.h"

typedef uint64_t uvec __attribute__((vector_size(8 * HR_LANES)));

SPECIALISED ivec iload(const int64_t *from)
{
    ivec x;
    memcpy(&x, from, sizeof x);
    return x;
}

SPECIALISED ivec ichoose(ivec mask, ivec yes, ivec no)
{
    return (mask & yes) | (~mask & no);
}

/* z times a factor, with the sum of the moduli of its parts brought into [1, 2). */
SPECIALISED cvec multiply(cvec z, cvec factor, ivec *exponent)
{
    z = cmul(z, factor);
    const uvec biased = (uvec)(vabs(z.re) + vabs(z.im)) >> 52;
    const vec scale = (vec)((2046 - biased) << 52);
    *exponent += (ivec)biased - 1023;
    return cscale(scale, z);
}

hr_link_row KERNEL(link_row)(const hr_links *links, size_t i, size_t *left_out)
{
    const hr_links at = *links;
    const int64_t unit = at.unit[i];
    const double closest =
        HR_CLOSEST_LINK * HR_CLOSEST_LINK * hr_norm(hr_complex(at.re[i], at.im[i]));
    const cvec high = {splat(at.re[i]), splat(at.im[i])},
               low = {splat(at.low_re[i]), splat(at.low_im[i])};
    hr_link_row row = {{1, 0}, i + 1, 0};
    cvec product = {splat(1), splat(0)};
    ivec exponent = {0}, least = HR_NO_KEY - (ivec){0}, nearest = {0}, index = {0};
    for (size_t lane = 0; lane < LANES; lane++)
        index[lane] = (int64_t)(i + 1 + lane);
    for (size_t j = i + 1; j < at.count; j += LANES, index += (int64_t)LANES) {
        cvec d = {(high.re - load(at.re + j)) + (low.re - load(at.low_re + j)),
                  (high.im - load(at.im + j)) + (low.im - load(at.low_im + j))};
        const vec square = d.re * d.re + d.im * d.im;
        const ivec present = index < (int64_t)at.count;
        const ivec taken = present & (iload(at.unit + j) == unit) & (ivec)(square >= closest);
        if (lane_sum(choose(present ^ taken, splat(1), splat(0))) != 0)
            for (size_t lane = 0; lane < LANES; lane++)
                if (present[lane] != taken[lane])
                    left_out[row.left_out++] = j + lane;

        const vec re = d.re;
        d = (cvec){choose(taken, re, splat(1)), choose(taken, d.im, splat(0))};
        exponent += taken & unit;
        product = multiply(product, d, &exponent);
        ivec own = iload(at.product_exponent + j) + (taken & unit);
        const cvec other = multiply((cvec){load(at.product_re + j), load(at.product_im + j)},
                                    (cvec){choose(taken, -re, splat(1)), -d.im}, &own);
        store(at.product_re + j, other.re);
        store(at.product_im + j, other.im);
        memcpy(at.product_exponent + j, &own, sizeof own);

        const ivec fresh = (ivec)((uvec)square >> HR_KEY_SHIFT) + 2 * unit * HR_KEY_OCTAVE;
        const ivec old = iload(at.key + j), key = ichoose(taken & (fresh < old), fresh, old);
        memcpy(at.key + j, &key, sizeof key);
        const ivec nearer = present & (key < least);
        least = ichoose(nearer, key, least);
        nearest = ichoose(nearer, index, nearest);
    }
    for (size_t lane = 0; lane < LANES; lane++) {
        row.product = hr_scaled_mul(row.product, (hr_scaled){clane(product, lane), exponent[lane]});
        if (least[lane] != HR_NO_KEY && least[lane] < at.key[row.nearest])
            row.nearest = (size_t)nearest[lane];
    }
    return row;
}
