/* The operations on signals, whole process, against factoring the same input, and SciPy's minimum
   phase. SPDX-License-Identifier: GPL-3.0-or-later */
#include "bench/bench.h"

#include <stdlib.h>

enum { DEGREE = 1000000, RUNS = 3 };

static void against_factor(const char *command, const char *path, const char *option)
{
    bench_at_most(command,
                  bench_ratio(BENCH_HROOTS(command, path, "-o", "result.npy", option),
                              BENCH_HROOTS("factor", path, "-o", "result.npy"), RUNS),
                  "times factor", 3);
}

static void run_python(const char *program)
{
    (void)bench_seconds((const char *const[]){bench_python(), "-c", program, NULL});
}

/* SciPy's function gives half as many taps, whose |H| is the square root. So it gets the filter's
 * autocorrelation. */
static void compare_with_scipy(void)
{
    run_python("import numpy, scipy.signal\n"
               "numpy.save('taps.npy', scipy.signal.remez(151, [0, 0.1, 0.13, 0.5], [1, 0]))\n"
               "noise = numpy.random.default_rng(1).standard_normal(4000)\n"
               "numpy.save('voiced.npy', scipy.signal.lfilter([1], [1, -1.8, 0.9], noise))\n");
    (void)bench_seconds(BENCH_HROOTS("minphase", "taps.npy", "-o", "taps.min.npy"));
    (void)bench_seconds(BENCH_HROOTS("minphase", "voiced.npy", "-o", "voiced.min.npy"));
    run_python("import numpy, scipy.signal\n"
               "for name in 'taps', 'voiced':\n"
               "    x = numpy.load(name + '.npy')\n"
               "    theirs = scipy.signal.minimum_phase(numpy.convolve(x, x[::-1]))\n"
               "    for who, h in ('ours', numpy.load(name + '.min.npy')), ('theirs', theirs):\n"
               "        a, b = (abs(numpy.fft.rfft(y, 1 << 18)) for y in (x, h))\n"
               "        print(name + '-' + who, abs(a - b).max() / a.max())\n");
    puts("The change in |H| at minimum phase");
    bench_at_most("an equiripple filter of 151 taps", bench_read_value("answer.txt", "taps-ours"),
                  "of the peak", 1e-9);
    bench_report("  scipy.signal.minimum_phase", bench_read_value("answer.txt", "taps-theirs"),
                 "of the peak");
    bench_at_most("4,000 samples of resonant noise", bench_read_value("answer.txt", "voiced-ours"),
                  "of the peak", 1e-9);
    bench_report("  scipy.signal.minimum_phase", bench_read_value("answer.txt", "voiced-theirs"),
                 "of the peak");
}

int main(void)
{
    puts("Signals of degree 1,000,000, whole process, with .npy in and out");
    double *samples = bench_gaussian(DEGREE + 1, 1);
    bench_write_npy("noise.npy", samples, DEGREE + 1, 1);
    free(samples);
    run_python("import numpy, scipy.signal\n"
               "x = numpy.load('noise.npy')[:500001]\n"
               "numpy.save('lags.npy', scipy.signal.fftconvolve(x, x[::-1]))\n");
    against_factor("minphase", "noise.npy", NULL);
    against_factor("spectral-factor", "lags.npy", NULL);
    against_factor("phase", "noise.npy", "--count=1048576");
    compare_with_scipy();
    return bench_exit_status();
}
