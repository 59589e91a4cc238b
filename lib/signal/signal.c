/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "signal/signal.h"

#include <stdlib.h>

#include "base/memory.h"
#include "poly/values.h"
#include "roots/select/side.h"

/* The terms, the values, and two arrays of the transform. */
#define SPECTRUM_BYTES 80

/* ---- The result ---- */

void hr_signal_free(hr_signal *signal)
{
    if (signal)
        hr_list_clear(&signal->numbers);
    free(signal);
}

const hr_list *hr_signal_numbers(const hr_signal *signal)
{
    return &signal->numbers;
}

size_t hr_signal_columns(const hr_signal *signal)
{
    return signal->columns;
}

const char *hr_signal_reason(const hr_signal *signal)
{
    return signal->reason[0] ? signal->reason : NULL;
}

double hr_signal_figure(const hr_signal *signal, hr_figure figure)
{
    return (size_t)figure <= HR_FIGURE_UNSTABLE_POLES ? signal->figures[figure] : 0;
}

hr_status hr_signal_begin(const hr_list *samples, size_t columns, hr_signal **signal)
{
    if (!HR_CLEAR_OUTPUT(signal) || !samples || samples->length == 0)
        return HR_EINVAL;
    if (samples->length - 1 > HR_MAX_DEGREE)
        return HR_ELIMIT;
    size_t zeros = 0;
    while (zeros < samples->length && hr_list_is_zero(samples, zeros))
        zeros++;
    if (zeros == samples->length)
        return HR_EZERO;
    *signal = calloc(1, sizeof **signal);
    if (*signal)
        (*signal)->columns = columns;
    return *signal ? HR_OK : HR_ENOMEM;
}

hr_status hr_signal_end(hr_status status, hr_signal **signal)
{
    if (status == HR_OK)
        return (*signal)->reason[0] ? HR_UNVERIFIED : HR_OK;
    if (signal) {
        hr_signal_free(*signal);
        *signal = NULL;
    }
    return status;
}

void hr_signal_doubt(hr_signal *signal, const char *reason)
{
    if (!signal->reason[0])
        (void)snprintf(signal->reason, sizeof signal->reason, "%s", reason);
}

void hr_signal_check(hr_signal *signal, double error, double allowed)
{
    double *worst = &signal->figures[HR_FIGURE_ERROR];
    *worst = error <= *worst ? *worst : error;
    if (!(error <= allowed))
        hr_signal_doubt(signal, "the result fails its check");
}

/* ---- Zeros ---- */

static hr_real *reversed(const hr_real *parts, size_t length)
{
    hr_real *made = hr_allocate(length, sizeof *made);
    for (size_t k = 0; made && k < length; k++)
        made[k] = parts[length - 1 - k];
    return made;
}

hr_status hr_transfer_init(hr_transfer *h, const hr_list *samples)
{
    size_t first = 0, end = samples->length;
    while (hr_list_is_zero(samples, first))
        first++;
    while (hr_list_is_zero(samples, end - 1))
        end--;
    const hr_list x = hr_list_slice(samples, first, end - first);
    const hr_list a = {reversed(x.re, x.length), x.im ? reversed(x.im, x.length) : NULL, x.length,
                       x.length};
    *h = (hr_transfer){{.coefficients = a}, first};
    return a.re && (a.im || !x.im) ? HR_OK : HR_ENOMEM;
}

void hr_transfer_clear(hr_transfer *h)
{
    free(h->poly.coefficients.re);
    free(h->poly.coefficients.im);
}

/* A disc that touches the circle counts as on it. */
static void count_sides(hr_signal *signal, const hr_root_set *set, uint8_t *sides)
{
    double *counts = &signal->figures[HR_FIGURE_INSIDE];
    counts[0] = counts[1] = counts[2] = 0;
    for (size_t i = 0; i < set->count; i++) {
        sides[i] = sides[i] == HR_ANY_SIDE ? HR_ON : sides[i];
        counts[sides[i] / 2] += set->at[i].multiplicity;
    }
}

