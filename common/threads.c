/* SPDX-License-Identifier: GPL-3.0-or-later */
#define _GNU_SOURCE /* for sched_getaffinity */
#include "common/threads.h"

#include <math.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

/* More threads than this only get in each other's way. */
#define MOST_A_PROCESSOR 4

/* What a main thread usually has. Only the pages that are touched take memory. */
#define STACK_BYTES ((size_t)8 << 20)

/* A program that uses OpenMP says through it how many threads its libraries should take. These
   references are weak, and so are NULL in any other program. */
#ifdef __ELF__
__attribute__((weak)) int omp_get_max_threads(void);
__attribute__((weak)) int omp_in_parallel(void);

static size_t hosts_count(void)
{
    if (!omp_get_max_threads || !omp_in_parallel)
        return 0;
    return omp_in_parallel() ? 1 : (size_t)omp_get_max_threads();
}
#else
static size_t hosts_count(void)
{
    return 0;
}
#endif

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Those that this thread may run on. */
static size_t processors(void)
{
#if defined __linux__ && defined CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (size_t)CPU_COUNT(&allowed);
#endif
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (size_t)online : 1;
}

/* OpenMP allows a list, whose first number is for the outermost loop. */
static size_t count_in(const char *variable, size_t otherwise)
{
    const char *text = getenv(variable);
    const long count = text ? strtol(text, NULL, 10) : 0;
    return count > 0 ? least((size_t)count, HR_MOST_THREADS) : otherwise;
}

hr_thread_settings hr_thread_settings_read(hr_groups groups)
{
    return (hr_thread_settings){
        .named = count_in("OMP_NUM_THREADS", 0),
        .quota = (size_t)fmin(ceil(hr_group_processors(groups)), HR_MOST_THREADS),
        .limit = count_in("OMP_THREAD_LIMIT", HR_MOST_THREADS)};
}

size_t hr_thread_count_under(hr_thread_settings settings, size_t asked)
{
    const size_t usable = processors();
    if (asked == 0) {
        const size_t hosts = hosts_count();
        asked = settings.named ? settings.named : least(usable, settings.quota);
        if (hosts > 0)
            asked = least(asked, hosts);
    }
    return least(asked, least(MOST_A_PROCESSOR * usable, settings.limit));
}

/* Threads that race here store the same values, so there is no lock for a fork to find held. */
size_t hr_thread_count(size_t asked)
{
    static atomic_size_t named, quota, limit;
    if (limit == 0) {
        const hr_thread_settings settings = hr_thread_settings_read(HR_OWN_GROUPS);
        named = settings.named;
        quota = settings.quota;
        limit = settings.limit;
    }
    return hr_thread_count_under((hr_thread_settings){named, quota, limit}, asked);
}

/* A thread starts with its maker's mask. It keeps the signals that its own acts raise. */
static void block_signals(sigset_t *before)
{
    static const int own[] = {SIGABRT, SIGBUS, SIGFPE,  SIGILL,  SIGPIPE, SIGPROF,
                              SIGSEGV, SIGSYS, SIGTRAP, SIGTTIN, SIGTTOU, SIGXFSZ};
    sigset_t blocked;
    sigfillset(&blocked);
    for (size_t i = 0; i < sizeof own / sizeof own[0]; i++)
        sigdelset(&blocked, own[i]);
    pthread_sigmask(SIG_BLOCK, &blocked, before);
}

bool hr_thread_start(pthread_t *thread, void *(*body)(void *data), void *data)
{
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    sigset_t before;
    block_signals(&before);
    const bool started = pthread_attr_setstacksize(&attributes, STACK_BYTES) == 0 &&
                         pthread_create(thread, &attributes, body, data) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    return started;
}
