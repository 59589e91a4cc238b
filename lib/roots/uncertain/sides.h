/* SPDX-License-Identifier: GPL-3.0-or-later */
/* On which side of the unit circle and of the imaginary axis the roots lie, where a wide disc
   crosses one although no root can. */
#ifndef HR_SIDES_H
#define HR_SIDES_H

#include "roots/uncertain/contour.h"

/* Sets the counts that it can prove, and leaves the others as they are. */
void hr_count_sides(const hr_ensemble *ensemble, const hr_root_set *exact, const hr_root_set *wide,
                    hr_sides *sides);

#endif
