/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Polishing, and the repair of missing and doubled roots. */
#include <stdlib.h>

#include "roots/polish.h"
#include "roots/repair.h"
#include "roots/result.h"
#include "roots/seed.h"
#include "support/problem.h"
#include "support/random.h"
#include "support/reference.h"
#include "support/suite.h"

/* The bits of a loop test's index. A long polynomial starts in plain double arithmetic. */
enum { REAL = 1, LONG = 2, KINDS = 4 };

/* A finder's usual error. */
#define ROUGH 1e-8

static hr_test_problem pose_ring(int kind, uint64_t *seed)
{
    return hr_test_pose(hr_test_ring_roots(seed, kind & LONG ? 270 : 41, kind & REAL));
}

static void polish(hr_test_problem *t)
{
    ck_assert_int_eq(hr_polish(&t->p, &t->set, &t->run), HR_OK);
}

static void repair(hr_test_problem *t)
{
    ck_assert_int_eq(hr_repair(&t->p, &t->set, &t->run), HR_OK);
}

/* Every root is alone in a disc that meets the goal. */
static void assert_complete(const hr_test_problem *t)
{
    ck_assert_uint_eq(t->set.guesses, 0);
    ck_assert_uint_eq(hr_set_roots(&t->set), t->p.degree);
    for (size_t i = 0; i < t->set.count; i++) {
        const hr_disc disc = t->set.at[i];
        hr_test_assert_holds(&t->roots, disc);
        REQUIRE(hr_disc_meets(disc, t->run.options.digits), "disc %zu is wide", i);
        REQUIRE(!t->real || cimag(disc.centre) == 0 || cimag(disc.centre) > disc.radius,
                "disc %zu meets its mirror image", i);
        for (size_t j = 0; j < i; j++)
            REQUIRE(hr_abs(disc.centre - t->set.at[j].centre) > disc.radius + t->set.at[j].radius,
                    "discs %zu and %zu meet", j, i);
    }
}

START_TEST(polishing_reaches_the_digits_asked)
{
    uint64_t seed = 1;
    hr_test_problem t = pose_ring(_i, &seed);
    for (size_t digits = 5; digits <= 15; digits += 5) {
        t.run.options.digits = digits;
        hr_test_approximate(&t, 0.05 / (double)t.p.degree, &seed);
        polish(&t);
        assert_complete(&t);
    }
    hr_test_clear_problem(&t);
}
END_TEST

/* In plain doubles the middle roots of Wilkinson's polynomial have two digits. */
START_TEST(polishing_gives_ill_conditioned_integers_exactly)
{
    hr_test_roots roots = {0};
    mpq_t k, zero;
    mpq_inits(k, zero, NULL);
    for (unsigned long i = 1; i <= 20; i++) {
        mpq_set_ui(k, i, 1);
        hr_test_add_root(&roots, k, zero, 1);
    }
    mpq_clears(k, zero, NULL);
    uint64_t seed = 2;
    hr_test_problem t = hr_test_pose(roots);
    hr_test_approximate(&t, 1e-3, &seed);
    polish(&t);
    assert_complete(&t);
    for (size_t i = 0; i < t.set.count; i++)
        ck_assert_double_eq(creal(t.set.at[i].centre), (double)i + 1);
    hr_test_clear_problem(&t);
}
END_TEST

/* From a real start, Newton's iteration cannot reach the roots of z^2 + 1/4. */
START_TEST(polishing_leaves_a_hopeless_point_as_it_was)
{
    hr_test_roots roots = {0};
    hr_test_add_text(&roots, "0", "1/2", 1);
    hr_test_add_conjugates(&roots);
    hr_test_problem t = hr_test_pose(roots);
    hr_set_guess(&t.set, hr_complex(0.01, 0.49));
    hr_set_guess(&t.set, 0.3);
    polish(&t);
    ck_assert(t.set.guesses == 1 && hr_set_guesses(&t.set)[0].centre == 0.3);
    ck_assert(t.set.count == 1 && t.set.at[0].centre == hr_complex(0, 0.5));
    hr_test_clear_problem(&t);
}
END_TEST

