/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Values, derivatives and Taylor coefficients, against Horner's rule in 600 digits. */
#include "support/algebra.h"
#include "support/random.h"
#include "support/suite.h"

/* The reference's own rounding stays below this share of a value, in bits. */
#define REFERENCE_BITS 1500

/* Fails unless each bound holds, and returns the fewest bits that one proves. Clears p. */
static double judge(hr_values *values, hr_test_vector p, hr_test_vector points, size_t orders)
{
    const hr_test_vector found = hr_test_written(hr_values_list(values));
    const hr_test_vector bounds = hr_test_written(hr_values_bounds(values));
    const hr_test_vector truth = hr_test_zeros(1);
    ck_assert(found.len == points.len * orders && bounds.len == found.len);
    double fewest = INFINITY;
    for (size_t k = 0; k < orders; k++, hr_test_differentiate(&p)) {
        for (size_t j = 0; j < points.len; j++) {
            hr_test_horner(truth.at[0], p, points.at[j]);
            const double size = hr_test_gap(truth.at[0], NULL);
            const double error = hr_test_gap(truth.at[0], found.at[j * orders + k]);
            const double bound = hr_test_gap(bounds.at[j * orders + k], NULL);
            REQUIRE(error <= hr_max(bound, size - REFERENCE_BITS),
                    "order %zu at point %zu errs by 2^%g, past 2^%g", k, j, error, bound);
            if (isfinite(bound))
                fewest = hr_min(fewest, size - bound);
        }
    }
    hr_test_clear_vector(truth);
    hr_test_clear_vector(bounds);
    hr_test_clear_vector(found);
    hr_test_clear_vector(points);
    hr_test_clear_vector(p);
    hr_values_free(values);
    return fewest;
}

static double bits_at(const hr_poly *poly, const hr_list *points, size_t derivatives,
                      const hr_options *options)
{
    hr_values *values = NULL;
    ck_assert_int_eq(hr_eval(poly, points, derivatives, options, &values), HR_OK);
    return judge(values, hr_test_values(hr_poly_coefficients(poly)), hr_test_values(points),
                 derivatives + 1);
}

static const struct {
    const char *poly, *points;
    size_t derivatives, digits;
    const char *values;
} known[] = {
    {"1 -6 11 -6", "4 1", 4, 0, "6 11 12 6 0 0 2 -6 6 0"},
    {"1 0 1", "i 1+i 0", 1, 0, "0 0+2j 1+2j 2+2j 1 0"},
    {"1 -0.3 0.02", "0.1 0.2 1/2", 0, 0, "0 0 0.12"},
    {"3 -1", "1/3 1/9", 0, 25, "0 -0.6666666666666666666666667"},
    {"1 0 0", "1e400 1e-400", 1, 5, "1e+800 2e+400 1e-800 2e-400"},
    {"1 -2 1", "1.00000000000000000000000000000000000000000000000001", 0, 0, "1e-100"},
    {"1 0 0 0", "2e900000", 0, 30, "8e+2700000"},
    {"0", "2", 1, 0, "0 0"},
    {"7", "0 2", 1, 0, "7 0 7 0"},
    {"1 2", "", 1, 0, ""},
};

START_TEST(gives_known_values)
{
    hr_poly *poly = hr_test_parse(known[_i].poly);
    hr_list *points = hr_test_list(known[_i].points);
    hr_values *values = NULL;
    ck_assert_int_eq(hr_eval(poly, points, known[_i].derivatives,
                             hr_test_options(HR_SCHEME_AUTO, known[_i].digits), &values),
                     HR_OK);
    ck_assert_str_eq(hr_test_list_text(hr_values_list(values)), known[_i].values);
    ck_assert_uint_eq(hr_list_length(hr_values_points(values)), hr_list_length(points));
    hr_values_free(values);
    hr_list_free(points);
    hr_poly_free(poly);
}
END_TEST

