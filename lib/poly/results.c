/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "poly/results.h"

#include <stdlib.h>

#include "base/memory.h"
#include "exact/decimal.h"

/* Beyond the digits asked for, so that the last is the nearest in all but one case in a hundred. */
#define SPARE_BITS 8

/* What the first try allows for rounding and cancellation. */
#define GUARD_BITS 64

/* A number with this many bits has a double's 15 digits. */
#define DOUBLE_DIGITS_BITS 50

/* A part that comes out as 0 by chance is written as a number this many bits below its error. */
#define NOISE_BITS 8

/* MPFR's default range, in which results are written, ends at 2^30. */
#define FARTHEST_EXPONENT 990000000

hr_status hr_results_init(hr_results *results, size_t count, hr_standard standard,
                          const hr_options *options)
{
    const size_t digits = options->digits_set && !options->raw ? options->digits : 0;
    const hr_precision bits = digits ? (hr_precision)(HR_BITS_A_DIGIT * (double)digits) : HR_DOUBLE;
    *results = (hr_results){.digits = digits,
                            .standard = options->raw ? HR_EIGHT_DIGITS : standard,
                            .precision = (bits + 1 + SPARE_BITS + GUARD_BITS + 63) / 64 * 64,
                            .by_parts = digits > 0 || (standard.bits == 0 && !options->raw),
                            .raw = options->raw};
    if (results->by_parts)
        results->standard = (hr_standard){bits + 1 + SPARE_BITS, INFINITY};
    const double each = digits ? 4 * sizeof(mpq_t) + (double)digits : 0;
    if (!hr_memory_allows((double)count * (6 * sizeof(hr_real) + each)))
        return HR_ENOMEM;
    results->numbers = (hr_list){calloc(count + 1, sizeof(hr_real)),
                                 calloc(count + 1, sizeof(hr_real)), count, count + 1};
    results->errors = hr_allocate(count, sizeof *results->errors);
    results->states = hr_allocate(count, sizeof *results->states);
    if (!results->numbers.re || !results->numbers.im || !results->errors || !results->states)
        return HR_ENOMEM;
    hr_results_reset(results);
    return HR_OK;
}

void hr_results_clear(hr_results *results)
{
    hr_list_clear(&results->numbers);
    free(results->errors);
    free(results->states);
}

void hr_results_reset(hr_results *results)
{
    for (size_t k = 0; k < results->numbers.length; k++) {
        results->errors[k] = HR_BOUND_INFINITE;
        results->states[k] = (hr_state){.coarse = true, .open = true};
    }
}

bool hr_results_wants(const hr_results *results, size_t index, hr_precision precision)
{
    const hr_state state = results->states[index];
    const bool untried = !hr_bound_is_finite(results->errors[index]);
    return state.open && (precision != HR_EXACT || state.doubtful || untried);
}

bool hr_results_has(const hr_results *results, size_t index, hr_precision bits)
{
    const hr_bound error = results->errors[index];
    return hr_bound_is_finite(error) &&
           !hr_bound_less(hr_bound_of_lower(hr_list_scaled(&results->numbers, index)),
                          hr_bound_shift(error, bits));
}

hr_bound hr_results_tolerable(const hr_results *results)
{
    hr_bound largest = HR_BOUND_ZERO;
    for (size_t k = 0; k < results->numbers.length; k++) {
        const hr_bound size = hr_bound_of_lower(hr_list_scaled(&results->numbers, k));
        largest = hr_bound_max(largest, hr_bound_sub_lower(size, results->errors[k]));
    }
    return hr_bound_shift(largest, -HR_TOLERABLE_BITS);
}

/* ---- Rounding ---- */

static hr_real *part_of(const hr_results *results, size_t index, unsigned part)
{
    return part == HR_RE ? &results->numbers.re[index] : &results->numbers.im[index];
}

static void set_binary(hr_results *results, hr_real *y, double mantissa, int64_t exponent)
{
    if (llabs(exponent + hr_exponent(mantissa)) < FARTHEST_EXPONENT)
        *y = hr_real_computed(mantissa, exponent);
    else
        results->status = HR_ELIMIT;
}

