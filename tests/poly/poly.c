/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Rounding, evaluation, deflation, the Newton polygon and unfactoring. */
#include <stdlib.h>

#include "exact/number.h"
#include "poly/deflate.h"
#include "poly/horner.h"
#include "poly/unfactor.h"
#include "prepare/polygon.h"
#include "support/algebra.h"
#include "support/problem.h"
#include "support/random.h"
#include "support/reference.h"
#include "support/suite.h"

/* The bits of a loop test's index. */
enum { REAL = 1, COMPENSATED = 2 };

/* ---- Rounding ---- */

START_TEST(rounding_strips_zeros_and_shifts_tiny_roots)
{
    uint64_t seed = 1;
    hr_test_roots roots = hr_test_ring_roots(&seed, 40, true);
    hr_test_scale_roots(&roots, "1e-30");
    hr_test_add_text(&roots, "0", "0", 3);
    hr_poly *poly = hr_test_poly(&roots, "1/7");
    hr_rounded p;
    ck_assert_int_eq(hr_rounded_init(&p, poly, false), HR_OK);
    ck_assert(!p.fits && p.shift == 0);
    hr_rounded_clear(&p);

    ck_assert_int_eq(hr_rounded_init(&p, poly, true), HR_OK);
    ck_assert(p.fits && p.zeros == 3 && p.degree == 40 && hr_rounded_is_real(&p) && p.low.re);
    ck_assert_double_eq_tol((double)p.shift, log2(1e-30), 1);
    mpfr_t a;
    mpfr_init2(a, 200);
    for (size_t k = 0; k <= p.degree; k++) {
        hr_real_to_mpfr(a, &poly->coefficients.re[p.zeros + k]);
        mpfr_mul_2si(a, a, (long)(p.shift * (int64_t)k - p.exponent), MPFR_RNDN);
        mpfr_sub_d(a, a, p.high.re[k], MPFR_RNDN);
        mpfr_sub_d(a, a, p.low.re[k], MPFR_RNDN);
        REQUIRE(fabs(mpfr_get_d(a, MPFR_RNDN)) <= HR_SPLIT_ERROR * fabs(p.high.re[k]) &&
                    fabs(p.high.re[k]) <= ldexp(1, HR_TOP_EXPONENT),
                "coefficient %zu", k);
    }
    mpfr_clear(a);
    hr_rounded_clear(&p);
    hr_poly_free(poly);
    hr_test_clear_roots(&roots);
}
END_TEST

/* ---- Evaluation ---- */

/* The value is the product of z - r, or of 1 - r / z outside the circle, where z^N would overflow.
   The slope over the value is the sum of the factors' own. */
static void check_against_factors(const hr_test_problem *t, double complex z, hr_enclosure e)
{
    double complex value = 1, ratio = 0;
    double size = 0;
    for (size_t i = 0; i < t->roots.count; i++) {
        const double complex r = hr_test_point(&t->roots.at[i]);
        const double complex term = (cabs(z) <= 1 ? z : r) / (cabs(z) <= 1 ? z - r : r - z);
        value *= cabs(z) <= 1 ? z - r : 1 - r / z;
        ratio += term;
        size += cabs(term);
    }
    /* Each factor errs by a few u, and by its term times the error in r and in 1 / z. */
    const double n = (double)t->p.degree, share = 8 * HR_UNIT * (n + size);
    REQUIRE(cabs(hr_cldexp(e.value, t->p.exponent) - value) <=
                ldexp(e.value_error, (int)t->p.exponent) + share * cabs(value),
            "value at %g%+gj", creal(z), cimag(z));
    REQUIRE(cabs(e.slope - ratio * e.value) <=
                e.slope_error + size * (e.value_error + share * cabs(e.value)),
            "slope at %g%+gj", creal(z), cimag(z));
    REQUIRE(e.value_error <= 1e-8 * cabs(e.value), "too few digits at %g%+gj", creal(z), cimag(z));
}

