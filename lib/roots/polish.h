/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Newton's iteration on the original polynomial, until each root has its disc. */
#ifndef HR_POLISH_H
#define HR_POLISH_H

#include "prepare/rounded.h"
#include "roots/set.h"

/* Turns each guess that it can into a proven disc, at the least precision that gives the digits
   asked, and separates the discs. The other guesses stay as they were. All that holds also when
   the run stops. */
hr_status hr_polish(const hr_rounded *p, hr_root_set *set, hr_run *run);

#endif
