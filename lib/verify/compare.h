/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How closely a given number agrees with the roots in a disc. */
#ifndef HR_COMPARE_H
#define HR_COMPARE_H

#include "roots/set.h"

/* The numbers to judge, and the discs of the true roots. */
typedef struct {
    const hr_list *given;
    const hr_root_set *truth; /* finished */
    size_t goal;              /* the digits that each number must have */
    size_t digits;            /* the most that any disc was asked to have */

    /* Where a disc's roots have been shown to be one exact point, that is judged in its place. */
    hr_list points;
    size_t *point_of; /* each disc: 0, or its place among the points from 1. NULL if all are 0. */
} hr_trial;

static inline hr_exact_disc hr_trial_disc(const hr_trial *trial, size_t disc)
{
    const size_t point = trial->point_of ? trial->point_of[disc] : 0;
    return point ? (hr_exact_disc){trial->points.re[point - 1],
                                   *hr_list_im(&trial->points, point - 1), HR_BOUND_ZERO}
                 : hr_set_disc(trial->truth, disc);
}

/* x has d digits of z if |x - z| <= 10^-d |z|. The counts below are whole numbers or infinity,
   and 0 claims nothing. */

/* Given number `root` has at least this many digits of every point in the disc, */
double hr_digits_proven(const hr_trial *trial, size_t root, size_t disc);

/* and at most this many of any. */
double hr_digits_possible(const hr_trial *trial, size_t root, size_t disc);

/* The number as a sum of two doubles. False if it is too near the ends of their range. */
bool hr_given_in_doubles(const hr_trial *trial, size_t root, hr_ctwofold *x);

/* The two counts above, for such a number and a disc of doubles. It is NaN where doubles cannot
   tell, as when the error is very near a power of ten. */
typedef enum { HR_NEAREST_POINT = -1, HR_FARTHEST_POINT = 1 } hr_disc_point;
double hr_digits_in_doubles(hr_ctwofold x, hr_disc disc, hr_disc_point point);

/* About log2 of its distance from the centre, over the modulus of the centre. */
double hr_log_distance(const hr_trial *trial, size_t root, size_t disc);

/* True only if the number lies in the disc. */
bool hr_disc_holds(const hr_trial *trial, size_t root, size_t disc);

#endif
