/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Gives the simple roots more digits than doubles hold, by Newton's iteration on the grid. */
#ifndef HR_SHARPEN_H
#define HR_SHARPEN_H

#include "prepare/rounded.h"
#include "roots/set.h"

/* Whether the grid is quicker than the secular stage for the digits that are asked. */
bool hr_sharpening_pays(const hr_rounded *p, const hr_run *run);

/* Takes separated simple discs of doubles, in the plane of z, and any guesses. Each disc that it
   replaces has all its digits, and lies within the cover of the old one. */
hr_status hr_sharpen(const hr_rounded *p, hr_root_set *set, hr_run *run);

#endif
