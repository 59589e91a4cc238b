/* SPDX-License-Identifier: GPL-3.0-or-later */
/* From balls to discs as a set keeps them. Each disc, as it is printed, holds its ball and lies
   within its room. It is one of doubles if that allows, and otherwise gets the digits that it
   needs. */
#include "roots/chebyshev/images.h"

#include "roots/centre.h"
#include "roots/chebyshev/series.h"
#include "roots/prove/exact.h"

/* The next try asks for this many digits more than are lacking. */
#define SPARE_DIGITS 2

/* Rounding a centre to doubles adds under 1% to a radius that is this share of it. */
#define WIDE_SHARE 0x1p-44

typedef struct {
    hr_images *images;
    hr_root_set *set;
    size_t zeros;
} placer;

static bool is_in_range(const hr_ball *x)
{
    return fabs(hr_bound_log2(hr_bound_max(x->size, x->radius))) < HR_DOUBLE_RANGE;
}

static bool is_enough(const placer *p, hr_disc disc, size_t digits)
{
    return p->images->palindrome->uncertain || hr_disc_meets(disc, digits) ||
           (disc.radius == 0 && hr_disc_printed_radius(disc) == 0);
}

/* The usual root, whose ball in doubles is the disc. */
static bool place_plain(placer *p, const hr_image *image)
{
    hr_bound room;
    const hr_ball *x = hr_image_in_x(p->images, image, &room);
    const hr_disc disc = {hr_scaled_at(x->plain, 0), hr_bound_to_double(x->radius) + 0x1p-1070,
                          image->count, 0};
    const bool serves =
        is_in_range(x) && hr_bound_less(hr_bound_make(hr_disc_cover(disc), 0), room) &&
        is_enough(p, disc, hr_digits_asked(p->images, x)) && !hr_has_doubtful_part(x);
    if (serves)
        p->set->at[p->set->count++] = disc;
    return serves;
}

static bool is_root(const placer *p, double complex x, size_t multiplicity)
{
    hr_real re = hr_real_from_binary(creal(x), 0), im = hr_real_from_binary(cimag(x), 0);
    return !p->images->palindrome->uncertain &&
           hr_series_has_root(p->images->series, &(hr_list){&re, &im, 1, 1}, multiplicity,
                              p->images->run);
}

/* Doubles also serve a ball that is far wider than their rounding. */
static bool place_in_doubles(placer *p, const hr_image *image, const hr_ball *x, hr_bound room,
                             size_t digits)
{
    hr_disc disc = hr_disc_in_doubles(x->precise, x->radius, image->count);
    room = hr_bound_sub_lower(room,
                              hr_bound_of(hr_remainder(x->precise, (hr_scaled){disc.centre, 0})));
    if (!hr_bound_less(hr_bound_make(hr_disc_cover(disc), 0), room))
        return false;
    if (disc.centre != 0 && hr_may_be_exact(disc, hr_poly_degree(p->images->series)) &&
        is_root(p, disc.centre, image->count))
        disc.radius = 0;
    const bool serves =
        is_enough(p, disc, digits) ||
        (digits <= HR_DISC_DIGITS && disc.radius > WIDE_SHARE * hr_abs1(disc.centre));
    if (serves)
        p->set->at[p->set->count++] = disc;
    return serves;
}

/* The last digit is two beyond those wanted or proven, and at least the 17th. Rounding to it moves
   the centre by less than a unit, and so the printed disc reaches less than 2.2 units farther. */
static hr_status place_decimal(placer *p, const hr_image *image, const hr_ball *x, hr_bound spare,
                               size_t digits)
{
    const double size = hr_bound_log2(hr_bound_max(x->size, x->radius)) / HR_BITS_A_DIGIT;
    const double proven = ceil(size - hr_bound_log2(x->radius) / HR_BITS_A_DIGIT);
    const double kept = hr_max(hr_min((double)digits, proven), HR_DISC_DIGITS);
    const double place = hr_min(floor(size) - kept, floor(hr_bound_log2(spare) / HR_BITS_A_DIGIT));
    return hr_set_add_decimal(p->set, x->precise, x->radius, (int64_t)place - 1, image->count,
                              image->paired);
}

static hr_bound spare_room(const hr_ball *x, hr_bound room)
{
    return hr_bound_sub_lower(room, hr_bound_times(x->radius, HR_DECIMAL_BOUND_GROWTH));
}

/* A ball that has no room to be printed adds nothing. The centre of an uncertain one is a mean,
   which is known far better than its radius says. */
