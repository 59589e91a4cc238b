/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Along the axis, arg p falls by pi at each real root, so it counts them. The axis is halved into
   pieces of a few roots, and p is sampled at z = x + iw above the middle of a piece of width w.
   There it is smooth, so the slope G = p'/p tells the multiple of 2 pi between neighbours.

   The mass of a sample is -w Im G, which is the sum of w^2 / |z - root|^2. */
#include "roots/secular/line.h"

#include <stdlib.h>

#include "poly/batch.h"

/* Evenly spread roots have a mass of pi for each one in the piece. The trapezoidal rule for log p
   errs by about a sixth of the mass at the worst, which must stay below pi. */
#define MOST_MASS 16

/* A cluster is not followed to a piece narrower than this share of x, nor through more halvings. */
#define NARROWEST 0x1p-30
#define MOST_LEVELS 100
#define LARGEST_LOG_RADIUS 500

/* A step d to the sample of a half has |d| < 0.56 w, and lowers ln |p| below its linear part by at
   most this share of the mass. */
#define BEND 0.27

/* Terms cancel by about 5 bits for each root in an octave. With fewer, the Newton polygon is near.
 */
#define LEAST_ROOTS_AN_OCTAVE 6

#define VALUE_BITS 24

/* Newton's inequalities are tested to this many bits, which covers the errors of the heights. */
#define INEQUALITY_SLACK 0x1p-11

/* The samples may miscount so many roots. */
#define MISCOUNT 8

typedef struct {
    double x, width;
    double log_least; /* of |p| at the sample, if the roots are real */
    double complex slope;
    hr_scaled value[2]; /* at the sample, and a short way to its right */
    hr_bound error[2];
    bool sampled;
} piece;

typedef struct {
    hr_precise *p;
    piece *at, *spare;
    size_t count, room;
    bool real; /* nothing has shown otherwise, and the pieces are within their limits */
    const char *stage;
    hr_run *run;
} line;

/* If all roots are real, the coefficients over the binomial ones have e_k^2 >= e_(k-1) e_(k+1). */
static bool obeys_newton(const hr_precise *p)
{
    const hr_real *a = p->source->re + p->zeros;
    const double n = (double)p->degree;
    for (const hr_precise_term *t = p->terms; t + 1 < p->terms + p->count; t++) {
        const size_t k = t->power + 1;
        const int signs = k < p->degree ? hr_real_sign(&a[k - 1]) * hr_real_sign(&a[k + 1]) : -1;
        if (t[1].power > k && signs >= 0)
            return false;
        const double least = log2((1 + 1 / (double)k) * (1 + 1 / (n - (double)k)));
        if (signs > 0 && 2 * t[1].height - t[0].height - t[2].height < least - INEQUALITY_SLACK)
            return false;
    }
    return true;
}

/* Whether the outer half of the roots is so few octaves beyond the inner half that terms cancel. */
static bool is_crowded(const hr_precise *p)
{
    const hr_precise_term *first = p->terms, *middle = first + p->count / 2,
                          *last = first + p->count - 1;
    return middle < last &&
           (middle->height - last->height) / (double)(last->power - middle->power) -
                   (first->height - middle->height) / (double)middle->power <
               (double)p->degree / 2 / LEAST_ROOTS_AN_OCTAVE;
}

/* Twice Fujiwara's bound, as a power of two. */
static double log_reach(const hr_precise *p)
{
    const hr_precise_term *lead = &p->terms[p->count - 1];
    double top = -(double)INFINITY;
    for (const hr_precise_term *t = p->terms; t < lead; t++)
        top = hr_max(top, (t->height - lead->height) / (double)(lead->power - t->power));
    return ceil(top) + 2;
}

static double complex point_of(const piece *a)
{
    return hr_complex(a->x, a->width);
}

static double mass_of(const piece *a)
{
    return -a->width * cimag(a->slope);
}

/* |G| is at most N / w, so log p changes by less than 1 over this step. */
static double step_of(const line *l, const piece *a)
{
    return hr_ldexp(a->width, -hr_exponent((double)l->p->degree));
}

static hr_wanted_value want(const line *l, piece *a, size_t side, mpc_ptr z)
{
    mpc_init2(z, 2 * (mpfr_prec_t)HR_DOUBLE);
    mpc_set_d_d(z, a->x, a->width, MPC_RNDNN);
    mpfr_add_d(mpc_realref(z), mpc_realref(z), (double)side * step_of(l, a), MPFR_RNDN);
    const double log_noise =
        hr_precise_noise(l->p, 0, hr_bound_log2_upper(hr_bound_of(hr_mpc_scaled(z))));
    const double bits = log_noise - a->log_least + VALUE_BITS + log2((double)l->p->degree);
    return (hr_wanted_value){z, log_noise, hr_whole_precision(bits), &a->value[side],
                             &a->error[side]};
}

