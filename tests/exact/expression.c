/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Expressions: known expansions, refusals, and random ones against their values at a point. */
#include <stdlib.h>
#include <string.h>

#include "exact/flint.h"
#include "support/random.h"
#include "support/suite.h"

static hr_poly *expand(const char *text)
{
    hr_poly *poly = NULL;
    const char *cause = NULL;
    const hr_status status = hr_poly_from_expression(text, strlen(text), &poly, NULL, &cause);
    REQUIRE(status == HR_OK, "%.200s: %s", text, cause);
    return poly;
}

static const char *const expansions[][2] = {
    {"x^3 - 2x + 1/3", "1 0 -2 1/3"},
    {"(z-1)^3*(z+2i)", "1 -3+2j 3-6j -1+6j 0-2j"},
    {"-x**2", "-1 0 0"},
    {"(-x)^2 - -1", "1 0 1"},
    {"0.1s + 2e3", "0.1 2000"},
    {"2e - 3 + e^2", "1 2 -3"},
    {"1/2x + 1/3j", "0.5 0+1/3j"},
    {"x/(1+I) + 2^-3", "0.5-0.5j 0.125"},
    {"x^1/2/4", "0.125 0"},
    {"x/i^2", "-1 0"},
    {"2ix(x + 1)", "0+2j 0+2j 0"},
    {"[(t-1)^{2} + 1] t", "1 -2 2 0"},
    {"lambda^(2^2 - 2) - 4.*lambda.^0", "1 0 -4"},
    {"\xCE\xBB \xE2\x88\x92 2\xC3\x97"
     "3",
     "1 -6"},
    {"x^2 # one\r\n - 1 # two", "1 0 -1"},
    {"(x+1)^2 - x^2", "2 1"},
    {"(x-x)^3 (x+1)^9", "0"},
    {"(1+i)^8", "16"},
    {"1e-400x - 1e400", "1e-400 -1e+400"},
    {"x^2 = 2x + 3", "1 -2 -3"},
    {"x**2 == 4;", "1 0 -4"},
    {"x = 3", "1 -3"},
    {"p = 0", "1 0"},
    {"x = x^2 - 1", "-1 1 1"},
    {"x(x) = 4", "1 0 -4"},
    {"y = x^2 - 1", "1 0 -1"},
    {"x := x^2 - 1", "1 0 -1"},
    {"f(x) = 3", "3"},
    {"f(x) = x^2 - 1 = 3", "1 0 -4"},
    {"P_2'(t) =\n3t", "3 0"},
    {"f[x_] := x - 1", "1 -1"},
    {"%12 = x - 1", "1 -1"},
    {"Out[1]= -1 + x", "1 -1"},
    {u8"p\u2081 = 2x\u00B3 \u2212 10\u207B\u00B2\u00B7x\u00B2x\u2070 + 2\u00B9\u2070",
     "2 -0.01 0 1024"},
    {"1//2*x^2 - (3//4 + 2im)x + im", "0.5 -0.75-2j 0+1j"},
    {"m^2 + 2im", "1 0+2j 0"},
    {"1.0 E-7*x^2 + 0.E-38*x - 2.5 E3", "1e-07 0 -2500"},
    {"E^2 + 2.5 E-7", "1 2.5 -7"},
    {"1.5*^-7*x^2 - 2.`20.*^3 x + 1.` + 1``9", "1.5e-07 -2000 2"},
};

