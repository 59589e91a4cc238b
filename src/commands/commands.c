/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "commands/commands.h"

#include "many/plan.h"
#include "options/basis.h"
#include "options/choice.h"
#include "options/input.h"
#include "options/solver.h"

const command *const commands[] = {
    &command_factor,    &command_count,
    &command_verify,    &command_plot,
    &command_minphase,  &command_spectral_factor,
    &command_phase,     &command_sections,
    &command_unfactor,  &command_eval,
    &command_taylor,    &command_deflate,
    &command_divide,    &command_generate,
    &command_reproduce, NULL,
};

static const cli_option *const set_options[] = {SET_OPTIONS, NULL};
static const cli_option *const uncertainty_options[] = {UNCERTAINTY_OPTIONS, NULL};
static const cli_option *const basis_options[] = {BASIS_OPTIONS, NULL};
static const cli_option *const input_options[] = {INPUT_OPTIONS, NULL};
static const cli_option *const many_options[] = {MANY_OPTIONS, NULL};

const option_group option_groups[] = {
    {"Reading POLY", input_options},
    {"Choosing roots", set_options},
    {"Uncertain coefficients", uncertainty_options},
    {"Chebyshev series", basis_options},
    {"Many polynomials", many_options},
    {NULL, NULL},
};
