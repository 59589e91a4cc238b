/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The zeros of an autocorrelation are mirror pairs in the unit circle, and those on it are double.
   The factor takes the inner one of each pair.

   Rounding splits a double zero, across the circle or along it. In the second case the response
   dips below 0 between the two, and no factor exists. Joining such zeros at their mean often gives
   the signal back to the last digit. But in a deep stop band they lie far apart, and moving them
   would change the pass band. Then the least constant that lifts the response is added instead,
   which changes one sample by no more than the depth of the dips, and takes all zeros off the
   circle. */
#include <stdlib.h>

#include "base/sort.h"
#include "signal/response.h"
#include "signal/synthesis.h"

#define ALLOWED_ERROR 1e-10

/* A dip of more than this share of the peak is not put down to rounding. */
#define DEEPEST_DIP 1e-12

/* Above this degree no solve is risked on rounded data that touch 0, as joining seldom serves. */
#define MOST_JOINED_DEGREE 4096

/* Zeros this near the circle are taken for halves of a double one, if others lie along it. */
#define WIDEST_SPLIT 1e-5

/* Joining stands if its error is at most this many times what lifting and rounding would leave. */
#define JOINING_ALLOWANCE 16

/* A lift that was measured on a grid leaves deeper dips between its points. A few of those are
   filled, if that changes the samples by at most half of the error allowed. */
#define DEEPEST_NARROW_DIP 1e-9
#define MOST_NARROW_DIPS 4

/* The lift grows by this factor while zeros stay on the circle. */
#define LIFT_GROWTH 4

typedef struct {
    hr_list r; /* symmetric, and lifted */
    hr_transfer h;
    hr_response response;
    double lifted; /* in the response's units */
    hr_result *zeros;
    uint8_t *sides;
    hr_signal *signal;
    hr_run *run;
} job;

static hr_synthesis goal_of(const job *j, hr_list *middle)
{
    *middle = hr_list_slice(&j->r, j->r.length / 2, 1);
    return (hr_synthesis){hr_poly_degree(&j->h.poly) / 2, !j->r.im, middle, NULL};
}

static hr_status solve(job *j, size_t digits)
{
    hr_result_free(j->zeros);
    free(j->sides);
    hr_result *zeros = NULL;
    uint8_t *sides = NULL;
    j->signal->reason[0] = '\0';
    const hr_status status = hr_place_zeros(&j->h, digits, j->signal, &zeros, &sides, j->run);
    j->zeros = zeros;
    j->sides = sides;
    return status;
}

static bool is_odd_on_circle(const job *j, size_t index)
{
    return j->sides[index] == HR_ON && j->zeros->roots.at[index].multiplicity % 2 == 1;
}

static size_t count_odd(const job *j)
{
    size_t odd = 0;
    for (size_t i = 0; i < j->zeros->roots.count; i++)
        odd += is_odd_on_circle(j, i);
    return odd;
}

/* Leaves the factor's zeros: those inside, and half of those on the circle, rounded down. */
static void keep_half(job *j)
{
    hr_root_set *set = &j->zeros->roots;
    double *figures = j->signal->figures;
    size_t kept = 0;
    for (size_t i = 0; i < set->count; i++) {
        hr_disc disc = set->at[i];
        disc.multiplicity =
            j->sides[i] == HR_MORE ? 0 : disc.multiplicity >> (j->sides[i] == HR_ON);
        if (disc.multiplicity > 0)
            set->at[kept++] = disc;
    }
    set->count = kept;
    figures[HR_FIGURE_ON_CIRCLE] /= 2;
    figures[HR_FIGURE_OUTSIDE] = 0;
}

/* Zeros that are not verified need not be pairs. */
static hr_status check_count(const job *j)
{
    return 2 * hr_set_roots(&j->zeros->roots) == hr_poly_degree(&j->h.poly) ? HR_OK : HR_ELIMIT;
}

static hr_status synthesise(job *j, double *error)
{
    hr_list middle, *made = &j->signal->numbers;
    const hr_synthesis goal = goal_of(j, &middle);
    hr_list_clear(made);
    hr_status status = check_count(j);
    if (status == HR_OK)
        status = hr_synthesise(&goal, &j->zeros->roots, made, j->run);
    return status == HR_OK ? hr_autocorrelation_error(&j->r, made, error) : status;
}

/* ---- Joining split zeros ---- */

static double angle_of(const void *z)
{
    return carg(*(const double complex *)z);
}

