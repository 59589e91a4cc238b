/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The options that say how to solve, and what to say when that fails. */
#ifndef HROOTS_OPTIONS_SOLVER_H
#define HROOTS_OPTIONS_SOLVER_H

#include "cli/arguments.h"

#include <hroots.h>

extern const cli_option option_digits;
extern const cli_option option_threads;
extern const cli_option option_time_limit;
extern const cli_option option_proof;
#define SOLVER_OPTIONS &option_digits, &option_proof, &option_threads, &option_time_limit

/* Changes the settings for which SOLVER_OPTIONS were given. */
bool apply_solver_options(const arguments *args, hr_options *options);

/* Of those, --threads; 0 for the default. */
size_t chosen_threads(const arguments *args);

/* Refuses a polynomial that cannot be factored in the memory that there is. */
bool check_memory(const char *name, const hr_poly *poly);

extern const cli_option option_finder;
extern const cli_option option_iteration;
extern const cli_option option_polar;

extern const cli_option option_uncertainty;
extern const cli_option option_absolute_uncertainty;
#define UNCERTAINTY_OPTIONS &option_uncertainty, &option_absolute_uncertainty

typedef struct {
    hr_options *options;
    hr_method method;
    double relative, absolute; /* the uncertainty */
    hr_selection *selection;
    bool has_set, polar;
} solver;

/* From all the options above, and those that choose among the roots. Call solver_free whether or
 * not this succeeds. */
bool solver_choose(const arguments *args, solver *chosen);
void solver_free(solver *chosen);

/* Reports whatever is wrong with the outcome of a call that solves. */
outcome solver_verdict(const solver *chosen, const char *name, const hr_poly *poly,
                       hr_status status, const char *reason);

#endif
