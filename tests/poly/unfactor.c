/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Coefficients from roots. */
#include <stdlib.h>

#include "support/algebra.h"
#include "support/random.h"
#include "support/suite.h"

static const hr_scheme schemes[] = {HR_SCHEME_AUTO, HR_SCHEME_FFT, HR_SCHEME_LEJA};

static hr_poly *unfactor(const hr_list *roots, const hr_poly *lead, hr_scheme scheme, size_t digits)
{
    hr_poly *poly = NULL;
    ck_assert_int_eq(hr_unfactor(roots, lead ? hr_poly_coefficients(lead) : NULL,
                                 lead ? hr_poly_degree(lead) : 0, hr_test_options(scheme, digits),
                                 &poly),
                     HR_OK);
    return poly;
}

static const struct {
    const char *roots, *lead;
    size_t digits;
    const char *poly;
} known[] = {
    {"1 2 3", "2", 0, "2 -12 22 -12"},
    {"", "5", 0, "5"},
    {"0 0 1", "1", 0, "1 -1 0 0"},
    {"0.1 0.2 -0.3", "1", 0, "1 0 -0.07 0.006"},
    {"1+2i 1-2i", "i", 0, "0+1j 0-2j 0+5j"},
    {"1/3 -1/3", "9", 40, "9 0 -1"},
    {"1e400 -1e400 1e-400", "1", 10, "1 -1e-400 -1e+800 1e+400"},
    {"1 2", "0", 0, "0"},
    {"1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20", "1", 30,
     "1 -210 20615 -1256850 53327946 -1672280820 40171771630 -756111184500 11310276995381 "
     "-135585182899530 1307535010540395 -10142299865511450 63030812099294896 -311333643161390640 "
     "1206647803780373360 -3599979517947607200 8037811822645051776 -12870931245150988800 "
     "13803759753640704000 -8752948036761600000 2432902008176640000"},
};

START_TEST(gives_known_coefficients)
{
    hr_list *roots = hr_test_list(known[_i].roots);
    hr_poly *lead = hr_test_parse(known[_i].lead);
    hr_poly *poly = unfactor(roots, lead, HR_SCHEME_AUTO, known[_i].digits);
    ck_assert_str_eq(hr_test_poly_text(poly), known[_i].poly);
    hr_poly_free(poly);
    hr_poly_free(lead);
    hr_list_free(roots);
}
END_TEST

static void assert_round_trip(hr_poly *poly, hr_scheme scheme, double tolerance)
{
    hr_list *roots = hr_test_printed_roots(poly);
    hr_poly *product = unfactor(roots, poly, scheme, 0);
    const hr_test_vector truth = hr_test_values(hr_poly_coefficients(poly));
    ck_assert_double_le(hr_test_norm_error(product, truth), tolerance);
    ck_assert(hr_list_is_real(hr_poly_coefficients(product)) ==
              hr_list_is_real(hr_poly_coefficients(poly)));
    hr_test_clear_vector(truth);
    hr_poly_free(product);
    hr_list_free(roots);
    hr_poly_free(poly);
}

START_TEST(undoes_factoring)
{
    const hr_family family = _i < COUNT(schemes) ? HR_FAMILY_GAUSSIAN : HR_FAMILY_COMPLEX_GAUSSIAN;
    assert_round_trip(hr_test_generate(family, 1500, 1), schemes[_i % COUNT(schemes)], 2e-12);
}
END_TEST

START_TEST(undoes_factoring_a_filter)
{
    FILE *file = fopen(hr_test_corpus_path("reported/equiripple-fir.txt"), "r");
    ck_assert_ptr_nonnull(file);
    hr_list *taps = hr_list_new();
    for (char line[200]; fgets(line, sizeof line, file);)
        if (line[0] != '#')
            ck_assert_int_eq(hr_list_append_text(taps, line, strcspn(line, "\n")), HR_OK);
    fclose(file);
    hr_poly *poly = NULL;
    ck_assert_int_eq(hr_poly_from_list(taps, HR_ORDER_DESCENDING, &poly), HR_OK);
    assert_round_trip(poly, schemes[_i], 1e-12);
}
END_TEST

static hr_list *shuffled(const hr_list *list, uint64_t seed)
{
    hr_list *copy = hr_list_new();
    size_t *left = hr_test_resize(NULL, list->length, sizeof *left);
    for (size_t i = 0; i < list->length; i++)
        left[i] = i;
    for (size_t count = list->length; count > 0; count--) {
        const size_t pick = random_word(&seed) % count;
        REQUIRE(hr_list_append_item(copy, list, left[pick]) == HR_OK, "no memory");
        left[pick] = left[count - 1];
    }
    free(left);
    return copy;
}

START_TEST(order_does_not_matter)
{
    hr_poly *poly = hr_test_generate(HR_FAMILY_GAUSSIAN, 500, 2);
    hr_list *roots = hr_test_printed_roots(poly), *mixed = shuffled(roots, 7);
    hr_poly *first = unfactor(roots, NULL, schemes[_i], 0);
    hr_poly *second = unfactor(mixed, NULL, schemes[_i], 0);
    const hr_test_vector expected = hr_test_written(hr_poly_coefficients(first));
    ck_assert_double_eq(hr_test_norm_error(second, expected), 0);
    hr_test_clear_vector(expected);
    hr_poly_free(second);
    hr_poly_free(first);
    hr_list_free(mixed);
    hr_list_free(roots);
    hr_poly_free(poly);
}
END_TEST