START_TEST(repair_supplies_missing_roots)
{
    uint64_t seed = 3;
    hr_test_problem t = pose_ring(_i, &seed);
    const size_t losses[] = {1, 2, 7, SIZE_MAX};
    for (int i = 0; i < COUNT(losses); i++) {
        hr_test_approximate(&t, ROUGH, &seed);
        t.set.guesses -= hr_min_size(losses[i], t.set.guesses);
        polish(&t);
        ck_assert_uint_lt(hr_set_roots(&t.set), t.p.degree);
        repair(&t);
        assert_complete(&t);
    }
    hr_test_clear_problem(&t);
}
END_TEST

START_TEST(repair_replaces_doubled_roots)
{
    uint64_t seed = 4;
    hr_test_problem t = pose_ring(_i, &seed);
    hr_test_approximate(&t, ROUGH, &seed);
    const size_t given = t.set.guesses;
    hr_set_guesses(&t.set)[3].centre = hr_set_guesses(&t.set)[11].centre;
    hr_set_guesses(&t.set)[4].centre = hr_set_guesses(&t.set)[11].centre * (1 + ROUGH);
    hr_set_guesses(&t.set)[15].centre = hr_set_guesses(&t.set)[0].centre;
    polish(&t);
    ck_assert_uint_eq(t.set.count, given - 3);
    repair(&t);
    assert_complete(&t);
    hr_test_clear_problem(&t);
}
END_TEST

START_TEST(repair_is_not_misled_by_equal_hints_on_a_known_root)
{
    uint64_t seed = 5;
    hr_test_problem t = pose_ring(_i, &seed);
    hr_test_approximate(&t, ROUGH, &seed);
    t.set.guesses -= 3;
    polish(&t);
    while (t.set.count + t.set.guesses < t.p.degree)
        hr_set_guess(&t.set, t.set.at[5].centre);
    repair(&t);
    assert_complete(&t);
    hr_test_clear_problem(&t);
}
END_TEST

START_TEST(repair_looks_for_far_roots_where_the_polygon_expects_them)
{
    uint64_t seed = 6;
    hr_test_roots roots = hr_test_ring_roots(&seed, 30, _i & REAL);
    hr_test_add_text(&roots, "-1e-90", "0", 1);
    hr_test_add_text(&roots, "1e70", "0", 1);
    hr_test_problem t = hr_test_pose(roots);
    hr_test_approximate(&t, ROUGH, &seed);
    t.set.guesses -= 2;
    polish(&t);
    ck_assert_int_eq(hr_seed(&t.p, &t.set, &t.run), HR_OK);
    ck_assert_uint_eq(t.set.guesses, 2);
    ck_assert_double_eq_tol(log2(cabs(hr_set_guesses(&t.set)[0].centre)), log2(1e-90), 1);
    ck_assert_double_eq_tol(log2(cabs(hr_set_guesses(&t.set)[1].centre)), log2(1e70), 1);
    t.set.guesses = 0;
    repair(&t);
    assert_complete(&t);
    hr_test_clear_problem(&t);
}
END_TEST

START_TEST(repair_accounts_for_every_root_of_a_cluster)
{
    uint64_t seed = 7;
    hr_test_roots roots = hr_test_ring_roots(&seed, 12, _i & REAL);
    hr_test_add_text(&roots, "1/3", "0", 3);
    hr_test_problem t = hr_test_pose(roots);
    repair(&t);
    ck_assert_uint_eq(hr_set_roots(&t.set) + t.set.guesses, 15);
    ck_assert_uint_ge(hr_set_roots(&t.set), 12);
    for (size_t i = 0; i < t.set.count; i++)
        hr_test_assert_holds(&t.roots, t.set.at[i]);
    /* A triple root moves by the cube root of the rounding. */
    for (size_t i = 0; i < t.set.guesses; i++)
        ck_assert_double_le(cabs(hr_set_guesses(&t.set)[i].centre - 1.0 / 3), 10 * cbrt(HR_UNIT));
    hr_test_clear_problem(&t);
}
END_TEST

