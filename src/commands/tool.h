/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the arithmetic commands share: their settings, their inputs and their output. */
#ifndef HROOTS_COMMANDS_TOOL_H
#define HROOTS_COMMANDS_TOOL_H

#include "cli/progress.h"
#include "options/input.h"
#include "options/output.h"
#include "options/solver.h"

extern const cli_option option_result_digits;
extern const cli_option option_give_up;
extern const cli_option option_list_format;
#define TOOL_OPTIONS \
    &option_result_digits, &option_threads, &option_give_up, &option_list_format, &option_output

#define TOOL_EXITS "0 done, 1 out of time"

typedef enum { TOOL_TEXT, TOOL_CSV, TOOL_NPY } tool_format;

/* By --format, or else by the extension of -o. The target is NULL if there are many. */
bool choose_list_format(const arguments *args, const destination *target, tool_format *format);

/* Reads a polynomial that must not be 0, as load_second_polynomial does. It may be typed without
 * -p. */
bool load_divisor(const arguments *args, argument operand, hr_poly **divisor,
                  size_t *leading_zeros);

/* Everything here is freed by run_tool. */
typedef struct {
    const arguments *args;
    hr_options *options;
    hr_scheme scheme;
    size_t digits; /* 0 for a double's */
    bool is_exact; /* the result is, whatever the digits */
    bool timed_out;
    progress_bar bar;
    destination target;
    tool_format format;
    hr_poly *poly;
    hr_poly *divisor;
    hr_list *numbers; /* given by options; empty at first */
    root_file roots;
    hr_poly *result;
} tool;

/* Applies the TOOL_OPTIONS, and calls `work`, which returns false after reporting a fault. */
outcome run_tool(const arguments *args, bool (*work)(tool *job));

/* Sets the scheme that --method names, if it is given. */
bool tool_choose_scheme(tool *job, const cli_option *method);

/* Appends the value of an option that may be given once at most. */
bool tool_read_number(const tool *job, const cli_option *option, hr_list *list);

/* Fills job->numbers from each use of `each`, and then from the file that `file` names. */
bool tool_gather(tool *job, const cli_option *each, const cli_option *file);

/* Reads a polynomial's factors into job->roots. --lead overrides the file's. */
extern const cli_option option_lead;
bool tool_load_factors(tool *job, argument operand);

/* Reads job->poly, and refuses a Chebyshev series. */
bool tool_load_powers(tool *job, argument operand);

/* Reads job->divisor, which must not be 0. */
bool tool_load_divisor(tool *job, argument operand);

/* The options for the next call of the library, with the time that is left. Until tool_check, a
   step that cannot look at the clock is ended by a timer: see deadline.h. */
const hr_options *tool_options(const tool *job);

/* Ends a call of the library: clears the progress bar, and reports a failure. */
bool tool_check(tool *job, hr_status status);

/* Lets `write` fill the output, which is kept whole or not at all. */
typedef bool (*tool_writer)(output *out, const tool *job, const void *data);
bool tool_deliver(const tool *job, tool_writer write, const void *data);

/* Says so if the numbers lack digits, by the error that the library gives, or if .npy has dropped
   some. */
void tool_note_digits(const tool *job, const hr_list *list, double error);

/* Writes job->result. */
bool tool_deliver_result(const tool *job);

#endif
