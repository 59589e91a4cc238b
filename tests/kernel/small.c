/* The kernels for small polynomials, in every variant and both layouts: a disc that they prove is
   true, and they prove what is easy. SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/small.h"
#include "kernel/variants.h"
#include "support/random.h"
#include "support/suite.h"

typedef struct {
    const hr_kernels *kernel;
    size_t degree, count;
    bool real;
    double complex a[HR_MAX_LANES][HR_SMALL_DEGREE + 1], low[HR_SMALL_DEGREE + 1];
    double parts[2][(HR_BATCH_DEGREE + 1) * HR_MAX_LANES];
    hr_small s;
} trial;

static trial t;

static void lay_out(void)
{
    for (size_t i = 0; i < t.count; i++) {
        for (size_t k = 0; k <= t.degree; k++) {
            t.parts[0][k * t.count + i] = creal(t.a[i][k]);
            t.parts[1][k * t.count + i] = cimag(t.a[i][k]);
        }
    }
    t.s.p = (hr_coeffs){t.parts[0], t.real ? NULL : t.parts[1], t.degree + 1, (ptrdiff_t)t.count};
    t.s.low = (hr_coeffs){0};
    t.s.alone = t.count == 1;
}

static void pose(uint64_t *seed, const hr_kernels *kernel, hr_test_kind kind, size_t degree,
                 bool alone)
{
    t.kernel = kernel;
    t.degree = degree;
    t.count = alone ? 1 : kernel->lanes;
    t.real = random_between(seed, 0, 2);
    for (size_t i = 0; i < t.count; i++)
        hr_test_small_polynomial(seed, kind, degree, t.real, t.a[i]);
    lay_out();
}

static void add_low_parts(uint64_t *seed)
{
    for (size_t k = 0; k <= t.degree; k++)
        t.low[k] = t.a[0][k] * (HR_UNIT / 2 * random_signed(seed));
    const double *low = (const double *)t.low;
    t.s.low = (hr_coeffs){low, t.real ? NULL : low + 1, t.degree + 1, 2};
}

static void assert_true_discs(size_t index)
{
    double complex z[HR_SMALL_DEGREE] = {0};
    double radius[HR_SMALL_DEGREE] = {0}, error[HR_SMALL_DEGREE];
    for (size_t at = index; at < t.degree * t.count; at += t.count) {
        z[t.s.rank[at]] = hr_complex(t.s.re[at], t.s.im[at]);
        radius[t.s.rank[at]] = t.s.radius[at];
    }
    hr_test_root_errors(t.a[index], t.s.low.re ? t.low : NULL, t.degree, z, error);
    for (size_t k = 0; k < t.degree; k++)
        REQUIRE(error[k] <= radius[k] && radius[k] <= 2 * HR_UNIT * cabs(z[k]),
                "%s, degree %zu: %a%+ai is off by %g, and has the radius %g", t.kernel->name,
                t.degree, creal(z[k]), cimag(z[k]), error[k], radius[k]);
}

/* Returns how many are proven. */
static size_t prove(void)
{
    const unsigned verified = t.kernel->small_prove(&t.s);
    size_t count = 0;
    for (size_t i = 0; i < t.count; i++) {
        if (verified >> i & 1) {
            assert_true_discs(i);
            count++;
        }
    }
    return count;
}

START_TEST(a_proven_disc_holds_its_root)
{
    uint64_t seed = 1 + (uint64_t)_i;
    for (size_t v = 0; variant(v); v++) {
        size_t proven = 0;
        for (long round = 0; round < hr_test_setting("HROOTS_TRIALS", 40); round++) {
            const size_t degree = (size_t)random_between(&seed, 1, round % 4 ? 4 : 10);
            pose(&seed, variant(v), (hr_test_kind)_i, degree, round % 5);
            if (t.s.alone && round % 2)
                add_low_parts(&seed);
            if (degree <= HR_CLOSED_DEGREE) {
                t.kernel->small_closed(&t.s);
                proven += prove();
            }
            t.kernel->small_find(&t.s);
            proven += prove();
        }
        ck_assert_uint_gt(proven, 10);
    }
}
END_TEST

