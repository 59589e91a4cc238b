/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The loop that raises the precision of an operation's results.

   No precision can show that a number is exactly 0. So whenever a ball cannot be told from 0, the
   operation runs again in exact arithmetic, which gives up on a number once it grows too long.
   That length doubles with the precision, so the cheaper of the two proofs wins. At an exact root,
   or with an exact factor, the numbers stay as short as the input. */
#include "poly/results.h"

/* Doubles are worth a pass if they lose fewer bits than this. */
#define PLAIN_LOSS 16

/* An exact operation mostly has one short factor, so at this many times the length it costs about
   what a ball's does. */
#define EXACT_LENGTH_RATIO 8

/* The measured seconds of one operation: in doubles, in MPFR, for each pair of words that it
   multiplies, and in short fractions. */
#define PLAIN_SECONDS 25e-9
#define PRECISE_SECONDS 120e-9
#define WORD_SECONDS 2e-9
#define EXACT_SECONDS 250e-9

typedef struct {
    size_t open, doubtful;
} census;

/* The error below which a number may stand without the bits of the standard. Where the input is
   approximate, one that cannot be told from 0 stands far below the last digit of the others. */
static hr_bound tolerable_error(const hr_results *results)
{
    if (!results->by_parts)
        return hr_results_tolerable(results);
    hr_bound least = HR_BOUND_INFINITE;
    for (size_t k = 0; results->approximate && k < results->numbers.length; k++)
        if (hr_results_has(results, k, 2))
            least = hr_bound_min(least, hr_bound_of(hr_list_scaled(&results->numbers, k)));
    return hr_bound_is_finite(least) ? hr_bound_shift(least, -results->precision) : HR_BOUND_ZERO;
}

/* Opens the numbers that may not stand, and with `eager` also those that could be better. */
static census review(hr_results *results, bool eager)
{
    const hr_bound tolerable = tolerable_error(results);
    census found = {0, 0};
    for (size_t k = 0; k < results->numbers.length; k++) {
        hr_state *state = &results->states[k];
        const bool far = hr_bound_less(tolerable, results->errors[k]);
        if (results->raw)
            state->open = !hr_bound_is_finite(results->errors[k]);
        else if (results->by_parts)
            state->open = state->coarse && (far || !state->doubtful);
        else
            state->open = far || (eager && (state->coarse || state->doubtful));
        found.open += state->open;
        found.doubtful += state->open && state->doubtful;
    }
    return found;
}

static double seconds_for(const hr_results *results, const hr_operation *operation, census left,
                          hr_precision precision)
{
    const double words = (double)precision / 64;
    double each =
        precision == HR_DOUBLE ? PLAIN_SECONDS : PRECISE_SECONDS + WORD_SECONDS * words * words;
    if (left.doubtful > 0 && precision > HR_DOUBLE)
        each += EXACT_SECONDS;
    return each * operation->work *
           (operation->pointwise ? (double)left.open / (double)results->numbers.length : 1);
}

static hr_status run_pass(hr_results *results, const hr_operation *operation,
                          hr_precision precision, size_t spare_bits, hr_run *run)
{
    if (!hr_run_continues(run, operation->stage, 0))
        return hr_stopped(run);
    hr_context context;
    hr_context_init(&context, precision, spare_bits, run);
    operation->compute(operation->data, results, &context);
    const hr_status status = hr_context_clear(&context);
    return status == HR_OK ? results->status : status;
}

static hr_precision first_precision(const hr_results *results)
{
    if (!results->by_parts && results->loss < PLAIN_LOSS)
        return HR_DOUBLE;
    return results->precision + (hr_precision)hr_min(results->loss, 0x1p40) / 64 * 64;
}

static hr_status raise_precision(hr_results *results, const hr_operation *operation, hr_run *run)
{
    hr_status status = HR_OK;
    double patience = results->standard.patience;
    for (hr_precision precision = first_precision(results); status == HR_OK;
         precision = precision == HR_DOUBLE ? results->precision : 2 * precision) {
        census left = review(results, patience >= 0);
        patience -= seconds_for(results, operation, left, precision);
        if (patience < 0 && left.open > 0)
            left = review(results, false);
        if ((left.doubtful > 0 || results->unfinished) && precision > HR_DOUBLE &&
            !results->approximate) {
            status =
                run_pass(results, operation, HR_EXACT, EXACT_LENGTH_RATIO * (size_t)precision, run);
            left = review(results, patience >= 0);
        }
        if (status != HR_OK || (left.open == 0 && !results->unfinished))
            break;
        status = run_pass(results, operation, precision, 0, run);
    }
    return status == HR_OK ? results->status : status;
}

hr_status hr_settle(const hr_operation *operation, hr_run *run, hr_list *numbers, hr_list *bounds,
                    double *error)
{
    hr_results results;
    hr_status status =
        hr_results_init(&results, operation->count, operation->standard, &run->options);
    if (status == HR_OK && !hr_run_continues(run, operation->stage, 0))
        status = hr_stopped(run);
    if (status == HR_OK && !results.by_parts && operation->quick)
        status = operation->quick(operation->data, &results, run);
    if (status == HR_OK && operation->pointwise && operation->work <= HR_SMALL_WORK &&
        results.by_parts)
        status = run_pass(&results, operation, HR_EXACT, (size_t)results.precision, run);
    if (status == HR_OK)
        status = raise_precision(&results, operation, run);
    if (status == HR_OK)
        status = hr_results_take(&results, numbers, bounds, error);
    hr_results_clear(&results);
    return status;
}

hr_status hr_settle_poly(const hr_operation *operation, hr_run *run, hr_poly **poly)
{
    double error = 0;
    hr_list *list = hr_list_new();
    hr_status status = list ? hr_settle(operation, run, list, NULL, &error) : HR_ENOMEM;
    if (status == HR_OK && list->length == 0)
        status = hr_list_append(list, 0, 0);
    status = hr_poly_adopt(list, HR_ORDER_ASCENDING, status, poly);
    if (status == HR_OK)
        (*poly)->error = error;
    return status;
}
