/* SPDX-License-Identifier: GPL-3.0-or-later */
/* With t = (z + 1/z) / 2, a series of degree N is a palindrome of degree 2N in z. That is solved,
   and its discs are mapped to x. Where one then lacks its digits, which happens near x = 0, the
   palindrome is solved again with more digits there. */
#include "roots/chebyshev/series.h"

#include <stdlib.h>

#include "exact/chebyshev.h"
#include "roots/chebyshev/images.h"

/* Every disc in z gets these digits, so that a focus of this reach about its centre holds its
   roots. Up to the digits of doubles, polishing supplies the rest. */
#define LEAST_DIGITS 12
#define FOCUS_REACH 1e-11

/* Giving more digits to all discs costs less than giving them to this many. */
#define MANY_DISCS ((size_t)64)

/* A quotient of two coefficients, and so a root, may be about this many digits from 1. */
#define MOST_DIGITS (HR_MAX_DIGITS + 2.0 * HR_MAX_EXPONENT)

typedef struct {
    const hr_poly *series;
    hr_poly palindrome;
    hr_focus focus; /* in x */
    hr_task task;   /* in z; it owns the focus's points */
    hr_list hints;
    size_t digits; /* that every disc in z gets */
    hr_need *needs;
    size_t needed;
    hr_run *run;
} job;

/* The nearest of N roots is usually 1 / N from 0, and loses that factor. */
static size_t first_digits(size_t digits, size_t degree)
{
    return digits <= HR_DISC_DIGITS ? LEAST_DIGITS : digits + 2 + (size_t)log10((double)degree + 1);
}

static hr_status solve_palindrome(job *j, hr_result **z)
{
    const hr_options asked = j->run->options;
    j->run->options.digits = j->digits;
    j->task.hints = j->hints.length > 0 ? &j->hints : NULL;
    const hr_status status = hr_solve(&j->palindrome, j->task, j->run, z);
    j->run->options = asked;
    hr_list_clear(&j->hints);
    return status == HR_UNVERIFIED ? HR_OK : status;
}

static hr_status map(job *j, const hr_result *z, hr_result *x)
{
    hr_images images = {j->series, z, j->focus, .run = j->run};
    hr_status status =
        hr_images_map(&images, j->digits > j->task.focus.digits ? j->digits : j->task.focus.digits);
    if (status == HR_OK && !z->uncertain)
        status = hr_images_polish(&images, &j->palindrome);
    if (status == HR_OK)
        status = hr_images_condition(&images, &j->palindrome, &x->log10_condition);
    free(j->needs);
    j->needs = malloc((images.count + 1) * sizeof *j->needs);
    if (status == HR_OK)
        status = j->needs ? hr_images_place(&images, &x->roots, j->needs, &j->needed) : HR_ENOMEM;
    const hr_status arithmetic = hr_images_clear(&images);
    return arithmetic != HR_OK ? arithmetic : status;
}

/* ---- More digits ---- */

static int by_need(const void *left, const void *right)
{
    return hr_compare(((const hr_need *)right)->digits, ((const hr_need *)left)->digits);
}

/* Earlier points stay in the focus. A merged ball may have come from both z and 1 / z. */
static hr_status ask_for_more(job *j, const hr_result *z)
{
    hr_focus *focus = &j->task.focus;
    qsort(j->needs, j->needed, sizeof *j->needs, by_need);
    const double before = hr_max((double)j->digits, (double)focus->digits);
    const double least = focus->digits > 0 ? 1.5 * before : before + 1;
    focus->digits = (size_t)hr_min(hr_max(j->needs[0].digits, least), MOST_DIGITS);
    focus->reach = FOCUS_REACH;
    if (j->needed >= MANY_DISCS) {
        const double most = hr_max(j->needs[MANY_DISCS - 1].digits, (double)j->digits + 1);
        j->digits = (size_t)hr_min(most, (double)focus->digits);
    }
    hr_scaled *grown = realloc(focus->points, (focus->count + 2 * MANY_DISCS) * sizeof *grown);
    if (!grown)
        return HR_ENOMEM;
    focus->points = grown;
    for (size_t i = 0; i < hr_min_size(j->needed, MANY_DISCS); i++) {
        grown[focus->count++] = j->needs[i].z;
        if (j->needs[i].merged)
            grown[focus->count++] = hr_scaled_div((hr_scaled){1, 0}, j->needs[i].z);
    }
    return hr_result_centres(z, &j->hints);
}

