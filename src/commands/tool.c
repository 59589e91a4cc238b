/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "config.h"

#include "commands/tool.h"

#include "options/deadline.h"
#include "options/numbers.h"
#include "read/text/cell.h"
#include "write/list.h"
#include "write/write.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static const char TOO_EARLY[] = "before there was a result";

static const char *format_choice(size_t index)
{
    static const char *const names[] = {
        [TOOL_TEXT] = "text", [TOOL_CSV] = "csv", [TOOL_NPY] = "npy"};
    return index < sizeof names / sizeof names[0] ? names[index] : NULL;
}

const cli_option option_result_digits = {
    .name = "digits",
    .value = "D",
    .help = "give D right digits (default: those of a double)",
};
const cli_option option_give_up = {
    .name = "time-limit",
    .value = "SECONDS",
    .help = "give up after this long, with exit 1",
};
const cli_option option_list_format = {
    .name = "format",
    .value = "NAME",
    .choice = format_choice,
    .help = "the output's format (default: by -o, or else text)",
};
const cli_option option_lead = {
    .name = "lead",
    .value = "C",
    .help = "the leading coefficient (default: the file's, or 1)",
};

bool choose_list_format(const arguments *args, const destination *target, tool_format *format)
{
    const char *path = arguments_text(args, &option_output);
    const char *name = arguments_text(args, &option_list_format);
    if (name == NULL) {
        name = root_format_name(root_format_for_path(path));
        if (strcmp(name, "json") == 0) {
            return FAIL(path, "%s writes text, csv or npy; give -o another extension",
                        args->command->name);
        }
        note_misleading_name(path);
    }
    size_t index = TOOL_TEXT;
    if (!parse_choice("--", &option_list_format, name, &index)) {
        return false;
    }
    *format = (tool_format)index;
    return *format != TOOL_NPY || target == NULL || !destination_is_terminal(target) ||
           FAIL(NULL, "npy is binary and is not written to a terminal; use -o FILE or a pipe");
}

static bool start(tool *job)
{
    if (job->options == NULL || job->numbers == NULL) {
        return OUT_OF_MEMORY(NULL);
    }
    progress_attach(&job->bar, job->options);
    return arguments_count(job->args, &option_result_digits, HR_MAX_DIGITS, &job->digits) &&
           apply_solver_options(job->args, job->options) && check_standard_input(job->args) &&
           choose_destination(job->args, &job->target) &&
           choose_list_format(job->args, &job->target, &job->format);
}

outcome run_tool(const arguments *args, bool (*work)(tool *job))
{
    tool job = {.args = args, .options = hr_options_new(), .numbers = hr_list_new()};
    const bool ok = start(&job) && work(&job);
    hr_poly_free(job.result);
    root_file_free(&job.roots);
    hr_list_free(job.numbers);
    hr_poly_free(job.divisor);
    hr_poly_free(job.poly);
    destination_free(&job.target);
    hr_options_free(job.options);
    if (job.timed_out) {
        return OUTCOME_UNVERIFIED;
    }
    return ok ? OUTCOME_DONE : OUTCOME_ERROR;
}

bool tool_choose_scheme(tool *job, const cli_option *method)
{
    static const char *const names[] = {[HR_SCHEME_AUTO] = "auto",
                                        [HR_SCHEME_FORWARD] = "forward",
                                        [HR_SCHEME_BACKWARD] = "backward",
                                        [HR_SCHEME_FFT] = "fft",
                                        [HR_SCHEME_LEJA] = "leja"};
    size_t index = 0;
    if (!arguments_choice(job->args, method, &index)) {
        return false;
    }
    size_t scheme = 0;
    while (scheme < sizeof names / sizeof names[0] &&
           strcmp(names[scheme], method->choice(index)) != 0) {
        scheme++;
    }
    job->scheme = (hr_scheme)scheme;
    return hr_options_set_scheme(job->options, job->scheme) == HR_OK ||
           FAIL(NULL, "the library lacks this --method");
}

static bool read_each_number(const tool *job, const cli_option *option, hr_list *list)
{
    for (size_t i = 0; i < job->args->count; i++) {
        const argument item = job->args->items[i];
        if (item.option == option &&
            !append_number(option, (value_part){item.text, strlen(item.text)}, list)) {
            return false;
        }
    }
    return true;
}

bool tool_read_number(const tool *job, const cli_option *option, hr_list *list)
{
    return arguments_given(job->args, option) > 1
               ? FAIL(NULL, "%s takes one --%s", job->args->command->name, option->name)
               : read_each_number(job, option, list);
}

/* Roots that factor could not prove make a polynomial that is no better. */
static void note_unverified(argument operand, const root_file *file)
{
    size_t count = 0;
    for (size_t i = 0; file->unverified != NULL && i < hr_list_length(file->roots); i++) {
        count += file->unverified[i] ? 1 : 0;
    }
    if (count > 0) {
        report(operand_name(operand), 0, "note: %zu of these roots %s unverified", count,
               count == 1 ? "is" : "are");
    }
}