/* The denominators are monic, and none of these needs FLINT. */
static const char *const numerators[][2] = {
    {"1 - 5z^-1 + 6z^(-2)", "1 -5 6"},
    {u8"z**-2 - z\u207B\u00B9", "-1 1"},
    {"-100 + 121/(1+r)^2", "-100 -200 21"},
    {"1/x", "1"},
    {"x^3/x", "1 0 0"},
    {"1/x - 1/x", "0"},
    {"1/(1/x) + 1", "1 1"},
    {"(x^2 - 1)/(2x - 2)", "0.5 0.5"},
    {"(x^2 + 1)/(ix - 1)", "0-1j -1"},
    {"x^2/(x - 1) = 1/(x - 1)", "1 1"},
    {"1/(x - 1) + 1/(x^2 - 1)", "1 2"},
    {"1/(1 + r) - (r + 1)^-1 + 1/(3(1+r)^2)", "1/3"},
    {"(x - 1)^200/(x - 1)^199", "1 -1"},
    {"(x^2 - 1)^2/((x - 1)^3 (x + 2))", "1 2 1"},
    {"1/(1 + 1/(1 + 1/x)) - 2", "-1.5 -0.5"},
    {"((x+1)/(x+1) + 2)^-1 + 1/((x+1)/(x+1) + 2)", "2/3"},
    {"(1 + 2z^-1)/(1 - 0.5z^-1)", "1 2"},
    {"x/(x + 1)^6000000", "1 0"},
};

static void assert_expansion(const char *const row[2], bool is_numerator)
{
    hr_poly *poly = expand(row[0]);
    char text[200] = "";
    size_t used = 0;
    for (size_t k = hr_poly_degree(poly) + 1; k-- > 0;) {
        used += hr_list_format(hr_poly_coefficients(poly), k, HR_FIELD_NUMBER, text + used,
                               sizeof text - used);
        text[used++] = k > 0 ? ' ' : '\0';
    }
    ck_assert_str_eq(text, row[1]);
    ck_assert(hr_poly_is_numerator(poly) == is_numerator);
    hr_poly_free(poly);
}

START_TEST(expands_known_expressions)
{
    assert_expansion(expansions[_i], false);
}
END_TEST

START_TEST(finds_known_numerators)
{
    assert_expansion(numerators[_i], true);
}
END_TEST

