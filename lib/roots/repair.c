/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Aberth's iteration for the missing roots alone. It is Newton's on p divided by all the other
   roots and guesses, so a guess can neither fall into a known root nor join another. */
#include "roots/repair.h"

#include <stdlib.h>

#include "poly/horner.h"
#include "roots/find/find.h"
#include "roots/polish.h"
#include "roots/seed.h"

/* The grid costs about as much as the iteration does for this many roots, from this degree on. */
#define MANY_MISSING 64
#define LEAST_SEARCHED_DEGREE 600

#define MOST_SWEEPS 200
#define MOST_ROUNDS 8

/* Guesses move by this share of the root spacing: conjugate or equal points would stay so. */
#define NUDGE 0.05

typedef struct {
    double *re, *im; /* the known roots, then the guesses */
    size_t *active;
    hr_place *places;
    hr_enclosure *values;
    double complex *pull; /* of the known roots */
} workspace;

/* Moves a point, and returns whether it needs to move again. */
static bool aberth_step(double complex *z, hr_place place, const hr_enclosure *e,
                        double complex repulsion, size_t degree)
{
    if (hr_abs(e->value) <= e->value_error)
        return false;
    double complex ratio = hr_div(e->slope, e->value); /* z p' / p */
    if (place.backward)
        ratio = (double)degree - ratio;
    const double complex h = hr_inverse(ratio - repulsion);
    const double complex next = *z - hr_mul(*z, h);
    if (!hr_is_usable(next)) {
        *z = hr_mul(*z, hr_is_finite(next) ? 0x1p-20 : hr_cis(1));
        return hr_is_usable(*z);
    }
    *z = next;
    return hr_abs1(h) > 16 * HR_UNIT;
}

typedef struct {
    hr_cloud known;
    const hr_disc *guesses;
    const size_t *batch;
    double complex *pull;
} pulling;

static void find_pull(size_t j, void *data)
{
    const pulling *on = data;
    on->pull[j] = hr_kernel()->repulsion(on->known, on->guesses[on->batch[j]].centre);
}

/* One step for each of these points. Returns how many, moved to `still`, need another. */
static size_t sweep_batch(const hr_rounded *p, hr_precision precision, const hr_root_set *set,
                          const workspace *w, const size_t *batch, size_t count, size_t *still,
                          const hr_run *run)
{
    const hr_kernels *kernel = hr_kernel();
    hr_disc *guesses = hr_set_guesses(set);
    const hr_cloud known = {w->re, w->im, p->degree - set->guesses};
    const hr_cloud moving = {w->re + known.count, w->im + known.count, set->guesses};
    for (size_t j = 0; j < count; j++)
        w->places[j] = hr_place_of(guesses[batch[j]].centre);
    hr_horner_enclose(p, precision, w->places, count, w->values, run);
    hr_parallel_for(count, hr_run_threads(run, 2 * (double)count * (double)known.count), find_pull,
                    &(pulling){known, guesses, batch, w->pull});
    size_t kept = 0;
    for (size_t j = 0; j < count; j++) {
        const size_t i = batch[j];
        const double complex repulsion = w->pull[j] + kernel->repulsion(moving, guesses[i].centre);
        if (aberth_step(&guesses[i].centre, w->places[j], &w->values[j], repulsion, p->degree))
            still[kept++] = i;
        w->re[known.count + i] = creal(guesses[i].centre);
        w->im[known.count + i] = cimag(guesses[i].centre);
    }
    return kept;
}

static hr_status sweep_until_still(const hr_rounded *p, hr_precision precision,
                                   const hr_root_set *set, const workspace *w, hr_run *run)
{
    const size_t batch = hr_horner_batch(p);
    size_t active = set->guesses;
    for (size_t i = 0; i < active; i++)
        w->active[i] = i;
    for (size_t sweep = 0; sweep < MOST_SWEEPS && active > 0; sweep++) {
        size_t still = 0;
        for (size_t first = 0; first < active; first += batch) {
            if (!hr_run_continues(run, "repair", 1 - (double)active / (double)set->guesses))
                return hr_stopped(run);
            still += sweep_batch(p, precision, set, w, w->active + first,
                                 hr_min_size(batch, active - first), w->active + still, run);
        }
        active = still;
    }
    return HR_OK;
}

