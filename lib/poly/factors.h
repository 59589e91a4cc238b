/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A polynomial as its factors: lead (z - roots[0]) (z - roots[1]) ... */
#ifndef HR_FACTORS_H
#define HR_FACTORS_H

#include "exact/number.h"

typedef struct {
    hr_scaled z;
    const hr_list *list;
    size_t index;
} hr_root;

typedef struct {
    hr_root *at;         /* release with free */
    size_t count, zeros; /* the roots at 0 stand first */
    bool paired;         /* the roots are exactly closed under conjugation, */
    bool opposed;        /* or under a change of sign */
    const hr_list *lead; /* NULL for 1 */
    size_t index;
} hr_factors;

/* Takes the roots, and leaves the lead as it is. Unless they stay as given, which claims no
   symmetry, they are put in an order that does not depend on the one they came in. */
hr_status hr_factors_init(hr_factors *f, const hr_list *roots, bool as_given, hr_run *run);

/* The same without the roots at 0. It borrows the others. */
static inline hr_factors hr_factors_nonzero(hr_factors f)
{
    return (hr_factors){f.at + f.zeros, f.count - f.zeros, 0, f.paired, f.opposed, f.lead, f.index};
}

/* Leja's order: each root in turn has the largest product of distances from those before. For
   deflation the roots count as reflected into the unit disc. */
hr_status hr_factors_leja(hr_factors f, bool for_deflation, hr_run *run);

/* The parts that the coefficient of z^k can have. */
static inline unsigned hr_factors_parts(const hr_factors *f, size_t k)
{
    const unsigned lead = f->lead ? hr_list_parts(f->lead, f->index) : HR_RE;
    if (f->opposed && (f->count - k) % 2)
        return 0;
    return hr_parts_of_product(lead, f->paired || k == f->count ? HR_RE : HR_BOTH_PARTS);
}

static inline hr_scaled hr_factors_lead(const hr_factors *f)
{
    return f->lead ? hr_list_scaled(f->lead, f->index) : (hr_scaled){1, 0};
}

static inline void hr_ball_set_lead(hr_context *context, hr_ball *y, const hr_factors *f)
{
    if (f->lead)
        hr_ball_set_item(context, y, f->lead, f->index);
    else
        hr_ball_set_integer(context, y, 1);
}

/* The roots times `scale`, each rounded once, as a new array. NULL when memory runs out. */
hr_scaled *hr_factors_scaled(const hr_factors *f, hr_scaled_twofold scale);

#endif
