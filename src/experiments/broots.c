/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Find-and-deflate with nothing to mend it: how far each order of deflation carries it. */
#include "experiments/experiments.h"
#include "experiments/measure.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>

/* A zero is found by an approximation within this many 1/N. Zeros lie about 6/N apart, so
   polishing would go from there to that zero and no other. */
static const double CAPTURE = 0.01;

static const size_t degrees[] = {30, 100, 300, 1000, 3000, 10000, 30000, 100000, 150000};
static const size_t full_trials[] = {12, 12, 12, 12, 12, 12, 12, 12, 5};
static const size_t usual_trials[] = {12, 12, 12, 12, 6, 2};
enum { USUAL_DEGREE = 10000 };

/* What the authors of broots report. At 150,000 it is their best. */
static const struct {
    size_t degree, successes, trials;
} published[] = {{100000, 9, 12}, {150000, 1, 5}};

enum { SIZES = COUNT(degrees), SEQUENCES = HR_SEQUENCE_SORTED + 1, ITERATIONS = 2 };

static const char *const iteration_names[] = {
    [HR_ITERATION_LAGUERRE] = "laguerre", [HR_ITERATION_NEWTON] = "newton"};
static const char *const iteration_labels[] = {
    [HR_ITERATION_LAGUERRE] = "Laguerre", [HR_ITERATION_NEWTON] = "Newton"};

typedef struct {
    size_t successes[SIZES];
    size_t found[SIZES]; /* zeros, over all trials */
} tally;

typedef struct {
    const size_t *trials;
    size_t count;
    tally of[ITERATIONS][SEQUENCES];
} tallies;

