/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Numbers in limbs, and Horner's rule on them, against MPC. */
#include "prepare/limbs.h"

#include "support/limbs.h"
#include "support/suite.h"

/* Fills the precision with random bits, for a number below 2^exponent. */
static void set_random(mpfr_ptr x, int64_t exponent, uint64_t *seed)
{
    mpfr_set_zero(x, 1);
    for (mpfr_prec_t filled = 0; filled < mpfr_get_prec(x); filled += 50) {
        mpfr_div_2ui(x, x, 50, MPFR_RNDN);
        mpfr_add_d(x, x, random_signed(seed), MPFR_RNDN);
    }
    mpfr_mul_2si(x, x, exponent, MPFR_RNDN);
}

START_TEST(a_level_is_the_least_that_leaves_a_half)
{
    static const double mantissas[] = {1, 1 - HR_UNIT, 0x1.8p-70, 0x1p70};
    for (int64_t exponent = -100; exponent <= 100; exponent++) {
        for (int i = 0; i < COUNT(mantissas); i++) {
            const int64_t level = hr_level_for((hr_bound){mantissas[i], exponent});
            const double share = hr_ldexp(mantissas[i], exponent - HR_LIMB_BITS * level);
            REQUIRE(share < 0.5 && share * 2 * HALF_BASE >= 0.5, "%a 2^%d", mantissas[i],
                    (int)exponent);
        }
    }
}
END_TEST

/* Numbers shorter and longer than the limbs, at every offset, down to nothing. Some are all ones,
   so that a carry runs through every limb. */
START_TEST(a_number_is_cut_off_within_its_last_limb)
{
    enum { MOST = 9 };
    uint64_t seed = 1;
    mpfr_t x, found;
    mpfr_inits2(1000, x, found, (mpfr_ptr)NULL);
    for (size_t trial = 0; trial < 20000; trial++) {
        const size_t count = 1 + trial % MOST;
        const int64_t level = random_between(&seed, -1000, 1000);
        const int64_t exponent = HR_LIMB_BITS * level - random_between(&seed, 0, 250);
        mpfr_set_prec(x, random_between(&seed, 2, 260));
        set_random(x, exponent - 1, &seed);
        if (trial % 10 == 0) {
            mpfr_set_ui_2exp(x, 1, exponent, MPFR_RNDN);
            mpfr_nextbelow(x);
        }
        if (trial % 101 == 0)
            mpfr_set_zero(x, -1);
        double out[2 * MOST] = {0};
        hr_put_limbs(x, level, count, out, 2);
        for (size_t i = 0; i < COUNT(out); i++)
            REQUIRE(fabs(out[i]) <= (i % 2 || i >= 2 * count ? 0 : HALF_BASE << (i == 0)),
                    "trial %zu: limb %zu", trial, i);
        limbs_to_mpfr(found, out, count, 2, level);
        mpfr_sub(found, found, x, MPFR_RNDN);
        mpfr_mul_2si(found, found, HR_LIMB_BITS * ((int64_t)count - level), MPFR_RNDN);
        REQUIRE(mpfr_cmp_si(found, 1) < 0 && mpfr_cmp_si(found, -1) > 0, "trial %zu", trial);
    }
    mpfr_clears(x, found, (mpfr_ptr)NULL);
}
END_TEST

typedef struct {
    size_t len, limbs;
    bool real;
    int spread;       /* of the exponents of the groups and of the point, either way */
    mpfr_prec_t bits; /* of the value; 0 for all */
} problem;

/* Sets the terms, their value at w, and returns the sum of their moduli there. They are longer than
   their limbs. Some groups are zero. */
static hr_bound set_terms(hr_limb_poly *p, problem t, mpc_srcptr w, mpc_ptr exact, uint64_t *seed)
{
    mpc_t term;
    mpc_init2(term, mpc_get_prec(exact));
    mpc_set_ui(term, 0, MPC_RNDNN);
    mpc_set_ui(exact, 0, MPC_RNDNN);
    hr_bound size = HR_BOUND_ZERO;
    for (size_t g = 0; g < p->groups; g++)
        if (p->groups == 1 || random_word(seed) % 4)
            p->peak[g] = (hr_bound){1.5, random_between(seed, -t.spread, t.spread)};
    for (size_t k = t.len; k-- > 0;) {
        const hr_bound peak = p->peak[k / HR_MAX_LANES];
        mpc_mul(exact, exact, w, MPC_RNDNN);
        size = hr_bound_mul_lower(size, hr_bound_of_lower(hr_mpc_scaled(w)));
        if (hr_bound_is_zero(peak))
            continue;
        for (size_t part = 0; part < p->parts; part++) {
            mpfr_ptr x = part ? mpc_imagref(term) : mpc_realref(term);
            set_random(x, peak.exponent, seed);
            hr_put_limbs(x, hr_level_for(peak), p->limbs, hr_limb_term(p, k, part), HR_MAX_LANES);
        }
        mpc_add(exact, exact, term, MPC_RNDNN);
        size = hr_bound_add(size, hr_bound_of_lower(hr_mpc_scaled(term)));
    }
    mpc_clear(term);
    return size;
}

