/* SPDX-License-Identifier: GPL-3.0-or-later */
/* hr_verify on GSL's roots, as they are and spoilt. */
#include <gsl/gsl_poly.h>
#include <gsl/gsl_randist.h>
#include <math.h>
#include <stdint.h>
#include <string.h>
#include <time.h>

#include "roots/solve.h"
#include "support/algebra.h"
#include "support/suite.h"

enum { DEGREE = 200, VICTIM = 77 };

static double coefficients[DEGREE + 1], roots[DEGREE][2];

static void solve_by_gsl(void)
{
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    for (size_t k = 0; k <= DEGREE; k++)
        coefficients[k] = gsl_ran_gaussian(rng, 1);
    gsl_rng_free(rng);
    gsl_poly_complex_workspace *work = gsl_poly_complex_workspace_alloc(DEGREE + 1);
    ck_assert_int_eq(gsl_poly_complex_solve(coefficients, DEGREE + 1, work, (double *)roots), 0);
    gsl_poly_complex_workspace_free(work);
}

/* GSL's roots, with the victim replaced by z, or dropped if z is NULL. */
static hr_verdict *verify(const double *z, const hr_options *options, hr_status expected)
{
    hr_poly *poly = NULL;
    ck_assert_int_eq(hr_poly_from_real(coefficients, DEGREE + 1, &poly), HR_OK);
    hr_list *list = hr_list_new();
    for (size_t k = 0; k < DEGREE; k++) {
        const double *root = k == VICTIM ? z : roots[k];
        ck_assert(!root || hr_list_append(list, root[0], root[1]) == HR_OK);
    }
    hr_verdict *verdict = NULL;
    ck_assert_int_eq(hr_verify(poly, list, options, &verdict), expected);
    ck_assert(!verdict == (expected > HR_UNVERIFIED));
    ck_assert(!verdict || !hr_verdict_reason(verdict) == (expected == HR_OK));
    hr_list_free(list);
    hr_poly_free(poly);
    return verdict;
}

static void names_the_victim(const hr_verdict *verdict, size_t index, hr_finding finding)
{
    double re = 0, im = 0;
    ck_assert_int_eq(hr_verdict_finding(verdict, index), finding);
    ck_assert_uint_eq(hr_verdict_count(verdict, HR_ROOT_ACCURATE), DEGREE - 1);
    ck_assert_int_eq(
        hr_result_root(hr_verdict_truth(verdict), hr_verdict_disc(verdict, index), &re, &im),
        HR_OK);
    ck_assert_double_lt(hypot(re - roots[VICTIM][0], im - roots[VICTIM][1]), 1e-11);
}

START_TEST(accepts_good_roots)
{
    hr_verdict *verdict = verify(roots[VICTIM], NULL, HR_OK);
    ck_assert_uint_eq(hr_verdict_length(verdict), DEGREE);
    ck_assert_double_ge(hr_verdict_digits(verdict), 11);
    ck_assert_double_le(hr_verdict_digits(verdict), 15);
    ck_assert_double_lt(hr_verdict_unfactor_error(verdict), 1e-10);
    hr_verdict_free(verdict);
}
END_TEST

START_TEST(finds_a_moved_root)
{
    const double moved[2] = {roots[VICTIM][0] * (1 + 2e-6), roots[VICTIM][1] * (1 + 2e-6)};
    hr_verdict *verdict = verify(moved, NULL, HR_UNVERIFIED);
    names_the_victim(verdict, VICTIM, HR_ROOT_INACCURATE);
    ck_assert_double_eq(hr_verdict_root_digits(verdict, VICTIM), 5);
    ck_assert_double_eq(hr_verdict_digits(verdict), 5);
    ck_assert_double_gt(hr_verdict_unfactor_error(verdict), 1e-7);
    ck_assert_str_eq(hr_verdict_reason(verdict), "to 8 digits, 1 root is inaccurate");
    hr_verdict_free(verdict);

    hr_options *options = hr_options_new();
    ck_assert_int_eq(hr_options_set_digits(options, 5), HR_OK);
    hr_verdict_free(verify(moved, options, HR_OK));
    hr_options_free(options);
}
END_TEST

