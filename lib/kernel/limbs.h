/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the kernels of limbs.c lose. B is the base, and a carried limb is at most B / 2. */
#ifndef HR_KERNEL_LIMBS_H
#define HR_KERNEL_LIMBS_H

#include <stddef.h>

/* One product of a fold, in the last limb of one that has all its diagonals. The factors have m
   limbs, are below 1/2, and err by 1.01 of the last, which adds 1.01. The first diagonal that is
   left out has at most m products of B^2 / 4 and counts 1 / B^2; the later ones add a millionth of
   that. A product that is left out altogether is at most 1/4. */
static inline double hr_limb_product_error(size_t m)
{
    return (double)m / 4 + 2;
}

/* Cutting a carried number short, in the last limb that is kept. */
#define HR_LIMB_CUT_ERROR 0.51

/* The modulus that a pass of the FFT adds to an entry's error, in the last of n limbs. A sum of
   four entries has limbs up to 2 B, so in each part the first diagonal that is left out has 2 (n -
   1) products of B^2, and the result is then cut: 2.83 n - 2.1 for both parts. A twiddle errs
   by 1.43, and multiplies a sum of at most 2.84. */
static inline double hr_limb_pass_error(size_t n)
{
    return 3 * (double)n + 5;
}

/* The modulus that a step of Horner's rule loses, in the last but one of n limbs. The first
   diagonal that is left out counts 1 / B^2 of that. In each part it has at most 2 (n + 1) products
   of B^2 / 4, of which the two with the factor's first limb count double, and the two with its
   cut-off end, 1.04 of a limb, 2.1 times. The later diagonals, and the term's end and its error of
   two limbs, add less than a thousandth. */
static inline double hr_limb_step_error(size_t n)
{
    return 0.71 * ((double)n + 3.3);
}

#endif
