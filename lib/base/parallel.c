/* One pool of workers helps all the callers in the process. A caller posts its loop and starts on
   it at once, and workers join as they wake, so a loop never waits for a thread that has no job.

   OpenMP's threads would not do for a library. GNU's hang in the child of a fork, even if it was
   the host that started them. They crash when they are unloaded, end the process when one cannot
   start, and have whatever stack the host's environment names.
   SPDX-License-Identifier: GPL-3.0-or-later */
#include "base/parallel.h"

#include "base/lock.h"
#include "base/run.h"
#include "common/threads.h"

/* A thread watches this long before it sleeps, which is about what waking it would cost. */
#define WATCH_SECONDS 1e-4

typedef struct loop {
    hr_job *job;
    void *data;
    size_t count;
    atomic_size_t next;    /* the first index that no thread has taken */
    size_t seats;          /* how many more workers may join */
    atomic_size_t helpers; /* how many have joined and not left */
    struct loop *older;
} loop;

/* Under hr_pool_lock. The atomic members may be read without it. */
static struct {
    pthread_cond_t posted, finished;
    loop *newest;
    atomic_size_t posts;
    size_t callers; /* who are in a loop, whether or not it is still posted */
    size_t size;
    bool is_closed;
} pool = {.posted = PTHREAD_COND_INITIALIZER, .finished = PTHREAD_COND_INITIALIZER};

static pthread_t workers[HR_MOST_THREADS];
static _Thread_local bool is_in_loop;

static void do_jobs(loop *l)
{
    is_in_loop = true;
    for (size_t index = l->next++; index < l->count; index = l->next++)
        l->job(index, l->data);
    is_in_loop = false;
}

/* Returns soon, and at once when the counter is, or is no longer, the value. */
static void watch(const atomic_size_t *counter, size_t value, bool until_equal)
{
    const double end = hr_seconds() + WATCH_SECONDS;
    while ((*counter == value) != until_equal && hr_seconds() < end)
        continue;
}

/* ---- A worker ---- */

static loop *open_loop(void)
{
    loop *l = pool.newest;
    while (l && (l->seats == 0 || l->next >= l->count))
        l = l->older;
    return l;
}

/* Entered and left with the lock held. The loop is gone once its last helper has left. */
static void help(loop *l)
{
    const size_t posts = pool.posts;
    const bool is_alone = l == pool.newest && !l->older;
    l->seats--;
    l->helpers++;
    pthread_mutex_unlock(&hr_pool_lock);
    do_jobs(l);
    if (--l->helpers == 0) {
        pthread_mutex_lock(&hr_pool_lock);
        pthread_cond_broadcast(&pool.finished);
        pthread_mutex_unlock(&hr_pool_lock);
    }
    if (is_alone)
        watch(&pool.posts, posts, false);
    pthread_mutex_lock(&hr_pool_lock);
}

static void *work(void *unused)
{
    HR_DEFAULT_ENVIRONMENT;
    pthread_mutex_lock(&hr_pool_lock);
    while (!pool.is_closed) {
        loop *l = open_loop();
        if (l)
            help(l);
        else
            pthread_cond_wait(&pool.posted, &hr_pool_lock);
    }
    pthread_mutex_unlock(&hr_pool_lock);
    return unused;
}

/* ---- A caller ---- */

/* If a worker cannot be started, the others do its share. */
static void post(loop *l)
{
    pthread_mutex_lock(&hr_pool_lock);
    pool.callers++;
    while (!pool.is_closed && pool.size < l->seats && pool.size < HR_MOST_THREADS &&
           hr_thread_start(&workers[pool.size], work, NULL))
        pool.size++;
    const size_t seats = l->seats, size = pool.size;
    l->older = pool.newest;
    pool.newest = l;
    pthread_mutex_unlock(&hr_pool_lock);
    pool.posts++;
    if (seats >= size)
        pthread_cond_broadcast(&pool.posted);
    for (size_t i = 0; seats < size && i < seats; i++)
        pthread_cond_signal(&pool.posted);
}

static void withdraw(loop *l)
{
    watch(&l->helpers, 0, true);
    pthread_mutex_lock(&hr_pool_lock);
    loop **link = &pool.newest;
    while (*link && *link != l)
        link = &(*link)->older;
    if (*link)
        *link = l->older;
    while (l->helpers > 0)
        pthread_cond_wait(&pool.finished, &hr_pool_lock);
    pool.callers--;
    pthread_mutex_unlock(&hr_pool_lock);
}

/* The loop is on the caller's stack, so its thread must not be cancelled while others use it. */
void hr_share_loop(size_t count, int threads, hr_job *job, void *data)
{
    if (is_in_loop) {
        for (size_t index = 0; index < count; index++)
            job(index, data);
        return;
    }
    const size_t team = count < (size_t)threads ? count : (size_t)threads;
    loop l = {.job = job, .data = data, .count = count, .seats = team - 1};
    int cancelling = 0;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancelling);
    post(&l);
    do_jobs(&l);
    withdraw(&l);
    pthread_setcancelstate(cancelling, &cancelling);
}

/* ---- The life of the pool ---- */

/* A child has neither the workers nor the other callers. It starts workers when it needs them. */
static void forget_pool(void)
{
    pthread_cond_init(&pool.posted, NULL);
    pthread_cond_init(&pool.finished, NULL);
    pool.newest = NULL;
    pool.size = pool.callers = 0;
}

__attribute__((constructor)) static void watch_forks(void)
{
    (void)pthread_atfork(NULL, NULL, forget_pool);
}

/* No worker may outlive the library's code. This also runs when the process exits, perhaps in the
   middle of another thread's call, and then it must not wait for that. */
__attribute__((destructor)) static void close_pool(void)
{
    pthread_mutex_lock(&hr_pool_lock);
    pool.is_closed = true;
    const size_t idle = pool.callers == 0 ? pool.size : 0;
    pool.posts++;
    pthread_cond_broadcast(&pool.posted);
    pthread_mutex_unlock(&hr_pool_lock);
    for (size_t i = 0; i < idle; i++)
        pthread_join(workers[i], NULL);
}
