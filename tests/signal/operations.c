/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The operations on signals, against signals that are made from known zeros, and against the
   definitions. HROOTS_TRIALS sets the number of random signals. */
#include <stdlib.h>
#include <string.h>

#include "../kernel/variants.h"
#include "exact/flint.h"
#include "roots/result.h"
#include "support/problem.h"
#include "support/random.h"
#include "support/suite.h"

#define USUAL_TRIALS 8

static double complex item(const hr_list *list, size_t index)
{
    double re = 0, im = 0;
    REQUIRE(hr_list_get(list, index, &re, &im) == HR_OK, "item %zu", index);
    return hr_complex(re, im);
}

/* Takes the polynomial over. */
static hr_list *samples_of(hr_poly *poly, size_t delay)
{
    hr_list *samples = hr_list_new();
    for (size_t n = 0; n < delay; n++)
        hr_list_append(samples, 0, 0);
    for (size_t k = hr_poly_degree(poly) + 1; k-- > 0;)
        hr_list_append_item(samples, hr_poly_coefficients(poly), k);
    hr_poly_free(poly);
    return samples;
}

static hr_list *noise(uint64_t seed, size_t length, bool real)
{
    hr_list *samples = hr_list_new();
    for (size_t n = 0; n < length; n++) {
        const double re = random_signed(&seed);
        hr_list_append(samples, re, real ? 0 : random_signed(&seed));
    }
    return samples;
}

/* A low-pass filter with a Hamming window, exactly symmetric. */
static hr_list *low_pass(size_t half)
{
    hr_list *taps = hr_list_new();
    for (size_t n = 0; n <= 2 * half; n++) {
        const double t = HR_PI * fabs((double)n - (double)half);
        hr_list_append(
            taps, (t > 0 ? sin(0.31 * t) / t : 0.31) * (0.54 + 0.46 * cos(t / (double)half)), 0);
    }
    return taps;
}

static hr_list *some_signal(int kind)
{
    return kind < 4 ? noise((uint64_t)kind, kind < 2 ? 20 : 1500, kind % 2)
                    : low_pass(kind == 4 ? 12 : 300);
}

enum { SIGNALS = 6 };

static hr_list *autocorrelation(const hr_list *x)
{
    const size_t length = hr_list_length(x);
    double complex *a = hr_test_resize(NULL, length, sizeof *a);
    for (size_t n = 0; n < length; n++)
        a[n] = item(x, n);
    hr_list *r = hr_list_new();
    for (size_t k = 0; k < 2 * length - 1; k++) {
        double complex sum = 0;
        for (size_t n = k < length ? 0 : k - length + 1; n <= k && n < length; n++)
            sum += hr_mul(a[n], conj(a[n + length - 1 - k]));
        hr_list_append(r, creal(sum), cimag(sum));
    }
    free(a);
    return r;
}

static double difference(const hr_list *a, const hr_list *b)
{
    REQUIRE(hr_list_length(a) == hr_list_length(b), "the lengths differ");
    double gap = 0, largest = 0;
    for (size_t n = 0; n < hr_list_length(a); n++) {
        gap = fmax(gap, cabs(item(a, n) - item(b, n)));
        largest = fmax(largest, cabs(item(b, n)));
    }
    return gap / largest;
}

static void assert_autocorrelation(const hr_list *h, const hr_list *r, double tolerance)
{
    hr_list *made = autocorrelation(h);
    ck_assert_double_le(difference(made, r), tolerance);
    hr_list_free(made);
}

static void assert_minimum_phase(const hr_list *h)
{
    ck_assert(creal(item(h, 0)) > 0 && cimag(item(h, 0)) == 0);
    hr_list *copy = hr_list_new();
    for (size_t n = 0; n < hr_list_length(h); n++)
        hr_list_append_item(copy, h, n);
    hr_poly *poly = NULL;
    hr_result *zeros = NULL;
    ck_assert_int_eq(hr_poly_from_list(copy, HR_ORDER_DESCENDING, &poly), HR_OK);
    ck_assert_int_eq(hr_factor(poly, NULL, &zeros), HR_OK);
    for (size_t i = 0; i < hr_result_count(zeros); i++)
        REQUIRE(cabs(zeros->roots.at[i].centre) < 1 + 1e-9, "zero %zu is outside", i);
    hr_result_free(zeros);
    hr_poly_free(poly);
}