static hr_status aberth(const hr_rounded *p, hr_precision precision, const hr_root_set *set,
                        hr_run *run)
{
    const size_t batch = hr_horner_batch(p);
    workspace w = {malloc(p->degree * sizeof *w.re),        malloc(p->degree * sizeof *w.im),
                   malloc(set->guesses * sizeof *w.active), malloc(batch * sizeof *w.places),
                   malloc(batch * sizeof *w.values),        malloc(batch * sizeof *w.pull)};
    hr_scaled *roots = hr_set_list(set, run);
    const bool allocated = roots && w.re && w.im && w.active && w.places && w.values && w.pull;
    for (size_t i = 0; allocated && i < p->degree; i++) {
        w.re[i] = creal(hr_scaled_at(roots[i], 0));
        w.im[i] = cimag(hr_scaled_at(roots[i], 0));
    }
    free(roots);
    const hr_status status = allocated ? sweep_until_still(p, precision, set, &w, run) : HR_ENOMEM;
    free(w.pull);
    free(w.values);
    free(w.places);
    free(w.active);
    free(w.im);
    free(w.re);
    return status;
}

/* From here on the guesses stand for one root each, so those of a real polynomial gain their
   conjugates. */
static void spread_guesses(const hr_rounded *p, hr_root_set *set)
{
    hr_disc *at = hr_set_guesses(set);
    for (size_t i = 0, given = set->guesses; i < given; i++)
        if (hr_set_is_pair(set, at[i]))
            hr_set_guess(set, conj(at[i].centre));
    for (size_t i = 0; i < set->guesses; i++)
        at[i].centre =
            hr_mul(at[i].centre, 1 + NUDGE / (double)p->degree * hr_cis(hr_scattered_angle(i)));
}

static hr_status by_aberth(const hr_rounded *p, hr_root_set *set, hr_run *run)
{
    spread_guesses(p, set);
    set->guesses = hr_min_size(set->guesses, hr_set_missing(set));
    hr_status status =
        hr_run_continues(run, "repair", 0) ? hr_seed_from_quotient(p, set, run) : hr_stopped(run);
    if (status == HR_OK)
        status = hr_seed(p, set, run);
    hr_precision precision = HR_DOUBLE;
    for (size_t round = 0; status == HR_OK && set->guesses > 0 && round < MOST_ROUNDS; round++) {
        const size_t missing = set->guesses;
        status = aberth(p, precision, set, run);
        if (status == HR_OK)
            status = hr_polish(p, set, run);
        if (status == HR_OK)
            status = hr_seed(p, set, run);
        if (precision == HR_TWOFOLD && set->guesses >= missing)
            break;
        if (2 * set->guesses > missing)
            precision = HR_TWOFOLD;
    }
    return status;
}

/* Keeps whichever set has more of the roots. */
static hr_status search_again(const hr_rounded *p, hr_root_set *set, hr_run *run)
{
    hr_root_set again;
    hr_status status = hr_set_init(&again, set->wanted, set->mirrored, run);
    if (status == HR_OK)
        status = hr_find_closely(p, &again, run);
    if (status == HR_OK)
        status = hr_polish(p, &again, run);
    if (status != HR_ENOMEM && hr_set_missing(&again) < hr_set_missing(set))
        hr_set_swap(set, &again);
    hr_set_clear(&again);
    return status;
}

hr_status hr_repair(const hr_rounded *p, hr_root_set *set, hr_run *run)
{
    const bool many = hr_set_missing(set) >= MANY_MISSING &&
                      (p->degree >= LEAST_SEARCHED_DEGREE || run->options.method == HR_METHOD_GRID);
    const hr_status status = many && hr_rounded_suits_grid(p) ? search_again(p, set, run) : HR_OK;
    return status != HR_ENOMEM && p->fits && hr_set_missing(set) > 0 ? by_aberth(p, set, run)
                                                                     : status;
}
