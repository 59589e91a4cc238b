/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The centre of a cluster. */
#ifndef HR_MEAN_H
#define HR_MEAN_H

#include "roots/uncertain/tree.h"

/* Two or more sites, in a ring of links from `first`. */
typedef struct {
    const hr_root_set *set;
    const hr_site *sites;
    const uint32_t *next;
    size_t first;
    bool on_axis, pair; /* it is its own mirror image, or another cluster is */
} hr_members;

/* Adds a disc to `means` about the mean of the members' roots, and for a pair its mirror image. The
   centre has these digits of the largest root, and enough to tell it from the members. */
hr_status hr_add_mean(hr_root_set *means, const hr_members *m, size_t digits);

#endif
