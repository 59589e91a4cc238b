/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Solves a polynomial until its discs answer a question about where the roots lie. */
#ifndef HR_LOCATE_H
#define HR_LOCATE_H

#include "roots/select/facts.h"
#include "roots/select/selection.h"
#include "roots/solve.h"

typedef struct {
    const hr_curve *curve;
    uint8_t *sides; /* on which each disc's roots may be */
    enum { HR_UNTRIED, HR_SYMMETRIC, HR_COUNTED, HR_UNCOUNTED } known;
    size_t on; /* once counted, the roots on it other than 0 */
} hr_placing;

/* Set the first members, and leave the rest zero. */
typedef struct {
    hr_facts facts;
    const hr_selection *set;
    const hr_curve *all; /* every root is to be placed at these */
    size_t all_count;
    hr_task task;

    hr_result *result;
    hr_placing *placings; /* at those curves, and then at any other of the set's */
    size_t count;
    const hr_placing **of_set; /* for each of its constraints */
    size_t zeros, off_zero;    /* the roots at 0, and the other discs if all are proven */
    bool is_blind;             /* some exact test could not be made */
} hr_locator;

/* HR_OK if there is a result, even one that leaves questions open. Clear the locator in any case.
   The set's roots get the run's digits. With no curves for all roots, others may be left out. */
hr_status hr_locate(hr_locator *l);
void hr_locator_clear(hr_locator *l);

typedef enum { HR_NO, HR_YES, HR_OPEN } hr_answer;

static inline hr_answer hr_is_among(unsigned sides, unsigned wanted)
{
    return !(sides & wanted) ? HR_NO : sides & ~wanted ? HR_OPEN : HR_YES;
}

static inline hr_answer hr_both(hr_answer a, hr_answer b)
{
    return a == HR_NO || b == HR_NO ? HR_NO : a == HR_YES ? b : HR_OPEN;
}

hr_answer hr_is_chosen(const hr_locator *l, size_t index);

/* Whether a disc is proven to hold one distinct root. */
bool hr_is_single(const hr_locator *l, size_t index);

/* Whether a root other than 0 is known to be multiple. */
bool hr_has_multiple_root(const hr_locator *l);

/* Sets facts.distinct if a disc needs that to be known as single, and it can be learnt. */
hr_status hr_count_distinct(hr_locator *l);

/* Why questions are left open, as a phrase. */
const char *hr_open_cause(const hr_locator *l);

#endif
