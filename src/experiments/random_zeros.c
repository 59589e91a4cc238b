/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where the zeros of a polynomial with independent Gaussian coefficients lie. */
#include "experiments/experiments.h"
#include "experiments/measure.h"

#include <assert.h>
#include <math.h>

/* The constant term of the expected count of real zeros. */
static const double KAC_CONSTANT = 0.6257358072;

/* A sound formula is off by more standard errors than this in 3 comparisons of 1,000. */
static const double STANDARD_ERRORS = 3;

static const size_t degrees[] = {4, 10, 30, 100, 300, 1000, 10000, 100000};
static const size_t usual_trials[] = {8000, 4000, 2000, 1000, 400, 200, 30, 1};
enum { SIZES = COUNT(degrees), USUAL_DEGREE = 1000, FULL_TRIALS_FACTOR = 10 };

/* Shares are taken at the whole numbers s from -REACH to REACH. */
enum { REACH = 10, PLACES = (2 * REACH) + 1, CURVE_POINTS = 201 };

typedef struct {
    double count, sum, squares;
} moments;

typedef struct {
    moments real, share[PLACES];
} statistics;

static void add(moments *m, double x)
{
    m->count++;
    m->sum += x;
    m->squares += x * x;
}

static double mean(moments m)
{
    return m.sum / m.count;
}

static double standard_error(moments m)
{
    return sqrt(fmax(0, (m.squares / m.count) - (mean(m) * mean(m))) / (m.count - 1));
}

static verdict agrees(moments m, double predicted)
{
    return holds_if(fabs(mean(m) - predicted) <= STANDARD_ERRORS * standard_error(m));
}

static double kac(double degree)
{
    return (M_2_PI * log(degree)) + KAC_CONSTANT;
}

static double kac_with_next_term(double degree)
{
    return kac(degree) + (M_2_PI / degree);
}

static double limiting_share(double s)
{
    return s == 0 ? 0.5 : (-1 / expm1(-2 * s)) - (1 / (2 * s));
}

static double place_at(size_t index)
{
    return (double)index - REACH;
}

/* A real zero has an imaginary part of exactly 0, and that is proven. */
static void observe(const hr_list *zeros, statistics *seen)
{
    const double degree = (double)hr_list_length(zeros);
    double real = 0;
    double below[PLACES] = {0};
    for (size_t k = 0; k < hr_list_length(zeros); k++) {
        const double complex z = item_of(zeros, k);
        const double height = degree * log(cabs(z));
        real += cimag(z) == 0;
        for (size_t i = 0; i < PLACES; i++) {
            below[i] += height < place_at(i);
        }
    }
    add(&seen->real, real);
    for (size_t i = 0; i < PLACES; i++) {
        add(&seen->share[i], below[i] / degree);
    }
}

/* No seed is used twice, so that the degrees are independent of each other. */
static bool measure(study *s, size_t b, unsigned long *seed, statistics *seen)
{
    const size_t degree = degrees[b];
    const size_t trials = usual_trials[b] * (s->full ? FULL_TRIALS_FACTOR : 1);
    for (size_t trial = 0; trial < trials; trial++) {
        sample drawn;
        const bool ok = sample_draw(s, degree, (*seed)++, &drawn);
        if (ok) {
            observe(drawn.roots, seen);
        }
        sample_free(&drawn);
        if (!ok) {
            return false;
        }
    }
    study_row(s, "real_zeros,%zu,%zu,,%.6f,%.6f,%.6f", degree, trials, mean(seen->real),
              standard_error(seen->real), kac((double)degree));
    for (size_t i = 0; i < PLACES; i++) {
        study_row(s, "share,%zu,%zu,%g,%.6f,%.6f,%.6f", degree, trials, place_at(i),
                  mean(seen->share[i]), standard_error(seen->share[i]),
                  limiting_share(place_at(i)));
    }
    return true;
}

static void judge_count(study *s, phrase claim, moments real, double predicted)
{
    study_claim(s, phrase_of("%s: %.3f", claim.text, predicted).text, agrees(real, predicted),
                "%.3f +- %.3f in %s polynomials", mean(real), standard_error(real),
                with_commas((size_t)real.count).text);
}

