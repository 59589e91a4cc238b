/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Groups of nodes that stand apart from the rest, and the discs that they prove. */
#ifndef HR_GROUP_H
#define HR_GROUP_H

#include "roots/secular/nodes.h"

/* Distances are from the first node. */
typedef struct {
    hr_nodes *nodes;
    hr_node *at; /* the first of the group's own */
    size_t count;
    size_t cut;       /* while it waits to be split: the node with its longest link */
    hr_bound room;    /* at most the distance to any other node or known disc */
    hr_bound gap;     /* the same, and to 0 */
    hr_bound spread;  /* at least the distance to the group's own nodes */
    hr_bound mass;    /* at least the sum of their weights' moduli */
    bool centred;     /* the weights put the mean of the roots among the nodes */
    hr_scaled offset; /* to that mean, or else 0 */
    hr_bound reach;   /* the radius about it, if the other nodes allow a proof */
    hr_bound radius;  /* what hr_groups_prove found; infinite if nothing */
} hr_group;

/* A proven disc is this many bits smaller than its gap, which leaves room to print it. */
#define HR_ISOLATION_BITS 6

typedef enum { HR_ANYWHERE, HR_ON_AXIS, HR_ABOVE_AXIS, HR_BELOW_AXIS } hr_side;

/* Where a proven group's disc lies; HR_ANYWHERE for complex coefficients. */
hr_side hr_group_side(const hr_group *group);

/* How much smaller than its centre a group's disc is to be. The mirror image of another is printed
   in place of one below the axis, which therefore needs few digits. */
double hr_group_bits(const hr_group *group);

/* The radius that a group's disc is to reach. */
hr_bound hr_group_aim(const hr_group *group);

/* Whether the group stands far enough from the rest for a proof to be tried. */
static inline bool hr_group_is_isolated(const hr_group *group)
{
    return !hr_bound_less(hr_bound_shift(group->gap, -HR_ISOLATION_BITS), group->reach);
}

/* Whether the nodes are still far from the roots, as against their distances from each other. */
bool hr_group_is_unresolved(const hr_group *group);

/* Splits the nodes at their longest links, from the top down, until `keep` takes a group or it is a
   single node. `groups` has room for one a node. Returns their count. */
size_t hr_groups_split(hr_nodes *nodes, bool (*keep)(const hr_group *, void *), void *data,
                       hr_group *groups);

/* Sets each group's radius. A disc of finite radius holds exactly as many roots as the group has
   nodes, and no other root is within a quarter of the gap of the first node. */
hr_status hr_groups_prove(hr_nodes *nodes, hr_group *groups, size_t count);

#endif
