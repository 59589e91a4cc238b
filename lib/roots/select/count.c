/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How many roots lie where. */
#include <stdlib.h>

#include "roots/select/locate.h"

#define KINDS (HR_COUNT_SELECTED + 1)

struct hr_counts {
    size_t at[KINDS];
    char reason[256]; /* empty if verified */
};

enum { REAL_AXIS, UNIT_CIRCLE, IMAGINARY_AXIS, CURVES };

/* A root counts if it is on these sides of the three curves; 0 stands for any side. */
static const struct {
    const char *name;
    unsigned sides[CURVES];
} kinds[KINDS] = {
    [HR_COUNT_DEGREE] = {"degree", {0}},
    [HR_COUNT_DISTINCT] = {"distinct", {0}},
    [HR_COUNT_REAL] = {"real", {HR_ON}},
    [HR_COUNT_POSITIVE] = {"positive", {HR_ON, [IMAGINARY_AXIS] = HR_MORE}},
    [HR_COUNT_NEGATIVE] = {"negative", {HR_ON, [IMAGINARY_AXIS] = HR_LESS}},
    [HR_COUNT_INSIDE] = {"inside", {[UNIT_CIRCLE] = HR_LESS}},
    [HR_COUNT_ON_CIRCLE] = {"on-circle", {[UNIT_CIRCLE] = HR_ON}},
    [HR_COUNT_OUTSIDE] = {"outside", {[UNIT_CIRCLE] = HR_MORE}},
    [HR_COUNT_LEFT] = {"left", {[IMAGINARY_AXIS] = HR_LESS}},
    [HR_COUNT_ON_AXIS] = {"on-axis", {[IMAGINARY_AXIS] = HR_ON}},
    [HR_COUNT_RIGHT] = {"right", {[IMAGINARY_AXIS] = HR_MORE}},
    [HR_COUNT_SCHUR_STABLE] = {"schur-stable", {[UNIT_CIRCLE] = HR_LESS}},
    [HR_COUNT_HURWITZ_STABLE] = {"hurwitz-stable", {[IMAGINARY_AXIS] = HR_LESS}},
    [HR_COUNT_SELECTED] = {"selected", {0}},
};

const char *hr_count_name(hr_count_kind kind)
{
    return (size_t)kind < KINDS ? kinds[kind].name : NULL;
}

void hr_counts_free(hr_counts *counts)
{
    free(counts);
}

size_t hr_counts_get(const hr_counts *counts, hr_count_kind kind)
{
    return (size_t)kind < KINDS ? counts->at[kind] : HR_NONE;
}

const char *hr_counts_reason(const hr_counts *counts)
{
    return counts->reason[0] ? counts->reason : NULL;
}

static hr_answer counts_as(const hr_locator *l, size_t index, size_t kind)
{
    hr_answer answer = kind == HR_COUNT_SELECTED ? hr_is_chosen(l, index) : HR_YES;
    for (size_t c = 0; c < CURVES; c++)
        if (kinds[kind].sides[c])
            answer =
                hr_both(answer, hr_is_among(l->placings[c].sides[index], kinds[kind].sides[c]));
    return answer;
}

static bool is_verdict(size_t kind)
{
    return kind == HR_COUNT_SCHUR_STABLE || kind == HR_COUNT_HURWITZ_STABLE;
}

static size_t count_kind(const hr_locator *l, size_t kind)
{
    const hr_root_set *set = &l->result->roots;
    size_t roots[3] = {0};
    for (size_t i = 0; i < set->count; i++)
        roots[counts_as(l, i, kind)] += set->at[i].multiplicity;
    if (is_verdict(kind) && roots[HR_NO] > 0)
        return 0;
    return roots[HR_OPEN] > 0 ? HR_NONE : is_verdict(kind) ? 1 : roots[HR_YES];
}

static size_t count_distinct(const hr_locator *l)
{
    size_t distinct = l->facts.distinct;
    for (size_t i = 0; l->facts.distinct == 0 && i < l->result->roots.count; i++)
        if (!hr_is_single(l, i))
            return HR_NONE;
    return (distinct > 0 ? distinct : l->off_zero) + (l->zeros > 0);
}

/* A wide disc may cross a boundary that no root can reach. The three regions follow each other. */
static void take_side(hr_counts *counts, size_t less, size_t region, size_t verdict)
{
    if (less == HR_NONE)
        return;
    counts->at[region] = less;
    counts->at[region + 1] = 0;
    counts->at[region + 2] = counts->at[HR_COUNT_DEGREE] - less;
    counts->at[verdict] = less == counts->at[HR_COUNT_DEGREE];
}

static void fill(hr_counts *counts, const hr_locator *l)
{
    for (size_t kind = 0; kind < KINDS; kind++)
        counts->at[kind] = kind == HR_COUNT_DISTINCT ? count_distinct(l) : count_kind(l, kind);
    take_side(counts, l->task.sides->inside, HR_COUNT_INSIDE, HR_COUNT_SCHUR_STABLE);
    take_side(counts, l->task.sides->left, HR_COUNT_LEFT, HR_COUNT_HURWITZ_STABLE);
    const char *unknown = NULL;
    for (size_t kind = KINDS; kind-- > 0;) {
        if (counts->at[kind] == HR_NONE &&
            (is_verdict(kind) || !hr_is_uncertain(l->task.uncertainty)))
            unknown = kinds[kind].name;
    }
    if (l->result->reason[0])
        (void)snprintf(counts->reason, sizeof counts->reason, "%s", l->result->reason);
    else if (unknown)
        (void)snprintf(counts->reason, sizeof counts->reason, "%s, so '%s' is not known",
                       hr_open_cause(l), unknown);
}

HR_MOVABLE(hr_status, hr_count, const hr_poly *, const hr_selection *, const hr_options *,
           hr_counts **);

hr_status hr_count(const hr_poly *poly, const hr_selection *selection, const hr_options *options,
                   hr_counts **counts)
{
    if (hr_must_move())
        return hr_count_moved(poly, selection, options, counts);
    HR_BEGIN_CALL(run, options);
    if (!HR_CLEAR_OUTPUT(counts) || !poly)
        return HR_EINVAL;
    const hr_selection whole = {0};
    const hr_curve curves[CURVES] = {
        {.kind = HR_REAL_AXIS}, hr_unit_circle(), {.kind = HR_IMAGINARY_AXIS}};
    hr_sides sides = {HR_NONE, HR_NONE};
    hr_locator l = {{poly, .run = &run},
                    selection ? selection : &whole,
                    curves,
                    CURVES,
                    .task = {.uncertainty = hr_uncertainty_of(&run), .sides = &sides}};
    run.options.digits = 1;
    hr_status status = hr_locate(&l);
    if (status == HR_OK && !l.result->uncertain && !run.timed_out)
        status = hr_count_distinct(&l);
    if (status == HR_OK || status == HR_ETIMEOUT) {
        *counts = calloc(1, sizeof **counts);
        if (*counts)
            fill(*counts, &l);
        status = !*counts ? HR_ENOMEM : (*counts)->reason[0] ? HR_UNVERIFIED : HR_OK;
    }
    hr_locator_clear(&l);
    return status;
}
