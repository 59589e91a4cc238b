/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The polynomials of all the inputs, one after another. */
#ifndef HROOTS_MANY_FEED_H
#define HROOTS_MANY_FEED_H

#include "many/plan.h"

/* Whatever is bad has been reported. Each input closes with one of the last three. */
typedef enum {
    PIECE_POLYNOMIAL,
    PIECE_BAD_ROW,
    PIECE_END,
    PIECE_BAD_END,
    PIECE_SKIPPED
} piece_kind;

typedef struct {
    piece_kind kind;
    size_t input;
    size_t index;          /* within the input */
    size_t length;         /* of the coefficients, with any leading zeros */
    double fraction;       /* of all the inputs, up to here */
    hr_list *numbers;      /* as they were read; or */
    hr_poly *poly;         /* a whole input. The caller owns both. */
    const double *weights; /* of the window, or NULL */
} piece;

/* Set the first two members, and leave the rest zero. */
typedef struct {
    const many_plan *plan;
    char *const *outputs; /* NULL unless there is one an input */
    size_t input, index;
    number_stream *stream;
    frame_cutter cutter;
    double *weights;
} feed;

/* False after the last input. */
bool feed_next(feed *from, piece *next);
void feed_close(feed *from);

/* Turns the numbers into the polynomial. Any thread may do this, until feed_close. */
hr_status piece_prepare(piece *item, hr_order order, const basis_choice *basis);

#endif
