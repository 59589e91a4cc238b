/* hroots_minphase, hroots_spectral_factor, hroots_phase and hroots_sections.
   SPDX-License-Identifier: GPL-3.0-or-later */
#include "commands.h"
#include "output.h"
#include "polynomials.h"

enum { USUAL_FREQUENCIES = 512 };

/* A field of INFO. A list of them ends with one that has no name. */
typedef struct {
    const char *name;
    hr_figure figure;
} named_figure;

static const hr_list *samples_of(mex_call *call, const char *name)
{
    read_samples(call, call->operands[0], name, &call->numbers);
    return call->numbers;
}

static void set_figures(const mex_call *call, mxArray *info, const named_figure *figures)
{
    for (; figures != NULL && figures->name != NULL; figures++) {
        struct_set_number(info, 0, figures->name, hr_signal_figure(call->signal, figures->figure));
    }
}

/* Judges the operation's answer, and fills the output at index `info` with the figures that all
   operations have and with its own. */
static void conclude(mex_call *call, hr_status status, size_t info, const named_figure *own)
{
    static const named_figure common[] = {{"error", HR_FIGURE_ERROR},
                                          {"inside", HR_FIGURE_INSIDE},
                                          {"on_circle", HR_FIGURE_ON_CIRCLE},
                                          {"outside", HR_FIGURE_OUTSIDE},
                                          {0}};
    if (status == HR_EZERO) {
        call_fail(call, status_identifier(status), "all samples%s are 0",
                  call->denominator != NULL ? " of B or of 'over'" : "");
    }
    call_check(call, status);
    call_judge(call, hr_signal_reason(call->signal), info);
    if (call->wanted > info) {
        call->outputs[info] = struct_new(1);
        struct_set_verdict(call->outputs[info], 0, hr_signal_reason(call->signal));
        set_figures(call, call->outputs[info], common);
        set_figures(call, call->outputs[info], own);
    }
}

/* The samples come back as they came in: as a row or a column, and in the same direction. */
static void give_samples(mex_call *call)
{
    const hr_list *samples = hr_signal_numbers(call->signal);
    const bool is_column = mxGetM(call->operands[0]) > 1;
    warn_of_rounding(call);
    call->outputs[0] =
        array_of_list(call, samples, vector_layout(samples, is_column, call->asked.ascending));
}

/* Some columns of the operation's table. */
static mxArray *columns_of(mex_call *call, size_t first, size_t count)
{
    const hr_list *numbers = hr_signal_numbers(call->signal);
    const size_t width = hr_signal_columns(call->signal);
    const layout shape = {hr_list_length(numbers) / width, count, first, (ptrdiff_t)width, 1};
    return array_of_list(call, numbers, shape);
}

void run_minphase(mex_call *call)
{
    const hr_list *samples = samples_of(call, "X");
    conclude(call, hr_minphase(samples, call->asked.maximum, call->options, &call->signal), 1,
             NULL);
    give_samples(call);
}

static void explain_lags(mex_call *call, const hr_list *lags, hr_status status)
{
    const char *identifier = status_identifier(status);
    double minimum = 0;
    double omega = 0;
    if (status == HR_ENEGATIVE) {
        call_check(call, hr_response_minimum(lags, call->options, &minimum, &omega));
        call_fail(call, identifier,
                  "the response of R is %.3g at omega = %.6g, and that of an autocorrelation is "
                  "never negative; add 'lift' to raise it by the least constant that mends it",
                  minimum, omega);
    }
    if (status == HR_EINVAL) {
        call_fail(call, identifier, "R must hold the lags from -M to M, but %s",
                  hr_list_length(lags) % 2 == 0 ? "its length is even"
                                                : "it differs from conj(flip(R))");
    }
}

void run_spectral_factor(mex_call *call)
{
    static const named_figure figures[] = {{"paired", HR_FIGURE_PAIRED},
                                           {"lift", HR_FIGURE_LIFT},
                                           {"dip", HR_FIGURE_DIP},
                                           {"asymmetry", HR_FIGURE_ASYMMETRY},
                                           {0}};
    const hr_list *lags = samples_of(call, "R");
    const hr_status status =
        hr_spectral_factor(lags, call->asked.lift, call->options, &call->signal);
    explain_lags(call, lags, status);
    conclude(call, status, 1, figures);
    give_samples(call);
}

void run_phase(mex_call *call)
{
    static const named_figure figures[] = {{"near_circle", HR_FIGURE_NEAR_CIRCLE}, {0}};
    /* The outputs start with the phase and the frequency, as those of phasez do, while the
       library's rows are the frequency, the magnitude, the phase and the group delay. */
    static const size_t column_for[] = {2, 0, 1, 3};
    const size_t columns = sizeof column_for / sizeof column_for[0];
    const size_t count = call->asked.count > 0 ? call->asked.count : USUAL_FREQUENCIES;
    const hr_list *samples = samples_of(call, "X");
    conclude(call, hr_phase(samples, count, call->asked.whole, call->options, &call->signal),
             columns, figures);
    for (size_t i = 0; i < columns && i < call->wanted; i++) {
        call->outputs[i] = columns_of(call, column_for[i], 1);
    }
}

static void explain_filter(mex_call *call, hr_status status)
{
    const char *cause =
        status == HR_EMETHOD  ? "a filter with complex coefficients has no real sections"
        : status == HR_EINVAL ? "'over' has more leading zeros than B, so the filter is not causal"
        : status == HR_ERANGE ? "doubles cannot hold the gain or one of the sections"
                              : NULL;
    if (cause != NULL) {
        call_fail(call, status_identifier(status), "%s", cause);
    }
}

void run_sections(mex_call *call)
{
    static const named_figure figures[] = {{"unstable_poles", HR_FIGURE_UNSTABLE_POLES}, {0}};
    const hr_list *taps = samples_of(call, "B");
    if (call->asked.over != NULL) {
        read_samples(call, call->asked.over, "'over'", &call->denominator);
    }
    const hr_status status = hr_sections(taps, call->denominator, call->options, &call->signal);
    explain_filter(call, status);
    conclude(call, status, 1, figures);
    call->outputs[0] = columns_of(call, 0, hr_signal_columns(call->signal));
}
