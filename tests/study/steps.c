/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The steps of the method by themselves. */
#include <stdlib.h>

#include "exact/number.h"
#include "support/algebra.h"
#include "support/exact.h"
#include "support/random.h"
#include "support/suite.h"

enum { SEQUENCES = HR_SEQUENCE_SORTED + 1 };

static double complex item(const hr_list *list, size_t index)
{
    double re, im;
    ck_assert(hr_list_get(list, index, &re, &im) == HR_OK);
    return hr_complex(re, im);
}

/* Frees both. */
static void assert_same(hr_list *found, hr_list *wanted)
{
    ck_assert_uint_eq(hr_list_length(found), hr_list_length(wanted));
    for (size_t i = 0; i < hr_list_length(wanted); i++)
        REQUIRE(hr_real_compare(&found->re[i], &wanted->re[i]) == 0 &&
                    hr_real_compare(hr_list_im(found, i), hr_list_im(wanted, i)) == 0,
                "item %zu", i);
    hr_list_free(found);
    hr_list_free(wanted);
}

/* Frees the roots. */
static hr_list *arranged(hr_list *roots, hr_sequence sequence, unsigned long seed)
{
    hr_list *made;
    ck_assert(hr_arrange(roots, sequence, seed, NULL, &made) == HR_OK);
    hr_list_free(roots);
    return made;
}

static hr_list *roots_of_unity(size_t count)
{
    hr_list *list = hr_list_new();
    for (size_t k = 0; k < count; k++) {
        const double complex z = hr_cis(2 * HR_PI * (double)k / (double)count);
        ck_assert(hr_list_append(list, creal(z), cimag(z)) == HR_OK);
    }
    return list;
}

static hr_list *raw_roots(const hr_poly *poly, hr_sequence sequence, unsigned long seed)
{
    hr_list *roots;
    ck_assert(hr_find_and_deflate(poly, sequence, seed, NULL, &roots) == HR_OK);
    return roots;
}

START_TEST(every_order_finds_the_roots_of_a_low_degree)
{
    enum { DEGREE = 13 };
    uint64_t seed = 1;
    hr_test_roots known = hr_test_ring_roots(&seed, DEGREE, _i / SEQUENCES);
    hr_poly *poly = hr_test_poly(&known, NULL);
    hr_list *roots = raw_roots(poly, (hr_sequence)(_i % SEQUENCES), 7);
    ck_assert_uint_eq(hr_list_length(roots), DEGREE);
    for (size_t k = 0; k < known.count; k++) {
        size_t near = 0;
        for (size_t i = 0; i < DEGREE; i++)
            near += cabs(item(roots, i) - hr_test_point(&known.at[k])) < 1e-9;
        ck_assert_uint_eq(near, 1);
    }
    hr_list_free(roots);
    hr_poly_free(poly);
    hr_test_clear_roots(&known);
}
END_TEST

/* The roots of z^N + 1 are 2 pi / N apart, and a search ends at one next to its start. */
START_TEST(the_finder_follows_the_sequence)
{
    enum { DEGREE = 256 };
    const double a[DEGREE + 1] = {[0] = 1, [DEGREE] = 1}, spacing = 2 * HR_PI / DEGREE;
    hr_poly *poly;
    ck_assert(hr_poly_from_real(a, DEGREE + 1, &poly) == HR_OK);

    const double shares[] = {0.5, 0.25, 0.75, 0.125, 0.625};
    hr_list *halving = raw_roots(poly, HR_SEQUENCE_VAN_DER_CORPUT, 0);
    hr_list *sorted = raw_roots(poly, HR_SEQUENCE_SORTED, 0);
    for (size_t k = 0; k < sizeof shares / sizeof *shares; k++) {
        ck_assert_double_eq_tol(carg(item(halving, 2 * k)), HR_PI * shares[k], 2 * spacing);
        ck_assert_double_eq_tol(carg(item(sorted, 2 * k)), spacing * (double)k, 4 * spacing);
        ck_assert(item(sorted, 2 * k + 1) == conj(item(sorted, 2 * k)));
    }
    hr_list_free(halving);
    hr_list_free(sorted);

    hr_list *one = raw_roots(poly, HR_SEQUENCE_RANDOM, 1);
    hr_list *other = raw_roots(poly, HR_SEQUENCE_RANDOM, 2);
    ck_assert(item(one, 0) != item(other, 0) || item(one, 2) != item(other, 2));
    assert_same(one, raw_roots(poly, HR_SEQUENCE_RANDOM, 1));
    hr_list_free(other);
    hr_poly_free(poly);
}
END_TEST