/* (z - r)^N has the coefficients C(N, k) (-r)^(N - k), which span far more than doubles do. */
START_TEST(keeps_graded_coefficients)
{
    const size_t degree = _i ? 1200 : 400;
    hr_list *root = hr_test_list("-0.3"), *roots = hr_list_new();
    const hr_test_vector r = hr_test_values(root), truth = hr_test_zeros(degree + 1);
    mpc_set_ui(truth.at[degree], 1, MPC_RNDNN);
    for (size_t k = degree; k > 0; k--) {
        REQUIRE(hr_list_append_item(roots, root, 0) == HR_OK, "no memory");
        mpc_mul(truth.at[k - 1], truth.at[k], r.at[0], MPC_RNDNN);
        mpc_mul_si(truth.at[k - 1], truth.at[k - 1], -(long)k, MPC_RNDNN);
        mpc_div_ui(truth.at[k - 1], truth.at[k - 1], degree + 1 - k, MPC_RNDNN);
    }
    hr_poly *poly = unfactor(roots, NULL, HR_SCHEME_AUTO, 0);
    ck_assert_double_le(hr_test_worst_error(poly, truth), 2 * (double)degree * HR_UNIT);
    hr_poly_free(poly);
    hr_test_clear_vector(truth);
    hr_test_clear_vector(r);
    hr_list_free(roots);
    hr_list_free(root);
}
END_TEST

/* z^N - r^N. A quadratic method would not finish. */
START_TEST(multiplies_many_roots)
{
    enum { DEGREE = 100000 };
    const int bits = _i ? 3 : 0;
    hr_list *roots = hr_list_new();
    for (int j = 0; j < DEGREE; j++) {
        const double complex z = hr_cldexp(hr_cis(2 * HR_PI * (j - 0.5 * DEGREE) / DEGREE), bits);
        REQUIRE(hr_list_append(roots, creal(z), cimag(z)) == HR_OK, "no memory");
    }
    hr_poly *poly = unfactor(roots, NULL, HR_SCHEME_AUTO, 0);
    for (int k = 0; k <= DEGREE; k++) {
        const double complex c = hr_scaled_at(hr_list_scaled(hr_poly_coefficients(poly), (size_t)k),
                                              (int64_t)bits * (DEGREE - k));
        REQUIRE(hr_abs(c - (k == DEGREE) + (k == 0)) < 1e-10, "coefficient %d", k);
    }
    hr_poly_free(poly);
    hr_list_free(roots);
}
END_TEST

/* (z^N + 1)^300 has ends 2^295 below its peak, and products would cancel some 30,000 bits. */
START_TEST(stays_quick_where_products_cancel)
{
    enum { N = 100, POWER = 300 };
    hr_list *roots = hr_list_new();
    for (int j = 0; j < N * POWER; j++) {
        const double complex z = hr_cis(HR_PI * (2 * (j % N) + 1 - N) / N);
        REQUIRE(hr_list_append(roots, creal(z), cimag(z)) == HR_OK, "no memory");
    }
    hr_poly *poly = unfactor(roots, NULL, HR_SCHEME_AUTO, 0);
    const hr_test_vector truth = hr_test_zeros(N * POWER + 1);
    mpc_set_ui(truth.at[0], 1, MPC_RNDNN);
    for (size_t k = 1; k <= POWER; k++) {
        mpc_mul_ui(truth.at[k * N], truth.at[(k - 1) * N], POWER + 1 - k, MPC_RNDNN);
        mpc_div_ui(truth.at[k * N], truth.at[k * N], k, MPC_RNDNN);
    }
    ck_assert_double_le(hr_test_norm_error(poly, truth), 1e-10);
    hr_test_clear_vector(truth);
    hr_poly_free(poly);
    hr_list_free(roots);
}
END_TEST

START_TEST(refuses_what_it_cannot_do)
{
    hr_list *roots = hr_list_new();
    for (int k = 0; k < 2000; k++)
        REQUIRE(hr_list_append(roots, k, 1) == HR_OK, "no memory");
    hr_poly *poly = NULL;
    ck_assert_int_eq(hr_unfactor(NULL, NULL, 0, NULL, &poly), HR_EINVAL);
    ck_assert_int_eq(hr_unfactor(roots, roots, 2000, NULL, &poly), HR_EINVAL);
    ck_assert_int_eq(hr_unfactor(roots, NULL, 0, hr_test_options(HR_SCHEME_FORWARD, 0), &poly),
                     HR_EMETHOD);
    ck_assert_int_eq(hr_unfactor(roots, NULL, 0, hr_test_cancelling(), &poly), HR_ECANCELLED);
    ck_assert_int_eq(hr_unfactor(roots, NULL, 0, hr_test_expired(), &poly), HR_ETIMEOUT);
    ck_assert_ptr_null(poly);
    hr_list_free(roots);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("unfactor");
    TCase *tests = tcase_create("unfactor");
    tcase_add_loop_test(tests, gives_known_coefficients, 0, COUNT(known));
    tcase_add_loop_test(tests, undoes_factoring, 0, 2 * COUNT(schemes));
    tcase_add_loop_test(tests, order_does_not_matter, 0, COUNT(schemes));
    tcase_add_loop_test(tests, keeps_graded_coefficients, 0, 2);
    tcase_add_loop_test(tests, multiplies_many_roots, 0, 2);
    tcase_add_test(tests, stays_quick_where_products_cancel);
    tcase_add_test(tests, refuses_what_it_cannot_do);
    suite_add_tcase(suite, tests);
    TCase *corpus = hr_test_corpus_case(suite, "filter");
    if (corpus)
        tcase_add_loop_test(corpus, undoes_factoring_a_filter, 0, COUNT(schemes));
    return suite;
}
