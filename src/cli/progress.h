/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A progress bar on standard error, for long runs at a terminal. */
#ifndef HROOTS_CLI_PROGRESS_H
#define HROOTS_CLI_PROGRESS_H

#include <hroots.h>

/* Times are seconds on the monotonic clock. */
typedef struct {
    char stage[32];
    double stage_start;
    double first_fraction; /* at stage_start */
    double last_fraction;
    double next_draw;
} progress_bar;

/* Makes the bar follow calls that use `options`, if standard error is a terminal. */
void progress_attach(progress_bar *bar, hr_options *options);
void progress_clear(progress_bar *bar);

/* For work of the program's own. The start says whether there is a terminal to show it on. */
bool progress_start(progress_bar *bar);
void progress_show(progress_bar *bar, const char *stage, double fraction);

#endif
