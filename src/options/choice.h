/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The options that choose among the roots. */
#ifndef HROOTS_OPTIONS_CHOICE_H
#define HROOTS_OPTIONS_CHOICE_H

#include "cli/arguments.h"

#include <hroots.h>

extern const cli_option option_real;
extern const cli_option option_interval;
extern const cli_option option_region;
extern const cli_option option_disc;
#define SET_OPTIONS &option_real, &option_interval, &option_region, &option_disc

extern const cli_option option_isolate;

/* Whether any of the SET_OPTIONS is given. */
bool names_set(const arguments *args);

/* From all of these. The caller frees *selection whether or not this succeeds. */
bool choose_selection(const arguments *args, hr_selection **selection);

#endif
