/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The error bounds of evaluation, against Horner's rule in MPC. */
#include <stdio.h>
#include <stdlib.h>

#include <mpc.h>

#include "poly/horner.h"
#include "support/random.h"
#include "support/suite.h"

/* No bound is below u^2 of the size, and the reference errs by under 2^-170 of it. */
#define REFERENCE_BITS 192

#define MOST_VARIANTS 4

extern const hr_kernels hr_kernels_portable8;

/* ---- The reference ---- */

typedef struct {
    mpc_t z, value, slope, curve;
    mpfr_t modulus, size;
    mpc_t next;   /* the coefficient that reference_step takes in */
    mpfr_t spare; /* for one real result at a time */
} reference;

static void reference_init(reference *r, double complex z)
{
    mpc_ptr numbers[] = {r->z, r->value, r->slope, r->curve, r->next};
    for (int i = 0; i < COUNT(numbers); i++) {
        mpc_init2(numbers[i], REFERENCE_BITS);
        mpc_set_ui(numbers[i], 0, MPC_RNDNN);
    }
    mpfr_inits2(REFERENCE_BITS, r->modulus, r->size, r->spare, (mpfr_ptr)NULL);
    mpc_set_d_d(r->z, creal(z), cimag(z), MPC_RNDNN);
    mpc_abs(r->modulus, r->z, MPFR_RNDN);
    mpfr_set_ui(r->size, 0, MPFR_RNDN);
}

static void reference_clear(reference *r)
{
    mpc_ptr numbers[] = {r->z, r->value, r->slope, r->curve, r->next};
    for (int i = 0; i < COUNT(numbers); i++)
        mpc_clear(numbers[i]);
    mpfr_clears(r->modulus, r->size, r->spare, (mpfr_ptr)NULL);
}

/* Multiplies the series in h by z (1 + h), and adds the next coefficient. */
static void reference_step(reference *r)
{
    mpc_add(r->curve, r->curve, r->slope, MPC_RNDNN);
    mpc_mul(r->curve, r->curve, r->z, MPC_RNDNN);
    mpc_add(r->slope, r->slope, r->value, MPC_RNDNN);
    mpc_mul(r->slope, r->slope, r->z, MPC_RNDNN);
    mpc_mul(r->value, r->value, r->z, MPC_RNDNN);
    mpc_add(r->value, r->value, r->next, MPC_RNDNN);
    mpc_abs(r->spare, r->next, MPFR_RNDN);
    mpfr_fma(r->size, r->size, r->modulus, r->spare, MPFR_RNDN);
}

static double distance(reference *r, mpc_srcptr exact, double complex found)
{
    mpc_set_d_d(r->next, creal(found), cimag(found), MPC_RNDNN);
    mpc_sub(r->next, r->next, exact, MPC_RNDNN);
    mpc_abs(r->spare, r->next, MPFR_RNDU);
    return mpfr_get_d(r->spare, MPFR_RNDU);
}

/* What a failure reports, to find the case again. */
typedef struct {
    const char *kernel;
    hr_precision precision;
    size_t len;
    uint64_t seed;
} label;

static void check_at_most(label at, const char *what, double x, double bound)
{
    if (!(x <= bound))
        ck_abort_msg("%s, %s, length %zu, seed %llu: the %s is %a, above %a", at.kernel,
                     at.precision == HR_DOUBLE ? "double" : "compensated", at.len,
                     (unsigned long long)at.seed, what, x, bound);
}

/* The bounds are true, and of the order that the precision promises. */
static void check_enclosure(label at, reference *r, const hr_enclosure *e)
{
    const double size = mpfr_get_d(r->size, MPFR_RNDU), n = (double)at.len;
    check_at_most(at, "value's error", distance(r, r->value, e->value), e->value_error);
    check_at_most(at, "slope's error", distance(r, r->slope, e->slope), e->slope_error);
    check_at_most(at, "curve", distance(r, r->curve, 0), e->curve_bound);
    check_at_most(at, "size", size, e->size);

    const double growth = 8 * (n + 4) * HR_UNIT;
    const double error = (at.precision == HR_DOUBLE ? growth : growth * growth) * size;
    check_at_most(at, "size's bound", e->size, 1.5 * size);
    check_at_most(at, "value's bound", e->value_error, error + 2 * HR_UNIT * cabs(e->value));
    check_at_most(at, "slope's bound", e->slope_error,
                  2 * n * error + 6 * HR_UNIT * cabs(e->slope));
    check_at_most(at, "curve's bound", e->curve_bound, n * n * size);
}