static const struct {
    const char *text;
    hr_status status;
    size_t offset;
    const char *cause;
} refusals[] = {
    {"", HR_ESYNTAX, 0, "too soon"},
    {"x +", HR_ESYNTAX, 2, "too soon"},
    {"x + * 2", HR_ESYNTAX, 4, "must stand here"},
    {"2(x + 1", HR_ESYNTAX, 1, "not closed"},
    {"(x + 1]", HR_ESYNTAX, 6, "another kind"},
    {"x + 1)", HR_ESYNTAX, 5, "not opened"},
    {"x = 1 = 2", HR_ESYNTAX, 6, "one '='"},
    {"(x = 1)", HR_ESYNTAX, 3, "one '='"},
    {"x^2 =", HR_ESYNTAX, 4, "too soon"},
    {"2p := x", HR_ESYNTAX, 3, "only a name"},
    {"p == x^2", HR_ESYNTAX, 5, "second variable"},
    {"f(x) = t^2", HR_ESYNTAX, 7, "second variable"},
    {"x2 = x + 1", HR_ESYNTAX, 1, "operator is missing"},
    {"I = x^2", HR_ESYNTAX, 0, "a name or a constant"},
    {"Cos[x] = x", HR_ESYNTAX, 0, "functions"},
    {"x; x", HR_ESYNTAX, 1, "semicolon"},
    {"x^2 >= 1", HR_ESYNTAX, 4, "inequality"},
    {"x -> x^2", HR_ESYNTAX, 3, "function's head"},
    {"x - e", HR_ESYNTAX, 4, "Euler"},
    {"1 + x + O(x^2)", HR_ESYNTAX, 8, "series"},
    {"Polynomial([1, 2])", HR_ESYNTAX, 0, "constructor"},
    {"x/1//2", HR_ESYNTAX, 3, "add brackets"},
    {"x // 2", HR_ESYNTAX, 2, "without spaces"},
    {u8"x^2\u00B3", HR_ESYNTAX, 3, "add brackets"},
    {u8"x\u207B", HR_ESYNTAX, 1, "no meaning"},
    {u8"x\u2079\u2079\u2079\u2079\u2079\u2079\u2079\u2079", HR_ELIMIT, 1, "33554432"},
    {"x + 1,5", HR_ESYNTAX, 5, "commas"},
    {"x + y", HR_ESYNTAX, 4, "second variable"},
    {"x2 - 4", HR_ESYNTAX, 1, "operator is missing"},
    {"x - 1.2.3", HR_ESYNTAX, 7, "operator is missing"},
    {"x^2 - 1\nx^2 - 4", HR_ESYNTAX, 8, "new line"},
    {"sqrt(2)", HR_ESYNTAX, 0, "a root has no exact value"},
    {"2pi", HR_ESYNTAX, 1, "pi"},
    {"x - NaN", HR_ENOTFINITE, 4, "finite"},
    {"e^2+2e+1", HR_ESYNTAX, 4, "may be the variable"},
    {"x/2i", HR_ESYNTAX, 3, "add brackets"},
    {"x^2/2x", HR_ESYNTAX, 5, "add brackets"},
    {"x + 2i^2", HR_ESYNTAX, 4, "(2i)^3"},
    {"x^2^3", HR_ESYNTAX, 3, "add brackets"},
    {"1/(x + 1)(x + 2)", HR_ESYNTAX, 9, "add brackets"},
    {"1/(x - x)", HR_ESYNTAX, 2, "by zero"},
    {"1/(0x)", HR_ESYNTAX, 2, "by zero"},
    {"(1/x - 1/x)^-2", HR_ESYNTAX, 12, "by zero"},
    {"1/(x^2)^20000000", HR_ELIMIT, 8, "degree"},
    {"x^20000000 + x^-20000000", HR_ELIMIT, 11, "degree"},
    {"1/(x - x) + 1 + (x + 1)^-6000000", HR_ENOMEM, 14, "memory"},
    {"x/(2 - 2)", HR_ESYNTAX, 2, "by zero"},
    {"x + 0^-1", HR_ESYNTAX, 6, "by zero"},
    {"x^(1/x)", HR_ESYNTAX, 2, "exponent must be a constant"},
    {"x^0.5", HR_ESYNTAX, 2, "whole number"},
    {"2^x", HR_ESYNTAX, 2, "exponent must be a constant"},
    {"x - 1e1000001", HR_ELIMIT, 4, "limit"},
    {"x^33554433", HR_ELIMIT, 2, "33554432"},
    {"x^18446744073709551617", HR_ELIMIT, 2, "33554432"},
    {"(x^65536)^65536", HR_ELIMIT, 10, "degree"},
    {"1 + x^33554432 x", HR_ELIMIT, 4, "degree"},
    {"x - 9^9^9", HR_ESYNTAX, 7, "add brackets"},
    {"x - 9^(9^7)", HR_ELIMIT, 6, "digits"},
    {"(1000x - 1)^1000000 + (", HR_ENOMEM, 12, "memory"},
};

START_TEST(gives_the_place_and_cause)
{
    const char *text = refusals[_i].text, *cause = NULL;
    hr_poly stale, *poly = &stale;
    size_t offset = SIZE_MAX;
    const hr_status status = hr_poly_from_expression(text, strlen(text), &poly, &offset, &cause);
    ck_assert_ptr_null(poly);
    ck_assert_int_eq(status, refusals[_i].status);
    ck_assert_uint_eq(offset, refusals[_i].offset);
    ck_assert_msg(strstr(cause, refusals[_i].cause), "%s: %s", text, cause);
}
END_TEST

START_TEST(nests_up_to_the_limit)
{
    enum { DEEP = HR_MAX_NESTING + 1 };
    char text[2 * DEEP + 1];
    memset(text, '(', DEEP);
    text[DEEP] = 'x';
    memset(text + DEEP + 1, ')', DEEP);
    hr_poly *poly = NULL;
    ck_assert_int_eq(hr_poly_from_expression(text, sizeof text, &poly, NULL, NULL), HR_ELIMIT);
    ck_assert_int_eq(hr_poly_from_expression(NULL, 0, &poly, NULL, NULL), HR_EINVAL);
    ck_assert_int_eq(hr_poly_from_expression(text + 1, sizeof text - 2, &poly, NULL, NULL), HR_OK);
    ck_assert_uint_eq(hr_poly_degree(poly), 1);
    hr_poly_free(poly);
}
END_TEST

