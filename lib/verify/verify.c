/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Factor, from the given roots if they are near enough, match them to the discs, and shrink the
   discs while that decides nothing. */
#include <stdlib.h>

#include "base/memory.h"
#include "exact/chebyshev.h"
#include "roots/chebyshev/series.h"
#include "roots/prove/check.h"
#include "roots/solve.h"
#include "verify/judge.h"

/* Double precision usually proves this many digits, and its discs are then far smaller still. */
#define QUICK_DIGITS 12

/* Beyond that, discs with this many digits more than the goal leave one borderline root
   in 10^4 open. */
#define SPARE_DIGITS 4

/* The discs of undecided numbers then get GROWTH times the digits, again and again. A tie with an
   irrational root stays undecided at any precision, so that must end. It goes on while their count
   times the degree times the digits is CHEAP_WORK, which takes seconds. If the verdict hangs on
   them, it goes at least to AMPLE_DIGITS, and to AMPLE_GOALS times the digits asked. */
#define GROWTH 4
#define CHEAP_WORK 3e7
#define AMPLE_DIGITS 1000
#define AMPLE_GOALS 32

/* Under a time limit, factoring leaves time to match what it has proven. */
#define FACTOR_SHARE 0.875

/* From this degree on, work on all roots at once is far cheaper a root than work on one. Finding
   them costs less than repairing poor starting points, and giving more digits to all discs less
   than giving them to MANY_UNDECIDED. Their digits then only double. */
#define LARGE_DEGREE 2000
#define MANY_UNDECIDED 64

/* Roots that are each off by a share s of their spacing multiply back with an error of about s,
   and a single one that is doubled or far off with an error of about 1. */
#define MOST_STARTING_ERROR 0.125

struct hr_verdict {
    hr_result *truth;
    hr_judgement judgement;
    double unfactor_error;
    char reason[512]; /* empty if verified */
};

/* Earlier points stay, or their numbers would be undecided again. */
static hr_status add_undecided(hr_focus *focus, const hr_list *roots, const hr_judgement *judgement)
{
    const size_t count = focus->count + judgement->counts[HR_ROOT_UNDECIDED];
    hr_scaled *grown = realloc(focus->points, count * sizeof *grown);
    if (!grown)
        return HR_ENOMEM;
    focus->points = grown;
    for (size_t i = 0; i < roots->length; i++)
        if (judgement->entries[i].finding == HR_ROOT_UNDECIDED)
            focus->points[focus->count++] = hr_list_scaled(roots, i);
    return HR_OK;
}

/* Judges again as long as ties turn discs into points. */
static hr_status judge(hr_trial *trial, const hr_poly *poly, bool is_near, hr_verdict *verdict,
                       hr_run *run)
{
    hr_judgement *judgement = &verdict->judgement;
    hr_status status = HR_OK;
    for (size_t points = HR_NONE; status == HR_OK && points != trial->points.length;) {
        points = trial->points.length;
        free(judgement->entries);
        if (!is_near || !hr_judge_sorted(trial, judgement, run))
            status = hr_judge(trial, judgement, run);
        if (status == HR_OK && judgement->counts[HR_ROOT_UNDECIDED] > 0 &&
            !hr_result_reason(verdict->truth))
            status = hr_find_ties(trial, judgement, poly, run);
    }
    hr_list_clear(&trial->points);
    free(trial->point_of);
    return status == HR_ETIMEOUT ? HR_OK : status;
}

static void clear(hr_verdict *verdict)
{
    hr_result_free(verdict->truth);
    free(verdict->judgement.entries);
}

/* Factors and judges, and keeps the outcome unless it decides less than the one before. */
static hr_status attempt(const hr_poly *poly, const hr_list *roots, hr_task task, size_t goal,
                         hr_verdict *verdict, hr_run *run)
{
    hr_verdict next = {.unfactor_error = verdict->unfactor_error};
    run->share = FACTOR_SHARE;
    hr_status status = hr_solve(poly, task, run, &next.truth);
    run->share = 1;
    if (next.truth) {
        hr_trial trial = {
            .given = roots, .truth = &next.truth->roots, .goal = goal, .digits = task.focus.digits};
        status = judge(&trial, poly, task.hints != NULL, &next, run);
    }
    if (status == HR_OK && (!verdict->truth || next.judgement.counts[HR_ROOT_UNDECIDED] <=
                                                   verdict->judgement.counts[HR_ROOT_UNDECIDED])) {
        clear(verdict);
        *verdict = next;
    } else {
        clear(&next);
    }
    return run->cancelled ? HR_ECANCELLED : status;
}

