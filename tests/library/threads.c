/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Many threads may call the library at once, and get what one alone would. */
#include <fenv.h>
#include <pthread.h>
#include <stdlib.h>

#ifdef __SSE2__
#include <pmmintrin.h>
#endif

#include <mpfr.h>

#include "library/calls.h"
#include "support/algebra.h"
#include "support/suite.h"

enum { THREADS = 4, MOST_JOBS = 64 };

typedef struct {
    int first;
    hr_status status[MOST_JOBS];
    uint64_t digest[MOST_JOBS];
} caller;

/* Callers go in pairs, so that both the same jobs and different ones meet. */
static void *call_all(void *data)
{
    caller *c = data;
    for (int turn = 0; turn < hr_test_job_count; turn++) {
        const int job = (c->first + turn) % hr_test_job_count;
        c->status[job] = hr_test_job(job, 2, &c->digest[job]);
    }
    return NULL;
}

/* The threads come first, while no FFT has been planned. */
START_TEST(callers_do_not_disturb_each_other)
{
    ck_assert_int_le(hr_test_job_count, MOST_JOBS);
    caller callers[THREADS];
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++) {
        callers[i].first = 5 * (i / 2);
        ck_assert_int_eq(pthread_create(&threads[i], NULL, call_all, &callers[i]), 0);
    }
    for (int i = 0; i < THREADS; i++)
        ck_assert_int_eq(pthread_join(threads[i], NULL), 0);
    for (int job = 0; job < hr_test_job_count; job++) {
        uint64_t alone = 0;
        REQUIRE(hr_test_job(job, 1, &alone) == HR_OK && alone != 0, "job %d fails alone", job);
        for (int i = 0; i < THREADS; i++)
            REQUIRE(callers[i].status[job] == HR_OK && callers[i].digest[job] == alone,
                    "job %d differs in thread %d", job, i);
    }
}
END_TEST

/* ---- MPFR's state, which belongs to the caller's thread ---- */

static long live_blocks;

static void *allocate(size_t size)
{
    live_blocks++;
    return malloc(size);
}

static void release(void *block, size_t size)
{
    (void)size;
    live_blocks--;
    free(block);
}

static void *call_one(void *data)
{
    caller *c = data;
    c->status[0] = hr_test_job(c->first, 1, c->digest);
    return NULL;
}

START_TEST(a_thread_that_ends_leaves_nothing_in_gmp_or_mpfr)
{
    ck_assert_int_eq(mpfr_mp_memory_cleanup(), 0);
    mp_set_memory_functions(allocate, NULL, release);
    caller c = {.first = _i};
    pthread_t thread;
    ck_assert_int_eq(pthread_create(&thread, NULL, call_one, &c), 0);
    ck_assert_int_eq(pthread_join(thread, NULL), 0);
    mp_set_memory_functions(NULL, NULL, NULL);
    ck_assert_int_eq(c.status[0], HR_OK);
    ck_assert_int_eq(live_blocks, 0);
}
END_TEST

/* Programs narrow it to imitate a format, here IEEE half precision. */
START_TEST(the_callers_range_of_exponents_neither_matters_nor_changes)
{
    const mpfr_exp_t least = mpfr_get_emin(), most = mpfr_get_emax();
    uint64_t usual = 0, narrowed = 0;
    ck_assert_int_eq(hr_test_job(_i, 1, &usual), HR_OK);
    ck_assert(mpfr_set_emin(-23) == 0 && mpfr_set_emax(16) == 0);
    ck_assert_int_eq(hr_test_job(_i, 1, &narrowed), HR_OK);
    ck_assert_uint_eq(narrowed, usual);

    hr_list *tie = hr_test_list("9007199254740993");
    double re = 0, im = 0;
    ck_assert(hr_list_get(tie, 0, &re, &im) == HR_OK && re == 0x1p53);
    hr_list_free(tie);
    ck_assert(mpfr_get_emin() == -23 && mpfr_get_emax() == 16);
    ck_assert(mpfr_set_emin(least) == 0 && mpfr_set_emax(most) == 0);
}
END_TEST

