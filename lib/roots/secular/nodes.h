/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The roots that need more precision, each with an approximation b_i of any length: a node.

   Let q be the monic polynomial of just those roots, and w_i = q(b_i) / prod (b_i - b_j). Then

       q(z) = prod (z - b_j) (1 + sum w_j / (z - b_j)),

   and the last factor, the secular function, has the same roots (Bini and Robol). Only the values
   p(b_i) need high precision. The weights w_i serve in doubles, to move the nodes and to prove.

   Lengths here may be far beyond double range. Those that a proof rests on are bounds. Those named
   log_ are logarithms to base 2, and only steer the work. */
#ifndef HR_NODES_H
#define HR_NODES_H

#include "poly/precise.h"
#include "roots/set.h"

typedef struct {
    hr_scaled_twofold at;  /* b within 2^-105, as hr_aligned gives it */
    hr_scaled denominator; /* p(b) / w */
    hr_bound link;         /* at most the distance from the nodes before it to all the others */
    uint32_t cut[2]; /* the longest links on each side of that one, up to a longer; 0 if none */

    mpc_t z;
    double log_modulus;
    double log_quantum; /* both parts are multiples of this */

    /* What holds until the node moves. */
    bool placed;        /* the next four are set */
    size_t digits;      /* that are asked of a root here */
    hr_scaled factor;   /* the leading coefficient times b - root, over the known roots */
    double doubt;       /* its relative error, from their radii */
    hr_bound clearance; /* at most the distance to their discs */
    hr_scaled value;
    hr_bound value_error;
    size_t refused; /* no group of this size or more about it is worth a restart */

    hr_scaled weight;
    hr_bound weight_error, weight_bound;
    double log_gap; /* about the distance to the nearest node or known disc, or to 0 */

    bool travelling; /* it takes part in the secular iteration */
    hr_scaled step,
        last_step; /* of the iteration; the last is 0 if anything else has moved it since */
} hr_node;

/* The roots near some points, or near their conjugates, are to have more digits than the options
   ask of all. Near means within `reach` times the modulus, in both parts. */
typedef struct {
    hr_scaled *points;
    size_t count, digits;
    double reach;
} hr_focus;

typedef struct {
    hr_precise p;
    hr_root_set
        known;     /* the other roots, but for those at zero; all simple, and near their doubles */
    size_t stored; /* the entries of the set's store that they may use */
    hr_node *at;
    size_t count, capacity;
    bool weighed;  /* none has moved since hr_weigh */
    size_t rounds; /* of weighing, so far */
    double bits;   /* a disc is to be this much smaller than its centre, at this stage */
    hr_focus focus;
    hr_run *run;
} hr_nodes;

/* The name under which all this work reports its progress. */
#define HR_RAISING "precision"

/* The arithmetic of one pair of nodes, as hr_run_threads counts it. */
#define HR_PAIR_WORK 50

/* A centre this exact rounds to the nearest double, so a root that is a double prints as itself. */
#define HR_LEAST_BITS 58

/* The bits that a disc needs for these digits. 8 of them leave room to print it. */
static inline double hr_bits_for(size_t digits)
{
    return hr_max(HR_BITS_A_DIGIT * (double)digits + 8, HR_LEAST_BITS);
}

/* The digits that are asked of a root at z. */
size_t hr_digits_at(const hr_nodes *nodes, hr_scaled z);

/* Appends a node at a simple disc's centre, and with `pair` one at its conjugate. */
hr_status hr_nodes_add(hr_nodes *nodes, double complex centre, bool pair);
void hr_nodes_clear(hr_nodes *nodes);

/* y = base + offset, to a multiple of about the quantum. The base may be y, or NULL for 0. */
void hr_offset_point(mpc_ptr y, mpc_srcptr base, hr_scaled offset, double log_quantum);

/* The same for a node, which is never put at 0. */
void hr_node_move(hr_node *node, mpc_srcptr base, hr_scaled offset, double log_quantum);

/* Spreads nodes evenly over circles about a centre, or about 0 for NULL. Equal radii adjoin. */
void hr_nodes_on_circles(hr_node *at, size_t count, mpc_srcptr centre, const double *log_radii);

/* At most the distance from the first of these nodes to any known disc, or any node but these. */
hr_bound hr_nodes_apart(const hr_nodes *nodes, size_t first, size_t count);

/* b within u, not normalised. */
static inline hr_scaled hr_node_point(const hr_node *node)
{
    return (hr_scaled){node->at.mantissa.hi, node->at.exponent};
}

/* z with an exponent that is a multiple of 128, which its neighbours then mostly share. */
static inline hr_scaled_twofold hr_aligned(hr_scaled z)
{
    const int64_t exponent = (z.exponent + 64) & ~(int64_t)127;
    return (hr_scaled_twofold){{hr_scaled_at(z, exponent), 0}, exponent};
}

/* a - b, not normalised, within 2u of itself and 2^-103 of a. */
static inline hr_scaled hr_aligned_difference(hr_scaled_twofold a, hr_scaled_twofold b)
{
    const hr_ctwofold x = a.mantissa, y = b.mantissa;
    if (a.exponent == b.exponent)
        return (hr_scaled){(x.hi - y.hi) + (x.lo - y.lo), a.exponent};
    const int64_t top = a.exponent > b.exponent ? a.exponent : b.exponent;
    /* The numbers differ by 2^127 or more if the exponents are two steps apart. */
    const double to_a = a.exponent == top ? 1 : a.exponent == top - 128 ? 0x1p-128 : 0;
    const double to_b = b.exponent == top ? 1 : b.exponent == top - 128 ? 0x1p-128 : 0;
    return (hr_scaled){(x.hi * to_a - y.hi * to_b) + (x.lo * to_a - y.lo * to_b), top};
}

/* a - b from all their digits. */
hr_scaled hr_close_difference(const hr_node *a, const hr_node *b);

/* a - b within 3u. The mantissa is 0, or between 2^-114 and 2^66 in modulus. */
static inline hr_scaled hr_difference(const hr_node *a, const hr_node *b)
{
    const hr_scaled difference = hr_aligned_difference(a->at, b->at);
    const bool resolved =
        hr_norm(difference.mantissa) >=
        0x1p-96 * hr_min(hr_norm(a->at.mantissa.hi), 4 * hr_norm(b->at.mantissa.hi));
    return resolved ? difference : hr_close_difference(a, b);
}

/* About log2 |x|, quicker than hr_scaled_log2 and up to 0.05 too low. */
static inline double hr_rough_scaled_log2(hr_scaled x)
{
    return hr_rough_log2(hr_norm(x.mantissa)) / 2 + (double)x.exponent;
}

#endif
