/* Exact numbers and expressions that are given as text.
   SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef HROOTS_MEX_TEXT_H
#define HROOTS_MEX_TEXT_H

#include "call.h"

/* Whether the array is one row of characters, or none. */
bool is_text(const mxArray *array);

/* Its characters. The host frees them at the end of the call, unless mxFree does so sooner. */
char *text_of(mex_call *call, const mxArray *array);

/* Appends one number, which may be a sum or a product such as 2^100 + 1. */
hr_status append_text(mex_call *call, const char *text, hr_list *list);

/* Appends the numbers of a list such as "1 -2.5 1/3" or "[1, 2i]". Messages call it `name`. */
void append_text_list(mex_call *call, const char *text, const char *name, hr_list *list);

/* Whether the text has a variable, and so is an expression rather than a list. */
bool has_variable(const char *text);

/* Expands an expression into call->poly. */
void read_expression(mex_call *call, const char *text, const char *name);

/* Fails because the number at `place`, such as "P(3)", could not be read. Its text may be NULL. */
_Noreturn void refuse_number(mex_call *call, hr_status status, const char *place, const char *text,
                             size_t length);

#endif
