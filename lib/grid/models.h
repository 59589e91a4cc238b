/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A polynomial of low degree for each cell of a ring, all from a few FFTs.

   Let b_k be the ring's terms at its radius, D its stride, and cut it into S = overlap D sectors.
   Row m is the transform of the terms about k = (m + 1 - reach) D, in the Gaussian window
   exp(-sharpness v^2), where v counts strides. Column j is the model of sector j:

       C_j(W) = sum of c_(m, j) W^m,    W = (z / radius)^D.

   Write W = zeta e^tau, where zeta is its value at the sector's middle. By Poisson's formula,

       C_j(W) = b(z / radius) sqrt(pi / sharpness) exp((reach - 1) tau + tau^2 / (4 sharpness))
                / zeta,

   but for aliases from tau + 2 pi i l, which the same Gaussian factor suppresses. So within its
   sector the model has the polynomial's roots. */
#ifndef HR_MODELS_H
#define HR_MODELS_H

#include "base/memory.h"
#include "grid/rings.h"
#include "grid/window.h"

/* The highest precision at which a model is also kept in doubles, and the most rows that it may
   then have. A proof's has at most 96 + 2 * 130, and the finder counts its own. Such a model and
   its errors stay above 2^-900 and below 2^400 in its cell. */
#define HR_HIGHEST_IN_DOUBLES (4 * (hr_precision)HR_TWOFOLD)
#define HR_MOST_ROWS HR_LONGEST_MODEL

/* The highest precision of all. */
#define HR_HIGHEST_IN_LIMBS ((hr_precision)HR_LIMB_BITS * (HR_MOST_LIMBS - 1))

/* How much of each coefficient is kept. */
typedef enum { HR_KEEP_DOUBLE, HR_KEEP_TWOFOLD, HR_KEEP_LIMBS } hr_keep;

typedef struct {
    hr_bound mass;    /* at least the sum of the moduli of the windowed terms */
    hr_bound error;   /* of any c_(m, j), from rounding, before that is itself rounded */
    int64_t exponent; /* of its limbs */
} hr_row;

/* It starts all zero, and serves for one ring after another. */
typedef struct {
    hr_ring ring;
    hr_ring_window window;
    hr_keep keep;
    size_t sectors, cells, rows, pitch, limbs;
    hr_row *row;

    /* In limbs, the caller may ask for these cells alone, and j below then counts from the first. A
       count of 0 asks for all. */
    struct {
        size_t first, count;
    } kept;
    double complex *c, *low; /* c_(m, j) is entry m pitch + j */
    int32_t *digits;         /* or the limbs of its two parts, from 2 limbs (j rows + m) on */

    /* The window and the twiddles in limbs, which rings of one stride share. */
    struct {
        size_t stride;
        hr_ring_window window;
        double *values, *twiddles;
    } tables;
    struct {
        hr_room coefficients, terms, transforms;
    } rooms;
} hr_models;

/* For real coefficients only the sectors on and above the axis are cells. */
static inline size_t hr_cell_count(const hr_rounded *p, size_t sectors)
{
    return hr_rounded_is_real(p) ? sectors / 2 + 1 : sectors;
}

static inline size_t hr_kept_cells(const hr_models *models)
{
    return models->kept.count ? models->kept.count : models->cells;
}

static inline size_t hr_model_rows(hr_ring ring, hr_ring_window window)
{
    return (ring.count - 1) / ring.stride + 2 * window.reach;
}

/* What a ring costs, counted in terms. The constant is its share of the tables. */
static inline double hr_ring_terms(hr_ring ring, hr_ring_window window)
{
    return (double)(ring.count + 2 * window.reach * ring.stride) + 2048;
}

/* A root that the grid leaves costs a few passes over p at high precision: as much as this many
   terms of a ring. */
static inline double hr_terms_against_mpfr(const hr_rounded *p, hr_precision precision)
{
    const double length = (double)precision / HR_TWOFOLD;
    return (double)p->degree / (2 * length * length);
}

/* Clear the models in the end, even if this fails. At HR_DOUBLE only doubles are kept. */
hr_status hr_models_build(hr_models *models, const hr_rings *rings, hr_ring ring,
                          hr_ring_window window, hr_keep keep, hr_run *run);
void hr_models_clear(hr_models *models);

/* The transforms above HR_DOUBLE, which hr_models_build calls. */
hr_status hr_transform_in_limbs(hr_models *models, const hr_rings *rings, hr_run *run);

/* The stride of the window that a block of terms meets in a row; 2 reach or more if none. */
static inline size_t hr_slice_of(const hr_models *models, size_t row, size_t block)
{
    return block + 2 * models->window.reach - 1 - row;
}

/* Copies out a column of c or of low. */
static inline void hr_model_of(const hr_models *models, const double complex *c, size_t cell,
                               double *re, double *im)
{
    cell -= models->kept.first;
    for (size_t m = 0; m < models->rows; m++) {
        re[m] = creal(c[m * models->pitch + cell]);
        im[m] = cimag(c[m * models->pitch + cell]);
    }
}

#endif
