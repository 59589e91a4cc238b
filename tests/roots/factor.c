/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Factoring, through the public API alone. */
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include <gsl/gsl_errno.h>
#include <gsl/gsl_poly.h>

#include "hroots.h"
#include "support/exact.h"
#include "support/random.h"
#include "support/reference.h"
#include "support/suite.h"

enum { DEFAULT_DIGITS = 12 };

static hr_options *options;

static void make_options(void)
{
    options = hr_options_new();
    ck_assert_ptr_nonnull(options);
}

static void free_options(void)
{
    hr_options_free(options);
}

/* ---- The promise ---- */

static const struct {
    hr_method method;
    hr_iteration iteration;
    bool real;
} ways[] = {
    {HR_METHOD_AUTO, HR_ITERATION_LAGUERRE, true},  {HR_METHOD_AUTO, HR_ITERATION_LAGUERRE, false},
    {HR_METHOD_DEFLATE, HR_ITERATION_NEWTON, true}, {HR_METHOD_DEFLATE, HR_ITERATION_NEWTON, false},
    {HR_METHOD_GRID, HR_ITERATION_LAGUERRE, true},  {HR_METHOD_GRID, HR_ITERATION_LAGUERRE, false},
    {HR_METHOD_QR, HR_ITERATION_LAGUERRE, true},
};
enum { WAYS_FOR_ANY_INPUT = 6 };

/* Returns whether the way is for real coefficients. */
static bool choose_way(int way)
{
    ck_assert_int_eq(hr_options_set_method(options, ways[way].method), HR_OK);
    ck_assert_int_eq(hr_options_set_iteration(options, ways[way].iteration), HR_OK);
    return ways[way].real;
}

static void check_accessors(const hr_result *result, const hr_test_roots *roots)
{
    for (size_t i = 0; i < hr_result_count(result); i++) {
        REQUIRE(hr_result_reason(result) || hr_result_meets_goal(result, i), "disc %zu", i);
        double re = 0, im = 0;
        const double radius = hr_result_radius(result, i);
        if (hr_result_root(result, i, &re, &im) == HR_OK && !isinf(radius))
            REQUIRE(hr_test_roots_within(roots, hr_complex(re, im), radius) >=
                        hr_result_multiplicity(result, i),
                    "the doubles of disc %zu miss its roots", i);
    }
    ck_assert_int_ne(hr_result_method(result), HR_METHOD_AUTO);
}

/* Takes the roots over, factors their polynomial, and fails the test unless it is truly verified.
 */
static void factor_truly(hr_test_roots roots, const char *lead, size_t digits)
{
    hr_poly *poly = hr_test_poly(&roots, lead);
    hr_result *result = NULL;
    ck_assert_int_eq(hr_options_set_digits(options, digits), HR_OK);
    ck_assert_int_eq(hr_factor(poly, options, &result), HR_OK);
    ck_assert_ptr_null(hr_result_reason(result));
    hr_test_assert_true(result, &roots, digits);
    check_accessors(result, &roots);
    hr_result_free(result);
    hr_poly_free(poly);
    hr_test_clear_roots(&roots);
}

START_TEST(simple_roots_are_verified)
{
    static const char *const leads[] = {NULL, "1", "-0.1", "1/3e500", "7e-500"};
    const bool real = choose_way(_i);
    for (uint64_t turn = 0; turn < 120; turn++) {
        uint64_t seed = turn;
        hr_test_roots roots = hr_test_scattered_roots(&seed, turn % 24, real, 1);
        if (turn % 7 == 6)
            hr_test_add_text(&roots, "0", "0", 1 + turn % 3);
        factor_truly(roots, leads[turn % 5], turn % 11 ? DEFAULT_DIGITS : 15);
    }
}
END_TEST

START_TEST(long_rings_are_verified)
{
    const bool real = choose_way(_i);
    uint64_t seed = 1;
    factor_truly(hr_test_ring_roots(&seed, 129, real), "1", 3);
    factor_truly(hr_test_ring_roots(&seed, 260, real), NULL, DEFAULT_DIGITS);
}
END_TEST

