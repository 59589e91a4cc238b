/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Unwrapping a sampled phase, against the turns that the zeros give. */
#include "experiments/experiments.h"
#include "experiments/measure.h"

#include <math.h>

enum { SIZES = 3, USUAL_DEGREE = 1000, USUAL_TRIALS = 3, FULL_TRIALS = 10 };
static const size_t degrees[SIZES] = {100, 1000, 10000};

/* The points double, from 2 for each zero up to 256. */
enum { GRIDS = 8, FEWEST_A_ZERO = 2 };

/* The columns of hr_phase. */
enum { PHASE = 2, COLUMNS = 4 };

typedef struct {
    size_t sizes, trials;
    double points[GRIDS];                            /* for each zero */
    double missed[SIZES][GRIDS], lost[SIZES][GRIDS]; /* the means */
    size_t tables, agreeing;                         /* with the count of the zeros */
} findings;

/* The step that unwrapping takes is the shortest between the two angles. */
static double shortest_step(const hr_list *values, size_t from, size_t to)
{
    return carg(item_of(values, to) * conj(item_of(values, from)));
}

typedef struct {
    double sampled, exact; /* the turns of H, once round the circle */
    size_t missed;         /* the steps that are off by a turn or more */
} walk;

/* H at omega is p at exp(i omega), turned back by N omega. The last step goes back to the start,
   where the phase has fallen by a turn for each zero outside. */
static walk compare(const hr_list *values, const hr_list *rows, size_t degree, size_t outside)
{
    const size_t points = hr_list_length(values);
    const double drift = 2 * M_PI * (double)degree / (double)points;
    walk made = {0, -(double)outside, 0};
    for (size_t k = 1; k <= points; k++) {
        const double step = remainder(shortest_step(values, k - 1, k % points) - drift, 2 * M_PI);
        const double before = creal(item_of(rows, ((k - 1) * COLUMNS) + PHASE));
        const double after = creal(item_of(rows, (k % points * COLUMNS) + PHASE)) +
                             (k == points ? 2 * M_PI * made.exact : 0);
        made.sampled += step / (2 * M_PI);
        made.missed += fabs(after - before - step) > M_PI ? 1 : 0;
    }
    made.sampled = round(made.sampled);
    return made;
}

/* A real signal's phase is odd about pi, so its value there tells the turns of the whole. */
static bool agrees(const hr_list *rows, double turns)
{
    const size_t half = hr_list_length(rows) / COLUMNS / 2;
    const double change = creal(item_of(rows, (half * COLUMNS) + PHASE) - item_of(rows, PHASE));
    return round(change / M_PI) == turns;
}

typedef struct {
    hr_poly *poly;
    hr_list *samples;
    hr_counts *counts;
} trial;

static bool measure(study *s, const trial *t, unsigned long seed, size_t size, size_t grid,
                    findings *all)
{
    const size_t degree = degrees[size];
    const size_t points = (degree * FEWEST_A_ZERO) << grid;
    hr_values *values = NULL;
    hr_signal *table = NULL;
    const bool ok = study_ok(s, hr_eval_circle(t->poly, points, NULL, 0, 0, s->options, &values)) &&
                    study_ok(s, hr_phase(t->samples, points, true, s->options, &table));
    if (ok) {
        const hr_list *rows = hr_signal_numbers(table);
        const walk found = compare(hr_values_list(values), rows, degree,
                                   hr_counts_get(t->counts, HR_COUNT_OUTSIDE));
        study_row(s, "%zu,%lu,%zu,%.0f,%.0f,%zu", degree, seed, points, found.exact, found.sampled,
                  found.missed);
        all->points[grid] = (double)points / (double)degree;
        all->missed[size][grid] += (double)found.missed / (double)all->trials;
        all->lost[size][grid] += fabs(found.sampled - found.exact) / (double)all->trials;
        all->tables++;
        all->agreeing += agrees(rows, found.exact) ? 1 : 0;
    }
    hr_values_free(values);
    hr_signal_free(table);
    return ok;
}

