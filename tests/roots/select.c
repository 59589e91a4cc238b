/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Choosing and counting, on polynomials whose roots are put on, just inside and just outside each
   boundary. HROOTS_TRIALS sets the number of random polynomials. */
#include <stdlib.h>
#include <string.h>

#include "exact/flint.h"
#include "exact/gcd.h"
#include "roots/result.h"
#include "roots/structure/descartes.h"
#include "support/exact.h"
#include "support/problem.h"
#include "support/random.h"
#include "support/suite.h"

#define USUAL_TRIALS 60

/* The interval and the disc of every trial. */
#define LOW "-7/10"
#define HIGH "4/3"
#define CENTRE_RE "1/3"
#define CENTRE_IM "-1/2"
#define RADIUS "5/4"

/* ---- Roots at the boundaries ---- */

static void set_fraction(mpq_ptr x, long numerator, long denominator)
{
    mpq_set_si(x, numerator, (unsigned long)denominator);
    mpq_canonicalize(x);
}

/* Without FLINT a root is proven to be on a curve only by symmetry, so none is put there. */
static void set_offset(mpq_ptr x, uint64_t *seed)
{
    static const char *const sizes[] = {"1e-3", "1e-15", "1e-40", "1e-90", "0", "0", "0"};
    hr_test_rational(x, sizes[random_between(seed, 0, hr_flint_open() ? COUNT(sizes) - 1 : 3)]);
    if (random_between(seed, 0, 1))
        mpq_neg(x, x);
}

static void apply(void (*operation)(mpq_ptr, mpq_srcptr, mpq_srcptr), mpq_ptr x, const char *text)
{
    mpq_t y;
    mpq_init(y);
    hr_test_rational(y, text);
    operation(x, x, y);
    mpq_clear(y);
}

/* Few points are drawn from, so that roots often crowd at one. */
static void add_root(hr_test_roots *roots, bool above, uint64_t *seed)
{
    const long m = random_between(seed, -3, 3), n = random_between(seed, 1, 2);
    const int place = random_between(seed, 0, 5);
    mpq_t re, im, offset;
    mpq_inits(re, im, offset, NULL);
    set_offset(offset, seed);
    if (place < 2) {
        apply(mpq_add, offset, "1");
        set_fraction(re, m * m - n * n, m * m + n * n);
        set_fraction(im, 2 * m * n, m * m + n * n);
        apply(mpq_mul, offset, place == 0 ? "1" : RADIUS);
        mpq_mul(re, re, offset);
        mpq_mul(im, im, offset);
        apply(mpq_add, re, place == 0 ? "0" : CENTRE_RE);
        apply(mpq_add, im, place == 0 ? "0" : CENTRE_IM);
    } else if (place < 4) {
        set_fraction(place == 2 ? re : im, m, 3 * n);
        mpq_set(place == 2 ? im : re, offset);
    } else {
        hr_test_rational(re, place == 4 ? LOW : HIGH);
        mpq_add(re, re, offset);
        set_offset(im, seed);
    }
    if (above)
        mpq_abs(im, im);
    const int most = hr_flint_open() && random_between(seed, 0, 3) == 0 ? 3 : 1;
    hr_test_add_root(roots, re, im, (size_t)random_between(seed, 1, most));
    mpq_clears(re, im, offset, NULL);
}

/* The sign of |z - centre| - radius. */
static int compare_distance(const hr_test_root *z, const char *re, const char *im,
                            const char *radius)
{
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    mpq_set(x, z->re);
    mpq_set(y, z->im);
    apply(mpq_sub, x, re);
    apply(mpq_sub, y, im);
    mpq_mul(x, x, x);
    mpq_mul(y, y, y);
    mpq_add(x, x, y);
    hr_test_rational(y, radius);
    mpq_mul(y, y, y);
    const int order = mpq_cmp(x, y);
    mpq_clears(x, y, NULL);
    return (order > 0) - (order < 0);
}

static int compare_real(const hr_test_root *z, const char *text)
{
    mpq_t x;
    mpq_init(x);
    hr_test_rational(x, text);
    const int order = mpq_cmp(z->re, x);
    mpq_clear(x);
    return order;
}

