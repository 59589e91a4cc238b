/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Conversions of exact numbers, against strtod, MPFR and exact rationals. */
#include <float.h>

#include "samples.h"
#include "support/algebra.h"

enum { SAMPLES = 3000, TEXT_SIZE = 1600 };

static void check_split(const hr_real *x, mpq_srcptr exact)
{
    int64_t exponent = 0;
    const hr_twofold split = hr_real_split(x, &exponent);
    if (mpq_sgn(exact) == 0) {
        ck_assert(split.hi == 0 && split.lo == 0 && exponent == 0);
        return;
    }
    ck_assert(fabs(split.hi) >= 0.5 && fabs(split.hi) <= 1);
    ck_assert(fabs(split.lo) <= 0x1p-53 * fabs(split.hi));
    mpfr_t error;
    mpfr_init2(error, 256);
    mpfr_set_d(error, split.hi, MPFR_RNDN);
    mpfr_add_d(error, error, split.lo, MPFR_RNDN);
    mpfr_mul_2si(error, error, exponent, MPFR_RNDN);
    mpfr_div_q(error, error, exact, MPFR_RNDN);
    mpfr_sub_ui(error, error, 1, MPFR_RNDN);
    ck_assert(fabs(mpfr_get_d(error, MPFR_RNDA)) <= HR_SPLIT_ERROR);
    mpfr_set_prec(error, DBL_MANT_DIG);
    ck_assert(mpfr_set_q(error, exact, MPFR_RNDN) != 0 || split.lo == 0);
    mpfr_clear(error);
}

static void check_mpfr(const hr_real *x, mpq_srcptr exact, mpfr_prec_t precision)
{
    mpfr_t value;
    mpfr_t below;
    mpfr_t above;
    mpfr_inits2(precision, value, below, above, (mpfr_ptr)NULL);
    const bool representable = mpfr_set_q(below, exact, MPFR_RNDD) == 0;
    mpfr_set_q(above, exact, MPFR_RNDU);
    ck_assert(hr_real_to_mpfr(value, x) == representable);
    ck_assert(mpfr_equal_p(value, below) || mpfr_equal_p(value, above));
    mpfr_clears(value, below, above, (mpfr_ptr)NULL);
}

static void check_conversions(const hr_real *x, mpq_srcptr exact)
{
    static const mpfr_prec_t precisions[] = {2, 53, 64, 200, 3000};
    check_split(x, exact);
    for (int i = 0; i < COUNT(precisions); i++)
        check_mpfr(x, exact, precisions[i]);
}

static void check_nearest(const hr_list *list, const char *text, bool zero)
{
    const double expected = strtod(text, NULL);
    const bool out_of_range = isinf(expected) || (expected == 0 && !zero);
    double re = NAN;
    double im = NAN;
    ck_assert(hr_list_get(list, 0, &re, &im) == (out_of_range ? HR_ERANGE : HR_OK));
    ck_assert_msg(re == expected && im == 0, "%.60s gave %a", text, re);
}

static void check_text(const char *text)
{
    hr_list *list = list_of(text);
    mpq_t exact;
    mpq_init(exact);
    hr_test_rational(exact, text);
    assert_value(list->re, text);
    check_conversions(list->re, exact);
    if (strchr(text, '/') == NULL)
        check_nearest(list, text, mpq_sgn(exact) == 0);
    char written[TEXT_SIZE];
    ck_assert_uint_lt(hr_list_format(list, 0, HR_FIELD_RE, written, TEXT_SIZE), TEXT_SIZE);
    assert_value(list->re, written);
    mpq_clear(exact);
    hr_list_free(list);
}

static const char *const boundaries[] = {"0",
                                         "-0.000e5",
                                         "0/7",
                                         "0.5",
                                         "12e3",
                                         "3/4",
                                         "-1/3",
                                         "6/3",
                                         "-32612.513671875",
                                         "9007199254740991",
                                         "9007199254740993",
                                         "9007199254740995",
                                         "4503599627370496.5",
                                         "9999999999999999999",
                                         "18446744073709551616",
                                         "100000000000000000000000000000",
                                         "0.000000000000000000000000000000",
                                         "1.5000000000000000000000000",
                                         "1e22",
                                         "1e23",
                                         "1e27",
                                         "1e28",
                                         "7450580596923828125e-27",
                                         "1e350",
                                         "1e351",
                                         "1e-350",
                                         "1e-351",
                                         "1.7976931348623158e308",
                                         "1.7976931348623159e308",
                                         "2.2250738585072011e-308",
                                         "2.4703282292062327e-324",
                                         "2.4703282292062328e-324",
                                         "-3.1379e-567",
                                         "1e20000",
                                         "-123456789012345678901234567890e-20000"};

START_TEST(boundary_values)
{
    check_text(boundaries[_i]);
}
END_TEST

/* Digits with many zeros among them, which exercises the trimming. */
static char *put_random_digits(char *text, uint64_t *state, int count)
{
    const int zeros = random_between(state, 0, 2) * 9;
    for (int i = 0; i < count; i++) {
        const int digit = random_between(state, -zeros, 9);
        *text++ = (char)('0' + (digit > 0 ? digit : 0));
    }
    return text;
}

START_TEST(random_decimals)
{
    uint64_t state = 4;
    char text[TEXT_SIZE] = "-";
    for (int i = 0; i < SAMPLES; i++) {
        const int longest = i % 4 == 0 ? 40 : 12;
        const int range = i % 3 == 0 ? 400 : 30;
        char *end = put_random_digits(text + 1, &state, random_between(&state, 1, longest));
        *end++ = '.';
        end = put_random_digits(end, &state, random_between(&state, 0, longest));
        ck_assert_int_gt(snprintf(end, 16, "e%d", random_between(&state, -range, range)), 0);
        check_text(text + random_between(&state, 0, 1));
    }
}
END_TEST

