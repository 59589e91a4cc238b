/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Doubles, the first of the family of numbers, with the rounding that the error bounds rely on.
   The others are pairs of doubles (twofold.h), either of those with an exponent of its own
   (scaled.h), and MPFR's numbers (mp.h). */
#ifndef HR_SCALAR_H
#define HR_SCALAR_H

#include <complex.h>
#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#if FLT_EVAL_METHOD < 0 || FLT_EVAL_METHOD == 2
#error "Excess precision, as with -mfpmath=387, rounds twice and makes the error bounds false"
#endif

/* The unit roundoff u. A complex sum errs by at most u of its modulus, and a complex
   product, fused or not, by at most 3u (Higham, lemma 3.5). */
#define HR_UNIT 0x1p-53

/* Bounds are computed in floating point and stated to first order in u. No chain here is
   longer than 2^29 roundings, so this factor covers both. */
#define HR_SLACK (1 + 0x1p-20)

/* A precision is a number of bits. The vector kernels have the two that are named. */
typedef long hr_precision;
enum { HR_DOUBLE = 53, HR_TWOFOLD = 106 };

#define HR_BITS_A_DIGIT 3.321928094887363

#define HR_PI 3.14159265358979323846

/* Its multiples, modulo 1, stay well spread and far from every simple fraction. */
#define HR_GOLDEN_SECTION 0.6180339887498949

static inline double complex hr_complex(double re, double im)
{
    return __builtin_complex(re, im);
}

static inline double hr_max(double a, double b)
{
    return a > b ? a : b;
}

static inline double hr_min(double a, double b)
{
    return a < b ? a : b;
}

/* The sign of a - b. */
static inline int hr_compare(double a, double b)
{
    return (a > b) - (a < b);
}

static inline size_t hr_min_size(size_t a, size_t b)
{
    return a < b ? a : b;
}

static inline size_t hr_gcd(size_t a, size_t b)
{
    return b ? hr_gcd(b, a % b) : a;
}

/* Counts up in bit-reversed order, modulo a power of two. */
static inline size_t hr_next_reversed(size_t index, size_t size)
{
    size_t bit = size / 2;
    for (; index & bit; bit /= 2)
        index ^= bit;
    return index | bit;
}

static inline double complex hr_mul(double complex a, double complex b)
{
    return hr_complex(creal(a) * creal(b) - cimag(a) * cimag(b),
                      creal(a) * cimag(b) + cimag(a) * creal(b));
}

static inline double hr_norm(double complex z)
{
    return creal(z) * creal(z) + cimag(z) * cimag(z);
}

/* |re| + |im|, between |z| and sqrt(2) |z|. */
static inline double hr_abs1(double complex z)
{
    return fabs(creal(z)) + fabs(cimag(z));
}

static inline bool hr_is_finite(double complex z)
{
    return isfinite(creal(z)) && isfinite(cimag(z));
}

static inline bool hr_norm_is_safe(double norm)
{
    return norm > 0x1p-900 && norm < 0x1p900;
}

/* |z| within 2u. */
static inline double hr_abs(double complex z)
{
    const double norm = hr_norm(z);
    return hr_norm_is_safe(norm) ? sqrt(norm) : hypot(creal(z), cimag(z));
}

static inline double complex hr_inverse(double complex z)
{
    const double norm = hr_norm(z);
    return hr_norm_is_safe(norm) ? conj(z) * (1 / norm) : 1 / z;
}

static inline double complex hr_div(double complex a, double complex b)
{
    return hr_mul(a, hr_inverse(b));
}

static inline double complex hr_cis(double angle)
{
    return hr_complex(cos(angle), sin(angle));
}

/* Angles that stay well spread however many are taken, and avoid the real axis. Each is the golden
   angle past the last. */
static inline double hr_scattered_angle(size_t index)
{
    return 0.7 + 2.399963229728653 * (double)index;
}

/* For an exponent from -1022 to 1023. */
static inline double hr_power_of_two(int64_t exponent)
{
    const uint64_t bits = (uint64_t)(exponent + 1023) << 52;
    double power;
    memcpy(&power, &bits, sizeof power);
    return power;
}

/* x * 2^exponent, for any exponent. */
static inline double hr_ldexp(double x, int64_t exponent)
{
    if (exponent > -1023 && exponent < 1024)
        return x * hr_power_of_two(exponent);
    return ldexp(x, exponent < -4000 ? -4000 : exponent > 4000 ? 4000 : (int)exponent);
}

static inline double complex hr_cldexp(double complex z, int64_t exponent)
{
    return hr_complex(hr_ldexp(creal(z), exponent), hr_ldexp(cimag(z), exponent));
}

/* The e with 2^(e-1) <= |x| < 2^e, as frexp gives it; 0 for 0. */
static inline int hr_exponent(double x)
{
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    int exponent = (int)(bits >> 52 & 0x7ff) - 1022;
    if (exponent == -1022)
        (void)frexp(x, &exponent);
    return exponent;
}

/* log2 x for x >= 0, too low by at most 0.09; -infinity for 0. */
static inline double hr_rough_log2(double x)
{
    if (x < 0x1p-1022)
        return x > 0 ? log2(x) : -(double)INFINITY;
    int64_t bits;
    memcpy(&bits, &x, sizeof bits);
    return (double)bits * 0x1p-52 - 1023;
}

#endif
