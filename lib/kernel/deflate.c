/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The loops of find-and-deflate: synthetic division, and the Leja weights that order it. */
#include "kernel/simd.h"

/* Within this range of |z|^2, z^LANES neither overflows nor underflows. */
#define NORM_RANGE 0x1p100

/* A weight this far below the largest stays there, rather than going subnormal. */
#define LEAST_WEIGHT 0x1p-600

static inline void emit(hr_sink sink, ptrdiff_t step, size_t k, double complex b)
{
    if (k < sink.skip)
        return;
    const double complex out = hr_mul(sink.gain, b);
    const ptrdiff_t at = (ptrdiff_t)(k - sink.skip) * step;
    sink.re[at] = creal(out);
    if (sink.im)
        sink.im[at] = cimag(out);
}

/* Unrolled LANES times, the recurrence is b_k = z^LANES b_(k-LANES) + sum_j z^j a_(k-j), which
   advances a vector of consecutive b at once. Takes the first vector in *state, leaves the last
   there, and returns the next k. */
SPECIALISED size_t advance(hr_coeffs a, double complex z, hr_sink sink, cvec *state, bool real)
{
    cvec power[LANES + 1];
    hr_ctwofold exact = {1, 0};
    for (size_t j = 0; j <= LANES; j++) {
        power[j] = csplat(exact.hi);
        exact = hr_ctwofold_mul(exact, (hr_ctwofold){z, 0});
    }
    const cvec gain = csplat(sink.gain);
    const ptrdiff_t origin = a.step > 0 ? 0 : 1 - (ptrdiff_t)LANES;
    cvec b = *state;
    size_t k = LANES;
    for (; k + LANES <= a.len; k += LANES) {
        const ptrdiff_t at = origin + (ptrdiff_t)k * a.step;
        cvec input = {load(a.re + at), real ? splat(0) : load(a.im + at)};
        UNROLLED
        for (size_t j = 1; j < LANES; j++) {
            const ptrdiff_t from = at - (ptrdiff_t)j * a.step;
            input = real ? rmadd(load(a.re + from), power[j], input)
                         : cmadd((cvec){load(a.re + from), load(a.im + from)}, power[j], input);
        }
        b = cmadd(b, power[LANES], input);
        const cvec out = cmul(gain, b);
        const ptrdiff_t to = at - (ptrdiff_t)sink.skip * a.step;
        store(sink.re + to, out.re);
        if (sink.im)
            store(sink.im + to, out.im);
    }
    *state = b;
    return k;
}

void KERNEL(recur)(hr_coeffs a, double complex z, hr_sink sink)
{
    double complex b = 0;
    size_t k = 0;
    if (a.len >= 12 * LANES && hr_norm(z) < NORM_RANGE && hr_norm(z) > 1 / NORM_RANGE) {
        cvec state = {0};
        for (; k < LANES; k++) {
            b = hr_mul(b, z) + hr_coeff(a, k);
            emit(sink, a.step, k, b);
            const size_t lane = a.step > 0 ? k : LANES - 1 - k;
            state.re[lane] = creal(b);
            state.im[lane] = cimag(b);
        }
        k = a.im ? advance(a, z, sink, &state, false) : advance(a, z, sink, &state, true);
        b = clane(state, a.step > 0 ? LANES - 1 : 0);
    }
    for (; k < a.len; k++) {
        b = hr_mul(b, z) + hr_coeff(a, k);
        emit(sink, a.step, k, b);
    }
}

double KERNEL(peak)(const double *x, size_t count)
{
    vec part[4] = {0};
    size_t k = 0;
    for (; k + 4 * LANES <= count; k += 4 * LANES) {
        UNROLLED
        for (size_t v = 0; v < 4; v++)
            part[v] = vmax(part[v], vabs(load(x + k + v * LANES)));
    }
    const vec all = vmax(vmax(part[0], part[1]), vmax(part[2], part[3]));
    double peak = 0;
    for (size_t lane = 0; lane < LANES; lane++)
        peak = hr_max(peak, all[lane]);
    for (; k < count; k++)
        peak = hr_max(peak, fabs(x[k]));
    return peak;
}

size_t KERNEL(leja)(double *weight, hr_cloud w, double complex z, bool pair, double gain)
{
    vec best = splat(0), where = splat(0), start = splat(0);
    for (size_t k = 0; k < w.count; k += LANES, start += (double)LANES) {
        const vec re = load(w.re + k) - creal(z), im = load(w.im + k);
        const vec across = re * re, near = im - cimag(z), far = im + cimag(z);
        vec next = load(weight + k) * gain * madd(near, near, across);
        if (pair)
            next *= madd(far, far, across);
        next = vmax(next, splat(LEAST_WEIGHT));
        store(weight + k, next);
        where = vmax(where, (vec)((ivec)(next > best) & (ivec)start));
        best = vmax(best, next);
    }
    size_t winner = 0;
    for (size_t lane = 1; lane < LANES; lane++)
        if (best[lane] > best[winner])
            winner = lane;
    return (size_t)where[winner] + winner;
}
