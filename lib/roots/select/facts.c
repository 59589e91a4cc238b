/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "roots/select/facts.h"

#include "exact/chebyshev.h"
#include "exact/gcd.h"
#include "exact/squarefree.h"
#include "roots/chebyshev/series.h"
#include "roots/prove/exact.h"

void hr_facts_clear(hr_facts *facts)
{
    hr_integers_clear(&facts->powers);
    hr_list_clear(&facts->list);
}

static hr_status lacking(hr_status status)
{
    return status == HR_ELIMIT ? HR_EMETHOD : status;
}

/* The coefficients of the powers, from the first that is not 0. */
static hr_status learn_list(hr_facts *facts, hr_list *list)
{
    const bool is_series = hr_poly_domain(facts->poly) != NULL;
    hr_status status = HR_OK;
    if (is_series && facts->list.length == 0) {
        hr_integers whole = {0};
        status = hr_integers_from_series(&whole, facts->poly, facts->run);
        if (status == HR_OK)
            status = hr_integers_to_list(&whole, &facts->list);
        hr_integers_clear(&whole);
    }
    if (status != HR_OK) {
        hr_list_clear(&facts->list);
        return lacking(status);
    }
    const hr_list *all = is_series ? &facts->list : &facts->poly->coefficients;
    size_t zeros = 0;
    while (hr_list_is_zero(all, zeros))
        zeros++;
    *list = hr_list_slice(all, zeros, all->length - zeros);
    return HR_OK;
}

static hr_status learn_powers(hr_facts *facts)
{
    if (facts->powers.length > 0)
        return HR_OK;
    hr_list list;
    hr_status status = learn_list(facts, &list);
    if (status == HR_OK)
        status = hr_integers_from(&facts->powers, &list, facts->run);
    if (status != HR_OK)
        hr_integers_clear(&facts->powers);
    return lacking(status);
}

/* A gcd cannot be interrupted, so none is begun that the time limit is likely to fall in. */
static hr_status learn_list_for_gcd(hr_facts *facts, hr_list *list)
{
    const hr_status status = learn_list(facts, list);
    const double time = hr_run_remaining(facts->run).time_limit;
    if (status != HR_OK || time == 0 || time >= hr_squarefree_seconds(list, hr_height_of(list)))
        return status;
    facts->is_late = true;
    return HR_EMETHOD;
}

hr_status hr_learn_distinct(hr_facts *facts)
{
    if (facts->distinct > 0)
        return HR_OK;
    hr_list list;
    hr_factorisation parts = {0};
    hr_status status = learn_list_for_gcd(facts, &list);
    if (status == HR_OK)
        status = hr_squarefree(&list, &parts, facts->run);
    if (status == HR_OK)
        facts->distinct = hr_distinct_roots(&parts, list.length - 1);
    hr_factorisation_clear(&parts);
    return status;
}

/* T_k is real and has the parity of k, so a series' own coefficients show its symmetry in the real
   axis, and in the imaginary one if that halves the domain. */
bool hr_shows_symmetry(const hr_poly *poly, const hr_curve *curve)
{
    const hr_list *domain = hr_poly_domain(poly);
    return !domain || curve->kind == HR_REAL_AXIS ||
           (curve->kind == HR_IMAGINARY_AXIS &&
            hr_real_compare_moduli(&domain->re[0], &domain->re[1]) == 0);
}

hr_status hr_learn_symmetry(hr_facts *facts, const hr_curve *curve, bool *symmetric)
{
    const hr_list *given = &facts->poly->coefficients, *domain = hr_poly_domain(facts->poly);
    *symmetric = curve->kind == HR_REAL_AXIS && !given->im;
    if (*symmetric)
        return HR_OK;
    hr_integers own = {0};
    const bool as_given = domain && hr_shows_symmetry(facts->poly, curve);
    hr_status status = as_given ? hr_integers_from(&own, given, facts->run) : learn_powers(facts);
    if (status == HR_OK)
        status = hr_is_symmetric(as_given ? &own : &facts->powers, curve, symmetric);
    hr_integers_clear(&own);
    return lacking(status);
}

hr_status hr_learn_symmetric_factor(hr_facts *facts, const hr_curve *curve, hr_list *factor)
{
    hr_list list;
    hr_integers found = {0};
    hr_status status = learn_list_for_gcd(facts, &list);
    if (status == HR_OK)
        status = learn_powers(facts);
    if (status == HR_OK)
        status = hr_symmetric_factor(&facts->powers, curve, &found, facts->run);
    if (status == HR_OK)
        status = hr_integers_to_list(&found, factor);
    hr_integers_clear(&found);
    return lacking(status);
}

bool hr_has_root_at(const hr_facts *facts, const hr_curve *point, size_t multiplicity)
{
    hr_real re = point->re, im = point->im;
    const hr_list z = {&re, &im, 1, 1}, *a = &facts->poly->coefficients;
    return hr_poly_domain(facts->poly)
               ? hr_series_has_root(facts->poly, &z, multiplicity, facts->run)
               : hr_is_exact_root(a, &z, multiplicity, hr_exact_root_bits(a, multiplicity),
                                  facts->run);
}
