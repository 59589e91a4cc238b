/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The angles at which find-and-deflate starts its searches, and so the order of deflation. For
   real coefficients they cover the upper half of the circle.

   In Leja's order, each search starts at the angle where the product of the factors already removed
   is largest. That keeps the product flat around the circle, and so keeps the quotient as well
   conditioned as the polynomial itself. The other orders are for experiments. */
#ifndef HR_SCHEDULE_H
#define HR_SCHEDULE_H

#include <gsl/gsl_rng.h>

#include "hroots.h"
#include "kernel/kernel.h"

typedef struct {
    hr_sequence sequence;
    double arc;
    size_t degree, removed;
    size_t reversed; /* van der Corput's counter, with its bits mirrored */
    gsl_rng random;

    hr_cloud grid;  /* for Leja's order: the middles of cells just outside the unit circle */
    double *weight; /* the product's squared modulus there */
    size_t best;    /* the cell where that is largest */
} hr_schedule;

hr_status hr_schedule_init(hr_schedule *schedule, hr_sequence sequence, unsigned long seed,
                           size_t degree, bool real);
void hr_schedule_clear(hr_schedule *schedule);

/* The next angle. Where the sequence names a cell, `offset`, from 0 to 1, is the place in it. */
double hr_schedule_angle(hr_schedule *schedule, double offset);

/* Counts a removed root, given relative to the circle of search. */
void hr_schedule_remove(hr_schedule *schedule, double complex z, bool pair);

#endif
