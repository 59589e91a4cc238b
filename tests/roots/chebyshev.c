/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Chebyshev series: built from known roots by exact conversion, or with roots known in closed form.
 */
#include "exact/chebyshev.h"

#include <stdlib.h>

#include "roots/chebyshev/series.h"
#include "support/algebra.h"
#include "support/problem.h"
#include "support/random.h"
#include "support/suite.h"

static const char *const domains[] = {"-1 1",     "0 1",        "-3 0",      "1/3 22/7",
                                      "-0.1 0.7", "-1e30 1e30", "1000 1001", "-1e-9 2e-9"};

static hr_poly *in_domain(hr_poly *poly, const char *domain)
{
    hr_list *ends = hr_test_list(domain);
    ck_assert_int_eq(hr_poly_set_chebyshev(poly, ends), HR_OK);
    hr_list_free(ends);
    return poly;
}

static void init_domain(mpq_ptr middle, mpq_ptr half, const char *domain)
{
    hr_list *ends = hr_test_list(domain);
    mpq_inits(middle, half, NULL);
    hr_real_to_mpq(middle, &ends->re[0]);
    hr_real_to_mpq(half, &ends->re[1]);
    mpq_sub(half, half, middle);
    mpq_div_2exp(half, half, 1);
    mpq_add(middle, middle, half);
    hr_list_free(ends);
}

/* Horner's rule in the new basis, by x = middle + half t and 2 t T_k = T_(k+1) + T_|k-1|. */
static void convert_part(hr_real *c, size_t length, mpq_srcptr middle, mpq_srcptr half)
{
    mpq_t term, *rows = hr_test_resize(NULL, 2 * length + 2, sizeof *rows);
    mpq_t *sum = rows, *next = rows + length + 1;
    mpq_init(term);
    for (size_t k = 0; k < 2 * length + 2; k++)
        mpq_init(rows[k]);
    for (size_t done = 0; done < length; done++) {
        for (size_t k = 0; k <= done; k++)
            mpq_mul(next[k], sum[k], middle);
        for (size_t k = 0; k < done; k++) {
            mpq_mul(term, sum[k], half);
            mpq_div_2exp(term, term, 1);
            mpq_add(next[k + 1], next[k + 1], term);
            mpq_add(next[k > 0 ? k - 1 : 1], next[k > 0 ? k - 1 : 1], term);
        }
        hr_real_to_mpq(term, &c[length - 1 - done]);
        mpq_add(next[0], next[0], term);
        for (size_t k = 0; k <= done; k++)
            mpq_swap(sum[k], next[k]);
    }
    for (size_t k = 0; k < length; k++) {
        hr_real_clear(&c[k]);
        ck_assert_int_eq(hr_real_from_mpq(&c[k], sum[k]), HR_OK);
    }
    for (size_t k = 0; k < 2 * length + 2; k++)
        mpq_clear(rows[k]);
    mpq_clear(term);
    free(rows);
}

/* The same function as a series. */
static hr_poly *convert(hr_poly *poly, const char *domain)
{
    hr_list *c = &poly->coefficients;
    mpq_t middle, half;
    init_domain(middle, half, domain);
    convert_part(c->re, c->length, middle, half);
    if (c->im)
        convert_part(c->im, c->length, middle, half);
    mpq_clears(middle, half, NULL);
    return in_domain(poly, domain);
}

static hr_poly *chebyshev_polynomial(size_t degree, const char *domain)
{
    double *c = calloc(degree + 1, sizeof *c);
    hr_poly *poly = NULL;
    ck_assert(c);
    c[degree] = 1;
    ck_assert_int_eq(hr_poly_from_real(c, degree + 1, &poly), HR_OK);
    free(c);
    return in_domain(poly, domain);
}

