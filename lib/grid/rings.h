/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Rings that cover the roots within HR_ROOT_RANGE. In each only a stretch of the terms matters, and
   the shorter that is, the wider the ring can be. */
#ifndef HR_RINGS_H
#define HR_RINGS_H

#include "prepare/rounded.h"

/* ln |z / radius| stays within 1 / stride in a ring, and what is said of it holds this many
   times as far. */
#define HR_RING_REACH (1 + 1.0 / 16)

#define HR_MOST_BLOCKS 96

typedef struct {
    double inner, outer; /* logarithms of its radii */
    double radius;       /* midway */
    size_t stride;       /* a power of two */
    size_t first, count; /* the terms that matter: at most most_blocks strides, and one more */
    int64_t exponent;    /* 2^exponent is about the largest |a_k| radius^(k - first) */
} hr_ring;

typedef struct {
    const hr_rounded *p;
    hr_ring *at; /* from the inside out */
    size_t count;
    double *height;   /* of each term, */
    uint32_t *vertex; /* and their Newton polygon */
    size_t vertices;
} hr_rings;

/* Any other term is below 2^(1 - bits) of the largest, and where one term is left there is no ring.
   p must suit the grid. Clear the rings even if this fails. */
hr_status hr_rings_plan(const hr_rounded *p, double bits, size_t most_blocks, hr_rings *rings);
void hr_rings_clear(hr_rings *rings);

/* The same ring with the terms that matter to more bits. They grow no faster than the bits. */
hr_ring hr_ring_deepened(const hr_rings *rings, hr_ring ring, double bits);

#endif
