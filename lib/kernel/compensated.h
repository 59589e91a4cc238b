/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Complex vectors that carry their rounding errors beside them. */
#ifndef HR_COMPENSATED_H
#define HR_COMPENSATED_H

#include "kernel/simd.h"

typedef struct {
    cvec sum, correction;
} compensated;

/* a b + c d + e, adding what was rounded away to *error. */
SPECIALISED vec exact_dot(vec a, vec b, vec c, vec d, vec e, bool with_e, vec *error)
{
    const vec first = a * b, second = c * d, both = first + second;
    const vec lost =
        (product_error(a, b, first) + product_error(c, d, second)) + sum_error(first, second, both);
    if (!with_e) {
        *error += lost;
        return both;
    }
    const vec all = both + e;
    *error += lost + sum_error(both, e, all);
    return all;
}

/* x z + a. What sum loses has a modulus of at most u (2.9 |x z| + |x z + a|). */
SPECIALISED compensated compensated_step(compensated x, cvec z, compensated a, bool real)
{
    cvec lost = a.correction;
    const cvec sum = {exact_dot(x.sum.re, z.re, -x.sum.im, z.im, a.sum.re, true, &lost.re),
                      exact_dot(x.sum.re, z.im, x.sum.im, z.re, a.sum.im, !real, &lost.im)};
    return (compensated){sum, cmadd(x.correction, z, lost)};
}

/* a b, but for the product of the corrections, and 8u of the correction's terms. */
SPECIALISED compensated compensated_mul(compensated a, compensated b)
{
    cvec lost = cmadd(a.sum, b.correction, cmul(a.correction, b.sum));
    const cvec sum = {exact_dot(a.sum.re, b.sum.re, -a.sum.im, b.sum.im, splat(0), false, &lost.re),
                      exact_dot(a.sum.re, b.sum.im, a.sum.im, b.sum.re, splat(0), false, &lost.im)};
    return (compensated){sum, lost};
}

#endif
