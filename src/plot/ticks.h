/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Round numbers along an axis, and the text of numbers. */
#ifndef HROOTS_PLOT_TICKS_H
#define HROOTS_PLOT_TICKS_H

#include <stdbool.h>
#include <stddef.h>

/* low < high. On a log scale they, and the ticks' coordinates, are the log10 of the values. */
typedef struct {
    double low, high;
    bool log;
} scale;

typedef struct {
    double coordinate;
    char label[56]; /* empty for a minor tick */
} tick;

enum { MOST_TICKS = 96 };

typedef struct {
    tick items[MOST_TICKS];
    size_t count;
} tick_list;

/* The least of 1, 2 and 5 times a power of ten that is at least `least`. */
double round_step(double least);

/* Labelled ticks about `least` apart, or more. On a linear scale they are exactly so far apart. */
void ticks_choose(tick_list *ticks, scale range, double least);

typedef struct {
    char text[28];
} numeral;

/* 1,000,000 */
numeral with_commas(size_t count);

#endif
