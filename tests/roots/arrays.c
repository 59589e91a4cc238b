/* hr_roots and hr_roots_many at low degree, whichever path they take.
   SPDX-License-Identifier: GPL-3.0-or-later */
#include <stdlib.h>

#include "hroots.h"
#include "support/random.h"
#include "support/small.h"
#include "support/suite.h"

enum { MOST = 40, BATCH = 11 };

static void assert_sorted_and_paired(const double complex *z, size_t degree, bool real)
{
    for (size_t k = 0; k < degree; k++) {
        REQUIRE(k == 0 || creal(z[k - 1]) < creal(z[k]) ||
                    (creal(z[k - 1]) == creal(z[k]) && cimag(z[k - 1]) <= cimag(z[k])),
                "root %zu is out of order", k);
        int balance = 0;
        for (size_t j = 0; j < degree; j++)
            balance += (z[j] == z[k]) - (z[j] == conj(z[k]));
        REQUIRE(!real || balance == 0, "root %zu has no conjugate", k);
    }
}

static void assert_roots(const double complex *a, size_t degree, bool real, const double complex *z)
{
    double error[MOST];
    hr_test_root_errors(a, NULL, degree, z, error);
    for (size_t k = 0; k < degree; k++)
        REQUIRE(error[k] <= 1e-12 * cabs(z[k]), "degree %zu: %a%+ai is off by %g", degree,
                creal(z[k]), cimag(z[k]), error[k]);
    assert_sorted_and_paired(z, degree, real);
}

/* Real coefficients go through the complex functions too. */
static void try_batch(uint64_t *seed, hr_test_kind kind, size_t degree)
{
    const size_t len = degree + 1;
    const int form = random_between(seed, 0, 3);
    const bool real = form > 0, as_real = form > 1;
    double complex a[BATCH * (MOST + 1)], z[BATCH * MOST], alone[MOST];
    double re[BATCH * (MOST + 1)];
    hr_status each[BATCH];
    for (size_t i = 0; i < BATCH; i++)
        hr_test_small_polynomial(seed, kind, degree, real, a + i * len);
    for (size_t k = 0; k < BATCH * len; k++)
        re[k] = creal(a[k]);
    ck_assert_int_eq(as_real ? hr_roots_many(re, len, BATCH, (double *)z, each)
                             : hr_roots_many_complex((double *)a, len, BATCH, (double *)z, each),
                     HR_OK);
    for (size_t i = 0; i < BATCH; i++) {
        const hr_status status =
            as_real ? hr_roots(re + i * len, len, (double *)alone)
                    : hr_roots_complex((double *)(a + i * len), len, (double *)alone);
        REQUIRE(status == HR_OK && each[i] == HR_OK, "polynomial %zu is not verified", i);
        assert_roots(a + i * len, degree, real, z + i * degree);
        if (memcmp(alone, z + i * degree, degree * sizeof *z) != 0)
            assert_roots(a + i * len, degree, real, alone);
    }
}

START_TEST(awkward_quadratics_cubics_and_quartics_have_their_digits)
{
    uint64_t seed = 10 + (uint64_t)_i;
    for (long round = 0; round < hr_test_setting("HROOTS_TRIALS", 24); round++)
        try_batch(&seed, (hr_test_kind)_i, 2 + (size_t)round % 3);
}
END_TEST

START_TEST(so_do_other_degrees)
{
    uint64_t seed = 20 + (uint64_t)_i;
    for (long round = 0; round < hr_test_setting("HROOTS_TRIALS", 3); round++)
        try_batch(&seed, (hr_test_kind)_i, round % 3 ? (size_t)random_between(&seed, 5, 9) : 1);
    if (_i == HR_TEST_NOISE)
        try_batch(&seed, HR_TEST_NOISE, MOST);
}
END_TEST