/* ---- Minimum phase and spectral factors ---- */

START_TEST(minimum_phase_keeps_the_autocorrelation)
{
    hr_list *x = some_signal(_i), *r = autocorrelation(x);
    hr_signal *least = NULL, *most = NULL;
    ck_assert_int_eq(hr_minphase(x, false, NULL, &least), HR_OK);
    ck_assert_int_eq(hr_minphase(x, true, NULL, &most), HR_OK);
    const hr_list *h = hr_signal_numbers(least);
    assert_autocorrelation(h, r, 1e-12);
    assert_minimum_phase(h);
    ck_assert(hr_list_is_real(h) == hr_list_is_real(x));
    for (size_t n = 0, last = hr_list_length(h) - 1; n <= last; n++)
        REQUIRE(item(hr_signal_numbers(most), n) == conj(item(h, last - n)), "sample %zu", n);
    hr_signal_free(least);
    hr_signal_free(most);
    hr_list_free(x);
    hr_list_free(r);
}
END_TEST

/* The filters' double zeros are split by the rounding of the autocorrelation. */
START_TEST(a_spectral_factor_multiplies_back)
{
    hr_list *x = some_signal(_i), *r = autocorrelation(x);
    hr_signal *factor = NULL;
    ck_assert_int_eq(hr_spectral_factor(r, false, NULL, &factor), HR_OK);
    assert_autocorrelation(hr_signal_numbers(factor), r, 1e-11);
    assert_minimum_phase(hr_signal_numbers(factor));
    ck_assert_double_le(hr_signal_figure(factor, HR_FIGURE_LIFT), 1e-14);
    hr_signal_free(factor);
    hr_list_free(x);
    hr_list_free(r);
}
END_TEST

/* Left apart, the zeros would give only half of the digits. */
START_TEST(joined_zeros_give_the_signal_back)
{
    hr_list *x = samples_of(hr_test_expression("(z^2 - 0.3z + 1)(z^2 + 1.1z + 1)(z - 0.7)"), 0),
            *r = autocorrelation(x);
    hr_list *lowered = hr_list_new();
    for (size_t n = 0; n < 11; n++)
        hr_list_append(lowered, creal(item(r, n)) - (n == 5 ? 1e-14 : 0), 0);
    hr_signal *factor = NULL;
    ck_assert_int_eq(hr_spectral_factor(lowered, false, NULL, &factor), HR_OK);
    ck_assert_double_eq(hr_signal_figure(factor, HR_FIGURE_PAIRED), 4);
    ck_assert_double_le(difference(hr_signal_numbers(factor), x), 1e-13);
    hr_signal_free(factor);
    hr_list_free(lowered);
    hr_list_free(x);
    hr_list_free(r);
}
END_TEST

/* The response |1 - exp(i (1 - w))|^2 |G|^2 - depth has its minimum at w = 1, between any grid's
 * points. */
START_TEST(a_dip_is_measured_and_lifted_or_filled)
{
    static const double depths[] = {1e-3, 1e-8, 2e-10};
    hr_list *g = noise(7, 60, false), *x = hr_list_new();
    for (size_t n = 0; n <= 60; n++) {
        const double complex value =
            ((n < 60 ? item(g, n) : 0) - (n > 0 ? hr_cis(1) * item(g, n - 1) : 0)) / 8;
        hr_list_append(x, creal(value), cimag(value));
    }
    hr_list *r = autocorrelation(x), *lowered = hr_list_new();
    for (size_t n = 0; n <= 120; n++)
        hr_list_append(lowered, creal(item(r, n)) - (n == 60 ? depths[_i] : 0), cimag(item(r, n)));
    double minimum = 0, omega = 0;
    ck_assert_int_eq(hr_response_minimum(lowered, NULL, &minimum, &omega), HR_OK);
    ck_assert_double_eq_tol(minimum, -depths[_i], 1e-14);
    ck_assert_double_eq_tol(omega, 1, 1e-7);

    hr_signal *factor = NULL;
    ck_assert_int_eq(hr_spectral_factor(lowered, false, NULL, &factor),
                     _i < 2 ? HR_ENEGATIVE : HR_OK);
    if (factor)
        assert_autocorrelation(hr_signal_numbers(factor), lowered, 1e-11);
    hr_signal_free(factor);
    ck_assert_int_eq(hr_spectral_factor(lowered, true, NULL, &factor), HR_OK);
    ck_assert_double_eq_tol(hr_signal_figure(factor, HR_FIGURE_LIFT), depths[_i], 1e-13);
    assert_autocorrelation(hr_signal_numbers(factor), r, 1e-12);
    hr_signal_free(factor);
    hr_list *const all[] = {g, x, r, lowered};
    for (int i = 0; i < COUNT(all); i++)
        hr_list_free(all[i]);
}
END_TEST

