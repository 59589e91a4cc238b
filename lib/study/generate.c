/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Test polynomials: random ones from GSL's generators, and classical ones in exact integers. */
#include <limits.h>
#include <stdlib.h>

#include <gsl/gsl_randist.h>

#include "base/memory.h"
#include "base/twister.h"
#include "exact/number.h"

/* GMP's largest products take about this many times the room of their result. */
#define PRODUCT_COPIES 8

/* Room for one piece of an expression, such as "(z-33554432)". */
#define FACTOR_TEXT 32

typedef struct {
    hr_family family;
    size_t degree;
    gsl_rng random;
} request;

static hr_status doubles(const request *r, hr_list *out)
{
    hr_status status = r->family == HR_FAMILY_UNITY && r->degree == 0 ? HR_EINVAL : HR_OK;
    for (size_t k = 0; status == HR_OK && k <= r->degree; k++) {
        const double re = r->family == HR_FAMILY_UNITY     ? (k == r->degree) - (k == 0)
                          : r->family == HR_FAMILY_UNIFORM ? gsl_rng_uniform_pos(&r->random)
                                                           : gsl_ran_gaussian(&r->random, 1);
        const bool is_complex = r->family == HR_FAMILY_COMPLEX_GAUSSIAN;
        status = hr_list_append(out, re, is_complex ? gsl_ran_gaussian(&r->random, 1) : 0);
    }
    return status;
}

/* Whether degree + 1 integers of this many bits can be read back, and held this many times. */
static hr_status admit_integers(size_t degree, double bits, double copies)
{
    const double total = ((double)degree + 1) * (bits + GMP_NUMB_BITS);
    if (bits / HR_BITS_A_DIGIT + 2 > HR_MAX_NUMBER_LENGTH)
        return HR_ELIMIT;
    return total / GMP_NUMB_BITS < INT_MAX / 2 && hr_memory_allows(copies * total / 8) ? HR_OK
                                                                                       : HR_ENOMEM;
}

/* Expands an expression into the list, and frees the text, which is NULL if memory ran out. */
static hr_status expand(char *text, size_t length, hr_list *out)
{
    hr_poly *poly = NULL;
    const hr_status status = text ? hr_expand(text, length, NULL, &poly, NULL, NULL) : HR_ENOMEM;
    if (poly) {
        hr_list_clear(out);
        *out = poly->coefficients;
    }
    free(poly);
    free(text);
    return status;
}

/* The moduli of the coefficients sum to (N + 1)!, and n! <= e n^(n + 1/2) e^-n. */
static hr_status wilkinson(const request *r, hr_list *out)
{
    const double n = (double)r->degree + 1, bits = ((n + 0.5) * log(n) - n + 1) / log(2) + 1;
    const hr_status status = admit_integers(r->degree, bits, PRODUCT_COPIES);
    if (status != HR_OK)
        return status;
    size_t length = 0;
    char *text = malloc((r->degree + 1) * FACTOR_TEXT);
    for (size_t k = 0; text && k <= r->degree; k++)
        length += (size_t)snprintf(text + length, FACTOR_TEXT, k ? "(z-%zu)" : "1", k);
    return expand(text, length, out);
}

/* The coefficients sum to p(1) = 1, 2, 5, 26, ..., which is below 1.503^(N + 1). */
static hr_status mandelbrot(const request *r, hr_list *out)
{
    const double bits = ((double)r->degree + 1) * log2(1.503) + 1;
    const hr_status status =
        r->degree & (r->degree + 1) ? HR_EINVAL : admit_integers(r->degree, bits, PRODUCT_COPIES);
    if (status != HR_OK)
        return status;
    size_t length = 0;
    const size_t steps = (size_t)__builtin_popcountll(r->degree);
    char *text = malloc((2 * steps + 1) * FACTOR_TEXT);
    for (size_t k = 0; text && k <= 2 * steps; k++)
        length += (size_t)snprintf(text + length, FACTOR_TEXT,
                                   k < steps    ? "z("
                                   : k == steps ? "1"
                                                : ")^2+1");
    return expand(text, length, out);
}

/* Chebyshev's differential equation gives (k + 1)(k + 2) a_(k+2) = (k^2 - N^2) a_k. The moduli sum
   to |T_N(i)| <= (1 + sqrt 2)^N. */
static hr_status chebyshev(const request *r, hr_list *out)
{
    const size_t n = r->degree;
    hr_status status = admit_integers(n, (double)n * log2(1 + sqrt(2)) + 1, 0.5);
    mpq_t a;
    mpq_init(a);
    mpq_set_si(a, (n % 2 ? (long)n : 1) * (n / 2 % 2 ? -1 : 1), 1);
    for (size_t k = 0; status == HR_OK && k <= n; k++) {
        hr_real x = {0};
        if ((n - k) % 2 == 0)
            status = hr_real_from_mpq(&x, a);
        if (status == HR_OK)
            status = hr_list_push(out, x, (hr_real){0});
        if ((n - k) % 2)
            continue;
        mpz_mul_si(mpq_numref(a), mpq_numref(a), -(long)((n - k) * (n + k)));
        mpz_divexact_ui(mpq_numref(a), mpq_numref(a), (k + 1) * (k + 2));
    }
    mpq_clear(a);
    return status;
}

static const struct {
    const char *name;
    hr_status (*fill)(const request *r, hr_list *out);
} families[] = {
    [HR_FAMILY_GAUSSIAN] = {"gaussian", doubles},
    [HR_FAMILY_UNIFORM] = {"uniform", doubles},
    [HR_FAMILY_COMPLEX_GAUSSIAN] = {"complex-gaussian", doubles},
    [HR_FAMILY_UNITY] = {"unity", doubles},
    [HR_FAMILY_WILKINSON] = {"wilkinson", wilkinson},
    [HR_FAMILY_CHEBYSHEV] = {"chebyshev", chebyshev},
    [HR_FAMILY_MANDELBROT] = {"mandelbrot", mandelbrot},
};

const char *hr_family_name(hr_family family)
{
    return (size_t)family < sizeof families / sizeof *families ? families[family].name : NULL;
}

HR_MOVABLE(hr_status, hr_generate, hr_family, size_t, unsigned long, hr_poly **);

hr_status hr_generate(hr_family family, size_t degree, unsigned long seed, hr_poly **poly)
{
    if (hr_must_move())
        return hr_generate_moved(family, degree, seed, poly);
    if (!HR_CLEAR_OUTPUT(poly) || !hr_family_name(family))
        return HR_EINVAL;
    if (degree > HR_MAX_DEGREE)
        return HR_ELIMIT;
    const double parts = family == HR_FAMILY_COMPLEX_GAUSSIAN ? 2 : 1;
    if (!hr_memory_allows(parts * (double)((degree + 1) * sizeof(hr_real))))
        return HR_ENOMEM;

    request r = {.family = family, .degree = degree};
    hr_list *list = hr_list_new();
    hr_status status = list ? hr_twister_init(&r.random, seed) : HR_ENOMEM;
    if (status == HR_OK)
        status = hr_list_reserve(list, degree + 1);
    if (status == HR_OK)
        status = families[family].fill(&r, list);
    hr_twister_clear(&r.random);
    return hr_poly_adopt(list, HR_ORDER_ASCENDING, status, poly);
}
