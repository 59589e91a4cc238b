/* SPDX-License-Identifier: GPL-3.0-or-later */
/* --time-limit for work that cannot look at the clock. The time counts from the start of the first
   reading. */
#ifndef HROOTS_OPTIONS_DEADLINE_H
#define HROOTS_OPTIONS_DEADLINE_H

#include "cli/arguments.h"

#include <hroots.h>

/* The seconds that reading may take; 0 if the command was given no --time-limit. */
double reading_limit(const arguments *args);

/* Between these two calls, the program ends with exit 1 once that time is up, and says
   "NAME: the time limit passed WHEN". No output may be open. */
void deadline_arm(const arguments *args, const char *name, const char *when);
void deadline_disarm(void);

/* Leaves the library only the part of --time-limit that reading has not used. */
void deadline_pass_on(const arguments *args, hr_options *options);

#endif