/* Neighbours along the circle are pairs, in the one of the two ways that has the shorter gaps. */
static void add_means(hr_root_set *set, const double complex *odd, size_t count)
{
    double gaps[2] = {0, 0};
    for (size_t i = 0; i < count; i++)
        gaps[i % 2] += fmod(carg(odd[(i + 1) % count]) - carg(odd[i]) + 2 * HR_PI, 2 * HR_PI);
    for (size_t i = gaps[1] < gaps[0]; i < count; i += 2) {
        const double complex sum = odd[i] + odd[i + 1 < count ? i + 1 : 0];
        set->at[set->count++] = hr_simple_disc(sum != 0 ? sum / hr_abs(sum) : 1, 0);
    }
}

static hr_status join(job *j, size_t count, double *error)
{
    hr_root_set *set = &j->zeros->roots;
    double *figures = j->signal->figures;
    double complex *odd = malloc(count * sizeof *odd), *next = odd;
    for (size_t i = 0; odd && i < set->count; i++) {
        hr_disc *disc = &set->at[i];
        if (is_odd_on_circle(j, i))
            *next++ = disc->centre;
        if (j->sides[i] == HR_LESS && hr_abs(disc->centre) > 1 - WIDEST_SPLIT) {
            *disc = (hr_disc){disc->centre / hr_abs(disc->centre), 0, disc->multiplicity, 0};
            figures[HR_FIGURE_PAIRED] += disc->multiplicity;
        }
    }
    const hr_status status = odd ? hr_sort(odd, count, sizeof *odd, angle_of) : HR_ENOMEM;
    keep_half(j);
    if (status == HR_OK)
        add_means(set, odd, count);
    free(odd);
    figures[HR_FIGURE_INSIDE] -= figures[HR_FIGURE_PAIRED];
    figures[HR_FIGURE_ON_CIRCLE] += figures[HR_FIGURE_PAIRED];
    figures[HR_FIGURE_PAIRED] += (double)count / 2;
    return status == HR_OK ? synthesise(j, error) : status;
}

static double depth_of(const job *j)
{
    return hr_max(-j->response.minimum, 0);
}

/* A figure that is not 0 stays so. */
static double in_plain_units(const job *j, double figure)
{
    return hr_bound_to_double(hr_bound_make(figure, j->response.exponent));
}

static bool is_deep(const job *j)
{
    return depth_of(j) - j->lifted > DEEPEST_DIP * j->response.peak;
}

static bool joining_serves(const job *j, double error)
{
    const double largest = creal(hr_scaled_at(hr_largest(&j->r), j->response.exponent));
    const double lifting = (depth_of(j) - j->lifted + j->response.noise) / largest;
    const double usual = JOINING_ALLOWANCE * (lifting + (double)j->r.length * HR_UNIT);
    return error <= hr_min(usual, ALLOWED_ERROR);
}

/* ---- Lifting ---- */

/* Raises the whole lift to this, exactly. */
static hr_status lift_to(job *j, double lift)
{
    const hr_real terms[] = {j->r.re[j->r.length / 2], hr_real_computed(lift, j->response.exponent),
                             hr_real_computed(-j->lifted, j->response.exponent)};
    mpq_t sum, term;
    mpq_inits(sum, term, NULL);
    for (size_t i = 0; i < sizeof terms / sizeof *terms; i++) {
        hr_real_to_mpq(term, &terms[i]);
        mpq_add(sum, sum, term);
    }
    hr_real_clear(&j->r.re[j->r.length / 2]);
    const hr_status status = hr_real_from_mpq(&j->r.re[j->r.length / 2], sum);
    mpq_clears(sum, term, NULL);
    j->lifted = lift;
    j->signal->figures[HR_FIGURE_LIFT] = in_plain_units(j, lift);
    j->signal->figures[HR_FIGURE_PAIRED] = 0;
    hr_transfer_clear(&j->h);
    j->h = (hr_transfer){0};
    return status == HR_OK ? hr_transfer_init(&j->h, &j->r) : status;
}

/* The minimum is only an estimate, so the zeros have the last word. */
static hr_status lift_off_circle(job *j, bool allowed)
{
    hr_status status = HR_OK;
    /* NOLINTNEXTLINE(cert-flp30-c): these products are exact */
    for (double spare = j->response.noise; status == HR_OK; spare *= LIFT_GROWTH) {
        if (!allowed && spare > LIFT_GROWTH * DEEPEST_DIP * j->response.peak)
            return HR_ENEGATIVE;
        status = lift_to(j, depth_of(j) + spare);
        if (status == HR_OK)
            status = solve(j, HR_USUAL_DIGITS);
        if (status == HR_OK && count_odd(j) == 0)
            break;
    }
    return status;
}

