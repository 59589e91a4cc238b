/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a ring's transforms start from, against MPC: the window, the twiddles and the terms. */
#include "grid/blocks.h"
#include "grid/reference.h"
#include "grid/weighted.h"

static const hr_precision precisions[] = {54, HR_TWOFOLD, 400, HR_HIGHEST_IN_LIMBS};

static size_t limbs_for(hr_precision precision)
{
    return (size_t)precision / HR_LIMB_BITS + 1;
}

static mpfr_prec_t bits_for(hr_precision precision)
{
    return precision + 150;
}

/* Under an exponent range that a caller may have set. */
static hr_models tables_of(hr_ring_window window, size_t stride)
{
    hr_models models = {.ring.stride = stride,
                        .window = window,
                        .sectors = window.overlap * stride,
                        .limbs = limbs_for(window.precision)};
    hr_run run = one_thread();
    const hr_mp_range range = hr_mp_enter();
    mpfr_set_emin(-23);
    const hr_status status = hr_limb_tables(&models, &run);
    hr_mp_leave(range);
    ck_assert_int_eq(status, HR_OK);
    return models;
}

/* Whether the limbs are within 1.01 of their last from x. */
static bool are_near(const double *limbs, size_t count, size_t step, int64_t level, mpfr_srcptr x)
{
    mpfr_t gap;
    mpfr_init2(gap, mpfr_get_prec(x));
    limbs_to_mpfr(gap, limbs, count, step, level);
    mpfr_sub(gap, gap, x, MPFR_RNDN);
    const hr_bound error = hr_mpfr_bound(gap);
    mpfr_clear(gap);
    return hr_bound_less(error, hr_bound_make(1.01, HR_LIMB_BITS * (level - (int64_t)count)));
}

static bool is_in_block(const double *limbs, size_t count, hr_limb_block block, mpfr_srcptr x)
{
    return are_near(limbs, count, HR_MAX_LANES, block.level, x) && fabs(limbs[0]) <= HALF_BASE &&
           !hr_bound_less(block.peak, hr_mpfr_bound(x));
}

START_TEST(a_window_in_doubles_errs_by_2u)
{
    enum { STRIDE = 128, REACH = 26, WIDTH = 2 * REACH * STRIDE + 1 };
    static double values[WIDTH];
    const hr_ring_window window = {HR_DOUBLE, 4, REACH, 3.0 / 16};
    const hr_run run = one_thread();
    hr_window_fill(window, STRIDE, values, &run);
    mpc_t exact, found;
    mpc_init2(exact, 128);
    mpc_init2(found, 128);
    for (int i = 0; i < WIDTH; i++) {
        exact_window(exact, window, STRIDE, i - REACH * STRIDE);
        mpc_set_d(found, values[i], MPC_RNDNN);
        REQUIRE(share_of_bound(found, exact, (hr_bound){2 * HR_UNIT * values[i], 0}) <= 1,
                "entry %d", i);
    }
    mpc_clear(found);
    mpc_clear(exact);
}
END_TEST

static void check_window(hr_ring_window window, size_t stride)
{
    hr_models models = tables_of(window, stride);
    const size_t length = models.limbs + HR_GUARD_LIMBS, width = 2 * window.reach * stride;
    mpc_t exact;
    mpc_init2(exact, bits_for(window.precision));
    for (size_t i = 0; i < width; i += width / 500 | 1) {
        exact_window(exact, window, stride, (double)i - (double)width / 2);
        const double *slice = models.tables.values + i / stride * hr_block_room(&models);
        REQUIRE(is_in_block(slice + hr_limb_place(i % stride, length), length,
                            hr_window_block(window, i / stride), mpc_realref(exact)),
                "entry %zu at the stride %zu", i, stride);
    }
    mpc_clear(exact);
    hr_models_clear(&models);
}

/* A long stride makes a long chain of products. With a sharpness of 0.7 the window's second stride
   fills its first limb, so that no error hides below the last. */
START_TEST(a_window_in_limbs_errs_by_its_last_limb)
{
    for (size_t stride = 1; stride <= 16; stride *= 2)
        check_window(window_of(precisions[_i], 4), stride);
    check_window((hr_ring_window){precisions[_i], 2, 2, 0.7}, _i == 0 ? 65536 : 1024);
}
END_TEST