START_TEST(roots_that_doubles_hold_are_exact)
{
    static const struct {
        size_t len;
        double a[7], z[12];
    } cases[] = {
        {3, {1, 0, 1}, {0, -1, 0, 1}},
        {4, {-6, 11, -6, 1}, {1, 0, 2, 0, 3, 0}},
        {5, {4, 0, 5, 0, 1}, {0, -2, 0, -1, 0, 1, 0, 2}},
        {7, {0, 0, -1, 0, 0, 0, 1}, {-1, 0, 0, -1, 0, 0, 0, 0, 0, 1, 1, 0}},
        {3, {0, 0, 7}, {0, 0, 0, 0}},
        {3, {1, 0x1p-69, 1}, {-0x1p-70, -1, -0x1p-70, 1}}, /* the nearest doubles, and damped */
        {3, {0x1p-8, -0x1p22 - 0x1p-30, 1}, {0x1p-30, 0, 0x1p22, 0}},
    };
    double a[14], z[24];
    const size_t len = cases[_i].len, bytes = 2 * (len - 1) * sizeof *z;
    ck_assert_int_eq(hr_roots(cases[_i].a, len, z), HR_OK);
    ck_assert_mem_eq(z, cases[_i].z, bytes);
    memcpy(a, cases[_i].a, len * sizeof *a);
    memcpy(a + len, a, len * sizeof *a);
    ck_assert_int_eq(hr_roots_many(a, len, 2, z, NULL), HR_OK);
    ck_assert_mem_eq(z + 2 * (len - 1), cases[_i].z, bytes);
}
END_TEST

START_TEST(whole_roots_have_the_radius_0_however_they_are_conditioned)
{
    hr_poly *poly = NULL;
    hr_result *result = NULL;
    ck_assert_int_eq(hr_generate(HR_FAMILY_WILKINSON, (size_t)_i, 0, &poly), HR_OK);
    ck_assert_int_eq(hr_factor(poly, NULL, &result), HR_OK);
    for (size_t k = 0; k < (size_t)_i; k++)
        ck_assert(hr_result_radius(result, k) == 0);
    hr_result_free(result);
    hr_poly_free(poly);
}
END_TEST

/* Rounding a root of modulus near 1 moves each coefficient by about u of the largest. */
START_TEST(the_unfactor_error_is_that_of_the_roots)
{
    for (unsigned long seed = 1; seed <= 200; seed++) {
        hr_poly *poly = NULL;
        hr_result *result = NULL;
        ck_assert_int_eq(hr_generate(HR_FAMILY_GAUSSIAN, HR_SMALL_DEGREE, seed, &poly), HR_OK);
        ck_assert_int_eq(hr_factor(poly, NULL, &result), HR_OK);
        ck_assert_double_le(hr_result_unfactor_error(result), 4 * HR_SMALL_DEGREE * HR_UNIT);
        hr_result_free(result);
        hr_poly_free(poly);
    }
}
END_TEST

START_TEST(a_failure_does_not_stop_the_others)
{
    const double a[][3] = {{2, -3, 1},         {1, NAN, 1},      {0, 0, 0},  {1, -2, 1}, {1, 1, 0},
                           {1, 1e300, 1e-300}, {INFINITY, 1, 1}, {6, -5, 1}, {2, -3, 1}};
    const hr_status expected[] = {HR_OK,     HR_ENOTFINITE, HR_EZERO, HR_OK, HR_EINVAL,
                                  HR_ERANGE, HR_ENOTFINITE, HR_OK,    HR_OK};
    const double larger[] = {2, 0, 0, 1, 0, 0, 0, 3, 2};
    double z[COUNT(a)][4];
    hr_status each[COUNT(a)];
    ck_assert_int_eq(hr_roots_many(a[0], 3, COUNT(a), z[0], each), HR_ERANGE);
    for (int i = 0; i < COUNT(a); i++) {
        ck_assert_int_eq(each[i], expected[i]);
        ck_assert(expected[i] == HR_OK ? z[i][2] == larger[i] : isnan(z[i][0]) && isnan(z[i][3]));
    }
    ck_assert_int_eq(hr_roots_many(NULL, 3, 0, NULL, NULL), HR_OK);
    ck_assert_int_eq(hr_roots_many(a[4], 1, 3, NULL, each), HR_EZERO);
    ck_assert(each[0] == HR_OK && each[1] == HR_OK && each[2] == HR_EZERO);
}
END_TEST

