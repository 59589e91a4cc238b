/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Windows, against their closed forms. */
#include <math.h>
#include <string.h>

#include "hroots.h"
#include "support/suite.h"

#define LONGEST 257

/* A few roundings of numbers no larger than pi. */
#define WEIGHT_ERROR 1e-15

static const struct {
    const char *name;
    double mean;    /* over a whole period */
    double five[5]; /* at the angles -pi, -pi/2, 0, pi/2 and pi */
} known[] = {
    [HR_WINDOW_RECT] = {"rect", 1, {1, 1, 1, 1, 1}},
    [HR_WINDOW_HANN] = {"hann", 0.5, {0, 0.5, 1, 0.5, 0}},
    [HR_WINDOW_HAMMING] = {"hamming", 0.54, {0.08, 0.54, 1, 0.54, 0.08}},
};

START_TEST(short_windows_have_their_known_values)
{
    double w[5];
    ck_assert_str_eq(hr_window_name((hr_window)_i), known[_i].name);
    ck_assert_int_eq(hr_window_weights((hr_window)_i, 5, w), HR_OK);
    for (int n = 0; n < 5; n++)
        ck_assert_double_eq_tol(w[n], known[_i].five[n], WEIGHT_ERROR);
    ck_assert_int_eq(hr_window_weights((hr_window)_i, 1, w), HR_OK);
    ck_assert_double_eq(w[0], 1);
    ck_assert_int_eq(hr_window_weights((hr_window)_i, 0, w + 1), HR_OK);
    ck_assert_double_eq_tol(w[1], known[_i].five[1], WEIGHT_ERROR);
}
END_TEST

/* All weights but the last span one period of the cosine, over which it adds up to 0. */
START_TEST(a_window_is_symmetric_and_has_its_mean)
{
    double w[LONGEST];
    for (size_t length = 3; length <= LONGEST; length++) {
        ck_assert_int_eq(hr_window_weights((hr_window)_i, length, w), HR_OK);
        double sum = 0;
        for (size_t n = 0; n + 1 < length; n++) {
            REQUIRE(w[n] == w[length - 1 - n], "weight %zu of %zu has no mirror", n, length);
            sum += w[n];
        }
        ck_assert_double_eq_tol(sum / (double)(length - 1), known[_i].mean,
                                WEIGHT_ERROR * (double)length);
    }
}
END_TEST

START_TEST(hann_is_a_squared_sine_with_exact_zeros)
{
    double w[LONGEST];
    ck_assert_int_eq(hr_window_weights(HR_WINDOW_HANN, LONGEST, w), HR_OK);
    ck_assert(w[0] == 0 && w[LONGEST - 1] == 0);
    for (int n = 0; n < LONGEST; n++)
        ck_assert_double_eq_tol(w[n], pow(sin(M_PI * n / (LONGEST - 1)), 2), WEIGHT_ERROR);
}
END_TEST

static hr_list *list_of(const char *first, const char *second)
{
    hr_list *list = hr_list_new();
    ck_assert_int_eq(hr_list_append_text(list, first, strlen(first)), HR_OK);
    ck_assert_int_eq(hr_list_append_text(list, second, strlen(second)), HR_OK);
    return list;
}

START_TEST(each_part_of_a_sample_is_multiplied)
{
    hr_list *frame = list_of("1/3", "2-6j"), *windowed = NULL;
    double re = 0, im = 0;
    ck_assert_int_eq(hr_window_apply(frame, (const double[]){0.5, 0.25}, 2, &windowed), HR_OK);
    ck_assert_uint_eq(hr_list_length(windowed), 2);
    ck_assert(hr_list_get(windowed, 0, &re, &im) == HR_OK && re == 1.0 / 6 && im == 0);
    ck_assert(hr_list_get(windowed, 1, &re, &im) == HR_OK && re == 0.5 && im == -1.5);
    hr_list_free(windowed);
    hr_list_free(frame);
}
END_TEST

START_TEST(what_doubles_cannot_hold_is_refused)
{
    hr_list *frame = list_of("1", "1e400"), *windowed = frame;
    ck_assert_int_eq(hr_window_apply(frame, (const double[]){1, 1}, 2, &windowed), HR_ERANGE);
    ck_assert_ptr_null(windowed);
    ck_assert_int_eq(hr_window_apply(frame, (const double[]){NAN, 1}, 2, &windowed), HR_ENOTFINITE);
    hr_list_free(frame);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("window");
    TCase *tests = tcase_create("window");
    tcase_add_loop_test(tests, short_windows_have_their_known_values, 0, COUNT(known));
    tcase_add_loop_test(tests, a_window_is_symmetric_and_has_its_mean, 0, COUNT(known));
    tcase_add_test(tests, hann_is_a_squared_sine_with_exact_zeros);
    tcase_add_test(tests, each_part_of_a_sample_is_multiplied);
    tcase_add_test(tests, what_doubles_cannot_hold_is_refused);
    suite_add_tcase(suite, tests);
    return suite;
}
