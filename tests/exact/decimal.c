/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Doubles as text, against strtod, MPFR and exact rationals. */
#include "exact/decimal.h"

#include <float.h>

#include "exact/powers.h"
#include "samples.h"

enum { SAMPLES = 6000 };

static size_t significant_digits(const char *text)
{
    const char *first = text + strcspn(text, "123456789");
    const char *last = text + strcspn(text, "e") - 1;
    while (*last == '0' || *last == '.')
        last--;
    const size_t span = (size_t)(last - first) + 1;
    return span - (memchr(first, '.', span) != NULL);
}

/* x rounded to `count` digits and laid out as %.17g would. Tells whether it reads back. */
static bool rounds_back(char text[64], double x, size_t count, mpfr_rnd_t direction)
{
    mpfr_t value;
    mpfr_init2(value, 128);
    mpfr_set_d(value, x, MPFR_RNDN);
    mpfr_snprintf(text, 64, "%.*R*e", (int)count - 1, direction, value);
    mpfr_set_str(value, text, 10, MPFR_RNDN);
    mpfr_snprintf(text, 64, "%.17Rg", value);
    mpfr_clear(value);
    return strtod(text, NULL) == x;
}

static void check_shortest(double x, const char *text)
{
    char other[64];
    const size_t count = significant_digits(text);
    ck_assert_msg(count == 1 || !(rounds_back(other, x, count - 1, MPFR_RNDD) ||
                                  rounds_back(other, x, count - 1, MPFR_RNDU)),
                  "%s is longer than %s", text, other);
    ck_assert(rounds_back(other, x, count, MPFR_RNDN) || rounds_back(other, x, count, MPFR_RNDA));
    ck_assert_str_eq(text, other);
}

static void check_error(double x, const char *text)
{
    mpq_t distance;
    mpq_t bound;
    mpq_inits(distance, bound, NULL);
    hr_test_rational(distance, text);
    mpq_set_d(bound, x);
    mpq_sub(distance, distance, bound);
    mpq_abs(distance, distance);

    const double error = hr_decimal_error(x);
    const double half_gap = fmax(ldexp(1, ilogb(x) - DBL_MANT_DIG), DBL_TRUE_MIN);
    mpq_set_d(bound, error);
    ck_assert_msg(mpq_cmp(distance, bound) <= 0 && error <= half_gap, "%a: %a", x, error);
    ck_assert((error == 0) == (mpq_sgn(distance) == 0));
    ck_assert(error <= mpq_get_d(distance) + half_gap * 1e-12 + 3 * DBL_TRUE_MIN);
    mpq_clears(distance, bound, NULL);
}

static void check_bound(double x)
{
    char text[HR_DOUBLE_TEXT_SIZE];
    char expected[HR_DOUBLE_TEXT_SIZE];
    mpfr_t value;
    mpfr_init2(value, DBL_MANT_DIG);
    mpfr_set_d(value, x, MPFR_RNDN);
    const int length = mpfr_snprintf(expected, sizeof expected, "%.1RUe", value);
    mpfr_clear(value);
    ck_assert_uint_eq(hr_decimal_bound(text, x), (size_t)length);
    ck_assert_str_eq(text, expected);
}

static void check_double(double x)
{
    char text[HR_DOUBLE_TEXT_SIZE];
    const size_t length = hr_decimal_shortest(text, x);
    ck_assert_uint_eq(length, strlen(text));
    check_shortest(x, text);
    check_error(x, text);
    check_bound(fabs(x));
}

static void check_with_neighbours(double x)
{
    check_double(nextafter(x, DBL_TRUE_MIN));
    check_double(x);
    check_double(nextafter(x, DBL_MAX));
}

START_TEST(powers_of_two)
{
    for (int exponent = -1074; exponent < DBL_MAX_EXP; exponent++)
        check_with_neighbours(ldexp(1, exponent));
    check_with_neighbours(DBL_MAX);
}
END_TEST

START_TEST(short_decimals)
{
    uint64_t state = 1;
    char text[32];
    for (int exponent = -323; exponent < 306; exponent++) {
        ck_assert_int_gt(snprintf(text, sizeof text, "1e%d", exponent), 0);
        check_with_neighbours(strtod(text, NULL));
        const int digits = random_between(&state, 2, 120);
        ck_assert_int_gt(snprintf(text, sizeof text, "%de%d", digits, exponent), 0);
        check_with_neighbours(strtod(text, NULL));
    }
}
END_TEST

START_TEST(small_subnormals_and_integers)
{
    for (int n = 1; n < 300; n++) {
        check_double(n * DBL_TRUE_MIN);
        check_double(n);
    }
}
END_TEST

START_TEST(random_doubles)
{
    uint64_t state = 2;
    for (int i = 0; i < SAMPLES; i++) {
        check_double(random_double(&state, -1074, 1023));
        check_double(-random_double(&state, -20, 80));
    }
}
END_TEST

START_TEST(special_values)
{
    static const struct {
        size_t (*write)(char text[HR_DOUBLE_TEXT_SIZE], double x);
        double x;
        const char *text;
    } cases[] = {{hr_decimal_shortest, 0.0, "0"},
                 {hr_decimal_shortest, -0.0, "0"},
                 {hr_decimal_shortest, -INFINITY, "-inf"},
                 {hr_decimal_shortest, NAN, "nan"},
                 {hr_decimal_bound, 0, "0"},
                 {hr_decimal_bound, INFINITY, "inf"},
                 {hr_decimal_bound, NAN, "inf"}};
    char text[HR_DOUBLE_TEXT_SIZE];
    for (int i = 0; i < COUNT(cases); i++) {
        ck_assert_uint_eq(cases[i].write(text, cases[i].x), strlen(cases[i].text));
        ck_assert_str_eq(text, cases[i].text);
    }
    ck_assert(hr_decimal_error(0) == 0 && isinf(hr_decimal_error(NAN)));
}
END_TEST

START_TEST(every_power_of_ten_is_within_its_shortfall)
{
    uint64_t state = 3;
    mpfr_t value;
    mpfr_init2(value, 2000);
    for (int power = -HR_MAX_TABLE_POWER; power <= HR_MAX_TABLE_POWER; power++) {
        const uint64_t n = random_word(&state) >> random_between(&state, 0, 63) | 1;
        const hr_wide product = hr_times_power_of_ten(n, power);
        mpfr_set_si(value, power, MPFR_RNDN);
        mpfr_exp10(value, value, MPFR_RNDU);
        mpfr_mul_ui(value, value, n, MPFR_RNDU);
        mpfr_mul_2si(value, value, -product.exponent - 64, MPFR_RNDU);
        mpfr_sub_ui(value, value, (uint64_t)(product.mantissa >> 64), MPFR_RNDU);
        mpfr_mul_2si(value, value, 64, MPFR_RNDU);
        mpfr_sub_ui(value, value, (uint64_t)product.mantissa, MPFR_RNDU);
        const double shortfall = mpfr_get_d(value, MPFR_RNDZ);
        ck_assert_msg(product.mantissa >> 126 && shortfall >= 0 && shortfall < 2, "10^%d", power);
    }
    mpfr_clear(value);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("decimal");
    TCase *tests = tcase_create("decimal");
    tcase_add_test(tests, powers_of_two);
    tcase_add_test(tests, short_decimals);
    tcase_add_test(tests, small_subnormals_and_integers);
    tcase_add_test(tests, random_doubles);
    tcase_add_test(tests, special_values);
    tcase_add_test(tests, every_power_of_ten_is_within_its_shortfall);
    suite_add_tcase(suite, tests);
    return suite;
}