START_TEST(finds_a_doubled_root)
{
    hr_verdict *verdict = verify(roots[VICTIM - 2], NULL, HR_UNVERIFIED);
    ck_assert_int_eq(hr_verdict_finding(verdict, VICTIM), HR_ROOT_DOUBLED);
    ck_assert_uint_eq(hr_verdict_twin(verdict, VICTIM), VICTIM - 2);
    ck_assert_uint_eq(hr_verdict_twin(verdict, VICTIM - 2), HR_NONE);
    names_the_victim(verdict, DEGREE, HR_ROOT_MISSING);
    hr_verdict_free(verdict);
}
END_TEST

START_TEST(finds_a_dropped_root)
{
    hr_verdict *verdict = verify(NULL, NULL, HR_UNVERIFIED);
    names_the_victim(verdict, DEGREE - 1, HR_ROOT_MISSING);
    ck_assert_double_eq(hr_verdict_digits(verdict), 0);
    ck_assert(isnan(hr_verdict_unfactor_error(verdict)));
    hr_verdict_free(verdict);
}
END_TEST

/* The move of 2e-9 leaves the list verified, but is more than the true radii allow. */
START_TEST(only_a_close_list_passes_the_unfactor_check_for_the_truth)
{
    static const double moves[] = {0, 2e-9, 2e-6};
    const double moved[2] = {roots[VICTIM][0] * (1 + moves[_i]), roots[VICTIM][1]};
    hr_verdict *verdict = verify(moved, NULL, _i < 2 ? HR_OK : HR_UNVERIFIED);
    const double own = hr_result_unfactor_error(hr_verdict_truth(verdict));
    ck_assert(own > 0 && own < 1e-11);
    ck_assert((own == hr_verdict_unfactor_error(verdict)) == (_i == 0));
    hr_verdict_free(verdict);
}
END_TEST

/* With roots at 0, in doubles and beyond them. The discs are those of another polynomial. */
START_TEST(a_late_unfactor_check_can_fail)
{
    hr_poly *poly = hr_test_parse("1 0 -2 0 0"), *other = hr_test_parse("1 0 -2.000001 0 0");
    hr_run run = hr_run_start(&(hr_options){.digits = _i ? 30 : 12});
    for (int wrong = 0; wrong < 2; wrong++) {
        hr_result *result = NULL;
        hr_rounded p;
        ck_assert_int_eq(hr_solve(poly, (hr_task){.unchecked = true}, &run, &result), HR_OK);
        ck_assert_int_eq(hr_rounded_init(&p, wrong ? other : poly, false), HR_OK);
        ck_assert_int_eq(hr_multiply_back(&p, result, 1e-9, &run), HR_OK);
        ck_assert(!hr_result_reason(result) == !wrong);
        ck_assert_double_eq_tol(hr_result_unfactor_error(result), wrong * 5e-7, 1e-12);
        hr_rounded_clear(&p);
        hr_result_free(result);
    }
    hr_poly_free(other);
    hr_poly_free(poly);
}
END_TEST

/* ---- On the boundary ---- */

/* Each is a factor z - root, its multiplicity, and a w of modulus 1. */
static const struct {
    const char *root, *w;
    size_t multiplicity;
} ties[] = {
    {"0.1", "1", 1},
    {"1/3", "(-1)", 1},
    {"(-22/7)", "i", 3},
    {"(1/3+2i/7)", "((3-4i)/5)", 1},
    {"(0.3-0.1i)", "((-119+120i)/169)", 2},
    {"(3^300/7^170)", "(-1)", 1},
    {"(1e-900/3)", "((123456789^2-4+4*123456789i)/(123456789^2+4))", 1},
};

static hr_poly *expand(const char *text)
{
    hr_poly *poly = NULL;
    ck_assert_int_eq(hr_poly_from_expression(text, strlen(text), &poly, NULL, NULL), HR_OK);
    return poly;
}

static void append_expression(hr_list *list, const char *text)
{
    hr_poly *constant = expand(text);
    ck_assert_int_eq(hr_list_append_item(list, hr_poly_coefficients(constant), 0), HR_OK);
    hr_poly_free(constant);
}

