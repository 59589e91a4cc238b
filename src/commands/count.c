/* SPDX-License-Identifier: GPL-3.0-or-later */
/* hroots count: how many roots lie where, for a polynomial or for each of many. */
#include "cli/progress.h"
#include "commands/commands.h"
#include "many/many.h"
#include "options/choice.h"
#include "options/deadline.h"
#include "options/input.h"
#include "options/output.h"
#include "write/counts.h"
#include "write/write.h"

#include <string.h>

static const cli_option option_format = {
    .name = "format",
    .value = "NAME",
    .choice = counts_format_name,
    .help = "the output's format (default: by -o, or else text)",
};

typedef struct {
    solver solver;
    many_plan plan;
    destination target;
    counts_style style;
    hr_poly *poly;
    hr_counts *counts;
} count_job;

static bool choose_style(const arguments *args, count_job *job)
{
    const char *path = arguments_text(args, &option_output);
    const char *name = arguments_text(args, &option_format);
    if (name == NULL) {
        name = root_format_name(root_format_for_path(path));
        if (strcmp(name, "npy") == 0) {
            return FAIL(path, "count writes text, csv or json; give -o another extension");
        }
        name = strcmp(name, "text") == 0 && job->plan.cut != CUT_NONE ? "csv" : name;
        note_misleading_name(path);
    }
    size_t format = COUNTS_TEXT;
    const bool ok = parse_choice("--", &option_format, name, &format);
    job->style = (counts_style){(counts_format)format, job->solver.has_set};
    return ok;
}

static outcome count_one(const arguments *args, count_job *job)
{
    const argument operand = job->plan.inputs[0];
    if (!load_polynomial(args, operand, &job->poly)) {
        return OUTCOME_ERROR;
    }
    deadline_pass_on(args, job->solver.options);
    progress_bar bar;
    progress_attach(&bar, job->solver.options);
    const hr_status status =
        hr_count(job->poly, job->solver.selection, job->solver.options, &job->counts);
    progress_clear(&bar);
    if (job->counts != NULL) {
        output out;
        if (!output_open(&out, &job->target)) {
            return OUTCOME_ERROR;
        }
        write_counts(&out, job->counts, job->style, HR_NONE);
        if (!output_commit(&out)) {
            return OUTCOME_ERROR;
        }
    }
    return solver_verdict(&job->solver, operand_name(operand), job->poly, status,
                          job->counts != NULL ? hr_counts_reason(job->counts) : NULL);
}

static reply answer(const void *data, const inquiry *asked, output *out)
{
    const counts_style *style = data;
    hr_counts *counts = NULL;
    const hr_status status =
        hr_count(asked->poly, asked->settings->selection, asked->settings->options, &counts);
    reply made = reply_of(status, counts != NULL ? hr_counts_reason(counts) : NULL);
    if (counts != NULL && has_answer(made.status)) {
        write_counts(out, counts, *style, asked->is_entry ? asked->index : HR_NONE);
        made.is_written = true;
    }
    hr_counts_free(counts);
    return made;
}

static outcome count_many(const count_job *job)
{
    const counts_heading heading = counts_columns(job->style, true);
    const collection_form forms[] = {
        [COUNTS_TEXT] = {"txt", "# index name value\n", .has_comments = true},
        [COUNTS_CSV] = {"csv", .columns = heading.text},
        [COUNTS_JSON] = {.extension = "json"},
    };
    const operation work = {answer, &job->style, forms[job->style.format], NULL};
    return run_many(&job->plan, &job->solver, &work, &job->target);
}

static outcome run(const arguments *args)
{
    count_job job = {0};
    outcome status = OUTCOME_ERROR;
    if (solver_choose(args, &job.solver) && plan_choose(args, &job.plan) &&
        choose_destination(args, &job.target) && choose_style(args, &job)) {
        job.target.is_durable = job.plan.skips_existing;
        if (plan_is_done(&job.plan)) {
            status = OUTCOME_DONE;
        } else {
            status = plan_is_many(&job.plan) ? count_many(&job) : count_one(args, &job);
        }
    }
    hr_counts_free(job.counts);
    hr_poly_free(job.poly);
    plan_free(&job.plan);
    solver_free(&job.solver);
    destination_free(&job.target);
    return status;
}

static const cli_option *const options[] = {
    INPUT_OPTIONS,       BASIS_OPTIONS,  SET_OPTIONS,
    UNCERTAINTY_OPTIONS, &option_proof,  &option_threads,
    &option_time_limit,  &option_format, &option_output,
    MANY_OPTIONS,        NULL,
};

const command command_count = {
    .name = "count",
    .operands = "POLY",
    .purpose = "Count the roots in each region, and test stability.",
    .details = "Counts the real roots, and those inside, on and outside the unit circle, and\n"
               "left of, on and right of the imaginary axis. The counts are exact. schur-stable\n"
               "says whether all roots are inside, and hurwitz-stable whether all are left.\n"
               "For many polynomials the default format is csv, with one row for each.",
    .example = "hroots count -p '1 -1.5 0.7'",
    .exits = "0 answered, 1 something is unknown",
    .options = options,
    .run = run,
};
