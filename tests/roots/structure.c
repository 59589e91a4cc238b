/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Exact structure: square-free parts, polynomials in z^k, and the discs that are made of theirs.
   HROOTS_TRIALS sets the number of random polynomials of each kind. */
#include <stdio.h>
#include <stdlib.h>

#include "exact/flint.h"
#include "exact/squarefree.h"
#include "roots/solve.h"
#include "roots/structure/disjoint.h"
#include "roots/structure/radicals.h"
#include "support/algebra.h"
#include "support/exact.h"
#include "support/problem.h"
#include "support/random.h"
#include "support/suite.h"

#define USUAL_TRIALS 12
#define TEXT_SIZE 128
#define REFERENCE_BITS 600

/* ---- Square-free parts ---- */

/* 1073741833 and 1073741857 are the first primes that are tried. */
static const struct {
    const char *whole, *part[4]; /* of multiplicity 1, 2, 3, and the last */
    size_t last;
} splits[] = {
    {"x^5 - x + 1", {NULL}, 0},
    {"(x - 1)(x - 1073741834)", {NULL}, 0},
    {"(x - 1)^1000", {NULL, NULL, NULL, "x - 1"}, 1000},
    {"(x - 0.123456789)^90 (x^2 + 1/3)", {"3x^2 + 1", NULL, NULL, "x - 0.123456789"}, 90},
    {"(x + 2)(3x - 1)^2 (x^2 + 5)^3 (x - 7)^4", {"x + 2", "3x - 1", "x^2 + 5", "x - 7"}, 4},
    {"(1073741833x - 1)^2 (x + 1)", {"x + 1", "1073741833x - 1"}, 0},
    {"(x - 1)^2 (x - 1073741834)^3", {NULL, "x - 1", "x - 1073741834"}, 0},
    {"(x - 1)^2 (x - 1073741858)^2 (1e30x + 1)", {"1e30x + 1", "(x - 1)(x - 1073741858)"}, 0},
    {"((2 + 3i)x - 1)^2 (x + i)^3 (x - i)", {"x - i", "(2 + 3i)x - 1", "x + i"}, 0},
    {"(1 + i)(x^2 + 1e-40i x + 7/9)^40", {NULL, NULL, NULL, "x^2 + 1e-40i x + 7/9"}, 40},
};

static bool is_multiple_of(const char *text, hr_integers factor)
{
    hr_integers p = hr_test_integers(text);
    hr_run run = hr_run_start(NULL);
    bool equal = false;
    const hr_factorisation f = {&(struct hr_factor_power){factor, 1}, 1};
    ck_assert_int_eq(hr_integers_are_product(&p, &f, &equal, &run), HR_OK);
    hr_integers_clear(&p);
    return equal;
}

START_TEST(the_parts_are_those_that_were_multiplied)
{
    hr_poly *poly = hr_test_expression(splits[_i].whole);
    hr_run run = hr_run_start(NULL);
    hr_factorisation f = {0};
    ck_assert_int_eq(hr_squarefree(&poly->coefficients, &f, &run),
                     hr_flint_open() ? HR_OK : HR_EMETHOD);
    size_t expected = 0;
    for (size_t m = 0; m < 4; m++)
        expected += splits[_i].part[m] != NULL;
    ck_assert_uint_eq(f.count, hr_flint_open() ? expected : 0);
    for (size_t i = 0; i < f.count; i++) {
        const size_t m = f.at[i].multiplicity;
        ck_assert(m <= 3 || m == splits[_i].last);
        const char *part = splits[_i].part[hr_min_size(m, 4) - 1];
        ck_assert(part && is_multiple_of(part, f.at[i].factor));
    }
    hr_factorisation_clear(&f);
    hr_poly_free(poly);
}
END_TEST

/* The difference vanishes at 2^w, so the test must never choose that point. */
START_TEST(a_product_that_agrees_at_a_power_of_two_is_refused)
{
    const char *unit = _i ? "i" : "1";
    struct hr_factor_power power = {hr_test_integers("x^2 + 3^50 x + 1"), 3};
    hr_run run = hr_run_start(NULL);
    for (int w = -1; w < 300; w++) {
        char text[TEXT_SIZE];
        (void)snprintf(text, sizeof text, "(x^2 + 3^50 x + 1)^3 + %d*%s*(x - 2^%d)", w >= 0, unit,
                       abs(w));
        hr_integers p = hr_test_integers(text);
        bool equal = false;
        REQUIRE(hr_integers_are_product(&p, &(hr_factorisation){&power, 1}, &equal, &run) ==
                        HR_OK &&
                    equal == (w < 0),
                "%s", text);
        hr_integers_clear(&p);
    }
    hr_integers_clear(&power.factor);
}
END_TEST

