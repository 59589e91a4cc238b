/* SPDX-License-Identifier: GPL-3.0-or-later */
/* hroots verify: judge roots from any program. */
#include "cli/progress.h"
#include "commands/commands.h"
#include "options/basis.h"
#include "options/deadline.h"
#include "options/input.h"
#include "options/output.h"
#include "options/solver.h"
#include "write/verdict.h"
#include "write/write.h"

static const cli_option option_goal = {
    .name = "digits",
    .value = "D",
    .help = "every root must be right to D digits (default 8)",
};

enum { POLY, ROOTS, OPERANDS };

typedef struct {
    argument operands[OPERANDS];
    hr_options *options;
    size_t digits, threads;
    destination target;
    hr_poly *poly;
    root_file file;
    hr_verdict *verdict;
} verify_job;

static bool choose_goal(const arguments *args, verify_job *job)
{
    job->options = hr_options_new();
    if (job->options == NULL) {
        return OUT_OF_MEMORY(NULL);
    }
    job->digits = HR_VERIFY_DIGITS;
    return arguments_count(args, &option_goal, HR_MAX_DIGITS, &job->digits) &&
           apply_solver_options(args, job->options) &&
           (hr_options_set_digits(job->options, job->digits) == HR_OK ||
            FAIL(NULL, "--digits is out of range"));
}

static bool choose_files(const arguments *args, verify_job *job)
{
    if (!arguments_operands(args, OPERANDS, job->operands) || !check_standard_input(args)) {
        return false;
    }
    const char *path = arguments_text(args, &option_output);
    const size_t format = root_format_for_path(path);
    if (format != root_format_for_path(NULL)) {
        return FAIL(path, "verify writes text, not %s; give -o another extension",
                    root_format_name(format));
    }
    return choose_destination(args, &job->target);
}

static bool judge(const arguments *args, verify_job *job)
{
    job->threads = chosen_threads(args);
    deadline_pass_on(args, job->options);
    progress_bar bar;
    progress_attach(&bar, job->options);
    const hr_status status = hr_verify(job->poly, job->file.roots, job->options, &job->verdict);
    progress_clear(&bar);

    const char *name = operand_name(job->operands[POLY]);
    if (status == HR_EZERO) {
        return FAIL(name, "all coefficients are 0: every number is a root of the zero polynomial");
    }
    return status == HR_OK || status == HR_UNVERIFIED || FAIL(name, "%s", hr_strerror(status));
}

static bool deliver(const verify_job *job, const destination *target, bool with_rows)
{
    const judged_roots judged = {job->poly, &job->file, job->digits, job->verdict, job->threads};
    output out;
    if (!output_open(&out, target)) {
        return false;
    }
    write_verdict_summary(&out, &judged);
    return output_end(&out, !with_rows || write_verdict_rows(&out, &judged));
}

static outcome conclude(const verify_job *job)
{
    const char *reason = hr_verdict_reason(job->verdict);
    if (reason == NULL) {
        return OUTCOME_DONE;
    }
    report(operand_name(job->operands[ROOTS]), 0, "unverified: %s", reason);
    return OUTCOME_UNVERIFIED;
}

static outcome run(const arguments *args)
{
    verify_job job = {0};
    const bool ok =
        choose_goal(args, &job) && choose_files(args, &job) &&
        load_polynomial(args, job.operands[POLY], &job.poly) &&
        check_memory(operand_name(job.operands[POLY]), job.poly) &&
        load_roots(args, job.operands[ROOTS], &job.file) && judge(args, &job) &&
        deliver(&job, &job.target, true) &&
        (job.target.kind == TO_STANDARD_OUTPUT || deliver(&job, &standard_output, false));
    const outcome status = ok ? conclude(&job) : OUTCOME_ERROR;
    hr_verdict_free(job.verdict);
    root_file_free(&job.file);
    hr_poly_free(job.poly);
    hr_options_free(job.options);
    destination_free(&job.target);
    return status;
}

static const cli_option *const options[] = {
    INPUT_OPTIONS,   BASIS_OPTIONS,      &option_goal,   &option_proof,
    &option_threads, &option_time_limit, &option_output, NULL,
};

const command command_verify = {
    .name = "verify",
    .operands = "POLY ROOTS",
    .purpose = "Check roots that any program has found.",
    .details = "Proves that ROOTS match the true roots of POLY one to one, or names those that\n"
               "are wrong and gives their right values.",
    .example = "hroots verify taps.txt zeros.npy --digits 10",
    .exits = "0 verified, 1 not verified",
    .options = options,
    .run = run,
};