bool tool_gather(tool *job, const cli_option *each, const cli_option *file)
{
    if (!read_each_number(job, each, job->numbers)) {
        return false;
    }
    if (!arguments_has(job->args, file)) {
        return true;
    }
    argument input = {0};
    root_file read = {0};
    bool ok = arguments_input(job->args, file, &input) && load_roots(job->args, input, &read);
    for (size_t i = 0; ok && i < hr_list_length(read.roots); i++) {
        ok = hr_list_append_item(job->numbers, read.roots, i) == HR_OK || OUT_OF_MEMORY(NULL);
    }
    note_unverified(input, &read);
    root_file_free(&read);
    return ok;
}

bool tool_load_factors(tool *job, argument operand)
{
    hr_list *lead = hr_list_new();
    const bool ok = (lead != NULL || OUT_OF_MEMORY(NULL)) &&
                    tool_read_number(job, &option_lead, lead) &&
                    load_roots(job->args, operand, &job->roots);
    note_unverified(operand, &job->roots);
    if (ok && hr_list_length(lead) > 0) {
        hr_list_free(job->roots.lead);
        job->roots.lead = lead;
    } else {
        hr_list_free(lead);
    }
    return ok;
}

/* A divisor is often short, and typed where a file's name would stand. */
static bool is_typed_divisor(const char *text)
{
    const char *dot = strrchr(text, '.');
    const bool has_extension = dot != NULL && is_letter(dot[1]);
    return text[0] != '\0' &&
           (strpbrk(text + 1, " ,+-*^") != NULL || text[strspn(text, "0123456789.")] == '\0') &&
           !has_extension && access(text, F_OK) != 0;
}

static bool check_powers(const arguments *args, argument operand, const hr_poly *poly)
{
    return hr_poly_basis(poly) == HR_BASIS_MONOMIAL ||
           FAIL(operand_name(operand),
                "%s takes the coefficients of powers; a Chebyshev series is for factor, count, "
                "verify and eval",
                args->command->name);
}

bool tool_load_powers(tool *job, argument operand)
{
    return load_polynomial(job->args, operand, &job->poly) &&
           check_powers(job->args, operand, job->poly);
}

bool load_divisor(const arguments *args, argument operand, hr_poly **divisor, size_t *leading_zeros)
{
    if (operand.option == NULL && is_typed_divisor(operand.text)) {
        operand.option = &option_poly;
    }
    return load_second_polynomial(args, operand, divisor, leading_zeros) &&
           check_powers(args, operand, *divisor) &&
           (!hr_poly_is_zero(*divisor) ||
            FAIL(operand_name(operand), "the divisor is the zero polynomial"));
}

bool tool_load_divisor(tool *job, argument operand)
{
    return load_divisor(job->args, operand, &job->divisor, NULL);
}

const hr_options *tool_options(const tool *job)
{
    deadline_pass_on(job->args, job->options);
    deadline_arm(job->args, job->args->command->name, TOO_EARLY);
    return job->options;
}

bool tool_check(tool *job, hr_status status)
{
    deadline_disarm();
    progress_clear(&job->bar);
    const char *name = job->args->command->name;
    job->timed_out = status == HR_ETIMEOUT;
    switch (status) {
    case HR_OK:
        return true;
    case HR_ETIMEOUT:
        return FAIL(name, "the time limit passed %s", TOO_EARLY);
    case HR_ELIMIT:
        return FAIL(name, "the result would pass a limit on its length or its exponents");
    default:
        return FAIL(name, "%s", hr_strerror(status));
    }
}

bool tool_deliver(const tool *job, tool_writer write, const void *data)
{
    output out;
    return output_open(&out, &job->target) && output_end(&out, write(&out, job, data));
}

void tool_note_digits(const tool *job, const hr_list *list, double error)
{
    if (error > 0) {
        report(NULL, 0, "note: the numbers are right to %.0f digits of the largest; %s",
               floor(-log10(error)),
               job->digits > 0 ? "some of them cannot be told from 0"
                               : "--digits D gives D digits of each");
    }
    if (job->format == TOOL_NPY && (job->is_exact || job->digits > 0) &&
        list_outgrows_double(list)) {
        report(job->target.name, 0, "note: npy rounds the numbers to doubles; text keeps them");
    }
}

static bool write_coefficients(output *out, const tool *job, const void *data)
{
    const hr_list *list = data;
    const bool reversed = !arguments_has(job->args, &option_ascending);
    return job->format == TOOL_NPY ? write_list_npy(out, list, reversed, hr_list_is_real(list))
                                   : write_list_text(out, list, reversed);
}

bool tool_deliver_result(const tool *job)
{
    const hr_list *list = hr_poly_coefficients(job->result);
    if (!tool_deliver(job, write_coefficients, list)) {
        return false;
    }
    tool_note_digits(job, list, hr_poly_error(job->result));
    return true;
}
