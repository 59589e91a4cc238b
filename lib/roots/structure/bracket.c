/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The bracket narrows by Abbott's quadratic interval refinement: the secant picks one of 2^n equal
   parts, and n doubles while it picks the right one.

   A disc must hold one root among all the complex ones. Descartes's rule has counted the signs of a
   polynomial in w = (x - a) / (b - x). By Obreshkoff's theorem, two roots with |arg w| < pi / N
   would have given it two changes. In a disc of radius r whose centre is d from the nearer end,
   |arg w| <= 2 asin(r / d) <= pi r / d. So N r < d suffices. */
#include "roots/structure/bracket.h"

#include "roots/centre.h"
#include "roots/prove/exact.h"

/* The bracket is to be this many bits narrower than its digits ask, and than a double's last. */
#define SPARE_BITS 8

/* A printed disc lies within this many times its radius, or its last place, of the bracket. */
#define PRINTING_REACH 8

typedef struct {
    mpfr_t x, value; /* the value is NaN until it is known, and 0 at a root */
} probe;

typedef struct {
    hr_half_line *line;
    probe low, high, next;
    int low_sign;
    mpfr_t part;
    hr_status status;
} bracket;

/* A binary fraction with k places is exactly a decimal with as many. */
static hr_status to_exact(const hr_half_line *line, hr_real *z, mpq_srcptr x)
{
    mpfr_t y;
    mpfr_init2(y, (mpfr_prec_t)mpz_sizeinbase(mpq_numref(x), 2) + 1);
    mpfr_set_q(y, x, MPFR_RNDN);
    mpfr_mul_si(y, y, line->direction, MPFR_RNDN);
    const hr_status status = hr_real_from_mpfr(z, y, -(int64_t)mpz_scan1(mpq_denref(x), 0), NULL);
    mpfr_clear(y);
    return status;
}

hr_status hr_add_real_root(hr_half_line *line, mpq_srcptr x, size_t multiplicity)
{
    hr_exact_disc exact = {.radius = HR_BOUND_ZERO};
    const hr_status status = to_exact(line, &exact.re, x);
    return status == HR_OK ? hr_set_add_exact(line->set, exact, multiplicity) : status;
}

static bool is_root(bracket *b, mpq_ptr x)
{
    const hr_list *a = b->line->p.source;
    hr_real z = {0};
    mpfr_get_q(x, b->next.x);
    b->status = to_exact(b->line, &z, x);
    const bool found =
        b->status == HR_OK &&
        hr_is_exact_root(a, &(hr_list){&z, NULL, 1, 1}, 1, hr_exact_root_bits(a, 1), b->line->run);
    hr_real_clear(&z);
    return found;
}

/* The bits of the value that are right, at the line's precision. */
static double evaluate(bracket *b, mpc_srcptr z)
{
    hr_half_line *line = b->line;
    mpc_t y;
    mpc_init2(y, (mpfr_prec_t)line->precision);
    b->status = hr_precise_prepare(&line->p, line->precision);
    if (b->status == HR_OK &&
        !(hr_run_poll(line->run) && hr_precise_taylor(&line->p, 0, z, y, line->run)))
        b->status = hr_stopped(line->run);
    const double noise =
        hr_precise_noise(&line->p, 0, hr_bound_log2_upper(hr_mpfr_bound(b->next.x)));
    const bool usable = b->status == HR_OK && !mpfr_zero_p(mpc_realref(y));
    const double height = usable ? (double)mpfr_get_exp(mpc_realref(y)) - 1 : -(double)INFINITY;
    mpfr_set(b->next.value, mpc_realref(y), MPFR_RNDN);
    mpc_clear(y);
    return height - (noise - line->precision);
}

