/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A disc of a part holds at least its own multiplicity times the part's of the polynomial's roots,
   and these counts add up to the degree. So if the discs are disjoint, each holds exactly that
   many. Where they are not, the parts are solved again, with more digits at those places. */
#include "roots/structure/parts.h"

#include <stdlib.h>

#include "base/memory.h"
#include "roots/secular/secular.h"
#include "roots/structure/disjoint.h"
#include "roots/structure/radicals.h"

/* Every disc gets these digits, so that a focus of this reach about its centre holds its roots. */
#define LEAST_DIGITS 12
#define MEETING_REACH 1e-11

/* The digits grow by this factor between stages under a time limit, and where discs meet. */
#define GROWTH ((size_t)4)

typedef struct {
    const hr_parts *parts;
    hr_task task; /* it owns the focus's points */
    bool crowded; /* discs have met */
    hr_run *run;
} job;

void hr_parts_clear(hr_parts *parts)
{
    for (size_t i = 0; i < parts->count; i++)
        hr_list_clear(&parts->at[i].poly.coefficients);
    free(parts->at);
}

/* z (1 + e) has the power z^k (1 + e)^k. A reach bounds each part of an offset against the sum of a
   point's parts, so going to moduli and back loses a factor of 2. */
static hr_status solve_part(const job *j, const hr_poly *poly, hr_result **result)
{
    const size_t k = j->parts->stride;
    hr_task task = j->task;
    hr_scaled *powers = malloc((task.focus.count + 1) * sizeof *powers);
    if (!powers)
        return HR_ENOMEM;
    for (size_t i = 0; i < task.focus.count; i++)
        powers[i] = hr_scaled_power(hr_scaled_widen(task.focus.points[i]), k);
    task.focus.points = powers;
    task.focus.reach = k > 1 ? expm1(4 * (double)k * task.focus.reach) : task.focus.reach;
    const hr_method method = j->run->options.method;
    const hr_status status = hr_solve(poly, task, j->run, result);
    j->run->options.method = method;
    free(powers);
    return status == HR_UNVERIFIED ? HR_OK : status;
}

/* A root that is exactly a double has the cover of one, unless it is stored. */
static hr_status add_copy(const job *j, hr_root_set *set, const hr_root_set *part, size_t index,
                          size_t times)
{
    hr_disc disc = part->at[index];
    const hr_exact_disc given = hr_set_disc(part, index);
    if (!hr_bound_is_finite(given.radius)) {
        for (size_t copy = 0; copy < times; copy++)
            set->at[set->count++] = disc;
        return HR_OK;
    }
    disc.multiplicity *= (uint32_t)times;
    if (!disc.slot && !(j->crowded && disc.radius == 0 && hr_disc_printed_radius(disc) == 0)) {
        set->at[set->count++] = disc;
        return HR_OK;
    }
    hr_exact_disc copy = {.radius = given.radius};
    if (hr_real_copy(&copy.re, &given.re) == HR_OK && hr_real_copy(&copy.im, &given.im) == HR_OK)
        return hr_set_add_exact(set, copy, disc.multiplicity);
    hr_real_clear(&copy.re);
    return HR_ENOMEM;
}

/* The roots of an inner disc keep the focus's digits if it has them. */
static hr_status add_radicals(const job *j, hr_root_set *set, const hr_root_set *inner,
                              size_t index)
{
    const hr_focus focus = j->task.focus;
    const bool focused = focus.count > 0 && hr_set_meets(inner, index, focus.digits);
    const hr_radical how = {j->parts->stride, focused ? focus.digits : j->run->options.digits,
                            !j->parts->at->poly.coefficients.im, j->crowded};
    return hr_memory_allows(hr_secular_memory(how.k, how.digits))
               ? hr_add_radicals(set, inner, index, how, j->run)
               : HR_ENOMEM;
}

/* A power of one polynomial has that polynomial's roots, so its discs are true as they are. */
static bool is_plain_power(const hr_parts *parts)
{
    return parts->count == 1 && parts->stride == 1;
}

/* Adds the discs of all the parts to `whole`. A root with no disc might lie in another's, so that
   ends the work, and leaves roots missing. */
