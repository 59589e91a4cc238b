/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One call of the library: its options, arithmetic, clock, progress reports and threads. */
#ifndef HR_RUN_H
#define HR_RUN_H

#include <fenv.h>
#include <pthread.h>
#include <stdatomic.h>

#include "base/move.h"
#include "base/parallel.h"
#include "hroots.h"

struct hr_options {
    hr_method method;
    hr_iteration iteration;
    hr_proof proof;
    hr_scheme scheme;
    size_t digits;
    bool digits_set, raw;
    size_t threads;
    double time_limit;
    double relative_uncertainty, absolute_uncertainty;
    hr_progress progress;
    void *progress_data;
};

#define HR_DEFAULT_OPTIONS ((hr_options){.digits = 12})

/* The bounds need IEEE's default arithmetic, which the caller's thread may have left: by another
   rounding, by traps, or by flushing subnormals, as any program linked with -ffast-math does. */
typedef struct {
    bool is_changed;
    fenv_t callers;
} hr_environment;

hr_environment hr_environment_enter(void);
void hr_environment_leave(const hr_environment *before);

/* Sets the default for this thread, until the block is left by any way. */
#define HR_DEFAULT_ENVIRONMENT                                                              \
    __attribute__((cleanup(hr_environment_leave), unused)) const hr_environment hr_before = \
        hr_environment_enter()

typedef struct {
    hr_options options;
    double start;
    double share; /* of the time limit that the work so far may use */
    pthread_t caller;
    const char *stage; /* and the fraction, of the last report */
    double fraction;
    atomic_bool cancelled, timed_out;
} hr_run;

static inline bool hr_is_directed(const hr_run *run)
{
    return run->options.scheme == HR_SCHEME_FORWARD || run->options.scheme == HR_SCHEME_BACKWARD;
}

/* A clock that only goes forward. */
double hr_seconds(void);

hr_run hr_run_start(const hr_options *options);

/* Opens a public function that takes options, once that has made sure of its stack: it declares the
   run, in the default arithmetic. */
#define HR_BEGIN_CALL(run, options) \
    HR_DEFAULT_ENVIRONMENT;         \
    hr_run run = hr_run_start(options)

/* Sets an output to NULL, as a failure must leave it. False if the caller gave no place for it. */
#define HR_CLEAR_OUTPUT(output) ((output) && (*(output) = NULL, true))

/* The options for a call inside this one, which has only the time that is left. */
hr_options hr_run_remaining(const hr_run *run);

/* False once the time is up or the caller has cancelled. Any thread may ask, and on the caller's
   own it reports progress. A NULL stage is the last one. */
bool hr_run_continues(hr_run *run, const char *stage, double fraction);

/* The same, from within a step that does not know how far the stage has come. */
bool hr_run_poll(hr_run *run);

/* Looks at the clock alone. */
bool hr_run_expired(hr_run *run);

/* What to return when hr_run_continues has said no. */
static inline hr_status hr_stopped(const hr_run *run)
{
    return run->cancelled ? HR_ECANCELLED : HR_ETIMEOUT;
}

static inline bool hr_is_stop(hr_status status)
{
    return status == HR_ECANCELLED || status == HR_ETIMEOUT;
}

/* The threads to use for about this many arithmetic operations. */
int hr_run_threads(const hr_run *run, double work);

/* The stage of a loop that is a small part of a step, and leaves the progress as it was. */
#define HR_WITHIN ""

/* Calls job(index, data) for each index below count, in threads, unless the run stops. `work` is
   the arithmetic of one job. */
hr_status hr_run_for_each(hr_run *run, const char *stage, size_t count, double work, hr_job *job,
                          void *data);

#endif
