/* Time and memory of whole processes. SPDX-License-Identifier: GPL-3.0-or-later */
#include "bench/bench.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

static pid_t start(const char *const *command, const char *output)
{
    /* posix_spawnp does not change the words, though its prototype cannot say so. */
    char *const *words = NULL;
    memcpy(&words, &command, sizeof words);

    posix_spawn_file_actions_t actions;
    pid_t child = 0;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, output, O_WRONLY | O_CREAT | O_TRUNC,
                                     0644);
    const int error = posix_spawnp(&child, command[0], &actions, NULL, words, environ);
    posix_spawn_file_actions_destroy(&actions);
    if (error)
        bench_fail(command[0], strerror(error));
    return child;
}

bench_process bench_run(const char *const *command, const char *output)
{
    struct rusage usage;
    int status = 0;
    const double started = bench_now();
    if (wait4(start(command, output), &status, 0, &usage) < 0)
        bench_fail(command[0], strerror(errno));
    return (bench_process){
        .status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
        .seconds = bench_now() - started,
        .peak_bytes = 1024.0 * (double)usage.ru_maxrss,
    };
}

static void read_summary(const char *path, bench_factoring *run)
{
    static const char repaired[] = "# repaired: ";
    bool counted = false;
    char line[256];
    FILE *file = bench_open(path, "r");
    while (fgets(line, sizeof line, file) && line[0] == '#') {
        if (strcmp(line, "# status: verified\n") == 0)
            run->verified = run->process.status == 0;
        if (strncmp(line, repaired, sizeof repaired - 1) == 0) {
            run->repaired = strtoul(line + sizeof repaired - 1, NULL, 10);
            counted = true;
        }
    }
    bench_close(file, path);
    if (!counted)
        bench_fail(path, "hroots wrote no count of repaired roots");
}

const char *bench_hroots(void)
{
    const char *program = getenv("HROOTS");
    if (!program)
        bench_fail("HROOTS", "not set; run this through make bench");
    return program;
}

const char *bench_python(void)
{
    /* These would hold OpenBLAS to a slower kernel than it chooses for itself. */
    unsetenv("OPENBLAS_CORETYPE");
    unsetenv("OPENBLAS_L2_SIZE");
    const char *python = getenv("PYTHON");
    return python ? python : "python3";
}

double bench_read_value(const char *path, const char *key)
{
    char line[256];
    const char *found = NULL;
    FILE *file = bench_open(path, "r");
    while (!found && fgets(line, sizeof line, file))
        found = strstr(line, key);
    bench_close(file, path);
    if (!found)
        bench_fail(path, "a figure is missing");
    return strtod(found + strlen(key), NULL);
}

bench_factoring bench_factor(const char *path, const char *method)
{
    const char *const command[] = {bench_hroots(), "factor", "--method", method, path, NULL};
    bench_factoring run = {.process = bench_run(command, "roots.txt")};
    if (run.process.status > 1)
        bench_fail(path, "hroots failed");
    read_summary("roots.txt", &run);
    return run;
}

double bench_seconds(const char *const *command)
{
    const bench_process run = bench_run(command, "answer.txt");
    if (run.status != 0)
        bench_fail(command[1], "no answer");
    return run.seconds;
}

double bench_ratio(const char *const *first, const char *const *second, size_t runs)
{
    double best[2] = {INFINITY, INFINITY};
    for (size_t i = 0; i < 2 * runs; i++)
        best[i % 2] = fmin(best[i % 2], bench_seconds(i % 2 ? second : first));
    return best[0] / best[1];
}