START_TEST(the_finder_undoes_its_scaling_and_keeps_roots_at_zero)
{
    hr_poly *poly = hr_test_parse("1 0 0 0 -1e400 0");
    hr_list *roots = raw_roots(poly, HR_SEQUENCE_LEJA, 0);
    ck_assert_uint_eq(hr_list_length(roots), 5);
    ck_assert(item(roots, 0) == 0);
    for (size_t i = 1; i < 5; i++)
        ck_assert_double_lt(cabs(cpow(item(roots, i) / 1e100, 4) - 1), 1e-12);
    hr_list_free(roots);
    hr_poly_free(poly);

    poly = hr_test_parse("3");
    assert_same(raw_roots(poly, HR_SEQUENCE_SORTED, 0), hr_list_new());
    hr_poly_free(poly);
}
END_TEST

START_TEST(arranges_by_angle_and_keeps_the_numbers_exact)
{
    assert_same(arranged(hr_test_list("-i -1e500 1/3 2i 1+i"), HR_SEQUENCE_SORTED, 0),
                hr_test_list("1/3 1+i 2i -1e500 -i"));
    assert_same(arranged(hr_test_list("-i -1 1/3 2i 1+i"), HR_SEQUENCE_VAN_DER_CORPUT, 0),
                hr_test_list("1/3 -i 2i 1+i -1"));
    for (size_t k = 0; k < SEQUENCES; k++)
        assert_same(arranged(hr_list_new(), (hr_sequence)k, 0), hr_list_new());
}
END_TEST

START_TEST(a_shuffle_is_a_seeded_permutation)
{
    hr_list *shuffled = arranged(roots_of_unity(50), HR_SEQUENCE_RANDOM, 3);
    size_t moved = 0;
    hr_list *other = arranged(roots_of_unity(50), HR_SEQUENCE_RANDOM, 4);
    for (size_t i = 0; i < 50; i++)
        moved += item(shuffled, i) != item(other, i);
    ck_assert_uint_gt(moved, 40);
    assert_same(shuffled, arranged(roots_of_unity(50), HR_SEQUENCE_RANDOM, 3));
    assert_same(arranged(other, HR_SEQUENCE_SORTED, 0), roots_of_unity(50));
}
END_TEST

START_TEST(each_leja_point_is_the_farthest_from_those_before)
{
    enum { COUNT = 40 };
    uint64_t seed = 2;
    hr_list *roots = hr_list_new();
    for (size_t i = 0; i < COUNT; i++) {
        const double re = random_signed(&seed);
        ck_assert(hr_list_append(roots, re, random_signed(&seed)) == HR_OK);
    }
    roots = arranged(roots, HR_SEQUENCE_LEJA, 0);
    double product[COUNT];
    for (size_t k = 0; k < COUNT; k++) {
        ck_assert(cabs(item(roots, k)) <= cabs(item(roots, 0)));
        product[k] = cabs(item(roots, k));
    }
    for (size_t i = 1; i < COUNT; i++) {
        for (size_t k = i; k < COUNT; k++) {
            product[k] *= cabs(item(roots, k) - item(roots, i - 1));
            ck_assert(product[k] <= product[i] * (1 + 1e-12));
        }
    }
    hr_list_free(roots);
    assert_same(arranged(hr_test_list("1 2 1 2"), HR_SEQUENCE_LEJA, 0), hr_test_list("2 1 2 1"));
}
END_TEST

START_TEST(unfactors_small_integers_exactly)
{
    hr_list *roots = hr_test_list("1 2i -3"), *lead = hr_test_list("7 2");
    hr_poly *poly;
    ck_assert(hr_unfactor_in_order(roots, lead, 1, NULL, &poly) == HR_OK);
    const double complex wanted[] = {hr_complex(0, 12), hr_complex(-6, -8), hr_complex(4, -4), 2};
    ck_assert_uint_eq(hr_poly_degree(poly), 3);
    for (size_t k = 0; k <= 3; k++)
        ck_assert(item(hr_poly_coefficients(poly), k) == wanted[k]);
    hr_poly_free(poly);
    hr_list_free(roots);
    hr_list_free(lead);
}
END_TEST

/* The product is z^N - 1. In order of angle the partial products grow exponentially in N. */
START_TEST(the_order_decides_the_error)
{
    enum { DEGREE = 200 };
    const hr_sequence sequences[] = {HR_SEQUENCE_LEJA, HR_SEQUENCE_VAN_DER_CORPUT,
                                     HR_SEQUENCE_SORTED};
    hr_list *roots = arranged(roots_of_unity(DEGREE), sequences[_i], 0);
    hr_poly *poly;
    ck_assert(hr_unfactor_in_order(roots, NULL, 0, NULL, &poly) == HR_OK);
    double error = 0;
    for (size_t k = 0; k <= DEGREE; k++)
        error = fmax(error, cabs(item(hr_poly_coefficients(poly), k) - (k == DEGREE) + (k == 0)));
    ck_assert(sequences[_i] == HR_SEQUENCE_SORTED ? error > 1 : error < 1e-12);
    hr_poly_free(poly);
    hr_list_free(roots);
}
END_TEST

