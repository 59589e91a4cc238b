/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "arith/ball.h"

#include <stdlib.h>

#include "base/memory.h"

/* The clock is read after about this many bits of results: some milliseconds. */
#define BITS_BETWEEN_LOOKS 0x1p22

/* GMP allocates about this much for the four integers of a short exact number. */
#define EXACT_BYTES ((size_t)128)

/* A product this many bits below a sum in doubles is lost in its rounding, and slow to align. */
#define LOST_BITS 1000

struct hr_block {
    struct hr_block *next;
    size_t count;
    hr_ball balls[];
};

void hr_context_init(hr_context *context, hr_precision precision, size_t spare_bits, hr_run *run)
{
    *context = (hr_context){
        .precision = precision, .spare_bits = spare_bits, .run = run, .range = hr_mp_enter()};
    mpfr_inits2(precision > HR_DOUBLE ? precision : HR_DOUBLE, context->re, context->im,
                context->spare, (mpfr_ptr)NULL);
    mpq_inits(context->product[0], context->product[1], context->product[2], context->product[3],
              (mpq_ptr)NULL);
}

hr_status hr_context_clear(hr_context *context)
{
    while (context->blocks) {
        struct hr_block *block = context->blocks;
        context->blocks = block->next;
        for (size_t k = 0; context->precision == HR_EXACT && k < block->count; k++)
            mpq_clears(block->balls[k].exact, block->balls[k].exact + 1, (mpq_ptr)NULL);
        free(block);
    }
    mpq_clears(context->product[0], context->product[1], context->product[2], context->product[3],
               (mpq_ptr)NULL);
    mpfr_clears(context->re, context->im, context->spare, (mpfr_ptr)NULL);
    hr_mp_leave(context->range);
    return context->status;
}

bool hr_context_continues(hr_context *context, double fraction)
{
    if (context->status == HR_OK && !hr_run_continues(context->run, NULL, fraction))
        context->status = hr_stopped(context->run);
    return context->status == HR_OK;
}

bool hr_context_spend(hr_context *context, double bits)
{
    context->work += bits;
    if (context->work >= BITS_BETWEEN_LOOKS) {
        context->work = 0;
        if (context->status == HR_OK && !hr_run_poll(context->run))
            context->status = hr_stopped(context->run);
    }
    return context->status == HR_OK;
}

/* The bytes that a centre takes besides the ball. */
static size_t room_for_centre(hr_precision precision)
{
    if (precision == HR_EXACT)
        return 2 * sizeof(mpq_t);
    return precision == HR_DOUBLE ? 0 : sizeof(mpc_t) + 2 * mpfr_custom_get_size(precision);
}

static void place_zero(hr_ball *x, hr_precision precision, void *room)
{
    *x = (hr_ball){.size = HR_BOUND_ZERO, .radius = HR_BOUND_ZERO, .precision = precision};
    if (precision == HR_EXACT) {
        x->exact = room;
        mpq_inits(x->exact, x->exact + 1, (mpq_ptr)NULL);
    } else if (precision > HR_DOUBLE) {
        x->precise = room;
        void *re = x->precise + 1, *im = (char *)re + mpfr_custom_get_size(precision);
        mpfr_custom_init_set(mpc_realref(x->precise), MPFR_ZERO_KIND, 0, precision, re);
        mpfr_custom_init_set(mpc_imagref(x->precise), MPFR_ZERO_KIND, 0, precision, im);
    }
}

hr_ball *hr_balls_new(hr_context *context, size_t count)
{
    const size_t room = room_for_centre(context->precision);
    const bool exact = context->precision == HR_EXACT;

    /* No algorithm holds more than three long blocks at once. */
    const double bytes = 3 * (double)count * (double)(sizeof(hr_ball) + room + exact * EXACT_BYTES);
    const bool fits = hr_memory_allows(bytes);
    while (fits && exact &&
           !hr_memory_allows(bytes + (double)count * (double)context->spare_bits / 4))
        context->spare_bits /= 2;
    struct hr_block *block = NULL;
    if (context->status == HR_OK && fits)
        block = hr_allocate(sizeof *block + count * (sizeof(hr_ball) + room), 1);
    if (!block) {
        hr_context_fail(context, HR_ENOMEM);
        return NULL;
    }
    block->next = context->blocks;
    context->blocks = block;
    char *rooms = (char *)(block->balls + count);
    for (block->count = 0; block->count < count && hr_context_spend(context, 64); block->count++)
        place_zero(&block->balls[block->count], context->precision, rooms + block->count * room);
    return context->status == HR_OK ? block->balls : NULL;
}

