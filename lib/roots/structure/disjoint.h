/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Whether discs that were proven apart from each other are disjoint. */
#ifndef HR_DISJOINT_H
#define HR_DISJOINT_H

#include "roots/set.h"

/* Sets met[i], which is false at first, for each disc that may meet another, as they are printed or
   within their covers, once all radii are multiplied by a power of two. A disc that is not far
   smaller than its centre counts as met, but the exact one at 0 is left out. The set is not
   mirrored. */
hr_status hr_find_neighbours(const hr_root_set *set, double widening, bool *met, hr_run *run);

static inline hr_status hr_find_meetings(const hr_root_set *set, bool *met, hr_run *run)
{
    return hr_find_neighbours(set, 1, met, run);
}

#endif
