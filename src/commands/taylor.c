/* SPDX-License-Identifier: GPL-3.0-or-later */
/* hroots taylor: the polynomial expanded about a point. */
#include "commands/commands.h"
#include "commands/tool.h"

static const cli_option option_at = {
    .name = "at",
    .value = "Z",
    .help = "the point, such as 2, -0.5, 1/3 or 1+2j",
};

static bool work(tool *job)
{
    argument operand;
    return arguments_operands(job->args, 1, &operand) &&
           tool_read_number(job, &option_at, job->numbers) &&
           (hr_list_length(job->numbers) > 0 || FAIL(NULL, "taylor needs a point: --at Z")) &&
           tool_load_powers(job, operand) &&
           tool_check(job,
                      hr_taylor(job->poly, job->numbers, 0, tool_options(job), &job->result)) &&
           tool_deliver_result(job);
}

static outcome run(const arguments *args)
{
    return run_tool(args, work);
}

static const cli_option *const options[] = {INPUT_OPTIONS, &option_at, TOOL_OPTIONS, NULL};

const command command_taylor = {
    .name = "taylor",
    .operands = "POLY",
    .purpose = "Expand about a point: p(Z + w) in powers of w.",
    .details = "Expands the polynomial p about the point Z that --at gives. The last coefficient\n"
               "is p(Z), and the one before it is p'(Z).",
    .example = "hroots taylor -p '1 -6 11 -6' --at 2",
    .exits = TOOL_EXITS,
    .options = options,
    .run = run,
};