/* The number root (1 + 10^-D (1 + hair) w) has D digits just if the hair is not above 0. */
START_TEST(a_tie_and_a_hair_to_either_side_are_decided)
{
    static const char *const hairs[] = {"0", "-1e-200", "1e-200"};
    static const size_t goals[] = {1, 8, 12, 15, 40, 300};
    char text[256];
    snprintf(text, sizeof text, "(z - %s)^%zu (z - 1000)", ties[_i].root, ties[_i].multiplicity);
    hr_poly *poly = expand(text);
    for (int k = 0; k < COUNT(hairs) * COUNT(goals); k++) {
        const size_t goal = goals[k / COUNT(hairs)];
        const bool inside = k % COUNT(hairs) < 2;
        hr_list *list = hr_list_new();
        snprintf(text, sizeof text, "%s * (1 + 1e-%zu * (1 + (%s)) * %s)", ties[_i].root, goal,
                 hairs[k % COUNT(hairs)], ties[_i].w);
        for (size_t copy = 0; copy < ties[_i].multiplicity; copy++)
            append_expression(list, text);
        append_expression(list, "1000");
        hr_verdict *verdict = NULL;
        const hr_options options = {.digits = goal, .digits_set = true};
        REQUIRE(hr_verify(poly, list, &options, &verdict) == (inside ? HR_OK : HR_UNVERIFIED) &&
                    hr_verdict_finding(verdict, 0) ==
                        (inside ? HR_ROOT_ACCURATE : HR_ROOT_INACCURATE) &&
                    hr_verdict_root_digits(verdict, 0) == (double)goal - !inside,
                "%s", text);
        hr_verdict_free(verdict);
        hr_list_free(list);
    }
    hr_poly_free(poly);
}
END_TEST

/* 1/10 would tie, but the root beside it is 1/10 -+ 10^-301. Only its own disc needs those digits.
 */
START_TEST(a_root_a_hair_from_a_tie_is_not_taken_for_one)
{
    hr_poly *poly = expand(_i ? "z^300 + 10z - 1" : "z^300 - 10z + 1");
    hr_result *result = NULL;
    hr_list *list = hr_list_new();
    ck_assert_int_eq(hr_factor(poly, NULL, &result), HR_OK);
    append_expression(list, "0.100000001");
    for (size_t i = 0; i < hr_result_count(result); i++) {
        double re = 0, im = 0;
        ck_assert_int_eq(hr_result_root(result, i, &re, &im), HR_OK);
        ck_assert(hypot(re, im) < 0.5 || hr_list_append(list, re, im) == HR_OK);
    }
    hr_verdict *verdict = NULL;
    ck_assert_int_eq(hr_verify(poly, list, NULL, &verdict), _i ? HR_UNVERIFIED : HR_OK);
    ck_assert_int_eq(hr_verdict_finding(verdict, 0), _i ? HR_ROOT_INACCURATE : HR_ROOT_ACCURATE);
    ck_assert_uint_eq(hr_verdict_truth(verdict)->roots.stored, 1);
    hr_verdict_free(verdict);
    hr_result_free(result);
    hr_list_free(list);
    hr_poly_free(poly);
}
END_TEST

/* ---- Long lists ---- */

enum { LONG_DEGREE = 2400 };

static bool note_finding(const char *stage, double fraction, void *found)
{
    (void)fraction;
    *(bool *)found |= strcmp(stage, "find") == 0;
    return true;
}

/* Root k of z^order - 1, times 1 + error, in 40 digits. */
static void append_root_of_unity(hr_list *list, size_t k, size_t order, const char *error)
{
    char text[128];
    mpfr_t re, im, factor;
    mpfr_inits2(200, re, im, factor, (mpfr_ptr)NULL);
    mpfr_set_str(factor, error, 10, MPFR_RNDN);
    mpfr_add_ui(factor, factor, 1, MPFR_RNDN);
    mpfr_const_pi(re, MPFR_RNDN);
    mpfr_mul_ui(re, re, 2 * k, MPFR_RNDN);
    mpfr_div_ui(re, re, order, MPFR_RNDN);
    mpfr_sin_cos(im, re, re, MPFR_RNDN);
    mpfr_mul(re, re, factor, MPFR_RNDN);
    mpfr_mul(im, im, factor, MPFR_RNDN);
    mpfr_snprintf(text, sizeof text, "%.40Rf%+.40Rfj", re, im);
    REQUIRE(hr_list_append_text(list, text, strlen(text)) == HR_OK, "%s", text);
    mpfr_clears(re, im, factor, (mpfr_ptr)NULL);
}

