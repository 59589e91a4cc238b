#include "support/run.h"

#include <float.h>
#include <math.h>
#include <time.h>

#ifdef _OPENMP
#include <omp.h>
#endif

/* About 0.2 ms of work, which is what waking or starting a thread can cost. */
#define LEAST_PARALLEL_WORK 1e6

static double now(void)
{
    struct timespec time = {0};
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

hr_run hr_run_start(const hr_options *options)
{
    hr_run run = {.options = options ? *options : HR_DEFAULT_OPTIONS, .share = 1};
    if (run.options.time_limit > 0)
        run.start = now();
    return run;
}

hr_options hr_run_remaining(const hr_run *run)
{
    hr_options options = run->options;
    if (options.time_limit > 0) /* 0 would mean no limit */
        options.time_limit = fmax(options.time_limit - (now() - run->start), DBL_MIN);
    return options;
}

bool hr_run_expired(const hr_run *run)
{
    return run->options.time_limit > 0 && now() - run->start > run->share * run->options.time_limit;
}

bool hr_run_continues(hr_run *run, const char *stage, double fraction)
{
    const hr_options *options = &run->options;
    if (!run->cancelled && options->progress)
        run->cancelled = !options->progress(stage, fraction, options->progress_data);
    if (hr_run_expired(run)) {
        run->timed_out = true;
        return false;
    }
    return !run->cancelled;
}

int hr_run_threads(const hr_run *run, double work)
{
#ifdef _OPENMP
    if (work < LEAST_PARALLEL_WORK || run->options.threads == 1)
        return 1;
    /* OpenMP ends the process when it cannot start a thread, so absurd counts are cut. */
    const size_t most = 4 * (size_t)omp_get_num_procs();
    const size_t wanted =
        run->options.threads ? run->options.threads : (size_t)omp_get_max_threads();
    return (int)(wanted < most ? wanted : most);
#else
    (void)run;
    (void)work;
    return 1;
#endif
}
