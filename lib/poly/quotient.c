/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Deflation over balls, and the choice of method.

   An exact factor gives the same quotient by every method. Anything else leaves a remainder, which
   the method puts where it matters least, and the quotient is then that of the method: root by
   root, each from both ends up to the largest term; by long division in a direction that was asked
   for; or, in a large job, from the spectra. */
#include "poly/quotient.h"

#include <stdlib.h>

#include "poly/division.h"
#include "poly/recurrence.h"

/* Up to this many operations, a fraction of a second in MPFR, every coefficient has all its digits.
 */
#define MOST_CAREFUL_WORK 0x1p18

/* Up to this many roots, balls in doubles are as quick as spectra. */
#define FEWEST_FOR_SPECTRA 4

/* Each step drops a remainder, and so moves the roots still to come. Removing those where they
   were drops more, and some hundreds of steps lose every digit. So in a list longer than this each
   root first takes a Newton step on the quotient. */
#define FEW_ROOTS 32

/* A Newton step follows a simple root if it is this many bits shorter than the root, and the
   parabola's term is this many bits below the line's. */
#define STEP_BITS 16
#define CURVATURE_BITS 3

/* An exact division of this size takes about a second. */
#define MOST_TRIAL_WORK 0x1p21

/* What its fractions may grow by, besides the growth of their size. */
#define TRIAL_BITS 1024

/* The remainder is a diagnosis, and this many of its bits are enough. */
#define REMAINDER_BITS 10

enum { ROOT, SPARE, JET = SPARE, WORKING_BALLS = JET + 3 };

typedef struct {
    hr_deflation d; /* first, so that a job is the data of d.as_given too */
    const hr_list *a;
    size_t removed;
    hr_list supplied; /* the divisor's roots, */
    hr_bound *radii;  /* and their errors */
    size_t *meets;    /* of each root, as the last pass over balls chose them */
    bool has_meets;
    bool on_trial; /* an exact division is still to be tried */
    bool by_division;
    bool wants_remainder;
} job;

/* ---- The remainder ---- */

/* One that cannot be told from 0 is given as its error, and asks for another pass. Where that need
   not or cannot end in a proof, it is enough that the error could not be taken for a remainder. */
static void set_remainder(job *j, const hr_ball *r, hr_results *results)
{
    hr_bound size = HR_BOUND_ZERO, error = HR_BOUND_ZERO;
    for (size_t k = 0; k < j->a->length; k++) {
        size = hr_bound_max(size, r[k].size);
        error = hr_bound_max(error, r[k].radius);
    }
    if (!hr_bound_is_finite(error))
        return;
    const double share = hr_bound_to_double(hr_bound_div(hr_bound_max(size, error), j->d.top));
    j->d.remainder = share == 0 ? 0 : hr_max(share, DBL_MIN);
    const hr_precision bits = results->by_parts ? results->standard.bits : HR_TOLERABLE_BITS;
    const bool negligible = (results->approximate || !results->by_parts) &&
                            hr_bound_less(hr_bound_shift(error, bits), j->d.top);
    results->unfinished =
        hr_bound_less(size, hr_bound_shift(error, REMAINDER_BITS)) && !negligible && !results->raw;
}

/* ---- By long division ---- */

/* On trial it offers nothing unless the divisor is an exact factor. */
static void compute_by_division(job *j, hr_results *results, hr_context *context)
{
    const hr_list *d = &j->d.divisor->coefficients;
    size_t zeros = 0;
    while (hr_list_is_zero(d, zeros))
        zeros++;
    const hr_list dividend = hr_list_slice(j->a, zeros, j->a->length - zeros);
    const hr_list divisor = hr_list_slice(d, zeros, d->length - zeros);
    const hr_division division = {&dividend, &divisor,
                                  context->run->options.scheme == HR_SCHEME_BACKWARD};
    hr_ball *c = hr_balls_from(context, j->a);
    if (c)
        hr_balls_divide(context, &division, c + zeros);
    if (!c || context->status != HR_OK)
        return;
    const size_t first = division.backward ? zeros : j->removed, len = results->numbers.length;
    for (size_t k = 0; !j->by_division && k < j->a->length; k++)
        if (k - first < len ? !hr_bound_is_finite(c[k].radius) : c[k].parts != 0)
            return;
    if (!j->by_division)
        hr_results_reset(results);
    j->by_division = true;
    hr_results_offer_all(results, c + first, context);
    for (size_t k = 0; k < len; k++)
        hr_ball_set_integer(context, &c[first + k], 0);
    if (j->wants_remainder)
        set_remainder(j, c, results);
}

