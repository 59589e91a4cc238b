/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The iterations for one root, and the finders. */
#include <stdlib.h>

#include <gsl/gsl_errno.h>

#include "poly/horner.h"
#include "roots/find/iterate.h"
#include "support/problem.h"
#include "support/random.h"
#include "support/reference.h"
#include "support/suite.h"

/* ---- One root. A loop test's index is the iteration. ---- */

/* Iterates, and fails the test if it claims a root where p is not lost in Horner's rounding. */
static hr_iterate_result iterate(hr_coeffs p, int top, double complex start, int iteration)
{
    const hr_iterate_result found = hr_iterate(p, top, start, (hr_iteration)iteration);
    if (found.converged) {
        const hr_place place = hr_place_of(found.z);
        const hr_test_jet at =
            hr_test_evaluate(place.backward ? hr_reversed(p) : p, (hr_coeffs){0}, place.x);
        REQUIRE(cabs(at.jet.value) <= (16 * (double)p.len + 200) * HR_UNIT * at.size[0],
                "from %g%+gj, %g%+gj is no root", creal(start), cimag(start), creal(found.z),
                cimag(found.z));
    }
    return found;
}

static const struct {
    const char *what;
    double a[21];
    size_t len;
    double start;
    bool needs_complex; /* along the axis, |p| falls to a minimum that is no root */
} traps[] = {
    {"Newton's cycle 2, 3 of w^3 - 2w + 2, w = z - 2", {-2, 10, -6, 1}, 4, 2, true},
    {"Newton's cycle 3, 5 of w^3 - 5w, w = z - 4", {-44, 43, -12, 1}, 4, 3, false},
    {"Laguerre's cycle of w^3 + 3w, w = z - 4", {-76, 51, -12, 1}, 4, 3, false},
    {"p' = 0", {1.25, -1, 1}, 3, 0.5, false},
    {"p' = p'' = 0", {0.875, 0.75, -1.5, 1}, 4, 0.5, false},
    {"the plateau inside z^20 + 1", {1, [20] = 1}, 21, 0.5, true},
    {"the plateau outside z^20 + 1", {1, [20] = 1}, 21, 2, true},
    {"a real start and no real root", {1, 0, 1}, 3, 0.3, true},
    {"a fourfold root", {1, -4, 6, -4, 1}, 5, 0.2, false},
};

/* Newton's steps from a real start are real. Where that leads nowhere it must end and say so, and
   succeed from beside the axis. */
START_TEST(escapes_cycles_and_flat_spots)
{
    for (int i = 0; i < COUNT(traps); i++) {
        const hr_coeffs p = {traps[i].a, NULL, traps[i].len, 1};
        const bool excused = _i == HR_ITERATION_NEWTON && traps[i].needs_complex;
        ck_assert_msg(iterate(p, 7, traps[i].start, _i).converged || excused, "%s", traps[i].what);
        ck_assert_msg(iterate(p, 7, traps[i].start * hr_cis(0.1), _i).converged, "beside %s",
                      traps[i].what);
    }
}
END_TEST

/* At these starts z^N times a coefficient is far beyond the range of doubles. */
START_TEST(converges_where_powers_overflow)
{
    enum { LEN = 1001 };
    uint64_t seed = 1;
    double *a = hr_test_noise(&seed, LEN);
    a[LEN - 1] = 1;
    a[LEN - 2] = -1000;
    for (size_t k = 0; k < LEN; k++)
        a[k] = ldexp(a[k], HR_TOP_EXPONENT - 10);
    const hr_coeffs p = {a, NULL, LEN, 1};
    const hr_iterate_result large = iterate(p, HR_TOP_EXPONENT, hr_complex(700, 300), _i);
    ck_assert(large.converged && cabs(large.z - 1000) < 0.01 && large.looks_real);
    const hr_iterate_result small =
        iterate(hr_reversed(p), HR_TOP_EXPONENT, hr_complex(0.002, 0.001), _i);
    ck_assert(small.converged && cabs(1 / small.z - 1000) < 0.01);
    free(a);
}
END_TEST

START_TEST(always_ends_and_never_claims_a_false_root)
{
    static const double odd_starts[] = {0, 0x1p-1074, 1e-300, 1e300, 1.7e308, INFINITY, NAN};
    uint64_t seed = 2;
    int converged = 0;
    for (int turn = 0; turn < 300; turn++) {
        const size_t len = (size_t)random_between(&seed, 2, 60);
        const int spread = turn % 3 * 150;
        double *a = hr_test_noise(&seed, 2 * len);
        for (size_t k = 0; k < 2 * len; k++)
            a[k] = ldexp(a[k], random_between(&seed, -spread, spread));
        const hr_coeffs p = {a, turn % 2 ? a + len : NULL, len, 1};
        iterate(p, spread, odd_starts[turn % COUNT(odd_starts)], _i);
        iterate(p, spread, exp2(900 * random_signed(&seed)) * random_direction(&seed), _i);
        const hr_iterate_result found = iterate(p, spread, random_direction(&seed), _i);
        REQUIRE(hr_is_finite(found.z), "turn %d", turn);
        converged += spread == 0 && found.converged;
        free(a);
    }
    /* Of the 100 tame polynomials, from the circle where their roots lie. */
    ck_assert_int_ge(converged, 90);
}
END_TEST