static const struct {
    const char *text;
    unsigned long n, stride;
} binomials[] = {{"(x-1)^2000", 2000, 1}, {"(x^1000-1)^300", 300, 1000}, {"x^1e6-1", 1, 1000000}};

START_TEST(obeys_the_binomial_theorem)
{
    const unsigned long n = binomials[_i].n, stride = binomials[_i].stride;
    hr_poly *poly = expand(binomials[_i].text);
    const hr_list *list = hr_poly_coefficients(poly);
    ck_assert(hr_poly_degree(poly) == n * stride && hr_list_is_real(list));
    mpq_t found, wanted;
    mpq_inits(found, wanted, NULL);
    for (unsigned long k = 0; k <= n * stride; k++) {
        if (k % stride) {
            REQUIRE(hr_list_is_zero(list, k), "power %lu", k);
            continue;
        }
        mpz_bin_uiui(mpq_numref(wanted), n, k / stride);
        if ((n - k / stride) % 2)
            mpq_neg(wanted, wanted);
        hr_real_to_mpq(found, &list->re[k]);
        REQUIRE(mpq_equal(found, wanted), "power %lu", k);
    }
    mpq_clears(found, wanted, NULL);
    hr_poly_free(poly);
}
END_TEST

/* ---- Values modulo a prime in which -1 has a square root, so that i is a residue too ---- */

#define PRIME UINT64_C(998244353)
#define UNIT UINT64_C(911660635)

static uint64_t residue_power(uint64_t x, uint64_t n)
{
    uint64_t y = 1;
    for (; n > 0; n /= 2, x = x * x % PRIME)
        y = n % 2 ? y * x % PRIME : y;
    return y;
}

static uint64_t residue_quotient(uint64_t x, uint64_t y)
{
    return x % PRIME * residue_power(y % PRIME, PRIME - 2) % PRIME;
}

static uint64_t residue_of(const hr_real *x)
{
    mpq_t q;
    mpq_init(q);
    hr_real_to_mpq(q, x);
    const uint64_t y =
        residue_quotient(mpz_fdiv_ui(mpq_numref(q), PRIME), mpz_fdiv_ui(mpq_denref(q), PRIME));
    mpq_clear(q);
    return y;
}

typedef struct {
    uint64_t seed, point;
    char text[1 << 16];
    size_t used;
} author;

static void put(author *a, const char *text)
{
    REQUIRE(a->used + strlen(text) < sizeof a->text, "the expression is too long");
    memcpy(a->text + a->used, text, strlen(text) + 1);
    a->used += strlen(text);
}

static uint64_t put_count(author *a, uint64_t count)
{
    char text[24];
    snprintf(text, sizeof text, "%lu", (unsigned long)count);
    put(a, text);
    return count;
}

/* Integers near 2^64 put the packed coefficients on the edges of limbs. */
static uint64_t write_term(author *a)
{
    const uint64_t small = (uint64_t)random_between(&a->seed, 0, 3);
    uint64_t value = put_count(a, random_word(&a->seed) % 4 ? small : UINT64_MAX - small) % PRIME;
    if (random_word(&a->seed) % 4 == 0) {
        put(a, "/");
        value = residue_quotient(value, put_count(a, 1 + random_word(&a->seed) % 12));
    }
    if (random_word(&a->seed) % 4 == 0) {
        put(a, "i");
        value = value * UNIT % PRIME;
    }
    put(a, " x^");
    const uint64_t power = random_word(&a->seed) % 3 * (random_word(&a->seed) % 16 ? 1 : 20);
    return value * residue_power(a->point, put_count(a, power)) % PRIME;
}

