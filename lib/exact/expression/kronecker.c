/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Kronecker's substitution: a polynomial whose integer coefficients lie within +-2^(w-1) is fixed
   by its value at 2^w, so GMP's product of two values is that of the polynomials. */
#include "exact/expression/terms.h"

/* Coefficients are multiplied by the denominator, and z^stride becomes 2^width. */
typedef struct {
    mpz_t denominator;
    size_t stride, width;
} substitution;

/* Finds the common denominator, and returns the most bits that a numerator over it can have. */
static size_t find_denominator(mpz_ptr denominator, const hr_terms *p)
{
    long height = 0;
    mpz_set_ui(denominator, 1);
    for (size_t i = 0; i < 2 * p->count; i++) {
        mpq_srcptr part = p->at[i / 2].part[i % 2];
        if (!mpz_divisible_p(denominator, mpq_denref(part)))
            mpz_lcm(denominator, denominator, mpq_denref(part));
        const long bits = (long)mpz_sizeinbase(mpq_numref(part), 2) -
                          (long)mpz_sizeinbase(mpq_denref(part), 2) + 1;
        height = bits > height ? bits : height;
    }
    return mpz_sizeinbase(denominator, 2) + (size_t)height;
}

/* The real and the imaginary part of the value of these terms, over the power of the first. */
static void pack(mpz_t value[2], const hr_term *at, size_t count, const substitution *s)
{
    if (count == 1) {
        for (size_t i = 0; i < 2; i++) {
            mpz_divexact(value[i], s->denominator, mpq_denref(at->part[i]));
            mpz_mul(value[i], value[i], mpq_numref(at->part[i]));
        }
        return;
    }
    const size_t half = count / 2;
    mpz_t upper[2];
    mpz_inits(upper[0], upper[1], NULL);
    pack(value, at, half, s);
    pack(upper, at + half, count - half, s);
    for (size_t i = 0; i < 2; i++) {
        mpz_mul_2exp(upper[i], upper[i], (at[half].power - at->power) / s->stride * s->width);
        mpz_add(value[i], value[i], upper[i]);
    }
    mpz_clears(upper[0], upper[1], NULL);
}

/* Appends the `count` terms, from this power up, that have the value, and spoils it. The value of
   the lower half is the remainder of least modulus. */
static hr_status unpack(hr_terms *p, mpz_t value[2], size_t power, size_t count,
                        const substitution *s)
{
    if (count == 1) {
        hr_term *t = hr_terms_append(p, power);
        for (size_t i = 0; t && i < 2; i++) {
            mpq_set_num(t->part[i], value[i]);
            mpq_set_den(t->part[i], s->denominator);
            mpq_canonicalize(t->part[i]);
        }
        return t ? HR_OK : HR_ENOMEM;
    }
    const size_t half = count / 2, bits = half * s->width;
    mpz_t upper[2];
    mpz_inits(upper[0], upper[1], NULL);
    for (size_t i = 0; i < 2; i++) {
        const bool negative = mpz_tstbit(value[i], bits - 1);
        (negative ? mpz_cdiv_q_2exp : mpz_fdiv_q_2exp)(upper[i], value[i], bits);
        (negative ? mpz_cdiv_r_2exp : mpz_fdiv_r_2exp)(value[i], value[i], bits);
    }
    hr_status status = unpack(p, value, power, half, s);
    if (status == HR_OK)
        status = unpack(p, upper, power + half * s->stride, count - half, s);
    mpz_clears(upper[0], upper[1], NULL);
    return status;
}

hr_status hr_terms_kronecker(hr_terms *product, const hr_terms *p, const hr_terms *q, size_t stride)
{
    if (p->count == 0 || q->count == 0)
        return HR_OK;
    substitution s = {.stride = stride}, t = s;
    mpz_t a[2], other[2], c[2], *b = p == q ? a : other;
    mpz_inits(s.denominator, t.denominator, a[0], a[1], other[0], other[1], c[0], c[1], NULL);

    /* A part of the product sums at most 2 p->count products, and needs a bit for its sign. */
    s.width = t.width = find_denominator(s.denominator, p) + find_denominator(t.denominator, q) +
                        (size_t)ceil(log2((double)p->count)) + 2;
    pack(a, p->at, p->count, &s);
    if (p != q)
        pack(b, q->at, q->count, &t);
    mpz_mul(s.denominator, s.denominator, t.denominator);
    mpz_mul(c[0], a[0], b[0]);
    mpz_submul(c[0], a[1], b[1]);
    mpz_mul(c[1], a[0], b[1]);
    mpz_addmul(c[1], a[1], b[0]);
    mpz_clears(t.denominator, a[0], a[1], other[0], other[1], NULL);

    const size_t low = p->at[0].power + q->at[0].power;
    const size_t high = p->at[p->count - 1].power + q->at[q->count - 1].power;
    const hr_status status = unpack(product, c, low, (high - low) / stride + 1, &s);
    mpz_clears(s.denominator, c[0], c[1], NULL);
    return status;
}
