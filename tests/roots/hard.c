/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Hard polynomials with known rational roots: every one is verified, and every disc is true.
   HROOTS_TRIALS sets the number of random ones of each kind. */
#include <stdio.h>
#include <stdlib.h>

#include "exact/number.h"
#include "roots/secular/secular.h"
#include "roots/solve.h"
#include "support/algebra.h"
#include "support/exact.h"
#include "support/problem.h"
#include "support/random.h"
#include "support/suite.h"

#define USUAL_TRIALS 60
#define STOPPED_TRIALS 6
#define TEXT_SIZE 64

typedef struct {
    uint64_t seed;
    bool real;
    hr_test_roots roots;
} trial;

/* A fraction of small terms, times 10^exponent. */
static void draw(trial *t, mpq_ptr x, int least, int exponent)
{
    char text[TEXT_SIZE];
    const int numerator = random_between(&t->seed, least, 40);
    (void)snprintf(text, sizeof text, "%d/%de%d", numerator, random_between(&t->seed, 1, 12),
                   exponent);
    hr_test_rational(x, text);
}

/* Half of a real polynomial's roots are real. */
static void draw_point(trial *t, mpq_ptr re, mpq_ptr im, int exponent)
{
    draw(t, re, -40, exponent);
    draw(t, im, t->real ? 0 : -40, exponent);
    if (t->real && random_between(&t->seed, 0, 1))
        mpq_set_ui(im, 0, 1);
}

static void add_point(trial *t, int exponent, int most_multiple)
{
    mpq_t re, im;
    mpq_inits(re, im, NULL);
    draw_point(t, re, im, exponent);
    hr_test_add_root(&t->roots, re, im, (size_t)random_between(&t->seed, 1, most_multiple));
    mpq_clears(re, im, NULL);
}

/* Each root lies next to one before it, so that clusters nest. */
static void add_neighbours(trial *t, int count, int exponent, int deepest, int most_multiple)
{
    const int first = (int)t->roots.count - 1;
    mpq_t re, im;
    mpq_inits(re, im, NULL);
    for (int depth = 0; count-- > 0;) {
        if (depth == 0 || random_between(&t->seed, 0, 2) == 0)
            depth = random_between(&t->seed, 1, deepest);
        draw_point(t, re, im, exponent - depth);
        const int parent = random_between(&t->seed, first, (int)t->roots.count - 1);
        mpq_add(re, re, t->roots.at[parent].re);
        mpq_add(im, im, t->roots.at[parent].im);
        if (t->real)
            mpq_abs(im, im);
        hr_test_add_root(&t->roots, re, im, (size_t)random_between(&t->seed, 1, most_multiple));
    }
    mpq_clears(re, im, NULL);
}

static void clusters(trial *t)
{
    for (int left = random_between(&t->seed, 1, 3); left > 0; left--) {
        add_point(t, 0, 1);
        add_neighbours(t, random_between(&t->seed, 1, 6), 0, left == 1 ? 40 : 15, 1);
    }
}

static void multiples(trial *t)
{
    add_point(t, 0, 50);
    for (int left = random_between(&t->seed, 0, 4); left > 0; left--)
        add_point(t, 0, left * left);
}

static void wide_range(trial *t)
{
    const int middle = random_between(&t->seed, -400, 400), width = 400 - abs(middle);
    for (int left = random_between(&t->seed, 1, 8); left > 0; left--)
        add_point(t, middle + random_between(&t->seed, -width, width), left == 1 ? 3 : 1);
}

/* Roots a, -a, i a and -i a together give z^4 - a^4. */
static void sparse(trial *t)
{
    const int width = random_between(&t->seed, 0, 1) ? 2 : 100;
    for (int left = random_between(&t->seed, 1, 3); left > 0; left--)
        add_point(t, random_between(&t->seed, -width, width), 4 - left);
    hr_test_roots seeds = t->roots;
    t->roots = (hr_test_roots){0};
    for (size_t i = 0; i < seeds.count; i++) {
        hr_test_root *root = &seeds.at[i];
        for (int turn = 0; turn < 4; turn++) {
            if (!t->real || mpq_sgn(root->im) >= 0)
                hr_test_add_root(&t->roots, root->re, root->im, root->multiplicity);
            mpq_swap(root->re, root->im);
            mpq_neg(root->re, root->re);
        }
    }
    hr_test_clear_roots(&seeds);
}

