/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Starting points for a polynomial whose roots are all real. Its terms cancel by about as many bits
   as it has roots, and the secular iteration would need a round for every 50 of those. */
#ifndef HR_LINE_H
#define HR_LINE_H

#include "poly/precise.h"
#include "roots/set.h"

/* Gives the empty set a guess for every root, each within a few places of its rank, or leaves it
   empty unless the roots look real and crowded. It proves nothing. */
hr_status hr_guess_on_line(hr_precise *p, hr_root_set *set, const char *stage, hr_run *run);

#endif