/* Roots at and near the ends, the middle and x = 0, in the domain, beside it and far from it. */
static hr_test_roots awkward_roots(uint64_t *seed, const char *domain, bool real)
{
    static const char *const offsets[] = {"0",      "0",     "0",      "1e-5",   "-1e-9", "1e-13",
                                          "-3e-16", "1e-17", "-1e-30", "1e-100", "1/7",   "1e40"};
    hr_test_roots roots = {0};
    mpq_t middle, half, re, im;
    init_domain(middle, half, domain);
    mpq_inits(re, im, NULL);
    for (int count = random_between(seed, 1, 7); count > 0; count--) {
        const int anchor = random_between(seed, -1, 4);
        mpq_set_si(re, anchor < 2 ? anchor * 64 : random_between(seed, -80, 80), 64);
        mpq_canonicalize(re);
        mpq_mul(re, re, half);
        mpq_add(re, re, middle);
        if (anchor == 2)
            mpq_set_ui(re, 0, 1);
        for (int part = 0; part < 2; part++) {
            hr_test_rational(im, offsets[random_between(seed, 0, COUNT(offsets) - 1)]);
            mpq_mul(im, im, half);
            if (part == 0)
                mpq_add(re, re, im);
        }
        if (random_between(seed, 0, 1))
            mpq_set_ui(im, 0, 1);
        mpq_abs(im, im);
        hr_test_add_root(&roots, re, im,
                         random_between(seed, 0, 3) ? 1 : (size_t)random_between(seed, 2, 3));
    }
    if (real)
        hr_test_add_conjugates(&roots);
    mpq_clears(middle, half, re, im, NULL);
    return roots;
}

START_TEST(known_roots_are_verified)
{
    static const size_t digits[] = {12, 12, 3, 15, 16, 40};
    for (long trial = _i; trial < hr_test_setting("HROOTS_TRIALS", 240); trial += 4) {
        uint64_t seed = (uint64_t)trial;
        const char *domain = domains[random_between(&seed, 0, COUNT(domains) - 1)];
        hr_test_roots roots = awkward_roots(&seed, domain, random_between(&seed, 0, 2));
        hr_options options = HR_DEFAULT_OPTIONS;
        options.digits = digits[random_between(&seed, 0, COUNT(digits) - 1)];
        hr_test_assert_trial(trial, convert(hr_test_poly(&roots, NULL), domain), &roots, options);
    }
}
END_TEST

/* The roots of T_N are cos((2k + 1) pi / 2N). */
START_TEST(cosines_lie_in_their_discs)
{
    static const struct {
        size_t degree, digits;
        const char *domain;
    } cases[] = {{5, 12, "-1 1"},       {301, 12, "0 1"},  {3001, 12, "-1 1"},
                 {400, 15, "-0.1 0.7"}, {200, 60, "-1 1"}, {150, 12, "1e15 1000000000000001"}};
    const size_t degree = cases[_i].degree, digits = cases[_i].digits;
    hr_poly *series = chebyshev_polynomial(degree, cases[_i].domain);
    hr_result *result = NULL;
    ck_assert_int_eq(hr_factor(series, hr_test_options(HR_SCHEME_AUTO, digits), &result), HR_OK);
    ck_assert_uint_eq(hr_result_count(result), degree);
    mpq_t middle, half;
    mpfr_t x, centre;
    init_domain(middle, half, cases[_i].domain);
    mpfr_inits2(400, x, centre, (mpfr_ptr)NULL);
    for (size_t k = 0; k < degree; k++) {
        mpfr_const_pi(x, MPFR_RNDN);
        mpfr_mul_si(x, x, 2 * (long)k + 1 - (long)degree, MPFR_RNDN);
        mpfr_div_ui(x, x, 2 * degree, MPFR_RNDN);
        mpfr_sin(x, x, MPFR_RNDN);
        mpfr_mul_q(x, x, half, MPFR_RNDN);
        mpfr_add_q(x, x, middle, MPFR_RNDN);
        char re[100], im[100], radius[100];
        hr_result_format(result, k, HR_FIELD_RE, re, sizeof re);
        hr_result_format(result, k, HR_FIELD_IM, im, sizeof im);
        hr_result_format(result, k, HR_FIELD_RADIUS, radius, sizeof radius);
        mpfr_set_str(centre, re, 10, MPFR_RNDN);
        mpfr_sub(centre, centre, x, MPFR_RNDN);
        const double r = strtod(radius, NULL);
        REQUIRE(fabs(mpfr_get_d(centre, MPFR_RNDN)) <= r && strcmp(im, "0") == 0 &&
                    r <= pow(10, -(double)digits) * fabs(mpfr_get_d(x, MPFR_RNDN)),
                "root %zu: %s %s %s", k, re, im, radius);
    }
    mpfr_clears(x, centre, (mpfr_ptr)NULL);
    mpq_clears(middle, half, NULL);
    hr_result_free(result);
    hr_poly_free(series);
}
END_TEST