/* The half-band filter 2 c^K sum C(K - 1 + k, k) s^k, for c = (z + 1)^2 / 4z and s = 1 - c. */
static hr_list *half_band(unsigned long moments)
{
    char text[16384];
    int length = snprintf(text, sizeof text, "2 ((z + 1)^2 / 4)^%lu (0", moments);
    mpz_t binomial;
    mpz_init(binomial);
    for (unsigned long k = 0; k < moments; k++) {
        mpz_bin_uiui(binomial, moments - 1 + k, k);
        length += gmp_snprintf(text + length, sizeof text - (size_t)length,
                               " + %Zd (-(z - 1)^2 / 4)^%lu z^%lu", binomial, k, moments - 1 - k);
    }
    (void)snprintf(text + length, sizeof text - (size_t)length, ")");
    mpz_clear(binomial);
    return samples_of(hr_test_expression(text), 0);
}

/* Daubechies' filter is orthogonal to its even shifts, and the last shift is the product of the
   first two taps with the last two, which are the smallest. */
START_TEST(daubechies_filters_have_thirty_digits)
{
    const unsigned long moments = (unsigned long[]){2, 10, 99}[_i];
    hr_list *r = half_band(moments);
    hr_options *options = hr_options_new();
    hr_signal *factor = NULL;
    hr_options_set_digits(options, 30);
    const hr_status status = hr_spectral_factor(r, false, options, &factor);
    ck_assert_int_le(status, hr_flint_open() ? HR_OK : HR_UNVERIFIED);
    const hr_list *h = hr_signal_numbers(factor);
    ck_assert_uint_eq(h->length, 2 * moments);
    mpq_t sum, size, a, b;
    mpq_inits(sum, size, a, b, NULL);
    for (size_t shift = 0; shift < h->length; shift += 2) {
        mpq_set_si(sum, -(shift == 0), 1);
        mpq_set_si(size, 0, 1);
        for (size_t n = 0; n + shift < h->length; n++) {
            hr_real_to_mpq(a, &h->re[n]);
            hr_real_to_mpq(b, &h->re[n + shift]);
            mpq_mul(a, a, b);
            mpq_add(sum, sum, a);
            mpq_abs(a, a);
            mpq_add(size, size, a);
        }
        REQUIRE(fabs(mpq_get_d(sum)) < 2e-29 * mpq_get_d(size), "shift %zu", shift);
    }
    ck_assert(creal(item(h, 0)) > fabs(creal(item(h, h->length - 1))));
    mpq_clears(sum, size, a, b, NULL);
    hr_signal_free(factor);
    hr_options_free(options);
    hr_list_free(r);
}
END_TEST

/* ---- Phase ---- */

/* The sum of a zero's share in the phase, less a constant, and in the group delay. */
static hr_turning share_of(double complex z, double side, double omega)
{
    const double complex f = 1 - (side > 0 ? 1 / conj(z) : z) * hr_cis(-omega);
    const double delay = side == 0 ? 0.5 : 1 - creal(1 / f);
    return side > 0 ? (hr_turning){-omega - carg(f), 1 - delay} : (hr_turning){carg(f), delay};
}

static double side_of(const hr_test_root *root)
{
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    mpq_mul(x, root->re, root->re);
    mpq_mul(y, root->im, root->im);
    mpq_add(x, x, y);
    const int side = mpq_cmp_ui(x, 1, 1);
    mpq_clears(x, y, NULL);
    return side;
}

static hr_turning sum_over(const hr_test_roots *roots, double omega)
{
    hr_turning sum = {0, 0};
    for (const hr_test_root *z = roots->at; z < roots->at + roots->count; z++) {
        const hr_turning share = share_of(hr_test_point(z), side_of(z), omega);
        sum.angle += (double)z->multiplicity * share.angle;
        sum.rate += (double)z->multiplicity * share.rate;
    }
    return sum;
}

