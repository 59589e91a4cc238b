/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A timer ends the program, since nothing could look at the clock during a read from a silent pipe,
   one of GMP's long multiplications, one long FFT or GSL's QR. */
#include "config.h"

#include "options/deadline.h"

#include "options/solver.h"
#include "system/clock.h"

#include <float.h>
#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

/* An input that is read a little late still gets an answer, though an unverified one. */
static const double GRACE_SECONDS = 1;

/* A timer of 0 would never ring, and some systems refuse one of more than 10^8 seconds. */
static const double SHORTEST_TIMER = 1e-3, LONGEST_TIMER = 1e8;

static double started; /* 0 before the first reading */
static bool is_armed;
static char message[1024];

/* The commands have different help for this option, so it is found by its name. They have checked
   its value. */
static double time_limit(const arguments *args)
{
    double seconds = 0;
    for (size_t i = 0; i < args->count; i++) {
        const argument item = args->items[i];
        if (item.option != NULL && strcmp(item.option->name, option_time_limit.name) == 0) {
            seconds = strtod(item.text, NULL);
        }
    }
    return seconds;
}

static double time_used(void)
{
    const double now = clock_seconds();
    started = started > 0 ? started : now;
    return now - started;
}

double reading_limit(const arguments *args)
{
    const double seconds = time_limit(args);
    return seconds > 0 ? seconds + GRACE_SECONDS : 0;
}

static void give_up(int number)
{
    (void)number;
    (void)!write(STDERR_FILENO, message, strlen(message));
    _exit(OUTCOME_UNVERIFIED);
}

void deadline_arm(const arguments *args, const char *name, const char *when)
{
    const double limit = reading_limit(args);
    is_armed = limit > 0 && limit < LONGEST_TIMER;
    if (!is_armed) {
        return;
    }
    char shown[900];
    escape_text(shown, sizeof shown, name);
    snprintf(message, sizeof message, "hroots: %s: the time limit passed %s\n", shown, when);
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = give_up}, NULL);
    const double left = fmax(limit - time_used(), SHORTEST_TIMER);
    const struct timeval wait = {(time_t)left, (suseconds_t)(1e6 * fmod(left, 1))};
    setitimer(ITIMER_REAL, &(struct itimerval){.it_value = wait}, NULL);
}

void deadline_disarm(void)
{
    if (is_armed) {
        setitimer(ITIMER_REAL, &(struct itimerval){0}, NULL);
        is_armed = false;
    }
}

void deadline_pass_on(const arguments *args, hr_options *options)
{
    const double seconds = time_limit(args);
    if (seconds > 0) { /* 0 would mean no limit */
        hr_options_set_time_limit(options, fmax(seconds - time_used(), DBL_MIN));
    }
}