/* ---- Long workloads ---- */

enum { LONG_COUNT = 30001, LONG_LEN = 13 };

static double *long_a, *long_z;
static hr_status long_each[LONG_COUNT];
static hr_options *options;

#define LONG_ROOTS ((size_t)2 * (LONG_LEN - 1))

static void set_up(void)
{
    uint64_t seed = 5;
    long_a = hr_test_resize(NULL, (size_t)LONG_COUNT * LONG_LEN, sizeof *long_a);
    long_z = hr_test_resize(NULL, LONG_ROOTS * 2 * LONG_COUNT, sizeof *long_z);
    for (size_t k = 0; k < (size_t)LONG_COUNT * LONG_LEN; k++)
        long_a[k] = random_signed(&seed);
    options = hr_options_new();
}

static void tear_down(void)
{
    hr_options_free(options);
    free(long_z);
    free(long_a);
}

/* The second run also starts one polynomial later, so that each has other neighbours. */
START_TEST(neither_threads_nor_neighbours_change_a_bit)
{
    const size_t count = LONG_COUNT / 10;
    double *again = long_z + LONG_ROOTS * count;
    hr_options_set_threads(options, 1);
    ck_assert_int_eq(hr_roots_many_with(long_a, false, LONG_LEN, count, options, long_z, NULL),
                     HR_OK);
    hr_options_set_threads(options, 3);
    ck_assert_int_eq(
        hr_roots_many_with(long_a + LONG_LEN, false, LONG_LEN, count - 1, options, again, NULL),
        HR_OK);
    for (size_t k = 0; k < LONG_ROOTS * (count - 1); k++)
        REQUIRE(long_z[LONG_ROOTS + k] == again[k], "polynomial %zu differs", k / LONG_ROOTS);
}
END_TEST

static bool refuse(const char *stage, double fraction, void *data)
{
    (void)stage;
    (void)fraction;
    (void)data;
    return false;
}

START_TEST(a_stop_marks_what_is_unfinished)
{
    const hr_status stop = _i ? HR_ETIMEOUT : HR_ECANCELLED;
    hr_options_set_threads(options, 1);
    if (stop == HR_ETIMEOUT)
        hr_options_set_time_limit(options, 1e-9);
    else
        hr_options_set_progress(options, refuse, NULL);
    ck_assert_int_eq(
        hr_roots_many_with(long_a, false, LONG_LEN, LONG_COUNT, options, long_z, long_each), stop);
    ck_assert(long_each[0] == HR_OK && long_each[LONG_COUNT - 1] == stop);
    for (size_t i = 0; i < LONG_COUNT; i++)
        REQUIRE(long_each[i] == (isnan(long_z[LONG_ROOTS * i]) ? stop : HR_OK), "polynomial %zu",
                i);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("arrays");
    TCase *tests = tcase_create("small"), *workloads = tcase_create("long");
    tcase_add_loop_test(tests, awkward_quadratics_cubics_and_quartics_have_their_digits, 0,
                        HR_TEST_KINDS);
    tcase_add_loop_test(tests, so_do_other_degrees, 0, HR_TEST_KINDS);
    tcase_add_loop_test(tests, roots_that_doubles_hold_are_exact, 0, 7);
    tcase_add_loop_test(tests, whole_roots_have_the_radius_0_however_they_are_conditioned, 1, 16);
    tcase_add_test(tests, the_unfactor_error_is_that_of_the_roots);
    tcase_add_test(tests, a_failure_does_not_stop_the_others);
    tcase_add_checked_fixture(workloads, set_up, tear_down);
    tcase_add_test(workloads, neither_threads_nor_neighbours_change_a_bit);
    tcase_add_loop_test(workloads, a_stop_marks_what_is_unfinished, 0, 2);
    suite_add_tcase(suite, tests);
    suite_add_tcase(suite, workloads);
    return suite;
}
