/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "library/calls.h"

#include <string.h>

#include "support/suite.h"

typedef struct {
    hr_poly *poly, *divisor;
    hr_list *points;
    hr_options *options;

    /* Each call sets some of these. */
    hr_result *result;
    hr_verdict *verdict;
    hr_values *values;
    hr_signal *signal;
    hr_poly *made[2];
    hr_list *list;
} job;

static hr_status factor(job *j)
{
    const hr_status status = hr_factor(j->poly, j->options, &j->result);
    if (status != HR_OK)
        return status;
    j->list = hr_list_new();
    return j->list ? hr_result_centres(j->result, j->list) : HR_ENOMEM;
}

/* From 1/3 to 2. An exact test that lacks memory leaves a root with more digits, so only the
 * nearest doubles count. */
static hr_status select_interval(job *j)
{
    hr_selection *selection = hr_selection_new();
    hr_status status =
        selection ? hr_selection_add_interval(selection, j->points, 0, 1) : HR_ENOMEM;
    if (status == HR_OK)
        status = hr_select(j->poly, selection, j->options, &j->result);
    hr_selection_free(selection);
    j->list = status == HR_OK ? hr_list_new() : NULL;
    for (size_t i = 0; status == HR_OK && i < hr_result_count(j->result); i++) {
        double re = 0, im = 0;
        hr_result_root(j->result, i, &re, &im);
        status = j->list ? hr_list_append(j->list, re, im) : HR_ENOMEM;
    }
    return status;
}

/* Without FLINT some counts are unknown. */
static hr_status count(job *j)
{
    hr_counts *counts = NULL;
    hr_status status = hr_count(j->poly, NULL, j->options, &counts);
    j->list = counts ? hr_list_new() : NULL;
    if (counts)
        status = j->list ? HR_OK : HR_ENOMEM;
    for (int kind = 0; status == HR_OK && kind <= HR_COUNT_SELECTED; kind++)
        status = hr_list_append(j->list, (double)hr_counts_get(counts, (hr_count_kind)kind), 0);
    hr_counts_free(counts);
    return status;
}

static hr_status verify(job *j)
{
    const hr_status status = hr_verify(j->poly, j->points, j->options, &j->verdict);
    return status == HR_UNVERIFIED ? HR_OK : status;
}

static hr_status eval(job *j)
{
    return hr_eval(j->poly, j->points, 2, j->options, &j->values);
}

static hr_status eval_circle(job *j)
{
    return hr_eval_circle(j->poly, 100, NULL, 0, 1, j->options, &j->values);
}

static hr_status eval_roots(job *j)
{
    return hr_eval_roots(j->points, NULL, 0, hr_poly_coefficients(j->poly), 1, j->options,
                         &j->values);
}

static hr_status taylor(job *j)
{
    return hr_taylor(j->poly, j->points, 0, j->options, j->made);
}

static hr_status deflate(job *j)
{
    double remainder = 0;
    return hr_deflate(j->poly, j->points, j->options, j->made, &remainder);
}

static hr_status deflate_by(job *j)
{
    double remainder = 0;
    return hr_deflate_by(j->poly, j->divisor, j->options, j->made, &remainder);
}

static hr_status divide(job *j)
{
    return hr_divide(j->poly, j->divisor, j->options, &j->made[0], &j->made[1]);
}

static hr_status unfactor(job *j)
{
    return hr_unfactor(hr_poly_coefficients(j->poly), NULL, 0, j->options, j->made);
}

static hr_status stages(job *j)
{
    hr_list *found = NULL;
    hr_status status = hr_find_and_deflate(j->poly, HR_SEQUENCE_RANDOM, 1, j->options, &found);
    if (status == HR_OK)
        status = hr_arrange(found, HR_SEQUENCE_LEJA, 1, j->options, &j->list);
    if (status == HR_OK)
        status = hr_unfactor_in_order(j->list, NULL, 0, j->options, &j->made[0]);
    if (status == HR_OK)
        status = hr_deflate_in_order(j->poly, j->points, j->options, &j->made[1]);
    hr_list_free(found);
    return status;
}

static hr_status minphase(job *j)
{
    return hr_minphase(hr_poly_coefficients(j->poly), false, j->options, &j->signal);
}

static hr_status spectral_factor(job *j)
{
    return hr_spectral_factor(hr_poly_coefficients(j->poly), true, j->options, &j->signal);
}

static hr_status phase(job *j)
{
    return hr_phase(hr_poly_coefficients(j->poly), 1100, false, j->options, &j->signal);
}

static hr_status sections(job *j)
{
    return hr_sections(hr_poly_coefficients(j->poly), hr_poly_coefficients(j->divisor), j->options,
                       &j->signal);
}

static hr_status window(job *j)
{
    double weights[3];
    const hr_status status = hr_window_weights(HR_WINDOW_HAMMING, 3, weights);
    return status == HR_OK ? hr_window_apply(j->points, weights, 3, &j->list) : status;
}

#define HARD "(3x - 1)^3 (x^2 + 1e-400) (x - 2)"
#define EASY "(3x - 1) (x - 2) (x^2 + x + 7/3)"

