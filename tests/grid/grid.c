/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Factoring and evaluating at degrees where the grid does the work. */
#include <time.h>

#include "base/run.h"
#include "exact/number.h"
#include "grid/signals.h"

/* Enough roots for the proof to go by the models, also where only half of them need one. */
#define DEGREE 3200

static hr_result *factor(const hr_poly *poly, hr_options options)
{
    hr_result *result = NULL;
    options.digits = 12;
    ck_assert_int_eq(hr_factor(poly, &options, &result), HR_OK);
    return result;
}

static double complex centre_of(const hr_result *result, size_t index)
{
    double re = 0, im = 0;
    REQUIRE(hr_result_root(result, index, &re, &im) == HR_OK, "disc %zu", index);
    return hr_complex(re, im);
}

/* Each proven disc of `some` must meet one of `all`. Both are sorted, and their radii are tiny. */
static void assert_discs_meet(const hr_result *some, const hr_result *all)
{
    for (size_t i = 0, first = 0; i < hr_result_count(some); i++) {
        const double radius = hr_result_radius(some, i);
        const double complex z = centre_of(some, i);
        if (isinf(radius))
            continue;
        while (creal(centre_of(all, first)) < creal(z) - radius - 1e-11 * cabs(z))
            first++;
        size_t j = first;
        while (j < hr_result_count(all) &&
               cabs(centre_of(all, j) - z) > radius + hr_result_radius(all, j))
            j++;
        REQUIRE(j < hr_result_count(all), "disc %zu meets none", i);
    }
}

/* The other run shares neither the finder nor the bounds. */
START_TEST(agrees_with_deflation_and_horners_rule)
{
    hr_poly *poly = signal_of(_i, DEGREE);
    hr_result *fast = factor(poly, (hr_options){.method = HR_METHOD_GRID});
    hr_result *slow =
        factor(poly, (hr_options){.method = HR_METHOD_DEFLATE, .proof = HR_PROOF_HORNER});
    ck_assert_int_eq(hr_result_method(fast), HR_METHOD_GRID);
    ck_assert_uint_le(hr_result_repaired(fast), DEGREE / 100);
    ck_assert_uint_eq(hr_result_count(fast), hr_result_count(slow));
    assert_discs_meet(fast, slow);
    hr_result_free(slow);
    hr_result_free(fast);
    hr_poly_free(poly);
}
END_TEST

/* The roots of z^N - c are c^(1/N) times the roots of unity. A loop test's index has a bit for a
   complex c, and one for the proof. */
START_TEST(discs_hold_known_roots)
{
    static double a[2 * (DEGREE + 1)];
    a[0] = -3e40;
    a[1] = _i % 2 ? 1e40 : 0;
    a[2 * (size_t)DEGREE] = 1;
    hr_poly *poly = NULL;
    ck_assert_int_eq(hr_poly_from_complex(a, DEGREE + 1, &poly), HR_OK);
    hr_result *result = factor(poly, (hr_options){.proof = (hr_proof)(_i / 2)});
    ck_assert_int_eq(hr_result_method(result), HR_METHOD_GRID);
    ck_assert_uint_eq(hr_result_count(result), DEGREE);
    mpc_t first, gap;
    mpc_init2(first, 128);
    mpc_init2(gap, 128);
    mpc_set_d_d(first, -a[0], -a[1], MPC_RNDNN);
    mpc_log(first, first, MPC_RNDNN);
    mpc_div_ui(first, first, DEGREE, MPC_RNDNN);
    mpc_exp(first, first, MPC_RNDNN);
    bool seen[DEGREE] = {false};
    for (size_t i = 0; i < DEGREE; i++) {
        const double complex z = centre_of(result, i);
        const long k = (lround(carg(z) / (2 * HR_PI) * DEGREE) + DEGREE) % DEGREE;
        mpc_rootofunity(gap, DEGREE, (unsigned long)k, MPC_RNDNN);
        mpc_mul(gap, gap, first, MPC_RNDNN);
        mpfr_sub_d(mpc_realref(gap), mpc_realref(gap), creal(z), MPFR_RNDN);
        mpfr_sub_d(mpc_imagref(gap), mpc_imagref(gap), cimag(z), MPFR_RNDN);
        REQUIRE(!seen[k] &&
                    cabs(hr_scaled_at(hr_mpc_scaled(gap), 0)) <= hr_result_radius(result, i),
                "disc %zu misses its root", i);
        seen[k] = true;
    }
    mpc_clear(gap);
    mpc_clear(first);
    hr_result_free(result);
    hr_poly_free(poly);
}
END_TEST

/* From one finder's points, so that only the bounds can differ. */
START_TEST(the_proof_option_changes_the_bounds)
{
    hr_poly *poly = signal_of(GAUSSIAN, DEGREE);
    hr_result *fast = factor(poly, (hr_options){.proof = HR_PROOF_AUTO});
    hr_result *slow = factor(poly, (hr_options){.proof = HR_PROOF_HORNER});
    size_t same = 0;
    for (size_t i = 0; i < DEGREE; i++)
        same += hr_result_radius(fast, i) == hr_result_radius(slow, i);
    ck_assert_uint_lt(same, DEGREE / 10);
    hr_result_free(slow);
    hr_result_free(fast);
    hr_poly_free(poly);
}
END_TEST

/* ---- Stopping early ---- */

#define TIME_LIMIT 0.1

typedef struct {
    size_t calls, last_call;
    bool sleeps; /* through the time limit, in place of cancelling */
} countdown;