/* A decimal of 19 digits, times 10^tens. */
static void append_decimal(hr_list *list, uint64_t *seed, int tens, bool real)
{
    char re[40], im[40];
    const int across = snprintf(re, sizeof re, "%.19fe%d", random_signed(seed), tens);
    const int up = snprintf(im, sizeof im, "%.19fe%d", real ? 0 : random_signed(seed), tens);
    REQUIRE(hr_list_append_parts(list, re, (size_t)across, im, (size_t)up) == HR_OK, "%s", re);
}

/* Coefficients that are graded by `slope` digits a power, some of them 0. */
static hr_poly *graded_poly(uint64_t *seed, int degree, int slope, bool real)
{
    hr_list *list = hr_list_new();
    const int zeros = random_between(seed, 0, 2), gaps = random_between(seed, 0, 2);
    for (int k = 0; k <= degree; k++) {
        if (k < degree && (k < zeros || random_between(seed, 0, 2) < gaps))
            REQUIRE(hr_list_append(list, 0, 0) == HR_OK, "no memory");
        else
            append_decimal(list, seed, slope * k + random_between(seed, -2, 2), real);
    }
    hr_poly *poly = NULL;
    ck_assert_int_eq(hr_poly_from_list(list, HR_ORDER_ASCENDING, &poly), HR_OK);
    return poly;
}

/* Every fourth has work enough for the kernels. */
START_TEST(bounds_hold_by_every_scheme)
{
    static const int slopes[] = {0, 0, 1, -3, 400};
    uint64_t seed = (uint64_t)_i;
    const bool large = _i % 4 == 0;
    const int slope = slopes[_i % COUNT(slopes)];
    hr_poly *poly = graded_poly(&seed, random_between(&seed, 1, 40), slope, _i % 3 > 0);
    hr_list *points = hr_list_new();
    for (int j = 0; j < (large ? 1100 : 12); j++)
        append_decimal(points, &seed, j % 6 ? -slope : random_between(&seed, -500, 500),
                       j % 5 == 0);
    ck_assert_double_ge(bits_at(poly, points, 3, NULL), 49);
    if (!large) {
        ck_assert_double_ge(bits_at(poly, points, 3, hr_test_options(HR_SCHEME_AUTO, 60)), 194);
        ck_assert_double_ge(bits_at(poly, points, 3, hr_test_options(HR_SCHEME_FORWARD, 0)), 30);
        ck_assert_double_ge(bits_at(poly, points, 3, hr_test_options(HR_SCHEME_BACKWARD, 0)), 30);
    }
    hr_list_free(points);
    hr_poly_free(poly);
}
END_TEST

/* At a printed root all of a double's digits cancel. */
START_TEST(resolves_values_at_roots)
{
    hr_poly *poly = hr_test_generate(_i ? HR_FAMILY_COMPLEX_GAUSSIAN : HR_FAMILY_GAUSSIAN, 260, 1);
    hr_list *roots = hr_test_printed_roots(poly);
    ck_assert_double_ge(bits_at(poly, roots, 1, NULL), 49);
    hr_list_free(roots);
    hr_poly_free(poly);
}
END_TEST

/* 1 + z + ... + z^N is 2^(N + 1) - 1 at 2. */
START_TEST(degree_one_million_does_not_overflow)
{
    enum { DEGREE = 1000000 };
    hr_list *ones = hr_list_new(), *two = hr_test_list("2");
    for (size_t k = 0; k <= DEGREE; k++)
        REQUIRE(hr_list_append(ones, 1, 0) == HR_OK, "no memory");
    hr_poly *poly = NULL;
    ck_assert_int_eq(hr_poly_from_list(ones, HR_ORDER_ASCENDING, &poly), HR_OK);
    hr_values *values = NULL;
    ck_assert_int_eq(hr_eval(poly, two, 0, hr_test_options((hr_scheme)_i, 0), &values), HR_OK);
    const hr_test_vector sum = hr_test_zeros(1);
    mpfr_set_ui_2exp(mpc_realref(sum.at[0]), 1, DEGREE + 1, MPFR_RNDN);
    ck_assert_double_ge(judge(values, sum, hr_test_values(two), 1), _i == HR_SCHEME_AUTO ? 49 : 30);
    hr_list_free(two);
    hr_poly_free(poly);
}
END_TEST

