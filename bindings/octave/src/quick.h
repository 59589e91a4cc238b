/* The quick way to the roots alone, for polynomials in doubles.
   SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef HROOTS_MEX_QUICK_H
#define HROOTS_MEX_QUICK_H

#include "output.h"
#include "polynomials.h"

/* Whether the call wants nothing that hr_roots cannot give. */
bool quick_suits(const mex_call *call, const polynomials *all);

/* Puts root k of polynomial i in entry i + k count of z, for each polynomial that hr_roots
   verifies. It returns their statuses. The others, such as those with a leading zero, are left to
   the full solver, which can also say what is wrong with them. */
const hr_status *quick_solve(mex_call *call, const polynomials *all, matrix *z);

#endif
