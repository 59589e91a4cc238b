/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "roots/structure/structure.h"

#include <stdlib.h>

#include "exact/squarefree.h"
#include "roots/polish.h"
#include "roots/structure/descartes.h"
#include "roots/structure/parts.h"

/* A root that needs more precision takes at least this for each coefficient, over all its rounds,
   and more in proportion once it has this many digits. */
#define RAISING_SECONDS 5e-7
#define SHORT_DIGITS 50

/* Work that is shorter than this is left as it is. */
#define TRIFLING_SECONDS 1e-3

/* So many guesses are sampled. Finders list near guesses together, so each is compared with those
   that are within this many places. */
#define SAMPLES 64
#define NEIGHBOURS 48

/* Among well-conditioned roots, fewer than 1 in 100 are that near another. If this many samples
   are, they are polished as a trial. */
#define TRIALS 6

/* Finders miss fewer roots than one in this many, unless the roots are ill conditioned. */
#define MANY_MISSING 16

/* From this degree, a search of an interval alone may risk this share of the time for all roots. */
#define LEAST_INTERVAL_DEGREE 64
#define INTERVAL_SHARE 0.4

static hr_list coefficients_of(const hr_rounded *p)
{
    return hr_list_slice(&p->source->coefficients, p->zeros, p->degree + 1);
}

static double raising_seconds(const hr_structure *s, size_t roots)
{
    return RAISING_SECONDS * (double)roots * (double)s->p->degree *
           (1 + (double)s->run->options.digits / SHORT_DIGITS);
}

/* Clears the parts. Where they do not give an answer, the method goes on with the whole. */
static hr_status solve_parts(hr_structure *s, hr_parts *parts, hr_task task, hr_status status)
{
    hr_run *run = s->run;
    const hr_method chosen = run->options.method;
    bool solved = false;
    run->options.method = s->method;
    if (status == HR_OK && parts->count > 0)
        status = hr_parts_solve(parts, task, s->result, &solved, run);
    run->options.method = solved ? s->result->method : chosen;
    hr_parts_clear(parts);
    if (solved && (status == HR_OK || status == HR_ETIMEOUT))
        return HR_SOLVED;
    return status == HR_EMETHOD ? HR_OK : status;
}

/* ---- q(z^k) ---- */

/* The greatest common divisor of the powers. */
static size_t stride_of(const hr_list *a)
{
    size_t stride = a->length - 1;
    for (size_t k = 1; k < a->length && stride > 1; k++)
        stride = hr_list_is_zero(a, k) ? stride : hr_gcd(stride, k);
    return stride;
}

static hr_status try_stride(hr_structure *s, size_t roots)
{
    if (s->tried_stride || raising_seconds(s, roots) < TRIFLING_SECONDS)
        return HR_OK;
    s->tried_stride = true;
    const hr_list a = coefficients_of(s->p);
    hr_parts parts = {.stride = stride_of(&a)};
    if (parts.stride < 2)
        return HR_OK;
    parts.at = calloc(1, sizeof *parts.at);
    if (!parts.at)
        return HR_ENOMEM;
    parts.count = parts.at->multiplicity = 1;
    hr_status status = HR_OK;
    for (size_t k = 0; status == HR_OK && k < a.length; k += parts.stride)
        status = hr_list_append_item(&parts.at->poly.coefficients, &a, k);
    return solve_parts(s, &parts, s->task, status);
}

/* ---- Square-free parts ---- */

static hr_status split(hr_structure *s, const hr_list *a)
{
    hr_factorisation f = {0};
    hr_status status = hr_squarefree(a, &f, s->run);
    hr_parts parts = {.at = f.count > 0 ? calloc(f.count, sizeof *parts.at) : NULL, .stride = 1};
    if (f.count > 0 && !parts.at)
        status = HR_ENOMEM;
    for (; status == HR_OK && parts.count < f.count; parts.count++) {
        struct hr_part *part = &parts.at[parts.count];
        part->multiplicity = f.at[parts.count].multiplicity;
        status = hr_integers_to_list(&f.at[parts.count].factor, &part->poly.coefficients);
    }
    const size_t distinct = status == HR_OK ? hr_distinct_roots(&f, a->length - 1) : 0;
    hr_factorisation_clear(&f);
    hr_task task = s->task;
    task.squarefree = true;
    status = solve_parts(s, &parts, task, status);
    s->result->distinct = distinct;
    return status;
}

/* Rounded data seldom have a multiple root, so they are tried only as the last resort. A gcd cannot
   be interrupted, so none is begun that the time limit is likely to fall in. */