START_TEST(deflates_small_integers_exactly)
{
    /* (z - 1) (z - 2i) (z + 4) z */
    hr_poly *poly = hr_test_parse("1 3-2i -4-6i 8i 0"), *quotient;
    hr_list *roots = hr_test_list("-4 0 2i");
    ck_assert(hr_deflate_in_order(poly, roots, NULL, &quotient) == HR_OK);
    ck_assert_uint_eq(hr_poly_degree(quotient), 1);
    ck_assert(item(hr_poly_coefficients(quotient), 0) == -1);
    ck_assert(item(hr_poly_coefficients(quotient), 1) == 1);
    hr_poly_free(quotient);
    hr_list_free(roots);
    hr_poly_free(poly);
}
END_TEST

/* z^2N - 1 over the roots of z^N - 1 leaves z^N + 1. */
START_TEST(the_order_decides_the_error_of_deflation)
{
    enum { HALF = 200, DEGREE = 2 * HALF };
    const double a[DEGREE + 1] = {[0] = -1, [DEGREE] = 1};
    hr_list *roots = arranged(roots_of_unity(HALF), _i ? HR_SEQUENCE_SORTED : HR_SEQUENCE_LEJA, 0);
    hr_poly *poly, *quotient;
    ck_assert(hr_poly_from_real(a, DEGREE + 1, &poly) == HR_OK);
    ck_assert(hr_deflate_in_order(poly, roots, NULL, &quotient) == HR_OK);
    double error = 0;
    for (size_t k = 0; k <= HALF; k++)
        error = fmax(error, cabs(item(hr_poly_coefficients(quotient), k) - (k % HALF == 0)));
    ck_assert(_i ? error > 1e-3 : error < 1e-8);
    hr_poly_free(quotient);
    hr_poly_free(poly);
    hr_list_free(roots);
}
END_TEST

START_TEST(failures_make_nothing)
{
    hr_poly *zero = hr_test_parse("0"), *wide = hr_test_parse("1 1e2000 1");
    hr_poly *plain = hr_test_parse("1 2 3"), *product = plain;
    hr_list *huge = hr_test_list("1e200 1e200"), *out = huge;
    ck_assert(hr_find_and_deflate(plain, HR_SEQUENCE_LEJA, 0, hr_test_cancelling(), &out) ==
                  HR_ECANCELLED &&
              !out);
    ck_assert(hr_find_and_deflate(zero, HR_SEQUENCE_LEJA, 0, NULL, &out) == HR_EZERO);
    ck_assert(hr_find_and_deflate(wide, HR_SEQUENCE_LEJA, 0, NULL, &out) == HR_EMETHOD);
    ck_assert(hr_find_and_deflate(plain, (hr_sequence)SEQUENCES, 0, NULL, &out) == HR_EINVAL);
    ck_assert(hr_find_and_deflate(NULL, HR_SEQUENCE_LEJA, 0, NULL, &out) == HR_EINVAL);
    ck_assert(hr_arrange(huge, (hr_sequence)SEQUENCES, 0, NULL, &out) == HR_EINVAL);
    ck_assert(hr_arrange(NULL, HR_SEQUENCE_LEJA, 0, NULL, &out) == HR_EINVAL);
    ck_assert(hr_unfactor_in_order(huge, huge, 2, NULL, &product) == HR_EINVAL && !product);
    ck_assert(hr_unfactor_in_order(NULL, NULL, 0, NULL, &product) == HR_EINVAL);
    ck_assert(hr_deflate_in_order(zero, huge, NULL, &product) == HR_EZERO);
    ck_assert(hr_deflate_in_order(plain, hr_poly_coefficients(plain), NULL, &product) == HR_EINVAL);

    hr_list_free(huge);
    hr_poly_free(plain);
    hr_poly_free(wide);
    hr_poly_free(zero);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("steps");
    TCase *tests = tcase_create("steps");
    tcase_add_loop_test(tests, every_order_finds_the_roots_of_a_low_degree, 0, 2 * SEQUENCES);
    tcase_add_test(tests, the_finder_follows_the_sequence);
    tcase_add_test(tests, the_finder_undoes_its_scaling_and_keeps_roots_at_zero);
    tcase_add_test(tests, arranges_by_angle_and_keeps_the_numbers_exact);
    tcase_add_test(tests, a_shuffle_is_a_seeded_permutation);
    tcase_add_test(tests, each_leja_point_is_the_farthest_from_those_before);
    tcase_add_test(tests, unfactors_small_integers_exactly);
    tcase_add_loop_test(tests, the_order_decides_the_error, 0, 3);
    tcase_add_test(tests, deflates_small_integers_exactly);
    tcase_add_loop_test(tests, the_order_decides_the_error_of_deflation, 0, 2);
    tcase_add_test(tests, failures_make_nothing);
    suite_add_tcase(suite, tests);
    return suite;
}
