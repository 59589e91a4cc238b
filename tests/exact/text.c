/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a list reads, what it refuses and what it writes. */
#include "exact/text.h"
#include "samples.h"

static const struct {
    const char *text, *re, *im, *written;
} accepted[] = {
    {"+12", "12", "0", "12"},
    {"-0", "0", "0", "0"},
    {".5", "1/2", "0", "0.5"},
    {"005.", "5", "0", "5"},
    {"-0.10", "-1/10", "0", "-0.1"},
    {"1.5D+2", "150", "0", "150"},
    {"1d-4", "1/10000", "0", "0.0001"},
    {"1E-0000000000000000000000005", "1/100000", "0", "1e-05"},
    {"6.02e23", "602e21", "0", "6.02e+23"},
    {"-31379e-571", "-3.1379e-567", "0", "-3.1379e-567"},
    {"-2/06", "-1/3", "0", "-1/3"},
    {"1+2j", "1", "2", "1+2j"},
    {"2j", "0", "2", "0+2j"},
    {"-i", "0", "-1", "0-1j"},
    {"I", "0", "1", "0+1j"},
    {"1.5+J", "3/2", "1", "1.5+1j"},
    {"3-0/5j", "3", "0", "3"},
    {"1/3-2/7i", "1/3", "-2/7", "1/3-2/7j"},
    {"1//3-2//7*I", "1/3", "-2/7", "1/3-2/7j"},
    {"2.5 E-1+0.E-38*I", "1/4", "0", "0.25"},
    {"1.5`20.*^2-2``3*^-1*I", "150", "-1/5", "150-0.2j"},
    {"1.`", "1", "0", "1"},
    {"1e-3+4e+2J", "1/1000", "400", "0.001+400j"},
    {"123456789012345678901234567890123456789012345678901234567000",
     "123456789012345678901234567890123456789012345678901234567e3", "0",
     "123456789012345678901234567890123456789012345678901234567000"},
};

static void assert_written(const hr_list *list, hr_field field, const char *expected)
{
    char text[100];
    ck_assert_uint_eq(hr_list_format(list, 0, field, text, sizeof text), strlen(expected));
    ck_assert_str_eq(text, expected);
}

START_TEST(reads_and_writes_each_form)
{
    hr_list *list = list_of(accepted[_i].text);
    assert_value(list->re, accepted[_i].re);
    assert_value(hr_list_im(list, 0), accepted[_i].im);
    ck_assert(hr_list_is_real(list) == (strcmp(accepted[_i].im, "0") == 0));
    assert_written(list, HR_FIELD_NUMBER, accepted[_i].written);
    hr_list_free(list);
}
END_TEST

static const struct {
    hr_status status;
    const char *texts; /* each is ended by a bar */
} refused[] = {
    {HR_ESYNTAX, "|+|.|-.|e5|1e|1e+|1.2.3|1,5| 1|1 |--1|0x10|1/|/2|1/0|0/00|1/-2|1.5/2|1/2.5|"
                 "1/2e3|1/2/3|1+2|1+|1+-2j|2j+1|1j2|ii|1+2jj|1.5.5j|in|infinit|nano|.nan|1nan|"
                 "1///2|1*|*i|1+*i|1**i|2*3|1*^|1 E5|1. e5|1. E|1```|1`.5|"
                 "1234567:|123456:78|1234 5678|123\xb4"
                 "5678|1234567\xff|"},
    {HR_ENOTFINITE, "nan|-NaN|inf|+INF|Infinity|infi|-infinityj|1+nanj|inf+2j|1/3-Infi|"},
    {HR_ELIMIT, "1e1000001|1e-1000001|1e18446744073709551617|1/3+1e9999999j|"},
};

START_TEST(refuses_bad_text_and_keeps_the_list)
{
    hr_list *list = list_of("7");
    for (const char *text = refused[_i].texts; *text != '\0'; text = strchr(text, '|') + 1) {
        const size_t length = strcspn(text, "|");
        ck_assert_msg(hr_list_append_text(list, text, length) == refused[_i].status, "%s", text);
    }
    ck_assert(hr_list_length(list) == 1 && hr_list_is_real(list));
    hr_list_free(list);
}
END_TEST

