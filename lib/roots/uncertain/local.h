/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Lower bounds of |p| near a point, from the product over the roots, in which nothing cancels. */
#ifndef HR_LOCAL_H
#define HR_LOCAL_H

#include "roots/uncertain/tree.h"

/* The function level + Re(tilt h) - bend |h|^2 of a step h. */
typedef struct {
    double level;
    double complex tilt;
    double bend;
} hr_minorant;

/* A minorant that is still being summed. Its level lacks ln (product 2^twos) / 2. */
typedef struct {
    hr_minorant f;
    double product;
    int64_t twos;
    double size, terms; /* the sum of the moduli of the level's terms, and their number */
} hr_minorant_sum;

typedef struct {
    double complex gap; /* from the disc's centre to the origin */
    double radius, order;
} hr_near_disc;

#define HR_MOST_NEAR 128

/* Places are offsets from an anchor, and all lengths are in a unit that is a power of two. Within
   `clearance` of the origin, ln |p / a_N| is at least the minorant of the far roots, plus the
   logarithms of the distances to the near discs. */
typedef struct {
    double complex origin;
    double clearance; /* negative if the bound holds nowhere */
    hr_minorant_sum far;
    size_t count;
    hr_near_disc near[HR_MOST_NEAR];
} hr_local;

/* No offset may be longer than this. */
#define HR_LONGEST_OFFSET 0x1p100

/* The clearance is at least the reach, unless too many roots are about that near. With `listing`
   the neighbours are near discs, which gives a closer bound; and without, only those that must be.
 */
void hr_local_survey(hr_local *local, const hr_site_tree *tree, const hr_point *anchor,
                     int64_t unit, double complex origin, double reach, bool listing);

/* A bound with fewer near discs, which holds only on the circle of this radius about the origin. */
void hr_local_on_circle(hr_local *to, const hr_local *from, double radius);

/* A minorant of ln |p / a_N| at the points within `reach` of x where the local bound holds. Its
   level is minus infinity if a root is too near. x must be within the clearance. */
hr_minorant hr_local_minorant(const hr_local *local, double complex x, double reach);

#endif
