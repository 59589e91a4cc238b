/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Exact numbers, and the lists and polynomials made of them. */
#ifndef HR_NUMBER_H
#define HR_NUMBER_H

#include "arith/ball.h"
#include "hroots.h"

enum {
    HR_REAL_BINARY = 0, /* binary * 2^exponent; all bits zero is the number 0 */
    HR_REAL_DECIMAL,    /* +-digits * 10^exponent */
    HR_REAL_BIG         /* *big * 10^exponent */
};

/* An exact real number. Samples and ordinary decimals need no allocation. */
typedef struct {
    union {
        double binary;
        uint64_t digits;
        mpq_ptr big;
    };
    int32_t exponent;
    uint8_t kind;
    bool negative; /* HR_REAL_DECIMAL only */
    bool computed; /* written with its true exponent, and if subnormal with all 17 digits */
} hr_real;

struct hr_list {
    hr_real *re;
    hr_real *im; /* NULL while every number is real */
    size_t length;
    size_t capacity;
};

struct hr_poly {
    hr_list coefficients; /* ascending; the last is not zero unless it is the only one */
    double error;         /* as hr_poly_error gives it */
    hr_list domain;       /* of a Chebyshev series; empty in the monomial basis */
    bool is_numerator;
};

/* The relative error of a split. */
#define HR_SPLIT_ERROR 0x1p-100

static inline int hr_real_sign(const hr_real *x)
{
    if (x->kind == HR_REAL_DECIMAL)
        return x->digits == 0 ? 0 : x->negative ? -1 : 1;
    return x->kind == HR_REAL_BINARY ? hr_compare(x->binary, 0) : mpq_sgn(x->big);
}

static inline bool hr_real_is_zero(const hr_real *x)
{
    return hr_real_sign(x) == 0;
}

/* Up to this many digits, GMP takes only a few kilobytes of stack. */
#define HR_SHORT_DIGITS 2000

/* Whether x, written out as a fraction, may have more digits than that. */
static inline bool hr_real_is_long(const hr_real *x)
{
    return x->exponent > HR_SHORT_DIGITS || x->exponent < -HR_SHORT_DIGITS ||
           (x->kind == HR_REAL_BIG && hr_rational_bits(x->big) > 4 * (size_t)HR_SHORT_DIGITS);
}

/* x as (hi + lo) * 2^*exponent, with 1/2 <= |hi| <= 1 and |lo| <= 2^-53 |hi|, or all zero. A number
   of 53 bits has lo == 0, but lo == 0 does not prove a split exact. */
hr_twofold hr_real_split(const hr_real *x, int64_t *exponent);

/* The signs of x - y and of |x| - |y|. */
int hr_real_compare(const hr_real *x, const hr_real *y);
int hr_real_compare_moduli(const hr_real *x, const hr_real *y);

/* Rounds to the precision of y, within one unit in the last place. Returns true only if
   y is exactly x. See hr_mp_enter. */
bool hr_real_to_mpfr(mpfr_ptr y, const hr_real *x);
bool hr_list_to_mpc(mpc_ptr y, const hr_list *list, size_t index);
void hr_real_to_mpq(mpq_ptr y, const hr_real *x);

/* The nearest double. HR_ERANGE when that is infinite, or 0 although x is not. */
hr_status hr_real_to_double(double *y, const hr_real *x);

/* value * 2^exponent, for a finite value. It needs no clearing. */
static inline hr_real hr_real_from_binary(double value, int32_t exponent)
{
    return (hr_real){.binary = value, .exponent = exponent, .kind = HR_REAL_BINARY};
}

/* The same for a result. Beyond the normal doubles the exponent is kept apart, so that no bit is
   lost; it must fit in 32 bits. */
static inline hr_real hr_real_computed(double mantissa, int64_t exponent)
{
    const int64_t height = exponent + hr_exponent(mantissa);
    const bool is_plain = mantissa == 0 || (height >= DBL_MIN_EXP && height <= DBL_MAX_EXP);
    hr_real y = is_plain ? hr_real_from_binary(hr_ldexp(mantissa, exponent) + 0.0, 0)
                         : hr_real_from_binary(mantissa, (int32_t)exponent);
    y.computed = true;
    return y;
}

/* These make a number that the caller must clear; when they fail it is 0. */
hr_status hr_real_from_mpq(hr_real *y, mpq_srcptr x); /* x in lowest terms */
hr_status hr_real_copy(hr_real *y, const hr_real *x);

/* Sets y, for the caller to clear, to the multiple of 10^place nearest to x. *error, if asked for,
   is at least |y - x|. HR_ELIMIT if the place is beyond what an hr_real can hold. */
hr_status hr_real_from_mpfr(hr_real *y, mpfr_srcptr x, int64_t place, hr_bound *error);

/* x, which is neither 0 nor infinite, rounded up to a decimal whose digits are from 10 to 99. */
hr_real hr_real_bound(hr_bound x);

void hr_real_negate(hr_real *x);
void hr_real_clear(hr_real *x); /* frees what x holds, and leaves 0 */

bool hr_list_is_zero(const hr_list *list, size_t index);

/* The imaginary part, also where the list stores none. */
const hr_real *hr_list_im(const hr_list *list, size_t index);

/* The number within HR_SPLIT_ERROR, and to about 53 bits, whatever its size. */
hr_scaled_twofold hr_list_twofold(const hr_list *list, size_t index);
hr_scaled hr_list_scaled(const hr_list *list, size_t index);

void hr_ball_set_item(hr_context *context, hr_ball *y, const hr_list *list, size_t index);

/* The numbers of a list, as hr_balls_new would return them. */
hr_ball *hr_balls_from(hr_context *context, const hr_list *list);

/* The parts that the number has. */
static inline unsigned hr_list_parts(const hr_list *list, size_t index)
{
    return (hr_real_is_zero(&list->re[index]) ? 0 : HR_RE) |
           (hr_real_is_zero(hr_list_im(list, index)) ? 0 : HR_IM);
}

/* Part of a list, which borrows its numbers. */
static inline hr_list hr_list_slice(const hr_list *list, size_t first, size_t count)
{
    return (hr_list){list->re + first, list->im ? list->im + first : NULL, count, count};
}

/* Appends re + i im. It takes both numbers over, even when it fails. */
hr_status hr_list_push(hr_list *list, hr_real re, hr_real im);

void hr_list_reverse(hr_list *list);

/* Ends the making of a list: hr_poly_from_list if the status is HR_OK, and otherwise it frees the
   list and returns the status. */
hr_status hr_poly_adopt(hr_list *list, hr_order order, hr_status status, hr_poly **poly);

/* Frees what the list holds and leaves it empty, which is all bits zero. */
void hr_list_clear(hr_list *list);

#endif
