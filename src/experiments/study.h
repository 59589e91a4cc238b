/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One run of an experiment, and the record that it keeps: data, claims and a figure. */
#ifndef HROOTS_EXPERIMENTS_STUDY_H
#define HROOTS_EXPERIMENTS_STUDY_H

#include "cli/message.h"
#include "plot/chart.h"
#include "plot/ticks.h"

#include <hroots.h>
#include <stdio.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* Every experiment has a degree this low. */
enum { LEAST_MOST_DEGREE = 100 };

typedef struct study study;

typedef struct {
    const char *name;
    const char *purpose; /* one line */
    const char *method;  /* a paragraph */
    const char *columns; /* the header of the CSV */
    bool (*run)(study *s);
} experiment;

struct study {
    const experiment *subject;
    bool full;           /* at the published sizes */
    size_t most_degree;  /* at least LEAST_MOST_DEGREE */
    unsigned long seed;  /* of the first trial; the others count up from it */
    hr_options *options; /* an experiment puts back what it changes */
    const picture *plot; /* NULL if none is wanted */
    FILE *data, *claims;
    bool unverified; /* roots that were needed as a reference could not be proven */
};

/* Whether the status is HR_OK. Any other is reported. */
bool study_ok(study *s, hr_status status);

/* How many of some rising degrees this run takes in: at least one. One that is not full stops at
 * `usual`. */
size_t study_sizes(const study *s, const size_t *degrees, size_t count, size_t usual);

/* A row of the CSV, without its line end. */
void study_row(study *s, const char *format, ...) PRINTF_LIKE(2);

bool study_plot(const study *s, const chart *figure);

typedef enum {
    VERDICT_NONE,
    VERDICT_HOLDS,
    VERDICT_IN_PART,
    VERDICT_FAILS,
    VERDICT_UNTESTED
} verdict;

verdict holds_if(bool condition);

/* The method and the heads of the table, and then its rows: a claim, and what was measured. */
void study_heading(study *s);
void study_claim(study *s, const char *claim, verdict judged, const char *format, ...)
    PRINTF_LIKE(4);

#endif
