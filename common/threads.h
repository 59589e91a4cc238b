/* How many threads to use, and how to start one.
   SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef HR_THREADS_H
#define HR_THREADS_H

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>

#include "common/groups.h"

#define HR_MOST_THREADS 1024

/* From 1 to HR_MOST_THREADS, and the caller is one of them. Asking for 0 gives the default. */
size_t hr_thread_count(size_t asked);

/* What decides that count, and is read once in a process. */
typedef struct {
    size_t named; /* by OMP_NUM_THREADS, or 0 */
    size_t quota; /* the processors that the container pays for */
    size_t limit; /* OMP_THREAD_LIMIT, which binds whatever is asked */
} hr_thread_settings;

hr_thread_settings hr_thread_settings_read(hr_groups groups);
size_t hr_thread_count_under(hr_thread_settings settings, size_t asked);

/* pthread_create for a thread with an ample stack, whatever the system's default. It leaves the
   signals that are sent to the process to the program's own threads. */
bool hr_thread_start(pthread_t *thread, void *(*body)(void *data), void *data);

#endif
