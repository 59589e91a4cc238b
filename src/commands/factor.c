/* SPDX-License-Identifier: GPL-3.0-or-later */
/* hroots factor: all roots of a polynomial, or of each of many. */
#include "cli/progress.h"
#include "commands/commands.h"
#include "many/many.h"
#include "options/choice.h"
#include "options/deadline.h"
#include "options/input.h"
#include "options/output.h"
#include "options/solver.h"
#include "plot/zero_chart.h"
#include "write/write.h"

static const cli_option option_format = {
    .name = "format",
    .value = "NAME",
    .choice = root_format_name,
    .help = "the output's format (default: by -o, or else text)",
};
static const cli_option option_plot = {
    .name = "plot",
    .value = "FILE",
    .help = "also draw the roots, as .png, .svg or .pdf",
};

typedef struct {
    argument operand;
    solver solver;
    destination target;
    const root_format *format;
    bool plots;
    picture plot;
    hr_poly *poly;
    hr_result *result;
} factor_job;

static bool choose_format(const arguments *args, factor_job *job)
{
    size_t index = root_format_for_path(arguments_text(args, &option_output));
    if (!arguments_choice(args, &option_format, &index)) {
        return false;
    }
    if (!arguments_has(args, &option_format)) {
        note_misleading_name(arguments_text(args, &option_output));
    }
    job->format = root_format_at(index);
    if (job->format->form.is_binary && job->solver.polar) {
        report(NULL, 0,
               "note: npy holds the roots alone; numpy.abs and numpy.angle give --polar's columns");
    }
    if (job->format->form.is_binary && !arguments_has(args, &option_output_dir) &&
        destination_is_terminal(&job->target)) {
        return FAIL(NULL, "%s is binary and is not written to a terminal; use -o FILE or a pipe",
                    job->format->name);
    }
    return true;
}

static bool choose_plot(const arguments *args, factor_job *job)
{
    job->plots = arguments_has(args, &option_plot);
    return !job->plots || choose_side_plot(args, &option_plot, &job->plot);
}

static bool deliver(const factored *item, root_writer write, const destination *target)
{
    output out;
    return output_open(&out, target) && output_end(&out, write(&out, item));
}

static bool deliver_all(const arguments *args, const factor_job *job)
{
    const factored item = {job->poly, job->result, .threads = chosen_threads(args),
                           .asked = &job->solver};
    return deliver(&item, job->format->write, &job->target) &&
           (job->target.kind == TO_STANDARD_OUTPUT ||
            deliver(&item, write_summary, &standard_output)) &&
           (!job->plots || plot_result(job->result, &job->plot));
}

static outcome factor_one(const arguments *args, factor_job *job)
{
    if (!arguments_operands(args, 1, &job->operand) || !choose_plot(args, job) ||
        !load_polynomial(args, job->operand, &job->poly)) {
        return OUTCOME_ERROR;
    }
    deadline_pass_on(args, job->solver.options);
    if (job->solver.method == HR_METHOD_QR) {
        deadline_arm(args, operand_name(job->operand),
                     "under --method qr, which cannot stop with part of an answer");
    }
    progress_bar bar;
    progress_attach(&bar, job->solver.options);
    const hr_status status =
        hr_select(job->poly, job->solver.selection, job->solver.options, &job->result);
    deadline_disarm();
    progress_clear(&bar);
    if (job->result != NULL && !deliver_all(args, job)) {
        return OUTCOME_ERROR;
    }
    return solver_verdict(&job->solver, operand_name(job->operand), job->poly, status,
                          job->result != NULL ? hr_result_reason(job->result) : NULL);
}

static reply answer(const void *data, const inquiry *asked, output *out)
{
    const root_format *format = data;
    hr_result *result = NULL;
    const solver *settings = asked->settings;
    const hr_status status =
        hr_select(asked->poly, settings->selection, settings->options, &result);
    reply made = reply_of(status, result != NULL ? hr_result_reason(result) : NULL);
    if (result != NULL && has_answer(made.status)) {
        const factored item = {asked->poly, result, asked->threads, asked->index, settings};
        made.is_written = (asked->is_entry ? format->write_entry : format->write)(out, &item);
        made.digits = hr_result_digits(result);
    }
    hr_result_free(result);
    return made;
}

static outcome factor_many(const many_plan *plan, const factor_job *job)
{
    operation work = {answer, job->format, job->format->form, NULL};
    if (job->solver.polar) {
        work.form.columns = job->format->polar_columns;
    }
    return run_many(plan, &job->solver, &work, &job->target);
}

static outcome run(const arguments *args)
{
    factor_job job = {0};
    many_plan plan = {0};
    outcome status = OUTCOME_ERROR;
    if (solver_choose(args, &job.solver) && plan_choose(args, &plan) &&
        (!plan_is_many(&plan) || !arguments_has(args, &option_plot) ||
         FAIL(NULL, "--plot draws one polynomial; for many, give 'hroots plot' the text output")) &&
        choose_destination(args, &job.target) && choose_format(args, &job)) {
        job.target.is_durable = plan.skips_existing;
        if (plan_is_done(&plan)) {
            status = OUTCOME_DONE;
        } else if (plan_is_many(&plan)) {
            status = factor_many(&plan, &job);
        } else {
            status = factor_one(args, &job);
        }
    }
    hr_result_free(job.result);
    hr_poly_free(job.poly);
    plan_free(&plan);
    solver_free(&job.solver);
    destination_free(&job.target);
    picture_free(&job.plot);
    return status;
}

static const cli_option *const options[] = {
    INPUT_OPTIONS,  BASIS_OPTIONS,
    SET_OPTIONS,    &option_isolate,
    &option_polar,  UNCERTAINTY_OPTIONS,
    &option_finder, &option_iteration,
    SOLVER_OPTIONS, &option_format,
    &option_output, &option_plot,
    MANY_OPTIONS,   NULL,
};

const command command_factor = {
    .name = "factor",
    .operands = "POLY",
    .purpose = "Find the roots, each with a proven error radius.",
    .details = "Each root gets a row 're im radius multiplicity'. The disc of that radius about\n"
               "the printed number is proven to hold that many roots. With --output-dir, POLY\n"
               "may be many files.",
    .example = "hroots factor -p '1 -6 11 -6'",
    .exits = "0 verified, 1 not verified",
    .options = options,
    .run = run,
};
