/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a disc by itself says of where its roots lie. */
#ifndef HR_SIDE_H
#define HR_SIDE_H

#include "roots/select/selection.h"
#include "roots/set.h"

/* Sets sides[i], for each disc of a finished set, to HR_LESS or HR_MORE if the disc clears the
   curve, to HR_ON if it is a point of it, and otherwise to HR_ANY_SIDE. A disc that clears the real
   axis is given either side of an interval's end. */
hr_status hr_place_discs(const hr_root_set *set, const hr_curve *curve, uint8_t *sides,
                         hr_run *run);

/* If a disc may meet a standard curve, the mirror image of any point in it lies within this many
   times its cover, or its radius if it is stored. */
#define HR_MIRROR_REACH 32

#endif
