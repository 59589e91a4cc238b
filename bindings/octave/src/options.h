/* Name-value options, which bear the names of the options of the program.
   SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef HROOTS_MEX_OPTIONS_H
#define HROOTS_MEX_OPTIONS_H

#include "call.h"

/* One bit a command, so that an option can name all the commands that take it. */
enum {
    FOR_FACTOR = 1 << 0,
    FOR_COUNT = 1 << 1,
    FOR_VERIFY = 1 << 2,
    FOR_UNFACTOR = 1 << 3,
    FOR_MINPHASE = 1 << 4,
    FOR_SPECTRAL_FACTOR = 1 << 5,
    FOR_PHASE = 1 << 6,
    FOR_SECTIONS = 1 << 7
};

/* Fills call->asked, call->options and call->selection from the arguments after the operands. */
void read_options(mex_call *call, unsigned command, size_t count, const mxArray *const *arguments);

#endif
