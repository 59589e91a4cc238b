/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Newton's step from a long enclosure, against the worst functions that the enclosure allows. */
#include "roots/prove/rouche.h"
#include "support/limbs.h"
#include "support/suite.h"

#define BITS 1000

/* The one that is to outweigh the others. */
enum { VALUE_ERROR, SLOPE_ERROR, CURVE, ROUNDING, CAUSES };

static void set_polar(mpc_ptr x, double complex direction, hr_bound modulus)
{
    hr_mpc_set_scaled(x, (hr_scaled){direction * (modulus.mantissa / HR_SLACK), modulus.exponent});
}

/* The nearer root h of value + slope h + curve h^2. The errors and the curve are as large as they
   may be, and all push it away from the point. */
static void set_worst_root(mpc_ptr h, const hr_long_enclosure *e)
{
    const double complex value = hr_mpc_scaled(e->value).mantissa;
    const double complex slope = hr_mpc_scaled(e->slope).mantissa;
    const double complex a = value / cabs(value), b = slope / cabs(slope);
    mpc_t half_slope, root;
    mpc_init2(half_slope, BITS);
    mpc_init2(root, BITS);
    set_polar(h, a, e->value_error);
    mpc_add(h, e->value, h, MPC_RNDNN);
    set_polar(half_slope, b, e->slope_error);
    mpc_sub(half_slope, e->slope, half_slope, MPC_RNDNN);
    mpc_div_2ui(half_slope, half_slope, 1, MPC_RNDNN);
    /* With s half the slope, h = -(value / s) / (1 + sqrt(1 - curve value / s^2)). */
    set_polar(root, -b * b / a, hr_bound_times(e->size, e->degree * e->degree / 2));
    mpc_div(h, h, half_slope, MPC_RNDNN);
    mpc_div(root, root, half_slope, MPC_RNDNN);
    mpc_mul(root, root, h, MPC_RNDNN);
    mpc_add_ui(root, root, 1, MPC_RNDNN);
    mpc_sqrt(root, root, MPC_RNDNN);
    mpc_add_ui(root, root, 1, MPC_RNDNN);
    mpc_div(h, h, root, MPC_RNDNN);
    mpc_neg(h, h, MPC_RNDNN);
    mpc_clear(root);
    mpc_clear(half_slope);
}

/* The step is 2^-step_bits, and the cause moves the root by about 2^-margin of that. */
static hr_long_enclosure enclosure_for(int cause, double step_bits, double margin, uint64_t *seed)
{
    const double height = 100000 * random_signed(seed), degree = exp2(random_between(seed, 1, 20));
    double below[CAUSES] = {300, 300, 300, 300};
    below[cause] = margin;
    hr_long_enclosure e = {.value_error = hr_bound_exp2(height - step_bits - below[VALUE_ERROR]),
                           .slope_error = hr_bound_exp2(height - below[SLOPE_ERROR]),
                           .size =
                               hr_bound_exp2(height + step_bits - below[CURVE] - 2 * log2(degree)),
                           .degree = degree};
    mpc_init2(e.value, BITS);
    mpc_init2(e.slope, BITS);
    set_polar(e.value, random_direction(seed), hr_bound_exp2(height - step_bits));
    set_polar(e.slope, random_direction(seed), hr_bound_exp2(height));
    return e;
}

/* Margins near 0 are where the test must begin to refuse. */
START_TEST(a_radius_holds_the_worst_root_and_is_near_it)
{
    uint64_t seed = 1;
    double worst = 0;
    size_t refused = 0;
    mpc_t z, root;
    mpc_init2(z, 200);
    mpc_init2(root, BITS);
    for (size_t trial = 0; trial < 1000; trial++) {
        const double margin = (trial % 2 ? 4 : 40) * (1 + random_signed(&seed));
        hr_long_enclosure e = enclosure_for(_i, 60 + 35 * random_signed(&seed), margin, &seed);
        set_polar(z, random_direction(&seed), hr_bound_exp2(900 * random_signed(&seed)));
        set_worst_root(root, &e);
        mpc_fma(root, root, z, z, MPC_RNDNN);
        double step = 0;
        const hr_bound radius = hr_inclusion_step(z, &e, &step);
        REQUIRE(hr_bound_is_finite(radius) || margin < 6, "trial %zu is refused", trial);
        refused += !hr_bound_is_finite(radius);
        worst = hr_max(worst, share_of_bound(z, root, radius));
        mpc_clear(e.slope);
        mpc_clear(e.value);
    }
    ck_assert_double_le(worst, 1);
    ck_assert_double_gt(worst, 0.15);
    ck_assert(refused > 0 || _i == VALUE_ERROR || _i == ROUNDING);
    mpc_clear(root);
    mpc_clear(z);
}
END_TEST

/* The enclosure says nothing beyond 1 / (2 degree). The step is too long, or it is 0 and the radius
   would be, or the slope is 0. */
START_TEST(nothing_is_proven_beyond_the_enclosure)
{
    hr_long_enclosure e = {.value_error = {_i == 1 ? 0.0049 : 1e-9, 0},
                           .slope_error = HR_BOUND_ZERO,
                           .size = HR_BOUND_ZERO,
                           .degree = 100};
    mpc_t z;
    mpc_init2(z, BITS);
    mpc_init2(e.value, BITS);
    mpc_init2(e.slope, BITS);
    mpc_set_ui(z, 3, MPC_RNDNN);
    mpc_set_d(e.value, _i == 0 ? 0.0051 : 0, MPC_RNDNN);
    mpc_set_ui(e.slope, _i < 2, MPC_RNDNN);
    double step = 0;
    ck_assert(!hr_bound_is_finite(hr_inclusion_step(z, &e, &step)));
    ck_assert_int_eq(mpc_cmp_si(z, 3), 0);
    mpc_clear(e.slope);
    mpc_clear(e.value);
    mpc_clear(z);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("step");
    TCase *tests = tcase_create("step");
    tcase_add_loop_test(tests, a_radius_holds_the_worst_root_and_is_near_it, 0, CAUSES);
    tcase_add_loop_test(tests, nothing_is_proven_beyond_the_enclosure, 0, 3);
    suite_add_tcase(suite, tests);
    return suite;
}
