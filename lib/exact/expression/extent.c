/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "exact/expression/extent.h"

#include <limits.h>

/* A term in an array that grows by doubling, and the least blocks that malloc gives its limbs. */
#define TERM_BYTES (2 * sizeof(hr_term) + 128)

/* The packed factors and product, and GMP's room for its FFT, in sizes of the product. */
#define KRONECKER_COPIES 8

/* GMP counts an integer's limbs in an int. */
#define MOST_PACKED_BITS (0.5 * INT_MAX * GMP_NUMB_BITS)

/* How many powers may have a term. */
static double slots_of(const hr_extent *e)
{
    return e->stride > 0 ? (double)(e->high - e->low) / (double)e->stride + 1 : 1;
}

static double denominator_bits(const hr_extent *e)
{
    return e->tens * HR_BITS_A_DIGIT + e->rest;
}

/* Of a numerator over the common denominator, or of that. */
static double common_bits(const hr_extent *e)
{
    return hr_max(e->size, 0) + denominator_bits(e);
}

static double parts_of(const hr_extent *e)
{
    return e->is_complex ? 2 : 1;
}

static double bytes_of_terms(const hr_extent *e)
{
    const double bits = e->bits + hr_min(e->bits, denominator_bits(e));
    return e->terms * (TERM_BYTES + parts_of(e) * bits / CHAR_BIT);
}

static hr_extent complete(hr_extent e)
{
    e.bits = common_bits(&e);
    e.bytes = bytes_of_terms(&e);
    return e;
}

hr_extent hr_extent_of_decimal(const hr_real *x, bool imaginary, size_t power)
{
    int64_t exponent = 0;
    const hr_twofold split = hr_real_split(x, &exponent);
    return complete((hr_extent){
        .low = power,
        .high = power,
        .terms = 1,
        .size = split.hi == 0 ? 0 : log2(fabs(split.hi)) + (double)exponent,
        .tens = hr_max(-(double)x->exponent, 0),
        .is_complex = imaginary,
    });
}

/* log2 |x|. */
static double height_of(mpz_srcptr x)
{
    long exponent = 0;
    const double mantissa = mpz_get_d_2exp(&exponent, x);
    return log2(fabs(mantissa)) + (double)exponent;
}

static hr_extent extent_of_term(const hr_term *t)
{
    const double re = height_of(mpq_denref(t->part[0])), im = height_of(mpq_denref(t->part[1]));
    return complete((hr_extent){
        .low = t->power,
        .high = t->power,
        .terms = 1,
        .size = hr_log_add(height_of(mpq_numref(t->part[0])) - re,
                           height_of(mpq_numref(t->part[1])) - im),
        .rest = re + im,
        .is_complex = mpq_sgn(t->part[1]) != 0,
    });
}

hr_extent hr_extent_of_terms(const hr_terms *p)
{
    hr_extent sum = extent_of_term(p->at);
    for (size_t i = 1; i < p->count; i++) {
        const hr_extent term = extent_of_term(&p->at[i]);
        sum = hr_extent_of_sum(&sum, &term);
    }
    return sum;
}

/* The inverse of (u + iv)/d is d(u - iv)/(u^2 + v^2), or d/u if v is 0. */
hr_extent hr_extent_of_inverse(const hr_extent *a)
{
    return complete((hr_extent){
        .terms = 1,
        .size = denominator_bits(a) + parts_of(a) - 1,
        .rest = parts_of(a) * common_bits(a),
        .is_complex = a->is_complex,
    });
}

/* Terms of one power are not counted as merged in `bits`: their sum is no longer than they are
   together, which `bytes` covers. */
hr_extent hr_extent_of_sum(const hr_extent *a, const hr_extent *b)
{
    const size_t gap = a->low > b->low ? a->low - b->low : b->low - a->low;
    hr_extent e = {
        .low = hr_min_size(a->low, b->low),
        .high = a->high > b->high ? a->high : b->high,
        .stride = hr_gcd(hr_gcd(a->stride, b->stride), gap),
        .size = hr_log_add(a->size, b->size),
        .tens = hr_max(a->tens, b->tens),
        .rest = a->rest + b->rest,
        .bits = hr_max(a->bits, b->bits),
        .bytes = a->bytes + b->bytes,
        .is_complex = a->is_complex || b->is_complex,
    };
    e.terms = hr_min(a->terms + b->terms, slots_of(&e));
    if (e.terms == 1)
        e.bits = hr_max(e.bits, common_bits(&e));
    return e;
}

hr_product_plan hr_extent_plan(const hr_extent *a, const hr_extent *b)
{
    hr_extent e = {
        .low = a->low + b->low,
        .high = a->high + b->high,
        .stride = hr_gcd(a->stride, b->stride),
        .size = a->size + b->size,
        .tens = a->tens + b->tens,
        .rest = a->rest + b->rest,
        .is_complex = a->is_complex || b->is_complex,
    };
    e.terms = hr_min(a->terms * b->terms, slots_of(&e));
    e = complete(e);
    const double pairs = parts_of(&e) * (a->terms * b->bytes + b->terms * a->bytes);
    e.bytes = hr_min(e.bytes, pairs);
    if (a->terms == 1 || b->terms == 1) {
        e.bits = hr_min(e.bits, a->bits + b->bits);
        return (hr_product_plan){e, false, pairs};
    }
    const double packed = slots_of(&e) * (common_bits(a) + common_bits(b) + 2 * GMP_NUMB_BITS);
    const double kronecker =
        slots_of(&e) * TERM_BYTES + e.bytes + KRONECKER_COPIES * parts_of(&e) * packed / CHAR_BIT;
    const bool by_kronecker = kronecker < pairs && packed < MOST_PACKED_BITS;
    return (hr_product_plan){e, by_kronecker, by_kronecker ? kronecker : pairs};
}

hr_extent hr_extent_of_monomial_power(const hr_extent *a, unsigned long n)
{
    const double times = (double)n;
    return complete((hr_extent){
        .low = a->low * n,
        .high = a->high * n,
        .terms = 1,
        .size = a->size * times,
        .tens = a->tens * times,
        .rest = a->rest * times,
    });
}

/* There are C(n + t - 1, t - 1) ways to choose n of t terms. */
void hr_extent_tighten_power(hr_extent *power, const hr_extent *base, unsigned long n)
{
    double choices = 1;
    for (size_t k = 1; (double)k < base->terms && choices < power->terms; k++)
        choices = choices * ((double)n + (double)k) / (double)k;
    power->terms = hr_min(power->terms, choices);
    power->bytes = hr_min(power->bytes, bytes_of_terms(power));
}
