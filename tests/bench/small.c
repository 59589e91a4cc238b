/* Low degree on one thread: hr_roots and hr_roots_many against gsl_poly_complex_solve, and against
   release 1 if HROOTS_RELEASE_1_LIBRARY names its shared library. They take turns on the same
   polynomials, and the best round of each counts. SPDX-License-Identifier: GPL-3.0-or-later */
#include "bench/bench.h"
#include "hroots.h"

#include <dlfcn.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define HIGHEST_DEGREE 32
#define ROUNDS 15

/* A round has about this many coefficients: too many for the processor to learn the branches. */
#define COEFFICIENTS 16384

typedef hr_status roots_function(const double *a, size_t len, double *z);

typedef struct {
    size_t len, count;
    double *a, *z;
    hr_options *one_thread;
} workload;

/* These give seconds a polynomial. */

static double time_calls(const workload *w, roots_function *roots)
{
    const double started = bench_now();
    for (size_t i = 0; i < w->count; i++)
        if (roots(w->a + i * w->len, w->len, w->z) != HR_OK)
            bench_fail("hr_roots", "not verified");
    return (bench_now() - started) / (double)w->count;
}

static double time_many(const workload *w)
{
    const double started = bench_now();
    if (hr_roots_many_with(w->a, false, w->len, w->count, w->one_thread, w->z, NULL) != HR_OK)
        bench_fail("hr_roots_many", "not verified");
    return (bench_now() - started) / (double)w->count;
}

static roots_function *release_1(void)
{
    const char *path = getenv("HROOTS_RELEASE_1_LIBRARY");
    if (!path)
        return NULL;
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    void *symbol = library ? dlsym(library, "hr_roots") : NULL;
    if (!symbol)
        bench_fail(path, dlerror());
    roots_function *roots = NULL;
    memcpy(&roots, &symbol, sizeof roots);
    return roots;
}

static void compare(const workload *w, roots_function *before)
{
    const size_t degree = w->len - 1;
    double one = INFINITY, many = INFINITY, gsl = INFINITY, old = INFINITY;
    for (unsigned round = 0; round < ROUNDS; round++) {
        one = fmin(one, time_calls(w, hr_roots));
        many = fmin(many, time_many(w));
        gsl = fmin(gsl, bench_gsl_seconds(w->a, w->len, w->count));
        if (degree <= 3 && before)
            old = fmin(old, time_calls(w, before));
    }
    printf("Degree %zu: hr_roots %.3f us, hr_roots_many %.3f us, GSL %.3f us\n", degree, 1e6 * one,
           1e6 * many, 1e6 * gsl);
    if (degree >= 4)
        bench_at_least("hr_roots faster than GSL", gsl / one, "times", 1);
    else if (before)
        bench_at_least("hr_roots faster than release 1", old / one, "times", 10);
    else
        printf("SKIP: release 1, as HROOTS_RELEASE_1_LIBRARY is not set\n");
    if (degree >= 3)
        bench_at_least("hr_roots_many faster than GSL", gsl / many, "times", 4);
}

/* The whole process. HROOTS_RELEASE_1 names the program of that release. */
static void compare_rows(size_t degree)
{
    const size_t rows = 100000;
    double *a = bench_gaussian(rows * (degree + 1), 1);
    FILE *file = bench_open("rows.txt", "w");
    for (size_t k = 0; k < rows * (degree + 1); k++)
        fprintf(file, "%.8g%c", a[k], (k + 1) % (degree + 1) ? ' ' : '\n');
    bench_close(file, "rows.txt");
    free(a);
    printf("--rows on a text table, degree %zu\n", degree);
    const char *const *ours = BENCH_HROOTS("--rows", "rows.txt", "--threads=1", "--format=npy");
    bench_report("a polynomial", 1e6 * bench_seconds(ours) / (double)rows, "us");
    const char *const before[] = {
        getenv("HROOTS_RELEASE_1"), "--rows", "rows.txt", "--threads=1", "--format=npy", NULL};
    if (before[0])
        bench_report("faster than release 1", bench_ratio(before, ours, 3), "times");
}

int main(void)
{
    roots_function *before = release_1();
    workload w = {.a = bench_gaussian(COEFFICIENTS, 1),
                  .z = bench_doubles((size_t)2 * COEFFICIENTS),
                  .one_thread = hr_options_new()};
    if (hr_options_set_threads(w.one_thread, 1) != HR_OK)
        bench_fail("hr_options_new", hr_strerror(HR_ENOMEM));
    printf("Kernel: %s\n", hr_kernel_name());
    for (w.len = 3; w.len <= HIGHEST_DEGREE + 1; w.len++) {
        w.count = COEFFICIENTS / w.len;
        compare(&w, before);
    }
    compare_rows(4);
    compare_rows(16);
    hr_options_free(w.one_thread);
    free(w.z);
    free(w.a);
    return bench_exit_status();
}