/* Returns how far it moved x, which is not 0. */
static hr_bound set_rounded(hr_results *results, hr_real *y, mpfr_srcptr x)
{
    hr_bound moved = HR_BOUND_ZERO;
    long exponent = 0;
    const double mantissa = mpfr_get_d_2exp(&exponent, x, MPFR_RNDN);
    if (!results->digits || labs(exponent) >= FARTHEST_EXPONENT) {
        MPFR_DECL_INIT(gap, HR_DOUBLE);
        mpfr_set_d(gap, mantissa, MPFR_RNDN);
        mpfr_mul_2si(gap, gap, exponent, MPFR_RNDN);
        mpfr_sub(gap, gap, x, MPFR_RNDA);
        set_binary(results, y, mantissa, exponent);
        return hr_mpfr_bound(gap);
    }
    char first_digits[8];
    mpfr_exp_t point = 0;
    mpfr_get_str(first_digits, &point, 10, 2, x, MPFR_RNDZ);
    const hr_status status = hr_real_from_mpfr(y, x, point - (int64_t)results->digits, &moved);
    if (status != HR_OK)
        results->status = status;
    y->computed = true;
    return moved;
}

/* A fraction that its digits hold exactly has no error. */
static hr_bound set_fraction(hr_results *results, hr_real *y, mpq_srcptr x)
{
    mpfr_t near;
    mpq_t kept;
    mpfr_init2(near, results->precision);
    mpq_init(kept);
    mpfr_set_q(near, x, MPFR_RNDN);
    const hr_bound moved = hr_bound_add(set_rounded(results, y, near),
                                        hr_bound_shift(hr_mpfr_bound(near), -results->precision));
    hr_real_to_mpq(kept, y);
    const bool exact = mpq_cmp(kept, x) == 0;
    mpq_clear(kept);
    mpfr_clear(near);
    return exact ? HR_BOUND_ZERO : moved;
}

/* Returns how far it moved the part. */
static hr_bound set_part(hr_results *results, hr_real *y, const hr_ball *x, unsigned part)
{
    const hr_scaled value = hr_ball_part(x, part);
    if (value.mantissa == 0) {
        const hr_bound noise = hr_bound_shift(x->radius, -NOISE_BITS);
        if (!results->raw && !hr_bound_is_zero(noise))
            set_binary(results, y, noise.mantissa, noise.exponent);
        return noise;
    }
    if (x->precision == HR_EXACT)
        return set_fraction(results, y, x->exact + (part == HR_IM));
    if (x->precision > HR_DOUBLE)
        return set_rounded(results, y, hr_ball_precise_part(x, part));
    set_binary(results, y, creal(value.mantissa), value.exponent);
    return HR_BOUND_ZERO;
}

static hr_state judge(const hr_results *results, const hr_ball *x, unsigned parts)
{
    const hr_bound needed = hr_bound_shift(x->radius, results->standard.bits);
    unsigned doubtful = 0;
    bool coarse = parts != 0 && hr_bound_less(x->size, needed);
    for (unsigned part = HR_RE; part <= HR_IM && !hr_bound_is_zero(needed); part++) {
        const hr_bound size = parts & part ? hr_bound_of(hr_ball_part(x, part)) : HR_BOUND_INFINITE;
        doubtful |= hr_bound_less(hr_bound_shift(x->radius, 1), size) ? 0 : part;
        coarse |= results->by_parts && hr_bound_less(size, needed);
    }
    return (hr_state){HR_BOTH_PARTS & ~parts, HR_BOTH_PARTS & doubtful, coarse, coarse || doubtful};
}

void hr_results_offer(hr_results *results, size_t index, const hr_ball *x)
{
    const hr_state old = results->states[index];
    if (!hr_bound_is_finite(x->radius) || (results->by_parts && !old.coarse))
        return;
    const unsigned parts = x->parts & ~(unsigned)old.zero;
    const hr_state state = judge(results, x, parts);
    if (!results->by_parts && !hr_bound_less(x->radius, results->errors[index]) &&
        (state.doubtful || !old.doubtful))
        return;

    /* Rounding to many digits is dear, so a number that cannot stand is not rounded. */
    const bool may_stand = !results->by_parts || !state.coarse || results->approximate;
    hr_bound error = parts ? x->radius : HR_BOUND_ZERO;
    for (unsigned part = HR_RE; may_stand && part <= HR_IM; part++) {
        hr_real *y = part_of(results, index, part);
        hr_real_clear(y);
        if (parts & part)
            error = hr_bound_add(error, set_part(results, y, x, part));
    }

    /* The error of a coarse number tells how far the precision has come, so it leaves out the
       rounding to the digits that were asked for. */
    results->errors[index] = results->by_parts && state.coarse ? x->radius : error;
    results->states[index] = state;
}