/* Returns the share of its bound by which the value is off. The polynomial or the point may have a
   limb more than is used. */
static double horner_share(problem t, uint64_t *seed)
{
    const mpfr_prec_t bits = HR_LIMB_BITS * ((mpfr_prec_t)t.limbs + 4);
    const size_t longer = t.limbs < HR_MOST_HORNER_LIMBS ? random_word(seed) % 3 : 0;
    mpc_t w, exact, found;
    mpc_init2(w, bits);
    mpc_init2(exact, bits);
    mpc_init2(found, t.bits ? t.bits : bits);
    const int64_t exponent = random_between(seed, -t.spread, t.spread) / 4;
    set_random(mpc_realref(w), exponent, seed);
    set_random(mpc_imagref(w), exponent - (random_word(seed) % 8 ? 0 : 200), seed);
    hr_limb_poly p;
    hr_limb_point point;
    REQUIRE(hr_limb_poly_init(&p, t.len, t.limbs + (longer == 1), t.real) == HR_OK &&
                hr_limb_point_init(&point, t.limbs + (longer == 2)) == HR_OK,
            "no memory");
    const hr_bound least = set_terms(&p, t, w, exact, seed);
    hr_limb_point_set(&point, w, t.limbs + (longer == 2));
    hr_bound size;
    const hr_bound error = hr_limb_horner(&p, &point, HR_MOST_HORNER_LIMBS, found, &size);
    REQUIRE(!hr_bound_less(size, least), "the size of %zu terms", t.len);
    /* A level may be a limb above the size, and a step errs in the last limb but one. */
    const hr_bound promised = hr_bound_make((double)(t.len + 32) * (double)t.limbs,
                                            HR_LIMB_BITS * (2 - (int64_t)t.limbs));
    REQUIRE(t.bits || !hr_bound_less(hr_bound_mul(promised, size), error),
            "the error of %zu terms in %zu limbs", t.len, t.limbs);
    const double share = share_of_bound(found, exact, error);
    hr_limb_point_clear(&point);
    hr_limb_poly_clear(&p);
    mpc_clear(found);
    mpc_clear(exact);
    mpc_clear(w);
    return share;
}

START_TEST(horner_holds_at_any_length_and_scale)
{
    static const size_t limbs[] = {4, 5, 11, 61, HR_MOST_HORNER_LIMBS};
    static const int spreads[] = {0, 8, 100, 100000};
    uint64_t seed = 2;
    for (size_t trial = 0; trial < 3000 / limbs[_i]; trial++) {
        const size_t len = (size_t)random_between(&seed, 1, trial % 3 ? 26 : 200);
        const problem t = {len, limbs[_i], trial / 4 % 2, spreads[trial % 4], 0};
        REQUIRE(horner_share(t, &seed) <= 1, "trial %zu", trial);
    }
}
END_TEST

/* With few terms and few limbs the errors cannot average out. The index says whether the rounding
   of the value outweighs them. */
START_TEST(horner_comes_near_its_bound)
{
    uint64_t seed = 3;
    double worst = 0;
    for (size_t trial = 0; trial < 4000; trial++)
        worst = fmax(worst, horner_share((problem){8, 4, false, 60, _i ? 20 : 0}, &seed));
    ck_assert_double_le(worst, 1);
    ck_assert_double_gt(worst, 0.12);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("limbs");
    TCase *tests = tcase_create("limbs");
    tcase_add_test(tests, a_level_is_the_least_that_leaves_a_half);
    tcase_add_test(tests, a_number_is_cut_off_within_its_last_limb);
    tcase_add_loop_test(tests, horner_holds_at_any_length_and_scale, 0, 5);
    tcase_add_loop_test(tests, horner_comes_near_its_bound, 0, 2);
    suite_add_tcase(suite, tests);
    return suite;
}