/* ---- Radicals ---- */

static hr_root_set radicals_of(hr_disc disc, size_t k, size_t digits)
{
    hr_run run = hr_run_start(NULL);
    const hr_root_set inner = {.at = &disc, .count = 1, .wanted = 1};
    hr_root_set set;
    REQUIRE(hr_set_init(&set, k, false, &run) == HR_OK &&
                hr_add_radicals(&set, &inner, 0, (hr_radical){.k = k, .digits = digits}, &run) ==
                    HR_OK &&
                set.count == k,
            "no radicals");
    return set;
}

/* The discs go round 0 from the principal root. Returns the largest share of its radius by which
   the centre of one is off the k-th root of w. */
static double worst_share(const hr_root_set *set, double complex w)
{
    mpc_t root, turn, gap;
    mpc_ptr const all[] = {root, turn, gap};
    for (size_t i = 0; i < 3; i++)
        mpc_init2(all[i], REFERENCE_BITS);
    mpc_set_d_d(root, creal(w), cimag(w), MPC_RNDNN);
    mpc_log(root, root, MPC_RNDNN);
    mpc_div_ui(root, root, set->count, MPC_RNDNN);
    mpc_exp(root, root, MPC_RNDNN);
    mpc_rootofunity(turn, set->count, 1, MPC_RNDNN);
    double worst = 0;
    for (size_t j = 0; j < set->count; j++, mpc_mul(root, root, turn, MPC_RNDNN)) {
        const hr_exact_disc disc = hr_set_disc(set, j);
        (void)hr_real_to_mpfr(mpc_realref(gap), &disc.re);
        (void)hr_real_to_mpfr(mpc_imagref(gap), &disc.im);
        mpc_sub(gap, gap, root, MPC_RNDNN);
        const double distance = hr_abs(hr_scaled_at(hr_mpc_scaled(gap), 0));
        worst = hr_max(worst, distance / hr_bound_to_double(disc.radius));
    }
    for (size_t i = 0; i < 3; i++)
        mpc_clear(all[i]);
    return worst;
}

/* The root moves most where it lies on the edge of the disc, towards 0. */
START_TEST(a_radical_holds_the_root_of_a_point_on_the_edge)
{
    static const size_t powers[] = {2, 3, 7, 100};
    for (int bits = 2; bits < 40; bits += 3) {
        const double share = hr_ldexp(1, -bits);
        const double complex centre = hr_complex(3, -4);
        hr_root_set set = radicals_of(hr_simple_disc(centre, 5 * share), powers[_i], 1);
        const double worst = worst_share(&set, centre * (1 - share));
        REQUIRE(worst > 0.75 && worst <= 1, "%g of the radius at 2^-%d", worst, bits);
        hr_set_clear(&set);
    }
}
END_TEST

/* A radius in doubles is nearly the distance itself, so it shows the error of many turns. */
START_TEST(the_radicals_of_an_exact_number_hold_its_roots)
{
    for (size_t k = 3000; k < 3012; k++) {
        hr_root_set set = radicals_of(hr_simple_disc(hr_complex(0.75, 0.5), 0), k, _i ? 60 : 12);
        REQUIRE(worst_share(&set, hr_complex(0.75, 0.5)) <= 1, "k = %zu", k);
        REQUIRE(hr_set_meets(&set, k - 1, _i ? 60 : 12), "k = %zu", k);
        hr_set_clear(&set);
    }
}
END_TEST

/* ---- Disjoint discs ---- */

START_TEST(discs_meet_if_they_touch_and_not_if_they_are_apart)
{
    uint64_t seed = 1;
    hr_run run = hr_run_start(NULL);
    for (int trial = 0; trial < 4000; trial++) {
        const double size = hr_ldexp(1, random_between(&seed, -400, 400));
        const double complex centre = size * random_direction(&seed);
        const double first = hr_ldexp(size, -random_between(&seed, 5, 40));
        const double second = hr_ldexp(first, -random_between(&seed, 0, 3));
        const bool touching = trial % 2;
        const double distance = (first + second) * (touching ? 0.999 : 1.25);
        hr_disc at[] = {hr_simple_disc(centre, first), hr_simple_disc(-centre, first),
                        hr_simple_disc(centre + distance * random_direction(&seed), second)};
        bool met[3] = {false};
        const hr_root_set set = {.at = at, .count = 3, .wanted = 3};
        REQUIRE(hr_find_meetings(&set, met, &run) == HR_OK && met[0] == touching && !met[1] &&
                    met[2] == touching,
                "trial %d", trial);
    }
}
END_TEST