/* So much work that plain doubles go first. The terms z^k / 10 are a geometric series. */
START_TEST(bounds_hold_at_many_points)
{
    enum { SQUARINGS = 17, LEN = 1 << SQUARINGS, POINTS = 600 };
    uint64_t seed = 9;
    hr_list *tenth = hr_test_list("0.1"), *tenths = hr_list_new(), *points = hr_list_new();
    while (tenths->length < LEN)
        REQUIRE(hr_list_append_item(tenths, tenth, 0) == HR_OK, "no memory");
    for (int j = 0; j < POINTS; j++) {
        const double modulus = exp(j * random_signed(&seed) / LEN);
        const double complex z =
            j % 3 ? random_direction(&seed) * modulus : hr_cis(2 * HR_PI * (j + 1) / LEN);
        char text[60];
        const int length = snprintf(text, sizeof text, "%.18f%+.18fj", creal(z), cimag(z));
        REQUIRE(hr_list_append_text(points, text, (size_t)length) == HR_OK, "%s", text);
    }
    hr_poly *poly = NULL;
    hr_values *values = NULL;
    ck_assert_int_eq(hr_poly_from_list(tenths, HR_ORDER_ASCENDING, &poly), HR_OK);
    ck_assert_int_eq(hr_eval(poly, points, 0, NULL, &values), HR_OK);
    const hr_test_vector z = hr_test_values(points), sum = hr_test_values(points);
    const hr_test_vector found = hr_test_written(hr_values_list(values));
    for (size_t j = 0; j < POINTS; j++) {
        for (int step = 0; step < SQUARINGS; step++)
            mpc_sqr(sum.at[j], sum.at[j], MPC_RNDNN);
        mpc_sub_ui(sum.at[j], sum.at[j], 1, MPC_RNDNN);
        mpc_sub_ui(z.at[j], z.at[j], 1, MPC_RNDNN);
        mpc_div(sum.at[j], sum.at[j], z.at[j], MPC_RNDNN);
        mpc_div_ui(sum.at[j], sum.at[j], 10, MPC_RNDNN);
        const double bound = hr_scaled_log2(hr_list_scaled(hr_values_bounds(values), j));
        REQUIRE(hr_test_gap(sum.at[j], found.at[j]) <= bound, "point %zu is outside", j);
        REQUIRE(bound < hr_test_gap(sum.at[j], NULL) - 3, "point %zu has no digit", j);
    }
    hr_test_clear_vector(found);
    hr_test_clear_vector(sum);
    hr_test_clear_vector(z);
    hr_values_free(values);
    hr_poly_free(poly);
    hr_list_free(points);
    hr_list_free(tenth);
}
END_TEST

static const struct {
    size_t degree, count;
    const char *radius;
    size_t digits;
    double bits;
} circles[] = {
    {9, 12, "1", 0, 51},      {9, 7, "0.3", 40, 127},    {40, 1024, "1", 0, 32},
    {30, 1009, "1.1", 0, 32}, {900, 60, "0.999", 0, 32}, {900, 61, "1e30", 0, 32},
};

START_TEST(bounds_hold_on_a_circle)
{
    const size_t count = circles[_i].count;
    hr_poly *poly = hr_test_generate(_i % 2 ? HR_FAMILY_COMPLEX_GAUSSIAN : HR_FAMILY_GAUSSIAN,
                                     circles[_i].degree, 2);
    hr_list *radius = hr_test_list(circles[_i].radius);
    hr_values *values = NULL;
    ck_assert_int_eq(hr_eval_circle(poly, count, radius, 0, 2,
                                    hr_test_options(HR_SCHEME_AUTO, circles[_i].digits), &values),
                     HR_OK);
    const hr_test_vector r = hr_test_values(radius), points = hr_test_zeros(count);
    const hr_test_vector listed = hr_test_written(hr_values_points(values));
    for (size_t j = 0; j < count; j++) {
        mpc_rootofunity(points.at[j], count, j, MPC_RNDNN);
        mpc_mul(points.at[j], points.at[j], r.at[0], MPC_RNDNN);
        REQUIRE(hr_test_gap(points.at[j], listed.at[j]) < hr_test_gap(r.at[0], NULL) - 50, "%zu",
                j);
    }
    ck_assert_double_ge(judge(values, hr_test_values(hr_poly_coefficients(poly)), points, 3),
                        circles[_i].bits);
    hr_test_clear_vector(listed);
    hr_test_clear_vector(r);
    hr_list_free(radius);
    hr_poly_free(poly);
}
END_TEST