/* Some zeros are on the circle, or 1e-30 to either side of it. */
START_TEST(the_phase_is_the_sum_over_the_zeros)
{
    for (long trial = 0; trial < hr_test_setting("HROOTS_TRIALS", USUAL_TRIALS); trial++) {
        uint64_t seed = (uint64_t)trial;
        const bool real = trial % 2, whole = trial % 4 < 2;
        hr_test_roots roots = hr_test_ring_roots(&seed, (size_t)random_between(&seed, 2, 60), real),
                      extra = {0};
        hr_test_add_text(&extra, "0.28", "0.96000000000000000000000000001", 1);
        hr_test_add_text(&extra, "-0.28", "0.95999999999999999999999999999", 1);
        if (hr_flint_open())
            hr_test_add_text(&extra, "3/5", "4/5", 1 + (size_t)trial % 3);
        if (real)
            hr_test_add_conjugates(&extra);
        for (size_t i = 0; i < extra.count; i++)
            hr_test_add_root(&roots, extra.at[i].re, extra.at[i].im, extra.at[i].multiplicity);
        const size_t delay = (size_t)trial % 3, count = (size_t)random_between(&seed, 1, 200);
        hr_list *x = samples_of(hr_test_poly(&roots, trial % 3 ? "1" : "-2"), delay);
        hr_signal *table = NULL;
        REQUIRE(hr_phase(x, count, whole, NULL, &table) == HR_OK, "trial %ld", trial);
        const hr_list *rows = hr_signal_numbers(table);
        REQUIRE(hr_list_length(rows) == 4 * count, "trial %ld", trial);
        const double first = creal(item(rows, 2));
        for (size_t k = 0; k < count; k++) {
            const double omega = (whole ? 2 : 1) * HR_PI * (double)k / (double)count;
            double complex value = 0;
            for (size_t n = 0; n < hr_list_length(x); n++)
                value += item(x, n) * hr_cis(-omega * (double)n);
            const hr_turning sum = sum_over(&roots, omega);
            const double phase = creal(item(rows, 4 * k + 2));
            REQUIRE(fabs(creal(item(rows, 4 * k)) - omega) < 1e-14 && first > -HR_PI &&
                        first <= HR_PI &&
                        cabs(item(rows, 4 * k + 1) * hr_cis(phase) - value) <
                            1e-9 * (1 + cabs(value)) &&
                        fabs(phase - first + (double)delay * omega - sum.angle +
                             sum_over(&roots, 0).angle) < 1e-8 &&
                        fabs(creal(item(rows, 4 * k + 3)) - (double)delay - sum.rate) <
                            1e-7 * (1 + fabs(sum.rate)),
                    "trial %ld, point %zu", trial, k);
        }
        hr_signal_free(table);
        hr_list_free(x);
        hr_test_clear_roots(&roots);
        hr_test_clear_roots(&extra);
    }
}
END_TEST

/* N equal samples have a zero at each N-th root of unity but 1, so the phase is a saw tooth. With
   these counts the sums go by sectors, and with the first every third point is a zero. */
START_TEST(a_boxcar_has_a_saw_tooth)
{
    enum { LENGTH = 3000 };
    const size_t count = _i ? 4099 : 3 * LENGTH;
    hr_list *x = hr_list_new();
    for (size_t n = 0; n < LENGTH; n++)
        hr_list_append(x, 1, 0);
    hr_signal *table = NULL;
    ck_assert_int_eq(hr_phase(x, count, true, NULL, &table), HR_OK);
    for (size_t k = 0; k < count; k++) {
        const size_t passed = k * LENGTH / count;
        const double phase = HR_PI * ((double)passed - (LENGTH - 1) * (double)k / (double)count);
        REQUIRE(fabs(creal(item(hr_signal_numbers(table), 4 * k + 2)) - phase) < 1e-8 &&
                    fabs(creal(item(hr_signal_numbers(table), 4 * k + 3)) - (LENGTH - 1) / 2.0) <
                        1e-7,
                "point %zu", k);
    }
    hr_signal_free(table);
    hr_list_free(x);
}
END_TEST

/* The zeros of z^2 + (1 - 2e-17) z + (1 - 2e-17)^2 are 2e-17 inside the points at a third of a
   turn. There the factor 1 - zero / z is positive, and takes 5e16 samples off the delay. */