START_TEST(tells_a_real_root_from_a_pair_beside_the_axis)
{
    static const double pair[] = {0.25 + 1e-10, -1, 1}, apart[] = {0.25 - 1e-10, -1, 1};
    const double complex start = hr_complex(0.7, 0.3);
    const hr_iterate_result beside = iterate((hr_coeffs){pair, NULL, 3, 1}, 1, start, _i);
    ck_assert(beside.converged && !beside.looks_real);
    const hr_iterate_result on = iterate((hr_coeffs){apart, NULL, 3, 1}, 1, start, _i);
    ck_assert(on.converged && on.looks_real);
}
END_TEST

/* ---- Finders ---- */

static const struct {
    hr_method method;
    hr_iteration iteration;
    bool real;
} finders[] = {
    {HR_METHOD_DEFLATE, HR_ITERATION_LAGUERRE, true},
    {HR_METHOD_DEFLATE, HR_ITERATION_LAGUERRE, false},
    {HR_METHOD_DEFLATE, HR_ITERATION_NEWTON, true},
    {HR_METHOD_DEFLATE, HR_ITERATION_NEWTON, false},
    {HR_METHOD_QR, HR_ITERATION_LAGUERRE, true},
};
enum { DEFLATING_FINDERS = 4 };

/* Half the digits: ample for polishing, and far below the distance between the roots. */
#define NEAR 1e-8

static void check_finder(int finder, hr_test_roots roots)
{
    hr_test_problem t = hr_test_pose(roots);
    t.run.options.method = finders[finder].method;
    t.run.options.iteration = finders[finder].iteration;
    ck_assert_int_eq(hr_find(&t.p, &t.set, &t.run), HR_OK);
    size_t expected = 0;
    for (size_t i = 0; i < roots.count; i++) {
        const double complex root = hr_test_point(&roots.at[i]);
        if (t.real && cimag(root) < 0)
            continue;
        expected++;
        size_t matches = 0;
        for (size_t j = 0; j < t.set.guesses; j++)
            matches +=
                hr_abs(hr_set_guesses(&t.set)[j].centre - root) <= NEAR * hr_abs(root) &&
                (!t.real || (cimag(hr_set_guesses(&t.set)[j].centre) == 0) == (cimag(root) == 0));
        REQUIRE(matches == 1, "degree %zu: %g%+gj is found %zu times", t.p.degree, creal(root),
                cimag(root), matches);
    }
    ck_assert_uint_eq(t.set.guesses, expected);
    hr_test_clear_problem(&t);
}

START_TEST(finds_each_root_once)
{
    static const size_t degrees[] = {1, 2, 3, 8, 33, 130};
    uint64_t seed = 3;
    for (int i = 0; i < COUNT(degrees); i++)
        check_finder(_i, hr_test_ring_roots(&seed, degrees[i], finders[_i].real));
    for (size_t turn = 0; turn < 48; turn++)
        check_finder(_i, hr_test_scattered_roots(&seed, 1 + turn % 12, finders[_i].real, 1));
}
END_TEST

START_TEST(deflation_finds_rings_of_very_different_size)
{
    uint64_t seed = 4;
    hr_test_roots roots = {0};
    for (size_t degree = 3; degree <= 7; degree++) {
        hr_test_scale_roots(&roots, "1e5");
        hr_test_roots ring = hr_test_ring_roots(&seed, degree, finders[_i].real);
        for (size_t i = 0; i < ring.count; i++)
            hr_test_add_root(&roots, ring.at[i].re, ring.at[i].im, 1);
        hr_test_clear_roots(&ring);
    }
    hr_test_scale_roots(&roots, "1e-10");
    check_finder(_i, roots);
}
END_TEST

/* Runs a finder on doubles. The caller clears the set. */
static hr_status find_in(const double *a, size_t len, bool real, hr_run *run, hr_root_set *found)
{
    hr_poly *poly = NULL;
    ck_assert_int_eq((real ? hr_poly_from_real : hr_poly_from_complex)(a, len, &poly), HR_OK);
    hr_rounded p;
    ck_assert_int_eq(hr_rounded_init(&p, poly, true), HR_OK);
    ck_assert_int_eq(hr_set_init(found, p.degree, real, run), HR_OK);
    const hr_status status = hr_find(&p, found, run);
    hr_rounded_clear(&p);
    hr_poly_free(poly);
    return status;
}