START_TEST(the_result_counts_the_roots_repaired)
{
    uint64_t seed = 8;
    hr_test_roots roots = hr_test_ring_roots(&seed, 64, false);
    hr_poly *poly = hr_test_poly(&roots, NULL);
    for (size_t lost = 0; lost < 4; lost++) {
        hr_list *hints = hr_list_new();
        for (size_t i = 0; i < roots.count; i++) {
            const double complex z = hr_test_point(&roots.at[i < lost ? 20 : i]);
            REQUIRE(hr_list_append(hints, creal(z), cimag(z)) == HR_OK, "out of memory");
        }
        hr_verdict *verdict = NULL;
        ck_assert_int_eq(hr_verify(poly, hints, NULL, &verdict), lost ? HR_UNVERIFIED : HR_OK);
        const hr_result *result = hr_verdict_truth(verdict);
        ck_assert_ptr_null(hr_result_reason(result));
        hr_test_assert_true(result, &roots, 12);
        ck_assert_uint_eq(hr_result_repaired(result), lost);
        hr_verdict_free(verdict);
        hr_list_free(hints);
    }
    hr_poly_free(poly);
    hr_test_clear_roots(&roots);
}
END_TEST

START_TEST(the_quotient_by_the_known_roots_has_the_missing_ones)
{
    enum { DEGREE = 1500, DROPPED = 7 };
    uint64_t seed = 9;
    double *a = hr_test_noise(&seed, 2 * (size_t)(DEGREE + 1));
    hr_poly *poly = NULL;
    ck_assert_int_eq((_i ? hr_poly_from_real : hr_poly_from_complex)(a, DEGREE + 1, &poly), HR_OK);
    hr_rounded p;
    ck_assert_int_eq(hr_rounded_init(&p, poly, false), HR_OK);
    hr_run run = hr_run_start(NULL);
    hr_root_set set;
    ck_assert_int_eq(hr_set_init(&set, DEGREE, _i, &run), HR_OK);
    ck_assert_int_eq(hr_find_deflate(&p, &set, &run), HR_OK);
    ck_assert_int_eq(hr_polish(&p, &set, &run), HR_OK);
    ck_assert_uint_eq(hr_set_roots(&set), DEGREE);

    hr_disc dropped[DROPPED];
    for (size_t i = 0; i < DROPPED; i++) {
        hr_disc *scattered = &set.at[(2 * i + 1) * set.count / DROPPED / 2];
        dropped[i] = *scattered;
        *scattered = set.at[--set.count];
    }
    ck_assert_int_eq(hr_seed_from_quotient(&p, &set, &run), HR_OK);
    ck_assert_uint_eq(set.guesses, hr_set_missing(&set));
    for (size_t i = 0; i < DROPPED; i++) {
        double nearest = INFINITY;
        for (size_t j = 0; j < set.guesses; j++)
            nearest = fmin(nearest, cabs(hr_set_guesses(&set)[j].centre - dropped[i].centre));
        ck_assert_double_lt(nearest, 1e-7);
    }
    hr_set_clear(&set);
    hr_rounded_clear(&p);
    hr_poly_free(poly);
    free(a);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("refine");
    TCase *tests = tcase_create("refine");
    tcase_add_loop_test(tests, polishing_reaches_the_digits_asked, 0, KINDS);
    tcase_add_test(tests, polishing_gives_ill_conditioned_integers_exactly);
    tcase_add_test(tests, polishing_leaves_a_hopeless_point_as_it_was);
    tcase_add_loop_test(tests, repair_supplies_missing_roots, 0, KINDS);
    tcase_add_loop_test(tests, repair_replaces_doubled_roots, 0, KINDS);
    tcase_add_loop_test(tests, repair_is_not_misled_by_equal_hints_on_a_known_root, 0, 2);
    tcase_add_loop_test(tests, repair_looks_for_far_roots_where_the_polygon_expects_them, 0, 2);
    tcase_add_loop_test(tests, repair_accounts_for_every_root_of_a_cluster, 0, 2);
    tcase_add_test(tests, the_result_counts_the_roots_repaired);
    tcase_add_loop_test(tests, the_quotient_by_the_known_roots_has_the_missing_ones, 0, 2);
    suite_add_tcase(suite, tests);
    return suite;
}
