/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The method: prepare, find, polish, repair, prove, raise the precision, multiply back. */
#include "roots/solve.h"

#include <stdlib.h>

#include "base/memory.h"
#include "roots/chebyshev/series.h"
#include "roots/condition.h"
#include "roots/find/find.h"
#include "roots/polish.h"
#include "roots/prove/check.h"
#include "roots/prove/exact.h"
#include "roots/repair.h"
#include "roots/secular/secular.h"
#include "roots/seed.h"
#include "roots/sharpen.h"
#include "roots/small.h"
#include "roots/structure/structure.h"
#include "roots/uncertain/uncertain.h"

/* Hints that miss more than one root in this many are dropped for a finder. */
#define POOR_HINTS 16

/* All roots gain their digits together, in stages, so a run that stops has good discs for all. The
   stages before the last cost a small part of it. */
#define STAGE_RATIO 4
#define LEAST_STAGE_BITS 120

/* The measured peak for each coefficient, in the unfactor check or a compensated ring. */
#define REAL_BYTES 300
#define COMPLEX_BYTES 380

double hr_factor_memory(const hr_poly *poly)
{
    const hr_list *a = &poly->coefficients;
    return (double)a->length * (hr_poly_domain(poly) ? 2 : 1) *
           (a->im ? COMPLEX_BYTES : REAL_BYTES);
}

/* Work that memory cannot hold is refused here, if that can be foreseen. */
static hr_status prepare(const hr_poly *poly, hr_rounded *p, hr_root_set *set, const hr_run *run)
{
    const size_t digits = run->options.digits;
    if (!hr_memory_allows(hr_factor_memory(poly)) || hr_rounded_init(p, poly, true) != HR_OK)
        return HR_ENOMEM;
    const bool doubles_may_serve = hr_rounded_suits_grid(p) && digits <= HR_DISC_DIGITS;
    return doubles_may_serve || hr_memory_allows(hr_secular_memory(p->degree, digits))
               ? hr_set_init(set, p->degree, hr_rounded_is_real(p), run)
               : HR_ENOMEM;
}

/* Where many of the grid's guesses would fail, the repair searches again for all the roots. */
static hr_status polish(hr_structure *s)
{
    const hr_status status = hr_structure_from_guesses(s);
    const bool futile =
        s->failing > s->p->degree / POOR_HINTS && s->run->options.method == HR_METHOD_GRID;
    return status == HR_OK && !futile ? hr_polish(s->p, &s->result->roots, s->run) : status;
}

/* Good hints make the finder needless, and so does the short path of a small polynomial. That also
   multiplies back, and leaves what it finds in *unfactor_error. */
static hr_status find_and_polish(hr_structure *s, double *unfactor_error)
{
    hr_root_set *set = &s->result->roots;
    const hr_options *options = &s->run->options;
    const bool chosen =
        options->method != HR_METHOD_AUTO || options->iteration != HR_ITERATION_LAGUERRE;
    if (s->task.hints) {
        hr_take_hints(s->p, s->task.hints, set);
        const hr_status status = polish(s);
        if (status != HR_OK || hr_set_missing(set) <= s->p->degree / POOR_HINTS)
            return status;
        hr_set_empty(set);
    } else if (!chosen && s->p->degree <= HR_SMALL_DEGREE && hr_run_continues(s->run, "find", 0) &&
               hr_small_discs(s->p, set, unfactor_error)) {
        s->run->options.method = hr_usual_method(s->p);
        return HR_OK;
    }
    const hr_status status = hr_find(s->p, set, s->run);
    return status == HR_OK ? polish(s) : status;
}

/* Turns what doubles have found into statements about the roots of the input: each has a disc or
   a guess in the plane of z, and an exact one has the radius 0. Undoing the shift is exact unless
   a part or a radius becomes subnormal. */
static hr_status prove(const hr_rounded *p, hr_root_set *set, hr_run *run)
{
    const hr_status status = hr_seed(p, set, run);
    for (size_t i = 0; p->shift != 0 && i < set->count + set->guesses; i++) {
        hr_disc *disc = &set->at[i];
        disc->centre = i < set->count ? hr_cldexp(disc->centre, p->shift)
                                      : hr_nearest_usable(hr_scaled_make(disc->centre, p->shift));
        disc->radius = hr_ldexp(disc->radius, p->shift) + 0x1p-1070;
    }
    for (size_t i = 0; i < set->count; i++)
        if (set->at[i].multiplicity == 1 && hr_may_be_exact(set->at[i], p->degree))
            hr_prove_exact(&p->source->coefficients, &set->at[i], run);
    return status;
}

static bool all_meet(const hr_root_set *set, size_t digits)
{
    for (size_t i = 0; i < set->count; i++)
        if (!hr_set_meets(set, i, digits))
            return false;
    return set->guesses == 0;
}

static double first_stage(double bits)
{
    while (bits >= STAGE_RATIO * LEAST_STAGE_BITS)
        bits /= STAGE_RATIO;
    return bits;
}

