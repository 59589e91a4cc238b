/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "poly/unfactor.h"

#include <stdlib.h>

#include "base/fft.h"
#include "base/memory.h"

hr_status hr_interpolate(const hr_scaled *values, size_t size, size_t degree, hr_product *product)
{
    double complex *spare = hr_fft_alloc(size), *c = spare ? hr_fft_alloc(size) : NULL;
    *product = (hr_product){c, hr_scaled_top(values, size)};
    for (size_t j = 0; c && j < size; j++)
        c[j] = hr_scaled_at(values[j], product->exponent) / (double)size;
    if (c)
        hr_fft(size, c, spare);
    for (size_t k = 0; c && k <= degree; k++)
        c[k] = spare[k ? size - k : 0];
    free(spare);
    return c ? HR_OK : HR_ENOMEM;
}

static uint64_t mixed(uint64_t hash, double x)
{
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    hash = (hash ^ bits) * UINT64_C(0x9e3779b97f4a7c15);
    return hash ^ hash >> 29;
}

/* Whether the roots are closed under conjugation: a root and its conjugate add opposite hashes.
   Any other roots pass by a chance of 2^-64, and nothing that is proven rests on this product. */
static bool are_paired(const hr_scaled *roots, size_t count)
{
    uint64_t sum = 0;
    for (size_t i = 0; i < count; i++) {
        const double complex z = roots[i].mantissa;
        const uint64_t hash =
            mixed(mixed(mixed(1, (double)roots[i].exponent), creal(z) + 0.0), fabs(cimag(z)));
        sum += (uint64_t)hr_compare(cimag(z), 0) * mixed(hash, 1);
    }
    return sum == 0;
}

hr_status hr_multiply_roots(const hr_scaled *roots, size_t count, hr_product *product, hr_run *run)
{
    *product = (hr_product){0};
    const size_t size = hr_fft_size(count + 1),
                 wanted = are_paired(roots, count) ? size / 2 + 1 : size;
    hr_scaled *values = hr_allocate(size, sizeof *values);
    hr_status status =
        values ? hr_product_values(roots, count, (hr_circle){size, 0}, wanted, values, run)
               : HR_ENOMEM;
    for (size_t j = wanted; status == HR_OK && j < size; j++)
        values[j] = (hr_scaled){conj(values[size - j].mantissa), values[size - j].exponent};
    if (status == HR_OK)
        status = hr_interpolate(values, size, count, product);
    free(values);
    return status;
}