static bool count_down(const char *stage, double fraction, void *data)
{
    countdown *c = data;
    REQUIRE(fraction >= 0 && fraction <= 1, "progress of %g in '%s'", fraction, stage);
    if (++c->calls != c->last_call)
        return true;
    struct timespec time = {.tv_nsec = lround(TIME_LIMIT * 1e9)};
    while (c->sleeps && nanosleep(&time, &time) != 0)
        continue;
    return c->sleeps;
}

START_TEST(any_report_can_cancel)
{
    hr_poly *poly = signal_of(_i ? BAND_LIMITED : COMPLEX, DEGREE);
    countdown c = {0};
    const hr_options options = {.digits = 12, .progress = count_down, .progress_data = &c};
    hr_result_free(factor(poly, options));
    const size_t reports = c.calls;
    ck_assert_uint_ge(reports, 8);
    for (c.last_call = 1; c.last_call <= reports; c.last_call += reports / 16 + 1) {
        c.calls = 0;
        hr_result *result = NULL;
        REQUIRE(hr_factor(poly, &options, &result) == HR_ECANCELLED && !result &&
                    c.calls == c.last_call,
                "report %zu did not stop the work", c.last_call);
    }
    hr_poly_free(poly);
}
END_TEST

/* Nothing asserted depends on speed. */
START_TEST(a_time_limit_keeps_the_discs_true)
{
    hr_poly *poly = signal_of(GAUSSIAN, DEGREE);
    countdown c = {.sleeps = true};
    hr_options options = {.digits = 12, .progress = count_down, .progress_data = &c};
    hr_result *whole = factor(poly, options);
    const size_t reports = c.calls;
    options.time_limit = TIME_LIMIT;
    for (c.last_call = 1; c.last_call <= reports; c.last_call += reports / 8 + 1) {
        c.calls = 0;
        hr_result *result = NULL;
        const hr_status status = hr_factor(poly, &options, &result);
        ck_assert(status == HR_UNVERIFIED || (status == HR_OK && c.last_call > 1));
        ck_assert(status == HR_OK || strstr(hr_result_reason(result), "time limit"));
        ck_assert_uint_eq(hr_result_count(result), DEGREE);
        assert_discs_meet(result, whole);
        hr_result_free(result);
    }
    hr_result_free(whole);
    hr_poly_free(poly);
}
END_TEST

/* ---- Evaluation ---- */

/* Decimals, which no double equals, about the circle of the roots. Every tenth is real. */
static hr_list *points_about(double radius, size_t count)
{
    uint64_t seed = 1;
    hr_list *points = hr_list_new();
    for (size_t j = 0; j < count; j++) {
        const double complex way = j % 10 ? random_direction(&seed) : j % 20 ? 1 : -1;
        const double complex z = radius * exp(0.05 * random_signed(&seed)) * way;
        char text[60];
        const int length = snprintf(text, sizeof text, "%.12f%+.12fj", creal(z), cimag(z));
        REQUIRE(hr_list_append_text(points, text, (size_t)length) == HR_OK, "%s", text);
    }
    return points;
}

static const int evaluated[] = {DECIMAL, COMPLEX, DECAYING, BAND_LIMITED};

START_TEST(values_agree_with_horners_rule)
{
    enum { POINTS = 7200, ORDERS = 3 };
    const int shape = evaluated[_i];
    hr_poly *poly = signal_of(shape, DEGREE);
    hr_list *points =
        points_about(shape == DECAYING ? exp2(1.0 * SIGNAL_BITS / DEGREE) : 1, POINTS);
    hr_values *fast = NULL, *slow = NULL;
    ck_assert_int_eq(hr_eval(poly, points, ORDERS - 1, NULL, &fast), HR_OK);
    ck_assert_int_eq(
        hr_eval(poly, points, ORDERS - 1, &(hr_options){.proof = HR_PROOF_HORNER}, &slow), HR_OK);
    size_t same = 0;
    for (size_t i = 0; i < (size_t)POINTS * ORDERS; i++) {
        const double complex x = hr_scaled_at(hr_list_scaled(hr_values_list(fast), i), 0),
                             y = hr_scaled_at(hr_list_scaled(hr_values_list(slow), i), 0);
        const double bound = creal(hr_scaled_at(hr_list_scaled(hr_values_bounds(fast), i), 0)),
                     other = creal(hr_scaled_at(hr_list_scaled(hr_values_bounds(slow), i), 0));
        REQUIRE(cabs(x - y) <= bound + other && bound < cabs(y) / 8, "value %zu", i);
        REQUIRE(shape == COMPLEX || i / ORDERS % 10 || cimag(x) == 0, "value %zu is not real", i);
        same += bound == other;
    }
    ck_assert_uint_lt(same, POINTS);
    hr_values_free(slow);
    hr_values_free(fast);
    hr_list_free(points);
    hr_poly_free(poly);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("grid");
    TCase *tests = tcase_create("grid");
    tcase_add_loop_test(tests, agrees_with_deflation_and_horners_rule, 0, SHAPES);
    tcase_add_loop_test(tests, discs_hold_known_roots, 0, 4);
    tcase_add_test(tests, the_proof_option_changes_the_bounds);
    tcase_add_loop_test(tests, any_report_can_cancel, 0, 2);
    tcase_add_test(tests, a_time_limit_keeps_the_discs_true);
    tcase_add_loop_test(tests, values_agree_with_horners_rule, 0, COUNT(evaluated));
    suite_add_tcase(suite, tests);
    return suite;
}