/* Adds what it changes, over the largest sample. */
static hr_status fill_narrow_dips(job *j, double *change)
{
    const hr_response *response = &j->response;
    hr_status status = HR_OK;
    for (size_t dips = 0; status == HR_OK && is_deep(j); dips++) {
        if (dips == MOST_NARROW_DIPS || depth_of(j) > DEEPEST_NARROW_DIP * response->peak ||
            response->least_sampled < -DEEPEST_DIP * response->peak)
            return HR_ENEGATIVE;
        double *deepest = &j->signal->figures[HR_FIGURE_DIP];
        *deepest = hr_max(*deepest, in_plain_units(j, depth_of(j)));
        *change += hr_fill_dip(&j->r, response);
        status = *change <= ALLOWED_ERROR / 2 ? hr_survey_response(&j->r, &j->response, j->run)
                                              : HR_ENEGATIVE;
    }
    return status;
}

/* ---- The factor ---- */

static hr_status find(void *data, size_t digits, hr_result **zeros)
{
    job *j = data;
    const hr_status status = solve(j, digits);
    if (status != HR_OK)
        return status;
    keep_half(j);
    const hr_status counted = check_count(j);
    *zeros = j->zeros;
    j->zeros = NULL;
    return counted;
}

/* The zeros in hand are pairs. */
static hr_status take_factor(job *j, double allowed, double *error)
{
    hr_list middle, *made = &j->signal->numbers;
    const hr_synthesis goal = goal_of(j, &middle);
    if (hr_wants_every_digit(goal.degree, j->run)) {
        hr_list_clear(made);
        const hr_status status = hr_synthesise_precisely(&goal, find, j, made, j->run);
        return status == HR_OK ? hr_autocorrelation_error(&j->r, made, error) : status;
    }
    keep_half(j);
    hr_status status = synthesise(j, error);
    if (status != HR_OK || *error <= allowed)
        return status;
    status = solve(j, HR_DISC_DIGITS);
    if (status == HR_OK)
        keep_half(j);
    return status == HR_OK ? synthesise(j, error) : status;
}

/* Whether the samples may have a factor as they are, or one that joining can find. */
static bool is_worth_solving(const job *j, bool may_join)
{
    const hr_response *response = &j->response;
    const bool may_be_exact = j->run->options.digits_set || !hr_height_of(&j->r).floating;
    return may_join || response->minimum > (may_be_exact ? -response->noise : response->noise);
}

static hr_status factor(job *j, bool may_lift, double allowed, double *error)
{
    if (hr_poly_degree(&j->h.poly) == 0 && is_deep(j)) {
        j->signal->figures[HR_FIGURE_LIFT] = in_plain_units(j, depth_of(j));
        return HR_OK;
    }
    const bool may_join =
        hr_poly_degree(&j->h.poly) <= MOST_JOINED_DEGREE && !j->run->options.digits_set;
    const bool tries = is_worth_solving(j, may_join || (is_deep(j) && j->run->options.digits_set));
    hr_status status = tries && is_deep(j) ? lift_to(j, depth_of(j)) : HR_OK;
    if (status == HR_OK && tries)
        status = solve(j, HR_USUAL_DIGITS);
    const size_t odd = status == HR_OK && tries ? count_odd(j) : 0;
    if (status == HR_OK && odd > 0 && odd % 2 == 0 && may_join) {
        status = join(j, odd, error);
        if (status != HR_OK || joining_serves(j, *error))
            return status;
    }
    if (status == HR_OK && (!tries || odd > 0))
        status = lift_off_circle(j, may_lift);
    return status == HR_OK ? take_factor(j, allowed, error) : status;
}

HR_MOVABLE(hr_status, hr_spectral_factor, const hr_list *, bool, const hr_options *, hr_signal **);

hr_status hr_spectral_factor(const hr_list *samples, bool lift, const hr_options *options,
                             hr_signal **signal)
{
    if (hr_must_move())
        return hr_spectral_factor_moved(samples, lift, options, signal);
    HR_BEGIN_CALL(run, options);
    hr_status status = hr_signal_begin(samples, 1, signal);
    if (status != HR_OK)
        return status;
    job j = {.signal = *signal, .run = &run};
    const double allowed = hr_allowed_change(ALLOWED_ERROR, samples->length, &run);
    double error = 0, filled = 0;
    status = hr_symmetrise(samples, &j.r, &j.signal->figures[HR_FIGURE_ASYMMETRY]);
    if (status == HR_OK)
        status = hr_survey_response(&j.r, &j.response, &run);
    if (status == HR_OK && !lift)
        status = fill_narrow_dips(&j, &filled);
    if (status == HR_OK)
        status = hr_transfer_init(&j.h, &j.r);
    if (status == HR_OK)
        status = factor(&j, lift, allowed - filled, &error);
    if (status == HR_OK)
        status = hr_list_pad(&j.signal->numbers, samples->length / 2 + 1);
    hr_signal_check(j.signal, error + filled, allowed);
    hr_result_free(j.zeros);
    free(j.sides);
    hr_transfer_clear(&j.h);
    hr_list_clear(&j.r);
    return hr_signal_end(status, signal);
}
