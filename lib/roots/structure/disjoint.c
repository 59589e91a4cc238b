/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The discs are sorted by a key that changes little between near points, whatever their size, and
   that differs along any line or circle about 0. Those with near keys are compared exactly. */
#include "roots/structure/disjoint.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/sort.h"

/* The largest radius, against the modulus of the centre. */
#define WIDEST 0x1p-4

/* The key is log2 |z| + cos(arg z) + TILT sin(arg z). Its gradient is below 2 / |z|. Let two discs
   meet, of which the first has the larger relative radius r. The other centre is at most
   (1 + r) / (1 - r) < 1.2 times as far out, so the centres are within 2.2 r |z|. On the way between
   them the modulus stays above 0.86 |z|, so the keys differ by less than 6 r. */
#define TILT 0.6180339887
#define KEY_SLOPE 6

/* Each of two keys errs by less than 16u (|key| + 2). */
#define KEY_ROUNDING (64 * HR_UNIT)

#define DISCS_BETWEEN_LOOKS 4096

typedef struct {
    double key, relative;
    size_t index;
} entry;

static double key_of(const void *e)
{
    return ((const entry *)e)->key;
}

/* A stored centre is printed as it is, and only its radius is rounded up. */
static hr_bound reach_of(const hr_root_set *set, size_t index, double widening)
{
    return set->at[index].slot
               ? hr_bound_times(hr_set_disc(set, index).radius, widening * HR_DECIMAL_BOUND_GROWTH)
               : hr_bound_make(widening * hr_disc_cover(set->at[index]), 0);
}

static entry entry_of(const hr_root_set *set, size_t index, double widening)
{
    const hr_scaled z = hr_set_centre(set, index);
    const double turn = (creal(z.mantissa) + TILT * cimag(z.mantissa)) / hr_abs(z.mantissa);
    const hr_bound relative = hr_bound_div(reach_of(set, index, widening), hr_bound_of_lower(z));
    return (entry){hr_scaled_log2(z) + turn, hr_bound_to_double(relative), index};
}

/* y = a - b, rounded towards 0. */
static void subtract(mpfr_ptr y, const hr_real *a, const hr_real *b)
{
    mpq_t first, second;
    mpq_inits(first, second, NULL);
    hr_real_to_mpq(first, a);
    hr_real_to_mpq(second, b);
    mpq_sub(first, first, second);
    mpfr_set_q(y, first, MPFR_RNDZ);
    mpq_clears(first, second, NULL);
}

static bool may_meet(const hr_root_set *set, size_t i, size_t j, double widening)
{
    const hr_exact_disc a = hr_set_disc(set, i), b = hr_set_disc(set, j);
    mpc_t gap;
    mpc_init2(gap, HR_DOUBLE);
    subtract(mpc_realref(gap), &a.re, &b.re);
    subtract(mpc_imagref(gap), &a.im, &b.im);
    const hr_bound distance = hr_bound_of_lower(hr_mpc_scaled(gap));
    mpc_clear(gap);
    return !hr_bound_less(hr_bound_add(reach_of(set, i, widening), reach_of(set, j, widening)),
                          distance);
}

typedef struct {
    const hr_root_set *set;
    double widening;
    entry *at;
    size_t count;
} sorted_discs;

/* Compares entry i with the smaller discs on one side of it. */
static void scan(const sorted_discs *s, size_t i, ptrdiff_t direction, bool *met)
{
    const entry *at = s->at, e = at[i];
    const double window = KEY_SLOPE * e.relative + KEY_ROUNDING * (fabs(e.key) + 2);
    for (size_t j = i + (size_t)direction; j < s->count && fabs(at[j].key - e.key) <= window;
         j += (size_t)direction)
        if (at[j].relative <= e.relative && !(met[e.index] && met[at[j].index]) &&
            may_meet(s->set, e.index, at[j].index, s->widening))
            met[e.index] = met[at[j].index] = true;
}

hr_status hr_find_neighbours(const hr_root_set *set, double widening, bool *met, hr_run *run)
{
    sorted_discs s = {set, widening, hr_allocate(set->count, sizeof *s.at), 0};
    if (!s.at)
        return HR_ENOMEM;
    const hr_mp_range range = hr_mp_enter();
    for (size_t i = 0; i < set->count; i++)
        if (!hr_is_zero_disc(set->at[i]))
            s.at[s.count++] = entry_of(set, i, widening);
    hr_status status = hr_sort(s.at, s.count, sizeof *s.at, key_of);
    for (size_t i = 0; status == HR_OK && i < s.count; i++) {
        if (s.at[i].relative <= WIDEST) {
            scan(&s, i, 1, met);
            scan(&s, i, -1, met);
        } else {
            met[s.at[i].index] = true;
        }
        if ((i + 1) % DISCS_BETWEEN_LOOKS == 0 && !hr_run_poll(run))
            status = hr_stopped(run);
    }
    hr_mp_leave(range);
    free(s.at);
    return status;
}
