/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Deflation by FFT against deflation by Horner's rule: of one zero, and of all but a few. */
#include "experiments/experiments.h"
#include "experiments/measure.h"
#include "system/clock.h"

#include <assert.h>
#include <math.h>

static const size_t one_degrees[] = {10, 100, 1000, 10000, 100000, 1000000};
static const size_t many_degrees[] = {20, 50, 100, 200, 500, 1000, 2000, 5000, 10000, 20000};
enum { ONE_SIZES = COUNT(one_degrees), USUAL_ONE_DEGREE = 100000 };
enum { MANY_SIZES = COUNT(many_degrees), USUAL_MANY_DEGREE = 2000, MOST_SIZES = MANY_SIZES };

/* The zeros left in the quotient, as when a grid search has missed a few. */
enum { KEPT = 10 };

/* A time that is plotted is the least of this many, which leaves out the making of FFT plans. */
enum { REPEATS = 3 };

typedef struct {
    const char *name, *label;
    hr_sequence sequence;
} method;

static const method methods[] = {
    {"fft", "FFT", HR_SEQUENCE_SORTED},
    {"horner-leja", "Horner, Leja order", HR_SEQUENCE_LEJA},
    {"horner-random", "Horner, random", HR_SEQUENCE_RANDOM},
    {"horner-sorted", "Horner, sorted", HR_SEQUENCE_SORTED},
    {"auto", "hroots deflate", HR_SEQUENCE_SORTED},
};
enum { FFT, HORNER, HORNER_RANDOM, HORNER_SORTED, AUTO, METHODS };

typedef struct {
    size_t sizes;
    double degree[MOST_SIZES];
    double error[METHODS][MOST_SIZES];
    double seconds[METHODS][MOST_SIZES];
} curves;

typedef struct {
    const hr_poly *poly, *quotient;
    const hr_list *zeros;
} problem;

static hr_status deflate(const study *s, size_t m, const hr_poly *poly, const hr_list *zeros,
                         hr_poly **quotient)
{
    if (m != FFT && m != AUTO) {
        return hr_deflate_in_order(poly, zeros, s->options, quotient);
    }
    hr_options_set_scheme(s->options, m == FFT ? HR_SCHEME_FFT : HR_SCHEME_AUTO);
    hr_options_set_raw(s->options, m == FFT);
    const hr_status status = hr_deflate(poly, zeros, s->options, quotient, NULL);
    hr_options_set_raw(s->options, false);
    hr_options_set_scheme(s->options, HR_SCHEME_AUTO);
    return status;
}

/* Items first to end - 1 as a new list; NULL when memory runs out. */
static hr_list *slice(const hr_list *list, size_t first, size_t end)
{
    hr_list *part = hr_list_new();
    for (size_t i = first; part != NULL && i < end; i++) {
        if (hr_list_append_item(part, list, i) != HR_OK) {
            hr_list_free(part);
            part = NULL;
        }
    }
    return part;
}

static bool measure(study *s, problem p, size_t m, size_t size, curves *c)
{
    const size_t removed = hr_list_length(p.zeros);
    hr_list *zeros = NULL;
    hr_status status = hr_arrange(p.zeros, methods[m].sequence, s->seed, s->options, &zeros);
    double error = INFINITY;
    double seconds = INFINITY;
    for (size_t turn = 0; status == HR_OK && turn < (m <= HORNER ? REPEATS : 1); turn++) {
        hr_poly *quotient = NULL;
        const double start = clock_seconds();
        status = deflate(s, m, p.poly, zeros, &quotient);
        seconds = fmin(seconds, clock_seconds() - start);
        if (status == HR_OK) {
            error = coefficient_error(quotient, p.quotient);
        }
        hr_poly_free(quotient);
    }
    hr_list_free(zeros);
    c->degree[size] = (double)hr_poly_degree(p.poly);
    c->error[m][size] = error;
    c->seconds[m][size] = seconds;
    study_row(s, "%zu,%zu,%s,%.3g,%.3g", hr_poly_degree(p.poly), removed,
              removed == 1 && m != FFT ? "horner" : methods[m].name, error, seconds);
    return study_ok(s, status);
}

