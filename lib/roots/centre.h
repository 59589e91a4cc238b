/* SPDX-License-Identifier: GPL-3.0-or-later */
/* From a centre of any length to a disc as a set keeps it. The caller has called hr_mp_enter. */
#ifndef HR_CENTRE_H
#define HR_CENTRE_H

#include "roots/set.h"

/* Doubles serve for moduli within 2 to this power either way. */
#define HR_DOUBLE_RANGE 960

/* A part that cannot be told from zero becomes zero. Returns what that adds to the radius. */
hr_bound hr_clear_doubtful_parts(mpc_ptr centre, hr_bound doubt);

/* The nearest doubles, and the radius about them. The centre is within HR_DOUBLE_RANGE. */
hr_disc hr_disc_in_doubles(mpc_srcptr centre, hr_bound radius, size_t multiplicity);

/* Adds the disc about the nearest multiples of 10^place, and with `pair` its mirror image. */
hr_status hr_set_add_decimal(hr_root_set *set, mpc_srcptr centre, hr_bound radius, int64_t place,
                             size_t multiplicity, bool pair);

#endif
