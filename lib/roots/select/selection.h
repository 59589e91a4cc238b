/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A set of points, as the sides of some curves on which they lie. */
#ifndef HR_SELECTION_H
#define HR_SELECTION_H

#include "exact/curve.h"

/* Sides of a curve, as a set. Less is below, to the left, or inside. */
enum { HR_LESS = 1, HR_ON = 2, HR_MORE = 4, HR_ANY_SIDE = 7 };

typedef struct {
    hr_curve curve;
    unsigned sides;
} hr_constraint;

/* All bits zero is the whole plane. */
struct hr_selection {
    hr_constraint *at;
    size_t count;
    bool isolates;
};

/* NULL is no end. */
typedef struct {
    const hr_real *low, *high;
} hr_interval;

/* Whether the set is known to lie on the real line, and then an interval that holds it. */
bool hr_selection_is_real(const hr_selection *selection, hr_interval *within);

#endif