/* The first of the zeros, sorted by real part, that is not left of x. */
static size_t first_from(const hr_list *zeros, double x)
{
    size_t low = 0;
    for (size_t high = hr_list_length(zeros); low < high;) {
        const size_t middle = (low + high) / 2;
        if (creal(item_of(zeros, middle)) < x) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

/* Each approximation claims at most one zero, and each zero is claimed at most once. */
static hr_status count_found(const hr_list *zeros, const hr_list *raw, size_t *found)
{
    const size_t degree = hr_list_length(zeros);
    bool *claimed = calloc(degree, sizeof *claimed);
    if (claimed == NULL) {
        return HR_ENOMEM;
    }
    for (size_t i = 0; i < hr_list_length(raw); i++) {
        const double complex z = item_of(raw, i);
        const double reach = CAPTURE / (double)degree * fmax(1, cabs(z));
        const size_t end = first_from(zeros, creal(z) + reach);
        for (size_t k = first_from(zeros, creal(z) - reach); k < end; k++) {
            if (!claimed[k] && cabs(item_of(zeros, k) - z) <= reach) {
                claimed[k] = true;
                ++*found;
                break;
            }
        }
    }
    free(claimed);
    return HR_OK;
}

static bool attempt(study *s, sample drawn, unsigned long seed, hr_iteration iteration,
                    hr_sequence sequence, size_t *found)
{
    hr_list *raw = NULL;
    hr_options_set_iteration(s->options, iteration);
    const bool ok =
        study_ok(s, hr_find_and_deflate(drawn.poly, sequence, seed, s->options, &raw)) &&
        study_ok(s, count_found(drawn.roots, raw, found));
    hr_options_set_iteration(s->options, HR_ITERATION_LAGUERRE);
    hr_list_free(raw);
    study_row(s, "%zu,%lu,%s,%s,%zu", hr_poly_degree(drawn.poly), seed, iteration_names[iteration],
              hr_sequence_name(sequence), *found);
    return ok;
}

static bool run_trial(study *s, size_t b, unsigned long seed, tallies *all)
{
    const size_t degree = degrees[b];
    sample drawn;
    bool ok = sample_draw(s, degree, seed, &drawn);
    for (size_t i = 0; i < ITERATIONS; i++) {
        for (size_t k = 0; ok && k < SEQUENCES; k++) {
            size_t found = 0;
            ok = attempt(s, drawn, seed, (hr_iteration)i, (hr_sequence)k, &found);
            all->of[i][k].found[b] += found;
            all->of[i][k].successes[b] += found == degree;
        }
    }
    sample_free(&drawn);
    return ok;
}

static double share_found(const tallies *all, const tally *t, size_t b)
{
    return (double)t->found[b] / (double)(degrees[b] * all->trials[b]);
}

/* The published figures are of another program, so they are matched or not, but not refuted. */
static void judge_published(study *s, const tallies *all, size_t p)
{
    size_t b = 0;
    while (b + 1 < all->count && degrees[b] != published[p].degree) {
        b++;
    }
    const size_t successes = all->of[HR_ITERATION_LAGUERRE][HR_SEQUENCE_LEJA].successes[b];
    const phrase claim = phrase_of(
        "Find-and-deflate can succeed at degree %s: broots did in %zu of %zu.",
        with_commas(published[p].degree).text, published[p].successes, published[p].trials);
    if (degrees[b] != published[p].degree) {
        study_claim(s, claim.text, VERDICT_UNTESTED, "This run stops at degree %s; use --full.",
                    with_commas(degrees[b]).text);
        return;
    }
    const bool matched = successes * published[p].trials >= published[p].successes * all->trials[b];
    study_claim(s, claim.text, !matched && successes > 0 ? VERDICT_IN_PART : holds_if(matched),
                "%zu of %zu by Laguerre in Leja order, with %.4f%% of the zeros found.", successes,
                all->trials[b],
                100 * share_found(all, &all->of[HR_ITERATION_LAGUERRE][HR_SEQUENCE_LEJA], b));
}

static void judge(study *s, const tallies *all)
{
    assert(all->count > 0);
    const size_t top = all->count - 1;
    for (size_t p = 0; p < COUNT(published); p++) {
        judge_published(s, all, p);
    }
    const double leja = share_found(all, &all->of[HR_ITERATION_LAGUERRE][HR_SEQUENCE_LEJA], top);
    const double sorted =
        share_found(all, &all->of[HR_ITERATION_LAGUERRE][HR_SEQUENCE_SORTED], top);
    study_claim(s, "The order of deflation matters.",
                holds_if(1 - sorted > CLEAR_GAIN * (1 - leja)),
                "At degree %s the Leja order finds %.4f%% of the zeros, the sorted one %.4f%%.",
                with_commas(degrees[top]).text, 100 * leja, 100 * sorted);
}

enum { LABEL_WIDTH = 26, CELL_WIDTH = 8 };

static void print_successes(study *s, const tallies *all)
{
    fprintf(s->claims, "%-*s", LABEL_WIDTH, "successes at degree");
    for (size_t b = 0; b < all->count; b++) {
        fprintf(s->claims, "%*s", CELL_WIDTH, with_commas(degrees[b]).text);
    }
    for (size_t k = 0; k < SEQUENCES; k++) {
        for (size_t i = 0; i < ITERATIONS; i++) {
            const phrase label =
                phrase_of("%s, %s", sequence_label((hr_sequence)k), iteration_labels[i]);
            fprintf(s->claims, "\n%-*s", LABEL_WIDTH, label.text);
            for (size_t b = 0; b < all->count; b++) {
                const phrase cell =
                    phrase_of("%zu/%zu", all->of[i][k].successes[b], all->trials[b]);
                fprintf(s->claims, "%*s", CELL_WIDTH, cell.text);
            }
        }
    }
    fputc('\n', s->claims);
}

static bool plot(const study *s, const tallies *all)
{
    double published_degree[COUNT(published)];
    double published_success[COUNT(published)];
    for (size_t p = 0; p < COUNT(published); p++) {
        published_degree[p] = (double)published[p].degree;
        published_success[p] = 100 * (double)published[p].successes / (double)published[p].trials;
    }
    double degree[SIZES];
    double success[ITERATIONS][SEQUENCES][SIZES];
    double found[ITERATIONS][SEQUENCES][SIZES];
    chart_series success_series[ITERATIONS][SEQUENCES + 1];
    chart_series found_series[ITERATIONS][SEQUENCES];
    chart_panel panels[2 * ITERATIONS];
    const chart_axis x = {"degree $N$", true, .min = 20, .max = 2e5};
    for (size_t i = 0; i < ITERATIONS; i++) {
        for (size_t k = 0; k < SEQUENCES; k++) {
            for (size_t b = 0; b < all->count; b++) {
                degree[b] = (double)degrees[b];
                success[i][k][b] =
                    100 * (double)all->of[i][k].successes[b] / (double)all->trials[b];
                found[i][k][b] = 100 * share_found(all, &all->of[i][k], b);
            }
            const char *label = sequence_label((hr_sequence)k);
            success_series[i][k] =
                (chart_series){label, degree, success[i][k], .count = all->count};
            found_series[i][k] = (chart_series){label, degree, found[i][k], .count = all->count};
        }
        success_series[i][SEQUENCES] =
            (chart_series){"broots, published", published_degree, published_success,
                           COUNT(published), .style = SERIES_MARKERS};
        panels[i] = (chart_panel){iteration_labels[i],
                                  x,
                                  {"trials with every zero found (%)", .min = -5, .max = 105},
                                  success_series[i],
                                  .series_count = SEQUENCES + (i == HR_ITERATION_LAGUERRE)};
        panels[ITERATIONS + i] = (chart_panel){iteration_labels[i],
                                               x,
                                               {"zeros found (%)", .min = -5, .max = 105},
                                               found_series[i],
                                               .series_count = SEQUENCES};
    }
    const phrase note =
        phrase_of("Gaussian coefficients. No polishing or repair, which broots has. "
                  "A zero is found if an approximation is within %g/$N$.",
                  CAPTURE);
    return study_plot(s, &(chart){"Find and deflate, by the order of deflation", note.text, panels,
                                  COUNT(panels)});
}

static bool run(study *s)
{
    tallies all = {.trials = s->full ? full_trials : usual_trials,
                   .count = study_sizes(s, degrees, COUNT(degrees), USUAL_DEGREE)};
    for (size_t b = 0; b < all.count; b++) {
        for (size_t trial = 0; trial < all.trials[b]; trial++) {
            if (!run_trial(s, b, s->seed + trial, &all)) {
                return false;
            }
        }
    }
    judge(s, &all);
    print_successes(s, &all);
    return plot(s, &all);
}

const experiment experiment_broots = {
    .name = "broots",
    .purpose = "The success of raw find-and-deflate, by order and iteration, against degree",
    .method = "The finder of hroots runs alone on Gaussian polynomials, and each search starts at "
              "the next angle of the order named. A trial succeeds if every "
              "proven zero has its own approximation within 0.01/N. The published figures are of "
              "the Rice program broots, which also polishes and repairs, on other polynomials.",
    .columns = "degree,seed,iteration,order,zeros_found",
    .run = run,
};