START_TEST(a_row_within_rounding_of_a_zero_is_right)
{
    hr_list *x = samples_of(hr_test_expression("z^2 + (1 - 2e-17) z + (1 - 2e-17)^2"), 0);
    hr_signal *table = NULL;
    ck_assert_int_eq(hr_phase(x, 3, true, NULL, &table), HR_OK);
    ck_assert_double_eq_tol(creal(item(hr_signal_numbers(table), 6)), -HR_PI / 6, 1e-6);
    ck_assert_double_eq_tol(creal(item(hr_signal_numbers(table), 7)), -5e16, 1e10);
    hr_signal_free(table);
    hr_list_free(x);
}
END_TEST

/* Long noise goes by sectors at many points, and directly at a few. */
START_TEST(the_turns_do_not_depend_on_the_count)
{
    enum { FEW = 8, MANY = 4096 };
    hr_list *x = noise(3, 5000, _i);
    hr_signal *few = NULL, *many = NULL;
    ck_assert_int_eq(hr_phase(x, FEW, false, NULL, &few), HR_OK);
    ck_assert_int_eq(hr_phase(x, MANY, false, NULL, &many), HR_OK);
    for (size_t i = 0; i < 4 * (size_t)FEW; i++) {
        const double coarse = creal(item(hr_signal_numbers(few), i));
        ck_assert_double_eq_tol(
            creal(item(hr_signal_numbers(many), i / 4 * 4 * (MANY / FEW) + i % 4)), coarse,
            1e-9 * (1 + fabs(coarse)));
    }
    hr_signal_free(few);
    hr_signal_free(many);
    hr_list_free(x);
}
END_TEST

/* The roots crowd to one side, so that the product makes many turns. */
START_TEST(each_kernel_counts_the_turns)
{
    enum { ROOTS = 203, POINTS = 11 };
    uint64_t seed = 5;
    hr_folded_root roots[ROOTS];
    hr_ctwofold points[POINTS];
    for (size_t i = 0; i < ROOTS; i++) {
        const double complex w = (0.9 + 0.09 * random_signed(&seed)) * hr_cis(random_signed(&seed));
        roots[i] = (hr_folded_root){{w, 0}, (i % 7 ? 1 : -1) * (1 - hr_norm(w)), 0};
    }
    for (size_t j = 0; j < POINTS; j++)
        points[j] = (hr_ctwofold){hr_cis(0.6 * (double)j), 0};
    for (size_t v = 0; variant(v); v++) {
        hr_turning sums[POINTS] = {{0}};
        variant(v)->turning(roots, ROOTS, points, POINTS, sums);
        for (size_t j = 0; j < POINTS; j++) {
            for (size_t i = 0; i < ROOTS; i++) {
                const double complex f = 1 - roots[i].at.hi / points[j].hi;
                sums[j].angle -= roots[i].depth > 0 ? carg(f) : -carg(f);
                sums[j].rate -= roots[i].depth > 0 ? creal(1 / f) : 1 - creal(1 / f);
            }
            REQUIRE(fabs(sums[j].angle) < 1e-10 && fabs(sums[j].rate) < 1e-10, "%s, point %zu",
                    variant(v)->name, j);
        }
    }
}
END_TEST

/* ---- Sections ---- */

/* The first samples of the impulse response, in direct form, as a filter would run. */
static hr_list *run_cascade(const hr_signal *sections, size_t length)
{
    const hr_list *rows = hr_signal_numbers(sections);
    const size_t columns = hr_signal_columns(sections);
    double *y = hr_test_resize(NULL, length, sizeof *y);
    for (size_t n = 0; n < length; n++)
        y[n] = n == 0;
    for (size_t first = 0; first < hr_list_length(rows); first += columns) {
        double c[6] = {0, 0, 0, 1, 0, 0}, state[2] = {0, 0};
        for (size_t k = 0; k < columns; k++)
            c[k] = creal(item(rows, first + k));
        REQUIRE(c[3] == 1, "a0 is not 1");
        for (size_t n = 0; n < length; n++) {
            const double in = y[n];
            y[n] = c[0] * in + state[0];
            state[0] = c[1] * in - c[4] * y[n] + state[1];
            state[1] = c[2] * in - c[5] * y[n];
        }
    }
    hr_list *response = hr_list_new();
    hr_list_append_array(response, y, NULL, 1, length);
    free(y);
    return response;
}

