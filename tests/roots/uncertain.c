/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Discs for uncertain coefficients, judged in MPC and by solving perturbed polynomials. */
#include <stdlib.h>

#include "roots/uncertain/local.h"
#include "roots/uncertain/perturbation.h"
#include "support/algebra.h"
#include "support/exact.h"
#include "support/random.h"
#include "support/suite.h"

#define DIRECTIONS 48

/* A polynomial with its uncertainty, and the discs as they are printed. */
typedef struct {
    hr_poly *poly;
    hr_uncertainty e;
    hr_sides sides;
    hr_result *result;
    hr_test_vector a, centres, radii, spare;
} trial;

static hr_status solve(const hr_poly *poly, hr_uncertainty e, const hr_options *options,
                       hr_sides *sides, hr_result **result)
{
    hr_run run = hr_run_start(options);
    return hr_solve(poly, (hr_task){.uncertainty = e, .sides = sides}, &run, result);
}

static void read_field(mpfr_ptr y, const hr_result *result, size_t index, hr_field field)
{
    char *text = hr_test_field(result, index, field);
    REQUIRE(mpfr_set_str(y, text, 10, MPFR_RNDN) == 0, "not a decimal: %s", text);
    free(text);
}

static hr_test_vector printed_centres(const hr_result *result)
{
    const hr_test_vector z = hr_test_zeros(hr_result_count(result));
    for (size_t i = 0; i < z.len; i++) {
        read_field(mpc_realref(z.at[i]), result, i, HR_FIELD_RE);
        read_field(mpc_imagref(z.at[i]), result, i, HR_FIELD_IM);
    }
    return z;
}

/* It takes the polynomial over. The result must be verified. */
static trial begin(hr_poly *poly, hr_uncertainty e, size_t digits)
{
    trial t = {poly, e, .a = hr_test_values(&poly->coefficients), .spare = hr_test_zeros(3)};
    REQUIRE(solve(poly, e, hr_test_options(HR_SCHEME_AUTO, digits), &t.sides, &t.result) == HR_OK,
            "not verified");
    t.centres = printed_centres(t.result);
    t.radii = hr_test_zeros(t.centres.len);
    for (size_t i = 0; i < t.centres.len; i++) {
        REQUIRE(hr_result_meets_goal(t.result, i), "disc %zu misses the goal", i);
        read_field(mpc_realref(t.radii.at[i]), t.result, i, HR_FIELD_RADIUS);
    }
    return t;
}

static void end(trial *t)
{
    hr_test_clear_vector(t->spare);
    hr_test_clear_vector(t->radii);
    hr_test_clear_vector(t->centres);
    hr_test_clear_vector(t->a);
    hr_result_free(t->result);
    hr_poly_free(t->poly);
}

static double log_error(const trial *t, size_t k)
{
    const bool doubled = t->e.doubled_middle && 2 * k + 1 == t->a.len;
    return hr_log_add(log2(t->e.relative) + hr_test_gap(t->a.at[k], NULL),
                      log2(t->e.absolute) + doubled);
}

static double log_perturbation(const trial *t, mpc_srcptr z)
{
    const double log_modulus = hr_test_gap(z, NULL);
    double sum = log_error(t, 0);
    for (size_t k = 1; k < t->a.len; k++)
        sum = hr_log_add(sum, log_error(t, k) + (double)k * log_modulus);
    return sum;
}

/* Sets spare 0 to a point about a centre and spare 1 to p there. Returns log2 (|p| / E). */
static double margin_at(const trial *t, mpc_srcptr centre, double log_radius, double angle)
{
    mpc_ptr z = t->spare.at[0], value = t->spare.at[1];
    hr_mpc_set_scaled(z, hr_scaled_polar(log_radius, angle));
    mpc_add(z, z, centre, MPC_RNDNN);
    hr_test_horner(value, t->a, z);
    return hr_test_gap(value, NULL) - log_perturbation(t, z);
}

/* The least margin on a circle. The spares are left at its place. */
static double least_margin(const trial *t, mpc_srcptr centre, double log_radius)
{
    double least = INFINITY, worst = 0;
    for (int j = 0; j < DIRECTIONS; j++) {
        const double margin = margin_at(t, centre, log_radius, 2 * HR_PI * j / DIRECTIONS);
        worst = margin < least ? 2 * HR_PI * j / DIRECTIONS : worst;
        least = hr_min(least, margin);
    }
    return margin_at(t, centre, log_radius, worst);
}

