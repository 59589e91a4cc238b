/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "grid/models.h"

#include <stdatomic.h>
#include <stdlib.h>

#include "base/fft.h"
#include "base/memory.h"
#include "grid/weighted.h"

/* Each stage of an FFT errs by at most this many u in the 2-norm, if its twiddles err by 2u. That
   is theorem 24.2 of Higham for radix 2, and FFTW's other algorithms are assumed to do as well. */
#define FFT_STAGE_ERROR 8

/* The transforms in limbs lose about this many bits. */
#define LIMB_LOSS 9

typedef struct {
    hr_models *models;
    hr_weighted terms;
    const double *window;
    atomic_size_t next;
    atomic_bool failed;
    hr_run *run;
} builder;

/* The windowed terms of a row, added up modulo the number of sectors. */
static hr_fold fold_of(const builder *b, size_t row, size_t part)
{
    const hr_models *models = b->models;
    const ptrdiff_t period = (ptrdiff_t)models->sectors, stride = (ptrdiff_t)models->ring.stride;
    const ptrdiff_t width = 2 * (ptrdiff_t)models->window.reach * stride;
    const ptrdiff_t start = ((ptrdiff_t)row + 1) * stride - width;
    const ptrdiff_t left = (ptrdiff_t)models->ring.count - start;
    const ptrdiff_t skip = start < 0 ? -start / period * period : 0;
    const ptrdiff_t end = left < width ? left : width;
    return (hr_fold){b->terms.part[part] + (start + skip), b->window + skip, models->sectors,
                     (size_t)((end - skip + period - 1) / period)};
}

/* Returns the mean of |c_(m, j)|^2 over the sectors. */
static double transform_row(const builder *b, size_t row, double *scratch)
{
    const size_t size = b->models->sectors;
    double complex *out = b->models->c + row * b->models->pitch;
    if (!b->terms.part[1]) {
        const double energy = hr_kernel()->fold(fold_of(b, row, 0), size, scratch);
        hr_fft_real(size, scratch, out);
        return energy;
    }
    double *parts = (double *)out;
    const double energy = hr_kernel()->fold(fold_of(b, row, 0), size, parts) +
                          hr_kernel()->fold(fold_of(b, row, 1), size, parts + size);
    for (size_t r = 0; r < size; r++) {
        scratch[2 * r] = parts[r];
        scratch[2 * r + 1] = parts[size + r];
    }
    hr_fft(size, (double complex *)scratch, out);
    return energy;
}

/* A block of terms meets at most the window's value at its nearer end. The window errs by 2u, and a
   term meets a product and a sum for each turn of the fold. An entry of the transform errs by no
   more than all of them do in the 2-norm. */
static hr_row bound_row(const builder *b, size_t row, double energy)
{
    const hr_models *models = b->models;
    const size_t reach = models->window.reach;
    double mass = 0;
    for (size_t block = 0; block < b->terms.blocks; block++) {
        const size_t slice = hr_slice_of(models, row, block);
        if (slice < 2 * reach)
            mass +=
                b->terms.mass[block] * b->window[(slice + (slice < reach)) * models->ring.stride];
    }
    const double turns = 2 * (double)reach / (double)models->window.overlap;
    const double size = (double)models->sectors;
    const double fft = FFT_STAGE_ERROR * log2(size) * HR_UNIT * sqrt(size * energy);
    const double error = (hr_weighted_error(models->ring) + (3 + turns) * HR_UNIT) * mass + fft;
    return (hr_row){hr_bound_make(mass * HR_SLACK, 0), hr_bound_make(error * HR_SLACK, 0), 0};
}

/* One thread's share: rows, until none is left. */
static void transform_rows(size_t thread, void *data)
{
    (void)thread;
    builder *b = data;
    double *scratch = (double *)hr_fft_alloc(b->models->sectors);
    if (!scratch)
        b->failed = true;
    while (scratch && !hr_run_expired(b->run)) {
        const size_t row = b->next++;
        if (row >= b->models->rows)
            break;
        b->models->row[row] = bound_row(b, row, transform_row(b, row, scratch));
    }
    free(scratch);
}

static hr_status transform_in_doubles(hr_models *models, const hr_rounded *p, hr_run *run)
{
    const size_t width = 2 * models->window.reach * models->ring.stride + HR_MAX_LANES;
    double *window = hr_allocate(width, sizeof *window);
    builder b = {.models = models, .window = window, .run = run};
    hr_status status = hr_weighted_init(&b.terms, p, models->ring, models->sectors, run);
    if (status == HR_OK && window) {
        hr_window_fill(models->window, models->ring.stride, window, run);
        const int threads = hr_run_threads(run, 30 * (double)(models->rows * models->sectors));
        hr_parallel_for((size_t)threads, threads, transform_rows, &b);
        status = b.next < models->rows ? hr_stopped(run) : HR_OK;
    }
    hr_weighted_clear(&b.terms);
    free(window);
    return !window || b.failed ? HR_ENOMEM : status;
}

hr_status hr_models_build(hr_models *models, const hr_rings *rings, hr_ring ring,
                          hr_ring_window window, hr_keep keep, hr_run *run)
{
    free(models->row);
    *models = (hr_models){
        ring, window, keep, .kept = models->kept, .tables = models->tables, .rooms = models->rooms};
    models->sectors = window.overlap * ring.stride;
    models->cells = hr_cell_count(rings->p, models->sectors);
    models->rows = hr_model_rows(ring, window);
    models->limbs = (size_t)(window.precision + LIMB_LOSS - 1) / HR_LIMB_BITS + 1;
    /* An odd number of cache lines, so that a column is spread over the cache's sets. */
    models->pitch = 4 * ((hr_kept_cells(models) + 3) / 4 | 1);

    const size_t count = models->rows * models->pitch;
    const size_t each = keep == HR_KEEP_LIMBS
                            ? 2 * models->limbs * sizeof *models->digits
                            : (keep == HR_KEEP_TWOFOLD ? 2 : 1) * sizeof *models->c;
    if (!hr_memory_allows(2 * (double)count * (double)each))
        return HR_ENOMEM;
    models->row = malloc(models->rows * sizeof *models->row);
    void *room = hr_room_for(&models->rooms.coefficients, count, each);
    if (!models->row || !room)
        return HR_ENOMEM;
    models->digits = keep == HR_KEEP_LIMBS ? room : NULL;
    models->c = keep == HR_KEEP_LIMBS ? NULL : room;
    models->low = keep == HR_KEEP_TWOFOLD ? models->c + count : NULL;
    return window.precision == HR_DOUBLE ? transform_in_doubles(models, rings->p, run)
                                         : hr_transform_in_limbs(models, rings, run);
}

void hr_models_clear(hr_models *models)
{
    free(models->row);
    free(models->rooms.coefficients.at);
    free(models->rooms.terms.at);
    free(models->rooms.transforms.at);
    free(models->tables.values);
    free(models->tables.twiddles);
    *models = (hr_models){0};
}
