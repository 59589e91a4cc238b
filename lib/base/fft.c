#include "base/fft.h"

#include <stdlib.h>

#include <fftw3.h>

#include "base/lock.h"
#include "base/memory.h"

#define QUICK_SIZES 96

/* FFTW's planner is not thread-safe. Plans are estimated, never measured, because measured
   plans, and so their rounding, vary from run to run. */
static fftw_plan _Atomic plans[2][QUICK_SIZES]; /* complex, and real */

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

/* Only the plans of quick lengths are kept. */
static void transform(size_t size, bool real, void *in, double complex *out)
{
    const size_t slot = slot_for(size);
    fftw_plan _Atomic own = NULL;
    fftw_plan _Atomic *plan = quick_size(slot) == size ? &plans[real][slot] : &own;
    if (!*plan) {
        pthread_mutex_lock(&hr_fftw_lock);
        if (!*plan)
            *plan = real ? fftw_plan_dft_r2c_1d((int)size, in, out, FFTW_ESTIMATE)
                         : fftw_plan_dft_1d((int)size, in, out, FFTW_BACKWARD, FFTW_ESTIMATE);
        pthread_mutex_unlock(&hr_fftw_lock);
    }
    if (real)
        fftw_execute_dft_r2c(*plan, in, out);
    else
        fftw_execute_dft(*plan, in, out);
    if (own) {
        pthread_mutex_lock(&hr_fftw_lock);
        fftw_destroy_plan(own);
        pthread_mutex_unlock(&hr_fftw_lock);
    }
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
