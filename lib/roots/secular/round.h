/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The steps of a round, each in a file of its own. */
#ifndef HR_ROUND_H
#define HR_ROUND_H

#include "roots/secular/group.h"

/* Gives `better`, which is all zero, a guess for every root of the set or for none. With guesses it
   sets *near, which is false if they only stand in for the polygon's circles. The nodes have only
   their polynomial so far, which `fits` in doubles or not. Clear `better` even if this fails. */
hr_status hr_start_afresh(hr_nodes *nodes, const hr_root_set *set, bool fits, hr_root_set *better,
                          bool *near);

/* Sets every node's link and weight. It reorders the nodes, evaluates the polynomial where it must,
   and turns known roots that crowd a node into nodes. */
hr_status hr_weigh(hr_nodes *nodes);

/* The factor's mantissa is as hr_difference leaves it. */
static inline void hr_multiply_in(hr_scaled *product, hr_scaled factor)
{
    product->mantissa = hr_mul(product->mantissa, factor.mantissa);
    product->exponent += factor.exponent;
    const double size = hr_abs1(product->mantissa);
    if (size > 0x1p300 || size < 0x1p-300)
        *product = hr_scaled_make(product->mantissa, product->exponent);
}

/* Reorders the nodes, which are placed, and sets their links and denominators. Nodes that coincide
   are moved apart, and then *distinct is false and the rest is of no use. */
hr_status hr_link(hr_nodes *nodes, bool *distinct);

/* Sets *moved if it drew the group's nodes together, and otherwise leaves it and them. */
hr_status hr_restart(const hr_group *group, bool *moved);

/* Moves the travelling nodes as far towards the roots as the weights can tell. */
hr_status hr_secular_aberth(hr_nodes *nodes);

/* What Newton's iteration is told of a root, or of a cluster of k roots, which holds one simple
   root of derivative k - 1. Nothing that it finds is proven. */
typedef struct {
    size_t multiplicity;
    double log_slope;    /* about |p^(k) / k!| there */
    double log_room;     /* about the distance to the other roots */
    double log_distance; /* from the start to the root, at most */
    double log_goal;
} hr_descent;

/* The precision that the coefficients need, near a point of this modulus. */
double hr_newton_precision(const hr_precise *p, hr_descent descent, double log_modulus);

/* Brings z within the goal. False if the steps do not shrink quickly, or the time runs out. */
bool hr_newton(const hr_precise *p, hr_descent descent, mpc_ptr z, hr_run *run);

/* Sets `value` to the Taylor coefficient within the tolerance, if the coefficients allow. */
bool hr_taylor_within(const hr_precise *p, size_t order, mpc_srcptr z, double log_tolerance,
                      mpc_ptr value, hr_run *run);

/* Replaces what the set holds by the known discs and the groups, unless that proves fewer roots. */
hr_status hr_answer_update(hr_root_set *set, const hr_nodes *nodes, const hr_group *groups,
                           size_t count);

#endif