/* GMP truncates each integer, by less than 2u. */
hr_scaled hr_ball_part(const hr_ball *x, unsigned part)
{
    if (x->precision == HR_DOUBLE)
        return (hr_scaled){part == HR_RE ? creal(x->plain.mantissa) : cimag(x->plain.mantissa),
                           x->plain.exponent};
    long above = 0, below = 0;
    if (x->precision == HR_EXACT && mpq_sgn(x->exact + (part == HR_IM)) == 0)
        return (hr_scaled){0, 0};
    const double mantissa = x->precision == HR_EXACT
                                ? mpz_get_d_2exp(&above, mpq_numref(x->exact + (part == HR_IM))) /
                                      mpz_get_d_2exp(&below, mpq_denref(x->exact + (part == HR_IM)))
                                : mpfr_get_d_2exp(&above, hr_ball_precise_part(x, part), MPFR_RNDN);
    return (hr_scaled){mantissa, above - below};
}

/* Rounding upward covers the error of one part. With two, the product with 1 does so again. */
void hr_ball_measure(hr_ball *x)
{
    const hr_scaled re = hr_ball_part(x, HR_RE), im = hr_ball_part(x, HR_IM);
    const hr_scaled turned = {hr_complex(0, creal(im.mantissa)), im.exponent};
    x->size = im.mantissa == 0 ? hr_bound_make(fabs(creal(re.mantissa)) * HR_UPWARD, re.exponent)
                               : hr_bound_times(hr_bound_of(hr_scaled_add(re, turned)), 1);
    if (hr_bound_is_zero(x->radius))
        x->parts = (re.mantissa != 0 ? HR_RE : 0) | (im.mantissa != 0 ? HR_IM : 0);
}

void hr_ball_set_long_integer(hr_context *context, hr_ball *y, mpz_srcptr n)
{
    const hr_precision bits = (hr_precision)mpz_sizeinbase(n, 2);
    if (context->precision == HR_EXACT) {
        mpq_set_z(y->exact, n);
        mpq_set_ui(y->exact + 1, 0, 1);
    } else if (context->precision == HR_DOUBLE) {
        long exponent = 0;
        const double mantissa = mpz_get_d_2exp(&exponent, n);
        y->plain = (hr_scaled){mantissa, exponent};
    } else {
        mpc_set_z(y->precise, n, MPC_RNDNN);
    }
    const bool fits = context->precision == HR_EXACT || bits <= context->precision;
    y->radius = fits ? HR_BOUND_ZERO : (hr_bound){1, bits - context->precision};
    y->parts = HR_RE;
    hr_ball_measure(y);
}

void hr_ball_set_integer(hr_context *context, hr_ball *y, size_t n)
{
    const mp_limb_t limb = n;
    mpz_t view;
    hr_ball_set_long_integer(context, y, mpz_roinit_n(view, &limb, 1));
}

void hr_ball_set(hr_ball *y, const hr_ball *x)
{
    if (x->precision == HR_EXACT) {
        mpq_set(y->exact, x->exact);
        mpq_set(y->exact + 1, x->exact + 1);
    } else if (x->precision == HR_DOUBLE) {
        y->plain = x->plain;
    } else {
        mpc_set(y->precise, x->precise, MPC_RNDNN);
    }
    y->size = x->size;
    y->radius = x->radius;
    y->parts = x->parts;
}

void hr_ball_negate(hr_ball *x)
{
    if (x->precision == HR_EXACT) {
        mpq_neg(x->exact, x->exact);
        mpq_neg(x->exact + 1, x->exact + 1);
    } else if (x->precision == HR_DOUBLE) {
        x->plain.mantissa = -x->plain.mantissa;
    } else {
        mpc_neg(x->precise, x->precise, MPC_RNDNN);
    }
}

/* Dropping a part of the centre that the true number lacks only brings the two closer. */
void hr_ball_keep_parts(hr_ball *x, unsigned parts)
{
    x->parts &= parts;
    if (x->parts == 0)
        x->radius = HR_BOUND_ZERO;
    if (x->precision == HR_DOUBLE)
        *x = hr_ball_plain(x->plain, x->radius, x->parts);
    for (unsigned part = HR_RE; part <= HR_IM; part++) {
        if (!(x->parts & part) && x->precision == HR_EXACT)
            mpq_set_ui(x->exact + (part == HR_IM), 0, 1);
        else if (!(x->parts & part) && x->precision > HR_DOUBLE)
            mpfr_set_zero(hr_ball_precise_part(x, part), 1);
    }
    hr_ball_measure(x);
}

static void give_up(hr_ball *y, unsigned parts)
{
    y->radius = HR_BOUND_INFINITE;
    y->parts = parts;
}

