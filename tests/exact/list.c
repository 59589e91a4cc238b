/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Lists, and the polynomials made of them. */
#include "samples.h"

static void assert_item(const hr_list *list, size_t index, double re, double im)
{
    double x = NAN;
    double y = NAN;
    ck_assert(hr_list_get(list, index, &x, &y) == HR_OK);
    ck_assert_msg(x == re && y == im, "item %zu is %g, %g", index, x, y);
}

START_TEST(grows_and_turns_complex)
{
    enum { LENGTH = 200, FIRST_COMPLEX = 50 };
    hr_list *list = hr_list_new();
    for (int i = 0; i < LENGTH; i++) {
        ck_assert(hr_list_append(list, i, i < FIRST_COMPLEX ? 0 : -i) == HR_OK);
        ck_assert(hr_list_is_real(list) == (i < FIRST_COMPLEX));
    }
    ck_assert_uint_eq(hr_list_length(list), LENGTH);
    for (int i = 0; i < LENGTH; i++)
        assert_item(list, (size_t)i, i, i < FIRST_COMPLEX ? 0 : -i);
    hr_list_free(list);
}
END_TEST

/* Long enough to move from one kind of allocation to the other. */
START_TEST(appends_arrays_whole_or_not_at_all)
{
    enum { TIMES = 30000 };
    const double parts[] = {1, 0, 2, 0, 3, -4, NAN, 0};
    hr_list *list = hr_list_new();
    ck_assert(hr_list_reserve(list, 3) == HR_OK);
    for (int i = 0; i < TIMES; i++)
        (void)hr_list_append_array(list, parts, NULL, 2, 3);
    ck_assert(hr_list_append_array(list, parts, parts + 1, 2, 2) == HR_OK);
    ck_assert(hr_list_append_array(list, parts, parts + 1, 2, 4) == HR_ENOTFINITE);
    ck_assert(hr_list_reserve(list, SIZE_MAX) == HR_ENOMEM);
    ck_assert(hr_list_is_real(list));
    ck_assert(hr_list_append_array(list, parts + 4, parts + 5, 1, 1) == HR_OK);
    const size_t length = hr_list_length(list);
    ck_assert_uint_eq(length, (3 * TIMES) + 3);
    for (size_t i = 0; i < length; i += 1001)
        assert_item(list, i, (double)(i % 3) + 1, 0);
    assert_item(list, length - 1, 3, -4);
    hr_list_free(list);
}
END_TEST

START_TEST(takes_logarithms_of_any_size)
{
    const double pi = acos(-1);
    const struct {
        const char *text;
        double log_modulus, angle;
    } cases[] = {
        {"1", 0, 0},
        {"-2-0j", log(2), pi},
        {"3e5000+4e5000j", log(5) + (5000 * log(10)), atan(4.0 / 3)},
        {"-1e-9000j", -9000 * log(10), -pi / 2},
        {"-1-1e-9000j", 0, -pi},
    };
    double log_modulus = NAN;
    double angle = NAN;
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        hr_list *list = list_of(cases[i].text);
        ck_assert(hr_list_get_log(list, 0, &log_modulus, &angle) == HR_OK);
        ck_assert_double_eq_tol(log_modulus, cases[i].log_modulus, 1e-15 * (1 + fabs(log_modulus)));
        ck_assert_double_eq_tol(angle, cases[i].angle, 1e-15);
        hr_list_free(list);
    }
    hr_list *list = hr_list_new();
    ck_assert(hr_list_append(list, -0.0, -0.0) == HR_OK);
    ck_assert(hr_list_get_log(list, 0, &log_modulus, &angle) == HR_OK);
    ck_assert(isinf(log_modulus) && log_modulus < 0 && angle == 0);
    ck_assert(hr_list_get_log(list, 1, &log_modulus, &angle) == HR_EINVAL);
    hr_list_free(list);
}
END_TEST

START_TEST(copies_items_from_itself_and_others)
{
    hr_list *source = list_of("1/3-2/7j");
    hr_list *list = hr_list_new();
    ck_assert(hr_list_append_item(list, source, 0) == HR_OK);
    hr_list_free(source);
    for (size_t i = 0; i < 40; i++)
        ck_assert(hr_list_append_item(list, list, i) == HR_OK);
    assert_value(&list->re[40], "1/3");
    assert_item(list, 40, 1.0 / 3, -2.0 / 7);
    hr_list_free(list);
}
END_TEST

