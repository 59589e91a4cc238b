/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The one set of roots, which every step of the method works on and a result keeps. */
#ifndef HR_SET_H
#define HR_SET_H

#include "exact/number.h"
#include "roots/disc.h"

/* A disc of any size, about a centre of any length. */
typedef struct {
    hr_real re, im;
    hr_bound radius;
} hr_exact_disc;

/* The centre as a list of one number, which borrows it. */
static inline hr_list hr_exact_centre(hr_exact_disc *disc)
{
    return (hr_list){&disc->re, &disc->im, 1, 1};
}

/* Doubles cannot hold a centre of many digits or beyond their range, nor tell very close ones
   apart. Such a disc is kept in the store. Its entry in `at` has the nearest doubles, and a radius
   about them that takes the disc in, or infinity if they are far from the centre. One that
   sharpening or the secular stage has stored has no other root within twice its radius. */
typedef struct {
    hr_disc *at; /* `count` discs, and after them the guesses */
    size_t count, guesses;
    size_t wanted; /* the roots that the set must account for; those at 0 are not among them */
    bool mirrored; /* a disc of doubles above the axis stands for its mirror image too */
    hr_exact_disc *store;
    size_t stored;
    hr_bound condition; /* the largest that the proofs of simple roots have met: see condition.h */
} hr_root_set;

/* An empty set. Clear it even if this fails. */
hr_status hr_set_init(hr_root_set *set, size_t wanted, bool mirrored, const hr_run *run);
void hr_set_clear(hr_root_set *set);

/* Drops all discs and guesses. */
void hr_set_empty(hr_root_set *set);

/* The same, but it keeps the first entries of the store for discs that will be put back. */
void hr_set_empty_but(hr_root_set *set, size_t stored);

static inline void hr_set_swap(hr_root_set *a, hr_root_set *b)
{
    const hr_root_set was = *a;
    *a = *b;
    *b = was;
}

static inline hr_disc *hr_set_guesses(const hr_root_set *set)
{
    return set->at + set->count;
}

/* Adds a guess, unless there is an entry for every root already. */
static inline void hr_set_guess(hr_root_set *set, double complex z)
{
    if (set->count + set->guesses < set->wanted)
        hr_set_guesses(set)[set->guesses++] = hr_simple_disc(z, INFINITY);
}

/* Adds a disc to a set that has no guesses. It takes the centre over, even when it fails. */
hr_status hr_set_add_exact(hr_root_set *set, hr_exact_disc disc, size_t multiplicity);

/* Whether `at` tells all that is known of every disc. */
static inline bool hr_set_is_in_doubles(const hr_root_set *set)
{
    return set->stored == 0;
}

/* Any disc with all its digits, which it borrows. */
static inline hr_exact_disc hr_set_disc(const hr_root_set *set, size_t index)
{
    const hr_disc disc = set->at[index];
    return disc.slot ? set->store[disc.slot - 1]
                     : (hr_exact_disc){hr_real_from_binary(creal(disc.centre), 0),
                                       hr_real_from_binary(cimag(disc.centre), 0),
                                       hr_bound_make(disc.radius, 0)};
}

/* Its centre within u. */
hr_scaled hr_set_centre(const hr_root_set *set, size_t index);

/* Whether its printed radius is at most 10^-digits of the modulus of every point in it. */
bool hr_set_meets(const hr_root_set *set, size_t index, size_t digits);

static inline bool hr_set_is_pair(const hr_root_set *set, hr_disc disc)
{
    return set->mirrored && cimag(disc.centre) != 0 && !disc.slot;
}

/* The roots that the discs account for, and those that they do not. */
size_t hr_set_roots(const hr_root_set *set);

static inline size_t hr_set_missing(const hr_root_set *set)
{
    return set->wanted - hr_set_roots(set);
}

/* A new array with a centre for each of those roots but any at 0, and then the guesses. Together
   they must not outnumber the roots wanted. NULL when memory runs out. */
hr_scaled *hr_set_list(const hr_root_set *set, const hr_run *run);

/* Sorts the discs by the real and then the imaginary part of their printed centres. */
hr_status hr_set_sort(hr_root_set *set, const hr_run *run);

/* Sorts proven discs of doubles, and drops the larger of any two whose covers meet. What is left
   holds distinct roots, so if it accounts for as many as are wanted, it has them all. */
hr_status hr_set_separate(hr_root_set *set, const hr_run *run);

/* Gives the set the form of a result: sorted, not mirrored, with the guesses among the discs, and
   with a disc for the roots at 0. It must have a guess for each missing root. */
hr_status hr_set_finish(hr_root_set *set, size_t zeros, const hr_run *run);

#endif
