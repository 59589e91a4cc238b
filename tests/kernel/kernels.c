/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The kernels in floating point, in every variant, against MPC or a plain loop. */
#include <stdlib.h>

#include "exact/number.h"
#include "kernel/variants.h"
#include "support/limbs.h"
#include "support/random.h"
#include "support/reference.h"
#include "support/suite.h"

/* Each side of the lengths at which some variant changes its method, and several blocks. */
static const size_t lengths[] = {1,  2,  3,  7,  23, 24, 25,  31,  32,  33,  47,  48,   49,
                                 63, 64, 65, 95, 96, 97, 127, 128, 129, 257, 512, 1031, 4100};

/* The bits of a loop test's index. */
enum { COMPLEX = 1, REVERSED = 2, SHAPES = 4 };

/* Views x, which holds the real parts and then, if there are any, the imaginary ones. */
static hr_coeffs view(const double *x, size_t len, int shape)
{
    const hr_coeffs p = {x, shape & COMPLEX ? x + len : NULL, len, 1};
    return shape & REVERSED ? hr_reversed(p) : p;
}

static size_t doubles_in(size_t len, int shape)
{
    return shape & COMPLEX ? 2 * len : len;
}

static void set_coeff(double *x, size_t len, int shape, size_t k, double complex a)
{
    const size_t at = shape & REVERSED ? len - 1 - k : k;
    x[at] = creal(a);
    if (shape & COMPLEX)
        x[len + at] = cimag(a);
}

START_TEST(variants_come_widest_first_and_one_is_chosen)
{
    size_t count = 0, lanes = HR_MAX_LANES + 1;
    bool chosen = false;
    for (; hr_kernel_variant(count); count++) {
        ck_assert_uint_lt(hr_kernel_variant(count)->lanes, lanes);
        lanes = hr_kernel_variant(count)->lanes;
        chosen |= hr_kernel_variant(count) == hr_kernel();
    }
    ck_assert(chosen);
#ifdef __aarch64__
    ck_assert_str_eq(hr_kernel_variant(count - 1)->name, "neon");
#else
    ck_assert_str_eq(hr_kernel_variant(count - 1)->name, "baseline");
#endif
    ck_assert_str_eq(hr_kernel_name(), hr_kernel()->name);
    ck_assert_uint_eq(hr_kernels_portable8.lanes, 8);
}
END_TEST

/* ---- Evaluation ---- */

static void check_horner(hr_coeffs p, double complex z)
{
    const hr_test_jet exact = hr_test_evaluate(p, (hr_coeffs){0}, z);
    /* Horner's 4u a step, and what joining rows, blocks and lanes adds. */
    const double share = (4 * (double)p.len + 200) * HR_UNIT;
    for (size_t v = 0; variant(v); v++) {
        const hr_kernels *kernel = variant(v);
        const hr_jet jet = kernel->jet(p, z);
        REQUIRE(cabs(jet.value - exact.jet.value) <= share * exact.size[0] &&
                    cabs(jet.slope - exact.jet.slope) <= share * exact.size[1] &&
                    cabs(jet.curve - exact.jet.curve) <= share * exact.size[2],
                "%s: jet of length %zu at %g%+gj", kernel->name, p.len, creal(z), cimag(z));
        const hr_enclosure e = kernel->enclose(p, z);
        REQUIRE(cabs(e.value - exact.jet.value) <= share * exact.size[0] &&
                    cabs(e.slope - exact.jet.slope) <= share * exact.size[1] &&
                    e.size >= exact.size[0] && e.size <= 1.5 * exact.size[0],
                "%s: enclosure of length %zu at %g%+gj", kernel->name, p.len, creal(z), cimag(z));
    }
}

START_TEST(horner_agrees_with_mpc)
{
    uint64_t seed = 1;
    for (int i = 0; i < COUNT(lengths); i++) {
        const size_t len = lengths[i];
        double *x = hr_test_noise(&seed, doubles_in(len, _i));
        const hr_coeffs p = view(x, len, _i);
        check_horner(p, random_direction(&seed));
        check_horner(p, exp(-3 / (double)len) * random_direction(&seed));
        check_horner(p, exp2(-1200 / ((double)len + 2)) * random_direction(&seed));
        check_horner(p, i % 2 ? 1 : -1);
        free(x);
    }
}
END_TEST

