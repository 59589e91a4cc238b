/* The child of a fork has threads and gives its parent's bytes, whatever the parent was doing.
   SPDX-License-Identifier: GPL-3.0-or-later */
#include <stdatomic.h>
#include <unistd.h>

#ifdef _OPENMP
#include <omp.h>
#endif

#include <gsl/gsl_errno.h>

#include "base/lock.h"
#include "base/run.h"
#include "guest/host.h"
#include "library/calls.h"
#include "support/suite.h"

enum { DEGREE = 4000, THREADS = 3 };

static bool works(const void *expected)
{
    return hr_test_discs(DEGREE, THREADS) == *(const uint64_t *)expected &&
           hr_test_threads_meet(THREADS);
}

static bool works_and_so_does_its_child(const void *expected)
{
    return works(expected) && hr_test_in_child(works, expected) && works(expected);
}

START_TEST(children_and_grandchildren_work_after_the_parent_has_used_threads)
{
    const uint64_t expected = hr_test_discs(DEGREE, THREADS);
    ck_assert(expected != 0 && hr_test_threads_meet(THREADS));
    ck_assert(hr_test_in_child(works_and_so_does_its_child, &expected));
    ck_assert(works(&expected));
}
END_TEST

/* ---- Another thread is inside the library ---- */

static pthread_mutex_t *const locks[] = {&hr_fftw_lock, &hr_flint_lock, &hr_gsl_lock,
                                         &hr_pool_lock};
static atomic_bool is_held, is_forking;

static void note_fork(void)
{
    is_forking = true;
}

/* The lock is still held well after the fork has begun. */
static void *hold_lock(void *lock)
{
    pthread_mutex_lock(lock);
    is_held = true;
    while (!is_forking)
        usleep(100);
    usleep(100000);
    pthread_mutex_unlock(lock);
    return NULL;
}

static bool finds_it_free(const void *index)
{
    return pthread_mutex_trylock(locks[*(const int *)index]) == 0;
}

START_TEST(a_child_finds_no_lock_held)
{
    pthread_t holder;
    is_held = is_forking = false;
    ck_assert_int_eq(pthread_atfork(note_fork, NULL, NULL), 0);
    ck_assert_int_eq(pthread_create(&holder, NULL, hold_lock, locks[_i]), 0);
    while (!is_held)
        usleep(100);
    ck_assert(hr_test_in_child(finds_it_free, &_i));
    ck_assert_int_eq(pthread_join(holder, NULL), 0);
}
END_TEST

/* A child of such a parent could find the sanitizer's own allocator locked. */
#ifndef __SANITIZE_ADDRESS__
static atomic_bool is_busy;

static void *call_all(void *unused)
{
    for (int job = 0; job < hr_test_job_count; job++) {
        uint64_t digest = 0;
        hr_test_job(job, THREADS, &digest);
    }
    is_busy = false;
    return unused;
}

START_TEST(children_work_whenever_they_are_forked)
{
    enum { MOST_CHILDREN = 40 };
    const uint64_t expected = hr_test_discs(DEGREE, 1);
    pthread_t caller;
    is_busy = true;
    ck_assert_int_eq(pthread_create(&caller, NULL, call_all, NULL), 0);
    for (int child = 0; child == 0 || (is_busy && child < MOST_CHILDREN); child++)
        ck_assert(hr_test_in_child(works, &expected));
    ck_assert_int_eq(pthread_join(caller, NULL), 0);
}
END_TEST
#endif

/* ---- GSL's error handler ---- */

static atomic_int errors;

static void count_error(const char *reason, const char *file, int line, int error)
{
    (void)reason, (void)file, (void)line, (void)error;
    errors++;
}

static gsl_error_handler_t *handler_now(void)
{
    gsl_error_handler_t *handler = gsl_set_error_handler(NULL);
    gsl_set_error_handler(handler);
    return handler;
}

static bool has_the_hosts_handler(const void *unused)
{
    (void)unused;
    return handler_now() == count_error;
}

static atomic_bool may_stop;

static void *solve_by_qr(void *poly)
{
    hr_options options = HR_DEFAULT_OPTIONS;
    options.method = HR_METHOD_QR;
    while (!may_stop) {
        hr_result *result = NULL;
        hr_factor(poly, &options, &result);
        hr_result_free(result);
    }
    return NULL;
}

START_TEST(the_host_keeps_its_gsl_handler_during_a_solve_in_a_child_and_afterwards)
{
    hr_poly *poly = NULL;
    pthread_t solver;
    gsl_error_handler_t *before = gsl_set_error_handler(count_error);
    ck_assert_int_eq(hr_generate(HR_FAMILY_GAUSSIAN, 400, 1, &poly), HR_OK);
    ck_assert_int_eq(pthread_create(&solver, NULL, solve_by_qr, poly), 0);
    for (bool is_inside = false; !is_inside; usleep(100)) {
        pthread_mutex_lock(&hr_gsl_lock);
        is_inside = handler_now() != count_error;
        if (is_inside)
            gsl_error("the host's own", __FILE__, __LINE__, GSL_EDOM);
        pthread_mutex_unlock(&hr_gsl_lock);
    }
    ck_assert_int_eq(errors, 1);
    ck_assert(hr_test_in_child(has_the_hosts_handler, NULL));
    may_stop = true;
    ck_assert_int_eq(pthread_join(solver, NULL), 0);
    ck_assert(gsl_set_error_handler(before) == count_error);
    hr_poly_free(poly);
}
END_TEST

/* ---- A host that uses OpenMP ---- */

#ifdef _OPENMP
START_TEST(a_child_works_after_the_host_has_used_openmp)
{
    const uint64_t expected = hr_test_discs(DEGREE, 1);
    atomic_int team = 0;
#pragma omp parallel num_threads(THREADS)
    team++;
    ck_assert_int_eq(team, THREADS);
    ck_assert(hr_test_in_child(works_and_so_does_its_child, &expected));
}
END_TEST

#ifdef __ELF__
START_TEST(the_hosts_openmp_lowers_the_default_count)
{
    const hr_run run = hr_run_start(NULL), three = hr_run_start(&(hr_options){.threads = 3});
    atomic_int threads = 0;
#pragma omp parallel num_threads(2)
    threads += hr_run_threads(&run, 1e12);
    ck_assert_int_eq(threads, 2);
    omp_set_num_threads(1);
    ck_assert_int_eq(hr_run_threads(&run, 1e12), 1);
    ck_assert_int_eq(hr_run_threads(&three, 1e12), 3);
}
END_TEST
#endif
#endif

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("fork");
    TCase *tests = tcase_create("fork");
    tcase_add_test(tests, children_and_grandchildren_work_after_the_parent_has_used_threads);
    tcase_add_loop_test(tests, a_child_finds_no_lock_held, 0, COUNT(locks));
#ifndef __SANITIZE_ADDRESS__
    tcase_add_test(tests, children_work_whenever_they_are_forked);
#endif
    tcase_add_test(tests, the_host_keeps_its_gsl_handler_during_a_solve_in_a_child_and_afterwards);
#ifdef _OPENMP
    tcase_add_test(tests, a_child_works_after_the_host_has_used_openmp);
#ifdef __ELF__
    tcase_add_test(tests, the_hosts_openmp_lowers_the_default_count);
#endif
#endif
    suite_add_tcase(suite, tests);
    return suite;
}