static size_t exact_bits(const hr_ball *x)
{
    return hr_rational_bits(x->exact) + hr_rational_bits(x->exact + 1);
}

void hr_ball_reduce(hr_ball *x)
{
    mpq_canonicalize(x->exact);
    mpq_canonicalize(x->exact + 1);
}

/* Reducing a fraction costs far more than the operation, so it waits until the number has twice the
   length that is allowed. One that is then still too long is given up. */
static void finish_exact(hr_context *context, hr_ball *y)
{
    const size_t longest = 2 * context->longest_input + context->spare_bits;
    (void)hr_context_spend(context, 8 * (double)exact_bits(y));
    y->radius = HR_BOUND_ZERO;
    hr_ball_measure(y);
    if (exact_bits(y) > 2 * longest || y->parts == 0) {
        hr_ball_reduce(y);
        if (exact_bits(y) > longest && y->parts != 0)
            give_up(y, y->parts);
    }
}

/* y += x, over the least common multiple of the denominators. It spoils x. */
static void add_fraction(mpq_ptr y, mpq_ptr x, mpz_ptr spare)
{
    if (mpz_cmp(mpq_denref(y), mpq_denref(x)) != 0) {
        mpz_gcd(spare, mpq_denref(y), mpq_denref(x));
        mpz_divexact(mpq_denref(x), mpq_denref(x), spare);
        mpz_divexact(spare, mpq_denref(y), spare);
        mpz_mul(mpq_numref(x), mpq_numref(x), spare);
        mpz_mul(mpq_numref(y), mpq_numref(y), mpq_denref(x));
        mpz_mul(mpq_denref(y), mpq_denref(y), mpq_denref(x));
    }
    mpz_add(mpq_numref(y), mpq_numref(y), mpq_numref(x));
}

static void addmul_exact(hr_context *context, hr_ball *y, const hr_ball *a, const hr_ball *x,
                         const hr_ball *z)
{
    mpq_t *sum = context->product;
    mpq_ptr term = sum[2];
    for (unsigned i = 0; i < 2; i++) {
        if (a && a->parts >> i & 1)
            mpq_set(sum[i], a->exact + i);
        else
            mpq_set_ui(sum[i], 0, 1);
    }
    for (unsigned i = 0; i < 2; i++) {
        for (unsigned j = 0; j < 2; j++) {
            if (!(x->parts >> i & z->parts >> j & 1))
                continue;
            mpz_mul(mpq_numref(term), mpq_numref(x->exact + i), mpq_numref(z->exact + j));
            mpz_mul(mpq_denref(term), mpq_denref(x->exact + i), mpq_denref(z->exact + j));
            if (i & j)
                mpq_neg(term, term);
            if (mpq_sgn(sum[i ^ j]) == 0)
                mpq_swap(sum[i ^ j], term);
            else
                add_fraction(sum[i ^ j], term, mpq_numref(sum[3]));
        }
    }
    mpq_swap(y->exact, sum[0]);
    mpq_swap(y->exact + 1, sum[1]);
    finish_exact(context, y);
}

/* Returns whether anything was rounded. */
static bool addmul_precise(hr_context *context, mpc_ptr y, mpc_srcptr a, mpc_srcptr x, mpc_srcptr z)
{
    int rounded = hr_mpc_multiply(context->re, context->im, x, z, context->spare);
    if (a) {
        rounded |= mpfr_add(mpc_realref(y), mpc_realref(a), context->re, MPFR_RNDN);
        rounded |= mpfr_add(mpc_imagref(y), mpc_imagref(a), context->im, MPFR_RNDN);
    } else {
        mpc_set_fr_fr(y, context->re, context->im, MPC_RNDNN);
    }
    return rounded != 0;
}

/* The product errs by at most 3 units of roundoff, and the sum by one. In doubles the smaller part
   of a number may underflow, which the room between 3 and the true sqrt(5) covers. */