/* Each root of an exact factor raises the coefficients by at most their count, and all together by
   at most 2^degree (Mignotte). Longer numbers end the trial. */
static hr_status try_division(job *j, hr_results *results, hr_run *run)
{
    const double len = (double)j->a->length, growth = hr_min((double)j->removed * log2(len), len);
    hr_context context;
    hr_context_init(&context, HR_EXACT, (size_t)growth + TRIAL_BITS, run);
    j->on_trial = false;
    compute_by_division(j, results, &context);
    return hr_context_clear(&context);
}

/* ---- Root by root ---- */

static void set_root(const job *j, size_t i, hr_ball *z, hr_ball *spare, hr_context *context)
{
    if (j->d.divisor && j->removed == 1) {
        hr_ball_set_item(context, z, &j->d.divisor->coefficients, 0);
        hr_ball_set_lead(context, spare, &j->d.factors);
        hr_ball_invert(context, spare, spare);
        hr_ball_addmul(context, z, NULL, z, spare);
        hr_ball_negate(z);
        return;
    }
    const hr_root root = j->d.factors.at[i];
    hr_ball_set_item(context, z, root.list, root.index);
    if (j->radii && !hr_bound_is_zero(j->radii[root.index])) {
        z->radius = hr_bound_add(z->radius, j->radii[root.index]);
        z->parts = HR_BOTH_PARTS;
    }
}

/* A root that may be exact stays, and so does one whose step would not follow a simple root. Any
   other is then, by definition, where it has moved to. Returns whether it moved. */
static bool polish(const hr_ball *c, size_t len, hr_ball *z, hr_ball *jet, hr_context *context)
{
    for (size_t order = 0; order < 3; order++)
        hr_ball_set_integer(context, &jet[order], 0);
    for (size_t k = len; k-- > 0;)
        hr_balls_times_linear(context, jet, 3, z, &c[k]);
    const double value = hr_bound_log2(jet[0].size), slope = hr_bound_log2(jet[1].size);
    if (hr_bound_is_zero(hr_ball_least(jet)) || hr_bound_is_zero(hr_ball_least(&jet[1])) ||
        value - slope - hr_bound_log2(z->size) >= -STEP_BITS ||
        value + hr_bound_log2(jet[2].size) - 2 * slope >= -CURVATURE_BITS)
        return false;
    hr_ball_invert(context, &jet[1], &jet[1]);
    hr_ball_negate(&jet[1]);
    hr_ball_addmul(context, z, z, &jet[0], &jet[1]);
    z->radius = HR_BOUND_ZERO;
    return true;
}

/* Of terms that are equal but for rounding it takes the first. */
static size_t largest_term(const hr_ball *c, size_t len, const hr_ball *z)
{
    size_t largest = 0;
    hr_bound best = hr_bound_times(c[0].size, HR_SLACK); /* the largest term so far, over z^k */
    for (size_t k = 1; k < len; k++) {
        best = hr_bound_div(best, z->size);
        if (hr_bound_less(best, c[k].size)) {
            best = hr_bound_times(c[k].size, HR_SLACK);
            largest = k;
        }
    }
    return largest;
}

/* Leaves the quotient by w - z at c + 1. From below, with t_k = c_k + t_(k-1) / z, it has the
   coefficients -t_k / z. */
static void remove_root(hr_ball *c, size_t len, size_t meet, const hr_ball *z, hr_ball *inverse,
                        hr_context *context)
{
    hr_balls_divide_linear(context, c + len - 1, -1, len - 1 - meet, z);
    hr_ball_invert(context, inverse, z);
    hr_balls_divide_linear(context, c, 1, meet, inverse);
    hr_ball_negate(inverse);
    for (size_t k = meet; k-- > 0;)
        hr_ball_addmul(context, &c[k + 1], NULL, &c[k], inverse);
}

/* Leaves the quotient at the end of c. An exact pass repeats the choices of the pass before it, and
   a pass that chooses otherwise starts the results afresh. */
static void remove_roots(job *j, hr_ball *c, hr_ball *b, hr_results *results, hr_context *context)
{
    const bool exact = context->precision == HR_EXACT;
    const bool polishes = j->d.roots && !j->d.as_given && !exact && !hr_is_directed(context->run) &&
                          j->removed > FEW_ROOTS;
    bool moved = false, changed = results->approximate || !j->has_meets;
    for (size_t i = 0; i < j->removed; i++) {
        const size_t len = j->a->length - i;
        set_root(j, i, &b[ROOT], &b[SPARE], context);
        if (!hr_context_continues(context, (double)i / (double)j->removed) || b[ROOT].parts == 0)
            continue;
        moved |= polishes && polish(c + i, len, &b[ROOT], &b[JET], context);
        const size_t meet = exact ? j->meets[i]
                                  : hr_meeting_point(context->run->options.scheme,
                                                     largest_term(c + i, len, &b[ROOT]), len - 1);
        changed |= meet != j->meets[i];
        j->meets[i] = meet;
        remove_root(c + i, len, meet, &b[ROOT], &b[SPARE], context);
    }
    j->has_meets = true;
    results->approximate |= moved;
    if (changed || moved)
        hr_results_reset(results);
}

