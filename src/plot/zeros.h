/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The zeros to plot, one for each marker. */
#ifndef HROOTS_PLOT_ZEROS_H
#define HROOTS_PLOT_ZEROS_H

#include "read/roots/roots.h"

typedef enum { ZERO_SIMPLE, ZERO_MULTIPLE, ZERO_UNVERIFIED, ZERO_KINDS } zero_kind;

typedef struct {
    double re, im;      /* infinite or 0 beyond the range of double */
    double log_modulus; /* ln|z|, over any range */
    double angle;
    double log_radius; /* minus infinity if it has no disc, or one of radius 0 */
    size_t multiplicity;
    zero_kind kind;
} zero;

typedef struct {
    zero *at; /* by modulus, so that a picture does not depend on the order of a file */
    size_t count;
    size_t degree;  /* the sum of the multiplicities */
    bool has_discs; /* if not, a multiple zero is only a number that is repeated */
} zero_set;

/* These fail only when memory runs out, and print nothing. Free the set either way. */
bool zeros_from_file(zero_set *set, const root_file *file);
bool zeros_from_result(zero_set *set, const hr_result *result);
void zeros_free(zero_set *set);

#endif
