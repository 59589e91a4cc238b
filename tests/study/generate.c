/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The families of test polynomials. */
#include "support/algebra.h"
#include "support/suite.h"

static const struct {
    hr_family family;
    size_t degree;
    const char *poly;
} known[] = {
    {HR_FAMILY_UNITY, 3, "1 0 0 -1"},
    {HR_FAMILY_WILKINSON, 0, "1"},
    {HR_FAMILY_WILKINSON, 4, "1 -10 35 -50 24"},
    {HR_FAMILY_CHEBYSHEV, 0, "1"},
    {HR_FAMILY_CHEBYSHEV, 3, "4 0 -3 0"},
    {HR_FAMILY_CHEBYSHEV, 6, "32 0 -48 0 18 0 -1"},
    {HR_FAMILY_MANDELBROT, 7, "1 4 6 6 5 2 1 1"},
};

START_TEST(gives_known_members)
{
    hr_poly *poly = hr_test_generate(known[_i].family, known[_i].degree, 0);
    ck_assert_str_eq(hr_test_poly_text(poly), known[_i].poly);
    hr_poly_free(poly);
}
END_TEST

/* The value at -3, by each family's own definition. All of it is exact in 600 digits. */
START_TEST(integer_families_are_exact)
{
    enum { DEGREE = 127 };
    const hr_test_vector v = hr_test_zeros(4);
    mpc_ptr now = v.at[0], before = v.at[1], z = v.at[2], found = v.at[3];
    mpc_set_si(z, -3, MPC_RNDNN);
    mpc_set_si(before, -3, MPC_RNDNN);
    mpc_set_ui(now, 1, MPC_RNDNN);
    for (long n = 0; n < DEGREE; n = _i == HR_FAMILY_MANDELBROT ? 2 * n + 1 : n + 1) {
        if (_i == HR_FAMILY_WILKINSON) {
            mpc_mul_si(now, now, -3 - (n + 1), MPC_RNDNN);
        } else if (_i == HR_FAMILY_CHEBYSHEV) {
            mpc_mul_si(found, now, -6, MPC_RNDNN);
            mpc_sub(before, found, before, MPC_RNDNN);
            mpc_swap(before, now);
        } else {
            mpc_sqr(now, now, MPC_RNDNN);
            mpc_mul_si(now, now, -3, MPC_RNDNN);
            mpc_add_ui(now, now, 1, MPC_RNDNN);
        }
    }
    hr_poly *poly = hr_test_generate((hr_family)_i, DEGREE, 0);
    const hr_test_vector p = hr_test_values(&poly->coefficients);
    hr_test_horner(found, p, z);
    ck_assert_int_eq(mpc_cmp(found, now), 0);
    hr_test_clear_vector(p);
    hr_test_clear_vector(v);
    hr_poly_free(poly);
}
END_TEST

/* The mean and the mean square, to five standard errors. */
START_TEST(random_families_have_their_moments)
{
    enum { LEN = 40000 };
    static const double moments[][2] = {{0, 1}, {0.5, 1.0 / 3}, {0, 2}};
    hr_poly *poly = hr_test_generate((hr_family)_i, LEN - 1, 1);
    double complex sum = 0;
    double squares = 0;
    for (size_t k = 0; k < LEN; k++) {
        const double complex a = hr_scaled_at(hr_list_scaled(&poly->coefficients, k), 0);
        sum += a;
        squares += hr_norm(a);
    }
    const double tolerance = 5 / sqrt(LEN), square = moments[_i][1];
    ck_assert_double_lt(hr_abs(sum / LEN - moments[_i][0]), tolerance * sqrt(square));
    ck_assert_double_eq_tol(squares / LEN, square, tolerance * sqrt(2) * square);
    ck_assert(hr_list_is_real(&poly->coefficients) == (_i != HR_FAMILY_COMPLEX_GAUSSIAN));
    hr_poly_free(poly);
}
END_TEST

START_TEST(the_seed_decides)
{
    hr_poly *first = hr_test_generate((hr_family)_i, 9, 1);
    const hr_test_vector a = hr_test_written(&first->coefficients);
    for (unsigned long seed = 0; seed < 3; seed++) {
        hr_poly *other = hr_test_generate((hr_family)_i, 9, seed);
        ck_assert((hr_test_norm_error(other, a) == 0) == (seed == 1));
        hr_poly_free(other);
    }
    hr_test_clear_vector(a);
    hr_poly_free(first);
}
END_TEST

START_TEST(refuses_what_does_not_exist)
{
    const hr_family beyond = (hr_family)(HR_FAMILY_MANDELBROT + 1);
    hr_poly *poly = NULL;
    ck_assert_ptr_null(hr_family_name(beyond));
    ck_assert_int_eq(hr_generate(beyond, 3, 0, &poly), HR_EINVAL);
    ck_assert_int_eq(hr_generate(HR_FAMILY_MANDELBROT, 6, 0, &poly), HR_EINVAL);
    ck_assert_int_eq(hr_generate(HR_FAMILY_UNITY, 0, 0, &poly), HR_EINVAL);
    ck_assert_int_eq(hr_generate(HR_FAMILY_GAUSSIAN, HR_MAX_DEGREE + 1, 0, &poly), HR_ELIMIT);
    ck_assert_int_eq(hr_generate(HR_FAMILY_WILKINSON, 1000000, 0, &poly), HR_ELIMIT);
    ck_assert_ptr_null(poly);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("generate");
    TCase *tests = tcase_create("generate");
    tcase_add_loop_test(tests, gives_known_members, 0, COUNT(known));
    tcase_add_loop_test(tests, integer_families_are_exact, HR_FAMILY_WILKINSON,
                        HR_FAMILY_MANDELBROT + 1);
    tcase_add_loop_test(tests, random_families_have_their_moments, 0, HR_FAMILY_UNITY);
    tcase_add_loop_test(tests, the_seed_decides, 0, HR_FAMILY_UNITY);
    tcase_add_test(tests, refuses_what_does_not_exist);
    suite_add_tcase(suite, tests);
    return suite;
}
