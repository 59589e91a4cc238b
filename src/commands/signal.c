/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "commands/signal.h"

#include "many/many.h"
#include "options/deadline.h"
#include "write/list.h"
#include "write/npy_header.h"

#include <stdlib.h>
#include <string.h>

const cli_option option_sample_digits = {
    .name = "digits",
    .value = "D",
    .help = "give each sample D right digits",
};

typedef struct {
    const signal_operation *chosen;
    const arguments *args;
    solver solver;
    many_plan plan;
    destination target;
    tool_format format;
} signal_job;

phrase zero_counts(const hr_signal *signal)
{
    const double inside = hr_signal_figure(signal, HR_FIGURE_INSIDE);
    return phrase_of("%.0f %s inside the unit circle, %.0f on it and %.0f outside", inside,
                     inside == 1 ? "zero" : "zeros", hr_signal_figure(signal, HR_FIGURE_ON_CIRCLE),
                     hr_signal_figure(signal, HR_FIGURE_OUTSIDE));
}

hr_list *samples_of(const hr_poly *poly, size_t leading_zeros)
{
    const hr_list *a = hr_poly_coefficients(poly);
    hr_list *samples = hr_list_new();
    hr_status status = hr_list_reserve(samples, leading_zeros + hr_list_length(a));
    for (size_t i = 0; status == HR_OK && i < leading_zeros; i++) {
        status = hr_list_append(samples, 0, 0);
    }
    for (size_t k = hr_list_length(a); status == HR_OK && k-- > 0;) {
        status = hr_list_append_item(samples, a, k);
    }
    if (status != HR_OK) {
        hr_list_free(samples);
    }
    return status == HR_OK ? samples : NULL;
}

/* ---- Output ---- */

/* The line of names in text or CSV. */
static phrase heading_of(const signal_job *job, bool is_indexed)
{
    const char *names = job->chosen->columns != NULL ? job->chosen->columns : "sample";
    const bool is_csv = job->format == TOOL_CSV;
    phrase line = phrase_of("%s%s%s\n", is_csv ? "" : "# ", is_indexed ? "index " : "", names);
    for (char *gap = strchr(line.text, ' '); is_csv && gap != NULL; gap = strchr(gap, ' ')) {
        *gap = ',';
    }
    return line;
}

static bool write_signal(output *out, const signal_job *job, const hr_signal *signal,
                         const inquiry *asked)
{
    const hr_list *numbers = hr_signal_numbers(signal);
    const bool is_table = job->chosen->columns != NULL;
    const bool reversed = !is_table && arguments_has(job->args, &option_ascending);
    const size_t shape[] = {hr_list_length(numbers) / hr_signal_columns(signal),
                            hr_signal_columns(signal)};
    if (job->format == TOOL_NPY) {
        const bool as_real = hr_list_is_real(numbers) && !asked->is_entry;
        if (!check_npy_range(out, numbers)) {
            return false;
        }
        if (!asked->is_entry) {
            npy_write_shape(out, as_real ? "f8" : "c16", shape, is_table ? 2 : 1);
        }
        write_doubles(out, numbers, reversed, as_real);
        return true;
    }
    const char gap = job->format == TOOL_CSV ? ',' : ' ';
    const phrase index = phrase_of("%zu%c", asked->index, gap);
    if (is_table && !asked->is_entry) {
        output_text(out, heading_of(job, false).text);
    }
    return write_table_text(out, numbers, reversed,
                            (table_style){shape[1], gap, asked->is_entry ? index.text : NULL});
}

/* ---- The work ---- */

static reply work_on(const signal_job *job, const inquiry *asked, hr_signal **signal)
{
    const signal_operation *chosen = job->chosen;
    if (hr_poly_basis(asked->poly) != HR_BASIS_MONOMIAL) {
        return reply_of(HR_EMETHOD, "this is a Chebyshev series, not a signal");
    }
    hr_list *samples = samples_of(asked->poly, asked->length - 1 - hr_poly_degree(asked->poly));
    const hr_status status =
        samples != NULL ? chosen->work(chosen->settings, samples, asked->settings->options, signal)
                        : HR_ENOMEM;
    phrase cause = {""};
    if (status == HR_EZERO) {
        cause = phrase_of("all samples are 0");
    } else if (!has_answer(status) && samples != NULL && chosen->explain != NULL) {
        cause = chosen->explain(chosen->settings, samples, status);
    }
    hr_list_free(samples);
    if (!has_answer(status)) {
        return reply_of(status, cause.text[0] != '\0' ? cause.text : NULL);
    }
    reply made = reply_of(status, hr_signal_reason(*signal));
    made.error = hr_signal_figure(*signal, HR_FIGURE_ERROR);
    return made;
}

