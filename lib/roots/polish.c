/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "roots/polish.h"

#include <stdlib.h>

#include "base/memory.h"
#include "poly/evaluator.h"
#include "roots/condition.h"
#include "roots/prove/rouche.h"
#include "roots/sharpen.h"

/* From a finder's approximation two steps are usual. A point that needs more than this is not
   near a simple root, and is better left to the repair stage. */
#define MOST_STEPS 6

/* Up to here compensated arithmetic costs little, and gives roots right to the last bit. */
#define ALWAYS_COMPENSATED_DEGREE 256

/* Discs that will be sharpened need only be proven, and near enough for that. */
#define DIGITS_TO_SHARPEN 12

typedef struct {
    double complex start;
    double condition; /* of its root, once it has a disc */
} guess;

typedef struct {
    const hr_rounded *p;
    size_t digits;
    hr_disc *best; /* for each guess: its disc, or its latest iterate */
    guess *guesses;
} polisher;

/* Takes a step from an enclosure, and returns whether another would help. */
static bool improve(const polisher *s, size_t index, hr_place place, const hr_enclosure *e,
                    size_t degree)
{
    hr_disc *best = &s->best[index];
    const hr_inclusion found = hr_inclusion_disc(place, e, degree, hr_rounded_is_real(s->p));
    const bool better = isfinite(found.disc.radius) ? found.disc.radius < best->radius
                                                    : isinf(best->radius) && !found.sharp &&
                                                          hr_is_usable(found.disc.centre);
    if (better) {
        *best = found.disc;
        s->guesses[index].condition = hr_enclosure_condition(e);
    }
    return better && !found.sharp;
}

/* Not if the point has left its cell, nor if a move to the next double outweighs the error, as it
   does at a double root. */
static bool lacks_precision(const hr_enclosure *e)
{
    return isfinite(e->value_error) &&
           8 * e->value_error >= HR_UNIT * (hr_abs1(e->slope) + HR_UNIT * e->curve_bound);
}

/* A guess that more precision would not help is left to the repair. */
static void give_up(hr_disc *best)
{
    if (isinf(best->radius))
        best->centre = 0;
}

static void iterate(const hr_way *way, size_t *active, size_t count, void *data)
{
    const polisher *s = data;
    double complex z[HR_VISIT_SIZE];
    hr_place places[HR_VISIT_SIZE];
    hr_enclosure values[HR_VISIT_SIZE];
    for (size_t step = 0; step < MOST_STEPS && count > 0; step++) {
        for (size_t j = 0; j < count; j++)
            z[j] = s->best[active[j]].centre;
        const size_t degree = hr_enclose(way, z, count, places, values);
        size_t still = 0;
        for (size_t j = 0; j < count; j++) {
            if (improve(s, active[j], places[j], &values[j], degree))
                active[still++] = active[j];
            else if (way->cell && !lacks_precision(&values[j]))
                give_up(&s->best[active[j]]);
        }
        count = still;
    }
    for (size_t j = 0; way->cell && j < count; j++)
        give_up(&s->best[active[j]]);
}

static double complex open_point(size_t index, const void *data)
{
    const polisher *s = data;
    const hr_disc disc = s->best[index];
    const bool open =
        isinf(disc.radius) ? hr_is_usable(disc.centre) : !hr_disc_meets(disc, s->digits);
    return open ? disc.centre : 0;
}

hr_status hr_polish(const hr_rounded *p, hr_root_set *set, hr_run *run)
{
    const size_t count = set->guesses;
    if (count == 0)
        return HR_OK;
    guess *guesses = hr_allocate_ready(count, sizeof *guesses, run);
    if (!guesses)
        return HR_ENOMEM;
    polisher s = {p,
                  hr_sharpening_pays(p, run) ? DIGITS_TO_SHARPEN
                                             : hr_min_size(run->options.digits, HR_DISC_DIGITS),
                  hr_set_guesses(set), guesses};
    for (size_t i = 0; i < count; i++)
        guesses[i].start = s.best[i].centre;
    const hr_request request = {.count = count,
                                .point = open_point,
                                .visit = iterate,
                                .data = &s,
                                .least =
                                    p->degree > ALWAYS_COMPENSATED_DEGREE ? HR_DOUBLE : HR_TWOFOLD,
                                .stage = "polish"};
    const hr_status status = hr_evaluate(p, &request, run);
    size_t left = 0;
    double condition = 0;
    for (size_t i = 0; i < count; i++) {
        if (isfinite(s.best[i].radius)) {
            set->at[set->count++] = s.best[i];
            condition = hr_max(condition, guesses[i].condition);
        } else {
            guesses[left++] = guesses[i];
        }
    }
    set->condition = hr_bound_max(set->condition, hr_bound_make(condition, 0));
    for (set->guesses = 0; set->guesses < left; set->guesses++)
        hr_set_guesses(set)[set->guesses] = hr_simple_disc(guesses[set->guesses].start, INFINITY);
    free(guesses);
    return hr_set_separate(set, run) == HR_OK ? status : HR_ENOMEM;
}
