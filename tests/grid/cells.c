/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The models' bounds against MPC, and their discs against known roots. */
#include "grid/cells.h"

#include "grid/reference.h"
#include "poly/evaluator.h"
#include "roots/prove/rouche.h"
#include "support/problem.h"

#define BITS 576

/* A loop test's index is PRECISIONS times its case, plus the number of the precision. */
enum { PRECISIONS = 4 };

static hr_precision precision_of(int index)
{
    return HR_DOUBLE << index % PRECISIONS;
}

static void visit_all(const hr_rounded *p, hr_precision precision, const double complex *z,
                      size_t count, hr_cell_visitor *visit, void *data)
{
    const hr_keep keep = precision == HR_DOUBLE ? HR_KEEP_DOUBLE : HR_KEEP_TWOFOLD;
    tour_all(p, (hr_tour){precision, keep, .least_points = 160}, z, count, visit, data);
}

/* log2 |x - (hi + lo)|. */
static double gap_to(mpc_srcptr x, double complex hi, double complex lo)
{
    mpc_t gap;
    mpc_init2(gap, BITS);
    mpc_set_d_d(gap, creal(hi), cimag(hi), MPC_RNDNN);
    mpfr_add_d(mpc_realref(gap), mpc_realref(gap), creal(lo), MPFR_RNDN);
    mpfr_add_d(mpc_imagref(gap), mpc_imagref(gap), cimag(lo), MPFR_RNDN);
    mpc_sub(gap, gap, x, MPC_RNDNN);
    const double size = hr_scaled_log2(hr_mpc_scaled(gap));
    mpc_clear(gap);
    return size;
}

/* ---- Bounds ---- */

typedef struct {
    hr_rounded p;
    size_t each; /* of a ring's cells, about `each` are checked */
    uint64_t seed;
    double radius; /* of the last ring seen */
    size_t checked;
    double fewest_bits; /* that a value was proven to have */
    double worst;       /* log2 of the largest share of its bound that an error took */
} audit;

/* At x (1 + h) the value must hold where h is an offset, and the enclosure as Rouche's test uses
   it. The product slope h is rounded here, by 3u. */
static void check_point(audit *a, const hr_cell *cell, double complex x, double complex h)
{
    mpc_t y, exact;
    mpc_init2(y, BITS);
    mpc_init2(exact, BITS);
    mpc_set_d_d(y, creal(h), cimag(h), MPC_RNDNN);
    mpc_add_ui(y, y, 1, MPC_RNDNN);
    mpc_set_d_d(exact, creal(x), cimag(x), MPC_RNDNN);
    mpc_mul(y, y, exact, MPC_RNDNN);
    ring_value(exact, &a->p, cell->models->ring, y);
    const double t = cabs(h);
    if (t <= 2 * HR_UNIT) {
        hr_ball ball;
        hr_cell_values(cell, &x, &h, 1, &ball);
        const int64_t exponent = cell->models->ring.exponent;
        const double complex value = hr_scaled_at(ball.plain, exponent);
        const double error = hr_bound_to_double(hr_bound_shift(ball.radius, -exponent));
        REQUIRE(gap_to(exact, value, 0) <= log2(error),
                "the value at %a%+aj errs by 2^%g, past 2^%g", creal(x), cimag(x),
                gap_to(exact, value, 0), log2(error));
        a->fewest_bits = hr_min(a->fewest_bits, log2(cabs(value) / error));
    }
    hr_enclosure e;
    const double reach = t * (double)hr_cell_enclose(cell, &x, 1, &e);
    const double bound = e.value_error + t * (e.slope_error + 3 * HR_UNIT * cabs(e.slope)) +
                         e.curve_bound * t * t + e.size * pow(reach, 3) * exp(reach) / 6;
    to_model(exact, cell, y);
    REQUIRE(isfinite(bound) && gap_to(exact, e.value, hr_mul(e.slope, h)) <= log2(bound),
            "the model at %a%+aj, %g away, errs by 2^%g, past 2^%g", creal(x), cimag(x), t,
            gap_to(exact, e.value, hr_mul(e.slope, h)), log2(bound));
    a->worst = hr_max(a->worst, gap_to(exact, e.value, hr_mul(e.slope, h)) - log2(bound));
    a->checked++;
    mpc_clear(exact);
    mpc_clear(y);
}