/* Gives the result a reason if any disc is missing or too large. */
static void judge(hr_result *result, const hr_run *run)
{
    const hr_root_set *set = &result->roots;
    size_t unproven = 0, coarse = 0;
    for (size_t i = 0; i < set->count; i++)
        if (!hr_set_meets(set, i, result->digits))
            *(hr_bound_is_finite(hr_set_disc(set, i).radius) ? &coarse : &unproven) +=
                set->at[i].multiplicity;
    if (unproven + coarse > 0)
        (void)snprintf(
            result->reason, sizeof result->reason,
            "%s; roots with no proven disc: %zu of %zu, and with a disc of fewer than %zu "
            "digits: %zu",
            run->timed_out ? "the time limit was reached" : "the iteration did not settle",
            unproven, hr_set_roots(set), result->digits, coarse);
}

/* Each step leaves the set true when the time runs out, and the later ones then make the best
   answer that they can without more work. */
static bool goes_on(hr_status status)
{
    return status == HR_OK || status == HR_ETIMEOUT;
}

hr_status hr_multiply_back(const hr_rounded *p, hr_result *result, double stand_in, hr_run *run)
{
    hr_check check;
    const hr_status status = hr_check_unfactor(p, &result->roots, stand_in, &check, run);
    result->unfactor_error = check.error;
    if (!result->reason[0] && !(check.error <= check.allowed))
        (void)snprintf(result->reason, sizeof result->reason, "%s",
                       status == HR_ETIMEOUT
                           ? "the time limit was reached during the unfactor check"
                           : "the factors do not multiply back to the input as closely as their "
                             "radii require");
    return goes_on(status) ? HR_OK : status;
}

static hr_status solve(const hr_poly *poly, hr_task task, hr_result *result, hr_run *run)
{
    const size_t digits = result->digits = run->options.digits;
    hr_root_set *set = &result->roots;
    hr_rounded p = {0};
    hr_structure structure = {&p, task, run->options.method, result, .run = run};
    hr_status status = prepare(poly, &p, set, run);
    if (status == HR_OK)
        status = hr_structure_from_signs(&structure);

    /* Find and polish. */
    double unfactor_error = NAN;
    if (status == HR_OK)
        status = find_and_polish(&structure, &unfactor_error);
    if (status == HR_OK)
        status = hr_structure_from_failures(&structure);
    result->method = run->options.method;

    /* Repair and prove. */
    const size_t missed = hr_set_missing(set);
    if (goes_on(status) && missed > 0) {
        status = hr_repair(&p, set, run);
        result->repaired = missed - hr_set_missing(set);
    }
    const bool near = p.fits || set->count > 0;
    set->guesses = near ? set->guesses : 0;
    if (goes_on(status))
        status = prove(&p, set, run);

    /* Raise the precision for the roots that are left. */
    if (status == HR_OK)
        status = hr_structure_from_cost(&structure);
    if (status == HR_OK && hr_sharpening_pays(&p, run))
        status = hr_sharpen(&p, set, run);
    hr_nodes nodes = {.focus = task.focus, .run = run};
    const double goal = hr_bits_for(task.focus.count > 0 ? task.focus.digits : digits);
    if (status == HR_OK && (task.focus.count > 0 || !all_meet(set, digits)))
        status = hr_secular_start(&nodes, &p, set, near);
    /* NOLINTNEXTLINE(cert-flp30-c): these products are exact, and the last is the goal */
    for (double bits = first_stage(goal); status == HR_OK && bits <= goal; bits *= STAGE_RATIO)
        status = hr_secular_raise(&nodes, bits, set);
    hr_nodes_clear(&nodes);

    /* Multiply back. */
    if (goes_on(status) || status == HR_SOLVED)
        status = hr_set_finish(set, p.zeros, run);
    if (status == HR_OK) {
        judge(result, run);
        result->log10_condition = hr_set_log10_condition(set);
    }
    if (status == HR_OK && !task.unchecked && !result->selected)
        status = hr_multiply_back(&p, result,
                                  hr_set_is_in_doubles(set) ? unfactor_error : (double)NAN, run);
    hr_rounded_clear(&p);
    return run->cancelled ? HR_ECANCELLED : status;
}

hr_status hr_solve(const hr_poly *poly, hr_task task, hr_run *run, hr_result **result)
{
    if (result)
        *result = NULL;
    if (!poly || !result)
        return HR_EINVAL;
    if (hr_poly_is_zero(poly))
        return HR_EZERO;
    hr_result *made = calloc(1, sizeof *made);
    const hr_status status = !made                  ? HR_ENOMEM
                             : hr_poly_domain(poly) ? hr_solve_series(poly, task, made, run)
                             : hr_is_uncertain(task.uncertainty)
                                 ? hr_solve_uncertain(poly, task, made, run)
                                 : solve(poly, task, made, run);
    if (status != HR_OK) {
        hr_result_free(made);
        return status;
    }
    *result = made;
    return made->reason[0] ? HR_UNVERIFIED : HR_OK;
}

HR_MOVABLE(hr_status, hr_factor, const hr_poly *, const hr_options *, hr_result **);

hr_status hr_factor(const hr_poly *poly, const hr_options *options, hr_result **result)
{
    if (hr_must_move())
        return hr_factor_moved(poly, options, result);
    HR_DEFAULT_ENVIRONMENT;
    hr_run run = hr_run_start(options);
    return hr_solve(poly, (hr_task){.uncertainty = hr_uncertainty_of(&run)}, &run, result);
}
