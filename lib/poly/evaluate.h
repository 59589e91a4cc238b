/* Evaluation from the end of the coefficients where Horner's rule is stable. */
#ifndef HR_EVALUATE_H
#define HR_EVALUATE_H

#include "poly/rounded.h"
#include "support/run.h"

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

typedef enum { HR_DOUBLE, HR_COMPENSATED } hr_precision;

/* Encloses the jet of the exact polynomial that p stands for, or of its reverse, at each
   place. p must fit. The results do not depend on the threads. */
void hr_enclose(const hr_rounded *p, hr_precision precision, const hr_place *places, size_t count,
                hr_enclosure *out, const hr_run *run);

typedef struct {
    double complex value;
    double error;
} hr_estimate;

/* The error of a point's offset from its place: a split, a twofold product and the squares of a
   few u. */
#define HR_OFFSET_ERROR 0x1p-97

/* The value at x (1 + offset), for an offset of a few u, from the enclosure at x. */
hr_estimate hr_enclosure_moved(const hr_enclosure *e, double complex offset, double degree);

/* How many places to give hr_enclose between looks at the clock. */
size_t hr_enclose_batch(const hr_rounded *p);

#endif
