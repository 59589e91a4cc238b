/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An order of factors in which a cascade is well scaled. */
#ifndef HR_ORDER_H
#define HR_ORDER_H

#include "base/run.h"
#include "kernel/kernel.h"

/* Factor i has the roots roots[2i] and roots[2i + 1], where 0 stands for none. Fills `order` with
   the numbers of the factors. It takes quadratic time. */
hr_status hr_order_factors(const double complex *roots, size_t count, size_t *order, hr_run *run);

#endif
