/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each round solves the polynomial, places its discs, and settles what it can of those that touch a
   curve. The discs that still leave a question open get more digits in the next. */
#include "roots/select/locate.h"

#include <stdlib.h>

#include "roots/select/boundary.h"
#include "roots/select/side.h"

/* Every disc gets these digits, so that a focus of this reach about its centre holds its roots. */
#define LEAST_DIGITS 12
#define FOCUS_REACH 1e-11

#define GROWTH ((size_t)3)

/* Without an exact test, a root on a curve would take all the digits that there are. */
#define MOST_BLIND_DIGITS 324

/* Up to these digits the grid sharpens all roots for the price of this many in the focus. Their
   digits only double. */
#define MOST_GRID_DIGITS 380
#define MANY_DISCS 64

/* From this degree, so few discs get more digits in less time than a gcd takes. */
#define LONG_DEGREE 20000
#define FEW_DISCS 4

void hr_locator_clear(hr_locator *l)
{
    for (size_t i = 0; i < l->count; i++)
        free(l->placings[i].sides);
    free(l->placings);
    free((void *)l->of_set);
    free(l->task.focus.points);
    hr_result_free(l->result);
    hr_facts_clear(&l->facts);
}

hr_answer hr_is_chosen(const hr_locator *l, size_t index)
{
    hr_answer answer = HR_YES;
    for (size_t i = 0; i < l->set->count; i++)
        answer = hr_both(answer, hr_is_among(l->of_set[i]->sides[index], l->set->at[i].sides));
    return answer;
}

/* Each disc holds at least one distinct root, so if there are no more than discs, each holds one.
 */
bool hr_is_single(const hr_locator *l, size_t index)
{
    const hr_root_set *set = &l->result->roots;
    const hr_bound radius = hr_set_disc(set, index).radius;
    return hr_bound_is_finite(radius) &&
           (set->at[index].multiplicity == 1 || hr_bound_is_zero(radius) ||
            l->facts.distinct == l->off_zero);
}

bool hr_has_multiple_root(const hr_locator *l)
{
    return l->facts.distinct > 0 && l->facts.distinct + l->zeros < hr_poly_degree(l->facts.poly);
}

hr_status hr_count_distinct(hr_locator *l)
{
    bool needed = false;
    for (size_t i = 0; !needed && i < l->result->roots.count; i++)
        needed = !hr_is_single(l, i);
    const hr_status status = needed ? hr_learn_distinct(&l->facts) : HR_OK;
    l->is_blind |= status == HR_EMETHOD;
    return status == HR_EMETHOD ? HR_OK : status;
}

const char *hr_open_cause(const hr_locator *l)
{
    return l->facts.run->timed_out ? "the time limit was reached"
           : l->facts.is_late      ? "an exact test would pass the time limit"
           : l->result->uncertain  ? "the uncertainty is too large"
           : l->is_blind           ? "an exact test needs FLINT, or more memory"
                                   : "the limit on digits was reached";
}

/* ---- One round ---- */

static const hr_placing *placing_at(hr_locator *l, const hr_curve *curve)
{
    size_t i = 0;
    while (i < l->count && !hr_curves_are_equal(l->placings[i].curve, curve))
        i++;
    if (i == l->count)
        l->placings[l->count++].curve = curve;
    return &l->placings[i];
}

static hr_status list_curves(hr_locator *l)
{
    l->placings = calloc(l->all_count + l->set->count + 1, sizeof *l->placings);
    l->of_set = (const hr_placing **)calloc(l->set->count + 1, sizeof(const hr_placing *));
    if (!l->placings || !l->of_set)
        return HR_ENOMEM;
    for (size_t i = 0; i < l->all_count; i++)
        (void)placing_at(l, &l->all[i]);
    for (size_t i = 0; i < l->set->count; i++)
        l->of_set[i] = placing_at(l, &l->set->at[i].curve);
    return HR_OK;
}

