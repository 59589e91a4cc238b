/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Doubles count the digits of most numbers. Bounds count the rest, from a distance that pairs of
   doubles or MPFR measure. One that is too near a power of ten for its bounds to tell the side is
   compared in rational arithmetic. */
#include "verify/compare.h"

#include <stdlib.h>

/* A difference of two rounded numbers errs by less than 2^LOST_BITS of their relative precision,
   times the power of two above their largest part: 2 numbers, 2 parts, and the subtraction. */
#define LOST_BITS 3

/* A measurement is good enough when its error is this far below the distance or the radius. */
#define CLEAR_BITS 27

/* MPFR measures this far below the radii that were asked for. */
#define GUARD_BITS 128

/* A count of digits is first guessed from a logarithm, with this much to spare for its error and
   that of the measurement, and then corrected until it is proven. */
#define DOUBT 0x1p-14

/* Within 2^+-this, underflow stays far below the error of a split. */
#define RANGE 900

/* Above this error, the powers of ten that count its digits are exact in doubles. */
#define LEAST_ERROR 0x1p-70

/* In doubles the distance errs by at most 6u of itself, and so does |c| -+ r for r < |c| / 4. The
   sums, the quotient and the product with a power of ten add 5u. */
#define DOUBLES_ERROR (32 * HR_UNIT)

bool hr_given_in_doubles(const hr_trial *trial, size_t root, hr_ctwofold *x)
{
    const hr_scaled_twofold z = hr_list_twofold(trial->given, root);
    *x = (hr_ctwofold){hr_cldexp(z.mantissa.hi, z.exponent), hr_cldexp(z.mantissa.lo, z.exponent)};
    return llabs(z.exponent) <= RANGE;
}

/* The relative error is (|x - c| +- r) / (|c| -+ r). The split of x adds 4 HR_SPLIT_ERROR |x| to
   the error of the distance, and |x| <= |c| + |x - c|. */
double hr_digits_in_doubles(hr_ctwofold x, hr_disc disc, hr_disc_point point)
{
    const double size = hr_abs(disc.centre), gap = hr_abs((x.hi - disc.centre) + x.lo);
    if (!(4 * disc.radius < size && size > hr_power_of_two(-RANGE) &&
          size < hr_power_of_two(RANGE)))
        return NAN;
    const double blur = DOUBLES_ERROR * (gap + disc.radius) + 8 * HR_SPLIT_ERROR * size;
    const double span = gap + (double)point * disc.radius,
                 modulus = size - (double)point * disc.radius;
    const double least = (span - blur) / modulus, most = (span + blur) / modulus;
    if (!(least > LEAST_ERROR))
        return NAN;
    int digits = 0;
    double next = 10;
    for (; most * next <= 1; digits++)
        next *= 10;
    return least * next > 1 ? digits : (double)NAN;
}

static double digits_in_doubles(const hr_trial *trial, size_t root, size_t disc,
                                hr_disc_point point)
{
    const hr_disc *at = &trial->truth->at[disc];
    const bool is_plain = !at->slot && !(trial->point_of && trial->point_of[disc]);
    hr_ctwofold x;
    return is_plain && hr_given_in_doubles(trial, root, &x) ? hr_digits_in_doubles(x, *at, point)
                                                            : (double)NAN;
}

/* A given number x against a disc about c. */
typedef struct {
    hr_scaled centre, difference; /* about c and x - c */
    hr_bound least, most;         /* |x - c| lies between them */
    hr_bound radius;
} measurement;

static hr_scaled precise_difference(const hr_list *centre, const hr_list *given, size_t root,
                                    mpfr_prec_t bits)
{
    const hr_mp_range range = hr_mp_enter();
    mpc_t x, c;
    mpc_init2(x, bits);
    mpc_init2(c, bits);
    hr_list_to_mpc(x, given, root);
    hr_list_to_mpc(c, centre, 0);
    mpc_sub(x, x, c, MPC_RNDNN);
    const hr_scaled difference = hr_mpc_scaled(x);
    mpc_clear(c);
    mpc_clear(x);
    hr_mp_leave(range);
    return difference;
}

static measurement measure(const hr_trial *trial, size_t root, size_t index)
{
    hr_exact_disc disc = hr_trial_disc(trial, index);
    const hr_list centre = hr_exact_centre(&disc);
    const hr_scaled_twofold c = hr_list_twofold(&centre, 0);
    const hr_scaled_twofold x = hr_list_twofold(trial->given, root);
    const int64_t top = x.mantissa.hi != 0 && x.exponent > c.exponent ? x.exponent : c.exponent;
    hr_scaled difference = {
        (hr_cldexp(x.mantissa.hi, x.exponent - top) - hr_cldexp(c.mantissa.hi, c.exponent - top)) +
            (hr_cldexp(x.mantissa.lo, x.exponent - top) -
             hr_cldexp(c.mantissa.lo, c.exponent - top)),
        top};
    hr_bound error = hr_bound_make(HR_SPLIT_ERROR, top + LOST_BITS), size = hr_bound_of(difference);
    if (hr_bound_less(hr_bound_max(size, disc.radius), hr_bound_shift(error, CLEAR_BITS))) {
        const mpfr_prec_t bits =
            (mpfr_prec_t)(HR_BITS_A_DIGIT * (double)trial->digits) + GUARD_BITS;
        difference = precise_difference(&centre, trial->given, root, bits);
        error = hr_bound_make(2, top + LOST_BITS - bits);
        size = hr_bound_of(difference);
    }
    error = hr_bound_add(error, hr_bound_shift(size, -51)); /* The difference is rounded twice. */
    return (measurement){{c.mantissa.hi, c.exponent},
                         difference,
                         hr_bound_sub_lower(hr_bound_of_lower(difference), error),
                         hr_bound_add(size, error),
                         disc.radius};
}