/* The six regions come first. */
enum { REAL_LINE = 6, INTERVAL, DISC, PLANE, SETS };

static bool is_in(const hr_test_root *z, int set)
{
    if (set < HR_REGION_LEFT)
        return compare_distance(z, "0", "0", "1") == set - HR_REGION_ON_CIRCLE;
    if (set < REAL_LINE)
        return mpq_sgn(z->re) == set - HR_REGION_ON_AXIS;
    if (set >= DISC)
        return set == PLANE || compare_distance(z, CENTRE_RE, CENTRE_IM, RADIUS) <= 0;
    return mpq_sgn(z->im) == 0 &&
           (set == REAL_LINE || (compare_real(z, LOW) >= 0 && compare_real(z, HIGH) <= 0));
}

static void narrow(hr_selection *selection, int set)
{
    static const char *const numbers[] = {LOW, HIGH, CENTRE_RE CENTRE_IM "i", RADIUS};
    hr_list *list = hr_list_new();
    for (int i = 0; i < COUNT(numbers); i++)
        REQUIRE(hr_list_append_text(list, numbers[i], strlen(numbers[i])) == HR_OK, "%s",
                numbers[i]);
    const hr_status status = set < REAL_LINE ? hr_selection_add_region(selection, (hr_region)set)
                             : set == REAL_LINE
                                 ? hr_selection_add_interval(selection, NULL, HR_NONE, HR_NONE)
                             : set == INTERVAL ? hr_selection_add_interval(selection, list, 0, 1)
                             : set == DISC     ? hr_selection_add_disc(selection, list, 2, 3)
                                               : hr_selection_isolate(selection);
    REQUIRE(status == HR_OK, "set %d", set);
    hr_list_free(list);
}

typedef struct {
    long index;
    hr_test_roots roots;
    hr_poly *poly;
    int sets[2];
    hr_selection *selection;
} trial;

static bool has_multiple_root(const hr_test_roots *roots)
{
    return hr_test_degree(roots) > roots->count;
}

static trial make_trial(long index)
{
    uint64_t seed = (uint64_t)index;
    trial t = {index, .selection = hr_selection_new()};
    do {
        hr_test_clear_roots(&t.roots);
        t.roots = (hr_test_roots){0};
        for (int left = random_between(&seed, 1, 7); left > 0; left--)
            add_root(&t.roots, index % 3 != 0, &seed);
        if (index % 3 != 0)
            hr_test_add_conjugates(&t.roots);
    } while (!hr_flint_open() && has_multiple_root(&t.roots));
    t.poly = hr_test_poly(&t.roots, NULL);
    t.sets[0] = t.sets[1] = random_between(&seed, 0, SETS - 1);
    if (index % 4 == 0)
        t.sets[1] = random_between(&seed, 0, SETS - 1);
    narrow(t.selection, t.sets[0]);
    narrow(t.selection, t.sets[1]);
    return t;
}

static void clear_trial(trial *t)
{
    hr_test_clear_roots(&t->roots);
    hr_poly_free(t->poly);
    hr_selection_free(t->selection);
}

static size_t roots_in(const trial *t, int first, int second)
{
    size_t count = 0;
    for (const hr_test_root *z = t->roots.at; z < t->roots.at + t->roots.count; z++)
        count += is_in(z, first) && is_in(z, second) ? z->multiplicity : 0;
    return count;
}

/* Checks a printed disc against all the roots, and returns how many of the set's it holds. */
static size_t check_disc(const trial *t, const hr_result *result, size_t index, bool isolated)
{
    char *re = hr_test_field(result, index, HR_FIELD_RE),
         *im = hr_test_field(result, index, HR_FIELD_IM),
         *radius = hr_test_field(result, index, HR_FIELD_RADIUS);
    size_t held = 0, distinct = 0, chosen = 0;
    for (const hr_test_root *z = t->roots.at; z < t->roots.at + t->roots.count; z++) {
        if (compare_distance(z, re, im, radius) <= 0) {
            held += z->multiplicity;
            distinct++;
            chosen += is_in(z, t->sets[0]) && is_in(z, t->sets[1]) ? z->multiplicity : 0;
        }
    }
    REQUIRE(held == hr_result_multiplicity(result, index) && (distinct == 1 || !isolated) &&
                hr_result_meets_goal(result, index),
            "trial %ld: %s %s %s holds %zu roots, %zu distinct", t->index, re, im, radius, held,
            distinct);
    free(re);
    free(im);
    free(radius);
    return chosen;
}

