/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Real factors of degree 2, paired and ordered for a cascade.

   The poles nearest the unit circle make the sharpest peaks, so they choose first among the zeros,
   and take the nearest. A few sections with poles run in the order of those peaks, as is the
   custom. Any longer cascade, and all sections without poles, take the order of order.h. */
#include <stdlib.h>

#include "base/sort.h"
#include "signal/order.h"
#include "signal/signal.h"

/* Near 1 and -1, the rounding of a section moves its zeros by up to N u, against a spacing of 1 /
   N. So a long cascade may be off by N^2 u. */
#define ALLOWED_ERROR 1e-9

/* The product of two zeros within 2 to this power, either way, is a normal double. */
#define FARTHEST_ZERO 500

/* Up to this degree the zeros get the digits for correctly rounded sections. */
#define MOST_ROUNDED_DEGREE 200
#define ROUNDING_DIGITS 20

/* Up to this degree the check runs the cascade, which takes quadratic time. Beyond, it is the
 * unfactor check. */
#define MOST_RUN_DEGREE 131072

#define MOST_SECTIONS_BY_PEAK 8

/* A real zero, or a pair of conjugates by its upper one. A delay is a real zero at infinity. */
typedef struct {
    hr_ctwofold z;
    bool is_pair, is_delay;
} unit;

typedef struct {
    unit *at;
    size_t count;
} units;

typedef struct {
    double b[3], a[3];
    double complex roots[2]; /* its poles, or if it has none its zeros */
} section;

typedef struct {
    hr_transfer above, below;
    units zeros, poles;
    section *at;
    size_t count, with_poles; /* those with poles stand first until the end */
    hr_signal *signal;
    hr_run *run;
} job;

static hr_status list_units(const hr_root_set *set, size_t delays, units *all)
{
    all->at = calloc(set->wanted + delays + 1, sizeof *all->at);
    for (size_t i = 0; all->at && i < set->count; i++) {
        hr_exact_disc disc = hr_set_disc(set, i);
        const hr_list centre = hr_exact_centre(&disc);
        const hr_scaled_twofold z = hr_list_twofold(&centre, 0);
        if (llabs(z.exponent) > FARTHEST_ZERO)
            return HR_ERANGE;
        const unit found = {
            {hr_cldexp(z.mantissa.hi, z.exponent), hr_cldexp(z.mantissa.lo, z.exponent)},
            hr_real_sign(&disc.im) > 0,
            false};
        for (size_t copy = 0; hr_real_sign(&disc.im) >= 0 && copy < set->at[i].multiplicity; copy++)
            all->at[all->count++] = found;
    }
    for (size_t i = 0; all->at && i < delays; i++)
        all->at[all->count++] = (unit){.is_delay = true};
    return all->at ? HR_OK : HR_ENOMEM;
}

static bool is_too_long_to_run(const job *j)
{
    return j->above.delay + hr_poly_degree(&j->above.poly) + hr_poly_degree(&j->below.poly) >
           MOST_RUN_DEGREE;
}

static hr_status find_units(job *j, const hr_transfer *h, size_t delays, units *all)
{
    hr_result *zeros = NULL;
    const size_t digits =
        hr_poly_degree(&h->poly) <= MOST_ROUNDED_DEGREE ? ROUNDING_DIGITS : HR_USUAL_DIGITS;
    hr_status status = hr_find_zeros(h, digits, is_too_long_to_run(j), j->signal, &zeros, j->run);
    if (status == HR_OK && is_too_long_to_run(j))
        hr_signal_check(j->signal, zeros->unfactor_error, INFINITY);
    if (status == HR_OK)
        status = list_units(&zeros->roots, delays, all);
    hr_result_free(zeros);
    return status;
}

/* ---- Pairing ---- */

static double distance_from(const unit *u, const unit *from)
{
    return u->is_delay ? DBL_MAX : from ? hr_abs(u->z.hi - from->z.hi) : fabs(1 - hr_abs(u->z.hi));
}

/* Removes the one that is nearest to another, or with NULL to the circle. False if there is none.
 */
static bool take_nearest(units *all, const unit *to, bool real_only, unit *taken)
{
    size_t best = HR_NONE;
    for (size_t i = 0; i < all->count; i++)
        if (!(real_only && all->at[i].is_pair) &&
            (best == HR_NONE || distance_from(&all->at[i], to) < distance_from(&all->at[best], to)))
            best = i;
    if (best == HR_NONE)
        return false;
    *taken = all->at[best];
    all->at[best] = all->at[--all->count];
    return true;
}