static hr_status gather(const job *j, hr_result *whole)
{
    const hr_parts *parts = j->parts;
    hr_status status = HR_OK;
    bool usable = true;
    for (size_t i = 0, highest = 0; status == HR_OK && usable && i < parts->count; i++) {
        const struct hr_part *part = &parts->at[i];
        hr_result *result = NULL;
        status = solve_part(j, &part->poly, &result);
        if (status != HR_OK)
            break;
        const hr_root_set *set = &result->roots;
        for (size_t d = 0; usable && !is_plain_power(parts) && d < set->count; d++)
            usable = hr_set_meets(set, d, 1);
        for (size_t d = 0; status == HR_OK && usable && d < set->count; d++)
            status = parts->stride > 1 ? add_radicals(j, &whole->roots, set, d)
                                       : add_copy(j, &whole->roots, set, d, part->multiplicity);
        /* The derivative of q(z^k) has a factor k. Among square-free parts, some root is multiple.
         */
        whole->roots.condition = hr_bound_times(set->condition, 1 / (double)parts->stride);
        whole->repaired += result->repaired * part->multiplicity * parts->stride;
        if (set->wanted > highest) {
            highest = set->wanted;
            whole->method = result->method;
        }
        hr_result_free(result);
    }
    return status;
}

/* Adds the centres of the discs that meet to the focus. */
static hr_status focus_on_meetings(job *j, const hr_root_set *set, size_t *meetings)
{
    hr_focus *focus = &j->task.focus;
    bool *met = calloc(set->count, sizeof *met);
    hr_status status = met ? hr_find_meetings(set, met, j->run) : HR_ENOMEM;
    for (size_t i = 0; status == HR_OK && i < set->count; i++)
        *meetings += met[i];
    if (*meetings > 0) {
        hr_scaled *grown = realloc(focus->points, (focus->count + *meetings) * sizeof *grown);
        focus->points = grown ? grown : focus->points;
        status = grown ? HR_OK : HR_ENOMEM;
        for (size_t i = 0; grown && i < set->count; i++)
            if (met[i])
                grown[focus->count++] = hr_set_centre(set, i);
        focus->reach = hr_max(focus->reach, MEETING_REACH);
        j->crowded = true;
    }
    free(met);
    return status;
}

/* Solves to the run's digits, and replaces the result if that succeeds. */
static hr_status solve_stage(job *j, hr_result *result, bool *replaced)
{
    size_t *digits = &j->task.focus.digits;
    *digits = *digits > j->run->options.digits ? *digits : j->run->options.digits;
    for (;; *digits = hr_min_size(GROWTH * *digits, HR_MAX_DIGITS)) {
        hr_result whole = {.digits = result->digits};
        size_t meetings = 0;
        hr_status status = hr_set_init(&whole.roots, result->roots.wanted, false, j->run);
        if (status == HR_OK)
            status = gather(j, &whole);
        const bool complete = status == HR_OK && hr_set_missing(&whole.roots) == 0;
        if (complete && !is_plain_power(j->parts))
            status = focus_on_meetings(j, &whole.roots, &meetings);
        *replaced = complete && status == HR_OK && meetings == 0;
        hr_set_clear(*replaced ? &result->roots : &whole.roots);
        if (*replaced)
            *result = whole;
        if (status != HR_OK || meetings == 0 || *digits == HR_MAX_DIGITS)
            return status;
    }
}

/* Under a time limit, the first part must not take all the time for its digits, so all parts gain
   them in stages. The last stage does not depend on the others. */
static size_t first_digits(const hr_parts *parts, size_t digits, const hr_run *run)
{
    const bool staged = run->options.time_limit > 0 && !is_plain_power(parts);
    return staged && digits > HR_DISC_DIGITS ? LEAST_DIGITS : digits;
}

hr_status hr_parts_solve(const hr_parts *parts, hr_task task, hr_result *result, bool *solved,
                         hr_run *run)
{
    const size_t asked = run->options.digits, goal = asked > LEAST_DIGITS ? asked : LEAST_DIGITS;
    hr_status status = HR_OK;
    bool replaced = true;
    for (size_t digits = first_digits(parts, goal, run), last = 0;
         status == HR_OK && replaced && last < goal;
         last = digits, digits = GROWTH * GROWTH * digits < goal ? GROWTH * digits : goal) {
        job j = {parts,
                 {.focus = task.focus, .unchecked = true, .squarefree = task.squarefree},
                 .run = run};
        j.task.focus.points = malloc((task.focus.count + 1) * sizeof *task.focus.points);
        for (size_t i = 0; j.task.focus.points && i < task.focus.count; i++)
            j.task.focus.points[i] = task.focus.points[i];
        run->options.digits = digits;
        status = j.task.focus.points ? solve_stage(&j, result, &replaced) : HR_ENOMEM;
        *solved |= status == HR_OK && replaced;
        free(j.task.focus.points);
    }
    run->options.digits = asked;
    return status;
}
