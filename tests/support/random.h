/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Seeded random numbers, the same on every machine. */
#ifndef HR_TEST_RANDOM_H
#define HR_TEST_RANDOM_H

#include "arith/scaled.h"

/* SplitMix64; the state is the seed. */
static inline uint64_t random_word(uint64_t *state)
{
    uint64_t z = *state += UINT64_C(0x9e3779b97f4a7c15);
    z = (z ^ z >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    z = (z ^ z >> 27) * UINT64_C(0x94d049bb133111eb);
    return z ^ z >> 31;
}

static inline int random_between(uint64_t *state, int least, int most)
{
    return least + (int)(random_word(state) % (uint64_t)(most - least + 1));
}

/* Uniform in [-1, 1). */
static inline double random_signed(uint64_t *state)
{
    return (double)(random_word(state) >> 11) * 0x1p-52 - 1;
}

/* Uniform on the unit circle. */
static inline double complex random_direction(uint64_t *state)
{
    return hr_cis(HR_PI * random_signed(state));
}

#endif