/* ---- The whole method ---- */

static void add_power(hr_test_roots *roots, const hr_test_roots *part, size_t power)
{
    for (size_t i = 0; i < part->count; i++)
        hr_test_add_root(roots, part->at[i].re, part->at[i].im, power * part->at[i].multiplicity);
}

static hr_test_roots ring_powers(uint64_t *seed, bool real)
{
    hr_test_roots roots = {0};
    for (int left = random_between(seed, 1, 3); left > 0; left--) {
        hr_test_roots ring = hr_test_ring_roots(seed, (size_t)random_between(seed, 30, 50), real);
        add_power(&roots, &ring, (size_t)random_between(seed, left == 1 ? 4 : 1, 5));
        hr_test_clear_roots(&ring);
    }
    return roots;
}

static hr_test_roots high_powers(uint64_t *seed, bool real)
{
    hr_test_roots roots = hr_test_scattered_roots(seed, 250, real, 120);
    hr_test_scale_roots(&roots, random_between(seed, 0, 3) ? "1" : "1e-30");
    return roots;
}

/* Roots of different parts, far nearer to each other than the digits can tell. */
static hr_test_roots near_powers(uint64_t *seed, bool real)
{
    hr_test_roots roots = {0};
    char text[TEXT_SIZE];
    const char *im = real ? "0" : "-0.5", *start = random_between(seed, 0, 1) ? "1.25" : "0.3";
    (void)snprintf(text, sizeof text, "%s%0*d", start, random_between(seed, 8, 70), 1);
    hr_test_add_text(&roots, start, im, (size_t)random_between(seed, 130, 160));
    hr_test_add_text(&roots, text, im, (size_t)random_between(seed, 1, 20));
    hr_test_add_text(&roots, "-2/3", "0", (size_t)random_between(seed, 1, 20));
    return roots;
}

/* Roots a, -a, i a and -i a together give z^4 - a^4. */
static hr_test_roots fourth_powers(uint64_t *seed, bool real)
{
    hr_test_roots roots = {0}, some = hr_test_scattered_roots(seed, 40, real, 3);
    hr_test_scale_roots(&some, random_between(seed, 0, 2) ? "1" : "1e350");
    for (int turn = 0; turn < 4; turn++) {
        add_power(&roots, &some, 1);
        for (size_t i = 0; i < some.count; i++) {
            mpq_swap(some.at[i].re, some.at[i].im);
            mpq_neg(some.at[i].re, some.at[i].re);
        }
    }
    hr_test_clear_roots(&some);
    return roots;
}

static hr_test_roots (*const kinds[])(uint64_t *, bool) = {ring_powers, high_powers, near_powers,
                                                           fourth_powers};

static hr_test_roots draw(int kind, long index)
{
    uint64_t seed = (uint64_t)(COUNT(kinds) * index + kind);
    return kinds[kind](&seed, index % 3 != 0);
}

START_TEST(random_structured_polynomials_are_verified)
{
    static const size_t digits[] = {12, 12, 15, 40, 3, 16, 12};
    for (long index = 0;
         index < (hr_flint_open() ? hr_test_setting("HROOTS_TRIALS", USUAL_TRIALS) : 1); index++) {
        hr_test_roots roots = draw(_i, index);
        hr_test_assert_trial(index, hr_test_poly(&roots, NULL), &roots,
                             (hr_options){.digits = digits[index % COUNT(digits)]});
    }
}
END_TEST

START_TEST(a_run_may_be_stopped_at_any_look)
{
    hr_test_roots roots = draw(_i, 1);
    hr_poly *poly = hr_test_poly(&roots, NULL);
    bool reached = hr_flint_open() != NULL;
    for (size_t look = 0; reached; look += 1 + look / 6) {
        for (int cancels = 0; cancels < 2; cancels++) {
            hr_test_stop stop = {look, .cancels = cancels};
            hr_result *result = NULL;
            const hr_status status =
                hr_test_solve_until(poly, (hr_options){.digits = 30}, &stop, &result);
            reached = stop.reached;
            REQUIRE(cancels && reached ? status == HR_ECANCELLED : status <= HR_UNVERIFIED,
                    "status %d at look %zu", (int)status, look);
            if (result)
                hr_test_assert_true(result, &roots, 30);
            hr_result_free(result);
        }
    }
    hr_poly_free(poly);
    hr_test_clear_roots(&roots);
}
END_TEST

