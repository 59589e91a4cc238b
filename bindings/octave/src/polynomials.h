/* The polynomials or the samples that an argument stands for.
   SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef HROOTS_MEX_POLYNOMIALS_H
#define HROOTS_MEX_POLYNOMIALS_H

#include "numbers.h"

/* One polynomial, the rows of a matrix, or the frames of a signal. Unless the array is text,
   polynomial i is `length` of its elements, `stride` apart, from element i step. */
typedef struct {
    const mxArray *array;
    const char *kind; /* "row" or "frame", and NULL for one polynomial */
    size_t count, length, step, stride;
    const double *weights; /* of the window, or NULL */
} polynomials;

/* Cuts the first operand as the options say. The advice is for a user who gives a matrix. */
polynomials polynomials_of(mex_call *call, const char *advice);

/* Makes polynomial `index` the call's polynomial, in the basis that was asked for. */
void read_polynomial(mex_call *call, const polynomials *all, size_t index);

/* Puts the samples of a signal, in time order, in one of the call's lists. */
void read_samples(mex_call *call, const mxArray *array, const char *name, hr_list **place);

#endif
