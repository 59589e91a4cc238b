/* A host's use of FFTW and the library's do not disturb each other. This suite is built twice: with
   the library as it is configured, and with one that shares the host's FFTW.
   SPDX-License-Identifier: GPL-3.0-or-later */
#include <complex.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include <fftw3.h>

#include "base/fft.h"
#include "guest/host.h"
#include "support/suite.h"

enum { LONGEST = 1 << 16, DEGREE = 20000 };

static const size_t sizes[] = {64, 640, 1001, 1024, 1031, 4096, 6144, 16384, LONGEST};

/* A hash of transforms, complex and real, and of what the grid makes of them. */
static uint64_t answers(void)
{
    double complex *in = hr_fft_alloc(LONGEST), *out = hr_fft_alloc(LONGEST);
    uint64_t digest = hr_test_discs(DEGREE, 2);
    for (size_t k = 0; k < LONGEST; k++)
        in[k] = 1 / ((double)k + 0.5 * (double complex)I);
    for (int i = 0; i < 2 * COUNT(sizes); i++) {
        const size_t size = sizes[i / 2];
        if (i % 2 == 0)
            hr_fft(size, in, out);
        else if ((size & (size - 1)) == 0)
            hr_fft_real(size, (double *)in, out);
        for (size_t byte = 0; byte < size * sizeof *out; byte++)
            digest = 31 * digest + ((unsigned char *)out)[byte];
    }
    free(out);
    free(in);
    return digest;
}

static uint64_t *untouched;

static bool note_answers(const void *unused)
{
    (void)unused;
    *untouched = answers();
    return true;
}

/* A child finds the answers, so that this process has no plan yet. */
static void find_untouched(void)
{
    untouched =
        mmap(NULL, sizeof *untouched, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    ck_assert(untouched != MAP_FAILED && hr_test_in_child(note_answers, NULL));
}

static void host_transforms(size_t size, unsigned flags)
{
    double complex *in = fftw_alloc_complex(size), *out = fftw_alloc_complex(size);
    fftw_plan plans[] = {fftw_plan_dft_1d((int)size, in, out, FFTW_BACKWARD, flags),
                         fftw_plan_dft_r2c_1d((int)size, (double *)in, out, flags)};
    memset(in, 0, size * sizeof *in);
    for (int i = 0; i < COUNT(plans); i++) {
        REQUIRE(plans[i], "the host has no plan of length %zu", size);
        fftw_execute(plans[i]);
        fftw_destroy_plan(plans[i]);
    }
    fftw_free(out);
    fftw_free(in);
}

static atomic_int parallel_loops;

/* FFTW calls this in place of starting its threads. */
static void count_loop(void *(*work)(char *), char *jobs, size_t size, int count, void *unused)
{
    (void)unused;
    parallel_loops++;
    for (size_t i = 0; i < (size_t)count; i++)
        work(jobs + i * size);
}

START_TEST(the_hosts_thread_count_neither_matters_nor_changes)
{
    ck_assert(fftw_init_threads());
    fftw_threads_set_callback(count_loop, NULL);
    fftw_plan_with_nthreads(4);
    ck_assert_uint_eq(answers(), *untouched);
    ck_assert_int_eq(parallel_loops, 0);
    ck_assert_int_eq(fftw_planner_nthreads(), 4);
    host_transforms(LONGEST, FFTW_ESTIMATE);
    ck_assert_int_gt(parallel_loops, 0);
}
END_TEST

enum { MEASURED_SIZES = 6 };

/* The second round imports the wisdom. */
START_TEST(the_hosts_wisdom_neither_matters_nor_is_lost)
{
    for (int i = 0; i < MEASURED_SIZES; i++)
        host_transforms(sizes[i], FFTW_MEASURE);
    if (_i == 1) {
        char *wisdom = fftw_export_wisdom_to_string();
        fftw_cleanup();
        ck_assert(fftw_import_wisdom_from_string(wisdom));
        free(wisdom);
    }
    ck_assert_uint_eq(answers(), *untouched);
    for (int i = 0; i < MEASURED_SIZES; i++)
        host_transforms(sizes[i], FFTW_MEASURE | FFTW_WISDOM_ONLY);
}
END_TEST

/* Freed memory is overwritten, so that a plan which still used it would fail. */
START_TEST(the_hosts_cleanup_does_no_harm)
{
#ifdef M_PERTURB
    mallopt(M_PERTURB, 0xA5);
#endif
    ck_assert(fftw_init_threads());
    fftw_plan_with_nthreads(2);
    ck_assert_uint_eq(answers(), *untouched);
    fftw_cleanup();
    ck_assert_uint_eq(answers(), *untouched);
    host_transforms(4096, FFTW_ESTIMATE);
    fftw_cleanup_threads();
    ck_assert_uint_eq(answers(), *untouched);
}
END_TEST

static atomic_bool may_stop;

static void *plan_and_plan(void *unused)
{
    for (size_t size = 0; !may_stop; size++) {
        host_transforms(1000 + size % 50, FFTW_ESTIMATE);
#ifdef HR_PRIVATE_FFTW
        fftw_cleanup();
#endif
    }
    return unused;
}

/* On a shared FFTW the host must do what FFTW asks of any two threads that plan. */
START_TEST(the_host_may_plan_in_another_thread)
{
    pthread_t planner;
#ifndef HR_PRIVATE_FFTW
    fftw_make_planner_thread_safe();
#endif
    ck_assert_int_eq(pthread_create(&planner, NULL, plan_and_plan, NULL), 0);
    for (int round = 0; round < 5; round++)
        ck_assert_uint_eq(answers(), *untouched);
    may_stop = true;
    ck_assert_int_eq(pthread_join(planner, NULL), 0);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("fftw");
    TCase *tests = tcase_create("fftw");
    tcase_add_unchecked_fixture(tests, find_untouched, NULL);
    tcase_add_test(tests, the_hosts_thread_count_neither_matters_nor_changes);
    tcase_add_loop_test(tests, the_hosts_wisdom_neither_matters_nor_is_lost, 0, 2);
    tcase_add_test(tests, the_hosts_cleanup_does_no_harm);
    tcase_add_test(tests, the_host_may_plan_in_another_thread);
    suite_add_tcase(suite, tests);
    return suite;
}
