/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Seeded samples and reference values for the tests of exact numbers. */
#ifndef HR_TEST_SAMPLES_H
#define HR_TEST_SAMPLES_H

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "exact/number.h"
#include "support/exact.h"
#include "support/random.h"
#include "support/suite.h"

/* A positive double of 1 to 53 bits, with an exponent in the given range. */
static inline double random_double(uint64_t *state, int least, int most)
{
    const int bits = random_word(state) % 2 ? 53 : random_between(state, 1, 53);
    const uint64_t mantissa = random_word(state) >> (64 - bits) | UINT64_C(1) << (bits - 1);
    return ldexp((double)mantissa, random_between(state, least, most) - bits + 1);
}

static inline hr_list *list_of(const char *text)
{
    hr_list *list = hr_list_new();
    ck_assert_msg(hr_list_append_text(list, text, strlen(text)) == HR_OK, "%.60s", text);
    return list;
}

static inline void assert_value(const hr_real *x, const char *text)
{
    mpq_t value;
    mpq_t expected;
    mpq_inits(value, expected, NULL);
    hr_real_to_mpq(value, x);
    hr_test_rational(expected, text);
    ck_assert_msg(mpq_equal(value, expected), "not %.60s", text);
    mpq_clears(value, expected, NULL);
}

#endif
