/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "roots/uncertain/mean.h"

#include "roots/centre.h"

/* Doubles serve for a cluster that is at most this many bits narrower than it is far from 0. */
#define DOUBLE_WIDTH_BITS 40

/* The last digit of a long centre is at least this many places below the cluster's width. */
#define WIDTH_PLACES 4

/* A sum of 2^25 terms loses fewer bits than this. */
#define GUARD_BITS 32

typedef struct {
    double roots;
    hr_scaled offset;      /* the sum of the roots' offsets from the first */
    hr_bound width, radii; /* the longest offset, and the sum of the roots' radii */
} totals;

static totals totals_of(const hr_members *m)
{
    totals t = {0, {0, 0}, HR_BOUND_ZERO, HR_BOUND_ZERO};
    size_t i = m->first;
    do {
        const hr_gap gap = hr_gap_between(&m->sites[i].centre, &m->sites[m->first].centre);
        const double roots = m->set->at[m->sites[i].index].multiplicity;
        t.roots += roots;
        t.offset = hr_scaled_add(t.offset, (hr_scaled){gap.value * roots, gap.exponent});
        t.width = hr_bound_max(t.width, hr_bound_make(hr_abs1(gap.value), gap.exponent));
        t.radii = hr_bound_add(t.radii, hr_bound_times(m->sites[i].radius, roots));
    } while ((i = m->next[i]) != m->first);
    return t;
}

/* A part that cannot be told from zero becomes zero. */
static void add_in_doubles(hr_root_set *means, const hr_members *m, const totals *t)
{
    const double complex z =
        m->set->at[m->sites[m->first].index].centre + hr_scaled_at(t->offset, 0) / t->roots;
    const double doubt =
        hr_bound_to_double(t->radii) / t->roots + 2 * HR_UNIT * hr_bound_to_double(t->width);
    const double complex mean = hr_complex(fabs(creal(z)) <= doubt ? 0 : creal(z),
                                           fabs(cimag(z)) <= doubt || m->on_axis ? 0 : cimag(z));
    means->at[means->count++] = hr_simple_disc(mean, 0);
    if (m->pair)
        means->at[means->count++] = hr_simple_disc(conj(mean), 0);
}

static hr_status add_long(hr_root_set *means, const hr_members *m, const totals *t, double log_size,
                          size_t digits)
{
    const double place =
        floor(hr_min(log_size / HR_BITS_A_DIGIT - hr_max((double)digits, HR_DISC_DIGITS) - 1,
                     hr_bound_log2(t->width) / HR_BITS_A_DIGIT - WIDTH_PLACES));
    const hr_mp_range range = hr_mp_enter();
    mpc_t sum, z;
    mpc_init2(sum, (mpfr_prec_t)(log_size - HR_BITS_A_DIGIT * place) + GUARD_BITS);
    mpc_init2(z, mpc_get_prec(sum));
    mpc_set_ui(sum, 0, MPC_RNDNN);
    size_t i = m->first;
    do {
        hr_exact_disc disc = hr_set_disc(m->set, m->sites[i].index);
        const hr_list centre = hr_exact_centre(&disc);
        (void)hr_list_to_mpc(z, &centre, 0);
        mpc_mul_ui(z, z, m->set->at[m->sites[i].index].multiplicity, MPC_RNDNN);
        mpc_add(sum, sum, z, MPC_RNDNN);
    } while ((i = m->next[i]) != m->first);
    mpc_div_ui(sum, sum, (unsigned long)t->roots, MPC_RNDNN);
    (void)hr_clear_doubtful_parts(sum, hr_bound_times(t->radii, 1 / t->roots));
    if (m->on_axis)
        mpfr_set_zero(mpc_imagref(sum), 1);
    const hr_status status =
        hr_set_add_decimal(means, sum, HR_BOUND_ZERO, (int64_t)place, 1, m->pair);
    mpc_clear(z);
    mpc_clear(sum);
    hr_mp_leave(range);
    return status;
}

hr_status hr_add_mean(hr_root_set *means, const hr_members *m, size_t digits)
{
    const totals t = totals_of(m);
    const hr_bound first = hr_bound_of(hr_scaled_high(m->sites[m->first].centre.at));
    const double log_size = hr_bound_log2(hr_bound_add(first, t.width));
    if (digits > HR_DISC_DIGITS || fabs(log_size) > HR_DOUBLE_RANGE - HR_DOUBLE ||
        hr_bound_log2(t.width) < log_size - DOUBLE_WIDTH_BITS)
        return add_long(means, m, &t, log_size, digits);
    add_in_doubles(means, m, &t);
    return HR_OK;
}
