/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The pairs of one point with many: a row of Prim's algorithm, and of the products of differences.
 */
#ifndef HR_KERNEL_LINKS_H
#define HR_KERNEL_LINKS_H

#include "kernel/kernel.h"

/* A positive double times 2^e has the key (its bits >> HR_KEY_SHIFT) + e HR_KEY_OCTAVE. Keys keep
   the order of such numbers whatever their range, but for the bits that are cut off. */
#define HR_KEY_SHIFT 36
#define HR_KEY_OCTAVE (INT64_C(1) << (52 - HR_KEY_SHIFT))
#define HR_NO_KEY INT64_MAX

/* The columns go on for HR_MAX_LANES more entries, which are read and kept. */
struct hr_links {
    double *re, *im, *low_re,
        *low_im; /* a point is (high + low) 2^unit, and 2^-66 < |high| < 2^66 */
    double *product_re, *product_im;
    int64_t *unit, *product_exponent;
    int64_t *key; /* of the least square of a distance so far */
    size_t count;
};

/* A pair is left out if its units differ, or if it is closer than this share of the first point. */
#define HR_CLOSEST_LINK 0x1p-48

struct hr_link_row {
    hr_scaled product; /* of point i - point j */
    size_t nearest;    /* a j of the least key */
    size_t left_out;
};

#endif
