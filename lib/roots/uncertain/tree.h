/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The discs of the exact polynomial in a tree, so that those far from a point count as a few. */
#ifndef HR_SITE_TREE_H
#define HR_SITE_TREE_H

#include "roots/uncertain/point.h"

#define HR_MOMENTS 20

/* One disc of the set. */
typedef struct {
    hr_point centre;
    hr_bound radius;
    uint32_t index;
    uint32_t order; /* its multiplicity, or 0 for roots at 0 that are divided out */
} hr_site;

/* Its lengths are in the unit 2^centre.at.exponent. */
typedef struct {
    hr_point centre;
    double radius; /* takes in the centres of its sites */
    double blur;   /* at least the radius of each */
    size_t first, end;
    size_t second; /* its second half, or 0 in a leaf; the first half is the next branch */
    double complex moment[HR_MOMENTS + 1]; /* the sums of order ((z - centre) / radius)^k */
} hr_branch;

typedef struct {
    hr_site *sites;
    size_t count;
    hr_branch *branches; /* the first is the whole */
    size_t branch_count;
    bool without_zeros; /* the roots at 0, if any, are divided out */
} hr_site_tree;

/* The set is finished, not empty, and has only finite discs. It must outlive the tree. Clear the
   tree even if this fails. */
hr_status hr_site_tree_init(hr_site_tree *tree, const hr_root_set *set, bool without_zeros,
                            hr_run *run);
void hr_site_tree_clear(hr_site_tree *tree);

/* A visit to every site within `reach` of a point, and to some others. Each visit may shorten the
   reach. If there are extents, one a branch, the reach is that much longer within the branch. */
typedef struct hr_site_search {
    hr_point from;
    hr_bound reach;
    const hr_bound *extents;
    void (*visit)(struct hr_site_search *search, size_t site);
    void *data;
} hr_site_search;

void hr_site_tree_search(const hr_site_tree *tree, hr_site_search *search);

/* Makes the extent of each branch that holds the site at least this. */
void hr_site_tree_extend(const hr_site_tree *tree, hr_bound *extents, size_t site, hr_bound extent);

#endif
