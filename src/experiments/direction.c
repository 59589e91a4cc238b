/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Horner's recurrences exactly as Burrus's note gives them, in plain doubles. They are the
   subject here, so the library's own, which carry exponents and work in blocks, cannot stand in. */
#include "experiments/experiments.h"
#include "experiments/measure.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Values of s = N ln z. An error grows by e^|s|: to 1 near 37, and past any double near 710. */
static const double places[] = {-1000, -800, -700, -500, -300, -100, -50, -40, -30, -20, -10, -1,
                                1,     10,   20,   30,   40,   50,   100, 300, 500, 700, 800, 1000};
static const size_t degrees[] = {100, 10000, 1000000};
enum { PLACES = COUNT(places), DEGREES = COUNT(degrees), USUAL_TRIALS = 3, FULL_TRIALS = 20 };

/* The case of unequal coefficients: a zero at 1.5, and the others near the circle of radius 2. */
enum { GRADED_DEGREE = 200 };
static const double GRADED_ZERO = 1.5;
static const double GRADED_CIRCLE = 2;

enum { FORWARD, BACKWARD, DIRECTIONS };
static const char *const direction_names[] = {"forward", "backward"};

/* The worst errors of one degree; infinity for an overflow. */
typedef struct {
    double evaluation[DIRECTIONS][PLACES];
    double deflation[DIRECTIONS][PLACES];
    size_t rescaled_overflows; /* places where z^N times the backward value is no double */
} errors;

typedef struct {
    size_t top; /* the last of the degrees that was run */
    errors at[DEGREES];
    double graded[DIRECTIONS];
} findings;

typedef struct {
    size_t degree;
    double *a;       /* Gaussian coefficients, the constant first */
    double *product; /* of a and a linear factor */
} workspace;

/* Program 1 gives p(z); Program 8, before its last line, gives p(z) / z^N. */
static double evaluate(const double *a, size_t degree, double z, size_t direction)
{
    double x = 0;
    for (size_t k = 0; k <= degree && isfinite(x); k++) {
        x = direction == FORWARD ? (z * x) + a[degree - k] : (x / z) + a[k];
    }
    return x;
}

static void multiply(workspace w, double z)
{
    for (size_t k = 0; k <= w.degree + 1; k++) {
        w.product[k] = fma(-z, k <= w.degree ? w.a[k] : 0, k > 0 ? w.a[k - 1] : 0);
    }
}

/* Divides z out of the product again, by Program 5 or its reverse. Errors are taken against the
   largest coefficient, after the variable is scaled by `circle`. */
static double deflation_error(workspace w, double z, size_t direction, double circle)
{
    double b = 0;
    double error = 0;
    double size = 0;
    double weight = 1;
    for (size_t step = 0; step <= w.degree && isfinite(b); step++) {
        const size_t k = direction == FORWARD ? w.degree - step : step;
        b = direction == FORWARD ? (z * b) + w.product[k + 1] : (b - w.product[k]) / z;
        const double miss = weight * fabs(b - w.a[k]);
        const double term = weight * fabs(w.a[k]);
        error = miss > error ? miss : error;
        size = term > size ? term : size;
        weight *= direction == FORWARD ? 1 / circle : circle;
    }
    return error / size;
}

static double point_at(size_t place, size_t degree)
{
    return exp(places[place] / (double)degree);
}

/* z, or exactly 1/z. */
static hr_status append_point(hr_list *points, double z, size_t direction)
{
    if (direction == FORWARD) {
        return hr_list_append(points, z, 0);
    }
    int exponent = 0;
    const double mantissa = ldexp(frexp(z, &exponent), DBL_MANT_DIG);
    const phrase ratio = phrase_of("%.0f/%.0f", ldexp(1, DBL_MANT_DIG - exponent), mantissa);
    return hr_list_append_text(points, ratio.text, strlen(ratio.text));
}