static bool note_stages(const char *stage, double fraction, void *seen)
{
    (void)fraction;
    ((bool *)seen)[0] |= strcmp(stage, "split") == 0;
    ((bool *)seen)[1] |= strcmp(stage, "precision") == 0;
    return true;
}

/* Fails unless the polynomial is verified in doubles, with or without a split. */
static hr_result *factor_in_doubles(const hr_poly *poly, bool split)
{
    bool seen[2] = {false};
    const hr_options options = {.digits = 12, .progress = note_stages, .progress_data = seen};
    hr_result *result = NULL;
    ck_assert_int_eq(hr_factor(poly, &options, &result), HR_OK);
    ck_assert(seen[0] == split && !seen[1]);
    return result;
}

START_TEST(easy_input_is_not_split)
{
    hr_poly *poly = hr_test_generate(HR_FAMILY_GAUSSIAN, _i ? 5000 : 500, 1);
    hr_result_free(factor_in_doubles(poly, false));
    hr_poly_free(poly);
}
END_TEST

/* The triangle 1, 2, ..., n, ..., 2, 1 is the square of (z^n - 1) / (z - 1). */
START_TEST(a_long_triangle_of_doubles_has_double_roots_of_unity)
{
    enum { N = 5000 };
    static double a[2 * N - 1];
    for (size_t k = 0; k < N; k++)
        a[k] = a[2 * N - 2 - k] = (double)(k + 1) / 1024;
    hr_poly *poly = NULL;
    ck_assert_int_eq(hr_poly_from_real(a, 2 * N - 1, &poly), HR_OK);
    hr_result *result = hr_flint_open() ? factor_in_doubles(poly, true) : NULL;
    ck_assert(!result || hr_result_count(result) == N - 1);
    for (size_t i = 0; result && i < N - 1; i++) {
        double re = 0, im = 0;
        (void)hr_result_root(result, i, &re, &im);
        const double k = round(atan2(im, re) * N / (2 * HR_PI));
        REQUIRE(hr_result_multiplicity(result, i) == 2 && k != 0 &&
                    hr_abs(hr_complex(re, im) - hr_cis(2 * HR_PI * k / N)) <=
                        hr_result_radius(result, i) + 8 * HR_UNIT,
                "disc %zu", i);
    }
    hr_result_free(result);
    hr_poly_free(poly);
}
END_TEST

START_TEST(verify_judges_a_structured_polynomial)
{
    hr_poly *poly =
        hr_test_expression(_i ? "(x^2 - 1/9)^150" : "(x - 1/3)^150 (x + 1/3)^149 (x - 5)");
    hr_list *right = hr_list_new(), *wrong = hr_list_new();
    for (size_t k = 0; k < 300; k++) {
        const char *text = k < 150 ? "0.333333333333" : k == 299 && !_i ? "5" : "-0.333333333333";
        REQUIRE(hr_list_append_text(right, text, strlen(text)) == HR_OK, "no list");
        text = k == 0 ? "0.33333" : text;
        REQUIRE(hr_list_append_text(wrong, text, strlen(text)) == HR_OK, "no list");
    }
    for (int is_right = 0; is_right < 2; is_right++) {
        hr_verdict *verdict = NULL;
        const hr_options options = {.digits = 11};
        ck_assert_int_eq(hr_verify(poly, is_right ? right : wrong, &options, &verdict),
                         is_right ? HR_OK : HR_UNVERIFIED);
        hr_verdict_free(verdict);
    }
    hr_list_free(wrong);
    hr_list_free(right);
    hr_poly_free(poly);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("structure");
    TCase *tests = tcase_create("structure");
    tcase_add_loop_test(tests, the_parts_are_those_that_were_multiplied, 0, COUNT(splits));
    tcase_add_loop_test(tests, a_product_that_agrees_at_a_power_of_two_is_refused, 0, 2);
    tcase_add_loop_test(tests, a_radical_holds_the_root_of_a_point_on_the_edge, 0, 4);
    tcase_add_loop_test(tests, the_radicals_of_an_exact_number_hold_its_roots, 0, 2);
    tcase_add_test(tests, discs_meet_if_they_touch_and_not_if_they_are_apart);
    tcase_add_loop_test(tests, random_structured_polynomials_are_verified, 0, COUNT(kinds));
    tcase_add_loop_test(tests, a_run_may_be_stopped_at_any_look, 0, COUNT(kinds));
    tcase_add_loop_test(tests, easy_input_is_not_split, 0, 2);
    tcase_add_test(tests, a_long_triangle_of_doubles_has_double_roots_of_unity);
    tcase_add_loop_test(tests, verify_judges_a_structured_polynomial, 0, 2);
    suite_add_tcase(suite, tests);
    return suite;
}
