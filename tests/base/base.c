/* SPDX-License-Identifier: GPL-3.0-or-later */
/* lib/support: sorting, transforms and the state of a run. And the exact builder and judge, on
   which the other suites rely. */
#include <float.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/fft.h"
#include "base/memory.h"
#include "base/run.h"
#include "base/sort.h"
#include "exact/number.h"
#include "support/exact.h"
#include "support/random.h"
#include "support/suite.h"

/* ---- Sorting ---- */

typedef struct {
    double key;
    size_t origin;
    size_t ballast; /* makes an item larger than the sort's own entry */
} item;

static double key_of(const void *x)
{
    return *(const double *)x;
}

static int by_key_then_origin(const void *first, const void *second)
{
    const item *a = first, *b = second;
    if (a->key != b->key)
        return a->key < b->key ? -1 : 1;
    return (a->origin > b->origin) - (a->origin < b->origin);
}

enum { UNIFORM, ANY_EXPONENT, NEIGHBOURS, EXTREMES, ALL_EQUAL, KEY_KINDS };

static double random_key(uint64_t *seed, int kind)
{
    static const double extremes[] = {-INFINITY, -DBL_MAX,     -DBL_TRUE_MIN, -0.0,
                                      0,         DBL_TRUE_MIN, DBL_MAX,       INFINITY};
    const double x = random_signed(seed);
    switch (kind) {
    case UNIFORM:
        return x;
    case ANY_EXPONENT:
        return ldexp(x, random_between(seed, -1074, 1023));
    case NEIGHBOURS:
        return copysign(1 + random_between(seed, 0, 99) * DBL_EPSILON, x);
    case EXTREMES:
        return extremes[random_between(seed, 0, COUNT(extremes) - 1)];
    default:
        return 7;
    }
}

/* From 16,384 on a list is dealt into buckets first. */
START_TEST(sort_is_stable_and_agrees_with_qsort)
{
    enum { MOST = 40001 };
    static const size_t counts[] = {0, 1, 2, 31, 32, 33, 500, 2048, 16383, 16384, MOST};
    static item items[MOST], expected[MOST];
    static double keys[MOST];
    uint64_t seed = 1;
    for (int c = 0; c < COUNT(counts); c++) {
        const size_t count = counts[c];
        for (size_t i = 0; i < count; i++) {
            keys[i] = random_key(&seed, _i);
            items[i] = expected[i] = (item){keys[i], i, ~i};
        }
        qsort(expected, count, sizeof *expected, by_key_then_origin);
        ck_assert_int_eq(hr_sort_in_threads(items, count, sizeof *items, key_of, 3), HR_OK);
        ck_assert_int_eq(hr_sort(keys, count, sizeof *keys, key_of), HR_OK);
        for (size_t i = 0; i < count; i++)
            REQUIRE(items[i].origin == expected[i].origin &&
                        items[i].ballast == expected[i].ballast && keys[i] == expected[i].key,
                    "item %zu of %zu", i, count);
    }
}
END_TEST

/* ---- Transforms ---- */

static bool is_quick(size_t size)
{
    while (size > 7 && size % 2 == 0)
        size /= 2;
    return size >= 4 && size <= 6;
}

START_TEST(fft_size_is_the_least_quick_length)
{
    for (size_t least = 0, size = 0; least < 3000; least++) {
        while (size < least || !is_quick(size))
            size++;
        REQUIRE(hr_fft_size(least) == size, "%zu gives %zu", least, hr_fft_size(least));
    }
    ck_assert_uint_eq(hr_fft_size(HR_MAX_DEGREE + 1), (size_t)HR_MAX_DEGREE / 4 * 5);
}
END_TEST

