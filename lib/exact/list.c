/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Lists of exact complex numbers. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "exact/number.h"

#define FIRST_CAPACITY 16

/* From here on, page faults cost more than a copy. */
#define LONG_LIST 65536

hr_list *hr_list_new(void)
{
    return calloc(1, sizeof(hr_list));
}

static void free_parts(hr_real *parts, size_t length)
{
    for (size_t i = 0; parts != NULL && i < length; i++)
        if (parts[i].kind == HR_REAL_BIG)
            hr_real_clear(&parts[i]);
    free(parts);
}

void hr_list_clear(hr_list *list)
{
    free_parts(list->re, list->length);
    free_parts(list->im, list->length);
    *list = (hr_list){NULL, NULL, 0, 0};
}

void hr_list_free(hr_list *list)
{
    if (list != NULL) {
        hr_list_clear(list);
        free(list);
    }
}

size_t hr_list_length(const hr_list *list)
{
    return list->length;
}

bool hr_list_is_real(const hr_list *list)
{
    return list->im == NULL;
}

const hr_real *hr_list_im(const hr_list *list, size_t index)
{
    static const hr_real zero = {.kind = HR_REAL_BINARY};
    return list->im != NULL ? &list->im[index] : &zero;
}

bool hr_list_is_zero(const hr_list *list, size_t index)
{
    return hr_real_is_zero(&list->re[index]) && hr_real_is_zero(hr_list_im(list, index));
}

static bool resize(hr_real **parts, size_t length, size_t capacity)
{
    hr_real *resized = capacity < LONG_LIST ? realloc(*parts, capacity * sizeof *resized)
                                            : hr_allocate(capacity, sizeof *resized);
    if (resized == NULL)
        return false;
    if (capacity >= LONG_LIST && *parts != NULL) {
        memcpy(resized, *parts, length * sizeof *resized);
        free(*parts);
    }
    *parts = resized;
    return true;
}

hr_status hr_list_reserve(hr_list *list, size_t capacity)
{
    if (list == NULL)
        return HR_EINVAL;
    if (capacity <= list->capacity)
        return HR_OK;
    if (capacity > PTRDIFF_MAX / sizeof(hr_real) || !resize(&list->re, list->length, capacity) ||
        (list->im != NULL && !resize(&list->im, list->length, capacity)))
        return HR_ENOMEM;
    list->capacity = capacity;
    return HR_OK;
}

static bool make_room(hr_list *list, size_t count, bool is_real)
{
    if (count > list->capacity - list->length &&
        hr_list_reserve(list, 2 * list->length + count + FIRST_CAPACITY) != HR_OK)
        return false;
    if (list->im != NULL || is_real)
        return true;
    if (!resize(&list->im, 0, list->capacity))
        return false;
    memset(list->im, 0, list->length * sizeof *list->im);
    return true;
}

hr_status hr_list_push(hr_list *list, hr_real re, hr_real im)
{
    if (!make_room(list, 1, list->im != NULL || hr_real_is_zero(&im))) {
        hr_real_clear(&re);
        hr_real_clear(&im);
        return HR_ENOMEM;
    }
    list->re[list->length] = re;
    if (list->im != NULL)
        list->im[list->length] = im;
    else if (im.kind == HR_REAL_BIG)
        hr_real_clear(&im);
    list->length++;
    return HR_OK;
}

hr_status hr_list_append(hr_list *list, double re, double im)
{
    return hr_list_append_array(list, &re, &im, 1, 1);
}

hr_status hr_list_append_array(hr_list *list, const double *re, const double *im, size_t stride,
                               size_t count)
{
    if (list == NULL || re == NULL)
        return HR_EINVAL;
    bool is_real = true;
    for (size_t i = 0; i < count; i++) {
        const double y = im != NULL ? im[i * stride] : 0;
        if (!isfinite(re[i * stride]) || !isfinite(y))
            return HR_ENOTFINITE;
        is_real = is_real && y == 0;
    }
    if (!make_room(list, count, is_real))
        return HR_ENOMEM;
    const size_t length = list->length;
    hr_real *x = list->re, *y = list->im;
    for (size_t i = 0; i < count; i++)
        x[length + i] = hr_real_from_binary(re[i * stride], 0);
    for (size_t i = 0; y != NULL && i < count; i++)
        y[length + i] = hr_real_from_binary(im != NULL ? im[i * stride] : 0, 0);
    list->length += count;
    return HR_OK;
}

hr_status hr_list_append_item(hr_list *list, const hr_list *source, size_t index)
{
    if (list == NULL || source == NULL || index >= source->length)
        return HR_EINVAL;
    hr_real re;
    hr_real im;
    if (hr_real_copy(&re, &source->re[index]) != HR_OK ||
        hr_real_copy(&im, hr_list_im(source, index)) != HR_OK) {
        hr_real_clear(&re);
        return HR_ENOMEM;
    }
    return hr_list_push(list, re, im);
}

hr_status hr_list_get(const hr_list *list, size_t index, double *re, double *im)
{
    if (list == NULL || index >= list->length || re == NULL || im == NULL)
        return HR_EINVAL;
    const hr_status re_status = hr_real_to_double(re, &list->re[index]);
    const hr_status im_status = hr_real_to_double(im, hr_list_im(list, index));
    return re_status != HR_OK ? re_status : im_status;
}

hr_scaled_twofold hr_list_twofold(const hr_list *list, size_t index)
{
    int64_t across = 0, up = 0;
    const hr_twofold re = hr_real_split(&list->re[index], &across);
    const hr_twofold im = list->im ? hr_real_split(&list->im[index], &up) : (hr_twofold){0, 0};
    const int64_t top = im.hi == 0 || (re.hi != 0 && across > up) ? across : up;
    return (hr_scaled_twofold){
        {hr_complex(hr_ldexp(re.hi, across - top), hr_ldexp(im.hi, up - top)),
         hr_complex(hr_ldexp(re.lo, across - top), hr_ldexp(im.lo, up - top))},
        top};
}

hr_scaled hr_list_scaled(const hr_list *list, size_t index)
{
    return hr_scaled_high(hr_list_twofold(list, index));
}

hr_status hr_list_get_log(const hr_list *list, size_t index, double *log_modulus, double *angle)
{
    if (list == NULL || index >= list->length || log_modulus == NULL || angle == NULL)
        return HR_EINVAL;
    const hr_scaled z = hr_list_scaled(list, index);
    const double re = creal(z.mantissa) + 0.0; /* the sum turns -0 into 0 */
    const double im = copysign(cimag(z.mantissa), hr_real_sign(hr_list_im(list, index)));
    *log_modulus = (log2(hypot(re, im)) + (double)z.exponent) * log(2);
    *angle = atan2(im, re);
    return HR_OK;
}
