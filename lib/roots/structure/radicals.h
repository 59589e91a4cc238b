/* SPDX-License-Identifier: GPL-3.0-or-later */
/* From the roots of q to those of q(z^k). */
#ifndef HR_RADICALS_H
#define HR_RADICALS_H

#include "roots/set.h"

typedef struct {
    size_t k;      /* at least 2 */
    size_t digits; /* that the new discs keep, if the old one has them */
    bool real;     /* q is, so a disc above the axis serves for its mirror image too */
    bool crowded;  /* doubles may be too coarse to keep an exact root from its neighbour */
} hr_radical;

/* Adds to the set, which is not mirrored, a disc for each k-th root of an inner disc. Each holds at
   least the inner disc's multiplicity of roots, counted once among the k; whether they are disjoint
   is for the caller to show. The inner radius is at most a quarter of its centre's modulus. */
hr_status hr_add_radicals(hr_root_set *set, const hr_root_set *inner, size_t index, hr_radical how,
                          hr_run *run);

#endif
