/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Fixed-point numbers of any length, one in each lane: a ring's fold and FFT, and Horner's rule.

   A number is the sum of x_i B^-(i + 1), where B = 2^23 and each limb x_i is an integer held in a
   double. After carrying, every limb but the first is at most B / 2 in modulus. Products of limbs
   and their sums stay below 2^53, so they are exact, fused or not. The only errors are the limbs
   that are cut off, which limbs.h bounds, and every variant gives the same bits. */
#include "kernel/simd.h"

#define BASE ((double)(1 << HR_LIMB_BITS))

/* Adding this and taking it away rounds to an integer. */
#define ROUNDER 0x1.8p52

/* This many products of carried limbs, each at most 2^44, can be added to one. */
#define MOST_PRODUCTS 500

/* In those units, each of the 2 n products of the FFT counts 4, but two count 5.7 and two 2. A step
   of Horner's rule has 2 n, of which two count double. A term and a carry add less than 1. */
_Static_assert(8 * HR_MOST_LIMBS + 1 <= MOST_PRODUCTS &&
                   2 * HR_MOST_HORNER_LIMBS + 3 <= MOST_PRODUCTS,
               "every diagonal is exact");

/* The length for a twofold's bits, which has loops of its own. */
#define USUAL_LIMBS ((size_t)5)

/* Leaves a limb at most B / 2, and returns what the limb before it gains. */
SPECIALISED vec carry_out(vec *x)
{
    const vec over = madd(*x, splat(1 / BASE), splat(ROUNDER)) - ROUNDER;
    *x = madd(over, splat(-BASE), *x);
    return over;
}

SPECIALISED void carry(vec *x, size_t count)
{
    UNROLLED
    for (size_t i = count - 1; i > 0; i--)
        x[i - 1] += carry_out(&x[i]);
}

/* ---- The fold ---- */

/* Adds the first `count` diagonals of a product. */
SPECIALISED void add_product(vec *sum, const double *a, const double *b, size_t count)
{
    UNROLLED
    for (size_t k = 0; k < count; k++) {
        vec diagonal = sum[k];
        UNROLLED
        for (size_t i = 0; i <= k; i++)
            diagonal = madd(load(a + i * HR_MAX_LANES), load(b + (k - i) * HR_MAX_LANES), diagonal);
        sum[k] = diagonal;
    }
}

SPECIALISED void add_turn(vec *end, const double *a, const double *b, size_t count, size_t most)
{
    if (most != USUAL_LIMBS + HR_GUARD_LIMBS) {
        add_product(end - count, a, b, count);
        return;
    }
    UNROLLED
    for (size_t known = 1; known <= USUAL_LIMBS + HR_GUARD_LIMBS; known++)
        if (count == known)
            add_product(end - known, a, b, known);
}

SPECIALISED void fold_lanes(const hr_limb_fold *f, size_t limbs, size_t at, size_t lanes,
                            double *out, size_t step)
{
    const size_t length = limbs + HR_GUARD_LIMBS, room = length + 2;
    vec sum[HR_MOST_LIMBS + HR_GUARD_LIMBS + 2];
    UNROLLED
    for (size_t i = 0; i < room; i++)
        sum[i] = splat(0);
    for (size_t t = 0, products = 0; t < f->count; t++) {
        const hr_limb_turn turn = f->turns[t];
        products += turn.diagonals;
        if (products > MOST_PRODUCTS) {
            carry(sum, room);
            products = turn.diagonals;
        }
        add_turn(sum + room, turn.terms + at, turn.window + at, turn.diagonals, length);
    }
    carry(sum, room);
    UNROLLED
    for (size_t i = 0; i < room; i++)
        sum[i] *= (double)(1 << f->shift % HR_LIMB_BITS);
    carry(sum, room);
    double result[(HR_MOST_LIMBS + HR_GUARD_LIMBS + 2) * LANES];
    UNROLLED
    for (size_t i = 0; i < room; i++)
        store(result + i * LANES, sum[i]);
    double *first = result;
    for (; first < result + f->shift / HR_LIMB_BITS * LANES; first += LANES)
        store(first + LANES, madd(load(first), splat(BASE), load(first + LANES)));
    for (size_t lane = 0; lane < lanes; lane++) {
        UNROLLED
        for (size_t i = 0; i < limbs; i++)
            /* NOLINTNEXTLINE(clang-analyzer-core.uninitialized.Assign): a shift is below 4 limbs */
            out[lane * step + i * LANES] = first[i * LANES + lane];
    }
}

