/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "prepare/limbs.h"

#include <stdlib.h>

#include "base/memory.h"
#include "kernel/limbs.h"

/* The powers of a point err by at most 29 units of roundoff: with these bits more, by 0.03 of their
   last limb. */
#define POWER_BITS 11

#define MASK ((1 << HR_LIMB_BITS) - 1)

_Static_assert(HR_MAX_LANES == 1 << (HR_LIMB_POWERS - 1) && GMP_NUMB_BITS == 64, "the layout");

/* The limb whose lowest bit is bit `place` of an integer, where a place may be outside it. */
static int64_t limb_at(const mp_limb_t *words, int64_t count, int64_t place)
{
    const int64_t word = (place + 64) / 64 - 1, shift = place & 63;
    if (place <= -HR_LIMB_BITS || word >= count)
        return 0;
    const uint64_t low = word >= 0 ? words[word] >> shift : 0;
    const uint64_t high = shift > 0 && word + 1 < count ? words[word + 1] << (64 - shift) : 0;
    return (int64_t)((low | high) & MASK);
}

void hr_put_limbs(mpfr_srcptr x, int64_t level, size_t count, double *out, size_t step)
{
    const bool zero = mpfr_zero_p(x);
    const int64_t words = (mpfr_get_prec(x) + 63) / 64, sign = mpfr_signbit(x) ? -1 : 1;
    int64_t place =
        64 * words - (zero ? 0 : mpfr_get_exp(x)) + HR_LIMB_BITS * (level - (int64_t)count);
    for (int64_t i = (int64_t)count, over = 0; i-- > 0; place += HR_LIMB_BITS) {
        const int64_t limb =
            zero ? 0 : limb_at(mpfr_custom_get_significand(x), words, place) + over;
        over = i > 0 && limb >= 1 << (HR_LIMB_BITS - 1);
        out[(size_t)i * step] = (double)(sign * (limb - (over << HR_LIMB_BITS)));
    }
}

/* y = the number in the first lane, rounded. Its sign is that of its first limb that is not 0. */
static void get_limbs(mpfr_ptr y, const double *x, int64_t level, size_t count)
{
    mp_limb_t words[HR_MOST_HORNER_LIMBS * HR_LIMB_BITS / 64 + 2];
    const size_t used = count * HR_LIMB_BITS / 64 + 2;
    memset(words, 0, used * sizeof *words);
    int64_t sign = 0;
    for (size_t i = 0; i < count && sign == 0; i++)
        sign = hr_compare(x[i * HR_MAX_LANES], 0);
    for (size_t i = count, place = 0, borrow = 0; i-- > 0; place += HR_LIMB_BITS) {
        const int64_t limb = sign * (int64_t)x[i * HR_MAX_LANES] - (int64_t)borrow;
        const mp_limb_t bits = (mp_limb_t)limb & MASK;
        borrow = limb < 0;
        words[place / 64] |= bits << place % 64;
        words[place / 64 + 1] |= bits >> 1 >> (63 - place % 64);
    }
    mpz_t whole;
    mpfr_set_z_2exp(y, mpz_roinit_n(whole, words, sign * (mp_size_t)used),
                    sign ? HR_LIMB_BITS * (level - (int64_t)count) : 0, MPFR_RNDN);
}

hr_status hr_limb_poly_init(hr_limb_poly *p, size_t len, size_t limbs, bool real)
{
    *p = (hr_limb_poly){(len - 1) / HR_MAX_LANES + 1, limbs, .parts = real ? 1 : 2};
    p->at = hr_allocate(p->groups * p->parts * limbs * HR_MAX_LANES, sizeof *p->at);
    p->peak = malloc(p->groups * sizeof *p->peak);
    if (!p->at || !p->peak)
        return HR_ENOMEM;
    memset(p->at, 0, p->groups * p->parts * limbs * HR_MAX_LANES * sizeof *p->at);
    for (size_t g = 0; g < p->groups; g++)
        p->peak[g] = HR_BOUND_ZERO;
    return HR_OK;
}

void hr_limb_poly_clear(hr_limb_poly *p)
{
    free(p->peak);
    free(p->at);
    *p = (hr_limb_poly){0};
}

static mpfr_prec_t power_precision(size_t limbs)
{
    return (mpfr_prec_t)(HR_LIMB_BITS * limbs + POWER_BITS);
}

hr_status hr_limb_point_init(hr_limb_point *point, size_t most_limbs)
{
    const size_t room = 2 * most_limbs * HR_MAX_LANES;
    mpc_init2(point->power, power_precision(most_limbs));
    mpc_init2(point->square, power_precision(most_limbs));
    mpfr_init2(point->spare, power_precision(most_limbs));
    point->sum = hr_allocate(3 * room, sizeof *point->sum);
    point->upper = point->sum ? point->sum + room : NULL;
    point->powers = point->sum ? point->upper + room : NULL;
    return point->sum ? HR_OK : HR_ENOMEM;
}

