/* SPDX-License-Identifier: GPL-3.0-or-later */
#define _GNU_SOURCE /* for pthread_getattr_np */
#include "base/move.h"

#include <pthread.h>
#include <stdint.h>

#ifdef __linux__
#include <sys/auxv.h>
#include <sys/resource.h>
#endif

#ifdef __FreeBSD__
#include <pthread_np.h>
#endif

#include "common/threads.h"

/* ---- How much is left ---- */

/* The addresses of a stack, which grows down from `high`. */
typedef struct {
    uintptr_t low, high;
} extent;

/* For a stack that is known to be ample, or of which nothing can be learnt. */
#define BOUNDLESS ((extent){0, UINTPTR_MAX})

static _Thread_local extent stack; /* all zero until it is asked for */

static bool holds(extent e, uintptr_t address)
{
    return address > e.low && address < e.high;
}

#ifdef __linux__
/* Linux maps nothing else this near the top of the first stack, even if the limit is raised. */
#define FIRST_STACK_GAP ((rlim_t)64 << 20)

/* For the first thread, glibc would read through /proc and musl would give only the part in use.
   The program's name lies at the top of that stack. */
static extent first_stack(void)
{
    struct rlimit limit;
    const uintptr_t high = getauxval(AT_EXECFN);
    if (high < FIRST_STACK_GAP || getrlimit(RLIMIT_STACK, &limit) != 0)
        return (extent){0, 0};
    return (extent){high - (limit.rlim_cur < FIRST_STACK_GAP ? limit.rlim_cur : FIRST_STACK_GAP),
                    high};
}
#else
static extent first_stack(void)
{
    return (extent){0, 0};
}
#endif

static extent threads_stack(void)
{
#if defined __APPLE__
    const uintptr_t high = (uintptr_t)pthread_get_stackaddr_np(pthread_self());
    return (extent){high - pthread_get_stacksize_np(pthread_self()), high};
#elif defined __linux__ || defined __FreeBSD__ || defined __NetBSD__
    pthread_attr_t attributes;
#ifdef __linux__
    if (pthread_getattr_np(pthread_self(), &attributes) != 0)
        return BOUNDLESS;
#else
    if (pthread_attr_init(&attributes) != 0)
        return BOUNDLESS;
    (void)pthread_attr_get_np(pthread_self(), &attributes);
#endif
    void *low = NULL;
    size_t size = 0;
    const bool known = pthread_attr_getstack(&attributes, &low, &size) == 0 && low;
    pthread_attr_destroy(&attributes);
    return known ? (extent){(uintptr_t)low, (uintptr_t)low + size} : BOUNDLESS;
#else
    return BOUNDLESS;
#endif
}

/* A coroutine's stack lies outside its thread's, and may be of any size. */
bool hr_must_move(void)
{
    const uintptr_t here = (uintptr_t)__builtin_frame_address(0);
    if (stack.high == 0) {
        const extent first = first_stack();
        stack = holds(first, here) ? first : threads_stack();
    }
    return !holds(stack, here) || here - stack.low < HR_AMPLE_STACK;
}

/* ---- Moving a call ---- */

typedef struct {
    void (*body)(void *data);
    void *data;
} errand;

typedef struct {
    errand call;
    pthread_mutex_t lock; /* of what follows */
    pthread_cond_t change;
    errand back; /* what the caller's thread is to do now, if it has a body */
    bool is_done;
} move;

static _Thread_local move *served; /* the call that this thread was started for */

static void *serve(void *data)
{
    move *m = served = data;
    stack = BOUNDLESS;
    m->call.body(m->call.data);
    pthread_mutex_lock(&m->lock);
    m->is_done = true;
    pthread_cond_signal(&m->change);
    pthread_mutex_unlock(&m->lock);
    return NULL;
}

/* The two threads take turns, so holding the lock through an errand delays neither. */
static void run_errands(move *m)
{
    pthread_mutex_lock(&m->lock);
    while (!m->is_done) {
        if (m->back.body) {
            m->back.body(m->back.data);
            m->back.body = NULL;
            pthread_cond_signal(&m->change);
        }
        pthread_cond_wait(&m->change, &m->lock);
    }
    pthread_mutex_unlock(&m->lock);
}

/* The call's data are on this stack, so this thread must not be cancelled while it waits. */
void hr_call_moved(void (*body)(void *data), void *data)
{
    move m = {.call = {body, data},
              .lock = PTHREAD_MUTEX_INITIALIZER,
              .change = PTHREAD_COND_INITIALIZER};
    pthread_t thread;
    int cancelling = 0;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancelling);
    if (hr_thread_start(&thread, serve, &m)) {
        run_errands(&m);
        pthread_join(thread, NULL);
    } else {
        const extent own = stack;
        stack = BOUNDLESS;
        body(data);
        stack = own;
    }
    pthread_setcancelstate(cancelling, &cancelling);
    pthread_cond_destroy(&m.change);
    pthread_mutex_destroy(&m.lock);
}

void hr_call_back(void (*body)(void *data), void *data)
{
    move *m = served;
    if (!m) {
        body(data);
        return;
    }
    pthread_mutex_lock(&m->lock);
    m->back = (errand){body, data};
    pthread_cond_signal(&m->change);
    while (m->back.body)
        pthread_cond_wait(&m->change, &m->lock);
    pthread_mutex_unlock(&m->lock);
}
