/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Errors split a k-fold root into a ring of k simple ones. If they are a little larger than the
   uncertainty says, each of those has a disc of its own, but tells of nothing but the errors. */
#ifndef HR_RING_H
#define HR_RING_H

#include "roots/uncertain/contour.h"

#define HR_LARGEST_RING 24

/* A root of such a ring has a radius of at least this share of the distance to the next. */
#define HR_RING_SHARE 0.04

/* Seeks three or more sites that include this one and stand in a ring, well apart from the others,
   with a mean that is a root within three times the uncertainty. Returns their count, or 0. The
   nearest site is about `spacing` away. */
size_t hr_find_ring(const hr_ensemble *ensemble, size_t site, hr_bound spacing,
                    size_t ring[HR_LARGEST_RING]);

#endif