void hr_results_offer_all(hr_results *results, const hr_ball *balls, hr_context *context)
{
    const double work = 8 * (double)results->precision;
    for (size_t k = 0; k < results->numbers.length && hr_context_spend(context, work); k++)
        hr_results_offer(results, k, &balls[k]);
}

void hr_results_prove_zero(hr_results *results, size_t index, unsigned parts)
{
    hr_state *state = &results->states[index];
    state->zero |= HR_BOTH_PARTS & parts;
    state->doubtful &= HR_BOTH_PARTS & ~parts;
    for (unsigned part = HR_RE; part <= HR_IM; part++)
        if (parts & part)
            hr_real_clear(part_of(results, index, part));
    if (state->zero == HR_BOTH_PARTS) {
        results->errors[index] = HR_BOUND_ZERO;
        state->coarse = false;
    }
    state->open = state->coarse || state->doubtful;
}

/* ---- Delivery ---- */

static double relative_error(const hr_results *results)
{
    bool whole = true;
    hr_bound worst = HR_BOUND_ZERO;
    for (size_t k = 0; k < results->numbers.length; k++) {
        worst = hr_bound_max(worst, results->errors[k]);
        whole = whole && !results->states[k].doubtful &&
                (results->by_parts || hr_results_has(results, k, DOUBLE_DIGITS_BITS));
    }
    const double writing =
        results->digits ? pow(10, 1 - hr_min((double)results->digits, 300)) : 2 * HR_UNIT;
    if (whole)
        return 0;
    const hr_bound largest = hr_bound_shift(hr_results_tolerable(results), HR_TOLERABLE_BITS);
    return hr_bound_to_double(hr_bound_div(worst, largest)) + writing;
}

/* How far a number is from its text. With an exponent of its own it has 17 digits. */
static hr_bound writing_error(const hr_real *x)
{
    if (x->kind != HR_REAL_BINARY)
        return HR_BOUND_ZERO;
    return x->exponent == 0 ? hr_bound_make(hr_decimal_error(x->binary), 0)
                            : hr_bound_make(fabs(x->binary), (int64_t)x->exponent - HR_DOUBLE);
}

/* An error too small to write is raised. */
static hr_status list_bounds(const hr_results *results, hr_list *bounds)
{
    const hr_list *list = &results->numbers;
    const hr_real zero = hr_real_from_binary(0, 0);
    hr_status status = hr_list_reserve(bounds, list->length);
    for (size_t k = 0; status == HR_OK && k < list->length; k++) {
        const hr_bound error =
            hr_bound_add(results->errors[k],
                         hr_bound_add(writing_error(&list->re[k]), writing_error(&list->im[k])));
        if (!hr_bound_less(error, (hr_bound){1, FARTHEST_EXPONENT}))
            return HR_ELIMIT;
        const hr_bound written = hr_bound_max(error, (hr_bound){1, -FARTHEST_EXPONENT});
        status =
            hr_list_push(bounds, hr_bound_is_zero(error) ? zero : hr_real_bound(written), zero);
    }
    return status;
}

hr_status hr_results_take(hr_results *results, hr_list *numbers, hr_list *bounds, double *error)
{
    const hr_status status = bounds ? list_bounds(results, bounds) : HR_OK;
    *error = relative_error(results);
    *numbers = results->numbers;
    results->numbers = (hr_list){0};
    bool real = true;
    for (size_t k = 0; real && k < numbers->length; k++)
        real = hr_real_is_zero(&numbers->im[k]);
    if (real) {
        free(numbers->im);
        numbers->im = NULL;
    }
    return status;
}
