/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Sparse polynomials over the complex rationals. Nothing here checks a size: see extent.h. */
#ifndef HR_TERMS_H
#define HR_TERMS_H

#include "exact/number.h"

typedef struct {
    size_t power;
    mpq_t part[2]; /* real and imaginary */
} hr_term;

/* Gives y, which is neither a nor b, the product of their coefficients. */
void hr_term_multiply(hr_term *y, const hr_term *a, const hr_term *b);

/* A sum of terms; all bits zero is the polynomial 0. It is collected if its powers rise strictly
   and no term is 0. A function that fails leaves its arguments fit to be cleared. */
typedef struct {
    hr_term *at;
    size_t count, capacity;
} hr_terms;

void hr_terms_clear(hr_terms *p);

/* Appends a term whose coefficient is 0. NULL when memory runs out. */
hr_term *hr_terms_append(hr_terms *p, size_t power);

/* Appends a copy of each term of q. */
hr_status hr_terms_copy(hr_terms *p, const hr_terms *q);

/* Moves the terms of q to p. */
hr_status hr_terms_add(hr_terms *p, hr_terms *q);
void hr_terms_collect(hr_terms *p);

/* Appends p q to `product`, term by term. Both are collected. */
hr_status hr_terms_multiply(hr_terms *product, const hr_terms *p, const hr_terms *q);

/* The same by products of long integers. The powers within p, and within q, must differ by
   multiples of `stride`, which is not 0. */
hr_status hr_terms_kronecker(hr_terms *product, const hr_terms *p, const hr_terms *q,
                             size_t stride);

/* Divides p by the monic gcd of p and q. Both are collected and not 0, and q is spoilt. Without
   FLINT the answer is HR_EMETHOD unless Euclid's algorithm ends soon. */
hr_status hr_terms_cancel(hr_terms *p, hr_terms *q, hr_run *run);

/* Empties p, which is collected, into a new polynomial. */
hr_status hr_terms_to_poly(hr_terms *p, hr_poly **poly);

#endif