void hr_ball_addmul(hr_context *context, hr_ball *y, const hr_ball *a, const hr_ball *x,
                    const hr_ball *z)
{
    if (!hr_context_spend(context, (double)context->precision + 16))
        return;
    const unsigned parts = hr_parts_of_product(x->parts, z->parts) | (a ? a->parts : 0);
    if (x->parts == 0 || z->parts == 0) {
        if (!a)
            hr_ball_keep_parts(y, 0);
        else if (y != a)
            hr_ball_set(y, a);
        return;
    }
    hr_bound radius = hr_bound_add(hr_bound_mul(x->radius, hr_bound_add(z->size, z->radius)),
                                   hr_bound_mul(x->size, z->radius));
    if (a)
        radius = hr_bound_add(radius, a->radius);
    const hr_bound product =
        hr_bound_mul(x->size, (hr_bound){3 * z->size.mantissa, z->size.exponent});
    if (!hr_bound_is_finite(radius)) {
        give_up(y, parts);
        return;
    }
    if (context->precision == HR_EXACT) {
        addmul_exact(context, y, a, x, z);
        return;
    }
    y->parts = parts;
    if (context->precision == HR_DOUBLE) {
        const hr_scaled term = {hr_mul(x->plain.mantissa, z->plain.mantissa),
                                x->plain.exponent + z->plain.exponent};
        const bool lost =
            a && a->plain.mantissa != 0 && a->plain.exponent - term.exponent > LOST_BITS;
        y->plain =
            lost ? a->plain : hr_scaled_add(a ? a->plain : (hr_scaled){0, term.exponent}, term);
        y->size = hr_bound_of(y->plain);
    } else if (addmul_precise(context, y->precise, a ? a->precise : NULL, x->precise, z->precise)) {
        y->size = hr_bound_of(hr_mpc_scaled(y->precise));
    } else {
        y->radius = radius;
        hr_ball_measure(y);
        return;
    }
    const hr_bound rounding = hr_bound_add(product, y->size);
    y->radius = hr_bound_add(radius, hr_bound_shift(rounding, -context->precision));
}

static void invert_exact(hr_context *context, hr_ball *y)
{
    hr_ball_reduce(y);
    hr_rational_invert(y->exact, y->exact + 1);
    hr_ball_measure(y);
    if (exact_bits(y) > context->longest_input)
        context->longest_input = exact_bits(y);
}

/* conj(y) over its norm. mpc_div rounds each part correctly, which may never end when one is
   tiny. Returns whether anything was rounded. */
static bool invert_precise(hr_context *context, mpc_ptr y)
{
    const int rounded = mpfr_fmma(context->spare, mpc_realref(y), mpc_realref(y), mpc_imagref(y),
                                  mpc_imagref(y), MPFR_RNDN);
    mpc_conj(y, y, MPC_RNDNN);
    return (mpc_div_fr(y, y, context->spare, MPC_RNDNN) | rounded) != 0;
}

/* A true number t within r of the centre c has |1/t - 1/c| <= r / (|c| |t|). The norm errs by 2
   units of roundoff and the division by 2 more, and one covers the terms of higher order. */
void hr_ball_invert(hr_context *context, hr_ball *y, const hr_ball *x)
{
    const hr_bound least = hr_ball_least(x);
    const hr_bound carried = hr_bound_div(x->radius, hr_bound_mul_lower(least, least));
    hr_ball_set(y, x);
    if (hr_bound_is_zero(least)) {
        give_up(y, HR_BOTH_PARTS);
    } else if (context->precision == HR_EXACT) {
        invert_exact(context, y);
    } else {
        const bool plain = context->precision == HR_DOUBLE;
        if (plain)
            y->plain = hr_scaled_make(hr_inverse(y->plain.mantissa), -y->plain.exponent);
        const bool rounded = plain || invert_precise(context, y->precise);
        y->radius = HR_BOUND_INFINITE;
        hr_ball_measure(y);
        const hr_bound rounding = hr_bound_times(y->size, rounded ? 5 : 0);
        y->radius = hr_bound_add(carried, hr_bound_shift(rounding, -context->precision));
    }
}

void hr_ball_conjugate(hr_ball *x)
{
    mpc_conj(x->precise, x->precise, MPC_RNDNN);
}

/* A true number t within r of the centre c has |sqrt t - sqrt c| <= r / sqrt c. */
void hr_ball_square_root(hr_ball *x)
{
    mpfr_ptr centre = mpc_realref(x->precise);
    if (hr_bound_is_zero(hr_ball_least(x)) || mpfr_sgn(centre) <= 0) {
        give_up(x, HR_RE);
        return;
    }
    const bool rounded = mpfr_sqrt(centre, centre, MPFR_RNDN) != 0;
    const hr_scaled root = hr_mpc_scaled(x->precise);
    x->size = hr_bound_of(root);
    x->radius = hr_bound_add(hr_bound_div(x->radius, hr_bound_of_lower(root)),
                             hr_bound_shift(rounded ? x->size : HR_BOUND_ZERO, -x->precision));
}

void hr_ball_times_power(hr_context *context, hr_ball *y, hr_ball *x, size_t power)
{
    for (; power > 0; power /= 2) {
        if (power % 2)
            hr_ball_addmul(context, y, NULL, y, x);
        if (power > 1)
            hr_ball_addmul(context, x, NULL, x, x);
    }
}