START_TEST(reads_separate_parts)
{
    hr_list *list = hr_list_new();
    ck_assert(hr_list_append_parts(list, "1", 1, "2j", 2) == HR_ESYNTAX);
    ck_assert(hr_list_append_parts(list, "i", 1, "2", 1) == HR_ESYNTAX);
    ck_assert(hr_list_append_parts(list, "1/3", 3, "nan", 3) == HR_ENOTFINITE);
    ck_assert(hr_list_append_parts(list, "1/37", 3, "-2.55", 4) == HR_OK);
    assert_written(list, HR_FIELD_RE, "1/3");
    assert_written(list, HR_FIELD_IM, "-2.5");
    assert_written(list, HR_FIELD_RADIUS, "");
    hr_list_free(list);
}
END_TEST

START_TEST(keeps_the_longest_number)
{
    const size_t length = HR_MAX_NUMBER_LENGTH;
    char *text = malloc(length + 1);
    hr_list *list = hr_list_new();
    ck_assert_ptr_nonnull(text);
    memset(text, '7', length + 1);
    ck_assert(hr_list_append_text(list, text, length + 1) == HR_ELIMIT);
    ck_assert(hr_list_append_parts(list, "1", 1, text, length + 1) == HR_ELIMIT);
    ck_assert(hr_list_append_text(list, text + 1, length) == HR_OK);
    memset(text, 0, length);
    ck_assert_uint_eq(hr_list_format(list, 0, HR_FIELD_NUMBER, text, length + 1), length);
    ck_assert_uint_eq(strspn(text, "7"), length);
    hr_list_free(list);
    free(text);
}
END_TEST

START_TEST(writes_only_exponents_that_it_reads)
{
    hr_list *list = list_of("123e1000000+0.05e-1000000j");
    assert_written(list, HR_FIELD_NUMBER, "123e+1000000+0.05e-1000000j");
    hr_list_free(list);
}
END_TEST

static const struct {
    double value;
    int32_t exponent;
    const char *written;
} binaries[] = {
    {0.1, 0, "0.1"},
    {-0.0, 9, "0"},
    {-0.1, 1, "-0.2"},
    {1, -1074, "5e-324"},
    {3, -1075, "7.4109846876186982e-324"},
    {1, 1024, "1.7976931348623159e+308"},
    {-1, -2000, "-8.7098098162172167e-603"},
};

START_TEST(writes_binary_values)
{
    hr_list *list = hr_list_new();
    const hr_real x = hr_real_from_binary(binaries[_i].value, binaries[_i].exponent);
    ck_assert(hr_list_push(list, x, hr_real_from_binary(0, 0)) == HR_OK);
    assert_written(list, HR_FIELD_NUMBER, binaries[_i].written);
    hr_list_free(list);
}
END_TEST

START_TEST(truncates_as_snprintf_does)
{
    const char *whole = "-1200+1.5e-30j";
    const size_t length = strlen(whole);
    hr_list *list = list_of(whole);
    ck_assert_uint_eq(hr_list_format(list, 0, HR_FIELD_NUMBER, NULL, 0), length);
    for (size_t size = 0; size <= length + 2; size++) {
        char texts[3][24];
        memset(texts, '#', sizeof texts);
        ck_assert_int_eq(snprintf(texts[0], size, "%s", whole), (int)length);
        ck_assert_uint_eq(hr_list_format(list, 0, HR_FIELD_NUMBER, texts[1], size), length);
        ck_assert_uint_eq(hr_text_copy(texts[2], size, whole, length), length);
        ck_assert(memcmp(texts[0], texts[1], sizeof texts[0]) == 0);
        ck_assert(memcmp(texts[0], texts[2], sizeof texts[0]) == 0);
    }
    hr_list_free(list);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("text");
    TCase *tests = tcase_create("text");
    tcase_add_loop_test(tests, reads_and_writes_each_form, 0, COUNT(accepted));
    tcase_add_loop_test(tests, refuses_bad_text_and_keeps_the_list, 0, COUNT(refused));
    tcase_add_test(tests, reads_separate_parts);
    tcase_add_test(tests, keeps_the_longest_number);
    tcase_add_test(tests, writes_only_exponents_that_it_reads);
    tcase_add_loop_test(tests, writes_binary_values, 0, COUNT(binaries));
    tcase_add_test(tests, truncates_as_snprintf_does);
    suite_add_tcase(suite, tests);
    return suite;
}