static void mixed(trial *t)
{
    for (int left = random_between(&t->seed, 1, 2); left > 0; left--) {
        const int exponent = left == 1 ? random_between(&t->seed, -400, 400) : 0;
        add_point(t, exponent, 4);
        add_neighbours(t, random_between(&t->seed, 0, 3), exponent, 25, 3);
    }
    for (int left = random_between(&t->seed, 0, 6); left > 0; left--)
        add_point(t, 0, 1);
}

static void (*const kinds[])(trial *) = {clusters, multiples, wide_range, sparse, mixed};

static hr_result *factor_to(const hr_poly *poly, size_t digits, size_t threads)
{
    hr_options *options = hr_options_new();
    REQUIRE(hr_options_set_digits(options, digits) == HR_OK &&
                hr_options_set_threads(options, threads) == HR_OK,
            "no options");
    hr_result *result = NULL;
    const hr_status status = hr_factor(poly, options, &result);
    hr_options_free(options);
    REQUIRE(result, "%s", hr_strerror(status));
    return result;
}

/* Returns the number of discs. */
static size_t assert_verified(const hr_test_roots *roots, size_t digits, const char *name)
{
    hr_poly *poly = hr_test_poly(roots, NULL);
    hr_result *result = factor_to(poly, digits, 0);
    REQUIRE(!hr_result_reason(result), "%s: %s", name, hr_result_reason(result));
    hr_test_assert_true(result, roots, digits);
    const size_t count = hr_result_count(result);
    hr_result_free(result);
    hr_poly_free(poly);
    return count;
}

static trial draw_trial(int kind, long index)
{
    trial t = {.seed = (uint64_t)(COUNT(kinds) * index + kind), .real = index % 3 != 0};
    kinds[kind](&t);
    if (t.real)
        hr_test_add_conjugates(&t.roots);
    return t;
}

START_TEST(random_hard_polynomials_are_verified)
{
    static const size_t digits[] = {12, 12, 12, 12, 12, 1, 5, 15, 16, 30, 150};
    const long trials = hr_test_setting("HROOTS_TRIALS", USUAL_TRIALS);
    for (long index = 0; index < trials; index++) {
        trial t = draw_trial(_i, index);
        char name[TEXT_SIZE];
        (void)snprintf(name, sizeof name, "trial %ld", index);
        (void)assert_verified(&t.roots, digits[index % COUNT(digits)], name);
        hr_test_clear_roots(&t.roots);
    }
}
END_TEST

/* The result if the time runs out at this look at the clock. */
static hr_result *factor_until(const hr_poly *poly, size_t digits, size_t look)
{
    hr_test_stop stop = {look, .stage = "precision"};
    hr_result *result = NULL;
    REQUIRE(hr_test_solve_until(poly, (hr_options){.digits = digits}, &stop, &result) <=
                HR_UNVERIFIED,
            "a stage fails");
    return result;
}

START_TEST(the_discs_are_true_whenever_the_time_runs_out)
{
    for (long index = 0; index < STOPPED_TRIALS; index++) {
        trial t = draw_trial(_i, index);
        hr_poly *poly = hr_test_poly(&t.roots, NULL);
        const size_t digits = index % 2 ? 12 : 150;
        bool verified = false;
        for (size_t look = 0; !verified; look += 1 + look / 4) {
            hr_result *result = factor_until(poly, digits, look);
            hr_test_assert_true(result, &t.roots, digits);
            verified = !hr_result_reason(result);
            REQUIRE(verified || strstr(hr_result_reason(result), "time limit"), "%s",
                    hr_result_reason(result));
            hr_result_free(result);
        }
        hr_poly_free(poly);
        hr_test_clear_roots(&t.roots);
    }
}
END_TEST

