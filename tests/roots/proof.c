/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The proof and the unfactor check accept true roots, and reject moved, doubled and missing ones.
 */
#include <stdlib.h>

#include "roots/prove/check.h"
#include "roots/prove/exact.h"
#include "roots/prove/rouche.h"
#include "support/problem.h"
#include "support/random.h"
#include "support/suite.h"

/* The bits of a loop test's index. */
enum { REAL = 1, COMPENSATED = 2, KINDS = 4 };

/* The proof at one point, with no polishing. Any disc that it gives is checked. */
static hr_disc prove_at(const hr_test_problem *t, double complex z, int kind)
{
    const hr_place place = hr_place_of(z);
    hr_enclosure e;
    hr_horner_enclose(&t->p, kind & COMPENSATED ? HR_TWOFOLD : HR_DOUBLE, &place, 1, &e, &t->run);
    const hr_disc disc = hr_inclusion_disc(place, &e, t->p.degree, t->real).disc;
    if (!isinf(disc.radius))
        hr_test_assert_holds(&t->roots, disc);
    return disc;
}

/* How many roots the points prove to be distinct. */
static size_t roots_proven(hr_test_problem *t, int kind)
{
    hr_root_set proven;
    ck_assert_int_eq(hr_set_init(&proven, t->p.degree, t->real, &t->run), HR_OK);
    for (size_t i = 0; i < t->set.guesses; i++) {
        const hr_disc disc = prove_at(t, t->set.at[i].centre, kind);
        if (!isinf(disc.radius))
            proven.at[proven.count++] = disc;
    }
    ck_assert_int_eq(hr_set_separate(&proven, &t->run), HR_OK);
    const size_t roots = hr_set_roots(&proven);
    hr_set_clear(&proven);
    return roots;
}

START_TEST(a_disc_is_true_from_any_distance)
{
    uint64_t seed = 1;
    for (size_t degree = 1; degree <= 12; degree++) {
        hr_test_problem t =
            hr_test_pose(degree % 3 ? hr_test_scattered_roots(&seed, degree, _i & REAL, 1)
                                    : hr_test_ring_roots(&seed, 3 * degree, _i & REAL));
        for (int bits = 0; bits <= 54; bits += 3) {
            hr_test_approximate(&t, ldexp(1, -bits), &seed);
            const size_t proven = roots_proven(&t, _i);
            REQUIRE(bits < 30 || proven == t.p.degree, "degree %zu, %d bits", t.p.degree, bits);
        }
        hr_test_clear_problem(&t);
    }
}
END_TEST

START_TEST(the_proof_rejects_a_moved_a_doubled_and_a_missing_root)
{
    enum { DEGREE = 24, VICTIM = 5 };
    const size_t without = _i & REAL ? DEGREE - 2 : DEGREE - 1;
    uint64_t seed = 2;
    hr_test_problem t = hr_test_pose(hr_test_ring_roots(&seed, DEGREE, _i & REAL));
    hr_test_approximate(&t, 0, &seed);
    ck_assert_uint_eq(roots_proven(&t, _i), DEGREE);
    hr_disc *z = t.set.at;
    const double complex root = z[VICTIM].centre;

    /* Moved a little, it gets the disc of the true root, which leaves it outside. */
    const double complex moved = root * (1 + 1e-9);
    const hr_disc disc = prove_at(&t, moved, _i);
    ck_assert_double_gt(cabs(moved - disc.centre), 100 * disc.radius);

    const double complex wrong[] = {(root + z[VICTIM + 1].centre) / 2, 3 * root,
                                    z[VICTIM + 1].centre, z[VICTIM + 1].centre * (1 + 1e-9),
                                    t.real ? conj(z[2].centre) : z[2].centre};
    for (int i = 0; i < COUNT(wrong); i++) {
        z[VICTIM].centre = wrong[i];
        ck_assert_uint_eq(roots_proven(&t, _i), without);
    }
    z[VICTIM] = z[--t.set.guesses];
    ck_assert_uint_eq(roots_proven(&t, _i), without);
    hr_test_clear_problem(&t);
}
END_TEST

