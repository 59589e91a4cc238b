/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A step of Horner's rule on long sums and short points, with a point in each lane. All limbs are
   integers of at most B / 2 in modulus. A sum of products with its term and its carry is below
   (HR_MOST_POINT_LIMBS / 2 + 1) B^2 < 2^53, so it is exact, and every variant gives the same bits.
 */
#include "kernel/batch.h"

#include "kernel/simd.h"

#define BASE ((double)(1 << HR_BATCH_BITS))

/* Adding this and taking it away rounds to a multiple of B. */
#define ROUNDER (0x1.8p52 * BASE)

SPECIALISED cvec limb_of(const hr_batch_limb *limb, size_t lane)
{
    return (cvec){load(limb->re + lane), load(limb->im + lane)};
}

/* Adds what the limb below has carried, keeps the part that fits, and leaves the rest in *over. */
SPECIALISED void put_carried(double *to, vec sum, vec *over)
{
    sum = madd(*over, splat(1 / BASE), sum);
    *over = (sum + ROUNDER) - ROUNDER;
    store(to, sum - *over);
}

SPECIALISED void step_lanes(hr_batch_step s, size_t point_limbs, size_t lane)
{
    cvec point[HR_MOST_POINT_LIMBS], over = {0};
    UNROLLED
    for (size_t i = 0; i < point_limbs; i++)
        point[i] = limb_of(s.point + i, lane);
    for (size_t j = 0; j < s.count; j++) {
        const size_t from = j + (size_t)s.offset, at = j + (size_t)s.term_offset;
        cvec y = {0};
        if (at < s.term_count)
            y = (cvec){splat(s.term[2 * at]), splat(s.term[2 * at + 1])};
        if (from < s.sum_count + point_limbs - 1) {
            cvec crossed = {0};
            UNROLLED
            for (size_t i = 0; i < point_limbs; i++) {
                const cvec x = limb_of(s.sum + (ptrdiff_t)(from - i), lane);
                y = rmadd(point[i].re, x, y);
                crossed = rmadd(point[i].im, x, crossed);
            }
            y = (cvec){y.re - crossed.im, y.im + crossed.re};
        }
        put_carried(s.out[j].re + lane, y.re, &over.re);
        put_carried(s.out[j].im + lane, y.im, &over.im);
    }
}

SPECIALISED bool is_zero(const hr_batch_limb *limb)
{
    vec size = {0};
    for (size_t lane = 0; lane < HR_MAX_LANES; lane += LANES)
        size += vabs(load(limb->re + lane)) + vabs(load(limb->im + lane));
    return lane_sum(size) == 0;
}

size_t KERNEL(step_batch)(const hr_batch_step *step)
{
    for (size_t lane = 0; lane < HR_MAX_LANES; lane += LANES) {
        if (step->point_limbs == 2)
            step_lanes(*step, 2, lane);
        else if (step->point_limbs == 3)
            step_lanes(*step, 3, lane);
        else if (step->point_limbs == 4)
            step_lanes(*step, 4, lane);
        else
            step_lanes(*step, step->point_limbs, lane);
    }
    size_t count = step->count;
    while (count > 0 && is_zero(&step->out[count - 1]))
        count--;
    for (size_t j = step->count; j + 1 < count + step->point_limbs; j++)
        step->out[j] = (hr_batch_limb){{0}, {0}};
    return count;
}
