/* SPDX-License-Identifier: GPL-3.0-or-later */
/* For z within r of c, the image moves by

       s(z) - s(c) = (z - c) (1 - 1 / (z c)),

   and the last factor is within bend(r) = r / (|c|^2 (|c| - r)) of the slope 1 - 1 / c^2. So the
   disc of radius r (|slope| + bend(r)) about s(c) holds the image, whatever the size of r < |c|,
   and also at c = 1 or -1, where the slope is 0. */
#include "roots/chebyshev/images.h"

#include <stdlib.h>

#include "base/memory.h"

/* Where the slope is below this, the rounding of doubles could join images of distinct roots. */
#define LEAST_PLAIN_SLOPE 0x1p-6

/* Printing a disc costs less than this many digits. Clearing a doubtful part of its centre doubles
   the radius. */
#define PRINTING_DIGITS 0.1
#define CLEARING_DIGITS 0.31

#define GUARD_BITS 80

/* After the time is up, this many discs are mapped and printed in MPFR in about half a second. */
#define MOST_PROMPT_DISCS 32768

/* ---- Balls ---- */

void hr_fold_up(hr_ball *s)
{
    if (s->precision == HR_DOUBLE)
        s->plain.mantissa = hr_complex(creal(s->plain.mantissa), fabs(cimag(s->plain.mantissa)));
    else
        mpfr_abs(mpc_imagref(s->precise), mpc_imagref(s->precise), MPFR_RNDN);
}

hr_bound hr_put_on_axis(hr_ball *s)
{
    const hr_bound height = hr_bound_of(hr_ball_part(s, HR_IM));
    s->parts = HR_BOTH_PARTS;
    hr_ball_keep_parts(s, HR_RE);
    s->parts = HR_BOTH_PARTS;
    return height;
}

bool hr_promote(hr_images *images, hr_ball *s)
{
    hr_ball *precise = s->precision == HR_DOUBLE ? hr_balls_new(&images->precise.context, 1) : NULL;
    if (precise) {
        hr_mpc_set_scaled(precise->precise, s->plain);
        s->precise = precise->precise;
        s->precision = precise->precision;
    }
    return s->precision > HR_DOUBLE;
}

hr_scaled hr_centre_difference(const hr_ball *a, const hr_ball *b)
{
    if (a->precision == HR_DOUBLE && b->precision == HR_DOUBLE)
        return hr_scaled_add(a->plain, (hr_scaled){-b->plain.mantissa, b->plain.exponent});
    mpc_t y;
    mpc_init2(y, HR_DOUBLE);
    if (a->precision == HR_DOUBLE || b->precision == HR_DOUBLE)
        hr_mpc_set_scaled(y, a->precision == HR_DOUBLE ? a->plain : b->plain);
    mpc_sub(y, a->precision == HR_DOUBLE ? y : a->precise,
            b->precision == HR_DOUBLE ? y : b->precise, MPC_RNDNN);
    const hr_scaled difference = hr_mpc_scaled(y);
    mpc_clear(y);
    return difference;
}

static hr_bound most_of(const hr_ball *x)
{
    return hr_bound_add(x->size, x->radius);
}

/* ---- The two maps ---- */

static hr_bound bend(const hr_mapper *m, hr_bound radius)
{
    const hr_bound least = hr_ball_least(m->z);
    return hr_bound_div(radius, hr_bound_mul_lower(hr_bound_mul_lower(least, least),
                                                   hr_bound_sub_lower(least, radius)));
}

/* It leaves c - 1 / c in the mapper, which is c times the slope. */
void hr_map_disc(hr_mapper *m, hr_ball *s, hr_bound radius)
{
    hr_ball_invert(&m->context, m->inverse, m->z);
    hr_ball_addmul(&m->context, s, m->z, m->inverse, m->one);
    hr_ball_negate(m->inverse);
    hr_ball_addmul(&m->context, m->difference, m->z, m->inverse, m->one);
    const hr_bound slope = hr_bound_mul(most_of(m->difference), most_of(m->inverse));
    s->radius = hr_bound_add(s->radius, hr_bound_mul(radius, hr_bound_add(slope, bend(m, radius))));
    s->parts = HR_BOTH_PARTS;
}

static hr_bound least_slope(const hr_mapper *m)
{
    return hr_bound_mul_lower(hr_ball_least(m->difference), hr_ball_least(m->inverse));
}

