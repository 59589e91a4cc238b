/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "signal/response.h"

#include <stdlib.h>

#include "base/fft.h"
#include "base/memory.h"
#include "poly/values.h"

/* This covers single precision, and samples that were printed with seven digits. */
#define MOST_ASYMMETRY 1e-6

/* The response is sampled 8 times in its shortest period. The polynomial through 2 REACH samples
   then errs in their middle by sin(pi / 8)^(2 REACH), which is below rounding. */
#define OVERSAMPLING 4
#define REACH 20

/* The parabola through three samples misses their minimum by less than this share of its bend. */
#define PARABOLA_ERROR 0.25

/* Each parabola is this many times narrower than the last, and has an error that many times
   smaller, cubed. */
#define PARABOLAS 5
#define NARROWING 8

#define SAMPLES_A_JOB 65536

/* ---- Symmetry ---- */

static bool are_conjugates(const hr_list *x, size_t i, size_t j)
{
    const hr_real *first = hr_list_im(x, i), *second = hr_list_im(x, j);
    return hr_real_compare(&x->re[i], &x->re[j]) == 0 &&
           hr_real_sign(first) == -hr_real_sign(second) &&
           hr_real_compare_moduli(first, second) == 0;
}

hr_status hr_symmetrise(const hr_list *samples, hr_list *r, double *asymmetry)
{
    const size_t last = samples->length - 1;
    const hr_scaled largest = hr_largest(samples);
    hr_status status = last % 2 == 0 ? hr_list_reserve(r, last + 1) : HR_EINVAL;
    *asymmetry = 0;
    for (size_t n = 0; status == HR_OK && n <= last; n++) {
        if (are_conjugates(samples, n, last - n)) {
            status = hr_list_append_item(r, samples, n);
            continue;
        }
        const double complex own = hr_scaled_at(hr_list_scaled(samples, n), largest.exponent);
        const double complex image =
            conj(hr_scaled_at(hr_list_scaled(samples, last - n), largest.exponent));
        *asymmetry = hr_max(*asymmetry, hr_abs(own - image) / creal(largest.mantissa));
        status = hr_list_append_scaled(r, (hr_scaled){(own + image) / 2, largest.exponent}, false);
    }
    return status == HR_OK && *asymmetry > MOST_ASYMMETRY ? HR_EINVAL : status;
}

/* ---- The minimum ---- */

typedef struct {
    double value, place;
} dip;

typedef struct {
    double *at; /* with 2 REACH more at each end, from round the circle */
    size_t size;
    double weights[2 * REACH];
    double least; /* of the samples */
    dip *dips;    /* the deepest of each job */
} survey;

/* The barycentric formula, at an offset of up to about one sample from sample j. */
static double interpolate(const survey *s, size_t j, double offset)
{
    const double *at = s->at + j - (offset < 0 ? REACH : REACH - 1);
    const double x = offset + (offset < 0 ? REACH : REACH - 1);
    double above = 0, below = 0;
    for (size_t k = 0; k < 2 * (size_t)REACH; k++) {
        if (x == (double)k)
            return at[k];
        const double weight = s->weights[k] / (x - (double)k);
        above += weight * (at[k] - s->at[j]);
        below += weight;
    }
    return s->at[j] + above / below;
}

static dip descend(const survey *s, size_t j)
{
    dip best = {s->at[j], 0};
    for (int round = 0; round < PARABOLAS; round++) {
        const double step = pow(NARROWING, -round);
        const double before = interpolate(s, j, best.place - step),
                     after = interpolate(s, j, best.place + step);
        const double bend = before - 2 * best.value + after;
        const double move = bend > 0 ? (before - after) / (2 * bend) : before < after ? -1 : 1;
        const double place = hr_max(-1, hr_min(1, best.place + step * hr_max(-2, hr_min(2, move))));
        const double value = interpolate(s, j, place);
        best = value < best.value ? (dip){value, place} : best;
    }
    return (dip){best.value, (double)j + best.place};
}

static void search_dips(size_t job, void *data)
{
    const survey *s = data;
    dip deepest = {INFINITY, 0};
    for (size_t j = job * SAMPLES_A_JOB; j < hr_min_size((job + 1) * SAMPLES_A_JOB, s->size); j++) {
        const double *y = s->at + j, bend = y[-1] - 2 * y[0] + y[1];
        if (y[0] > y[-1] || y[0] > y[1] || y[0] - PARABOLA_ERROR * bend > s->least)
            continue;
        const dip found = descend(s, j);
        deepest = found.value < deepest.value ? found : deepest;
    }
    s->dips[job] = deepest;
}

/* The spectrum of the later half has the other half as its conjugate, and the middle sample twice.
 */
static hr_status sample_response(const hr_list *r, survey *s, hr_response *response)
{
    const hr_list later = hr_list_slice(r, r->length / 2, r->length / 2 + 1);
    hr_scaled *values = hr_spectrum(&later, s->size);
    if (!values)
        return HR_ENOMEM;
    const double middle = creal(hr_scaled_at(hr_list_scaled(&later, 0), response->exponent));
    for (size_t j = 0; j < s->size; j++) {
        s->at[j] = 2 * creal(hr_scaled_at(values[j], response->exponent)) - middle;
        s->least = hr_min(s->least, s->at[j]);
        response->peak = hr_max(response->peak, s->at[j]);
    }
    free(values);
    for (size_t k = 0; k < 2 * (size_t)REACH; k++) {
        s->at[s->size + k] = s->at[k];
        s->at[-1 - (ptrdiff_t)k] = s->at[s->size - 1 - k];
        s->weights[k] =
            k == 0 ? 1 : -s->weights[k - 1] * (double)(2 * (size_t)REACH - k) / (double)k;
    }
    return HR_OK;
}

