/* The options whose value is a pair of exact numbers: [A B], {A, B} or the text A:B.
   SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef HROOTS_MEX_SETS_H
#define HROOTS_MEX_SETS_H

#include "call.h"

/* The call's selection, which starts as the whole plane. */
hr_selection *selection_of(mex_call *call);

void take_interval(mex_call *call, const mxArray *value);
void take_disc(mex_call *call, const mxArray *value);
void take_domain(mex_call *call, const mxArray *value);

#endif
