/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The disc nearest to a given number in relative terms, from a k-d tree.

   A number z lies at (z / |z|, ln |z|) on a cylinder. Distances there are relative ones, and no
   exponent is too large: if |x - c| = e |c| with e < 1, x is within -ln(1 - e) of c. */
#ifndef HR_NEAREST_H
#define HR_NEAREST_H

#include "base/run.h"
#include "verify/compare.h"

/* A search may return a disc while another is nearer by this factor. Without that freedom a
   number far from a ring of discs would have to look at them all. */
#define HR_NEARER (15.0 / 16)

typedef struct hr_site hr_site;
typedef struct hr_box hr_box;

typedef struct {
    const hr_trial *trial;
    hr_site *sites;   /* the discs, leaf by leaf */
    size_t *position; /* of each disc among the sites */
    hr_box *boxes;    /* node k has the children 2k and 2k + 1 */
    size_t leaves;    /* a power of two, and the first leaf's node */
    size_t width;     /* the nodes of the level that is being built */
} hr_tree;

/* The nodes of one level, a power of two of them, part the discs into regions. This is the most
   regions that have at least so many discs each, but for the last, or else 1. */
size_t hr_tree_regions(const hr_tree *tree, size_t discs);
size_t hr_region_of(const hr_tree *tree, size_t regions, size_t disc);

/* Each disc has as many seats as its multiplicity. A pool counts those not yet taken. */
typedef struct {
    size_t *in_disc, *in_node;
    size_t regions; /* which threads may take from at the same time */
} hr_pool;

/* Clear the tree even if this fails. */
hr_status hr_tree_init(hr_tree *tree, const hr_trial *trial, hr_run *run);
void hr_tree_clear(hr_tree *tree);

/* Gives the pool every seat. It has room for a count a disc, and for two a leaf. */
void hr_pool_fill(hr_pool *pool, const hr_tree *tree);
void hr_pool_take(hr_pool *pool, const hr_tree *tree, size_t disc);
void hr_pool_give_back(hr_pool *pool, const hr_tree *tree, size_t disc);

/* The new regions are the old ones, or unions of them, or the pool had only one. */
void hr_pool_divide(hr_pool *pool, size_t regions);

/* Admits a disc if the measure gives the digits. */
typedef struct {
    double (*measure)(const hr_trial *trial, size_t root, size_t disc);
    double digits; /* at least 1 */
    double reach;  /* it admits none from farther away */
} hr_rule;

hr_rule hr_rule_proven(double digits);
hr_rule hr_rule_possible(double digits); /* for discs that have those digits themselves */

typedef struct {
    size_t disc;     /* or HR_NONE */
    double distance; /* never above the true one on the cylinder */
    size_t tried;    /* the discs that were put to the rule */
} hr_neighbour;

/* Among the discs with a seat in the pool that the rule admits. A NULL rule admits all. The pool
   has one region. */
hr_neighbour hr_nearest(const hr_tree *tree, const hr_pool *pool, const hr_rule *rule, size_t root);

/* One of those, and if it can, one that is a long stride towards the target disc. Its distance
   means nothing. */
hr_neighbour hr_towards(const hr_tree *tree, const hr_pool *pool, const hr_rule *rule, size_t root,
                        size_t target);

/* The disc of hr_nearest, if it is sure to be in this region whatever the others hold. It
   puts only one disc to the rule, and only one within a stride; with no rule, within the reach. */
size_t hr_nearest_in(const hr_tree *tree, const hr_pool *pool, const hr_rule *rule, double reach,
                     size_t root, size_t region);

/* A disc with a seat that stands beside this one in the tree, and so in its region, and is farther
   from the number by no more than HR_NEARER allows. HR_NONE if there is none. */
size_t hr_nearly_as_near(const hr_tree *tree, const hr_pool *pool, size_t root, size_t disc);

/* False only if at most one disc is within this many times the rule's reach of the number. */
bool hr_is_crowded(const hr_tree *tree, const hr_rule *rule, double times, size_t root);

#endif
