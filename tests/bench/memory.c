/* Peak resident memory of the whole process. SPDX-License-Identifier: GPL-3.0-or-later */
#include "bench/bench.h"

#include <stdlib.h>

static const size_t degrees[] = {10000, 150000};
static const double megabyte = 1e6;
static const double allowed_base = 32e6;
static const double allowed_per_coefficient = 200;

/* In blocks, since a child's peak starts from that of this process. */
static void write_signal(size_t samples, bool is_table)
{
    enum { BLOCK = 10000 };
    FILE *file = bench_open("signal.csv", "w");
    fputs(is_table ? "time,value\n" : "", file);
    for (unsigned block = 0; block < samples / BLOCK; block++) {
        double *signal = bench_gaussian(BLOCK, block + 1);
        for (size_t i = 0; i < BLOCK; i++) {
            if (is_table)
                fprintf(file, "%zu,", ((size_t)block * BLOCK) + i);
            fprintf(file, "%.17g\n", signal[i]);
        }
        free(signal);
    }
    bench_close(file, "signal.csv");
}

/* Few frames, so that the reading is all. */
static double framing_peak(size_t samples, bool is_table)
{
    write_signal(samples, is_table);
    const char *const command[] = {bench_hroots(),
                                   "signal.csv",
                                   "--frame=256",
                                   "--hop=10000",
                                   is_table ? "--column=value" : NULL,
                                   NULL};
    const bench_process run = bench_run(command, "frames.txt");
    if (run.status != 0)
        bench_fail("hroots", "not every frame is verified");
    return run.peak_bytes;
}

static void measure_frames(bool is_table)
{
    enum { SAMPLES = 500000 };
    printf("Peak memory of --frame on %s\n", is_table ? "a table" : "a plain column");
    const double shorter = framing_peak(SAMPLES, is_table);
    const double longer = framing_peak((size_t)10 * SAMPLES, is_table);
    bench_report("5,000,000 samples", longer / megabyte, "MB");
    bench_at_most("against a tenth of them", longer / shorter, "times", 1.2);
}

int main(void)
{
    puts("Peak memory of hroots factor --method deflate");
    for (size_t i = 0; i < sizeof degrees / sizeof *degrees; i++) {
        bench_write_gaussian("gaussian.txt", degrees[i], 1);
        const bench_factoring run = bench_factor("gaussian.txt", "deflate");
        if (!run.verified)
            bench_fail("hroots", "the roots are not verified");

        char what[64];
        snprintf(what, sizeof what, "degree %zu", degrees[i]);
        const double allowed = allowed_base + allowed_per_coefficient * (double)(degrees[i] + 1);
        bench_at_most(what, run.process.peak_bytes / megabyte, "MB", allowed / megabyte);
    }
    measure_frames(false);
    measure_frames(true);
    return bench_exit_status();
}