void KERNEL(fold_limbs)(const hr_limb_fold *f, size_t first, size_t count, double *out)
{
    const size_t step = 2 * f->limbs * LANES;
    for (size_t r = first; r < first + count; r += LANES, out += LANES * step) {
        const size_t at = hr_limb_place(r, f->limbs + HR_GUARD_LIMBS);
        const size_t lanes = hr_min_size(LANES, first + count - r);
        if (f->limbs == USUAL_LIMBS)
            fold_lanes(f, USUAL_LIMBS, at, lanes, out, step);
        else
            fold_lanes(f, f->limbs, at, lanes, out, step);
    }
}

/* ---- The FFT ---- */

/* x has the limbs of the real part and then those of the imaginary one, and so has the twiddle.
   With a NULL twiddle it is 1/4. Limbs of x are at most 2^24, but the first 2^24.5. */
SPECIALISED void store_product(double *out, const vec *x, const double *twiddle, size_t n)
{
    UNROLLED
    for (size_t part = 0; part < 2; part++) {
        const vec *same = x + part * n, *other = x + (1 - part) * n;
        vec y[HR_MOST_LIMBS + 1];
        y[0] = splat(0);
        UNROLLED
        for (size_t k = 0; k < n; k++) {
            vec straight = twiddle ? splat(0) : same[k] * (BASE / 4), crossed = splat(0);
            UNROLLED
            for (size_t i = 0; i <= k; i++) {
                if (twiddle) {
                    straight = madd(same[i], splat(twiddle[k - i]), straight);
                    crossed = madd(other[i], splat(twiddle[n + k - i]), crossed);
                }
            }
            y[k + 1] = !twiddle ? straight : part ? straight + crossed : straight - crossed;
        }
        carry(y, n + 1);
        UNROLLED
        for (size_t k = 0; k < n; k++)
            store(out + (part * n + k) * LANES, y[k]);
    }
}

/* Replaces four entries by their sums with the powers of i, in bit-reversed order. */
SPECIALISED void butterfly(const double *data, size_t apart, vec x[4][2 * HR_MOST_LIMBS], size_t n)
{
    UNROLLED
    for (size_t i = 0; i < n; i++) {
        cvec in[4];
        UNROLLED
        for (size_t q = 0; q < 4; q++)
            in[q] = (cvec){load(data + q * apart + i * LANES),
                           load(data + q * apart + (n + i) * LANES)};
        const cvec even = cadd(in[0], in[2]), odd = cadd(in[1], in[3]);
        const cvec down = csub(in[0], in[2]), across = csub(in[1], in[3]);
        const cvec turned = {-across.im, across.re};
        const cvec out[4] = {cadd(even, odd), csub(even, odd), cadd(down, turned),
                             csub(down, turned)};
        UNROLLED
        for (size_t q = 0; q < 4; q++) {
            x[q][i] = out[q].re;
            x[q][n + i] = out[q].im;
        }
    }
}

SPECIALISED void quarter_pass(double *data, size_t size, const double *twiddles, size_t step,
                              size_t n)
{
    static const size_t power[4] = {0, 2, 1, 3};
    const size_t entry = 2 * n * LANES, apart = size / 4 * entry;
    for (size_t k = 0; k < size / 4; k++, data += entry) {
        vec x[4][2 * HR_MOST_LIMBS];
        butterfly(data, apart, x, n);
        for (size_t i = 0; size == 4 && i < 8 * n; i++)
            store(data + i * LANES, x[i / (2 * n)][i % (2 * n)]);
        for (size_t q = 0; size > 4 && q < 4; q++) {
            if (q == 0 || k == 0)
                store_product(data + q * apart, x[q], NULL, n);
            else
                store_product(data + q * apart, x[q], twiddles + 2 * n * power[q] * k * step, n);
        }
    }
}