START_TEST(the_callers_flags_neither_matter_nor_change)
{
    uint64_t cleared = 0, raised = 0;
    mpfr_flags_clear(MPFR_FLAGS_ALL);
    ck_assert_int_eq(hr_test_job(_i, 1, &cleared), HR_OK);
    ck_assert_uint_eq(mpfr_flags_save(), 0);
    mpfr_flags_set(MPFR_FLAGS_ALL);
    ck_assert_int_eq(hr_test_job(_i, 1, &raised), HR_OK);
    ck_assert(mpfr_flags_save() == MPFR_FLAGS_ALL && raised == cleared);
}
END_TEST

/* ---- The floating-point environment, which does too ---- */

static void leave_the_default(void)
{
    ck_assert_int_eq(fesetround(FE_UPWARD), 0);
#ifdef __SSE2__
    _mm_setcsr(_mm_getcsr() | _MM_FLUSH_ZERO_ON | _MM_DENORMALS_ZERO_ON);
#elif defined __aarch64__
    const uint64_t flush_to_zero = UINT64_C(1) << 24;
    uint64_t control = 0;
    __asm__ volatile("mrs %0, fpcr" : "=r"(control));
    __asm__ volatile("msr fpcr, %0" : : "r"(control | flush_to_zero));
#endif
}

START_TEST(subnormal_coefficients_survive_flushing)
{
    const double a[] = {-0x3p-1040, 0x1p-1040};
    double z[2] = {0, 1};
    leave_the_default();
    const hr_status status = hr_roots(a, 2, z);
    const int rounding = fegetround();
    fesetenv(FE_DFL_ENV);
    ck_assert(status == HR_OK && z[0] == 3 && z[1] == 0 && rounding == FE_UPWARD);
}
END_TEST

/* The threads of the first call are made by a caller that rounds upward. */
START_TEST(the_callers_rounding_does_not_reach_the_work)
{
    enum { DEGREE = 5000 };
    hr_poly *poly = NULL;
    hr_result *results[2] = {NULL, NULL};
    ck_assert_int_eq(hr_generate(HR_FAMILY_GAUSSIAN, DEGREE, 1, &poly), HR_OK);
    hr_options *alone = hr_options_new();
    ck_assert_int_eq(hr_options_set_threads(alone, 1), HR_OK);
    ck_assert_int_eq(hr_factor(poly, alone, &results[0]), HR_OK);
    leave_the_default();
    const hr_status status = hr_factor(poly, NULL, &results[1]);
    fesetenv(FE_DFL_ENV);
    ck_assert_int_eq(status, HR_OK);
    for (size_t i = 0; i < DEGREE; i++)
        REQUIRE(hr_result_radius(results[0], i) == hr_result_radius(results[1], i),
                "disc %zu differs", i);
    hr_result_free(results[0]);
    hr_result_free(results[1]);
    hr_options_free(alone);
    hr_poly_free(poly);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("threads");
    TCase *tests = tcase_create("threads");
    tcase_add_test(tests, callers_do_not_disturb_each_other);
    tcase_add_loop_test(tests, a_thread_that_ends_leaves_nothing_in_gmp_or_mpfr, 0,
                        hr_test_job_count);
    tcase_add_loop_test(tests, the_callers_range_of_exponents_neither_matters_nor_changes, 0,
                        hr_test_job_count);
    tcase_add_loop_test(tests, the_callers_flags_neither_matter_nor_change, 0, hr_test_job_count);
    tcase_add_test(tests, subnormal_coefficients_survive_flushing);
    tcase_add_test(tests, the_callers_rounding_does_not_reach_the_work);
    suite_add_tcase(suite, tests);
    return suite;
}
