/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "grid/window.h"

#include "grid/rings.h"

#define ENTRIES_A_JOB 1024

/* Solves sharpness v^2 - HR_RING_REACH v = the precision, in natural units. */
hr_ring_window hr_window_for(hr_precision precision, size_t overlap, double sharpness)
{
    const double depth = M_LN2 * (double)(precision - 4), width = HR_RING_REACH;
    const double reach = (width + sqrt(width * width + 4 * sharpness * depth)) / (2 * sharpness);
    return (hr_ring_window){precision, overlap, 2 * (size_t)ceil(reach / 2), sharpness};
}

typedef struct {
    double rate;
    size_t half;
    double *peak;
} bell;

/* No exponent is rounded: i is below 2^24. */
static void fill_run(size_t job, void *data)
{
    const bell b = *(const bell *)data;
    const size_t end = hr_min_size((job + 1) * ENTRIES_A_JOB, b.half + 1);
    for (size_t i = job * ENTRIES_A_JOB; i < end; i++)
        b.peak[i] = *(b.peak - i) = exp(b.rate * ((double)i * (double)i));
}

void hr_window_fill(hr_ring_window window, size_t stride, double *values, const hr_run *run)
{
    const size_t half = window.reach * stride;
    const double rate = -window.sharpness / (double)stride / (double)stride;
    hr_parallel_for(half / ENTRIES_A_JOB + 1, hr_run_threads(run, 30 * (double)half), fill_run,
                    &(bell){rate, half, values + half});
}

/* At least e^x, for an x that errs by a few u of itself and is above -2^20. */
static hr_bound exp_above(double x)
{
    return hr_bound_times(hr_bound_exp2(x / M_LN2), HR_SLACK);
}

hr_bound hr_window_peak(hr_ring_window window, size_t slice)
{
    const double v =
        (double)(slice < window.reach ? window.reach - 1 - slice : slice - window.reach);
    return exp_above(-window.sharpness * v * v);
}

/* The difference has two parts:
   - the aliases, G exp(c x^2) exp(-c (y + 2 pi l)^2) for each l but 0, of which the largest is more
     than 100 times all the rest at y = angle, and whose sum is less for any smaller y;
   - the two tails, each exp(|x| v - sharpness v^2) summed from v = reach, whose terms fall at least
     by the ratio of the first two. */
hr_bound hr_window_truncation(hr_ring_window window, double width, double angle)
{
    const double gap = 2 * HR_PI - angle, reach = (double)window.reach;
    const double ratio = exp(width - window.sharpness * (2 * reach + 1));
    const hr_bound aliases = hr_bound_times(exp_above(-gap * gap / (4 * window.sharpness)), 1.01);
    const hr_bound tail = exp_above((width - window.sharpness * reach) * reach);
    return hr_bound_add(aliases,
                        hr_bound_times(tail, 2 / (1 - ratio) / sqrt(HR_PI / window.sharpness)));
}
