/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The vector loops. Their sources are compiled once for each instruction set, and
   hr_kernel() gives the table that suits the processor. */
#ifndef HR_KERNEL_H
#define HR_KERNEL_H

#include <stddef.h>

#include "arith/scaled.h"

#define HR_MAX_LANES 8

/* A view of coefficients: number k is re[k * step] + i im[k * step]. With step -1 the same
   memory is the reversed polynomial. */
typedef struct {
    const double *re;
    const double *im; /* NULL if they are real */
    size_t len;
    ptrdiff_t step;
} hr_coeffs;

static inline double complex hr_coeff(hr_coeffs p, size_t k)
{
    const ptrdiff_t at = (ptrdiff_t)k * p.step;
    return hr_complex(p.re[at], p.im ? p.im[at] : 0);
}

/* p.re must not be NULL. */
static inline hr_coeffs hr_reversed(hr_coeffs p)
{
    const ptrdiff_t last = ((ptrdiff_t)p.len - 1) * p.step;
    return (hr_coeffs){p.re + last, p.im ? p.im + last : NULL, p.len, -p.step};
}

/* p(z (1 + h)) = value + slope h + curve h^2 + ..., so slope = z p' and curve = z^2 p''/2.
   In the relative variable h nothing depends on the scale of z. */
typedef struct {
    double complex value, slope, curve;
} hr_jet;

/* A jet with proven bounds. */
typedef struct {
    double complex value, slope;
    double value_error, slope_error;
    double curve_bound; /* at least |curve| */
    double size;        /* at least the sum of |a_k| |z|^k */
    double terms; /* about that sum for p itself, also if this is a model of p; from hr_enclose */
} hr_enclosure;

/* The error of a point's offset from the doubles that stand for it: a split, a twofold product and
   the squares of a few u. */
#define HR_OFFSET_ERROR 0x1p-97

/* The same at z (1 + offset), for an offset of a few u that errs by at most `doubt`. Taylor
   coefficient j is at most size degree^j / j!, which bounds all that is left out. */
static inline hr_enclosure hr_enclosure_moved(const hr_enclosure *e, double complex offset,
                                              double doubt, double degree)
{
    const double complex value = e->value + hr_mul(e->slope, offset);
    const double step = hr_abs(offset) + doubt, slope = hr_abs(e->slope) + e->slope_error;
    const double curve =
        e->curve_bound * (1 + 4 * step) + e->size * degree * degree * degree * step;
    const double error = e->value_error + step * (e->slope_error + step * curve) +
                         (4 * HR_UNIT * step + doubt) * slope + HR_UNIT * hr_abs(value);
    return (hr_enclosure){.value = value,
                          .slope = e->slope,
                          .value_error = error * HR_SLACK,
                          .slope_error = (e->slope_error + step * (slope + 3 * curve)) * HR_SLACK,
                          .curve_bound = curve * HR_SLACK,
                          .size = e->size * HR_SLACK};
}

/* Where a recurrence writes: Re(gain b_k) to re[(k - skip) * step] for k >= skip, and the
   imaginary part likewise unless im is NULL. The step is that of the input. */
typedef struct {
    double *re, *im;
    double complex gain;
    size_t skip; /* 0 or 1 */
} hr_sink;

typedef struct hr_batch_step hr_batch_step; /* see batch.h */
typedef struct hr_links hr_links;           /* see links.h */
typedef struct hr_link_row hr_link_row;
typedef struct hr_small hr_small; /* see small.h */

/* Complex points, as two arrays. */
typedef struct {
    const double *re, *im;
    size_t count;
} hr_cloud;

/* The poles b_k of a secular function, their weights w_k, and the steps d_k from each to an
   approximate root. The arrays go on with zeros to a multiple of HR_MAX_LANES. */
typedef struct {
    hr_cloud at, weight, step;
} hr_poles;

typedef struct {
    double complex value;  /* the sum of w_k / (z - b_k) */
    double complex square; /* of w_k / (z - b_k)^2 */
    double complex pull;   /* of 1 / (z - b_k) - 1 / (z - b_k - d_k) */
    double size;           /* of the value's terms, each as |re| + |im| */
} hr_pole_sums;