START_TEST(evaluation_is_stable_at_any_modulus)
{
    static const double moduli[] = {1e-200, 1e200, 0.5, 2, 0.999, 1.001, 0.9, 1e3, 30};
    enum { PLACES = 75 };
    uint64_t seed = 2;
    hr_test_problem t = hr_test_pose(hr_test_ring_roots(&seed, 200, _i & REAL));
    double complex z[PLACES];
    hr_place places[PLACES];
    hr_enclosure found[PLACES];
    for (int i = 0; i < PLACES; i++) {
        z[i] = moduli[random_between(&seed, 0, COUNT(moduli) - 1)] * random_direction(&seed);
        places[i] = hr_place_of(z[i]);
        REQUIRE(cabs(hr_place_point(places[i]) - z[i]) <= 8 * HR_UNIT * cabs(z[i]), "place %d", i);
    }
    hr_horner_enclose(&t.p, _i & COMPENSATED ? HR_TWOFOLD : HR_DOUBLE, places, PLACES, found,
                      &t.run);
    for (int i = 0; i < PLACES; i++)
        check_against_factors(&t, z[i], found[i]);
    hr_test_clear_problem(&t);
}
END_TEST

START_TEST(a_place_turns_round_as_it_crosses_the_circle)
{
    const hr_place outside = hr_place_moved(hr_place_of(0.5), 3);
    ck_assert(outside.backward && outside.x == 0.5);
    const hr_place inside = hr_place_moved(outside, 7);
    ck_assert(!inside.backward && inside.x == 0.25);
}
END_TEST

/* The worst case: small ends, and every other coefficient as large as it may be. */
START_TEST(only_terms_that_vanish_are_left_out)
{
    enum { LEN = 3000, TOP = 100 };
    static double a[LEN];
    for (size_t k = 0; k < LEN; k++)
        a[k] = k == 0 ? 1 : k == LEN - 1 ? 0x1p-300 : ldexp(1, TOP);
    static const double moduli[] = {1, 0.99, 0.9, 0.7, 0.1, 1e-30, 1e-250};
    for (int i = 0; i < 2 * COUNT(moduli); i++) {
        const double x = moduli[i / 2];
        const hr_coeffs p = hr_terms_at((hr_coeffs){a, NULL, LEN, 1}, (hr_place){x, i % 2}, TOP);
        ck_assert(hr_coeff(p, 0) == (i % 2 ? 0x1p-300 : 1) && p.len >= 2 && p.len <= LEN);
        if (p.len < LEN)
            ck_assert_double_le(TOP + (double)p.len * log2(x) - log2(1 - x),
                                log2(HR_TAIL_SHARE * creal(hr_coeff(p, 0))));
        /* What the kernels need. */
        ck_assert_double_ge(((double)p.len - 2) * log2(x), -1300);
    }
}
END_TEST

/* ---- Deflation ---- */

START_TEST(largest_term_is_within_a_small_factor)
{
    /* A factor of four within a block, less in its parts, and the rough logarithms. */
    const double octaves = 4;
    uint64_t seed = 3;
    for (int turn = 0; turn < 200; turn++) {
        const size_t len = (size_t)random_between(&seed, 1, turn % 4 ? 2000 : 70);
        double *x = hr_test_noise(&seed, 2 * len);
        for (size_t k = 0; k < 2 * len; k++)
            x[k] = ldexp(x[k], (int)(20 * pow(random_signed(&seed), 31)));
        const hr_coeffs p = {x, turn % 2 ? x + len : NULL, len, 1};
        const double slope = ldexp(turn % 3 ? 1 : -1, random_between(&seed, -12, 3));
        const hr_largest largest = hr_largest_term(p, exp2(slope));
        double peak = 0, best = -HUGE_VAL, chosen = NAN;
        for (size_t k = 0; k < len; k++) {
            const double part = fmax(fabs(x[k]), fabs(cimag(hr_coeff(p, k))));
            const double height = log2(part) + slope * (double)k;
            peak = fmax(peak, part);
            best = fmax(best, height);
            chosen = k == largest.index ? height : chosen;
        }
        REQUIRE(largest.peak == peak && chosen >= best - octaves, "turn %d", turn);
        free(x);
    }
}
END_TEST