void hr_limb_point_clear(hr_limb_point *point)
{
    free(point->sum);
    mpfr_clear(point->spare);
    mpc_clear(point->square);
    mpc_clear(point->power);
}

/* The level of a power makes its larger part at least 1 / B, so that no sum's level need outgrow
   its size. */
void hr_limb_point_set(hr_limb_point *point, mpc_srcptr w, size_t limbs)
{
    point->limbs = limbs;
    mpc_set_prec(point->power, power_precision(limbs));
    mpc_set_prec(point->square, power_precision(limbs));
    mpfr_set_prec(point->spare, power_precision(limbs));
    mpc_set(point->power, w, MPC_RNDNN);
    for (size_t j = 0; j < HR_LIMB_POWERS; j++) {
        if (j > 0) {
            (void)hr_mpc_multiply(mpc_realref(point->square), mpc_imagref(point->square),
                                  point->power, point->power, point->spare);
            mpc_swap(point->power, point->square);
        }
        const hr_scaled near = hr_mpc_scaled(point->power);
        point->modulus[j] = hr_bound_of(near);
        point->level[j] = hr_level_for((hr_bound){0.25, near.exponent});
        double *out = point->powers + 2 * j * limbs;
        hr_put_limbs(mpc_realref(point->power), point->level[j], limbs, out, 1);
        hr_put_limbs(mpc_imagref(point->power), point->level[j], limbs, out + limbs, 1);
    }
}

/* A number in each lane: the size bounds the true ones. */
typedef struct {
    int64_t level;
    hr_bound size, error;
} scale;

/* sum = sum w^(2^j) + term. The new level keeps the computed sum below 1/2, as the next step needs:
   the factor 1.001 leaves room for this step's own error. It is also high enough for the first
   limbs of the product and of the term to have a place. */
static scale advance(const hr_limb_point *point, size_t j, double *sum, scale was,
                     hr_limb_step step, scale term)
{
    const int64_t limbs = (int64_t)step.limbs, product = was.level + point->level[j];
    scale next = {0, hr_bound_add(hr_bound_mul(was.size, point->modulus[j]), term.size),
                  hr_bound_add(hr_bound_mul(was.error, point->modulus[j]), term.error)};
    if (hr_bound_is_zero(next.size))
        return was;
    next.level = hr_level_for(hr_bound_times(hr_bound_add(next.size, next.error), 1.001));
    next.level = next.level < product - 1 ? product - 1 : next.level;
    next.level = next.level < term.level ? term.level : next.level;
    step.factor[0] = point->powers + 2 * j * point->limbs;
    step.factor[1] = step.factor[0] + point->limbs;
    step.drop = (size_t)(next.level - product + 1);
    step.term_drop = (size_t)(next.level - term.level);
    hr_kernel()->step_limbs(sum, &step);
    next.error = hr_bound_add(next.error, hr_bound_make(hr_limb_step_error(step.limbs),
                                                        HR_LIMB_BITS * (next.level - limbs + 1)));
    return next;
}

hr_bound hr_limb_horner(const hr_limb_poly *p, hr_limb_point *point, size_t limbs, mpc_ptr value,
                        hr_bound *size)
{
    limbs = hr_min_size(limbs, hr_min_size(p->limbs, point->limbs));
    const size_t half = limbs * HR_MAX_LANES;
    double *sum = point->sum, *upper = point->upper;
    memset(sum, 0, 2 * half * sizeof *sum);
    scale s = {hr_level_for(HR_BOUND_ZERO), HR_BOUND_ZERO, HR_BOUND_ZERO};
    for (size_t g = p->groups; g-- > 0;) {
        const size_t k = g * HR_MAX_LANES;
        const hr_limb_step step = {
            limbs, .term = {hr_limb_term(p, k, 0), p->parts == 2 ? hr_limb_term(p, k, 1) : NULL}};
        s = advance(point, HR_LIMB_POWERS - 1, sum, s, step,
                    (scale){hr_level_for(p->peak[g]), p->peak[g], HR_BOUND_ZERO});
    }
    /* Three times, the upper half of the lanes that matter joins the lower. */
    for (size_t j = HR_LIMB_POWERS - 1; j-- > 0;) {
        for (size_t i = 0; i < 2 * half; i++)
            upper[i] = sum[i ^ (size_t)1 << j];
        s = advance(point, j, upper, s, (hr_limb_step){limbs, .term = {sum, sum + half}}, s);
        double *joined = upper;
        upper = sum;
        sum = joined;
    }
    get_limbs(mpc_realref(value), sum, s.level, limbs);
    get_limbs(mpc_imagref(value), sum + half, s.level, limbs);
    *size = s.size;
    return hr_bound_add(
        s.error, hr_bound_shift(hr_bound_add(s.size, s.error), -mpfr_get_prec(mpc_realref(value))));
}