/* The gap closes from easy to nothing. For real coefficients the two are real, or a pair. */
START_TEST(two_close_roots_never_pass_for_one)
{
    static const char *const gaps[] = {"1e-3",  "1e-6",  "1e-7",  "1e-8",  "1e-10", "1e-13",
                                       "1e-14", "1e-15", "1e-16", "1e-17", "1e-30", "0"};
    uint64_t seed = 3;
    size_t proven = 0;
    for (int i = 0; i < 4 * COUNT(gaps); i++) {
        const char *gap = gaps[i / 4];
        const bool across = i % 2 && strcmp(gap, "0") != 0;
        hr_test_roots roots = {0};
        hr_test_add_text(&roots, across ? "0" : gap, across ? gap : "0", 1);
        if (across)
            hr_test_add_conjugates(&roots);
        else
            hr_test_add_text(&roots, "0", "0", 1);
        mpq_t centre;
        mpq_init(centre);
        hr_test_rational(centre, i % 4 < 2 ? "2/3" : "-7/3");
        for (size_t j = 0; j < roots.count; j++)
            mpq_add(roots.at[j].re, roots.at[j].re, centre);
        mpq_clear(centre);
        hr_test_add_text(&roots, "5", _i & REAL ? "0" : "1", 1);

        hr_test_problem t = hr_test_pose(roots);
        const double complex root = hr_test_point(&roots.at[0]);
        for (int bits = 4; bits <= 60; bits++) {
            const double complex z = root + ldexp(1, -bits) * random_direction(&seed);
            proven += !isinf(prove_at(&t, z, _i).radius);
        }
        hr_test_clear_problem(&t);
    }
    ck_assert_uint_gt(proven, 0);
}
END_TEST

static bool covers_meet(hr_disc a, hr_disc b)
{
    return cabs(a.centre - b.centre) <= hr_disc_cover(a) + hr_disc_cover(b);
}

START_TEST(separation_leaves_disjoint_discs_and_keeps_lone_ones)
{
    enum { DISCS = 150 };
    uint64_t seed = 4;
    for (int turn = 0; turn < 20; turn++) {
        hr_disc given[DISCS], kept[DISCS];
        for (int i = 0; i < DISCS; i++) {
            const double re = turn % 2 ? random_signed(&seed) : random_between(&seed, -3, 3) / 8.0;
            const double complex centre = hr_complex(re, random_signed(&seed));
            given[i] = kept[i] = (hr_disc){centre, ldexp(1, random_between(&seed, -12, -3)), 1, 0};
        }
        hr_root_set discs = {.at = kept, .count = DISCS};
        const hr_run run = hr_run_start(NULL);
        ck_assert_int_eq(hr_set_separate(&discs, &run), HR_OK);
        for (size_t i = 0; i < discs.count; i++)
            for (size_t j = 0; j < i; j++)
                REQUIRE(!covers_meet(kept[i], kept[j]) &&
                            creal(kept[j].centre) <= creal(kept[i].centre),
                        "turn %d: discs %zu and %zu", turn, j, i);
        for (int i = 0; i < DISCS; i++) {
            bool explained = false;
            for (size_t j = 0; j < discs.count; j++)
                explained |= kept[j].centre == given[i].centre;
            for (int j = 0; j < DISCS; j++)
                explained |=
                    j != i && given[j].radius <= given[i].radius && covers_meet(given[i], given[j]);
            REQUIRE(explained, "turn %d: disc %d was dropped for no reason", turn, i);
        }
    }
}
END_TEST

static int by_centre(const void *left, const void *right)
{
    const double complex a = ((const hr_disc *)left)->centre, b = ((const hr_disc *)right)->centre;
    return creal(a) != creal(b) ? (creal(a) > creal(b)) - (creal(a) < creal(b))
                                : (cimag(a) > cimag(b)) - (cimag(a) < cimag(b));
}

static void assert_sorted_copy(const hr_root_set *discs, hr_disc *expected, size_t count)
{
    qsort(expected, count, sizeof *expected, by_centre);
    ck_assert_uint_eq(discs->count, count);
    for (size_t i = 0; i < count; i++)
        REQUIRE(discs->at[i].centre == expected[i].centre &&
                    discs->at[i].radius == expected[i].radius &&
                    discs->at[i].multiplicity == expected[i].multiplicity,
                "disc %zu of %zu", i, count);
}

/* The discs, and how many of them are in order already. */
static const size_t sets[][2] = {{0, 0},     {1, 0},     {2, 0},     {300, 0},   {300, 149},
                                 {300, 150}, {300, 299}, {300, 300}, {20000, 0}, {40000, 21000}};

/* Real parts repeat, and equal centres have equal discs. */
START_TEST(sorting_and_unfolding_agree_with_qsort)
{
    const size_t count = sets[_i][0];
    uint64_t seed = 6;
    hr_root_set discs = {.at = hr_test_resize(NULL, 2 * count + 1, sizeof(hr_disc)),
                         .count = count,
                         .mirrored = true};
    hr_disc *expected = hr_test_resize(NULL, 2 * count + 1, sizeof *expected);
    for (size_t i = 0; i < count; i++) {
        const int re = random_between(&seed, -(int)count / 4, (int)count / 4);
        const double im = hr_max(random_signed(&seed) + 0.7, 0);
        discs.at[i] = expected[i] = (hr_disc){hr_complex(re, im), im / 8, 1 + (uint32_t)abs(re), 0};
    }
    qsort(discs.at, sets[_i][1], sizeof *discs.at, by_centre);
    const hr_run run = hr_run_start(NULL);
    ck_assert_int_eq(hr_set_sort(&discs, &run), HR_OK);
    assert_sorted_copy(&discs, expected, count);

    size_t all = count;
    for (size_t i = 0; i < count; i++) {
        expected[all] = expected[i];
        expected[all].centre = conj(expected[i].centre);
        all += cimag(expected[i].centre) != 0;
    }
    const size_t roots = hr_set_roots(&discs);
    ck_assert_int_eq(hr_set_finish(&discs, 0, &run), HR_OK);
    assert_sorted_copy(&discs, expected, all);
    ck_assert(!discs.mirrored && hr_set_roots(&discs) == roots);
    free(expected);
    free(discs.at);
}
END_TEST