/* At one of the points the constant cancels the other terms, so that plain Horner would get no
   digit right. */
START_TEST(compensated_horner_doubles_the_precision_in_every_lane)
{
    uint64_t seed = 2;
    for (size_t turn = 0; turn < 32; turn++) {
        const size_t len = 1 + turn * turn / 4, count = doubles_in(len, _i);
        double *x = hr_test_noise(&seed, count), *rest = hr_test_noise(&seed, count);
        const hr_coeffs p = view(x, len, _i);
        const hr_coeffs low = turn % 3 ? view(rest, len, _i) : (hr_coeffs){0};
        double complex z[HR_MAX_LANES];
        for (size_t j = 0; j < HR_MAX_LANES; j++)
            z[j] = exp(-(double)j / (double)len) * random_direction(&seed);
        const size_t root = turn % HR_MAX_LANES;
        z[root] = p.im ? z[root] : cabs(z[root]);
        set_coeff(x, len, _i, 0,
                  hr_coeff(p, 0) - hr_test_evaluate(p, (hr_coeffs){0}, z[root]).jet.value);
        for (size_t k = 0; k < count; k++)
            rest[k] *= HR_UNIT * x[k];

        hr_test_jet exact[HR_MAX_LANES];
        for (size_t j = 0; j < HR_MAX_LANES; j++)
            exact[j] = hr_test_evaluate(p, low, z[j]);
        const double share = pow((4 * (double)len + 8) * HR_UNIT, 2);
        for (size_t v = 0; variant(v); v++) {
            const hr_kernels *kernel = variant(v);
            hr_enclosure e[HR_MAX_LANES];
            for (size_t j = 0; j < HR_MAX_LANES; j++) {
                if (j % kernel->lanes == 0)
                    kernel->enclose_compensated(p, low, z + j, e + j);
                const hr_jet jet = exact[j].jet;
                REQUIRE(cabs(e[j].value - jet.value) <=
                                2 * HR_UNIT * cabs(jet.value) + share * exact[j].size[0] &&
                            cabs(e[j].slope - jet.slope) <=
                                5 * HR_UNIT * cabs(jet.slope) + share * exact[j].size[1],
                        "%s: length %zu, point %zu", kernel->name, len, j);
            }
        }
        free(rest);
        free(x);
    }
}
END_TEST

/* ---- Deflation ---- */

#define UNTOUCHED 12345.0

static void check_recurrence(const hr_kernels *kernel, hr_coeffs a, double complex z, size_t skip,
                             bool with_im)
{
    /* Each part has a guard at both ends. */
    const size_t count = a.len - skip, room = count + 2, first = a.step > 0 ? 1 : count;
    double *re = hr_test_resize(NULL, 2 * room, sizeof *re), *im = re + room;
    for (size_t k = 0; k < 2 * room; k++)
        re[k] = UNTOUCHED;
    const double complex gain = hr_complex(0.75, -1.25);
    kernel->recur(a, z, (hr_sink){re + first, with_im ? im + first : NULL, gain, skip});
    REQUIRE(re[0] == UNTOUCHED && re[room - 1] == UNTOUCHED && im[0] == UNTOUCHED &&
                im[room - 1] == UNTOUCHED,
            "%s: length %zu overruns", kernel->name, a.len);

    const double modulus = cabs(z);
    double complex b = 0;
    double size = 0;
    for (size_t k = 0; k < a.len; k++) {
        b = b * z + hr_coeff(a, k);
        size = size * modulus + hr_abs(hr_coeff(a, k));
        if (k < skip)
            continue;
        /* 4u a step in the kernel and again here, then the gain. */
        const double tolerance = (8 * (double)k + 8) * HR_UNIT * size * hr_abs(gain);
        const size_t at = a.step > 0 ? first + (k - skip) : first - (k - skip);
        REQUIRE(fabs(re[at] - creal(gain * b)) <= tolerance &&
                    (with_im ? fabs(im[at] - cimag(gain * b)) <= tolerance : im[at] == UNTOUCHED),
                "%s: term %zu of %zu at %g%+gj", kernel->name, k, a.len, creal(z), cimag(z));
    }
    free(re);
}

