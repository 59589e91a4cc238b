/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "read/binary/array.h"

#include "cli/message.h"
#include "read/bytes.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { INTEGER_SIZE = sizeof "-18446744073709551615" };

static uint64_t load_integer(const char *bytes, const number_array *array, bool *negative)
{
    const uint64_t bits = load_unsigned(bytes, array->size, array->big_endian);
    const uint64_t sign_bit = UINT64_C(1) << (((8 * array->size) - 1) % 64);
    *negative = array->kind == 'i' && (bits & sign_bit) != 0;
    return *negative ? sign_bit - (bits - sign_bit) : bits;
}

static size_t format_integer(const char *bytes, const number_array *array, char *text)
{
    bool negative = false;
    const uint64_t magnitude = load_integer(bytes, array, &negative);
    return (size_t)snprintf(text, INTEGER_SIZE, "%s%" PRIu64, negative ? "-" : "", magnitude);
}

static hr_status append_integer(const number_array *array, const char *re, const char *im,
                                hr_list *list)
{
    bool negative = false;
    const uint64_t magnitude = load_integer(re, array, &negative);
    if (im == NULL && magnitude <= UINT64_C(1) << (unsigned)DBL_MANT_DIG) {
        return hr_list_append(list, negative ? -(double)magnitude : (double)magnitude, 0);
    }
    char re_text[INTEGER_SIZE];
    char im_text[INTEGER_SIZE] = "0";
    const size_t re_length = format_integer(re, array, re_text);
    const size_t im_length = im != NULL ? format_integer(im, array, im_text) : 1;
    return hr_list_append_parts(list, re_text, re_length, im_text, im_length);
}

/* IEEE binary16: a sign, 5 bits of exponent with bias 15, and 10 bits of fraction. */
static double from_half(uint64_t bits)
{
    const int exponent = (int)(bits >> 10U & 0x1FU);
    const double fraction = (double)(bits & 0x3FFU);
    if (exponent == 0x1F) {
        return NAN;
    }
    const double magnitude =
        exponent == 0 ? ldexp(fraction, -24) : ldexp(fraction + 1024, exponent - 25);
    return (bits & 0x8000U) != 0 ? -magnitude : magnitude;
}

/* IBM's System/360: a sign, a power of 16 with bias 64, and 24 bits of fraction, which need not be
   normalised. A double holds every such number exactly, though a float does not. */
static double from_hexadecimal(uint64_t bits)
{
    const int exponent = (int)(bits >> 24U & 0x7FU) - 64;
    const double magnitude = ldexp((double)(bits & 0xFFFFFFU), (4 * exponent) - 24);
    return (bits & 0x80000000U) != 0 ? -magnitude : magnitude;
}

static double load_float(const char *bytes, size_t size, bool big_endian)
{
    const uint64_t bits = load_unsigned(bytes, size, big_endian);
    if (size == sizeof(double)) {
        double value = 0;
        memcpy(&value, &bits, sizeof value);
        return value;
    }
    if (size == sizeof(float)) {
        const uint32_t narrow = (uint32_t)bits;
        float value = 0;
        memcpy(&value, &narrow, sizeof value);
        return (double)value;
    }
    return from_half(bits);
}

/* A .npy file does not say how a long double is laid out. Like NumPy, take this machine's way. */
static long double load_long_double(const char *bytes, bool big_endian)
{
    char native[sizeof(long double)];
    for (size_t i = 0; i < sizeof native; i++) {
        native[i] = bytes[big_endian == machine_is_big_endian() ? i : sizeof native - 1 - i];
    }
    long double value = 0;
    memcpy(&value, native, sizeof value);
    return value;
}

/* With P bits of significand and exponent e, a value is an integer below 2^P times 2^(e-P),
   and so has at most P + |e| significant decimal digits. */
enum { EXACT_SIZE = (2 * LDBL_MANT_DIG) + LDBL_MAX_EXP + 16 };

static size_t format_exactly(long double value, char *text)
{
    int exponent = 0;
    frexpl(value, &exponent);
    return (size_t)snprintf(text, EXACT_SIZE, "%.*Lg", LDBL_MANT_DIG + abs(exponent), value);
}

static bool fits_double(long double value)
{
    return fabsl(value) <= (long double)DBL_MAX && (long double)(double)value == value;
}

static hr_status append_long_double(const number_array *array, const char *re_bytes,
                                    const char *im_bytes, hr_list *list)
{
    const long double re = load_long_double(re_bytes, array->big_endian);
    const long double im = im_bytes != NULL ? load_long_double(im_bytes, array->big_endian) : 0;
    if (!isfinite(re) || !isfinite(im)) {
        return HR_ENOTFINITE;
    }
    if (fits_double(re) && fits_double(im)) {
        return hr_list_append(list, (double)re, (double)im);
    }
    char re_text[EXACT_SIZE];
    char im_text[EXACT_SIZE];
    const size_t re_length = format_exactly(re, re_text);
    const size_t im_length = format_exactly(im, im_text);
    return hr_list_append_parts(list, re_text, re_length, im_text, im_length);
}

