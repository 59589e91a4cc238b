/* Evaluation in MPFR. The precision doubles for those items that are not yet settled. */
#include <stdatomic.h>
#include <stdlib.h>

#include "poly/precise.h"
#include "toolbox/eval.h"

/* A point has this many bits more than the sum, so that its rounding, which each of at most 2^25
   powers multiplies, is far below the noise of the sum. */
#define POINT_BITS 64

/* Between looks at the clock, each thread takes about this many bits of sums. */
#define BITS_A_BATCH 0x1p24

/* Proving a zero at an irrational point takes a precision that grows with the number of points.
   Past this many bits more than the first, it is left as 0 with a bound. */
#define MOST_BITS_ON_CIRCLE 4096

typedef struct {
    const hr_evaluation *e;
    bool taylor;
    hr_precise p;
    double grain; /* of the coefficients */
    mpfr_prec_t precision;
    atomic_int failure;
    atomic_bool unsettled;
} pass;

static void shorten(mpfr_ptr x)
{
    const mpfr_prec_t needed = mpfr_min_prec(x);
    mpfr_prec_round(x, needed < MPFR_PREC_MIN ? MPFR_PREC_MIN : needed, MPFR_RNDN);
}

void hr_sites_get(const hr_sites *points, size_t j, mpc_ptr z)
{
    if (!points->circle) {
        hr_real_to_mpfr(mpc_realref(z), &points->list->re[j]);
        hr_real_to_mpfr(mpc_imagref(z), hr_list_im(points->list, j));
        return;
    }
    mpc_rootofunity(z, points->count, j, MPC_RNDNN);
    if (points->list) {
        mpfr_t radius;
        mpfr_init2(radius, mpfr_get_prec(mpc_realref(z)));
        hr_real_to_mpfr(radius, &points->list->re[points->index]);
        mpc_mul_fr(z, z, radius, MPC_RNDNN);
        mpfr_clear(radius);
    }
}

static double grain_at(const pass *s, size_t j)
{
    const hr_sites *points = &s->e->points;
    const double point =
        points->list ? hr_grain(points->list, points->circle ? points->index : j, 1) : 0;
    return s->grain + (double)s->p.degree * point;
}

/* On a circle the value times its denominator is an algebraic integer of degree at most 2 count.
   Its norm is 0 or at least 1, and no conjugate exceeds the sum of the terms, below 2^noise. */
static double least_on_circle(const pass *s, double grain, double noise)
{
    return grain + 2 * (double)s->e->points.count * hr_max(grain + noise, 0);
}

/* Returns log2 order!, or a little more. */
static double times_factorial(mpc_ptr value, size_t order)
{
    mpfr_t factorial;
    mpfr_init2(factorial, mpfr_get_prec(mpc_realref(value)) + POINT_BITS);
    mpfr_fac_ui(factorial, order, MPFR_RNDN);
    mpc_mul_fr(value, value, factorial, MPC_RNDNN);
    const double height = (double)mpfr_get_exp(factorial);
    mpfr_clear(factorial);
    return height;
}

/* One bit more than the noise covers the rounding of the point and of the factorial. */
static hr_status settle(pass *s, size_t j, size_t order, mpc_srcptr z, mpc_ptr value)
{
    const hr_evaluation *e = s->e;
    if (!hr_precise_taylor(&s->p, order, z, value, e->run))
        return HR_ETIMEOUT;
    const double radius = hr_scaled_log2(hr_mpc_scaled(z));
    const double noise = hr_precise_noise(&s->p, order, hr_max(radius, -0x1p40) + 0x1p-28);
    const double grain = grain_at(s, j), size = hr_scaled_log2(hr_mpc_scaled(value));
    const bool rational = !e->points.circle || 4 * j % e->points.count == 0;
    const double least = rational ? grain : least_on_circle(s, grain, noise);
    double error = noise + 1 - (double)s->precision;
    const bool settled = hr_is_settled(size, error, hr_output_goal(e->run), least);
    const bool spent = !rational && s->precision > hr_first_precision(e->run) + MOST_BITS_ON_CIRCLE;
    if (!settled && !(spent && size <= error)) {
        s->unsettled = true;
        return HR_OK;
    }
    e->done[j * e->orders + order] = true;
    if (settled && size <= error) {
        mpc_set_ui(value, 0, MPC_RNDNN);
        error = -(double)INFINITY;
    } else if (!s->taylor && order > 1) {
        error += times_factorial(value, order);
    }
    return hr_output_set_precise(e->output, j * e->orders + order, value, error,
                                 rational ? grain : (double)INFINITY);
}

static void try_item(pass *s, size_t item)
{
    const hr_mp_range range = hr_mp_enter();
    mpc_t z, value;
    mpc_init2(z, s->precision + POINT_BITS);
    mpc_init2(value, s->precision);
    hr_sites_get(&s->e->points, item / s->e->orders, z);
    shorten(mpc_realref(z));
    shorten(mpc_imagref(z));
    const hr_status status = settle(s, item / s->e->orders, item % s->e->orders, z, value);
    if (status != HR_OK)
        s->failure = (int)status;
    mpc_clear(value);
    mpc_clear(z);
    hr_mp_leave(range);
}

static hr_status run_pass(pass *s)
{
    enum { MOST = 256 };
    const hr_evaluation *e = s->e;
    const size_t items = e->points.count * e->orders, live = hr_live_orders(e);
    const double bits = (double)(s->p.count + 16) * (double)s->precision;
    const double threads = hr_run_threads(e->run, INFINITY);
    const size_t wanted = (size_t)hr_min(threads * ceil(BITS_A_BATCH / bits), MOST);
    for (size_t next = 0; next < items && s->failure == HR_OK;) {
        if (!hr_run_continues(e->run, "evaluate", (double)next / (double)items))
            return hr_stopped(e->run);
        size_t batch[MOST], count = 0;
        for (; next < items && count < wanted; next++)
            if (!e->done[next] && next % e->orders < live)
                batch[count++] = next;
        HR_PARALLEL_FOR(i, count, count > 1 ? hr_run_threads(e->run, (double)count * bits) : 1,
                        try_item(s, batch[i]));
    }
    return (hr_status)s->failure;
}

hr_status hr_eval_precisely(const hr_evaluation *e, bool taylor)
{
    const hr_list *a = &e->poly->coefficients;
    pass s = {.e = e,
              .taylor = taylor,
              .grain = hr_grain(a, 0, a->length),
              .precision = hr_first_precision(e->run),
              .unsettled = true};
    const hr_mp_range range = hr_mp_enter();
    hr_status status = hr_precise_init(&s.p, e->poly, 0);
    for (; status == HR_OK && s.unsettled; s.precision *= 2) {
        s.unsettled = false;
        status = hr_precise_prepare(&s.p, (double)s.precision);
        if (status == HR_OK)
            status = run_pass(&s);
    }
    hr_precise_clear(&s.p);
    hr_mp_leave(range);
    return status;
}
