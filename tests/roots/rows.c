/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Whole rows of a result, against its fields one by one. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "hroots.h"
#include "support/suite.h"

enum { ROOM = 1 << 16, FIELD = 256 };

static const struct {
    const char *expression;
    size_t digits;
    double seconds;
} cases[] = {
    {"z^90 + 3z^7 - 1/7", 12, 0},
    {"z^40 + (2+i) z^3 - 1e-200", 12, 0},
    {"z^3 (z^2+1)^2 (z^2+4) (z^2+9) (z^30 - 3)", 12, 0},
    {"z^7 - 2", 60, 0},
    {"1e-900 z^2 + 3", 12, 0},
    {"z^300 + z - 3", 12, 1e-9},
};

static const hr_row_style styles[] = {
    {{"", " ", " ", " "}, "\n", "inf"},
    {{"(", ", ", " +- ", ") x"}, "", "unknown"},
    {{"a text that is too long for the quick way ", ",", ",", ","}, ";", ""},
};

static size_t by_fields(const hr_result *result, size_t first, size_t end,
                        const hr_row_style *style, char *text)
{
    size_t length = 0;
    text[0] = '\0';
    for (size_t i = first; i < end && i < hr_result_count(result); i++) {
        char re[FIELD], im[FIELD], radius[FIELD];
        hr_result_format(result, i, HR_FIELD_RE, re, FIELD);
        hr_result_format(result, i, HR_FIELD_IM, im, FIELD);
        hr_result_format(result, i, HR_FIELD_RADIUS, radius, FIELD);
        length +=
            (size_t)snprintf(text + length, ROOM - length, "%s%s%s%s%s%s%s%zu%s", style->before[0],
                             re, style->before[1], im, style->before[2],
                             strcmp(radius, "inf") ? radius : style->infinity, style->before[3],
                             hr_result_multiplicity(result, i), style->after);
        REQUIRE(length < ROOM, "the rows are too long");
    }
    return length;
}

static void check_range(const hr_result *result, size_t first, size_t count,
                        const hr_row_style *style)
{
    static char expected[ROOM];
    const size_t length = by_fields(result, first, first + count, style, expected);
    ck_assert_uint_eq(hr_result_format_rows(result, first, count, style, NULL, 0), length);
    const size_t sizes[] = {1, length / 2 + 1, length + 1, length + 1000};
    for (int i = 0; i < COUNT(sizes); i++) {
        char *text = hr_test_resize(NULL, sizes[i], 1);
        const size_t kept = length < sizes[i] ? length : sizes[i] - 1;
        REQUIRE(hr_result_format_rows(result, first, count, style, text, sizes[i]) == length &&
                    strlen(text) == kept && memcmp(text, expected, kept) == 0,
                "rows from %zu differ in %zu bytes", first, sizes[i]);
        free(text);
    }
}

START_TEST(rows_are_the_fields_joined)
{
    hr_poly *poly = NULL;
    hr_result *result = NULL;
    hr_options *options = hr_options_new();
    const char *text = cases[_i].expression;
    ck_assert_int_eq(hr_poly_from_expression(text, strlen(text), &poly, NULL, NULL), HR_OK);
    ck_assert_int_eq(hr_options_set_digits(options, cases[_i].digits), HR_OK);
    ck_assert_int_eq(hr_options_set_time_limit(options, cases[_i].seconds), HR_OK);
    ck_assert_int_eq(hr_factor(poly, options, &result),
                     cases[_i].seconds > 0 ? HR_UNVERIFIED : HR_OK);
    ck_assert_uint_eq(hr_result_digits(result), cases[_i].digits);
    for (int i = 0; i < COUNT(styles); i++) {
        for (size_t first = 0; first < 4; first++) {
            check_range(result, first, 1000, &styles[i]);
            check_range(result, first, 3, &styles[i]);
        }
        check_range(result, 1000, 1, &styles[i]);
    }
    hr_result_free(result);
    hr_options_free(options);
    hr_poly_free(poly);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("rows");
    TCase *tests = tcase_create("rows");
    tcase_add_loop_test(tests, rows_are_the_fields_joined, 0, COUNT(cases));
    suite_add_tcase(suite, tests);
    return suite;
}