/* Otherwise a broken finder would only show as a slow library. */
START_TEST(noise_is_proven_at_every_degree)
{
    static const size_t degrees[] = {
        1, 2, 3, 4, 5, 7, 8, 9, 17, HR_BATCH_DEGREE, 33, HR_SMALL_DEGREE};
    uint64_t seed = 1;
    for (size_t v = 0; variant(v); v++) {
        for (int i = 0; i < 2 * COUNT(degrees); i++) {
            const size_t degree = degrees[i / 2];
            if (degree > HR_BATCH_DEGREE && i % 2)
                continue;
            pose(&seed, variant(v), HR_TEST_NOISE, degree, i % 2 == 0);
            (degree <= HR_CLOSED_DEGREE ? t.kernel->small_closed : t.kernel->small_find)(&t.s);
            ck_assert_uint_eq(prove(), t.count);
        }
    }
}
END_TEST

/* The closed forms divide by numbers that are 0 for these. */
START_TEST(symmetric_roots_come_from_the_closed_forms)
{
    static const double a[][5] = {
        {1, 0, 1},       {-1, 0, 1},      {1, 0, 0, 1},          {-6, 11, -6, 1},
        {1, 0, 0, 0, 1}, {4, 0, 5, 0, 1}, {24, -50, 35, -10, 1}, {-1, 0, 0, 0, 1}};
    for (size_t v = 0; variant(v); v++) {
        t = (trial){.kernel = variant(v), .count = 1, .real = true};
        for (size_t k = 0; k < 5; k++) {
            t.a[0][k] = a[_i][k];
            t.degree = a[_i][k] != 0 ? k : t.degree;
        }
        lay_out();
        t.kernel->small_closed(&t.s);
        ck_assert_uint_eq(prove(), 1);
    }
}
END_TEST

/* Two guesses at one root leave another unfound, and each of them has a true disc. */
START_TEST(a_doubled_guess_is_turned_down_in_its_lane_alone)
{
    uint64_t seed = 3;
    for (size_t v = 0; variant(v); v++) {
        pose(&seed, variant(v), HR_TEST_NOISE, 6, _i);
        t.kernel->small_find(&t.s);
        t.s.re[0] = t.s.re[3 * t.count] * (1 + 1e-9);
        t.s.im[0] = t.s.im[3 * t.count];
        ck_assert_uint_eq(t.kernel->small_prove(&t.s), (1U << t.count) - 2);
    }
}
END_TEST

/* A guess so rough that the last step leaves a doubt near the limit tests the bound itself. */
START_TEST(rough_guesses_give_true_discs_or_none)
{
    uint64_t seed = 4;
    for (size_t v = 0; variant(v); v++) {
        size_t proven = 0, tried = 0;
        for (int round = 0; round < 30; round++, tried += t.count) {
            pose(&seed, variant(v), HR_TEST_NOISE, 5, false);
            t.kernel->small_find(&t.s);
            for (size_t at = 0; at < t.degree * t.count; at++)
                t.s.re[at] *= 1 + 0.003 * round * random_signed(&seed);
            proven += prove();
        }
        ck_assert(proven > tried / 20 && proven < tried);
    }
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("small kernels");
    TCase *tests = tcase_create("small kernels");
    tcase_add_loop_test(tests, a_proven_disc_holds_its_root, 0, HR_TEST_KINDS);
    tcase_add_test(tests, noise_is_proven_at_every_degree);
    tcase_add_loop_test(tests, symmetric_roots_come_from_the_closed_forms, 0, 8);
    tcase_add_loop_test(tests, a_doubled_guess_is_turned_down_in_its_lane_alone, 0, 2);
    tcase_add_test(tests, rough_guesses_give_true_discs_or_none);
    suite_add_tcase(suite, tests);
    return suite;
}