static hr_status append_element(const number_array *array, const char *re, const char *im,
                                hr_list *list)
{
    if (array->kind == 'x') {
        return hr_list_append(list, from_hexadecimal(load_unsigned(re, 4, array->big_endian)), 0);
    }
    if (array->kind != 'f') {
        return append_integer(array, re, im, list);
    }
    if (array->size > sizeof(double)) {
        return append_long_double(array, re, im, list);
    }
    return hr_list_append(list, load_float(re, array->size, array->big_endian),
                          im != NULL ? load_float(im, array->size, array->big_endian) : 0);
}

static bool holds_doubles(const number_array *array)
{
    return array->kind == 'f' && array->size == sizeof(double) &&
           array->big_endian == machine_is_big_endian() &&
           ((uintptr_t)array->re | (uintptr_t)array->im) % sizeof(double) == 0;
}

/* In blocks that stay in the cache. Returns how many were appended. */
static size_t append_doubles(const source *file, const char *re, const char *im, size_t step,
                             size_t count, hr_list *list)
{
    double buffer[8192];
    const size_t width = (im != NULL ? 2 : 1) * sizeof(double);
    const bool is_packed =
        file != NULL && step == width && (im == NULL || im == re + sizeof(double));
    size_t done = 0;
    for (size_t block = 0; done < count; done += block) {
        block = count - done < sizeof buffer / width ? count - done : sizeof buffer / width;
        const char *x = re + (done * step);
        const char *y = im != NULL ? im + (done * step) : NULL;
        if (is_packed) {
            x = source_piece(file, (size_t)(x - file->bytes), block * step, buffer);
            y = im != NULL ? x + sizeof(double) : NULL;
        }
        if (hr_list_append_array(list, (const void *)x, (const void *)y, step / sizeof(double),
                                 block) != HR_OK) {
            break;
        }
    }
    return done;
}

bool array_has_type(char kind, size_t size)
{
    const bool is_word = size == 2 || size == 4 || size == 8;
    if (kind == 'f') {
        return is_word || size == sizeof(long double);
    }
    return (kind == 'i' || kind == 'u') && (is_word || size == 1);
}

static bool refuse_element(const table *data, table_run run, size_t index)
{
    const size_t row = run.row + (run.is_across ? 0 : index) + 1;
    const size_t column = run.column + (run.is_across ? index : 0) + 1;
    if (data->traces != NULL) {
        return FAIL(data->input->name,
                    "sample %zu of trace %zu is NaN or infinity; numbers must be finite", column,
                    row);
    }
    if (data->rows == 1 || data->columns == 1) {
        return FAIL(data->input->name, "element %zu is NaN or infinity; numbers must be finite",
                    row + column - 1);
    }
    return FAIL(data->input->name, "row %zu, column %zu is NaN or infinity; numbers must be finite",
                row, column);
}

static bool is_padding(const number_array *array, const char *re, const char *im)
{
    return array->kind == 'f' && array->size == sizeof(double) &&
           isnan(load_float(re, array->size, array->big_endian)) &&
           isnan(load_float(im, array->size, array->big_endian));
}

bool array_append(const table *data, const number_array *array, table_run run, hr_list *list)
{
    const size_t step = run.is_across ? array->column_step : array->row_step;
    const size_t row = (run.row - array->first_row) * array->row_step;
    const char *re = array->re + row + ((run.column - array->first_column) * array->column_step);
    const char *im = array->im != NULL ? array->im + (re - array->re) : NULL;
    if (run.im_column != NO_COLUMN) {
        im = array->re + row + ((run.im_column - array->first_column) * array->column_step);
    }
    const size_t done =
        holds_doubles(array) ? append_doubles(array->file, re, im, step, run.count, list) : 0;
    while (data->skips_padding && run.is_across && im != NULL && run.count > done &&
           is_padding(array, re + ((run.count - 1) * step), im + ((run.count - 1) * step))) {
        run.count--;
    }
    for (size_t i = done; i < run.count; i++) {
        const hr_status status =
            append_element(array, re + (i * step), im != NULL ? im + (i * step) : NULL, list);
        if (status != HR_OK) {
            return status == HR_ENOTFINITE ? refuse_element(data, run, i)
                                           : check_status(data->input, status);
        }
    }
    return true;
}

bool array_append_trace(const table *data, number_array array, size_t at, table_run run,
                        hr_list *list)
{
    array.re = data->input->bytes + at;
    array.column_step = array.size;
    const bool ok = array_append(data, &array, run, list);
    const size_t from = run.column > 0 ? at + (run.column * array.size) : data->traces[run.row].at;
    source_passed(data->input, from, at + ((run.column + run.count) * array.size));
    return ok;
}
