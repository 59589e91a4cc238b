/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The sums of Aberth's iteration on a secular function. */
#include "kernel/simd.h"

/* Added to a squared distance, so that a point on a pole of no weight adds nothing. */
#define LEAST_NORM 0x1p-700

SPECIALISED cvec cload(hr_cloud cloud, size_t k)
{
    return (cvec){load(cloud.re + k), load(cloud.im + k)};
}

SPECIALISED cvec cinverse(cvec z)
{
    const vec scale = 1 / madd(z.re, z.re, madd(z.im, z.im, splat(LEAST_NORM)));
    return (cvec){z.re * scale, -z.im * scale};
}

hr_pole_sums KERNEL(secular)(hr_poles poles, double complex base, double complex step)
{
    cvec value = {0}, square = {0}, pull = {0};
    vec size = {0};
    for (size_t k = 0; k < poles.at.count; k += LANES) {
        const cvec gap = cadd(csub(csplat(base), cload(poles.at, k)), csplat(step));
        const cvec inverse = cinverse(gap), term = cmul(cload(poles.weight, k), inverse);
        value = cadd(value, term);
        square = cmadd(term, inverse, square);
        size += vabs(term.re) + vabs(term.im);
        pull = cadd(pull, csub(inverse, cinverse(csub(gap, cload(poles.step, k)))));
    }
    hr_pole_sums sums = {0};
    for (size_t lane = 0; lane < LANES; lane++) {
        sums.value += clane(value, lane);
        sums.square += clane(square, lane);
        sums.pull += clane(pull, lane);
        sums.size += size[lane];
    }
    return sums;
}