static void check_recurrences(hr_coeffs a, double complex z)
{
    for (size_t v = 0; variant(v); v++) {
        const hr_kernels *kernel = variant(v);
        for (size_t mode = 0; mode < 4; mode++)
            check_recurrence(kernel, a, z, mode % 2, mode / 2);
    }
}

START_TEST(recurrence_agrees_with_a_plain_loop)
{
    uint64_t seed = 3;
    for (int i = 0; i < COUNT(lengths); i++) {
        const size_t len = lengths[i];
        double *x = hr_test_noise(&seed, doubles_in(len, _i));
        const hr_coeffs a = view(x, len, _i);
        const double moduli[] = {1, 0.5, 1 + 2 / (double)len, 0x1p-200, 0};
        for (int m = 0; m < COUNT(moduli); m++)
            check_recurrences(a, moduli[m] * random_direction(&seed));
        /* Every b is in range here, though z^lanes is not. */
        for (size_t k = 0; k + 2 < len; k++)
            set_coeff(x, len, _i, k, 0);
        check_recurrences(a, 0x1p520 * random_direction(&seed));
        free(x);
    }
}
END_TEST

START_TEST(peak_is_found_at_every_position)
{
    uint64_t seed = 4;
    for (size_t count = 1; count <= 100; count++) {
        double *x = hr_test_noise(&seed, count);
        for (size_t at = 0; at < count; at++) {
            const double peak = 2 + (double)at;
            x[at] = at % 3 ? -peak : peak;
            for (size_t v = 0; variant(v); v++) {
                const hr_kernels *kernel = variant(v);
                REQUIRE(kernel->peak(x, count) == peak && kernel->peak(x, 0) == 0, "%s: %zu of %zu",
                        kernel->name, at, count);
            }
        }
        free(x);
    }
}
END_TEST

static void check_leja(const hr_kernels *kernel, size_t count, bool pair, uint64_t *seed)
{
    double *x = hr_test_noise(seed, 2 * count), *weight = hr_test_noise(seed, count);
    double *expected = hr_test_resize(NULL, count, sizeof *expected);
    /* The first weight falls to nothing, and must not stay there. */
    const double complex z = hr_complex(x[0], x[count]);
    for (size_t k = 0; k < count; k++) {
        const double complex w = hr_complex(x[k], x[count + k]);
        weight[k] += 2;
        expected[k] = 3 * weight[k] * hr_norm(w - z) * (pair ? hr_norm(w - conj(z)) : 1);
    }
    const size_t best = kernel->leja(weight, (hr_cloud){x, x + count, count}, z, pair, 3);
    REQUIRE(best < count && isnormal(weight[0]) && weight[0] < 1e-100, "%s", kernel->name);
    for (size_t k = 1; k < count; k++)
        REQUIRE(fabs(weight[k] - expected[k]) <= 16 * HR_UNIT * expected[k] &&
                    weight[k] <= weight[best],
                "%s: weight %zu of %zu", kernel->name, k, count);
    free(expected);
    free(weight);
    free(x);
}

START_TEST(leja_updates_the_weights_and_finds_the_largest)
{
    uint64_t seed = 5;
    for (size_t v = 0; variant(v); v++) {
        const hr_kernels *kernel = variant(v);
        for (size_t turn = 0; turn < 200; turn++)
            check_leja(kernel, (1 + turn / 10) * HR_MAX_LANES, turn % 2, &seed);
    }
}
END_TEST

/* ---- Sums and products over many points ---- */