START_TEST(proves_zeros_on_a_circle)
{
    hr_poly *poly = hr_test_parse("1 1 1");
    hr_values *values = NULL;
    ck_assert_int_eq(hr_eval_circle(poly, 3, NULL, 0, 0, NULL, &values), HR_OK);
    ck_assert_str_eq(hr_test_list_text(hr_values_list(values)), "3 0 0");
    hr_values_free(values);
    hr_poly_free(poly);
}
END_TEST

/* (z - 1)^60 is far below the FFT's error on most of the circle. */
START_TEST(mends_what_the_fft_cannot_resolve)
{
    enum { POINTS = 1500 };
    hr_list *ones = hr_list_new();
    while (ones->length < 60)
        REQUIRE(hr_list_append(ones, 1, 0) == HR_OK, "no memory");
    hr_poly *poly = NULL;
    ck_assert_int_eq(hr_unfactor(ones, NULL, 0, hr_test_options(HR_SCHEME_AUTO, 30), &poly), HR_OK);
    hr_values *values = NULL;
    ck_assert_int_eq(hr_eval_circle(poly, POINTS, NULL, 0, 0, NULL, &values), HR_OK);
    ck_assert(hr_list_is_zero(hr_values_list(values), 0));
    for (size_t j = 1; j < POINTS; j++) {
        const double height = hr_scaled_log2(hr_list_scaled(hr_values_list(values), j));
        REQUIRE(fabs(height - 60 * log2(2 * sin(HR_PI * (double)j / POINTS))) < 1e-5, "%zu", j);
    }
    hr_values_free(values);
    hr_poly_free(poly);
    hr_list_free(ones);
}
END_TEST

START_TEST(bounds_zeros_too_dear_to_prove)
{
    hr_poly *poly = hr_test_generate(HR_FAMILY_UNITY, 200, 0);
    hr_values *values = NULL;
    ck_assert_int_eq(hr_eval_circle(poly, 200, NULL, 0, 0, NULL, &values), HR_OK);
    for (size_t j = 0; j < 200; j++) {
        ck_assert(hr_list_is_zero(hr_values_list(values), j));
        ck_assert_double_lt(hr_scaled_log2(hr_list_scaled(hr_values_bounds(values), j)), -4000);
    }
    hr_values_free(values);
    hr_poly_free(poly);
}
END_TEST

START_TEST(writes_a_vast_bound_briefly)
{
    hr_poly *poly = hr_test_parse("1/3 0 0 0");
    hr_list *z = hr_test_list("1e900000");
    hr_values *values = NULL;
    ck_assert_int_eq(hr_eval(poly, z, 0, NULL, &values), HR_OK);
    ck_assert_ptr_nonnull(strstr(hr_test_list_text(hr_values_bounds(values)), "e+269998"));
    hr_values_free(values);
    hr_list_free(z);
    hr_poly_free(poly);
}
END_TEST

