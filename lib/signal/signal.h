/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the operations on signals share: their result, and a signal's zeros and spectrum. */
#ifndef HR_SIGNAL_H
#define HR_SIGNAL_H

#include "roots/select/locate.h"

struct hr_signal {
    hr_list numbers;
    size_t columns;
    double figures[HR_FIGURE_UNSTABLE_POLES + 1];
    char reason[256]; /* empty if verified */
};

/* Checks the arguments that every operation has, and makes an empty result. */
hr_status hr_signal_begin(const hr_list *samples, size_t columns, hr_signal **signal);

/* Ends an operation: it frees the result after a failure, and tells whether it is verified. */
hr_status hr_signal_end(hr_status status, hr_signal **signal);

/* The first reason stands. */
void hr_signal_doubt(hr_signal *signal, const char *reason);

/* Records what a check found, and gives a reason if that is more than is allowed. */
void hr_signal_check(hr_signal *signal, double error, double allowed);

/* The digits of zeros that doubles work on. */
#define HR_USUAL_DIGITS 12

/* A change that is allowed for up to 100,000 samples grows with their number from there. Few digits
   add their rounding, which at worst is that of all samples at once. */
static inline double hr_allowed_change(double change, size_t length, const hr_run *run)
{
    const double rounding = run->options.digits_set ? pow(10, 1 - (double)run->options.digits) : 0;
    return change * hr_max(1, (double)length / 1e5) + rounding * sqrt((double)length);
}

/* The z-transform, without the zeros at either end of the samples, which it borrows. */
typedef struct {
    hr_poly poly;
    size_t delay;
} hr_transfer;

/* Some sample is not 0. Clear it even if this fails. */
hr_status hr_transfer_init(hr_transfer *h, const hr_list *samples);
void hr_transfer_clear(hr_transfer *h);

/* Its zeros to these digits, and if `checked` multiplied back. The signal gets the reason if they
   are unverified, and the counts of their discs at the unit circle. HR_ETIMEOUT if the time runs
   out. */
hr_status hr_find_zeros(const hr_transfer *h, size_t digits, bool checked, hr_signal *signal,
                        hr_result **zeros, hr_run *run);

/* The same, unchecked, but each is proven to be on its side of the circle, or on it. The caller
   frees *sides, which has HR_LESS, HR_ON or HR_MORE for each disc. */
hr_status hr_place_zeros(const hr_transfer *h, size_t digits, hr_signal *signal, hr_result **zeros,
                         uint8_t **sides, hr_run *run);

/* A new array of the sums of x_n exp(2 pi i j n / size), for j < size. NULL when memory runs out.
 */
hr_scaled *hr_spectrum(const hr_list *samples, size_t size);

/* The sum of |x_n|^2, and the largest |x_n|, as real numbers. */
hr_scaled hr_energy(const hr_list *samples);
hr_scaled hr_largest(const hr_list *samples);

static inline hr_scaled hr_scaled_sqrt(hr_scaled x)
{
    const int64_t odd = x.exponent & 1;
    return (hr_scaled){sqrt(creal(x.mantissa) * (double)(1 + odd)), (x.exponent - odd) / 2};
}

/* Appends a number of any size, or with `real` its real part. */
hr_status hr_list_append_scaled(hr_list *list, hr_scaled x, bool real);

/* Appends zeros up to this length. */
hr_status hr_list_pad(hr_list *list, size_t length);

#endif
