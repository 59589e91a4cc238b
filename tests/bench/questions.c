/* Choosing, counting, uncertainty and Chebyshev series, whole process, each against plain
   factoring, PARI or NumPy. SPDX-License-Identifier: GPL-3.0-or-later */
#include "bench/bench.h"

#include <math.h>
#include <stdlib.h>

#include "arith/scalar.h"

enum { DEGREE = 100000, NUMPY_DEGREE = 2000, RUNS = 7 };

static void against_plain(const char *what, const char *const *command, double target)
{
    bench_at_most(what, bench_ratio(command, BENCH_HROOTS("factor", "noise.txt"), RUNS),
                  "times factor", target);
}

/* A low-pass filter with a Hamming window, whose stop band is three quarters of the circle. */
static void write_filter(const char *path)
{
    double *taps = bench_doubles(DEGREE + 1);
    const size_t middle = DEGREE / 2;
    for (size_t k = 0; k <= middle; k++) {
        const double t = HR_PI * (double)k;
        taps[middle - k] = taps[middle + k] =
            (k > 0 ? sin(t / 4) / t : 0.25) * (0.54 + 0.46 * cos(t / (double)middle));
    }
    bench_write_npy(path, taps, DEGREE + 1, 1);
    free(taps);
}

static void write_text(const char *path, const char *text)
{
    FILE *file = bench_open(path, "w");
    (void)fputs(text, file);
    bench_close(file, path);
}

/* Thirty years of weekly payments. PARI reports its errors with exit 0, so its count is read. */
#define MORTGAGE "185000*r*(1+r)^1560 - 2044/10*((1+r)^1560-1)"

static void race_on_mortgage(void)
{
    write_text("mortgage.gp", "print(\"roots \", #polrootsreal(" MORTGAGE ", [0, 1])); quit\n");
    const char *const pari[] = {"gp", "-q", "-s", "500M", "mortgage.gp", NULL};
    (void)bench_seconds(pari);
    if (bench_read_value("answer.txt", "roots") != 2)
        bench_fail("gp", "not two roots");
    bench_at_least(
        "a mortgage on 0:1, against polrootsreal",
        bench_ratio(pari, BENCH_HROOTS("factor", "-p", MORTGAGE, "--interval=0:1"), RUNS),
        "times faster", 1);
}

static void race_on_series(void)
{
    bench_write_gaussian("short.txt", NUMPY_DEGREE, 1);
    const char *const numpy[] = {
        bench_python(), "-c",
        "import numpy, time; c = numpy.loadtxt('short.txt')[::-1]; t = time.perf_counter(); "
        "numpy.polynomial.chebyshev.chebroots(c); print('seconds', time.perf_counter() - t)",
        NULL};
    (void)bench_seconds(numpy);
    bench_report("degree 2,000: NumPy's chebroots", bench_read_value("answer.txt", "seconds"), "s");
    bench_report("  hroots",
                 bench_seconds(BENCH_HROOTS("factor", "short.txt", "--basis=chebyshev")), "s");
}

int main(void)
{
    puts("Questions about the roots of Gaussian noise of degree 100,000, whole process");
    bench_write_gaussian("noise.txt", DEGREE, 1);
    against_plain("--real", BENCH_HROOTS("factor", "noise.txt", "--real"), 1.5);
    against_plain("--interval 0:1", BENCH_HROOTS("factor", "noise.txt", "--interval=0:1"), 1.5);
    against_plain("--region inside", BENCH_HROOTS("factor", "noise.txt", "--region=inside"), 1.5);
    against_plain("--disc 1:1", BENCH_HROOTS("factor", "noise.txt", "--disc=1:1"), 1.5);
    against_plain("--isolate --polar", BENCH_HROOTS("factor", "noise.txt", "--isolate", "--polar"),
                  1.5);
    against_plain("count", BENCH_HROOTS("count", "noise.txt"), 1.5);
    write_filter("filter.npy");
    against_plain("count of a symmetric FIR filter", BENCH_HROOTS("count", "filter.npy"), 20);
    (void)bench_seconds(BENCH_HROOTS("count", "filter.npy"));
    bench_report("  its zeros on the circle", bench_read_value("answer.txt", "on-circle") / DEGREE,
                 "of all");
    against_plain("--uncertainty 1e-16", BENCH_HROOTS("factor", "noise.txt", "--uncertainty=1e-16"),
                  3);
    against_plain("--uncertainty 1e-12", BENCH_HROOTS("factor", "noise.txt", "--uncertainty=1e-12"),
                  3);
    against_plain("--uncertainty 1e-6", BENCH_HROOTS("factor", "noise.txt", "--uncertainty=1e-6"),
                  3);
    against_plain("--uncertainty 1e-3", BENCH_HROOTS("factor", "noise.txt", "--uncertainty=1e-3"),
                  3);
    against_plain("--basis chebyshev", BENCH_HROOTS("factor", "noise.txt", "--basis=chebyshev"), 4);
    race_on_series();
    race_on_mortgage();
    return bench_exit_status();
}
