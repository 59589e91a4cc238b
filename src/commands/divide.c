/* SPDX-License-Identifier: GPL-3.0-or-later */
/* hroots divide: long division. */
#include "commands/commands.h"
#include "commands/tool.h"

enum { POLY, DIVISOR, OPERANDS };

static const cli_option option_remainder = {
    .name = "remainder",
    .help = "write the remainder, and not the quotient",
};

static bool work(tool *job)
{
    const bool remainder = arguments_has(job->args, &option_remainder);
    argument operands[OPERANDS];
    return arguments_operands(job->args, OPERANDS, operands) &&
           tool_load_powers(job, operands[POLY]) && tool_load_divisor(job, operands[DIVISOR]) &&
           tool_check(job, hr_divide(job->poly, job->divisor, tool_options(job),
                                     remainder ? NULL : &job->result,
                                     remainder ? &job->result : NULL)) &&
           tool_deliver_result(job);
}

static outcome run(const arguments *args)
{
    return run_tool(args, work);
}

static const cli_option *const options[] = {INPUT_OPTIONS, &option_remainder, TOOL_OPTIONS, NULL};

const command command_divide = {
    .name = "divide",
    .operands = "POLY DIVISOR",
    .purpose = "Give the quotient or remainder of long division.",
    .details = "DIVISOR takes the same forms as POLY. The remainder has a lower degree than\n"
               "DIVISOR. To remove a known factor, deflate is more stable.",
    .example = "hroots divide -p '1 0 0 -1' -p '1 -2' --remainder",
    .exits = TOOL_EXITS,
    .options = options,
    .run = run,
};