/* ---- Points ---- */

/* Often on an axis, or within rounding of one. */
static double complex awkward_direction(uint64_t *state)
{
    const double complex axes[] = {1, -1, hr_complex(0, 1), hr_complex(1, 0x1p-70)};
    const int choice = random_between(state, 0, 2 * COUNT(axes));
    return choice < COUNT(axes) ? axes[choice] : random_direction(state);
}

/* On the circle, a rounding to either side of it, near it, or as far in as 2^-octaves. */
static double complex random_point(uint64_t *state, double octaves)
{
    const double complex direction = awkward_direction(state);
    switch (random_between(state, 0, 5)) {
    case 0:
        return direction;
    case 1:
        return direction * (1 + 4 * HR_UNIT * random_signed(state));
    case 2:
        return direction * exp2(-ldexp(octaves, -random_between(state, 1, 50)));
    case 3:
        return direction * exp2(-octaves);
    default:
        return direction * exp2(-octaves * pow(fabs(random_signed(state)), 4));
    }
}

/* ---- The kernels, on binary coefficients ---- */

typedef enum {
    UNIFORM,
    CONSTANT,   /* roundings that all lean one way */
    WIDE,       /* the whole range that the kernels are given */
    LEVEL,      /* every term of one size at the point */
    TOP_HEAVY,  /* the last term, which meets most roundings, outweighs the rest */
    CANCELLING, /* nearly a multiple root at the point */
    FAMILIES
} family;

typedef struct {
    hr_coeffs high, low;
    double complex z;
    double *storage;
} sample;

/* The scale of coefficient k, where |z| = 2^-octaves. */
static double scale_of(family kind, uint64_t *state, size_t k, size_t len, double octaves)
{
    const double level = exp2(hr_min(octaves * (double)k - 690, HR_TOP_EXPONENT));
    switch (kind) {
    case WIDE:
        return ldexp(1, random_between(state, k == 0 ? -690 : -1000, HR_TOP_EXPONENT));
    case LEVEL:
        return level;
    case TOP_HEAVY:
        return k + 1 == len ? 0x1p30 * hr_min(level, 0x1p370) : k == 0 ? level : 0;
    default:
        return 1;
    }
}

/* Multiplies by w - root, in a list whose last entry is 0. */
static void add_root(double complex *a, size_t len, double complex root)
{
    for (size_t k = len; k-- > 0;)
        a[k] = (k > 0 ? a[k - 1] : 0) - hr_mul(root, a[k]);
}

static void draw_coefficients(double complex *a, size_t len, bool real, double complex z,
                              uint64_t *state)
{
    const family kind = (family)random_between(state, 0, FAMILIES - 1);
    const size_t most_pairs = kind == CANCELLING && cabs(z) > 0x1p-100 ? (len - 1) / 2 : 0;
    const size_t pairs = hr_min_size(most_pairs, (size_t)random_between(state, 1, 3));
    for (size_t k = 0; k < len - 2 * pairs; k++) {
        const double re = random_signed(state), im = real ? 0 : random_signed(state);
        const double scale = scale_of(kind, state, k, len, -log2(cabs(z)));
        a[k] = kind == CONSTANT && k > 0 ? a[0] : scale * hr_complex(re, im);
    }
    for (size_t pair = 0; pair < pairs; pair++) {
        add_root(a, len, z);
        add_root(a, len, conj(z));
    }
}

/* Each part has an allocation's end or a NaN on both sides, so that reading past it shows. */
static sample draw_sample(size_t len, uint64_t *state)
{
    const bool real = random_word(state) % 2, backward = random_word(state) % 2;
    const bool with_low = random_word(state) % 2;
    const double complex z = random_point(state, len > 4 ? 1290 / ((double)len - 2) : 600);
    double complex *a = calloc(len, sizeof *a);
    double *storage = malloc((4 * len + 3) * sizeof *storage);
    ck_assert(a && storage);
    draw_coefficients(a, len, real, z, state);

    double *part[4];
    for (size_t i = 0; i < 4; i++) {
        part[i] = storage + i * (len + 1);
        if (i > 0)
            part[i][-1] = NAN;
    }
    for (size_t k = 0; k < len; k++) {
        const size_t at = backward ? len - 1 - k : k;
        part[0][at] = creal(a[k]);
        part[1][at] = cimag(a[k]);
        part[2][at] = creal(a[k]) * HR_UNIT * random_signed(state);
        part[3][at] = cimag(a[k]) * HR_UNIT * random_signed(state);
    }
    free(a);
    const hr_coeffs high = {part[0], real ? NULL : part[1], len, 1};
    const hr_coeffs low = {part[2], real ? NULL : part[3], len, 1};
    sample s = {.high = backward ? hr_reversed(high) : high, .z = z, .storage = storage};
    if (with_low)
        s.low = backward ? hr_reversed(low) : low;
    return s;
}

