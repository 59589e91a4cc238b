/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Let f(h) = p(x (1 + h)), let g(h) = value + slope h be its computed linear part, and let h0 be
   the Newton step. On the circle |h - h0| = rho, with t = |h0| + rho,

       |g| >= |slope| rho - |g(h0)|,
       |f - g| <= value_error + slope_error t + curve_bound t^2 + size (N t)^3 e^(N t) / 6,

   since Taylor coefficient j of f is at most size N^j / j!. Where the first exceeds the second,
   f has exactly one root inside, as g has. */
#include "roots/prove/rouche.h"

/* The test is tried only for N t <= 1/2, where e^(N t) / 6 < 0.275, and t <= 1/16. */
#define CUBIC_FACTOR 0.275
#define LONGEST_REACH (1.0 / 16)

typedef struct {
    const hr_enclosure *e;
    double degree, slope;
    double step;     /* |h0| */
    double rounding; /* value_error + |g(h0)| */
} model;

static double departure(const model *m, double rho)
{
    const double t = m->step + rho, reach = m->degree * t;
    return (m->e->slope_error + m->e->curve_bound * t) * t +
           CUBIC_FACTOR * m->e->size * reach * reach * reach;
}

static bool holds_one_root(const model *m, double rho)
{
    const double t = m->step + rho;
    return t <= LONGEST_REACH && m->degree * t <= 0.5 &&
           m->slope * rho > (m->rounding + departure(m, rho)) * HR_SLACK;
}

/* base (1 + change) in doubles, and a radius that covers the rounding and `spread` times |base|.
   A part that cannot be told from zero becomes zero. */
static hr_disc disc_about(double complex base, double complex change, double spread)
{
    const double complex move = hr_mul(base, change);
    const hr_twofold re = hr_two_sum(creal(base), creal(move)),
                     im = hr_two_sum(cimag(base), cimag(move));
    const double doubt = hr_abs(base) * (spread + 4 * HR_UNIT * hr_abs1(change));
    const double complex centre =
        hr_complex(fabs(re.hi) <= doubt ? 0 : re.hi, fabs(im.hi) <= doubt ? 0 : im.hi);
    const double complex offset =
        hr_complex(re.hi - creal(centre) + re.lo, im.hi - cimag(centre) + im.lo);
    /* The last term covers underflow, in these products and in printing a subnormal part. */
    return hr_simple_disc(centre, (doubt + hr_abs(offset)) * HR_SLACK + 0x1p-1070);
}

/* The disc |h - h0| <= rho in the plane of z. Backward, z = y / ((1 - r)(1 + h)) for y near 1/x
   and r = 1 - x y. With s = |r| + |h0|, that is y (1 + r - h0) within |y| 1.1 s^2 at h0, and moves
   by at most |y| 1.14 rho over the disc. r is computed to within 32u^2 + u |r|. */
static hr_disc to_plane(hr_place place, double complex h0, double rho)
{
    if (!place.backward)
        return disc_about(place.x, h0, rho);
    const double complex y = hr_inverse(place.x);
    const hr_ctwofold product = hr_ctwofold_mul((hr_ctwofold){place.x, 0}, (hr_ctwofold){y, 0});
    const double complex r = (1 - product.hi) - product.lo;
    const double s = hr_abs(r) + hr_abs(h0);
    return disc_about(y, r - h0, 1.14 * rho + (1.1 * s + HR_UNIT) * s + 32 * HR_UNIT * HR_UNIT);
}

/* A disc on the axis that holds one root of a real polynomial holds a real one. */
static hr_disc in_upper_half(hr_disc disc)
{
    const double height = fabs(cimag(disc.centre));
    if (height > hr_disc_cover(disc))
        return hr_simple_disc(hr_complex(creal(disc.centre), height), disc.radius);
    return hr_simple_disc(creal(disc.centre), (disc.radius + height) * HR_SLACK);
}

hr_inclusion hr_inclusion_disc(hr_place place, const hr_enclosure *e, size_t degree, bool real)
{
    const double complex h0 = -hr_div(e->value, e->slope);
    model m = {.e = e, .degree = (double)degree, .slope = hr_abs(e->slope), .step = hr_abs(h0)};
    m.rounding =
        e->value_error + hr_abs(e->value + hr_mul(e->slope, h0)) + 3 * HR_UNIT * m.slope * m.step;

    const double least = m.rounding / m.slope;
    const double rho = 1.0625 * (least + departure(&m, 2 * least + m.step / 16) / m.slope);
    hr_inclusion found = {.sharp = rho <= 1.5 * least + HR_UNIT * 0x1p-20};
    if (holds_one_root(&m, rho)) {
        found.disc = to_plane(place, h0, rho);
        if (real)
            found.disc = in_upper_half(found.disc);
        /* The cover lies within twice its radius of the Newton iterate, and the map back to h
           stretches by less than 3/2. So no second root is in the cover, nor in its mirror image.
         */
        if (holds_one_root(&m, 3 * hr_disc_cover(found.disc) / hr_abs(found.disc.centre)))
            return found;
    }
    found.disc = hr_simple_disc(hr_place_point(hr_place_moved(place, h0)), INFINITY);
    found.sharp = !(hr_abs(e->value) > 2 * e->value_error && m.step > 4 * HR_UNIT);
    return found;
}

/* The same test at any precision, where all the terms from t^2 on come to less than
   0.83 size (N t)^2. It does not ask whether the root is alone. */
static hr_bound long_departure(const hr_long_enclosure *e, hr_bound t)
{
    const hr_bound reach = hr_bound_times(t, e->degree);
    if (!hr_bound_less(reach, hr_bound_make(0.5, 0)))
        return HR_BOUND_INFINITE;
    return hr_bound_add(hr_bound_add(e->value_error, hr_bound_mul(e->slope_error, t)),
                        hr_bound_mul(hr_bound_times(e->size, 0.83), hr_bound_mul(reach, reach)));
}

/* The test is about the exact h0. That is at most 1/2, and the move meets 6 units of roundoff.
   The new point, at most 3/2 of the old, meets one more. */
hr_bound hr_inclusion_step(mpc_ptr z, const hr_long_enclosure *e, double *step)
{
    const hr_bound slope = hr_bound_of_lower(hr_mpc_scaled(e->slope));
    const hr_bound h0 = hr_bound_div(hr_bound_of(hr_mpc_scaled(e->value)), slope);
    const hr_bound least = hr_bound_div(long_departure(e, h0), slope);
    const hr_bound rho = hr_bound_times(least, 1.0625), modulus = hr_bound_of(hr_mpc_scaled(z));
    *step = hr_bound_log2(h0);
    if (!hr_bound_less(hr_bound_times(h0, e->degree), hr_bound_make(0.5, 0)))
        return HR_BOUND_INFINITE;
    const mpfr_prec_t precision = mpfr_get_prec(mpc_realref(z));
    mpc_t move;
    mpc_init2(move, precision);
    hr_mpc_divide(move, e->value, e->slope, 1);
    mpc_mul(move, move, z, MPC_RNDNN);
    mpc_sub(z, z, move, MPC_RNDNN);
    mpc_clear(move);
    return hr_bound_less(long_departure(e, hr_bound_add(h0, rho)), hr_bound_mul_lower(slope, rho))
               ? hr_bound_mul(modulus, hr_bound_add(rho, hr_bound_make(5, -precision)))
               : HR_BOUND_INFINITE;
}