/* The quotient times w - z, rounded to doubles. */
static hr_status with_zero(const hr_poly *quotient, double complex z, hr_poly **poly)
{
    const hr_list *q = hr_poly_coefficients(quotient);
    const size_t length = hr_list_length(q);
    hr_list *product = hr_list_new();
    hr_status status = product != NULL ? HR_OK : HR_ENOMEM;
    for (size_t k = 0; status == HR_OK && k <= length; k++) {
        const double complex a =
            (k > 0 ? item_of(q, k - 1) : 0) - (k < length ? z * item_of(q, k) : 0);
        status = hr_list_append(product, creal(a), cimag(a));
    }
    if (status != HR_OK) {
        hr_list_free(product);
        return status;
    }
    return hr_poly_from_list(product, HR_ORDER_ASCENDING, poly);
}

/* The zero lies 1/N inside the circle, as those of signals do, at an angle on no FFT grid. */
static bool remove_one(study *s, size_t size, curves *c)
{
    const size_t degree = one_degrees[size];
    const double complex z = cexp(I - (1 / (double)degree));
    hr_poly *quotient = NULL;
    hr_poly *poly = NULL;
    hr_list *zeros = hr_list_new();
    bool ok = study_ok(s, zeros != NULL ? hr_list_append(zeros, creal(z), cimag(z)) : HR_ENOMEM) &&
              study_ok(s, hr_generate(HR_FAMILY_GAUSSIAN, degree - 1, s->seed, &quotient)) &&
              study_ok(s, with_zero(quotient, z, &poly));
    for (size_t m = 0; ok && m <= HORNER; m++) {
        ok = measure(s, (problem){poly, quotient, zeros}, m, size, c);
    }
    hr_list_free(zeros);
    hr_poly_free(poly);
    hr_poly_free(quotient);
    return ok;
}

static bool remove_many(study *s, size_t size, curves *c)
{
    const size_t degree = many_degrees[size];
    sample drawn;
    hr_list *spread = NULL;
    hr_poly *quotient = NULL;
    bool ok =
        sample_draw(s, degree, s->seed, &drawn) &&
        study_ok(s, hr_arrange(drawn.roots, HR_SEQUENCE_VAN_DER_CORPUT, 0, s->options, &spread));
    hr_list *kept = ok ? slice(spread, 0, KEPT) : NULL;
    hr_list *removed = ok ? slice(spread, KEPT, degree) : NULL;
    ok = ok && study_ok(s, kept != NULL && removed != NULL ? HR_OK : HR_ENOMEM) &&
         study_ok(
             s, hr_unfactor(kept, hr_poly_coefficients(drawn.poly), degree, s->options, &quotient));
    for (size_t m = 0; ok && m < METHODS; m++) {
        ok = measure(s, (problem){drawn.poly, quotient, removed}, m, size, c);
    }
    hr_poly_free(quotient);
    hr_list_free(removed);
    hr_list_free(kept);
    hr_list_free(spread);
    sample_free(&drawn);
    return ok;
}

static void judge_error(study *s, const char *claim, const curves *c, size_t rival)
{
    assert(c->sizes > 0);
    const size_t top = c->sizes - 1;
    study_claim(s, claim, holds_if(CLEAR_GAIN * c->error[FFT][top] < c->error[rival][top]),
                "At degree %s the error is %s by FFT, %s by Horner.",
                with_commas((size_t)c->degree[top]).text, error_text(c->error[FFT][top]).text,
                error_text(c->error[rival][top]).text);
}

/* The default of hroots deflate may itself take the FFT, so it is no rival of it. */
static void judge_default(study *s, const curves *c)
{
    assert(c->sizes > 0);
    const size_t top = c->sizes - 1;
    study_claim(s, "hroots deflate, which chooses its method (no claim)", VERDICT_NONE,
                "At degree %s the error is %s.", with_commas((size_t)c->degree[top]).text,
                error_text(c->error[AUTO][top]).text);
}