/* Puts the roots back, and takes the polynomial away. */
static void multiply_back(const job *j, hr_ball *c, hr_ball *b, hr_context *context)
{
    for (size_t i = j->removed; i-- > 0 && context->status == HR_OK;) {
        set_root(j, i, &b[ROOT], &b[SPARE], context);
        hr_ball_negate(&b[ROOT]);
        hr_ball_set_integer(context, &c[j->a->length - 1 - i], 0);
        hr_balls_times_linear(context, c, j->a->length - i, &b[ROOT], NULL);
    }
    hr_ball_set_integer(context, &b[ROOT], 1);
    hr_ball_negate(&b[ROOT]);
    for (size_t k = 0; k < j->a->length && context->status == HR_OK; k++) {
        hr_ball_set_item(context, &b[SPARE], j->a, k);
        hr_ball_addmul(context, &c[k], &c[k], &b[SPARE], &b[ROOT]);
    }
}

static void compute_by_roots(job *j, hr_results *results, hr_context *context)
{
    hr_ball *b = hr_balls_new(context, WORKING_BALLS), *c = hr_balls_from(context, j->a);
    if (!c)
        return;
    remove_roots(j, c, b, results, context);
    const size_t len = j->a->length - j->removed;
    hr_ball_set_lead(context, &b[ROOT], &j->d.factors);
    hr_ball_invert(context, &b[ROOT], &b[ROOT]);
    for (size_t k = 0; k < len && hr_context_spend(context, 8 * (double)context->precision); k++) {
        hr_ball_keep_parts(&c[j->removed + k], j->d.real ? HR_RE : HR_BOTH_PARTS);
        if (j->removed > 0)
            hr_ball_set(&c[k], &c[j->removed + k]);
        hr_ball_addmul(context, &b[SPARE], NULL, &c[k], &b[ROOT]);
        if (context->status == HR_OK)
            hr_results_offer(results, k, &b[SPARE]);
    }
    if (j->wants_remainder)
        multiply_back(j, c, b, context);
    if (j->wants_remainder && context->status == HR_OK)
        set_remainder(j, c, results);
}

/* Long division is unstable from the top for the divisor's large roots, and from the bottom for
   its small ones, so each root goes its own way. They are found to the precision of the pass. */
static hr_status find_roots(job *j, hr_results *results, hr_precision precision, hr_run *run)
{
    const size_t digits = precision == HR_DOUBLE ? HR_DEFAULT_OPTIONS.digits
                                                 : (size_t)((double)precision / HR_BITS_A_DIGIT);
    hr_list_clear(&j->supplied);
    free(j->d.factors.at);
    j->d.factors.at = NULL;
    const hr_status status = j->d.supply(j->d.divisor, digits, &j->supplied, j->radii, run);
    for (size_t i = 0; status == HR_OK && i < j->removed; i++)
        results->approximate |= !hr_bound_is_zero(j->radii[i]);
    return status == HR_OK ? hr_factors_init(&j->d.factors, &j->supplied, false, run) : status;
}

/* ---- The choice ---- */

static void compute(void *data, hr_results *results, hr_context *context)
{
    job *j = data;
    const bool exact = context->precision == HR_EXACT, tries = j->on_trial;
    if (tries)
        hr_context_fail(context, try_division(j, results, context->run));
    if (j->by_division && !tries)
        compute_by_division(j, results, context);
    if (j->by_division || (exact && !j->has_meets) || context->status != HR_OK)
        return;
    const bool finds = j->radii && !exact;
    if (finds)
        hr_context_fail(context, find_roots(j, results, context->precision, context->run));
    if (context->status == HR_OK && (finds || (j->d.roots && !j->has_meets && !j->d.as_given)))
        hr_context_fail(context,
                        hr_factors_leja(hr_factors_nonzero(j->d.factors), true, context->run));
    compute_by_roots(j, results, context);
}

