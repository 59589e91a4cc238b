/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Newton's iteration with precision doubling, for a root or the centre of a cluster. */
#include "roots/secular/round.h"

#define GUARD_BITS 8

/* At a multiple root the steps shrink by half at best. */
#define LEAST_GAIN 1.5

/* A step of fewer bits than this costs no less. */
#define LEAST_STEP_BITS 64

bool hr_taylor_within(const hr_precise *p, size_t order, mpc_srcptr z, double log_tolerance,
                      mpc_ptr value, hr_run *run)
{
    const double log_noise = hr_precise_noise(p, order, hr_scaled_log2(hr_mpc_scaled(z)));
    const double precision = hr_min(log_noise - log_tolerance, (double)p->precision);
    mpc_set_prec(value, (mpfr_prec_t)hr_whole_precision(precision));
    return hr_precise_taylor(p, order, z, value, run);
}

double hr_newton_precision(const hr_precise *p, hr_descent d, double log_modulus)
{
    const double log_noise =
        hr_precise_noise(p, d.multiplicity - 1, hr_log_add(log_modulus, d.log_distance));
    return hr_whole_precision(log_noise - d.log_slope - d.log_goal + LEAST_STEP_BITS);
}

/* The next accuracy, on a ladder of doublings that ends at the goal. A step from the distance e
   leaves at most e^2 / basin. */
static double next_accuracy(hr_descent d, double log_basin)
{
    double log_accuracy = d.log_goal;
    while (log_accuracy < 2 * d.log_distance - log_basin &&
           log_accuracy < d.log_distance - LEAST_STEP_BITS)
        log_accuracy = (log_accuracy + hr_max(log_basin, d.log_distance)) / 2 - 1;
    return log_accuracy;
}

/* Moves z, and returns log2 of the size of the step; infinity if there is none. */
static double newton_step(const hr_precise *p, hr_descent *d, double log_accuracy, mpc_ptr z,
                          hr_run *run)
{
    const size_t k = d->multiplicity;
    const double log_tolerance = d->log_slope + log_accuracy - GUARD_BITS;
    double log_size = INFINITY;
    mpc_t value, slope, step;
    mpc_init2(value, MPFR_PREC_MIN);
    mpc_init2(slope, MPFR_PREC_MIN);
    mpc_init2(step, (mpfr_prec_t)hr_whole_precision(d->log_distance - log_accuracy + GUARD_BITS));
    if (hr_taylor_within(p, k - 1, z, log_tolerance, value, run) &&
        hr_taylor_within(p, k, z,
                         hr_min(log_tolerance - d->log_distance, d->log_slope - GUARD_BITS), slope,
                         run) &&
        mpc_cmp_si(slope, 0) != 0) {
        d->log_slope = hr_scaled_log2(hr_mpc_scaled(slope));
        hr_mpc_divide(step, value, slope, k);
        log_size = hr_scaled_log2(hr_mpc_scaled(step));
        const double log_top = hr_max(hr_scaled_log2(hr_mpc_scaled(z)), d->log_distance);
        mpc_set_prec(value, (mpfr_prec_t)hr_max(log_top - log_accuracy, 0) + GUARD_BITS);
        mpc_sub(value, z, step, MPC_RNDNN);
        mpc_swap(value, z);
    }
    mpc_clear(step);
    mpc_clear(slope);
    mpc_clear(value);
    return log_size;
}

bool hr_newton(const hr_precise *p, hr_descent d, mpc_ptr z, hr_run *run)
{
    const double log_basin = d.log_room - log2((double)d.multiplicity * (double)p->degree);
    double log_longest = d.log_distance + 1;
    while (d.log_distance > d.log_goal) {
        const double log_accuracy = next_accuracy(d, log_basin);
        const double log_step = newton_step(p, &d, log_accuracy, z, run);
        if (log_step > log_longest)
            return false;
        d.log_distance = hr_max(log_accuracy, hr_min(log_step, 2 * log_step - log_basin));
        log_longest = hr_max(log_step - LEAST_GAIN, log_accuracy + GUARD_BITS);
    }
    return true;
}