static void evaluate_sample(reference *r, const sample *s, bool with_low)
{
    reference_init(r, s->z);
    for (size_t k = s->high.len; k-- > 0;) {
        const double complex high = hr_coeff(s->high, k), low = with_low ? hr_coeff(s->low, k) : 0;
        mpc_set_d_d(r->next, creal(high), cimag(high), MPC_RNDNN);
        mpfr_add_d(mpc_realref(r->next), mpc_realref(r->next), creal(low), MPFR_RNDN);
        mpfr_add_d(mpc_imagref(r->next), mpc_imagref(r->next), cimag(low), MPFR_RNDN);
        reference_step(r);
    }
}

static size_t list_kernels(const hr_kernels *kernels[MOST_VARIANTS])
{
    size_t count = 0;
    kernels[count++] = &hr_kernels_portable8;
    for (size_t i = 0; count < MOST_VARIANTS && hr_kernel_variant(i); i++)
        kernels[count++] = hr_kernel_variant(i);
    if (hr_kernel_variant(count - 1))
        ck_abort_msg("there are more than MOST_VARIANTS kernels");
    return count;
}

/* The sample's point in one lane, among others. */
static hr_enclosure enclose_in_lane(const hr_kernels *kernel, const sample *s, uint64_t *state)
{
    double complex z[HR_MAX_LANES];
    hr_enclosure found[HR_MAX_LANES];
    const size_t lane = random_word(state) % kernel->lanes;
    for (size_t i = 0; i < kernel->lanes; i++)
        z[i] = i == lane ? s->z : awkward_direction(state);
    kernel->enclose_compensated(s->high, s->low, z, found);
    return found[lane];
}

static void check_kernels(size_t len, uint64_t seed)
{
    const hr_kernels *kernels[MOST_VARIANTS];
    const size_t count = list_kernels(kernels);
    uint64_t state = seed << 32 | len;
    const sample s = draw_sample(len, &state);
    reference r;
    evaluate_sample(&r, &s, false);
    for (size_t i = 0; i < count; i++) {
        const hr_enclosure e = kernels[i]->enclose(s.high, s.z);
        check_enclosure((label){kernels[i]->name, HR_DOUBLE, len, seed}, &r, &e);
    }
    if (s.low.re) {
        reference_clear(&r);
        evaluate_sample(&r, &s, true);
    }
    for (size_t i = 0; i < count; i++) {
        const hr_enclosure e = enclose_in_lane(kernels[i], &s, &state);
        check_enclosure((label){kernels[i]->name, HR_TWOFOLD, len, seed}, &r, &e);
    }
    reference_clear(&r);
    free(s.storage);
}

/* The bounds are closest to the errors where there are few roundings. */
START_TEST(short_polynomials)
{
    for (size_t len = 1; len <= 8; len++)
        for (uint64_t seed = 0; seed < 300; seed++)
            check_kernels(len, seed);
}
END_TEST

/* The widest kernel turns to blocks at 128. This passes every place in its first blocks. */
START_TEST(every_length)
{
    for (size_t len = 9; len <= 260; len++)
        for (uint64_t seed = 0; seed < 3; seed++)
            check_kernels(len, seed);
}
END_TEST

/* Blocks are a power of two long, and their length changes at powers of two. */
START_TEST(block_boundaries)
{
    for (size_t power = 256; power <= 4096; power *= 2) {
        for (size_t len = power - 1; len <= power + 1; len++) {
            for (uint64_t seed = 0; seed < 2; seed++) {
                check_kernels(len, seed);
                check_kernels(len + power / 2, seed);
            }
        }
    }
}
END_TEST

/* From this length every kernel has its longest table of powers. */
START_TEST(longest_table)
{
    check_kernels(131073, 0);
}
END_TEST

/* ---- hr_horner_enclose, on exact decimal coefficients ---- */

/* More than one stretch of places, and no whole number of lanes. */
#define PLACES 37
#define LONGEST_DECIMAL 300
#define MOST_DIGITS 45
#define TEXT_SIZE (MOST_DIGITS + 16)

