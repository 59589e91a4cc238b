/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A zero and its mirror image in the unit circle give the same |H|, but for a constant factor. */
#include <stdlib.h>

#include "base/fft.h"
#include "signal/synthesis.h"

#define ALLOWED_CHANGE 1e-9

typedef struct {
    hr_transfer h;
    hr_signal *signal;
    hr_run *run;
} job;

static hr_status find(void *data, size_t digits, hr_result **zeros)
{
    job *j = data;
    return hr_find_zeros(&j->h, digits, false, j->signal, zeros, j->run);
}

/* |H|^2 has twice as many terms as the signal, so this many points fix it. */
static hr_status measure_change(const hr_list *before, const hr_list *after, double *change)
{
    const size_t size = hr_fft_size(2 * before->length);
    hr_scaled *x = hr_spectrum(before, size), *y = x ? hr_spectrum(after, size) : NULL;
    const int64_t top = y ? hr_scaled_top(x, size) : 0;
    double peak = 0, gap = 0;
    for (size_t j = 0; y && j < size; j++) {
        const double modulus = hr_abs(hr_scaled_at(x[j], top));
        peak = hr_max(peak, modulus);
        gap = hr_max(gap, fabs(hr_abs(hr_scaled_at(y[j], top)) - modulus));
    }
    *change = y ? gap / peak : 0;
    const hr_status status = y ? HR_OK : HR_ENOMEM;
    free(x);
    free(y);
    return status;
}

static hr_status reflect(job *j, const hr_synthesis *goal, size_t digits, double *change)
{
    hr_list *made = &j->signal->numbers;
    hr_result *zeros = NULL;
    hr_list_clear(made);
    hr_status status =
        digits > 0 ? find(j, digits, &zeros) : hr_synthesise_precisely(goal, find, j, made, j->run);
    if (status == HR_OK && zeros)
        status = hr_synthesise(goal, &zeros->roots, made, j->run);
    hr_result_free(zeros);
    return status == HR_OK ? measure_change(goal->samples, made, change) : status;
}

static hr_status minimise(job *j, const hr_list *samples)
{
    const hr_synthesis goal = {hr_poly_degree(&j->h.poly), !samples->im, NULL, samples};
    const bool precisely = hr_wants_every_digit(goal.degree, j->run);
    const double allowed = hr_allowed_change(ALLOWED_CHANGE, samples->length, j->run);
    double change = 0;
    hr_status status = reflect(j, &goal, precisely ? 0 : HR_USUAL_DIGITS, &change);
    if (status == HR_OK && !precisely && change > allowed)
        status = reflect(j, &goal, HR_DISC_DIGITS, &change);
    hr_signal_check(j->signal, change, allowed);
    return status == HR_OK ? hr_list_pad(&j->signal->numbers, samples->length) : status;
}

static void turn_back(hr_list *list)
{
    hr_list_reverse(list);
    for (size_t n = 0; list->im && n < list->length; n++)
        hr_real_negate(&list->im[n]);
}

HR_MOVABLE(hr_status, hr_minphase, const hr_list *, bool, const hr_options *, hr_signal **);

hr_status hr_minphase(const hr_list *samples, bool maximum, const hr_options *options,
                      hr_signal **signal)
{
    if (hr_must_move())
        return hr_minphase_moved(samples, maximum, options, signal);
    HR_BEGIN_CALL(run, options);
    hr_status status = hr_signal_begin(samples, 1, signal);
    if (status != HR_OK)
        return status;
    job j = {.signal = *signal, .run = &run};
    status = hr_transfer_init(&j.h, samples);
    if (status == HR_OK)
        status = minimise(&j, samples);
    if (status == HR_OK && maximum)
        turn_back(&j.signal->numbers);
    hr_transfer_clear(&j.h);
    return hr_signal_end(status, signal);
}
