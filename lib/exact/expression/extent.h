/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Bounds on the size of a polynomial, found from the way it is written without expanding it. */
#ifndef HR_EXTENT_H
#define HR_EXTENT_H

#include "exact/expression/terms.h"

typedef struct {
    size_t low, high; /* the powers are among low, low + stride, ..., high */
    size_t stride;    /* 0 if there is only one */
    double terms;
    double size;       /* log2 of the sum of |re| + |im| */
    double tens, rest; /* 10^tens times an integer up to 2^rest is a common denominator */
    double bits;       /* of any one numerator or denominator */
    double bytes;
    bool is_complex;
} hr_extent;

/* Of x z^power, or of i times that, for a decimal x. */
hr_extent hr_extent_of_decimal(const hr_real *x, bool imaginary, size_t power);

/* Of collected terms, of which there is at least one. */
hr_extent hr_extent_of_terms(const hr_terms *p);

/* Of 1/a, for a constant a that is not 0. */
hr_extent hr_extent_of_inverse(const hr_extent *a);

hr_extent hr_extent_of_sum(const hr_extent *a, const hr_extent *b);

/* The cheaper way to multiply, and the memory that it takes, the product's included. */
typedef struct {
    hr_extent product;
    bool by_kronecker;
    double bytes;
} hr_product_plan;

hr_product_plan hr_extent_plan(const hr_extent *a, const hr_extent *b);

/* Of a power of one real term. The degree must not overflow. */
hr_extent hr_extent_of_monomial_power(const hr_extent *a, unsigned long n);

/* Tightens the extent of the power n of `base`, by counting its distinct products. */
void hr_extent_tighten_power(hr_extent *power, const hr_extent *base, unsigned long n);

#endif