/* The same for a disc as it was proven, before it was printed. */
static double proven_margin(const trial *t, size_t index)
{
    hr_exact_disc disc = hr_set_disc(&t->result->roots, index);
    const hr_list centre = hr_exact_centre(&disc);
    (void)hr_list_to_mpc(t->spare.at[2], &centre, 0);
    return hr_bound_is_zero(disc.radius)
               ? (double)INFINITY
               : least_margin(t, t->spare.at[2], hr_bound_log2(disc.radius));
}

/* Each coefficient moves by all that it may, in the direction that lessens |p| at spare 0. */
static hr_poly *worst_polynomial(const trial *t)
{
    const double towards = carg(hr_mpc_scaled(t->spare.at[1]).mantissa) + HR_PI;
    const double angle = carg(hr_mpc_scaled(t->spare.at[0]).mantissa);
    hr_list *list = hr_list_new();
    mpc_ptr c = t->spare.at[2];
    for (size_t k = 0; k < t->a.len; k++) {
        mpc_set_ui(c, 0, MPC_RNDNN);
        if (isfinite(log_error(t, k)))
            hr_mpc_set_scaled(c,
                              hr_scaled_polar(log_error(t, k) - 1e-9, towards - (double)k * angle));
        mpc_add(c, c, t->a.at[k], MPC_RNDNN);
        char re[128], im[128];
        const int re_length = mpfr_snprintf(re, sizeof re, "%.70Re", mpc_realref(c));
        const int im_length = mpfr_snprintf(im, sizeof im, "%.70Re", mpc_imagref(c));
        REQUIRE(hr_list_append_parts(list, re, (size_t)re_length, im, (size_t)im_length) == HR_OK,
                "%s", re);
    }
    hr_poly *poly = NULL;
    ck_assert_int_eq(hr_poly_from_list(list, HR_ORDER_ASCENDING, &poly), HR_OK);
    return poly;
}

static void assert_holds_roots_of(const trial *t, hr_poly *other)
{
    hr_result *truth = NULL;
    REQUIRE(hr_factor(other, hr_test_options(HR_SCHEME_AUTO, 60), &truth) == HR_OK, "no truth");
    const hr_test_vector z = printed_centres(truth);
    for (size_t i = 0; i < t->centres.len; i++) {
        size_t held = 0;
        for (size_t j = 0; j < z.len; j++)
            if (hr_test_gap(z.at[j], t->centres.at[i]) <= hr_test_gap(t->radii.at[i], NULL))
                held += hr_result_multiplicity(truth, j);
        REQUIRE(held == hr_result_multiplicity(t->result, i), "disc %zu holds %zu roots", i, held);
    }
    hr_test_clear_vector(z);
    hr_result_free(truth);
    hr_poly_free(other);
}

/* A lone root that is far from the others has about its first-order bound. */
static void assert_first_order(const trial *t, double most)
{
    hr_test_vector slope = hr_test_values(&t->poly->coefficients);
    hr_test_differentiate(&slope);
    for (size_t i = 0; i < t->centres.len; i += t->centres.len / 16 + 1) {
        hr_test_horner(t->spare.at[0], slope, t->centres.at[i]);
        const double bound =
            log_perturbation(t, t->centres.at[i]) - hr_test_gap(t->spare.at[0], NULL);
        bool alone = hr_result_multiplicity(t->result, i) == 1 && isfinite(bound) && t->a.len > 2;
        for (size_t j = 0; alone && j < t->centres.len; j++)
            alone = j == i || hr_test_gap(t->centres.at[i], t->centres.at[j]) > bound + 7;
        const double ratio = exp2(hr_test_gap(t->radii.at[i], NULL) - bound);
        REQUIRE(!alone || (ratio >= 1 && ratio <= most), "disc %zu is %g times its bound", i,
                ratio);
    }
    hr_test_clear_vector(slope);
}

START_TEST(discs_hold_the_roots_of_the_worst_polynomials)
{
    static const char *const scales[] = {"1", "1", "1e-3", "1e40", "1e-400", "1e350"};
    uint64_t seed = 100 + (uint64_t)_i;
    hr_test_roots roots =
        hr_test_scattered_roots(&seed, (size_t)random_between(&seed, 1, 14), _i % 2, 1 + _i % 3);
    const int scale = random_between(&seed, 0, COUNT(scales) - 1);
    hr_test_scale_roots(&roots, scales[scale]);
    if (_i % 5 == 0)
        hr_test_add_text(&roots, "0", "0", (size_t)random_between(&seed, 1, 3));
    const double size = pow(10, -0.5 - fabs(random_signed(&seed)) * (_i % 4 ? 7 : 40));
    const int kind = scale < 3 ? random_between(&seed, 0, 2) : 0;
    trial t = begin(hr_test_poly(&roots, "1"),
                    (hr_uncertainty){kind == 1 ? 0 : size, kind ? size : 0, _i % 7 == 0},
                    _i % 11 == 0 ? 25 : 0);
    hr_test_assert_true(t.result, &roots, 0);
    for (size_t i = 0; i < t.centres.len; i++) {
        const double margin = proven_margin(&t, i);
        REQUIRE(margin > 0, "disc %zu has the margin %g", i, margin);
        if (isfinite(margin) && i % 4 == 0)
            assert_holds_roots_of(&t, worst_polynomial(&t));
    }
    assert_first_order(&t, 2);
    end(&t);
    hr_test_clear_roots(&roots);
}
END_TEST

