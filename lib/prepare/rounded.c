/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "prepare/rounded.h"

#include <stdlib.h>

#include "base/memory.h"
#include "exact/number.h"
#include "prepare/polygon.h"

#define ABSENT INT32_MIN

/* The binary exponents of both parts of every coefficient, ABSENT for zero. */
typedef struct {
    int32_t *of;
    size_t len, parts;
} exponents;

static int64_t larger_exponent(exponents e, size_t k)
{
    return e.parts == 2 && e.of[e.len + k] > e.of[k] ? e.of[e.len + k] : e.of[k];
}

/* Leaves the mantissas in the storage, high parts first. Returns whether any has a low part. */
static bool split_all(const hr_rounded *p, exponents e)
{
    const hr_list *list = &p->source->coefficients;
    bool any_low = false;
    for (size_t part = 0; part < e.parts; part++) {
        const hr_real *numbers = (part ? list->im : list->re) + p->zeros;
        for (size_t k = 0; k < e.len; k++) {
            int64_t exponent = 0;
            const hr_twofold split = hr_real_split(&numbers[k], &exponent);
            const size_t at = part * e.len + k;
            p->storage[at] = split.hi;
            e.of[at] = split.hi == 0 ? ABSENT : (int32_t)exponent;
            p->storage[e.parts * e.len + at] = split.lo;
            any_low |= split.lo != 0;
        }
    }
    return any_low;
}

/* Sets the scaling for this shift. By Fujiwara's bound, no root is farther out than twice the
   largest |a_k / a_N|^(1 / (N - k)), nor nearer in than half the least |a_0 / a_k|^(1 / k).
   Both w and 2^shift w must be in range, so a shift narrows only the side that it moves towards. */
static void try_shift(hr_rounded *p, exponents e, int64_t shift)
{
    const int64_t degree = (int64_t)p->degree;
    const int64_t inward = HR_ROOT_RANGE + (shift < 0 ? shift : 0);
    const int64_t outward = HR_ROOT_RANGE - (shift > 0 ? shift : 0);
    const int64_t first = larger_exponent(e, 0);
    const int64_t last = larger_exponent(e, p->degree) + shift * degree;
    int64_t top = first;
    bool in_range = true;
    for (int64_t k = 0; k <= degree; k++) {
        if (larger_exponent(e, (size_t)k) == ABSENT)
            continue;
        const int64_t height = larger_exponent(e, (size_t)k) + shift * k;
        top = height > top ? height : top;
        in_range &= height - first <= inward * k && height - last <= outward * (degree - k);
    }
    p->shift = shift;
    p->exponent = top - HR_TOP_EXPONENT;
    p->fits =
        in_range && hr_ldexp(0.5, (first < last ? first : last) - p->exponent) >= HR_LEAST_END;
}

static void choose_scaling(hr_rounded *p, exponents e, bool allow_shift)
{
    try_shift(p, e, 0);
    if (p->fits || !allow_shift)
        return;
    const double drop = (double)(larger_exponent(e, 0) - larger_exponent(e, p->degree));
    try_shift(p, e, llround(drop / (double)p->degree));
    if (!p->fits)
        try_shift(p, e, 0);
}

/* From the mantissas, before they are scaled. */
static bool keep_wide(hr_rounded *p, exponents e)
{
    p->wide = hr_allocate(e.len, sizeof *p->wide);
    for (size_t k = 0; p->wide && k < e.len; k++) {
        const int64_t top = larger_exponent(e, k);
        const double im = e.parts == 2 ? hr_ldexp(p->storage[e.len + k], e.of[e.len + k] - top) : 0;
        p->wide[k] =
            (hr_scaled){hr_complex(hr_ldexp(p->storage[k], e.of[k] - top), im), top - p->exponent};
    }
    return p->wide != NULL;
}

/* What would be subnormal becomes zero: it is below the underflow that the bounds allow for. */
static void apply_scaling(const hr_rounded *p, exponents e, double *values)
{
    for (size_t part = 0; part < e.parts; part++) {
        for (size_t k = 0; k < e.len; k++) {
            const size_t at = part * e.len + k;
            const double x = hr_ldexp(values[at], e.of[at] + p->shift * (int64_t)k - p->exponent);
            values[at] = fabs(x) < 0x1p-1022 ? 0 : x;
        }
    }
}

static hr_coeffs view(const double *values, exponents e)
{
    return (hr_coeffs){values, values && e.parts == 2 ? values + e.len : NULL, e.len, 1};
}