static reply answer(const void *data, const inquiry *asked, output *out)
{
    hr_signal *signal = NULL;
    reply made = work_on(data, asked, &signal);
    made.is_written = has_answer(made.status) && write_signal(out, data, signal, asked);
    hr_signal_free(signal);
    return made;
}

static outcome run_on_many(const signal_job *job)
{
    const phrase heading = heading_of(job, true);
    const collection_form forms[] = {
        [TOOL_TEXT] = {"txt", heading.text, .has_comments = true},
        [TOOL_CSV] = {"csv", .columns = heading.text},
        [TOOL_NPY] = {"npy", .is_binary = true, .may_be_real = true, .width = job->chosen->width},
    };
    const operation work = {answer, job, forms[job->format], job->chosen->checked};
    return run_many(&job->plan, &job->solver, &work, &job->target);
}

static bool deliver(const signal_job *job, const inquiry *asked, const hr_signal *signal,
                    const char *name)
{
    const signal_operation *chosen = job->chosen;
    output out;
    if (!output_open(&out, &job->target) ||
        !output_end(&out, write_signal(&out, job, signal, asked))) {
        return false;
    }
    report(name, 0, "%s; %s %.2g", chosen->describe(signal).text, chosen->checked,
           hr_signal_figure(signal, HR_FIGURE_ERROR));
    if (job->format == TOOL_NPY && arguments_has(job->args, &option_sample_digits) &&
        list_outgrows_double(hr_signal_numbers(signal))) {
        report(job->target.name, 0, "note: npy rounds the numbers to doubles; text keeps them");
    }
    return chosen->draw == NULL || chosen->draw(chosen->settings, signal);
}

static outcome run_on_one(const signal_job *job)
{
    const argument operand = job->plan.inputs[0];
    hr_poly *poly = NULL;
    size_t zeros = 0;
    if (!load_signal(job->args, operand, &poly, &zeros)) {
        return OUTCOME_ERROR;
    }
    deadline_pass_on(job->args, job->solver.options);
    progress_bar bar;
    progress_attach(&bar, job->solver.options);
    const inquiry asked = {poly, zeros + hr_poly_degree(poly) + 1, .settings = &job->solver};
    hr_signal *signal = NULL;
    const reply made = work_on(job, &asked, &signal);
    progress_clear(&bar);
    const outcome status =
        has_answer(made.status) && !deliver(job, &asked, signal, operand_name(operand))
            ? OUTCOME_ERROR
            : solver_verdict(&job->solver, operand_name(operand), poly, made.status, made.reason);
    free(made.reason);
    hr_signal_free(signal);
    hr_poly_free(poly);
    return status;
}

outcome run_signal(const arguments *args, const signal_operation *chosen)
{
    signal_job job = {.chosen = chosen, .args = args};
    outcome status = OUTCOME_ERROR;
    if (solver_choose(args, &job.solver) && plan_choose(args, &job.plan) &&
        (!plan_is_many(&job.plan) || chosen->draw == NULL ||
         FAIL(NULL, "--plot draws one signal, not many")) &&
        choose_destination(args, &job.target) &&
        choose_list_format(args, job.plan.folder != NULL ? NULL : &job.target, &job.format)) {
        job.target.is_durable = job.plan.skips_existing;
        job.plan.keeps_delays = true;
        if (plan_is_done(&job.plan)) {
            status = OUTCOME_DONE;
        } else {
            status = plan_is_many(&job.plan) ? run_on_many(&job) : run_on_one(&job);
        }
    }
    plan_free(&job.plan);
    solver_free(&job.solver);
    destination_free(&job.target);
    return status;
}
