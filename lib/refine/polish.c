#include "refine/polish.h"

#include <stdlib.h>

#include "grid/cells.h"
#include "prove/rouche.h"
#include "support/memory.h"

/* From a finder's approximation two steps are usual. A point that needs more than this is not
   near a simple root, and is better left to the repair stage. */
#define MOST_STEPS 6

/* Up to here compensated arithmetic costs little, and gives roots right to the last bit. */
#define ALWAYS_COMPENSATED_DEGREE 256

typedef struct {
    const hr_rounded *p;
    hr_precision precision;
    double goal;
    hr_disc *best;   /* for each point: its disc, or its latest iterate */
    size_t *pending; /* the points whose discs do not meet the goal */
    size_t count;
    hr_run *run;
} polisher;

/* Takes a step from an enclosure, and returns whether another would help. */
static bool improve(const polisher *s, hr_disc *best, hr_place place, const hr_enclosure *e,
                    size_t degree)
{
    const hr_inclusion found = hr_inclusion_disc(place, e, degree, hr_rounded_is_real(s->p));
    const bool better = isfinite(found.disc.radius) ? found.disc.radius < best->radius
                                                    : isinf(best->radius) && !found.sharp &&
                                                          hr_is_usable(found.disc.centre);
    if (better)
        *best = found.disc;
    return better && !found.sharp;
}

/* By the model of a cell, or with none by Horner's rule. */
static void iterate(const polisher *s, const hr_cell *cell, size_t *active, size_t count,
                    hr_place *places, hr_enclosure *values)
{
    for (size_t step = 0; step < MOST_STEPS && count > 0; step++) {
        size_t degree = s->p->degree, still = 0;
        for (size_t j = 0; j < count; j++) {
            const double complex z = s->best[active[j]].centre;
            places[j] = cell ? (hr_place){z, false} : hr_place_of(z);
        }
        if (cell)
            degree = hr_cell_enclose(cell, places, count, values);
        else
            hr_enclose(s->p, s->precision, places, count, values, s->run);
        for (size_t j = 0; j < count; j++)
            if (improve(s, &s->best[active[j]], places[j], &values[j], degree))
                active[still++] = active[j];
        count = still;
    }
}

static void iterate_in_cell(const hr_cell *cell, size_t *indices, size_t count, void *data)
{
    hr_place places[HR_VISIT_SIZE];
    hr_enclosure values[HR_VISIT_SIZE];
    iterate(data, cell, indices, count, places, values);
}

static size_t keep_pending(const polisher *s, size_t *indices, size_t count)
{
    size_t kept = 0;
    for (size_t j = 0; j < count; j++)
        if (!hr_disc_meets(s->best[indices[j]], s->goal))
            indices[kept++] = indices[j];
    return kept;
}

static hr_status polish_on_grid(polisher *s, const double complex *z)
{
    hr_status status = HR_OK;
    for (s->precision = HR_DOUBLE; s->precision <= HR_COMPENSATED; s->precision++) {
        if (status != HR_OK || !hr_cells_pay(s->p, s->count, s->run))
            break;
        status =
            hr_cells_visit(s->p, s->precision, z, s->pending, s->count, iterate_in_cell, s, s->run);
        s->count = keep_pending(s, s->pending, s->count);
    }
    return status;
}

static hr_status polish_by_horner(polisher *s, hr_precision first_precision)
{
    const size_t batch = hr_min_size(hr_enclose_batch(s->p), s->count);
    size_t *active = hr_allocate(batch, sizeof *active);
    hr_place *places = hr_allocate(batch, sizeof *places);
    hr_enclosure *values = hr_allocate(batch, sizeof *values);
    hr_status status = active && places && values ? HR_OK : HR_ENOMEM;
    for (size_t first = 0; status == HR_OK && first < s->count; first += batch) {
        if (!hr_run_continues(s->run, "polish", (double)first / (double)s->count))
            break;
        const size_t count = hr_min_size(batch, s->count - first);
        for (s->precision = first_precision; s->precision <= HR_COMPENSATED; s->precision++) {
            memcpy(active, s->pending + first, count * sizeof *active);
            iterate(s, NULL, active, keep_pending(s, active, count), places, values);
        }
    }
    free(values);
    free(places);
    free(active);
    return status;
}

hr_status hr_polish(const hr_rounded *p, hr_points *points, hr_discs *discs, hr_run *run)
{
    if (points->count == 0)
        return HR_OK;
    polisher s = {.p = p,
                  .goal = hr_goal(run->options.digits),
                  .best = discs->at + discs->count,
                  .pending = hr_allocate(points->count, sizeof *s.pending),
                  .run = run};
    if (!s.pending)
        return HR_ENOMEM;
    for (size_t i = 0; i < points->count; i++) {
        s.best[i] = (hr_disc){points->z[i], INFINITY, 1};
        if (hr_is_usable(points->z[i]))
            s.pending[s.count++] = i;
    }
    hr_status status = polish_on_grid(&s, points->z);
    if (status == HR_OK)
        status = polish_by_horner(&s, p->degree > ALWAYS_COMPENSATED_DEGREE ? HR_DOUBLE
                                                                            : HR_COMPENSATED);
    size_t left = 0;
    for (size_t i = 0; i < points->count; i++) {
        if (isfinite(s.best[i].radius))
            discs->at[discs->count++] = s.best[i];
        else
            points->z[left++] = points->z[i];
    }
    points->count = left;
    free(s.pending);
    return status == HR_ECANCELLED ? HR_OK : status;
}
