/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Values on a circle: its points, the FFT, and the proof that a value is 0. */
#include <stdlib.h>

#include "base/fft.h"
#include "base/memory.h"
#include "poly/recurrence.h"
#include "poly/unfactor.h"
#include "poly/values.h"

/* In the standard model a transform errs, in the 2-norm, by at most 7 u of its result for each
   halving of its length (Higham, theorem 24.2). Other lengths than powers of two take up to three
   longer transforms and their twiddles. */
#define FFT_ROUNDINGS 32

/* With FFTW's tables for a prime length, about this many complex numbers a point. */
#define FFT_COPIES 14

/* Up to this many terms and points, the exact test of zeros takes no longer than a moment. */
#define LONGEST_QUICK_PROOF 131072
#define QUICK_PROOF_BITS 256

/* ---- The points ---- */

void hr_circle_precise(const hr_evaluation *e, size_t j, mpc_ptr z)
{
    mpfr_t radius;
    mpfr_init2(radius, mpfr_get_prec(mpc_realref(z)));
    hr_real_to_mpfr(radius, e->points->re);
    mpc_rootofunity(z, e->count, j, MPC_RNDNN);
    mpc_mul_fr(z, z, radius, MPC_RNDNN);
    mpfr_clear(radius);
}

static void set_constant(hr_context *context, hr_ball *y, double re, double im)
{
    hr_real parts[2] = {hr_real_from_binary(re, 0), hr_real_from_binary(im, 0)};
    hr_ball_set_item(context, y, &(hr_list){parts, parts + 1, 1, 1}, 0);
}

void hr_circle_on_axis(hr_context *context, hr_ball *z, const hr_evaluation *e, size_t j)
{
    const size_t quarter = 4 * j / e->count;
    hr_real parts[2] = {hr_real_from_binary(0, 0), hr_real_from_binary(0, 0)};
    parts[quarter % 2] = *e->points->re;
    hr_ball_set_item(context, z, &(hr_list){parts, parts + 1, 1, 1}, 0);
    if (quarter >= 2)
        hr_ball_negate(z);
}

void hr_circle_points(void *evaluation, hr_results *points, hr_context *context)
{
    const hr_evaluation *e = evaluation;
    const hr_scaled radius = hr_list_scaled(e->points, 0);
    const bool plain = context->precision == HR_DOUBLE;
    const double work = plain ? 64 : HR_TERMS_A_SINE * (double)context->precision;
    hr_ball *z = hr_balls_new(context, 1);
    for (size_t j = 0; j < e->count && hr_context_spend(context, work); j++) {
        if (plain)
            z->plain =
                hr_scaled_mul(radius, (hr_scaled){hr_circle_point((hr_circle){e->count, 0}, j), 0});
        else
            hr_circle_precise(e, j, z->precise);
        z->size = hr_bound_of(radius);
        z->radius = hr_bound_shift(z->size, 3 - context->precision);
        z->parts = hr_circle_parts(e->count, j);
        hr_results_offer(points, j, z);
    }
}

/* ---- By FFT ---- */

void hr_terms_on_circle(const hr_list *a, hr_scaled_twofold origin, hr_scaled *terms)
{
    hr_scaled_twofold power = HR_TWOFOLD_ONE;
    for (size_t k = 0; k < a->length; k++, power = hr_scaled_twofold_mul(power, origin))
        terms[k] = hr_scaled_high(hr_scaled_twofold_mul(hr_list_twofold(a, k), power));
}

/* Each class of powers is summed with its rounding errors. That adds 2u of the terms, and underflow
   far less. */
hr_status hr_transform(const hr_scaled *terms, size_t len, size_t size, hr_scaled *values,
                       double roundings, hr_bound *error)
{
    double complex *in = hr_fft_alloc(size), *out = hr_fft_alloc(size);
    const hr_status status = in && out ? HR_OK : HR_ENOMEM;
    const int64_t top = hr_scaled_top(terms, len);
    double mass = 0, energy = 0;
    for (size_t m = 0; status == HR_OK && m < size; m++) {
        double complex sum = 0, rest = 0;
        for (size_t k = m; k < len; k += size) {
            const double complex term = hr_scaled_at(terms[k], top);
            const hr_twofold re = hr_two_sum(creal(sum), creal(term));
            const hr_twofold im = hr_two_sum(cimag(sum), cimag(term));
            sum = hr_complex(re.hi, im.hi);
            rest += hr_complex(re.lo, im.lo);
            mass += hr_abs(term);
        }
        in[m] = sum + rest;
        energy += hr_norm(in[m]);
    }
    if (status == HR_OK)
        hr_fft(size, in, out);
    for (size_t j = 0; status == HR_OK && j < size; j++)
        values[j] = hr_scaled_make(out[j], top);
    const double noise = FFT_ROUNDINGS * log2((double)size) * sqrt((double)size * energy);
    if (error)
        *error = hr_bound_make(HR_UNIT * ((roundings + 3) * mass + noise), top);
    free(out);
    free(in);
    return status;
}

