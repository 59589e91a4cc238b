/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Roots in the order of a sequence. */
#include <gsl/gsl_randist.h>

#include "base/sort.h"
#include "base/twister.h"
#include "poly/factors.h"

static double angle_of(const void *root)
{
    const double angle = carg(((const hr_root *)root)->z.mantissa);
    return angle < 0 ? angle + 2 * HR_PI : fabs(angle);
}

/* The roots are sorted by angle. Their ranks, with their binary digits mirrored, go evenly around
   the circle. */
static hr_status by_van_der_corput(hr_factors *set)
{
    hr_root *dealt = malloc(set->count * sizeof *dealt);
    if (!dealt)
        return HR_ENOMEM;
    size_t span = 1;
    while (span < set->count)
        span *= 2;
    for (size_t rank = 0, done = 0; done < set->count; rank = hr_next_reversed(rank, span))
        if (rank < set->count)
            dealt[done++] = set->at[rank];
    free(set->at);
    set->at = dealt;
    return HR_OK;
}

static hr_status at_random(hr_factors *set, unsigned long seed)
{
    gsl_rng random;
    const hr_status status = hr_twister_init(&random, seed);
    if (status == HR_OK)
        gsl_ran_shuffle(&random, set->at, set->count, sizeof *set->at);
    hr_twister_clear(&random);
    return status;
}

static hr_status reorder(hr_factors *set, hr_sequence sequence, unsigned long seed, hr_run *run)
{
    if (sequence == HR_SEQUENCE_LEJA)
        return hr_factors_leja(*set, false, run);
    if (sequence == HR_SEQUENCE_RANDOM)
        return at_random(set, seed);
    const hr_status status = hr_sort(set->at, set->count, sizeof *set->at, angle_of);
    return status == HR_OK && sequence == HR_SEQUENCE_VAN_DER_CORPUT ? by_van_der_corput(set)
                                                                     : status;
}

HR_MOVABLE(hr_status, hr_arrange, const hr_list *, hr_sequence, unsigned long, const hr_options *,
           hr_list **);

hr_status hr_arrange(const hr_list *roots, hr_sequence sequence, unsigned long seed,
                     const hr_options *options, hr_list **arranged)
{
    if (hr_must_move())
        return hr_arrange_moved(roots, sequence, seed, options, arranged);
    HR_BEGIN_CALL(run, options);
    if (!HR_CLEAR_OUTPUT(arranged) || !roots || !hr_sequence_name(sequence))
        return HR_EINVAL;
    hr_factors set = {0};
    hr_list *made = hr_list_new();
    hr_status status = made ? hr_factors_init(&set, roots, false, &run) : HR_ENOMEM;
    if (status == HR_OK && set.count > 1)
        status = reorder(&set, sequence, seed, &run);
    for (size_t i = 0; status == HR_OK && i < set.count; i++)
        status = hr_list_append_item(made, roots, set.at[i].index);
    if (status == HR_OK)
        *arranged = made;
    else
        hr_list_free(made);
    free(set.at);
    return status;
}
