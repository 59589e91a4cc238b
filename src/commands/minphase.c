/* hroots minphase: the minimum-phase signal with the same magnitude response. */
#include "commands/commands.h"
#include "commands/signal.h"

static const cli_option option_maximum = {
    .name = "maximum",
    .help = "give the maximum-phase signal, with no zero inside",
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
    .purpose = "The minimum-phase signal with the same |H|.",
    .details = "POLY is as for factor, and holds the samples in time order. The zeros outside the\n"
               "unit circle are reflected into it.",
    .example = "hroots minphase -p '1 -2.5 1'",
    .exits = SIGNAL_EXITS,
    .options = options,
    .run = run,
};