/* The placings are true even if the time runs out. */
static hr_status place(hr_locator *l)
{
    const hr_root_set *set = &l->result->roots;
    bool has_guess = false;
    for (size_t i = 0; i < set->count; i++) {
        l->zeros = hr_is_zero_disc(set->at[i]) ? set->at[i].multiplicity : l->zeros;
        has_guess |= isinf(set->at[i].radius) && !hr_bound_is_finite(hr_set_disc(set, i).radius);
    }
    l->off_zero = has_guess ? HR_NONE : set->count - (l->zeros > 0);
    if (l->result->distinct > 0 && !l->result->uncertain)
        l->facts.distinct = l->result->distinct;
    hr_status status = HR_OK;
    for (hr_placing *p = l->placings; p < l->placings + l->count; p++) {
        free(p->sides);
        p->sides = malloc(set->count + 1);
        if (!p->sides)
            return HR_ENOMEM;
        const hr_status placed = hr_place_discs(set, p->curve, p->sides, l->facts.run);
        status = status == HR_OK ? placed : status;
        hr_settle_real_roots(l, p);
    }
    return status;
}

/* A later result replaces the one before only if it is verified. */
static hr_status solve(hr_locator *l, bool *is_verified)
{
    hr_result *next = NULL;
    const hr_status status = hr_solve(l->facts.poly, l->task, l->facts.run, &next);
    *is_verified = status == HR_OK;
    if (!next || (l->result && !*is_verified)) {
        hr_result_free(next);
        return status == HR_UNVERIFIED ? HR_OK : status;
    }
    hr_result_free(l->result);
    l->result = next;
    if (!next->selected)
        l->task.interval = NULL;
    return place(l);
}

static bool is_asked(const hr_locator *l, const hr_placing *p)
{
    const bool of_all = p < l->placings + l->all_count;
    for (size_t i = 0; i < l->result->roots.count; i++)
        if (p->sides[i] == HR_ANY_SIDE && (of_all || hr_is_chosen(l, i) == HR_OPEN))
            return true;
    return false;
}

/* More digits are tried first where the exact tests are dear: for a series, and for a few discs of
   a long polynomial. */
static bool prefers_digits(const hr_locator *l, const hr_placing *p)
{
    size_t touching = 0;
    for (size_t i = 0; i < l->result->roots.count; i++)
        touching += p->sides[i] == HR_ANY_SIDE;
    return hr_poly_domain(l->facts.poly) ||
           (touching <= FEW_DISCS && l->result->roots.count >= LONG_DEGREE);
}

/* A search that has kept to an interval knows nothing of the other roots, on which the tests at a
   line or a circle rest. */
static hr_status settle(hr_locator *l, bool is_first, bool *finer)
{
    hr_status status = HR_OK;
    for (size_t c = 0; status == HR_OK && c < l->count; c++) {
        hr_placing *p = &l->placings[c];
        if (!p->sides || !is_asked(l, p))
            continue;
        if (l->result->selected && !hr_curve_is_point(p->curve))
            l->task.interval = NULL;
        else
            status = hr_settle_boundary(l, p, !(is_first && prefers_digits(l, p)), finer);
        for (size_t i = 0; i < l->result->roots.count; i++)
            finer[i] |= p->sides[i] == HR_ANY_SIDE;
    }
    return status;
}

/* Where some root is multiple, only the count of all discs shows that one is single. */
static hr_status isolate(hr_locator *l, bool *finer)
{
    const size_t count = l->result->roots.count;
    bool lacking = false;
    for (size_t i = 0; !lacking && i < count; i++)
        lacking = hr_is_chosen(l, i) != HR_NO && !hr_is_single(l, i);
    const hr_status status = lacking ? hr_count_distinct(l) : HR_OK;
    for (size_t i = 0; lacking && i < count; i++)
        finer[i] |= !hr_is_single(l, i) && (hr_has_multiple_root(l) || hr_is_chosen(l, i) != HR_NO);
    return status;
}