START_TEST(repulsion_skips_the_point_itself_at_any_scale)
{
    static const double scales[] = {1, 0x1p-900, 0x1p900};
    uint64_t seed = 6;
    for (size_t count = 1; count <= 70; count++) {
        double *x = hr_test_noise(&seed, 2 * count);
        const double complex z =
            count % 2 ? hr_complex(x[count / 3], x[count + count / 3]) : random_direction(&seed);
        double complex expected = 0;
        double size = 0;
        for (size_t k = 0; k < count; k++) {
            const double complex gap = z - hr_complex(x[k], x[count + k]);
            expected += gap == 0 ? 0 : z / gap;
            size += gap == 0 ? 0 : cabs(z / gap);
        }
        for (size_t k = 0; k < 2 * count; k++)
            x[k] *= scales[_i];
        for (size_t v = 0; variant(v); v++) {
            const hr_kernels *kernel = variant(v);
            const double complex sum =
                kernel->repulsion((hr_cloud){x, x + count, count}, z * scales[_i]);
            REQUIRE(cabs(sum - expected) <= (2 * (double)count + 20) * HR_UNIT * size,
                    "%s: %zu points", kernel->name, count);
        }
        free(x);
    }
}
END_TEST

/* A point far inside adds 1, and one far outside nothing. */
START_TEST(repulsion_survives_points_of_very_different_size)
{
    static const double re[] = {0x1p900, 0x1p-900, -0x1p800}, im[] = {0, 0x1p-900, 0x1p900};
    const double complex z = hr_complex(0x1p-500, 0x1p-501);
    for (size_t v = 0; variant(v); v++) {
        const hr_kernels *kernel = variant(v);
        ck_assert_msg(cabs(kernel->repulsion((hr_cloud){re, im, 3}, z) - 1) <= 16 * HR_UNIT &&
                          kernel->repulsion((hr_cloud){re, im, 0}, z) == 0,
                      "%s", kernel->name);
    }
}
END_TEST

/* The product divided by 2^exponent. */
static double complex exact_product(hr_cloud w, double complex z, int64_t exponent)
{
    mpc_t product, factor, point;
    mpc_init2(product, 128);
    mpc_init2(factor, 128);
    mpc_init2(point, 128);
    mpc_set_ui(product, 1, MPC_RNDNN);
    for (size_t k = 0; k < w.count; k++) {
        mpc_set_d_d(factor, creal(z), cimag(z), MPC_RNDNN);
        mpc_set_d_d(point, w.re[k], w.im[k], MPC_RNDNN);
        mpc_sub(factor, factor, point, MPC_RNDNN);
        mpc_mul(product, product, factor, MPC_RNDNN);
    }
    mpc_mul_2si(product, product, (long)-exponent, MPC_RNDNN);
    const double complex rounded = hr_complex(mpfr_get_d(mpc_realref(product), MPFR_RNDN),
                                              mpfr_get_d(mpc_imagref(product), MPFR_RNDN));
    mpc_clear(point);
    mpc_clear(factor);
    mpc_clear(product);
    return rounded;
}

static hr_scaled product_at(const hr_kernels *kernel, hr_cloud w, double complex z)
{
    const double complex points[] = {-z, 2 * z, z};
    hr_scaled values[] = {{1, 0}, {1, 0}, {0.5, 1}};
    kernel->product(w, points, COUNT(points), values);
    return values[2];
}

START_TEST(product_keeps_its_exponent)
{
    static const double sizes[] = {1, 0x1p-97, 0x1p97};
    uint64_t seed = 7;
    for (int i = 0; i < COUNT(lengths); i++) {
        const size_t count = lengths[i];
        double *x = hr_test_noise(&seed, 2 * count), sums[2];
        for (size_t k = 0; k < 2 * count; k++)
            x[k] *= sizes[_i];
        const hr_cloud w = {x, x + count, count};
        const double complex z = 3 * sizes[_i] * random_direction(&seed);
        for (size_t v = 0; variant(v / 2); v++) {
            const hr_kernels *kernel = variant(v / 2);
            const hr_scaled found =
                v % 2 ? kernel->power_sums(w, z, 1, 1, sums) : product_at(kernel, w, z);
            const double complex expected = exact_product(w, z, found.exponent);
            REQUIRE(found.mantissa != 0 &&
                        cabs(found.mantissa - expected) <=
                            (6 * (double)count + 40) * HR_UNIT * cabs(found.mantissa),
                    "%s: %zu factors", kernel->name, count);
        }
        x[count / 2] = creal(z);
        x[count + count / 2] = cimag(z);
        for (size_t v = 0; variant(v); v++) {
            const hr_kernels *kernel = variant(v);
            REQUIRE(product_at(kernel, w, z).mantissa == 0, "%s: a zero factor", kernel->name);
            REQUIRE(hr_scaled_at(product_at(kernel, (hr_cloud){x, x, 0}, z), 0) == 1,
                    "%s: no factor", kernel->name);
        }
        free(x);
    }
}
END_TEST