static bool isolates(int set)
{
    return set >= REAL_LINE && set != DISC;
}

/* A root that is put near one curve may be on another, which without FLINT may stay unproven. */
static bool lacks_flint(const char *reason)
{
    return !hr_flint_open() && reason && strstr(reason, "FLINT");
}

START_TEST(just_the_roots_of_the_set_are_chosen)
{
    hr_options *options = hr_options_new();
    for (long i = 0; i < hr_test_setting("HROOTS_TRIALS", USUAL_TRIALS); i++) {
        trial t = make_trial(i);
        hr_result *result = NULL;
        hr_options_set_digits(options, (size_t[]){12, 12, 3, 15, 50}[i % 5]);
        const bool is_verified = hr_select(t.poly, t.selection, options, &result) == HR_OK;
        REQUIRE(is_verified || (result && lacks_flint(hr_result_reason(result))), "trial %ld", i);
        size_t chosen = 0, printed = 0;
        for (size_t d = 0; d < hr_result_count(result); d++) {
            chosen += check_disc(&t, result, d, isolates(t.sets[0]) || isolates(t.sets[1]));
            printed += hr_result_multiplicity(result, d);
        }
        REQUIRE((chosen == printed || !is_verified) && chosen == roots_in(&t, t.sets[0], t.sets[1]),
                "trial %ld", i);
        hr_result_free(result);
        clear_trial(&t);
    }
    hr_options_free(options);
}
END_TEST

static void true_counts(const trial *t, size_t *counts)
{
    const size_t degree = counts[HR_COUNT_DEGREE] = hr_test_degree(&t->roots);
    counts[HR_COUNT_DISTINCT] = t->roots.count;
    counts[HR_COUNT_REAL] = roots_in(t, REAL_LINE, PLANE);
    counts[HR_COUNT_POSITIVE] = roots_in(t, REAL_LINE, HR_REGION_RIGHT);
    counts[HR_COUNT_NEGATIVE] = roots_in(t, REAL_LINE, HR_REGION_LEFT);
    for (int region = 0; region < REAL_LINE; region++)
        counts[HR_COUNT_INSIDE + region] = roots_in(t, region, PLANE);
    counts[HR_COUNT_SCHUR_STABLE] = counts[HR_COUNT_INSIDE] == degree;
    counts[HR_COUNT_HURWITZ_STABLE] = counts[HR_COUNT_LEFT] == degree;
    counts[HR_COUNT_SELECTED] = roots_in(t, t->sets[0], t->sets[1]);
}

/* Returns how many counts are known. */
static int check_counts(const trial *t, const hr_counts *counts)
{
    size_t wanted[HR_COUNT_SELECTED + 1];
    true_counts(t, wanted);
    int known = 0;
    for (int kind = 0; kind < COUNT(wanted); kind++) {
        const size_t count = hr_counts_get(counts, (hr_count_kind)kind);
        REQUIRE(count == HR_NONE || count == wanted[kind], "trial %ld: %s is %zu, not %zu",
                t->index, hr_count_name((hr_count_kind)kind), count, wanted[kind]);
        known += count != HR_NONE;
    }
    return known;
}

START_TEST(the_counts_are_exact)
{
    for (long i = 0; i < hr_test_setting("HROOTS_TRIALS", USUAL_TRIALS); i++) {
        trial t = make_trial(i);
        hr_counts *counts = NULL;
        const hr_status status = hr_count(t.poly, t.selection, NULL, &counts);
        REQUIRE(counts, "trial %ld", i);
        REQUIRE((check_counts(&t, counts) == HR_COUNT_SELECTED + 1 && status == HR_OK) ||
                    lacks_flint(hr_counts_reason(counts)),
                "trial %ld", i);
        hr_counts_free(counts);
        clear_trial(&t);
    }
}
END_TEST