/* Taken in a poor order, the roots of z^N - 1 leave quotients with coefficients near 2^(N/2). */
START_TEST(the_order_of_deflation_keeps_the_quotient_sound)
{
    enum { N = 3000 };
    static double a[2 * (N + 1)];
    bool seen[N] = {false};
    const bool real = finders[_i].real;
    memset(a, 0, sizeof a);
    a[real ? 0 : 1] = -1; /* times i, for complex coefficients */
    a[real ? N : 2 * N + 1] = 1;
    hr_run run = hr_run_start(
        &(hr_options){.method = HR_METHOD_DEFLATE, .iteration = finders[_i].iteration});
    hr_root_set found;
    ck_assert_int_eq(find_in(a, N + 1, real, &run, &found), HR_OK);
    ck_assert_uint_eq(found.guesses, real ? N / 2 + 1 : N);
    for (size_t i = 0; i < found.guesses; i++) {
        const long k = (lround(carg(found.at[i].centre) / (2 * HR_PI) * N) + N) % N;
        REQUIRE(!seen[k] && cabs(found.at[i].centre - hr_cis(2 * HR_PI * (double)k / N)) <= NEAR,
                "point %zu", i);
        seen[k] = true;
    }
    hr_set_clear(&found);
}
END_TEST

static hr_status qr_status(const double *a, size_t len, bool real)
{
    hr_run run = hr_run_start(&(hr_options){.method = HR_METHOD_QR});
    hr_root_set found;
    const hr_status status = find_in(a, len, real, &run, &found);
    ck_assert(status == HR_OK || found.guesses == 0);
    hr_set_clear(&found);
    return status;
}

START_TEST(qr_refuses_what_it_cannot_take)
{
    ck_assert_int_eq(qr_status((const double[]){1, 1, 1, 0}, 2, false), HR_EMETHOD);
    ck_assert_int_eq(qr_status((const double[]){1, 0, 1, 0}, 2, false), HR_OK);

    static const double too_long[HR_MAX_QR_DEGREE + 2] = {1, [HR_MAX_QR_DEGREE + 1] = 1};
    ck_assert_int_eq(qr_status(too_long, HR_MAX_QR_DEGREE + 2, true), HR_EMETHOD);

    /* No scaling brings these companion matrices into range. */
    ck_assert_int_eq(qr_status((const double[]){1e-300, 1e300, 1e-300}, 3, true), HR_EMETHOD);
    ck_assert_int_eq(qr_status((const double[]){1, 0, 0x1p1020, 0, 1}, 5, true), HR_EMETHOD);
}
END_TEST

static void callers_handler(const char *reason, const char *file, int line, int code)
{
    ck_abort_msg("%s:%d: GSL error %d reached the caller: %s", file, line, code, reason);
}

START_TEST(qr_puts_the_error_handler_of_gsl_back)
{
    gsl_error_handler_t *before = gsl_set_error_handler(callers_handler);
    ck_assert_int_eq(qr_status((const double[]){-6, 11, -6, 1}, 4, true), HR_OK);
    ck_assert(gsl_set_error_handler(before) == callers_handler);
}
END_TEST

START_TEST(a_cancelled_finder_does_no_work)
{
    hr_run run = hr_run_start(&(hr_options){.method = finders[_i].method});
    run.cancelled = true;
    hr_root_set found;
    ck_assert_int_eq(find_in((const double[]){-6, 11, -6, 1}, 4, true, &run, &found), HR_OK);
    ck_assert_uint_eq(found.guesses, 0);
    hr_set_clear(&found);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("find");
    TCase *tests = tcase_create("find");
    tcase_add_loop_test(tests, escapes_cycles_and_flat_spots, 0, 2);
    tcase_add_loop_test(tests, converges_where_powers_overflow, 0, 2);
    tcase_add_loop_test(tests, always_ends_and_never_claims_a_false_root, 0, 2);
    tcase_add_loop_test(tests, tells_a_real_root_from_a_pair_beside_the_axis, 0, 2);
    tcase_add_loop_test(tests, finds_each_root_once, 0, COUNT(finders));
    tcase_add_loop_test(tests, deflation_finds_rings_of_very_different_size, 0, DEFLATING_FINDERS);
    tcase_add_loop_test(tests, the_order_of_deflation_keeps_the_quotient_sound, 0,
                        DEFLATING_FINDERS);
    tcase_add_test(tests, qr_refuses_what_it_cannot_take);
    tcase_add_test(tests, qr_puts_the_error_handler_of_gsl_back);
    tcase_add_loop_test(tests, a_cancelled_finder_does_no_work, DEFLATING_FINDERS - 1,
                        COUNT(finders));
    suite_add_tcase(suite, tests);
    return suite;
}
