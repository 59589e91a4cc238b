/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Starting points for the roots that have no disc. */
#ifndef HR_SEED_H
#define HR_SEED_H

#include "prepare/rounded.h"
#include "roots/set.h"

/* Cuts or fills the guesses to one for each root that the discs do not account for. */
hr_status hr_seed(const hr_rounded *p, hr_root_set *set, const hr_run *run);

/* Where a few roots of a long polynomial have neither a disc nor a guess, replaces the guesses by
   the quotient's roots, conjugates included. Otherwise it leaves them. */
hr_status hr_seed_from_quotient(const hr_rounded *p, hr_root_set *set, hr_run *run);

#endif