static hr_status try_split(hr_structure *s, size_t roots, bool last_resort)
{
    const hr_list a = coefficients_of(s->p);
    const double saving = s->task.split ? (double)INFINITY : raising_seconds(s, roots);
    if (s->tried_split || s->task.squarefree || saving < hr_squarefree_seconds(&a, (hr_height){0}))
        return HR_OK;
    const hr_height height = hr_height_of(&a);
    const double cost = hr_squarefree_seconds(&a, height);
    const double time = hr_run_remaining(s->run).time_limit;
    if (saving < cost || (height.floating && !last_resort) || (time > 0 && time < cost))
        return HR_OK;
    s->tried_split = true;
    return split(s, &a);
}

/* ---- An interval alone ---- */

static hr_status try_interval(hr_structure *s, double seconds)
{
    if (!s->task.interval || !hr_rounded_is_real(s->p) || s->method != HR_METHOD_AUTO ||
        s->p->degree < LEAST_INTERVAL_DEGREE)
        return HR_OK;
    const hr_focus focus = s->task.focus;
    hr_root_set real;
    hr_status status = hr_set_init(&real, s->p->degree, false, s->run);
    if (status == HR_OK)
        status = hr_find_real_roots(s->p, *s->task.interval,
                                    focus.count > 0 ? focus.digits : s->run->options.digits,
                                    seconds, &real, s->run);
    if (status == HR_OK) {
        hr_set_swap(&s->result->roots, &real);
        s->result->selected = true;
        s->result->unfactor_error = NAN;
    }
    hr_set_clear(&real);
    return status == HR_OK ? HR_SOLVED : status == HR_EMETHOD ? HR_OK : status;
}

hr_status hr_structure_from_signs(hr_structure *s)
{
    return try_interval(s, 0);
}

static hr_status try_all(hr_structure *s, size_t roots, bool last_resort)
{
    hr_status status =
        last_resort ? try_interval(s, INTERVAL_SHARE * raising_seconds(s, roots)) : HR_OK;
    if (status == HR_OK)
        status = try_stride(s, roots);
    return status == HR_OK ? try_split(s, roots, last_resort) : status;
}

/* ---- Signs of trouble ---- */

/* Whether another guess, or its own mirror image, is within 1 / N of its modulus. That is a sixth
   of the spacing of N roots on a circle. */
static bool has_neighbour(const hr_root_set *set, size_t index)
{
    const hr_disc *at = hr_set_guesses(set);
    const double complex z = at[index].centre;
    const double reach = hr_abs(z) / (double)set->wanted;
    bool near = hr_set_is_pair(set, at[index]) && 2 * fabs(cimag(z)) < reach;
    const size_t end = hr_min_size(index + NEIGHBOURS + 1, set->guesses);
    for (size_t i = index - hr_min_size(index, NEIGHBOURS); !near && i < end; i++)
        near = i != index && hr_abs1(at[i].centre - z) < reach;
    return near;
}

/* Counts the samples that have a neighbour. The first few become the trial's guesses, if asked. */
static size_t count_grouped(const hr_root_set *set, hr_root_set *trial)
{
    const size_t samples = hr_min_size(SAMPLES, set->guesses);
    size_t grouped = 0;
    for (size_t i = 0; i < samples; i++) {
        const size_t index = i * set->guesses / samples;
        if (has_neighbour(set, index) && ++grouped <= TRIALS && trial)
            hr_set_guess(trial, hr_set_guesses(set)[index].centre);
    }
    return grouped;
}

/* Polishing is dear where it fails, so a trial on a few guesses stands in for it. With more digits
   than doubles have, all roots will need more precision. */
hr_status hr_structure_from_guesses(hr_structure *s)
{
    const hr_root_set *set = &s->result->roots;
    const size_t degree = s->p->degree;
    s->failing = 0;
    hr_status status = s->run->options.digits > HR_DISC_DIGITS ? try_stride(s, degree) : HR_OK;
    if (status != HR_OK || raising_seconds(s, degree) < SAMPLES * TRIFLING_SECONDS)
        return status;
    hr_disc room[TRIALS + 1];
    hr_root_set trial = {.at = room, .wanted = TRIALS, .mirrored = set->mirrored};
    const size_t grouped = count_grouped(set, &trial);
    if (grouped < TRIALS)
        return HR_OK;
    status = hr_polish(s->p, &trial, s->run);
    s->failing = degree * grouped / SAMPLES * trial.guesses / TRIALS;
    return status == HR_OK ? try_all(s, s->failing, false) : status;
}

hr_status hr_structure_from_failures(hr_structure *s)
{
    const hr_root_set *set = &s->result->roots;
    const size_t missing = hr_set_missing(set);
    const bool trouble = missing > set->wanted / MANY_MISSING || count_grouped(set, NULL) > 0;
    return missing > 0 && trouble ? try_all(s, missing, false) : HR_OK;
}

/* A root that has a disc, however coarse, is simple. */
hr_status hr_structure_from_cost(hr_structure *s)
{
    const hr_root_set *set = &s->result->roots;
    return set->guesses > 0 ? try_all(s, set->guesses, true) : HR_OK;
}