typedef struct {
    size_t len, zeros;
    int digits;
    bool real;
    int offset, tilt; /* coefficient k is near 10^(offset + tilt k), */
    int spread;       /* or up to this many decades above, */
    int ends;         /* and the two at the ends this many below */
} decimal_shape;

static const decimal_shape shapes[] = {
    {.len = 2, .digits = 1, .real = true},
    {.len = 3, .digits = 19, .zeros = 2},
    {.len = 12, .digits = MOST_DIGITS, .real = true, .offset = -5000},
    {.len = 12, .digits = 3, .offset = 900000, .zeros = 1},
    {.len = 9, .digits = 17, .tilt = 100},
    {.len = 40, .digits = 25, .real = true, .tilt = -30},
    {.len = 5, .digits = 6, .real = true, .ends = 250},
    {.len = 30, .digits = 19, .spread = 200},
    {.len = 140, .digits = 8, .real = true, .spread = 20, .tilt = 2},
    {.len = 140, .digits = 20, .ends = 260, .spread = 1},
    {.len = LONGEST_DECIMAL, .digits = 4, .real = true, .zeros = 3},
};

static void draw_decimal(char text[TEXT_SIZE], decimal_shape shape, size_t k, uint64_t *state)
{
    const bool at_end = k == 0 || k + 1 == shape.len;
    const int exponent = shape.offset + shape.tilt * (int)k - (at_end ? shape.ends : 0) +
                         random_between(state, 0, shape.spread) - shape.digits;
    text[0] = random_word(state) % 2 ? '-' : '+';
    for (int i = 1; i <= shape.digits; i++)
        text[i] = (char)('0' + random_between(state, i == 1, 9));
    (void)snprintf(text + 1 + shape.digits, (size_t)(TEXT_SIZE - 1 - shape.digits), "e%d",
                   exponent);
}

/* The polynomial, and in `exact` MPFR's own reading of its coefficients above the zeros. */
static hr_poly *draw_poly(decimal_shape shape, mpc_t *exact, uint64_t *state)
{
    hr_list *list = hr_list_new();
    for (size_t k = 0; k < shape.zeros; k++)
        ck_assert_int_eq(hr_list_append(list, 0, 0), HR_OK);
    for (size_t k = 0; k < shape.len; k++) {
        char re[TEXT_SIZE], im[TEXT_SIZE] = "0";
        draw_decimal(re, shape, k, state);
        if (!shape.real)
            draw_decimal(im, shape, k, state);
        ck_assert_int_eq(hr_list_append_parts(list, re, strlen(re), im, strlen(im)), HR_OK);
        mpc_init2(exact[k], REFERENCE_BITS);
        mpfr_set_str(mpc_realref(exact[k]), re, 10, MPFR_RNDN);
        mpfr_set_str(mpc_imagref(exact[k]), im, 10, MPFR_RNDN);
    }
    hr_poly *poly = NULL;
    ck_assert_int_eq(hr_poly_from_list(list, HR_ORDER_ASCENDING, &poly), HR_OK);
    return poly;
}

/* Half at roots, where the terms cancel; the others anywhere, and in either direction. */
static void draw_places(hr_place places[PLACES], const hr_rounded *p, uint64_t *state)
{
    hr_result *roots = NULL;
    ck_assert_int_le(hr_factor(p->source, NULL, &roots), HR_UNVERIFIED);
    for (size_t i = 0; i < PLACES; i++) {
        double re = 0, im = 0;
        const size_t index = random_word(state) % hr_result_count(roots);
        ck_assert_int_eq(hr_result_root(roots, index, &re, &im), HR_OK);
        const double complex x = random_point(state, i % 4 == 1 ? 900 : 8);
        places[i] = i % 2 ? (hr_place){x, random_word(state) % 2}
                          : hr_place_of(hr_cldexp(hr_complex(re, im), -p->shift));
    }
    hr_result_free(roots);
}

static void evaluate_exact(reference *r, const hr_rounded *p, mpc_t *exact, hr_place place)
{
    reference_init(r, place.x);
    for (size_t turn = 0; turn <= p->degree; turn++) {
        const size_t k = place.backward ? turn : p->degree - turn;
        mpc_mul_2si(r->next, exact[k], p->shift * (long)k - p->exponent, MPC_RNDNN);
        reference_step(r);
    }
}

