/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "roots/set.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/sort.h"

/* A subnormal centre that keeps this many bits still has the default 12 digits. */
#define LEAST_KEPT_BITS 42

_Static_assert(sizeof(hr_disc) <= 32, "a set has a disc for each of millions of roots");

/* The one entry more is for the roots at 0. */
hr_status hr_set_init(hr_root_set *set, size_t wanted, bool mirrored, const hr_run *run)
{
    *set = (hr_root_set){.at = hr_allocate_ready(wanted + 1, sizeof *set->at, run),
                         .wanted = wanted,
                         .mirrored = mirrored};
    return set->at ? HR_OK : HR_ENOMEM;
}

void hr_set_empty_but(hr_root_set *set, size_t stored)
{
    for (size_t i = stored; i < set->stored; i++) {
        hr_real_clear(&set->store[i].re);
        hr_real_clear(&set->store[i].im);
    }
    set->count = set->guesses = 0;
    set->stored = stored;
}

void hr_set_empty(hr_root_set *set)
{
    hr_set_empty_but(set, 0);
}

void hr_set_clear(hr_root_set *set)
{
    hr_set_empty(set);
    free(set->store);
    free(set->at);
}

/* Sets *y to the double nearest to x, and returns at least their distance. */
static double round_part(double *y, const hr_real *x)
{
    int64_t exponent = 0;
    (void)hr_real_to_double(y, x);
    const hr_twofold split = hr_real_split(x, &exponent);
    const double gap = fabs((split.hi - hr_ldexp(*y, -exponent)) + split.lo);
    return split.hi == 0 ? 0 : hr_ldexp(gap + HR_SPLIT_ERROR, exponent) + 0x1p-1074;
}

/* A root may be stored twice: once sharpened, and again by the secular stage. */
hr_status hr_set_add_exact(hr_root_set *set, hr_exact_disc disc, size_t multiplicity)
{
    if (!set->store)
        set->store = malloc(2 * set->wanted * sizeof *set->store);
    if (!set->store) {
        hr_real_clear(&disc.re);
        hr_real_clear(&disc.im);
        return HR_ENOMEM;
    }
    set->store[set->stored++] = disc;
    double re = 0, im = 0;
    const double rounding = round_part(&re, &disc.re) + round_part(&im, &disc.im);
    const double size = hr_max(fabs(re), fabs(im));
    const bool near = isfinite(size) && rounding <= hr_ldexp(size, -LEAST_KEPT_BITS);
    const double radius = (hr_bound_to_double(disc.radius) + rounding) * HR_SLACK;
    set->at[set->count++] = (hr_disc){hr_complex(re, im), near ? radius : (double)INFINITY,
                                      (uint32_t)multiplicity, (uint32_t)set->stored};
    return HR_OK;
}

hr_scaled hr_set_centre(const hr_root_set *set, size_t index)
{
    if (!set->at[index].slot || hr_is_usable(set->at[index].centre))
        return hr_scaled_make(set->at[index].centre, 0);
    const hr_list centre = hr_exact_centre(&set->store[set->at[index].slot - 1]);
    return hr_list_scaled(&centre, 0);
}

bool hr_set_meets(const hr_root_set *set, size_t index, size_t digits)
{
    const hr_disc disc = set->at[index];
    if (!disc.slot)
        return hr_disc_meets(disc, digits) ||
               (disc.radius == 0 && hr_disc_printed_radius(disc) == 0);
    const hr_bound radius = hr_bound_times(hr_set_disc(set, index).radius, HR_DECIMAL_BOUND_GROWTH);
    const hr_bound least = hr_bound_sub_lower(hr_bound_of_lower(hr_set_centre(set, index)), radius);
    return !hr_bound_less(least,
                          hr_bound_mul(radius, hr_bound_of(hr_power_of_ten((int64_t)digits))));
}

size_t hr_set_roots(const hr_root_set *set)
{
    size_t roots = 0;
    for (size_t i = 0; i < set->count; i++)
        roots += (size_t)set->at[i].multiplicity << hr_set_is_pair(set, set->at[i]);
    return roots;
}