START_TEST(secular_sums_agree_with_a_plain_loop)
{
    enum { ROOM = 5 * HR_MAX_LANES };
    uint64_t seed = 8;
    for (size_t count = 1; count <= ROOM; count++) {
        double x[6][ROOM] = {{0}};
        const double complex base = 3 * random_direction(&seed), step = random_direction(&seed) / 8;
        hr_pole_sums expected = {0};
        for (size_t k = 0; k < count; k++) {
            for (size_t column = 0; column < 6; column++)
                x[column][k] = random_signed(&seed) / 2;
            const double complex gap = base + step - hr_complex(x[0][k], x[1][k]);
            const double complex term = hr_complex(x[2][k], x[3][k]) / gap;
            expected.value += term;
            expected.square += term / gap;
            expected.pull += 1 / gap - 1 / (gap - hr_complex(x[4][k], x[5][k]));
            expected.size += hr_abs1(term);
        }
        const hr_poles poles = {{x[0], x[1], count}, {x[2], x[3], count}, {x[4], x[5], count}};
        for (size_t v = 0; variant(v); v++) {
            const hr_pole_sums sums = variant(v)->secular(poles, base, step);
            const double error = cabs(sums.value - expected.value) +
                                 cabs(sums.square - expected.square) +
                                 cabs(sums.pull - expected.pull) + fabs(sums.size - expected.size);
            REQUIRE(error <= 40 * (double)count * HR_UNIT, "%s: %zu", variant(v)->name, count);
        }
    }
}
END_TEST

/* ---- The grid ---- */

static double distance(mpc_srcptr exact, double re, double im)
{
    mpc_t found;
    mpc_init2(found, 53);
    mpc_set_d_d(found, re, im, MPC_RNDNN);
    const double size = share_of_bound(found, exact, (hr_bound){1, 0});
    mpc_clear(found);
    return size;
}

/* Sets the exact sum, and returns that of the moduli. */
static double exact_fold(mpc_ptr sum, hr_fold f, size_t r)
{
    mpc_t term, window;
    mpc_init2(term, 53);
    mpc_init2(window, 53);
    mpc_set_ui(sum, 0, MPC_RNDNN);
    double mass = 0;
    for (size_t k = r; k < f.turns * f.period; k += f.period) {
        mpc_set_d(term, f.terms[k], MPC_RNDNN);
        mpc_set_d(window, f.window[k], MPC_RNDNN);
        mpc_fma(sum, term, window, sum, MPC_RNDNN);
        mass += fabs(f.terms[k] * f.window[k]);
    }
    mpc_clear(window);
    mpc_clear(term);
    return mass;
}

START_TEST(fold_agrees_with_mpc)
{
    enum { MOST = 32 };
    uint64_t seed = 9;
    mpc_t exact;
    mpc_init2(exact, 192);
    for (size_t trial = 0; trial < 60; trial++) {
        const size_t count = (size_t)1 << trial % 6, turns = 1 + trial / 3;
        const size_t period = count << trial % 2, len = turns * period;
        double *a = hr_test_noise(&seed, len), *w = hr_test_noise(&seed, len);
        const hr_fold f = {a, w, period, turns};
        for (size_t v = 0; variant(v); v++) {
            double sums[MOST + 1] = {0}, squares = 0;
            const double energy = variant(v)->fold(f, count, sums);
            for (size_t r = 0; r < count; r++) {
                const double mass = exact_fold(exact, f, r);
                REQUIRE(distance(exact, sums[r], 0) <= (double)(turns + 1) * HR_UNIT * mass,
                        "%s: sum %zu of %zu, %zu turns", variant(v)->name, r, count, turns);
                squares += sums[r] * sums[r];
            }
            REQUIRE(sums[count] == 0 && fabs(energy - squares) <= 2 * MOST * HR_UNIT * squares,
                    "%s: %zu sums", variant(v)->name, count);
        }
        free(w);
        free(a);
    }
    mpc_clear(exact);
}
END_TEST