/* ---- The result ---- */

typedef struct {
    size_t unproven, coarse;
} shortfall;

static shortfall shortfall_of(const hr_result *result)
{
    const hr_root_set *set = &result->roots;
    shortfall found = {0, 0};
    for (size_t i = 0; i < set->count; i++) {
        if (!hr_bound_is_finite(hr_set_disc(set, i).radius))
            found.unproven += set->at[i].multiplicity;
        else if (!result->uncertain && !hr_set_meets(set, i, result->digits))
            found.coarse += set->at[i].multiplicity;
    }
    return found;
}

/* The palindrome's own reason stands unless it would count roots in z. */
static void judge(hr_result *result, shortfall found, const char *inherited, const hr_run *run)
{
    if (inherited[0] && (found.unproven + found.coarse == 0 || result->uncertain))
        (void)snprintf(result->reason, sizeof result->reason, "%s", inherited);
    else if (found.unproven + found.coarse > 0)
        (void)snprintf(
            result->reason, sizeof result->reason,
            "%s; roots with no proven disc: %zu of %zu, and with a disc of fewer than %zu "
            "digits: %zu",
            run->timed_out ? "the time limit was reached" : "the iteration did not settle",
            found.unproven, hr_set_roots(&result->roots), result->digits, found.coarse);
}

/* A later round that was cut short may know less than the one before. */
static void keep_better(hr_result *result, hr_result *next, const hr_result *z, const hr_run *run)
{
    const shortfall now = shortfall_of(next), before = shortfall_of(result);
    const bool first = !result->roots.at;
    judge(next, now, z->reason, run);
    if (first || !z->reason[0] || (now.unproven <= before.unproven && now.coarse < before.coarse)) {
        next->method = first ? z->method : result->method;
        next->repaired = first ? (z->repaired + 1) / 2 : result->repaired;
        const hr_result was = *result;
        *result = *next;
        *next = was;
    } else {
        judge(result, before, "", run);
    }
    hr_set_clear(&next->roots);
}

/* Solves and maps once. It leaves needs only if another round is to follow. */
static hr_status round_of(job *j, hr_result *result)
{
    hr_result *z = NULL;
    hr_status status = solve_palindrome(j, &z);
    if (status != HR_OK)
        return status;
    hr_result next = {.digits = j->run->options.digits,
                      .unfactor_error = z->unfactor_error,
                      .uncertain = z->uncertain};
    status = map(j, z, &next);
    if (status == HR_OK)
        keep_better(result, &next, z, j->run);
    else
        hr_set_clear(&next.roots);
    if (z->reason[0] || z->uncertain || j->run->timed_out ||
        (double)j->task.focus.digits >= MOST_DIGITS)
        j->needed = 0;
    if (status == HR_OK && j->needed > 0)
        status = ask_for_more(j, z);
    hr_result_free(z);
    return status;
}

hr_status hr_solve_series(const hr_poly *series, hr_task task, hr_result *result, hr_run *run)
{
    job j = {series, .focus = task.focus, .task = task,
             .digits = first_digits(run->options.digits, hr_poly_degree(series)), .run = run};
    j.task.focus = (hr_focus){0};
    j.task.uncertainty.doubled_middle = true;
    j.task.sides = NULL; /* those of the palindrome say nothing of x */
    if (task.sides)
        *task.sides = (hr_sides){HR_NONE, HR_NONE};
    hr_status status = hr_series_palindrome(series, &j.palindrome.coefficients);
    if (status == HR_OK && task.hints)
        status = hr_series_preimages(series, task.hints, &j.hints, run);
    status = status == HR_ETIMEOUT ? HR_OK : status;
    for (bool first = true; status == HR_OK && (first || j.needed > 0); first = false)
        status = round_of(&j, result);
    free(j.needs);
    free(j.task.focus.points);
    hr_list_clear(&j.hints);
    hr_list_clear(&j.palindrome.coefficients);
    return run->cancelled ? HR_ECANCELLED : status;
}
