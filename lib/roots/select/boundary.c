/* SPDX-License-Identifier: GPL-3.0-or-later */
/* There are two proofs.

   By symmetry. If the mirror image of each root is a root, and a disc holds one distinct root whose
   image can be in no other disc, that root is its own image.

   By counting. The roots on a curve are all in the discs that touch it. If those discs hold no more
   roots than are known to be on it, they hold no others. The known ones are those of a symmetric
   factor, to which the first proof applies; at a point, exact division counts them. */
#include "roots/select/boundary.h"

#include <stdlib.h>

#include "roots/select/side.h"
#include "roots/structure/disjoint.h"

bool hr_is_centred_on(const hr_root_set *set, size_t index, const hr_curve *curve)
{
    const hr_exact_disc disc = hr_set_disc(set, index);
    return curve->kind != HR_CIRCLE &&
           hr_real_is_zero(curve->kind == HR_REAL_AXIS ? &disc.im : &disc.re);
}

void hr_settle_real_roots(const hr_locator *l, hr_placing *p)
{
    const hr_root_set *set = &l->result->roots;
    if (p->curve->kind != HR_REAL_AXIS || l->facts.poly->coefficients.im)
        return;
    for (size_t i = 0; i < set->count; i++)
        if (p->sides[i] == HR_ANY_SIDE && hr_is_centred_on(set, i, p->curve) && hr_is_single(l, i))
            p->sides[i] = HR_ON;
}

/* Settles the single discs that are their own mirror images, or that have no neighbour. Returns
   how many other single ones touch the curve. */
static size_t settle_singles(const hr_locator *l, hr_placing *p, const bool *crowded)
{
    const hr_root_set *set = &l->result->roots;
    size_t left = 0;
    for (size_t i = 0; i < set->count; i++) {
        if (p->sides[i] != HR_ANY_SIDE || !hr_is_single(l, i))
            continue;
        if (hr_is_centred_on(set, i, p->curve) || (crowded && !crowded[i]))
            p->sides[i] = HR_ON;
        else
            left++;
    }
    return left;
}

static hr_status settle_by_symmetry(hr_locator *l, hr_placing *p, bool *finer)
{
    const hr_root_set *set = &l->result->roots;
    bool has_cluster = false;
    for (size_t i = 0; i < set->count; i++)
        has_cluster |= p->sides[i] == HR_ANY_SIDE && !hr_is_single(l, i);
    hr_status status = has_cluster ? hr_count_distinct(l) : HR_OK;
    for (size_t i = 0; has_cluster && hr_has_multiple_root(l) && i < set->count; i++)
        finer[i] |= !hr_is_single(l, i);
    if (status != HR_OK || settle_singles(l, p, NULL) == 0)
        return status;
    bool *crowded = calloc(set->count, sizeof *crowded);
    status = crowded ? hr_find_neighbours(set, HR_MIRROR_REACH, crowded, l->facts.run) : HR_ENOMEM;
    if (status == HR_OK && settle_singles(l, p, crowded) > 0)
        for (size_t i = 0; i < set->count; i++)
            finer[i] |= crowded[i] && !hr_bound_is_zero(hr_set_disc(set, i).radius);
    free(crowded);
    return status;
}

/* The roots in the discs whose sides are just these. Those at 0 count only if they are asked for.
 */
static size_t roots_at(const hr_locator *l, const hr_placing *p, unsigned sides, bool with_zeros)
{
    const hr_root_set *set = &l->result->roots;
    size_t roots = 0;
    for (size_t i = 0; i < set->count; i++)
        if (p->sides[i] == sides && (with_zeros || !hr_is_zero_disc(set->at[i])))
            roots += set->at[i].multiplicity;
    return roots;
}

/* The factor is symmetric, so locating its roots does not come back here. */
static hr_status count_on_curve(hr_locator *l, hr_placing *p)
{
    hr_poly factor = {0};
    const hr_curve standard = p->curve->kind == HR_CIRCLE ? hr_unit_circle() : *p->curve;
    const hr_selection whole = {0};
    hr_locator inner = {
        {&factor, .run = l->facts.run}, &whole, &standard, 1, .task = {.unchecked = true}};
    hr_status status = hr_learn_symmetric_factor(&l->facts, p->curve, &factor.coefficients);
    const hr_options outer = l->facts.run->options;
    l->facts.run->options.method = HR_METHOD_AUTO;
    l->facts.run->options.digits = 1;
    if (status == HR_OK)
        status = hr_locate(&inner);
    l->facts.run->options = outer;
    if (status == HR_OK && roots_at(&inner, inner.placings, HR_ANY_SIDE, true) > 0)
        status = hr_run_poll(l->facts.run) ? HR_EMETHOD : hr_stopped(l->facts.run);
    if (status == HR_OK)
        p->on = roots_at(&inner, inner.placings, HR_ON, true);
    p->known = status == HR_OK ? HR_COUNTED : HR_UNCOUNTED;
    hr_locator_clear(&inner);
    hr_list_clear(&factor.coefficients);
    return status;
}

static hr_status settle_by_counting(hr_locator *l, hr_placing *p)
{
    const size_t touching = roots_at(l, p, HR_ANY_SIDE, false) + roots_at(l, p, HR_ON, false);
    const bool is_point = hr_curve_is_point(p->curve);
    const hr_status status = !is_point && p->known == HR_UNTRIED ? count_on_curve(l, p) : HR_OK;
    const bool all_on = is_point ? hr_has_root_at(&l->facts, p->curve, touching)
                                 : p->known == HR_COUNTED && p->on == touching;
    for (size_t i = 0; all_on && i < l->result->roots.count; i++)
        p->sides[i] = p->sides[i] == HR_ANY_SIDE ? HR_ON : p->sides[i];
    return status;
}

hr_status hr_settle_boundary(hr_locator *l, hr_placing *p, bool dear, bool *finer)
{
    hr_status status = HR_OK;
    bool symmetric = false;
    if (p->known == HR_UNTRIED && hr_curve_is_standard(p->curve) &&
        (dear || hr_shows_symmetry(l->facts.poly, p->curve)))
        status = hr_learn_symmetry(&l->facts, p->curve, &symmetric);
    if (symmetric)
        p->known = HR_SYMMETRIC;
    if (status == HR_OK && p->known == HR_SYMMETRIC)
        status = settle_by_symmetry(l, p, finer);
    else if (status == HR_OK && (dear || hr_curve_is_point(p->curve)))
        status = settle_by_counting(l, p);
    l->is_blind |= status == HR_EMETHOD;
    return status == HR_EMETHOD ? HR_OK : status;
}