/* Not inlined, so that the recursion does not carry its arrays. */
static __attribute__((noinline)) void pass(double *data, size_t size, const double *twiddles,
                                           size_t step, size_t n)
{
    if (n == USUAL_LIMBS)
        quarter_pass(data, size, twiddles, step, USUAL_LIMBS);
    else
        quarter_pass(data, size, twiddles, step, n);
}

/* Decimation in frequency, depth first so that the short transforms stay in cache. */
static void decimate(double *data, size_t size, const double *twiddles, size_t step, size_t n)
{
    const size_t entry = 2 * n * LANES;
    for (size_t i = 0; size == 2 && i < entry; i += LANES) {
        const vec a = load(data + i), b = load(data + entry + i);
        store(data + i, a + b);
        store(data + entry + i, a - b);
    }
    if (size >= 4)
        pass(data, size, twiddles, step, n);
    for (size_t q = 0; size > 4 && q < 4; q++)
        decimate(data + q * (size / 4) * entry, size / 4, twiddles, 4 * step, n);
}

void KERNEL(fft_limbs)(double *data, size_t size, size_t limbs, const double *twiddles)
{
    decimate(data, size, twiddles, 1, limbs);
}

/* The limbs are below 2^27. A partial sum is exact until it has 53 bits, and the later limbs then
   hardly change it. They fall so fast that `lost` stays near 2u of the sum, and each addition to it
   errs by u of that. */
void KERNEL(sum_limbs)(const double *a, const double *b, double sign, size_t limbs, double *hi,
                       double *lo)
{
    vec sum = {0}, lost = {0};
    double weight = 1;
    for (size_t i = 0; i < limbs; i++) {
        weight /= BASE;
        const vec term = madd(load(b + i * LANES), splat(sign), load(a + i * LANES)) * weight;
        const vec next = sum + term;
        lost += sum_error(sum, term, next);
        sum = next;
    }
    store(hi, sum + lost);
    store(lo, sum_error(sum, lost, sum + lost));
}

/* ---- Horner's rule ---- */

/* From the last limb up, since a limb needs none after it. */
SPECIALISED void step_lanes(double *re, const hr_limb_step *s, size_t lane)
{
    double *im = re + s->limbs * HR_MAX_LANES;
    cvec over = {0};
    for (size_t j = s->limbs; j-- > 0;) {
        cvec straight = {0}, crossed = {0};
        if (j >= s->term_drop) {
            const size_t at = (j - s->term_drop) * HR_MAX_LANES + lane;
            straight = (cvec){load(s->term[0] + at), s->term[1] ? load(s->term[1] + at) : splat(0)};
        }
        for (size_t i = 0, count = j < s->drop ? 0 : j + 1 - s->drop; i < count; i++) {
            const cvec x = {load(re + i * HR_MAX_LANES), load(im + i * HR_MAX_LANES)};
            straight = rmadd(splat(s->factor[0][count - 1 - i]), x, straight);
            crossed = rmadd(splat(s->factor[1][count - 1 - i]), x, crossed);
        }
        cvec y = {(straight.re - crossed.im) + over.re, (straight.im + crossed.re) + over.im};
        if (j > 0)
            over = (cvec){carry_out(&y.re), carry_out(&y.im)};
        store(re + j * HR_MAX_LANES, y.re);
        store(im + j * HR_MAX_LANES, y.im);
    }
}

void KERNEL(step_limbs)(double *sum, const hr_limb_step *step)
{
    const hr_limb_step s = *step;
    for (size_t lane = 0; lane < HR_MAX_LANES; lane += LANES)
        step_lanes(sum + lane, &s, lane);
}