/* The terms are a_k k (k - 1) ... (k - order + 1) r^k. Each errs by u for each weight, and the
   division by r^order adds 4u. */
static hr_status offer_order(const hr_evaluation *e, const hr_scaled *terms, size_t order,
                             hr_scaled *values, hr_results *results)
{
    const hr_list *a = &e->poly->coefficients;
    hr_bound error = HR_BOUND_INFINITE;
    const hr_status status =
        hr_transform(terms + order, a->length - order, e->count, values, (double)order + 9, &error);
    const hr_scaled power = hr_scaled_power(hr_list_twofold(e->points, 0), order);
    const hr_scaled factor = {1 / creal(power.mantissa), -power.exponent};
    const hr_bound radius = hr_bound_mul(hr_bound_of(factor), error);
    const bool real = hr_list_is_real(a), constant = order + 1 == a->length;
    for (size_t j = 0; status == HR_OK && j < e->count; j++) {
        const bool mirrored = real && 2 * j > e->count;
        hr_scaled value = hr_scaled_mul(values[mirrored ? e->count - j : j], factor);
        value.mantissa = mirrored ? conj(value.mantissa) : value.mantissa;
        const bool on_axis = real && (constant || 2 * j % e->count == 0);
        const hr_ball ball = hr_ball_plain(value, radius, on_axis ? HR_RE : HR_BOTH_PARTS);
        hr_results_offer(results, j * e->orders + order, &ball);
    }
    return status;
}

hr_status hr_values_by_fft(void *evaluation, hr_results *results, hr_run *run)
{
    const hr_evaluation *e = evaluation;
    const size_t len = e->poly->coefficients.length;
    const size_t bytes = len * sizeof(hr_scaled) + FFT_COPIES * e->count * sizeof(double complex);
    hr_scaled *terms =
        hr_memory_allows((double)bytes) ? hr_allocate(len + e->count, sizeof *terms) : NULL;
    if (!terms)
        return HR_ENOMEM;
    hr_terms_on_circle(&e->poly->coefficients, hr_list_twofold(e->points, 0), terms);
    hr_status status = HR_OK;
    for (size_t order = 0; status == HR_OK && order < e->orders; order++) {
        for (size_t k = order; order > 0 && k < len; k++)
            terms[k] =
                hr_scaled_make(terms[k].mantissa * (double)(k + 1 - order), terms[k].exponent);
        status = hr_run_continues(run, NULL, (double)order / (double)e->orders)
                     ? offer_order(e, terms, order, terms + len, results)
                     : hr_stopped(run);
    }
    free(terms);
    results->loss = HR_DOUBLE;
    const bool affordable = (len + e->count) * e->orders <= LONGEST_QUICK_PROOF && !results->raw;
    return status == HR_OK && affordable ? hr_circle_prove_zeros(e, results, QUICK_PROOF_BITS, run)
                                         : status;
}

/* ---- Exact zeros ----

   A value is a sum of f_m w^m with rational f_m, where w is a primitive root of unity whose order L
   is a multiple of 4. Twice its real part is the sum of (f_m + f_-m) w^m, and its imaginary part
   goes likewise with f_m - f_-m. The two sums are kept as the two parts of an array of balls. */