static void judge(study *s, const statistics *all, size_t count)
{
    static const size_t shown[] = {REACH - 5, REACH - 1, REACH, REACH + 1, REACH + 5};
    assert(count > 0);
    for (size_t b = 0; b < count; b++) {
        const size_t degree = degrees[b];
        judge_count(s, phrase_of("Real zeros, N = %s", with_commas(degree).text), all[b].real,
                    kac((double)degree));
        if (agrees(all[b].real, kac((double)degree)) == VERDICT_FAILS) {
            judge_count(s, phrase_of("... with the next term, 2/(pi N)"), all[b].real,
                        kac_with_next_term((double)degree));
        }
    }
    for (size_t i = 0; i < COUNT(shown); i++) {
        const moments share = all[count - 1].share[shown[i]];
        const double predicted = limiting_share(place_at(shown[i]));
        const phrase claim =
            phrase_of("Share, N = %s, s = %g: %.4f", with_commas(degrees[count - 1]).text,
                      place_at(shown[i]), predicted);
        study_claim(s, claim.text, agrees(share, predicted), "%.4f +- %.4f in %s polynomials",
                    mean(share), standard_error(share), with_commas((size_t)share.count).text);
    }
}

/* The means, and a bar of two standard errors each way: its ends, and then a gap. */
typedef struct {
    double degree[SIZES], mean[SIZES];
    double bar_x[SIZES][3], bar_y[SIZES][3];
} count_points;

static count_points points_of(const statistics *all, size_t count)
{
    count_points p = {0};
    for (size_t b = 0; b < count; b++) {
        p.degree[b] = p.bar_x[b][0] = p.bar_x[b][1] = (double)degrees[b];
        p.mean[b] = mean(all[b].real);
        p.bar_y[b][0] = p.mean[b] - (2 * standard_error(all[b].real));
        p.bar_y[b][1] = p.mean[b] + (2 * standard_error(all[b].real));
        p.bar_x[b][2] = p.bar_y[b][2] = NAN;
    }
    return p;
}

static bool plot(const study *s, const statistics *all, size_t count)
{
    const count_points p = points_of(all, count);
    double place[PLACES];
    double share[PLACES];
    for (size_t i = 0; i < PLACES; i++) {
        place[i] = place_at(i);
        share[i] = mean(all[count - 1].share[i]);
    }
    double fine_place[CURVE_POINTS];
    double limit[CURVE_POINTS];
    for (size_t i = 0; i < CURVE_POINTS; i++) {
        fine_place[i] = REACH * ((2 * (double)i / (CURVE_POINTS - 1)) - 1);
        limit[i] = limiting_share(fine_place[i]);
    }
    const double ends[] = {p.degree[0], p.degree[count - 1]};
    const double expected[] = {kac(ends[0]), kac(ends[1])};
    const phrase label = phrase_of("measured, $N$ = %s", with_commas(degrees[count - 1]).text);
    const chart_series counts[] = {
        {"measured", p.degree, p.mean, count, .style = SERIES_MARKERS},
        {"(2/\u03c0) ln $N$ + 0.6257", ends, expected, COUNT(ends), .style = SERIES_DASHED},
        {NULL, p.bar_x[0], p.bar_y[0], 3 * count, SERIES_LINE, .look = 1},
    };
    const chart_series shares[] = {
        {label.text, place, share, PLACES, .style = SERIES_MARKERS},
        {"1/(1 \u2212 e^{\u22122$s$}) \u2212 1/(2$s$)", fine_place, limit, CURVE_POINTS,
         .style = SERIES_DASHED},
    };
    const chart_panel panels[] = {
        {"Real zeros",
         {"degree $N$", .log = true},
         {.label = "mean count"},
         counts,
         .series_count = COUNT(counts)},
        {"Distance from the unit circle",
         {.label = "$s$"},
         {"share with $N$ ln |$z$| < $s$", .min = 0, .max = 1},
         shares,
         .series_count = COUNT(shares)},
    };
    return study_plot(s,
                      &(chart){"The zeros of Gaussian polynomials",
                               "Bars reach two standard errors each way.", panels, COUNT(panels)});
}

static bool run(study *s)
{
    const size_t count = study_sizes(s, degrees, SIZES, USUAL_DEGREE);
    statistics all[SIZES] = {0};
    unsigned long seed = s->seed;
    for (size_t b = 0; b < count; b++) {
        if (!measure(s, b, &seed, &all[b])) {
            return false;
        }
    }
    judge(s, all, count);
    return plot(s, all, count);
}

const experiment experiment_random_zeros = {
    .name = "random-zeros",
    .purpose = "Real zeros, and distance from the unit circle, for Gaussian coefficients",
    .method =
        "As N grows, the mean count of real zeros tends to Kac's (2/pi) ln N + 0.6257, and the "
        "share of zeros with N ln|z| < s to 1/(1 - exp(-2s)) - 1/(2s). Every zero counted is "
        "proven. A figure holds if it is within three standard errors of the mean.",
    .columns = "quantity,degree,trials,s,mean,standard_error,predicted",
    .run = run,
};