START_TEST(long_polynomials_have_clear_circles_of_about_the_first_order)
{
    static const double sizes[] = {1e-30, 1e-16, 1e-11, 1e-5, 3e-3, 6e-3};
    trial t =
        begin(hr_test_generate(_i % 2 ? HR_FAMILY_GAUSSIAN : HR_FAMILY_COMPLEX_GAUSSIAN, 500, 3),
              (hr_uncertainty){sizes[_i], 0, false}, 0);
    ck_assert_uint_gt(t.centres.len, 400);
    for (size_t i = 0, tried = 0; i < t.centres.len && tried < 5; i++) {
        if (i % 200 == 0 || hr_result_multiplicity(t.result, i) > 1) {
            REQUIRE(proven_margin(&t, i) > 0, "disc %zu is not clear", i);
            tried++;
        }
    }
    assert_first_order(&t, sizes[_i] == 1e-16 ? 2 : 1.2);
    end(&t);
}
END_TEST

/* Rounding splits the root, and the mean is within the rounding of where it was. */
START_TEST(a_split_root_has_one_disc_of_nearly_the_least_radius)
{
    hr_test_roots roots = {0};
    hr_test_add_text(&roots, "1/3", "0", (size_t)_i);
    hr_poly *exact = hr_test_poly(&roots, "1");
    const hr_test_vector a = hr_test_values(&exact->coefficients);
    trial t = begin(hr_test_rounded(a), (hr_uncertainty){2 * HR_UNIT, 0, false}, 0);
    ck_assert_uint_eq(t.centres.len, 1);
    ck_assert_double_eq_tol(creal(t.result->roots.at->centre), 1.0 / 3, 1e-13);
    ck_assert(cimag(t.result->roots.at->centre) == 0);
    hr_test_assert_true(t.result, &roots, 0);
    ck_assert(least_margin(&t, t.centres.at[0], log2(t.result->roots.at->radius / 1.1)) < 0);
    end(&t);
    hr_test_clear_vector(a);
    hr_poly_free(exact);
    hr_test_clear_roots(&roots);
}
END_TEST

START_TEST(roots_share_a_disc_only_where_they_must)
{
    static const struct {
        const char *text;
        double relative, absolute;
        size_t discs;
    } cases[] = {
        /* The roots 1 and 1.01 meet at a relative 6.2e-6. */
        {"(x - 1) * (x - 1.01)", 5e-6, 0, 2},
        {"(x - 1) * (x - 1.01)", 7e-6, 0, 1},
        {"(x - 1) * (x - 1 - 1e-40)", 1e-83, 0, 2},
        {"(x - 1) * (x - 1 - 1e-40)", 1e-80, 0, 1},
        {"(x - 1) * (x - 1 - 1e-140) * (x - 1 - 2e-140)", 1e-300, 0, 1},
        {"x^3 * (x - 1e-5)", 1e-3, 0, 2},
        {"x^3 * (x - 1e-5)", 0, 1e-3, 1},
        {"x^4", 1e-3, 0, 1},
        {"x^4", 0, 1e-8, 1},
        {"x^2 + 1", 0.1, 0, 2},
        {"x^3 + x", 0.999, 0, 1},
        {"x - 1e300", 1 - 1e-12, 0, 1},
        {"7", 0.5, 0, 0},
        /* A sixfold root needs a change of 1.6e-8 here, and the ring is joined from a third of it.
         */
        {"(x - 1)^6 - 1e-6", 6e-9, 0, 1},
        {"(x - 1)^6 - 1e-6", 4e-9, 0, 6},
    };
    for (int i = 0; i < COUNT(cases); i++) {
        hr_poly *poly = NULL;
        ck_assert_int_eq(
            hr_poly_from_expression(cases[i].text, strlen(cases[i].text), &poly, NULL, NULL),
            HR_OK);
        trial t = begin(poly, (hr_uncertainty){cases[i].relative, cases[i].absolute, false}, 0);
        REQUIRE(t.centres.len == cases[i].discs, "case %d has %zu discs", i, t.centres.len);
        for (size_t d = 0; d < t.centres.len; d++)
            REQUIRE(proven_margin(&t, d) > 0, "case %d is not clear", i);
        end(&t);
    }
}
END_TEST

