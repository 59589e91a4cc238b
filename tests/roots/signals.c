/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The polynomials of signal processing are verified, and a proof apart from the library's agrees.
 */
#include <stdio.h>
#include <stdlib.h>

#include <mpc.h>

#include "arith/scaled.h"
#include "support/exact.h"
#include "support/suite.h"

/* Their rounding is far below the width of any disc here. */
#define BITS 320

#define MOST_TAPS 256
#define FRAME 160
#define FRAME_HOP 1000
#define WAV_HEADER 44

/* The Newton step p / p' at z. */
static void newton_step(mpc_ptr step, const double *a, size_t len, mpc_srcptr z)
{
    mpc_t slope;
    mpc_init2(slope, BITS);
    mpc_set_ui(slope, 0, MPC_RNDNN);
    mpc_set_ui(step, 0, MPC_RNDNN);
    for (size_t k = len; k-- > 0;) {
        mpc_mul(slope, slope, z, MPC_RNDNN);
        mpc_add(slope, slope, step, MPC_RNDNN);
        mpc_mul(step, step, z, MPC_RNDNN);
        mpfr_add_d(mpc_realref(step), mpc_realref(step), a[k], MPFR_RNDN);
    }
    mpc_div(step, step, slope, MPC_RNDNN);
    mpc_clear(slope);
}

static double modulus_of(mpc_srcptr z)
{
    return hypot(mpfr_get_d(mpc_realref(z), MPFR_RNDN), mpfr_get_d(mpc_imagref(z), MPFR_RNDN));
}

/* At least the distance from the centre to a root: one lies within N |p / p'| of any point. */
static double distance_to_root(const double *a, size_t len, double complex centre)
{
    mpc_t z, step;
    mpc_init2(z, BITS);
    mpc_init2(step, BITS);
    mpc_set_d_d(z, creal(centre), cimag(centre), MPC_RNDNN);
    newton_step(step, a, len, z);
    const double first = modulus_of(step);
    mpc_sub(z, z, step, MPC_RNDNN);
    newton_step(step, a, len, z);
    const double distance = first + (double)len * modulus_of(step);
    mpc_clear(step);
    mpc_clear(z);
    return distance;
}

/* For simple roots, so those at 0 are left out. As many disjoint discs as the degree, each with a
   root, hold one each. */
static void assert_verified(const double *a, size_t len, const char *name)
{
    for (; len > 1 && a[0] == 0; len--)
        a++;
    hr_poly *poly = NULL;
    hr_result *result = NULL;
    REQUIRE(hr_poly_from_real(a, len, &poly) == HR_OK && hr_factor(poly, NULL, &result) == HR_OK,
            "%s of length %zu is not verified", name, len);
    REQUIRE(hr_result_count(result) == hr_poly_degree(poly), "%s has a multiple root", name);
    double complex centre[MOST_TAPS];
    double radius[MOST_TAPS];
    for (size_t i = 0; i < hr_result_count(result); i++) {
        double re = 0, im = 0;
        REQUIRE(hr_result_root(result, i, &re, &im) == HR_OK, "%s has no root %zu", name, i);
        centre[i] = hr_complex(re, im);
        radius[i] = hr_result_radius(result, i);
        REQUIRE(radius[i] <= 1e-12 * cabs(centre[i]), "%s: disc %zu is too wide", name, i);
        REQUIRE(im < 0 || distance_to_root(a, len, centre[i]) <= radius[i],
                "%s of length %zu: disc %zu holds no root", name, len, i);
        for (size_t j = 0; j < i; j++)
            REQUIRE(cabs(centre[i] - centre[j]) > radius[i] + radius[j], "%s: discs meet", name);
    }
    hr_result_free(result);
    hr_poly_free(poly);
}

typedef struct {
    const char *name;
    double cosine[3];
} window;

static const window windows[] = {
    {"Hann", {0.5, 0.5, 0}}, {"Hamming", {0.54, 0.46, 0}}, {"Blackman", {0.42, 0.5, 0.08}}};