/* Against the model itself, since in the polynomial's value other errors hide the slope's. */
static void check_slope(const hr_cell *cell, double complex x)
{
    mpc_t value, slope, z;
    mpc_init2(value, BITS);
    mpc_init2(slope, BITS);
    mpc_init2(z, BITS);
    mpc_set_d_d(z, creal(x), cimag(x), MPC_RNDNN);
    const hr_bound size = model_jet(value, slope, cell, z);
    hr_enclosure e;
    hr_cell_enclose(cell, &x, 1, &e);
    REQUIRE(gap_to(slope, e.slope, 0) <= log2(e.slope_error) && hr_bound_to_double(size) <= e.size,
            "the slope or the size at %a%+aj", creal(x), cimag(x));
    mpc_clear(z);
    mpc_clear(slope);
    mpc_clear(value);
}

/* The aliases and the tails are largest in a corner. */
/* NOLINTNEXTLINE(readability-non-const-parameter): the type of a visitor */
static void audit_cell(const hr_cell *cell, size_t *indices, size_t count, void *data)
{
    (void)indices;
    (void)count;
    audit *a = data;
    if (cell->model.radius == a->radius && random_word(&a->seed) % cell->models->cells >= a->each)
        return;
    a->radius = cell->model.radius;
    const double out = random_signed(&a->seed), across = random_signed(&a->seed);
    const double complex corner = point_in(cell, copysign(1.03, out), copysign(1.03, across));
    const double complex way = random_direction(&a->seed);
    const double farthest = 0.5 / (double)(cell->models->rows * cell->model.stride);
    check_point(a, cell, point_in(cell, out, across), 1.99 * HR_UNIT * way);
    check_point(a, cell, corner, 0);
    check_slope(cell, point_in(cell, out, across));
    check_point(a, cell, corner, (a->checked % 2 ? 1e-7 : 1) * farthest * way);

    const double complex outside[] = {
        point_in(cell, copysign(1.04, out), across), point_in(cell, out, copysign(1.04, across)),
        point_in(cell, out, across + 8), point_in(cell, out, across) * 1e30, 0};
    hr_enclosure e[COUNT(outside)];
    hr_cell_enclose(cell, outside, COUNT(outside), e);
    /* The third has the same W as a point inside, and for a stride of 1 it is that point. */
    for (int i = 0; i < COUNT(outside); i++)
        REQUIRE(isinf(e[i].value_error) || (i == 2 && cell->model.stride == 1), "point %d", i);
}

/* The points lie about the moduli of the roots that the polygon expects, at any distance up to
   `spread` in ln |z|. Returns the fewest bits that a value had. */
static double audit_rounded(hr_rounded p, hr_precision precision, double spread, size_t each)
{
    enum { POINTS = 6000 };
    audit a = {p, each, .seed = 1, .fewest_bits = INFINITY};
    double *radii = hr_rounded_radii(&a.p);
    static double complex z[POINTS];
    for (size_t i = 0; i < POINTS; i++) {
        const double radius = radii[(a.p.degree - 1) * (i % 3) / 2];
        const double distance = spread * pow((double)a.p.degree, -fabs(random_signed(&a.seed)));
        z[i] = exp2(radius) * exp(i % 2 ? distance : -distance) * random_direction(&a.seed);
    }
    visit_all(&a.p, precision, z, POINTS, audit_cell, &a);
    ck_assert_uint_ge(a.checked, 6);
    free(radii);
    return a.fewest_bits;
}