START_TEST(a_lead_that_may_vanish_leaves_no_disc)
{
    hr_poly *poly = hr_test_parse("1e-3 -2e-3 1e-3 0");
    const hr_uncertainty cases[] = {{1, 0, false}, {0, 1e-3, false}, {0.5, 6e-4, false}};
    hr_result *result = NULL;
    hr_sides sides;
    ck_assert_int_eq(solve(poly, cases[_i], NULL, &sides, &result), HR_UNVERIFIED);
    ck_assert_ptr_nonnull(strstr(hr_result_reason(result), "leading coefficient"));
    ck_assert_uint_eq(hr_result_count(result), 3);
    for (size_t i = 0; i < 3; i++)
        ck_assert(isinf(hr_result_radius(result, i)) && !hr_result_meets_goal(result, i));
    ck_assert(sides.inside == HR_NONE && sides.left == HR_NONE);
    hr_result_free(result);
    hr_poly_free(poly);
}
END_TEST

START_TEST(sides_are_counted_where_no_root_can_cross)
{
    static const struct {
        const char *text;
        double relative;
        size_t inside, left;
    } cases[] = {
        {"1 -2.5 1", 1e-3, 1, 0},
        {"1 -1.001", 1e-2, HR_NONE, 0},
        {"1 0.001 4", 1e-2, 0, HR_NONE},
        {"1 2 0", 1e-2, 1, HR_NONE},
        /* One disc holds all the roots of these, and crosses both boundaries. */
        {"1 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 -1e6", 0.6, 0, HR_NONE},
        {"1 28 322 1960 6769 13132 13068 5040", 0.01, HR_NONE, 7},
    };
    trial t =
        begin(hr_test_parse(cases[_i].text), (hr_uncertainty){cases[_i].relative, 0, false}, 0);
    ck_assert_uint_eq(t.sides.inside, cases[_i].inside);
    ck_assert_uint_eq(t.sides.left, cases[_i].left);
    ck_assert(_i < 4 || t.centres.len == 1);
    end(&t);
}
END_TEST

/* ---- The parts of the proof ---- */

START_TEST(minorants_lie_just_below_the_product)
{
    uint64_t seed = 7;
    hr_poly *poly = hr_test_generate(HR_FAMILY_COMPLEX_GAUSSIAN, 3000, 5);
    hr_result *result = NULL;
    ck_assert_int_eq(hr_factor(poly, NULL, &result), HR_OK);
    const hr_root_set *set = &result->roots;
    hr_run run = hr_run_start(NULL);
    hr_site_tree tree;
    ck_assert_int_eq(hr_site_tree_init(&tree, set, false, &run), HR_OK);
    for (int i = 0; i < 600; i++) {
        const double complex anchor = random_direction(&seed) * exp(pow(random_signed(&seed), 7));
        const int unit = random_between(&seed, -14, -6);
        const hr_point point = hr_point_at((hr_scaled){anchor, 0});
        hr_local local;
        hr_local_survey(&local, &tree, &point, unit, random_direction(&seed), 0, i % 2);
        const double reach = local.clearance / 2 * pow(random_signed(&seed), 8);
        const double complex x = local.origin + reach * random_direction(&seed);
        const double complex h = reach * random_direction(&seed);
        const hr_minorant f = hr_local_minorant(&local, x, reach);
        double truth = 0;
        for (size_t j = 0; j < set->count; j++)
            truth += log(hr_norm(anchor - set->at[j].centre + hr_cldexp(x + h, unit))) / 2;
        const double loss = truth - (f.level + creal(f.tilt * h) - f.bend * hr_norm(h));
        REQUIRE(loss >= 0, "point %d has the loss %g", i, loss);
        REQUIRE(isinf(loss) || loss < 0.04 + 8 * f.bend * reach * reach, "the loss is %g", loss);
    }
    hr_site_tree_clear(&tree);
    hr_result_free(result);
    hr_poly_free(poly);
}
END_TEST