enum { MOST_TERMS = 160 };

/* A polynomial with one more root or pair than its known quotient. */
typedef struct {
    hr_test_problem whole, quotient;
    double complex z;
    bool pair;
} division;

static division pose_division(hr_test_roots others, const char *re, const char *im)
{
    division d = {.quotient = hr_test_pose(others)};
    hr_test_roots all = {0};
    hr_test_add_text(&all, re, im, 1);
    d.z = hr_test_point(&all.at[0]);
    d.pair = d.quotient.real && cimag(d.z) != 0;
    if (d.pair)
        hr_test_add_conjugates(&all);
    for (size_t i = 0; i < others.count; i++)
        hr_test_add_root(&all, others.at[i].re, others.at[i].im, 1);
    d.whole = hr_test_pose(all);
    return d;
}

/* The worst error of a coefficient, against the largest or against itself. */
static double division_error(const division *d, size_t meet, bool each)
{
    const double gain = 4;
    const hr_rounded *q = &d->quotient.p;
    double re[MOST_TERMS], im[MOST_TERMS] = {0}, error = 0, largest = 0;
    hr_deflate_root(d->whole.p.high, d->z, d->pair, meet, gain, re, d->whole.real ? NULL : im);
    const double scale =
        ldexp(d->pair ? 1 / (gain * gain) : 1 / gain, (int)(d->whole.p.exponent - q->exponent));
    for (size_t k = 0; k <= q->degree; k++) {
        const double complex expected = hr_coeff(q->high, k);
        const double gap = cabs(scale * hr_complex(re[k], im[k]) - expected);
        error = isnan(gap) ? HUGE_VAL : fmax(error, each ? gap / cabs(expected) : gap);
        largest = fmax(largest, cabs(expected));
    }
    return each ? error : error / largest;
}

static void clear_division(division *d)
{
    hr_test_clear_problem(&d->quotient);
    hr_test_clear_problem(&d->whole);
}

static const struct {
    bool real;
    const char *inside[2], *on_circle[2], *outside[2];
} divisors[] = {
    {true, {"1/3", "0"}, {"-1", "0"}, {"-10/3", "0"}},
    {true, {"1/3", "1/7"}, {"-3/5", "4/5"}, {"-10/3", "11/7"}},
    {false, {"1/3", "-1/7"}, {"3/5", "-4/5"}, {"-10/3", "11/7"}},
};

START_TEST(deflation_is_forward_inside_and_backward_outside)
{
    const size_t degree = 150;
    const double tolerance = 8 * (double)degree * HR_UNIT;
    uint64_t seed = 4;
    for (int outside = 0; outside < 2; outside++) {
        const char *const *z = outside ? divisors[_i].outside : divisors[_i].inside;
        division d =
            pose_division(hr_test_ring_roots(&seed, degree, divisors[_i].real), z[0], z[1]);
        ck_assert_double_le(division_error(&d, outside ? SIZE_MAX : 0, false), tolerance);
        ck_assert_double_gt(division_error(&d, outside ? 0 : SIZE_MAX, false), 1);
        clear_division(&d);
    }
    const char *const *z = divisors[_i].on_circle;
    division d = pose_division(hr_test_ring_roots(&seed, degree, divisors[_i].real), z[0], z[1]);
    for (size_t meet = 0; meet <= degree + 2; meet++)
        REQUIRE(division_error(&d, meet, false) <= tolerance, "meeting at %zu", meet);
    clear_division(&d);
}
END_TEST