START_TEST(only_an_exact_root_gets_radius_zero)
{
    hr_test_roots roots = {0};
    hr_test_add_text(&roots, "3/4", "-2", 1);
    hr_test_add_text(&roots, "1.0000000000000000000000000000000000000001", "0", 1);
    hr_poly *poly = hr_test_poly(&roots, NULL);
    hr_disc exact = {hr_complex(0.75, -2), 1e-30, 1, 0}, near = {1, 1e-30, 1, 0};
    hr_run run = hr_run_start(NULL);
    hr_prove_exact(&poly->coefficients, &exact, &run);
    hr_prove_exact(&poly->coefficients, &near, &run);
    ck_assert(exact.radius == 0 && near.radius == 1e-30);
    hr_poly_free(poly);
    hr_test_clear_roots(&roots);
}
END_TEST

/* Fractions, long numbers and multiple roots, and points that miss them by 10^-700. */
START_TEST(the_exact_test_takes_any_point_and_multiplicity)
{
    static const struct {
        const char *point;
        size_t multiplicity;
        bool is_root;
    } cases[] = {{"1/3", 3, true},       {"1/3", 4, false},      {"0.1-0.7j", 2, true},
                 {"0.1+0.7j", 1, false}, {"1e-700", 1, true},    {"1e-700", 2, false},
                 {"2e-700", 1, false},   {"5+1e-700j", 1, true}, {"5", 1, false}};
    static const char text[] = "z^2 (3z - 1)^3 (z - 0.1 + 0.7i)^2 (z - 1e-700) (z - 5 - 1e-700i)";
    hr_poly *poly = NULL;
    ck_assert_int_eq(hr_poly_from_expression(text, strlen(text), &poly, NULL, NULL), HR_OK);
    const hr_list *a = &poly->coefficients;
    for (int i = 0; i < 2 * COUNT(cases); i++) {
        const size_t multiplicity = cases[i / 2].multiplicity;
        hr_list point = {0};
        hr_run run = hr_run_start(NULL);
        run.cancelled = i % 2;
        ck_assert_int_eq(
            hr_list_append_text(&point, cases[i / 2].point, strlen(cases[i / 2].point)), HR_OK);
        REQUIRE(hr_is_exact_root(a, &point, multiplicity, hr_exact_root_bits(a, multiplicity),
                                 &run) == (cases[i / 2].is_root && !run.cancelled),
                "case %d", i / 2);
        hr_list_clear(&point);
    }
    hr_poly_free(poly);
}
END_TEST

/* The sign of x - y. */
static int compare_with_bound(mpq_srcptr x, hr_bound y)
{
    mpfr_t exact;
    mpfr_init2(exact, 53);
    mpfr_set_d(exact, y.mantissa, MPFR_RNDN);
    mpfr_mul_2si(exact, exact, y.exponent, MPFR_RNDN);
    const int order = -mpfr_cmp_q(exact, x);
    mpfr_clear(exact);
    return order;
}

/* Powers of ten are where a logarithm cannot tell the place of the first digit. */
START_TEST(powers_of_ten_and_printed_radii_are_close_bounds)
{
    mpq_t exact;
    mpq_init(exact);
    for (int32_t power = -20000; power <= 20000; power += abs(power) < 400 ? 1 : 397) {
        hr_real_to_mpq(exact, &(hr_real){.digits = 1, .exponent = power, .kind = HR_REAL_DECIMAL});
        const hr_bound low = hr_bound_of_lower(hr_power_of_ten(power));
        const hr_bound high = hr_bound_of(hr_power_of_ten(power));
        REQUIRE(compare_with_bound(exact, low) > 0 && compare_with_bound(exact, high) < 0 &&
                    hr_bound_less(high, hr_bound_times(low, 1 + 32 * HR_UNIT)),
                "10^%d", power);
        const hr_bound radii[] = {low, high, hr_bound_times(low, 1 - 1e-13),
                                  hr_bound_times(low, 7.77)};
        for (int i = 0; i < COUNT(radii); i++) {
            const hr_real printed = hr_real_bound(radii[i]);
            hr_real_to_mpq(exact, &printed);
            REQUIRE(printed.digits >= 10 && printed.digits <= 99 &&
                        compare_with_bound(exact, radii[i]) >= 0 &&
                        compare_with_bound(exact,
                                           hr_bound_times(radii[i], HR_DECIMAL_BOUND_GROWTH)) <= 0,
                    "radius %d at 10^%d", i, power);
        }
    }
    mpq_clear(exact);
}
END_TEST