START_TEST(the_table_lies_just_above_the_perturbation)
{
    uint64_t seed = 11;
    trial t = {hr_test_generate(_i % 2 ? HR_FAMILY_WILKINSON : HR_FAMILY_GAUSSIAN, 200, 1),
               .e = {1e-9, _i < 2 ? 0 : 1e-7, true}};
    t.a = hr_test_values(&t.poly->coefficients);
    t.spare = hr_test_zeros(1);
    hr_run run = hr_run_start(NULL);
    hr_perturbation f;
    ck_assert_int_eq(hr_perturbation_init(&f, &t.poly->coefficients, t.e, 0, &run), HR_OK);
    for (int i = 0; i < 200; i++) {
        const double height = 30 * pow(random_signed(&seed), 3);
        hr_mpc_set_scaled(t.spare.at[0], hr_scaled_polar(height, 0));
        const double truth = log_perturbation(&t, t.spare.at[0]) - hr_test_gap(t.a.at[200], NULL);
        const double excess = hr_perturbation_at(&f, M_LN2 * height) - M_LN2 * truth;
        REQUIRE(excess >= 0 && excess < 0.02, "the excess at 2^%g is %g", height, excess);
    }
    hr_perturbation_clear(&f);
    end(&t);
}
END_TEST

/* ---- Threads and stops ---- */

START_TEST(threads_do_not_change_the_discs)
{
    hr_poly *poly = hr_test_generate(HR_FAMILY_GAUSSIAN, 6000, 2);
    hr_result *results[2];
    for (size_t i = 0; i < 2; i++) {
        const hr_options options = {.digits = 12, .threads = 1 + 2 * i};
        ck_assert_int_eq(solve(poly, (hr_uncertainty){2e-3, 0, false}, &options, NULL, &results[i]),
                         HR_OK);
    }
    const hr_root_set *a = &results[0]->roots, *b = &results[1]->roots;
    ck_assert(a->count == b->count && a->count > 5000 && a->count < 6000);
    ck_assert_mem_eq(a->at, b->at, a->count * sizeof *a->at);
    ck_assert(results[0]->log10_condition == results[1]->log10_condition);
    hr_result_free(results[1]);
    hr_result_free(results[0]);
    hr_poly_free(poly);
}
END_TEST

typedef struct {
    size_t looks;
    bool cancels, reached;
    hr_run run;
} stop;

static bool count_down(const char *stage, double fraction, void *data)
{
    stop *s = data;
    (void)stage, (void)fraction;
    if (s->looks-- != 0)
        return true;
    s->reached = true;
    s->run.start = s->cancels ? s->run.start : -(double)INFINITY;
    return !s->cancels;
}

START_TEST(a_stop_leaves_no_false_disc)
{
    hr_poly *poly = hr_test_generate(HR_FAMILY_WILKINSON, 12, 0);
    stop s = {.reached = true};
    size_t late = 0;
    for (size_t look = 0; s.reached; look++) {
        s = (stop){
            look, _i, false,
            hr_run_start(&(hr_options){
                .digits = 12, .time_limit = 1e9, .progress = count_down, .progress_data = &s})};
        hr_result *result = NULL;
        const hr_status status =
            hr_solve(poly, (hr_task){.uncertainty = {.relative = 1e-8}}, &s.run, &result);
        REQUIRE(s.reached && s.cancels ? status == HR_ECANCELLED : result != NULL, "look %zu",
                look);
        late += status == HR_UNVERIFIED;
        for (size_t i = 0; status == HR_UNVERIFIED && i < 12; i++)
            REQUIRE(isinf(hr_result_radius(result, i)) && strstr(result->reason, "time limit"),
                    "look %zu", look);
        REQUIRE(status != HR_OK || hr_result_radius(result, 0) > 1e-8, "look %zu", look);
        hr_result_free(result);
    }
    ck_assert(_i || late > 3);
    hr_poly_free(poly);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("uncertain");
    TCase *tests = tcase_create("discs");
    tcase_add_loop_test(tests, discs_hold_the_roots_of_the_worst_polynomials, 0,
                        (int)hr_test_setting("HROOTS_TRIALS", 120));
    tcase_add_loop_test(tests, long_polynomials_have_clear_circles_of_about_the_first_order, 0, 6);
    tcase_add_loop_test(tests, a_split_root_has_one_disc_of_nearly_the_least_radius, 2, 12);
    tcase_add_test(tests, roots_share_a_disc_only_where_they_must);
    tcase_add_loop_test(tests, a_lead_that_may_vanish_leaves_no_disc, 0, 3);
    tcase_add_loop_test(tests, sides_are_counted_where_no_root_can_cross, 0, 6);
    tcase_add_test(tests, minorants_lie_just_below_the_product);
    tcase_add_loop_test(tests, the_table_lies_just_above_the_perturbation, 0, 4);
    tcase_add_test(tests, threads_do_not_change_the_discs);
    tcase_add_loop_test(tests, a_stop_leaves_no_false_disc, 0, 2);
    suite_add_tcase(suite, tests);
    return suite;
}
