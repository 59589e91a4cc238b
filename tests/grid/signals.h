/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Seeded signals of the shapes that the rings must follow. */
#ifndef HR_TEST_SIGNALS_H
#define HR_TEST_SIGNALS_H

#include <stdlib.h>

#include "exact/number.h"
#include "support/random.h"
#include "support/suite.h"

enum {
    GAUSSIAN,
    COMPLEX,
    DECIMAL,
    SPARSE,
    DECAYING,
    GROWING,
    WINDOWED,
    BELL,
    BAND_LIMITED,
    ONES,
    SHAPES
};

/* Nearly all the range that fits. */
#define SIGNAL_BITS 1000

/* Box and Muller's method. */
static inline double gaussian(uint64_t *seed)
{
    const double size = sqrt(-2 * log((1 - random_signed(seed)) / 2));
    return size * creal(random_direction(seed));
}

static inline double sample(int shape, size_t k, size_t degree, uint64_t *seed)
{
    const double x = gaussian(seed), part = (double)k / (double)degree;
    switch (shape) {
    case SPARSE:
        return k % degree == 0 || random_word(seed) % degree < 12 ? x : 0;
    case DECAYING:
        return x * exp2(-SIGNAL_BITS * part);
    case GROWING:
        return x * exp2(SIGNAL_BITS * part);
    case WINDOWED:
        return x * pow(sin(HR_PI * (double)(k + 1) / (double)(degree + 2)), 2);
    case BELL:
        return x * exp2(-SIGNAL_BITS * pow(2 * part - 1, 2));
    case ONES:
        return 1;
    default:
        return x;
    }
}

/* Each pass multiplies by 1 + z, until the spectrum near -1 is the rounding of the samples. */
static inline void smooth(double *a, size_t degree, int passes)
{
    for (int pass = 0; pass < passes; pass++) {
        a[degree - (size_t)(passes - 1 - pass)] = 0;
        for (size_t k = degree - (size_t)(passes - 1 - pass); k > 0; k--)
            a[k] += a[k - 1];
    }
}

static inline hr_poly *signal_of(int shape, size_t degree)
{
    uint64_t seed = degree + (size_t)shape;
    double *a = hr_test_resize(NULL, degree + 1, sizeof *a);
    for (size_t k = 0; k <= degree; k++)
        a[k] = sample(shape, k, degree, &seed);
    smooth(a, degree, shape == BAND_LIMITED ? 16 : 0);
    hr_list *list = hr_list_new();
    for (size_t k = 0; k <= degree; k++) {
        char text[40];
        const hr_status status =
            shape == DECIMAL
                ? hr_list_append_text(list, text, (size_t)snprintf(text, sizeof text, "%.9f", a[k]))
                : hr_list_append(list, a[k], shape == COMPLEX ? gaussian(&seed) : 0);
        REQUIRE(status == HR_OK, "sample %zu", k);
    }
    free(a);
    hr_poly *poly = NULL;
    ck_assert_int_eq(hr_poly_from_list(list, HR_ORDER_ASCENDING, &poly), HR_OK);
    return poly;
}

#endif
