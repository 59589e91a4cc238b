/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The minimum-phase signal of a given energy, from zeros. Those outside the unit circle stand for
   their mirror images, and the first sample is positive. */
#ifndef HR_SYNTHESIS_H
#define HR_SYNTHESIS_H

#include "signal/signal.h"

typedef struct {
    size_t degree;
    bool real;
    const hr_list *energy;  /* its one number, or */
    const hr_list *samples; /* those whose energy it is, if that is NULL */
} hr_synthesis;

/* Whether to give every sample its digits: they are asked for, or the job is very small. */
bool hr_wants_every_digit(size_t degree, const hr_run *run);

/* By FFT, to about N u of the largest sample. The list is empty at first. */
hr_status hr_synthesise(const hr_synthesis *goal, const hr_root_set *zeros, hr_list *h,
                        hr_run *run);

/* Gives the zeros with these digits, or a failure. The caller frees them in either case. */
typedef hr_status hr_zero_finder(void *data, size_t digits, hr_result **zeros);

/* In balls, from zeros with more and more digits. A part that cannot be told from 0, though it is
   known to far below the last digit of every other, is taken to be 0. */
hr_status hr_synthesise_precisely(const hr_synthesis *goal, hr_zero_finder *find, void *data,
                                  hr_list *h, hr_run *run);

#endif
