/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Long exact coefficients: values in fixed point, the links of the nodes, and starting points.
   HROOTS_TRIALS sets the number of random polynomials of each kind. */
#include <stdio.h>
#include <stdlib.h>

#include "kernel/batch.h"
#include "poly/batch.h"
#include "roots/secular/line.h"
#include "roots/secular/round.h"
#include "roots/secular/secular.h"
#include "roots/secular/shift.h"
#include "support/problem.h"
#include "support/random.h"
#include "support/suite.h"

#define USUAL_TRIALS 6
#define TEXT_SIZE 64
#define POINTS 19
#define REFERENCE_BITS 8000

/* ---- Values ---- */

static void exact_value(mpc_ptr value, const hr_list *a, mpc_srcptr z)
{
    mpc_t term;
    mpc_init2(term, REFERENCE_BITS);
    mpc_set_ui(value, 0, MPC_RNDNN);
    for (size_t k = a->length; k-- > 0;) {
        (void)hr_real_to_mpfr(mpc_realref(term), &a->re[k]);
        (void)hr_real_to_mpfr(mpc_imagref(term), hr_list_im(a, k));
        mpc_mul(value, value, z, MPC_RNDNN);
        mpc_add(value, value, term, MPC_RNDNN);
    }
    mpc_clear(term);
}

/* The largest share of its bound by which a value is off. The noise is raised by `extra` bits. */
static double worst_share(const hr_poly *poly, mpc_t *z, size_t count, double precision,
                          double extra)
{
    hr_run run = hr_run_start(NULL);
    hr_precise p;
    hr_wanted_value wanted[POINTS];
    hr_scaled value[POINTS];
    hr_bound error[POINTS];
    REQUIRE(hr_precise_init(&p, poly, 0) == HR_OK && hr_precise_prepare(&p, precision) == HR_OK,
            "no memory");
    for (size_t i = 0; i < count; i++) {
        const double radius = hr_bound_log2_upper(hr_bound_of(hr_mpc_scaled(z[i])));
        wanted[i] = (hr_wanted_value){z[i], hr_precise_noise(&p, 0, radius) + extra, precision,
                                      &value[i], &error[i]};
    }
    REQUIRE(hr_precise_values(&p, wanted, count, NULL, &run) == HR_OK, "no values");
    mpc_t truth;
    mpc_init2(truth, REFERENCE_BITS);
    double worst = 0;
    for (size_t i = 0; i < count; i++) {
        exact_value(truth, &poly->coefficients, z[i]);
        const hr_bound allowed =
            hr_bound_add(error[i], hr_bound_times(hr_bound_of(value[i]), 2.01 * HR_UNIT));
        worst = hr_max(worst, hr_bound_to_double(hr_bound_div(
                                  hr_bound_of(hr_remainder(truth, value[i])), allowed)));
    }
    mpc_clear(truth);
    hr_precise_clear(&p);
    return worst;
}

/* At and beside the roots, the terms cancel to below the error. */
START_TEST(values_are_within_their_bounds)
{
    static const char *const scales[] = {"1", "1e-400", "1e30", "7/1000"};
    const hr_mp_range range = hr_mp_enter();
    for (long index = 0; index < 8 * hr_test_setting("HROOTS_TRIALS", USUAL_TRIALS); index++) {
        uint64_t seed = (uint64_t)(2 * index + _i);
        hr_test_roots roots =
            hr_test_scattered_roots(&seed, (size_t)random_between(&seed, 1, 40), _i, 12);
        hr_test_scale_roots(&roots, scales[index % COUNT(scales)]);
        hr_poly *poly = hr_test_poly(&roots, index % 3 ? NULL : "1/3");
        mpc_t z[POINTS];
        for (size_t i = 0; i < POINTS; i++) {
            const hr_test_root *root = &roots.at[i % roots.count];
            mpc_init2(z[i], random_between(&seed, 2, index % 5 ? 80 : 1300));
            mpc_set_q_q(z[i], root->re, root->im, MPC_RNDNN);
        }
        REQUIRE(worst_share(poly, z, POINTS, 64 * random_between(&seed, 2, 20), 0) <= 1,
                "trial %ld", index);
        for (size_t i = 0; i < POINTS; i++)
            mpc_clear(z[i]);
        hr_poly_free(poly);
        hr_test_clear_roots(&roots);
    }
    hr_mp_leave(range);
}
END_TEST

/* The value of a z - a z_0 at z_0 is 0. All limbs of a and of z_0 are nearly B / 2, in both parts,
   so all the products that are cut off are as large as they can be, and of one sign. */
