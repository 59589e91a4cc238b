/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Prim's algorithm meets every pair of nodes once, which gives the denominators. In its order the
   nodes of every cluster, at every scale, stand together. The kernel takes the usual pairs, and
   leaves those whose difference needs more digits or more range. */
#include "kernel/links.h"

#include <stdlib.h>

#include "roots/secular/round.h"

/* About 5 ms, if the kernel leaves them all. */
#define PAIRS_BETWEEN_LOOKS (1 << 20)

enum { REAL_COLUMNS = 6, WHOLE_COLUMNS = 3 };

/* The square of a difference errs by 8u either way. */
static int64_t key_of(hr_scaled difference)
{
    const double square = hr_norm(difference.mantissa);
    uint64_t bits = 0;
    memcpy(&bits, &square, sizeof bits);
    return (int64_t)(bits >> HR_KEY_SHIFT) + 2 * difference.exponent * HR_KEY_OCTAVE;
}

/* At most the distance. */
static hr_bound distance_of(int64_t key)
{
    if (key == HR_NO_KEY)
        return HR_BOUND_INFINITE;
    const int64_t fraction = key & (HR_KEY_OCTAVE - 1);
    const int64_t exponent = (key - fraction) / HR_KEY_OCTAVE - (DBL_MAX_EXP - 1),
                  odd = exponent & 1;
    const double square = (1 + (double)fraction / HR_KEY_OCTAVE) * (double)(1 + odd);
    return hr_bound_make(sqrt(square) / HR_SLACK, (exponent - odd) / 2);
}

static void put_point(const hr_links *l, size_t i, hr_scaled_twofold z)
{
    l->re[i] = creal(z.mantissa.hi);
    l->im[i] = cimag(z.mantissa.hi);
    l->low_re[i] = creal(z.mantissa.lo);
    l->low_im[i] = cimag(z.mantissa.lo);
    l->unit[i] = z.exponent;
}

static hr_scaled product_of(const hr_links *l, size_t i)
{
    return (hr_scaled){hr_complex(l->product_re[i], l->product_im[i]), l->product_exponent[i]};
}

static void put_product(const hr_links *l, size_t i, hr_scaled product)
{
    l->product_re[i] = creal(product.mantissa);
    l->product_im[i] = cimag(product.mantissa);
    l->product_exponent[i] = product.exponent;
}

static void put_node(const hr_links *l, size_t i, const hr_node *node, hr_scaled product,
                     int64_t key)
{
    put_point(l, i, node->at);
    put_product(l, i, product);
    l->key[i] = key;
}

/* A node that coincides with node i is moved away. Returns false if it did. */
static bool join_pair(hr_node *at, const hr_links *l, size_t i, size_t j, hr_link_row *row)
{
    const hr_scaled difference = hr_difference(&at[i], &at[j]);
    if (difference.mantissa == 0) {
        hr_node_move(&at[j], at[j].z, hr_scaled_polar(at[j].log_quantum + 2, hr_scattered_angle(j)),
                     at[j].log_quantum - 12);
        put_point(l, j, at[j].at);
        return false;
    }
    hr_multiply_in(&row->product, difference);
    hr_scaled product = product_of(l, j);
    hr_multiply_in(&product, (hr_scaled){-difference.mantissa, difference.exponent});
    put_product(l, j, product);
    if (key_of(difference) < l->key[j])
        l->key[j] = key_of(difference);
    if (l->key[j] < l->key[row->nearest])
        row->nearest = j;
    return true;
}

/* Takes node i into the tree, and brings the nearest of the later nodes next to it. */
static bool join_node(hr_node *at, const hr_links *l, size_t i, size_t *left_out)
{
    hr_link_row row = hr_kernel()->link_row(l, i, left_out);
    bool distinct = true;
    for (size_t n = 0; n < row.left_out; n++)
        distinct &= join_pair(at, l, i, left_out[n], &row);
    at[i].link = distance_of(l->key[i]);
    at[i].denominator = hr_scaled_mul(product_of(l, i), row.product);
    if (row.nearest > i + 1) {
        const hr_node next = at[row.nearest];
        const hr_scaled product = product_of(l, row.nearest);
        const int64_t key = l->key[row.nearest];
        at[row.nearest] = at[i + 1];
        put_node(l, row.nearest, &at[i + 1], product_of(l, i + 1), l->key[i + 1]);
        at[i + 1] = next;
        put_node(l, i + 1, &next, product, key);
    }
    return distinct;
}

static hr_status join_all(hr_nodes *nodes, const hr_links *l, size_t *left_out, bool *distinct)
{
    for (size_t i = 0; i < nodes->count; i++)
        put_node(l, i, &nodes->at[i], nodes->at[i].factor, HR_NO_KEY);
    for (size_t i = nodes->count; i < nodes->count + HR_MAX_LANES; i++)
        put_node(l, i, nodes->at, (hr_scaled){1, 0}, HR_NO_KEY);
    const size_t rows = PAIRS_BETWEEN_LOOKS / nodes->count + 1;
    *distinct = true;
    for (size_t i = 0; i < nodes->count; i++) {
        *distinct &= join_node(nodes->at, l, i, left_out);
        if (i % rows == rows - 1 && !hr_run_continues(nodes->run, HR_RAISING, 0))
            return hr_stopped(nodes->run);
    }
    return HR_OK;
}

hr_status hr_link(hr_nodes *nodes, bool *distinct)
{
    const size_t n = nodes->count + HR_MAX_LANES;
    double *real = malloc(REAL_COLUMNS * n * sizeof *real);
    int64_t *whole = malloc(WHOLE_COLUMNS * n * sizeof *whole);
    size_t *left_out = malloc(n * sizeof *left_out);
    hr_status status = HR_ENOMEM;
    if (real && whole && left_out) {
        const hr_links l = {real,         real + n, real + 2 * n, real + 3 * n,  real + 4 * n,
                            real + 5 * n, whole,    whole + n,    whole + 2 * n, nodes->count};
        status = join_all(nodes, &l, left_out, distinct);
    }
    free(left_out);
    free(whole);
    free(real);
    return status;
}
