/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The one ball: a complex centre, and a radius that holds the exact result. An algorithm written
   over balls runs in doubles, at any higher precision, and in exact rational arithmetic. */
#ifndef HR_BALL_H
#define HR_BALL_H

#include "arith/mp.h"
#include "base/run.h"

/* In place of a precision. */
enum { HR_EXACT = 0 };

/* The parts of a complex number, as a set. */
enum { HR_RE = 1, HR_IM = 2, HR_BOTH_PARTS = 3 };

/* An exact ball has the radius 0, or an infinite one once its numbers have grown too long. */
typedef struct {
    union {
        hr_scaled plain; /* at HR_DOUBLE */
        mpc_ptr precise;
        mpq_ptr exact; /* the real and the imaginary part, not in lowest terms */
    };
    hr_bound size; /* at least the modulus of the centre */
    hr_bound radius;
    hr_precision precision;
    unsigned parts; /* any other part is exactly 0, in the centre and in the true number */
} hr_ball;

static inline hr_ball hr_ball_plain(hr_scaled centre, hr_bound radius, unsigned parts)
{
    const double complex z = hr_complex(parts & HR_RE ? creal(centre.mantissa) : 0,
                                        parts & HR_IM ? cimag(centre.mantissa) : 0);
    const hr_scaled plain = hr_scaled_make(z, centre.exponent);
    return (hr_ball){{.plain = plain}, hr_bound_of(plain), radius, HR_DOUBLE, parts};
}

/* The parts that a product of two numbers with these parts can have. */
static inline unsigned hr_parts_of_product(unsigned a, unsigned b)
{
    const unsigned turned = (b & HR_RE ? HR_IM : 0) | (b & HR_IM ? HR_RE : 0);
    return (a & HR_RE ? b : 0) | (a & HR_IM ? turned : 0);
}

/* One part of the centre, as a real number within 5u. */
hr_scaled hr_ball_part(const hr_ball *x, unsigned part);

static inline mpfr_ptr hr_ball_precise_part(const hr_ball *x, unsigned part)
{
    return part == HR_RE ? mpc_realref(x->precise) : mpc_imagref(x->precise);
}

/* At most the modulus of the true number. */
static inline hr_bound hr_ball_least(const hr_ball *x)
{
    return hr_bound_sub_lower(hr_bound_mul_lower(x->size, (hr_bound){1 - 32 * HR_UNIT, 0}),
                              x->radius);
}

/* One thread's work at one precision. The context owns the balls that it makes. Once memory has
   run out or the run has stopped, `status` says so and the operations do nothing, so an algorithm
   needs to look only in its outer loop. */
typedef struct {
    hr_precision precision;
    size_t longest_input, spare_bits; /* an exact number may have twice the first, and the second */
    hr_status status;
    hr_run *run;
    double work; /* since the last look at the clock */
    mpfr_t re, im, spare;
    mpq_t product[4];
    struct hr_block *blocks;
    hr_mp_range range;
} hr_context;

/* With HR_EXACT, a number may grow by about `spare_bits` before it is given up. */
void hr_context_init(hr_context *context, hr_precision precision, size_t spare_bits, hr_run *run);

/* Returns the status. */
hr_status hr_context_clear(hr_context *context);

/* The first failure stands. HR_OK changes nothing. */
static inline void hr_context_fail(hr_context *context, hr_status status)
{
    if (context->status == HR_OK)
        context->status = status;
}

/* Reports progress. False once the status is a failure. */
bool hr_context_continues(hr_context *context, double fraction);

/* Counts work, in products of two bits with a word, and now and then looks at the clock. */
bool hr_context_spend(hr_context *context, double bits);

/* Exact zeros, which last until the context is cleared. NULL once the status is a failure. */
hr_ball *hr_balls_new(hr_context *context, size_t count);

/* Finishes a ball whose centre has been set. */
void hr_ball_measure(hr_ball *x);

void hr_ball_set_integer(hr_context *context, hr_ball *y, size_t n);
void hr_ball_set_long_integer(hr_context *context, hr_ball *y, mpz_srcptr n);
void hr_ball_set(hr_ball *y, const hr_ball *x);
void hr_ball_negate(hr_ball *x);

/* These two are for balls in MPFR. The second is for a real number above 0, and gives an infinite
 * radius if it may be less. */
void hr_ball_conjugate(hr_ball *x);
void hr_ball_square_root(hr_ball *x);

/* Brings an exact ball to lowest terms. */
void hr_ball_reduce(hr_ball *x);

/* For a number that is known to have no other parts than these. */
void hr_ball_keep_parts(hr_ball *x, unsigned parts);

/* y = a + x z, or with a NULL a, x z. Any of them may be the same. */
void hr_ball_addmul(hr_context *context, hr_ball *y, const hr_ball *a, const hr_ball *x,
                    const hr_ball *z);

/* y = 1 / x, of infinite radius if x may be 0. They may be the same. */
void hr_ball_invert(hr_context *context, hr_ball *y, const hr_ball *x);

/* y = y x^power. It spoils x. */
void hr_ball_times_power(hr_context *context, hr_ball *y, hr_ball *x, size_t power);

#endif
