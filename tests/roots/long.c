/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Long polynomials with known roots, where the grid needs more than doubles: deep spectra, wide
   ranges, close pairs and many digits. HROOTS_TRIALS sets the number of each kind, and
   HROOTS_FIRST_TRIAL the first.

   Each is a product of factors (z^n - c^n) / (z - c), whose roots are c times those of unity. */
#include <stdio.h>
#include <stdlib.h>

#include "roots/find/find.h"
#include "roots/polish.h"
#include "roots/result.h"
#include "roots/sharpen.h"
#include "support/problem.h"
#include "support/random.h"
#include "support/suite.h"

#define USUAL_TRIALS 12
#define LEAST_DEGREE 260
#define MOST_DEGREE 4000

/* The roots are known to this many bits more than the discs have. */
#define SPARE_BITS 160

typedef struct {
    mpz_t re, im;
} whole;

typedef struct {
    uint64_t seed;
    bool real;
    size_t digits, scale; /* all the factors are longer by the scale */
    size_t degree;
    whole *c;
    hr_test_roots roots;
} trial;

/* c = (re + i im) 2^exponent. */
typedef struct {
    long re, im, exponent;
} base;

static void add_roots(trial *t, size_t n, base c)
{
    mpc_t centre, root;
    mpq_t re, im;
    mpc_init2(centre, 64);
    mpc_init2(root, (mpfr_prec_t)(4 * t->digits + SPARE_BITS));
    mpq_inits(re, im, NULL);
    mpc_set_si_si(centre, c.re, c.im, MPC_RNDNN);
    mpc_mul_2si(centre, centre, c.exponent, MPC_RNDNN);
    for (size_t k = 1; k < n; k++) {
        mpc_rootofunity(root, n, k, MPC_RNDNN);
        mpc_mul(root, root, centre, MPC_RNDNN);
        mpfr_get_q(re, mpc_realref(root));
        mpfr_get_q(im, mpc_imagref(root));
        hr_test_add_root(&t->roots, re, im, 1);
    }
    mpq_clears(re, im, NULL);
    mpc_clear(root);
    mpc_clear(centre);
}

/* y += x u, where y is neither. */
static void add_product(whole *y, const whole *x, const whole *u)
{
    mpz_addmul(y->re, x->re, u->re);
    mpz_submul(y->re, x->im, u->im);
    mpz_addmul(y->im, x->re, u->im);
    mpz_addmul(y->im, x->im, u->re);
}

/* With c = u / 2^s, this multiplies by 2^(s n) z^n - u^n and divides by 2^s z - u. */
static void add_factor(trial *t, size_t n, base c)
{
    const size_t s = c.exponent < 0 ? (size_t)-c.exponent : 0;
    whole u, power, next;
    mpz_inits(u.re, u.im, power.re, power.im, next.re, next.im, NULL);
    mpz_set_si(u.re, c.re);
    mpz_set_si(u.im, c.im);
    mpz_mul_2exp(u.re, u.re, (size_t)c.exponent + s);
    mpz_mul_2exp(u.im, u.im, (size_t)c.exponent + s);
    mpz_set_si(power.re, -1);
    for (size_t k = 0; k < n; k++) {
        add_product(&next, &power, &u);
        mpz_swap(next.re, power.re);
        mpz_swap(next.im, power.im);
        mpz_set_ui(next.re, 0);
        mpz_set_ui(next.im, 0);
    }
    REQUIRE(t->degree + n <= MOST_DEGREE, "the polynomial is too long");
    whole *q = hr_test_resize(NULL, t->degree + n, sizeof *q);
    for (size_t k = t->degree + n; k > 0; k--) {
        whole *y = &q[k - 1];
        mpz_inits(y->re, y->im, NULL);
        if (k >= n) {
            mpz_mul_2exp(y->re, t->c[k - n].re, s * n);
            mpz_mul_2exp(y->im, t->c[k - n].im, s * n);
        }
        if (k <= t->degree)
            add_product(y, &t->c[k], &power);
        if (k < t->degree + n)
            add_product(y, &q[k], &u);
        mpz_tdiv_q_2exp(y->re, y->re, s);
        mpz_tdiv_q_2exp(y->im, y->im, s);
    }
    for (size_t k = 0; k <= t->degree; k++)
        mpz_clears(t->c[k].re, t->c[k].im, NULL);
    free(t->c);
    t->c = q;
    t->degree += n - 1;
    mpz_clears(u.re, u.im, power.re, power.im, next.re, next.im, NULL);
    add_roots(t, n, c);
}