START_TEST(the_scale_of_the_roots_does_not_matter)
{
    static const char *const scales[] = {"1e-250", "1e-40", "1e-5", "1e5", "1e40", "1e250"};
    const bool real = choose_way(_i);
    uint64_t seed = 2;
    for (int i = 0; i < 3 * COUNT(scales); i++) {
        hr_test_roots roots = hr_test_scattered_roots(&seed, 1 + (size_t)i % 3 * 5, real, 1);
        hr_test_scale_roots(&roots, scales[i / 3]);
        factor_truly(roots, NULL, DEFAULT_DIGITS);
    }
}
END_TEST

START_TEST(multiple_roots_are_verified)
{
    const bool real = choose_way(_i);
    uint64_t seed = 3;
    for (size_t turn = 0; turn < 30; turn++)
        factor_truly(hr_test_scattered_roots(&seed, 2 + turn % 15, real, 2 + (int)turn % 4), "1",
                     DEFAULT_DIGITS);
}
END_TEST

START_TEST(clusters_are_verified)
{
    const bool real = choose_way(_i);
    uint64_t seed = 4;
    for (size_t zeros = 2; zeros < 24; zeros++) {
        hr_test_roots roots = hr_test_scattered_roots(&seed, 2 + zeros % 3, real, 1);
        char factor[40];
        snprintf(factor, sizeof factor, "1.%0*d", (int)zeros, 1);
        hr_test_roots twins = {0};
        for (size_t i = 0; i < roots.count; i++)
            hr_test_add_root(&twins, roots.at[i].re, roots.at[i].im, 1);
        hr_test_scale_roots(&twins, factor);
        for (size_t i = 0; i < twins.count; i++)
            hr_test_add_root(&roots, twins.at[i].re, twins.at[i].im, 1);
        hr_test_clear_roots(&twins);
        factor_truly(roots, NULL, zeros % 2 ? DEFAULT_DIGITS : 2);
    }
}
END_TEST

START_TEST(roots_beyond_the_range_and_the_digits_of_doubles_are_verified)
{
    static const char *const scales[] = {"1e-400", "1e-320", "1e-306", "1e-272", "1",
                                         "1e270",  "1e307",  "1e310",  "1e400"};
    const bool real = choose_way(_i);
    uint64_t seed = 5;
    for (int i = 0; i < 3 * COUNT(scales); i++) {
        hr_test_roots roots = hr_test_scattered_roots(&seed, 1 + (size_t)i % 5, real, 1);
        hr_test_scale_roots(&roots, scales[i / 3]);
        if (i % 3 == 1)
            hr_test_add_text(&roots, "1/3", "0", 1);
        factor_truly(roots, NULL, i % 3 == 2 ? 40 : DEFAULT_DIGITS);
    }
}
END_TEST

START_TEST(fields_are_written_as_snprintf_writes)
{
    hr_poly *poly = NULL;
    hr_result *result = NULL;
    ck_assert_int_eq(hr_poly_from_real((const double[]){6.25, -3, 1}, 3, &poly), HR_OK);
    ck_assert_int_eq(hr_factor(poly, NULL, &result), HR_OK);
    static const char *const fields[] = {
        [HR_FIELD_NUMBER] = "1.5-2j", [HR_FIELD_RE] = "1.5",
        [HR_FIELD_IM] = "-2",         [HR_FIELD_RADIUS] = "0",
        [HR_FIELD_MODULUS] = "2.5",   [HR_FIELD_ANGLE] = "-0.927295218001"};
    char text[16];
    for (int field = 0; field < COUNT(fields); field++) {
        hr_result_format(result, 0, (hr_field)field, text, sizeof text);
        ck_assert_str_eq(text, fields[field]);
    }
    ck_assert_uint_eq(hr_result_format(result, 1, HR_FIELD_NUMBER, text, 5), 6);
    ck_assert_str_eq(text, "1.5+");
    ck_assert_uint_eq(hr_result_format(result, 1, (hr_field)COUNT(fields), text, sizeof text), 0);

    double re = 0, im = 0;
    ck_assert_int_eq(hr_result_root(result, 2, &re, &im), HR_EINVAL);
    ck_assert_int_eq(hr_result_root(NULL, 0, &re, &im), HR_EINVAL);
    ck_assert_int_eq(hr_result_root(result, 0, NULL, &im), HR_EINVAL);
    ck_assert_int_eq(hr_result_root(result, 0, &re, NULL), HR_EINVAL);
    ck_assert_int_eq(hr_result_centres(result, NULL), HR_EINVAL);
    ck_assert_uint_eq(hr_result_format(result, 2, HR_FIELD_RE, text, sizeof text), 0);
    ck_assert(hr_result_multiplicity(result, 2) == 0 && isinf(hr_result_radius(result, 2)) &&
              !hr_result_meets_goal(result, 2));
    hr_result_free(result);
    hr_poly_free(poly);
}
END_TEST