/* Every tenth root has the error. Roots are 2.6e-3 apart, and doubles cannot tell the last two
   errors from 1e-8. */
static const struct {
    const char *error;
    double digits;
    bool needs_finder;
} tenths[] = {
    {"2e-9", 8, false},
    {"2e-7", 6, false},
    {"2e-3", 2, true},
    {"0.9999999999999999e-8", 8, false},
    {"1.0000000000000001e-8", 7, false},
};

START_TEST(a_long_list_is_judged_from_either_start)
{
    hr_poly *poly = expand("z^2400 - 1");
    hr_list *list = hr_list_new();
    for (size_t k = 0; k < LONG_DEGREE; k++)
        append_root_of_unity(list, k, LONG_DEGREE, k % 10 ? "0" : tenths[_i].error);
    bool found = false;
    const bool right = tenths[_i].digits >= HR_VERIFY_DIGITS;
    const hr_options options = {.progress = note_finding, .progress_data = &found};
    hr_verdict *verdict = NULL;
    ck_assert_int_eq(hr_verify(poly, list, &options, &verdict), right ? HR_OK : HR_UNVERIFIED);
    ck_assert(_i > 2 || found == tenths[_i].needs_finder);
    ck_assert_double_eq(hr_verdict_digits(verdict), tenths[_i].digits);
    for (size_t k = 0; k < LONG_DEGREE; k++)
        REQUIRE(hr_verdict_finding(verdict, k) ==
                    (right || k % 10 ? HR_ROOT_ACCURATE : HR_ROOT_INACCURATE),
                "root %zu", k);
    hr_verdict_free(verdict);
    hr_list_free(list);
    hr_poly_free(poly);
}
END_TEST

/* All but the last number are within 10^-22 of a tie, so the search for ties gives up before it
   comes to the last, which is a true one. Smaller discs let it get there. */
START_TEST(a_tie_is_found_behind_many_near_ones)
{
    enum { ORDER = 4800 };
    hr_poly *poly = expand("(z^4800 - 1) (10z - 1)");
    hr_list *list = hr_list_new();
    for (size_t k = 0; k < ORDER; k++)
        append_root_of_unity(list, k, ORDER, "0.99999999999999e-8");
    append_expression(list, "0.100000001");
    hr_verdict *verdict = NULL;
    ck_assert_int_eq(hr_verify(poly, list, NULL, &verdict), HR_OK);
    hr_verdict_free(verdict);
    hr_list_free(list);
    hr_poly_free(poly);
}
END_TEST

/* ---- Stopping ---- */

typedef struct {
    size_t calls, last_call;
    bool sleeps; /* past the time limit, and does not cancel */
} countdown;

#define TIME_LIMIT_NS 20000000

static bool count_down(const char *stage, double fraction, void *data)
{
    countdown *c = data;
    (void)stage;
    (void)fraction;
    if (++c->calls != c->last_call)
        return true;
    for (struct timespec time = {0, TIME_LIMIT_NS}; c->sleeps && nanosleep(&time, &time) != 0;)
        continue;
    return c->sleeps;
}

