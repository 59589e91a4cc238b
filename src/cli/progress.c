/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "config.h"

#include "cli/progress.h"

#include "cli/message.h"
#include "system/clock.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

static const double QUIET_SECONDS = 0.5;
static const double REDRAW_SECONDS = 0.1;
static const double LONGEST_ESTIMATE_SECONDS = 100 * 3600;
enum { BAR_CELLS = 30, FEWEST_CELLS = 5, TEXT_COLUMNS = 36, USUAL_COLUMNS = 80 };

/* One less than the terminal's width: a line that wraps cannot be redrawn in place. */
static int usable_columns(void)
{
    struct winsize size = {0};
    const bool known = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
    return (known ? size.ws_col : USUAL_COLUMNS) - 1;
}

/* The time that this stage still needs at its pace so far; empty until there is a pace. */
static void format_time_left(const progress_bar *bar, double time, char *text, size_t size)
{
    const double done = bar->last_fraction - bar->first_fraction;
    const double left = done > 0 ? (time - bar->stage_start) * (1 - bar->last_fraction) / done : 0;
    text[0] = '\0';
    if (left > 0 && left < LONGEST_ESTIMATE_SECONDS) {
        const int seconds = (int)ceil(left);
        snprintf(text, size, "%d:%02d left", seconds / 60, seconds % 60);
    }
}

static void draw(const progress_bar *bar, double time)
{
    const int columns = usable_columns();
    const int cells = (int)fmax(FEWEST_CELLS, fmin(BAR_CELLS, columns - TEXT_COLUMNS));
    char filled[BAR_CELLS + 1] = {0};
    memset(filled, '#', (size_t)(bar->last_fraction * cells));
    char left[32];
    format_time_left(bar, time, left, sizeof left);
    char line[128];
    snprintf(line, sizeof line, "%-10s [%-*s] %3d%%  %s", bar->stage, cells, filled,
             (int)(100 * bar->last_fraction), left);
    show_status(line, columns);
}

void progress_show(progress_bar *bar, const char *stage, double fraction)
{
    const double time = clock_seconds();
    fraction = fmin(1, fmax(0, fraction));
    if (strncmp(stage, bar->stage, sizeof bar->stage - 1) != 0 || fraction < bar->last_fraction) {
        snprintf(bar->stage, sizeof bar->stage, "%s", stage);
        bar->stage_start = time;
        bar->first_fraction = fraction;
    }
    bar->last_fraction = fraction;
    if (time >= bar->next_draw) {
        draw(bar, time);
        bar->next_draw = time + REDRAW_SECONDS;
    }
}

static bool update(const char *stage, double fraction, void *bar)
{
    progress_show(bar, stage, fraction);
    return true;
}

bool progress_start(progress_bar *bar)
{
    *bar = (progress_bar){.next_draw = clock_seconds() + QUIET_SECONDS};
    return isatty(STDERR_FILENO);
}

void progress_attach(progress_bar *bar, hr_options *options)
{
    if (progress_start(bar)) {
        hr_options_set_progress(options, update, bar);
    }
}

void progress_clear(progress_bar *bar)
{
    bar->next_draw = clock_seconds() + REDRAW_SECONDS;
    clear_status();
}
