/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "guest/host.h"

#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/run.h"

/* These only end a hang. */
enum { MEETING_SECONDS = 60, CHILD_SECONDS = 200 };

uint64_t hr_test_discs(size_t degree, size_t threads)
{
    hr_options options = HR_DEFAULT_OPTIONS;
    options.threads = threads;
    hr_poly *poly = NULL;
    hr_result *result = NULL;
    uint64_t digest = 0;
    if (hr_generate(HR_FAMILY_GAUSSIAN, degree, 1, &poly) == HR_OK &&
        hr_factor(poly, &options, &result) == HR_OK) {
        for (size_t i = 0; i < hr_result_count(result); i++) {
            union {
                double numbers[4];
                uint64_t bits[4];
            } disc = {{0, 0, hr_result_radius(result, i), hr_result_unfactor_error(result)}};
            hr_result_root(result, i, &disc.numbers[0], &disc.numbers[1]);
            for (size_t k = 0; k < 4; k++)
                digest = 31 * digest + disc.bits[k];
        }
    }
    hr_result_free(result);
    hr_poly_free(poly);
    return digest;
}

typedef struct {
    int expected;
    atomic_int arrived;
    atomic_bool gave_up;
} meeting;

static void meet(size_t index, void *data)
{
    (void)index;
    meeting *m = data;
    const double end = hr_seconds() + MEETING_SECONDS;
    for (m->arrived++; m->arrived < m->expected && !m->gave_up; usleep(100))
        if (hr_seconds() > end)
            m->gave_up = true;
}

bool hr_test_threads_meet(int threads)
{
    meeting m = {.expected = threads};
    hr_parallel_for((size_t)threads, threads, meet, &m);
    return !m.gave_up;
}

bool hr_test_in_child(bool (*body)(const void *data), const void *data)
{
    const pid_t child = fork();
    if (child == 0) {
        signal(SIGALRM, SIG_DFL);
        alarm(CHILD_SECONDS);
        _exit(body(data) ? 0 : 1);
    }
    int status = 0;
    return child > 0 && waitpid(child, &status, 0) == child && WIFEXITED(status) &&
           WEXITSTATUS(status) == 0;
}
