/* The commands. Each takes a call whose options are read, and fills its outputs.
   SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef HROOTS_MEX_COMMANDS_H
#define HROOTS_MEX_COMMANDS_H

#include "call.h"

void run_factor(mex_call *call);
void run_count(mex_call *call);
void run_verify(mex_call *call);
void run_unfactor(mex_call *call);
void run_minphase(mex_call *call);
void run_spectral_factor(mex_call *call);
void run_phase(mex_call *call);
void run_sections(mex_call *call);

#endif