/* ---- Threads ---- */

static hr_poly *noise_poly(size_t degree, bool real)
{
    uint64_t seed = degree;
    double *a = hr_test_noise(&seed, 2 * (degree + 1));
    hr_poly *poly = NULL;
    ck_assert_int_eq((real ? hr_poly_from_real : hr_poly_from_complex)(a, degree + 1, &poly),
                     HR_OK);
    free(a);
    return poly;
}

static void assert_same_bytes(const hr_result *a, const hr_result *b)
{
    ck_assert(a && b);
    ck_assert_uint_eq(hr_result_count(a), hr_result_count(b));
    ck_assert_uint_eq(hr_result_repaired(a), hr_result_repaired(b));
    ck_assert_double_eq(hr_result_unfactor_error(a), hr_result_unfactor_error(b));
    for (size_t i = 0; i < 2 * hr_result_count(a); i++) {
        const hr_field field = i % 2 ? HR_FIELD_RADIUS : HR_FIELD_NUMBER;
        char *first = hr_test_field(a, i / 2, field), *second = hr_test_field(b, i / 2, field);
        REQUIRE(strcmp(first, second) == 0, "disc %zu: %s and %s", i / 2, first, second);
        free(second);
        free(first);
    }
}

/* Degree 5,000 is where the last stage, unfactoring, starts to use threads. */
START_TEST(the_thread_count_changes_no_byte)
{
    hr_poly *poly = noise_poly(_i ? 5100 : 1500, _i);
    hr_result *results[3] = {NULL};
    for (int i = 0; i < COUNT(results); i++) {
        ck_assert_int_eq(hr_options_set_threads(options, (size_t)i + 1), HR_OK);
        ck_assert_int_eq(hr_factor(poly, options, &results[i]), HR_OK);
    }
    assert_same_bytes(results[0], results[1]);
    assert_same_bytes(results[0], results[2]);
    for (int i = 0; i < COUNT(results); i++)
        hr_result_free(results[i]);
    hr_poly_free(poly);
}
END_TEST

static void *factor_in_thread(void *poly)
{
    hr_result *result = NULL;
    (void)hr_factor(poly, options, &result);
    return result;
}

START_TEST(callers_may_share_a_polynomial_and_options)
{
    hr_poly *poly = noise_poly(140, choose_way(_i));
    pthread_t threads[4];
    void *results[4];
    for (int i = 0; i < COUNT(threads); i++)
        ck_assert_int_eq(pthread_create(&threads[i], NULL, factor_in_thread, poly), 0);
    for (int i = 0; i < COUNT(threads); i++)
        ck_assert_int_eq(pthread_join(threads[i], &results[i]), 0);
    hr_result *alone = factor_in_thread(poly);
    for (int i = 0; i < COUNT(threads); i++) {
        assert_same_bytes(alone, results[i]);
        hr_result_free(results[i]);
    }
    hr_result_free(alone);
    hr_poly_free(poly);
}
END_TEST

/* ---- Stopping early ---- */

typedef struct {
    size_t calls, last_call;
    pthread_t caller;
} countdown;