typedef struct {
    const double *terms, *window;
    size_t period, turns;
} hr_fold;

/* Fixed-point numbers: see limbs.c. The factors of a fold have guard limbs besides. */
#define HR_LIMB_BITS 23
#define HR_MOST_LIMBS 60
#define HR_GUARD_LIMBS 2

/* Where number r of an array of factors begins. They stand in groups of HR_MAX_LANES, and that is
   also the step from one of its limbs to the next. */
static inline size_t hr_limb_place(size_t r, size_t length)
{
    return r / HR_MAX_LANES * HR_MAX_LANES * length + r % HR_MAX_LANES;
}

/* Two arrays of factors. Their product has this many diagonals above the end of the sum. */
typedef struct {
    const double *terms, *window;
    size_t diagonals;
} hr_limb_turn;

typedef struct {
    const hr_limb_turn *turns;
    size_t count;
    size_t limbs; /* of the result */
    size_t shift; /* below 4 HR_LIMB_BITS */
} hr_limb_fold;

/* A step of Horner's rule on HR_MAX_LANES complex numbers, with one factor for all. The term has a
   vector for each limb, or no imaginary part. Diagonal k of the product goes to limb k + drop, and
   limb i of the term to limb i + term_drop; what would go past the end is left out. */
#define HR_MOST_HORNER_LIMBS 240

typedef struct {
    size_t limbs, drop, term_drop;
    const double *factor[2], *term[2];
} hr_limb_step;

#define HR_MOST_POWER_SUMS 40

/* The most coefficients of a model, and of one that is to be solved. */
#define HR_LONGEST_MODEL 384
#define HR_LONGEST_SOLVED_MODEL 160

/* Neither part of a model's root may pass this, so that its powers stay in range. */
#define HR_FARTHEST_MODEL_ROOT 48

/* A complex polynomial in W = (z / radius)^stride, where the stride is a power of two. */
typedef struct {
    hr_coeffs c;
    const double *noise; /* the errors of the coefficients */
    double radius;
    size_t stride;
} hr_model;

typedef struct {
    double complex w, value, slope; /* the slope is z times the derivative in z */
    double size, noise;             /* the sums of |c_m| |W|^m and of noise_m |W|^m, or more */
} hr_model_jet;

/* A root inside the unit circle or on it, or the mirror image of one outside. */
typedef struct {
    hr_ctwofold at;
    double depth; /* 1 - |at|^2, or for a root outside minus that */
    double blur;  /* for a root on the circle, a point this near counts as past it; otherwise 0 */
} hr_folded_root;

/* The argument of a function on the unit circle, and its derivative in the angle. */
typedef struct {
    double angle, rate;
} hr_turning;