hr_ball *hr_image_in_x(hr_images *images, const hr_image *image, hr_bound *room)
{
    hr_mapper *m = image->s.precision == HR_DOUBLE ? &images->plain : &images->precise;
    hr_ball centre = image->s;
    centre.radius = HR_BOUND_ZERO;
    hr_ball_measure(&centre);
    hr_ball_addmul(&m->context, m->x, m->middle, &centre, m->quarter);
    if (room)
        *room = hr_bound_sub_lower(hr_bound_mul_lower(image->room, hr_ball_least(m->quarter)),
                                   m->x->radius);
    m->x->radius = hr_bound_add(m->x->radius, hr_bound_mul(image->s.radius, most_of(m->quarter)));
    return m->x;
}

size_t hr_digits_asked(const hr_images *images, const hr_ball *x)
{
    if (images->focus.count == 0 || images->focus.digits <= images->run->options.digits)
        return images->run->options.digits;
    return hr_digits_at(&(hr_nodes){.focus = images->focus, .run = images->run}, hr_centre_of(x));
}

bool hr_has_doubtful_part(const hr_ball *x)
{
    for (unsigned part = HR_RE; part <= HR_IM; part++) {
        const hr_bound size = hr_bound_of_lower(hr_ball_part(x, part));
        if (!hr_bound_is_zero(size) && hr_bound_less(size, x->radius))
            return true;
    }
    return false;
}

double hr_digits_lacking(const hr_images *images, const hr_ball *x)
{
    if (hr_bound_is_zero(x->radius))
        return -(double)INFINITY;
    return (double)hr_digits_asked(images, x) + PRINTING_DIGITS +
           (hr_has_doubtful_part(x) ? CLEARING_DIGITS : 0) +
           hr_bound_log2(hr_bound_div(x->radius, x->size)) / HR_BITS_A_DIGIT;
}

/* ---- One disc ---- */

/* Where roots in z lack discs, a count in s needs an argument of its own. No further root is within
   R of c. If L = R (|slope| - bend(R)) is positive, then s(z) - s(c) has the one zero c within that
   circle and is at least L on it. By Rouche's theorem, each point within L of s(c) is then the
   image of one point within it. R is the cover of a disc of doubles. Those that sharpening and the
   secular stage store have no further root within twice their radius. */
static hr_bound proven_room(const hr_images *images, hr_mapper *m, size_t index)
{
    const hr_root_set *set = &images->palindrome->roots;
    const hr_bound reach = set->at[index].slot ? hr_bound_shift(hr_set_disc(set, index).radius,
                                                                !images->palindrome->uncertain)
                                               : hr_bound_make(hr_disc_cover(set->at[index]), 0);
    const hr_bound room =
        hr_bound_mul_lower(reach, hr_bound_sub_lower(least_slope(m), bend(m, reach)));
    hr_map_disc(m, m->x, HR_BOUND_ZERO);
    return hr_bound_sub_lower(room, m->x->radius);
}

/* The roots in a disc about 1 or -1 are closed under z -> 1 / z, so their mean in s is twice that
   in z, which is the centre of an uncertain cluster. */
static void centre_on_mean(hr_mapper *m, hr_ball *s)
{
    hr_ball_addmul(&m->context, m->x, m->z, m->z, m->one);
    const hr_bound radius = hr_bound_add(s->radius, hr_bound_of(hr_centre_difference(s, m->x)));
    hr_ball_set(s, m->x);
    s->radius = radius;
    s->parts = HR_BOTH_PARTS;
}

static void map_with(hr_images *images, hr_mapper *m, hr_image *image)
{
    hr_exact_disc disc = hr_set_disc(&images->palindrome->roots, image->source);
    const hr_list centre = hr_exact_centre(&disc);
    hr_ball_set_item(&m->context, m->z, &centre, 0);
    if (m == &images->plain && !images->palindrome->roots.at[image->source].slot)
        m->z->radius = HR_BOUND_ZERO;
    hr_map_disc(m, &image->s, disc.radius);
    image->log_difference = (float)hr_bound_log2(m->difference->size);
    if (images->palindrome->uncertain && image->all % 2 == 0 && image->outer + image->inner == 0 &&
        !image->paired && hr_bound_less(m->difference->size, disc.radius) && images->complete)
        centre_on_mean(m, &image->s);
    image->room = images->complete ? HR_BOUND_INFINITE : proven_room(images, m, image->source);
    if (images->real)
        hr_fold_up(&image->s);
}