/* One root must not take all its digits while the others have none. */
START_TEST(a_stopped_run_gives_all_roots_digits_together)
{
    hr_test_roots roots = {0};
    hr_test_add_text(&roots, "1/3", "0", 2);
    hr_test_add_text(&roots, "2/3", "0", 3);
    hr_test_add_text(&roots, "5/7", "0", 1);
    hr_poly *poly = hr_test_poly(&roots, NULL);
    bool halfway = false, verified = false;
    for (size_t look = 0; !halfway && !verified; look++) {
        hr_result *result = factor_until(poly, 4000, look);
        verified = !hr_result_reason(result);
        halfway = result->roots.stored == roots.count;
        for (size_t i = 0; halfway && i < roots.count; i++)
            halfway = hr_set_meets(&result->roots, i, 200) && !hr_result_meets_goal(result, i);
        hr_result_free(result);
    }
    ck_assert(halfway);
    hr_poly_free(poly);
    hr_test_clear_roots(&roots);
}
END_TEST

/* The widest double disc that meets the goal, beside a root that no double can hold. */
START_TEST(a_disc_that_barely_meets_the_goal_is_verified_among_long_ones)
{
    hr_test_roots roots = {0};
    hr_test_add_text(&roots, "1/3", "0", 1);
    hr_test_add_text(&roots, "2", "0", 1);
    hr_test_add_text(&roots, "2.00000000000000001", "0", 1);
    hr_test_problem problem = hr_test_pose(roots);
    problem.run.options.digits = 8;
    hr_disc wide = hr_simple_disc(1.0 / 3, 1e-8);
    while (!hr_disc_meets(wide, 8))
        wide.radius *= 1 - 0x1p-16;
    hr_root_set *set = &problem.set;
    set->at[set->count++] = wide;
    hr_set_guess(set, 2);
    hr_set_guess(set, 2.1);
    hr_nodes nodes = {.run = &problem.run};
    ck_assert_int_eq(hr_secular_start(&nodes, &problem.p, set, true), HR_OK);
    ck_assert_int_eq(hr_secular_raise(&nodes, hr_bits_for(8), set), HR_OK);
    hr_nodes_clear(&nodes);
    ck_assert(!hr_set_is_in_doubles(set));
    ck_assert_int_eq(hr_set_finish(set, 0, &problem.run), HR_OK);
    hr_result result = {.roots = *set, .digits = 8};
    ck_assert_int_eq(hr_multiply_back(&problem.p, &result, NAN, &problem.run), HR_OK);
    ck_assert_ptr_null(hr_result_reason(&result));
    for (size_t i = 0; i < set->count; i++)
        ck_assert(hr_result_meets_goal(&result, i));
    hr_test_assert_true(&result, &problem.roots, 8);
    hr_test_clear_problem(&problem);
}
END_TEST

/* The digits of the roots would take more than a terabyte. */
START_TEST(a_job_too_big_for_memory_is_refused_before_any_work)
{
    hr_poly *poly = NULL;
    ck_assert_int_eq(hr_generate(HR_FAMILY_UNITY, 1 << 22, 0, &poly), HR_OK);
    hr_options options = *hr_test_cancelling();
    options.digits = HR_MAX_DIGITS;
    hr_result *result = NULL;
    ck_assert_int_eq(hr_factor(poly, &options, &result), HR_ENOMEM);
    hr_poly_free(poly);
}
END_TEST

START_TEST(more_digits_separate_a_cluster_but_not_a_multiple_root)
{
    hr_test_roots roots = {0};
    hr_test_add_text(&roots, "1/3", "0", 2);
    hr_test_add_text(&roots, "0.7", "0", 1);
    hr_test_add_text(&roots, "0.700000000000000000000000000000000000000000000000000000000001", "0",
                     1);
    ck_assert_uint_eq(assert_verified(&roots, 12, "12 digits"), 2);
    ck_assert_uint_eq(assert_verified(&roots, 70, "70 digits"), 3);
    hr_test_clear_roots(&roots);
}
END_TEST

START_TEST(the_most_digits_are_reached)
{
    hr_test_roots roots = {0};
    hr_test_add_text(&roots, "1/3", "2/7", 1);
    hr_test_add_text(&roots, "-5/11", "0", 2);
    ck_assert_uint_eq(assert_verified(&roots, HR_MAX_DIGITS, "the most digits"), 2);
    hr_test_clear_roots(&roots);
}
END_TEST

