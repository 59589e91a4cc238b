/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "grid/blocks.h"

#include <stdlib.h>

#include "base/memory.h"
#include "exact/number.h"
#include "prepare/limbs.h"

/* MPFR works this many bits beyond the limbs. No chain here has more than 2^44 roundings, counting
   each as often as its error is multiplied, so together they stay below a hundredth of a limb. */
#define CHAIN_BITS 52

/* The heights of the terms are rough, and with the rounding of their slope too low by less than
 * this. */
#define HEIGHT_LOSS 0.75

#define TWIDDLES_A_JOB 1024

static mpfr_prec_t working_bits(size_t limbs)
{
    return (mpfr_prec_t)(HR_LIMB_BITS * limbs + CHAIN_BITS);
}

/* ---- The terms ---- */

static double block_height(const hr_rings *rings, hr_ring ring, size_t first, size_t end)
{
    const double slope = log2(ring.radius);
    double top = -(double)INFINITY;
    for (size_t k = first; k < end; k++)
        top = hr_max(top, rings->height[ring.first + k] + slope * (double)k);
    return top + HEIGHT_LOSS - (double)ring.exponent;
}

/* Coefficient k of p comes from the exact one, times the weights of any derivative. */
static void set_term(mpfr_ptr term, const hr_rounded *p, size_t k, size_t part, mpfr_srcptr weight,
                     mpfr_ptr spare)
{
    const hr_list *a = &p->source->coefficients;
    const size_t index = k + p->zeros + p->order;
    const hr_real *x = part ? &a->im[index] : &a->re[index];
    mpfr_ptr coefficient = x->kind == HR_REAL_BINARY ? spare : term;
    (void)hr_real_to_mpfr(coefficient, x);
    mpfr_mul(term, coefficient, weight, MPFR_RNDN);
    for (size_t j = 0; j < p->order; j++)
        mpfr_mul_ui(term, term, index - j, MPFR_RNDN);
}

/* The first three limbs give the modulus of a number within a part of the third. */
static double size_of(const double *limbs)
{
    const double base = 1 << HR_LIMB_BITS;
    const size_t step = HR_MAX_LANES;
    const double leading = (limbs[0] * base + limbs[step]) * base + limbs[2 * step];
    return (fabs(leading) + 2) / (base * base * base);
}

hr_limb_block hr_limbs_of_terms(const hr_models *models, const hr_rings *rings, size_t block,
                                double *out)
{
    const hr_rounded *p = rings->p;
    const hr_ring ring = models->ring;
    const size_t first = block * ring.stride, end = hr_min_size(first + ring.stride, ring.count);
    const size_t parts = hr_rounded_is_real(p) ? 1 : 2, length = models->limbs + HR_GUARD_LIMBS;
    const double height = block_height(rings, ring, first, end);
    memset(out, 0, parts * hr_block_room(models) * sizeof *out);
    if (isinf(height))
        return (hr_limb_block){0, HR_BOUND_ZERO, HR_BOUND_ZERO};

    const int64_t level = hr_level_for(hr_bound_exp2(height));
    const hr_mp_range range = hr_mp_enter();
    mpfr_t weight, term, radius, spare;
    mpfr_inits2(working_bits(length), weight, term, (mpfr_ptr)NULL);
    mpfr_inits2(HR_DOUBLE, radius, spare, (mpfr_ptr)NULL);
    mpfr_set_d(radius, ring.radius, MPFR_RNDN);
    mpfr_mul_2si(radius, radius, p->shift, MPFR_RNDN);
    mpfr_pow_ui(weight, radius, first, MPFR_RNDN);
    mpfr_mul_2si(weight, weight, p->shift * (int64_t)ring.first - p->exponent - ring.exponent,
                 MPFR_RNDN);
    double peak = 0, mass = 0;
    for (size_t k = first; k < end; k++) {
        for (size_t part = 0; part < parts && isfinite(rings->height[ring.first + k]); part++) {
            double *limbs = out + part * hr_block_room(models) + hr_limb_place(k - first, length);
            set_term(term, p, ring.first + k, part, weight, spare);
            hr_put_limbs(term, level, length, limbs, HR_MAX_LANES);
            peak = hr_max(peak, size_of(limbs));
            mass += size_of(limbs);
        }
        mpfr_mul(weight, weight, radius, MPFR_RNDN);
    }
    mpfr_clears(weight, term, radius, spare, (mpfr_ptr)NULL);
    hr_mp_leave(range);
    return (hr_limb_block){level, hr_bound_make(peak * HR_SLACK, HR_LIMB_BITS * level),
                           hr_bound_make(mass * HR_SLACK, HR_LIMB_BITS * level)};
}

/* ---- The tables ---- */

hr_limb_block hr_window_block(hr_ring_window window, size_t slice)
{
    const hr_bound peak = hr_window_peak(window, slice);
    return (hr_limb_block){hr_level_for(peak), peak, HR_BOUND_INFINITE};
}