START_TEST(list_refuses_bad_arguments)
{
    hr_list *list = list_of("1+1e400j");
    double re = 0;
    double im = 0;
    ck_assert(hr_list_get(list, 0, &re, &im) == HR_ERANGE);
    ck_assert(hr_list_get(list, 1, &re, &im) == HR_EINVAL);
    ck_assert(hr_list_append(list, NAN, 0) == HR_ENOTFINITE);
    ck_assert(hr_list_append(list, 0, -INFINITY) == HR_ENOTFINITE);
    ck_assert(hr_list_append_item(list, list, 1) == HR_EINVAL);
    ck_assert(hr_list_reserve(list, SIZE_MAX) == HR_ENOMEM);
    ck_assert_uint_eq(hr_list_format(list, 1, HR_FIELD_RE, NULL, 0), 0);
    ck_assert_uint_eq(hr_list_length(list), 1);
    hr_list_free(list);
}
END_TEST

START_TEST(leading_zeros_lower_the_degree)
{
    static const double a[] = {0, 0, 3, 0, 0, 4, -0.0, 0};
    hr_poly *poly = NULL;
    ck_assert(hr_poly_from_real(a, 8, &poly) == HR_OK);
    ck_assert(hr_poly_degree(poly) == 5 && !hr_poly_is_zero(poly));
    assert_item(hr_poly_coefficients(poly), 2, 3, 0);
    hr_poly_free(poly);

    ck_assert(hr_poly_from_complex(a, 4, &poly) == HR_OK);
    ck_assert_uint_eq(hr_poly_degree(poly), 2);
    assert_item(hr_poly_coefficients(poly), 2, 0, 4);
    hr_poly_free(poly);

    ck_assert(hr_poly_from_complex(a, 2, &poly) == HR_OK);
    ck_assert(hr_list_is_real(hr_poly_coefficients(poly)));
    hr_poly_free(poly);

    ck_assert(hr_poly_from_real(a, 2, &poly) == HR_OK);
    ck_assert(hr_poly_degree(poly) == 0 && hr_poly_is_zero(poly));
    hr_poly_free(poly);
}
END_TEST

START_TEST(takes_a_list_in_either_order)
{
    const bool ascending = _i == HR_ORDER_ASCENDING;
    hr_list *list = list_of("0/3");
    ck_assert(hr_list_append(list, 1, 2) == HR_OK && hr_list_append(list, 3, 4) == HR_OK);
    hr_poly *poly = NULL;
    ck_assert(hr_poly_from_list(list, (hr_order)_i, &poly) == HR_OK);
    ck_assert_uint_eq(hr_poly_degree(poly), ascending ? 2 : 1);
    assert_item(hr_poly_coefficients(poly), 1, 1, 2);
    assert_item(hr_poly_coefficients(poly), ascending ? 2 : 0, 3, 4);
    hr_poly_free(poly);
}
END_TEST

START_TEST(poly_refuses_bad_arguments)
{
    static const double a[] = {1, 2, 3, NAN};
    hr_poly stale;
    hr_poly *poly = &stale;
    ck_assert(hr_poly_from_real(a, 4, &poly) == HR_ENOTFINITE && poly == NULL);
    ck_assert(hr_poly_from_complex(a, 2, &poly) == HR_ENOTFINITE);
    ck_assert(hr_poly_from_real(a, 0, &poly) == HR_EINVAL);
    ck_assert(hr_poly_from_real(NULL, 1, &poly) == HR_EINVAL);
    ck_assert(hr_poly_from_real(a, 1, NULL) == HR_EINVAL);
    ck_assert(hr_poly_from_real(a, HR_MAX_DEGREE + 2, &poly) == HR_ELIMIT);
    poly = &stale;
    ck_assert(hr_poly_from_list(hr_list_new(), HR_ORDER_ASCENDING, &poly) == HR_EINVAL &&
              poly == NULL);
    ck_assert(hr_poly_from_list(list_of("1/3"), (hr_order)2, &poly) == HR_EINVAL);
    ck_assert(hr_poly_from_list(NULL, HR_ORDER_ASCENDING, &poly) == HR_EINVAL);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("list");
    TCase *tests = tcase_create("list");
    tcase_add_test(tests, grows_and_turns_complex);
    tcase_add_test(tests, appends_arrays_whole_or_not_at_all);
    tcase_add_test(tests, takes_logarithms_of_any_size);
    tcase_add_test(tests, copies_items_from_itself_and_others);
    tcase_add_test(tests, list_refuses_bad_arguments);
    tcase_add_test(tests, leading_zeros_lower_the_degree);
    tcase_add_loop_test(tests, takes_a_list_in_either_order, HR_ORDER_ASCENDING,
                        HR_ORDER_DESCENDING + 1);
    tcase_add_test(tests, poly_refuses_bad_arguments);
    suite_add_tcase(suite, tests);
    return suite;
}
