/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A matching of the given numbers to the true roots. A disc has a seat for each of its roots. */
#ifndef HR_MATCH_H
#define HR_MATCH_H

#include "verify/nearest.h"

typedef struct {
    size_t disc;   /* or HR_NONE */
    double digits; /* proven against that disc */
} hr_pairing;

typedef struct {
    const hr_trial *trial;
    hr_tree tree;
    hr_pool vacant, unvisited;
    hr_neighbour *nearest; /* disc to each number, vacant or not */
    hr_pairing *pairs;     /* of each number */
    size_t *first_seat;    /* of each disc, and last the number of seats */
    size_t *holder;        /* of each seat that is taken */
    size_t *path;          /* the seats on the way of a search */
    bool *hopeful;         /* each number: a path may start from it */
    size_t seated;
} hr_matching;

/* Seats each number at its nearest disc if it has the goal's digits of it; where there are too few
   seats, the closest numbers. If the run stops, none is seated, and some have no nearest disc.
   Clear the matching whether or not this succeeds. */
hr_status hr_matching_init(hr_matching *m, const hr_trial *trial, hr_run *run);
void hr_matching_clear(hr_matching *m);

/* The disc may be HR_NONE. */
hr_pairing hr_pair(const hr_matching *m, size_t root, size_t disc);

/* Seats as many more numbers as any matching could, at discs that the rule admits. It may move
   a number but unseats none. False if it gave up, since the run stopped or its steps were set
   to pass the budget. */
bool hr_matching_grow(hr_matching *m, const hr_rule *rule, size_t budget, hr_run *run);

/* Seats those left, but for any marked in `barred`, at the nearest vacant discs however far. */
hr_status hr_matching_fill(hr_matching *m, const bool *barred, hr_run *run);

/* The same for all that are left, but only at discs near enough for a digit. */
hr_status hr_matching_fill_near(hr_matching *m, hr_run *run);

/* The most digits that a matching proves for every number. It starts from what that leaves of as
   many numbers as seats, and spoils it. */
double hr_matching_best_digits(hr_matching *m, hr_run *run);

#endif