static double weight_of(const window *w, size_t k, size_t len)
{
    const double angle = 2 * HR_PI * (double)k / (double)(len - 1);
    return w->cosine[0] - w->cosine[1] * cos(angle) + w->cosine[2] * cos(2 * angle);
}

/* The sinc is 0 at both ends, so the end taps are rounding noise, or its square. */
START_TEST(fir_designs_with_noise_for_end_taps)
{
    static const struct {
        size_t len;
        double cutoff;
    } designs[] = {{21, 0.2}, {41, 0.5}, {81, 0.25}, {121, 0.1}};
    for (int d = 0; d < COUNT(designs); d++) {
        const size_t len = designs[d].len;
        double taps[MOST_TAPS] = {0};
        for (size_t k = 0; k < len; k++) {
            const double t = HR_PI * designs[d].cutoff * ((double)k - (double)(len - 1) / 2);
            taps[k] = (t == 0 ? 1 : sin(t) / t) * weight_of(&windows[_i], k, len);
        }
        ck_assert_double_lt(fabs(taps[0]), 1e-15);
        assert_verified(taps, len, windows[_i].name);
    }
}
END_TEST

/* The poles lie evenly on a half circle, and z = (1 + s) / (1 - s) maps them into the unit disc. */
START_TEST(butterworth_denominators)
{
    static const double cutoffs[] = {0.01, 0.1, 0.45, 0.9};
    for (size_t order = 2; order <= 40; order += order < 4 ? 1 : 3) {
        double complex product[MOST_TAPS] = {1};
        for (size_t j = 0; j < order; j++) {
            const double angle = HR_PI * (double)(2 * j + order + 1) / (double)(2 * order);
            const double complex s = tan(HR_PI * cutoffs[_i] / 2) * hr_cis(angle);
            for (size_t k = j + 2; k-- > 0;)
                product[k] = (k ? product[k - 1] : 0) - (1 + s) / (1 - s) * product[k];
        }
        double a[MOST_TAPS];
        for (size_t k = 0; k <= order; k++)
            a[k] = creal(product[k]);
        assert_verified(a, order + 1, "a Butterworth denominator");
    }
}
END_TEST

/* 16-bit samples, low byte first. */
static bool read_frame(FILE *file, long first, const window *w, double frame[FRAME])
{
    unsigned char bytes[FRAME][2];
    if (fseek(file, WAV_HEADER + 2 * first, SEEK_SET) != 0 || fread(bytes, 2, FRAME, file) < FRAME)
        return false;
    for (size_t k = 0; k < FRAME; k++) {
        const int sample = bytes[k][0] + 256 * bytes[k][1] - (bytes[k][1] > 127 ? 65536 : 0);
        frame[FRAME - 1 - k] = sample * weight_of(w, k, FRAME);
    }
    return true;
}

START_TEST(windowed_speech_frames)
{
    char name[32];
    (void)snprintf(name, sizeof name, "signals/speech-%d.wav", _i + 1);
    FILE *file = fopen(hr_test_corpus_path(name), "rb");
    REQUIRE(file, "cannot open %s", name);
    double frame[FRAME];
    long count = 0;
    for (; count < 3 && read_frame(file, FRAME + count * FRAME_HOP, &windows[count], frame);
         count++)
        assert_verified(frame, FRAME, name);
    (void)fclose(file);
    ck_assert_int_ge(count, 2);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("signals");
    TCase *tests = tcase_create("filters");
    tcase_add_loop_test(tests, fir_designs_with_noise_for_end_taps, 0, COUNT(windows));
    tcase_add_loop_test(tests, butterworth_denominators, 0, 4);
    suite_add_tcase(suite, tests);
    TCase *speech = hr_test_corpus_case(suite, "speech");
    if (speech)
        tcase_add_loop_test(speech, windowed_speech_frames, 0, 4);
    return suite;
}
