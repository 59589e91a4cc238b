/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "exact/curve.h"

#include "exact/substitute.h"

bool hr_curves_are_equal(const hr_curve *a, const hr_curve *b)
{
    return a->kind == b->kind && hr_real_compare(&a->re, &b->re) == 0 &&
           hr_real_compare(&a->im, &b->im) == 0 && hr_real_compare(&a->radius, &b->radius) == 0;
}

bool hr_curve_is_standard(const hr_curve *curve)
{
    const hr_curve unit = hr_unit_circle();
    return curve->kind == HR_REAL_AXIS || curve->kind == HR_IMAGINARY_AXIS ||
           hr_curves_are_equal(curve, &unit);
}

/* The mirror images are the roots of q(z), q(-z) or z^N q(1 / z), where q has the conjugate
   coefficients. */
hr_status hr_is_symmetric(const hr_integers *p, const hr_curve *curve, bool *symmetric)
{
    hr_integers mirrored;
    const hr_status status = hr_integers_copy(&mirrored, p, true);
    for (size_t k = 0; status == HR_OK && k < p->length; k++) {
        const bool turned = curve->kind == HR_IMAGINARY_AXIS && k % 2 == 1;
        if (turned)
            mpz_neg(mirrored.re + k, mirrored.re + k);
        if (!turned && p->im)
            mpz_neg(mirrored.im + k, mirrored.im + k);
    }
    if (status == HR_OK && curve->kind == HR_CIRCLE)
        hr_integers_reverse(&mirrored);
    *symmetric = status == HR_OK && hr_integers_are_proportional(p, &mirrored);
    hr_integers_clear(&mirrored);
    return status;
}
