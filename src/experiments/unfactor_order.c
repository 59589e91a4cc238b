/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How the order of the factors decides the error of their product. */
#include "experiments/experiments.h"
#include "experiments/measure.h"

#include <assert.h>
#include <math.h>

static const size_t degrees[] = {10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10000, 20000};
enum { SIZES = COUNT(degrees), USUAL_DEGREE = 2000, TRIALS = 5 };

/* The sequences, and then the FFT. */
enum { FFT = HR_SEQUENCE_SORTED + 1, METHODS };

typedef struct {
    size_t sizes;
    double degree[SIZES];
    double error[METHODS][SIZES]; /* the median over the trials */
} curves;

static hr_status multiply(const study *s, sample drawn, size_t method, unsigned long seed,
                          hr_poly **product)
{
    const hr_list *lead = hr_poly_coefficients(drawn.poly);
    const size_t degree = hr_poly_degree(drawn.poly);
    if (method == FFT) {
        hr_options_set_scheme(s->options, HR_SCHEME_FFT);
        hr_options_set_raw(s->options, true);
        const hr_status status = hr_unfactor(drawn.roots, lead, degree, s->options, product);
        hr_options_set_raw(s->options, false);
        hr_options_set_scheme(s->options, HR_SCHEME_AUTO);
        return status;
    }
    hr_list *ordered = NULL;
    hr_status status = hr_arrange(drawn.roots, (hr_sequence)method, seed, s->options, &ordered);
    if (status == HR_OK) {
        status = hr_unfactor_in_order(ordered, lead, degree, s->options, product);
    }
    hr_list_free(ordered);
    return status;
}

static bool measure(study *s, sample drawn, size_t method, unsigned long seed, double *error)
{
    hr_poly *product = NULL;
    const hr_status status = multiply(s, drawn, method, seed, &product);
    *error = status == HR_OK ? coefficient_error(product, drawn.poly) : (double)NAN;
    hr_poly_free(product);
    study_row(s, "%zu,%lu,%s,%.3g", hr_poly_degree(drawn.poly), seed,
              method == FFT ? "fft" : hr_sequence_name((hr_sequence)method), *error);
    return study_ok(s, status);
}

static bool measure_size(study *s, size_t size, curves *c)
{
    double errors[METHODS][TRIALS];
    bool ok = true;
    for (size_t trial = 0; ok && trial < TRIALS; trial++) {
        sample drawn;
        ok = sample_draw(s, degrees[size], s->seed + trial, &drawn);
        for (size_t m = 0; ok && m < METHODS; m++) {
            ok = measure(s, drawn, m, s->seed + trial, &errors[m][trial]);
        }
        sample_free(&drawn);
    }
    c->degree[size] = (double)degrees[size];
    for (size_t m = 0; ok && m < METHODS; m++) {
        c->error[m][size] = median(errors[m], TRIALS);
    }
    return ok;
}

static phrase breakdown(const curves *c, size_t method)
{
    for (size_t size = 0; size < c->sizes; size++) {
        if (c->error[method][size] > 1) {
            return phrase_of("no digit is left at degree %s", with_commas(degrees[size]).text);
        }
    }
    return phrase_of("some digits are left at every degree");
}

static void judge(study *s, const curves *c)
{
    static const char *const comparisons[] = {
        [HR_SEQUENCE_SORTED] = "The FFT is \"often superior\" in error: to factors sorted by angle",
        [HR_SEQUENCE_RANDOM] = "... to a random order",
        [HR_SEQUENCE_VAN_DER_CORPUT] = "... to the van der Corput order",
        [HR_SEQUENCE_LEJA] = "... to the Leja order",
    };
    assert(c->sizes > 0);
    const size_t top = c->sizes - 1;
    const numeral degree = with_commas(degrees[top]);
    const double leja = c->error[HR_SEQUENCE_LEJA][top];
    const double fft = c->error[FFT][top];
    study_claim(s, "\"The order of multiplication is important.\"",
                holds_if(leja < ACCURATE && c->error[HR_SEQUENCE_SORTED][top] > ACCURATE),
                "Sorted, %s. At random, %s. In Leja order the error is %s at degree %s.",
                breakdown(c, HR_SEQUENCE_SORTED).text, breakdown(c, HR_SEQUENCE_RANDOM).text,
                error_text(leja).text, degree.text);
    for (size_t m = FFT; m-- > 0;) {
        study_claim(s, comparisons[m], holds_if(CLEAR_GAIN * fft < c->error[m][top]),
                    "%s against %s at degree %s", error_text(fft).text,
                    error_text(c->error[m][top]).text, degree.text);
    }
}

static bool plot(const study *s, const curves *c)
{
    chart_series series[METHODS];
    for (size_t m = 0; m < METHODS; m++) {
        const char *label = m == FFT ? "FFT" : sequence_label((hr_sequence)m);
        series[m] = (chart_series){label, c->degree, c->error[m], .count = c->sizes};
    }
    const chart_series good[] = {series[HR_SEQUENCE_LEJA],
                                 series[HR_SEQUENCE_VAN_DER_CORPUT],
                                 {"FFT", c->degree, c->error[FFT], c->sizes, .look = FFT + 1}};
    const chart_reference lost = {"no correct digit", .value = 1};
    const chart_axis degree = {"degree $N$", .log = true};
    const char *const error = "error of the coefficients";
    const chart_panel panels[] = {
        {"All orders",
         degree,
         {error, true, .min = 1e-16, .max = 1e24},
         series,
         METHODS,
         &lost,
         .reference_count = 1},
        {"The accurate ones", degree, {error, .log = true}, good, .series_count = COUNT(good)},
    };
    const phrase note = phrase_of(
        "Median over %d Gaussian polynomials, relative to the largest coefficient.", TRIALS);
    return study_plot(s, &(chart){"Coefficients from zeros, by the order of the factors", note.text,
                                  panels, COUNT(panels)});
}

static bool run(study *s)
{
    curves c = {.sizes = study_sizes(s, degrees, SIZES, USUAL_DEGREE)};
    for (size_t size = 0; size < c.sizes; size++) {
        if (!measure_size(s, size, &c)) {
            return false;
        }
    }
    judge(s, &c);
    return plot(s, &c);
}

const experiment experiment_unfactor_order = {
    .name = "unfactor-order",
    .purpose = "The error of unfactoring in four orders and by FFT, against degree",
    .method =
        "The proven zeros of Gaussian polynomials, rounded to doubles, are multiplied back in "
        "double precision. An error is the median over 5 polynomials, relative to the largest "
        "coefficient. Superior means at least ten times as accurate.",
    .columns = "degree,seed,method,error",
    .run = run,
};
