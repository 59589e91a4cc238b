/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Horner's rule with derivatives, in blocks.

   Write k = WIDTH (rows b + m) + j. Lane j sums a_k w^m over the rows m of a block, from a
   table of the powers of w = z^WIDTH. Horner's rule in w^rows joins the blocks b, and Horner's
   rule in z joins the lanes. The derivatives are the moments of the same terms: running sums
   of running sums give the weights m and m(m-1)/2 with additions alone. */
#include "kernel/simd.h"

#define VECTORS ((size_t)2)
#define WIDTH (VECTORS * LANES)
#define MAX_ROWS 512

/* Below this length the tables cost more than they save. */
#define SHORTEST_BLOCKED (8 * WIDTH)

/* Sums of the terms t_m, weighted by 1, m and m(m-1)/2; and of their moduli. */
typedef struct {
    cvec plain, first, second;
    vec size;
} moments;

typedef struct {
    size_t rows;
    double complex power[MAX_ROWS]; /* w^m */
    double modulus[MAX_ROWS];
    double complex block_power; /* w^rows */
    double block_modulus;
} power_table;

typedef struct {
    hr_jet jet;
    double size;
    double roundings; /* each term of the value and slope errs by at most this many u */
} outcome;

/* z^count for a power of two. With `exact`, hi is within u (1 + 2^-30) of it. */
SPECIALISED hr_ctwofold squared_up(hr_ctwofold z, size_t count, bool exact)
{
    for (size_t reached = 1; reached < count; reached *= 2) {
        if (exact)
            z = hr_ctwofold_mul(z, z);
        else
            z.hi = hr_mul(z.hi, z.hi);
    }
    return z;
}

SPECIALISED void fill_table(power_table *table, double complex z, size_t len, bool bounded)
{
    /* Joining a block costs about as much as 16 entries of the table. */
    size_t rows = 2;
    while (rows < MAX_ROWS && rows * rows * WIDTH < 8 * len && 4 * rows * WIDTH <= len)
        rows *= 2;
    table->rows = rows;
    table->power[0] = 1;
    table->modulus[0] = 1;

    /* Each pass doubles the table, so an entry takes at most log2(rows) products. */
    hr_ctwofold step = squared_up((hr_ctwofold){z, 0}, WIDTH, bounded);
    for (size_t filled = 1; filled < rows; filled *= 2) {
        const double modulus = bounded ? hr_abs(step.hi) : 0;
        for (size_t m = 0; m < filled; m++) {
            table->power[filled + m] = hr_mul(table->power[m], step.hi);
            if (bounded)
                table->modulus[filled + m] = table->modulus[m] * modulus;
        }
        step = squared_up(step, 2, bounded);
    }
    table->block_power = step.hi;
    table->block_modulus = bounded ? hr_abs(step.hi) : 0;
}

/* Field by field, because a block clear becomes a slow string instruction. */
SPECIALISED void clear(moments sums[VECTORS])
{
    UNROLLED
    for (size_t v = 0; v < VECTORS; v++) {
        sums[v].plain = sums[v].first = sums[v].second = csplat(0);
        sums[v].size = splat(0);
    }
}

/* Adds row m, which lies at re and im, to the sums over the rows above it. */
SPECIALISED void add_row(moments sums[VECTORS], const double *re, const double *im,
                         const power_table *table, size_t m, bool real, bool bounded)
{
    const cvec power = csplat(table->power[m]);
    UNROLLED
    for (size_t v = 0; v < VECTORS; v++) {
        const cvec a = {load(re + v * LANES), real ? splat(0) : load(im + v * LANES)};
        if (bounded) {
            const vec size = real ? vabs(a.re) : vabs(a.re) + vabs(a.im);
            sums[v].size = madd(size, splat(table->modulus[m]), sums[v].size);
        } else {
            sums[v].second = cadd(sums[v].second, sums[v].first);
        }
        sums[v].first = cadd(sums[v].first, sums[v].plain);
        sums[v].plain = real ? rmadd(a.re, power, sums[v].plain) : cmadd(a, power, sums[v].plain);
    }
}