/* Sorted by angle, or in Leja's plain order, the long ones would lose every digit. */
START_TEST(a_long_cascade_gives_its_taps_back)
{
    hr_list *x = some_signal(_i);
    hr_signal *sections = NULL;
    ck_assert_int_eq(hr_sections(x, NULL, NULL, &sections),
                     hr_list_is_real(x) ? HR_OK : HR_EMETHOD);
    if (sections) {
        ck_assert_uint_eq(hr_list_length(hr_signal_numbers(sections)), hr_list_length(x) / 2 * 3);
        hr_list *response = run_cascade(sections, hr_list_length(x));
        ck_assert_double_le(difference(response, x), 1e-11);
        hr_list_free(response);
    }
    hr_signal_free(sections);
    hr_list_free(x);
}
END_TEST

START_TEST(sections_with_poles_obey_the_difference_equation)
{
    enum { LENGTH = 40 };
    for (long trial = 0; trial < 4 * hr_test_setting("HROOTS_TRIALS", USUAL_TRIALS); trial++) {
        uint64_t seed = (uint64_t)trial;
        hr_test_roots zeros =
            hr_test_scattered_roots(&seed, (size_t)random_between(&seed, 1, 9), true, 2);
        hr_test_roots poles = hr_test_ring_roots(&seed, (size_t)random_between(&seed, 1, 24), true);
        hr_test_scale_roots(&poles, "0.8");
        const size_t delay = (size_t)trial % 4, order = hr_test_degree(&zeros) + delay;
        hr_list *b = samples_of(hr_test_poly(&zeros, "3"), delay),
                *a = samples_of(hr_test_poly(&poles, "-2"), 0), *wanted = hr_list_new();
        for (size_t n = 0; n < LENGTH; n++) {
            double complex sum = n < hr_list_length(b) ? item(b, n) : 0;
            for (size_t k = 1; k <= n && k < hr_list_length(a); k++)
                sum -= item(a, k) * item(wanted, n - k);
            hr_list_append(wanted, creal(sum) / -2, 0);
        }
        hr_signal *sections = NULL;
        REQUIRE(hr_sections(b, a, NULL, &sections) == HR_OK, "trial %ld", trial);
        const size_t most = order > hr_test_degree(&poles) ? order : hr_test_degree(&poles);
        REQUIRE(hr_list_length(hr_signal_numbers(sections)) == (most + 1) / 2 * 6, "trial %ld",
                trial);
        hr_list *response = run_cascade(sections, LENGTH);
        REQUIRE(difference(response, wanted) < 1e-11, "trial %ld", trial);
        hr_list *const all[] = {a, b, wanted, response};
        for (int i = 0; i < COUNT(all); i++)
            hr_list_free(all[i]);
        hr_signal_free(sections);
        hr_test_clear_roots(&zeros);
        hr_test_clear_roots(&poles);
    }
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("operations");
    TCase *tests = tcase_create("operations");
    tcase_add_loop_test(tests, minimum_phase_keeps_the_autocorrelation, 0, SIGNALS);
    tcase_add_loop_test(tests, a_spectral_factor_multiplies_back, 0, SIGNALS);
    tcase_add_test(tests, joined_zeros_give_the_signal_back);
    tcase_add_loop_test(tests, a_dip_is_measured_and_lifted_or_filled, 0, 3);
    tcase_add_loop_test(tests, daubechies_filters_have_thirty_digits, 0, hr_flint_open() ? 3 : 2);
    tcase_add_test(tests, the_phase_is_the_sum_over_the_zeros);
    tcase_add_loop_test(tests, a_boxcar_has_a_saw_tooth, 0, 2);
    tcase_add_loop_test(tests, the_turns_do_not_depend_on_the_count, 0, 2);
    tcase_add_test(tests, a_row_within_rounding_of_a_zero_is_right);
    tcase_add_test(tests, each_kernel_counts_the_turns);
    tcase_add_loop_test(tests, a_long_cascade_gives_its_taps_back, 0, SIGNALS);
    tcase_add_test(tests, sections_with_poles_obey_the_difference_equation);
    suite_add_tcase(suite, tests);
    return suite;
}