START_TEST(the_cuts_come_near_their_bound)
{
    const hr_mp_range range = hr_mp_enter();
    const char *limbs = "8388607*(1 + 2^24 + 2^48 + 2^72 + 2^96 + 2^120 + 2^144 + 2^168 + 2^192)";
    char text[4 * TEXT_SIZE];
    (void)snprintf(text, sizeof text, "(1 + i)*%s*(x - (1 + i)*8388607*(1 + 2^24))", limbs);
    hr_poly *poly = NULL;
    ck_assert_int_eq(hr_poly_from_expression(text, strlen(text), &poly, NULL, NULL), HR_OK);
    mpc_t z[HR_MAX_LANES];
    for (size_t i = 0; i < HR_MAX_LANES; i++) {
        mpc_init2(z[i], HR_DOUBLE);
        mpc_set_d_d(z[i], 8388607 * (1 + 0x1p24), 8388607 * (1 + 0x1p24), MPC_RNDNN);
    }
    double worst = 0;
    for (int eighths = 0; eighths < 8 * HR_BATCH_BITS; eighths++)
        worst = hr_max(worst, worst_share(poly, z, HR_MAX_LANES, 128, eighths / 8.0));
    ck_assert_msg(worst > 0.2 && worst <= 1, "%g of the bound", worst);
    for (size_t i = 0; i < HR_MAX_LANES; i++)
        mpc_clear(z[i]);
    hr_poly_free(poly);
    hr_mp_leave(range);
}
END_TEST

/* The longest point, with every limb at its largest, brings the sums nearest to 2^53. */
START_TEST(every_kernel_steps_exactly)
{
    enum { M = HR_MOST_POINT_LIMBS, LENGTH = 2 * M + 1 };
    static hr_batch_limb point[M], sum[3 * M], out[LENGTH + M];
    const double top = (1 << (HR_BATCH_BITS - 1)) - 1;
    mpz_t x, expected, found;
    mpz_inits(x, expected, found, NULL);
    for (size_t j = 0; j < M; j++) {
        for (size_t lane = 0; lane < HR_MAX_LANES; lane++)
            point[j].re[lane] = point[j].im[lane] = sum[M + j].re[lane] = sum[M + j].im[lane] = top;
        mpz_mul_2exp(x, x, HR_BATCH_BITS);
        mpz_add_ui(x, x, (unsigned long)top);
    }
    mpz_mul(expected, x, x);
    mpz_mul_2exp(expected, expected, 1); /* ((1 + i) x)^2 = 2i x^2 */
    const hr_batch_step step = {point, sum + M, NULL, out, M, M, 0, LENGTH, 0, 0};
    for (size_t variant = 0; hr_kernel_variant(variant); variant++) {
        const size_t count = hr_kernel_variant(variant)->step_batch(&step);
        for (size_t lane = 0; lane < HR_MAX_LANES; lane++) {
            mpz_set_ui(found, 0);
            for (size_t j = count; j-- > 0;) {
                REQUIRE(out[j].re[lane] == 0 && fabs(out[j].im[lane]) <= top + 1, "limb %zu", j);
                mpz_mul_2exp(found, found, HR_BATCH_BITS);
                mpz_set_d(x, out[j].im[lane]);
                mpz_add(found, found, x);
            }
            REQUIRE(mpz_cmp(found, expected) == 0, "%s", hr_kernel_variant(variant)->name);
        }
    }
    mpz_clears(x, expected, found, NULL);
}
END_TEST

/* ---- Links ---- */

/* Each node lies at any scale, or at any distance from an earlier one. */
static void scatter(hr_nodes *nodes, uint64_t *seed, bool wild)
{
    for (size_t i = 0; i < nodes->p.degree; i++) {
        REQUIRE(hr_nodes_add(nodes, random_direction(seed), false) == HR_OK && nodes->at,
                "no memory");
        hr_node *node = &nodes->at[i];
        const hr_node *base =
            wild && i % 2 ? &nodes->at[random_between(seed, 0, (int)i - 1)] : NULL;
        const int range = wild ? i % 3 ? 70 : 3000 : 2;
        const double size = base ? base->log_modulus - random_between(seed, 1, range)
                                 : random_between(seed, -range, range);
        hr_node_move(node, base ? base->z : NULL,
                     hr_scaled_polar(size, HR_PI * random_signed(seed)), size - 50);
        node->factor = (hr_scaled){1, 0};
    }
}