/* Most roots are proven in doubles, and must not be disturbed by the few that are not. */
START_TEST(a_few_hard_roots_among_many_easy_ones)
{
    uint64_t seed = 3;
    hr_test_roots roots = hr_test_ring_roots(&seed, 300, _i);
    mpq_t near;
    mpq_init(near);
    hr_test_rational(near, "1e-20");
    mpq_add(near, near, roots.at[0].re);
    hr_test_add_root(&roots, near, roots.at[0].im, 1);
    hr_test_add_text(&roots, "-0.999", "0", 5);
    hr_test_add_text(&roots, "1e-350", "0", 1);
    ck_assert_uint_ge(assert_verified(&roots, 12, "ring"), 302);
    mpq_clear(near);
    hr_test_clear_roots(&roots);
}
END_TEST

START_TEST(the_thread_count_changes_no_digit)
{
    hr_poly *poly = NULL;
    ck_assert_int_eq(hr_generate(HR_FAMILY_MANDELBROT, 127, 0, &poly), HR_OK);
    hr_result *one = factor_to(poly, 40, 1), *three = factor_to(poly, 40, 3);
    ck_assert_ptr_null(hr_result_reason(one));
    ck_assert_uint_eq(hr_result_count(one), 127);
    for (size_t i = 0; i < 127; i++) {
        for (hr_field field = HR_FIELD_RE; field <= HR_FIELD_RADIUS; field++) {
            char *a = hr_test_field(one, i, field), *b = hr_test_field(three, i, field);
            REQUIRE(strcmp(a, b) == 0, "%s is not %s", a, b);
            free(a);
            free(b);
        }
    }
    hr_result_free(three);
    hr_result_free(one);
    hr_poly_free(poly);
}
END_TEST

START_TEST(doubles_that_cannot_hold_a_root_say_so)
{
    const double huge[] = {1e300, 1e-300}, tiny[] = {1e-300, 1e300};
    double z[2];
    ck_assert_int_eq(hr_roots(huge, 2, z), HR_ERANGE);
    ck_assert_int_eq(hr_roots(tiny, 2, z), HR_ERANGE);
}
END_TEST

/* (1000z - 999)^3 times 1 + z + ... + z^n is long enough to be evaluated in pieces. */
START_TEST(a_multiple_root_of_a_long_polynomial)
{
    enum { LEN = 20000 };
    static const double cube[] = {-997002999, 2994003000, -2997000000, 1e9};
    static double a[LEN + 3];
    for (size_t k = 0; k < LEN; k++)
        for (size_t j = 0; j < 4; j++)
            a[k + j] += cube[j];
    hr_poly *poly = NULL;
    ck_assert_int_eq(hr_poly_from_real(a, LEN + 3, &poly), HR_OK);
    hr_result *result = factor_to(poly, 12, 0);
    ck_assert_ptr_null(hr_result_reason(result));
    size_t held = 0;
    for (size_t i = 0; i < hr_result_count(result); i++) {
        double re = 0, im = 0;
        REQUIRE(hr_result_root(result, i, &re, &im) == HR_OK, "disc %zu", i);
        if (hypot(fma(1000, re, -999), 1000 * im) <= 1000 * hr_result_radius(result, i))
            held += hr_result_multiplicity(result, i);
    }
    ck_assert_uint_eq(held, 3);
    hr_result_free(result);
    hr_poly_free(poly);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("hard");
    TCase *tests = tcase_create("hard");
    tcase_add_loop_test(tests, random_hard_polynomials_are_verified, 0, COUNT(kinds));
    tcase_add_loop_test(tests, the_discs_are_true_whenever_the_time_runs_out, 0, COUNT(kinds));
    tcase_add_test(tests, a_stopped_run_gives_all_roots_digits_together);
    tcase_add_test(tests, a_disc_that_barely_meets_the_goal_is_verified_among_long_ones);
    tcase_add_test(tests, a_job_too_big_for_memory_is_refused_before_any_work);
    tcase_add_test(tests, more_digits_separate_a_cluster_but_not_a_multiple_root);
    tcase_add_test(tests, the_most_digits_are_reached);
    tcase_add_loop_test(tests, a_few_hard_roots_among_many_easy_ones, 0, 2);
    tcase_add_test(tests, the_thread_count_changes_no_digit);
    tcase_add_test(tests, doubles_that_cannot_hold_a_root_say_so);
    tcase_add_test(tests, a_multiple_root_of_a_long_polynomial);
    suite_add_tcase(suite, tests);
    return suite;
}
