/* The parallel loop, the number of threads, and a container's limits.
   SPDX-License-Identifier: GPL-3.0-or-later */
#define _GNU_SOURCE /* for sched_setaffinity */
#include <math.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/run.h"
#include "common/threads.h"
#include "guest/host.h"
#include "support/suite.h"

/* ---- The loop ---- */

enum { SIDE = 10, CALLERS = 4, ROUNDS = 2000 };

static void visit(size_t index, void *visits)
{
    ((int *)visits)[index]++;
}

static void visit_row(size_t row, void *visits)
{
    hr_parallel_for(SIDE, 3, visit, (int *)visits + row * SIDE);
}

static void *visit_often(void *visits)
{
    for (int round = 0; round < ROUNDS; round++)
        hr_parallel_for(SIDE - 1, 1 + round % 4, visit_row, visits);
    return NULL;
}

START_TEST(each_index_runs_once_in_nested_loops_of_many_callers)
{
    static int visits[CALLERS][SIDE * SIDE];
    pthread_t callers[CALLERS];
    for (int i = 0; i < CALLERS; i++)
        ck_assert_int_eq(pthread_create(&callers[i], NULL, visit_often, visits[i]), 0);
    for (int i = 0; i < CALLERS; i++) {
        ck_assert_int_eq(pthread_join(callers[i], NULL), 0);
        for (int k = 0; k < SIDE * SIDE; k++)
            REQUIRE(visits[i][k] == (k < SIDE * (SIDE - 1) ? ROUNDS : 0), "index %d ran %d times",
                    k, visits[i][k]);
    }
}
END_TEST

typedef struct {
    pthread_t caller;
    atomic_int inside;
    atomic_bool is_crowded, is_helped, takes_interrupts;
} census;

static void count_in(size_t index, void *data)
{
    (void)index;
    census *c = data;
    if (++c->inside > 2)
        c->is_crowded = true;
    sigset_t blocked;
    pthread_sigmask(SIG_BLOCK, NULL, &blocked);
    if (!pthread_equal(c->caller, pthread_self())) {
        c->is_helped = true;
        if (!sigismember(&blocked, SIGINT))
            c->takes_interrupts = true;
    }
    usleep(200);
    c->inside--;
}

START_TEST(a_loop_has_the_threads_that_it_asks_for_and_they_take_no_signals)
{
    ck_assert(hr_test_threads_meet(5));
    census c = {.caller = pthread_self()};
    while (!c.is_helped)
        hr_parallel_for(100, 2, count_in, &c);
    ck_assert(!c.is_crowded && !c.takes_interrupts);
}
END_TEST

/* ---- Control groups ---- */

/* Folders have no text. The first files are lists of a process's groups. */
static const struct {
    const char *path, *text;
} group_files[] = {
    {"new", "0::/job/step\n"},
    {"new-inner", "0::/job/narrow\n"},
    {"new-free", "0::/free\n"},
    {"old", "7:cpuset:/trap\n5:cpuacct,cpu:/job/step\n4:memory:/task\n0::/\n"},
    {"old-free", "5:cpu,cpuacct:/\n3:cpuacct:/trap\n"},
    {"old-unmounted", "5:cpu,cpuacct:/job/not/here\n"},
    {"damaged", "\n:\n::\n0::/broken\ncpu"},
    {"job", NULL},
    {"job/memory.max", "1000\n"},
    {"job/cpu.max", "150000 100000\n"},
    {"job/step", NULL},
    {"job/step/memory.max", "max\n"},
    {"job/step/cpu.max", "400000 100000\n"},
    {"job/narrow", NULL},
    {"job/narrow/cpu.max", "5000 20000\n"},
    {"free", NULL},
    {"free/cpu.max", "max 100000\n"},
    {"broken", NULL},
    {"broken/cpu.max", "50000"},
    {"broken/memory.max", ""},
    {"memory", NULL},
    {"memory/memory.limit_in_bytes", "2000\n"},
    {"cpu", NULL},
    {"cpu/cpu.cfs_quota_us", "-1\n"},
    {"cpu/cpu.cfs_period_us", "100000\n"},
    {"cpu/trap", NULL},
    {"cpu/trap/cpu.cfs_quota_us", "1000\n"},
    {"cpu/trap/cpu.cfs_period_us", "100000\n"},
    {"cpu/job", NULL},
    {"cpu/job/cpu.cfs_quota_us", "150000\n"},
    {"cpu/job/cpu.cfs_period_us", "50000\n"},
    {"cpu/job/step", NULL},
    {"cpu/job/step/cpu.cfs_quota_us", "-1\n"},
    {"cpu/job/step/cpu.cfs_period_us", "100000\n"},
};