START_TEST(a_middle_root_needs_both_directions)
{
    hr_test_roots others = {0};
    for (int k = 0; k < 10; k++) {
        hr_test_scale_roots(&others, k == 5 ? "1e4" : "1e2");
        hr_test_add_text(&others, "1/7e-10", divisors[_i].real ? "0" : "1/9e-10", 1);
    }
    division d = pose_division(others, divisors[_i].inside[0], divisors[_i].inside[1]);
    const size_t meet = hr_largest_term(d.whole.p.high, cabs(d.z)).index - d.pair;
    ck_assert_double_le(division_error(&d, meet, true), 8 * 12 * HR_UNIT);
    ck_assert_double_gt(division_error(&d, 0, true), 1);
    ck_assert_double_gt(division_error(&d, SIZE_MAX, true), 1);
    clear_division(&d);
}
END_TEST

/* ---- The Newton polygon ---- */

/* The descent of the upper hull between k and k + 1, from its definition. */
static double hull_descent(const double *height, size_t degree, size_t k)
{
    double most = -HUGE_VAL;
    for (size_t left = 0; left <= k; left++) {
        double least = HUGE_VAL;
        for (size_t right = k + 1; right <= degree; right++)
            if (isfinite(height[right]))
                least = fmin(least, (height[left] - height[right]) / (double)(right - left));
        most = fmax(most, least);
    }
    return most;
}

/* Integer heights make ties, and leave no rounding but the last division. */
START_TEST(polygon_is_the_upper_hull)
{
    uint64_t seed = 5;
    for (size_t turn = 0; turn < 300; turn++) {
        const size_t degree = turn % 30;
        double height[30], radii[30];
        for (size_t k = 0; k <= degree; k++) {
            const bool zero = k > 0 && k < degree && random_between(&seed, 0, 3) == 0;
            const double arch = (double)(turn % 4 * k * (degree - k));
            height[k] = radii[k] = zero ? -HUGE_VAL : arch + random_between(&seed, -9, 9);
        }
        REQUIRE(hr_polygon_radii(radii, degree) == HR_OK, "out of memory");
        for (size_t k = 0; k < degree; k++)
            REQUIRE(radii[k] == hull_descent(height, degree, k), "turn %zu, radius %zu", turn, k);
    }
}
END_TEST

START_TEST(polygon_sees_moduli_beyond_doubles)
{
    hr_test_roots roots = {0};
    hr_test_add_text(&roots, "0", "1e-400", 1);
    hr_test_add_text(&roots, "-1", "0", 1);
    hr_test_add_text(&roots, "1e400", "0", 1);
    hr_poly *poly = hr_test_poly(&roots, NULL);
    hr_rounded p;
    ck_assert_int_eq(hr_rounded_init(&p, poly, false), HR_OK);
    double *radii = hr_rounded_radii(&p);
    for (int k = 0; k < 3; k++)
        ck_assert_double_eq_tol(radii[k], (k - 1) * 400 * log2(10), 0.1);
    free(radii);
    hr_rounded_clear(&p);
    hr_poly_free(poly);
    hr_test_clear_roots(&roots);
}
END_TEST

/* ---- Unfactoring ---- */

/* Multiplies the roots, rounded to doubles, and compares with the exact product. */
static void check_unfactor(hr_test_roots roots)
{
    const size_t degree = hr_test_degree(&roots);
    hr_scaled *rounded = hr_test_resize(NULL, degree + 1, sizeof *rounded);
    for (size_t i = 0, next = 0; i < roots.count; i++)
        for (size_t copy = 0; copy < roots.at[i].multiplicity; copy++)
            rounded[next++] = hr_scaled_make(hr_test_point(&roots.at[i]), 0);
    hr_run run = hr_run_start(NULL);
    hr_product product;
    ck_assert_int_eq(hr_multiply_roots(rounded, degree, &product, &run), HR_OK);

    hr_poly *poly = hr_test_poly(&roots, "1");
    double norm = 0, error = 0;
    for (size_t k = 0; k <= degree; k++) {
        const double complex a =
            hr_scaled_at(hr_list_scaled(&poly->coefficients, k), product.exponent);
        REQUIRE(hr_is_finite(a - product.c[k]), "coefficient %zu of degree %zu", k, degree);
        norm += cabs(a);
        error = fmax(error, cabs(a - product.c[k]));
    }
    /* 2u a root for its rounding, and the 12u that the check allows the product. */
    ck_assert_msg(error <= 14 * (double)(degree + 1) * HR_UNIT * norm, "degree %zu errs by %g",
                  degree, error / norm);
    hr_poly_free(poly);
    free(product.c);
    free(rounded);
    hr_test_clear_roots(&roots);
}