START_TEST(links_and_denominators_are_those_of_all_pairs)
{
    const hr_mp_range range = hr_mp_enter();
    hr_run run = hr_run_start(NULL);
    mpc_t product, difference;
    mpc_init2(product, 200);
    mpc_init2(difference, 200);
    for (uint64_t seed = 0, count = 1; count < 45; count++) {
        hr_nodes nodes = {.p.degree = count, .run = &run};
        scatter(&nodes, &seed, _i);
        bool distinct = false;
        REQUIRE(hr_link(&nodes, &distinct) == HR_OK && distinct, "no links");
        const hr_node *at = nodes.at;
        for (size_t i = 0; i < count; i++) {
            hr_bound least = HR_BOUND_INFINITE;
            mpc_set_ui(product, 1, MPC_RNDNN);
            for (size_t j = 0; j < count; j++) {
                mpc_sub(difference, at[i].z, at[j].z, MPC_RNDNN);
                if (j != i)
                    mpc_mul(product, product, difference, MPC_RNDNN);
                for (size_t later = i; j < i && later < count; later++)
                    least = hr_bound_min(
                        least, hr_bound_of_lower(hr_close_difference(&at[j], &at[later])));
            }
            REQUIRE(i == 0 ? !hr_bound_is_finite(at[i].link)
                           : hr_bound_less(at[i].link, least) &&
                                 hr_bound_less(least, hr_bound_times(at[i].link, 1.001)),
                    "link %zu of %zu", i, (size_t)count);
            REQUIRE(!hr_bound_less(
                        hr_bound_times(hr_bound_of(at[i].denominator), 6 * (double)count * HR_UNIT),
                        hr_bound_of(hr_remainder(product, at[i].denominator))),
                    "denominator %zu of %zu", i, (size_t)count);
        }
        hr_nodes_clear(&nodes);
    }
    mpc_clear(difference);
    mpc_clear(product);
    hr_mp_leave(range);
}
END_TEST

/* ---- Starting points ---- */

static void add_fraction(hr_test_roots *roots, int re, int im, int denominator)
{
    char parts[2][TEXT_SIZE];
    (void)snprintf(parts[0], TEXT_SIZE, "%d/%d", re, denominator);
    (void)snprintf(parts[1], TEXT_SIZE, "%d/%d", im, denominator);
    hr_test_add_text(roots, parts[0], parts[1], 1);
}

/* Ascending, with gaps that are even, uneven, growing, or now and then wide. */
static hr_test_roots real_roots(uint64_t *seed, int count, int kind)
{
    hr_test_roots roots = {0};
    for (int k = 0, x = 2 * random_between(seed, -count, count) + 1; k < count; k++) {
        add_fraction(&roots, x, 0, 7);
        x += 2 * (kind == 0   ? 1
                  : kind == 1 ? random_between(seed, 1, 9)
                  : kind == 2 ? k + 1
                  : k % 50    ? 1
                              : 500);
    }
    return roots;
}

static hr_root_set guesses_for(const hr_test_roots *roots, bool by_shift)
{
    const hr_mp_range range = hr_mp_enter();
    hr_run run = hr_run_start(NULL);
    hr_poly *poly = hr_test_poly(roots, NULL);
    hr_precise p;
    hr_root_set set;
    ck_assert_int_eq(hr_precise_init(&p, poly, 0), HR_OK);
    ck_assert_int_eq(hr_set_init(&set, p.degree, true, &run), HR_OK);
    ck_assert_int_eq(by_shift ? hr_guess_by_shift(&p, &set, &run)
                              : hr_guess_on_line(&p, &set, NULL, &run),
                     HR_OK);
    hr_precise_clear(&p);
    hr_poly_free(poly);
    hr_mp_leave(range);
    return set;
}

START_TEST(guesses_on_the_line_are_near_their_rank)
{
    enum { LENGTH = 300, PLACES = 6 };
    uint64_t seed = 1;
    hr_test_roots roots = real_roots(&seed, LENGTH, _i);
    hr_root_set set = guesses_for(&roots, false);
    ck_assert_uint_eq(set.guesses, LENGTH);
    for (size_t k = 0; k + PLACES < LENGTH; k++)
        REQUIRE(creal(set.at[k].centre) < mpq_get_d(roots.at[k + PLACES].re) &&
                    creal(set.at[k + PLACES].centre) > mpq_get_d(roots.at[k].re),
                "guess %zu", k);
    hr_set_clear(&set);
    hr_test_clear_roots(&roots);
}
END_TEST

/* The first set breaks Newton's inequalities, and the second only shows in the samples. */
START_TEST(complex_roots_get_no_guesses_on_the_line)
{
    uint64_t seed = 1;
    hr_test_roots roots = _i ? (hr_test_roots){0} : hr_test_ring_roots(&seed, 100, true);
    for (int k = 1; _i && k <= 150; k++)
        add_fraction(&roots, 100 + k, k % 3 ? 0 : 30, 1);
    if (_i)
        hr_test_add_conjugates(&roots);
    hr_root_set set = guesses_for(&roots, false);
    ck_assert_uint_eq(set.guesses, 0);
    hr_set_clear(&set);
    hr_test_clear_roots(&roots);
}
END_TEST