static bool count_down(const char *stage, double fraction, void *data)
{
    countdown *c = data;
    REQUIRE(stage[0] && fraction >= 0 && fraction <= 1, "progress of %g in '%s'", fraction, stage);
    REQUIRE(pthread_equal(pthread_self(), c->caller), "a report from another thread");
    return ++c->calls != c->last_call;
}

/* The double root takes the run through every stage. */
START_TEST(any_report_can_cancel)
{
    uint64_t seed = 6;
    hr_test_roots roots = hr_test_ring_roots(&seed, 10, choose_way(_i));
    hr_test_add_text(&roots, "1/3", "0", 2);
    hr_poly *poly = hr_test_poly(&roots, NULL);
    countdown c = {.caller = pthread_self()};
    hr_options_set_progress(options, count_down, &c);
    hr_result *whole = NULL;
    ck_assert_int_le(hr_factor(poly, options, &whole), HR_UNVERIFIED);
    ck_assert_uint_ge(c.calls, 3);
    for (c.last_call = c.calls; c.last_call > 0; c.last_call--) {
        c.calls = 0;
        hr_result *result = whole;
        REQUIRE(hr_factor(poly, options, &result) == HR_ECANCELLED && !result &&
                    c.calls == c.last_call,
                "report %zu did not stop the work", c.last_call);
    }
    hr_result_free(whole);
    hr_poly_free(poly);
    hr_test_clear_roots(&roots);
}
END_TEST

#define TIME_LIMIT 0.05

typedef struct {
    const char *stage;
    double fraction;
    double share; /* of the time limit to sleep there */
} delay;

static bool sleep_once(const char *stage, double fraction, void *data)
{
    delay *d = data;
    if (d->share > 0 && strcmp(stage, d->stage) == 0 && fraction >= d->fraction) {
        struct timespec time = {.tv_nsec = lround(d->share * TIME_LIMIT * 1e9)};
        while (nanosleep(&time, &time) != 0)
            continue;
        d->share = 0;
    }
    return true;
}

/* The third stops the finder, and leaves time to prove. Nothing asserted depends on speed. */
static const delay delays[] = {{"find", 0, 1.1},   {"find", 0.6, 1.1},    {"find", 0.6, 0.8},
                               {"polish", 0, 1.1}, {"precision", 0, 1.1}, {"unfactor", 0, 1.1}};

START_TEST(a_time_limit_keeps_the_discs_true)
{
    uint64_t seed = 7;
    hr_test_roots roots = hr_test_ring_roots(&seed, 61, _i % 2);
    hr_test_add_text(&roots, "1/3", "0", 2);
    hr_poly *poly = hr_test_poly(&roots, NULL);
    delay d = delays[_i / 2];
    const bool too_late = d.share > 1 && strcmp(d.stage, "unfactor") != 0;
    ck_assert_int_eq(hr_options_set_method(options, HR_METHOD_DEFLATE), HR_OK);
    ck_assert_int_eq(hr_options_set_time_limit(options, TIME_LIMIT), HR_OK);
    hr_options_set_progress(options, sleep_once, &d);
    hr_result *result = NULL;
    const hr_status status = hr_factor(poly, options, &result);
    ck_assert(status == HR_UNVERIFIED || (status == HR_OK && !too_late));
    ck_assert(status == HR_OK || strstr(hr_result_reason(result), "time limit"));
    hr_test_assert_true(result, &roots, DEFAULT_DIGITS);
    hr_result_free(result);
    hr_poly_free(poly);
    hr_test_clear_roots(&roots);
}
END_TEST

/* ---- One call ---- */

