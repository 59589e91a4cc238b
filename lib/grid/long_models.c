/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The models of a ring at any precision, in fixed point.

   A row's terms share one scale, so fixed point serves (van der Hoeven and Lecerf). Each block of
   terms and each stride of the window has a scale of its own, a whole power of the base B, which
   the guard limbs make up for. A row is folded at the scale of its largest product, and then
   shifted to fill its limbs. Rows go through the FFT side by side in the lanes of a vector, and
   real ones in pairs, as the two parts of a complex one. */
#include <stdlib.h>

#include "base/memory.h"
#include "grid/blocks.h"
#include "kernel/limbs.h"

/* Rows are folded in pieces this long, so that the next row finds its terms in the cache. */
#define PIECE 32

/* The fold has two limbs above its products, for their carries. */
#define CARRY_LEVELS 1

/* About a quarter of a second. */
#define WORK_A_REPORT 2e9

typedef struct {
    hr_models *models;
    const hr_rings *rings;
    size_t parts, blocks;
    double *terms;
    hr_limb_block *block, *slice;
    size_t batch; /* the rows that one transform takes */
    atomic_size_t next;
    hr_run *run;
} builder;

static void make_block(size_t block, void *data)
{
    const builder *b = data;
    b->block[block] = hr_limbs_of_terms(b->models, b->rings, block,
                                        b->terms + block * b->parts * hr_block_room(b->models));
}

/* Every pass of the FFT but the last divides by 4. */
static size_t scaled_passes(size_t size)
{
    size_t passes = 0;
    for (; size > 4; size /= 4)
        passes++;
    return passes;
}

/* Sets a row's mass, error and exponent, and returns the level of its products.

   The shift brings each part of a folded term to at most 0.497, so its modulus is within the FFT's
   0.71. Each part has the error of its products, and is then cut to the row's limbs; a factor
   of 1.5 covers the modulus of two. A pass of the FFT averages the errors that it is given, and
   adds its own. Scaling back, and the last pass, multiply all that by the size. Two real rows that
   share a transform share only the FFT's errors, since those of a fold are a real sequence too. */
static int64_t plan_row(const builder *b, size_t m, size_t *shift)
{
    const hr_models *models = b->models;
    const size_t slices = 2 * models->window.reach, overlap = models->window.overlap;
    hr_bound peaks[4] = {HR_BOUND_ZERO, HR_BOUND_ZERO, HR_BOUND_ZERO, HR_BOUND_ZERO};
    hr_row *row = &models->row[m];
    *row = (hr_row){HR_BOUND_ZERO, HR_BOUND_ZERO, 0};
    int64_t level = INT64_MIN / 64;
    for (size_t block = 0; block < b->blocks; block++) {
        const size_t slice = hr_slice_of(models, m, block);
        if (slice >= slices || hr_bound_is_zero(b->block[block].peak))
            continue;
        const hr_limb_block terms = b->block[block], window = b->slice[slice];
        peaks[slice % overlap] =
            hr_bound_add(peaks[slice % overlap], hr_bound_mul(terms.peak, window.peak));
        row->mass = hr_bound_add(row->mass, hr_bound_mul(terms.mass, window.peak));
        level = terms.level + window.level > level ? terms.level + window.level : level;
    }
    *shift = 0;
    if (hr_bound_is_zero(row->mass))
        return level;
    const hr_bound peak =
        hr_bound_max(hr_bound_max(peaks[0], peaks[1]), hr_bound_max(peaks[2], peaks[3]));
    const int64_t top = HR_LIMB_BITS * (level + CARRY_LEVELS);
    const double room = (double)top - ceil(hr_bound_log2(peak) + 1.01);
    *shift = (size_t)hr_min(room, HR_LIMB_BITS * (HR_GUARD_LIMBS + CARRY_LEVELS + 1) - 1);
    const int64_t unit = top - (int64_t)*shift, limbs = (int64_t)models->limbs;
    const size_t passes = scaled_passes(models->sectors);
    const double turns = (double)slices / (double)overlap;
    const hr_bound fold =
        hr_bound_make(turns * hr_limb_product_error(models->limbs + HR_GUARD_LIMBS),
                      HR_LIMB_BITS * (level - limbs - HR_GUARD_LIMBS));
    const hr_bound fft =
        hr_bound_make(HR_LIMB_CUT_ERROR + (double)passes * hr_limb_pass_error(models->limbs),
                      unit - HR_LIMB_BITS * limbs);
    row->error = hr_bound_times(hr_bound_add(fold, fft), 1.5 * (double)models->sectors);
    row->exponent = unit + 2 * (int64_t)passes - (b->parts == 1);
    return level;
}

/* A sequence is one part of one lane of the transform. It has a fold for each stride in a period.
 */