static uint64_t write_expression(author *a, int depth)
{
    if (depth == 0)
        return write_term(a);
    put(a, "(");
    uint64_t value = write_expression(a, depth - 1);
    const bool is_sum = depth % 2;
    for (int more = random_between(&a->seed, 0, is_sum ? 4 : 2); more > 0; more--) {
        const bool other = random_word(&a->seed) % 2;
        put(a, is_sum ? (other ? " - " : " + ") : (other ? "*" : ""));
        const uint64_t next = write_expression(a, depth - 1);
        value = (is_sum ? value + (other ? PRIME - next : next) : value * next) % PRIME;
    }
    put(a, ")^");
    return residue_power(value, put_count(a, depth == 1 ? random_word(&a->seed) % 5
                                                        : 1 + random_word(&a->seed) % 4 / 3));
}

static uint64_t value_at(const hr_poly *poly, uint64_t point)
{
    const hr_list *list = hr_poly_coefficients(poly);
    uint64_t value = 0;
    for (size_t k = list->length; k-- > 0;)
        value =
            (value * point + residue_of(&list->re[k]) + UNIT * residue_of(hr_list_im(list, k))) %
            PRIME;
    return value;
}

START_TEST(keeps_the_value_at_a_point)
{
    author *a = hr_test_resize(NULL, 1, sizeof *a);
    a->seed = 7;
    for (int trial = 0; trial < 200; trial++) {
        a->used = 0;
        a->point = random_word(&a->seed) % PRIME;
        const uint64_t wanted = write_expression(a, 1 + trial % 3);
        hr_poly *poly = expand(a->text);
        REQUIRE(value_at(poly, a->point) == wanted, "%.500s", a->text);
        hr_poly_free(poly);
    }
    free(a);
}
END_TEST

/* Writes c/(x - pole)^order in one of several disguises. The pole is re + i im. */
static void write_fraction(author *a, int c, int re, int im, int order)
{
    const int other = random_between(&a->seed, 0, 3);
    char text[200];
    switch (random_between(&a->seed, 0, 4)) {
    case 0:
        snprintf(text, sizeof text, " + %d/(x - %d - %di)^%d", c, re, im, order);
        break;
    case 1:
        snprintf(text, sizeof text, " + %d(-%di + x - %d)^-%d", c, im, re, order);
        break;
    case 2:
        snprintf(text, sizeof text, " + %d(3/(3x - 3(%d + %di)))^%d", c, re, im, order);
        break;
    case 3:
        snprintf(text, sizeof text, " + %d(x^2 - %d)/((x - %d - %di)^%d (x x - %d))", c, other, re,
                 im, order, other);
        break;
    default:
        snprintf(text, sizeof text, " + %dx^-%d/(1 - (%d + %di)/x)^%d", c, order, re, im, order);
    }
    put(a, text);
}

/* In lowest terms, partial fractions have each pole to its highest order in the denominator. */
START_TEST(partial_fractions_come_to_lowest_terms)
{
    author *a = hr_test_resize(NULL, 1, sizeof *a);
    a->seed = 11;
    for (int trial = 0; trial < 100; trial++) {
        a->used = 0;
        a->point = random_word(&a->seed) % PRIME;
        uint64_t value = put_count(a, 1), denominator = 1;
        size_t degree = 0;
        for (int re = trial % 2; re <= 1 + trial % 3; re++) {
            const int im = trial % 4 == 0 ? random_between(&a->seed, 0, 2) : 0;
            const uint64_t base =
                (a->point + 3 * PRIME - (uint64_t)re - (uint64_t)im * UNIT) % PRIME;
            const int highest = random_between(&a->seed, 1, 3);
            for (int order = 1; order <= highest; order++) {
                const int c = random_between(&a->seed, order == highest, 5);
                write_fraction(a, c, re, im, order);
                value += residue_quotient((uint64_t)c, residue_power(base, (uint64_t)order));
                denominator = denominator * base % PRIME;
                degree++;
            }
        }
        hr_poly *poly = expand(a->text);
        REQUIRE(hr_poly_degree(poly) == degree &&
                    value_at(poly, a->point) == value % PRIME * denominator % PRIME,
                "%s", a->text);
        hr_poly_free(poly);
    }
    free(a);
}
END_TEST