/* The value and the slope are judged at the W that the kernel found, and that against MPC. */
static void check_model_jet(const hr_model *model, double complex z, hr_model_jet found)
{
    mpc_t w, radius;
    mpc_init2(w, 192);
    mpc_init2(radius, 53);
    mpc_set_d_d(w, creal(z), cimag(z), MPC_RNDNN);
    mpc_set_d(radius, model->radius, MPC_RNDNN);
    mpc_div(w, w, radius, MPC_RNDNN);
    mpc_pow_ui(w, w, model->stride, MPC_RNDNN);
    REQUIRE(distance(w, creal(found.w), cimag(found.w)) <= 1.01 * HR_UNIT * cabs(found.w),
            "W for the stride %zu", model->stride);
    mpc_clear(radius);
    mpc_clear(w);

    const hr_test_jet exact = hr_test_evaluate(model->c, (hr_coeffs){0}, found.w);
    const double share = (4 * (double)model->c.len + 8) * HR_UNIT, stride = (double)model->stride;
    const double noise =
        hr_test_evaluate((hr_coeffs){model->noise, NULL, model->c.len, 1}, (hr_coeffs){0}, found.w)
            .size[0];
    REQUIRE(cabs(found.value - exact.jet.value) <= share * exact.size[0] &&
                cabs(found.slope / stride - exact.jet.slope) <= share * exact.size[1] &&
                found.size * HR_SLACK >= exact.size[0] && found.size <= 1.5 * exact.size[0] &&
                fabs(found.noise - noise) <= 1e-12 * noise,
            "a model of length %zu", model->c.len);
}

START_TEST(model_jets_agree_with_mpc)
{
    static const double radii[] = {1, 1.0000003, 0.7, 0x1.3p-903, 0x1.7p903};
    enum { MOST = 2 * HR_MAX_LANES + 1 };
    uint64_t seed = 11;
    for (int bits = 0; bits <= 20; bits++) {
        const size_t len = bits % 4 ? 1 + 2 * (size_t)bits : HR_LONGEST_MODEL;
        const size_t count = (size_t)random_between(&seed, 1, MOST);
        double *x = hr_test_noise(&seed, 3 * len);
        for (size_t m = 0; m < len; m++)
            x[2 * len + m] = fabs(x[2 * len + m]);
        const hr_model model = {
            {x, x + len, len, 1}, x + 2 * len, radii[bits % COUNT(radii)], (size_t)1 << bits};
        double complex z[MOST];
        for (size_t i = 0; i < count; i++)
            z[i] = model.radius * exp(ldexp(random_signed(&seed), -bits)) * random_direction(&seed);
        for (size_t v = 0; variant(v); v++) {
            hr_model_jet *out = hr_test_resize(NULL, count, sizeof *out);
            variant(v)->model_jets(&model, z, count, out);
            for (size_t i = 0; i < count; i++)
                check_model_jet(&model, z[i], out[i]);
            free(out);
        }
        free(x);
    }
}
END_TEST

/* The roots of w^n - c, from a circle of another size. Those on the right must be good to polish.
   The index says whether the iteration is compensated. */