hr_scaled *hr_set_list(const hr_root_set *set, const hr_run *run)
{
    hr_scaled *roots = hr_allocate_ready(set->wanted + 1, sizeof *roots, run), *next = roots;
    for (size_t i = 0; roots && i < set->count + set->guesses; i++) {
        const hr_disc disc = set->at[i];
        const hr_scaled z = hr_set_centre(set, i);
        const bool at_zero = hr_is_zero_disc(disc);
        for (size_t copy = 0; !at_zero && copy < disc.multiplicity; copy++) {
            *next++ = z;
            if (i < set->count && hr_set_is_pair(set, disc))
                *next++ = (hr_scaled){conj(z.mantissa), z.exponent};
        }
    }
    return roots;
}

/* ---- Order ---- */

static double real_part(const void *disc)
{
    return creal(((const hr_disc *)disc)->centre);
}

static double imaginary_part(const void *disc)
{
    return cimag(((const hr_disc *)disc)->centre);
}

static bool precedes(hr_disc a, hr_disc b)
{
    return creal(a.centre) < creal(b.centre) ||
           (creal(a.centre) == creal(b.centre) && cimag(a.centre) < cimag(b.centre));
}

static hr_status sort_all(hr_disc *at, size_t count, const hr_run *run)
{
    hr_status status = hr_sort_in_threads(at, count, sizeof *at, real_part,
                                          hr_run_threads(run, 50 * (double)count));
    for (size_t first = 0, end = 0; status == HR_OK && first < count; first = end) {
        end = first + 1;
        while (end < count && creal(at[end].centre) == creal(at[first].centre))
            end++;
        if (end > first + 1)
            status = hr_sort(at + first, end - first, sizeof *at, imaginary_part);
    }
    return status;
}

/* Often a few discs have been added to a sorted set. They are sorted apart, and merged in. */
static hr_status sort_doubles(hr_root_set *set, const hr_run *run)
{
    hr_disc *at = set->at;
    size_t sorted = hr_min_size(1, set->count);
    while (sorted < set->count && !precedes(at[sorted], at[sorted - 1]))
        sorted++;
    size_t rest = set->count - sorted;
    if (rest == 0)
        return HR_OK;
    if (rest > sorted)
        return sort_all(at, set->count, run);
    hr_disc *added = malloc(rest * sizeof *added);
    const hr_status status = added ? sort_all(at + sorted, rest, run) : HR_ENOMEM;
    if (status == HR_OK)
        memcpy(added, at + sorted, rest * sizeof *added);
    for (size_t to = set->count; status == HR_OK && rest > 0;)
        at[--to] =
            sorted > 0 && precedes(added[rest - 1], at[sorted - 1]) ? at[--sorted] : added[--rest];
    free(added);
    return status;
}

typedef struct {
    hr_real re, im;
    hr_disc disc;
} printed_disc;

/* Rounding keeps the order, so the digits matter only where the nearest doubles are equal. */
static int compare_printed(const void *left, const void *right)
{
    const printed_disc *a = left, *b = right;
    int order = hr_compare(creal(a->disc.centre), creal(b->disc.centre));
    order = order ? order : hr_real_compare(&a->re, &b->re);
    return order ? order : hr_real_compare(&a->im, &b->im);
}

/* A double prints in at most 17 digits, which need no allocation. */
static hr_real as_printed(hr_real x)
{
    char text[HR_DOUBLE_TEXT_SIZE];
    hr_list one = {&x, NULL, 0, 1};
    if (x.kind == HR_REAL_BINARY)
        (void)hr_list_append_text(&one, text, hr_decimal_shortest(text, x.binary));
    return x;
}

hr_status hr_set_sort(hr_root_set *set, const hr_run *run)
{
    if (hr_set_is_in_doubles(set))
        return sort_doubles(set, run);
    printed_disc *all = hr_allocate(set->count, sizeof *all);
    if (!all)
        return HR_ENOMEM;
    for (size_t i = 0; i < set->count; i++) {
        const hr_exact_disc disc = hr_set_disc(set, i);
        all[i] = (printed_disc){as_printed(disc.re), as_printed(disc.im), set->at[i]};
    }
    qsort(all, set->count, sizeof *all, compare_printed);
    for (size_t i = 0; i < set->count; i++)
        set->at[i] = all[i].disc;
    free(all);
    return HR_OK;
}