/* Whether to try again, after discs of these digits. */
static bool is_worth_more(const hr_verdict *verdict, size_t goal, size_t digits, const hr_run *run)
{
    const hr_judgement *judgement = &verdict->judgement;
    const size_t open = judgement->counts[HR_ROOT_UNDECIDED];
    if (open == 0 || digits >= HR_MAX_DIGITS || run->timed_out || hr_result_reason(verdict->truth))
        return false;
    const double work = (double)open * (double)judgement->length * GROWTH * (double)digits;
    const bool decisive = judgement->counts[HR_ROOT_ACCURATE] + open == judgement->length;
    return work <= CHEAP_WORK ||
           (decisive && (digits < AMPLE_DIGITS || digits < AMPLE_GOALS * goal));
}

/* The run's options have the digits that every disc gets. A disc that may pair with a number is
   within 2.2 times the tolerance of it, and one of doubles is placed to 12 digits. */
static hr_status decide(const hr_poly *poly, const hr_list *roots, size_t goal, hr_verdict *verdict,
                        hr_run *run)
{
    const double reach = hr_max(3 * pow(10, -(double)goal), 1e-11);
    const bool is_large = hr_poly_degree(poly) >= LARGE_DEGREE;
    const bool is_near = !is_large || verdict->unfactor_error <= MOST_STARTING_ERROR;
    hr_task task = {.hints = is_near ? roots : NULL,
                    .focus = {.digits = run->options.digits, .reach = reach},
                    .unchecked = !hr_poly_domain(poly)};
    hr_status status = attempt(poly, roots, task, goal, verdict, run);
    while (status == HR_OK && is_worth_more(verdict, goal, task.focus.digits, run)) {
        const bool all = is_large && verdict->judgement.counts[HR_ROOT_UNDECIDED] >= MANY_UNDECIDED;
        task.focus.digits = hr_min_size((all ? 2 : GROWTH) * task.focus.digits, HR_MAX_DIGITS);
        if (all)
            run->options.digits = task.focus.digits;
        else
            status = add_undecided(&task.focus, roots, &verdict->judgement);
        if (status == HR_OK)
            status = attempt(poly, roots, task, goal, verdict, run);
    }
    free(task.focus.points);
    return status;
}

/* A series is compared as its palindrome, of which each number stands for two roots. */
static hr_status multiply_preimages(const hr_poly *series, const hr_list *roots, double *error,
                                    hr_run *run)
{
    hr_poly palindrome = {0};
    hr_list z = {0};
    hr_rounded p = {0};
    *error = roots->length == hr_poly_degree(series) ? (double)INFINITY : (double)NAN;
    hr_status status = hr_series_palindrome(series, &palindrome.coefficients);
    if (status == HR_OK)
        status = hr_series_preimages(series, roots, &z, run);
    if (status == HR_OK)
        status = hr_rounded_init(&p, &palindrome, false);
    if (status == HR_OK)
        status = hr_unfactor_error(&p, &z, error, run);
    hr_rounded_clear(&p);
    hr_list_clear(&z);
    hr_list_clear(&palindrome.coefficients);
    return status;
}

static hr_status multiply_given(const hr_poly *poly, const hr_list *roots, hr_rounded *p,
                                double *error, hr_run *run)
{
    if (hr_poly_is_zero(poly))
        return HR_EZERO;
    if (!hr_memory_allows(hr_factor_memory(poly)))
        return HR_ENOMEM;
    hr_status status = hr_poly_domain(poly) ? multiply_preimages(poly, roots, error, run)
                                            : hr_rounded_init(p, poly, false);
    if (status == HR_OK && !hr_poly_domain(poly))
        status = hr_unfactor_error(p, roots, error, run);
    return status == HR_ETIMEOUT ? HR_OK : status;
}

/* Numbers that are all accurate may pass the unfactor check for the true roots. */
static hr_status multiply_truth(const hr_rounded *p, hr_verdict *verdict, hr_run *run)
{
    const bool accurate = verdict->judgement.counts[HR_ROOT_ACCURATE] == verdict->judgement.length;
    const hr_status status =
        hr_multiply_back(p, verdict->truth, accurate ? verdict->unfactor_error : (double)NAN, run);
    return run->cancelled ? HR_ECANCELLED : status;
}