START_TEST(a_stopped_run_has_true_discs)
{
    uint64_t seed = (uint64_t)_i;
    const char *domain = domains[_i % 5];
    hr_test_roots roots = _i < 2 ? hr_test_scattered_roots(&seed, 24, _i % 2, 2)
                                 : awkward_roots(&seed, domain, _i % 2);
    hr_poly *series = convert(hr_test_poly(&roots, NULL), domain);
    hr_options options = HR_DEFAULT_OPTIONS;
    options.digits = _i % 3 ? 12 : 30;
    for (size_t look = 0;; look += 1 + look / 8) {
        hr_test_stop stop = {.look = look};
        hr_result *result = NULL;
        ck_assert_int_le(hr_test_solve_until(series, options, &stop, &result), HR_UNVERIFIED);
        hr_test_assert_true(result, &roots, options.digits);
        hr_result_free(result);
        if (!stop.reached)
            break;
    }
    hr_poly_free(series);
    hr_test_clear_roots(&roots);
}
END_TEST

START_TEST(a_focus_parts_a_cluster)
{
    static const char *const pairs[][2] = {{"0.3", "0.3000000000000000000000000000000000000001"},
                                           {"1", "1.0000000000000000000000000000000000000001"}};
    hr_test_roots roots = {0};
    hr_test_add_text(&roots, pairs[_i][0], "0", 1);
    hr_test_add_text(&roots, pairs[_i][1], "0", 1);
    hr_test_add_text(&roots, "-0.7", "0", 1);
    hr_poly *series = convert(hr_test_poly(&roots, NULL), "-1 1");
    hr_scaled point = hr_scaled_make(strtod(pairs[_i][0], NULL), 0);
    hr_run run = hr_run_start(NULL);
    hr_result *result = NULL;
    ck_assert_int_eq(hr_solve(series, (hr_task){.focus = {&point, 1, 48, 1e-11}}, &run, &result),
                     HR_OK);
    hr_test_assert_true(result, &roots, 12);
    ck_assert_uint_eq(hr_result_count(result), 3);
    ck_assert(hr_set_meets(&result->roots, 1, 48) && hr_set_meets(&result->roots, 2, 48));
    hr_result_free(result);
    hr_poly_free(series);
    hr_test_clear_roots(&roots);
}
END_TEST

/* The discs for a series hold the roots of each neighbour within the uncertainty. */
START_TEST(uncertain_discs_hold_every_neighbour)
{
    static const double sizes[] = {1e-15, 1e-8, 1e-4, 0.02, 0.4};
    for (long trial = 0; trial < hr_test_setting("HROOTS_TRIALS", 60); trial++) {
        uint64_t seed = (uint64_t)trial;
        const char *domain = domains[trial % 4];
        hr_test_roots roots = awkward_roots(&seed, domain, true);
        hr_poly *exact = convert(hr_test_poly(&roots, "1"), domain), *series = NULL;
        const hr_list *c = &exact->coefficients;
        const double size = sizes[random_between(&seed, 0, COUNT(sizes) - 1)];
        hr_list *moved = hr_list_new();
        mpq_t value, factor;
        mpq_inits(value, factor, NULL);
        for (size_t k = 0; k < c->length; k++) {
            hr_real part;
            hr_real_to_mpq(value, &c->re[k]);
            mpq_set_d(factor, 1 + (random_between(&seed, 0, 1) ? 0.8 : -0.8) * size);
            mpq_div(value, value, factor);
            ck_assert(hr_real_from_mpq(&part, value) == HR_OK &&
                      hr_list_push(moved, part, (hr_real){0}) == HR_OK);
        }
        mpq_clears(value, factor, NULL);
        ck_assert_int_eq(hr_poly_from_list(moved, HR_ORDER_ASCENDING, &series), HR_OK);
        hr_options options = HR_DEFAULT_OPTIONS;
        options.relative_uncertainty = size;
        hr_result *result = NULL;
        const hr_status status = hr_factor(in_domain(series, domain), &options, &result);
        ck_assert_msg(status == HR_OK, "trial %ld: %s", trial, result ? result->reason : "failed");
        hr_test_assert_true(result, &roots, 0);
        hr_result_free(result);
        hr_poly_free(series);
        hr_poly_free(exact);
        hr_test_clear_roots(&roots);
    }
}
END_TEST

/* For T_N the envelope is 1, and |x p'(x)| is least at the root nearest 0: N tan(pi / 2N). The
   series (x - 1)(x - 0.999) has the sum 3.998 and the slope 0.001. */
