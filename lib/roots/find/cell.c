/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "roots/find/cell.h"

#include "prepare/polygon.h"

/* The rows at a model's ends are dropped while they are this far below the largest in the cell. */
#define PLAIN_ROW_BITS 28
#define TWOFOLD_ROW_BITS 90

/* A cell is weak if its model is within this factor of the bound on its rounding. In doubles that
   bound is far above the true error. */
#define WEAK_PLAIN 0x1p5
#define WEAK_IN_LIMBS 0x1p8

/* The cells are turned by this much in Im tau, so that no root of unity lies on an edge. */
#define SKEW 0.0123

/* Lengths in tau, where roots stand about 0.1 apart. */
#define NEARLY_REAL 1e-6
#define SURELY_CLEAR 1e-9
#define CROWDED_GAP 0.02

/* A root is clear if the error moves it by less than this share of the way to the next, and less
   than a step that a model of many rows can take where it has no root. */
#define CLEAR_SHARE 0.125
#define LONGEST_MOVE 1e-3

#define EDGE_SLOPE (HR_RING_REACH / M_LN2)
#define MODEL_ROOM (HR_LONGEST_SOLVED_MODEL + HR_MAX_LANES)

/* A cell's model as a polynomial in w = e^tau, of a size near 1, and its roots. */
typedef struct {
    size_t rows;
    double re[HR_MOST_ROWS], im[HR_MOST_ROWS], low_re[HR_MOST_ROWS], low_im[HR_MOST_ROWS];
    double height[HR_MOST_ROWS], top[2], noise[HR_MOST_ROWS];
    size_t roots, inside;
    double w_re[MODEL_ROOM], w_im[MODEL_ROOM];
    double complex w[MODEL_ROOM]; /* those inside the cell */
} model;

/* Row m at |W| = e^x has the height height[m] + m x / ln 2. Sets the greatest at both edges. */
static void edge_heights(const double *height, size_t rows, double *top)
{
    top[0] = top[1] = -(double)INFINITY;
    for (size_t m = 0; m < rows; m++) {
        top[0] = hr_max(top[0], height[m] - EDGE_SLOPE * (double)m);
        top[1] = hr_max(top[1], height[m] + EDGE_SLOPE * (double)m);
    }
}

/* The aliases are strongest at the cell's edge, where Im tau is pi / 2. */
hr_ring_search hr_ring_search_of(const hr_models *models, bool real)
{
    hr_ring_search ring = {models, real,
                           .alias = exp(-HR_PI * HR_PI / 2 / models->window.sharpness)};
    const double margin = models->window.precision == HR_DOUBLE ? WEAK_PLAIN : WEAK_IN_LIMBS;
    double height[HR_MOST_ROWS];
    for (size_t m = 0; m < models->rows; m++) {
        ring.error[m] = hr_bound_to_double(models->row[m].error);
        height[m] = log2(ring.error[m] * margin);
    }
    edge_heights(height, models->rows, ring.least);
    return ring;
}

/* The column of a sector, or of its mirror image. */
static const double complex *column_of(const hr_models *models, size_t sector)
{
    sector &= models->sectors - 1;
    return models->c + (sector < models->cells ? sector : models->sectors - sector);
}

/* False if the cell is weak. In an odd cell W = -w. */
static bool load(const hr_ring_search *ring, size_t cell, model *c)
{
    const hr_models *models = ring->models;
    c->rows = models->rows;
    hr_model_of(models, models->c, cell, c->re, c->im);
    for (size_t m = 0; m < c->rows; m++)
        c->height[m] = hr_rough_log2(fabs(c->re[m]) + fabs(c->im[m]));
    edge_heights(c->height, c->rows, c->top);
    if (!(c->top[0] > ring->least[0] && c->top[1] > ring->least[1]))
        return false;
    if (models->low)
        hr_model_of(models, models->low, cell, c->low_re, c->low_im);
    const double complex *before = column_of(models, cell - 2),
                         *after = column_of(models, cell + 2);
    const double gain = exp2(-floor((c->top[0] + c->top[1]) / 2));
    for (size_t m = 0, at = 0; m < c->rows; m++, at += models->pitch) {
        const double factor = m & cell & 1 ? -gain : gain;
        c->re[m] *= factor;
        c->im[m] *= factor;
        if (models->low) {
            c->low_re[m] *= factor;
            c->low_im[m] *= factor;
        }
        c->noise[m] =
            gain * (ring->error[m] + ring->alias * (hr_abs1(before[at]) + hr_abs1(after[at])));
    }
    return true;
}

/* Returns the number of rows that matter. */
static size_t trim(const model *c, double bits, size_t *first)
{
    size_t last = c->rows - 1;
    while (c->height[*first] - EDGE_SLOPE * (double)*first < c->top[0] - bits)
        ++*first;
    while (c->height[last] + EDGE_SLOPE * (double)last < c->top[1] - bits)
        last--;
    const size_t len = last + 1 - *first;
    *first += (len - hr_min_size(len, HR_LONGEST_SOLVED_MODEL)) / 2;
    return hr_min_size(len, HR_LONGEST_SOLVED_MODEL);
}