static bool run_trial(study *s, unsigned long seed, size_t size, findings *all)
{
    trial t = {.samples = hr_list_new()};
    bool ok = study_ok(s, hr_generate(HR_FAMILY_GAUSSIAN, degrees[size], seed, &t.poly)) &&
              study_ok(s, hr_count(t.poly, NULL, s->options, &t.counts));
    for (size_t k = degrees[size] + 1; ok && k-- > 0;) {
        ok = study_ok(s, t.samples != NULL
                             ? hr_list_append_item(t.samples, hr_poly_coefficients(t.poly), k)
                             : HR_ENOMEM);
    }
    for (size_t grid = 0; ok && grid < GRIDS; grid++) {
        ok = measure(s, &t, seed, size, grid, all);
    }
    hr_counts_free(t.counts);
    hr_list_free(t.samples);
    hr_poly_free(t.poly);
    return ok;
}

static void judge(study *s, const findings *all)
{
    const size_t top = all->sizes > 0 ? all->sizes - 1 : 0;
    study_claim(s, "The zeros give the turns at any number of points",
                holds_if(all->agreeing == all->tables),
                "%zu of %zu tables agree with the count of zeros outside", all->agreeing,
                all->tables);
    for (size_t grid = 0; grid < GRIDS; grid++) {
        study_claim(
            s,
            phrase_of("%.0f points a zero suffice at degree %zu", all->points[grid], degrees[top])
                .text,
            holds_if(all->missed[top][grid] == 0),
            "%.1f steps are missed, and the total is off by %.1f turns", all->missed[top][grid],
            all->lost[top][grid]);
    }
}

static bool plot(const study *s, const findings *all)
{
    phrase labels[SIZES];
    chart_series missed[SIZES];
    chart_series lost[SIZES];
    for (size_t size = 0; size < all->sizes; size++) {
        labels[size] = phrase_of("$N$ = %zu", degrees[size]);
        missed[size] =
            (chart_series){labels[size].text, all->points, all->missed[size], .count = GRIDS};
        lost[size] =
            (chart_series){labels[size].text, all->points, all->lost[size], .count = GRIDS};
    }
    const chart_axis points = {"points for each zero", .log = true};
    const chart_panel panels[] = {
        {"Steps that miss a turn",
         points,
         {"steps", .log = true},
         missed,
         .series_count = all->sizes},
        {"Turns lost round the circle",
         points,
         {"turns", .log = false},
         lost,
         .series_count = all->sizes},
    };
    const phrase note = phrase_of(
        "Means over %zu Gaussian signals. The phase from the zeros loses none.", all->trials);
    return study_plot(s, &(chart){"Unwrapping a sampled phase", note.text, panels, COUNT(panels)});
}

static bool run(study *s)
{
    findings all = {study_sizes(s, degrees, SIZES, USUAL_DEGREE),
                    .trials = s->full ? FULL_TRIALS : USUAL_TRIALS};
    for (size_t size = 0; size < all.sizes; size++) {
        for (size_t i = 0; i < all.trials; i++) {
            if (!run_trial(s, s->seed + i, size, &all)) {
                return false;
            }
        }
    }
    judge(s, &all);
    return plot(s, &all);
}

const experiment experiment_unwrap = {
    .name = "unwrap",
    .purpose = "The turns that unwrapping a sampled phase loses, against the number of points",
    .method =
        "The response of a Gaussian signal is sampled by FFT, and unwrapped by taking the "
        "shortest step, as numpy.unwrap does. The exact phase falls by one turn for each zero "
        "outside the unit circle. Missed steps of either sign may cancel in the total. The "
        "figures are means over the signals.",
    .columns = "degree,seed,points,exact_turns,sampled_turns,missed_steps",
    .run = run,
};