START_TEST(the_condition_is_that_of_the_series)
{
    hr_poly *series[] = {chebyshev_polynomial(1000, "-1 1"), chebyshev_polynomial(4, "999 1001"),
                         convert(hr_test_parse("1 -1.999 0.999"), "-1 1")};
    const double wanted[] = {2 / HR_PI, sin(3 * HR_PI / 8) / 4000, 4e3};
    for (int i = 0; i < COUNT(series); i++) {
        hr_result *result = NULL;
        ck_assert_int_eq(hr_factor(series[i], NULL, &result), HR_OK);
        ck_assert_double_eq_tol(hr_result_log10_condition(result), log10(wanted[i]), 0.7);
        hr_result_free(result);
        hr_poly_free(series[i]);
    }
}
END_TEST

START_TEST(the_change_of_basis_is_exact)
{
    uint64_t seed = (uint64_t)_i;
    hr_test_roots roots = hr_test_scattered_roots(&seed, 1 + (size_t)_i, _i % 2, 2);
    hr_poly *series = convert(hr_test_poly(&roots, NULL), domains[_i]), *powers = NULL;
    hr_run run = hr_run_start(NULL);
    hr_integers p;
    hr_list *list = hr_list_new();
    ck_assert_int_eq(hr_integers_from_series(&p, series, &run), HR_OK);
    ck_assert_int_eq(hr_integers_to_list(&p, list), HR_OK);
    ck_assert_int_eq(hr_poly_from_list(list, HR_ORDER_ASCENDING, &powers), HR_OK);
    hr_options options = HR_DEFAULT_OPTIONS;
    options.digits = 50;
    hr_test_assert_trial(_i, powers, &roots, options);
    hr_integers_clear(&p);
    hr_poly_free(series);
    series = chebyshev_polynomial(100000, domains[_i]);
    ck_assert_int_eq(hr_integers_from_series(&p, series, &run), HR_ELIMIT);
    hr_poly_free(series);
}
END_TEST

/* ---- The other operations ---- */

static void assert_bounds(const hr_values *values, hr_test_vector truth, double bits)
{
    hr_test_vector got = hr_test_written(hr_values_list(values));
    hr_test_vector bounds = hr_test_written(hr_values_bounds(values));
    for (size_t k = 0; k < truth.len; k++) {
        const double bound = hr_test_gap(bounds.at[k], NULL), size = hr_test_gap(truth.at[k], NULL);
        REQUIRE(hr_test_gap(got.at[k], truth.at[k]) <= hr_max(bound, -1500) &&
                    (bound < size - bits || isinf(bound)),
                "item %zu", k);
    }
    hr_test_clear_vector(got);
    hr_test_clear_vector(bounds);
    hr_test_clear_vector(truth);
}

START_TEST(values_are_those_of_the_powers)
{
    enum { ORDERS = 8 };
    const char *text = _i % 2 ? "3 -1/7 0 2+1j 0.1 -5" : "4 -8 5 -1 0 0";
    hr_poly *series = convert(hr_test_parse(text), domains[_i]), *powers = hr_test_parse(text);
    hr_list *points = hr_test_list("0 1 -1 0.5 1/3 2j -0.3+1e-30j 1e200 1e-200 1000.25 -7-2j");
    hr_test_vector p = hr_test_values(&powers->coefficients), x = hr_test_values(points);
    hr_test_vector truth = hr_test_zeros(x.len * ORDERS);
    for (size_t k = 0; k < powers->coefficients.length; k++, hr_test_differentiate(&p))
        for (size_t j = 0; j < x.len; j++)
            hr_test_horner(truth.at[j * ORDERS + k], p, x.at[j]);
    hr_values *values = NULL;
    ck_assert_int_eq(hr_eval(series, points, ORDERS - 1,
                             hr_test_options(HR_SCHEME_AUTO, _i % 3 ? 0 : 40), &values),
                     HR_OK);
    assert_bounds(values, truth, _i % 3 ? 50 : 125);
    hr_values_free(values);
    hr_test_clear_vector(p);
    hr_test_clear_vector(x);
    hr_list_free(points);
    hr_poly_free(powers);
    hr_poly_free(series);
}
END_TEST