/* The second round meets the cached plans, with other arrays at the least alignment allowed. */
START_TEST(fft_gives_the_values_at_the_roots_of_unity)
{
    static const size_t sizes[] = {1, 2, 4, 5, 6, 7, 40, 97, 192};
    uint64_t seed = 2;
    for (int turn = 0; turn < 2 * COUNT(sizes); turn++) {
        const size_t size = sizes[turn % COUNT(sizes)], offset = turn < COUNT(sizes) ? 0 : 4;
        double complex *in = hr_fft_alloc(size + offset), *out = hr_fft_alloc(size + offset);
        ck_assert(in && out);
        double complex a[192];
        for (size_t k = 0; k < size; k++)
            in[offset + k] = a[k] = random_direction(&seed);
        hr_fft(size, in + offset, out + offset);
        for (size_t j = 0; j < size; j++) {
            double complex sum = 0;
            for (size_t k = 0; k < size; k++)
                sum += a[k] * hr_cis(2 * HR_PI * (double)(j * k % size) / (double)size);
            /* An angle of up to 2 pi errs by up to 13u, which dominates each term's error. */
            REQUIRE(cabs(out[offset + j] - sum) <= 20 * HR_UNIT * (double)size, "value %zu of %zu",
                    j, size);
            REQUIRE(in[offset + j] == a[j], "the input changed");
        }
        free(out);
        free(in);
    }
}
END_TEST

/* ---- Runs ---- */

static bool allow_first_half(const char *stage, double fraction, void *calls)
{
    ck_assert_str_eq(stage, "stage");
    ++*(int *)calls;
    return fraction < 0.5;
}

START_TEST(a_cancelled_run_stays_so_and_reports_no_more)
{
    int calls = 0;
    hr_run run = hr_run_start(NULL);
    ck_assert(hr_run_continues(&run, "stage", 1));
    hr_options_set_progress(&run.options, allow_first_half, &calls);
    ck_assert(hr_run_continues(&run, "stage", 0.25) && !run.cancelled);
    ck_assert(!hr_run_continues(&run, "stage", 0.75));
    ck_assert(!hr_run_continues(&run, "stage", 0.25));
    ck_assert(run.cancelled && !run.timed_out);
    ck_assert_int_eq(calls, 2);
}
END_TEST

/* Moving the start back stands in for waiting. */
START_TEST(a_run_stops_at_its_share_of_the_time)
{
    hr_run run = hr_run_start(&(hr_options){.time_limit = 1e6});
    run.start -= 6e5;
    ck_assert(hr_run_continues(&run, "stage", 0) && !run.timed_out);
    run.share = 0.5;
    ck_assert(!hr_run_continues(&run, "stage", 0) && run.timed_out && !run.cancelled);
    run.share = 1;
    ck_assert(hr_run_continues(&run, "stage", 0));
    run.start -= 6e5;
    ck_assert(!hr_run_continues(&run, "stage", 0));
}
END_TEST

START_TEST(threads_are_for_large_work_and_never_absurd)
{
    hr_run run = hr_run_start(&(hr_options){.threads = 3});
    ck_assert_int_eq(hr_run_threads(&run, 100), 1);
    ck_assert_int_eq(hr_run_threads(&run, 1e12), 3);
    run.options.threads = SIZE_MAX;
    ck_assert(hr_run_threads(&run, 1e12) >= 1 && hr_run_threads(&run, 1e12) < 100000);
}
END_TEST

/* ---- The builder and the judge ---- */

static void assert_coefficients(hr_poly *poly, const char *const expected[][2], size_t len)
{
    const hr_list *list = hr_poly_coefficients(poly);
    ck_assert_uint_eq(list->length, len);
    mpq_t found, wanted;
    mpq_inits(found, wanted, NULL);
    for (size_t k = 0; k < 2 * len; k++) {
        hr_real_to_mpq(found, k % 2 ? hr_list_im(list, k / 2) : &list->re[k / 2]);
        hr_test_rational(wanted, expected[k / 2][k % 2]);
        ck_assert_msg(mpq_equal(found, wanted), "coefficient %zu", k / 2);
    }
    mpq_clears(found, wanted, NULL);
    hr_poly_free(poly);
}

START_TEST(builder_multiplies_the_factors_out)
{
    hr_test_roots roots = {0};
    hr_test_add_text(&roots, "1/2", "1/3", 1);
    hr_test_add_text(&roots, "0.5", "2/6", 1);
    static const char *const square[][2] = {{"5", "12"}, {"-36", "-24"}, {"36", "0"}};
    assert_coefficients(hr_test_poly(&roots, NULL), square, 3);
    hr_test_clear_roots(&roots);

    hr_test_add_text(&roots, "1", "2", 1);
    hr_test_add_text(&roots, "-3", "0", 1);
    hr_test_add_conjugates(&roots);
    hr_test_scale_roots(&roots, "1e-400");
    static const char *const cubic[][2] = {
        {"30e-1200", "0"}, {"-2e-800", "0"}, {"2e-400", "0"}, {"2", "0"}};
    hr_poly *poly = hr_test_poly(&roots, "2");
    ck_assert(hr_list_is_real(hr_poly_coefficients(poly)));
    assert_coefficients(poly, cubic, 4);
    hr_test_clear_roots(&roots);
}
END_TEST

