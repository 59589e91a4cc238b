/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Doubles as decimal text. */
#ifndef HR_DECIMAL_H
#define HR_DECIMAL_H

#include <stddef.h>

#define HR_DOUBLE_TEXT_SIZE 32

/* The fewest digits that read back to x, laid out as %.17g would; both zeros give "0".
   Returns the length. */
size_t hr_decimal_shortest(char text[HR_DOUBLE_TEXT_SIZE], double x);

/* An upper bound on the distance from x to that text: 0 when the text is exact, and
   never above half the gap between the doubles at x (or the least subnormal). */
double hr_decimal_error(double x);

/* Both at once. */
size_t hr_decimal_with_error(char text[HR_DOUBLE_TEXT_SIZE], double x, double *error);

/* x >= 0 rounded up to two digits, as "1.2e-16"; also "0" and "inf". The text is at
   most HR_DECIMAL_BOUND_GROWTH times x. Returns the length. */
size_t hr_decimal_bound(char text[HR_DOUBLE_TEXT_SIZE], double x);

#define HR_DECIMAL_BOUND_GROWTH 1.101

#endif