static double audit_rings(hr_poly *poly, hr_precision precision, double spread, size_t each)
{
    rounded_form f = {.poly = poly};
    ck_assert_int_eq(hr_rounded_init(&f.p, poly, false), HR_OK);
    ck_assert(f.p.fits && f.p.zeros == 0);
    const double bits = audit_rounded(f.p, precision, spread, each);
    clear_form(&f);
    return bits;
}

START_TEST(bounds_hold_for_every_form)
{
    rounded_form f = form_of(_i / PRECISIONS, 150);
    ck_assert_double_gt(audit_rounded(f.p, precision_of(_i), 0.1, 4), 22);
    clear_form(&f);
}
END_TEST

/* NOLINTNEXTLINE(readability-non-const-parameter): the type of a visitor */
static void audit_edge_root(const hr_cell *cell, size_t *indices, size_t count, void *data)
{
    (void)indices;
    (void)count;
    audit *a = data;
    const double degree = (double)a->p.degree;
    const double k = floor(carg(point_in(cell, 0, 1.03)) / (2 * HR_PI) * degree);
    check_point(a, cell, hr_cis(2 * HR_PI * k / degree), 0);
}

/* At a root, a model of few bits in twofolds errs by its aliases alone, and most at a cell's edge.
   Those of the two terms add up, since they are an odd number of half strides apart. */
START_TEST(twofold_bounds_are_near_the_aliases)
{
    enum { POINTS = 200 };
    rounded_form f = binomial_of(1496);
    audit a = {f.p, .worst = -HUGE_VAL};
    double complex z[POINTS];
    for (size_t i = 0; i < POINTS; i++)
        z[i] = hr_cis(HR_PI * (double)i / POINTS);
    visit_all(&a.p, 64, z, POINTS, audit_edge_root, &a);
    ck_assert_double_gt(a.worst, -3);
    clear_form(&f);
}
END_TEST

/* The model W - W(z) has no noise, so at z the error is that of W. Its bound counts the worst case
   of every product in 19 squarings, which no point meets. */
START_TEST(twofold_bounds_cover_the_longest_power)
{
    enum { STRIDE = 1 << 19 };
    uint64_t seed = 4;
    double re[] = {0, 1}, im[2] = {0}, low_re[2] = {0}, low_im[2] = {0}, worst = -HUGE_VAL;
    const double noise[2] = {0};
    const hr_models models = {.ring.stride = STRIDE, .rows = 2, .limbs = 5};
    mpc_t rest;
    mpc_init2(rest, BITS);
    for (size_t trial = 0; trial < 300; trial++) {
        const hr_cell cell = {
            .models = &models,
            .model = {{re, im, 2, 1}, noise, exp2(900 * random_signed(&seed)), STRIDE},
            .low = {low_re, low_im, 2, 1},
            .direction = random_direction(&seed),
            .tangent = 1};
        const double complex z = point_in(&cell, random_signed(&seed), 0);
        mpc_set_d_d(rest, creal(z), cimag(z), MPC_RNDNN);
        to_variable(rest, &cell);
        const hr_twofold x = hr_mpfr_twofold(mpc_realref(rest)),
                         y = hr_mpfr_twofold(mpc_imagref(rest));
        re[0] = -x.hi;
        im[0] = -y.hi;
        low_re[0] = -x.lo;
        low_im[0] = -y.lo;
        hr_enclosure e;
        hr_cell_enclose(&cell, &z, 1, &e);
        /* hr_mpfr_twofold has left W less its high part. */
        worst = hr_max(worst, gap_to(rest, hr_complex(x.lo, y.lo), e.value) - log2(e.value_error));
    }
    ck_assert_double_le(worst, 0);
    ck_assert_double_gt(worst, -7);
    mpc_clear(rest);
}
END_TEST

