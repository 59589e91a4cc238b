/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Quotient and remainder. */
#include "poly/division.h"
#include "support/algebra.h"
#include "support/suite.h"

static const struct {
    const char *poly, *divisor;
    size_t digits;
    const char *quotient, *remainder;
} known[] = {
    {"1 -6 11 -6", "1 -5", 0, "1 -1 6", "24"},
    {"1 0 0 0 -1", "1 0 1", 0, "1 0 -1", "0"},
    {"1 -0.6 0.11 -0.006", "3 -0.9 0.06", 5, "0.33333 -0.1", "0"},
    {"1 2", "1 2 3", 0, "0", "1 2"},
    {"2 4 6", "4", 0, "0.5 1 1.5", "0"},
    {"1 2 3 4", "1 0 0", 0, "1 2", "3 4"},
    {"1 0 0", "i 1", 0, "0-1j 1", "-1"},
    {"1 0 1e-500", "1 -1e400", 4, "1 1e+400", "1e+800"},
    {"1 -0.2 0.010000000000000000000000000000000000000000000000000001", "1 -0.1", 0, "1 -0.1",
     "1e-54"},
    {"0", "3", 0, "0", "0"},
};

START_TEST(gives_known_results)
{
    hr_poly *poly = hr_test_parse(known[_i].poly), *divisor = hr_test_parse(known[_i].divisor);
    const hr_options *options = hr_test_options(HR_SCHEME_AUTO, known[_i].digits);
    for (int wanted = 0; wanted < 4; wanted++) {
        hr_poly *q = NULL, *r = NULL;
        ck_assert_int_eq(
            hr_divide(poly, divisor, options, wanted & 1 ? &q : NULL, wanted & 2 ? &r : NULL),
            HR_OK);
        if (wanted & 1)
            ck_assert_str_eq(hr_test_poly_text(q), known[_i].quotient);
        if (wanted & 2)
            ck_assert_str_eq(hr_test_poly_text(r), known[_i].remainder);
        hr_poly_free(r);
        hr_poly_free(q);
    }
    hr_poly_free(divisor);
    hr_poly_free(poly);
}
END_TEST

/* The remainder's coefficients, then the quotient's. */
static hr_test_vector schoolbook(const hr_poly *poly, const hr_poly *divisor)
{
    const hr_test_vector c = hr_test_values(hr_poly_coefficients(poly)), term = hr_test_zeros(1);
    const hr_test_vector d = hr_test_values(hr_poly_coefficients(divisor));
    for (size_t k = c.len; k-- > d.len - 1;) {
        mpc_div(c.at[k], c.at[k], d.at[d.len - 1], MPC_RNDNN);
        for (size_t lag = 1; lag < d.len; lag++) {
            mpc_mul(term.at[0], c.at[k], d.at[d.len - 1 - lag], MPC_RNDNN);
            mpc_sub(c.at[k - lag], c.at[k - lag], term.at[0], MPC_RNDNN);
        }
    }
    hr_test_clear_vector(d);
    hr_test_clear_vector(term);
    return c;
}

static const char *const divisors[] = {
    "1 -1 1",        "0.3 -0.7",         "1 -3 3 -1",        "0.7 0.1-2j 3 0.2 1/3",
    "1 0 0 0.1 0 2", "1 1e-200 -3e-400", "1e-300 0.3 1e300", "1 -1.8 0.9"};

START_TEST(every_coefficient_is_right)
{
    hr_poly *poly = hr_test_generate(HR_FAMILY_GAUSSIAN, 600, (unsigned long)_i);
    hr_poly *divisor = hr_test_parse(divisors[_i]), *q = NULL, *r = NULL;
    const size_t order = hr_poly_degree(divisor), digits = _i % 2 ? 40 : 0;
    ck_assert_int_eq(hr_divide(poly, divisor, hr_test_options(HR_SCHEME_AUTO, digits), &q, &r),
                     HR_OK);
    const hr_test_vector c = schoolbook(poly, divisor);
    const double tolerance = digits ? 1e-39 : 3 * HR_UNIT;
    ck_assert_double_le(hr_test_worst_error(r, (hr_test_vector){c.at, order}), tolerance);
    ck_assert_double_le(hr_test_worst_error(q, (hr_test_vector){c.at + order, c.len - order}),
                        tolerance);
    hr_test_clear_vector(c);
    hr_poly_free(r);
    hr_poly_free(q);
    hr_poly_free(divisor);
    hr_poly_free(poly);
}
END_TEST

/* In doubles, where the errors show. Term by term, most of these radii would pass 2^400. */
START_TEST(radii_hold_and_stay_small)
{
    hr_poly *poly = hr_test_generate(HR_FAMILY_COMPLEX_GAUSSIAN, 600, (unsigned long)_i);
    hr_poly *divisor = hr_test_parse(divisors[_i]);
    const hr_division division = {&poly->coefficients, &divisor->coefficients, false};
    hr_run run = hr_run_start(NULL);
    hr_context context;
    hr_context_init(&context, HR_DOUBLE, 0, &run);
    hr_ball *c = hr_balls_from(&context, division.dividend);
    hr_balls_divide(&context, &division, c);
    const hr_test_vector truth = schoolbook(poly, divisor), found = hr_test_zeros(1);
    for (size_t k = 0; k < truth.len; k++) {
        hr_mpc_set_scaled(found.at[0], c[k].plain);
        const double radius = hr_bound_log2(c[k].radius);
        REQUIRE(hr_test_gap(found.at[0], truth.at[k]) <= radius, "coefficient %zu is outside", k);
        REQUIRE(radius < hr_bound_log2(c[k].size) - 15, "coefficient %zu has radius 2^%g", k,
                radius);
    }
    hr_test_clear_vector(found);
    hr_test_clear_vector(truth);
    ck_assert_int_eq(hr_context_clear(&context), HR_OK);
    hr_poly_free(divisor);
    hr_poly_free(poly);
}
END_TEST

START_TEST(refuses_what_it_cannot_do)
{
    hr_poly *poly = hr_test_generate(HR_FAMILY_GAUSSIAN, 500, 1), *zero = hr_test_parse("0");
    hr_poly *divisor = hr_test_generate(HR_FAMILY_GAUSSIAN, 250, 2), *q = NULL, *r = NULL;
    ck_assert_int_eq(hr_divide(poly, NULL, NULL, &q, &r), HR_EINVAL);
    ck_assert_int_eq(hr_divide(poly, zero, NULL, &q, &r), HR_EZERO);
    ck_assert_int_eq(hr_divide(poly, poly, hr_test_options(HR_SCHEME_FFT, 0), &q, &r), HR_EMETHOD);
    ck_assert_int_eq(hr_divide(poly, divisor, hr_test_cancelling(), &q, &r), HR_ECANCELLED);
    ck_assert_int_eq(hr_divide(poly, divisor, hr_test_expired(), &q, &r), HR_ETIMEOUT);
    ck_assert(!q && !r);
    hr_poly_free(divisor);
    hr_poly_free(zero);
    hr_poly_free(poly);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("divide");
    TCase *tests = tcase_create("divide");
    tcase_add_loop_test(tests, gives_known_results, 0, COUNT(known));
    tcase_add_loop_test(tests, every_coefficient_is_right, 0, COUNT(divisors));
    tcase_add_loop_test(tests, radii_hold_and_stay_small, 0, COUNT(divisors));
    tcase_add_test(tests, refuses_what_it_cannot_do);
    suite_add_tcase(suite, tests);
    return suite;
}
