/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Starting points for a polynomial whose roots lie round a point far from 0, as those of a cash
   flow in powers of the rate lie round -1. In powers of the distance from there, doubles may serve.
 */
#ifndef HR_SHIFT_H
#define HR_SHIFT_H

#include "poly/precise.h"
#include "roots/set.h"

/* Gives the empty set a guess for every root, or leaves it empty if doubles do not solve the
   polynomial about the mean of its roots either. It proves nothing. */
hr_status hr_guess_by_shift(const hr_precise *p, hr_root_set *set, hr_run *run);

#endif