START_TEST(hr_roots_agrees_with_gsl)
{
    /* Far above the error of QR on such coefficients, and far below the roots' spacing. */
    const double tolerance = 1e-9;
    uint64_t seed = 8;
    for (size_t degree = 1; degree <= 150; degree += 1 + degree / 6) {
        double *a = hr_test_noise(&seed, degree + 1);
        double complex *ours = hr_test_resize(NULL, degree, sizeof *ours);
        double complex *theirs = hr_test_resize(NULL, degree, sizeof *theirs);
        gsl_poly_complex_workspace *workspace = gsl_poly_complex_workspace_alloc(degree + 1);
        ck_assert_int_eq(gsl_poly_complex_solve(a, degree + 1, workspace, (double *)theirs),
                         GSL_SUCCESS);
        ck_assert_int_eq(hr_roots(a, degree + 1, (double *)ours), HR_OK);
        for (size_t i = 0; i < degree; i++) {
            size_t matches = 0;
            for (size_t j = 0; j < degree; j++)
                matches += hr_abs(ours[j] - theirs[i]) <= tolerance * hr_abs(theirs[i]);
            REQUIRE(matches == 1, "degree %zu: root %zu has %zu matches", degree, i, matches);
        }
        gsl_poly_complex_workspace_free(workspace);
        free(theirs);
        free(ours);
        free(a);
    }
}
END_TEST

START_TEST(one_call_sorts_the_roots_and_repeats_multiple_ones)
{
    double complex z[4];
    ck_assert_int_eq(hr_roots((const double[]){0, 0, -6, 1, 1}, 5, (double *)z), HR_OK);
    ck_assert(z[0] == -3 && z[1] == 0 && z[2] == 0 && z[3] == 2);
    /* (z - 2i)(z - 1 + i) */
    ck_assert_int_eq(hr_roots_complex((const double[]){2, 2, -1, -1, 1, 0}, 3, (double *)z), HR_OK);
    ck_assert(z[0] == hr_complex(0, 2) && z[1] == hr_complex(1, -1));
    ck_assert_int_eq(hr_roots((const double[]){5}, 1, NULL), HR_OK);
}
END_TEST

/* ---- Bad arguments ---- */

START_TEST(one_call_refuses_bad_arguments)
{
    const double a[] = {1, 2, 0, 0};
    double z[6];
    ck_assert_int_eq(hr_roots(NULL, 2, z), HR_EINVAL);
    ck_assert_int_eq(hr_roots(a, 2, NULL), HR_EINVAL);
    ck_assert_int_eq(hr_roots(a, 0, z), HR_EINVAL);
    ck_assert_int_eq(hr_roots(a, 3, z), HR_EINVAL);
    ck_assert_int_eq(hr_roots_complex(a, 2, z), HR_EINVAL);
    ck_assert_int_eq(hr_roots(a + 2, 2, z), HR_EZERO);
    ck_assert_int_eq(hr_roots(a, (size_t)HR_MAX_DEGREE + 2, z), HR_ELIMIT);
    ck_assert_int_eq(hr_roots((const double[]){1, NAN}, 2, z), HR_ENOTFINITE);
    ck_assert_int_eq(hr_roots_complex((const double[]){1, INFINITY, 1, 0}, 2, z), HR_ENOTFINITE);
    /* No double is the root -1e600. */
    ck_assert_int_eq(hr_roots((const double[]){1e300, 1e-300}, 2, z), HR_ERANGE);
}
END_TEST

START_TEST(factoring_refuses_bad_arguments_and_makes_nothing)
{
    hr_poly *zero = NULL, *poly = noise_poly(3, false);
    ck_assert_int_eq(hr_poly_from_real((const double[]){0, 0}, 2, &zero), HR_OK);
    hr_result *stale = NULL;
    ck_assert_int_eq(hr_factor(poly, NULL, &stale), HR_OK);
    ck_assert_int_eq(hr_factor(poly, NULL, NULL), HR_EINVAL);
    hr_result *result = stale;
    ck_assert(hr_factor(NULL, NULL, &result) == HR_EINVAL && !result);
    result = stale;
    ck_assert(hr_factor(zero, NULL, &result) == HR_EZERO && !result);
    result = stale;
    ck_assert_int_eq(hr_options_set_method(options, HR_METHOD_QR), HR_OK);
    ck_assert(hr_factor(poly, options, &result) == HR_EMETHOD && !result);
    hr_result_free(stale);
    hr_result_free(NULL);
    hr_poly_free(poly);
    hr_poly_free(zero);
}
END_TEST

