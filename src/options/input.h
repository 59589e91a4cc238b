/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The options that say how to read an input, and reading as they say. The functions that load
   an operand end the program if --time-limit passes meanwhile: see deadline.h. */
#ifndef HROOTS_OPTIONS_INPUT_H
#define HROOTS_OPTIONS_INPUT_H

#include "cli/arguments.h"
#include "read/roots/roots.h"
#include "read/stream.h"

#include <hroots.h>

extern const cli_option option_poly;
extern const cli_option option_ascending;
extern const cli_option option_channel;
extern const cli_option option_trace;
extern const cli_option option_column;
extern const cli_option option_complex;
extern const cli_option option_flatten;
extern const cli_option option_decimal_comma;
extern const cli_option option_header_lines;
extern const cli_option option_variable;
extern const cli_option option_start;
extern const cli_option option_length;
#define INPUT_OPTIONS                                                                   \
    &option_poly, &option_ascending, &option_column, &option_complex, &option_flatten,  \
        &option_decimal_comma, &option_header_lines, &option_variable, &option_channel, \
        &option_trace, &option_start, &option_length

/* What messages call an operand. */
const char *operand_name(argument operand);

/* Reads an operand as the INPUT_OPTIONS and any BASIS_OPTIONS say. */
bool load_polynomial(const arguments *args, argument operand, hr_poly **poly);

/* The same. Leading zeros are counted, and get no note, unless that pointer is NULL. */
bool load_signal(const arguments *args, argument operand, hr_poly **poly, size_t *leading_zeros);

/* The same, but the program goes on, and an expression that passes --time-limit merely fails. */
bool load_one_of_many(const arguments *args, argument operand, hr_poly **poly,
                      size_t *leading_zeros);

/* The options that choose a part of the input are for POLY alone, and this ignores them. */
bool load_second_polynomial(const arguments *args, argument operand, hr_poly **poly,
                            size_t *leading_zeros);

/* Open an operand, as the INPUT_OPTIONS say, for stream_samples or for stream_row. The caller
   applies --ascending. After a failure *stream is NULL. */
bool open_samples(const arguments *args, argument operand, number_stream **stream);
bool open_rows(const arguments *args, argument operand, number_stream **stream);

/* Reads an operand, or (argument){NULL, path}, as roots. Call root_file_free afterwards. */
bool load_roots(const arguments *args, argument operand, root_file *file);

/* The same, but the roots may be those of many polynomials. */
bool load_all_roots(const arguments *args, argument operand, root_file *file);

/* Only one input can be standard input. */
bool check_standard_input(const arguments *args);

#endif
