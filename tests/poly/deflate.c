/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Dividing out roots and divisors. */
#include "support/algebra.h"
#include "support/suite.h"

typedef struct {
    hr_poly *poly;
    double remainder;
} quotient;

/* By the divisor if there is one. */
static quotient deflate(const hr_poly *poly, const hr_list *roots, const hr_poly *divisor,
                        hr_scheme scheme, size_t digits)
{
    quotient q = {NULL, NAN};
    const hr_options *options = hr_test_options(scheme, digits);
    ck_assert_int_eq(divisor ? hr_deflate_by(poly, divisor, options, &q.poly, &q.remainder)
                             : hr_deflate(poly, roots, options, &q.poly, &q.remainder),
                     HR_OK);
    return q;
}

static const struct {
    const char *poly, *roots, *divisor;
    hr_scheme scheme;
    size_t digits;
    const char *quotient;
    double remainder;
} known[] = {
    {"1 -6 11 -6", "3", "1 -3", HR_SCHEME_AUTO, 0, "1 -3 2", 0},
    {"1 -6 11 -6", "3 1 2", "1 -6 11 -6", HR_SCHEME_AUTO, 0, "1", 0},
    {"1 -6 11 -6", "", "1", HR_SCHEME_AUTO, 0, "1 -6 11 -6", 0},
    {"1 -0.1 0.01 -0.001", "0.1", "1 -0.1", HR_SCHEME_AUTO, 0, "1 0 0.01", 0},
    {"1 0 0 0 -1", "i -i", "1 0 1", HR_SCHEME_AUTO, 0, "1 0 -1", 0},
    {"1 0 1", "i", "1 -i", HR_SCHEME_AUTO, 0, "1 0+1j", 0},
    {"1 -1 0 0", "0 1", "1 -1 0", HR_SCHEME_BACKWARD, 0, "1 0", 0},
    {"1 2 4", "0", "1 0", HR_SCHEME_AUTO, 0, "1 2", 1},
    {"1 2 4", "0", "1 0", HR_SCHEME_BACKWARD, 0, "1 2", 1},
    {"1 2 4 8", "2 0", "1 -2 0", HR_SCHEME_BACKWARD, 0, "-2 -2", 1},
    {"1 0 -1/9", "1/3", "1 -1/3", HR_SCHEME_AUTO, 25, "1 0.3333333333333333333333333", 0},
    {"1 0 -1e800", "1e400", "1 -1e400", HR_SCHEME_AUTO, 9, "1 1e+400", 0},
    {"1 -6 11 -6", "5", "1 -5", HR_SCHEME_FORWARD, 0, "1 -1 6", 24.0 / 11},
    {"1 2 0", "1", "1 -1", HR_SCHEME_FORWARD, 0, "1 3", 1.5},
    {"1 -6 11 -6", "5", "1 -5", HR_SCHEME_BACKWARD, 9, "0.808 -1.96 1.2", 0.192 / 11},
    {"1 -6 11 -6", "5", "1 -5", HR_SCHEME_AUTO, 0, "1 -1.96 1.2", 0.96 / 11},
};

START_TEST(gives_known_quotients)
{
    hr_poly *poly = hr_test_parse(known[_i].poly), *divisor = hr_test_parse(known[_i].divisor);
    hr_list *roots = hr_test_list(known[_i].roots);
    for (int by = 0; by < 2; by++) {
        const quotient q =
            deflate(poly, roots, by ? divisor : NULL, known[_i].scheme, known[_i].digits);
        ck_assert_str_eq(hr_test_poly_text(q.poly), known[_i].quotient);
        ck_assert_double_le(fabs(q.remainder - known[_i].remainder), 1e-9 * known[_i].remainder);
        hr_poly_free(q.poly);
    }
    hr_list_free(roots);
    hr_poly_free(divisor);
    hr_poly_free(poly);
}
END_TEST

enum { AUTO = 1, FORWARD = 2, BACKWARD = 4, FFT = 8 };

/* The schemes that are stable on each; a recurrence from the wrong end keeps no digit. */
static const struct {
    const char *roots;
    size_t degree;
    int stable;
    double tolerance;
} planted[] = {
    {"0.7", 3000, AUTO | FORWARD | FFT, 1e-14},
    {"-1.3+0.4j", 3000, AUTO | BACKWARD | FFT, 1e-14},
    {"0.3+0.7j 0.3-0.7j 2 -1.1+1j -1.1-1j", 300, AUTO | FFT, 1e-14},
    {"0.3+0.7j 0.3-0.7j 2 -1.1+1j -1.1-1j 0", 24000, AUTO | FFT, 1e-14},
    {"1", 3000, AUTO | FORWARD | BACKWARD | FFT, 1e-12},
    {"1 -1 i -i 0.6+0.8j 0.6-0.8j", 2042, AUTO | FORWARD | BACKWARD | FFT, 1e-11},
    {"1e100 3e-90 0.5j", 100, AUTO | FFT, 1e-14},
};

