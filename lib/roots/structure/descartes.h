/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The real roots in an interval, without the others, by Descartes's rule of signs. */
#ifndef HR_DESCARTES_H
#define HR_DESCARTES_H

#include "prepare/rounded.h"
#include "roots/select/selection.h"
#include "roots/set.h"

/* For real coefficients. If its shifts take less than about these seconds, fills an empty set,
   which is not mirrored, with a disc of these digits for each distinct real root in the interval
   other than 0, and maybe for a few beyond it. Otherwise HR_EMETHOD, as also where those roots are
   multiple, or too close to each other for the digits. */
hr_status hr_find_real_roots(const hr_rounded *p, hr_interval within, size_t digits, double seconds,
                             hr_root_set *set, hr_run *run);

#endif