/* A product of all the denominators would have the degree 2,001,000 and not fit in memory. */
START_TEST(cash_flows_share_one_denominator)
{
    enum { PERIODS = 2000 };
    author *a = hr_test_resize(NULL, 1, sizeof *a);
    a->used = 0;
    const uint64_t rate = 12345;
    uint64_t value = put_count(a, 7);
    for (uint64_t k = 1; k <= PERIODS; k++) {
        put(a, " + ");
        value = (value * (1 + rate) + put_count(a, k % 10 + 1)) % PRIME;
        put(a, k % 2 ? "/(1+r)^" : "(1 + r)^-");
        put_count(a, k);
    }
    hr_poly *poly = expand(a->text);
    ck_assert_uint_eq(hr_poly_degree(poly), PERIODS);
    ck_assert_uint_eq(value_at(poly, rate), value);
    hr_poly_free(poly);
    free(a);
}
END_TEST

/* The remainder of x^100000 - 1 on division by x - 3 has 158,000 bits. */
START_TEST(a_hard_gcd_needs_flint)
{
    const char text[] = "(x^100000 - 1)/((x - 3)(x + 1))", *cause = NULL;
    hr_poly *poly = NULL;
    const hr_status status = hr_poly_from_expression(text, sizeof text - 1, &poly, NULL, &cause);
    ck_assert_int_eq(status, hr_flint_open() ? HR_OK : HR_EMETHOD);
    ck_assert(poly ? hr_poly_degree(poly) == 99999 : strstr(cause, "FLINT") != NULL);
    hr_poly_free(poly);
}
END_TEST

static bool count_down(const char *stage, double fraction, void *left)
{
    (void)stage;
    (void)fraction;
    return --*(int *)left > 0;
}

START_TEST(an_expansion_can_be_stopped_at_every_step)
{
    const char text[] = "(x + 1/3)^20 (x - 2^-3) (x + 1)/(1 + x) + 0/x";
    hr_options *options = hr_options_new();
    hr_poly *poly = NULL;
    int left = 0, steps = 0;
    ck_assert_int_eq(hr_options_set_progress(options, count_down, &left), HR_OK);
    for (hr_status status = HR_ECANCELLED; status != HR_OK;) {
        ck_assert(status == HR_ECANCELLED && !poly && left == 0);
        left = ++steps;
        status = hr_expand(text, sizeof text - 1, options, &poly, NULL, NULL);
    }
    ck_assert_int_gt(steps, 10);
    ck_assert_uint_eq(hr_poly_degree(poly), 21);
    hr_poly_free(poly);

    ck_assert_int_eq(hr_options_set_progress(options, NULL, NULL), HR_OK);
    ck_assert_int_eq(hr_options_set_time_limit(options, 1e-300), HR_OK);
    ck_assert_int_eq(hr_expand(text, sizeof text - 1, options, &poly, NULL, NULL), HR_ETIMEOUT);
    ck_assert_ptr_null(poly);
    hr_options_free(options);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("expression");
    TCase *tests = tcase_create("expression");
    tcase_add_loop_test(tests, expands_known_expressions, 0, COUNT(expansions));
    tcase_add_loop_test(tests, finds_known_numerators, 0, COUNT(numerators));
    tcase_add_loop_test(tests, gives_the_place_and_cause, 0, COUNT(refusals));
    tcase_add_test(tests, nests_up_to_the_limit);
    tcase_add_loop_test(tests, obeys_the_binomial_theorem, 0, COUNT(binomials));
    tcase_add_test(tests, keeps_the_value_at_a_point);
    tcase_add_test(tests, partial_fractions_come_to_lowest_terms);
    tcase_add_test(tests, cash_flows_share_one_denominator);
    tcase_add_test(tests, a_hard_gcd_needs_flint);
    tcase_add_test(tests, an_expansion_can_be_stopped_at_every_step);
    suite_add_tcase(suite, tests);
    return suite;
}
