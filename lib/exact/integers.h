/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Polynomials over the Gaussian integers, and exact factorisations of them. */
#ifndef HR_INTEGERS_H
#define HR_INTEGERS_H

#include "exact/number.h"

/* Ascending coefficients. All bits zero is fit to be cleared. */
typedef struct {
    mpz_ptr re, im; /* im is NULL for a real polynomial */
    size_t length;
} hr_integers;

/* The product of factor[i] to the power multiplicity[i]. All bits zero is the empty one. */
typedef struct {
    struct hr_factor_power {
        hr_integers factor;
        size_t multiplicity;
    } * at;
    size_t count;
} hr_factorisation;

/* Sets all coefficients to 0. Clear it even if this fails. */
hr_status hr_integers_init(hr_integers *p, size_t length, bool real);
void hr_integers_clear(hr_integers *p);
void hr_factorisation_clear(hr_factorisation *f);

/* y gets imaginary parts if x has them, or if it is not to be real. Clear it even if this fails. */
hr_status hr_integers_copy(hr_integers *y, const hr_integers *x, bool real);

/* At least log2 of the sum of the moduli of the coefficients. */
double hr_integers_bits(const hr_integers *p);

/* Whether memory can hold so many integers of this length. */
bool hr_integers_fit(size_t count, double bits);

/* Divides by the common factor of all the parts. */
void hr_integers_make_coprime(hr_integers *p);

/* Whether q, which is not 0, is a constant times p, whose leading coefficient is not. */
bool hr_integers_are_proportional(const hr_integers *p, const hr_integers *q);

/* A list's size, found without expanding any power of two or ten. */
typedef struct {
    double bits; /* about the length of the longest number, as an integer over one denominator */

    /* Whether each number fits in a word, but no word holds them all in one unit. Rounded data
       are like that, and exact products seldom are. */
    bool floating;
} hr_height;

hr_height hr_height_of(const hr_list *list);

/* The list times the rational number that leaves integers with no common factor. HR_ELIMIT if
   memory could not hold that. Clear p even if this fails. */
hr_status hr_integers_from(hr_integers *p, const hr_list *list, hr_run *run);

/* Both of these take residues modulo an odd number, of a polynomial whose leading coefficient is 1
   and whose others are fractions. They set f, of the same shape, to a multiple of it that has
   integer coefficients with no common factor, and a real leading one. They return false if the
   modulus seems too small for that, and are seldom wrong when they return true.

   The first is told the leading coefficient of a multiple with integer coefficients: that of p.
   The second finds the denominators, for which the modulus must be twice as long as f's numbers. */
bool hr_integers_lift_by_lead(hr_integers *f, const hr_integers *residues, mpz_srcptr modulus,
                              const hr_integers *p);
bool hr_integers_lift_fractions(hr_integers *f, const hr_integers *residues, mpz_srcptr modulus);

/* Replaces p(z) by a multiple of p((w + re + i im) / 2^places), where im is 0 for a real p.
   HR_ELIMIT if memory could not hold that. */
hr_status hr_integers_shift(hr_integers *p, long re, long im, unsigned places, hr_run *run);

/* Appends the coefficients. */
hr_status hr_integers_to_list(const hr_integers *p, hr_list *list);

/* Sets *equal only if p is a constant times the product, whose leading coefficients are real.
   HR_ELIMIT if memory could not hold the test. */
hr_status hr_integers_are_product(const hr_integers *p, const hr_factorisation *f, bool *equal,
                                  hr_run *run);

#endif
