/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The terms that a ring leaves out, and the length of its models. */
#include "grid/reference.h"

/* log2 of the moduli of the exact coefficients. Free it. */
static double *true_heights(const hr_rounded *p)
{
    double *height = hr_test_resize(NULL, p->degree + 1, sizeof *height);
    mpc_t a;
    mpc_init2(a, 64);
    for (size_t k = 0; k <= p->degree; k++) {
        exact_coefficient(a, p, k);
        height[k] = is_zero_coefficient(p, k) ? -HUGE_VAL : hr_scaled_log2(hr_mpc_scaled(a));
    }
    mpc_clear(a);
    return height;
}

/* log2 of the largest term that is left out, against the largest of all, at the ring's edges. */
static double largest_left_out(const double *height, size_t degree, hr_ring ring)
{
    double worst = -HUGE_VAL;
    for (int side = -1; side <= 1; side += 2) {
        const double slope =
            (log(ring.radius) + side * HR_RING_REACH / (double)ring.stride) / M_LN2;
        double kept = -HUGE_VAL, left = -HUGE_VAL;
        for (size_t k = 0; k <= degree; k++) {
            double *top = k >= ring.first && k < ring.first + ring.count ? &kept : &left;
            *top = hr_max(*top, height[k] + slope * (double)k);
        }
        worst = hr_max(worst, left - kept);
    }
    return worst;
}

START_TEST(heights_are_as_rough_as_stated)
{
    rounded_form f = form_of(_i, 300);
    double *height = true_heights(&f.p);
    const double ends = hr_min(height[0], height[f.p.degree]);
    for (size_t k = 0; k <= f.p.degree; k++) {
        const double found = hr_rounded_height(&f.p, k);
        REQUIRE(found >= height[k] - 0.1 && (found <= height[k] + 0.501 || found < ends - 190) &&
                    !isinf(found) == !isinf(height[k]),
                "coefficient %zu", k);
    }
    free(height);
    clear_form(&f);
}
END_TEST

START_TEST(terms_left_out_are_within_their_bound_and_near_it)
{
    static const double depths[] = {64, 223, 1380};
    rounded_form f = form_of(_i, 1500);
    double *height = true_heights(&f.p), worst = -HUGE_VAL;
    for (int d = 0; d < COUNT(depths); d++) {
        hr_rings rings;
        ck_assert_int_eq(hr_rings_plan(&f.p, depths[d], HR_MOST_BLOCKS, &rings), HR_OK);
        for (size_t i = 0; i < rings.count; i++) {
            const hr_ring ring = rings.at[i], deep = hr_ring_deepened(&rings, ring, 2 * depths[d]);
            REQUIRE(ring.count <= HR_MOST_BLOCKS * ring.stride + 1, "ring %zu is too long", i);
            worst = hr_max(worst, largest_left_out(height, f.p.degree, ring) + depths[d]);
            worst = hr_max(worst, largest_left_out(height, f.p.degree, deep) + 2 * depths[d]);
        }
        hr_rings_clear(&rings);
    }
    ck_assert_double_le(worst, 1);
    ck_assert_double_gt(worst, -2);
    free(height);
    clear_form(&f);
}
END_TEST

/* The finder's models fit their arrays only if this holds. */
START_TEST(a_deepened_ring_grows_no_faster_than_its_bits)
{
    enum { BLOCKS = 64, BITS = 64, DEEP_BITS = 223 };
    rounded_form f = form_of(_i, 1500);
    hr_rings rings;
    ck_assert_int_eq(hr_rings_plan(&f.p, BITS, BLOCKS, &rings), HR_OK);
    for (size_t i = 0; i < rings.count; i++) {
        const hr_ring deep = hr_ring_deepened(&rings, rings.at[i], DEEP_BITS);
        REQUIRE((deep.count - 1) * BITS <= (BLOCKS * deep.stride + 2) * DEEP_BITS, "ring %zu", i);
    }
    hr_rings_clear(&rings);
    clear_form(&f);
}
END_TEST

/* NOLINTNEXTLINE(readability-non-const-parameter): the type of a visitor */
static void keep_window(const hr_cell *cell, size_t *indices, size_t count, void *window)
{
    (void)indices;
    (void)count;
    *(hr_ring_window *)window = cell->models->window;
}

static hr_ring_window window_in_tour(hr_precision precision, hr_keep keep)
{
    rounded_form f = binomial_of(2);
    hr_ring_window window = {0};
    tour_all(&f.p, (hr_tour){precision, keep, .least_points = 1}, &(double complex){1}, 1,
             keep_window, &window);
    ck_assert_int_eq(window.precision, precision);
    clear_form(&f);
    return window;
}

/* In limbs a ring has up to 2 reach blocks, and the number of a row must fit in 12 bits. */
START_TEST(the_longest_models_fit)
{
    ck_assert_uint_le(HR_MOST_BLOCKS +
                          2 * window_in_tour(HR_HIGHEST_IN_DOUBLES, HR_KEEP_TWOFOLD).reach,
                      HR_MOST_ROWS);
    ck_assert_uint_le(4 * window_in_tour(HR_HIGHEST_IN_LIMBS, HR_KEEP_LIMBS).reach, 1 << 12);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("rings");
    TCase *tests = tcase_create("rings");
    tcase_add_loop_test(tests, heights_are_as_rough_as_stated, 0, FORMS);
    tcase_add_loop_test(tests, terms_left_out_are_within_their_bound_and_near_it, 0, FORMS);
    tcase_add_loop_test(tests, a_deepened_ring_grows_no_faster_than_its_bits, 0, FORMS);
    tcase_add_test(tests, the_longest_models_fit);
    suite_add_tcase(suite, tests);
    return suite;
}
