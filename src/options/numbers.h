/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Exact numbers as the values of options. */
#ifndef HROOTS_OPTIONS_NUMBERS_H
#define HROOTS_OPTIONS_NUMBERS_H

#include "cli/arguments.h"

#include <hroots.h>

/* Part of an option's value. */
typedef struct {
    const char *text;
    size_t length;
} value_part;

/* Cuts a value such as A:B in two. */
bool split_pair(const cli_option *option, const char *text, value_part parts[2]);

bool append_number(const cli_option *option, value_part part, hr_list *list);

/* Sets *value, if the option is given, to a double that is at least its number, which must not be
   negative. */
bool choose_upper_bound(const arguments *args, const cli_option *option, double *value);

#endif
