/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What is right and wrong with the given numbers, against one set of discs. */
#ifndef HR_JUDGE_H
#define HR_JUDGE_H

#include "verify/match.h"

#define HR_FINDINGS (HR_ROOT_UNDECIDED + 1)

typedef struct {
    hr_finding finding;
    hr_pairing pair;
    size_t twin; /* or HR_NONE */
} hr_entry;

typedef struct {
    hr_entry *entries; /* the given numbers, then the missing roots; release with free */
    size_t length;
    size_t counts[HR_FINDINGS];
    double digits;
} hr_judgement;

/* If the time runs out, the numbers that were not yet matched are undecided. When it fails there is
   nothing to release. */
hr_status hr_judge(const hr_trial *trial, hr_judgement *judgement, hr_run *run);

/* The same at the cost of a sort, in the usual case: every number has the digits of its nearest
   disc, and no disc has more numbers than roots. False in any other case, or if time or memory is
   short; there is then nothing to release. */
bool hr_judge_sorted(const hr_trial *trial, hr_judgement *judgement, hr_run *run);

/* A number ties with a root at exactly the tolerance, which no disc of any size can decide. This
   looks for a rational root that ties with each undecided number, and adds those that it proves to
   the trial's points. It gives up where very many have none. */
hr_status hr_find_ties(hr_trial *trial, const hr_judgement *judgement, const hr_poly *poly,
                       hr_run *run);

#endif