START_TEST(recovers_a_planted_quotient)
{
    hr_poly *gaussian = hr_test_generate(HR_FAMILY_GAUSSIAN, planted[_i].degree, 5);
    hr_list *roots = hr_test_list(planted[_i].roots);
    const hr_test_vector truth = hr_test_values(hr_poly_coefficients(gaussian));
    const hr_test_vector d = hr_test_expand(roots), product = hr_test_product(truth, d);
    hr_poly *poly = hr_test_rounded(product), *divisor = hr_test_rounded(d);
    for (int turn = 0; turn < 2 * (HR_SCHEME_FFT + 1); turn++) {
        const bool stable = planted[_i].stable >> turn / 2 & 1;
        if (!stable && planted[_i].degree > 3000)
            continue;
        const quotient q =
            deflate(poly, roots, turn % 2 ? divisor : NULL, (hr_scheme)(turn / 2), 0);
        if (stable) {
            const double error = hr_test_norm_error(q.poly, truth);
            ck_assert_msg(error < planted[_i].tolerance, "turn %d errs by %g", turn, error);
            ck_assert_double_lt(q.remainder, planted[_i].tolerance);
        } else {
            ck_assert_msg(q.remainder > 1e-3, "turn %d leaves %g", turn, q.remainder);
        }
        ck_assert(hr_list_is_real(&q.poly->coefficients) || !hr_list_is_real(&poly->coefficients));
        hr_poly_free(q.poly);
    }
    hr_poly_free(divisor);
    hr_poly_free(poly);
    hr_test_clear_vector(product);
    hr_test_clear_vector(d);
    hr_test_clear_vector(truth);
    hr_list_free(roots);
    hr_poly_free(gaussian);
}
END_TEST

/* The roots come sorted, which is the worst order. Removing all but a few leaves their product. */
START_TEST(orders_many_roots)
{
    const size_t degree = _i < 4 ? 2000 : 250;
    hr_poly *poly =
        hr_test_generate(_i % 2 ? HR_FAMILY_COMPLEX_GAUSSIAN : HR_FAMILY_GAUSSIAN, degree, 3);
    hr_list *all = hr_test_printed_roots(poly), *removed = hr_list_new(), *kept = hr_list_new();
    for (size_t i = 0; i < all->length; i++) {
        const double across = creal(hr_scaled_at(hr_list_scaled(all, i), 0));
        REQUIRE(hr_list_append_item(fabs(across) < 6 / (double)degree ? kept : removed, all, i) ==
                    HR_OK,
                "full");
    }
    ck_assert_uint_gt(kept->length, 0);
    const hr_test_vector truth = hr_test_expand(kept), a = hr_test_values(&poly->coefficients);
    for (size_t k = 0; k < truth.len; k++)
        mpc_mul(truth.at[k], truth.at[k], a.at[a.len - 1], MPC_RNDNN);
    const quotient q =
        deflate(poly, removed, NULL, _i / 2 == 1 ? HR_SCHEME_FFT : HR_SCHEME_AUTO, 0);
    ck_assert_double_lt(hr_test_norm_error(q.poly, truth), 3e-15 * (double)degree);
    ck_assert_double_lt(q.remainder, 1e-9);
    hr_poly_free(q.poly);
    hr_test_clear_vector(a);
    hr_test_clear_vector(truth);
    hr_list_free(kept);
    hr_list_free(removed);
    hr_list_free(all);
    hr_poly_free(poly);
}
END_TEST

/* Wilkinson's polynomial, less its largest roots, is Wilkinson's of a lower degree. */
START_TEST(keeps_graded_coefficients)
{
    static const struct {
        size_t degree, left, digits;
        double tolerance;
    } cases[] = {{20, 10, 30, 0}, {60, 30, 0, 3 * HR_UNIT}, {500, 100, 0, 1e-12}};
    hr_poly *poly = hr_test_generate(HR_FAMILY_WILKINSON, cases[_i].degree, 0);
    hr_poly *lower = hr_test_generate(HR_FAMILY_WILKINSON, cases[_i].left, 0);
    hr_list *roots = hr_list_new();
    for (size_t k = cases[_i].left + 1; k <= cases[_i].degree; k++)
        REQUIRE(hr_list_append(roots, (double)k, 0) == HR_OK, "no memory");
    const quotient q = deflate(poly, roots, NULL, HR_SCHEME_AUTO, cases[_i].digits);
    const hr_test_vector truth = hr_test_values(&lower->coefficients);
    ck_assert_double_le(hr_test_worst_error(q.poly, truth), cases[_i].tolerance);
    ck_assert_double_le(q.remainder, cases[_i].tolerance);
    hr_test_clear_vector(truth);
    hr_poly_free(q.poly);
    hr_list_free(roots);
    hr_poly_free(lower);
    hr_poly_free(poly);
}
END_TEST

/* Forward, z^N - 1 over z - 2 has the coefficients 2^(N - 1 - k). */
START_TEST(does_not_overflow)
{
    hr_poly *poly = hr_test_generate(HR_FAMILY_UNITY, 5000, 0);
    hr_list *two = hr_test_list("2");
    const quotient q = deflate(poly, two, NULL, HR_SCHEME_FORWARD, 0);
    ck_assert_double_eq(hr_scaled_log2(hr_list_scaled(&q.poly->coefficients, 0)), 4999);
    ck_assert(isinf(q.remainder));
    hr_poly_free(q.poly);
    hr_list_free(two);
    hr_poly_free(poly);
}
END_TEST

