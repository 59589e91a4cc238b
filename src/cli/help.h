/* SPDX-License-Identifier: GPL-3.0-or-later */
/* --help and --version, made from the tables of commands and options. */
#ifndef HROOTS_CLI_HELP_H
#define HROOTS_CLI_HELP_H

#include "cli/arguments.h"

/* Options that several commands share, which help lists under a heading of their own. */
typedef struct {
    const char *heading;
    const cli_option *const *options; /* ends with NULL */
} option_group;

/* `commands` ends with NULL, and its first is the default. */
outcome help_program(const command *const *commands);

/* `groups` ends with one that has no heading. */
outcome help_command(const command *chosen, const option_group *groups);

outcome help_version(void);

#endif
