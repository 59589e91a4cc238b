/* SPDX-License-Identifier: GPL-3.0-or-later */
/* hroots minphase: the minimum-phase signal with the same magnitude response. */
#include "commands/commands.h"
#include "commands/signal.h"

static const cli_option option_maximum = {
    .name = "maximum",
    .help = "make the maximum-phase version instead",
};

static hr_status work(const void *args, const hr_list *samples, const hr_options *options,
                      hr_signal **signal)
{
    return hr_minphase(samples, arguments_has(args, &option_maximum), options, signal);
}

static outcome run(const arguments *args)
{
    const signal_operation chosen = {work, .describe = zero_counts,
                                     .checked = "against its peak, |H| has changed by",
                                     .settings = args};
    return run_signal(args, &chosen);
}

static const cli_option *const options[] = {INPUT_OPTIONS, &option_maximum, &option_sample_digits,
                                            SIGNAL_OPTIONS, NULL};

const command command_minphase = {
    .name = "minphase",
    .operands = "POLY",
    .purpose = "Make the minimum-phase version of a signal.",
    .details = "Takes the samples of a signal in time order, and reflects their zeros that lie\n"
               "outside the unit circle into it. The result has as many samples, and the same\n"
               "magnitude response.",
    .example = "hroots minphase -p '1 -2.5 1'",
    .exits = SIGNAL_EXITS,
    .options = options,
    .run = run,
};
