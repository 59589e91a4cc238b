/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The commands. Each is a file in this folder and a row in commands.c. */
#ifndef HROOTS_COMMANDS_COMMANDS_H
#define HROOTS_COMMANDS_COMMANDS_H

#include "cli/arguments.h"
#include "cli/help.h"

extern const command command_factor;
extern const command command_count;
extern const command command_verify;
extern const command command_plot;
extern const command command_minphase;
extern const command command_spectral_factor;
extern const command command_phase;
extern const command command_sections;
extern const command command_unfactor;
extern const command command_eval;
extern const command command_taylor;
extern const command command_deflate;
extern const command command_divide;
extern const command command_generate;
extern const command command_reproduce;

/* Ends with NULL. The first runs when no command is named. */
extern const command *const commands[];

/* The headings under which help lists the options that commands share. */
extern const option_group option_groups[];

#endif
