/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Wilkinson's example of zeros that are well apart and yet ill conditioned. */
#include "experiments/experiments.h"
#include "experiments/measure.h"

#include <math.h>

enum { DEGREE = 20, LAST_EXPONENT = -23 };

/* The paths start at 2^-39. Steps of 1/8 of an octave keep 210 + change exact in a double. */
enum { OCTAVES = 16, STEPS_AN_OCTAVE = 8, STEPS = (OCTAVES * STEPS_AN_OCTAVE) + 1 };

/* Wilkinson's table, to five decimals, with one of each conjugate pair. */
static const double published[][2] = {
    {1.00000, 0},        {2.00000, 0},        {3.00000, 0},        {4.00000, 0},
    {5.00000, 0},        {6.00001, 0},        {6.99970, 0},        {8.00727, 0},
    {8.91725, 0},        {10.09527, 0.64350}, {11.79363, 1.65233}, {13.99236, 2.51883},
    {16.73074, 2.81262}, {19.50244, 1.94033}, {20.84691, 0},
};
static const double HALF_A_LAST_DIGIT = 0.5e-5;

typedef struct {
    double re[STEPS * DEGREE], im[STEPS * DEGREE];
} paths;

enum { LAST = (STEPS - 1) * DEGREE }; /* where the zeros of the published change start */

static double change_at(size_t step)
{
    const double fraction = (double)(step % STEPS_AN_OCTAVE) / STEPS_AN_OCTAVE;
    return ldexp(1 + fraction, LAST_EXPONENT - OCTAVES + (int)(step / STEPS_AN_OCTAVE));
}

/* The other coefficients stay exact: five of them have more than 53 bits. */
static hr_status lowered(const hr_poly *original, double change, hr_poly **poly)
{
    const hr_list *a = hr_poly_coefficients(original);
    hr_list *list = hr_list_new();
    hr_status status = list != NULL ? HR_OK : HR_ENOMEM;
    for (size_t k = 0; status == HR_OK && k <= DEGREE; k++) {
        status = k == DEGREE - 1 ? hr_list_append(list, creal(item_of(a, k)) - change, 0)
                                 : hr_list_append_item(list, a, k);
    }
    if (status != HR_OK) {
        hr_list_free(list);
        return status;
    }
    return hr_poly_from_list(list, HR_ORDER_ASCENDING, poly);
}

static bool measure(study *s, const hr_poly *original, size_t step, paths *zeros)
{
    hr_poly *poly = NULL;
    hr_list *roots = NULL;
    const bool ok =
        study_ok(s, lowered(original, change_at(step), &poly)) && proven_roots(s, poly, &roots);
    for (size_t k = 0; ok && k < DEGREE; k++) {
        const double complex z = item_of(roots, k);
        zeros->re[(step * DEGREE) + k] = creal(z);
        zeros->im[(step * DEGREE) + k] = cimag(z);
        study_row(s, "%.17g,%.17g,%.17g", change_at(step), creal(z), cimag(z));
    }
    hr_list_free(roots);
    hr_poly_free(poly);
    return ok;
}

static phrase zero_text(double re, double im, int decimals)
{
    return im == 0 ? phrase_of("%*.*f", decimals + 3, decimals, re)
                   : phrase_of("%.*f +- %.*fi", decimals, re, decimals, im);
}

static void judge(study *s, const double *re, const double *im)
{
    for (size_t p = 0; p < COUNT(published); p++) {
        size_t nearest = 0;
        double least = INFINITY;
        for (size_t k = 0; k < DEGREE; k++) {
            const double gap = fmax(fabs(re[k] - published[p][0]), fabs(im[k] - published[p][1]));
            nearest = gap < least ? k : nearest;
            least = fmin(least, gap);
        }
        study_claim(s, zero_text(published[p][0], published[p][1], 5).text,
                    holds_if(least <= HALF_A_LAST_DIGIT), "%s",
                    zero_text(re[nearest], im[nearest], 10).text);
    }
}

static bool plot(const study *s, const paths *zeros)
{
    double integers[DEGREE];
    const double axis[DEGREE] = {0};
    for (size_t k = 0; k < DEGREE; k++) {
        integers[k] = (double)k + 1;
    }
    const chart_series series[] = {
        {"before the change", integers, axis, DEGREE, SERIES_MARKERS, .look = 1},
        {"on the way", .style = SERIES_LINE, .look = 3}, /* the legend of the dots */
        {NULL, zeros->re, zeros->im, LAST, SERIES_MARKERS, .look = 3, .marker_size = 0.15},
        {"lowered by 2^{\u221223}", zeros->re + LAST, zeros->im + LAST, DEGREE, SERIES_MARKERS,
         .look = 2},
    };
    const chart_panel panel = {.x = {"Re $z$", .min = 0, .max = 22, .tick_step = 2},
                               .y = {"Im $z$", .min = -4, .max = 4, .tick_step = 2},
                               .series = series,
                               .series_count = COUNT(series),
                               .is_plane = true};
    return study_plot(
        s, &(chart){"The zeros of ($z$ \u2212 1)\u2026($z$ \u2212 20)",
                    "The coefficient of $z$^{19} is lowered. Every zero is proven to 12 digits.",
                    &panel, 1});
}

static bool run(study *s)
{
    paths zeros;
    hr_poly *original = NULL;
    bool ok = study_ok(s, hr_generate(HR_FAMILY_WILKINSON, DEGREE, 0, &original));
    for (size_t step = 0; ok && step < STEPS; step++) {
        ok = measure(s, original, step, &zeros);
    }
    hr_poly_free(original);
    if (ok) {
        judge(s, zeros.re + LAST, zeros.im + LAST);
    }
    return ok && plot(s, &zeros);
}

const experiment experiment_wilkinson = {
    .name = "wilkinson",
    .purpose = "The zeros of (z - 1)...(z - 20) after a change of 2^-23 in one coefficient",
    .method = "The coefficient of z^19, -210, is lowered by 2^-23, and the others stay exact. The "
              "zeros are proven to 12 digits. A published zero holds if it is the measured one, "
              "rounded to five decimals.",
    .columns = "lowered_by,re,im",
    .run = run,
};