/* (z^N - 1) / (z^M - 1) = 1 + z^M + z^2M + ..., and every root of the divisor is on the circle. */
START_TEST(removes_roots_of_unity)
{
    const size_t degree = 49152, order = _i % 2 ? 1024 : 3;
    const bool fft = _i >= 2;
    hr_poly *poly = hr_test_generate(HR_FAMILY_UNITY, degree, 0);
    hr_poly *divisor = hr_test_generate(HR_FAMILY_UNITY, order, 0);
    const quotient q = deflate(poly, NULL, divisor, fft ? HR_SCHEME_FFT : HR_SCHEME_AUTO, 0);
    const double tolerance = fft ? (double)degree * HR_UNIT : 0;
    ck_assert_uint_eq(hr_poly_degree(q.poly), degree - order);
    for (size_t k = 0; k <= degree - order; k++) {
        const double complex c = hr_scaled_at(hr_list_scaled(&q.poly->coefficients, k), 0);
        REQUIRE(hr_abs(c - (k % order == 0)) <= tolerance, "coefficient %zu is %.17g", k, creal(c));
    }
    ck_assert_double_le(q.remainder, tolerance);
    hr_poly_free(q.poly);
    hr_poly_free(divisor);
    hr_poly_free(poly);
}
END_TEST

/* The divisor (z - 1/2)^2 (z - 3) is a factor only to rounding, so its roots are found. */
START_TEST(removes_a_divisor_with_a_double_root)
{
    hr_poly *gaussian = hr_test_generate(HR_FAMILY_GAUSSIAN, 400, 6);
    hr_poly *divisor = hr_test_parse("4 -16 13 -3");
    const hr_test_vector truth = hr_test_values(&gaussian->coefficients);
    const hr_test_vector d = hr_test_values(&divisor->coefficients), p = hr_test_product(truth, d);
    hr_poly *poly = hr_test_rounded(p);
    const quotient q = deflate(poly, NULL, divisor, HR_SCHEME_AUTO, _i ? 40 : 0);
    ck_assert_double_lt(hr_test_norm_error(q.poly, truth), 1e-14);
    ck_assert(q.remainder > 0 && q.remainder < 1e-14);
    hr_poly_free(q.poly);
    hr_poly_free(poly);
    hr_test_clear_vector(p);
    hr_test_clear_vector(d);
    hr_test_clear_vector(truth);
    hr_poly_free(divisor);
    hr_poly_free(gaussian);
}
END_TEST

START_TEST(refuses_what_it_cannot_do)
{
    hr_poly *poly = hr_test_generate(HR_FAMILY_UNITY, 200000, 0), *zero = hr_test_parse("0");
    hr_poly *line = hr_test_parse("1 2"), *q = NULL;
    hr_list *roots = hr_test_list("1 -1");
    ck_assert_int_eq(hr_deflate(poly, NULL, NULL, &q, NULL), HR_EINVAL);
    ck_assert_int_eq(hr_deflate(line, roots, NULL, &q, NULL), HR_EINVAL);
    ck_assert_int_eq(hr_deflate_by(line, poly, NULL, &q, NULL), HR_EINVAL);
    ck_assert_int_eq(hr_deflate(zero, roots, NULL, &q, NULL), HR_EZERO);
    ck_assert_int_eq(hr_deflate_by(poly, zero, NULL, &q, NULL), HR_EZERO);
    ck_assert_int_eq(hr_deflate(poly, roots, hr_test_options(HR_SCHEME_LEJA, 0), &q, NULL),
                     HR_EMETHOD);
    ck_assert_int_eq(hr_deflate(poly, roots, hr_test_cancelling(), &q, NULL), HR_ECANCELLED);
    ck_assert_int_eq(hr_deflate_by(poly, line, hr_test_expired(), &q, NULL), HR_ETIMEOUT);
    ck_assert_ptr_null(q);
    hr_list_free(roots);
    hr_poly_free(line);
    hr_poly_free(zero);
    hr_poly_free(poly);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("deflate");
    TCase *tests = tcase_create("deflate");
    tcase_add_loop_test(tests, gives_known_quotients, 0, COUNT(known));
    tcase_add_loop_test(tests, recovers_a_planted_quotient, 0, COUNT(planted));
    tcase_add_loop_test(tests, orders_many_roots, 0, 6);
    tcase_add_loop_test(tests, keeps_graded_coefficients, 0, 3);
    tcase_add_test(tests, does_not_overflow);
    tcase_add_loop_test(tests, removes_roots_of_unity, 0, 4);
    tcase_add_loop_test(tests, removes_a_divisor_with_a_double_root, 0, 2);
    tcase_add_test(tests, refuses_what_it_cannot_do);
    suite_add_tcase(suite, tests);
    return suite;
}
