/* SPDX-License-Identifier: GPL-3.0-or-later */
/* For |e| <= r < 1, the binomial series gives |(1 + e)^(1/k) - 1| <= r / (k (1 - r)), since none of
   its coefficients after the first exceeds 1 / k. That bounds both how far the roots in a disc are
   from those of its centre, and how far a computed root is from a true one. */
#include "roots/structure/radicals.h"

#include "roots/centre.h"

/* Turning k <= 2^25 times costs 28 bits. The rest lets a centre round to the nearest double. */
#define GUARD_BITS 48

/* Newton's iteration ends this many bits above the rounding, which a power multiplies by k. */
#define RESIDUAL_BITS 30

/* From 27 bits, these steps reach any precision that is allowed. */
#define MOST_STEPS 20

#define ROOTS_BETWEEN_LOOKS 64

typedef struct {
    hr_radical how;
    hr_root_set *set;
    size_t multiplicity;
    mpfr_prec_t precision;
    mpc_t w, z, centre, spare;
    bool exact;     /* all the inner disc's roots are at w */
    hr_bound error; /* from z to a k-th root of the inner centre */
    hr_bound width; /* from there to the roots */
} radical;

static hr_bound size_of(mpc_srcptr z)
{
    return hr_bound_of(hr_mpc_scaled(z));
}

static hr_bound binomial_bound(hr_bound r, size_t k)
{
    const hr_bound rest = hr_bound_sub_lower(hr_bound_make(1, 0), r);
    return hr_bound_div(r, hr_bound_mul_lower(rest, hr_bound_make((double)k, 0)));
}

/* Sets z to a k-th root of the inner centre c, and returns its relative error. With u =
   2^-precision, w is within 2u of c, and the power and the quotient each within u. So c / z^k = t
   (1 + 5u) at worst, and where |t| <= 2 that is within |t - 1| + 10u of 1. Subtracting 1 adds at
   most u. */
static hr_bound first_root(radical *r)
{
    const size_t k = r->how.k;
    const hr_scaled w = hr_mpc_scaled(r->w);
    const int64_t whole = w.exponent / (int64_t)k;
    hr_scaled start = hr_scaled_polar(
        hr_scaled_log2((hr_scaled){w.mantissa, w.exponent % (int64_t)k}) / (double)k,
        carg(w.mantissa) / (double)k);
    start.exponent += whole;
    hr_mpc_set_scaled(r->z, start);
    for (size_t step = 0;; step++) {
        mpc_pow_ui(r->spare, r->z, k, MPC_RNDNN);
        mpc_div(r->spare, r->w, r->spare, MPC_RNDNN);
        mpc_sub_ui(r->spare, r->spare, 1, MPC_RNDNN);
        const hr_bound residual = hr_bound_add(size_of(r->spare), hr_bound_make(11, -r->precision));
        if (step == MOST_STEPS || hr_bound_log2(residual) < (double)(RESIDUAL_BITS - r->precision))
            return binomial_bound(residual, k);
        mpc_div_ui(r->spare, r->spare, k, MPC_RNDNN);
        mpc_fma(r->z, r->z, r->spare, r->z, MPC_RNDNN);
    }
}

/* Whether these doubles, which are that near the centre, are exactly a k-th root of an exact w. */
static bool is_exact(radical *r, double complex z, hr_bound radius)
{
    if (!r->exact ||
        hr_bound_less(radius, hr_bound_of_lower(hr_remainder(r->centre, (hr_scaled){z, 0}))))
        return false;
    mpc_set_d_d(r->spare, creal(z), cimag(z), MPC_RNDNN);
    return mpc_pow_ui(r->spare, r->spare, r->how.k, MPC_RNDNN) == 0 && mpc_cmp(r->spare, r->w) == 0;
}

/* Adds the disc about the centre, and with `pair` its mirror image. The last digit of a long centre
   is two beyond those wanted, and at least the 17th. */
