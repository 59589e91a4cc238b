/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The grid finder: solve the model of every cell, and keep the roots that lie in the cell. A cell
   whose model does not tell them clearly waits for models of twice the precision. */
#include <stdlib.h>

#include "roots/find/cell.h"
#include "roots/find/find.h"

/* Solving a model costs the square of its rows, of which the window adds a fixed number. */
#define MOST_BLOCKS 64

/* Terms this far below the rounding move no root. */
#define SPARE_TERM_BITS 11

/* The repair, in twofolds, costs this share of what MPFR would. */
#define REPAIR_SHARE 0.125

/* So many crowded cells suggest multiple roots, which no precision would part. */
#define MANY_CROWDED 4

/* Below this degree the secular stage is quicker than the highest precision. */
#define LONG_DEGREE 4000

#define CELLS_A_JOB 8
#define JOBS_A_BATCH 256

/* An alias is the polynomial far from the cell, so where the spectrum falls steeply it must be
   farther down. */
static hr_ring_window window_at(hr_precision precision)
{
    return precision == HR_DOUBLE
               ? (hr_ring_window){HR_DOUBLE, 2, 14, 1.0 / 4}
               : hr_window_for(precision, 2, precision == HR_TWOFOLD ? 3.0 / 32 : 3.0 / 64);
}

typedef struct {
    double complex z[CELLS_A_JOB * HR_LONGEST_SOLVED_MODEL];
    size_t count;
} harvest;

typedef struct {
    hr_rings rings;
    hr_models models;
    hr_ring_search ring;
    hr_precision highest;
    bool closely;
    hr_cell_outcome *outcome; /* of each cell so far */
    bool settling;            /* any roots will do */
    harvest *jobs;
    hr_root_set *found;
    double work, work_done;
} search;

typedef struct {
    const search *search;
    size_t first_job;
} batch_of_cells;

static void solve_cells(size_t job, void *data)
{
    const batch_of_cells *batch = data;
    const search *s = batch->search;
    const size_t first = (batch->first_job + job) * CELLS_A_JOB;
    harvest *out = &s->jobs[job];
    out->count = 0;
    for (size_t cell = first; cell < hr_min_size(first + CELLS_A_JOB, s->models.cells); cell++) {
        hr_cell_outcome *outcome = &s->outcome[cell];
        const size_t count =
            outcome->unclear > 0 ? hr_cell_roots(&s->ring, cell, outcome, out->z + out->count) : 0;
        out->count += s->settling || outcome->unclear == 0 ? count : 0;
    }
}

static hr_status solve_ring(search *s, hr_run *run)
{
    const size_t jobs = (s->models.cells - 1) / CELLS_A_JOB + 1;
    const int threads = hr_run_threads(run, 1e5 * (double)s->models.cells);
    const double each = (double)s->models.ring.stride / (double)jobs;
    for (size_t first = 0; first < jobs; first += JOBS_A_BATCH) {
        if (!hr_run_continues(run, "find", (s->work_done + each * (double)first) / s->work))
            return hr_stopped(run);
        const size_t count = hr_min_size(JOBS_A_BATCH, jobs - first);
        hr_parallel_for(count, threads, solve_cells, &(batch_of_cells){s, first});
        for (size_t job = 0; job < count; job++)
            for (size_t i = 0; i < s->jobs[job].count; i++)
                hr_set_guess(s->found, s->jobs[job].z[i]);
    }
    return HR_OK;
}

static hr_ring ring_at(const search *s, hr_ring ring, hr_precision precision)
{
    return precision == HR_DOUBLE
               ? ring
               : hr_ring_deepened(&s->rings, ring, (double)precision + SPARE_TERM_BITS);
}

/* Whether the next precision is within reach, and quicker than the later steps would be. */
static bool is_worth_raising(search *s, hr_ring ring, hr_precision next)
{
    size_t unclear = 0, crowded = 0;
    for (size_t cell = 0; cell < s->models.cells; cell++) {
        unclear += (size_t)(s->outcome[cell].unclear - (s->closely ? 0 : s->outcome[cell].close));
        crowded += s->outcome[cell].crowded;
    }
    if (next == HR_TWOFOLD && crowded >= MANY_CROWDED && !s->closely)
        s->highest = HR_DOUBLE;
    if (unclear == 0 || next > s->highest)
        return false;
    ring = ring_at(s, ring, next);
    const double saving =
        hr_terms_against_mpfr(s->rings.p, next) *
        (next == HR_TWOFOLD && s->rings.p->fits && !s->closely ? REPAIR_SHARE : 1);
    return hr_model_rows(ring, window_at(next)) <= HR_MOST_ROWS &&
           (double)unclear * saving >= hr_ring_terms(ring, window_at(next));
}

/* In the end the cells that are still unclear are solved once more, and their roots kept. */
static hr_status search_cells(search *s, hr_ring ring, hr_run *run)
{
    s->settling = false;
    for (hr_precision precision = HR_DOUBLE; !s->settling; precision *= 2) {
        hr_status status = hr_models_build(
            &s->models, &s->rings, ring_at(s, ring, precision), window_at(precision),
            precision == HR_DOUBLE ? HR_KEEP_DOUBLE : HR_KEEP_TWOFOLD, run);
        if (status == HR_OK) {
            s->ring = hr_ring_search_of(&s->models, hr_rounded_is_real(s->rings.p));
            s->settling = precision >= s->highest;
            status = solve_ring(s, run);
        }
        if (status != HR_OK || s->settling)
            return status;
        s->settling = !is_worth_raising(s, ring, 2 * precision);
    }
    return solve_ring(s, run);
}

static hr_status search_ring(search *s, hr_ring ring, hr_run *run)
{
    const size_t jobs = hr_min_size(JOBS_A_BATCH, 2 * ring.stride / CELLS_A_JOB + 1);
    s->outcome = malloc(2 * ring.stride * sizeof *s->outcome);
    s->jobs = malloc(jobs * sizeof *s->jobs);
    for (size_t cell = 0; s->outcome && cell < 2 * ring.stride; cell++)
        s->outcome[cell] = HR_CELL_UNSOLVED;
    const hr_status status = s->outcome && s->jobs ? search_cells(s, ring, run) : HR_ENOMEM;
    s->work_done += (double)ring.stride;
    free(s->jobs);
    free(s->outcome);
    return status;
}

static hr_status search_all(const hr_rounded *p, bool closely, hr_root_set *found, hr_run *run)
{
    search s = {.highest = HR_HIGHEST_IN_DOUBLES / (p->degree < LONG_DEGREE ? 2 : 1),
                .closely = closely,
                .found = found};
    hr_status status = hr_rings_plan(p, HR_DOUBLE + SPARE_TERM_BITS, MOST_BLOCKS, &s.rings);
    for (size_t i = 0; i < s.rings.count; i++)
        s.work += (double)s.rings.at[i].stride;
    for (size_t i = 0; status == HR_OK && i < s.rings.count; i++)
        status = search_ring(&s, s.rings.at[i], run);
    hr_models_clear(&s.models);
    hr_rings_clear(&s.rings);
    return hr_is_stop(status) ? HR_OK : status;
}

hr_status hr_find_grid(const hr_rounded *p, hr_root_set *found, hr_run *run)
{
    return search_all(p, false, found, run);
}

hr_status hr_find_closely(const hr_rounded *p, hr_root_set *found, hr_run *run)
{
    return search_all(p, true, found, run);
}