static void plan_sequence(const builder *b, size_t m, size_t part, hr_limb_fold *folds,
                          hr_limb_turn *turns)
{
    const hr_models *models = b->models;
    const size_t overlap = models->window.overlap, slices = 2 * models->window.reach;
    const size_t room = hr_block_room(models), length = models->limbs + HR_GUARD_LIMBS;
    size_t shift = 0;
    const int64_t level = m < models->rows ? plan_row(b, m, &shift) : 0;
    for (size_t i = 0; i < overlap; i++)
        folds[i] = (hr_limb_fold){turns + i * (slices / overlap), 0, models->limbs, shift};
    for (size_t block = 0; m < models->rows && block < b->blocks; block++) {
        const size_t slice = hr_slice_of(models, m, block);
        if (slice >= slices || hr_bound_is_zero(b->block[block].peak))
            continue;
        const size_t drop = (size_t)(level - b->block[block].level - b->slice[slice].level);
        if (drop < length)
            /* NOLINTNEXTLINE(clang-analyzer-core.DivideZero): the overlap is 2 or 4 */
            turns[slice % overlap * (slices / overlap) + folds[slice % overlap].count++] =
                (hr_limb_turn){b->terms + (block * b->parts + part) * room,
                               models->tables.values + slice * room, length - drop};
    }
}

static void fold_rows(const builder *b, size_t first, hr_limb_turn *turns, double *data)
{
    const hr_models *models = b->models;
    const size_t lanes = hr_kernel()->lanes, stride = models->ring.stride;
    const size_t entry = 2 * models->limbs * lanes, piece = hr_min_size(PIECE, stride);
    hr_limb_fold folds[2 * HR_MAX_LANES][4];
    for (size_t s = 0; s < 2 * lanes; s++)
        plan_sequence(b, first + s % b->batch, s / b->batch, folds[s],
                      turns + s * 2 * models->window.reach);
    for (size_t r = 0; r < stride; r += piece)
        for (size_t i = 0; i < models->window.overlap; i++)
            for (size_t s = 0; s < 2 * lanes; s++)
                hr_kernel()->fold_limbs(&folds[s][i], r, piece,
                                        data + (i * stride + r) * entry + s / lanes * (entry / 2) +
                                            s % lanes);
}

/* Keeps one part of the coefficients of a cell, from row `first` on. It is a + sign b, negated if
   asked. */
static void keep_part(const hr_models *models, size_t first, size_t cell, size_t part,
                      const double *a, const double *b, double sign, double negate)
{
    const size_t lanes = hr_kernel()->lanes, limbs = models->limbs;
    const size_t count = hr_min_size(lanes, models->rows - hr_min_size(first, models->rows));
    double hi[HR_MAX_LANES], lo[HR_MAX_LANES];
    if (models->keep != HR_KEEP_LIMBS)
        hr_kernel()->sum_limbs(a, b, sign, limbs, hi, lo);
    for (size_t lane = 0; lane < count; lane++) {
        const size_t m = first + lane, at = 2 * (m * models->pitch + cell) + part;
        const double gain = hr_bound_is_zero(models->row[m].mass) ? 0 : negate;
        if (models->keep == HR_KEEP_LIMBS) {
            int32_t *out = models->digits + (2 * (cell * models->rows + m) + part) * limbs;
            for (size_t i = 0; i < limbs; i++)
                out[i] = (int32_t)(gain * (a[i * lanes + lane] + sign * b[i * lanes + lane]));
            continue;
        }
        ((double *)models->c)[at] = hr_ldexp(gain * hi[lane], models->row[m].exponent);
        if (models->low)
            ((double *)models->low)[at] = hr_ldexp(gain * lo[lane], models->row[m].exponent);
    }
}

/* The entries of a cell and of its mirror image, which stand in bit-reversed order. */
typedef struct {
    size_t cell, mirror;
} entries;

/* Counting down is counting up in the complement. */
static entries next_entries(entries at, size_t size)
{
    return (entries){hr_next_reversed(at.cell, size),
                     (size - 1) ^ hr_next_reversed((size - 1) ^ at.mirror, size)};
}

static void prefetch(const double *entry, size_t doubles)
{
    for (size_t i = 0; i < doubles; i += HR_MAX_LANES)
        __builtin_prefetch(entry + i);
}

/* If x and y are real and X is the transform of x + i y, then twice those of x and y are
   X_j + conj X_-j and (X_j - conj X_-j) / i. */
