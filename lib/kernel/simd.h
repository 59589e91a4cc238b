/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Vectors of HR_LANES doubles: all that differs between the instruction sets. */
#ifndef HR_SIMD_H
#define HR_SIMD_H

#if defined(__SSE2__)
#include <immintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

#include "kernel/kernel.h"

#ifndef HR_VARIANT
#define HR_VARIANT baseline
#define HR_LANES 2
#endif

#define HR_PASTE(name, variant) hr_##name##_##variant
#define HR_EXPAND(name, variant) HR_PASTE(name, variant)
#define KERNEL(name) HR_EXPAND(name, HR_VARIANT)

/* Inlined always, so that constant flags select a specialised loop. */
#define SPECIALISED static inline __attribute__((always_inline))
#define UNROLLED _Pragma("GCC unroll 16")

#define LANES ((size_t)HR_LANES)

typedef double vec __attribute__((vector_size(8 * HR_LANES)));
typedef int64_t ivec __attribute__((vector_size(8 * HR_LANES)));
typedef uint64_t uvec __attribute__((vector_size(8 * HR_LANES)));

typedef struct {
    vec re, im;
} cvec;

SPECIALISED vec splat(double x)
{
    return x - (vec){0};
}

SPECIALISED vec load(const double *from)
{
    vec x;
    memcpy(&x, from, sizeof x);
    return x;
}

SPECIALISED void store(double *to, vec x)
{
    memcpy(to, &x, sizeof x);
}

/* The first count lanes from memory, the rest filled. */
SPECIALISED vec load_some(const double *from, size_t count, double fill)
{
    if (count >= LANES)
        return load(from);
    vec x = splat(fill);
    for (size_t lane = 0; lane < count; lane++)
        x[lane] = from[lane];
    return x;
}

SPECIALISED vec choose(ivec mask, vec yes, vec no)
{
    return (vec)((mask & (ivec)yes) | (~mask & (ivec)no));
}

SPECIALISED vec vabs(vec x)
{
    return (vec)((ivec)x & INT64_MAX);
}

#if HR_LANES == 8 && defined(__AVX512F__)
#define INTRINSIC(operation) _mm512_##operation##_pd
#define FUSED 1
#elif HR_LANES == 4 && defined(__FMA__)
#define INTRINSIC(operation) _mm256_##operation##_pd
#define FUSED 1
#elif HR_LANES == 2 && defined(__SSE2__)
#define INTRINSIC(operation) _mm_##operation##_pd
#elif HR_LANES == 2 && defined(__aarch64__)
/* Every 64-bit ARM processor has NEON with FMA, so there it is the baseline. */
#define NEON 1
#define FUSED 1
#endif

SPECIALISED vec vmax(vec a, vec b)
{
#ifdef INTRINSIC
    return INTRINSIC(max)(a, b);
#else
    return choose((ivec)(a > b), a, b);
#endif
}

SPECIALISED vec vmin(vec a, vec b)
{
#ifdef INTRINSIC
    return INTRINSIC(min)(a, b);
#else
    return choose((ivec)(a < b), a, b);
#endif
}

SPECIALISED vec vsqrt(vec x)
{
#ifdef INTRINSIC
    return INTRINSIC(sqrt)(x);
#else
    for (size_t lane = 0; lane < LANES; lane++)
        x[lane] = sqrt(x[lane]);
    return x;
#endif
}

SPECIALISED ivec only_lane(size_t lane)
{
    ivec mask = {0};
    mask[lane] = -1;
    return mask;
}

/* A bit for each lane of a comparison that holds. */
SPECIALISED unsigned lane_bits(ivec mask)
{
#if HR_LANES == 8 && defined(__AVX512F__)
    return _mm512_movepi64_mask((__m512i)mask);
#elif defined(INTRINSIC)
    return (unsigned)INTRINSIC(movemask)((vec)mask);
#else
    unsigned bits = 0;
    for (size_t lane = 0; lane < LANES; lane++)
        bits |= (unsigned)mask[lane] & 1U << lane;
    return bits;
#endif
}

SPECIALISED double lane_sum(vec x)
{
#if HR_LANES == 8 && defined(__AVX512F__)
    return _mm512_reduce_add_pd(x);
#else
    double sum = 0;
    for (size_t lane = 0; lane < LANES; lane++)
        sum += x[lane];
    return sum;
#endif
}

/* a b + c, rounded once or twice. Every bound allows for twice. */
SPECIALISED vec madd(vec a, vec b, vec c)
{
#if defined(NEON)
    return vfmaq_f64(c, a, b);
#elif defined(FUSED)
    return INTRINSIC(fmadd)(a, b, c);
#else
    return a * b + c;
#endif
}

/* 1 / x within 2%, for a normal x > 0. */
SPECIALISED vec rough_inverse(vec x)
{
#if HR_LANES == 8 && defined(__AVX512F__)
    return _mm512_rcp14_pd(x);
#else
    const vec guess = (vec)(INT64_C(0x7fde623822fc16e6) - (ivec)x);
    return guess * madd(-x, guess, splat(2));
#endif
}

/* Two to the power x, within 7%; and the inverse of that, for x > 0. Adding 2^52 to a whole number
   leaves it in the low bits, which spares a conversion that most instruction sets lack. */
SPECIALISED vec rough_exp2(vec x)
{
    return (vec)((uvec)madd(x, splat(0x1p20), splat(0x1p52 + 1023 * 0x1p20)) << 32);
}