/* As many points on a circle as its edge of the Newton polygon is wide. */
static void place_starts(const double *height, size_t degree, double *re, double *im)
{
    uint32_t vertex[HR_MOST_ROWS];
    const size_t count = hr_polygon_vertices(height, degree, vertex);
    double complex direction = hr_cis(hr_scattered_angle(0));
    const double complex golden = hr_cis(hr_scattered_angle(1) - hr_scattered_angle(0));
    for (size_t edge = 1; edge < count; edge++, direction = hr_mul(direction, golden)) {
        const size_t left = vertex[edge - 1], right = vertex[edge];
        const double width = (double)(right - left);
        const double complex turn = width > 2 ? hr_cis(2 * HR_PI / width) : -1;
        double complex w = direction * hr_min(exp2((height[left] - height[right]) / width),
                                              HR_FARTHEST_MODEL_ROOT);
        for (size_t k = left; k < right; k++, w = hr_mul(w, turn)) {
            re[k] = creal(w);
            im[k] = cimag(w);
        }
    }
}

static void solve(model *c, bool twofold)
{
    size_t first = 0;
    const size_t len = trim(c, twofold ? TWOFOLD_ROW_BITS : PLAIN_ROW_BITS, &first);
    c->roots = len - 1;
    c->inside = 0;
    if (c->roots == 0)
        return;
    place_starts(c->height + first, c->roots, c->w_re, c->w_im);
    hr_kernel()->model_roots(
        (hr_coeffs){c->re + first, c->im + first, len, 1},
        (hr_coeffs){twofold ? c->low_re + first : NULL, c->low_im + first, len, 1}, c->w_re,
        c->w_im);
    for (size_t k = 0; k < c->roots; k++) {
        const double complex w = hr_complex(c->w_re[k], c->w_im[k]);
        if (creal(w) + SKEW * cimag(w) > 0 && hr_norm(w) >= exp(-2) && hr_norm(w) < exp(2))
            c->w[c->inside++] = w;
    }
    for (size_t lane = 0; lane < HR_MAX_LANES; lane++)
        c->w[c->inside + lane] = 1;
}

/* In tau, from one of the roots to the next. */
static double gap_at(const model *c, double complex w)
{
    double least = hr_norm(w);
    for (size_t k = 0, same = 0; k < c->roots; k++) {
        const double norm = hr_norm(hr_complex(c->w_re[k], c->w_im[k]) - w);
        if (norm > 0 || same++ > 0)
            least = hr_min(least, norm);
    }
    return sqrt(least / hr_norm(w));
}

/* Newton's step on all the rows tells what the trimming and the iteration have left undone. */
static hr_cell_outcome judge(const model *c, bool twofold)
{
    const hr_model whole = {{c->re, c->im, c->rows, 1}, c->noise, 1, 1};
    const hr_coeffs low = {c->low_re, c->low_im, c->rows, 1};
    hr_model_jet jets[MODEL_ROOM];
    hr_enclosure exact[HR_MAX_LANES];
    hr_kernel()->model_jets(&whole, c->w, c->inside, jets);
    const size_t lanes = hr_kernel()->lanes;
    size_t unclear = 0, close = 0;
    for (size_t i = 0; i < c->inside; i++) {
        if (twofold && i % lanes == 0)
            hr_kernel()->enclose_compensated(whole.c, low, c->w + i, exact);
        const double rounding = 4 * (twofold ? HR_UNIT * HR_UNIT : HR_UNIT) * jets[i].size;
        const double error =
            hr_abs1(twofold ? exact[i % lanes].value : jets[i].value) + jets[i].noise + rounding;
        const double slope = hr_abs1(twofold ? exact[i % lanes].slope : jets[i].slope);
        const double gap = error < SURELY_CLEAR * slope ? 1 : gap_at(c, c->w[i]);
        const bool clear = error < hr_min(CLEAR_SHARE * gap, LONGEST_MOVE) * slope;
        unclear += !clear;
        close += !clear && gap < CROWDED_GAP;
    }
    return (hr_cell_outcome){(uint8_t)unclear, (uint8_t)close, 4 * close > c->inside};
}

/* Returns the number of roots that are kept. */
static size_t to_plane(const hr_ring_search *ring, size_t cell, const model *c, double complex *z)
{
    const hr_ring at = ring->models->ring;
    const bool on_axis = ring->real && cell % at.stride == 0;
    size_t count = 0;
    for (const double complex *w = c->w; w < c->w + c->inside; w++) {
        const double y = atan2(cimag(*w), creal(*w));
        const double modulus = at.radius * exp(log(hr_norm(*w)) / (2 * (double)at.stride));
        if (on_axis && fabs(y) <= NEARLY_REAL)
            z[count++] = cell ? -modulus : modulus;
        else if (!on_axis || (y > 0) == (cell == 0))
            z[count++] = modulus * hr_cis((HR_PI * (double)cell + y) / (double)at.stride);
    }
    return count;
}

size_t hr_cell_roots(const hr_ring_search *ring, size_t cell, hr_cell_outcome *outcome,
                     double complex *z)
{
    model c;
    if (!load(ring, cell, &c)) {
        *outcome = HR_CELL_UNSOLVED;
        return 0;
    }
    const bool twofolds = ring->models->low;
    if (!twofolds || !outcome->crowded) {
        solve(&c, false);
        *outcome = judge(&c, false);
    }
    if (twofolds && outcome->unclear > 0) {
        solve(&c, true);
        *outcome = judge(&c, true);
    }
    return to_plane(ring, cell, &c, z);
}
