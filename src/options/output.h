/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The option that says where results go. */
#ifndef HROOTS_OPTIONS_OUTPUT_H
#define HROOTS_OPTIONS_OUTPUT_H

#include "cli/arguments.h"
#include "plot/picture.h"

extern const cli_option option_output;

/* Finds where results go, and checks that this is writable and is none of the inputs. */
bool choose_destination(const arguments *args, destination *target);

/* The last of those checks, for a target that the option `flag` named. */
bool check_inputs_spared(const arguments *args, const destination *target, const char *flag);

/* Says that text will be written, if the extension promises something else. NULL is no name. */
void note_misleading_name(const char *path);

/* The picture that an option names, beside the output of -o. Call picture_free in any case. */
bool choose_side_plot(const arguments *args, const cli_option *option, picture *plot);

#endif