/* The list has a tie and a hair, so that every step runs. Its last number is wrong or absent. */
START_TEST(any_report_can_stop_and_nothing_false_is_found)
{
    hr_poly *poly = expand("(10z - 1) (3z - 1) (z - 2) (z - 5)");
    hr_list *list = hr_list_new();
    append_expression(list, "0.100000001");
    append_expression(list, "0.33333333 + 1e-30");
    append_expression(list, "2");
    if (_i % 2)
        append_expression(list, "5.1");
    countdown c = {.sleeps = _i / 2};
    hr_options options = {.progress = count_down, .progress_data = &c};
    hr_verdict *verdict = NULL;
    ck_assert_int_eq(hr_verify(poly, list, &options, &verdict), HR_UNVERIFIED);
    ck_assert_uint_eq(hr_verdict_count(verdict, HR_ROOT_ACCURATE), 3);
    hr_verdict_free(verdict);
    options.time_limit = c.sleeps ? 1e-9 * TIME_LIMIT_NS : 0;
    for (c.last_call = c.calls; c.last_call > 0; c.last_call--) {
        c.calls = 0;
        const hr_status status = hr_verify(poly, list, &options, &verdict);
        REQUIRE(c.sleeps ? status == HR_UNVERIFIED
                         : status == HR_ECANCELLED && !verdict && c.calls == c.last_call,
                "report %zu", c.last_call);
        for (size_t i = 0; verdict && i < 4; i++) {
            const hr_finding found = hr_verdict_finding(verdict, i);
            const hr_finding last = _i % 2 ? HR_ROOT_INACCURATE : HR_ROOT_MISSING;
            REQUIRE(hr_verdict_length(verdict) == 4 &&
                        (found == HR_ROOT_UNDECIDED || found == (i < 3 ? HR_ROOT_ACCURATE : last)),
                    "report %zu, entry %zu", c.last_call, i);
        }
        hr_verdict_free(verdict);
    }
    hr_list_free(list);
    hr_poly_free(poly);
}
END_TEST

static bool stop_at_matching(const char *stage, double fraction, void *data)
{
    (void)fraction;
    (void)data;
    return strcmp(stage, "match") != 0;
}

START_TEST(can_be_cancelled)
{
    hr_options *options = hr_options_new();
    hr_options_set_progress(options, stop_at_matching, NULL);
    hr_verdict_free(verify(roots[VICTIM], options, HR_ECANCELLED));
    hr_options_free(options);
}
END_TEST

START_TEST(refuses_what_it_cannot_judge)
{
    hr_poly *zero = NULL;
    hr_list *list = hr_list_new();
    hr_verdict *verdict = NULL;
    ck_assert_int_eq(hr_poly_from_real((const double[]){0}, 1, &zero), HR_OK);
    ck_assert_int_eq(hr_verify(zero, list, NULL, &verdict), HR_EZERO);
    ck_assert_int_eq(hr_verify(zero, NULL, NULL, &verdict), HR_EINVAL);
    ck_assert_int_eq(hr_verify(NULL, list, NULL, &verdict), HR_EINVAL);
    ck_assert_int_eq(hr_verify(zero, list, NULL, NULL), HR_EINVAL);
    ck_assert_ptr_null(verdict);
    hr_list_free(list);
    hr_poly_free(zero);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("verify");
    TCase *tests = tcase_create("verify");
    tcase_add_unchecked_fixture(tests, solve_by_gsl, NULL);
    tcase_add_test(tests, accepts_good_roots);
    tcase_add_test(tests, finds_a_moved_root);
    tcase_add_test(tests, finds_a_doubled_root);
    tcase_add_test(tests, finds_a_dropped_root);
    tcase_add_loop_test(tests, only_a_close_list_passes_the_unfactor_check_for_the_truth, 0, 3);
    tcase_add_loop_test(tests, a_late_unfactor_check_can_fail, 0, 2);
    tcase_add_loop_test(tests, a_tie_and_a_hair_to_either_side_are_decided, 0, COUNT(ties));
    tcase_add_loop_test(tests, a_root_a_hair_from_a_tie_is_not_taken_for_one, 0, 2);
    tcase_add_loop_test(tests, a_long_list_is_judged_from_either_start, 0, COUNT(tenths));
    tcase_add_test(tests, a_tie_is_found_behind_many_near_ones);
    tcase_add_loop_test(tests, any_report_can_stop_and_nothing_false_is_found, 0, 4);
    tcase_add_test(tests, can_be_cancelled);
    tcase_add_test(tests, refuses_what_it_cannot_judge);
    suite_add_tcase(suite, tests);
    return suite;
}
