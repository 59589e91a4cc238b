/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the commands on signals share: one signal or many, their output, and the report of the
 * check. */
#ifndef HROOTS_COMMANDS_SIGNAL_H
#define HROOTS_COMMANDS_SIGNAL_H

#include "commands/tool.h"
#include "many/plan.h"

extern const cli_option option_sample_digits;
#define SIGNAL_OPTIONS \
    &option_threads, &option_give_up, &option_list_format, &option_output, MANY_OPTIONS

#define SIGNAL_EXITS "0 done and checked, 1 the check failed or time ran out"

/* "3 zeros inside the unit circle, 0 on it and 1 outside". */
phrase zero_counts(const hr_signal *signal);

typedef struct {
    /* Any thread may call these two. The second says why a status is a failure; an empty text
       leaves that to the usual message. */
    hr_status (*work)(const void *settings, const hr_list *samples, const hr_options *options,
                      hr_signal **signal);
    phrase (*explain)(const void *settings, const hr_list *samples, hr_status status);

    phrase (*describe)(const hr_signal *signal); /* what it found */
    const char *checked;                         /* what the error is of, up to the number */
    const char *columns; /* their names, with spaces between; NULL for samples */
    size_t width;        /* their number */
    bool (*draw)(const void *settings, const hr_signal *signal); /* or NULL */
    const void *settings;
} signal_operation;

outcome run_signal(const arguments *args, const signal_operation *chosen);

/* A new list of the coefficients from the highest power down, after some zeros. NULL, with no
   report, when memory runs out. */
hr_list *samples_of(const hr_poly *poly, size_t leading_zeros);

#endif