static char folder[sizeof "groups-XXXXXX"];

static void make_groups(void)
{
    snprintf(folder, sizeof folder, "groups-XXXXXX");
    ck_assert(mkdtemp(folder) && chdir(folder) == 0);
    for (int i = 0; i < COUNT(group_files); i++) {
        FILE *file = group_files[i].text ? fopen(group_files[i].path, "w") : NULL;
        ck_assert(file ? fputs(group_files[i].text, file) >= 0 && fclose(file) == 0
                       : mkdir(group_files[i].path, S_IRWXU) == 0);
    }
    ck_assert(unsetenv("OMP_NUM_THREADS") == 0 && unsetenv("OMP_THREAD_LIMIT") == 0);
}

static void remove_groups(void)
{
    for (int i = COUNT(group_files); i-- > 0;)
        ck_assert_int_eq(remove(group_files[i].path), 0);
    ck_assert(chdir("..") == 0 && remove(folder) == 0);
}

static const struct {
    const char *membership;
    double memory, processors;
    size_t threads;
} limits[] = {
    {"new", 1000, 1.5, 2},
    {"new-inner", 1000, 0.25, 1},
    {"new-free", INFINITY, INFINITY, HR_MOST_THREADS},
    {"old", 2000, 3, 3},
    {"old-free", INFINITY, INFINITY, HR_MOST_THREADS},
    {"old-unmounted", INFINITY, 3, 3},
    {"damaged", INFINITY, INFINITY, HR_MOST_THREADS},
    {"absent", INFINITY, INFINITY, HR_MOST_THREADS},
};

START_TEST(a_job_has_the_least_limit_of_the_groups_above_it)
{
    const hr_groups groups = {limits[_i].membership, "."};
    ck_assert(hr_group_memory(groups) == limits[_i].memory);
    ck_assert(hr_group_processors(groups) == limits[_i].processors);
    ck_assert_uint_eq(hr_thread_settings_read(groups).quota, limits[_i].threads);
}
END_TEST

static size_t threads_in(const char *membership, size_t asked)
{
    return hr_thread_count_under(hr_thread_settings_read((hr_groups){membership, "."}), asked);
}

START_TEST(the_environment_and_an_explicit_count_win_over_a_quota)
{
    ck_assert_uint_eq(threads_in("new-inner", 0), 1);
    ck_assert_uint_eq(threads_in("new-inner", 4), 4);
    setenv("OMP_NUM_THREADS", "3,2", 1);
    ck_assert_uint_eq(threads_in("new-inner", 0), 3);
    ck_assert_uint_eq(threads_in("new-inner", 2), 2);
    setenv("OMP_NUM_THREADS", "-3", 1);
    ck_assert_uint_eq(threads_in("new-inner", 0), 1);
    setenv("OMP_THREAD_LIMIT", "2", 1);
    ck_assert_uint_eq(threads_in("absent", 4), 2);
}
END_TEST

#ifdef __linux__
START_TEST(the_default_is_one_thread_for_each_processor_that_is_allowed)
{
    cpu_set_t all, one;
    ck_assert_int_eq(sched_getaffinity(0, sizeof all, &all), 0);
    ck_assert_uint_eq(threads_in("absent", 0), (size_t)CPU_COUNT(&all));
    CPU_ZERO(&one);
    CPU_SET((size_t)sched_getcpu(), &one);
    ck_assert_int_eq(sched_setaffinity(0, sizeof one, &one), 0);
    ck_assert_uint_eq(threads_in("old", 0), 1);
    ck_assert_int_eq(sched_setaffinity(0, sizeof all, &all), 0);
}
END_TEST
#endif

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("parallel");
    TCase *loop = tcase_create("loop"), *groups = tcase_create("groups");
    tcase_add_test(loop, each_index_runs_once_in_nested_loops_of_many_callers);
    tcase_add_test(loop, a_loop_has_the_threads_that_it_asks_for_and_they_take_no_signals);
    tcase_add_checked_fixture(groups, make_groups, remove_groups);
    tcase_add_loop_test(groups, a_job_has_the_least_limit_of_the_groups_above_it, 0, COUNT(limits));
    tcase_add_test(groups, the_environment_and_an_explicit_count_win_over_a_quota);
#ifdef __linux__
    tcase_add_test(groups, the_default_is_one_thread_for_each_processor_that_is_allowed);
#endif
    suite_add_tcase(suite, loop);
    suite_add_tcase(suite, groups);
    return suite;
}
