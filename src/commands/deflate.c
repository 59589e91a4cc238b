/* SPDX-License-Identifier: GPL-3.0-or-later */
/* hroots deflate: removes roots or a factor. */
#include "commands/commands.h"
#include "commands/tool.h"

#include <float.h>
#include <math.h>

/* Roots times degree. Up to this many, the values that judge the roots have all their digits. */
enum { MOST_CAREFUL_WORK = 1 << 15 };

static const char *method_choice(size_t index)
{
    static const char *const names[] = {"auto", "forward", "backward", "fft", NULL};
    return names[index];
}

static const cli_option option_root = {
    .name = "root",
    .value = "Z",
    .help = "a root to remove; it may be repeated",
};
static const cli_option option_roots = {
    .name = "roots",
    .value = "FILE",
    .is_input = true,
    .help = "the roots to remove, in any order",
};
static const cli_option option_by = {
    .name = "by",
    .value = "DIVISOR",
    .is_input = true,
    .help = "a factor to remove: a file, or -p TEXT",
};
static const cli_option option_method = {
    .name = "method",
    .value = "NAME",
    .choice = method_choice,
    .help = "how the division is done (default auto)",
};

static bool load_factor(tool *job)
{
    const arguments *args = job->args;
    const bool has_roots =
        arguments_given(args, &option_root) + arguments_given(args, &option_roots) > 0;
    if (has_roots == (arguments_has(args, &option_by))) {
        return FAIL(NULL, "deflate %s",
                    has_roots ? "takes roots or --by, not both"
                              : "needs --root Z, --roots FILE or --by DIVISOR");
    }
    argument divisor = {0};
    return has_roots
               ? tool_gather(job, &option_root, &option_roots)
               : arguments_input(args, &option_by, &divisor) && tool_load_divisor(job, divisor);
}

static bool check_degrees(const tool *job, argument operand)
{
    const size_t degree = hr_poly_degree(job->poly);
    const size_t removed =
        job->divisor != NULL ? hr_poly_degree(job->divisor) : hr_list_length(job->numbers);
    if (hr_poly_is_zero(job->poly)) {
        return FAIL(operand_name(operand), "all coefficients are 0: there is nothing to deflate");
    }
    return removed <= degree ||
           FAIL(operand_name(operand), "the degree is %zu, too low for a factor of degree %zu",
                degree, removed);
}

static double log_modulus(const hr_list *list, size_t index)
{
    double height = 0;
    double angle = 0;
    return hr_list_get_log(list, index, &height, &angle) == HR_OK ? height : (double)NAN;
}

/* Beside graded coefficients, such as Wilkinson's, even a false root leaves a small remainder.
   Newton's step shows it: it is long beside the root. Only a value well clear of its error bound
   counts, so a large job may take what doubles give. */
static bool look_for_false_root(tool *job, double tolerance, bool *found)
{
    const size_t count = hr_list_length(job->numbers);
    hr_values *values = NULL;
    hr_options_set_scheme(job->options, HR_SCHEME_AUTO);
    hr_options_set_raw(job->options, count > MOST_CAREFUL_WORK / hr_poly_degree(job->poly));
    if (!tool_check(job, hr_eval(job->poly, job->numbers, 1, tool_options(job), &values))) {
        return false;
    }
    const hr_list *jets = hr_values_list(values);
    const hr_list *bounds = hr_values_bounds(values);
    for (size_t i = 0; !*found && i < count; i++) {
        const double value = log_modulus(jets, 2 * i);
        const double slope = fmax(log_modulus(jets, (2 * i) + 1), log_modulus(bounds, (2 * i) + 1));
        *found = value > log_modulus(bounds, 2 * i) + 2 &&
                 value > tolerance + log_modulus(job->numbers, i) + slope;
    }
    hr_values_free(values);
    return true;
}

/* Rounding, of the roots and in the work, leaves a remainder near the last digit. One that reaches
   the first half of the digits has another cause. This is the logarithm of that limit. */
static double tolerance_of(const tool *job)
{
    return -(job->digits > 0 ? (double)job->digits : DBL_DIG + 1) / 2 * log(10);
}

/* The library gives any remainder below the normal doubles as DBL_MIN. */
static bool is_small(const tool *job, double remainder)
{
    return remainder == DBL_MIN || log(remainder) <= tolerance_of(job);
}

static void report_remainder(const tool *job, double remainder, bool has_false_root)
{
    const bool is_large = !is_small(job, remainder);
    report(NULL, 0, "remainder: %s%.2g of the largest coefficient",
           remainder == DBL_MIN ? "below " : "", remainder);
    if (is_large && job->scheme != HR_SCHEME_AUTO) {
        report(NULL, 0,
               "warning: what was removed is not a factor, or --method %s is unstable here",
               arguments_text(job->args, &option_method));
    } else if (is_large || has_false_root) {
        report(NULL, 0, "warning: what was removed is not a factor");
    }
}

static bool work(tool *job)
{
    argument operand;
    if (!tool_choose_scheme(job, &option_method) || !arguments_operands(job->args, 1, &operand) ||
        !load_factor(job) || !tool_load_powers(job, operand) || !check_degrees(job, operand)) {
        return false;
    }
    double remainder = 0;
    const hr_status status =
        job->divisor != NULL
            ? hr_deflate_by(job->poly, job->divisor, tool_options(job), &job->result, &remainder)
            : hr_deflate(job->poly, job->numbers, tool_options(job), &job->result, &remainder);
    const bool in_doubt =
        remainder > 0 && is_small(job, remainder) && hr_list_length(job->numbers) > 0;
    bool has_false_root = false;
    if (!tool_check(job, status) ||
        (in_doubt && !look_for_false_root(job, tolerance_of(job), &has_false_root)) ||
        !tool_deliver_result(job)) {
        return false;
    }
    report_remainder(job, remainder, has_false_root);
    return true;
}

static outcome run(const arguments *args)
{
    return run_tool(args, work);
}

static const cli_option *const options[] = {
    INPUT_OPTIONS, &option_root, &option_roots, &option_by, &option_method, TOOL_OPTIONS, NULL,
};

const command command_deflate = {
    .name = "deflate",
    .operands = "POLY",
    .purpose = "Remove known roots or a known factor.",
    .details = "Divides out what --root, --roots or --by gives, in a stable way, and writes the\n"
               "quotient. The size of the remainder goes to standard error, with a warning if\n"
               "what is removed is not a factor.",
    .example = "hroots deflate -p '1 -6 11 -6' --root 3",
    .exits = TOOL_EXITS,
    .options = options,
    .run = run,
};
