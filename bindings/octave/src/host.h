/* What is needed from Octave or MATLAB besides arrays.
   SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef HROOTS_MEX_HOST_H
#define HROOTS_MEX_HOST_H

#include <mex.h>
#include <stdbool.h>

/* Finds the host's flag for Ctrl-C. */
void host_attach(void);

/* Whether Ctrl-C was pressed. The host acts on it when it next has control. */
bool host_is_interrupted(void);

_Noreturn void host_error(const char *identifier, const char *text);
void host_warning(const char *identifier, const char *text);

/* The value of one of the host's functions at one argument. */
mxArray *host_apply(const char *function, const mxArray *argument);

/* MATLAB's strings as characters, or as a cell array of them. Anything else stays as it is. */
const mxArray *host_without_strings(const mxArray *array);

#endif
