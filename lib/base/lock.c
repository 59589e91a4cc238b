/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "base/lock.h"

#include <stddef.h>

pthread_mutex_t hr_fftw_lock = PTHREAD_MUTEX_INITIALIZER;
pthread_mutex_t hr_flint_lock = PTHREAD_MUTEX_INITIALIZER;
pthread_mutex_t hr_gsl_lock = PTHREAD_MUTEX_INITIALIZER;
pthread_mutex_t hr_pool_lock = PTHREAD_MUTEX_INITIALIZER;

static pthread_mutex_t *const locks[] = {&hr_fftw_lock, &hr_flint_lock, &hr_gsl_lock,
                                         &hr_pool_lock};

static void lock_all(void)
{
    for (size_t i = 0; i < sizeof locks / sizeof locks[0]; i++)
        pthread_mutex_lock(locks[i]);
}

static void unlock_all(void)
{
    for (size_t i = 0; i < sizeof locks / sizeof locks[0]; i++)
        pthread_mutex_unlock(locks[i]);
}

/* The C library forgets these handlers when it unloads this library. */
__attribute__((constructor)) static void watch_forks(void)
{
    (void)pthread_atfork(lock_all, unlock_all, unlock_all);
}
