/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Doubles place nearly every disc, and exact arithmetic the rest.

   Doubles are the last word for a disc of doubles at a standard curve, since millions may lie
   there. If they leave it undecided, a point of the disc is within d = 2r + 21u of the unit circle,
   or within 2r of an axis. Its mirror image is less than 2.1 d further, and the cover is above
   r + 1.9u, which gives HR_MIRROR_REACH. */
#include "roots/select/side.h"

/* Each of the curve's numbers is rounded, and so are the difference, the modulus and the sums. */
#define ROUNDING (8 * HR_UNIT)
#define UNDERFLOW 0x1p-1060

#define EXACT_TESTS_BETWEEN_LOOKS 64

typedef struct {
    hr_curve_kind kind;
    double complex centre; /* these two are NaN if doubles cannot hold them */
    double radius;
    mpq_t re, im, exact_radius;
    mpq_t x, y, r, spare; /* of the disc in hand */
} placer;

static unsigned side_of_sign(int sign)
{
    return sign < 0 ? HR_LESS : sign > 0 ? HR_MORE : HR_ON;
}

static unsigned side_of_gap(double gap, double doubt)
{
    return fabs(gap) > doubt ? side_of_sign(hr_compare(gap, 0)) : HR_ANY_SIDE;
}

static unsigned place_in_doubles(const placer *p, hr_disc disc)
{
    const double complex z = disc.centre;
    if (p->kind == HR_REAL_AXIS || p->kind == HR_IMAGINARY_AXIS)
        return side_of_gap(p->kind == HR_REAL_AXIS ? cimag(z) : creal(z), disc.radius);
    if (p->kind == HR_END && fabs(cimag(z)) > disc.radius)
        return HR_MORE;
    const double offset = p->kind == HR_END ? creal(z) - creal(p->centre) : hr_abs(z - p->centre);
    const double size = fabs(offset) + hr_abs1(p->centre) + p->radius + disc.radius;
    return side_of_gap(offset - p->radius, disc.radius + ROUNDING * size + UNDERFLOW);
}

/* Spoils the offset. */
static unsigned side_of_offset(const placer *p, mpq_ptr offset)
{
    const int sign = mpq_sgn(offset);
    mpq_abs(offset, offset);
    return mpq_sgn(p->r) == 0 || mpq_cmp(offset, p->r) > 0 ? side_of_sign(sign) : HR_ANY_SIDE;
}

/* Compares the square of the distance from the circle's centre with (R + r)^2 and (R - r)^2. */
static unsigned side_of_circle(placer *p)
{
    mpq_sub(p->x, p->x, p->re);
    mpq_sub(p->y, p->y, p->im);
    mpq_mul(p->x, p->x, p->x);
    mpq_mul(p->y, p->y, p->y);
    mpq_add(p->x, p->x, p->y);
    mpq_add(p->spare, p->exact_radius, p->r);
    mpq_mul(p->spare, p->spare, p->spare);
    const int order = mpq_cmp(p->x, p->spare);
    if (order > 0 || mpq_sgn(p->r) == 0)
        return side_of_sign(order);
    mpq_sub(p->spare, p->exact_radius, p->r);
    mpq_mul(p->y, p->spare, p->spare);
    return mpq_sgn(p->spare) > 0 && mpq_cmp(p->x, p->y) < 0 ? HR_LESS : HR_ANY_SIDE;
}

static unsigned place_exactly(placer *p, hr_exact_disc disc)
{
    const hr_real radius = hr_real_from_binary(
        disc.radius.mantissa, hr_bound_is_zero(disc.radius) ? 0 : (int32_t)disc.radius.exponent);
    hr_real_to_mpq(p->x, &disc.re);
    hr_real_to_mpq(p->y, &disc.im);
    hr_real_to_mpq(p->r, &radius);
    if (p->kind == HR_CIRCLE)
        return side_of_circle(p);
    if (p->kind == HR_REAL_AXIS)
        return side_of_offset(p, p->y);
    if (p->kind == HR_END && !(side_of_offset(p, p->y) & HR_ON))
        return HR_MORE;
    mpq_sub(p->x, p->x, p->re);
    return side_of_offset(p, p->x);
}

static double nearest(const hr_real *x)
{
    double y = 0;
    return hr_real_to_double(&y, x) == HR_OK ? y : (double)NAN;
}

hr_status hr_place_discs(const hr_root_set *set, const hr_curve *curve, uint8_t *sides, hr_run *run)
{
    placer p = {curve->kind, hr_complex(nearest(&curve->re), nearest(&curve->im)),
                .radius = nearest(&curve->radius)};
    const bool standard = hr_curve_is_standard(curve);
    size_t tests = 0;
    bool goes_on = true;
    for (size_t i = 0; i < set->count; i++) {
        const hr_disc disc = set->at[i];
        sides[i] = (uint8_t)place_in_doubles(&p, disc);
        if (sides[i] != HR_ANY_SIDE || !goes_on || (standard && !disc.slot && disc.radius > 0) ||
            !hr_bound_is_finite(hr_set_disc(set, i).radius))
            continue;
        if (tests++ == 0) {
            mpq_inits(p.re, p.im, p.exact_radius, p.x, p.y, p.r, p.spare, NULL);
            hr_real_to_mpq(p.re, &curve->re);
            hr_real_to_mpq(p.im, &curve->im);
            hr_real_to_mpq(p.exact_radius, &curve->radius);
        }
        sides[i] = (uint8_t)place_exactly(&p, hr_set_disc(set, i));
        goes_on = tests % EXACT_TESTS_BETWEEN_LOOKS != 0 || hr_run_poll(run);
    }
    if (tests > 0)
        mpq_clears(p.re, p.im, p.exact_radius, p.x, p.y, p.r, p.spare, NULL);
    return goes_on ? HR_OK : hr_stopped(run);
}
