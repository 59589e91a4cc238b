/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Reading roots, or points, as hroots and other programs write them. */
#ifndef HROOTS_READ_ROOTS_ROOTS_H
#define HROOTS_READ_ROOTS_ROOTS_H

#include "system/source.h"

#include <hroots.h>

/* One entry a row, in the file's order, so a multiple root is repeated. */
typedef struct {
    hr_list *roots;       /* empty only if the file says that it has no roots */
    size_t *line;         /* or, in an array, the index from 1 */
    size_t *multiplicity; /* NULL if the file gives no discs */
    bool *unverified;     /* likewise: there is no radius, or it missed the goal */
    double *log_radius;   /* likewise: its natural logarithm, which may be infinite either way */
    hr_list *lead;        /* NULL, or the one leading coefficient that the file gives */
    bool are_many;        /* they are the roots of several polynomials */
    size_t second_start;  /* the line where the second starts, or 0 */
} root_file;

/* The content decides the format. Whatever could mean two things is refused. A failure leaves
   the file all zero, and freeing that is harmless. */
bool read_roots(source *input, bool decimal_comma, root_file *file);
void root_file_free(root_file *file);

/* The natural logarithm of a radius as factor writes it, over any range. */
double radius_logarithm(const char *text);

#endif
