/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each image claims the room that a disc of doubles in x would need. A sweep along a tilted line
   finds the claims that overlap. Balls that are too near to be printed apart are merged, and the
   others share what lies between them. */
#include "roots/chebyshev/images.h"

#include "base/sort.h"

/* The key is re + TILT im, which differs along the lines where roots tend to lie. Its gradient is
   below KEY_SLOPE, and it errs by less than KEY_ROUNDING of the modulus. */
#define TILT 0.6180339887
#define KEY_SLOPE 1.2
#define KEY_ROUNDING (16 * HR_UNIT)
#define LARGEST_KEY 0x1p1000

/* A centre in doubles, printed, and with a doubtful part cleared, needs this share of the terms of
   x, and this many radii. */
#define PLAIN_ROOM (64 * HR_UNIT)
#define CLEARING_ROOM 6

static hr_bound printed(const hr_image *image)
{
    return hr_bound_times(image->s.radius, HR_IMAGE_GROWTH);
}

static void move_to_axis(const hr_images *images, hr_image *image)
{
    const hr_bound height = hr_put_on_axis(&image->s);
    image->s.radius = hr_bound_add(image->s.radius, height);
    image->room = images->complete ? image->room : hr_bound_sub_lower(image->room, height);
    image->all *= 2;
    image->outer *= 2;
    image->inner *= 2;
    image->paired = false;
}

/* A ball that meets its mirror image is merged with it. In a domain that is far from 0, doubles
   would claim whole stretches, so a claim ends at about the mean spacing of the roots. */
static void claim(const hr_images *images, hr_image *image)
{
    const hr_bound height = hr_bound_of_lower(hr_ball_part(&image->s, HR_IM));
    if (image->paired && !hr_bound_less(printed(image), height))
        move_to_axis(images, image);
    const hr_mapper *m = &images->plain;
    const hr_bound size = hr_bound_add(image->s.size, hr_bound_make(1, 0));
    const hr_bound terms = hr_bound_add(size, hr_bound_div(m->middle->size, m->quarter->size));
    const hr_bound plain = hr_bound_min(hr_bound_times(terms, PLAIN_ROOM),
                                        hr_bound_times(size, 1 / (double)images->count));
    const hr_bound wanted = hr_bound_add(hr_bound_times(image->s.radius, CLEARING_ROOM), plain);
    image->room = images->complete ? wanted : hr_bound_min(image->room, wanted);
    if (image->paired)
        image->room = hr_bound_min(image->room, height);
}

/* One end of the keys of the points in the room. Clamping keeps their order. */
static double key_end(const hr_image *image, double direction)
{
    const hr_scaled c = hr_centre_of(&image->s);
    const hr_bound width = hr_bound_add(hr_bound_times(image->room, KEY_SLOPE),
                                        hr_bound_times(image->s.size, KEY_ROUNDING));
    const hr_scaled end =
        hr_scaled_add((hr_scaled){creal(c.mantissa) + TILT * cimag(c.mantissa), c.exponent},
                      hr_scaled_make(direction * width.mantissa, width.exponent));
    const double key = creal(hr_scaled_at(end, 0)) + direction * DBL_MIN;
    return hr_max(hr_min(key, LARGEST_KEY), -LARGEST_KEY);
}

static double key_of(const void *image)
{
    return ((const hr_image *)image)->key;
}

/* The new centre is the mean of the two, by their roots in z. */
static void merge(hr_images *images, hr_image *a, hr_image *b)
{
    if (a->paired != b->paired)
        move_to_axis(images, a->paired ? a : b);
    if (!hr_promote(images, &a->s) || !hr_promote(images, &b->s))
        return;
    hr_ball *mean = images->precise.x;
    mpc_sub(mean->precise, b->s.precise, a->s.precise, MPC_RNDNN);
    mpc_mul_ui(mean->precise, mean->precise, b->all, MPC_RNDNN);
    mpc_div_ui(mean->precise, mean->precise, a->all + b->all, MPC_RNDNN);
    mpc_add(mean->precise, mean->precise, a->s.precise, MPC_RNDNN);
    a->s.radius =
        hr_bound_max(hr_bound_add(a->s.radius, hr_bound_of(hr_centre_difference(mean, &a->s))),
                     hr_bound_add(b->s.radius, hr_bound_of(hr_centre_difference(mean, &b->s))));
    mpc_set(a->s.precise, mean->precise, MPC_RNDNN);
    hr_ball_measure(&a->s);
    a->all += b->all;
    a->outer += b->outer;
    a->inner += b->inner;
    a->merged = true;
    b->count = 0;
}

/* Returns whether the two had to become one. Where roots are missing, each ball is true by itself,
   and the larger is dropped. */
static bool settle(hr_images *images, hr_image *a, hr_image *b)
{
    const hr_bound distance = hr_bound_of_lower(hr_centre_difference(&a->s, &b->s));
    if (hr_bound_less(hr_bound_add(a->room, b->room), distance))
        return false;
    const hr_bound between = hr_bound_sub_lower(distance, hr_bound_add(printed(a), printed(b)));
    if (!hr_bound_is_zero(between)) {
        /* The factor outweighs the rounding of the sums. */
        const hr_bound half = hr_bound_shift(between, -1), lower = {1 - 64 * HR_UNIT, 0};
        a->room = hr_bound_min(a->room, hr_bound_mul_lower(hr_bound_add(printed(a), half), lower));
        b->room = hr_bound_min(b->room, hr_bound_mul_lower(hr_bound_add(printed(b), half), lower));
        return false;
    }
    if (images->complete)
        merge(images, a, b);
    else
        (hr_bound_less(a->s.radius, b->s.radius) ? b : a)->count = 0;
    return true;
}

static bool sweep(hr_images *images)
{
    hr_image *const end = images->at + images->count, *kept = images->at;
    bool changed = false;
    for (hr_image *a = images->at; a < end; a++) {
        const double last = key_end(a, 1);
        for (hr_image *b = a + 1; a->count > 0 && b < end && b->key <= last; b++)
            changed |= b->count > 0 && settle(images, a, b);
        if (a->count > 0)
            *kept++ = *a;
    }
    images->count = (size_t)(kept - images->at);
    return changed;
}

hr_status hr_images_separate(hr_images *images)
{
    hr_status status = HR_OK;
    do {
        for (hr_image *image = images->at; image < images->at + images->count; image++) {
            claim(images, image);
            image->key = key_end(image, -1);
        }
        status = hr_sort(images->at, images->count, sizeof *images->at, key_of);
    } while (status == HR_OK && sweep(images) && images->precise.context.status == HR_OK);
    return status == HR_OK ? images->precise.context.status : status;
}