hr_status hr_rounded_init(hr_rounded *p, const hr_poly *source, bool allow_shift)
{
    const hr_list *list = &source->coefficients;
    *p = (hr_rounded){.source = source};
    while (hr_list_is_zero(list, p->zeros))
        p->zeros++;
    p->degree = list->length - 1 - p->zeros;

    exponents e = {.len = p->degree + 1, .parts = list->im ? 2 : 1};
    e.of = hr_allocate(e.parts * e.len, sizeof *e.of);
    p->storage = hr_allocate(2 * e.parts * e.len, sizeof *p->storage);
    bool allocated = e.of && p->storage;
    if (allocated) {
        double *low = split_all(p, e) ? p->storage + e.parts * e.len : NULL;
        choose_scaling(p, e, allow_shift);
        if (!p->fits && allow_shift)
            allocated = keep_wide(p, e);
        apply_scaling(p, e, p->storage);
        if (low)
            apply_scaling(p, e, low);
        p->high = view(p->storage, e);
        p->low = view(low, e);
    }
    if (!allocated)
        hr_rounded_clear(p);
    free(e.of);
    return allocated ? HR_OK : HR_ENOMEM;
}

void hr_rounded_clear(hr_rounded *p)
{
    free(p->storage);
    free(p->wide);
    p->storage = NULL;
    p->wide = NULL;
}

static double height_of(const hr_real *x)
{
    int64_t exponent = 0;
    const double mantissa = hr_real_split(x, &exponent).hi;
    return hr_rough_log2(fabs(mantissa)) + (double)exponent;
}

/* A coefficient far below the ends has become 0 in `high`, but a long model needs it. */
double hr_rounded_height(const hr_rounded *p, size_t k)
{
    if (p->wide)
        return hr_rough_log2(hr_abs1(p->wide[k].mantissa)) + (double)p->wide[k].exponent;
    const double size = hr_abs1(hr_coeff(p->high, k));
    if (size > 0x1p-900)
        return hr_rough_log2(size);
    return hr_list_is_zero(&p->source->coefficients, k + p->zeros + p->order) ? -(double)INFINITY
                                                                              : -899;
}

double *hr_rounded_radii(const hr_rounded *p)
{
    const hr_list *list = &p->source->coefficients;
    double *height = malloc((p->degree + 1) * sizeof *height);
    if (!height)
        return NULL;
    for (size_t k = 0; k <= p->degree; k++) {
        height[k] = height_of(&list->re[p->zeros + k]);
        if (list->im)
            height[k] = hr_max(height[k], height_of(&list->im[p->zeros + k]));
        height[k] += (double)p->shift * (double)k;
    }
    if (hr_polygon_radii(height, p->degree) != HR_OK) {
        free(height);
        return NULL;
    }
    return height;
}

static void weigh(double *high, double *low, size_t len, size_t first, double scale)
{
    for (size_t k = 0; k < len; k++) {
        const double weight = (double)(first + k) * scale;
        const hr_twofold product = hr_two_product(high[k], weight);
        const hr_twofold sum = hr_two_sum(product.hi, product.lo + low[k] * weight);
        high[k] = sum.hi;
        low[k] = sum.lo;
    }
}

static void skip_terms(hr_coeffs *c, size_t count)
{
    c->re += count;
    c->im = c->im ? c->im + count : NULL;
    c->len -= count;
}

/* The weights are scaled to at most 1, so
   neither a coefficient nor the error that underflow left in it can grow. */
void hr_rounded_differentiate(hr_rounded *p)
{
    const hr_list *source = &p->source->coefficients;
    const size_t stride = p->high.im ? (size_t)(p->high.im - p->high.re) : 0;
    double *high = p->storage + (p->high.re - p->storage);
    double *low = high + (p->high.im ? 2 : 1) * (p->high.len + (size_t)(high - p->storage));
    const int drop = hr_exponent((double)(p->zeros + p->degree));
    weigh(high, low, p->high.len, p->zeros, hr_ldexp(1, -drop));
    if (stride)
        weigh(high + stride, low + stride, p->high.len, p->zeros, hr_ldexp(1, -drop));
    p->low = (hr_coeffs){low, stride ? low + stride : NULL, p->high.len, 1};
    p->exponent += drop;
    if (p->zeros == 0) {
        for (p->zeros = 1; hr_list_is_zero(source, p->order + p->zeros);)
            p->zeros++;
        skip_terms(&p->high, p->zeros);
        skip_terms(&p->low, p->zeros);
        p->degree -= p->zeros;
        p->exponent -= p->shift * (int64_t)p->zeros;
    }
    p->zeros--;
    p->order++;
    p->fits = hr_abs(hr_coeff(p->high, 0)) >= 2 * HR_LEAST_END &&
              hr_abs(hr_coeff(p->high, p->degree)) >= 2 * HR_LEAST_END;
}
