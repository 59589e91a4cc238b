/* Options, and the clock and progress reports of one call. */
#ifndef HR_RUN_H
#define HR_RUN_H

#include "hroots.h"
#include "support/arithmetic.h"

struct hr_options {
    hr_method method;
    hr_iteration iteration;
    hr_proof proof;
    hr_scheme scheme;
    size_t digits;
    bool digits_set;
    size_t threads;
    double time_limit;
    hr_progress progress;
    void *progress_data;
};

#define HR_DEFAULT_OPTIONS ((hr_options){.digits = 12})

typedef struct {
    hr_options options;
    double start;
    double share; /* of the time limit that the work so far may use */
    bool cancelled;
    bool timed_out;
} hr_run;

hr_run hr_run_start(const hr_options *options);

/* The options for a call inside this one, which has only the time that is left. */
hr_options hr_run_remaining(const hr_run *run);

/* Reports progress. False once the time is up or the caller has cancelled. */
bool hr_run_continues(hr_run *run, const char *stage, double fraction);

/* What to return when hr_run_continues has said no. */
static inline hr_status hr_stopped(const hr_run *run)
{
    return run->cancelled ? HR_ECANCELLED : HR_ETIMEOUT;
}

/* Whether the time is up. Unlike hr_run_continues, any thread may ask. */
bool hr_run_expired(const hr_run *run);

/* The threads to use for about this many arithmetic operations. */
int hr_run_threads(const hr_run *run, double work);

/* Runs a statement for each index below count. One thread does not enter OpenMP at all, since
   even a team of one costs a microsecond. */
#ifdef _OPENMP
#define HR_PARALLEL_FOR(index, count, threads, statement)   \
    do {                                                    \
        const int hr_team = (threads);                      \
        if (hr_team > 1) {                                  \
            _Pragma("omp parallel num_threads(hr_team)")    \
            {                                               \
                HR_DEFAULT_ARITHMETIC;                      \
                _Pragma("omp for schedule(dynamic) nowait") \
                    HR_SERIAL_FOR(index, count, statement); \
            }                                               \
        } else {                                            \
            HR_SERIAL_FOR(index, count, statement);         \
        }                                                   \
    } while (0)
#else
#define HR_PARALLEL_FOR(index, count, threads, statement) \
    do {                                                  \
        (void)(threads);                                  \
        HR_SERIAL_FOR(index, count, statement);           \
    } while (0)
#endif

/* NOLINTBEGIN(bugprone-macro-parentheses): a name and a statement cannot be bracketed */
#define HR_SERIAL_FOR(index, count, statement)       \
    for (size_t index = 0; index < (count); index++) \
    statement
/* NOLINTEND(bugprone-macro-parentheses) */

#endif