static size_t draw_length(trial *t, int least, int most)
{
    return (size_t)random_between(&t->seed, least * (int)t->scale, most * (int)t->scale);
}

/* Within about 2^-bits of 2^exponent. */
static base draw_base(trial *t, int bits, int exponent)
{
    const long one = 1L << (bits + 3);
    return (base){one + random_between(&t->seed, -8, 8),
                  t->real ? 0 : random_between(&t->seed, -8, 8), exponent - bits - 3};
}

static bool is_long(const trial *t)
{
    return t->degree >= LEAST_DEGREE * t->scale;
}

/* Many boxcars in a row are nearly a Gaussian, and its spectrum falls by 50 to 100 bits. */
static void deep_spectrum(trial *t)
{
    const int shortest = random_between(&t->seed, 12, 40);
    while (!is_long(t))
        add_factor(t, draw_length(t, shortest, 2 * shortest), draw_base(t, 9, 0));
}

/* Some have a few roots beyond the range of doubles, or at its edge. */
static void wide_range(trial *t)
{
    for (int far = random_between(&t->seed, -2, 2); far > 0; far--) {
        const int exponent =
            random_between(&t->seed, 880, random_between(&t->seed, 0, 1) ? 1080 : 3000);
        add_factor(t, 3, draw_base(t, 3, random_between(&t->seed, 0, 1) ? exponent : -exponent));
    }
    const int width = random_between(&t->seed, 10, 40);
    while (!is_long(t))
        add_factor(t, draw_length(t, 30, 120),
                   draw_base(t, 3, random_between(&t->seed, -width, width)));
}

/* All the roots stand in twos or threes, from a thousandth of their spacing to 10^-14 apart. */
static void close_groups(trial *t)
{
    const int copies = random_between(&t->seed, 2, 3),
              bits = random_between(&t->seed, 15, 90 / copies);
    const size_t n = draw_length(t, 280 / copies, 330 / copies);
    for (int copy = 0; copy < copies; copy++)
        add_factor(t, n, draw_base(t, bits, 0));
}

/* Most roots are well conditioned, and a few are double or very close. */
static void many_digits(trial *t)
{
    static const size_t digits[] = {16, 17, 20, 30, 30, 50, 100};
    t->digits = digits[random_between(&t->seed, 0, COUNT(digits) - 1)];
    const int exponent = random_between(&t->seed, 0, 3) ? 0 : random_between(&t->seed, -20, 20);
    const base first = draw_base(t, 5, exponent);
    add_factor(t, 2 * draw_length(t, 50, 70), first);
    const int near = random_between(&t->seed, 0, 2);
    if (near > 0)
        add_factor(
            t, 2,
            (base){first.re * (1L << 36) + near - 1, first.im * (1L << 36), first.exponent - 36});
    while (!is_long(t))
        add_factor(t, draw_length(t, 60, 150), draw_base(t, 5, exponent));
}

static void (*const kinds[])(trial *) = {deep_spectrum, wide_range, close_groups, many_digits};

static trial draw_trial(int kind, long index, size_t scale, hr_poly **poly)
{
    trial t = {(uint64_t)(COUNT(kinds) * index + kind), index % 3 != 0, index % 5 == 4 ? 25 : 12,
               scale, .c = hr_test_resize(NULL, 1, sizeof *t.c)};
    mpz_init_set_ui(t.c->re, 1);
    mpz_init(t.c->im);
    kinds[kind](&t);
    hr_list *list = hr_list_new();
    mpq_t part;
    mpq_init(part);
    for (size_t k = 0; k <= t.degree; k++) {
        hr_real re, im;
        mpq_set_z(part, t.c[k].re);
        REQUIRE(hr_real_from_mpq(&re, part) == HR_OK, "out of memory");
        mpq_set_z(part, t.c[k].im);
        REQUIRE(hr_real_from_mpq(&im, part) == HR_OK && hr_list_push(list, re, im) == HR_OK,
                "out of memory");
        mpz_clears(t.c[k].re, t.c[k].im, NULL);
    }
    mpq_clear(part);
    free(t.c);
    REQUIRE(hr_poly_from_list(list, HR_ORDER_ASCENDING, poly) == HR_OK, "out of memory");
    return t;
}

