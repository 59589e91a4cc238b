/* FFTW keeps one planner for the process, with the host's wisdom and thread count in it. So the
   library has a private copy of FFTW where configure can make one, and otherwise plans so that
   neither matters. SPDX-License-Identifier: GPL-3.0-or-later */
#define _GNU_SOURCE /* for RTLD_DEFAULT */
#include "base/fft.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

#include "base/lock.h"
#include "base/memory.h"

#ifdef HR_PRIVATE_FFTW
/* The names that private-fftw.sh gives. To declare them hidden keeps them from being exported. */
#define fftw_cleanup hr_fftw_cleanup
#define fftw_destroy_plan hr_fftw_destroy_plan
#define fftw_execute_dft hr_fftw_execute_dft
#define fftw_execute_dft_r2c hr_fftw_execute_dft_r2c
#define fftw_plan_dft_1d hr_fftw_plan_dft_1d
#define fftw_plan_dft_r2c_1d hr_fftw_plan_dft_r2c_1d
#include <stdio.h>
#pragma GCC visibility push(hidden)
#include <fftw3.h>
#pragma GCC visibility pop
#else
#include <fftw3.h>
#endif

#define QUICK_SIZES 96

/* They are made under hr_fftw_lock, since FFTW's planner is not thread-safe. */
static fftw_plan _Atomic plans[2][QUICK_SIZES]; /* complex, and real */
static atomic_size_t transforms_under_way;

static size_t quick_size(size_t slot)
{
    return (4 + slot % 3) << (slot / 3);
}

static size_t slot_for(size_t least)
{
    size_t slot = 0;
    while (slot + 1 < QUICK_SIZES && quick_size(slot) < least)
        slot++;
    return slot;
}

size_t hr_fft_size(size_t least)
{
    return quick_size(slot_for(least));
}

double complex *hr_fft_alloc(size_t count)
{
    return hr_allocate(count, sizeof(double complex));
}

/* Plans are estimated, never measured, because measured plans, and so their rounding, vary from run
   to run. */
static fftw_plan estimate(size_t size, bool real, void *in, double complex *out, unsigned flags)
{
    return real ? fftw_plan_dft_r2c_1d((int)size, in, out, FFTW_ESTIMATE | flags)
                : fftw_plan_dft_1d((int)size, in, out, FFTW_BACKWARD, FFTW_ESTIMATE | flags);
}

#ifdef HR_PRIVATE_FFTW
static fftw_plan make_plan(size_t size, bool real, void *in, double complex *out)
{
    return estimate(size, real, in, out, 0);
}

/* This also runs when the process exits, perhaps while another thread still transforms. A transform
   is counted before it takes its plan, so none can hold one that is destroyed here. */
__attribute__((destructor)) static void free_plans(void)
{
    if (pthread_mutex_trylock(&hr_fftw_lock) != 0)
        return;
    bool is_unused = true;
    for (size_t i = 0; is_unused && i < 2 * (size_t)QUICK_SIZES; i++) {
        fftw_plan plan = atomic_exchange(&plans[i % 2][i / 2], NULL);
        is_unused = transforms_under_way == 0;
        if (is_unused && plan)
            fftw_destroy_plan(plan);
    }
    if (is_unused)
        fftw_cleanup();
    pthread_mutex_unlock(&hr_fftw_lock);
}
#else
/* These are in FFTW's library of threads, which only the host may have. */
typedef struct {
    int (*get)(void);
    void (*set)(int);
} thread_setting;

#ifdef __ELF__
/* NOLINTBEGIN(readability-redundant-declaration): they become weak */
__attribute__((weak)) int fftw_planner_nthreads(void);
__attribute__((weak)) void fftw_plan_with_nthreads(int nthreads);
/* NOLINTEND(readability-redundant-declaration) */
#define LINKED_SETTING ((thread_setting){fftw_planner_nthreads, fftw_plan_with_nthreads})
#else
#define LINKED_SETTING ((thread_setting){NULL, NULL})
#endif

/* Only the linker sees them in a static host, and only dlsym if they were loaded after this
   library. POSIX gives function and object pointers one representation; C has no cast for it. */
static thread_setting hosts_setting(void)
{
    thread_setting setting = LINKED_SETTING;
    if (!setting.get) {
        void *get = dlsym(RTLD_DEFAULT, "fftw_planner_nthreads");
        void *set = dlsym(RTLD_DEFAULT, "fftw_plan_with_nthreads");
        memcpy((void *)&setting.get, (const void *)&get, sizeof get);
        memcpy((void *)&setting.set, (const void *)&set, sizeof set);
    }
    return setting;
}

/* The planner takes only wisdom that was gathered under all the restrictions of the request. So a
   restriction that hosts do not use shuts their wisdom out, and leaves it in place. This one
   forbids long buffers, which the estimated plans do not have anyway.

   A plan that is kept is never destroyed, since the host's fftw_cleanup may have freed the
   planner's solvers by then. Executing it does not read them. */
static fftw_plan make_plan(size_t size, bool real, void *in, double complex *out)
{
    const thread_setting setting = hosts_setting();
    const int threads = setting.get && setting.set ? setting.get() : 1;
    if (threads > 1)
        setting.set(1);
    fftw_plan plan = estimate(size, real, in, out, FFTW_CONSERVE_MEMORY);
    if (!plan)
        plan = estimate(size, real, in, out, 0);
    if (threads > 1)
        setting.set(threads);
    return plan;
}
#endif

/* Only the plans of quick lengths are kept. */
static void transform(size_t size, bool real, void *in, double complex *out)
{
    const size_t slot = slot_for(size);
    fftw_plan _Atomic own = NULL;
    fftw_plan _Atomic *place = quick_size(slot) == size ? &plans[real][slot] : &own;
    transforms_under_way++;
    fftw_plan plan = *place;
    if (!plan) {
        pthread_mutex_lock(&hr_fftw_lock);
        if (!*place)
            *place = make_plan(size, real, in, out);
        plan = *place;
        pthread_mutex_unlock(&hr_fftw_lock);
    }
    if (real)
        fftw_execute_dft_r2c(plan, in, out);
    else
        fftw_execute_dft(plan, in, out);
    if (own) {
        pthread_mutex_lock(&hr_fftw_lock);
        fftw_destroy_plan(own);
        pthread_mutex_unlock(&hr_fftw_lock);
    }
    transforms_under_way--;
}

void hr_fft(size_t size, double complex *in, double complex *out)
{
    transform(size, false, in, out);
}

/* FFTW's real transform has the other sign. */
void hr_fft_real(size_t size, double *in, double complex *out)
{
    transform(size, true, in, out);
    for (size_t j = 0; j <= size / 2; j++)
        out[j] = conj(out[j]);
}
