/* The proof for small polynomials, a vector of roots at a time: a disc about one Newton step by
   Rouche's theorem, discs that are disjoint, and factors that multiply back.
   SPDX-License-Identifier: GPL-3.0-or-later */
#include "kernel/compensated.h"
#include "kernel/small_lanes.h"

/* Each coefficient counts this much more in the size, so that u^2 of the size covers any underflow.
   Below the ceiling the inverse of the slope is a normal number. An overflow makes the size
   infinite or the doubt NaN, and either fails. */
#define FLOOR 0x1p-900
#define CEILING 0x1p1000

/* How far a root may be from Newton's iterate, as a share of its modulus: for a disc at all, and
   for one that no further step need improve. The first leaves the radius to the rounding of the
   centre. The second is small enough to show where a centre may be the root itself. */
#define WIDEST_DOUBT 0x1p-60
#define SHARP_DOUBT 0x1p-80

/* One step is usual. More serve guesses that cancellation has spoilt. */
#define MOST_STEPS 4

/* Centres this far apart, against their size, have disjoint covers, which are below 16u of it. */
#define SEPARATION 0x1p-40

/* The radii that a verified answer promises at the default digits, against the roots. */
#define PROMISED_RADIUS 1e-12

typedef struct {
    cvec centre;
    vec radius, condition;
    ivec proven;
    ivec sharp; /* another step would not help */
} inclusion;

typedef struct {
    cvec value, slope; /* p(z) and z p'(z) */
    vec size;          /* the sum of |a_k| |z|^k with the floor, within a few nu */
} enclosure;

/* For degree n, let c = (4n + 12) u. The value is that of compensated.c, and errs by 6ucP + 2u
   |value|. The partial sums P come to at most 1.5 (n + 1) times the size, and the coefficients may
   be off by 64u^2. The slope is plain Horner on the high parts, where no term meets more than 4n +
   12 roundings, so it errs by cn times the size. */
SPECIALISED enclosure enclose(layout l, hr_coeffs low, cvec z, vec modulus)
{
    const bool has_low = l.alone && low.re;
    compensated value = {coefficient(l, l.degree), csplat(has_low ? hr_coeff(low, l.degree) : 0)};
    cvec slope = {0};
    vec size = cabs1(value.sum) + FLOOR;
    for (size_t k = l.degree; k-- > 0;) {
        const compensated a = {coefficient(l, k), csplat(has_low ? hr_coeff(low, k) : 0)};
        slope = cmadd(slope, z, value.sum);
        value = compensated_step(value, z, a, l.real);
        size = madd(size, modulus, (l.real ? vabs(a.sum.re) : cabs1(a.sum)) + FLOOR);
    }
    return (enclosure){cadd(value.sum, value.correction), cmul(slope, z), size};
}

/* part - move, or 0 if that is within the doubt. Adds to *offset what this is off by. */
SPECIALISED vec moved_part(vec part, vec move, vec doubt, vec *offset)
{
    const vec sum = part - move, kept = choose((ivec)(vabs(sum) > doubt), sum, splat(0));
    *offset += vabs(sum - kept) + vabs(sum_error(part, -move, sum));
    return kept;
}

/* The test of roots/prove/rouche.c, about the exact step h0 = -value / slope. With t = |h0| + u,
   the terms of p(z (1 + h)) from h^2 on come to less than 0.83 size (nt)^2 for |h| <= t. So a root
   is within rho of h0 if rho <= u, and rho |slope| exceeds that and the errors of the value and of
   t slopes. A rho so small also shows that nt <= 1/2, since |slope| <= n size. The 16u are for the
   value's last rounding, the computed step, and its product with z. */
SPECIALISED inclusion include(layout l, hr_coeffs low, cvec z)
{
    const double n = (double)l.degree, chain = (4 * n + 12) * HR_UNIT;
    const vec norm = cnorm(z), modulus = vsqrt(norm);
    const enclosure e = enclose(l, low, z, modulus);
    const vec inverse = 1 / vmax(vabs(e.slope.re), vabs(e.slope.im));
    const cvec step = scaled_quotient(e.value, e.slope, inverse);
    const vec length = cabs1(step), t = length + HR_UNIT;
    const vec departure = madd(madd(t, splat(0.83 * n * n), splat(n * chain)), t,
                               splat((9 * (n + 1) * chain + 128 * HR_UNIT) * HR_UNIT));
    const vec gain = e.size * inverse; /* the condition number, or up to 1.5 times that */
    inclusion found = {.condition = l.alone ? gain / vsqrt(cnorm(cscale(inverse, e.slope))) : gain};
    const vec rho = madd(gain, departure, 16 * HR_UNIT * length) * HR_SLACK;
    const vec doubt = rho * modulus;
    const cvec move = cmul(z, step);
    vec reach = doubt;
    found.centre =
        (cvec){moved_part(z.re, move.re, doubt, &reach), moved_part(z.im, move.im, doubt, &reach)};
    found.radius = reach * HR_SLACK;
    found.proven = (ivec)(rho < WIDEST_DOUBT) & (ivec)(norm > FLOOR) & (ivec)(e.size < CEILING);
    found.sharp = ~((ivec)(rho > SHARP_DOUBT) & (ivec)(length > 4 * HR_UNIT));
    return found;
}

