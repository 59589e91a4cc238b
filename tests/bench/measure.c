/* The clock, and figures against their targets. SPDX-License-Identifier: GPL-3.0-or-later */
#include "bench/bench.h"

#include <gsl/gsl_poly.h>
#include <stdlib.h>
#include <time.h>

static bool any_missed;

void bench_fail(const char *what, const char *why)
{
    fprintf(stderr, "bench: %s: %s\n", what, why);
    exit(2);
}

double bench_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void bench_report(const char *what, double value, const char *unit)
{
    printf("  %-36s %10.4g %s\n", what, value, unit);
    fflush(stdout);
}

static void judge(const char *what, double value, const char *unit, const char *relation,
                  double target, bool met)
{
    printf("  %-36s %10.4g %-6s target %-2s %-6.4g %s\n", what, value, unit, relation, target,
           met ? "met" : "MISSED");
    fflush(stdout);
    any_missed |= !met;
}

void bench_at_least(const char *what, double value, const char *unit, double target)
{
    judge(what, value, unit, ">=", target, value >= target);
}

void bench_at_most(const char *what, double value, const char *unit, double target)
{
    judge(what, value, unit, "<=", target, value <= target);
}

void bench_below(const char *what, double value, const char *unit, double target)
{
    judge(what, value, unit, "<", target, value < target);
}

int bench_exit_status(void)
{
    return any_missed ? EXIT_FAILURE : EXIT_SUCCESS;
}

/* The workspace is made once and not timed. GSL's error handler aborts if QR fails. */
double bench_gsl_seconds(const double *a, size_t len, size_t count)
{
    gsl_poly_complex_workspace *workspace = gsl_poly_complex_workspace_alloc(len);
    double *z = bench_doubles(2 * len);
    const double started = bench_now();
    for (size_t i = 0; i < count; i++)
        gsl_poly_complex_solve(a + i * len, len, workspace, z);
    const double seconds = bench_now() - started;
    free(z);
    gsl_poly_complex_workspace_free(workspace);
    return seconds / (double)count;
}