static hr_status quick(void *data, hr_results *results, hr_run *run)
{
    job *j = data;
    if (j->on_trial && hr_division_work(&(hr_division){j->a, &j->d.divisor->coefficients, false}) <=
                           MOST_TRIAL_WORK) {
        const hr_status status = try_division(j, results, run);
        if (status != HR_OK || j->by_division)
            return status;
    }
    if (j->removed <= FEWEST_FOR_SPECTRA && run->options.scheme != HR_SCHEME_FFT)
        return HR_OK;

    /* The radii of balls grow by a few bits with each root. */
    results->loss = (double)j->removed;
    return hr_divide_spectra(&j->d, results, run);
}

/* Sets the largest coefficient. Returns whether any rises far above the line between the ends, so
   that rounding them could change every digit of the small ones in a quotient. */
static bool survey(const hr_list *a, hr_bound *top)
{
    size_t low = 0;
    while (hr_list_is_zero(a, low))
        low++;
    const double first = hr_scaled_log2(hr_list_scaled(a, low));
    const double last = hr_scaled_log2(hr_list_scaled(a, a->length - 1));
    const double slope = (last - first) / hr_max((double)(a->length - 1 - low), 1);
    bool graded = false;
    *top = HR_BOUND_ZERO;
    for (size_t k = low; k < a->length; k++) {
        const hr_scaled x = hr_list_scaled(a, k);
        *top = hr_bound_max(*top, hr_bound_of(x));
        graded |= x.mantissa != 0 &&
                  (double)x.exponent - first - slope * (double)(k - low) > HR_GRADED_BITS;
    }
    return graded;
}

static hr_status deflate(job *j, hr_poly **quotient, hr_run *run)
{
    hr_deflation *d = &j->d;
    const hr_status status =
        d->roots ? hr_factors_init(&d->factors, d->roots, d->as_given, run) : HR_OK;
    d->real = hr_list_is_real(j->a) &&
              (d->divisor ? hr_list_is_real(&d->divisor->coefficients) : d->factors.paired);
    const double len = (double)j->a->length, removed = (double)j->removed;
    const bool careful = survey(j->a, &d->top) || len * removed <= MOST_CAREFUL_WORK;
    const hr_operation operation = {"deflate",
                                    j,
                                    d->as_given || hr_is_directed(run) ? d->as_given : quick,
                                    compute,
                                    j->a->length - j->removed,
                                    (len - removed / 2) * removed * (removed > FEW_ROOTS ? 6 : 2),
                                    .standard = careful ? HR_EVERY_DIGIT : HR_SOME_DIGITS};
    return status == HR_OK ? hr_settle_poly(&operation, run, quotient) : status;
}

HR_MOVABLE(hr_status, hr_quotient, hr_deflation, const hr_options *, hr_poly **, double *);

hr_status hr_quotient(hr_deflation d, const hr_options *options, hr_poly **quotient,
                      double *remainder)
{
    if (hr_must_move())
        return hr_quotient_moved(d, options, quotient, remainder);
    HR_BEGIN_CALL(run, options);
    if (!HR_CLEAR_OUTPUT(quotient) || !d.poly || (!d.roots && !d.divisor))
        return HR_EINVAL;
    if (hr_poly_domain(d.poly) || (d.divisor && hr_poly_domain(d.divisor)))
        return HR_EMETHOD;
    if (hr_poly_is_zero(d.poly) || (d.divisor && hr_poly_is_zero(d.divisor)))
        return HR_EZERO;
    const size_t removed = d.divisor ? hr_poly_degree(d.divisor) : d.roots->length;
    if (removed > hr_poly_degree(d.poly))
        return HR_EINVAL;
    if (run.options.scheme == HR_SCHEME_LEJA)
        return HR_EMETHOD;
    const bool by_division = d.divisor && hr_is_directed(&run);
    const bool needs_roots = d.divisor && removed > 1 && !by_division;
    d.factors = (hr_factors){.lead = d.divisor ? &d.divisor->coefficients : NULL, .index = removed};
    job j = {d,
             &d.poly->coefficients,
             removed,
             .radii = needs_roots ? calloc(removed, sizeof *j.radii) : NULL,
             .meets = calloc(removed + 1, sizeof *j.meets),
             .on_trial = needs_roots && !run.options.raw,
             .by_division = by_division,
             .wants_remainder = remainder != NULL};
    const hr_status status =
        j.meets && (j.radii || !needs_roots) ? deflate(&j, quotient, &run) : HR_ENOMEM;
    if (status == HR_OK && remainder)
        *remainder = j.d.remainder;
    hr_list_clear(&j.supplied);
    free(j.d.factors.at);
    free(j.meets);
    free(j.radii);
    return status;
}

hr_status hr_deflate(const hr_poly *poly, const hr_list *roots, const hr_options *options,
                     hr_poly **quotient, double *remainder)
{
    return hr_quotient((hr_deflation){.poly = poly, .roots = roots}, options, quotient, remainder);
}
