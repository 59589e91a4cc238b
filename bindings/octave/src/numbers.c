/* Reading every class of number without rounding.
   SPDX-License-Identifier: GPL-3.0-or-later */
#include "numbers.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "host.h"
#include "text.h"

enum { INTEGER_TEXT_SIZE = 24 };

static bool holds_numbers(const mxArray *array)
{
    return mxIsNumeric(array) || mxIsLogical(array);
}

/* Octave 7 converts some arrays when their data is first wanted, and then leaks any dimensions that
   it gave out before. So the data is asked for first. */
static size_t dimensions_of(const mxArray *array)
{
    (void)mxGetData(array);
    return (size_t)mxGetNumberOfDimensions(array);
}

const mxArray *plain_array(mex_call *call, const mxArray *array, const char *name)
{
    array = host_without_strings(array);
    if (!holds_numbers(array) && !mxIsChar(array) && !mxIsCell(array)) {
        call_fail(call, "hroots:input", "%s is of class %s; give numbers, text or a cell array",
                  name, mxGetClassName(array));
    }
    if (mxIsSparse(array)) {
        return host_apply("full", array);
    }
    if (dimensions_of(array) > 2) {
        call_fail(call, "hroots:input", "%s has more than two dimensions", name);
    }
    return mxIsChar(array) && !is_text(array) ? host_apply("cellstr", array) : array;
}

/* The length is judged first, since a range or a sparse array may be too large to expand. */
const mxArray *plain_vector(mex_call *call, const mxArray *array, const char *name,
                            const char *advice)
{
    if (!mxIsChar(array) && mxGetNumberOfElements(array) > HR_MAX_DEGREE + 1) {
        call_fail(call, "hroots:limit", "%s has %zu elements, and the degree is limited to %d",
                  name, mxGetNumberOfElements(array), HR_MAX_DEGREE);
    }
    array = plain_array(call, array, name);
    if (mxGetM(array) > 1 && mxGetN(array) > 1) {
        call_fail(call, "hroots:input", "%s is a %zu-by-%zu matrix; give a vector%s", name,
                  mxGetM(array), mxGetN(array), advice);
    }
    return array;
}

/* A double holds every number of these classes. NULL stands for zeros. */
static double narrow_number(mxClassID class, const void *data, size_t index)
{
    switch (data != NULL ? class : mxUNKNOWN_CLASS) {
    case mxDOUBLE_CLASS:
        return ((const double *)data)[index];
    case mxSINGLE_CLASS:
        return ((const float *)data)[index];
    case mxINT8_CLASS:
        return ((const int8_t *)data)[index];
    case mxLOGICAL_CLASS:
    case mxUINT8_CLASS:
        return ((const uint8_t *)data)[index];
    case mxINT16_CLASS:
        return ((const int16_t *)data)[index];
    case mxUINT16_CLASS:
        return ((const uint16_t *)data)[index];
    case mxINT32_CLASS:
        return ((const int32_t *)data)[index];
    case mxUINT32_CLASS:
        return ((const uint32_t *)data)[index];
    default:
        return 0;
    }
}

/* A 64-bit integer may have more digits than a double, so it reaches the library as text. */
static size_t write_integer(mxClassID class, const void *data, size_t index, char *text)
{
    return (size_t)(class == mxINT64_CLASS
                        ? snprintf(text, INTEGER_TEXT_SIZE, "%" PRId64,
                                   data != NULL ? ((const int64_t *)data)[index] : 0)
                        : snprintf(text, INTEGER_TEXT_SIZE, "%" PRIu64,
                                   data != NULL ? ((const uint64_t *)data)[index] : 0));
}

typedef struct {
    mxClassID class;
    const void *re, *im;
} elements;

static elements elements_of(const mxArray *array)
{
    const void *re = mxGetData(array);
    return (elements){mxGetClassID(array), re, mxIsComplex(array) ? mxGetImagData(array) : NULL};
}

static hr_status append_element(elements from, size_t index, hr_list *list)
{
    if (from.class != mxINT64_CLASS && from.class != mxUINT64_CLASS) {
        return hr_list_append(list, narrow_number(from.class, from.re, index),
                              narrow_number(from.class, from.im, index));
    }
    char re[INTEGER_TEXT_SIZE];
    char im[INTEGER_TEXT_SIZE];
    const size_t re_length = write_integer(from.class, from.re, index, re);
    const size_t im_length = write_integer(from.class, from.im, index, im);
    return hr_list_append_parts(list, re, re_length, im, im_length);
}

static void check_element(mex_call *call, hr_status status, const mxArray *array, size_t index,
                          const char *name, const char *text)
{
    if (status == HR_OK) {
        return;
    }
    char place[MESSAGE_SIZE];
    const size_t rows = mxGetM(array);
    if (mxGetNumberOfElements(array) == 1) {
        snprintf(place, sizeof place, "%s", name);
    } else if (rows > 1 && mxGetN(array) > 1) {
        snprintf(place, sizeof place, "element (%zu, %zu) of %s", index % rows + 1,
                 index / rows + 1, name);
    } else {
        snprintf(place, sizeof place, "element %zu of %s", index + 1, name);
    }
    refuse_number(call, status, place, text, text != NULL ? strlen(text) : 0);
}

static void append_cell(mex_call *call, const mxArray *cells, size_t index, const char *name,
                        hr_list *list)
{
    const mxArray *cell = mxGetCell(cells, (mwIndex)index);
    if (cell != NULL && is_text(cell)) {
        char *text = text_of(call, cell);
        check_element(call, append_text(call, text, list), cells, index, name, text);
        mxFree(text);
    } else if (cell != NULL && holds_numbers(cell) && mxGetNumberOfElements(cell) == 1) {
        const elements number = elements_of(plain_array(call, cell, name));
        check_element(call, append_element(number, 0, list), cells, index, name, NULL);
    } else {
        call_fail(call, "hroots:input", "cell %zu of %s holds neither one number nor its text",
                  index + 1, name);
    }
}

void append_slice(mex_call *call, const mxArray *array, slice part, const char *name, hr_list *list)
{
    const bool has_cells = mxIsCell(array);
    const elements numbers = has_cells || part.count == 0 ? (elements){0} : elements_of(array);
    call_check(call, hr_list_reserve(list, hr_list_length(list) + part.count));
    for (size_t k = 0, index = part.first; k < part.count; k++, index += part.stride) {
        if (has_cells) {
            append_cell(call, array, index, name, list);
        } else {
            check_element(call, append_element(numbers, index, list), array, index, name, NULL);
        }
    }
}

void read_vector(mex_call *call, const mxArray *array, const char *name, hr_list **place)
{
    const mxArray *vector = plain_vector(call, array, name, "");
    hr_list *list = call_new_list(call, place);
    if (is_text(vector)) {
        append_text_list(call, text_of(call, vector), name, list);
    } else {
        append_slice(call, vector, (slice){0, 1, mxGetNumberOfElements(vector)}, name, list);
    }
}