/* ---- The next round ---- */

/* Earlier points stay, or their questions would open again. */
static hr_status widen_focus(hr_locator *l, const bool *finer, size_t count)
{
    const hr_root_set *set = &l->result->roots;
    hr_focus *focus = &l->task.focus;
    if (2 * count > set->count || (count > MANY_DISCS && focus->digits <= MOST_GRID_DIGITS)) {
        l->facts.run->options.digits = focus->digits;
        focus->count = 0;
        return HR_OK;
    }
    hr_scaled *grown = realloc(focus->points, (focus->count + count) * sizeof *grown);
    if (!grown)
        return HR_ENOMEM;
    focus->points = grown;
    for (size_t i = 0; i < set->count; i++)
        if (finer[i])
            grown[focus->count++] = hr_set_centre(set, i);
    return HR_OK;
}

/* While the chosen roots wait for their digits, all of them go into the focus together. One that is
   exact needs none, but the next round may not find it so. */
static hr_status plan(hr_locator *l, bool *finer, size_t goal, bool *goes_on)
{
    const hr_root_set *set = &l->result->roots;
    size_t *digits = &l->task.focus.digits, open = 0, count = 0;
    const bool waits = goal > *digits;
    bool lacks = false;
    for (size_t i = 0; i < set->count; i++) {
        open += finer[i];
        lacks |=
            waits && (finer[i] || (hr_is_chosen(l, i) != HR_NO && !hr_set_meets(set, i, goal)));
    }
    for (size_t i = 0; i < set->count; i++) {
        finer[i] |= lacks && hr_is_chosen(l, i) != HR_NO;
        count += finer[i];
    }
    const size_t most = l->is_blind ? MOST_BLIND_DIGITS : HR_MAX_DIGITS;
    const size_t next =
        count > open ? goal : hr_min_size((open > MANY_DISCS ? 2 : GROWTH) * *digits, most);
    *goes_on = count > 0 && (next > *digits || waits);
    *digits = next > goal ? next : goal;
    l->task.split = hr_has_multiple_root(l);
    l->task.squarefree = l->facts.distinct > 0 && !l->task.split;
    return *goes_on ? widen_focus(l, finer, count) : HR_OK;
}

static hr_status make_round(hr_locator *l, size_t goal, bool *goes_on)
{
    const bool is_first = !l->result;
    hr_status status = solve(l, goes_on);
    *goes_on = *goes_on && l->result && !l->result->uncertain;
    if (status != HR_OK || !*goes_on)
        return status;
    bool *finer = calloc(l->result->roots.count + 1, sizeof *finer);
    status = finer ? settle(l, is_first, finer) : HR_ENOMEM;
    if (status == HR_OK && l->set->isolates && l->all_count == 0)
        status = isolate(l, finer);
    if (status == HR_OK)
        status = plan(l, finer, goal, goes_on);
    free(finer);
    return status;
}

/* Many digits go to the chosen roots alone, once it is known which they are. */
hr_status hr_locate(hr_locator *l)
{
    hr_options *options = &l->facts.run->options;
    const hr_options given = *options;
    const bool is_uncertain = hr_is_uncertain(l->task.uncertainty);
    const size_t goal = given.digits > LEAST_DIGITS ? given.digits : LEAST_DIGITS;
    const bool defers = l->set->count > 0 && goal > HR_DISC_DIGITS && !is_uncertain;
    options->digits = l->task.focus.digits = defers ? LEAST_DIGITS : goal;
    l->task.focus.reach = FOCUS_REACH;
    hr_status status = list_curves(l);
    for (bool goes_on = true; status == HR_OK && goes_on;) {
        options->method = given.method;
        status = make_round(l, goal, &goes_on);
    }
    *options = given;
    return status == HR_ETIMEOUT && l->result ? HR_OK : status;
}