/* One step of Horner's rule over blocks: the totals move up by `rows`, and take a block in. */
SPECIALISED void add_block(moments *total, const moments *block, const power_table *table,
                           bool bounded)
{
    const cvec power = csplat(table->block_power);
    const vec rows = splat((double)table->rows);
    if (bounded) {
        total->size = madd(total->size, splat(table->block_modulus), block->size);
    } else {
        const cvec moved = rmadd(rows, total->first, total->second);
        const cvec second = rmadd(rows * (rows - 1) * 0.5, total->plain, moved);
        total->second = cmadd(second, power, block->second);
    }
    total->first = cmadd(rmadd(rows, total->plain, total->first), power, block->first);
    total->plain = cmadd(total->plain, power, block->plain);
}

/* Where coefficient j of a row lies within it. */
static inline size_t position(hr_coeffs p, size_t j)
{
    return p.step > 0 ? j : WIDTH - 1 - j;
}

/* The last row, which may be short, padded with zeros. */
static void copy_top_row(hr_coeffs p, size_t row, double re[WIDTH], double im[WIDTH])
{
    for (size_t j = 0; j < WIDTH; j++) {
        const size_t k = row * WIDTH + j;
        const double complex a = k < p.len ? hr_coeff(p, k) : 0;
        re[position(p, j)] = creal(a);
        im[position(p, j)] = cimag(a);
    }
}

/* Adds the rows below m, the first of them at `at`. */
SPECIALISED void add_rows(moments block[VECTORS], const hr_coeffs *p, ptrdiff_t at,
                          const power_table *table, size_t m, bool real, bool bounded)
{
    const ptrdiff_t stride = (ptrdiff_t)WIDTH * p->step;
    moments sums[VECTORS];
    UNROLLED
    for (size_t v = 0; v < VECTORS; v++)
        sums[v] = (moments){block[v].plain, block[v].first, block[v].second, block[v].size};
    for (; m-- > 0; at -= stride)
        add_row(sums, p->re + at, real ? NULL : p->im + at, table, m, real, bounded);
    UNROLLED
    for (size_t v = 0; v < VECTORS; v++) {
        block[v].plain = sums[v].plain;
        block[v].first = sums[v].first;
        if (bounded)
            block[v].size = sums[v].size;
        else
            block[v].second = sums[v].second;
    }
}

/* Not inlined: the loop needs every register, and GCC spills its sums if anything else is live. */
static __attribute__((noinline)) void sum_block(moments block[VECTORS], const hr_coeffs *p,
                                                ptrdiff_t at, const power_table *table, size_t m,
                                                bool bounded)
{
    if (p->im && bounded)
        add_rows(block, p, at, table, m, false, true);
    else if (p->im)
        add_rows(block, p, at, table, m, false, false);
    else if (bounded)
        add_rows(block, p, at, table, m, true, true);
    else
        add_rows(block, p, at, table, m, true, false);
}

SPECIALISED void sum_lanes(moments total[VECTORS], hr_coeffs p, const power_table *table,
                           bool bounded)
{
    const ptrdiff_t stride = (ptrdiff_t)WIDTH * p.step;
    const ptrdiff_t origin = p.step > 0 ? 0 : 1 - (ptrdiff_t)WIDTH;
    size_t row = (p.len - 1) / WIDTH;
    size_t m = row & (table->rows - 1);
    double top_re[WIDTH], top_im[WIDTH];
    copy_top_row(p, row, top_re, top_im);

    moments block[VECTORS];
    clear(block);
    add_row(block, top_re, top_im, table, m, false, bounded);
    for (;; m = table->rows) {
        sum_block(block, &p, origin + ((ptrdiff_t)row - 1) * stride, table, m, bounded);
        UNROLLED
        for (size_t v = 0; v < VECTORS; v++)
            add_block(&total[v], &block[v], table, bounded);
        row -= m;
        if (row == 0)
            return;
        clear(block);
    }
}

