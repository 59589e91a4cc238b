/* SPDX-License-Identifier: GPL-3.0-or-later */
/* From a change of sign to a disc. The caller has called hr_mp_enter. */
#ifndef HR_BRACKET_H
#define HR_BRACKET_H

#include "poly/precise.h"
#include "roots/set.h"

/* The search runs along one half of the real line, in x = |z|. */
typedef struct {
    hr_precise p;
    int direction;    /* the sign of z */
    double least;     /* no root in that direction is as small as 2 to this power */
    double precision; /* that the last value needed */
    size_t digits;
    hr_root_set *set;
    hr_run *run;
} hr_half_line;

/* Adds the disc of a root that is a binary fraction. */
hr_status hr_add_real_root(hr_half_line *line, mpq_srcptr x, size_t multiplicity);

/* Adds the disc of the root between two binary fractions, in either order, for which Descartes's
   rule has counted 1. `sign` is the polynomial's just inside the first. HR_EMETHOD if the root is
   too near an end for its disc to be proven. */
hr_status hr_add_bracketed_root(hr_half_line *line, mpq_srcptr from, mpq_srcptr to, int sign);

#endif
