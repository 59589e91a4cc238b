/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Proofs that the roots of a disc lie on a curve, which no radius can show. */
#ifndef HR_BOUNDARY_H
#define HR_BOUNDARY_H

#include "roots/select/locate.h"

/* Whether the centre of a disc is on an axis. */
bool hr_is_centred_on(const hr_root_set *set, size_t index, const hr_curve *curve);

/* For real coefficients, uncertain ones too, a simple root in a disc about a real point is real. */
void hr_settle_real_roots(const hr_locator *l, hr_placing *p);

/* Turns HR_ANY_SIDE into HR_ON where it can, in a verified result. Without `dear` it keeps to the
   tests that the coefficients allow as they are. It sets finer[i] for discs that stand in the way
   of the proof, though they do not touch the curve themselves. */
hr_status hr_settle_boundary(hr_locator *l, hr_placing *p, bool dear, bool *finer);

#endif
