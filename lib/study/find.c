/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What find-and-deflate gives before anything is polished or proven. */
#include "roots/find/find.h"

static hr_status append_scaled(hr_list *list, double complex z, int64_t exponent)
{
    return hr_list_push(list, hr_real_from_binary(creal(z), (int32_t)exponent),
                        hr_real_from_binary(cimag(z), (int32_t)exponent));
}

static hr_status list_found(const hr_rounded *p, const hr_root_set *found, hr_list *roots)
{
    hr_status status = hr_list_reserve(roots, p->zeros + p->degree);
    while (status == HR_OK && roots->length < p->zeros)
        status = hr_list_append(roots, 0, 0);
    for (size_t i = 0; status == HR_OK && i < found->guesses; i++) {
        status = append_scaled(roots, found->at[i].centre, p->shift);
        if (status == HR_OK && hr_rounded_is_real(p) && cimag(found->at[i].centre) != 0)
            status = append_scaled(roots, conj(found->at[i].centre), p->shift);
    }
    return status;
}

HR_MOVABLE(hr_status, hr_find_and_deflate, const hr_poly *, hr_sequence, unsigned long,
           const hr_options *, hr_list **);

hr_status hr_find_and_deflate(const hr_poly *poly, hr_sequence sequence, unsigned long seed,
                              const hr_options *options, hr_list **roots)
{
    if (hr_must_move())
        return hr_find_and_deflate_moved(poly, sequence, seed, options, roots);
    HR_BEGIN_CALL(run, options);
    if (!HR_CLEAR_OUTPUT(roots) || !poly || !hr_sequence_name(sequence))
        return HR_EINVAL;
    if (hr_poly_is_zero(poly))
        return HR_EZERO;
    if (hr_poly_domain(poly))
        return HR_EMETHOD;
    hr_rounded p;
    hr_root_set found = {0};
    hr_list *made = hr_list_new();
    hr_status status = hr_rounded_init(&p, poly, true);
    if (status == HR_OK && p.degree > 0 && !p.fits)
        status = HR_EMETHOD;
    if (status == HR_OK)
        status = made ? hr_set_init(&found, p.degree, hr_rounded_is_real(&p), &run) : HR_ENOMEM;
    if (status == HR_OK)
        status = hr_find_deflate_in(&p, sequence, seed, &found, &run);
    if (status == HR_OK)
        status = run.cancelled ? HR_ECANCELLED : list_found(&p, &found, made);
    if (status == HR_OK)
        *roots = made;
    else
        hr_list_free(made);
    hr_set_clear(&found);
    hr_rounded_clear(&p);
    return status;
}