/* Takes steps in each lane until its disc is sharp, and returns the lanes that have a disc. */
SPECIALISED ivec polish(hr_small *s, layout l, size_t i)
{
    inclusion best = {.centre = points(s, i)};
    for (size_t step = 0; step < MOST_STEPS && lane_bits(~best.sharp); step++) {
        const inclusion next = include(l, s->low, best.centre);
        best.centre = cchoose(best.sharp, best.centre, next.centre);
        best.radius = choose(best.sharp, best.radius, next.radius);
        best.condition = choose(best.sharp, best.condition, next.condition);
        best.proven = (best.sharp & best.proven) | (~best.sharp & next.proven);
        best.sharp |= next.sharp;
    }
    set_points(s, i, best.centre);
    store(s->radius + i * LANES, best.radius);
    store(s->condition + i * LANES, best.condition);
    return best.proven;
}

/* Ranks the points, and returns those that are near no other. When all are, n disjoint discs hold a
   root each, and so exactly one. Those of a real polynomial must also come in exact mirror images,
   as they do unless the doubt reaches the last bit of a part. A disc that is its own image
   then holds a real root. */
SPECIALISED ivec place(hr_small *s, layout l, size_t i, ivec is_complex)
{
    const cvec z = points(s, i);
    const vec reach = SEPARATION * cabs1(z);
    ivec near = {0}, before = {0}, mirrored = {0};
    for (size_t k = 0; k < l.degree; k++) {
        const cvec w = root(l, s, k);
        const ivec level = (ivec)(w.re == z.re);
        near -= (ivec)(cabs1(csub(z, w)) <= reach);
        before -= (ivec)(w.re < z.re) | (level & (ivec)(w.im < z.im));
        mirrored |= level & (ivec)(w.im == -z.im);
    }
    memcpy(s->rank + i * LANES, &before, sizeof before);
    return (ivec)(near == 1) & (mirrored | is_complex);
}

/* The product of the factors below its leading coefficient, the highest power first. The roots are
   still in the scattered order of their starts, which keeps the partial products small. */
SPECIALISED void multiply(const hr_small *s, layout l, double *re, double *im)
{
    for (size_t i = 0; i < l.degree; i++) {
        const cvec z = cscale(splat(-1), root(l, s, i));
        cvec above = coefficient(l, l.degree);
        for (size_t k = 0; k < i; k++) {
            const cvec here = {entry(l, re, k), entry(l, im, k)};
            set_entries(l, re, im, k, cmadd(above, z, here));
            above = here;
        }
        set_entries(l, re, im, i, cmul(above, z));
    }
}

/* The promised radius of each root can move a coefficient by that share of |a|_1, as
   roots/prove/check.c shows. Here that much must cover the errors of all the coefficients together.
   A caller that reports the true radii holds the unfactor error against those. */
SPECIALISED ivec multiplies_back(hr_small *s, layout l)
{
    double re[HR_SMALL_ROOM], im[HR_SMALL_ROOM];
    multiply(s, l, re, im);
    vec sum = {0};
    for (size_t k = 0; k <= l.degree; k++)
        sum += cabs1(coefficient(l, k));
    const vec scale = rough_inverse(sum);
    vec largest = cnorm(cscale(scale, coefficient(l, l.degree))), worst = {0}, all = {0};
    for (size_t k = 0; k < l.degree; k++) {
        const cvec a = coefficient(l, l.degree - 1 - k);
        const cvec gap = csub(a, (cvec){entry(l, re, k), entry(l, im, k)});
        worst = vmax(worst, cnorm(cscale(scale, gap)));
        largest = vmax(largest, cnorm(cscale(scale, a)));
        all += cabs1(gap);
    }
    s->unfactor_error = l.alone ? sqrt(worst[0] / largest[0]) : 0;
    return (ivec)(all < (double)l.degree * PROMISED_RADIUS * sum) & (ivec)(sum < CEILING);
}

SPECIALISED unsigned prove(hr_small *s, layout l)
{
    ivec holds = ~(ivec){0}, is_complex = {0};
    for (size_t k = 0; !l.real && k <= l.degree; k++)
        is_complex |= (ivec)(coefficient(l, k).im != 0);
    for (size_t i = 0; i < vectors(l); i++)
        holds &= polish(s, l, i);
    for (size_t i = 0; i < vectors(l); i++)
        holds &= place(s, l, i, is_complex);
    const unsigned bits = lane_bits(holds & multiplies_back(s, l));
    return l.alone ? bits == (1U << LANES) - 1 : bits;
}

unsigned KERNEL(small_prove)(hr_small *s)
{
    return IN_LAYOUT(prove, s, s->p.len - 1);
}