START_TEST(a_ring_multiplies_back)
{
    static const size_t degrees[] = {0, 1, 2, 3, 4, 31, 32, 33, 64, 65, 127, 128, 200, 1023, 1100};
    uint64_t seed = 6;
    for (int i = 0; i < COUNT(degrees); i++)
        check_unfactor(
            hr_test_ring_roots(&seed, degrees[i], degrees[i] > 1 ? (i + _i) % 2 : i % 2));
}
END_TEST

START_TEST(values_multiply_any_roots_back)
{
    static const char *const scales[] = {"1", "1e-200", "1e200", "-1/40"};
    uint64_t seed = 7;
    for (int i = 0; i < COUNT(scales); i++) {
        hr_test_roots roots = hr_test_scattered_roots(&seed, 30, i % 2, 5);
        hr_test_scale_roots(&roots, scales[i]);
        hr_test_add_text(&roots, "0", "0", 2);
        hr_test_add_text(&roots, "1", "0", 40); /* a point of the transform */
        check_unfactor(roots);
    }
}
END_TEST

/* Each value is to be accurate against itself, however small, so it is compared with a product in
   MPC. The roots lie on one arc, in a cluster, over a wide range of moduli, or on both axes. */
START_TEST(values_are_accurate_for_any_roots)
{
    enum { N = 5000, SIZE = 6144 };
    static hr_scaled roots[N], values[SIZE];
    uint64_t seed = (uint64_t)_i;
    for (size_t k = 0; k < N; k++) {
        const double x = random_signed(&seed), y = random_signed(&seed);
        const hr_scaled kinds[] = {{hr_cis(x) * (1 + y / N), 0},
                                   {hr_complex(0.7 + 1e-9 * x, 0.7 + 1e-9 * y), 0},
                                   {hr_cis(4 * x), (int64_t)(200 * y * y * y)},
                                   {k % 2 ? 2 * x : hr_complex(0, 2 * x), 0}};
        roots[k] = hr_scaled_make(kinds[_i].mantissa, kinds[_i].exponent);
    }
    const hr_circle circle = {SIZE, 0.3};
    hr_run run = hr_run_start(NULL);
    ck_assert_int_eq(hr_product_values(roots, N, circle, circle.size, values, &run), HR_OK);
    const hr_test_vector v = hr_test_zeros(3);
    for (size_t i = 0; i < v.len; i++)
        mpc_set_prec(v.at[i], 128);
    for (size_t j = 0; j < SIZE; j += 191) {
        mpc_set_ui(v.at[0], 1, MPC_RNDNN);
        hr_mpc_set_scaled(v.at[1], (hr_scaled){hr_circle_point(circle, j), 0});
        for (size_t k = 0; k < N; k++) {
            hr_mpc_set_scaled(v.at[2], roots[k]);
            mpc_sub(v.at[2], v.at[1], v.at[2], MPC_RNDNN);
            mpc_mul(v.at[0], v.at[0], v.at[2], MPC_RNDNN);
        }
        hr_mpc_set_scaled(v.at[1], values[j]);
        const double error = exp2(hr_test_gap(v.at[0], v.at[1]) - hr_test_gap(v.at[0], NULL));
        REQUIRE(error <= 6 * N * HR_UNIT, "point %zu errs by %g N u", j, error / N / HR_UNIT);
    }
    hr_test_clear_vector(v);
}
END_TEST