/* The limits are no measure of speed: whichever step they fall in, the answer must be true. */
START_TEST(a_count_that_is_cut_short_is_true_or_unknown)
{
    hr_options *options = hr_options_new();
    for (long i = 0; i < hr_test_setting("HROOTS_TRIALS", USUAL_TRIALS); i++) {
        trial t = make_trial(i);
        hr_counts *counts = NULL;
        hr_options_set_time_limit(options, ldexp(1e-6, (int)(i % 13)));
        const hr_status status = hr_count(t.poly, t.selection, options, &counts);
        REQUIRE(status <= HR_UNVERIFIED, "trial %ld: status %d", i, status);
        REQUIRE(check_counts(&t, counts) == HR_COUNT_SELECTED + 1 || hr_counts_reason(counts),
                "trial %ld", i);
        hr_counts_free(counts);
        clear_trial(&t);
    }
    hr_options_free(options);
}
END_TEST

/* ---- Irrational roots on the curves ---- */

/* 1073741833 is the first prime that is tried, and makes the last two look symmetric. */
static const struct {
    const char *expression;
    size_t real, on_circle, on_axis;
    bool needs_flint;
} known[] = {
    {"x^4 + x^3 - x^2 + x + 1", 2, 2, 0, false},
    {"x^4 - 2x^2 - 5", 2, 0, 2, false},
    {"(1 + 2i)(x^4 - 2)", 2, 0, 2, false},
    {"(x^301 - 1) / 7", 1, 301, 0, false},
    {"(x^2 + x + 1)^3 (x^2 + 2) (x^2 - 2)^2 x^2 (x - 5)", 7, 6, 4, true},
    {"(x^2 - 2)(x^2 + 3)(x^2 + x + 1)(x - 2 - i)", 2, 2, 2, true},
    {"(x^2 + x + 1)(x - 2)^2 (2x - 1)", 3, 2, 0, true},
    {"(x^2 + x + 1)(x - 2)(1073741835x - 1)", 2, 2, 0, true},
    {"(x^2 + 3)(x - 1)(x + 1073741834)", 2, 1, 2, true},
};

START_TEST(algebraic_roots_are_found_on_the_curves)
{
    hr_poly *poly = hr_test_expression(known[_i].expression);
    hr_counts *counts = NULL;
    const bool can = hr_flint_open() || !known[_i].needs_flint;
    ck_assert_int_eq(hr_count(poly, NULL, NULL, &counts), can ? HR_OK : HR_UNVERIFIED);
    if (can) {
        ck_assert_uint_eq(hr_counts_get(counts, HR_COUNT_REAL), known[_i].real);
        ck_assert_uint_eq(hr_counts_get(counts, HR_COUNT_ON_CIRCLE), known[_i].on_circle);
        ck_assert_uint_eq(hr_counts_get(counts, HR_COUNT_ON_AXIS), known[_i].on_axis);
    } else {
        ck_assert_ptr_nonnull(strstr(hr_counts_reason(counts), "FLINT"));
    }
    hr_counts_free(counts);
    hr_poly_free(poly);
}
END_TEST

static const char *const gcds[][5] = {
    {"(x - 1)(x - 2)", "x - 1073741834", "1", "(x - 1)(x - 2)", "x - 1073741834"},
    {"(3x - 1)^2 (x + 5)", "(3x - 1)(x + 7^40)", "3x - 1", "(3x - 1)(x + 5)", "x + 7^40"},
    {"x^2 + 1", "(x - i)(x + 2i/3)", "x - i", "x + i", "3x + 2i"},
    {"7^50 x + 1", "(7^50 x + 1)^2", "7^50 x + 1", "1", "7^50 x + 1"},
};

START_TEST(a_gcd_has_the_common_roots)
{
    hr_integers given[5], found[3] = {{0}};
    for (int i = 0; i < COUNT(given); i++)
        given[i] = hr_test_integers(gcds[_i][i]);
    hr_run run = hr_run_start(NULL);
    ck_assert_int_eq(hr_integers_gcd(&given[0], &given[1], &found[0], &found[1], &found[2], &run),
                     hr_flint_open() ? HR_OK : HR_EMETHOD);
    for (int i = 0; i < COUNT(found); i++) {
        ck_assert(!hr_flint_open() || hr_integers_are_proportional(&given[2 + i], &found[i]));
        hr_integers_clear(&found[i]);
    }
    ck_assert(!hr_integers_are_proportional(&given[0], &given[1]));
    for (int i = 0; i < COUNT(given); i++)
        hr_integers_clear(&given[i]);
}
END_TEST