/* The odd step ends at the last entry, which takes the most products. */
START_TEST(twiddles_err_by_their_last_limb)
{
    mpc_t exact;
    mpc_init2(exact, bits_for(precisions[_i]));
    for (size_t size = 4; size <= (_i == 1 ? 1 << 17 : 1 << 14); size *= 8) {
        hr_models models = tables_of((hr_ring_window){precisions[_i], 4, 2, 0.5}, size / 4);
        const size_t n = models.limbs, count = size / 4 * 3, step = size / 128 | 1;
        for (size_t k = (count - 1) % step; k < count; k += step) {
            mpc_rootofunity(exact, size, k, MPC_RNDNN);
            mpc_div_2ui(exact, exact, 2, MPC_RNDNN);
            const double *twiddle = models.tables.twiddles + 2 * n * k;
            REQUIRE(are_near(twiddle, n, 1, 0, mpc_realref(exact)) &&
                        are_near(twiddle + n, n, 1, 0, mpc_imagref(exact)),
                    "%zu of %zu", k, size);
        }
        hr_models_clear(&models);
    }
    mpc_clear(exact);
}
END_TEST

static void check_block(const hr_models *models, const hr_rings *rings, size_t index, mpc_ptr exact)
{
    const hr_ring ring = models->ring;
    const size_t parts = hr_rounded_is_real(rings->p) ? 1 : 2, room = hr_block_room(models);
    const size_t length = models->limbs + HR_GUARD_LIMBS, first = index * ring.stride;
    double *out = hr_test_resize(NULL, parts * room, sizeof *out);
    const hr_limb_block block = hr_limbs_of_terms(models, rings, index, out);
    hr_bound mass = HR_BOUND_ZERO;
    for (size_t r = 0; r < ring.stride; r++) {
        mpc_set_ui(exact, 0, MPC_RNDNN);
        if (first + r < ring.count)
            exact_term(exact, rings->p, ring, first + r);
        for (size_t part = 0; part < parts; part++) {
            mpfr_srcptr x = part ? mpc_imagref(exact) : mpc_realref(exact);
            REQUIRE(is_in_block(out + part * room + hr_limb_place(r, length), length, block, x),
                    "term %zu", first + r);
            mass = hr_bound_add(mass, hr_mpfr_bound(x));
        }
    }
    REQUIRE(!hr_bound_less(block.mass, mass), "the mass of block %zu", index);
    free(out);
}

START_TEST(terms_err_by_their_last_limb)
{
    const hr_precision precision = precisions[_i / FORMS];
    rounded_form f = form_of(_i % FORMS, 100);
    hr_rings rings;
    ck_assert_int_eq(hr_rings_plan(&f.p, (double)precision, _i % 2 ? 8 : 96, &rings), HR_OK);
    mpc_t exact;
    mpc_init2(exact, bits_for(precision));
    for (size_t i = 0; i < rings.count; i += rings.count / 8 + 1) {
        const hr_models models = {.ring = rings.at[i], .limbs = limbs_for(precision)};
        for (size_t block = 0; block * models.ring.stride < models.ring.count; block++)
            check_block(&models, &rings, block, exact);
    }
    mpc_clear(exact);
    hr_rings_clear(&rings);
    clear_form(&f);
}
END_TEST

/* Returns the largest share of its bound that an error takes. Underflow is left to the cells. */
static double check_weighted(const hr_rounded *p, hr_ring ring)
{
    const hr_run run = one_thread();
    hr_weighted terms;
    ck_assert_int_eq(hr_weighted_init(&terms, p, ring, 0, &run), HR_OK);
    mpc_t exact, found;
    mpc_init2(exact, 128);
    mpc_init2(found, 128);
    double worst = 0, mass = 0;
    for (size_t k = 0; k < ring.count; k++) {
        exact_term(exact, p, ring, k);
        mpc_set_d_d(found, terms.part[0][k], terms.part[1] ? terms.part[1][k] : 0, MPC_RNDNN);
        const double size = cabs(hr_scaled_at(hr_mpc_scaled(exact), 0));
        const hr_bound bound = hr_bound_make(hr_weighted_error(ring) * size + 0x1p-300, 0);
        worst = hr_max(worst, share_of_bound(found, exact, bound));
        mass = (k % ring.stride ? mass : 0) + size;
        REQUIRE(mass <= terms.mass[k / ring.stride] + 0x1p-300, "the mass up to term %zu", k);
    }
    mpc_clear(found);
    mpc_clear(exact);
    hr_weighted_clear(&terms);
    return worst;
}

START_TEST(terms_in_doubles_are_within_their_bound_and_near_it)
{
    rounded_form f = form_of(_i, 900);
    hr_rings rings;
    ck_assert_int_eq(hr_rings_plan(&f.p, HR_DOUBLE, HR_MOST_BLOCKS, &rings), HR_OK);
    double worst = 0;
    for (size_t i = 0; i < rings.count; i++)
        worst = hr_max(worst, check_weighted(&f.p, rings.at[i]));
    ck_assert_double_le(worst, 1);
    ck_assert_double_gt(worst, 0.25);
    hr_rings_clear(&rings);
    clear_form(&f);
}
END_TEST