/* Finds the value at the next point to these bits, and makes that point an end. */
static void move_end(bracket *b, double bits)
{
    mpc_t z;
    mpq_t x;
    mpc_init2(z, mpfr_get_prec(b->next.x));
    mpq_init(x);
    mpfr_mul_si(mpc_realref(z), b->next.x, b->line->direction, MPFR_RNDN);
    mpfr_set_zero(mpc_imagref(z), 1);
    hr_mpfr_shorten(mpc_realref(z));
    double right = evaluate(b, z);
    while (b->status == HR_OK && right < bits) {
        if (right < 1 && is_root(b, x)) {
            mpfr_set_zero(b->next.value, 1);
            mpfr_set(b->low.x, b->next.x, MPFR_RNDN);
            break;
        }
        const double now = b->line->precision;
        b->line->precision = hr_whole_precision(right < 1 ? 2 * now : now + bits - right);
        right = evaluate(b, z);
    }
    probe *end = mpfr_sgn(b->next.value) == b->low_sign ? &b->low : &b->high;
    mpfr_set(end->x, b->next.x, MPFR_RNDN);
    mpfr_set(end->value, b->next.value, MPFR_RNDN);
    mpq_clear(x);
    mpc_clear(z);
}

static bool is_inside(const bracket *b)
{
    return mpfr_less_p(b->low.x, b->next.x) && mpfr_less_p(b->next.x, b->high.x);
}

/* Ends that are far apart are met in the middle of their exponents. */
static void bisect(bracket *b)
{
    const mpfr_exp_t low = mpfr_get_exp(b->low.x), high = mpfr_get_exp(b->high.x);
    mpfr_add(b->next.x, b->low.x, b->high.x, MPFR_RNDN);
    mpfr_div_2ui(b->next.x, b->next.x, 1, MPFR_RNDN);
    if (high - low > 2)
        mpfr_set_ui_2exp(b->next.x, 1, low + (high - low) / 2, MPFR_RNDN);
    move_end(b, SPARE_BITS);
}

/* Returns whether the root is in the part that the secant points to. */
static bool try_secant(bracket *b, unsigned long n)
{
    mpfr_ptr x = b->next.x;
    mpfr_sub(b->part, b->high.x, b->low.x, MPFR_RNDN);
    mpfr_div_2ui(b->part, b->part, n, MPFR_RNDN);
    mpfr_sub(x, b->low.value, b->high.value, MPFR_RNDN);
    mpfr_div(x, b->low.value, x, MPFR_RNDN);
    mpfr_mul_2ui(x, x, n, MPFR_RNDN);
    mpfr_floor(x, x);
    mpfr_fma(x, x, b->part, b->low.x, MPFR_RNDN);
    if (is_inside(b))
        move_end(b, (double)(2 * n + SPARE_BITS));
    mpfr_add(x, x, b->part, MPFR_RNDN);
    if (b->status == HR_OK && is_inside(b))
        move_end(b, (double)(2 * n + SPARE_BITS));
    mpfr_sub(x, b->high.x, b->low.x, MPFR_RNDN);
    mpfr_div_2ui(x, x, 1, MPFR_RNDN);
    return mpfr_less_p(x, b->part);
}

/* The bits by which the bracket is still too wide. */
static double excess(bracket *b, double bits)
{
    mpfr_sub(b->part, b->high.x, b->low.x, MPFR_RNDU);
    return mpfr_zero_p(b->part)
               ? 0
               : bits + (double)(mpfr_get_exp(b->part) - mpfr_get_exp(b->low.x) + 1);
}

static void narrow(bracket *b, double bits)
{
    for (double n = 1; b->status == HR_OK && excess(b, bits) > 0;) {
        const double left = excess(b, bits);
        if (n < 2 || left > bits || mpfr_nan_p(b->low.value) || mpfr_nan_p(b->high.value)) {
            bisect(b);
            n = 2;
        } else {
            n = try_secant(b, (unsigned long)hr_min(n, left + 1)) ? 2 * n : floor(n / 2);
        }
    }
}