START_TEST(model_roots_are_found_from_rough_starts)
{
    uint64_t seed = 12;
    static const double zeros[HR_LONGEST_SOLVED_MODEL];
    for (size_t n = 1; n < HR_LONGEST_SOLVED_MODEL; n += 1 + n / 4) {
        const double angle = HR_PI * random_signed(&seed), modulus = exp(random_signed(&seed) / 2);
        double c[2][HR_LONGEST_SOLVED_MODEL] = {{0}};
        c[0][0] = -pow(modulus, (double)n) * cos(angle);
        c[1][0] = -pow(modulus, (double)n) * sin(angle);
        c[0][n] = 1;
        for (size_t v = 0; variant(v); v++) {
            double re[HR_LONGEST_SOLVED_MODEL], im[HR_LONGEST_SOLVED_MODEL];
            for (size_t k = 0; k < n; k++) {
                const double turn = (angle + 2 * HR_PI * (double)k + 1) / (double)n;
                re[k] = (1 + 1 / (double)n) * modulus * cos(turn);
                im[k] = (1 + 1 / (double)n) * modulus * sin(turn);
            }
            variant(v)->model_roots((hr_coeffs){c[0], c[1], n + 1, 1},
                                    (hr_coeffs){_i ? zeros : NULL, zeros, n + 1, 1}, re, im);
            for (size_t j = 0; j < n; j++) {
                const double complex root =
                    modulus * hr_cis((angle + 2 * HR_PI * (double)j) / (double)n);
                size_t near = 0;
                for (size_t k = 0; k < n; k++)
                    near += cabs(hr_complex(re[k], im[k]) - root) <= 1e-5;
                REQUIRE(near == 1 || creal(root) <= 0, "%s: root %zu of %zu", variant(v)->name, j,
                        n);
            }
        }
    }
}
END_TEST

/* About their centre, the powers of n points on a circle cancel, but for multiples of n. */
START_TEST(power_sums_of_a_regular_polygon_cancel)
{
    enum { MOST = 37 };
    for (size_t trial = 0; variant(trial / MOST); trial++) {
        const size_t count = trial % MOST + 1;
        double re[MOST], im[MOST], sums[2 * HR_MOST_POWER_SUMS];
        for (size_t j = 0; j < count; j++) {
            re[j] = 0.5 + 2 * cos(2 * HR_PI * (double)j / (double)count);
            im[j] = 2 * sin(2 * HR_PI * (double)j / (double)count);
        }
        variant(trial / MOST)
            ->power_sums((hr_cloud){re, im, count}, 0.5, 1, HR_MOST_POWER_SUMS, sums);
        for (size_t k = 1; k <= HR_MOST_POWER_SUMS; k++) {
            const double size = ldexp((double)count, -(int)k), expected = k % count ? 0 : size;
            REQUIRE(hypot(sums[2 * k - 2] - expected, sums[2 * k - 1]) <=
                        20 * (double)k * HR_UNIT * size,
                    "%s: power %zu of %zu points", variant(trial / MOST)->name, k, count);
        }
    }
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("kernels");
    TCase *tests = tcase_create("kernels");
    tcase_add_test(tests, variants_come_widest_first_and_one_is_chosen);
    tcase_add_loop_test(tests, horner_agrees_with_mpc, 0, SHAPES);
    tcase_add_loop_test(tests, compensated_horner_doubles_the_precision_in_every_lane, 0, SHAPES);
    tcase_add_loop_test(tests, recurrence_agrees_with_a_plain_loop, 0, SHAPES);
    tcase_add_test(tests, peak_is_found_at_every_position);
    tcase_add_test(tests, leja_updates_the_weights_and_finds_the_largest);
    tcase_add_loop_test(tests, repulsion_skips_the_point_itself_at_any_scale, 0, 3);
    tcase_add_test(tests, repulsion_survives_points_of_very_different_size);
    tcase_add_loop_test(tests, product_keeps_its_exponent, 0, 3);
    tcase_add_test(tests, secular_sums_agree_with_a_plain_loop);
    tcase_add_test(tests, fold_agrees_with_mpc);
    tcase_add_test(tests, model_jets_agree_with_mpc);
    tcase_add_loop_test(tests, model_roots_are_found_from_rough_starts, 0, 2);
    tcase_add_test(tests, power_sums_of_a_regular_polygon_cancel);
    suite_add_tcase(suite, tests);
    return suite;
}