static hr_status place_precise(placer *p, const hr_image *image)
{
    hr_bound room;
    hr_ball *x = hr_image_in_x(p->images, image, &room);
    const size_t digits = hr_digits_asked(p->images, x);
    const hr_bound spare = spare_room(x, room);
    if (hr_bound_is_zero(spare))
        return HR_OK;
    if (hr_may_hold_zero(x) && hr_bound_less(x->size, room) && !image->paired &&
        (hr_bound_is_zero(x->radius) || is_root(p, 0, image->count))) {
        p->zeros = image->count;
        return HR_OK;
    }
    hr_bound doubt = hr_bound_min(x->radius, hr_bound_shift(spare, -3));
    if (p->images->palindrome->uncertain)
        doubt = hr_bound_min(doubt, hr_bound_times(hr_bound_max(x->size, x->radius), HR_UNIT));
    const hr_bound cleared = hr_clear_doubtful_parts(x->precise, doubt);
    x->radius = hr_bound_add(x->radius, cleared);
    hr_ball_measure(x);
    room = hr_bound_sub_lower(room, cleared);
    return is_in_range(x) && place_in_doubles(p, image, x, room, digits)
               ? HR_OK
               : place_decimal(p, image, x, spare_room(x, room), digits);
}

/* A ball that holds 0 gives no hint of how small its roots are, so the digits double. */
static hr_need need_of(hr_images *images, const hr_image *image)
{
    const hr_root_set *set = &images->palindrome->roots;
    const hr_scaled z = hr_set_centre(set, image->source);
    const double bits = hr_scaled_log2(z) - hr_bound_log2(hr_set_disc(set, image->source).radius);
    const double known = isfinite(bits) ? bits / HR_BITS_A_DIGIT : 0;
    const hr_ball *x = hr_image_in_x(images, image, NULL);
    const double more = !hr_may_hold_zero(x)
                            ? hr_max(hr_digits_lacking(images, x), 0)
                            : hr_max(known, HR_DISC_DIGITS) + (double)hr_digits_asked(images, x);
    return (hr_need){ceil(known + more) + SPARE_DIGITS, z, image->merged};
}

static void guess(placer *p, size_t source)
{
    hr_mapper *m = &p->images->plain;
    const hr_scaled z = hr_set_centre(&p->images->palindrome->roots, source);
    *m->z = hr_ball_plain(z.mantissa != 0 ? z : (hr_scaled){1, 0}, HR_BOUND_ZERO, HR_BOTH_PARTS);
    hr_image image = {.s = *m->z};
    hr_map_disc(m, &image.s, HR_BOUND_ZERO);
    image.s.radius = HR_BOUND_ZERO;
    const hr_scaled x = hr_image_in_x(p->images, &image, NULL)->plain;
    hr_set_guess(p->set, hr_nearest_usable(x.mantissa != 0 ? x : (hr_scaled){1, -1000}));
}

/* One of z and 1 / z is above the axis, or on it and outside the unit circle. The guesses come from
   those that have no disc, then from the balls that had no room, and then from any. */
static void add_guesses(placer *p, size_t failed)
{
    const hr_root_set *z = &p->images->palindrome->roots;
    const size_t missing = hr_set_missing(p->set);
    for (size_t i = 0; i < z->count && p->set->guesses < missing; i++) {
        const double complex c = z->at[i].centre;
        if (!hr_bound_is_finite(hr_set_disc(z, i).radius) &&
            (cimag(c) > 0 || (cimag(c) == 0 && fabs(creal(c)) >= 1)))
            guess(p, i);
    }
    for (size_t i = 0; i < failed && p->set->guesses < missing; i++) {
        const hr_image *image = &p->images->at[i];
        guess(p, image->source);
        if (image->paired && p->set->guesses < missing)
            hr_set_guess(p->set, conj(hr_set_guesses(p->set)[p->set->guesses - 1].centre));
    }
    for (size_t i = 0; i < z->count && p->set->guesses < missing; i++)
        guess(p, i);
}

hr_status hr_images_place(hr_images *images, hr_root_set *set, hr_need *needs, size_t *needed)
{
    placer p = {images, set, 0};
    size_t failed = 0;
    *needed = 0;
    hr_status status = hr_set_init(set, hr_poly_degree(images->series), images->real, images->run);
    for (hr_image *image = images->at; status == HR_OK && image < images->at + images->count;
         image++) {
        if (image->s.precision == HR_DOUBLE && place_plain(&p, image))
            continue;
        const size_t first = set->count, zeros = p.zeros;
        const bool hopeless =
            !hr_bound_less(image->s.radius, image->room) && images->run->timed_out;
        if (!hopeless)
            status = hr_promote(images, &image->s) ? place_precise(&p, image) : HR_ENOMEM;
        if (status != HR_OK || p.zeros > zeros)
            continue;
        const size_t digits = hr_digits_asked(images, hr_image_in_x(images, image, NULL));
        if (set->count == first || !hr_set_meets(set, first, digits))
            needs[(*needed)++] = need_of(images, image);
        if (set->count == first)
            images->at[failed++] = *image;
    }
    set->wanted -= p.zeros;
    if (status == HR_OK)
        add_guesses(&p, failed);
    return status == HR_OK ? hr_set_finish(set, p.zeros, images->run) : status;
}
