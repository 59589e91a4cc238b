/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "roots/uncertain/uncertain.h"

#include <stdlib.h>

#include "roots/uncertain/clusters.h"
#include "roots/uncertain/sides.h"

/* With fewer digits, the exact discs would blur the product over the roots. */
#define LEAST_DIGITS 12

/* With ample digits, an exact disc is this many times smaller than its root's least movement. */
#define AMPLE_RATIO 30

/* Some roots of N random coefficients move by about this share of their uncertainty over sqrt N.
   From this degree on, no time is spent on doubles if they cannot show that. */
#define TYPICAL_SHARE 0.5
#define LEAST_FORESEEN_DEGREE 1000

/* The absolute uncertainty is at least this share of each coefficient. It is at most 1. */
static hr_bound absolute_share(const hr_list *a, hr_uncertainty e)
{
    const hr_bound absolute = hr_bound_make(e.absolute, 0);
    hr_bound largest = absolute;
    for (size_t k = 0; e.absolute > 0 && k < a->length; k++)
        largest = hr_bound_max(largest, hr_bound_of(hr_list_scaled(a, k)));
    return e.absolute > 0 ? hr_bound_div(absolute, largest) : HR_BOUND_ZERO;
}

/* If each coefficient may change by a share s, then each root can move by about s / N of itself,
   since |z p'(z)| is at most N times the sum of the terms' moduli. These figures only steer. */
static hr_widening plan(const hr_list *a, hr_uncertainty e, size_t digits)
{
    const hr_bound absolute = absolute_share(a, e);
    const hr_bound share = hr_bound_add(absolute, hr_bound_make(e.relative, 0));
    return (hr_widening){.real = !a->im,
                         .digits = digits,
                         .least_share = hr_bound_times(share, 0.25 / (double)a->length),
                         .least_move = hr_bound_shift(absolute, -2),
                         .root_bound = hr_uncertain_root_bound(a, e)};
}

static size_t ample_digits(const hr_widening *how)
{
    const double bits = log2(AMPLE_RATIO / 4.0) - hr_bound_log2(how->least_share);
    return (size_t)hr_min(hr_max(ceil(bits / HR_BITS_A_DIGIT), HR_DISC_DIGITS), HR_MAX_DIGITS);
}

static size_t first_digits(const hr_widening *how, size_t degree)
{
    const double typical =
        TYPICAL_SHARE * 4 * sqrt((double)degree) * hr_bound_to_double(how->least_share);
    const bool hopeless = degree >= LEAST_FORESEEN_DEGREE && typical < 2 * HR_UNIT &&
                          hr_bound_is_finite(how->root_bound);
    const size_t least = hopeless ? ample_digits(how) : LEAST_DIGITS;
    return how->digits > least ? how->digits : least;
}

/* The result of the exact polynomial, in place of what the result holds. */
static hr_status solve_exact(const hr_poly *poly, hr_task task, size_t digits, hr_result *result,
                             hr_run *run)
{
    const size_t asked = run->options.digits;
    const hr_method method = run->options.method;
    hr_result *exact = NULL;
    task.uncertainty = (hr_uncertainty){0};
    task.sides = NULL;
    run->options.digits = digits;
    const hr_status status = hr_solve(poly, task, run, &exact);
    run->options.digits = asked;
    run->options.method = method;
    if (!exact)
        return status;
    hr_set_clear(&result->roots);
    *result = *exact;
    free(exact);
    return HR_OK;
}

/* Replaces the discs, unless *coarse is set and they are not the last. */
static hr_status widen(const hr_list *a, hr_task task, hr_widening how, bool last, bool *coarse,
                       hr_root_set *set, hr_run *run)
{
    const bool exact_zeros = task.uncertainty.absolute == 0;
    const size_t zeros = exact_zeros ? a->length - 1 - set->wanted : 0;
    hr_ensemble ensemble = {.run = run};
    hr_root_set wide = {0};
    how.ensemble = &ensemble;
    how.exact = set;
    hr_status status =
        hr_perturbation_init(&ensemble.perturbation, a, task.uncertainty, zeros, run);
    if (status == HR_OK)
        status = hr_site_tree_init(&ensemble.tree, set, exact_zeros, run);
    if (status == HR_OK)
        status = hr_widen(&how, &wide, coarse);
    *coarse &= !last;
    if (status == HR_OK && !*coarse) {
        if (task.sides)
            hr_count_sides(&ensemble, set, &wide, task.sides);
        hr_set_swap(set, &wide);
    }
    hr_set_clear(&wide);
    hr_site_tree_clear(&ensemble.tree);
    hr_perturbation_clear(&ensemble.perturbation);
    return status;
}

/* Nothing is known of the other polynomials' roots, so each root becomes a guess. Only those at 0
   may be kept. */
static hr_status drop_discs(hr_root_set *set, bool exact_zeros, const hr_run *run)
{
    const size_t zeros = hr_set_roots(set) - set->wanted, kept = exact_zeros ? zeros : 0;
    hr_root_set guesses;
    hr_status status = hr_set_init(&guesses, set->wanted + zeros - kept, false, run);
    for (size_t i = 0; status == HR_OK && i < set->count; i++) {
        const hr_scaled z = hr_set_centre(set, i);
        for (size_t copy = 0; copy < set->at[i].multiplicity && (z.mantissa != 0 || !kept); copy++)
            hr_set_guess(&guesses, z.mantissa == 0 ? 0 : hr_nearest_usable(z));
    }
    if (status == HR_OK)
        status = hr_set_finish(&guesses, kept, run);
    if (status == HR_OK)
        hr_set_swap(set, &guesses);
    hr_set_clear(&guesses);
    return status;
}

static void give_reason(hr_result *result, const char *reason)
{
    (void)snprintf(result->reason, sizeof result->reason, "%s", reason);
}

hr_status hr_solve_uncertain(const hr_poly *poly, hr_task task, hr_result *result, hr_run *run)
{
    const hr_list *a = &poly->coefficients;
    const hr_widening how = plan(a, task.uncertainty, run->options.digits);
    const bool bounded = hr_bound_is_finite(how.root_bound);
    if (task.sides)
        *task.sides = (hr_sides){a->length == 1 && bounded ? 0 : HR_NONE,
                                 a->length == 1 && bounded ? 0 : HR_NONE};
    hr_status status = HR_OK;
    bool coarse = true;
    for (size_t digits = first_digits(&how, a->length - 1); status == HR_OK && coarse;
         digits = ample_digits(&how)) {
        coarse = false;
        status = solve_exact(poly, task, digits, result, run);
        if (status == HR_OK && bounded && !result->reason[0] && a->length > 1)
            status =
                widen(a, task, how, digits >= ample_digits(&how), &coarse, &result->roots, run);
    }
    if (status != HR_OK && status != HR_ETIMEOUT)
        return status;
    if (!bounded)
        give_reason(result, "the leading coefficient may be 0 within the uncertainty, so a root "
                            "may be anywhere beyond the others");
    else if (status == HR_ETIMEOUT || (result->reason[0] && run->timed_out))
        give_reason(result, "the time limit was reached before any disc was proven for the "
                            "uncertain coefficients");
    result->digits = run->options.digits;
    result->uncertain = true;
    const bool exact_zeros = task.uncertainty.absolute == 0 && bounded;
    status = result->reason[0] ? drop_discs(&result->roots, exact_zeros, run) : HR_OK;
    return run->cancelled ? HR_ECANCELLED : status;
}