/* What `evaluate` should give at each place: p(z) / z^N is the reversed polynomial at 1/z. */
static hr_status true_values(const study *s, workspace w, size_t direction, hr_values **values)
{
    for (size_t k = 0; k <= w.degree; k++) {
        w.product[k] = w.a[direction == FORWARD ? k : w.degree - k];
    }
    hr_poly *poly = NULL;
    hr_list *points = hr_list_new();
    hr_status status =
        points != NULL ? hr_poly_from_real(w.product, w.degree + 1, &poly) : HR_ENOMEM;
    for (size_t i = 0; status == HR_OK && i < PLACES; i++) {
        status = append_point(points, point_at(i, w.degree), direction);
    }
    if (status == HR_OK) {
        status = hr_eval(poly, points, 0, s->options, values);
    }
    hr_list_free(points);
    hr_poly_free(poly);
    return status;
}

static bool measure_evaluation(study *s, workspace w, size_t direction, errors *worst)
{
    hr_values *values = NULL;
    if (!study_ok(s, true_values(s, w, direction, &values))) {
        return false;
    }
    size_t overflows = 0;
    for (size_t i = 0; i < PLACES; i++) {
        const double z = point_at(i, w.degree);
        const double value = evaluate(w.a, w.degree, z, direction);
        const double right = creal(item_of(hr_values_list(values), i));
        const double error = isfinite(value) ? fabs((value / right) - 1) : (double)INFINITY;
        double *record = &worst->evaluation[direction][i];
        *record = fmax(*record, fmax(error, UNIT_ROUNDOFF));
        overflows += z > 1 && !isfinite(pow(z, (double)w.degree) * value);
    }
    if (direction == BACKWARD && overflows > worst->rescaled_overflows) {
        worst->rescaled_overflows = overflows;
    }
    hr_values_free(values);
    return true;
}

static void measure_deflation(workspace w, errors *worst)
{
    for (size_t i = 0; i < PLACES; i++) {
        const double z = point_at(i, w.degree);
        multiply(w, z);
        for (size_t d = 0; d < DIRECTIONS; d++) {
            worst->deflation[d][i] = fmax(worst->deflation[d][i], deflation_error(w, z, d, 1));
        }
    }
}

static bool draw(study *s, workspace w, unsigned long seed)
{
    hr_poly *poly = NULL;
    if (!study_ok(s, hr_generate(HR_FAMILY_GAUSSIAN, w.degree, seed, &poly))) {
        return false;
    }
    for (size_t k = 0; k <= w.degree; k++) {
        w.a[k] = creal(item_of(hr_poly_coefficients(poly), k));
    }
    hr_poly_free(poly);
    return true;
}

static bool measure_degree(study *s, workspace w, errors *worst)
{
    for (size_t trial = 0; trial < (s->full ? FULL_TRIALS : USUAL_TRIALS); trial++) {
        if (!draw(s, w, s->seed + trial) || !measure_evaluation(s, w, FORWARD, worst) ||
            !measure_evaluation(s, w, BACKWARD, worst)) {
            return false;
        }
        measure_deflation(w, worst);
    }
    for (size_t i = 0; i < PLACES; i++) {
        for (size_t d = 0; d < DIRECTIONS; d++) {
            study_row(s, "%zu,1,%.17g,%g,%s,%.3g,%.3g", w.degree, point_at(i, w.degree), places[i],
                      direction_names[d], worst->evaluation[d][i], worst->deflation[d][i]);
        }
    }
    return true;
}

static bool measure_graded(study *s, workspace w, double error[DIRECTIONS])
{
    if (!draw(s, w, s->seed)) {
        return false;
    }
    for (size_t k = 0; k <= w.degree; k++) {
        w.a[k] /= pow(GRADED_CIRCLE, (double)k);
    }
    multiply(w, GRADED_ZERO);
    for (size_t d = 0; d < DIRECTIONS; d++) {
        error[d] = fmax(deflation_error(w, GRADED_ZERO, d, GRADED_CIRCLE), UNIT_ROUNDOFF);
        study_row(s, "%zu,%g,%g,%g,%s,,%.3g", w.degree, GRADED_CIRCLE, GRADED_ZERO,
                  (double)w.degree * log(GRADED_ZERO), direction_names[d], error[d]);
    }
    return true;
}