/* y = exp(rate n), for a whole n below 2^106 that is given as a product. */
static void set_exp(mpfr_ptr y, double rate, double n, double times)
{
    mpfr_t power;
    mpfr_init2(power, 3 * (mpfr_prec_t)HR_DOUBLE);
    mpfr_set_d(power, rate, MPFR_RNDN);
    mpfr_mul_d(power, power, n, MPFR_RNDN);
    mpfr_mul_d(power, power, times, MPFR_RNDN);
    mpfr_exp(y, power, MPFR_RNDN);
    mpfr_clear(power);
}

/* The stride at this distance from the peak, and its mirror image. From exp(rate i^2) to the next
   the ratio is exp(rate (2i + 1)), which itself grows by a constant factor. */
static void fill_slices(size_t distance, void *data)
{
    const hr_models *models = data;
    const size_t stride = models->ring.stride, reach = models->window.reach;
    const size_t length = models->limbs + HR_GUARD_LIMBS, room = hr_block_room(models);
    double *after = models->tables.values + (reach + distance) * room;
    double *before = models->tables.values + (reach - 1 - distance) * room;
    memset(after, 0, room * sizeof *after);
    memset(before, 0, room * sizeof *before);
    const int64_t level = hr_window_block(models->window, reach + distance).level;
    const double rate = -models->window.sharpness / (double)stride / (double)stride;
    const double start = (double)(distance * stride);
    const hr_mp_range range = hr_mp_enter();
    mpfr_t value, ratio, growth;
    mpfr_inits2(working_bits(length), value, ratio, growth, (mpfr_ptr)NULL);
    set_exp(value, rate, start, start);
    set_exp(ratio, rate, 2 * start + 1, 1);
    set_exp(growth, rate, 2, 1);
    for (size_t r = 0; r <= stride; r++) {
        if (r < stride)
            hr_put_limbs(value, level, length, after + hr_limb_place(r, length), HR_MAX_LANES);
        if (r > 0)
            hr_put_limbs(value, level, length, before + hr_limb_place(stride - r, length),
                         HR_MAX_LANES);
        mpfr_mul(value, value, ratio, MPFR_RNDN);
        mpfr_mul(ratio, ratio, growth, MPFR_RNDN);
    }
    mpfr_clears(value, ratio, growth, (mpfr_ptr)NULL);
    hr_mp_leave(range);
}

/* The first quarter of the circle, which gives the next two by turning. */
static void fill_twiddles(size_t job, void *data)
{
    const hr_models *models = data;
    const size_t limbs = models->limbs, quarter = models->sectors / 4, first = job * TWIDDLES_A_JOB;
    const hr_mp_range range = hr_mp_enter();
    mpc_t step, w, next;
    mpfr_t spare;
    mpc_init2(step, working_bits(limbs));
    mpc_init2(w, working_bits(limbs));
    mpc_init2(next, working_bits(limbs));
    mpfr_init2(spare, working_bits(limbs));
    mpc_rootofunity(step, models->sectors, 1, MPC_RNDNN);
    mpc_rootofunity(w, models->sectors, first, MPC_RNDNN);
    mpc_div_2ui(w, w, 2, MPC_RNDNN);
    for (size_t k = first; k < hr_min_size(first + TWIDDLES_A_JOB, quarter); k++) {
        double *out = models->tables.twiddles + 2 * limbs * k;
        hr_put_limbs(mpc_realref(w), 0, limbs, out, 1);
        hr_put_limbs(mpc_imagref(w), 0, limbs, out + limbs, 1);
        for (size_t i = 0; i < 2 * limbs; i++) {
            out[2 * limbs * quarter + i] = i < limbs ? -out[limbs + i] : out[i - limbs];
            out[4 * limbs * quarter + i] = -out[i];
        }
        (void)hr_mpc_multiply(mpc_realref(next), mpc_imagref(next), w, step, spare);
        mpc_swap(w, next);
    }
    mpfr_clear(spare);
    mpc_clear(next);
    mpc_clear(w);
    mpc_clear(step);
    hr_mp_leave(range);
}

hr_status hr_limb_tables(hr_models *models, hr_run *run)
{
    const hr_ring_window window = models->window, last = models->tables.window;
    if (models->tables.stride == models->ring.stride && last.precision == window.precision &&
        last.overlap == window.overlap && last.reach == window.reach &&
        last.sharpness == window.sharpness)
        return HR_OK;
    free(models->tables.values);
    free(models->tables.twiddles);
    models->tables.values = hr_allocate(2 * window.reach * hr_block_room(models), sizeof(double));
    models->tables.twiddles = hr_allocate(2 * models->limbs * models->sectors, sizeof(double));
    const double each = 100 * (double)models->limbs;
    hr_status status =
        models->tables.values && models->tables.twiddles
            ? hr_run_for_each(run, HR_WITHIN, window.reach, each * (double)models->ring.stride,
                              fill_slices, models)
            : HR_ENOMEM;
    if (status == HR_OK)
        status = hr_run_for_each(run, HR_WITHIN, models->sectors / 4 / TWIDDLES_A_JOB + 1,
                                 each * TWIDDLES_A_JOB, fill_twiddles, models);
    models->tables.stride = status == HR_OK ? models->ring.stride : 0;
    models->tables.window = window;
    return status;
}
