/* The host's arrays as lists of exact numbers. Messages call an array by its `name`.
   SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef HROOTS_MEX_NUMBERS_H
#define HROOTS_MEX_NUMBERS_H

#include "call.h"

/* The elements first + k stride of an array, for k < count. */
typedef struct {
    size_t first, stride, count;
} slice;

/* The array in a form that the functions below take: a full numeric or logical matrix, a cell
   matrix or one row of text. It fails for anything else. */
const mxArray *plain_array(mex_call *call, const mxArray *array, const char *name);

/* The same, for a row or a column that is not longer than the library's limit. A matrix fails with
   the advice added to the message. */
const mxArray *plain_vector(mex_call *call, const mxArray *array, const char *name,
                            const char *advice);

/* Appends elements of a numeric, logical or cell array. */
void append_slice(mex_call *call, const mxArray *array, slice part, const char *name,
                  hr_list *list);

/* Puts all the numbers of a vector, or of a list written as text, in one of the call's lists. */
void read_vector(mex_call *call, const mxArray *array, const char *name, hr_list **place);

#endif
