/* The Python package against NumPy, as python.py times them on Gaussian coefficients.
   SPDX-License-Identifier: GPL-3.0-or-later */
#include "bench/bench.h"

#include <stdlib.h>

#define TARGET_FOR_ONE 5
#define TARGET_FOR_MANY 10

/* Degrees 64 and 65 lie on either side of the end of the package's quick way. */
static const size_t degrees[] = {2, 3, 4, 5, 6, 8, 12, 16, 20, 24, 32, 33, 48, 64, 65, 100, 300};

static void compare(const char *what, size_t degree, size_t count, const char *mode, double target)
{
    const char *script = getenv("HROOTS_BENCH_SCRIPT");
    if (!script)
        bench_fail("HROOTS_BENCH_SCRIPT", "not set; run this through make bench");
    char numbers[2][32];
    snprintf(numbers[0], sizeof numbers[0], "%zu", degree);
    snprintf(numbers[1], sizeof numbers[1], "%zu", count);
    const char *const command[] = {bench_python(), script, numbers[0], numbers[1], mode, NULL};
    if (bench_run(command, "python.txt").status != 0)
        bench_fail(command[0], "could not time hroots; name a Python with NumPy in PYTHON");
    const double ours = bench_read_value("python.txt", "hroots:");
    const double theirs = bench_read_value("python.txt", "numpy:");
    printf("%s, degree %zu (mean of %zu polynomials)\n", what, degree, count);
    bench_report("hroots.roots", 1e6 * ours, "us");
    bench_at_least("faster than NumPy", theirs / ours, "times", target);
}

int main(void)
{
    /* NumPy's time grows about as the square of the degree here, so the rounds are about as long.
     */
    for (size_t i = 0; i < sizeof degrees / sizeof *degrees; i++)
        compare("An array, against numpy.roots", degrees[i],
                3 + 200000 / (100 + degrees[i] * degrees[i]), "each", TARGET_FOR_ONE);
    compare("A list, against numpy.roots", 2, 2000, "list", TARGET_FOR_ONE);
    compare("One call, against numpy.linalg.eigvals", 4, 100000, "batch", TARGET_FOR_MANY);
    return bench_exit_status();
}