START_TEST(bounds_hold_for_every_shape)
{
    const int shape = _i / PRECISIONS;
    const double bits = audit_rings(signal_of(shape, 1500), precision_of(_i), 1, 5);
    /* Doubles lose the stop band, and the sum of ones cancels to 1 / N of its terms. */
    if (shape != BAND_LIMITED || _i % PRECISIONS)
        ck_assert_double_gt(bits, shape == BAND_LIMITED ? 15 : 22);
}
END_TEST

START_TEST(bounds_hold_at_a_long_stride)
{
    ck_assert_double_gt(audit_rings(signal_of(SPARSE, 100000), precision_of(_i), 1e-4, 100), 22);
}
END_TEST

/* The coefficients of (1 + z)^N need their low parts, and on most of a ring they cancel to far less
   than any bound. So the error there is the rounding and the aliases alone. */
START_TEST(bounds_hold_where_the_terms_cancel)
{
    hr_test_roots roots = {0};
    hr_test_add_text(&roots, "-1", "0", 500);
    ck_assert_double_lt(audit_rings(hr_test_poly(&roots, "1"), precision_of(_i), 0.1, 30), 0);
    hr_test_clear_roots(&roots);
}
END_TEST

/* The ends of the range that fits, for the roots and for the coefficients. */
static const struct {
    double a[5];
    size_t len;
} extremes[] = {
    {{1, 1}, 2},
    {{0x1.3p899, 1}, 2},
    {{1, -0x1.7p899}, 2},
    {{0x1.1p-200, 0x1.9p690, -0x1.5p-200}, 3},
    {{0x1.1p-500, 0x1p-1060, 0x1.3p590, 0x1.bp-900, 0x1.7p-500}, 5},
};

START_TEST(bounds_hold_at_the_ends_of_the_range)
{
    hr_poly *poly = NULL;
    ck_assert_int_eq(
        hr_poly_from_real(extremes[_i / PRECISIONS].a, extremes[_i / PRECISIONS].len, &poly),
        HR_OK);
    ck_assert_double_gt(audit_rings(poly, precision_of(_i), 1, 4), 22);
}
END_TEST

/* ---- Discs ---- */

typedef struct {
    const hr_test_problem *t;
    const double complex *z;
    bool *proven;
} trial;

/* NOLINTNEXTLINE(readability-non-const-parameter): the type of a visitor */
static void prove_in_cell(const hr_cell *cell, size_t *indices, size_t count, void *data)
{
    const trial *s = data;
    double complex z[HR_VISIT_SIZE] = {0};
    hr_enclosure e[HR_VISIT_SIZE];
    for (size_t i = 0; i < count; i++)
        z[i] = s->z[indices[i]];
    const size_t degree = hr_cell_enclose(cell, z, count, e);
    for (size_t i = 0; i < count; i++) {
        const hr_disc disc =
            hr_inclusion_disc((hr_place){z[i], false}, &e[i], degree, s->t->real).disc;
        s->proven[indices[i]] = isfinite(disc.radius);
        if (isfinite(disc.radius))
            hr_test_assert_holds(&s->t->roots, disc);
    }
}

/* Point i is root i % count, moved by 2^(-i / count / 2) of itself. Returns how many of the points
   within 2^-40 of a root have no disc. */
static size_t prove_moved_points(hr_test_roots roots, hr_precision precision, uint64_t *seed)
{
    enum { HALF_BITS = 110, NEAR = 80 };
    hr_test_problem t = hr_test_pose(roots);
    const size_t count = HALF_BITS * roots.count;
    double complex *z = hr_test_resize(NULL, count, sizeof *z);
    bool *proven = hr_test_resize(NULL, count, sizeof *proven);
    for (size_t i = 0; i < count; i++) {
        const size_t half_bits = i / roots.count;
        const double complex move = exp2(-(double)half_bits / 2) * random_direction(seed);
        const double complex x = hr_test_point(&roots.at[i % roots.count]) * (1 + move);
        z[i] = t.real && cimag(x) < 0 ? conj(x) : x;
        proven[i] = false;
    }
    visit_all(&t.p, precision, z, count, prove_in_cell, &(trial){&t, z, proven});
    size_t open = 0;
    for (size_t i = NEAR * roots.count; i < count; i++)
        open += !proven[i];
    free(proven);
    free(z);
    hr_test_clear_problem(&t);
    return open;
}

