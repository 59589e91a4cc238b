/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Evaluation from the end of the coefficients where Horner's rule is stable. */
#ifndef HR_HORNER_H
#define HR_HORNER_H

#include "base/run.h"
#include "prepare/rounded.h"

/* A point as the stable recurrence sees it: z itself in the closed unit disc, and beyond it
   x = 1/z on the reversed polynomial, whose value p(z) / z^N cannot overflow. */
typedef struct {
    double complex x;
    bool backward;
} hr_place;

static inline hr_place hr_place_of(double complex z)
{
    return hr_norm(z) <= 1 ? (hr_place){z, false} : (hr_place){hr_inverse(z), true};
}

static inline double complex hr_place_point(hr_place place)
{
    return place.backward ? hr_inverse(place.x) : place.x;
}

/* The place of x (1 + h). */
static inline hr_place hr_place_moved(hr_place place, double complex h)
{
    const hr_place moved = hr_place_of(place.x + hr_mul(place.x, h));
    return (hr_place){moved.x, moved.backward != place.backward};
}

/* The terms left out by hr_terms_at sum to less than this share of the first. */
#define HR_TAIL_SHARE 0x1p-110

/* The coefficients in the order that the place reads them, less the terms that vanish there.
   No part of any coefficient exceeds 2^top. */
hr_coeffs hr_terms_at(hr_coeffs p, hr_place place, int top);

/* Encloses the jet of the exact polynomial that p stands for, or of its reverse, at each
   place. p must fit. Without a run it uses no threads; the results are the same. */
void hr_horner_enclose(const hr_rounded *p, hr_precision precision, const hr_place *places,
                       size_t count, hr_enclosure *out, const hr_run *run);

/* The arithmetic of one point, as hr_run_threads counts it. */
static inline double hr_horner_work(const hr_rounded *p, hr_precision precision)
{
    return (double)p->degree * (precision == HR_DOUBLE ? 1 : 10);
}

/* How many places to give hr_horner_enclose between looks at the clock. */
size_t hr_horner_batch(const hr_rounded *p);

#endif