bool hr_disc_holds(const hr_trial *trial, size_t root, size_t disc)
{
    const measurement m = measure(trial, root, disc);
    return hr_bound_less(m.most, m.radius);
}

/* Adds (x - c)^2 to gap and c^2 to norm. */
static void add_squares(mpq_ptr gap, mpq_ptr norm, const hr_real *x, const hr_real *c)
{
    mpq_t a, b;
    mpq_inits(a, b, (mpq_ptr)NULL);
    hr_real_to_mpq(a, x);
    hr_real_to_mpq(b, c);
    mpq_sub(a, a, b);
    mpq_mul(a, a, a);
    mpq_add(gap, gap, a);
    mpq_mul(b, b, b);
    mpq_add(norm, norm, b);
    mpq_clears(a, b, (mpq_ptr)NULL);
}

/* With t = 10^-digits, the number x is within the tolerance of the centre c by
   t |c| - |x - c| = (t^2 |c|^2 - |x - c|^2) / (t |c| + |x - c|), whose numerator is rational. Where
   that is at least (1 + t) r in modulus, all the disc is on one side. Returns 1 if x has the digits
   of every point in the disc, -1 if of none, and 0 if that is open. */
static int side_of(const hr_trial *trial, size_t root, size_t disc, const measurement *m,
                   double digits)
{
    const hr_exact_disc exact = hr_trial_disc(trial, disc);
    const hr_real square = {.digits = isfinite(digits) ? 1 : 0,
                            .exponent = isfinite(digits) ? -2 * (int32_t)digits : 0,
                            .kind = HR_REAL_DECIMAL};
    mpq_t gap, allowed, excess;
    mpq_inits(gap, allowed, excess, (mpq_ptr)NULL);
    add_squares(gap, allowed, &trial->given->re[root], &exact.re);
    add_squares(gap, allowed, hr_list_im(trial->given, root), &exact.im);
    hr_real_to_mpq(excess, &square);
    mpq_mul(allowed, allowed, excess);
    mpq_sub(excess, allowed, gap);
    const int side = mpq_sgn(excess) >= 0 ? 1 : -1;
    const hr_bound size = hr_bound_of_lower(
        hr_list_scaled(&(hr_list){&(hr_real){.big = excess, .kind = HR_REAL_BIG}, NULL, 1, 1}, 0));
    mpq_clears(gap, allowed, excess, (mpq_ptr)NULL);
    if (hr_bound_is_zero(m->radius))
        return side;
    const hr_bound t = hr_bound_of(hr_power_of_ten(-(int64_t)digits));
    const hr_bound sum = hr_bound_add(hr_bound_mul(t, hr_bound_of(m->centre)), m->most);
    const hr_bound margin = hr_bound_add(m->radius, hr_bound_mul(t, m->radius));
    return hr_bound_less(hr_bound_mul(margin, sum), size) ? side : 0;
}

/* Only 0 has any digit of 0. */
static double digits_of_zero(const hr_trial *trial, size_t root)
{
    return hr_list_is_zero(trial->given, root) ? (double)INFINITY : 0;
}

/* The relative error is at most (|x - c| + r) / (|c| - r). */
double hr_digits_proven(const hr_trial *trial, size_t root, size_t disc)
{
    const double plain = digits_in_doubles(trial, root, disc, HR_FARTHEST_POINT);
    if (!isnan(plain))
        return plain;
    const measurement m = measure(trial, root, disc);
    const bool is_point = hr_bound_is_zero(m.radius);
    if (m.centre.mantissa == 0)
        return is_point ? digits_of_zero(trial, root) : 0;
    if (is_point && hr_bound_is_zero(m.least) && side_of(trial, root, disc, &m, INFINITY) > 0)
        return INFINITY;
    const hr_bound most = hr_bound_div(hr_bound_add(m.most, m.radius),
                                       hr_bound_sub_lower(hr_bound_of_lower(m.centre), m.radius));
    double digits = hr_max(floor(DOUBT - hr_bound_log2(most) / HR_BITS_A_DIGIT), 0);
    while (digits > 0 &&
           hr_bound_less(hr_bound_of_lower(hr_power_of_ten(-(int64_t)digits)), most) &&
           side_of(trial, root, disc, &m, digits) <= 0)
        digits--;
    return digits;
}

/* And it is at least (|x - c| - r) / (|c| + r), so its inverse is at most `ratio`. */
double hr_digits_possible(const hr_trial *trial, size_t root, size_t disc)
{
    const double plain = digits_in_doubles(trial, root, disc, HR_NEAREST_POINT);
    if (!isnan(plain))
        return plain;
    const measurement m = measure(trial, root, disc);
    if (m.centre.mantissa == 0)
        return hr_bound_is_zero(m.radius) ? digits_of_zero(trial, root) : (double)INFINITY;
    const hr_bound ratio = hr_bound_div(hr_bound_add(hr_bound_of(m.centre), m.radius),
                                        hr_bound_sub_lower(m.least, m.radius));
    if (!hr_bound_is_finite(ratio))
        return INFINITY;
    double digits = hr_max(floor(hr_bound_log2(ratio) / HR_BITS_A_DIGIT - DOUBT), 0);
    while (!hr_bound_less(ratio, hr_bound_of_lower(hr_power_of_ten((int64_t)digits + 1))) &&
           side_of(trial, root, disc, &m, digits + 1) >= 0)
        digits++;
    return digits;
}

double hr_log_distance(const hr_trial *trial, size_t root, size_t disc)
{
    const measurement m = measure(trial, root, disc);
    return m.centre.mantissa == 0 ? -digits_of_zero(trial, root)
                                  : hr_scaled_log2(m.difference) - hr_scaled_log2(m.centre);
}