START_TEST(bounds_hold_from_roots)
{
    uint64_t seed = (uint64_t)_i;
    hr_list *roots = hr_list_new(), *points = hr_test_list("0 1e500"),
            *lead = hr_test_list("1 2-i");
    for (int i = 0; i < (_i == 0 ? 200 : 10 * _i); i++)
        append_decimal(roots, &seed, 0, _i == 1);
    for (int j = 0; j < (_i == 0 ? 200 : 5); j++)
        append_decimal(points, &seed, 0, j == 0);
    hr_values *values = NULL;
    ck_assert_int_eq(hr_eval_roots(roots, lead, 1, points, 2,
                                   hr_test_options(HR_SCHEME_AUTO, _i == 2 ? 50 : 0), &values),
                     HR_OK);
    const hr_test_vector p = hr_test_expand(roots), scale = hr_test_values(lead);
    for (size_t k = 0; k < p.len; k++)
        mpc_mul(p.at[k], p.at[k], scale.at[1], MPC_RNDNN);
    const double bits[] = {30, 51, 160};
    ck_assert_double_ge(judge(values, p, hr_test_values(points), 3), bits[_i]);
    hr_test_clear_vector(scale);
    hr_list_free(lead);
    hr_list_free(points);
    hr_list_free(roots);
}
END_TEST

static const struct {
    const char *poly, *z;
    size_t digits;
    const char *shifted;
} shifts[] = {
    {"1 -6 11 -6", "2", 0, "1 0 -1 0"},
    {"1 -0.3 0.03 -0.001", "0.1", 0, "1 0 0 0"},
    {"1 0 1", "i", 0, "1 0+2j 0"},
    {"1 0 0", "1/3", 20, "1 0.66666666666666666667 0.11111111111111111111"},
    {"1 0 0", "1e-400", 3, "1 2e-400 1e-800"},
    {"2 3 0", "0", 0, "2 3 0"},
    {"0", "5", 0, "0"},
};

START_TEST(gives_known_shifts)
{
    hr_poly *poly = hr_test_parse(shifts[_i].poly), *shifted = NULL;
    hr_list *z = hr_test_list(shifts[_i].z);
    ck_assert_int_eq(
        hr_taylor(poly, z, 0, hr_test_options(HR_SCHEME_AUTO, shifts[_i].digits), &shifted), HR_OK);
    ck_assert_str_eq(hr_test_poly_text(shifted), shifts[_i].shifted);
    hr_poly_free(shifted);
    hr_list_free(z);
    hr_poly_free(poly);
}
END_TEST

START_TEST(every_taylor_coefficient_is_right)
{
    hr_poly *poly = hr_test_generate(_i ? HR_FAMILY_COMPLEX_GAUSSIAN : HR_FAMILY_CHEBYSHEV, 150, 3);
    hr_list *point = hr_test_list(_i ? "0.6-0.7j" : "0.9");
    hr_poly *shifted = NULL;
    ck_assert_int_eq(hr_taylor(poly, point, 0, NULL, &shifted), HR_OK);
    hr_test_vector p = hr_test_values(hr_poly_coefficients(poly));
    const hr_test_vector z = hr_test_values(point), truth = hr_test_zeros(p.len);
    for (size_t k = 0; k < truth.len; k++) {
        hr_test_horner(truth.at[k], p, z.at[0]);
        hr_test_differentiate(&p);
        for (size_t i = 0; i < p.len; i++)
            mpc_div_ui(p.at[i], p.at[i], k + 1, MPC_RNDNN);
    }
    ck_assert_double_le(hr_test_worst_error(shifted, truth), 3 * HR_UNIT);
    hr_test_clear_vector(truth);
    hr_test_clear_vector(z);
    hr_test_clear_vector(p);
    hr_poly_free(shifted);
    hr_list_free(point);
    hr_poly_free(poly);
}
END_TEST

