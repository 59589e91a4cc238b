/* The two ways to lay small polynomials into vectors, so that each loop is written once for both.
   SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef HR_SMALL_LANES_H
#define HR_SMALL_LANES_H

#include "kernel/simd.h"
#include "kernel/small.h"

/* The flags are constants wherever this is used. */
typedef struct {
    hr_coeffs p;
    size_t degree;
    bool alone, real;
} layout;

#define LAYOUT(s, degree, alone, real) ((layout){(s)->p, degree, alone, real})

/* Calls step(s, layout) in a copy that is specialised for the layout. */
#define IN_LAYOUT(step, s, degree)                                      \
    ((s)->alone ? ((s)->p.im ? step(s, LAYOUT(s, degree, true, false))  \
                             : step(s, LAYOUT(s, degree, true, true)))  \
                : ((s)->p.im ? step(s, LAYOUT(s, degree, false, false)) \
                             : step(s, LAYOUT(s, degree, false, true))))

/* Entry k of an array, for the polynomial of each lane. */
SPECIALISED vec entry(layout l, const double *x, size_t k)
{
    return l.alone ? splat(x[k]) : load(x + k * LANES);
}

SPECIALISED void set_entry(layout l, double *x, size_t k, vec value)
{
    if (l.alone)
        x[k] = value[0];
    else
        store(x + k * LANES, value);
}

SPECIALISED void set_entries(layout l, double *re, double *im, size_t k, cvec z)
{
    set_entry(l, re, k, z.re);
    set_entry(l, im, k, z.im);
}

SPECIALISED cvec coefficient(layout l, size_t k)
{
    if (l.alone)
        k *= (size_t)l.p.step;
    return (cvec){entry(l, l.p.re, k), l.real ? splat(0) : entry(l, l.p.im, k)};
}

SPECIALISED cvec root(layout l, const hr_small *s, size_t k)
{
    return (cvec){entry(l, s->re, k), entry(l, s->im, k)};
}

/* The points are the roots again, taken a whole vector at a time. The lanes that a lone polynomial
   has to spare repeat its last root. */
SPECIALISED size_t vectors(layout l)
{
    return l.alone ? (l.degree + LANES - 1) / LANES : l.degree;
}

SPECIALISED cvec points(const hr_small *s, size_t i)
{
    return (cvec){load(s->re + i * LANES), load(s->im + i * LANES)};
}

SPECIALISED void set_points(hr_small *s, size_t i, cvec z)
{
    store(s->re + i * LANES, z.re);
    store(s->im + i * LANES, z.im);
}

/* a / b, for a scale that brings b near 1. Barring underflow it errs by 9u: 1 for each of three
   scalings, 3 for the product, 2 for the norm and 1 for its inverse. */
SPECIALISED cvec scaled_quotient(cvec a, cvec b, vec scale)
{
    const cvec unit = cscale(scale, (cvec){b.re, -b.im});
    return cscale(1 / cnorm(unit), cmul(cscale(scale, a), unit));
}

#endif
