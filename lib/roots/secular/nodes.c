/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "roots/secular/nodes.h"

#include <stdlib.h>

/* A node on a circle needs only so many bits of the distance to its neighbours. */
#define CIRCLE_BITS 20

static void round_part(mpfr_ptr x, int64_t place)
{
    const int64_t bits = mpfr_zero_p(x) ? 0 : mpfr_get_exp(x) - place;
    if (bits < MPFR_PREC_MIN) {
        mpfr_set_prec(x, MPFR_PREC_MIN);
        mpfr_set_zero(x, 1);
    } else if (bits < mpfr_get_prec(x)) {
        mpfr_prec_round(x, bits, MPFR_RNDN);
    }
}

void hr_offset_point(mpc_ptr y, mpc_srcptr base, hr_scaled offset, double log_quantum)
{
    const double log_size = hr_max(hr_rough_scaled_log2(offset),
                                   base ? hr_rough_scaled_log2(hr_mpc_scaled(base)) : log_quantum);
    mpc_t sum;
    mpc_init2(sum, (mpfr_prec_t)hr_max(log_size - log_quantum, 53) + 8);
    hr_mpc_set_scaled(sum, offset);
    if (base)
        mpc_add(sum, sum, base, MPC_RNDNN);
    round_part(mpc_realref(sum), (int64_t)floor(log_quantum));
    round_part(mpc_imagref(sum), (int64_t)floor(log_quantum));
    mpc_swap(y, sum);
    mpc_clear(sum);
}

void hr_node_move(hr_node *node, mpc_srcptr base, hr_scaled offset, double log_quantum)
{
    hr_offset_point(node->z, base, offset, log_quantum);
    if (mpc_cmp_si(node->z, 0) == 0)
        hr_offset_point(node->z, NULL, (hr_scaled){hr_complex(3, 2), (int64_t)log_quantum},
                        log_quantum);
    const hr_scaled high = hr_mpc_scaled(node->z);
    node->at = hr_aligned(high);
    node->at.mantissa.lo = hr_scaled_at(hr_remainder(node->z, high), node->at.exponent);
    node->log_modulus = hr_scaled_log2(hr_node_point(node));
    node->log_quantum = log_quantum;
    node->placed = false;
    node->value_error = HR_BOUND_INFINITE;
    node->refused = SIZE_MAX;
    node->last_step = (hr_scaled){0, 0};
}

size_t hr_digits_at(const hr_nodes *nodes, hr_scaled z)
{
    const double reach = nodes->focus.reach * hr_abs1(z.mantissa);
    for (size_t i = 0; i < nodes->focus.count; i++) {
        const double complex x = hr_scaled_at(nodes->focus.points[i], z.exponent);
        if (fabs(creal(x) - creal(z.mantissa)) <= reach &&
            fabs(fabs(cimag(x)) - fabs(cimag(z.mantissa))) <= reach)
            return nodes->focus.digits;
    }
    return nodes->run->options.digits;
}

hr_status hr_nodes_add(hr_nodes *nodes, double complex centre, bool pair)
{
    if (nodes->count == nodes->capacity) {
        const size_t capacity = hr_min_size(2 * nodes->capacity + 64, nodes->p.degree);
        hr_node *grown = realloc(nodes->at, capacity * sizeof *grown);
        if (!grown)
            return HR_ENOMEM;
        nodes->at = grown;
        nodes->capacity = capacity;
    }
    const hr_scaled z = hr_scaled_make(centre, 0);
    hr_node *node = &nodes->at[nodes->count++];
    *node = (hr_node){.placed = false};
    mpc_init2(node->z, MPFR_PREC_MIN);
    hr_node_move(node, NULL, z, (double)z.exponent - 53);
    return pair ? hr_nodes_add(nodes, conj(centre), false) : HR_OK;
}

void hr_nodes_clear(hr_nodes *nodes)
{
    for (size_t i = 0; i < nodes->count; i++)
        mpc_clear(nodes->at[i].z);
    free(nodes->at);
    hr_set_clear(&nodes->known);
    hr_precise_clear(&nodes->p);
}

void hr_nodes_on_circles(hr_node *at, size_t count, mpc_srcptr centre, const double *log_radii)
{
    for (size_t first = 0, end = 0, circle = 0; first < count; first = end, circle++) {
        while (end < count && log_radii[end] == log_radii[first])
            end++;
        const double turn = 2 * HR_PI / (double)(end - first);
        const double log_quantum = log_radii[first] + log2(turn) - CIRCLE_BITS;
        for (size_t i = first; i < end; i++)
            hr_node_move(
                &at[i], centre,
                hr_scaled_polar(log_radii[i], hr_scattered_angle(circle) + turn * (double)i),
                log_quantum);
    }
}

hr_bound hr_nodes_apart(const hr_nodes *nodes, size_t first, size_t count)
{
    const hr_node *node = &nodes->at[first];
    const hr_bound after = first + count < nodes->count ? node[count].link : HR_BOUND_INFINITE;
    return hr_bound_min(hr_bound_min(node->link, after), node->clearance);
}

hr_scaled hr_close_difference(const hr_node *a, const hr_node *b)
{
    mp_limb_t limbs[2][64 / GMP_NUMB_BITS];
    mpc_t difference;
    mpfr_custom_init_set(mpc_realref(difference), MPFR_ZERO_KIND, 0, 53, limbs[0]);
    mpfr_custom_init_set(mpc_imagref(difference), MPFR_ZERO_KIND, 0, 53, limbs[1]);
    mpc_sub(difference, a->z, b->z, MPC_RNDNN);
    return hr_mpc_scaled(difference);
}
