/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A cascade amplifies its rounding least if, after a share t of the factors, their product has
   about the response |H|^t. So the next factor is the one in whose direction the product most
   exceeds that. This is Leja's order with a weight; without it, the zeros of a pass band would all
   come last. */
#include "signal/order.h"

#include <stdlib.h>

/* The share is brought up to date at least this many times on the way. */
#define UPDATES 256

/* The factors from `done` on are still to be chosen. Each is judged at a point just outside the
   circle, where no root is, by the square of the product's excess. */
typedef struct {
    double *re, *im, *weight;
    double *decay; /* of the weight, at each update */
    size_t done, count;
} candidates;

static double complex inner(double complex z)
{
    return hr_abs(z) > 1 ? conj(hr_inverse(z)) : z;
}

static void copy_candidate(const candidates *c, size_t to, size_t from)
{
    c->re[to] = c->re[from];
    c->im[to] = c->im[from];
    c->weight[to] = c->weight[from];
    c->decay[to] = c->decay[from];
}

static hr_status list_candidates(const candidates *c, const double complex *roots, size_t stride,
                                 hr_run *run)
{
    double *parts = malloc(4 * c->count * sizeof *parts);
    if (!parts)
        return HR_ENOMEM;
    const hr_cloud all = {parts, parts + 2 * c->count, 2 * c->count};
    for (size_t i = 0; i < all.count; i++) {
        parts[i] = creal(inner(roots[i]));
        parts[all.count + i] = cimag(inner(roots[i]));
    }
    enum { BATCH = 96 };
    size_t first = 0;
    for (; first < c->count && hr_run_poll(run); first += BATCH) {
        const size_t count = hr_min_size(BATCH, c->count - first);
        double complex z[BATCH];
        hr_scaled whole[BATCH];
        for (size_t j = 0; j < count; j++) {
            z[j] = hr_cis(carg(roots[2 * (first + j)])) * (1 + 1 / (double)c->count);
            whole[j] = (hr_scaled){1, 0};
        }
        hr_kernel()->product(all, z, count, whole);
        for (size_t j = 0; j < count; j++) {
            c->re[first + j] = creal(z[j]);
            c->im[first + j] = cimag(z[j]);
            c->weight[first + j] = 1;
            c->decay[first + j] =
                exp2(-2 * hr_scaled_log2(whole[j]) * (double)stride / (double)c->count);
        }
    }
    free(parts);
    return first < c->count ? hr_stopped(run) : HR_OK;
}

/* Drops the chosen candidate, weighs the rest by its factor, and returns the best. */
static size_t choose_next(candidates *c, size_t chosen, const double complex *roots, bool updates)
{
    const double gain = 1 / hr_max(c->weight[chosen], 0x1p-600);
    copy_candidate(c, chosen, c->done++);
    for (size_t i = c->done; updates && i < c->count; i++)
        c->weight[i] *= c->decay[i];
    size_t padded = c->count - c->done;
    for (; padded % HR_MAX_LANES; padded++)
        copy_candidate(c, c->done + padded, c->done);
    const hr_cloud rest = {c->re + c->done, c->im + c->done, padded};
    const bool pair = roots[1] == conj(roots[0]);
    size_t best = hr_kernel()->leja(c->weight + c->done, rest, inner(roots[0]), pair, gain);
    if (!pair)
        best = hr_kernel()->leja(c->weight + c->done, rest, inner(roots[1]), false, 1);
    return c->done + best < c->count ? c->done + best : c->done;
}

hr_status hr_order_factors(const double complex *roots, size_t count, size_t *order, hr_run *run)
{
    for (size_t i = 0; i < count; i++)
        order[i] = i;
    if (count < 3)
        return HR_OK;
    const size_t room = count + HR_MAX_LANES, stride = 1 + count / UPDATES;
    double *numbers = calloc(4 * room, sizeof *numbers);
    if (!numbers)
        return HR_ENOMEM;
    candidates c = {numbers, numbers + room, numbers + 2 * room, numbers + 3 * room, 0, count};
    hr_status status = list_candidates(&c, roots, stride, run);
    for (size_t best = 0; status == HR_OK && c.done + 1 < count;) {
        const size_t chosen = order[best];
        order[best] = order[c.done];
        order[c.done] = chosen;
        best = choose_next(&c, best, roots + 2 * chosen, c.done % stride == stride / 2);
        if (!hr_run_continues(run, "order", (double)c.done / (double)count))
            status = hr_stopped(run);
    }
    free(numbers);
    return status;
}
