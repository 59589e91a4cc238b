/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The coefficients of a ring's models, and the masses of their rows, against sums in MPC. */
#include "grid/reference.h"

typedef struct {
    hr_precision precision;
    hr_keep keep;
} storage;

/* 60 and 106 are the most bits that their limbs are given. */
static const storage storages[] = {{HR_DOUBLE, HR_KEEP_DOUBLE},
                                   {60, HR_KEEP_LIMBS},
                                   {HR_TWOFOLD, HR_KEEP_TWOFOLD},
                                   {HR_TWOFOLD, HR_KEEP_LIMBS},
                                   {HR_HIGHEST_IN_DOUBLES, HR_KEEP_TWOFOLD},
                                   {500, HR_KEEP_LIMBS},
                                   {HR_HIGHEST_IN_LIMBS, HR_KEEP_LIMBS}};

static mpc_t *new_numbers(size_t count, const hr_models *models)
{
    mpc_t *x = hr_test_resize(NULL, count, sizeof *x);
    for (size_t i = 0; i < count; i++) {
        mpc_init2(x[i], models->window.precision + 100);
        mpc_set_ui(x[i], 0, MPC_RNDNN);
    }
    return x;
}

static void free_numbers(mpc_t *x, size_t count)
{
    for (size_t i = 0; i < count; i++)
        mpc_clear(x[i]);
    free(x);
}

/* Adds up the row's windowed terms modulo the sectors, and returns the sum of their moduli. */
static hr_bound fold_row(const hr_models *models, mpc_t *terms, size_t m, mpc_t *sums, mpc_ptr x)
{
    const size_t stride = models->ring.stride, width = 2 * models->window.reach * stride;
    hr_bound mass = HR_BOUND_ZERO;
    for (size_t k = 0; k < hr_min_size((m + 1) * stride, models->ring.count); k++) {
        if (k + width < (m + 1) * stride)
            continue;
        const size_t i = k + width - (m + 1) * stride;
        exact_window(x, models->window, stride, (double)i - (double)width / 2);
        mpc_mul(x, x, terms[k], MPC_RNDNN);
        mpc_add(sums[i % models->sectors], sums[i % models->sectors], x, MPC_RNDNN);
        mass = hr_bound_add(mass, hr_bound_of_lower(hr_mpc_scaled(x)));
    }
    return mass;
}

/* Returns the largest share of its bound that an error takes. */
static double check_row(const hr_models *models, mpc_t *terms, size_t m)
{
    const size_t size = models->sectors;
    mpc_t *sums = new_numbers(size + 2, models);
    mpc_ptr exact = sums[size], x = sums[size + 1];
    const hr_row row = models->row[m];
    /* Doubles leave underflow to the cells. */
    const hr_bound underflow = hr_bound_make(models->window.precision == HR_DOUBLE, -390);
    REQUIRE(!hr_bound_less(hr_bound_add(row.mass, underflow), fold_row(models, terms, m, sums, x)),
            "the mass of row %zu", m);
    const double rounding =
        models->keep == HR_KEEP_TWOFOLD ? 4 * (double)models->limbs * HR_UNIT * HR_UNIT : 0;
    double worst = 0;
    for (size_t j = m % (size / 8 + 1); j < models->cells; j += size / 8 + 1) {
        mpc_rootofunity(x, size, j, MPC_RNDNN);
        mpc_set_ui(exact, 0, MPC_RNDNN);
        for (size_t r = size; r-- > 0;) {
            mpc_mul(exact, exact, x, MPC_RNDNN);
            mpc_add(exact, exact, sums[r], MPC_RNDNN);
        }
        kept_coefficient(x, models, m, j);
        hr_bound bound = hr_bound_add(row.error, underflow);
        bound = hr_bound_add(bound, hr_bound_times(hr_bound_of(hr_mpc_scaled(x)), rounding));
        bound = hr_bound_add(bound, hr_bound_make(models->keep == HR_KEEP_TWOFOLD, -1070));
        const double share = share_of_bound(x, exact, bound);
        REQUIRE(share <= 1, "row %zu, cell %zu at the stride %zu errs by %g of its bound", m, j,
                models->ring.stride, share);
        worst = hr_max(worst, share);
    }
    free_numbers(sums, size + 2);
    return worst;
}

/* The first and the last row, and about this many between. */
static double check_models(const hr_models *models, const hr_rounded *p, size_t rows)
{
    mpc_t *terms = new_numbers(models->ring.count, models);
    for (size_t k = 0; k < models->ring.count; k++)
        exact_term(terms[k], p, models->ring, k);
    double worst = check_row(models, terms, models->rows - 1);
    for (size_t m = 0; m < models->rows; m += models->rows / rows | 1)
        worst = hr_max(worst, check_row(models, terms, m));
    free_numbers(terms, models->ring.count);
    return worst;
}

/* One hr_models serves for two rings, as it does in a tour. */
static double check_rings(const hr_rounded *p, storage s, size_t overlap, size_t blocks,
                          size_t rows)
{
    hr_rings rings;
    ck_assert_int_eq(hr_rings_plan(p, (double)s.precision, blocks, &rings), HR_OK);
    hr_run run = one_thread();
    hr_models models = {0};
    double worst = 0;
    for (size_t half = 0; half < 2; half++) {
        ck_assert_int_eq(hr_models_build(&models, &rings, rings.at[half * rings.count / 2],
                                         window_of(s.precision, overlap), s.keep, &run),
                         HR_OK);
        worst = hr_max(worst, check_models(&models, p, rows));
    }
    hr_models_clear(&models);
    hr_rings_clear(&rings);
    return worst;
}

/* Few blocks make a long stride. */
START_TEST(coefficients_are_within_their_bounds)
{
    const storage s = storages[_i / FORMS];
    rounded_form f = form_of(_i % FORMS, 40);
    const bool longest = s.precision == HR_HIGHEST_IN_LIMBS;
    for (size_t blocks = longest ? 10 : 40; blocks >= (longest ? 10 : 5); blocks /= 2)
        (void)check_rings(&f.p, s, blocks == 20 || _i % 3 == 0 ? 2 : 4, blocks, 8);
    if (s.precision <= HR_TWOFOLD)
        (void)check_rings(&f.p, s, 2, 40, 8);
    clear_form(&f);
}
END_TEST

/* A stride that takes several pieces of a fold and several passes. */
START_TEST(coefficients_are_within_their_bounds_at_a_long_stride)
{
    rounded_form f = form_of(_i % 2 ? COMPLEX_DECIMAL : REAL_BINARY, 1000);
    (void)check_rings(&f.p, storages[_i / 2], 4, 8, 6);
    clear_form(&f);
}
END_TEST

/* A transform of 4 rounds nothing, and the errors of so few sums can line up. Those of a longer one
   cannot all be met together, and have their own tests with the kernels. */
START_TEST(the_shortest_transform_comes_near_its_bound)
{
    rounded_form f = form_of(_i % 2 ? COMPLEX_DECIMAL : REAL_BINARY, 40);
    ck_assert_double_gt(check_rings(&f.p, storages[1 + _i / 2 * 2], 4, 40, 100), 0.3);
    clear_form(&f);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("models");
    TCase *tests = tcase_create("models");
    tcase_add_loop_test(tests, coefficients_are_within_their_bounds, 0, FORMS * COUNT(storages));
    tcase_add_loop_test(tests, coefficients_are_within_their_bounds_at_a_long_stride, 0, 8);
    tcase_add_loop_test(tests, the_shortest_transform_comes_near_its_bound, 0, 4);
    suite_add_tcase(suite, tests);
    return suite;
}
