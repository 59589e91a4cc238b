/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "verify/judge.h"

#include <stdlib.h>

/* Numbers that a thread takes at a time, and the arithmetic operations that each costs. */
#define BATCH 4096
#define WORK_A_FINDING 200

/* Whether every true root is itself known to these digits. */
static bool all_known(const hr_root_set *truth, size_t digits)
{
    const hr_bound share = hr_bound_of(hr_power_of_ten(-(int64_t)digits));
    for (size_t disc = 0; disc < truth->count; disc++)
        if (hr_bound_less(hr_bound_mul(hr_bound_of(hr_set_centre(truth, disc)), share),
                          hr_set_disc(truth, disc).radius))
            return false;
    return true;
}

/* After a largest matching, a number left over that has the digits of a root doubles it. */
static void find_doubles(const hr_matching *m, double goal, bool *doubled)
{
    for (size_t root = 0; root < m->trial->given->length; root++) {
        const size_t disc = m->nearest[root].disc;
        doubled[root] = m->pairs[root].disc == HR_NONE && disc != HR_NONE &&
                        m->vacant.in_disc[disc] == 0 &&
                        hr_digits_proven(m->trial, root, disc) >= goal;
    }
}

/* How far the search for a largest matching came. */
typedef enum { STOPPED, UNSETTLED, SETTLED } outcome;

static hr_entry entry_of(const hr_matching *m, size_t root, bool doubled, outcome search)
{
    const double goal = (double)m->trial->goal;
    const hr_pairing pair = m->pairs[root];
    const size_t near = m->nearest[root].disc;
    if (doubled)
        return (hr_entry){HR_ROOT_DOUBLED, hr_pair(m, root, near), m->holder[m->first_seat[near]]};
    if (pair.disc == HR_NONE && search == STOPPED)
        return (hr_entry){HR_ROOT_UNDECIDED, {near, 0}, HR_NONE};
    if (pair.disc == HR_NONE)
        return (hr_entry){HR_ROOT_EXTRA, hr_pair(m, root, near), HR_NONE};
    if (pair.digits >= goal)
        return (hr_entry){HR_ROOT_ACCURATE, pair, HR_NONE};

    /* Unless the matching is settled, a better partner may have been overlooked. */
    const bool wrong = search == SETTLED && hr_digits_possible(m->trial, root, pair.disc) < goal;
    return (hr_entry){wrong ? HR_ROOT_INACCURATE : HR_ROOT_UNDECIDED, pair, HR_NONE};
}

typedef struct {
    const hr_matching *matching;
    const bool *doubled;
    outcome search;
    hr_entry *entries;
} listing;

static void list_batch(size_t batch, void *data)
{
    const listing *l = data;
    const size_t end = hr_min_size((batch + 1) * BATCH, l->matching->trial->given->length);
    for (size_t root = batch * BATCH; root < end; root++)
        l->entries[root] = entry_of(l->matching, root, l->doubled[root], l->search);
}

static void record(hr_judgement *judgement, hr_entry entry)
{
    judgement->entries[judgement->length++] = entry;
    judgement->counts[entry.finding]++;
}

/* After a stop it is not known which roots are missing, only how many a short list must lack. */
static hr_status list_findings(const hr_matching *m, const bool *doubled, outcome search,
                               hr_judgement *judgement, const hr_run *run)
{
    const size_t count = m->trial->given->length, discs = m->trial->truth->count;
    const size_t seats = m->first_seat[discs];
    judgement->entries = calloc(count + seats - m->seated + 1, sizeof *judgement->entries);
    if (!judgement->entries)
        return HR_ENOMEM;
    hr_parallel_for(count / BATCH + 1, hr_run_threads(run, WORK_A_FINDING * (double)count),
                    list_batch, &(listing){m, doubled, search, judgement->entries});
    for (size_t root = 0; root < count; root++)
        record(judgement, judgement->entries[root]);
    while (search == STOPPED && judgement->length < seats)
        record(judgement, (hr_entry){HR_ROOT_MISSING, {HR_NONE, 0}, HR_NONE});
    for (size_t disc = 0; search != STOPPED && disc < discs; disc++)
        for (size_t copy = 0; copy < m->vacant.in_disc[disc]; copy++)
            record(judgement, (hr_entry){HR_ROOT_MISSING, {disc, 0}, HR_NONE});
    return HR_OK;
}

/* First the pairs that are proven, then those that the radii leave open. What is left after both
   is at fault under any matching. */
static outcome find_largest(hr_matching *m, hr_run *run)
{
    const hr_trial *trial = m->trial;
    const hr_rule proven = hr_rule_proven((double)trial->goal);
    const hr_rule possible = hr_rule_possible((double)trial->goal);
    if (!hr_matching_grow(m, &proven, SIZE_MAX, run))
        return STOPPED;
    if (m->seated == trial->given->length)
        return SETTLED;
    if (!all_known(trial->truth, trial->goal))
        return UNSETTLED;
    return hr_matching_grow(m, &possible, SIZE_MAX, run) ? SETTLED : STOPPED;
}

hr_status hr_judge(const hr_trial *trial, hr_judgement *judgement, hr_run *run)
{
    *judgement = (hr_judgement){0};
    const size_t count = trial->given->length;
    hr_matching m = {0};
    bool *doubled = calloc(count + 1, sizeof *doubled);
    hr_status status = doubled ? hr_matching_init(&m, trial, run) : HR_ENOMEM;
    const outcome search = status == HR_OK ? find_largest(&m, run) : STOPPED;
    if (search == SETTLED)
        find_doubles(&m, (double)trial->goal, doubled);
    if (search != STOPPED)
        status = hr_matching_fill(&m, doubled, run);
    const bool whole = search != STOPPED && status == HR_OK;
    if (status == HR_OK || status == HR_ETIMEOUT)
        status = list_findings(&m, doubled, whole ? search : STOPPED, judgement, run);
    if (whole && status == HR_OK && count == m.first_seat[trial->truth->count]) {
        status = hr_matching_fill_near(&m, run);
        judgement->digits = status == HR_OK ? hr_matching_best_digits(&m, run) : 0;
    }
    hr_matching_clear(&m);
    free(doubled);
    if (status == HR_OK || status == HR_ETIMEOUT)
        return HR_OK;
    free(judgement->entries);
    *judgement = (hr_judgement){0};
    return status;
}