/* The worst errors on one side of the unit circle, over all degrees. */
typedef struct {
    double evaluation, deflation;
    double finite_evaluation; /* of those that did not overflow */
} summary;

static summary summarise(const findings *all, size_t direction, bool outside)
{
    summary worst = {0};
    for (size_t n = 0; n <= all->top; n++) {
        for (size_t i = 0; i < PLACES; i++) {
            const double error = all->at[n].evaluation[direction][i];
            if ((places[i] > 0) == outside) {
                worst.evaluation = fmax(worst.evaluation, error);
                worst.finite_evaluation = fmax(worst.finite_evaluation, isinf(error) ? 0 : error);
                worst.deflation = fmax(worst.deflation, all->at[n].deflation[direction][i]);
            }
        }
    }
    return worst;
}

/* The least z > 1 whose error is past the limit. */
static phrase first_past(const double error[PLACES], double limit, size_t degree)
{
    for (size_t i = 0; i < PLACES; i++) {
        if (places[i] > 0 && error[i] > limit) {
            return phrase_of("z=%.5f", point_at(i, degree));
        }
    }
    return phrase_of("no z");
}

static void judge_stable(study *s, const char *claim, summary worst)
{
    study_claim(s, claim, holds_if(worst.evaluation < ACCURATE && worst.deflation < ACCURATE),
                "Worst error %s in evaluation, %s in deflation.", error_text(worst.evaluation).text,
                error_text(worst.deflation).text);
}

static void judge(study *s, const findings *all)
{
    const errors *top = &all->at[all->top];
    const numeral degree = with_commas(degrees[all->top]);
    const summary wrong_way = summarise(all, FORWARD, true);
    judge_stable(s, "The forward recurrence is stable for |z|<1.", summarise(all, FORWARD, false));
    judge_stable(s, "The backward recurrence is stable for |z|>1.", summarise(all, BACKWARD, true));
    study_claim(s, "Forward deflation is unstable for |z|>1.", holds_if(wrong_way.deflation > 1),
                "At degree %s no digit is left by %s, and it overflows by %s.", degree.text,
                first_past(top->deflation[FORWARD], 1, degrees[all->top]).text,
                first_past(top->deflation[FORWARD], DBL_MAX, degrees[all->top]).text);

    const verdict overflows = isinf(wrong_way.evaluation) ? VERDICT_IN_PART : VERDICT_FAILS;
    study_claim(s, "Forward evaluation accumulates error for |z|>1.",
                wrong_way.finite_evaluation < ACCURATE ? overflows : VERDICT_HOLDS,
                "Its relative error is at most %.1e until it overflows: by %s at degree %s.",
                wrong_way.finite_evaluation,
                first_past(top->evaluation[FORWARD], DBL_MAX, degrees[all->top]).text, degree.text);

    study_claim(
        s, "Program 8, the backward value times z^N, serves for any |z|>1.",
        holds_if(top->rescaled_overflows == 0),
        "It overflows at %zu of %d points. Kept apart from z^N, the value's error is at most %s.",
        top->rescaled_overflows, PLACES / 2,
        error_text(summarise(all, BACKWARD, true).evaluation).text);
    study_claim(s, "|z|>1 calls for backward deflation, whatever the polynomial.",
                holds_if(all->graded[BACKWARD] < ACCURATE),
                "Removing %g from %d zeros near |z|=%g: error %s backward, %s forward.",
                GRADED_ZERO, GRADED_DEGREE, GRADED_CIRCLE, error_text(all->graded[BACKWARD]).text,
                error_text(all->graded[FORWARD]).text);
}

