/* Building matrices, cell arrays and structures.
   SPDX-License-Identifier: GPL-3.0-or-later */
#include "output.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

/* Most numbers fit in this many bytes, and so are written only once. */
enum { USUAL_TEXT_SIZE = 256 };

matrix_kind kind_asked(const mex_call *call, matrix_kind kind)
{
    return call->asked.format == FORMAT_TEXT ? OF_TEXT : kind;
}

matrix matrix_new(size_t rows, size_t columns, matrix_kind kind)
{
    if (kind == OF_TEXT) {
        return (matrix){mxCreateCellMatrix((mwSize)rows, (mwSize)columns), NULL, NULL};
    }
    mxArray *array =
        mxCreateDoubleMatrix((mwSize)rows, (mwSize)columns, kind == OF_REALS ? mxREAL : mxCOMPLEX);
    return (matrix){array, mxGetPr(array), kind == OF_REALS ? NULL : mxGetPi(array)};
}

void matrix_blank(matrix *to, size_t at)
{
    if (to->re != NULL) {
        to->re[at] = NAN;
    } else {
        mxSetCell(to->array, (mwIndex)at, mxCreateString(""));
    }
}

/* An item of a list, or if there is no list a field of a disc. */
typedef struct {
    const hr_list *list;
    const hr_result *result;
    size_t index;
    hr_field field;
} number_source;

static size_t write_number(number_source from, char *text, size_t size)
{
    return from.list != NULL ? hr_list_format(from.list, from.index, from.field, text, size)
                             : hr_result_format(from.result, from.index, from.field, text, size);
}

static mxArray *text_array(number_source from)
{
    char usual[USUAL_TEXT_SIZE];
    const size_t length = write_number(from, usual, sizeof usual);
    if (length < sizeof usual) {
        return mxCreateString(usual);
    }
    char *text = mxMalloc(length + 1);
    write_number(from, text, length + 1);
    mxArray *array = mxCreateString(text);
    mxFree(text);
    return array;
}

bool matrix_put_disc(matrix *to, size_t at, const hr_result *result, size_t disc, hr_field field)
{
    double re = 0;
    double im = 0;
    if (to->re == NULL) {
        mxSetCell(to->array, (mwIndex)at, text_array((number_source){NULL, result, disc, field}));
    } else if (hr_result_root(result, disc, &re, &im) != HR_OK) {
        matrix_blank(to, at);
        return false;
    } else if (field == HR_FIELD_NUMBER) {
        to->re[at] = re;
        to->im[at] = im;
    } else {
        to->re[at] = field == HR_FIELD_RADIUS    ? hr_result_radius(result, disc)
                     : field == HR_FIELD_MODULUS ? hypot(re, im)
                                                 : atan2(im, re);
    }
    return true;
}

mxArray *matrix_finish(matrix *from)
{
    const size_t count = mxGetNumberOfElements(from->array);
    bool narrows = mxIsComplex(from->array);
    for (size_t k = 0; narrows && k < count; k++) {
        narrows = from->im[k] == 0;
    }
    if (!narrows) {
        return from->array;
    }
    const matrix real = matrix_new(mxGetM(from->array), mxGetN(from->array), OF_REALS);
    for (size_t k = 0; k < count; k++) {
        real.re[k] = from->re[k];
    }
    mxDestroyArray(from->array);
    return real.array;
}

static bool put_item(matrix *to, size_t at, const hr_list *list, size_t index)
{
    if (to->re != NULL) {
        return hr_list_get(list, index, &to->re[at], &to->im[at]) == HR_OK;
    }
    const number_source item = {list, NULL, index, HR_FIELD_NUMBER};
    mxSetCell(to->array, (mwIndex)at, text_array(item));
    return true;
}

mxArray *array_of_list(mex_call *call, const hr_list *list, layout shape)
{
    matrix made = matrix_new(shape.rows, shape.columns, kind_asked(call, OF_COMPLEX));
    for (size_t j = 0; j < shape.columns; j++) {
        for (size_t i = 0; i < shape.rows; i++) {
            const ptrdiff_t offset = (ptrdiff_t)i * shape.down + (ptrdiff_t)j * shape.across;
            if (!put_item(&made, i + j * shape.rows, list, shape.first + (size_t)offset)) {
                refuse_range(call, "a number of the result");
            }
        }
    }
    return matrix_finish(&made);
}

layout vector_layout(const hr_list *list, bool is_column, bool is_reversed)
{
    const size_t length = hr_list_length(list);
    const ptrdiff_t step = is_reversed ? -1 : 1;
    return (layout){is_column ? length : 1, is_column ? 1 : length, is_reversed ? length - 1 : 0,
                    step, step};
}

mxArray *array_of_number(const mex_call *call, const hr_list *list, size_t index)
{
    matrix made = matrix_new(1, 1, OF_COMPLEX);
    if (call->asked.format == FORMAT_DOUBLE && put_item(&made, 0, list, index)) {
        return matrix_finish(&made);
    }
    mxDestroyArray(made.array);
    return text_array((number_source){list, NULL, index, HR_FIELD_NUMBER});
}

void refuse_range(mex_call *call, const char *what)
{
    call_fail(call, status_identifier(HR_ERANGE),
              "%s is too large or too small for a double; add 'format', 'text' to get it", what);
}

void warn_of_rounding(mex_call *call)
{
    if (call->asked.digits > DBL_DIG && !call->asked.has_format) {
        call_warn(call, "hroots:rounded",
                  "doubles do not hold %zu digits; add 'format', 'text' to get them, or 'format', "
                  "'double' to accept the rounding",
                  call->asked.digits);
    }
}

mxArray *struct_new(size_t count)
{
    return mxCreateStructMatrix((mwSize)count, 1, 0, NULL);
}

void struct_set(mxArray *structure, size_t index, const char *name, mxArray *value)
{
    char field[mxMAXNAME];
    snprintf(field, sizeof field, "%s", name);
    for (char *dash = strchr(field, '-'); dash != NULL; dash = strchr(dash, '-')) {
        *dash = '_';
    }
    if (mxGetFieldNumber(structure, field) < 0) {
        mxAddField(structure, field);
    }
    mxSetField(structure, (mwIndex)index, field, value);
}

void struct_set_number(mxArray *structure, size_t index, const char *name, double value)
{
    struct_set(structure, index, name, mxCreateDoubleScalar(value));
}

void struct_set_verdict(mxArray *structure, size_t index, const char *reason)
{
    struct_set(structure, index, "verified", mxCreateLogicalScalar(reason == NULL));
    struct_set(structure, index, "reason", mxCreateString(reason != NULL ? reason : ""));
}