START_TEST(random_long_polynomials_are_verified)
{
    const long first = hr_test_setting("HROOTS_FIRST_TRIAL", 0);
    for (long index = first; index < first + hr_test_setting("HROOTS_TRIALS", USUAL_TRIALS);
         index++) {
        hr_poly *poly = NULL;
        trial t = draw_trial(_i, index, index % 1000 == 1 ? 8 : 1, &poly);
        const hr_options options = {.method = index % 4 ? HR_METHOD_GRID : HR_METHOD_AUTO,
                                    .digits = t.digits};
        hr_test_assert_trial(index, poly, &t.roots, options);
    }
}
END_TEST

START_TEST(the_discs_are_true_whenever_the_time_runs_out)
{
    hr_poly *poly = NULL;
    trial t = draw_trial(_i, 4, 1, &poly);
    bool verified = false;
    for (size_t look = 0; !verified; look += 1 + look / 2) {
        const hr_options options = {.method = HR_METHOD_GRID, .digits = t.digits, .threads = 1};
        hr_result *result = NULL;
        REQUIRE(hr_test_solve_until(poly, options, &(hr_test_stop){.look = look}, &result) <=
                    HR_UNVERIFIED,
                "look %zu fails", look);
        hr_test_assert_true(result, &t.roots, t.digits);
        verified = !hr_result_reason(result);
        REQUIRE(verified || strstr(hr_result_reason(result), "time limit"), "%s",
                hr_result_reason(result));
        hr_result_free(result);
    }
    hr_poly_free(poly);
    hr_test_clear_roots(&t.roots);
}
END_TEST

/* ---- Rounded signals, for which the grid alone must do ---- */

enum { PULSE, WAVELET, FILTER, SPIRAL, SQUARE, SIGNALS };
enum { SIGNAL_DEGREE = 3000 };

static double complex sample(int signal, size_t k, const double *noise)
{
    const double t = (double)k - SIGNAL_DEGREE / 2.0, x = 20 * t / SIGNAL_DEGREE,
                 bell = exp(-x * x / 2);
    double sum = 0;
    switch (signal) {
    case PULSE:
        return bell;
    case WAVELET:
        return (1.1 - x * x) * bell;
    case FILTER:
        return bell * (t == 0 ? 1 : sin(t) / t);
    case SPIRAL:
        return bell * hr_cis(t / 3 + x * x);
    default:
        for (size_t j = k > SIGNAL_DEGREE / 2 ? k - SIGNAL_DEGREE / 2 : 0;
             j <= hr_min_size(k, SIGNAL_DEGREE / 2); j++)
            sum += noise[j] * noise[k - j];
        return sum;
    }
}

static hr_poly *signal_poly(int signal)
{
    uint64_t seed = 1;
    double noise[SIGNAL_DEGREE / 2 + 1];
    for (int k = 0; k < COUNT(noise); k++)
        noise[k] = random_signed(&seed);
    hr_list *list = hr_list_new();
    for (size_t k = 0; k <= SIGNAL_DEGREE; k++) {
        const double complex a = sample(signal, k, noise);
        REQUIRE(hr_list_append(list, creal(a), cimag(a)) == HR_OK, "out of memory");
    }
    hr_poly *poly = NULL;
    REQUIRE(hr_poly_from_list(list, HR_ORDER_ASCENDING, &poly) == HR_OK, "out of memory");
    return poly;
}

