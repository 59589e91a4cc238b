/* SPDX-License-Identifier: GPL-3.0-or-later */
/* hroots unfactor: coefficients from roots. */
#include "commands/commands.h"
#include "commands/tool.h"

static const char *method_choice(size_t index)
{
    static const char *const names[] = {"auto", "fft", "leja", NULL};
    return names[index];
}

static const cli_option option_method = {
    .name = "method",
    .value = "NAME",
    .choice = method_choice,
    .help = "how the factors are multiplied (default auto)",
};
static const cli_option option_inline_roots = {
    .name = "poly",
    .letter = 'p',
    .value = "TEXT",
    .is_operand = true,
    .help = "the roots themselves, in place of a file",
};

static bool work(tool *job)
{
    argument operand;
    return tool_choose_scheme(job, &option_method) && arguments_operands(job->args, 1, &operand) &&
           tool_load_factors(job, operand) &&
           tool_check(job, hr_unfactor(job->roots.roots, job->roots.lead, 0, tool_options(job),
                                       &job->result)) &&
           tool_deliver_result(job);
}

static outcome run(const arguments *args)
{
    return run_tool(args, work);
}

static const cli_option *const options[] = {
    &option_inline_roots, &option_decimal_comma, &option_lead, &option_method,
    &option_ascending,    TOOL_OPTIONS,          NULL,
};

const command command_unfactor = {
    .name = "unfactor",
    .operands = "ROOTS",
    .purpose = "Make the coefficients from the roots.",
    .details = "Multiplies out the factors (z - root), and writes the coefficients, highest\n"
               "power first. The roots may also be given as -p and a list.",
    .example = "hroots unfactor -p '1, 2, 3+4j, 3-4j' --lead 2",
    .exits = TOOL_EXITS,
    .options = options,
    .run = run,
};
