/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The numbers are sorted by real part, as the discs are, and each looks both ways from its place
   among them. */
#include "verify/judge.h"

#include <stdatomic.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/sort.h"

/* Numbers that a thread takes at a time, and the arithmetic operations that each costs. */
#define BATCH 4096
#define WORK_A_NUMBER 200

/* Where a batch tries more discs a number than this, they stand in a line that only a tree can
   search. */
#define MOST_TRIED 32

typedef struct {
    hr_ctwofold z;
    size_t index;
} number;

typedef struct {
    const hr_trial *trial;
    number *numbers;
    hr_entry *entries;
    atomic_bool unusual; /* the case is one for hr_judge */
} pairing;

static double real_part(const void *item)
{
    return creal(((const number *)item)->z.hi);
}

static void split(size_t i, void *data)
{
    pairing *s = data;
    s->numbers[i].index = i;
    if (!hr_given_in_doubles(s->trial, i, &s->numbers[i].z))
        s->unusual = true;
}

/* From the number to the farthest point of the disc. */
static double span(const number *x, hr_disc disc)
{
    const double complex gap = (x->z.hi - disc.centre) + x->z.lo;
    return (gap == 0 ? 0 : hr_abs(gap)) + disc.radius;
}

/* hr_digits_proven, which mostly need not fetch the number again. */
static double digits_of(const pairing *s, const number *x, size_t disc)
{
    const double digits = hr_digits_in_doubles(x->z, s->trial->truth->at[disc], HR_FARTHEST_POINT);
    return isnan(digits) ? hr_digits_proven(s->trial, x->index, disc) : digits;
}

/* The first disc whose centre is not to the left of the number. */
static size_t place_of(const hr_root_set *discs, const number *x)
{
    size_t low = 0, high = discs->count;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (creal(discs->at[middle].centre) < real_part(x))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* The disc of least span, or HR_NONE if all are infinite. It takes the nearer side first. */
static size_t nearest_disc(const hr_root_set *discs, const number *x, size_t place, size_t *tried)
{
    size_t best = HR_NONE, left = place, right = place;
    const double re = real_part(x), blur = fabs(creal(x->z.lo));
    for (double least = INFINITY;; ++*tried) {
        const double down = left > 0 ? re - creal(discs->at[left - 1].centre) : (double)INFINITY;
        const double up =
            right < discs->count ? creal(discs->at[right].centre) - re : (double)INFINITY;
        if (hr_min(down, up) >= least + blur)
            return best;
        const size_t disc = down < up ? --left : right++;
        const double found = span(x, discs->at[disc]);
        best = found < least ? disc : best;
        least = hr_min(found, least);
    }
}

static void pair_batch(size_t batch, void *data)
{
    pairing *s = data;
    const hr_root_set *discs = s->trial->truth;
    const size_t first = batch * BATCH, end = hr_min_size(first + BATCH, s->trial->given->length);
    size_t place = place_of(discs, &s->numbers[first]), tried = 0;
    for (size_t i = first; i < end && !s->unusual; i++) {
        const number *x = &s->numbers[i];
        while (place < discs->count && creal(discs->at[place].centre) < real_part(x))
            place++;
        const size_t disc = nearest_disc(discs, x, place, &tried);
        const double digits = disc == HR_NONE ? 0 : digits_of(s, x, disc);
        s->entries[x->index] = (hr_entry){HR_ROOT_ACCURATE, {disc, digits}, HR_NONE};
        if (digits < (double)s->trial->goal || tried > (size_t)MOST_TRIED * BATCH)
            s->unusual = true;
    }
}

static bool pair_all(pairing *s, hr_run *run)
{
    const size_t count = s->trial->given->length;
    const int threads = hr_run_threads(run, WORK_A_NUMBER * (double)count);
    return hr_run_for_each(run, "match", count, WORK_A_NUMBER / 8.0, split, s) == HR_OK &&
           !s->unusual &&
           hr_sort_in_threads(s->numbers, count, sizeof *s->numbers, real_part, threads) == HR_OK &&
           hr_run_for_each(run, "match", (count + BATCH - 1) / BATCH, WORK_A_NUMBER * BATCH,
                           pair_batch, s) == HR_OK &&
           !s->unusual;
}

/* There are as many numbers as seats, so if none lacks a seat they match one to one. Each has its
   best disc, so no matching proves more digits. */
static bool seat_all(const pairing *s, double *digits)
{
    const hr_root_set *discs = s->trial->truth;
    const size_t count = s->trial->given->length;
    uint32_t *vacant = hr_allocate(discs->count, sizeof *vacant);
    if (!vacant)
        return false;
    for (size_t disc = 0; disc < discs->count; disc++)
        vacant[disc] = discs->at[disc].multiplicity;
    size_t seated = 0;
    for (; seated < count && vacant[s->entries[seated].pair.disc] > 0; seated++) {
        vacant[s->entries[seated].pair.disc]--;
        *digits = hr_min(*digits, s->entries[seated].pair.digits);
    }
    free(vacant);
    return seated == count;
}

bool hr_judge_sorted(const hr_trial *trial, hr_judgement *judgement, hr_run *run)
{
    const size_t count = trial->given->length;
    if (!hr_set_is_in_doubles(trial->truth) || count != hr_set_roots(trial->truth))
        return false;
    pairing s = {.trial = trial,
                 .numbers = hr_allocate(count, sizeof *s.numbers),
                 .entries = hr_allocate(count, sizeof *s.entries)};
    const bool paired = s.numbers && s.entries && pair_all(&s, run);
    free(s.numbers);
    double least = INFINITY;
    if (!paired || !seat_all(&s, &least)) {
        free(s.entries);
        return false;
    }
    *judgement = (hr_judgement){s.entries, count, {[HR_ROOT_ACCURATE] = count}, least};
    return true;
}
