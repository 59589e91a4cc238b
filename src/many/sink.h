/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where the results of many polynomials go: to their files, in order, and into the counts. */
#ifndef HROOTS_MANY_SINK_H
#define HROOTS_MANY_SINK_H

#include "many/feed.h"
#include "many/operation.h"

/* A piece, and what became of it. */
typedef struct {
    piece piece;
    reply reply;
    char *bytes;
    size_t size;
} task;

typedef struct {
    size_t polynomials, zero, unverified, failed;
    size_t digits; /* 0 until there is a result */
} tally;

/* Set the first five members, and leave the rest zero. */
typedef struct {
    const many_plan *plan;
    const solver *solver;
    const operation *work;
    const destination *target; /* unless there are */
    char *const *outputs;      /* one an input */

    enum { SINK_CLOSED, SINK_OPEN, SINK_SPOILT } state; /* for this input */
    destination file;
    collection all;
    tally input, total;
    size_t lowered; /* the polynomials of this input with leading zeros beyond the window's own */
    size_t written, skipped, answers;
    double worst_error;
} sink;

/* What messages call a piece. */
typedef struct {
    char text[1024];
} place;

place place_of(const many_plan *plan, const piece *item);

/* False once there is no use in going on. */
bool sink_put(sink *to, const task *done);

/* Prints the summary, if the roots went elsewhere. */
outcome sink_finish(sink *to);

#endif
