/* The library's numbers as the host's arrays, in doubles or as text.
   SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef HROOTS_MEX_OUTPUT_H
#define HROOTS_MEX_OUTPUT_H

#include "numbers.h"

/* A matrix that is being filled. A cell array of text has no `re`, and a real matrix no `im`. */
typedef struct {
    mxArray *array;
    double *re, *im;
} matrix;

typedef enum { OF_REALS, OF_COMPLEX, OF_TEXT } matrix_kind;

/* OF_TEXT if the user asked for text, and otherwise `kind`. */
matrix_kind kind_asked(const mex_call *call, matrix_kind kind);

matrix matrix_new(size_t rows, size_t columns, matrix_kind kind);

/* Marks an entry as empty, with NaN or an empty text. */
void matrix_blank(matrix *to, size_t at);

/* Sets an entry to a field of a disc. It returns false, and leaves the entry empty, if doubles
   cannot hold the disc's centre. */
bool matrix_put_disc(matrix *to, size_t at, const hr_result *result, size_t disc, hr_field field);

/* The finished array, which is real if no entry has an imaginary part. */
mxArray *matrix_finish(matrix *from);

/* A matrix of the list's numbers in the format that was asked for. Entry (i, j) is item
   first + i down + j across, where a step may be negative. */
typedef struct {
    size_t rows, columns, first;
    ptrdiff_t down, across;
} layout;

mxArray *array_of_list(mex_call *call, const hr_list *list, layout shape);

/* The layout of a whole list as a row or a column, perhaps from its end. */
layout vector_layout(const hr_list *list, bool is_column, bool is_reversed);

/* One number in the format that was asked for, or as text if doubles cannot hold it. */
mxArray *array_of_number(const mex_call *call, const hr_list *list, size_t index);

/* Fails because doubles cannot hold `what`, and says how to get it. */
_Noreturn void refuse_range(mex_call *call, const char *what);

/* Warns if more digits were asked for than doubles hold, unless the user chose a format. */
void warn_of_rounding(mex_call *call);

/* ---- Structures. A field is made when it is first set, with _ for each - of its name. ---- */

mxArray *struct_new(size_t count);
void struct_set(mxArray *structure, size_t index, const char *name, mxArray *value);
void struct_set_number(mxArray *structure, size_t index, const char *name, double value);

/* Sets `verified` and `reason`, from a reason that is NULL if the answer is verified. */
void struct_set_verdict(mxArray *structure, size_t index, const char *reason);

#endif