/* What is left after these steps costs O(N) in MPFR for each root. */
START_TEST(the_grid_leaves_next_to_nothing_to_the_secular_stage)
{
    enum { DIGITS = 40, FEW = 30 };
    hr_poly *poly = signal_poly(_i);
    hr_run run = hr_run_start(&(hr_options){.digits = DIGITS});
    hr_rounded p;
    hr_root_set set;
    ck_assert_int_eq(hr_rounded_init(&p, poly, false), HR_OK);
    ck_assert_int_eq(hr_set_init(&set, p.degree, hr_rounded_is_real(&p), &run), HR_OK);
    ck_assert_int_eq((_i == SQUARE ? hr_find_closely : hr_find_grid)(&p, &set, &run), HR_OK);
    ck_assert_int_eq(hr_polish(&p, &set, &run), HR_OK);
    ck_assert_uint_le(hr_set_missing(&set), FEW);
    ck_assert(hr_sharpening_pays(&p, &run));
    ck_assert_int_eq(hr_sharpen(&p, &set, &run), HR_OK);
    size_t coarse = 0;
    for (size_t i = 0; i < set.count; i++)
        coarse += !hr_set_meets(&set, i, DIGITS);
    ck_assert_uint_le(coarse, SIGNAL_DEGREE / FEW);
    hr_set_clear(&set);
    hr_rounded_clear(&p);
    hr_poly_free(poly);
}
END_TEST

/* A root of the first factor in doubles would be a unit of the Gaussian integers, and none is. */
START_TEST(a_sharpened_root_that_is_exact_has_the_radius_zero)
{
    static const char text[] = "(x^300 + x + 1) (x^2 + 1) (2x - 1)";
    hr_poly *poly = NULL;
    hr_result *result = NULL;
    ck_assert_int_eq(hr_poly_from_expression(text, sizeof text - 1, &poly, NULL, NULL), HR_OK);
    ck_assert_int_eq(hr_factor(poly, &(hr_options){.digits = _i ? 30 : 16}, &result), HR_OK);
    size_t exact = 0;
    for (size_t i = 0; i < hr_result_count(result); i++) {
        const hr_disc disc = result->roots.at[i];
        exact += disc.radius == 0;
        ck_assert(disc.radius > 0 || disc.centre == 0.5 || hr_mul(disc.centre, disc.centre) == -1);
    }
    ck_assert_uint_eq(exact, 3);
    hr_result_free(result);
    hr_poly_free(poly);
}
END_TEST

START_TEST(the_bytes_do_not_depend_on_the_threads)
{
    hr_poly *poly = signal_poly(_i);
    hr_result *one = NULL, *many = NULL;
    ck_assert_int_eq(hr_factor(poly, &(hr_options){.digits = 20, .threads = 1}, &one), HR_OK);
    ck_assert_int_eq(hr_factor(poly, &(hr_options){.digits = 20, .threads = 3}, &many), HR_OK);
    ck_assert_uint_eq(hr_result_count(one), hr_result_count(many));
    for (size_t i = 0; i < hr_result_count(one); i++) {
        for (hr_field field = HR_FIELD_RE; field <= HR_FIELD_RADIUS; field++) {
            char *a = hr_test_field(one, i, field), *b = hr_test_field(many, i, field);
            REQUIRE(strcmp(a, b) == 0, "disc %zu has %s and %s", i, a, b);
            free(a);
            free(b);
        }
    }
    hr_result_free(many);
    hr_result_free(one);
    hr_poly_free(poly);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("long");
    TCase *known = tcase_create("known"), *grid = tcase_create("grid");
    tcase_add_loop_test(known, random_long_polynomials_are_verified, 0, COUNT(kinds));
    tcase_add_loop_test(grid, the_discs_are_true_whenever_the_time_runs_out, 0, COUNT(kinds));
    tcase_add_loop_test(grid, the_grid_leaves_next_to_nothing_to_the_secular_stage, 0, SIGNALS);
    tcase_add_loop_test(grid, the_bytes_do_not_depend_on_the_threads, FILTER, SQUARE);
    tcase_add_loop_test(grid, a_sharpened_root_that_is_exact_has_the_radius_zero, 0, 2);
    suite_add_tcase(suite, known);
    suite_add_tcase(suite, grid);
    return suite;
}