/* Drops disc i, by setting its multiplicity to 0, if its cover meets that of a disc no larger.
   Such a disc lies within twice its cover, so the search in the sorted order is short. */
static void drop_if_met(const hr_root_set *set, size_t i, double cover, ptrdiff_t direction)
{
    hr_disc *disc = &set->at[i];
    for (size_t j = i + (size_t)direction; j < set->count && disc->multiplicity;
         j += (size_t)direction) {
        const hr_disc other = set->at[j];
        const double complex gap = other.centre - disc->centre;
        if (fabs(creal(gap)) > 2 * cover * HR_SLACK)
            return;
        if (other.multiplicity && hr_disc_cover(other) <= cover &&
            hr_abs(gap) <= (cover + hr_disc_cover(other)) * HR_SLACK)
            disc->multiplicity = 0;
    }
}

hr_status hr_set_separate(hr_root_set *set, const hr_run *run)
{
    const hr_status status = hr_set_sort(set, run);
    if (status != HR_OK)
        return status;
    size_t kept = set->count;
    for (size_t i = 0; i < set->count; i++) {
        const double cover = hr_disc_cover(set->at[i]);
        drop_if_met(set, i, cover, 1);
        drop_if_met(set, i, cover, -1);
        if (!set->at[i].multiplicity)
            kept = hr_min_size(kept, i);
    }
    for (size_t i = kept; i < set->count + set->guesses; i++)
        if (set->at[i].multiplicity)
            set->at[kept++] = set->at[i];
    set->count = kept - set->guesses;
    return HR_OK;
}

/* ---- The form of a result ---- */

static double steepness(const void *guess)
{
    const double complex z = ((const hr_disc *)guess)->centre;
    return -cimag(z) / hr_abs1(z);
}

/* Guesses at the roots of a real polynomial should be symmetric too. Those well above the axis
   stand for pairs, and those nearest to it for real roots. */
static hr_status fold_guesses(hr_root_set *set)
{
    hr_disc *at = hr_set_guesses(set);
    const hr_status status = hr_sort(at, set->guesses, sizeof *at, steepness);
    size_t pairs = 0;
    while (2 * pairs + 1 < set->guesses && steepness(&at[pairs]) < -0x1p-26 &&
           steepness(&at[set->guesses - 1 - pairs]) > 0x1p-26)
        pairs++;
    set->guesses -= pairs;
    for (size_t i = pairs; i < set->guesses; i++)
        at[i].centre = creal(at[i].centre);
    return status;
}

/* Adds the mirror images, from the end of the array down. A sorted set stays sorted. */
static void unfold(hr_root_set *set)
{
    hr_disc *at = set->at;
    size_t end = set->count;
    for (size_t i = 0; set->mirrored && i < end; i++)
        set->count += hr_set_is_pair(set, at[i]);
    for (size_t to = set->count; to > end;) {
        size_t first = end - 1;
        while (first > 0 && creal(at[first - 1].centre) == creal(at[first].centre))
            first--;
        const size_t last = to;
        while (end > first)
            at[--to] = at[--end];
        for (size_t i = to; i < last; i++)
            if (hr_set_is_pair(set, at[i]))
                at[--to] = (hr_disc){conj(at[i].centre), at[i].radius, at[i].multiplicity, 0};
    }
    set->mirrored = false;
}

hr_status hr_set_finish(hr_root_set *set, size_t zeros, const hr_run *run)
{
    if (set->mirrored && fold_guesses(set) != HR_OK)
        return HR_ENOMEM;
    set->count += set->guesses;
    set->guesses = 0;
    unfold(set);
    if (zeros > 0)
        set->at[set->count++] = (hr_disc){0, 0, (uint32_t)zeros, 0};
    return hr_set_sort(set, run);
}
