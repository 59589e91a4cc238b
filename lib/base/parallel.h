/* The parallel loop. SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef HR_PARALLEL_H
#define HR_PARALLEL_H

#include <stddef.h>

typedef void hr_job(size_t index, void *data);

void hr_share_loop(size_t count, int threads, hr_job *job, void *data);

/* Calls job(index, data) for each index below count, in at most so many threads, of which the
   caller is one. It may be the only one, so no job may wait for another. A loop within a job of a
   shared loop is not shared again. */
static inline void hr_parallel_for(size_t count, int threads, hr_job *job, void *data)
{
    if (threads > 1 && count > 1) {
        hr_share_loop(count, threads, job, data);
        return;
    }
    for (size_t index = 0; index < count; index++)
        job(index, data);
}

#endif
