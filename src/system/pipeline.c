/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A ring of slots. A thread waits only while the ring is full or another is taking a job, and
   then it sleeps, since spinning at every job would be dear on a busy machine. */
#include "config.h"

#include "system/pipeline.h"

#include <pthread.h>
#include <stdlib.h>

#include "common/threads.h"

/* How far the others may run ahead of a slow job. */
enum { SLOTS_A_THREAD = 8 };

typedef struct {
    const pipeline_steps *steps;
    void *data;
    size_t size;
    char *slots;
    pthread_mutex_t lock; /* of all that follows */
    pthread_cond_t change;
    bool *ready;
    size_t taken, given;
    bool taking, giving, ended;
} ring;

static void *slot_at(const ring *jobs, size_t number)
{
    return jobs->slots + number % jobs->size * jobs->steps->slot_size;
}

/* These two are entered and left with the lock held. */
static void give_next(ring *jobs)
{
    void *slot = slot_at(jobs, jobs->given);
    jobs->giving = true;
    pthread_mutex_unlock(&jobs->lock);
    const bool wanted = jobs->steps->give(jobs->data, slot);
    pthread_mutex_lock(&jobs->lock);
    jobs->ready[jobs->given++ % jobs->size] = false;
    jobs->giving = false;
    jobs->ended = jobs->ended || !wanted;
    pthread_cond_broadcast(&jobs->change);
}

static void work_on_next(ring *jobs)
{
    const size_t number = jobs->taken;
    void *slot = slot_at(jobs, number);
    jobs->taking = true;
    pthread_mutex_unlock(&jobs->lock);
    const bool found = jobs->steps->take(jobs->data, slot);
    pthread_mutex_lock(&jobs->lock);
    jobs->taking = false;
    if (!found) {
        jobs->ended = true;
        pthread_cond_broadcast(&jobs->change);
        return;
    }
    jobs->taken++;
    pthread_cond_signal(&jobs->change);
    pthread_mutex_unlock(&jobs->lock);
    jobs->steps->work(jobs->data, slot);
    pthread_mutex_lock(&jobs->lock);
    jobs->ready[number % jobs->size] = true;
}

/* A thread may leave with jobs in the ring: whoever finishes the oldest gives it. */
static void *serve(void *data)
{
    ring *jobs = data;
    pthread_mutex_lock(&jobs->lock);
    while (true) {
        if (!jobs->giving && jobs->ready[jobs->given % jobs->size]) {
            give_next(jobs);
        } else if (jobs->ended) {
            break;
        } else if (!jobs->taking && jobs->taken - jobs->given < jobs->size) {
            work_on_next(jobs);
        } else {
            pthread_cond_wait(&jobs->change, &jobs->lock);
        }
    }
    pthread_mutex_unlock(&jobs->lock);
    return NULL;
}

/* If a thread cannot be started, the others do its share. */
static void serve_together(ring *jobs, size_t team)
{
    pthread_t others[HR_MOST_THREADS];
    size_t started = 0;
    while (started + 1 < team && hr_thread_start(&others[started], serve, jobs)) {
        started++;
    }
    serve(jobs);
    for (size_t i = 0; i < started; i++) {
        pthread_join(others[i], NULL);
    }
}

bool pipeline_run(const pipeline_steps *steps, void *data, size_t threads)
{
    const size_t team = threads == 1 ? 1 : hr_thread_count(threads);
    const size_t size = team > 1 ? SLOTS_A_THREAD * team : 1;
    ring jobs = {
        .steps = steps,
        .data = data,
        .size = size,
        .slots = calloc(size, steps->slot_size),
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .change = PTHREAD_COND_INITIALIZER,
        .ready = calloc(size, sizeof(bool)),
    };
    const bool ok = jobs.slots != NULL && jobs.ready != NULL;
    if (ok) {
        serve_together(&jobs, team);
    }
    for (size_t i = 0; ok && steps->release != NULL && i < size; i++) {
        steps->release(slot_at(&jobs, i));
    }
    pthread_cond_destroy(&jobs.change);
    pthread_mutex_destroy(&jobs.lock);
    free(jobs.ready);
    free(jobs.slots);
    return ok;
}