/* The product of up to two factors 1 - zero / z; a pair is both. */
static void set_factor(double c[3], double complex roots[2], const unit *first, const unit *second)
{
    const size_t delays = (size_t)(first && first->is_delay) + (size_t)(second && second->is_delay);
    const hr_ctwofold none = {0, 0}, x = first ? first->z : none;
    const hr_ctwofold y = first && first->is_pair ? (hr_ctwofold){conj(x.hi), conj(x.lo)}
                          : second                ? second->z
                                                  : none;
    const hr_twofold sum = hr_two_sum(creal(x.hi), creal(y.hi));
    const double monic[] = {1, 0 - (sum.hi + (sum.lo + creal(x.lo + y.lo))),
                            creal(hr_ctwofold_mul(x, y).hi) + 0.0};
    for (size_t k = 0; k < 3; k++)
        c[k] = k >= delays ? monic[k - delays] : 0;
    roots[0] = x.hi;
    roots[1] = y.hi;
}

/* Takes a pair, or two real ones if there are as many, and returns the first. */
static unit take_factor(units *all, const unit *to, double c[3], double complex roots[2])
{
    unit first = {0}, second = {0};
    const bool any = take_nearest(all, to, false, &first);
    const bool more = any && !first.is_pair && take_nearest(all, to, true, &second);
    set_factor(c, roots, any ? &first : NULL, more ? &second : NULL);
    return first;
}

static hr_status pair_with_poles(job *j)
{
    while (j->poles.count > 0) {
        if (!hr_run_poll(j->run))
            return hr_stopped(j->run);
        section *s = &j->at[j->count++];
        double complex zeros[2];
        const unit pole = take_factor(&j->poles, NULL, s->a, s->roots);
        (void)take_factor(&j->zeros, &pole, s->b, zeros);
    }
    j->with_poles = j->count;
    return HR_OK;
}

static double place_on_line(const void *u)
{
    return ((const unit *)u)->is_pair    ? -DBL_MAX
           : ((const unit *)u)->is_delay ? DBL_MAX
                                         : creal(((const unit *)u)->z.hi);
}

/* The real zeros are paired from both ends of the line, which gives the flattest factors. */
static hr_status pair_zeros(job *j)
{
    const unit *at = j->zeros.at;
    const hr_status status = hr_sort(j->zeros.at, j->zeros.count, sizeof *at, place_on_line);
    for (size_t low = 0, high = j->zeros.count; status == HR_OK && (low < high || j->count == 0);
         low++) {
        section *s = &j->at[j->count++];
        const bool has_second = low + 1 < high && !at[low].is_pair;
        high -= has_second;
        s->a[0] = 1;
        set_factor(s->b, s->roots, low < high ? &at[low] : NULL, has_second ? &at[high] : NULL);
    }
    return status;
}

/* ---- Order ---- */

static hr_status put_in_scaled_order(const section *from, size_t count, section *to, hr_run *run)
{
    double complex *roots = malloc((2 * count + 1) * sizeof *roots);
    size_t *order = malloc((count + 1) * sizeof *order);
    for (size_t i = 0; roots && i < 2 * count; i++)
        roots[i] = from[i / 2].roots[i % 2];
    const hr_status status =
        roots && order ? hr_order_factors(roots, count, order, run) : HR_ENOMEM;
    for (size_t i = 0; status == HR_OK && i < count; i++)
        to[i] = from[order[i]];
    free(roots);
    free(order);
    return status;
}

static hr_status put_in_order(job *j)
{
    section *ordered = malloc(j->count * sizeof *ordered);
    const size_t plain = j->count - j->with_poles;
    hr_status status =
        ordered ? put_in_scaled_order(j->at + j->with_poles, plain, ordered, j->run) : HR_ENOMEM;
    for (size_t i = 0; status == HR_OK && i < j->with_poles; i++)
        ordered[j->count - 1 - i] = j->at[i];
    if (status == HR_OK && j->with_poles > MOST_SECTIONS_BY_PEAK)
        status = put_in_scaled_order(j->at, j->with_poles, ordered + plain, j->run);
    free(j->at);
    j->at = ordered;
    return status;
}

/* ---- The check ---- */

/* Runs an impulse through one side of the cascade, in doubles and in its order. */
static hr_status run_cascade(const job *j, bool numerators, double *product)
{
    product[2] = 1;
    for (size_t i = 0; i < j->count; i++) {
        const double *c = numerators ? j->at[i].b : j->at[i].a;
        for (size_t k = 2 * i + 4; k >= 2; k--)
            product[k] = c[0] * product[k] + c[1] * product[k - 1] + c[2] * product[k - 2];
        if (!hr_run_continues(j->run, "check", (double)i / (double)j->count))
            return hr_stopped(j->run);
    }
    return HR_OK;
}