static hr_status add_disc(radical *r, hr_bound radius, bool pair)
{
    const double log_modulus = hr_bound_log2(size_of(r->centre));
    if (fabs(log_modulus) < HR_DOUBLE_RANGE) {
        hr_disc disc = hr_disc_in_doubles(r->centre, radius, r->multiplicity);
        disc.radius = is_exact(r, disc.centre, radius) ? 0 : disc.radius;
        if (hr_disc_meets(disc, r->how.digits) ||
            (!r->how.crowded && disc.radius == 0 && hr_disc_printed_radius(disc) == 0)) {
            r->set->at[r->set->count++] = disc;
            disc.centre = conj(disc.centre);
            if (pair)
                r->set->at[r->set->count++] = disc;
            return HR_OK;
        }
    }
    const double digits = hr_max((double)r->how.digits, HR_DISC_DIGITS);
    const int64_t place = (int64_t)(floor(log_modulus / HR_BITS_A_DIGIT) - digits - 1);
    return hr_set_add_decimal(r->set, r->centre, radius, place, r->multiplicity, pair);
}

/* The k-th roots of a real number are real, or at least sin(pi / k) of their modulus from the axis,
   which is far more than the error. So the sign of the imaginary part tells them apart. */
static hr_status add_root(radical *r)
{
    mpc_set(r->centre, r->z, MPC_RNDNN);
    const hr_bound cleared = hr_clear_doubtful_parts(r->centre, r->error);
    const hr_bound radius = hr_bound_add(hr_bound_add(r->error, r->width), cleared);
    const int side = mpfr_sgn(mpc_imagref(r->centre));
    if (r->how.real && mpfr_zero_p(mpc_imagref(r->w)))
        return side < 0 ? HR_OK : add_disc(r, radius, side > 0);
    return add_disc(r, radius, r->how.real);
}

/* The turn and each product by it err by u, so fewer than k of them add less than 3 k u. The
   modulus of each z, and of the true root, is then less than 1 + 2^-20 times that of the first. */
static hr_status add_roots(radical *r, hr_bound inner_radius, hr_run *run)
{
    const size_t k = r->how.k;
    const hr_bound relative =
        hr_bound_div(inner_radius, hr_bound_mul_lower(hr_bound_of_lower(hr_mpc_scaled(r->w)),
                                                      hr_bound_make(HR_DOWNWARD, 0)));
    const hr_bound first = first_root(r);
    const hr_bound size = hr_bound_mul(hr_bound_times(size_of(r->z), 1 + 0x1p-20),
                                       hr_bound_add(hr_bound_make(1, 0), first));
    r->error = hr_bound_mul(size, hr_bound_add(first, hr_bound_make(3 * (double)k, -r->precision)));
    r->width = hr_bound_mul(size, binomial_bound(relative, k));
    mpc_t turn;
    mpc_init2(turn, r->precision);
    mpc_rootofunity(turn, k, 1, MPC_RNDNN);
    hr_status status = HR_OK;
    for (size_t j = 0; status == HR_OK && j < k; j++) {
        status = j % ROOTS_BETWEEN_LOOKS || hr_run_poll(run) ? add_root(r) : hr_stopped(run);
        mpc_mul(r->z, r->z, turn, MPC_RNDNN);
    }
    mpc_clear(turn);
    return status;
}

hr_status hr_add_radicals(hr_root_set *set, const hr_root_set *inner, size_t index, hr_radical how,
                          hr_run *run)
{
    const hr_exact_disc disc = hr_set_disc(inner, index);
    if (how.real && hr_real_sign(&disc.im) < 0)
        return HR_OK;
    const double bits = HR_BITS_A_DIGIT * hr_max((double)how.digits, HR_DISC_DIGITS + 2);
    radical r = {how, set, inner->at[index].multiplicity,
                 .precision = (mpfr_prec_t)bits + GUARD_BITS};
    const hr_mp_range range = hr_mp_enter();
    mpc_ptr const all[] = {r.w, r.z, r.centre, r.spare};
    for (size_t i = 0; i < 4; i++)
        mpc_init2(all[i], r.precision);
    r.exact = hr_real_to_mpfr(mpc_realref(r.w), &disc.re);
    r.exact &= hr_real_to_mpfr(mpc_imagref(r.w), &disc.im) && hr_bound_is_zero(disc.radius);
    const hr_status status = add_roots(&r, disc.radius, run);
    for (size_t i = 0; i < 4; i++)
        mpc_clear(all[i]);
    hr_mp_leave(range);
    return status;
}