START_TEST(options_refuse_bad_values_and_stay_as_they_were)
{
    ck_assert_int_eq(hr_options_set_method(options, (hr_method)99), HR_EINVAL);
    ck_assert_ptr_null(hr_method_name((hr_method)99));
    ck_assert_int_eq(hr_options_set_iteration(options, (hr_iteration)99), HR_EINVAL);
    ck_assert_int_eq(hr_options_set_digits(options, 0), HR_EINVAL);
    ck_assert_int_eq(hr_options_set_digits(options, HR_MAX_DIGITS + 1), HR_ELIMIT);
    ck_assert_int_eq(hr_options_set_time_limit(options, -1), HR_EINVAL);
    ck_assert_int_eq(hr_options_set_time_limit(options, NAN), HR_EINVAL);
    ck_assert_int_eq(hr_options_set_method(NULL, HR_METHOD_QR), HR_EINVAL);
    ck_assert_int_eq(hr_options_set_iteration(NULL, HR_ITERATION_NEWTON), HR_EINVAL);
    ck_assert_int_eq(hr_options_set_digits(NULL, 5), HR_EINVAL);
    ck_assert_int_eq(hr_options_set_threads(NULL, 1), HR_EINVAL);
    ck_assert_int_eq(hr_options_set_time_limit(NULL, 1), HR_EINVAL);
    ck_assert_int_eq(hr_options_set_progress(NULL, NULL, NULL), HR_EINVAL);

    hr_poly *poly = noise_poly(20, true);
    hr_result *kept = NULL, *defaults = NULL;
    ck_assert_int_eq(hr_factor(poly, options, &kept), HR_OK);
    ck_assert_int_eq(hr_factor(poly, NULL, &defaults), HR_OK);
    assert_same_bytes(kept, defaults);
    hr_result_free(defaults);
    hr_result_free(kept);
    hr_poly_free(poly);
}
END_TEST

START_TEST(every_status_has_words_of_its_own)
{
    for (int a = HR_OK; a <= HR_ETIMEOUT; a++) {
        ck_assert_str_ne(hr_strerror((hr_status)a), hr_strerror((hr_status)99));
        for (int b = HR_OK; b < a; b++)
            ck_assert_str_ne(hr_strerror((hr_status)a), hr_strerror((hr_status)b));
    }
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("factor");
    TCase *tests = tcase_create("factor");
    tcase_add_checked_fixture(tests, make_options, free_options);
    tcase_add_loop_test(tests, simple_roots_are_verified, 0, COUNT(ways));
    tcase_add_loop_test(tests, long_rings_are_verified, 0, WAYS_FOR_ANY_INPUT);
    tcase_add_loop_test(tests, the_scale_of_the_roots_does_not_matter, 0, COUNT(ways));
    tcase_add_loop_test(tests, multiple_roots_are_verified, 0, COUNT(ways));
    tcase_add_loop_test(tests, clusters_are_verified, 0, COUNT(ways));
    tcase_add_loop_test(tests, roots_beyond_the_range_and_the_digits_of_doubles_are_verified, 0,
                        WAYS_FOR_ANY_INPUT);
    tcase_add_test(tests, fields_are_written_as_snprintf_writes);
    tcase_add_loop_test(tests, the_thread_count_changes_no_byte, 0, 2);
    tcase_add_loop_test(tests, callers_may_share_a_polynomial_and_options, 0, COUNT(ways));
    tcase_add_loop_test(tests, any_report_can_cancel, 0, COUNT(ways));
    tcase_add_loop_test(tests, a_time_limit_keeps_the_discs_true, 0, 2 * COUNT(delays));
    tcase_add_test(tests, hr_roots_agrees_with_gsl);
    tcase_add_test(tests, one_call_sorts_the_roots_and_repeats_multiple_ones);
    tcase_add_test(tests, one_call_refuses_bad_arguments);
    tcase_add_test(tests, factoring_refuses_bad_arguments_and_makes_nothing);
    tcase_add_test(tests, options_refuse_bad_values_and_stay_as_they_were);
    tcase_add_test(tests, every_status_has_words_of_its_own);
    suite_add_tcase(suite, tests);
    return suite;
}
