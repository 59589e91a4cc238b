/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finders. They may be fast and fallible, because nothing that they say is trusted. */
#ifndef HR_FIND_H
#define HR_FIND_H

#include "prepare/rounded.h"
#include "roots/set.h"

/* Adds usable guesses, for a polynomial within the range of doubles. For real coefficients it gives
   one root of each conjugate pair. There may be too few, as when the run stops; that is no failure.
 */
typedef hr_status hr_finder(const hr_rounded *p, hr_root_set *found, hr_run *run);

hr_finder hr_find_deflate, hr_find_grid, hr_find_qr;

/* hr_find_grid does not raise the precision for roots that look multiple. This raises
   the precision for them too. */
hr_finder hr_find_closely;

/* hr_find_deflate, in an order of the caller's choice in place of Leja's. */
hr_status hr_find_deflate_in(const hr_rounded *p, hr_sequence sequence, unsigned long seed,
                             hr_root_set *found, hr_run *run);

/* The finder that auto stands for. */
hr_method hr_usual_method(const hr_rounded *p);

/* Runs the finder that the options ask for, and replaces auto there by the one chosen. It finds
   nothing for a polynomial beyond the range of doubles. */
hr_finder hr_find;

/* Adds roots from elsewhere, as a finder would. */
void hr_take_hints(const hr_rounded *p, const hr_list *hints, hr_root_set *found);

#endif