/* In the order given, the partial products of z^N - 1 would overflow. */
START_TEST(a_long_product_is_the_same_for_any_threads_and_can_be_cancelled)
{
    enum { N = 7001 };
    static hr_scaled roots[N];
    hr_product products[5];
    for (int i = 0; i < COUNT(products); i++) {
        for (int k = 0; k < N; k++)
            roots[k] = hr_scaled_make(hr_cis(2 * HR_PI * (k > N / 2 ? k - N : k) / N), 0);
        hr_run run = hr_run_start(&(hr_options){.threads = (size_t)i + 1});
        ck_assert_int_eq(hr_multiply_roots(roots, N, &products[i], &run), HR_OK);
        ck_assert_int_eq(products[i].exponent, products[0].exponent);
        for (int k = 0; k <= N; k++) {
            const double complex a = hr_cldexp(products[i].c[k], products[i].exponent);
            REQUIRE(cabs(a - ((k == N) - (k == 0))) <= 14 * N * HR_UNIT &&
                        products[i].c[k] == products[0].c[k],
                    "coefficient %d with %d threads", k, i + 1);
        }
    }
    for (int i = 0; i < COUNT(products); i++)
        free(products[i].c);

    hr_run run = hr_run_start(hr_test_cancelling());
    ck_assert_int_eq(hr_multiply_roots(roots, N, &products[0], &run), HR_ECANCELLED);
    ck_assert_ptr_null(products[0].c);
}
END_TEST

/* Noise in a narrow Gaussian window has its roots all over a ring 2400 / N thick. */
START_TEST(the_product_is_accurate_on_a_thick_ring)
{
    enum { DEGREE = 8000 };
    uint64_t seed = 21;
    double *a = hr_test_noise(&seed, DEGREE + 1);
    for (size_t k = 0; k <= DEGREE; k++)
        a[k] *= exp(-600 * pow(2 * (double)k / DEGREE - 1, 2));
    static double complex z[DEGREE];
    static hr_scaled roots[DEGREE];
    ck_assert_int_eq(hr_roots(a, DEGREE + 1, (double *)z), HR_OK);
    for (size_t k = 0; k < DEGREE; k++)
        roots[k] = hr_scaled_make(z[k], 0);
    hr_run run = hr_run_start(NULL);
    hr_product product;
    ck_assert_int_eq(hr_multiply_roots(roots, DEGREE, &product, &run), HR_OK);
    for (size_t k = 0; k <= DEGREE; k++)
        REQUIRE(cabs(hr_cldexp(product.c[k] * a[DEGREE], product.exponent) - a[k]) < 1e-10,
                "coefficient %zu", k);
    free(product.c);
    free(a);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("poly");
    TCase *tests = tcase_create("poly");
    tcase_add_test(tests, rounding_strips_zeros_and_shifts_tiny_roots);
    tcase_add_loop_test(tests, evaluation_is_stable_at_any_modulus, 0, 4);
    tcase_add_test(tests, a_place_turns_round_as_it_crosses_the_circle);
    tcase_add_test(tests, only_terms_that_vanish_are_left_out);
    tcase_add_test(tests, largest_term_is_within_a_small_factor);
    tcase_add_loop_test(tests, deflation_is_forward_inside_and_backward_outside, 0,
                        COUNT(divisors));
    tcase_add_loop_test(tests, a_middle_root_needs_both_directions, 0, COUNT(divisors));
    tcase_add_test(tests, polygon_is_the_upper_hull);
    tcase_add_test(tests, polygon_sees_moduli_beyond_doubles);
    tcase_add_loop_test(tests, a_ring_multiplies_back, 0, 2);
    tcase_add_test(tests, values_multiply_any_roots_back);
    tcase_add_loop_test(tests, values_are_accurate_for_any_roots, 0, 4);
    tcase_add_test(tests, a_long_product_is_the_same_for_any_threads_and_can_be_cancelled);
    tcase_add_test(tests, the_product_is_accurate_on_a_thick_ring);
    suite_add_tcase(suite, tests);
    return suite;
}
