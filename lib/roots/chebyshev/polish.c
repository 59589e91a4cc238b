/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A root near x = 0 needs more digits in z than doubles have. One step of Newton's iteration from
   its disc, with the value in twofolds, gives a far smaller disc that holds a root. If its image
   lies in the room of a ball that holds one root, it is that root. */
#include "roots/chebyshev/images.h"

#include <stdlib.h>

#include "poly/evaluator.h"
#include "roots/prove/rouche.h"

/* Up to here the step costs little, and gives every root right to the last bit. */
#define ALWAYS_POLISHED_DEGREE 128

/* The evaluator would build a ring in doubles, which is of no use here, and then one in twofolds.
   Horner's rule takes this many points in that time. */
#define MOST_BY_HORNER 480

/* An enclosure in doubles serves only near its point. */
#define LONGEST_STEP_BITS (-20)

typedef struct {
    hr_image *image;
    double complex start; /* 0 once it has had its step */
    hr_ball *z;           /* the new centre, which is exact */
    hr_bound radius;
} step;

static double complex open_point(size_t index, const void *steps)
{
    return ((const step *)steps)[index].start;
}

/* The reverse of a palindrome is itself, so a backward place is a point like any other. */
static void take_step(step *s, hr_place place, const hr_enclosure *e, size_t degree)
{
    hr_long_enclosure wide = {.value_error = hr_bound_make(e->value_error, 0),
                              .slope_error = hr_bound_make(e->slope_error, 0),
                              .size = hr_bound_make(e->size, 0),
                              .degree = (double)degree};
    mpc_init2(wide.value, HR_DOUBLE);
    mpc_init2(wide.slope, HR_DOUBLE);
    hr_mpc_set_scaled(wide.value, (hr_scaled){e->value, 0});
    hr_mpc_set_scaled(wide.slope, (hr_scaled){e->slope, 0});
    hr_mpc_set_scaled(s->z->precise, (hr_scaled){place.x, 0});
    double length = 0;
    const hr_bound radius = hr_inclusion_step(s->z->precise, &wide, &length);
    hr_ball_measure(s->z);
    if (length < LONGEST_STEP_BITS &&
        hr_bound_less(radius, hr_bound_shift(s->z->size, LONGEST_STEP_BITS))) {
        s->radius = radius;
        s->start = 0;
    }
    mpc_clear(wide.value);
    mpc_clear(wide.slope);
}

/* NOLINTNEXTLINE(readability-non-const-parameter): the type of a visitor */
static void visit(const hr_way *way, size_t *indices, size_t count, void *data)
{
    if (way->precision == HR_DOUBLE)
        return;
    step *steps = data;
    double complex z[HR_VISIT_SIZE] = {0};
    hr_place places[HR_VISIT_SIZE];
    hr_enclosure values[HR_VISIT_SIZE];
    for (size_t j = 0; j < count; j++)
        z[j] = steps[indices[j]].start;
    const size_t degree = hr_enclose(way, z, count, places, values);
    const hr_mp_range range = hr_mp_enter();
    for (size_t j = 0; j < count; j++)
        if (isfinite(values[j].value_error) && values[j].slope != 0)
            take_step(&steps[indices[j]], places[j], &values[j], degree);
    hr_mp_leave(range);
}

/* A ball on the axis that holds one root holds a real one, so moving to the axis is no loss. */
static void accept(hr_images *images, const step *s)
{
    hr_image *image = s->image;
    hr_ball_set(images->precise.z, s->z);
    hr_map_disc(&images->precise, s->z, s->radius);
    if (images->real)
        hr_fold_up(s->z);
    const hr_bound moved = hr_bound_of(hr_centre_difference(s->z, &image->s));
    const hr_bound room = hr_bound_sub_lower(image->room, moved);
    if (!hr_bound_less(s->z->radius, image->s.radius) ||
        !hr_bound_less(hr_bound_times(s->z->radius, HR_IMAGE_GROWTH), room))
        return;
    if (images->real && !image->paired)
        (void)hr_put_on_axis(s->z);
    image->s = *s->z;
    image->room = room;
}

static bool wants_step(hr_images *images, const hr_image *image)
{
    const hr_disc disc = images->palindrome->roots.at[image->source];
    return image->count == 1 && disc.multiplicity == 1 && !disc.slot && disc.radius > 0 &&
           hr_is_usable(disc.centre) &&
           (hr_poly_degree(images->series) <= ALWAYS_POLISHED_DEGREE ||
            (image->s.precision > HR_DOUBLE &&
             hr_digits_lacking(images, hr_image_in_x(images, image, NULL)) > 0));
}

static hr_status step_all(hr_images *images, const hr_poly *palindrome, step *steps, size_t count)
{
    hr_ball *balls = hr_balls_new(&images->precise.context, count);
    for (size_t i = 0; balls && i < count; i++)
        steps[i].z = &balls[i];
    hr_rounded p = {0};
    hr_status status =
        balls ? hr_rounded_init(&p, palindrome, true) : images->precise.context.status;
    const hr_request request = {count, open_point, visit, steps, HR_TWOFOLD, .stage = "polish"};
    const hr_proof proof = images->run->options.proof;
    images->run->options.proof = p.fits && count <= MOST_BY_HORNER ? HR_PROOF_HORNER : proof;
    if (status == HR_OK && hr_rounded_suits_grid(&p) && p.shift == 0)
        status = hr_evaluate(&p, &request, images->run);
    images->run->options.proof = proof;
    hr_rounded_clear(&p);
    for (size_t i = 0; i < count; i++)
        if (steps[i].start == 0)
            accept(images, &steps[i]);
    return status == HR_ETIMEOUT ? HR_OK : status;
}

hr_status hr_images_polish(hr_images *images, const hr_poly *palindrome)
{
    step *steps = malloc((images->count + 1) * sizeof *steps);
    if (!steps)
        return HR_ENOMEM;
    size_t count = 0;
    for (hr_image *image = images->at; image < images->at + images->count; image++)
        if (wants_step(images, image))
            steps[count++] =
                (step){image, .start = images->palindrome->roots.at[image->source].centre};
    const hr_status status = count > 0 ? step_all(images, palindrome, steps, count) : HR_OK;
    free(steps);
    return status;
}