static const struct {
    hr_status (*call)(job *j);
    const char *expression; /* or else Gaussian, of this degree */
    size_t degree, digits;
    hr_method method;
    hr_scheme scheme;
    bool series;
    double uncertainty;
} jobs[] = {
    {window, .expression = EASY},
    {factor, .expression = EASY},
    {factor, .expression = EASY, .method = HR_METHOD_QR},
    {factor, .expression = HARD, .digits = 30},
    {factor, .expression = "(x - 1/3)^2 (x^5 + 2i)"},
    {factor, .expression = "(x^30 - 1e-400)^2 (x^30 + 1e-400i)", .digits = 20},
    {factor, .expression = "(x - 1)^120 (x - 1 - 1e-20)^2"},
    {factor, .expression = "(x + 1)^130 - 3x - 2"},
    {factor, .degree = 200},
    {factor, .degree = 100, .method = HR_METHOD_GRID},
    {factor, .degree = 3000},
    {factor, .expression = HARD, .uncertainty = 1e-60},
    {factor, .degree = 200, .uncertainty = 1e-2},
    {factor, .expression = "x^5 + 1e-40", .series = true},
    {factor, .expression = "x^3 + 3x", .series = true},
    {factor, .degree = 1500, .series = true},
    {verify, .expression = EASY, .series = true},
    {eval, .expression = HARD, .series = true},
    {eval, .degree = 20000, .series = true},
    {select_interval, .expression = EASY, .digits = 30},
    {select_interval, .expression = "(x + 1)^70 - 2^70"},
    {count, .expression = "(x^2 + x + 1)^2 (x^2 + 3) (x - 5)"},
    {verify, .expression = EASY},
    {verify, .expression = HARD, .digits = 20},
    {eval, .expression = HARD},
    {eval, .degree = 20000},
    {eval, .degree = 100, .scheme = HR_SCHEME_BACKWARD},
    {eval_circle, .degree = 2000},
    {eval_circle, .expression = EASY},
    {eval_roots, .expression = EASY},
    {taylor, .expression = HARD, .digits = 30},
    {deflate, .expression = EASY},
    {deflate, .degree = 2000},
    {deflate, .degree = 100, .scheme = HR_SCHEME_FFT},
    {deflate_by, .expression = HARD},
    {divide, .expression = HARD},
    {unfactor, .degree = 20, .digits = 30},
    {unfactor, .degree = 200, .scheme = HR_SCHEME_FFT},
    {unfactor, .degree = 50, .scheme = HR_SCHEME_LEJA},
    {stages, .degree = 30},
    {minphase, .degree = 5},
    {minphase, .degree = 100},
    {spectral_factor, .expression = "(x^2 + x + 1)^2 - 1e-14x^2"},
    {spectral_factor, .expression = "x^80 + 2x^41 + 2x^39 + 1"},
    {phase, .degree = 1100},
    {sections, .degree = 20},
};

const int hr_test_job_count = COUNT(jobs);

static hr_status set_up(job *j, int index, size_t threads)
{
    static const char *const points[] = {"1/3", "2", "0.5-0.75j"};
    const char *text = jobs[index].expression;
    j->options = hr_options_new();
    j->points = hr_list_new();
    if (!j->options || !j->points)
        return HR_ENOMEM;
    hr_options_set_threads(j->options, threads);
    hr_options_set_method(j->options, jobs[index].method);
    hr_options_set_scheme(j->options, jobs[index].scheme);
    hr_options_set_uncertainty(j->options, jobs[index].uncertainty, 0);
    if (jobs[index].digits)
        hr_options_set_digits(j->options, jobs[index].digits);
    hr_status status = text ? hr_poly_from_expression(text, strlen(text), &j->poly, NULL, NULL)
                            : hr_generate(HR_FAMILY_GAUSSIAN, jobs[index].degree, 1, &j->poly);
    if (status == HR_OK && jobs[index].series)
        status = hr_poly_set_chebyshev(j->poly, NULL);
    for (int i = 0; status == HR_OK && i < COUNT(points); i++)
        status = hr_list_append_text(j->points, points[i], strlen(points[i]));
    return status == HR_OK ? hr_poly_from_real((const double[]){2, -7, 3}, 3, &j->divisor) : status;
}

static void digest_list(const hr_list *list, uint64_t *digest)
{
    for (size_t i = 0; list && i < hr_list_length(list); i++) {
        char text[128];
        hr_list_format(list, i, HR_FIELD_NUMBER, text, sizeof text);
        for (const char *c = text; *c; c++)
            *digest = 31 * *digest + (uint64_t)*c;
    }
}

hr_status hr_test_job(int index, size_t threads, uint64_t *digest)
{
    job j = {0};
    hr_status status = set_up(&j, index, threads);
    if (status == HR_OK)
        status = jobs[index].call(&j);
    *digest = j.verdict ? 1 + hr_verdict_count(j.verdict, HR_ROOT_ACCURATE) : 0;
    digest_list(j.list, digest);
    digest_list(j.signal ? hr_signal_numbers(j.signal) : NULL, digest);
    digest_list(j.values ? hr_values_list(j.values) : NULL, digest);
    for (int i = 0; i < COUNT(j.made); i++) {
        digest_list(j.made[i] ? hr_poly_coefficients(j.made[i]) : NULL, digest);
        hr_poly_free(j.made[i]);
    }
    hr_list_free(j.list);
    hr_values_free(j.values);
    hr_signal_free(j.signal);
    hr_verdict_free(j.verdict);
    hr_result_free(j.result);
    hr_list_free(j.points);
    hr_options_free(j.options);
    hr_poly_free(j.divisor);
    hr_poly_free(j.poly);
    return status;
}