START_TEST(a_moved_point_gets_a_true_disc_or_none)
{
    uint64_t seed = 2;
    for (size_t degree = 6; degree <= 24; degree *= 2)
        ck_assert_uint_eq(prove_moved_points(hr_test_ring_roots(&seed, degree, _i / PRECISIONS),
                                             precision_of(_i), &seed),
                          0);
}
END_TEST

START_TEST(two_close_roots_never_pass_for_one)
{
    static const char *const twins[] = {"1.001",         "1.000001",         "1.0000001",
                                        "1.00000000001", "1.00000000000001", "1"};
    uint64_t seed = 3;
    for (int i = 0; i < COUNT(twins); i++) {
        hr_test_roots roots = hr_test_ring_roots(&seed, 4, _i / PRECISIONS);
        hr_test_add_text(&roots, "1", "0", 1);
        hr_test_add_text(&roots, twins[i], "0", 1);
        const size_t open = prove_moved_points(roots, precision_of(_i), &seed);
        ck_assert(i == 0 ? open == 0 : i + 1 < COUNT(twins) || open > 0);
    }
}
END_TEST

/* NOLINTNEXTLINE(readability-non-const-parameter): the type of a visitor */
static void never_visited(const hr_way *way, size_t *indices, size_t count, void *data)
{
    (void)way;
    (void)data;
    ck_abort_msg("%zu points from number %zu on were visited", count, indices[0]);
}

static double complex on_the_circle(size_t index, const void *data)
{
    (void)data;
    return hr_cis((double)index / 1000);
}

/* Without a shift, nothing keeps the end coefficients that have become 0 in doubles. */
START_TEST(no_way_takes_a_polynomial_that_does_not_suit_the_grid)
{
    static const char text[] = "1e-2000 x^3000 + x^1500 + 1e-2000";
    hr_poly *poly = NULL;
    hr_rounded p;
    ck_assert_int_eq(hr_poly_from_expression(text, sizeof text - 1, &poly, NULL, NULL), HR_OK);
    ck_assert_int_eq(hr_rounded_init(&p, poly, false), HR_OK);
    hr_run run = hr_run_start(NULL);
    const hr_request request = {3000, on_the_circle, never_visited, .least = HR_DOUBLE};
    ck_assert_int_eq(hr_evaluate(&p, &request, &run), HR_OK);
    hr_rounded_clear(&p);
    hr_poly_free(poly);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("cells");
    TCase *tests = tcase_create("cells");
    tcase_add_loop_test(tests, bounds_hold_for_every_form, 0, PRECISIONS * FORMS);
    tcase_add_test(tests, twofold_bounds_are_near_the_aliases);
    tcase_add_test(tests, twofold_bounds_cover_the_longest_power);
    tcase_add_loop_test(tests, bounds_hold_for_every_shape, 0, PRECISIONS * SHAPES);
    tcase_add_loop_test(tests, bounds_hold_at_a_long_stride, 0, PRECISIONS);
    tcase_add_loop_test(tests, bounds_hold_where_the_terms_cancel, 0, PRECISIONS);
    tcase_add_loop_test(tests, bounds_hold_at_the_ends_of_the_range, 0,
                        PRECISIONS * COUNT(extremes));
    tcase_add_loop_test(tests, a_moved_point_gets_a_true_disc_or_none, 0, 2 * PRECISIONS);
    tcase_add_loop_test(tests, two_close_roots_never_pass_for_one, 0, 2 * PRECISIONS);
    tcase_add_test(tests, no_way_takes_a_polynomial_that_does_not_suit_the_grid);
    suite_add_tcase(suite, tests);
    return suite;
}