static void keep_rows(const builder *b, size_t first, const double *data)
{
    const hr_models *models = b->models;
    const size_t lanes = hr_kernel()->lanes, half = models->limbs * lanes, size = models->sectors;
    entries at = {0, 0};
    for (size_t j = 0; j < models->kept.first; j++)
        at = next_entries(at, size);
    entries ahead = next_entries(next_entries(at, size), size);
    for (size_t j = 0; j < hr_kept_cells(models);
         j++, at = next_entries(at, size), ahead = next_entries(ahead, size)) {
        prefetch(data + 2 * half * ahead.cell, 2 * half);
        prefetch(data + 2 * half * ahead.mirror, b->parts == 2 ? 0 : 2 * half);
        const double *x = data + 2 * half * at.cell;
        const double *y = b->parts == 2 ? x : data + 2 * half * at.mirror;
        const double sign = b->parts == 2 ? 0 : 1;
        keep_part(models, first, j, 0, x, y, sign, 1);
        keep_part(models, first, j, 1, x + half, y + half, -sign, 1);
        if (b->parts == 1) {
            keep_part(models, first + lanes, j, 0, x + half, y + half, 1, 1);
            keep_part(models, first + lanes, j, 1, x, y, -1, -1);
        }
    }
}

static size_t scratch_doubles(const hr_models *models)
{
    return 2 * models->limbs * hr_kernel()->lanes * models->sectors;
}

static size_t turns_of(const hr_models *models)
{
    return 4 * models->window.reach * HR_MAX_LANES;
}

typedef struct {
    builder *builder;
    size_t end;
    double *transforms;  /* room for one in each thread */
    hr_limb_turn *turns; /* likewise */
} round_of_rows;

/* One thread's share: rows before the round's end, until none is left. */
static void transform_rows(size_t thread, void *round)
{
    const round_of_rows *r = round;
    builder *b = r->builder;
    const hr_models *models = b->models;
    double *data = r->transforms + thread * scratch_doubles(models);
    hr_limb_turn *turns = r->turns + thread * turns_of(models);
    while (!hr_run_expired(b->run)) {
        const size_t first = atomic_fetch_add(&b->next, b->batch);
        if (first >= r->end)
            break;
        fold_rows(b, first, turns, data);
        hr_kernel()->fft_limbs(data, models->sectors, models->limbs, models->tables.twiddles);
        keep_rows(b, first, data);
    }
}

/* Each thread needs room for a transform, so there are no more than the terms' own room allows. */
static hr_status transform(builder *b)
{
    hr_models *models = b->models;
    const size_t scratch = scratch_doubles(models);
    const double work =
        20 * (double)(models->limbs * models->limbs * models->sectors); /* of a row */
    const size_t threads = hr_min_size(2 + 4 * b->blocks * hr_block_room(models) / scratch,
                                       (size_t)hr_run_threads(b->run, work * (double)models->rows));
    const size_t round = threads * b->batch * ((size_t)(WORK_A_REPORT / work) / b->batch + 1);
    double *data = hr_room_for(&models->rooms.transforms, threads * scratch, sizeof *data);
    hr_limb_turn *turns = malloc(threads * turns_of(models) * sizeof *turns);
    hr_status status = data && turns ? HR_OK : HR_ENOMEM;
    for (size_t first = 0; status == HR_OK && first < models->rows; first += round) {
        const size_t end = hr_min_size(first + round, models->rows);
        b->next = first;
        hr_parallel_for(threads, (int)threads, transform_rows,
                        &(round_of_rows){b, end, data, turns});
        if (!hr_run_poll(b->run) || b->next < end)
            status = hr_stopped(b->run);
    }
    free(turns);
    return status;
}

hr_status hr_transform_in_limbs(hr_models *models, const hr_rings *rings, hr_run *run)
{
    const size_t slices = 2 * models->window.reach, parts = hr_rounded_is_real(rings->p) ? 1 : 2;
    builder b = {
        models,    rings, parts, models->rows + 1 - slices, .batch = 2 * hr_kernel()->lanes / parts,
        .run = run};
    const size_t room = hr_block_room(models);
    if (!hr_memory_allows(sizeof(double) * (double)((3 * b.blocks * parts + slices) * room +
                                                    2 * scratch_doubles(models))))
        return HR_ENOMEM;
    b.terms = hr_room_for(&models->rooms.terms, b.blocks * parts * room, sizeof *b.terms);
    b.block = malloc((b.blocks + slices) * sizeof *b.block);
    hr_status status = b.terms && b.block ? hr_limb_tables(models, run) : HR_ENOMEM;
    if (status == HR_OK) {
        b.slice = b.block + b.blocks;
        for (size_t slice = 0; slice < slices; slice++)
            b.slice[slice] = hr_window_block(models->window, slice);
        status = hr_run_for_each(run, HR_WITHIN, b.blocks, 100 * (double)room, make_block, &b);
    }
    if (status == HR_OK)
        status = transform(&b);
    free(b.block);
    return status;
}