/* Numbers that are all accurate are in doubt only if the unfactor check has failed. */
static void explain(hr_verdict *verdict, size_t goal, bool check_failed, const hr_run *run)
{
    const hr_judgement *judgement = &verdict->judgement;
    if (judgement->counts[HR_ROOT_ACCURATE] == judgement->length) {
        if (check_failed)
            (void)snprintf(verdict->reason, sizeof verdict->reason,
                           "the true roots are in doubt: %s", hr_result_reason(verdict->truth));
        return;
    }
    char *text = verdict->reason;
    const char *end = text + sizeof verdict->reason;
    text += snprintf(text, (size_t)(end - text), "to %zu digit%s", goal, goal == 1 ? "" : "s");
    for (int kind = HR_ROOT_INACCURATE; kind < HR_FINDINGS; kind++) {
        const size_t count = judgement->counts[kind];
        if (count > 0)
            text +=
                snprintf(text, (size_t)(end - text), ", %zu %s %s", count,
                         count == 1 ? "root is" : "roots are", hr_finding_name((hr_finding)kind));
    }
    if (judgement->counts[HR_ROOT_UNDECIDED] == 0)
        return;
    const char *cause = hr_result_reason(verdict->truth);
    if (!cause)
        cause = run->timed_out ? "the time limit was reached"
                               : "the error is too near the tolerance to tell";
    (void)snprintf(text, (size_t)(end - text), ": %s", cause);
}

HR_MOVABLE(hr_status, hr_verify, const hr_poly *, const hr_list *, const hr_options *,
           hr_verdict **);

hr_status hr_verify(const hr_poly *poly, const hr_list *roots, const hr_options *options,
                    hr_verdict **verdict)
{
    if (hr_must_move())
        return hr_verify_moved(poly, roots, options, verdict);
    HR_BEGIN_CALL(run, options);
    if (!HR_CLEAR_OUTPUT(verdict) || !poly || !roots)
        return HR_EINVAL;
    hr_verdict *made = calloc(1, sizeof *made);
    if (!made)
        return HR_ENOMEM;
    const size_t goal = run.options.digits_set ? run.options.digits : HR_VERIFY_DIGITS;
    run.options.digits =
        goal <= QUICK_DIGITS ? QUICK_DIGITS : hr_min_size(goal + SPARE_DIGITS, HR_MAX_DIGITS);
    hr_rounded p = {0};
    hr_status status = multiply_given(poly, roots, &p, &made->unfactor_error, &run);
    if (status == HR_OK)
        status = decide(poly, roots, goal, made, &run);
    /* The roots of a series have had their unfactor check, and a failure leaves no other trace. */
    const bool factored = status == HR_OK && (!hr_result_reason(made->truth) ||
                                              (hr_poly_domain(poly) && !run.timed_out));
    if (status == HR_OK && !hr_poly_domain(poly))
        status = multiply_truth(&p, made, &run);
    hr_rounded_clear(&p);
    if (status != HR_OK) {
        hr_verdict_free(made);
        return status;
    }
    explain(made, goal, factored && hr_result_reason(made->truth), &run);
    *verdict = made;
    return made->reason[0] ? HR_UNVERIFIED : HR_OK;
}

void hr_verdict_free(hr_verdict *verdict)
{
    if (verdict)
        clear(verdict);
    free(verdict);
}

const char *hr_finding_name(hr_finding finding)
{
    static const char *const names[HR_FINDINGS] = {
        [HR_ROOT_ACCURATE] = "accurate", [HR_ROOT_INACCURATE] = "inaccurate",
        [HR_ROOT_DOUBLED] = "doubled",   [HR_ROOT_EXTRA] = "extra",
        [HR_ROOT_MISSING] = "missing",   [HR_ROOT_UNDECIDED] = "undecided",
    };
    return (size_t)finding < HR_FINDINGS ? names[finding] : NULL;
}

const char *hr_verdict_reason(const hr_verdict *verdict)
{
    return verdict->reason[0] ? verdict->reason : NULL;
}

double hr_verdict_digits(const hr_verdict *verdict)
{
    return verdict->judgement.digits;
}

double hr_verdict_unfactor_error(const hr_verdict *verdict)
{
    return verdict->unfactor_error;
}

const hr_result *hr_verdict_truth(const hr_verdict *verdict)
{
    return verdict->truth;
}

size_t hr_verdict_count(const hr_verdict *verdict, hr_finding finding)
{
    return (size_t)finding < HR_FINDINGS ? verdict->judgement.counts[finding] : 0;
}

size_t hr_verdict_length(const hr_verdict *verdict)
{
    return verdict->judgement.length;
}

static hr_entry entry_at(const hr_verdict *verdict, size_t index)
{
    return index < verdict->judgement.length ? verdict->judgement.entries[index]
                                             : (hr_entry){HR_ROOT_UNDECIDED, {HR_NONE, 0}, HR_NONE};
}

hr_finding hr_verdict_finding(const hr_verdict *verdict, size_t index)
{
    return entry_at(verdict, index).finding;
}

size_t hr_verdict_disc(const hr_verdict *verdict, size_t index)
{
    return entry_at(verdict, index).pair.disc;
}

double hr_verdict_root_digits(const hr_verdict *verdict, size_t index)
{
    return entry_at(verdict, index).pair.digits;
}

size_t hr_verdict_twin(const hr_verdict *verdict, size_t index)
{
    return entry_at(verdict, index).twin;
}