/* Whether a disc about x, of this radius, is as far from an end as the proof needs. */
static bool clears(bracket *b, mpq_srcptr end, hr_bound radius)
{
    mpfr_sub_q(b->part, b->low.x, end, MPFR_RNDZ);
    const hr_bound needed =
        hr_bound_times(radius, PRINTING_REACH * (double)(b->line->p.degree + 1));
    return !mpfr_zero_p(b->part) &&
           hr_bound_less(needed, hr_bound_exp2((double)mpfr_get_exp(b->part) - 2));
}

static hr_status add_disc(bracket *b, mpq_srcptr from, mpq_srcptr to)
{
    hr_half_line *line = b->line;
    mpc_t centre;
    mpc_init2(centre, mpfr_get_prec(b->low.x));
    mpfr_mul_si(mpc_realref(centre), b->low.x, line->direction, MPFR_RNDN);
    mpfr_set_zero(mpc_imagref(centre), 1);
    mpfr_sub(b->part, b->high.x, b->low.x, MPFR_RNDU);
    const hr_bound radius = hr_mpfr_bound(b->part);
    const double height = hr_scaled_log2(hr_mpc_scaled(centre));
    const bool in_doubles = line->digits <= HR_DISC_DIGITS && fabs(height) < HR_DOUBLE_RANGE;
    const int64_t place = (int64_t)(floor(height / HR_BITS_A_DIGIT) -
                                    hr_max((double)line->digits, HR_DISC_DIGITS) - 1);
    const hr_disc disc = in_doubles ? hr_disc_in_doubles(centre, radius, 1) : (hr_disc){0};
    const hr_bound printed = in_doubles ? hr_bound_make(hr_disc_cover(disc), 0)
                                        : hr_bound_add(radius, hr_bound_of(hr_power_of_ten(place)));
    hr_status status = clears(b, from, printed) && clears(b, to, printed) ? HR_OK : HR_EMETHOD;
    if (status == HR_OK && in_doubles)
        line->set->at[line->set->count++] = disc;
    else if (status == HR_OK)
        status = hr_set_add_decimal(line->set, centre, radius, place, 1, false);
    mpc_clear(centre);
    return status;
}

static hr_status add_root(bracket *b, mpq_srcptr from, mpq_srcptr to)
{
    if (!mpfr_equal_p(b->low.x, b->high.x))
        return add_disc(b, from, to);
    mpq_t x;
    mpq_init(x);
    mpfr_get_q(x, b->low.x);
    const hr_status status = hr_add_real_root(b->line, x, 1);
    mpq_clear(x);
    return status;
}

/* The precision holds both ends exactly. */
hr_status hr_add_bracketed_root(hr_half_line *line, mpq_srcptr from, mpq_srcptr to, int sign)
{
    const double bits = hr_max(HR_BITS_A_DIGIT * (double)line->digits, HR_DOUBLE) + SPARE_BITS;
    const size_t ends = mpz_sizeinbase(mpq_numref(from), 2) + mpz_sizeinbase(mpq_numref(to), 2);
    const bool rises = mpq_cmp(from, to) < 0;
    bracket b = {line, .low_sign = rises ? sign : -sign};
    mpfr_inits2((mpfr_prec_t)hr_whole_precision(bits + (double)ends + HR_DOUBLE), b.low.x,
                b.low.value, b.high.x, b.high.value, b.next.x, b.next.value, b.part, NULL);
    mpfr_set_q(b.low.x, rises ? from : to, MPFR_RNDN);
    mpfr_set_q(b.high.x, rises ? to : from, MPFR_RNDN);
    if (mpfr_zero_p(b.low.x))
        mpfr_set_ui_2exp(b.low.x, 1, (mpfr_exp_t)line->least, MPFR_RNDN);
    narrow(&b, bits);
    const hr_status status = b.status == HR_OK ? add_root(&b, from, to) : b.status;
    mpfr_clears(b.low.x, b.low.value, b.high.x, b.high.value, b.next.x, b.next.value, b.part, NULL);
    return status;
}
