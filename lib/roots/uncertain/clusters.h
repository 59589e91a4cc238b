/* SPDX-License-Identifier: GPL-3.0-or-later */
/* From the discs of the exact polynomial to discs for all those within an uncertainty. */
#ifndef HR_CLUSTERS_H
#define HR_CLUSTERS_H

#include "roots/uncertain/contour.h"

typedef struct {
    const hr_ensemble *ensemble;
    const hr_root_set *exact; /* from which the ensemble's tree was made */
    bool real;
    size_t digits;        /* of a cluster's mean */
    hr_bound least_share; /* of its modulus, by which a root can move */
    hr_bound least_move;  /* of a root at 0 */
    hr_bound root_bound;  /* as hr_uncertain_root_bound gives it */
} hr_widening;

/* Makes `wide` a finished set; clear it even if this fails. *coarse tells whether more digits in
   the exact discs would make some of the wide ones much smaller. */
hr_status hr_widen(const hr_widening *how, hr_root_set *wide, bool *coarse);

#endif