/* ---- An interval alone ---- */

/* It may give up, but what it finds is true and complete. */
START_TEST(the_rule_of_signs_finds_the_roots_of_an_interval)
{
    const long trials = 4 * hr_test_setting("HROOTS_TRIALS", USUAL_TRIALS);
    long solved = 0;
    for (long i = 0; i < trials; i++) {
        uint64_t seed = (uint64_t)i;
        trial t = {i,
                   hr_test_scattered_roots(&seed, (size_t)random_between(&seed, 1, 12), true,
                                           1 + (i % 8 == 0)),
                   .sets = {i % 2 ? INTERVAL : REAL_LINE, PLANE}, hr_selection_new()};
        hr_test_roots more = {0};
        add_root(&more, true, &seed);
        hr_test_add_conjugates(&more);
        for (size_t k = 0; k < more.count; k++)
            if (mpq_sgn(more.at[k].re) != 0 || mpq_sgn(more.at[k].im) != 0)
                hr_test_add_root(&t.roots, more.at[k].re, more.at[k].im, 1);
        hr_test_clear_roots(&more);
        t.poly = hr_test_poly(&t.roots, NULL);
        narrow(t.selection, t.sets[0]);
        hr_interval within;
        REQUIRE(hr_selection_is_real(t.selection, &within), "trial %ld", i);

        hr_run run = hr_run_start(NULL);
        const hr_rounded p = {.source = t.poly, .degree = hr_poly_degree(t.poly)};
        hr_result result = {.digits = (size_t[]){12, 15, 16, 100, 12}[i % 5]};
        REQUIRE(hr_set_init(&result.roots, p.degree, false, &run) == HR_OK, "trial %ld", i);
        if (hr_find_real_roots(&p, within, result.digits, 1, &result.roots, &run) == HR_OK) {
            size_t chosen = 0;
            for (size_t d = 0; d < result.roots.count; d++)
                chosen += check_disc(&t, &result, d, true);
            REQUIRE(chosen == roots_in(&t, t.sets[0], PLANE), "trial %ld", i);
            solved++;
        }
        hr_set_clear(&result.roots);
        clear_trial(&t);
    }
    ck_assert_int_gt(solved, trials / 2);
}
END_TEST

/* (1 + r)^300 = 2 at one positive r, where the other roots would need more precision. */
START_TEST(one_change_of_sign_needs_no_other_root)
{
    hr_poly *poly = hr_test_expression("r ((1 + r)^300 - 2)");
    hr_selection *selection = hr_selection_new();
    hr_list *zero = hr_list_new();
    hr_result *result = NULL;
    hr_list_append(zero, 0, 0);
    hr_selection_add_interval(selection, zero, 0, HR_NONE);
    ck_assert_int_eq(hr_select(poly, selection, NULL, &result), HR_OK);
    ck_assert_uint_eq(hr_result_count(result), 2);
    ck_assert(isnan(hr_result_unfactor_error(result)));
    double re = 0, im = 0;
    hr_result_root(result, 1, &re, &im);
    ck_assert_double_eq_tol(re, expm1(log(2) / 300), 1e-17);
    hr_result_free(result);
    hr_list_free(zero);
    hr_selection_free(selection);
    hr_poly_free(poly);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("select");
    TCase *tests = tcase_create("select");
    tcase_add_test(tests, just_the_roots_of_the_set_are_chosen);
    tcase_add_test(tests, the_counts_are_exact);
    tcase_add_test(tests, a_count_that_is_cut_short_is_true_or_unknown);
    tcase_add_loop_test(tests, algebraic_roots_are_found_on_the_curves, 0, COUNT(known));
    tcase_add_loop_test(tests, a_gcd_has_the_common_roots, 0, COUNT(gcds));
    tcase_add_test(tests, the_rule_of_signs_finds_the_roots_of_an_interval);
    tcase_add_test(tests, one_change_of_sign_needs_no_other_root);
    suite_add_tcase(suite, tests);
    return suite;
}
