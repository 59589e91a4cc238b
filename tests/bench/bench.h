/* What the benchmarks share. SPDX-License-Identifier: GPL-3.0-or-later

   A part is a program that runs in a scratch folder, with the path of hroots in $HROOTS.
   These functions end it with a message when they cannot do their job. */
#ifndef HR_BENCH_H
#define HR_BENCH_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

_Noreturn void bench_fail(const char *what, const char *why);

/* Seconds on a monotonic clock. */
double bench_now(void);

/* The seconds that gsl_poly_complex_solve takes for each of `count` polynomials, end to end in a.
 */
double bench_gsl_seconds(const double *a, size_t len, size_t count);

/* ---- Input ---- */

/* `count` zeroed doubles, for the caller to free. */
double *bench_doubles(size_t count);

/* `count` standard normal numbers, for the caller to free. Seeds start at 1. */
double *bench_gaussian(size_t count, unsigned long seed);

FILE *bench_open(const char *path, const char *mode);
void bench_close(FILE *file, const char *path);

/* Writes a vector of `count` numbers, each of 1 part, or 2 if they are complex. */
void bench_write_npy(const char *path, const double *values, size_t count, size_t parts);

/* Writes the Gaussian polynomial of this degree and seed, as hroots reads it. */
void bench_write_gaussian(const char *path, size_t degree, unsigned long seed);

/* The same polynomial, as MPSolve reads it. */
void bench_write_pol(const char *path, size_t degree, unsigned long seed);

/* The path of a file of the corpus. Without a corpus it reports a skip, and returns false. */
bool bench_corpus_path(char *path, size_t size, const char *name);

/* ---- Whole processes ---- */

typedef struct {
    int status; /* the exit code, or 128 plus the signal */
    double seconds;
    double peak_bytes; /* resident */
} bench_process;

/* The path of the program. */
const char *bench_hroots(void);

/* An interpreter with NumPy, which is then free to choose its own BLAS kernels. */
const char *bench_python(void);

/* The number after the first occurrence of a key in a command's output. */
double bench_read_value(const char *path, const char *key);

/* Runs a NULL-terminated command, with its standard output sent to a file. */
bench_process bench_run(const char *const *command, const char *output);

#define BENCH_HROOTS(...) ((const char *const[]){bench_hroots(), __VA_ARGS__, NULL})

/* The time of a command that must succeed. Its output is left in answer.txt. */
double bench_seconds(const char *const *command);

/* The first's time over the second's. They take turns, and the best of each counts. */
double bench_ratio(const char *const *first, const char *const *second, size_t runs);

typedef struct {
    bench_process process;
    bool verified;
    size_t repaired;
} bench_factoring;

/* Runs `hroots factor --method METHOD PATH`. */
bench_factoring bench_factor(const char *path, const char *method);

/* ---- Figures: each is printed on one line, beside its target if it has one ---- */

void bench_report(const char *what, double value, const char *unit);
void bench_at_least(const char *what, double value, const char *unit, double target);
void bench_at_most(const char *what, double value, const char *unit, double target);
void bench_below(const char *what, double value, const char *unit, double target);

/* What main returns: failure if any target was missed. */
int bench_exit_status(void);

#endif
