/* SPDX-License-Identifier: GPL-3.0-or-later */
/* hroots generate: a test polynomial. */
#include "commands/commands.h"
#include "commands/tool.h"

#include <stdint.h>

enum { FAMILY, DEGREE, OPERANDS };

static const char *family_choice(size_t index)
{
    return hr_family_name((hr_family)index);
}

static const cli_option operand_family = {.name = "FAMILY", .choice = family_choice};
static const cli_option option_seed = {
    .name = "seed",
    .value = "S",
    .help = "the seed of a random family (default 1)",
};

static bool refuse_degree(hr_family family, size_t degree, hr_status status)
{
    const char *name = hr_family_name(family);
    if (status == HR_ELIMIT) {
        return FAIL(name, "degree %zu has coefficients past the limit of %d characters", degree,
                    HR_MAX_NUMBER_LENGTH);
    }
    if (status != HR_EINVAL) {
        return FAIL(name, "degree %zu: %s", degree, hr_strerror(status));
    }
    if (family != HR_FAMILY_MANDELBROT) {
        return FAIL(name, "the degree must be at least 1");
    }
    size_t below = 0;
    while ((2 * below) + 1 < degree) {
        below = (2 * below) + 1;
    }
    return FAIL(name, "the degree must be 2^k - 1, such as %zu or %zu", below, (2 * below) + 1);
}

static bool work(tool *job)
{
    argument operands[OPERANDS];
    size_t family = 0;
    size_t degree = 0;
    size_t seed = 1;
    if (!arguments_operands(job->args, OPERANDS, operands) ||
        !parse_choice("", &operand_family, operands[FAMILY].text, &family) ||
        !parse_whole("", "DEGREE", operands[DEGREE].text, 0, HR_MAX_DEGREE, &degree) ||
        !arguments_whole(job->args, &option_seed, UINT32_MAX, &seed)) {
        return false;
    }
    job->is_exact = family == HR_FAMILY_WILKINSON || family == HR_FAMILY_CHEBYSHEV ||
                    family == HR_FAMILY_MANDELBROT;
    const hr_status status = hr_generate((hr_family)family, degree, seed, &job->result);
    return status == HR_OK ? tool_deliver_result(job)
                           : refuse_degree((hr_family)family, degree, status);
}

static outcome run(const arguments *args)
{
    return run_tool(args, work);
}

static const cli_option *const options[] = {
    &option_seed, &option_ascending, &option_list_format, &option_output, NULL,
};

const command command_generate = {
    .name = "generate",
    .operands = "FAMILY DEGREE",
    .purpose = "Make a test polynomial.",
    .details = "FAMILY is one of\n"
               "  gaussian, complex-gaussian   standard normal coefficients, real or complex\n"
               "  uniform                      coefficients between 0 and 1\n"
               "  unity                        z^N - 1\n"
               "  wilkinson                    (z - 1)(z - 2)...(z - N)\n"
               "  chebyshev                    T_N\n"
               "  mandelbrot                   p -> z p^2 + 1, from 1; N is 2^k - 1\n"
               "The last four are exact integers.",
    .example = "hroots generate gaussian 1000 --seed 7 -o noise.npy",
    .exits = "0 done",
    .options = options,
    .run = run,
};
