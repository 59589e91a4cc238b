/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The condition number on each path of the method, against the product over the roots. */
#include "roots/condition.h"
#include "roots/solve.h"
#include "support/algebra.h"
#include "support/suite.h"

static hr_poly *expression(const char *text)
{
    hr_poly *poly = NULL;
    ck_assert_int_eq(hr_poly_from_expression(text, strlen(text), &poly, NULL, NULL), HR_OK);
    return poly;
}

/* log10 of one root's number. Doubles must tell the roots apart. */
static double true_condition(const hr_poly *poly, const hr_root_set *set, size_t index)
{
    const hr_list *a = &poly->coefficients;
    const hr_scaled z = hr_set_centre(set, index);
    const double log_modulus = hr_scaled_log2(z);
    double sum = hr_scaled_log2(hr_list_scaled(a, 0));
    for (size_t k = 1; k < a->length; k++)
        sum = hr_log_add(sum, hr_scaled_log2(hr_list_scaled(a, k)) + (double)k * log_modulus);
    sum -= log_modulus + hr_scaled_log2(hr_list_scaled(a, a->length - 1));
    for (size_t j = 0; j < set->count; j++) {
        const hr_scaled other = hr_set_centre(set, j);
        if (j != index)
            sum -= set->at[j].multiplicity *
                   hr_scaled_log2(hr_scaled_add(z, (hr_scaled){-other.mantissa, other.exponent}));
    }
    return z.mantissa == 0 ? -(double)INFINITY : sum / HR_BITS_A_DIGIT;
}

static void assert_near(double found, double truth)
{
    REQUIRE(fabs(found - truth) < log10(2), "10^%g in place of 10^%g", found, truth);
}

/* Also with the roots as hints, and for some of the discs alone. It frees the polynomial. */
static void check(hr_poly *poly, hr_method method, size_t digits)
{
    const hr_options options = {.method = method, .digits = digits};
    hr_result *result = NULL, *hinted = NULL;
    ck_assert_int_eq(hr_factor(poly, &options, &result), HR_OK);
    const hr_root_set *set = &result->roots;
    double largest = -(double)INFINITY, found = 0;
    for (size_t i = 0; i < set->count; i++) {
        const double truth = true_condition(poly, set, i);
        largest = hr_max(largest, truth);
        hr_run run = hr_run_start(&options);
        if (i % (set->count / 5 + 1) == 0 && isfinite(truth)) {
            const hr_root_set one = {set->at + i, 1, .store = set->store, .stored = set->stored};
            ck_assert_int_eq(hr_condition_of(poly, &one, &found, &run), HR_OK);
            assert_near(found, truth);
        }
    }
    assert_near(hr_result_log10_condition(result), largest);
    hr_run run = hr_run_start(&options);
    ck_assert_int_eq(hr_condition_of(poly, set, &found, &run), HR_OK);
    assert_near(found, largest);
    hr_list *hints = hr_list_new();
    ck_assert_int_eq(hr_result_centres(result, hints), HR_OK);
    ck_assert_int_eq(hr_solve(poly, (hr_task){.hints = hints}, &run, &hinted), HR_OK);
    assert_near(hr_result_log10_condition(hinted), largest);
    hr_list_free(hints);
    hr_result_free(hinted);
    hr_result_free(result);
    hr_poly_free(poly);
}

START_TEST(families_have_their_number_on_every_path)
{
    static const struct {
        hr_family family;
        hr_method method;
        size_t degree, digits;
    } cases[] = {
        {HR_FAMILY_GAUSSIAN, HR_METHOD_AUTO, 4, 12},
        {HR_FAMILY_GAUSSIAN, HR_METHOD_QR, 40, 12},
        {HR_FAMILY_GAUSSIAN, HR_METHOD_AUTO, 30, 50},
        {HR_FAMILY_COMPLEX_GAUSSIAN, HR_METHOD_AUTO, 300, 30},
        {HR_FAMILY_GAUSSIAN, HR_METHOD_GRID, 3000, 12},
        {HR_FAMILY_UNIFORM, HR_METHOD_GRID, 3000, 15},
        {HR_FAMILY_WILKINSON, HR_METHOD_AUTO, 20, 12},
        {HR_FAMILY_WILKINSON, HR_METHOD_AUTO, 450, 12},
        {HR_FAMILY_MANDELBROT, HR_METHOD_AUTO, 127, 12},
        {HR_FAMILY_CHEBYSHEV, HR_METHOD_AUTO, 200, 12},
    };
    check(hr_test_generate(cases[_i].family, cases[_i].degree, 1), cases[_i].method,
          cases[_i].digits);
}
END_TEST

START_TEST(structure_and_range_do_not_change_it)
{
    static const char *const texts[] = {"x^5 * (x - 1) * (x - 1.001)",
                                        "(x - 1e-400) * (x - 2e-400) * (x - 1e500)",
                                        "(x - 1e200) * (x - 1.1e200) * (x + 3e200) * (x + 5e200)",
                                        "(x^100 - 2) * (x^100 - 2.001)",
                                        "(x - 100)^40 - 1",
                                        "x^100 - 1e160",
                                        "1e-160 x^4 + x + 1",
                                        "1e-120 x^4 + x + 1"};
    check(expression(texts[_i / 2]), HR_METHOD_AUTO, _i % 2 ? 20 : 12);
}
END_TEST

START_TEST(multiple_absent_and_unproven_roots_are_told)
{
    static const char *const texts[] = {"(x - 1)^2 * (x - 2)", "(x^300 + x + 1)^2", "x^3", "5",
                                        "x^50 + x + 1"};
    hr_poly *poly = expression(texts[_i]);
    hr_result *result = NULL;
    (void)hr_factor(poly, _i == 4 ? hr_test_expired() : NULL, &result);
    const double found = hr_result_log10_condition(result);
    ck_assert(_i == 4 ? isnan(found) : isinf(found) && (found > 0) == (_i < 2));
    hr_result_free(result);
    hr_poly_free(poly);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("condition");
    TCase *tests = tcase_create("condition");
    tcase_add_loop_test(tests, families_have_their_number_on_every_path, 0, 10);
    tcase_add_loop_test(tests, structure_and_range_do_not_change_it, 0, 16);
    tcase_add_loop_test(tests, multiple_absent_and_unproven_roots_are_told, 0, 5);
    suite_add_tcase(suite, tests);
    return suite;
}