/* ---- The unfactor check ---- */

static bool multiplies_back(hr_test_problem *t)
{
    hr_check check;
    ck_assert_int_eq(hr_check_unfactor(&t->p, &t->set, NAN, &check, &t->run), HR_OK);
    return check.error <= check.allowed;
}

/* Rings for the direct product and for the tree, then roots that defeat the tree. */
static hr_test_roots roots_to_check(int index, uint64_t *seed)
{
    if (index < 4)
        return hr_test_ring_roots(seed, index < 2 ? 20 : 200, index % 2);
    hr_test_roots roots = hr_test_scattered_roots(seed, 12, index % 2, 2);
    hr_test_add_text(&roots, "-9/10", "0", 70);
    hr_test_add_text(&roots, "9/10", "0", 70);
    return roots;
}

START_TEST(the_check_rejects_a_moved_a_doubled_and_a_missing_root)
{
    uint64_t seed = 5;
    hr_test_problem t = hr_test_pose(roots_to_check(_i, &seed));
    t.set.mirrored = false;
    for (size_t i = 0; i < t.roots.count; i++) {
        const double complex z = hr_test_point(&t.roots.at[i]);
        t.set.at[t.set.count++] =
            (hr_disc){z, 2 * HR_UNIT * cabs(z), (uint32_t)t.roots.at[i].multiplicity, 0};
    }
    ck_assert(multiplies_back(&t));

    hr_disc *victim = &t.set.at[1];
    const hr_disc truth = *victim;
    victim->centre *= 1 + 1e-7;
    ck_assert_msg(!multiplies_back(&t), "a moved root passed");
    victim->radius = 1.01e-7 * cabs(truth.centre);
    ck_assert_msg(multiplies_back(&t), "a root within its radius failed");

    *victim = truth;
    victim->centre = t.set.at[2].centre;
    ck_assert_msg(!multiplies_back(&t), "a doubled root passed");
    /* Far out, a factor is a constant: the product is that of the other roots. */
    victim->centre = 1e300;
    ck_assert_msg(!multiplies_back(&t), "a missing root passed");
    hr_test_clear_problem(&t);
}
END_TEST

/* 2 z (z - 1)(z - 5/2) differs from 2 z (z - 1)(z - 2) = 2z^3 - 6z^2 + 4z by z^2 - z. */
START_TEST(the_error_is_relative_to_the_largest_coefficient)
{
    hr_poly *poly = NULL;
    ck_assert_int_eq(hr_poly_from_real((const double[]){0, 4, -6, 2}, 4, &poly), HR_OK);
    hr_real roots[] = {{.binary = 1}, {.binary = 0}, {.binary = 2.5}};
    hr_run run = hr_run_start(NULL);
    double error = 0;
    hr_rounded p;
    ck_assert_int_eq(hr_rounded_init(&p, poly, false), HR_OK);
    ck_assert_int_eq(hr_unfactor_error(&p, &(hr_list){roots, NULL, 3, 3}, &error, &run), HR_OK);
    ck_assert_double_eq_tol(error, 1.0 / 6, 16 * HR_UNIT);
    hr_rounded_clear(&p);
    hr_poly_free(poly);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("proof");
    TCase *tests = tcase_create("proof");
    tcase_add_loop_test(tests, a_disc_is_true_from_any_distance, 0, KINDS);
    tcase_add_loop_test(tests, the_proof_rejects_a_moved_a_doubled_and_a_missing_root, 0, KINDS);
    tcase_add_loop_test(tests, two_close_roots_never_pass_for_one, 0, KINDS);
    tcase_add_test(tests, separation_leaves_disjoint_discs_and_keeps_lone_ones);
    tcase_add_loop_test(tests, sorting_and_unfolding_agree_with_qsort, 0, COUNT(sets));
    tcase_add_test(tests, only_an_exact_root_gets_radius_zero);
    tcase_add_test(tests, the_exact_test_takes_any_point_and_multiplicity);
    tcase_add_test(tests, powers_of_ten_and_printed_radii_are_close_bounds);
    tcase_add_loop_test(tests, the_check_rejects_a_moved_a_doubled_and_a_missing_root, 0, 6);
    tcase_add_test(tests, the_error_is_relative_to_the_largest_coefficient);
    suite_add_tcase(suite, tests);
    return suite;
}