START_TEST(roots_an_octave_apart_are_left_to_the_polygon)
{
    hr_test_roots roots = {0};
    for (int k = 0; k < 80; k++) {
        hr_test_add_text(&roots, "1", "0", 1);
        hr_test_scale_roots(&roots, "2");
    }
    hr_root_set set = guesses_for(&roots, false);
    ck_assert_uint_eq(set.guesses, 0);
    hr_set_clear(&set);
    hr_test_clear_roots(&roots);
}
END_TEST

static hr_test_roots off_centre(uint64_t *seed)
{
    const bool real = random_between(seed, 0, 1);
    hr_test_roots roots = hr_test_ring_roots(seed, (size_t)random_between(seed, 100, 160), real);
    const int re = random_between(seed, 1, 40), im = real ? 0 : random_between(seed, -9, 9);
    for (hr_test_root *root = roots.at; root < roots.at + roots.count; root++) {
        mpz_addmul_ui(mpq_numref(root->re), mpq_denref(root->re), (unsigned long)re);
        (im < 0 ? mpz_submul_ui : mpz_addmul_ui)(mpq_numref(root->im), mpq_denref(root->im),
                                                 (unsigned long)abs(im));
    }
    return roots;
}

START_TEST(a_shift_finds_a_ring_far_from_zero)
{
    uint64_t seed = (uint64_t)_i;
    hr_test_roots roots = off_centre(&seed);
    hr_root_set set = guesses_for(&roots, true);
    ck_assert_uint_eq(set.guesses, roots.count);
    for (size_t i = 0; i < set.guesses; i++)
        REQUIRE(hr_test_roots_within(&roots, set.at[i].centre, 1e-9) == 1, "guess %zu", i);
    hr_set_clear(&set);
    hr_test_clear_roots(&roots);
}
END_TEST

/* ---- The whole method ---- */

static hr_test_roots on_a_line(uint64_t *seed)
{
    hr_test_roots roots =
        real_roots(seed, random_between(seed, 100, 200), random_between(seed, 0, 3));
    for (int left = random_between(seed, -2, 2); left > 0; left--)
        add_fraction(&roots, random_between(seed, -99, 99), 1, 7);
    hr_test_add_conjugates(&roots);
    return roots;
}

/* Every root has one or two others far nearer than the digits can tell, or just about that near. */
static hr_test_roots nearly_multiple(uint64_t *seed)
{
    hr_test_roots roots = hr_test_ring_roots(seed, 40, random_between(seed, 0, 1));
    char text[TEXT_SIZE];
    (void)snprintf(text, sizeof text, "1e-%d", random_between(seed, 10, 45));
    mpq_t step, re, im;
    mpq_inits(step, re, im, NULL);
    hr_test_rational(step, text);
    for (size_t i = 0, end = 40 * (size_t)random_between(seed, 1, 2); i < end; i++) {
        mpq_add(re, roots.at[i].re, step);
        mpq_set(im, roots.at[i].im);
        hr_test_add_root(&roots, re, im, 1);
    }
    mpq_clears(step, re, im, NULL);
    return roots;
}

static hr_test_roots (*const kinds[])(uint64_t *) = {on_a_line, off_centre, nearly_multiple};

START_TEST(random_long_polynomials_are_verified)
{
    static const size_t digits[] = {12, 12, 40, 12, 16};
    for (long index = 0; index < hr_test_setting("HROOTS_TRIALS", USUAL_TRIALS); index++) {
        uint64_t seed = (uint64_t)(COUNT(kinds) * index + _i);
        hr_test_roots roots = kinds[_i](&seed);
        hr_test_assert_trial(index, hr_test_poly(&roots, NULL), &roots,
                             (hr_options){.digits = digits[index % COUNT(digits)]});
    }
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("secular");
    TCase *tests = tcase_create("secular");
    tcase_add_loop_test(tests, values_are_within_their_bounds, 0, 2);
    tcase_add_test(tests, the_cuts_come_near_their_bound);
    tcase_add_test(tests, every_kernel_steps_exactly);
    tcase_add_loop_test(tests, links_and_denominators_are_those_of_all_pairs, 0, 2);
    tcase_add_loop_test(tests, guesses_on_the_line_are_near_their_rank, 0, 4);
    tcase_add_loop_test(tests, complex_roots_get_no_guesses_on_the_line, 0, 2);
    tcase_add_test(tests, roots_an_octave_apart_are_left_to_the_polygon);
    tcase_add_loop_test(tests, a_shift_finds_a_ring_far_from_zero, 0, 4);
    tcase_add_loop_test(tests, random_long_polynomials_are_verified, 0, COUNT(kinds));
    suite_add_tcase(suite, tests);
    return suite;
}