START_TEST(random_fractions)
{
    uint64_t state = 5;
    char text[TEXT_SIZE] = "-";
    for (int i = 0; i < SAMPLES / 4; i++) {
        char *end = put_random_digits(text + 1, &state, random_between(&state, 1, 50));
        *end++ = '/';
        end = put_random_digits(end, &state, random_between(&state, 0, i % 2 ? 1 : 50));
        *end++ = (char)('0' + random_between(&state, 1, 9));
        *end = '\0';
        check_text(text + random_between(&state, 0, 1));
    }
}
END_TEST

static void check_in_full(mpfr_srcptr value)
{
    char text[TEXT_SIZE];
    mpfr_snprintf(text, sizeof text, "%.1200Rg", value);
    check_text(text);
}

/* A double in full, the tie below it, and the numbers just either side of that tie. */
static void check_around_tie(double x)
{
    mpfr_t value;
    mpfr_init2(value, 300);
    mpfr_set_d(value, x, MPFR_RNDN);
    check_in_full(value);
    mpfr_add_d(value, value, nextafter(x, 0), MPFR_RNDN);
    mpfr_div_2ui(value, value, 1, MPFR_RNDN);
    mpfr_nextbelow(value);
    for (int i = 0; i < 3; i++) {
        check_in_full(value);
        mpfr_nextabove(value);
    }
    mpfr_clear(value);
}

START_TEST(doubles_and_ties)
{
    uint64_t state = 6;
    check_around_tie(DBL_TRUE_MIN);
    check_around_tie(DBL_MIN);
    check_around_tie(DBL_MAX);
    for (int i = 0; i < SAMPLES / 10; i++) {
        check_around_tie(random_double(&state, -1074, i % 2 ? -1010 : 1023));
        check_around_tie(random_double(&state, -10, 64));
        check_around_tie(ldexp(1, i - 150));
    }
}
END_TEST

START_TEST(binary_and_rational_numbers)
{
    uint64_t state = 7;
    mpq_t exact;
    mpq_init(exact);
    for (int i = 0; i < SAMPLES / 4; i++) {
        const double value = i % 2 ? random_double(&state, -1074, 1023) : -(double)i;
        const int exponent = random_between(&state, 0, 80);
        const hr_real binary = hr_real_from_binary(value, exponent);
        mpq_set_d(exact, value);
        mpq_mul_2exp(exact, exact, (mp_bitcnt_t)exponent);
        check_conversions(&binary, exact);

        hr_real rational;
        ck_assert(hr_real_from_mpq(&rational, exact) == HR_OK);
        check_conversions(&rational, exact);
        hr_real_clear(&rational);
        ck_assert(hr_real_is_zero(&rational));
    }
    mpq_clear(exact);
}
END_TEST

START_TEST(extreme_exponents)
{
    const char *text = _i == 0 ? "1e999999" : "-7e-1000000";
    hr_list *list = list_of(text);
    mpq_t exact;
    mpq_init(exact);
    hr_test_rational(exact, text);
    ck_assert(list->re->kind == HR_REAL_DECIMAL);
    check_conversions(list->re, exact);
    check_nearest(list, text, false);
    mpq_clear(exact);
    hr_list_free(list);
}
END_TEST

/* Every kind of number, with ties between kinds, and neighbours that no double tells apart. */
START_TEST(comparisons_agree_with_rationals)
{
    hr_list *list = hr_test_list(
        "0 0/3 1/2 -1/2 0.5 -0.5 0.7 1/3 -1/3 0.3333333333333333333 0.3333333333333333334 "
        "0.33333333333333333333333333333333333 -0.33333333333333333333333333333333334 "
        "1e-400 -1e-400 2e-400 1e400");
    ck_assert(hr_list_append_array(list, (const double[]){-0.0, 0.5, -0.5, 1.0 / 3}, NULL, 1, 4) ==
              HR_OK);
    mpq_t a, b;
    mpq_inits(a, b, NULL);
    for (size_t pair = 0; pair < list->length * list->length; pair++) {
        const hr_real *x = &list->re[pair / list->length], *y = &list->re[pair % list->length];
        hr_real_to_mpq(a, x);
        hr_real_to_mpq(b, y);
        REQUIRE(hr_real_sign(x) == mpq_sgn(a) &&
                    hr_real_compare(x, y) == hr_compare(mpq_cmp(a, b), 0),
                "pair %zu", pair);
        mpq_abs(a, a);
        mpq_abs(b, b);
        REQUIRE(hr_real_compare_moduli(x, y) == hr_compare(mpq_cmp(a, b), 0), "pair %zu", pair);
    }
    mpq_clears(a, b, NULL);
    hr_list_free(list);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("real");
    TCase *tests = tcase_create("real");
    tcase_add_loop_test(tests, boundary_values, 0, COUNT(boundaries));
    tcase_add_test(tests, random_decimals);
    tcase_add_test(tests, random_fractions);
    tcase_add_test(tests, doubles_and_ties);
    tcase_add_test(tests, binary_and_rational_numbers);
    tcase_add_loop_test(tests, extreme_exponents, 0, 2);
    tcase_add_test(tests, comparisons_agree_with_rationals);
    suite_add_tcase(suite, tests);
    return suite;
}