hr_status hr_find_zeros(const hr_transfer *h, size_t digits, bool checked, hr_signal *signal,
                        hr_result **zeros, hr_run *run)
{
    const hr_options given = run->options;
    run->options.digits = hr_min_size(digits, HR_MAX_DIGITS);
    hr_status status = hr_solve(&h->poly, (hr_task){.unchecked = !checked}, run, zeros);
    run->options = given;
    if (!*zeros || run->timed_out)
        return *zeros ? HR_ETIMEOUT : status;
    hr_signal_doubt(signal, (*zeros)->reason);
    const hr_curve circle = hr_unit_circle();
    uint8_t *sides = malloc((*zeros)->roots.count + 1);
    status = sides ? hr_place_discs(&(*zeros)->roots, &circle, sides, run) : HR_ENOMEM;
    if (status == HR_OK)
        count_sides(signal, &(*zeros)->roots, sides);
    free(sides);
    return status;
}

hr_status hr_place_zeros(const hr_transfer *h, size_t digits, hr_signal *signal, hr_result **zeros,
                         uint8_t **sides, hr_run *run)
{
    const size_t given = run->options.digits;
    const hr_curve circle = hr_unit_circle();
    const hr_selection whole = {0};
    hr_locator l = {{&h->poly, .run = run}, &whole, &circle, 1, .task = {.unchecked = true}};
    run->options.digits = hr_min_size(digits, HR_MAX_DIGITS);
    hr_status status = hr_locate(&l);
    run->options.digits = given;
    if (status == HR_OK && run->timed_out)
        status = HR_ETIMEOUT;
    if (status == HR_OK) {
        hr_signal_doubt(signal, l.result->reason);
        if (memchr(l.placings->sides, HR_ANY_SIDE, l.result->roots.count) && !signal->reason[0])
            (void)snprintf(signal->reason, sizeof signal->reason,
                           "%s, so some zeros are only taken to be on the unit circle",
                           hr_open_cause(&l));
        count_sides(signal, &l.result->roots, l.placings->sides);
        *zeros = l.result;
        *sides = l.placings->sides;
        l.result = NULL;
        l.placings->sides = NULL;
    }
    hr_locator_clear(&l);
    return status;
}

/* ---- Samples ---- */

hr_scaled *hr_spectrum(const hr_list *samples, size_t size)
{
    const size_t room = size > samples->length ? size : samples->length;
    hr_scaled *values =
        hr_memory_allows(SPECTRUM_BYTES * (double)room) ? hr_allocate(room, sizeof *values) : NULL;
    for (size_t n = 0; values && n < samples->length; n++)
        values[n] = hr_list_scaled(samples, n);
    if (values && hr_transform(values, samples->length, size, values, 0, NULL) == HR_OK)
        return values;
    free(values);
    return NULL;
}

hr_scaled hr_largest(const hr_list *samples)
{
    hr_bound most = HR_BOUND_ZERO;
    for (size_t n = 0; n < samples->length; n++) {
        const hr_scaled x = hr_list_scaled(samples, n);
        most = hr_bound_max(most, hr_bound_make(hr_abs(x.mantissa), x.exponent));
    }
    return hr_scaled_make(most.mantissa, most.exponent);
}

hr_scaled hr_energy(const hr_list *samples)
{
    const int64_t top = hr_largest(samples).exponent;
    hr_twofold sum = {0, 0};
    for (size_t n = 0; n < samples->length; n++)
        sum = hr_two_sum(sum.hi, sum.lo + hr_norm(hr_scaled_at(hr_list_scaled(samples, n), top)));
    return hr_scaled_make(sum.hi, 2 * top);
}

hr_status hr_list_append_scaled(hr_list *list, hr_scaled x, bool real)
{
    return hr_list_push(list, hr_real_computed(creal(x.mantissa), x.exponent),
                        hr_real_computed(real ? 0 : cimag(x.mantissa), x.exponent));
}

hr_status hr_list_pad(hr_list *list, size_t length)
{
    hr_status status = HR_OK;
    while (status == HR_OK && list->length < length)
        status = hr_list_append(list, 0, 0);
    return status;
}
