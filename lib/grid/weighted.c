/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "grid/weighted.h"

#include <stdlib.h>

#include "base/memory.h"

/* The weight radius^k is a power from a table of this length, times a power of the table's end. */
#define LONGEST_TABLE 512

/* A smaller term becomes 0, so that its square is no subnormal. */
#define LEAST_TERM 0x1p-400

/* The coefficients may err by this much besides their rounding: far more than HR_SPLIT_ERROR, so
   that they may be those of a derivative. */
#define SOURCE_ERROR 0x1p-88

typedef struct {
    const hr_rounded *p;
    hr_ring ring;
    double *part[2];
    size_t length; /* of the table */
    double power[LONGEST_TABLE];
    hr_twofold leap;
    hr_twofold start[HR_MOST_BLOCKS + 1]; /* the weight of each block's first term */
    double *mass;
} weighing;

static double weigh_plainly(const double *a, const weighing *w, double weight, size_t count,
                            double *b)
{
    double mass[2] = {0};
    for (size_t i = 0; i < count; i++) {
        const double term = a[i] * (weight * w->power[i]);
        b[i] = fabs(term) < LEAST_TERM ? 0 : term;
        mass[i % 2] += fabs(term);
    }
    return mass[0] + mass[1];
}

static void weigh_block(size_t block, void *data)
{
    const weighing *w = data;
    hr_twofold weight = w->start[block];
    const size_t end = hr_min_size((block + 1) * w->ring.stride, w->ring.count);
    double mass = 0;
    for (size_t k = block * w->ring.stride; k < end; k += w->length) {
        const size_t count = hr_min_size(w->length, end - k), at = w->ring.first + k;
        for (size_t part = 0; part < 2 && w->part[part]; part++)
            mass += weigh_plainly((part ? w->p->high.im : w->p->high.re) + at, w, weight.hi, count,
                                  w->part[part] + k);
        weight = hr_twofold_mul(weight, w->leap);
    }
    w->mass[block] = mass * HR_SLACK;
}

/* Neither a coefficient nor its weight need be a double here, but their product is. */
static void weigh_wide_block(size_t block, void *data)
{
    const weighing *w = data;
    const hr_ring ring = w->ring;
    const size_t first = block * ring.stride;
    const hr_scaled_twofold radius = hr_scaled_widen(hr_scaled_make(ring.radius, 0));
    hr_scaled_twofold weight = hr_scaled_widen(hr_scaled_power(radius, first));
    double mass = 0;
    for (size_t k = first; k < hr_min_size(first + ring.stride, ring.count); k++) {
        const hr_scaled a = w->p->wide[ring.first + k];
        const double complex term = hr_cldexp(a.mantissa * creal(weight.mantissa.hi),
                                              a.exponent + weight.exponent - ring.exponent);
        w->part[0][k] = fabs(creal(term)) < LEAST_TERM ? 0 : creal(term);
        if (w->part[1])
            w->part[1][k] = fabs(cimag(term)) < LEAST_TERM ? 0 : cimag(term);
        mass += hr_abs1(term);
        weight = hr_scaled_twofold_mul(weight, radius);
    }
    w->mass[block] = mass * HR_SLACK;
}

/* The polygon keeps every weight between 2^-700 and 2^710. */
static void weigh(hr_weighted *terms, weighing *w, const hr_run *run)
{
    w->length = hr_min_size(w->ring.stride, LONGEST_TABLE);
    w->leap = (hr_twofold){1, 0};
    for (size_t i = 0; i < w->length; i++) {
        w->power[i] = w->leap.hi;
        w->leap = hr_twofold_mul(w->leap, (hr_twofold){w->ring.radius, 0});
    }
    hr_twofold step = w->leap;
    for (size_t reached = w->length; reached < w->ring.stride; reached *= 2)
        step = hr_twofold_mul(step, step);
    w->start[0] = (hr_twofold){hr_ldexp(1, -w->ring.exponent), 0};
    for (size_t block = 1; block < terms->blocks; block++)
        w->start[block] = hr_twofold_mul(w->start[block - 1], step);
    hr_parallel_for(terms->blocks, hr_run_threads(run, 10 * (double)w->ring.count), weigh_block, w);
}

hr_status hr_weighted_init(hr_weighted *terms, const hr_rounded *p, hr_ring ring, size_t padding,
                           const hr_run *run)
{
    const size_t parts = hr_rounded_is_real(p) ? 1 : 2, room = ring.count + 2 * padding;
    *terms = (hr_weighted){.blocks = (ring.count - 1) / ring.stride + 1,
                           .storage = hr_allocate(parts * room, sizeof(double))};
    if (!terms->storage)
        return HR_ENOMEM;
    weighing w = {.p = p, .ring = ring, .mass = terms->mass};
    for (size_t part = 0; part < parts; part++) {
        double *b = w.part[part] = terms->part[part] = terms->storage + part * room + padding;
        memset(b - padding, 0, padding * sizeof *b);
        memset(b + ring.count, 0, padding * sizeof *b);
    }
    if (p->wide)
        hr_parallel_for(terms->blocks, hr_run_threads(run, 50 * (double)ring.count),
                        weigh_wide_block, &w);
    else
        weigh(terms, &w, run);
    return HR_OK;
}

void hr_weighted_clear(hr_weighted *terms)
{
    free(terms->storage);
    terms->storage = NULL;
}

/* radius^k takes at most 2k twofold products, counting a squaring as often as its error is raised.
   The coefficient, two powers and two products are rounded to doubles besides. */
double hr_weighted_error(hr_ring ring)
{
    return 2 * (double)ring.count * 40 * HR_UNIT * HR_UNIT + SOURCE_ERROR + 5 * HR_UNIT;
}