/* Answers for the roots -+5e400 i and 1e-400 twice, as re, im, radius; the third disc is double. */
static const struct {
    const char *disc[3][3];
    size_t digits;
    const char *fault;
} answers[] = {
#define PAIR               \
    {"0", "-5e+400", "0"}, \
    {                      \
        "0", "5e+400", "0" \
    }
    {{PAIR, {"1.001e-400", "0", "1e-403"}}, 3, NULL},
    {{PAIR, {"1.001e-400", "0", "1e-403"}}, 4, "too wide"},
    {{PAIR, {"1.0010000000000000000000000000000000000001e-400", "0", "1e-403"}}, 0, "too few"},
    {{PAIR, {"1e-400", "0", "6e400"}}, 0, "too many"},
    {{PAIR, {"7", "0", "inf"}}, 0, NULL},
    {{PAIR, {"7", "0", "inf"}}, 1, "no finite radius"},
    {{PAIR, {"-7", "0", "inf"}}, 0, "out of order"},
    {{PAIR, {"1e-400", "1e-500", "1e-450"}}, 0, "conjugate"},
    {{PAIR}, 0, "add up"},
    {{{"0", "-5e400", "0"}, {"0", "5e400", "1"}, {"1e-400", "0", "0"}}, 0, "conjugate"},
    {{{"-3", "-5e400", "5"}, {"-3", "5e400", "5"}, {"1e-400", "0", "0"}}, 12, NULL},
    {{{"0", "-4e400", "2e400"}, {"0", "4e400", "2e400"}, {"1", "0", "2.1e400"}}, 0, "meets"},
#undef PAIR
};

START_TEST(judge_names_each_broken_promise)
{
    hr_test_roots roots = {0};
    hr_test_add_text(&roots, "0", "5e400", 1);
    hr_test_add_text(&roots, "1e-400", "0", 2);
    hr_test_add_conjugates(&roots);
    hr_test_discs discs = {0};
    for (size_t i = 0; i < 3 && answers[_i].disc[i][0]; i++) {
        const char *const *text = answers[_i].disc[i];
        hr_test_add_disc(&discs, text[0], text[1], text[2], i == 2 ? 2 : 1);
    }
    const char *fault = hr_test_fault(&discs, &roots, answers[_i].digits);
    const char *expected = answers[_i].fault;
    ck_assert_msg(expected ? fault && strstr(fault, expected) : !fault, "%s",
                  fault ? fault : "no fault");
    hr_test_clear_discs(&discs);
    hr_test_clear_roots(&roots);
}
END_TEST

START_TEST(discs_are_closed_and_round)
{
    hr_test_roots roots = {0};
    hr_test_add_text(&roots, "4", "5", 3);
    ck_assert_uint_eq(hr_test_roots_within(&roots, hr_complex(1, 1), 5), 3);
    ck_assert_uint_eq(hr_test_roots_within(&roots, hr_complex(1, 1), nextafter(5, 0)), 0);
    hr_test_clear_roots(&roots);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("support");
    TCase *tests = tcase_create("support");
    tcase_add_loop_test(tests, sort_is_stable_and_agrees_with_qsort, 0, KEY_KINDS);
    tcase_add_test(tests, fft_size_is_the_least_quick_length);
    tcase_add_test(tests, fft_gives_the_values_at_the_roots_of_unity);
    tcase_add_test(tests, a_cancelled_run_stays_so_and_reports_no_more);
    tcase_add_test(tests, a_run_stops_at_its_share_of_the_time);
    tcase_add_test(tests, threads_are_for_large_work_and_never_absurd);
    tcase_add_test(tests, builder_multiplies_the_factors_out);
    tcase_add_loop_test(tests, judge_names_each_broken_promise, 0, COUNT(answers));
    tcase_add_test(tests, discs_are_closed_and_round);
    suite_add_tcase(suite, tests);
    return suite;
}
