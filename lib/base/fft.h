/* SPDX-License-Identifier: GPL-3.0-or-later */
/* FFTW, behind a guarded cache of plans. */
#ifndef HR_FFT_H
#define HR_FFT_H

#include <complex.h>
#include <stddef.h>

/* The least quick length, 2^k times 4, 5 or 6, that is at least `least`. */
size_t hr_fft_size(size_t least);

/* Aligned for FFTW; release it with free. NULL when memory runs out. */
double complex *hr_fft_alloc(size_t count);

/* out[j] = sum of in[k] exp(2 pi i j k / size): the values at the roots of unity of the
   polynomial with coefficients `in`, which is left unchanged. Applied to values, it gives
   size times coefficient k at index (size - k) mod size. The arrays must not overlap, and
   each starts a multiple of four entries into an hr_fft_alloc. */
void hr_fft(size_t size, double complex *in, double complex *out);

/* The same for real coefficients, a size that is a power of two, and j up to size / 2. */
void hr_fft_real(size_t size, double *in, double complex *out);

#endif
