/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "roots/condition.h"

#include <stdlib.h>

#include "base/memory.h"
#include "poly/evaluator.h"

/* A slope serves if it errs by at most this share. */
#define SLOPE_SHARE 0.125

/* The terms that are this many bits below the largest cannot double the sum. */
#define NEGLIGIBLE_BITS 26

/* The precision doubles at most this often, which is beyond any that a disc can have taken. */
#define MOST_DOUBLINGS 20
#define SPARE_BITS 24

static hr_bound term_sum(const hr_precise *p, double log_modulus, double log_largest)
{
    double sum = 0;
    for (const hr_precise_term *term = p->terms; term < p->terms + p->count; term++) {
        const double height = term->height + (double)term->power * log_modulus - log_largest;
        sum += height > -NEGLIGIBLE_BITS ? exp2(height) : 0;
    }
    return hr_bound_times(hr_bound_exp2(log_largest), sum);
}

/* Most roots are ruled out by the largest term alone. */
hr_bound hr_larger_condition(hr_bound known, const hr_precise *p, hr_scaled z, hr_scaled slope)
{
    const double log_modulus = hr_scaled_log2(z);
    const double log_largest = hr_precise_largest_term(p, 0, log_modulus);
    const hr_bound scale = hr_bound_mul(hr_bound_of(z), hr_bound_of(slope));
    const hr_bound most = hr_bound_times(hr_bound_exp2(log_largest), (double)p->count);
    return hr_bound_less(hr_bound_div(most, scale), known)
               ? known
               : hr_bound_max(known, hr_bound_div(term_sum(p, log_modulus, log_largest), scale));
}

static bool is_at_zero(const hr_root_set *set, size_t index)
{
    return set->at[index].centre == 0 && hr_bound_is_zero(hr_set_disc(set, index).radius) &&
           hr_set_centre(set, index).mantissa == 0;
}

/* 0 if the discs are simple, and some are not at 0; or else the answer. */
static double log10_of_shape(const hr_root_set *set)
{
    double answer = -(double)INFINITY;
    for (size_t i = 0; i < set->count; i++) {
        if (isinf(set->at[i].radius) && !hr_bound_is_finite(hr_set_disc(set, i).radius))
            return NAN;
        if (!is_at_zero(set, i))
            answer = set->at[i].multiplicity > 1 ? (double)INFINITY : hr_max(answer, 0);
    }
    return answer;
}

static double log10_of(hr_bound condition)
{
    return hr_bound_log2(condition) / HR_BITS_A_DIGIT;
}

double hr_set_log10_condition(const hr_root_set *set)
{
    const double shape = log10_of_shape(set);
    return shape == 0 ? log10_of(set->condition) : shape;
}

/* ---- For any discs ---- */

typedef struct {
    const hr_rounded *p;
    const hr_root_set *set;
    hr_bound *found; /* for each disc; 0 while it is open */
} inquiry;

/* Whether the disc is the mirror image of the one before, for real coefficients. */
static bool repeats(const inquiry *q, size_t index)
{
    const hr_disc *disc = &q->set->at[index];
    return index > 0 && hr_rounded_is_real(q->p) && cimag(disc->centre) > 0 &&
           hr_is_usable(disc->centre) && disc->centre == conj(disc[-1].centre);
}

/* For real coefficients a root's mirror image stands in for it. */
static double complex open_point(size_t index, const void *data)
{
    const inquiry *q = data;
    const hr_disc disc = q->set->at[index];
    const double complex z = hr_cldexp(disc.centre, -q->p->shift);
    if (!hr_bound_is_zero(q->found[index]) || repeats(q, index) || !hr_is_usable(disc.centre) ||
        !hr_is_usable(z))
        return 0;
    return hr_rounded_is_real(q->p) && cimag(z) < 0 ? conj(z) : z;
}

/* The slope must also hold at the root, wherever that is in the disc about the nearest doubles. */
static void visit(const hr_way *way, size_t *indices, size_t count, void *data)
{
    const inquiry *q = data;
    double complex z[HR_VISIT_SIZE] = {0};
    hr_place places[HR_VISIT_SIZE];
    hr_enclosure values[HR_VISIT_SIZE];
    for (size_t j = 0; j < count; j++)
        z[j] = open_point(indices[j], q);
    (void)hr_enclose(way, z, count, places, values);
    for (size_t j = 0; j < count; j++) {
        const hr_enclosure *e = &values[j];
        const hr_disc disc = q->set->at[indices[j]];
        const double step = hr_disc_cover(disc) / hr_abs(disc.centre);
        if (isfinite(e->value_error) &&
            e->slope_error + 2 * step * e->curve_bound < SLOPE_SHARE * hr_abs(e->slope))
            q->found[indices[j]] = hr_bound_make(hr_enclosure_condition(e), 0);
    }
}