typedef struct {
    const char *name;
    size_t lanes;

    /* Evaluation needs |z| <= 1 + 2^-50 and, so that no table of powers underflows,
       |z|^(len - 2) >= 2^-1300. The bounds leave out underflow in the sums, which the caller
       adds, and take the coefficients as exact. No sum overflows if they are below 2^900. */
    hr_jet (*jet)(hr_coeffs p, double complex z);
    hr_enclosure (*enclose)(hr_coeffs p, double complex z);

    /* Compensated Horner at `lanes` points, on coefficients p + low, where |low| <= u |p|
       part by part. low.re may be NULL. Any z will do whose powers stay in range. */
    void (*enclose_compensated)(hr_coeffs p, hr_coeffs low, const double complex *z,
                                hr_enclosure *out);

    /* b_k = z b_(k-1) + a_k for k < len, from b_(-1) = 0. The sink must not overlap a. */
    void (*recur)(hr_coeffs a, double complex z, hr_sink sink);

    /* Returns the length of the new sum, without the limbs at its top that are 0 in all lanes. */
    size_t (*step_batch)(const hr_batch_step *step);

    /* Multiplies the product of each point j after i by point j - point i, and lowers its key. A
       difference and a product each err by 3u. Lists the j that it leaves out. */
    hr_link_row (*link_row)(const hr_links *links, size_t i, size_t *left_out);

    /* max |x_k|. */
    double (*peak)(const double *x, size_t count);

    /* Multiplies weight[k] by gain |w_k - z|^2, and with `pair` also by |w_k - conj z|^2.
       Returns the index of the largest. The count is a multiple of HR_MAX_LANES. */
    size_t (*leja)(double *weight, hr_cloud w, double complex z, bool pair, double gain);

    /* The sum of z / (z - w_k), to which a w_k equal to z adds nothing. */
    double complex (*repulsion)(hr_cloud w, double complex z);

    /* Multiplies values[j] by the product of z_j - w_k, within (6 w.count + 40) u. Each factor is 0
       or has a modulus in [2^-100, 2^100]. */
    void (*product)(hr_cloud w, const double complex *z, size_t count, hr_scaled *values);

    /* For points z_j of the unit circle, adds to the angle the principal arguments of 1 - at / z_j,
       with the signs of the depths, and to the rate the derivatives of arg (z_j - root). */
    void (*turning)(const hr_folded_root *w, size_t roots, const hr_ctwofold *z, size_t count,
                    hr_turning *sums);

    /* Sets pair k - 1 of `sums` to the sum of (radius / (w_j - z))^k, for k from 1 to `terms`.
       Returns the product of z - w_j, whose factors are as above but not 0. */
    hr_scaled (*power_sums)(hr_cloud w, double complex z, double radius, size_t terms,
                            double *sums);

    /* At z = base + step, where z - b_k is formed as (base - b_k) + step. */
    hr_pole_sums (*secular)(hr_poles poles, double complex base, double complex step);

    /* Sets out[r] to the sum of terms[k] window[k] over k = r + turn period. The count is a power
       of two. Returns the sum of the squares. */
    double (*fold)(hr_fold f, size_t count, double *out);

    /* The same in fixed point, for `count` numbers from `first` on. A product with all its
       diagonals counts 2^shift / B times, one with a diagonal fewer 1 / B of that, and so on. The
       sums must be at most 1/2. They go to one lane of successive entries of fft_limbs. */
    void (*fold_limbs)(const hr_limb_fold *f, size_t first, size_t count, double *out);

    /* As hr_fft, in place, for a power of two, with a sequence in each lane. An entry has a vector
       for each limb of its real part, and then for its imaginary part, and a modulus of at most
       0.71. Twiddle k is a quarter of exp(2 pi i k / size), in 2 limbs doubles. The results are in
       bit-reversed order, not carried, and divided by 4 for each time that the size can be divided
       by 4 and leave more than 1. */
    void (*fft_limbs)(double *data, size_t size, size_t limbs, const double *twiddles);

    /* Each lane of a + sign b as a twofold, within 4 limbs u^2 of itself. The numbers are results
       of fft_limbs, with at most 40 limbs so that none underflows. */
    void (*sum_limbs)(const double *a, const double *b, double sign, size_t limbs, double *hi,
                      double *lo);

    /* sum = sum factor + term, carried. It has the limbs of the real part and then those of the
       imaginary one. The factor is below 1 in each part, and the other numbers below 1/2. */
    void (*step_limbs)(double *sum, const hr_limb_step *step);

    void (*model_jets)(const hr_model *model, const double complex *z, size_t count,
                       hr_model_jet *out);

    /* Aberth's iteration from a start for each root. Only those with Re w > 0 and |ln |w|| < 1 end
       accurate. Unless low.re is NULL, it is compensated, on coefficients c + low. */
    void (*model_roots)(hr_coeffs c, hr_coeffs low, double *re, double *im);

    /* Guesses all the roots of polynomials of low degree: from closed forms up to
       HR_CLOSED_DEGREE, which is quicker, or by iteration, which is surer. */
    void (*small_closed)(hr_small *s);
    void (*small_find)(hr_small *s);

    /* Turns the guesses into discs, and returns a bit for each polynomial that is verified. */
    unsigned (*small_prove)(hr_small *s);
} hr_kernels;

const hr_kernels *hr_kernel(void);

/* The variants that this processor can run, widest first; NULL past the last. */
const hr_kernels *hr_kernel_variant(size_t index);

#endif
