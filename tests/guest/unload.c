/* A host may load the shared library, use it and unload it, again and again, and may exit while it
   is in use. SPDX-License-Identifier: GPL-3.0-or-later */
#include <dlfcn.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#ifdef __linux__
#include <dirent.h>
#endif

#include "guest/host.h"
#include "hroots.h"
#include "support/suite.h"

#ifndef SHARED_LIBRARY
#define SHARED_LIBRARY "the Makefile names it"
#endif

enum { DEGREE = 20000 };

/* The roots of a polynomial that needs threads and FFTs, and of one that needs MPFR. */
static void *use(void *library)
{
    hr_status (*roots)(const double *, size_t, double *) = NULL;
    void *address = dlsym(library, "hr_roots");
    memcpy((void *)&roots, (const void *)&address, sizeof address);
    double *a = hr_test_resize(NULL, 3 * (size_t)DEGREE + 1, sizeof *a), *z = a + DEGREE + 1;
    for (size_t k = 0; k <= DEGREE; k++)
        a[k] = (double)(k * k * k % 10007) - 5000.5;
    const bool works = roots && roots(a, DEGREE + 1, z) == HR_OK &&
                       roots((const double[]){-1, 5, -10, 10, -5, 1}, 6, z) == HR_OK && z[0] == 1;
    free(a);
    return works ? library : NULL;
}

static void *load(void)
{
    setenv("OMP_NUM_THREADS", "3", 1);
    void *library = dlopen(SHARED_LIBRARY, RTLD_NOW | RTLD_LOCAL);
    ck_assert_msg(library, "%s", dlerror());
    return library;
}

/* The thread ends after the library has gone. */
static void *use_and_unload(void *library)
{
    return use(library) && dlclose(library) == 0 ? library : NULL;
}

static bool does_nothing(const void *unused)
{
    return !unused;
}

#if defined __linux__ && defined __GLIBC__
static int count_threads(void)
{
    int count = 0;
    DIR *tasks = opendir("/proc/self/task");
    for (const struct dirent *task; tasks && (task = readdir(tasks));)
        count += task->d_name[0] != '.';
    if (tasks)
        closedir(tasks);
    return count;
}

/* A thread that has been joined stays in the list for a moment. Check's limit ends the wait. */
START_TEST(no_thread_outlives_the_library)
{
    const int before = count_threads();
    void *library = load();
    ck_assert(use(library));
    ck_assert_int_eq(count_threads(), before > 0 ? before + 2 : 0);
    ck_assert_int_eq(dlclose(library), 0);
    ck_assert_ptr_null(dlopen(SHARED_LIBRARY, RTLD_NOW | RTLD_NOLOAD));
    while (count_threads() > before)
        usleep(1000);
}
END_TEST
#endif

START_TEST(the_host_may_end_threads_and_fork_after_unloading)
{
    for (int round = 0; round < 3; round++) {
        pthread_t user;
        void *used = NULL;
        ck_assert_int_eq(pthread_create(&user, NULL, use_and_unload, load()), 0);
        ck_assert(pthread_join(user, &used) == 0 && used);
        ck_assert(hr_test_in_child(does_nothing, NULL));
    }
}
END_TEST

static void *use_for_ever(void *library)
{
    while (use(library))
        continue;
    abort();
}

/* Each round exits at another point of the work. */
START_TEST(the_host_may_exit_during_a_call)
{
    pthread_t user;
    ck_assert_int_eq(pthread_create(&user, NULL, use_for_ever, load()), 0);
    usleep(7000 * (unsigned)_i);
    exit(EXIT_SUCCESS);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("unload");
    TCase *tests = tcase_create("unload");
#if defined __linux__ && defined __GLIBC__
    tcase_add_test(tests, no_thread_outlives_the_library);
#endif
    tcase_add_test(tests, the_host_may_end_threads_and_fork_after_unloading);
    tcase_add_loop_test(tests, the_host_may_exit_during_a_call, 1, 11);
    suite_add_tcase(suite, tests);
    return suite;
}
