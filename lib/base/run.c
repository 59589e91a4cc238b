/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "base/run.h"

#include <float.h>
#include <math.h>
#include <stdint.h>
#include <time.h>

#ifdef __SSE2__
#include <xmmintrin.h>
#endif

#include "common/threads.h"

/* About 0.2 ms of work, which is what waking or starting a thread can cost. */
#define LEAST_PARALLEL_WORK 1e6

/* Short jobs are handed out in groups of this much work. Each thread does a batch, of some tens of
   milliseconds, between looks at the clock. */
#define WORK_A_GROUP 1e5
#define WORK_A_BATCH 1e8

/* Standard C cannot ask about subnormals, but FE_DFL_ENV restores them too. */
static bool is_known_default(void)
{
#ifdef __SSE2__
    return (_mm_getcsr() & ~(unsigned)_MM_EXCEPT_MASK) == _MM_MASK_MASK;
#elif defined __aarch64__
    uint64_t control = 0; /* rounding, flushing, traps and the rest are all off at 0 */
    __asm__ volatile("mrs %0, fpcr" : "=r"(control));
    return control == 0;
#else
    return false;
#endif
}

hr_environment hr_environment_enter(void)
{
    hr_environment before = {.is_changed = !is_known_default()};
    if (before.is_changed) {
        fegetenv(&before.callers);
        fesetenv(FE_DFL_ENV);
    }
    return before;
}

void hr_environment_leave(const hr_environment *before)
{
    if (before->is_changed)
        fesetenv(&before->callers);
}

double hr_seconds(void)
{
    struct timespec time = {0};
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

hr_run hr_run_start(const hr_options *options)
{
    hr_run run = {.options = options ? *options : HR_DEFAULT_OPTIONS,
                  .share = 1,
                  .caller = pthread_self(),
                  .stage = "start"};
    if (run.options.time_limit > 0)
        run.start = hr_seconds();
    return run;
}

hr_options hr_run_remaining(const hr_run *run)
{
    hr_options options = run->options;
    if (options.time_limit > 0) /* 0 would mean no limit */
        options.time_limit = fmax(options.time_limit - (hr_seconds() - run->start), DBL_MIN);
    return options;
}

bool hr_run_expired(hr_run *run)
{
    const double limit = run->options.time_limit;
    const bool expired = limit > 0 && hr_seconds() - run->start > run->share * limit;
    if (expired)
        run->timed_out = true;
    return expired;
}

static void report(void *data)
{
    hr_run *run = data;
    const hr_options *options = &run->options;
    run->cancelled = !options->progress(run->stage, run->fraction, options->progress_data);
}

bool hr_run_poll(hr_run *run)
{
    if (!run->cancelled && run->options.progress && pthread_equal(run->caller, pthread_self()))
        hr_call_back(report, run);
    return !hr_run_expired(run) && !run->cancelled;
}

bool hr_run_continues(hr_run *run, const char *stage, double fraction)
{
    if (pthread_equal(run->caller, pthread_self()) && (!stage || *stage)) {
        run->stage = stage ? stage : run->stage;
        run->fraction = fraction;
    }
    return hr_run_poll(run);
}

int hr_run_threads(const hr_run *run, double work)
{
    if (work < LEAST_PARALLEL_WORK || run->options.threads == 1)
        return 1;
    return (int)hr_thread_count(run->options.threads);
}

typedef struct {
    hr_job *job;
    void *data;
    size_t first, end, group;
} batch_of_jobs;

static void do_group(size_t group, void *data)
{
    const batch_of_jobs *b = data;
    const size_t first = b->first + group * b->group;
    for (size_t i = first; i < first + b->group && i < b->end; i++)
        b->job(i, b->data);
}

/* The reports come between batches, so they too are the same from run to run. */
hr_status hr_run_for_each(hr_run *run, const char *stage, size_t count, double work, hr_job *job,
                          void *data)
{
    const int threads = count > 1 ? hr_run_threads(run, work * (double)count) : 1;
    const size_t group = (size_t)(WORK_A_GROUP / (work + 1)) + 1;
    const size_t batch = (size_t)threads * (size_t)(WORK_A_BATCH / (work + 1) + 2);
    for (size_t first = 0; first < count; first += batch) {
        const size_t end = first + batch < count ? first + batch : count;
        hr_parallel_for((end - first + group - 1) / group, threads, do_group,
                        &(batch_of_jobs){job, data, first, end, group});
        if (!hr_run_continues(run, stage, (double)first / (double)count))
            return hr_stopped(run);
    }
    return HR_OK;
}