static bool plot(const study *s, const findings *all)
{
    enum { OUTSIDE = PLACES / 2 };
    double theory[PLACES];
    for (size_t i = 0; i < PLACES; i++) {
        theory[i] = UNIT_ROUNDOFF * exp(fabs(places[i]));
    }
    const double range[] = {-log(DBL_MAX), -log(DBL_MAX), NAN, log(DBL_MAX), log(DBL_MAX)};
    const double heights[] = {UNIT_ROUNDOFF, 1, NAN, UNIT_ROUNDOFF, 1};
    chart_series evaluation[DIRECTIONS + 1] = {
        [DIRECTIONS] = {"overflow", range, heights, COUNT(range), .style = SERIES_GUIDE}};
    chart_series deflation[DIRECTIONS + 1] = {
        [DIRECTIONS] = {"2^{\u221253} e^{|$s$|}", places, theory, PLACES, .style = SERIES_DASHED}};
    for (size_t d = 0; d < DIRECTIONS; d++) {
        evaluation[d] = (chart_series){direction_names[d], places, all->at[all->top].evaluation[d],
                                       .count = PLACES};
        deflation[d] = (chart_series){direction_names[d], places, all->at[all->top].deflation[d],
                                      .count = PLACES};
    }
    double beyond[DEGREES][OUTSIDE];
    phrase labels[DEGREES];
    chart_series by_degree[DIRECTIONS][DEGREES];
    for (size_t n = 0; n <= all->top; n++) {
        for (size_t i = 0; i < OUTSIDE; i++) {
            beyond[n][i] = point_at(OUTSIDE + i, degrees[n]) - 1;
        }
        labels[n] = phrase_of("$N$ = %s", with_commas(degrees[n]).text);
        for (size_t d = 0; d < DIRECTIONS; d++) {
            by_degree[d][n] =
                (chart_series){labels[n].text, beyond[n], all->at[n].deflation[d] + OUTSIDE,
                               OUTSIDE, .look = DIRECTIONS + 1 + n};
        }
    }
    const phrase evaluation_title = phrase_of("Evaluation, %s", labels[all->top].text);
    const phrase deflation_title = phrase_of("Deflation, %s", labels[all->top].text);
    const char *const place = "$s$ = $N$ ln |$z$|";
    const chart_axis distance = {"|$z$| \u2212 1", true, .min = 1e-6, .max = 10};
    const chart_axis error = {"error of the quotient", true, .min = 1e-17, .max = 1e7};
    const chart_panel panels[] = {
        {evaluation_title.text,
         {place, .min = -1100, .max = 1100},
         {"relative error", true, .min = 1e-16, .max = 1e-10},
         evaluation,
         .series_count = COUNT(evaluation)},
        {deflation_title.text,
         {place, .min = -55, .max = 55},
         error,
         deflation,
         .series_count = COUNT(deflation)},
        {"Forward deflation outside the circle", distance, error, by_degree[FORWARD],
         .series_count = all->top + 1},
        {"Backward deflation outside the circle", distance, error, by_degree[BACKWARD],
         .series_count = all->top + 1},
    };
    return study_plot(
        s, &(chart){"Horner's recurrence, forward and backward",
                    "The worst error over some Gaussian polynomials, in double precision. Backward "
                    "evaluation gives $p$($z$)/$z$^{$N$}.\nBeyond the vertical lines the wrong "
                    "direction overflows.",
                    panels, COUNT(panels)});
}

static bool run(study *s)
{
    findings all = {.top = study_sizes(s, degrees, DEGREES, HR_MAX_DEGREE) - 1};
    const size_t room = degrees[all.top] + GRADED_DEGREE + 2;
    double *memory = calloc(2 * room, sizeof *memory);
    if (memory == NULL) {
        return study_ok(s, HR_ENOMEM);
    }
    bool ok = true;
    for (size_t n = 0; ok && n <= all.top; n++) {
        ok = measure_degree(s, (workspace){degrees[n], memory, memory + room}, &all.at[n]);
    }
    ok = ok && measure_graded(s, (workspace){GRADED_DEGREE, memory, memory + room}, all.graded);
    free(memory);
    if (ok) {
        judge(s, &all);
    }
    return ok && plot(s, &all);
}

const experiment experiment_direction = {
    .name = "direction",
    .purpose = "Forward and backward evaluation and deflation, against |z|",
    .method = "The programs of Burrus's note run in plain doubles, on Gaussian coefficients up to "
              "degree 1,000,000. Values are compared with those of hroots eval. For deflation a "
              "factor is multiplied in and divided out again. Stable means an error below 1e-8.",
    .columns = "degree,circle,z,s,direction,evaluation_error,deflation_error",
    .run = run,
};