/* T_N(x) = cos(N acos x), by Horner's rule in twofolds and by the grid. */
START_TEST(many_values_have_true_bounds)
{
    const size_t degree = _i ? 40000 : 1500, count = _i ? 1000 : 200;
    uint64_t seed = 1;
    hr_poly *series = chebyshev_polynomial(degree, "-1 1");
    hr_list *points = hr_list_new();
    for (size_t j = 0; j < count; j++)
        ck_assert_int_eq(hr_list_append(points, 1.01 * random_signed(&seed),
                                        j % 4 ? 0 : random_signed(&seed) / 50),
                         HR_OK);
    hr_test_vector truth = hr_test_values(points);
    for (size_t j = 0; j < count; j++) {
        mpc_acos(truth.at[j], truth.at[j], MPC_RNDNN);
        mpc_mul_ui(truth.at[j], truth.at[j], degree, MPC_RNDNN);
        mpc_cos(truth.at[j], truth.at[j], MPC_RNDNN);
    }
    hr_values *values = NULL;
    ck_assert_int_eq(hr_eval(series, points, 0, NULL, &values), HR_OK);
    assert_bounds(values, truth, 18);
    hr_values_free(values);
    hr_list_free(points);
    hr_poly_free(series);
}
END_TEST

/* 0.505 ties with the root 0.5 at two digits. */
START_TEST(roots_are_judged)
{
    static const struct {
        const char *roots;
        size_t digits;
        hr_status status;
    } cases[] = {{"0 1/2 1 1", 30, HR_OK},
                 {"1 0.5000000001 0 1", 8, HR_OK},
                 {"0 0.505 1 1", 2, HR_OK},
                 {"0 0.5051 1 1", 2, HR_UNVERIFIED},
                 {"1e-99 0.5 1 1", 8, HR_UNVERIFIED},
                 {"0 0.5 1", 8, HR_UNVERIFIED}};
    for (int d = 0; d < 4; d++) {
        hr_poly *series = convert(hr_test_parse("2 -5 4 -1 0"), domains[d]);
        hr_list *roots = hr_test_list(cases[_i].roots);
        hr_verdict *verdict = NULL;
        ck_assert_int_eq(
            hr_verify(series, roots, hr_test_options(HR_SCHEME_AUTO, cases[_i].digits), &verdict),
            cases[_i].status);
        ck_assert_uint_eq(hr_verdict_count(verdict, HR_ROOT_UNDECIDED), 0);
        ck_assert(_i > 0 || hr_verdict_unfactor_error(verdict) < 1e-14);
        hr_verdict_free(verdict);
        hr_list_free(roots);
        hr_poly_free(series);
    }
}
END_TEST

START_TEST(operations_on_powers_refuse_a_series)
{
    hr_poly *series = chebyshev_polynomial(3, "-1 1"), *powers = hr_test_parse("1 0 0 0 1"),
            *made = NULL;
    hr_list *point = hr_test_list("0.5"), *list = NULL;
    hr_values *values = NULL;
    const hr_status all[] = {
        hr_taylor(series, point, 0, NULL, &made),
        hr_deflate(series, point, NULL, &made, NULL),
        hr_deflate_in_order(series, point, NULL, &made),
        hr_deflate_by(powers, series, NULL, &made, NULL),
        hr_divide(series, powers, NULL, &made, NULL),
        hr_divide(powers, series, NULL, NULL, &made),
        hr_find_and_deflate(series, HR_SEQUENCE_LEJA, 0, NULL, &list),
        hr_eval_circle(series, 4, NULL, 0, 0, NULL, &values),
        hr_eval(series, point, 0, hr_test_options(HR_SCHEME_FORWARD, 0), &values)};
    for (int i = 0; i < COUNT(all); i++)
        ck_assert_int_eq(all[i], HR_EMETHOD);
    hr_list_free(point);
    hr_poly_free(powers);
    hr_poly_free(series);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("chebyshev");
    TCase *roots = tcase_create("roots"), *uncertain = tcase_create("uncertain"),
          *others = tcase_create("others");
    tcase_add_loop_test(roots, known_roots_are_verified, 0, 4);
    tcase_add_loop_test(roots, cosines_lie_in_their_discs, 0, 6);
    tcase_add_loop_test(roots, a_stopped_run_has_true_discs, 0, 8);
    tcase_add_loop_test(roots, a_focus_parts_a_cluster, 0, 2);
    tcase_add_test(roots, the_condition_is_that_of_the_series);
    tcase_add_test(uncertain, uncertain_discs_hold_every_neighbour);
    tcase_add_loop_test(others, the_change_of_basis_is_exact, 0, COUNT(domains));
    tcase_add_loop_test(others, values_are_those_of_the_powers, 0, COUNT(domains));
    tcase_add_loop_test(others, many_values_have_true_bounds, 0, 2);
    tcase_add_loop_test(others, roots_are_judged, 0, 6);
    tcase_add_test(others, operations_on_powers_refuse_a_series);
    suite_add_tcase(suite, roots);
    suite_add_tcase(suite, uncertain);
    suite_add_tcase(suite, others);
    return suite;
}