static void check_places(const hr_rounded *p, mpc_t *exact, uint64_t seed, uint64_t *state)
{
    const hr_run run = hr_run_start(NULL);
    hr_place places[PLACES];
    hr_enclosure plain[PLACES], compensated[PLACES];
    draw_places(places, p, state);
    hr_horner_enclose(p, HR_DOUBLE, places, PLACES, plain, &run);
    hr_horner_enclose(p, HR_TWOFOLD, places, PLACES, compensated, &run);
    for (size_t i = 0; i < PLACES; i++) {
        reference r;
        evaluate_exact(&r, p, exact, places[i]);
        check_enclosure((label){hr_kernel_name(), HR_DOUBLE, p->degree + 1, seed}, &r, &plain[i]);
        check_enclosure((label){hr_kernel_name(), HR_TWOFOLD, p->degree + 1, seed}, &r,
                        &compensated[i]);
        reference_clear(&r);
    }
}

static void check_shape(decimal_shape shape, uint64_t seed)
{
    uint64_t state = seed << 32 | shape.len;
    mpc_t exact[LONGEST_DECIMAL];
    hr_poly *poly = draw_poly(shape, exact, &state);
    hr_rounded p;
    ck_assert_int_eq(hr_rounded_init(&p, poly, true), HR_OK);
    ck_assert(p.fits && p.zeros == shape.zeros && p.degree + 1 == shape.len);
    ck_assert(p.shift != 0 || abs(shape.tilt) < 10);
    check_places(&p, exact, seed, &state);
    hr_rounded_clear(&p);
    hr_poly_free(poly);
    for (size_t k = 0; k < shape.len; k++)
        mpc_clear(exact[k]);
}

/* The library chooses its kernels once, and each run of a test has a process of its own. */
START_TEST(exact_decimals)
{
    const hr_kernels *variant = hr_kernel_variant((size_t)_i);
    if (variant)
        ck_assert_int_eq(setenv("HROOTS_KERNEL", variant->name, 1), 0);
    for (int i = 0; i < COUNT(shapes); i++)
        check_shape(shapes[i], (uint64_t)_i);
}
END_TEST

/* ---- The range in which the bounds apply ---- */

/* (z - 1)(z^2 - square), or its reverse, whose roots are the reciprocals. */
static hr_poly *lopsided(const char *square, hr_order order)
{
    char negated[TEXT_SIZE];
    (void)snprintf(negated, sizeof negated, "-%s", square);
    const char *texts[] = {square, negated, "-1", "1"};
    hr_list *list = hr_list_new();
    for (int k = 0; k < COUNT(texts); k++)
        ck_assert_int_eq(hr_list_append_text(list, texts[k], strlen(texts[k])), HR_OK);
    hr_poly *poly = NULL;
    ck_assert_int_eq(hr_poly_from_list(list, order, &poly), HR_OK);
    return poly;
}

START_TEST(shift_keeps_the_far_side_of_the_range)
{
    const double expected[2][3] = {{-1e240, 1, 1e240}, {-1e-240, 1e-240, 1}};
    hr_poly *poly = lopsided("1e480", (hr_order)_i);
    hr_result *result = NULL;
    ck_assert_int_eq(hr_factor(poly, NULL, &result), HR_OK);
    for (size_t i = 0; i < 3; i++) {
        double re = 0, im = 0;
        ck_assert_int_eq(hr_result_root(result, i, &re, &im), HR_OK);
        ck_assert(re == expected[_i][i] && im == 0);
    }
    hr_result_free(result);
    hr_poly_free(poly);
}
END_TEST

START_TEST(shift_hides_no_root_out_of_range)
{
    hr_poly *poly = lopsided("1e600", (hr_order)_i);
    hr_rounded p;
    ck_assert_int_eq(hr_rounded_init(&p, poly, true), HR_OK);
    ck_assert(!p.fits);
    hr_rounded_clear(&p);
    hr_poly_free(poly);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("bounds");
    TCase *tests = tcase_create("bounds");
    tcase_add_test(tests, short_polynomials);
    tcase_add_test(tests, every_length);
    tcase_add_test(tests, block_boundaries);
    tcase_add_test(tests, longest_table);
    tcase_add_loop_test(tests, exact_decimals, 0, MOST_VARIANTS - 1);
    tcase_add_loop_test(tests, shift_keeps_the_far_side_of_the_range, 0, 2);
    tcase_add_loop_test(tests, shift_hides_no_root_out_of_range, 0, 2);
    suite_add_tcase(suite, tests);
    return suite;
}