static void find_slope(line *l, piece *a)
{
    a->sampled = true;
    l->real &= hr_scaled_log2(a->value[0]) > a->log_least - 1;
    if (l->real)
        a->slope = clog(hr_scaled_at(hr_scaled_div(a->value[1], a->value[0]), 0)) / step_of(l, a);
    l->real &= hr_is_finite(a->slope) && mass_of(a) > 0;
}

static hr_status sample(line *l)
{
    mpc_ptr z = malloc(2 * l->count * sizeof *z);
    hr_wanted_value *wanted = malloc(2 * l->count * sizeof *wanted);
    size_t count = 0;
    double highest = 0;
    for (size_t i = 0; z && wanted && i < 2 * l->count; i++) {
        if (!l->at[i / 2].sampled) {
            wanted[count] = want(l, &l->at[i / 2], i % 2, z + count);
            highest = hr_max(highest, wanted[count++].precision);
        }
    }
    hr_status status = z && wanted ? hr_precise_prepare(l->p, highest) : HR_ENOMEM;
    if (status == HR_OK)
        status = hr_precise_values(l->p, wanted, count, l->stage, l->run);
    for (size_t i = 0; status == HR_OK && i < l->count; i++)
        if (!l->at[i].sampled)
            find_slope(l, &l->at[i]);
    while (count > 0)
        mpc_clear(z + --count);
    free(wanted);
    free(z);
    return status;
}

static piece half_of(const piece *a, double side)
{
    piece half = {.x = a->x + side * a->width / 4, .width = a->width / 2};
    const double change = creal(hr_mul(a->slope, point_of(&half) - point_of(a)));
    half.log_least = hr_scaled_log2(a->value[0]) + (change - BEND * mass_of(a)) / M_LN2 - 1;
    return half;
}

/* Returns whether any piece was heavy enough. */
static bool halve(line *l)
{
    size_t count = 0;
    for (const piece *a = l->at; a < l->at + l->count && count + 2 <= l->room; a++) {
        const bool heavy = mass_of(a) > MOST_MASS && a->width > NARROWEST * fabs(a->x);
        l->spare[count++] = heavy ? half_of(a, -1) : *a;
        if (heavy)
            l->spare[count++] = half_of(a, 1);
    }
    l->real &= count + 2 <= l->room;
    const bool any = count > l->count;
    piece *before = l->at;
    l->at = l->spare;
    l->spare = before;
    l->count = count;
    return any;
}

/* The roots between the feet of two samples. On the way down, arg p falls by w Re G. */
static double roots_between(const piece *a, const piece *b)
{
    const double expected = cimag(hr_mul((a->slope + b->slope) / 2, point_of(b) - point_of(a)));
    const double turn = carg(b->value[0].mantissa) - carg(a->value[0].mantissa);
    const double above = expected + remainder(turn - expected, 2 * HR_PI);
    return (b->width * creal(b->slope) - a->width * creal(a->slope) - above) / HR_PI;
}

static void place_guesses(const line *l, hr_root_set *set)
{
    const double degree = (double)l->p->degree;
    double total = 0, before = 0;
    for (size_t i = 1; i < l->count; i++)
        total += roots_between(&l->at[i - 1], &l->at[i]);
    for (size_t i = 1; fabs(total - degree) < MISCOUNT && i < l->count; i++) {
        const piece *a = &l->at[i - 1], *b = &l->at[i];
        const double between = roots_between(a, b) * degree / total;
        while (set->guesses < set->wanted && (double)set->guesses + 0.5 < before + between) {
            const double x = a->x + (b->x - a->x) * ((double)set->guesses + 0.5 - before) / between;
            hr_set_guess(set, x != 0 ? x : step_of(l, a));
        }
        before += between;
    }
}

hr_status hr_guess_on_line(hr_precise *p, hr_root_set *set, const char *stage, hr_run *run)
{
    if (p->source->im || !obeys_newton(p) || !is_crowded(p) ||
        fabs(log_reach(p)) > LARGEST_LOG_RADIUS)
        return HR_OK;
    const size_t room = p->degree + 4 * (size_t)MOST_LEVELS;
    line l = {p,  malloc(room * sizeof *l.at), malloc(room * sizeof *l.at), 1, room, true, stage,
              run};
    hr_status status = l.at && l.spare ? HR_OK : HR_ENOMEM;
    const double log_width = log_reach(p) + 1;
    if (status == HR_OK)
        l.at[0] =
            (piece){.width = exp2(log_width),
                    .log_least = p->terms[p->count - 1].height + (double)p->degree * log_width};
    for (size_t level = 1; status == HR_OK; level++) {
        status = sample(&l);
        l.real &= level < MOST_LEVELS;
        if (status != HR_OK || !l.real || !halve(&l))
            break;
    }
    if (status == HR_OK && l.real)
        place_guesses(&l, set);
    free(l.spare);
    free(l.at);
    return status;
}