/* Doubles serve the usual root. Where roots are missing, a room is too tight for them. */
static void map_image(hr_images *images, hr_image *image)
{
    const hr_disc disc = images->palindrome->roots.at[image->source];
    if (!disc.slot && disc.radius > 0 && (images->complete || images->count >= MOST_PROMPT_DISCS)) {
        map_with(images, &images->plain, image);
        const bool steep =
            hr_bound_less(hr_bound_make(LEAST_PLAIN_SLOPE, 0), least_slope(&images->plain));
        if (!images->complete ||
            (steep && hr_digits_lacking(images, hr_image_in_x(images, image, NULL)) <= 0))
            return;
    }
    if (hr_promote(images, &image->s))
        map_with(images, &images->precise, image);
}

/* ---- All discs ---- */

/* A root inside the unit circle has a partner outside it. So the discs inside are needed only
   where that partner's disc meets the circle, and are left out unless `every` is set. */
static void map_discs(hr_images *images, bool every)
{
    const hr_root_set *set = &images->palindrome->roots;
    const hr_bound one = hr_bound_make(1, 0);
    images->count = 0;
    for (size_t i = 0; i < set->count && images->precise.context.status == HR_OK; i++) {
        const hr_exact_disc disc = hr_set_disc(set, i);
        if (!hr_bound_is_finite(disc.radius) || (images->real && hr_real_sign(&disc.im) < 0))
            continue;
        const hr_scaled c = hr_set_centre(set, i);
        const bool inner = hr_bound_less(hr_bound_add(hr_bound_of(c), disc.radius), one);
        const bool outer =
            hr_bound_less(one, hr_bound_sub_lower(hr_bound_of_lower(c), disc.radius));
        const uint32_t m = set->at[i].multiplicity;
        if (inner && !every)
            continue;
        hr_image *image = &images->at[images->count];
        *image = (hr_image){hr_ball_plain(c, HR_BOUND_ZERO, HR_BOTH_PARTS),
                            .count = m,
                            .all = m,
                            .outer = outer ? m : 0,
                            .inner = inner ? m : 0,
                            .source = (uint32_t)i,
                            .paired = images->real && hr_real_sign(&disc.im) > 0};
        map_image(images, image);
        images->count += hr_bound_is_finite(image->s.radius);
    }
}

/* A root in s has one root in z on each side of the unit circle, or two on it. So a ball holds at
   least this many. If those counts add up to the degree, disjoint balls hold exactly that many. */
static bool counts_add_up(hr_images *images)
{
    size_t sum = 0;
    for (hr_image *image = images->at; image < images->at + images->count; image++) {
        image->count = (uint32_t)hr_max(hr_max(image->outer, image->inner), (image->all + 1) >> 1);
        sum += (size_t)image->count << image->paired;
    }
    return sum == hr_poly_degree(images->series);
}

/* The last resort, for discs so wide that they hold 0. If R bounds every |z|, then |s| is at most
   R + 1 / R, and R is at least 1. The mean in s is twice that in z. */
static void cover_all(hr_images *images)
{
    const hr_root_set *set = &images->palindrome->roots;
    const size_t degree = hr_poly_degree(images->series);
    hr_bound most = HR_BOUND_ZERO;
    hr_scaled mean = {0, 0};
    for (size_t i = 0; i < set->count; i++) {
        const hr_scaled c = hr_set_centre(set, i),
                        share = {set->at[i].multiplicity / (double)degree, 0};
        most = hr_bound_max(most, hr_bound_add(hr_bound_of(c), hr_set_disc(set, i).radius));
        mean = hr_scaled_add(mean, hr_scaled_mul(c, share));
    }
    most = hr_bound_add(most, hr_bound_div(hr_bound_make(1, 0), most));
    hr_ball s = hr_ball_plain(mean, most, images->real ? HR_RE : HR_BOTH_PARTS);
    s.radius = hr_bound_add(most, s.size);
    images->at[0] = (hr_image){s, hr_bound_shift(s.radius, 2), .count = (uint32_t)degree};
    images->count = 1;
}

/* ---- Setting up ---- */

