/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Supplies the roots that a finder missed. */
#ifndef HR_REPAIR_H
#define HR_REPAIR_H

#include "prepare/rounded.h"
#include "roots/set.h"

/* Takes separated discs, and any guesses at the other roots. Adds the discs that it can prove. If p
   fits and the run does not stop, it leaves one guess for each root that has none. */
hr_status hr_repair(const hr_rounded *p, hr_root_set *set, hr_run *run);

#endif