/* The point is w^step. */
static void fold_exactly(const hr_evaluation *e, size_t order, size_t step, hr_ball *sums,
                         size_t length, hr_context *context)
{
    hr_ball *b = hr_balls_new(context, 8);
    if (!b)
        return;
    hr_ball *term = &b[0], *part = &b[1], *radius = &b[2], *power = &b[3], *weight = &b[4];
    set_constant(context, &weight[0], 1, 1);  /* for a real part, at m */
    set_constant(context, &weight[1], 1, -1); /* and at -m; for an imaginary one, at m + L / 4 */
    set_constant(context, &weight[2], -1, -1);
    hr_circle_on_axis(context, radius, e, 0);
    hr_ball_set_integer(context, power, 1);
    const hr_list *a = &e->poly->coefficients;
    for (size_t k = order, m = 0; k < a->length && context->status == HR_OK;
         k++, m = (m + step) % length) {
        hr_ball_set_item(context, term, a, k);
        hr_ball_times_weight(context, term, k, order, part);
        hr_ball_addmul(context, term, NULL, term, power);
        for (size_t i = 0; i < 2 && term->parts; i++) {
            const size_t at = (m + i * length / 4) % length, mirror = (length - at) % length;
            hr_ball_set(part, term);
            hr_ball_keep_parts(part, i ? HR_IM : HR_RE);
            hr_ball_addmul(context, &sums[at], &sums[at], part, &weight[i]);
            hr_ball_addmul(context, &sums[mirror], &sums[mirror], part, &weight[i + 1]);
        }
        hr_ball_addmul(context, power, NULL, power, radius);
    }
}

/* For each prime p that divides L, the p powers w^(m + t L / p) add up to 0, and these are all the
   relations. Using each to clear one of its entries leaves the coordinates in a basis. */
static void reduce_to_basis(hr_ball *sums, size_t length, hr_context *context)
{
    hr_ball *minus_one = hr_balls_new(context, 1);
    if (minus_one)
        set_constant(context, minus_one, -1, 0);
    for (size_t p = 2, rest = length; rest > 1 && context->status == HR_OK; p++) {
        size_t power = 1;
        for (; rest % p == 0; rest /= p)
            power *= p;
        for (size_t m = 0; power > 1 && m < length; m++) {
            for (size_t t = p; m % power < power / p && sums[m].parts && t-- > 0;) {
                hr_ball *entry = &sums[(m + t * (length / p)) % length];
                hr_ball_addmul(context, entry, entry, &sums[m], minus_one);
            }
        }
    }
}

/* Sets the parts that are 0 at point j. */
static hr_status find_zero_parts(const hr_evaluation *e, size_t j, size_t order, size_t spare_bits,
                                 unsigned char *zero, hr_run *run)
{
    const size_t common = hr_gcd(j, e->count), period = e->count / common;
    const size_t stretch = period % 2 ? 4 : period % 4 ? 2 : 1, length = period * stretch;
    hr_context context;
    hr_context_init(&context, HR_EXACT, spare_bits, run);
    hr_ball *sums = hr_balls_new(&context, length);
    fold_exactly(e, order, j / common * stretch, sums, length, &context);
    reduce_to_basis(sums, length, &context);
    unsigned parts = 0;
    for (size_t m = 0; context.status == HR_OK && m < length; m++)
        parts |= sums[m].parts;
    *zero = context.status == HR_OK ? HR_BOTH_PARTS & ~parts : 0;
    return hr_context_clear(&context);
}

/* The automorphisms that fix i permute the points of one period, and keep a part 0. They leave two
   classes where 4 divides the period, and otherwise one. This is a point of j's class. */
static size_t representative(size_t j, size_t count)
{
    const size_t common = hr_gcd(j, count);
    return count / common % 4 == 0 && j / common % 4 == 3 ? count - common : common % count;
}

hr_status hr_circle_prove_zeros(const hr_evaluation *e, hr_results *results, size_t spare_bits,
                                hr_run *run)
{
    enum { UNTESTED = 0xff };
    unsigned char *zero = malloc(e->count);
    hr_status status = zero ? HR_OK : HR_ENOMEM;
    for (size_t order = 0; status == HR_OK && order < e->orders; order++) {
        memset(zero, UNTESTED, e->count);
        for (size_t j = 0; status == HR_OK && j < e->count; j++) {
            if (!results->states[j * e->orders + order].doubtful)
                continue;
            const size_t like = representative(j, e->count);
            if (zero[like] == UNTESTED)
                status = find_zero_parts(e, like, order, spare_bits, &zero[like], run);
            hr_results_prove_zero(results, j * e->orders + order, zero[like]);
        }
    }
    free(zero);
    return status;
}
