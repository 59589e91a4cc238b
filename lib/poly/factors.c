/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "poly/factors.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/sort.h"
#include "kernel/kernel.h"

/* Steps of Leja's order between looks at the clock. */
#define STEPS_BETWEEN_LOOKS 256

static const hr_real *part_of(const hr_root *root, bool imaginary)
{
    return imaginary ? hr_list_im(root->list, root->index) : &root->list->re[root->index];
}

static int side_of(const hr_root *root)
{
    return hr_real_sign(part_of(root, true));
}

/* Roots that differ only in the signs of their parts tie. */
static int compare_moduli(const hr_root *a, const hr_root *b)
{
    const int order = hr_real_compare_moduli(part_of(a, false), part_of(b, false));
    return order ? order : hr_real_compare_moduli(part_of(a, true), part_of(b, true));
}

static int compare_roots(const void *a, const void *b)
{
    int order = compare_moduli(a, b);
    if (!order)
        order = hr_real_sign(part_of(a, false)) - hr_real_sign(part_of(b, false));
    return order ? order : side_of(a) - side_of(b);
}

/* A key that those roots share, and few others. */
static double rough_key(const void *root)
{
    const hr_scaled z = ((const hr_root *)root)->z;
    return (double)z.exponent + (fabs(creal(z.mantissa)) + fabs(cimag(z.mantissa)) / HR_PI) / 2;
}

/* Counts, for each run of ties, the roots with each pair of signs. */
static void find_symmetries(hr_factors *f, const hr_root *roots, size_t count)
{
    for (size_t first = 0, end = 0; first < count; first = end) {
        size_t tally[3][3] = {{0}};
        for (; end < count && compare_moduli(&roots[first], &roots[end]) == 0; end++)
            tally[1 + hr_real_sign(part_of(&roots[end], false))][1 + side_of(&roots[end])]++;
        for (size_t across = 0; across < 3; across++) {
            f->paired &= tally[across][0] == tally[across][2];
            f->opposed &= tally[across][0] == tally[2 - across][2] && tally[0][1] == tally[2][1];
        }
    }
}

hr_status hr_factors_init(hr_factors *f, const hr_list *roots, bool as_given, hr_run *run)
{
    const size_t count = f->count = roots->length;
    f->paired = f->opposed = !as_given;
    f->at = NULL;
    if (count > HR_MAX_DEGREE)
        return HR_ELIMIT;
    if (hr_memory_allows(3 * (double)(count * sizeof *f->at)))
        f->at = hr_allocate(count, sizeof *f->at);
    if (!f->at)
        return HR_ENOMEM;
    f->zeros = 0;
    for (size_t i = 0; i < count; i++)
        f->zeros += hr_list_is_zero(roots, i);
    for (size_t i = 0, zeros = 0, others = f->zeros; i < count; i++)
        f->at[hr_list_is_zero(roots, i) ? zeros++ : others++] =
            (hr_root){hr_list_scaled(roots, i), roots, i};
    if (as_given)
        return HR_OK;
    const hr_status status = hr_sort_in_threads(f->at + f->zeros, count - f->zeros, sizeof *f->at,
                                                rough_key, hr_run_threads(run, 50 * (double)count));
    for (size_t first = f->zeros, end = first; status == HR_OK && first < count; first = end) {
        while (end < count && rough_key(&f->at[end]) == rough_key(&f->at[first]))
            end++;
        qsort(f->at + first, end - first, sizeof *f->at, compare_roots);
        find_symmetries(f, f->at + first, end - first);
    }
    return status;
}

hr_scaled *hr_factors_scaled(const hr_factors *f, hr_scaled_twofold scale)
{
    hr_scaled *roots = hr_allocate(f->count, sizeof *roots);
    for (size_t i = 0; roots && i < f->count; i++)
        roots[i] = hr_scaled_high(
            hr_scaled_twofold_mul(hr_list_twofold(f->at[i].list, f->at[i].index), scale));
    return roots;
}

static double complex reflected(hr_scaled z)
{
    if (z.mantissa == 0 || hr_scaled_log2(z) <= 0)
        return hr_scaled_at(z, 0);
    return hr_cldexp(conj(hr_inverse(z.mantissa)), -z.exponent);
}

/* The roots from `done` on are still to be chosen, and each has the product of its squared
   distances from the others as its weight. */
typedef struct {
    double *re, *im, *weight;
    size_t done, count;
} candidates;

static void copy_candidate(const candidates *c, size_t to, size_t from)
{
    c->re[to] = c->re[from];
    c->im[to] = c->im[from];
    c->weight[to] = c->weight[from];
}

/* The first distance is from 0. Returns the best. */
static size_t list_candidates(const candidates *c, const hr_root *roots, bool for_deflation)
{
    int64_t top = INT32_MIN;
    for (size_t i = 0; i < c->count; i++)
        if (roots[i].z.mantissa != 0 && roots[i].z.exponent > top)
            top = roots[i].z.exponent;
    size_t best = 0;
    for (size_t i = 0; i < c->count; i++) {
        const double complex z =
            for_deflation ? reflected(roots[i].z) : hr_scaled_at(roots[i].z, top);
        c->re[i] = creal(z);
        c->im[i] = cimag(z);
        c->weight[i] = hr_norm(z);
        best = c->weight[i] > c->weight[best] ? i : best;
    }
    return best;
}

/* Drops the chosen candidate, weighs the rest by their distance from it, and returns the best. */
static size_t choose_next(candidates *c, size_t chosen)
{
    const double complex z = hr_complex(c->re[chosen], c->im[chosen]);
    const double gain = 1 / hr_max(c->weight[chosen], 0x1p-600);
    copy_candidate(c, chosen, c->done++);
    size_t padded = c->count - c->done;
    for (; padded % HR_MAX_LANES; padded++)
        copy_candidate(c, c->done + padded, c->done);
    const hr_cloud rest = {c->re + c->done, c->im + c->done, padded};
    const size_t best = c->done + hr_kernel()->leja(c->weight + c->done, rest, z, false, gain);
    return best < c->count ? best : c->done;
}

hr_status hr_factors_leja(hr_factors f, bool for_deflation, hr_run *run)
{
    const size_t room = f.count + HR_MAX_LANES;
    double *numbers = calloc(3 * room, sizeof *numbers);
    if (!numbers)
        return HR_ENOMEM;
    candidates c = {numbers, numbers + room, numbers + 2 * room, 0, f.count};
    for (size_t best = list_candidates(&c, f.at, for_deflation); c.done < c.count;
         best = choose_next(&c, best)) {
        if (c.done % STEPS_BETWEEN_LOOKS == 0 &&
            !hr_run_continues(run, "order", (double)c.done / (double)c.count))
            break;
        const hr_root chosen = f.at[best];
        f.at[best] = f.at[c.done];
        f.at[c.done] = chosen;
    }
    free(numbers);
    return c.done < c.count ? hr_stopped(run) : HR_OK;
}
