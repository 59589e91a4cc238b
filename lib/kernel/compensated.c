/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Compensated Horner, a point in each lane. The rounding error of every step is found exactly
   and carried by a second recurrence, which gives p and p' as if in twice the precision. */
#include "kernel/compensated.h"

typedef struct {
    compensated value, slope;
    cvec curve;
    vec size;     /* the sum of |a_k| |z|^k */
    vec partials; /* the sum of |s_k| |z|^k over the partial sums s_k of the value */
} state;

SPECIALISED state run(hr_coeffs p, hr_coeffs low, cvec z, vec modulus, bool real)
{
    state s = {0};
    for (size_t k = p.len; k-- > 0;) {
        const double complex a = hr_coeff(p, k);
        const compensated coefficient = {csplat(a), csplat(low.re ? hr_coeff(low, k) : 0)};
        s.curve = cmadd(s.curve, z, s.slope.sum);
        s.slope = compensated_step(s.slope, z, s.value, false);
        s.value = compensated_step(s.value, z, coefficient, real);
        s.size = madd(s.size, modulus, splat(hr_abs1(a)));
        s.partials = madd(s.partials, modulus, vabs(s.value.sum.re) + vabs(s.value.sum.im));
    }
    return s;
}

/* With P = partials and n = len, the value's steps lose 4uP in all, and the low parts are at
   most 2uP. A term of the correction meets at most 4n + 8 roundings, so the value errs by
   6uP (4n + 8) u. The slope's partial sums total at most nP, so its steps lose 4unP, and the
   corrections that it takes in total 6unP and err by n times the value's error: 16unP (4n + 8) u.
   The curve is plain Horner on the high parts, with at most 4n + 16 roundings a term. */
static hr_enclosure bound(const state *s, size_t lane, double complex z, size_t len)
{
    const double n = (double)len, size = s->size[lane] * HR_SLACK;
    const double unit = (4 * n + 8) * HR_UNIT * HR_UNIT * s->partials[lane] * HR_SLACK;
    const double complex value = clane(s->value.sum, lane) + clane(s->value.correction, lane);
    const double complex slope =
        hr_mul(clane(s->slope.sum, lane) + clane(s->slope.correction, lane), z);
    const double complex curve = hr_mul(hr_mul(clane(s->curve, lane), z), z);
    return (hr_enclosure){
        .value = value,
        .slope = slope,
        .value_error = (6 * unit + HR_UNIT * hr_abs1(value)) * HR_SLACK,
        .slope_error = (16 * n * unit + 4 * HR_UNIT * hr_abs1(slope)) * HR_SLACK,
        .curve_bound = (hr_abs(curve) + (4 * n + 16) * HR_UNIT * n * n / 2 * size) * HR_SLACK,
        .size = size};
}

void KERNEL(enclose_compensated)(hr_coeffs p, hr_coeffs low, const double complex *z,
                                 hr_enclosure *out)
{
    cvec points = {0};
    vec modulus = {0};
    for (size_t lane = 0; lane < LANES; lane++) {
        points.re[lane] = creal(z[lane]);
        points.im[lane] = cimag(z[lane]);
        modulus[lane] = hr_abs(z[lane]);
    }
    const state s = p.im ? run(p, low, points, modulus, false) : run(p, low, points, modulus, true);
    for (size_t lane = 0; lane < LANES; lane++)
        out[lane] = bound(&s, lane, z[lane], p.len);
}
