/* SPDX-License-Identifier: GPL-3.0-or-later */
/* hroots spectral-factor: the minimum-phase signal with a given autocorrelation. */
#include "commands/commands.h"
#include "commands/signal.h"

static const cli_option option_lift = {
    .name = "lift",
    .help = "raise a negative response by just enough",
};

static hr_status work(const void *args, const hr_list *samples, const hr_options *options,
                      hr_signal **signal)
{
    return hr_spectral_factor(samples, arguments_has(args, &option_lift), options, signal);
}

static phrase explain(const void *args, const hr_list *samples, hr_status status)
{
    static const char advice[] =
        "so no signal has this autocorrelation; --lift adds the least constant that mends it";
    (void)args;
    double minimum = 0;
    double omega = 0;
    if (status == HR_ENEGATIVE) {
        return hr_response_minimum(samples, NULL, &minimum, &omega) == HR_OK
                   ? phrase_of("the response falls to %.3g at omega = %.6g, %s", minimum, omega,
                               advice)
                   : phrase_of("the response falls below 0, %s", advice);
    }
    if (status != HR_EINVAL) {
        return (phrase){""};
    }
    return hr_list_length(samples) % 2 == 0
               ? phrase_of("an autocorrelation has an odd number of samples, and these are %zu; "
                           "give the lags from -M to M",
                           hr_list_length(samples))
               : phrase_of("the samples are not %ssymmetric about their middle, as an "
                           "autocorrelation is; give the lags from -M to M",
                           hr_list_is_real(samples) ? "" : "conjugate-");
}

/* The text is left out if the figure is 0. */
static phrase mention(const hr_signal *signal, hr_figure figure, const char *before, int digits,
                      const char *after)
{
    const double value = hr_signal_figure(signal, figure);
    return value > 0 ? phrase_of("; %s%.*g%s", before, digits, value, after) : (phrase){""};
}

static phrase describe(const hr_signal *signal)
{
    return phrase_of(
        "the factor has %.80s%.50s%.50s%.50s%.60s", zero_counts(signal).text,
        mention(signal, HR_FIGURE_ASYMMETRY, "an asymmetry of ", 2, " was removed").text,
        mention(signal, HR_FIGURE_DIP, "a narrow dip to -", 3, " was filled").text,
        mention(signal, HR_FIGURE_PAIRED, "split double zeros joined: ", 9, "").text,
        mention(signal, HR_FIGURE_LIFT, "the middle sample was lifted by ", 16, "").text);
}

static outcome run(const arguments *args)
{
    const signal_operation chosen = {work, explain, describe,
                                     "against the largest sample, the autocorrelation is off by",
                                     .settings = args};
    return run_signal(args, &chosen);
}

static const cli_option *const options[] = {INPUT_OPTIONS, &option_lift, &option_sample_digits,
                                            SIGNAL_OPTIONS, NULL};

const command command_spectral_factor = {
    .name = "spectral-factor",
    .operands = "POLY",
    .purpose = "Find the signal that has a given autocorrelation.",
    .details = "Takes the 2M + 1 lags of an autocorrelation, from -M to M, and writes the M + 1\n"
               "samples of the minimum-phase signal that has it.",
    .example = "hroots spectral-factor -p '-2 5 -2'",
    .exits = SIGNAL_EXITS,
    .options = options,
    .run = run,
};