SPECIALISED vec rough_log2(vec x)
{
    return madd((vec)((uvec)x >> 32 | (uvec)splat(0x1p52)), splat(0x1p-20), splat(-0x1p32 - 1023));
}

/* a b - product exactly, where product is a b rounded; Dekker's splitting without FMA. */
SPECIALISED vec product_error(vec a, vec b, vec product)
{
#ifdef FUSED
    return madd(a, b, -product);
#else
    const vec big_a = a * (0x1p27 + 1), big_b = b * (0x1p27 + 1);
    const vec a_hi = big_a - (big_a - a), b_hi = big_b - (big_b - b);
    const vec a_lo = a - a_hi, b_lo = b - b_hi;
    return (((a_hi * b_hi - product) + a_hi * b_lo) + a_lo * b_hi) + a_lo * b_lo;
#endif
}

/* a + b - sum exactly, where sum is a + b rounded. */
SPECIALISED vec sum_error(vec a, vec b, vec sum)
{
    const vec part = sum - a;
    return (a - (sum - part)) + (b - part);
}

SPECIALISED cvec csplat(double complex z)
{
    return (cvec){splat(creal(z)), splat(cimag(z))};
}

SPECIALISED double complex clane(cvec z, size_t lane)
{
    return hr_complex(z.re[lane], z.im[lane]);
}

SPECIALISED vec cnorm(cvec z)
{
    return madd(z.re, z.re, z.im * z.im);
}

SPECIALISED vec cabs1(cvec z)
{
    return vabs(z.re) + vabs(z.im);
}

SPECIALISED cvec cchoose(ivec mask, cvec yes, cvec no)
{
    return (cvec){choose(mask, yes.re, no.re), choose(mask, yes.im, no.im)};
}

SPECIALISED cvec cscale(vec a, cvec z)
{
    return (cvec){a * z.re, a * z.im};
}

SPECIALISED cvec cadd(cvec a, cvec b)
{
    return (cvec){a.re + b.re, a.im + b.im};
}

SPECIALISED cvec csub(cvec a, cvec b)
{
    return (cvec){a.re - b.re, a.im - b.im};
}

SPECIALISED cvec cmul(cvec a, cvec b)
{
    return (cvec){madd(a.re, b.re, -(a.im * b.im)), madd(a.re, b.im, a.im * b.re)};
}

/* a b + c. It errs by at most 4u |a b| + 2u |c|. */
SPECIALISED cvec cmadd(cvec a, cvec b, cvec c)
{
    return (cvec){madd(a.re, b.re, madd(-a.im, b.im, c.re)),
                  madd(a.re, b.im, madd(a.im, b.re, c.im))};
}

/* a b + c for real a. */
SPECIALISED cvec rmadd(vec a, cvec b, cvec c)
{
    return (cvec){madd(a, b.re, c.re), madd(a, b.im, c.im)};
}

/* Adds about 1 / conj gap, which is how Aberth's iteration keeps two points apart. A gap of 0 adds
   nothing, thanks to the least norm. */
SPECIALISED cvec add_pull(cvec pull, cvec gap, double least_norm)
{
    const vec norm = madd(gap.re, gap.re, madd(gap.im, gap.im, splat(least_norm)));
    return rmadd(rough_inverse(norm), gap, pull);
}

hr_jet KERNEL(jet)(hr_coeffs p, double complex z);
hr_enclosure KERNEL(enclose)(hr_coeffs p, double complex z);
void KERNEL(enclose_compensated)(hr_coeffs p, hr_coeffs low, const double complex *z,
                                 hr_enclosure *out);
void KERNEL(recur)(hr_coeffs a, double complex z, hr_sink sink);
size_t KERNEL(step_batch)(const hr_batch_step *step);
hr_link_row KERNEL(link_row)(const hr_links *links, size_t i, size_t *left_out);
double KERNEL(peak)(const double *x, size_t count);
size_t KERNEL(leja)(double *weight, hr_cloud w, double complex z, bool pair, double gain);
double complex KERNEL(repulsion)(hr_cloud w, double complex z);
void KERNEL(product)(hr_cloud w, const double complex *z, size_t count, hr_scaled *values);
void KERNEL(turning)(const hr_folded_root *w, size_t roots, const hr_ctwofold *z, size_t count,
                     hr_turning *sums);
hr_scaled KERNEL(power_sums)(hr_cloud w, double complex z, double radius, size_t terms,
                             double *sums);
hr_pole_sums KERNEL(secular)(hr_poles poles, double complex base, double complex step);
double KERNEL(fold)(hr_fold f, size_t count, double *out);
void KERNEL(fold_limbs)(const hr_limb_fold *f, size_t first, size_t count, double *out);
void KERNEL(fft_limbs)(double *data, size_t size, size_t limbs, const double *twiddles);
void KERNEL(sum_limbs)(const double *a, const double *b, double sign, size_t limbs, double *hi,
                       double *lo);
void KERNEL(step_limbs)(double *sum, const hr_limb_step *step);
void KERNEL(model_jets)(const hr_model *model, const double complex *z, size_t count,
                        hr_model_jet *out);
void KERNEL(model_roots)(hr_coeffs c, hr_coeffs low, double *re, double *im);
void KERNEL(small_closed)(hr_small *s);
void KERNEL(small_find)(hr_small *s);
unsigned KERNEL(small_prove)(hr_small *s);

#endif
