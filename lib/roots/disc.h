/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An inclusion disc in doubles. */
#ifndef HR_DISC_H
#define HR_DISC_H

#include "arith/scaled.h"
#include "exact/decimal.h"

/* A disc that holds exactly `multiplicity` roots, as does every disc between it and its cover.
   One of infinite radius is a mere guess. */
typedef struct {
    double complex centre;
    double radius;
    uint32_t multiplicity;
    uint32_t slot; /* 0, unless a set keeps more of the disc than these doubles: see set.h */
} hr_disc;

static inline hr_disc hr_simple_disc(double complex centre, double radius)
{
    return (hr_disc){centre, radius, 1, 0};
}

/* Whether a point is of any use as a guess. */
static inline bool hr_is_usable(double complex z)
{
    return hr_abs1(z) > 0x1p-960 && hr_abs1(z) < 0x1p960;
}

/* z, or a usable point in its direction. z is not 0. */
static inline double complex hr_nearest_usable(hr_scaled z)
{
    return hr_cldexp(z.mantissa, z.exponent < -950 ? -950 : z.exponent > 950 ? 950 : z.exponent);
}

/* The radius, about the centre, that takes in the disc as it is printed. Printing moves the
   centre by at most u (|re| + |im|), adds that to the radius, and rounds the radius up. */
static inline double hr_disc_cover(hr_disc disc)
{
    const double printing = HR_UNIT * hr_abs1(disc.centre);
    return (HR_DECIMAL_BOUND_GROWTH * (disc.radius + printing) + printing) * HR_SLACK;
}

/* The radius about a centre whose parts moved by these amounts. */
static inline double hr_moved_radius(double radius, double re_error, double im_error)
{
    return (radius + re_error + im_error) * (1 + 4 * HR_UNIT);
}

/* The radius about the printed centre, before it is itself rounded up. */
static inline double hr_disc_printed_radius(hr_disc disc)
{
    return hr_moved_radius(disc.radius, hr_decimal_error(creal(disc.centre)),
                           hr_decimal_error(cimag(disc.centre)));
}

/* A cover is more than 10^-16 of its centre, so a disc of doubles has at most this many digits. */
#define HR_DISC_DIGITS 15

/* Whether the printed radius is at most 10^-digits of the modulus of every point in the disc. */
static inline bool hr_disc_meets(hr_disc disc, size_t digits)
{
    static const double ratio[HR_DISC_DIGITS + 1] = {1,   1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                     1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
    return digits <= HR_DISC_DIGITS &&
           hr_disc_cover(disc) * (ratio[digits] + 1) * HR_SLACK <= hr_abs(disc.centre);
}

static inline bool hr_is_zero_disc(hr_disc disc)
{
    return disc.centre == 0 && disc.radius == 0;
}

#endif
