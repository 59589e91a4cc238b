/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "options/input.h"

#include "options/basis.h"
#include "options/deadline.h"
#include "read/read.h"

#include <stdint.h>
#include <string.h>

enum { MOST_CHANNELS = 65535 };
#define MOST_SAMPLES (SIZE_MAX / 16)

static const char WHILE_READING[] = "while this was being read or expanded";

const cli_option option_poly = {
    .name = "poly",
    .letter = 'p',
    .value = "TEXT",
    .is_operand = true,
    .help = "a list or an expression, in place of a file",
};
const cli_option option_ascending = {
    .name = "ascending",
    .help = "lists of coefficients have the constant first",
};
const cli_option option_channel = {
    .name = "channel",
    .value = "N",
    .help = "the channel of an audio file, from 1",
};
const cli_option option_trace = {
    .name = "trace",
    .value = "N",
    .help = "the trace of a SAC, miniSEED or SEG-Y file, from 1",
};
const cli_option option_column = {
    .name = "column",
    .value = "NAME|N",
    .help = "take one column of a table; N counts from 1",
};
const cli_option option_complex = {
    .name = "complex",
    .help = "a table's two columns are real and imaginary parts",
};
const cli_option option_flatten = {
    .name = "flatten",
    .help = "take all of a table, row after row",
};
const cli_option option_decimal_comma = {
    .name = "decimal-comma",
    .help = "1,5 in the input means 1.5",
};
const cli_option option_header_lines = {
    .name = "header-lines",
    .value = "N",
    .help = "exactly the first N lines of a text are headings",
};
const cli_option option_variable = {
    .name = "variable",
    .value = "NAME",
    .help = "the variable of a MATLAB, Octave, .npz or JSON file",
};
const cli_option option_start = {
    .name = "start",
    .value = "N",
    .help = "skip the first N numbers of the input",
};
const cli_option option_length = {
    .name = "length",
    .value = "N",
    .help = "take only N numbers of the input",
};
const char *operand_name(argument operand)
{
    if (operand.option != NULL) {
        return "-p";
    }
    return strcmp(operand.text, "-") == 0 ? "standard input" : operand.text;
}

static bool load_source(argument operand, bool spools, double patience, source *input)
{
    *input = (source){.name = operand_name(operand),
                      .is_inline = operand.option != NULL,
                      .spools = spools,
                      .patience = patience};
    if (!input->is_inline) {
        return source_load(input, operand.text);
    }
    input->bytes = operand.text;
    input->size = strlen(operand.text);
    return true;
}

bool load_all_roots(const arguments *args, argument operand, root_file *file)
{
    *file = (root_file){0};
    source input;
    deadline_arm(args, operand_name(operand), WHILE_READING);
    const bool ok = load_source(operand, false, 0, &input) &&
                    read_roots(&input, arguments_has(args, &option_decimal_comma), file);
    deadline_disarm();
    source_free(&input);
    return ok;
}

bool load_roots(const arguments *args, argument operand, root_file *file)
{
    if (!load_all_roots(args, operand, file)) {
        return false;
    }
    if (!file->are_many) {
        return true;
    }
    report(operand_name(operand), file->second_start, "%s; give the roots of one polynomial",
           file->second_start > 0 ? "a second index starts here" : "this is a matrix of roots");
    root_file_free(file);
    return false;
}

static bool choose_reading(const arguments *args, read_options *options)
{
    *options = (read_options){
        .ascending = arguments_has(args, &option_ascending),
        .column = arguments_text(args, &option_column),
        .complex_pairs = arguments_has(args, &option_complex),
        .flatten = arguments_has(args, &option_flatten),
        .decimal_comma = arguments_has(args, &option_decimal_comma),
        .has_start = arguments_has(args, &option_start),
        .has_header_lines = arguments_has(args, &option_header_lines),
        .variable = arguments_text(args, &option_variable),
    };
    if (!arguments_count(args, &option_channel, MOST_CHANNELS, &options->channel) ||
        !arguments_count(args, &option_trace, MOST_SAMPLES, &options->trace) ||
        !arguments_whole(args, &option_header_lines, UINT32_MAX, &options->header_lines) ||
        !arguments_whole(args, &option_start, MOST_SAMPLES, &options->start) ||
        !arguments_count(args, &option_length, MOST_SAMPLES, &options->length)) {
        return false;
    }
    const int ways = (options->column != NULL) + options->complex_pairs + options->flatten +
                     (options->channel > 0);
    return ways < 2 || FAIL(NULL, "give only one of --column, --complex, --flatten and --channel");
}

static bool load_as(const read_options *options, argument operand, hr_poly **poly)
{
    source input;
    const bool ok = load_source(operand, false, options->time_limit, &input) &&
                    read_polynomial(&input, options, poly);
    source_free(&input);
    return ok;
}

static bool load_first(const arguments *args, double time_limit, argument operand, hr_poly **poly,
                       size_t *leading_zeros)
{
    read_options options;
    basis_choice chosen;
    bool ok = basis_choose(args, &chosen) && choose_reading(args, &options);
    options.time_limit = time_limit;
    options.leading_zeros = leading_zeros;
    options.has_basis = arguments_has(args, &option_basis);
    options.basis = chosen.basis;
    ok = ok && load_as(&options, operand, poly);
    if (ok && !basis_check(basis_apply(&chosen, *poly))) {
        hr_poly_free(*poly);
        *poly = NULL;
        ok = false;
    }
    basis_free(&chosen);
    return ok;
}

bool load_signal(const arguments *args, argument operand, hr_poly **poly, size_t *leading_zeros)
{
    deadline_arm(args, operand_name(operand), WHILE_READING);
    const bool ok = load_first(args, 0, operand, poly, leading_zeros);
    deadline_disarm();
    return ok;
}

bool load_polynomial(const arguments *args, argument operand, hr_poly **poly)
{
    return load_signal(args, operand, poly, NULL);
}

bool load_one_of_many(const arguments *args, argument operand, hr_poly **poly,
                      size_t *leading_zeros)
{
    return load_first(args, reading_limit(args), operand, poly, leading_zeros);
}

bool load_second_polynomial(const arguments *args, argument operand, hr_poly **poly,
                            size_t *leading_zeros)
{
    read_options options = {
        .ascending = arguments_has(args, &option_ascending),
        .decimal_comma = arguments_has(args, &option_decimal_comma),
        .is_fixed = true,
    };
    options.leading_zeros = leading_zeros;
    deadline_arm(args, operand_name(operand), WHILE_READING);
    const bool ok = load_as(&options, operand, poly);
    deadline_disarm();
    return ok;
}

bool open_samples(const arguments *args, argument operand, number_stream **stream)
{
    read_options options;
    source input;
    *stream = NULL;
    return choose_reading(args, &options) &&
           load_source(operand, true, reading_limit(args), &input) &&
           stream_open_samples(&input, &options, stream);
}

bool open_rows(const arguments *args, argument operand, number_stream **stream)
{
    read_options options;
    source input;
    *stream = NULL;
    return choose_reading(args, &options) &&
           load_source(operand, true, reading_limit(args), &input) &&
           stream_open_rows(&input, &options, stream);
}

bool check_standard_input(const arguments *args)
{
    size_t count = 0;
    for (size_t i = 0; i < args->count; i++) {
        count +=
            argument_names_input(args->items[i]) && strcmp(args->items[i].text, "-") == 0 ? 1 : 0;
    }
    return count < 2 ||
           FAIL(NULL, "two inputs are both standard input; put one in a file, or use -p");
}
