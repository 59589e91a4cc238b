/* Guesses at all the roots of small polynomials: Aberth's iteration from the Newton polygon.
   SPDX-License-Identifier: GPL-3.0-or-later */
#include "kernel/small_lanes.h"

/* About 7 sweeps are usual. Those past this would be spent on a cluster. */
#define MOST_SWEEPS 32

/* A root has settled when its step is this small against its modulus and the distance to its
   neighbours. The error that is left is below the square of that, and as a rule near the cube. */
#define SETTLED_STEP 0x1p-20

/* So many vectors of points move at once. Moving each in turn saves sweeps, but makes each step
   wait for the one before. */
#define GROUP 3

/* Added to a squared distance, so that a point does not repel itself. */
#define LEAST_NORM 0x1p-1000

/* The first of the scattered angles, and the turn from each to the next. */
#define GOLDEN_TURN hr_complex(-0.7373688780783197, 0.6754902942615238)
#define FIRST_DIRECTION hr_complex(0.7648421872844885, 0.644217687237691)

/* Root k has about the modulus that the slope of the Newton polygon gives between k and k + 1. That
   slope is the least, over i <= k, of the steepest chord from i to a point past k. */
SPECIALISED void start(hr_small *s, layout l)
{
    const size_t n = l.degree;
    double *height = s->radius, *slope = s->condition; /* which are not in use yet */
    double inverse[HR_SMALL_DEGREE];
    const vec top = rough_log2(cabs1(coefficient(l, n)));
    for (size_t k = 0; k < n; k++) {
        set_entry(l, height, k, rough_log2(cabs1(coefficient(l, k))));
        set_entry(l, slope, k, splat(INFINITY));
        inverse[k] = 1 / (double)(k + 1);
    }
    double complex direction = FIRST_DIRECTION;
    for (size_t i = 0; i < n; i++) {
        const vec from = entry(l, height, i);
        vec steepest = (top - from) * inverse[n - 1 - i];
        for (size_t k = n - 1; k > i; k--) {
            set_entry(l, slope, k, vmin(entry(l, slope, k), steepest));
            steepest = vmax(steepest, (entry(l, height, k) - from) * inverse[k - 1 - i]);
        }
        const vec modulus = rough_exp2(-vmin(entry(l, slope, i), steepest));
        set_entries(l, s->re, s->im, i, cscale(modulus, csplat(direction)));
        direction = hr_mul(direction, GOLDEN_TURN);
    }
    for (size_t k = n; l.alone && k % LANES != 0; k++) {
        s->re[k] = s->re[n - 1];
        s->im[k] = s->im[n - 1];
    }
}

/* p(z) and p'(z), a coefficient at a time. Real coefficients are divided twice by the real
   quadratic with the root z, which halves the work. Each member then has the two latest terms of
   its quotient in place of a real and an imaginary part. */
typedef struct {
    cvec value, slope;
} partial_sums;

SPECIALISED partial_sums take_coefficient(layout l, partial_sums s, cvec z, cvec a)
{
    if (!l.real)
        return (partial_sums){cmadd(s.value, z, a), cmadd(s.slope, z, s.value)};
    const vec twice = 2 * z.re, norm = cnorm(z);
    return (partial_sums){
        {madd(twice, s.value.re, madd(-norm, s.value.im, a.re)), s.value.re},
        {madd(twice, s.slope.re, madd(-norm, s.slope.im, s.value.im)), s.slope.re}};
}

SPECIALISED partial_sums finish(layout l, partial_sums s, cvec z)
{
    if (!l.real)
        return s;
    const cvec rest = {madd(-z.re, s.slope.im, s.slope.re), z.im * s.slope.im};
    return (partial_sums){{madd(-z.re, s.value.im, s.value.re), z.im * s.value.im},
                          {madd(-2 * z.im, rest.im, s.value.im), 2 * z.im * rest.re}};
}

/* Newton's step on p divided by all the other points. Returns whether each lane goes on. */
SPECIALISED ivec aberth_step(const hr_small *s, layout l, cvec z, cvec *step)
{
    partial_sums p = {.value = coefficient(l, l.degree)};
    cvec pull = {0};
    for (size_t k = l.degree; k-- > 0;) {
        p = take_coefficient(l, p, z, coefficient(l, k));
        pull = add_pull(pull, csub(z, root(l, s, l.degree - 1 - k)), LEAST_NORM);
    }
    p = finish(l, p, z);
    const cvec rest = cmadd(p.value, (cvec){-pull.re, pull.im}, p.slope);
    *step = scaled_quotient(p.value, rest, rough_inverse(cabs1(rest)));
    const vec norm = cnorm(z);
    return (ivec)(cnorm(*step) * madd(norm, cnorm(pull), splat(1)) >
                  norm * (SETTLED_STEP * SETTLED_STEP));
}

/* A point that has settled stays, so no polynomial depends on those in the other lanes. Returns the
   lanes where one still moves. */
SPECIALISED ivec move_group(hr_small *s, layout l, size_t first, ivec *moving)
{
    const size_t count = hr_min_size(GROUP, vectors(l) - first);
    cvec next[GROUP];
    ivec any = {0};
    for (size_t j = 0; j < count; j++) {
        const cvec z = next[j] = points(s, first + j);
        if (!lane_bits(moving[j]))
            continue;
        cvec step;
        const ivec goes_on = aberth_step(s, l, z, &step);
        next[j] = cchoose(moving[j], csub(z, step), z);
        moving[j] &= goes_on;
        any |= moving[j];
    }
    for (size_t j = 0; j < count; j++)
        set_points(s, first + j, next[j]);
    return any;
}

SPECIALISED void find(hr_small *s, layout l)
{
    start(s, l);
    ivec moving[HR_SMALL_ROOM / LANES], any = ~(ivec){0};
    for (size_t i = 0; i < vectors(l); i++)
        moving[i] = any;
    for (size_t sweep = 0; sweep < MOST_SWEEPS && lane_bits(any); sweep++) {
        any = (ivec){0};
        for (size_t first = 0; first < vectors(l); first += GROUP)
            any |= move_group(s, l, first, moving + first);
    }
}

void KERNEL(small_find)(hr_small *s)
{
    IN_LAYOUT(find, s, s->p.len - 1);
}