/* (A + B) / 2 and (B - A) / 4. */
static hr_status list_constants(hr_list *constants, const hr_list *domain)
{
    mpq_t a, b, y;
    mpq_inits(a, b, y, NULL);
    hr_real_to_mpq(a, &domain->re[0]);
    hr_real_to_mpq(b, &domain->re[1]);
    hr_status status = HR_OK;
    for (unsigned i = 0; status == HR_OK && i < 2; i++) {
        (i == 0 ? mpq_add : mpq_sub)(y, b, a);
        mpq_div_2exp(y, y, 1 + i);
        hr_real view = {.big = y, .kind = HR_REAL_BIG};
        status = hr_list_append_item(constants, &(hr_list){&view, NULL, 1, 1}, 0);
    }
    mpq_clears(a, b, y, NULL);
    return status;
}

/* Near 1 and -1 a radius is squared, and a domain far from 0 takes bits of its own. */
static double precision_for(const hr_root_set *set, size_t digits, const hr_list *constants)
{
    double bits = hr_bits_for(digits);
    for (size_t i = 0; set->stored > 0 && i < set->count; i++) {
        const double own =
            hr_scaled_log2(hr_set_centre(set, i)) - hr_bound_log2(hr_set_disc(set, i).radius);
        bits = isfinite(own) ? hr_max(bits, own) : bits;
    }
    const double offset =
        hr_scaled_log2(hr_list_scaled(constants, 0)) - hr_scaled_log2(hr_list_scaled(constants, 1));
    return hr_whole_precision(2 * bits + hr_max(offset, 0) + GUARD_BITS);
}

static bool start_mapper(hr_mapper *m, hr_precision precision, const hr_list *constants,
                         hr_run *run)
{
    hr_context_init(&m->context, precision, 0, run);
    hr_ball **const all[] = {&m->middle,  &m->quarter,    &m->one, &m->z,
                             &m->inverse, &m->difference, &m->x};
    const size_t count = sizeof all / sizeof *all;
    hr_ball *balls = hr_balls_new(&m->context, count);
    for (size_t i = 0; balls && i < count; i++)
        *all[i] = &balls[i];
    for (size_t i = 0; balls && i < 2; i++)
        hr_ball_set_item(&m->context, &balls[i], constants, i);
    if (balls)
        hr_ball_set_integer(&m->context, m->one, 1);
    return balls != NULL;
}

static hr_status start(hr_images *images, size_t digits)
{
    const hr_root_set *set = &images->palindrome->roots;
    hr_options options = images->run->options;
    options.time_limit = 0;
    images->untimed = hr_run_start(&options);
    images->untimed.stage = images->run->stage;
    images->untimed.fraction = images->run->fraction;
    images->real = hr_list_is_real(&images->series->coefficients);
    images->complete = true;
    for (size_t i = 0; i < set->count; i++)
        images->complete &= hr_bound_is_finite(hr_set_disc(set, i).radius);
    hr_list constants = {0};
    bool ready = list_constants(&constants, &images->series->domain) == HR_OK;
    const double precision = ready ? precision_for(set, digits, &constants) : 0;
    ready = ready && hr_memory_allows((double)set->stored * precision / 4) &&
            start_mapper(&images->plain, HR_DOUBLE, &constants, &images->untimed) &&
            start_mapper(&images->precise, (hr_precision)precision, &constants, &images->untimed);
    hr_list_clear(&constants);
    images->at = ready ? hr_allocate(set->count + 1, sizeof *images->at) : NULL;
    return images->at ? HR_OK : HR_ENOMEM;
}

static hr_status status_of(const hr_images *images)
{
    const hr_status status = images->plain.context.status;
    return status != HR_OK ? status : images->precise.context.status;
}

hr_status hr_images_map(hr_images *images, size_t digits)
{
    hr_status status = start(images, digits);
    for (int every = !images->complete; status == HR_OK && every < 2; every++) {
        map_discs(images, every);
        status = status_of(images) == HR_OK ? hr_images_separate(images) : status_of(images);
        if (status == HR_OK && (!images->complete || counts_add_up(images)))
            return status_of(images);
    }
    if (status == HR_OK)
        cover_all(images);
    return status;
}

hr_status hr_images_clear(hr_images *images)
{
    free(images->at);
    if (images->precise.context.run)
        (void)hr_context_clear(&images->precise.context);
    if (images->plain.context.run)
        (void)hr_context_clear(&images->plain.context);
    if (images->untimed.cancelled)
        images->run->cancelled = true;
    return status_of(images);
}
