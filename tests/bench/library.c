/* hr_roots against gsl_poly_complex_solve and numpy.roots. Each solves the same polynomials in
   several rounds, and its best round counts. SPDX-License-Identifier: GPL-3.0-or-later */
#include "bench/bench.h"
#include "hroots.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    size_t degree;
    size_t polynomials;
    unsigned rounds;
    double target; /* times faster than GSL */
} trial;

static const trial trials[] = {{20, 500, 9, 1}, {100, 40, 7, 5}, {1000, 3, 3, 150}};

/* These give seconds a polynomial. The polynomials lie end to end in a. */

static double time_hroots(const trial *t, const double *a, double *z)
{
    const size_t len = t->degree + 1;
    const double started = bench_now();
    for (size_t i = 0; i < t->polynomials; i++) {
        const hr_status status = hr_roots(a + i * len, len, z);
        if (status != HR_OK)
            bench_fail("hr_roots", hr_strerror(status));
    }
    return (bench_now() - started) / (double)t->polynomials;
}

static double time_numpy(const trial *t, const double *a)
{
    FILE *file = bench_open("rows.f64", "wb");
    fwrite(a, sizeof *a, t->polynomials * (t->degree + 1), file);
    bench_close(file, "rows.f64");

    char setup[128];
    char rounds[32];
    snprintf(setup, sizeof setup,
             "-simport numpy; rows = numpy.fromfile('rows.f64').reshape(%zu, -1)[:, ::-1]",
             t->polynomials);
    snprintf(rounds, sizeof rounds, "-r%u", t->rounds);
    const char *const command[] = {bench_python(),
                                   "-mtimeit",
                                   "-n1",
                                   "--unit=sec",
                                   rounds,
                                   setup,
                                   "for a in rows: numpy.roots(a)",
                                   NULL};
    if (bench_run(command, "timeit.txt").status != 0)
        bench_fail(command[0], "could not time numpy.roots; name a Python with NumPy in PYTHON");
    /* timeit's line is "1 loop, best of 3: 0.123 sec per loop". */
    return bench_read_value("timeit.txt", ":") / (double)t->polynomials;
}

static void compare(const trial *t)
{
    double *a = bench_gaussian(t->polynomials * (t->degree + 1), 1);
    double *z = bench_doubles(2 * t->degree);
    double ours = INFINITY;
    double gsl = INFINITY;

    printf("One call, degree %zu (mean of %zu polynomials)\n", t->degree, t->polynomials);
    for (unsigned round = 0; round < t->rounds; round++) {
        ours = fmin(ours, time_hroots(t, a, z));
        gsl = fmin(gsl, bench_gsl_seconds(a, t->degree + 1, t->polynomials));
    }
    bench_report("hr_roots", 1e3 * ours, "ms");
    bench_report("gsl_poly_complex_solve", 1e3 * gsl, "ms");
    bench_at_least("faster than GSL", gsl / ours, "times", t->target);

    const double numpy = time_numpy(t, a);
    bench_report("numpy.roots", 1e3 * numpy, "ms");
    bench_report("faster than NumPy", numpy / ours, "times");
    free(z);
    free(a);
}

int main(void)
{
    printf("Kernel: %s\n", hr_kernel_name());
    for (size_t i = 0; i < sizeof trials / sizeof *trials; i++)
        compare(&trials[i]);
    return bench_exit_status();
}