static void judge_time(study *s, const char *subject, const curves *c)
{
    assert(c->sizes > 0);
    const size_t top = c->sizes - 1;
    study_claim(s, subject, VERDICT_NONE, "At degree %s: %.2f ms by FFT, %.2f ms by Horner.",
                with_commas((size_t)c->degree[top]).text, 1e3 * c->seconds[FFT][top],
                1e3 * c->seconds[HORNER][top]);
}

static void judge(study *s, const curves *one, const curves *many)
{
    judge_error(s, "The FFT is \"often superior\" in error: for one zero", one, HORNER);
    judge_error(s, "... for nearly all, sorted by angle", many, HORNER_SORTED);
    judge_error(s, "... for nearly all, in random order", many, HORNER_RANDOM);
    judge_error(s, "... for nearly all, in Leja order", many, HORNER);
    judge_default(s, many);
    judge_time(s, "Time for one zero (no claim)", one);
    judge_time(s, "Time for nearly all (no claim)", many);
}

static bool plot(const study *s, const curves *one, const curves *many)
{
    chart_series errors[2][METHODS];
    chart_series times[2][METHODS];
    for (size_t row = 0; row < 2; row++) {
        const curves *c = row == 0 ? one : many;
        for (size_t m = 0; m < METHODS; m++) {
            const char *label = c == one && m == HORNER ? "Horner" : methods[m].label;
            errors[row][m] = (chart_series){label, c->degree, c->error[m], .count = c->sizes};
            times[row][m] = (chart_series){label, c->degree, c->seconds[m], .count = c->sizes};
        }
    }
    const chart_axis degree = {"degree $N$", .log = true};
    const chart_axis error = {"error of the quotient", .log = true};
    const chart_axis clipped = {error.label, true, .min = 1e-17, .max = 1e6};
    const chart_axis time = {"seconds", .log = true};
    const phrase many_error = phrase_of("All but %d zeros: error", KEPT);
    const phrase many_time = phrase_of("All but %d zeros: time", KEPT);
    const chart_panel panels[] = {
        {"One zero: error", degree, error, errors[0], .series_count = HORNER + 1},
        {"One zero: time", degree, time, times[0], .series_count = HORNER + 1},
        {many_error.text, degree, clipped, errors[1], .series_count = METHODS},
        {many_time.text, degree, time, times[1], .series_count = HORNER + 1},
    };
    return study_plot(
        s,
        &(chart){
            "Deflation by FFT and by Horner's rule",
            "Gaussian coefficients. Errors are relative to the largest coefficient.\n"
            "hroots deflate raises the precision at low degree, and takes the FFT at high degree.",
            panels, COUNT(panels)});
}

static bool run(study *s)
{
    curves one = {.sizes = study_sizes(s, one_degrees, ONE_SIZES, USUAL_ONE_DEGREE)};
    curves many = {.sizes = study_sizes(s, many_degrees, MANY_SIZES, USUAL_MANY_DEGREE)};
    bool ok = true;
    for (size_t size = 0; ok && size < one.sizes; size++) {
        ok = remove_one(s, size, &one);
    }
    for (size_t size = 0; ok && size < many.sizes; size++) {
        ok = remove_many(s, size, &many);
    }
    if (ok) {
        judge(s, &one, &many);
    }
    return ok && plot(s, &one, &many);
}

const experiment experiment_fft_deflation = {
    .name = "fft-deflation",
    .purpose = "Deflation by FFT against Horner's rule: error and time",
    .method = "One zero near the unit circle, or all zeros but 10, are divided out of a Gaussian "
              "polynomial. Horner's rule takes them one at a time, from the stable ends, "
              "and the FFT all at once. Times leave out the ordering. Superior means at least ten "
              "times as accurate.",
    .columns = "degree,zeros_removed,method,error,seconds",
    .run = run,
};
