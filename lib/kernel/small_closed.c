/* Guesses at the roots of polynomials up to degree 4, from closed forms. Those cancel badly when
   the roots differ much in size, and may overflow; the proof then turns the guesses down.
   SPDX-License-Identifier: GPL-3.0-or-later */
#include "kernel/small_lanes.h"

/* Added to a modulus that is to be divided by, so that the root of 0 is near 0. */
#define LEAST_MODULUS 0x1p-500

#define HALF_ROOT_3 0.8660254037844386

/* z or -z, as the sign of x says. */
SPECIALISED cvec with_sign_of(vec x, cvec z)
{
    const ivec sign = (ivec)x & INT64_MIN;
    return (cvec){(vec)((ivec)z.re ^ sign), (vec)((ivec)z.im ^ sign)};
}

/* Either of the two. */
SPECIALISED cvec square_root(cvec z)
{
    const vec large = vsqrt(0.5 * (vsqrt(cnorm(z)) + (vabs(z.re) + LEAST_MODULUS)));
    const vec small = 0.5 * z.im / large;
    return cchoose((ivec)(z.re < 0), (cvec){small, large}, (cvec){large, small});
}

/* One of the three. Halley's iteration takes the cube root of the modulus from 4% to 5e-14. For an
   angle t in the right half plane, c = cos (t / 3) solves 4 c^3 - 3 c = cos t, and Newton's
   iteration takes it from a fitted cubic to the last bit. */
SPECIALISED cvec cube_root(cvec z)
{
    const vec modulus = vsqrt(cnorm(z)) + LEAST_MODULUS;
    const cvec unit = cscale(1 / modulus, with_sign_of(z.re, z));
    vec r = rough_exp2(madd(rough_log2(modulus), splat(1.0 / 3), splat(-0.033)));
    vec c = madd(madd(unit.re, splat(0.00944831), splat(-0.04089815)), unit.re * unit.re,
                 madd(unit.re, splat(0.16541715), splat(0.86605971)));
    UNROLLED
    for (size_t step = 0; step < 2; step++) {
        const vec cube = r * r * r, square = c * c;
        r = r * (cube + 2 * modulus) / madd(cube, splat(2), modulus);
        c = madd(8 * c, square, unit.re) / madd(square, splat(12), splat(-3));
    }
    return with_sign_of(z.re, cscale(r, (cvec){c, unit.im / madd(4 * c, c, splat(-1))}));
}

/* a + b or a - b, whichever does not cancel. */
SPECIALISED cvec larger_sum(cvec a, cvec b)
{
    return cadd(a, with_sign_of(madd(a.re, b.re, a.im * b.im), b));
}

SPECIALISED cvec times(double x, cvec z)
{
    return cscale(splat(x), z);
}

/* a / b, and 0 if both are. */
SPECIALISED cvec over(cvec a, cvec b)
{
    return cscale(1 / (cnorm(b) + LEAST_MODULUS * LEAST_MODULUS), cmul(a, (cvec){b.re, -b.im}));
}

/* Each of these takes the coefficients of a monic polynomial, the constant first. */

SPECIALISED void quadratic(const cvec *a, cvec *z)
{
    const cvec mean = times(-0.5, a[1]);
    z[0] = larger_sum(mean, square_root(csub(cmul(mean, mean), a[0])));
    z[1] = over(a[0], z[0]);
}

/* Cardano's: about their mean the roots solve y^3 = 3 q y + 2 r, and are u + q / u for the cube
   roots u of r + sqrt (r^2 - q^3). */
SPECIALISED void cubic(const cvec *a, cvec *z)
{
    const cvec mean = times(-1.0 / 3, a[2]), square = cmul(mean, mean);
    const cvec q = csub(square, times(1.0 / 3, a[1]));
    const cvec r = cmadd(mean, csub(square, times(0.5, a[1])), times(-0.5, a[0]));
    const cvec u = cube_root(larger_sum(r, square_root(csub(cmul(r, r), cmul(q, cmul(q, q))))));
    const cvec v = over(q, u), sum = cadd(u, v), middle = csub(mean, times(0.5, sum));
    const cvec side = times(HALF_ROOT_3, (cvec){v.im - u.im, u.re - v.re});
    z[0] = cadd(mean, sum);
    z[1] = cadd(middle, side);
    z[2] = csub(middle, side);
}

SPECIALISED cvec larger(cvec a, cvec b)
{
    return cchoose((ivec)(cnorm(a) > cnorm(b)), a, b);
}

/* Ferrari's: about their mean the roots solve y^4 + 2 p y^2 + 4 q y + r = 0. If w^2 is a root of
   the resolvent t^3 + p t^2 + (p^2 - r) t / 4 - q^2 / 4, they are w +- sqrt (-w^2 - p - q / w), and
   the same with -w. */
SPECIALISED void quartic(const cvec *a, cvec *z)
{
    const cvec mean = times(-0.25, a[3]), square = cmul(mean, mean);
    const cvec p = csub(times(0.5, a[2]), times(3, square));
    const cvec q = cmadd(mean, csub(times(0.5, a[2]), times(2, square)), times(0.25, a[1]));
    const cvec r = cmadd(square, csub(a[2], times(3, square)), cmadd(mean, a[1], a[0]));
    const cvec resolvent[] = {times(-0.25, cmul(q, q)), times(0.25, csub(cmul(p, p), r)), p};
    cvec roots[3];
    cubic(resolvent, roots);
    const cvec t = larger(larger(roots[0], roots[1]), roots[2]), w = square_root(t);
    const cvec both = times(-1, cadd(t, p)), skew = over(q, w);
    const cvec right = square_root(csub(both, skew)), left = square_root(cadd(both, skew));
    z[0] = cadd(cadd(mean, w), right);
    z[1] = csub(cadd(mean, w), right);
    z[2] = cadd(csub(mean, w), left);
    z[3] = csub(csub(mean, w), left);
}

SPECIALISED void solve(hr_small *s, layout l)
{
    cvec a[HR_CLOSED_DEGREE], z[HR_CLOSED_DEGREE];
    const cvec lead = coefficient(l, l.degree);
    const cvec inverse = l.real ? (cvec){1 / lead.re, splat(0)}
                                : scaled_quotient(csplat(1), lead, rough_inverse(cabs1(lead)));
    UNROLLED
    for (size_t k = 0; k < l.degree; k++)
        a[k] = l.real ? (cvec){coefficient(l, k).re * inverse.re, splat(0)}
                      : cmul(coefficient(l, k), inverse);
    if (l.degree == 1)
        z[0] = times(-1, a[0]);
    else if (l.degree == 2)
        quadratic(a, z);
    else if (l.degree == 3)
        cubic(a, z);
    else
        quartic(a, z);
    UNROLLED
    for (size_t i = 0; i < vectors(l); i++) {
        cvec some = z[l.alone ? l.degree - 1 : i];
        UNROLLED
        for (size_t k = 0; k < l.degree - 1; k++)
            if (l.alone && k / LANES == i)
                some = cchoose(only_lane(k % LANES), z[k], some);
        set_points(s, i, some);
    }
}

void KERNEL(small_closed)(hr_small *s)
{
    switch (s->p.len - 1) {
    case 1:
        IN_LAYOUT(solve, s, 1);
        break;
    case 2:
        IN_LAYOUT(solve, s, 2);
        break;
    case 3:
        IN_LAYOUT(solve, s, 3);
        break;
    default:
        IN_LAYOUT(solve, s, 4);
    }
}