hr_status hr_survey_response(const hr_list *r, hr_response *response, hr_run *run)
{
    const hr_scaled root_mean_square = hr_scaled_sqrt(hr_energy(r));
    *response = (hr_response){.minimum = INFINITY,
                              .noise = 4 * HR_UNIT * creal(root_mean_square.mantissa),
                              .exponent = root_mean_square.exponent};
    const size_t margin = 2 * (size_t)REACH;
    survey s = {.size = hr_fft_size(OVERSAMPLING * r->length + margin), .least = INFINITY};
    const size_t jobs = (s.size - 1) / SAMPLES_A_JOB + 1;
    double *room = hr_allocate(s.size + 2 * margin, sizeof *room);
    s.at = room ? room + margin : NULL;
    s.dips = malloc(jobs * sizeof *s.dips);
    hr_status status = room && s.dips ? sample_response(r, &s, response) : HR_ENOMEM;
    if (status == HR_OK)
        status = hr_run_for_each(run, "response", jobs,
                                 30 * (double)hr_min_size(SAMPLES_A_JOB, s.size), search_dips, &s);
    response->least_sampled = s.least;
    for (size_t job = 0; status == HR_OK && job < jobs; job++) {
        if (s.dips[job].value < response->minimum) {
            const double omega =
                remainder(-2 * HR_PI * s.dips[job].place / (double)s.size, 2 * HR_PI);
            response->minimum = s.dips[job].value;
            response->omega = r->im ? omega : fabs(omega);
        }
    }
    free(s.dips);
    free(room);
    return status;
}

HR_MOVABLE(hr_status, hr_response_minimum, const hr_list *, const hr_options *, double *, double *);

hr_status hr_response_minimum(const hr_list *samples, const hr_options *options, double *minimum,
                              double *omega)
{
    if (hr_must_move())
        return hr_response_minimum_moved(samples, options, minimum, omega);
    HR_BEGIN_CALL(run, options);
    if (!samples || samples->length == 0 || !minimum || !omega)
        return HR_EINVAL;
    hr_list r = {0};
    hr_response response = {0};
    double asymmetry = 0;
    hr_status status =
        hr_largest(samples).mantissa == 0 ? HR_EZERO : hr_symmetrise(samples, &r, &asymmetry);
    if (status == HR_OK)
        status = hr_survey_response(&r, &response, &run);
    hr_list_clear(&r);
    *minimum = hr_ldexp(response.minimum, response.exponent);
    *omega = response.omega;
    return status == HR_OK && (isinf(*minimum) || (*minimum == 0 && response.minimum != 0))
               ? HR_ERANGE
               : status;
}

static void set_part(hr_real *part, double value, int64_t exponent)
{
    hr_real_clear(part);
    *part = hr_real_computed(value, exponent);
}

/* It adds Fejer's kernel, and for real samples its mirror image too. */
double hr_fill_dip(hr_list *r, const hr_response *response)
{
    const size_t middle = r->length / 2;
    const int64_t unit = response->exponent;
    size_t lags = middle + 1;
    while (hr_list_is_zero(r, middle + lags - 1))
        lags--;
    const double largest = creal(hr_scaled_at(hr_largest(r), unit));
    const double most = -response->minimum * (r->im ? 1 : 2) / (double)lags;
    for (size_t m = 0; m < lags; m++) {
        const double complex sum =
            hr_scaled_at(hr_list_scaled(r, middle + m), unit) +
            most * (double)(lags - m) / (double)lags * hr_cis(response->omega * (double)m);
        set_part(&r->re[middle + m], creal(sum), unit);
        set_part(&r->re[middle - m], creal(sum), unit);
        if (r->im && m > 0) {
            set_part(&r->im[middle + m], cimag(sum), unit);
            set_part(&r->im[middle - m], -cimag(sum), unit);
        }
    }
    return most / largest;
}

/* ---- The check ---- */

/* The transform of |H|^2 has the conjugate of lag m at m, times the size. */
hr_status hr_autocorrelation_error(const hr_list *r, const hr_list *h, double *error)
{
    const size_t size = hr_fft_size(r->length), middle = r->length / 2;
    hr_scaled *values = hr_spectrum(h, size);
    for (size_t j = 0; values && j < size; j++)
        values[j] =
            hr_scaled_make(hr_norm(values[j].mantissa) / (double)size, 2 * values[j].exponent);
    const hr_status status = values ? hr_transform(values, size, size, values, 0, NULL) : HR_ENOMEM;
    const hr_scaled largest = hr_largest(r);
    *error = 0;
    for (size_t m = 0; status == HR_OK && m <= middle; m++) {
        const double complex given = hr_scaled_at(hr_list_scaled(r, middle + m), largest.exponent);
        *error = hr_max(*error, hr_abs(conj(hr_scaled_at(values[m], largest.exponent)) - given) /
                                    creal(largest.mantissa));
    }
    free(values);
    return status;
}