/* The gain is not yet in the sections, so their product starts with 1 after the delay. */
static hr_status check_side(job *j, const hr_transfer *h, size_t delay, bool numerators)
{
    const hr_list *a = &h->poly.coefficients;
    double *product = calloc(2 * j->count + 3, sizeof *product), error = 0;
    const hr_status status = product ? run_cascade(j, numerators, product) : HR_ENOMEM;
    const hr_scaled lead = hr_list_scaled(a, a->length - 1), largest = hr_largest(a);
    for (size_t n = 0; status == HR_OK && n < a->length; n++) {
        const hr_scaled made = hr_scaled_mul(lead, (hr_scaled){product[2 + delay + n], 0});
        const double gap =
            fabs(creal(hr_scaled_at(made, largest.exponent) -
                       hr_scaled_at(hr_list_scaled(a, a->length - 1 - n), largest.exponent)));
        error = gap <= error || isnan(error) ? error : gap;
    }
    hr_signal_check(j->signal, error / creal(largest.mantissa),
                    hr_max(ALLOWED_ERROR, pow((double)a->length, 2) * HR_UNIT));
    free(product);
    return status;
}

static hr_status list_rows(job *j)
{
    const hr_list *b = &j->above.poly.coefficients, *a = &j->below.poly.coefficients;
    const hr_scaled gain =
        hr_scaled_div(hr_list_scaled(b, b->length - 1), hr_list_scaled(a, a->length - 1));
    const double plain = creal(hr_scaled_at(gain, 0));
    hr_status status = isnormal(plain) ? HR_OK : HR_ERANGE;
    for (size_t k = 0; k < 3; k++)
        j->at[0].b[k] = j->at[0].b[k] * plain + 0.0;
    for (size_t i = 0; status == HR_OK && i < j->count; i++) {
        status = hr_list_append_array(&j->signal->numbers, j->at[i].b, NULL, 1, 3);
        if (status == HR_OK && j->signal->columns > 3)
            status = hr_list_append_array(&j->signal->numbers, j->at[i].a, NULL, 1, 3);
    }
    return status == HR_ENOTFINITE ? HR_ERANGE : status;
}

static hr_status make_sections(job *j)
{
    const size_t delay = j->above.delay - j->below.delay;
    hr_status status = find_units(j, &j->below, 0, &j->poles);
    double *figures = j->signal->figures;
    figures[HR_FIGURE_UNSTABLE_POLES] = figures[HR_FIGURE_ON_CIRCLE] + figures[HR_FIGURE_OUTSIDE];
    if (status == HR_OK)
        status = find_units(j, &j->above, delay, &j->zeros);
    j->at = status == HR_OK ? calloc(j->poles.count + j->zeros.count + 1, sizeof *j->at) : NULL;
    if (status == HR_OK)
        status = j->at ? pair_with_poles(j) : HR_ENOMEM;
    if (status == HR_OK)
        status = pair_zeros(j);
    if (status == HR_OK)
        status = put_in_order(j);
    if (status == HR_OK && !is_too_long_to_run(j))
        status = check_side(j, &j->above, delay, true);
    if (status == HR_OK && !is_too_long_to_run(j) && j->with_poles > 0)
        status = check_side(j, &j->below, 0, false);
    return status == HR_OK ? list_rows(j) : status;
}

HR_MOVABLE(hr_status, hr_sections, const hr_list *, const hr_list *, const hr_options *,
           hr_signal **);

hr_status hr_sections(const hr_list *samples, const hr_list *denominator, const hr_options *options,
                      hr_signal **signal)
{
    if (hr_must_move())
        return hr_sections_moved(samples, denominator, options, signal);
    HR_BEGIN_CALL(run, options);
    hr_real one = hr_real_from_binary(1, 0);
    const hr_list below = denominator ? *denominator : (hr_list){&one, NULL, 1, 1};
    hr_status status = hr_signal_begin(samples, denominator ? 6 : 3, signal);
    if (status != HR_OK)
        return status;
    job j = {.signal = *signal, .run = &run};
    status = below.length == 0                  ? HR_EINVAL
             : samples->im || below.im          ? HR_EMETHOD
             : hr_largest(&below).mantissa == 0 ? HR_EZERO
                                                : hr_transfer_init(&j.below, &below);
    if (status == HR_OK)
        status = hr_transfer_init(&j.above, samples);
    if (status == HR_OK)
        status = j.above.delay >= j.below.delay ? make_sections(&j) : HR_EINVAL;
    free(j.at);
    free(j.zeros.at);
    free(j.poles.at);
    hr_transfer_clear(&j.above);
    hr_transfer_clear(&j.below);
    return hr_signal_end(status, signal);
}