/* log2 of the distance from a term's windowed sum to its Gaussian, against the Gaussian at Re tau.
 */
static double truncation_at(hr_ring_window window, double complex tau, double offset)
{
    const mpfr_prec_t bits = window.precision + 100;
    mpc_t t, x, sum;
    mpc_init2(t, bits);
    mpc_init2(x, bits);
    mpc_init2(sum, bits);
    mpc_set_d_d(t, creal(tau), cimag(tau), MPC_RNDNN);
    mpc_sqr(sum, t, MPC_RNDNN);
    mpc_set_d(x, 4 * window.sharpness, MPC_RNDNN);
    mpc_div(sum, sum, x, MPC_RNDNN);
    mpc_exp(sum, sum, MPC_RNDNN);
    mpfr_const_pi(mpc_realref(x), MPFR_RNDN);
    mpfr_div_d(mpc_realref(x), mpc_realref(x), window.sharpness, MPFR_RNDN);
    mpfr_sqrt(mpc_realref(x), mpc_realref(x), MPFR_RNDN);
    mpc_mul(sum, sum, x, MPC_RNDNN);
    for (size_t i = 0; i < 2 * window.reach; i++) {
        const double v = (double)i - (double)window.reach + offset;
        mpc_set_d_d(x, -window.sharpness, cimag(tau), MPC_RNDNN);
        mpfr_mul_d(mpc_realref(x), mpc_realref(x), v, MPFR_RNDN);
        mpfr_add_d(mpc_realref(x), mpc_realref(x), creal(tau), MPFR_RNDN);
        mpfr_mul_d(mpc_realref(x), mpc_realref(x), v, MPFR_RNDN);
        mpfr_mul_d(mpc_imagref(x), mpc_imagref(x), v, MPFR_RNDN);
        mpc_exp(x, x, MPC_RNDNN);
        mpc_sub(sum, sum, x, MPC_RNDNN);
    }
    const double size = hr_scaled_log2(hr_mpc_scaled(sum));
    mpc_clear(sum);
    mpc_clear(x);
    mpc_clear(t);
    return size - log2(HR_PI / window.sharpness) / 2 -
           pow(creal(tau), 2) / (4 * window.sharpness) / M_LN2;
}

/* A model is linear in the terms, so one term is the worst case. In a whole model, rounding hides
   this error. The bound must also be near it, or the test would pass one that is far too small. */
START_TEST(truncation_is_within_its_bound_and_near_it)
{
    /* Windows like the proof's, one whose error is all aliases, and one whose error is all tails.
     */
    const hr_ring_window windows[] = {window_of(HR_DOUBLE, 4),     window_of(54, 4),
                                      window_of(HR_TWOFOLD, 4),    window_of(400, 4),
                                      {HR_DOUBLE, 4, 26, 1.0 / 4}, {HR_DOUBLE, 4, 6, 1.0 / 2}};
    const double width = HR_RING_REACH, angle = 0.83;
    double worst = -HUGE_VAL;
    for (int x = -1; x <= 1; x++)
        for (int y = -1; y <= 1; y++)
            for (int eighths = 0; eighths<8; eighths += windows[_i].reach> 100 ? 4 : 1)
                worst = fmax(worst, truncation_at(windows[_i], hr_complex(x * width, y * angle),
                                                  eighths / 8.0));
    const double bound = hr_bound_log2(hr_window_truncation(windows[_i], width, angle));
    ck_assert_double_le(worst, bound);
    ck_assert_double_gt(worst, bound - 3);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("tables");
    TCase *tests = tcase_create("tables");
    tcase_add_test(tests, a_window_in_doubles_errs_by_2u);
    tcase_add_loop_test(tests, a_window_in_limbs_errs_by_its_last_limb, 0, COUNT(precisions));
    tcase_add_loop_test(tests, twiddles_err_by_their_last_limb, 0, COUNT(precisions));
    tcase_add_loop_test(tests, terms_err_by_their_last_limb, 0, FORMS * COUNT(precisions));
    tcase_add_loop_test(tests, terms_in_doubles_are_within_their_bound_and_near_it, 0, FORMS);
    tcase_add_loop_test(tests, truncation_is_within_its_bound_and_near_it, 0, 6);
    suite_add_tcase(suite, tests);
    return suite;
}