/* The centre in no more bits than its disc calls for, since a short point is cheap to evaluate at.
 */
static void set_centre(mpc_ptr z, hr_exact_disc disc, double precision)
{
    const hr_list centre = hr_exact_centre(&disc);
    const double bits = hr_scaled_log2(hr_list_scaled(&centre, 0)) - hr_bound_log2(disc.radius);
    mpc_set_prec(z, (mpfr_prec_t)hr_min(hr_max(bits + SPARE_BITS, HR_DOUBLE), precision));
    (void)hr_list_to_mpc(z, &centre, 0);
    hr_mpfr_shorten(mpc_realref(z));
    hr_mpfr_shorten(mpc_imagref(z));
}

/* Doubles the precision until the slope stands clear of its noise, and leaves in *bits what that
   took, which is a good start for the next root. */
static hr_status take_precisely(hr_precise *p, hr_exact_disc disc, double *bits, hr_bound *largest,
                                hr_run *run)
{
    const hr_list centre = hr_exact_centre(&disc);
    const hr_scaled near = hr_list_scaled(&centre, 0);
    const double noise = hr_precise_noise(p, 1, hr_bound_log2_upper(hr_bound_of(near)));
    mpc_t z, value;
    mpc_init2(z, MPFR_PREC_MIN);
    mpc_init2(value, MPFR_PREC_MIN);
    hr_status status = HR_OK;
    hr_scaled slope = {0, 0};
    bool clear = false;
    for (int64_t i = 0; status == HR_OK && !clear && i < MOST_DOUBLINGS; i++) {
        const double precision = hr_ldexp(hr_whole_precision(*bits + SPARE_BITS), i);
        status = hr_run_poll(run) ? hr_precise_prepare(p, precision) : hr_stopped(run);
        if (status != HR_OK)
            break;
        set_centre(z, disc, precision);
        mpc_set_prec(value, (mpfr_prec_t)precision);
        status = hr_precise_taylor(p, 1, z, value, run) ? HR_OK : hr_stopped(run);
        slope = status == HR_OK ? hr_mpc_scaled(value) : slope;
        clear = status == HR_OK && hr_scaled_log2(slope) + log2(SLOPE_SHARE) > noise - precision;
    }
    *bits = clear ? noise - hr_scaled_log2(slope) : *bits;
    *largest = clear ? hr_larger_condition(*largest, p, near, slope) : HR_BOUND_INFINITE;
    mpc_clear(value);
    mpc_clear(z);
    return status;
}

/* The largest of those that were found, and of the rest. */
static hr_status finish(const inquiry *q, hr_bound *largest, hr_run *run)
{
    const hr_mp_range range = hr_mp_enter();
    hr_precise p = {0};
    double bits = 0;
    hr_status status = HR_OK;
    for (size_t i = 0; status == HR_OK && i < q->set->count; i++) {
        *largest = hr_bound_max(*largest, q->found[i]);
        if (!hr_bound_is_zero(q->found[i]) || is_at_zero(q->set, i) || repeats(q, i))
            continue;
        status = p.terms ? HR_OK : hr_precise_init(&p, q->p->source, q->p->zeros);
        if (status == HR_OK)
            status = take_precisely(&p, hr_set_disc(q->set, i), &bits, largest, run);
    }
    hr_precise_clear(&p);
    hr_mp_leave(range);
    return status;
}

hr_status hr_condition_of(const hr_poly *poly, const hr_root_set *set, double *log10_condition,
                          hr_run *run)
{
    *log10_condition = log10_of_shape(set);
    if (*log10_condition != 0)
        return HR_OK;
    hr_rounded p = {0};
    inquiry q = {&p, set, hr_allocate(set->count, sizeof *q.found)};
    hr_status status = q.found ? hr_rounded_init(&p, poly, true) : HR_ENOMEM;
    for (size_t i = 0; q.found && i < set->count; i++)
        q.found[i] = HR_BOUND_ZERO;
    const hr_request request = {set->count, open_point, visit, &q, HR_DOUBLE, 0, HR_WITHIN};
    if (status == HR_OK && hr_rounded_suits_grid(&p))
        status = hr_evaluate(&p, &request, run);
    hr_bound largest = HR_BOUND_ZERO;
    if (status == HR_OK)
        status = finish(&q, &largest, run);
    *log10_condition = status == HR_OK ? log10_of(largest) : (double)NAN;
    free(q.found);
    hr_rounded_clear(&p);
    return status;
}