/* Lane j holds the moments in M of the terms k = WIDTH M + j. */
SPECIALISED outcome join_lanes(const moments total[VECTORS], hr_coeffs p, double complex z,
                               bool bounded)
{
    const double width = (double)WIDTH, modulus = bounded ? hr_abs(z) : 0;
    outcome out = {0};
    for (size_t j = WIDTH; j-- > 0;) {
        const moments *sums = &total[position(p, j) / LANES];
        const size_t lane = position(p, j) % LANES;
        const double complex plain = clane(sums->plain, lane), first = clane(sums->first, lane);
        const double offset = (double)j;
        out.jet.value = hr_mul(out.jet.value, z) + plain;
        out.jet.slope = hr_mul(out.jet.slope, z) + (width * first + offset * plain);
        if (bounded)
            out.size = out.size * modulus + sums->size[lane];
        else
            out.jet.curve = hr_mul(out.jet.curve, z) + (width * width * clane(sums->second, lane) +
                                                        width * ((width - 1) / 2 + offset) * first +
                                                        offset * (offset - 1) / 2 * plain);
    }
    return out;
}

/* A term of the slope meets at most these roundings, and one of the value fewer:
   - its power, 9 table products of 3u whose factors err by u: 36;
   - its product, 4, then 2 a row in `plain` or 1 a row in `first`: 2 rows + 5;
   - joining its own block, 2; then a block, u in w^rows, 1 to move and 4 to multiply: 6;
   - joining the lanes, 3 and then 4 a lane. */
SPECIALISED outcome blocked(hr_coeffs p, double complex z, bool bounded)
{
    power_table table;
    fill_table(&table, z, p.len, bounded);
    moments total[VECTORS];
    clear(total);
    sum_lanes(total, p, &table, bounded);
    outcome out = join_lanes(total, p, z, bounded);
    const size_t blocks = p.len / (WIDTH * table.rows) + 1;
    out.roundings = (double)(46 + 2 * table.rows + 6 * blocks + 4 * WIDTH);
    return out;
}

/* A step multiplies by z (1 + h) and adds a coefficient: a sum and a product, 4u. */
SPECIALISED outcome stepwise(hr_coeffs p, double complex z, bool bounded)
{
    const double modulus = bounded ? hr_abs(z) : 0;
    outcome out = {.roundings = 4 * (double)p.len + 1};
    for (size_t k = p.len; k-- > 0;) {
        const double complex a = hr_coeff(p, k);
        if (bounded)
            out.size = out.size * modulus + hr_abs1(a);
        else
            out.jet.curve = hr_mul(out.jet.curve + out.jet.slope, z);
        out.jet.slope = hr_mul(out.jet.slope + out.jet.value, z);
        out.jet.value = hr_mul(out.jet.value, z) + a;
    }
    return out;
}

SPECIALISED outcome evaluate(hr_coeffs p, double complex z, bool bounded)
{
    return p.len < SHORTEST_BLOCKED ? stepwise(p, z, bounded) : blocked(p, z, bounded);
}

hr_jet KERNEL(jet)(hr_coeffs p, double complex z)
{
    return evaluate(p, z, false).jet;
}

hr_enclosure KERNEL(enclose)(hr_coeffs p, double complex z)
{
    const outcome out = evaluate(p, z, true);
    const double degree = (double)p.len - 1, size = out.size * HR_SLACK;
    const double error = out.roundings * HR_UNIT * size * HR_SLACK;
    return (hr_enclosure){.value = out.jet.value,
                          .slope = out.jet.slope,
                          .value_error = error,
                          .slope_error = degree * error,
                          .curve_bound = degree * degree / 2 * size,
                          .size = size};
}
