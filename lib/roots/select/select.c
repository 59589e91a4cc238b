/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The roots in a set. */
#include <stdlib.h>

#include "roots/condition.h"
#include "roots/select/boundary.h"
#include "roots/structure/disjoint.h"

/* A disc that moves by less than its radius stays within this many times its cover. */
#define MOVING_REACH 4

static void move_onto(hr_root_set *set, size_t index, hr_curve_kind axis)
{
    hr_disc *disc = &set->at[index];
    disc->centre = axis == HR_REAL_AXIS ? creal(disc->centre) : hr_complex(0, cimag(disc->centre));
    if (disc->slot) {
        hr_exact_disc *stored = &set->store[disc->slot - 1];
        hr_real_clear(axis == HR_REAL_AXIS ? &stored->im : &stored->re);
    }
}

/* Roots that are proven to be on an axis are printed there. The centre comes nearer to them, and
   with no neighbour the disc takes in no others. */
static hr_status centre_on_axis(const hr_locator *l, const hr_placing *p, bool *moved)
{
    hr_root_set *set = &l->result->roots;
    bool *crowded = NULL;
    hr_status status = HR_OK;
    for (size_t i = 0; status == HR_OK && i < set->count; i++) {
        if (p->sides[i] != HR_ON || hr_is_centred_on(set, i, p->curve))
            continue;
        if (!crowded) {
            crowded = calloc(set->count, sizeof *crowded);
            status =
                crowded ? hr_find_neighbours(set, MOVING_REACH, crowded, l->facts.run) : HR_ENOMEM;
        }
        if (status == HR_OK && !crowded[i]) {
            move_onto(set, i, p->curve->kind);
            *moved = true;
        }
    }
    free(crowded);
    return status == HR_ETIMEOUT ? HR_OK : status;
}

/* Gives the result a reason if a disc that it keeps is not all that was asked. */
static void judge(const hr_locator *l, size_t digits)
{
    hr_result *result = l->result;
    size_t open = 0, crowded = 0, coarse = 0;
    for (size_t i = 0; i < result->roots.count; i++) {
        const hr_answer chosen = hr_is_chosen(l, i);
        const size_t roots = chosen == HR_NO ? 0 : result->roots.at[i].multiplicity;
        if (chosen == HR_OPEN)
            open += roots;
        else if (l->set->isolates && !hr_is_single(l, i))
            crowded += roots;
        else if (!result->uncertain && !hr_set_meets(&result->roots, i, digits))
            coarse += roots;
    }
    if (result->reason[0] || open + crowded + coarse == 0)
        return;
    (void)snprintf(result->reason, sizeof result->reason, "%s; roots %s: %zu", hr_open_cause(l),
                   open > 0      ? "that may or may not be in the set"
                   : crowded > 0 ? "that share a disc, and may or may not be equal"
                                 : "that lack the digits asked",
                   open > 0      ? open
                   : crowded > 0 ? crowded
                                 : coarse);
}

static void keep_chosen(const hr_locator *l)
{
    hr_root_set *set = &l->result->roots;
    size_t kept = 0;
    for (size_t i = 0; i < set->count; i++)
        if (hr_is_chosen(l, i) != HR_NO)
            set->at[kept++] = set->at[i];
    l->result->selected |= kept < set->count;
    set->count = kept;
}

/* A series, or an uncertain polynomial, keeps the figure of all its roots. */
static hr_status renew_condition(const hr_locator *l)
{
    hr_result *result = l->result;
    if (!result->selected || result->uncertain || hr_poly_domain(l->facts.poly))
        return HR_OK;
    const hr_status status =
        hr_condition_of(l->facts.poly, &result->roots, &result->log10_condition, l->facts.run);
    return status == HR_ETIMEOUT ? HR_OK : status;
}

static hr_status finish(const hr_locator *l)
{
    hr_run *run = l->facts.run;
    hr_status status = HR_OK;
    bool moved = false;
    for (const hr_placing *p = l->placings; status == HR_OK && p < l->placings + l->count; p++)
        if (p->known != HR_UNTRIED &&
            (p->curve->kind == HR_REAL_AXIS || p->curve->kind == HR_IMAGINARY_AXIS))
            status = centre_on_axis(l, p, &moved);
    l->result->digits = run->options.digits;
    judge(l, run->options.digits);
    keep_chosen(l);
    if (status == HR_OK && moved)
        status = hr_set_sort(&l->result->roots, run);
    return status == HR_OK ? renew_condition(l) : status;
}

HR_MOVABLE(hr_status, hr_select, const hr_poly *, const hr_selection *, const hr_options *,
           hr_result **);

hr_status hr_select(const hr_poly *poly, const hr_selection *selection, const hr_options *options,
                    hr_result **result)
{
    if (hr_must_move())
        return hr_select_moved(poly, selection, options, result);
    if (!selection || (selection->count == 0 && !selection->isolates))
        return hr_factor(poly, options, result);
    HR_BEGIN_CALL(run, options);
    if (!HR_CLEAR_OUTPUT(result) || !poly)
        return HR_EINVAL;
    hr_locator l = {
        {poly, .run = &run}, selection, .task = {.uncertainty = hr_uncertainty_of(&run)}};
    hr_interval within;
    if (hr_selection_is_real(selection, &within) && !hr_is_uncertain(l.task.uncertainty) &&
        !hr_poly_domain(poly))
        l.task.interval = &within;
    hr_status status = hr_locate(&l);
    if (status == HR_OK)
        status = finish(&l);
    if (status == HR_OK) {
        *result = l.result;
        l.result = NULL;
        status = (*result)->reason[0] ? HR_UNVERIFIED : HR_OK;
    }
    hr_locator_clear(&l);
    return status;
}