/* (z - 1/2) z^N at 1/2 is w (w + 1/2)^N, whose constant only MPFR can settle. */
START_TEST(shifts_at_high_degree)
{
    enum { N = 2500 };
    static double a[N + 2] = {[N] = -0.5, [N + 1] = 1};
    hr_poly *poly = NULL, *shifted = NULL;
    hr_list *half = hr_test_list("1/2");
    ck_assert_int_eq(hr_poly_from_real(a, N + 2, &poly), HR_OK);
    ck_assert_int_eq(hr_taylor(poly, half, 0, NULL, &shifted), HR_OK);
    const hr_test_vector truth = hr_test_zeros(N + 2);
    mpc_set_ui(truth.at[N + 1], 1, MPC_RNDNN);
    for (size_t k = N; k > 0; k--) {
        mpc_mul_ui(truth.at[k], truth.at[k + 1], k, MPC_RNDNN);
        mpc_div_ui(truth.at[k], truth.at[k], 2 * (N + 1 - k), MPC_RNDNN);
    }
    ck_assert_double_le(hr_test_worst_error(shifted, truth), N * HR_UNIT);
    hr_test_clear_vector(truth);
    hr_list_free(half);
    hr_poly_free(shifted);
    hr_poly_free(poly);
}
END_TEST

START_TEST(refuses_what_it_cannot_do)
{
    hr_poly *poly = hr_test_parse("1 2 3"), *shifted = NULL;
    hr_list *z = hr_test_list("0 -1 i");
    hr_values *values = NULL;
    ck_assert_int_eq(hr_eval(NULL, z, 0, NULL, &values), HR_EINVAL);
    ck_assert_int_eq(hr_eval(poly, z, SIZE_MAX, NULL, &values), HR_ELIMIT);
    ck_assert_int_eq(hr_eval(poly, z, 0, hr_test_options(HR_SCHEME_LEJA, 0), &values), HR_EMETHOD);
    ck_assert_int_eq(hr_eval(poly, z, 0, hr_test_options(HR_SCHEME_BACKWARD, 0), &values),
                     HR_EMETHOD);
    ck_assert_int_eq(hr_eval(poly, z, 0, hr_test_cancelling(), &values), HR_ECANCELLED);
    ck_assert_int_eq(hr_eval(poly, z, 0, hr_test_expired(), &values), HR_ETIMEOUT);
    for (size_t index = 0; index < 4; index++)
        ck_assert_int_eq(hr_eval_circle(poly, 4, z, index, 0, NULL, &values), HR_EINVAL);
    ck_assert_int_eq(hr_eval_circle(poly, 0, NULL, 0, 0, NULL, &values), HR_EINVAL);
    ck_assert_int_eq(hr_eval_circle(poly, SIZE_MAX, NULL, 0, 0, NULL, &values), HR_ELIMIT);
    ck_assert_int_eq(hr_eval_roots(z, z, 3, z, 0, NULL, &values), HR_EINVAL);
    ck_assert_int_eq(hr_taylor(poly, z, 3, NULL, &shifted), HR_EINVAL);
    ck_assert(!values && !shifted);
    hr_list_free(z);
    hr_poly_free(poly);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("eval");
    TCase *tests = tcase_create("eval");
    tcase_add_loop_test(tests, gives_known_values, 0, COUNT(known));
    tcase_add_loop_test(tests, bounds_hold_by_every_scheme, 0, 20);
    tcase_add_loop_test(tests, resolves_values_at_roots, 0, 2);
    tcase_add_loop_test(tests, degree_one_million_does_not_overflow, 0, HR_SCHEME_BACKWARD + 1);
    tcase_add_test(tests, bounds_hold_at_many_points);
    tcase_add_loop_test(tests, bounds_hold_on_a_circle, 0, COUNT(circles));
    tcase_add_test(tests, proves_zeros_on_a_circle);
    tcase_add_test(tests, mends_what_the_fft_cannot_resolve);
    tcase_add_test(tests, bounds_zeros_too_dear_to_prove);
    tcase_add_test(tests, writes_a_vast_bound_briefly);
    tcase_add_loop_test(tests, bounds_hold_from_roots, 0, 3);
    tcase_add_loop_test(tests, gives_known_shifts, 0, COUNT(shifts));
    tcase_add_loop_test(tests, every_taylor_coefficient_is_right, 0, 2);
    tcase_add_test(tests, shifts_at_high_degree);
    tcase_add_test(tests, refuses_what_it_cannot_do);
    suite_add_tcase(suite, tests);
    return suite;
}
