/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plot/ticks.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Far above the rounding of a logarithm or a quotient, and far below what the eye can see. */
static const double slack = 1e-9;

/* Numbers from 10^-4 to below 10^6 are no longer in full than with an exponent. */
enum { LEAST_PLAIN_POWER = -4, MOST_PLAIN_POWER = 5 };

static const char minus[] = "−";

static int power_of(double value)
{
    return (int)floor(log10(fabs(value)) + slack);
}

double round_step(double least)
{
    const double unit = pow(10, power_of(least));
    const double ratio = least / unit - slack;
    return unit * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
}

/* Returns the new tick, or NULL if it is off the scale. */
static tick *add(tick_list *ticks, scale range, double coordinate)
{
    const double margin = slack * (range.high - range.low);
    if (ticks->count == MOST_TICKS || coordinate < range.low - margin ||
        coordinate > range.high + margin) {
        return NULL;
    }
    ticks->items[ticks->count] = (tick){.coordinate = coordinate};
    return &ticks->items[ticks->count++];
}

/* The value, down to the digit that counts 10^last. */
static void label(tick *mark, double value, int last, bool plain)
{
    const char *sign = value < 0 ? minus : "";
    if (value == 0) {
        strcpy(mark->label, "0");
    } else if (plain) {
        snprintf(mark->label, sizeof mark->label, "%s%.*f", sign, last < 0 ? -last : 0,
                 fabs(value));
    } else {
        const int power = power_of(value);
        char digits[24];
        snprintf(digits, sizeof digits, "%.15g",
                 round(fabs(value) / pow(10, last)) / pow(10, power - last));
        const bool bare = strcmp(digits, "1") == 0;
        snprintf(mark->label, sizeof mark->label, "%s%s%s10^{%s%d}", sign, bare ? "" : digits,
                 bare ? "" : "×", power < 0 ? minus : "", abs(power));
    }
}

static bool is_plain(double low, double high)
{
    const int power = power_of(fmax(fabs(low), fabs(high)));
    return power >= LEAST_PLAIN_POWER && power <= MOST_PLAIN_POWER;
}

static void add_multiples(tick_list *ticks, scale range, double low, double high, double step)
{
    const double first = ceil(low / step - slack);
    for (int i = 0; i < MOST_TICKS; i++) {
        const double value = (first + i) * step;
        tick *mark = add(ticks, range, range.log ? log10(value) : value);
        if (mark != NULL) {
            label(mark, value, power_of(step), is_plain(low, high));
        }
    }
}

/* Every `stride`th power of ten has a label, and with `between` so have 2 and 5 times each. */
static void add_decades(tick_list *ticks, scale range, int stride, bool between)
{
    const bool plain = between && is_plain(pow(10, range.low), pow(10, range.high));
    const int last_digit = stride == 1 && range.high - range.low <= 8 ? 9 : 1;
    for (int power = (int)floor(range.low); power <= range.high + slack; power++) {
        const bool major = power % stride == 0;
        for (int digit = 1; digit <= last_digit && (major || stride <= 5); digit++) {
            tick *mark = add(ticks, range, power + log10(digit));
            if (mark != NULL && major && (digit == 1 || (between && (digit == 2 || digit == 5)))) {
                label(mark, digit * pow(10, power), power, plain);
            }
        }
    }
}

void ticks_choose(tick_list *ticks, scale range, double least)
{
    const double span = range.high - range.low;
    ticks->count = 0;
    if (!range.log) {
        add_multiples(ticks, range, range.low, range.high, least);
    } else if (span < 1) {
        /* Evenly spaced values crowd at the top, where d(value) = value ln(10) d(coordinate). */
        const double high = pow(10, range.high);
        add_multiples(ticks, range, pow(10, range.low), high, round_step(high * M_LN10 * least));
    } else {
        add_decades(ticks, range, (int)fmax(1, round_step(least)), span < 2);
    }
}

numeral with_commas(size_t count)
{
    char digits[24];
    const int length = snprintf(digits, sizeof digits, "%zu", count);
    numeral result = {{0}};
    for (int i = 0, used = 0; i < length; i++) {
        if (i > 0 && (length - i) % 3 == 0) {
            result.text[used++] = ',';
        }
        result.text[used++] = digits[i];
    }
    return result;
}
