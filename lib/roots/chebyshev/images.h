/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The discs of a palindrome's roots z, carried to the plane of s = z + 1/z and from there to that
   of x = middle + quarter s. A root in s of multiplicity m has 2m roots in z. */
#ifndef HR_IMAGES_H
#define HR_IMAGES_H

#include "roots/solve.h"

/* The ball holds `count` roots, and no other is within `room` of its centre. No two rooms meet, so
   any disc between a ball and its room may be printed. */
typedef struct {
    hr_ball s;
    hr_bound room;
    double key;                 /* for the sweep that finds its neighbours */
    float log_difference;       /* log2 |z - 1/z| */
    uint32_t count;             /* 0 once it is merged into another */
    uint32_t all, outer, inner; /* the roots in z that it took in, and those known to be off the
                                   unit circle */
    uint32_t source;            /* the disc of one of them */
    bool merged;                /* they came from more discs than that */
    bool paired;                /* it is above the axis, and stands for its mirror image too */
} hr_image;

/* The arithmetic at one precision, with its constants and the balls that it works in. */
typedef struct {
    hr_context context;
    hr_ball *middle, *quarter, *one, *z, *inverse, *difference, *x;
} hr_mapper;

typedef struct {
    const hr_poly *series;
    const hr_result *palindrome;
    hr_focus focus; /* in x */
    hr_run *run;
    hr_run untimed; /* the discs are mapped even after the time is up */
    bool real;
    bool complete; /* every root in z has a disc */
    hr_mapper plain, precise;
    hr_image *at;
    size_t count;
} hr_images;

/* A printed disc is less than this many times as wide as its ball. */
#define HR_IMAGE_GROWTH 1.125

/* Takes images that have their first four members, and zeros. The palindrome was solved to at most
   these digits. Clear them even if this fails. */
hr_status hr_images_map(hr_images *images, size_t digits);

/* Returns the status of the arithmetic. */
hr_status hr_images_clear(hr_images *images);

/* ---- The steps ---- */

/* Sets s to the image of the disc of this radius about the mapper's z. Its radius is infinite if
   the disc holds 0. */
void hr_map_disc(hr_mapper *m, hr_ball *s, hr_bound radius);

/* Replaces a ball below the axis by its mirror image. */
void hr_fold_up(hr_ball *s);

/* Moves the centre to the axis, and returns at least how far. */
hr_bound hr_put_on_axis(hr_ball *s);

/* Gives the ball the precise mapper's precision. False if memory ran out. */
bool hr_promote(hr_images *images, hr_ball *s);

/* The difference of the centres, within u. */
hr_scaled hr_centre_difference(const hr_ball *a, const hr_ball *b);

static inline hr_scaled hr_centre_of(const hr_ball *x)
{
    return x->precision == HR_DOUBLE ? x->plain : hr_mpc_scaled(x->precise);
}

/* The ball in x, which lasts until its mapper is used again. Unless `room` is NULL, it receives the
   room about that ball's centre. */
hr_ball *hr_image_in_x(hr_images *images, const hr_image *image, hr_bound *room);

/* Whether a part of the centre is not 0, but cannot be told from it. */
bool hr_has_doubtful_part(const hr_ball *x);

/* True if the ball holds 0, and perhaps if it comes near. */
static inline bool hr_may_hold_zero(const hr_ball *x)
{
    return !hr_bound_less(hr_bound_shift(x->radius, 1), x->size);
}

/* The digits that are asked of a root there, and about how many of them the ball lacks. */
size_t hr_digits_asked(const hr_images *images, const hr_ball *x);
double hr_digits_lacking(const hr_images *images, const hr_ball *x);

/* Makes the rooms disjoint, by merging images or, unless they are complete, by dropping them. */
hr_status hr_images_separate(hr_images *images);

/* Shrinks the simple roots' balls that lack digits, by a step of Newton's iteration in twofolds. */
hr_status hr_images_polish(hr_images *images, const hr_poly *palindrome);

/* As hr_result_log10_condition gives it. */
hr_status hr_images_condition(hr_images *images, const hr_poly *palindrome,
                              double *log10_condition);

/* A disc of the palindrome that needs more digits, and about how many. */
typedef struct {
    double digits;
    hr_scaled z;
    bool merged;
} hr_need;

/* Fills a set whose bits are all zero, in the form of a result. `needs` has room for one an image,
   and receives one for each disc that lacks its digits. */
hr_status hr_images_place(hr_images *images, hr_root_set *set, hr_need *needs, size_t *needed);

#endif
