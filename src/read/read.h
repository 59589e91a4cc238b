/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Reading a polynomial. The content decides the format; what could mean two things is refused. */
#ifndef HROOTS_READ_READ_H
#define HROOTS_READ_READ_H

#include "system/source.h"

#include <hroots.h>

/* All zero means that nothing was chosen. */
typedef struct {
    const char *variable;
    const char *column; /* a name, or a number from 1 */
    size_t channel;     /* from 1 */
    size_t trace;       /* from 1 */
    size_t start, length;
    size_t header_lines;
    size_t *leading_zeros; /* unless NULL, it receives their number in place of a note */
    double time_limit;     /* the seconds for an expression, or for a silent pipe; 0 for no limit */
    bool has_start, has_header_lines;
    bool complex_pairs;
    bool flatten;
    bool by_rows;
    bool decimal_comma;
    bool ascending; /* the order of a list; a format that names its powers has its own */
    bool is_fixed;  /* no option can choose a part of this input, so a message names none */
    bool are_roots;
    bool is_one_polynomial; /* so a reader may refuse too many numbers before it has read them */
    bool has_basis;         /* that was asked for, and which a format may contradict */
    hr_basis basis;
} read_options;

/* It may put decoded bytes in place of the source's. */
bool read_polynomial(source *input, const read_options *options, hr_poly **poly);

#endif
