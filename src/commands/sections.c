/* SPDX-License-Identifier: GPL-3.0-or-later */
/* hroots sections: real factors of degree 2, for a cascade. */
#include "commands/commands.h"
#include "commands/signal.h"

static const cli_option option_over = {
    .name = "over",
    .value = "DENOMINATOR",
    .is_input = true,
    .help = "the filter's denominator: a file, or a list",
};

static hr_status work(const void *denominator, const hr_list *samples, const hr_options *options,
                      hr_signal **signal)
{
    return hr_sections(samples, denominator, options, signal);
}

static phrase explain(const void *denominator, const hr_list *samples, hr_status status)
{
    (void)denominator;
    (void)samples;
    switch (status) {
    case HR_EMETHOD:
        return phrase_of(
            "complex coefficients have no real sections; 'hroots factor' gives their zeros");
    case HR_EINVAL:
        return phrase_of("the denominator starts with more zeros than the numerator, so the "
                         "filter is not causal");
    case HR_ERANGE:
        return phrase_of("the gain or a section is beyond the range of double");
    default:
        return (phrase){""};
    }
}

static phrase describe(const hr_signal *signal)
{
    const double poles = hr_signal_figure(signal, HR_FIGURE_UNSTABLE_POLES);
    return poles > 0 ? phrase_of("%.100s; the filter is not stable, with %.0f of its poles on "
                                 "the circle or outside",
                                 zero_counts(signal).text, poles)
                     : zero_counts(signal);
}

static bool load_denominator(const arguments *args, hr_list **denominator)
{
    argument input = {0};
    hr_poly *poly = NULL;
    size_t zeros = 0;
    const bool ok = check_standard_input(args) && arguments_input(args, &option_over, &input) &&
                    load_divisor(args, input, &poly, &zeros);
    *denominator = ok ? samples_of(poly, zeros) : NULL;
    hr_poly_free(poly);
    return ok && (*denominator != NULL || OUT_OF_MEMORY(NULL));
}

static outcome run(const arguments *args)
{
    hr_list *denominator = NULL;
    if (arguments_has(args, &option_over) && !load_denominator(args, &denominator)) {
        return OUTCOME_ERROR;
    }
    const signal_operation chosen = {work,
                                     explain,
                                     describe,
                                     "against the largest coefficient, the product is off by",
                                     denominator != NULL ? "b0 b1 b2 a0 a1 a2" : "b0 b1 b2",
                                     denominator != NULL ? 6 : 3,
                                     .settings = denominator};
    const outcome status = run_signal(args, &chosen);
    hr_list_free(denominator);
    return status;
}

static const cli_option *const options[] = {INPUT_OPTIONS, &option_over, SIGNAL_OPTIONS, NULL};

const command command_sections = {
    .name = "sections",
    .operands = "POLY",
    .purpose = "Split a filter into second-order sections.",
    .details = "Takes the numerator of a real filter, and writes its real factors as rows\n"
               "'b0 b1 b2'. With --over, the rows are those that scipy.signal.sosfilt takes.",
    .example = "hroots sections -p '1 3 3 1' --over '6 0 2'",
    .exits = SIGNAL_EXITS,
    .options = options,
    .run = run,
};
