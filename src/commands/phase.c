/* SPDX-License-Identifier: GPL-3.0-or-later */
/* hroots phase: magnitude, unwrapped phase and group delay. */
#include "commands/commands.h"
#include "commands/signal.h"
#include "plot/response.h"

enum { USUAL_COUNT = 512 };

static const cli_option option_count = {
    .name = "count",
    .value = "M",
    .help = "the number of frequencies (default 512)",
};
static const cli_option option_whole = {
    .name = "whole",
    .help = "go round the whole circle, not half of it",
};
static const cli_option option_plot = {
    .name = "plot",
    .value = "FILE",
    .help = "also draw the response, as .png, .svg or .pdf",
};

typedef struct {
    size_t count;
    bool whole;
    picture plot;
} phase_settings;

static hr_status work(const void *settings, const hr_list *samples, const hr_options *options,
                      hr_signal **signal)
{
    const phase_settings *chosen = settings;
    return hr_phase(samples, chosen->count, chosen->whole, options, signal);
}

static phrase explain(const void *settings, const hr_list *samples, hr_status status)
{
    return status == HR_ENOMEM
               ? phrase_of("not enough memory for %zu samples at --count %zu",
                           hr_list_length(samples), ((const phase_settings *)settings)->count)
               : (phrase){""};
}

static phrase describe(const hr_signal *signal)
{
    const double near = hr_signal_figure(signal, HR_FIGURE_NEAR_CIRCLE);
    return near > 0 ? phrase_of("%.100s, but %.0f within 1e-12 of it, where the last digits of "
                                "the samples decide which way the phase steps",
                                zero_counts(signal).text, near)
                    : zero_counts(signal);
}

static bool draw(const void *settings, const hr_signal *signal)
{
    const phase_settings *chosen = settings;
    return plot_response(hr_signal_numbers(signal), chosen->whole, &chosen->plot);
}

static outcome run(const arguments *args)
{
    phase_settings settings = {USUAL_COUNT, .whole = arguments_has(args, &option_whole)};
    const bool plots = arguments_has(args, &option_plot);
    const signal_operation chosen = {
        work,
        explain,
        describe,
        "in radians, the phase from the zeros and that of an FFT differ by",
        "omega magnitude phase group_delay",
        4,
        plots ? draw : NULL,
        &settings};
    const bool ok = arguments_count(args, &option_count, HR_MAX_PHASE_POINTS, &settings.count) &&
                    (!plots || choose_side_plot(args, &option_plot, &settings.plot));
    const outcome status = ok ? run_signal(args, &chosen) : OUTCOME_ERROR;
    picture_free(&settings.plot);
    return status;
}

static const cli_option *const options[] = {INPUT_OPTIONS, &option_count,  &option_whole,
                                            &option_plot,  SIGNAL_OPTIONS, NULL};

const command command_phase = {
    .name = "phase",
    .operands = "POLY",
    .purpose = "Give magnitude, unwrapped phase and group delay.",
    .details = "Takes the samples of a signal in time order, and writes a row for each\n"
               "frequency: 'omega magnitude phase group_delay'. The whole turns of the phase are\n"
               "counted from the zeros, so they are right at any --count.",
    .example = "hroots phase -p '1 -2.5 1' --count 4",
    .exits = SIGNAL_EXITS,
    .options = options,
    .run = run,
};
