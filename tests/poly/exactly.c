/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Every operation against rational arithmetic, on each side of the thresholds between its methods.
   HROOTS_TRIALS sets the number of small jobs of each kind, and a fortieth as many are long. */
#include <stdlib.h>

#include "support/algebra.h"
#include "support/exact.h"
#include "support/random.h"
#include "support/suite.h"

#define USUAL_TRIALS 160
#define SMALL_TO_LONG 40

/* The points of a long list are this many, over and over. */
#define DISTINCT 6

/* Values on a circle are irrational, so they alone are computed in MPC, at this precision. What is
   left of a part below 2^-CIRCLE_ZERO_BITS of the terms is the reference's own rounding. */
#define CIRCLE_BITS 3000
#define CIRCLE_ZERO_BITS 2800

/* ---- Complex fractions, and polynomials of them ---- */

typedef struct {
    mpq_t part[2];
} number;

typedef struct {
    number *at;
    size_t len;
} vector;

typedef enum { DECIMAL, FRACTION, BINARY, KINDS } notation;

enum { MOST_VECTORS = 128 };

typedef struct {
    long index;
    uint64_t seed;
    size_t size;  /* 0 for a small job, or else the number of a long one, from 1 */
    bool careful; /* it is on the side of a threshold where each part has a double's digits */
    bool plain;   /* the first of its size: no digits or scheme take it round the threshold */
    bool real;
    notation notation;
    size_t digits;
    hr_scheme scheme;
    vector vectors[MOST_VECTORS]; /* all that it has made */
    size_t count;
} trial;

static vector zeros(trial *t, size_t len)
{
    REQUIRE(t->count < MOST_VECTORS, "too many vectors");
    const vector v = {hr_test_resize(NULL, len + 1, sizeof(number)), len};
    for (size_t k = 0; k < len; k++)
        mpq_inits(v.at[k].part[0], v.at[k].part[1], (mpq_ptr)NULL);
    return t->vectors[t->count++] = v;
}

static void end_trial(trial *t)
{
    while (t->count > 0) {
        const vector v = t->vectors[--t->count];
        for (size_t k = 0; k < v.len; k++)
            mpq_clears(v.at[k].part[0], v.at[k].part[1], (mpq_ptr)NULL);
        free(v.at);
    }
}

static bool is_zero(const number *x)
{
    return mpq_sgn(x->part[0]) == 0 && mpq_sgn(x->part[1]) == 0;
}

static void set(number *y, const number *x, int re_sign, int im_sign)
{
    (re_sign < 0 ? mpq_neg : mpq_set)(y->part[0], x->part[0]);
    (im_sign < 0 ? mpq_neg : mpq_set)(y->part[1], x->part[1]);
}

static void scale(number *y, mpq_srcptr factor)
{
    mpq_mul(y->part[0], y->part[0], factor);
    mpq_mul(y->part[1], y->part[1], factor);
}

/* y += a b, where y is neither. */
static void addmul(number *y, const number *a, const number *b)
{
    mpq_t term;
    mpq_init(term);
    for (int i = 0; i < 2; i++) {
        for (int j = 0; j < 2 && mpq_sgn(a->part[i]) != 0; j++) {
            if (mpq_sgn(b->part[j]) == 0)
                continue;
            mpq_mul(term, a->part[i], b->part[j]);
            (i & j ? mpq_sub : mpq_add)(y->part[i ^ j], y->part[i ^ j], term);
        }
    }
    mpq_clear(term);
}

static vector product(trial *t, vector a, vector b)
{
    const vector c = zeros(t, a.len + b.len - 1);
    for (size_t i = 0; i < a.len; i++)
        for (size_t j = 0; j < b.len && !is_zero(&a.at[i]); j++)
            addmul(&c.at[i + j], &a.at[i], &b.at[j]);
    return c;
}

/* The monic product. It multiplies integers, over one denominator, since that is far quicker. */
static vector expand(trial *t, vector roots)
{
    const vector c = zeros(t, roots.len + 1), spare = zeros(t, 2);
    mpq_ptr common = spare.at[1].part[0], power = spare.at[1].part[1];
    mpq_set_ui(common, 1, 1);
    for (size_t i = 0; i < 2 * roots.len; i++)
        mpz_lcm(mpq_numref(common), mpq_numref(common), mpq_denref(roots.at[i / 2].part[i % 2]));
    mpq_set_ui(c.at[roots.len].part[0], 1, 1);
    for (size_t i = 0; i < roots.len; i++) {
        set(spare.at, &roots.at[i], -1, -1);
        scale(spare.at, common);
        for (size_t k = roots.len - i - 1; k < roots.len; k++)
            addmul(&c.at[k], &c.at[k + 1], spare.at);
    }
    mpq_set_ui(power, 1, 1);
    for (size_t k = roots.len + 1; k-- > 0; mpq_div(power, power, common))
        scale(&c.at[k], power);
    return c;
}

/* The Taylor coefficients at z, or the derivatives, added to `out`. */
static void jet(trial *t, vector p, const number *z, bool derivatives, vector out)
{
    const vector powers = zeros(t, p.len), spare = zeros(t, 2);
    mpq_set_ui(powers.at[0].part[0], 1, 1);
    for (size_t k = 1; k < p.len; k++)
        addmul(&powers.at[k], &powers.at[k - 1], z);
    mpq_ptr weight = spare.at[1].part[0];
    for (size_t k = 0; k < p.len; k++) {
        mpq_set_ui(weight, 1, 1);
        for (size_t j = 0; j <= k && j < out.len && !is_zero(&p.at[k]); j++) {
            set(spare.at, &p.at[k], 1, 1);
            scale(spare.at, weight);
            addmul(&out.at[j], spare.at, &powers.at[k - j]);
            mpz_mul_ui(mpq_numref(weight), mpq_numref(weight), k - j);
            mpz_divexact_ui(mpq_numref(weight), mpq_numref(weight), derivatives ? 1 : j + 1);
        }
    }
}

/* ---- Drawing inputs ---- */

static int draw(trial *t, int least, int most)
{
    return random_between(&t->seed, least, most);
}

static size_t draw_size(trial *t, int least, int most)
{
    return (size_t)draw(t, least, most);
}

/* Up to about 1 in size. A long job has short numbers, so that its reference stays quick. */
static void draw_part(trial *t, mpq_ptr y)
{
    const int unit = t->notation == BINARY    ? 16
                     : t->notation == DECIMAL ? (t->size ? 10 : 1000)
                                              : 3 * draw(t, 1, t->size ? 3 : 30);
    mpq_set_si(y, (long)draw(t, 1, unit + unit / 4) * (draw(t, 0, 1) ? 1 : -1), (unsigned)unit);
    mpq_canonicalize(y);
    if (t->notation == BINARY && !t->size && draw(t, 0, 1))
        mpq_set_d(y, random_signed(&t->seed));
}

/* One in `sparse` is not 0, and so is the last. */
static vector draw_vector(trial *t, size_t len, int sparse)
{
    const vector v = zeros(t, len);
    for (size_t k = 0; k < len; k++) {
        const int parts = t->real ? 1 : draw(t, 1, 5);
        const bool present = k + 1 == len || draw(t, 1, sparse) == 1;
        for (int i = 0; i < 2 && present; i++)
            if (parts > 2 || parts == i + 1)
                draw_part(t, v.at[k].part[i]);
    }
    return v;
}

/* Some trials move the numbers among the subnormal ones, or beyond the doubles. */
static vector rescaled(trial *t, vector v)
{
    static const char *const factors[] = {"1e-315", "1e400", "1e-400", "1e305"};
    mpq_ptr factor = zeros(t, 1).at->part[0];
    const int choice = draw(t, 0, 2 * COUNT(factors) - 1);
    hr_test_rational(factor, choice < COUNT(factors) ? factors[choice] : "1");
    if (t->notation == BINARY && choice < 2)
        mpq_set_d(factor, choice ? 0x1p1023 : 0x1p-1066);
    for (size_t k = 0; k < v.len; k++)
        scale(&v.at[k], factor);
    return v;
}

/* Half of the trials add a tiny number to one part of the first, where a 0 may be planted. */
static vector nudged(trial *t, vector v)
{
    mpq_ptr tiny = zeros(t, 1).at->part[0], part = v.at->part[t->real ? 0 : draw(t, 0, 1)];
    hr_test_rational(tiny, draw(t, 0, 1) ? "0" : draw(t, 0, 1) ? "1e-100" : "1e-25");
    mpq_add(part, part, tiny);
    return v;
}

/* Some are repeated, negated, conjugated or 0, by a habit that the trial keeps. */
static vector draw_roots(trial *t, size_t count)
{
    const int habit = draw(t, 0, 5);
    const bool real = t->real;
    t->real = real && habit != 1 && habit != 2;
    const vector v = draw_vector(t, count, habit == 5 ? 2 : 1);
    t->real = real;
    for (size_t i = 1; i < count; i++) {
        if (habit == 4 && draw(t, 0, 3) > 0)
            set(&v.at[i], &v.at[i - 1], 1, 1);
        else if (habit >= 1 && habit <= 3 && i % 2)
            set(&v.at[i], &v.at[i - 1], habit == 3 ? -1 : 1, -1);
        else if (habit == 2 && i % 4 == 2)
            set(&v.at[i], &v.at[i - 2], -1, -1);
    }
    return v;
}

/* ---- To the library and back ---- */

/* As a decimal if it is one, and otherwise as a fraction. The caller frees it. */
static char *text_of(mpq_srcptr x)
{
    const size_t places = mpz_sizeinbase(mpq_denref(x), 2);
    const size_t room = mpz_sizeinbase(mpq_numref(x), 10) + 2 * places + 32;
    char *text = hr_test_resize(NULL, room, 1);
    mpz_t digits;
    mpz_init(digits);
    mpz_ui_pow_ui(digits, 10, places);
    if (mpz_divisible_p(digits, mpq_denref(x))) {
        mpz_divexact(digits, digits, mpq_denref(x));
        mpz_mul(digits, digits, mpq_numref(x));
        gmp_snprintf(text, room, "%Zde-%zu", digits, places);
    } else {
        gmp_snprintf(text, room, "%Qd", x);
    }
    mpz_clear(digits);
    return text;
}

static bool is_double(mpq_srcptr x)
{
    mpq_t near;
    mpq_init(near);
    if (isfinite(mpq_get_d(x)))
        mpq_set_d(near, mpq_get_d(x));
    const bool same = mpq_equal(near, x);
    mpq_clear(near);
    return same;
}

/* The numbers, repeated until there are `count`. */
static hr_list *list_of(const trial *t, vector v, size_t count)
{
    hr_list *list = hr_list_new();
    for (size_t k = 0; k < v.len; k++) {
        const number *x = &v.at[k];
        if (is_zero(x) ||
            (t->notation == BINARY && is_double(x->part[0]) && is_double(x->part[1]))) {
            REQUIRE(hr_list_append(list, mpq_get_d(x->part[0]), mpq_get_d(x->part[1])) == HR_OK,
                    "full");
            continue;
        }
        char *re = text_of(x->part[0]), *im = text_of(x->part[1]);
        REQUIRE(hr_list_append_parts(list, re, strlen(re), im, strlen(im)) == HR_OK, "%.60s", re);
        free(im);
        free(re);
    }
    for (size_t k = v.len; k < count; k++)
        REQUIRE(hr_list_append_item(list, list, k % v.len) == HR_OK, "full");
    return list;
}

static hr_poly *poly_of(const trial *t, vector v)
{
    hr_poly *poly = NULL;
    REQUIRE(hr_poly_from_list(list_of(t, v, 0), HR_ORDER_ASCENDING, &poly) == HR_OK,
            "no polynomial");
    return poly;
}

static const hr_options *options_of(const trial *t)
{
    return hr_test_options(t->scheme, t->digits);
}

/* As it is written; past the end of the list, 0. */
static void read_part(mpq_ptr y, const hr_list *list, size_t index, int part)
{
    char text[1024] = "0";
    if (index < hr_list_length(list))
        REQUIRE(hr_list_format(list, index, part ? HR_FIELD_IM : HR_FIELD_RE, text, sizeof text) <
                    sizeof text,
                "too long");
    hr_test_rational(y, text);
}

/* ---- The promise ---- */

/* log2 of the modulus; im may be NULL. */
static double height(mpq_srcptr re, mpq_srcptr im)
{
    mpc_t z;
    mpc_init2(z, 64);
    mpc_set_q(z, re, MPC_RNDNN);
    if (im)
        mpfr_set_q(mpc_imagref(z), im, MPFR_RNDN);
    const double bits = hr_scaled_log2(hr_mpc_scaled(z));
    mpc_clear(z);
    return bits;
}

/* The logarithms are good to this. */
#define HEIGHT_SLACK 1e-10

typedef struct {
    const hr_list *numbers, *bounds;
    double error;
    double largest;   /* log2 of the largest number */
    double reference; /* log2 of the error of the truth */
} answer;

static answer answer_of(const trial *t, const hr_list *numbers, const hr_list *bounds, double error)
{
    REQUIRE(t->digits || t->careful ? error == 0 : error >= 0 && error < 1e-8,
            "trial %ld owns to the error %g", t->index, error);
    answer a = {numbers, bounds, error, -(double)INFINITY, -(double)INFINITY};
    for (size_t k = 0; k < numbers->length; k++)
        a.largest = hr_max(a.largest, hr_scaled_log2(hr_list_scaled(numbers, k)));
    return a;
}

static void judge(const trial *t, const answer *a, size_t index, const number *truth)
{
    /* Just over half a unit of the last digit, or a rounding to a double and one to its text. */
    const double share = t->digits ? log2(5.1) - HR_BITS_A_DIGIT * (double)t->digits : -51.9;
    mpq_t gap[2], bound;
    mpq_inits(gap[0], gap[1], bound, (mpq_ptr)NULL);
    for (int i = 0; i < 2; i++) {
        read_part(gap[i], a->numbers, index, i);
        REQUIRE(mpq_sgn(gap[i]) != 0 || mpq_sgn(truth->part[i]) == 0, "trial %ld: a false 0 at %zu",
                t->index, index);
        mpq_sub(gap[i], gap[i], truth->part[i]);
        REQUIRE(!(t->digits || t->careful) ||
                    height(gap[i], NULL) <= height(truth->part[i], NULL) + share,
                "trial %ld: part %d of %zu lacks digits", t->index, i, index);
    }
    const double error = height(gap[0], gap[1]);
    const double claimed = a->error > 0
                               ? log2(a->error) + a->largest
                               : height(truth->part[0], truth->part[1]) + hr_max(share, -49.6);
    REQUIRE(error <= claimed, "trial %ld: %zu errs by 2^%g, past the claim 2^%g", t->index, index,
            error, claimed);
    if (a->bounds) {
        read_part(bound, a->bounds, index, 0);
        REQUIRE(error <= hr_max(height(bound, NULL) + HEIGHT_SLACK, a->reference),
                "trial %ld: %zu errs by 2^%g, past its bound", t->index, index, error);
    }
    mpq_clears(gap[0], gap[1], bound, (mpq_ptr)NULL);
}

/* It frees the polynomial. */
static void judge_poly(const trial *t, hr_poly *poly, vector truth)
{
    const answer a = answer_of(t, hr_poly_coefficients(poly), NULL, hr_poly_error(poly));
    REQUIRE(hr_poly_degree(poly) < truth.len || hr_poly_is_zero(poly), "trial %ld: too long",
            t->index);
    for (size_t k = 0; k < truth.len; k++)
        judge(t, &a, k, &truth.at[k]);
    hr_poly_free(poly);
}

#define SUCCEEDS(call) REQUIRE((call) == HR_OK, "trial %ld failed", t->index)

/* ---- The operations. Each table has sizes just below a threshold, and then above each. ---- */

/* Judges the first and the last time that each point comes round, and frees the values. */
static void judge_points(trial *t, hr_values *values, vector p, vector points, size_t orders)
{
    const answer a =
        answer_of(t, hr_values_list(values), hr_values_bounds(values), hr_values_error(values));
    const size_t count = hr_list_length(hr_values_points(values));
    REQUIRE(a.numbers->length == count * orders && a.bounds->length == count * orders, "lengths");
    for (size_t j = 0; j < points.len; j++) {
        const vector truth = zeros(t, orders);
        jet(t, p, &points.at[j], true, truth);
        for (size_t k = 0; k < orders; k++) {
            judge(t, &a, j * orders + k, &truth.at[k]);
            judge(t, &a, (count - points.len + j) * orders + k, &truth.at[k]);
        }
    }
    hr_values_free(values);
}

static void try_eval(trial *t)
{
    static const size_t lens[] = {0, 40, 40, 300, 600, 7000},
                        counts[] = {1, 140, 170, 1300, 10000, 20000};
    const vector points = draw_vector(t, DISTINCT, 1), roots = zeros(t, 3);
    for (size_t i = 0; i < roots.len; i++)
        set(&roots.at[i], &points.at[i / 2], 1, 1);
    if (!t->size)
        (void)rescaled(t, (vector){points.at + DISTINCT - 1, 1});
    const vector cofactor = draw_vector(t, t->size ? lens[t->size] : draw_size(t, 1, 12),
                                        t->size > 4 ? 100 : draw(t, 1, 3));
    const vector p = rescaled(t, nudged(t, product(t, cofactor, expand(t, roots))));
    const size_t orders = t->size ? 2 : draw_size(t, 1, 7);
    t->scheme =
        t->size > 2 || t->plain ? HR_SCHEME_AUTO : (hr_scheme)draw(t, 0, HR_SCHEME_BACKWARD);
    hr_poly *poly = poly_of(t, p);
    hr_list *list = list_of(t, points, DISTINCT * counts[t->size]);
    hr_values *values = NULL;
    SUCCEEDS(hr_eval(poly, list, orders - 1, options_of(t), &values));
    judge_points(t, values, p, points, orders);
    hr_list_free(list);
    hr_poly_free(poly);
}

static void try_eval_roots(trial *t)
{
    const vector roots = draw_roots(t, t->size ? 40 : draw_size(t, 1, 12));
    const vector points = draw_vector(t, DISTINCT, 2), lead = rescaled(t, draw_vector(t, 1, 1));
    set(points.at, roots.at, 1, 1);
    const size_t orders = t->size ? 2 : draw_size(t, 1, 7);
    hr_list *factors = list_of(t, roots, 0), *first = list_of(t, lead, 0);
    hr_list *list = list_of(t, nudged(t, points), DISTINCT * (t->size ? 100 + 40 * t->size : 1));
    hr_values *values = NULL;
    SUCCEEDS(hr_eval_roots(factors, first, 0, list, orders - 1, options_of(t), &values));
    judge_points(t, values, product(t, lead, expand(t, roots)), points, orders);
    hr_list_free(list);
    hr_list_free(first);
    hr_list_free(factors);
}

/* The derivative at r exp(2 pi i j / count). Returns log2 of its error. */
static double value_on_circle(number *y, vector p, mpq_srcptr radius, size_t j, size_t count,
                              size_t order)
{
    mpc_t z, sum, term;
    mpc_init2(z, CIRCLE_BITS);
    mpc_init2(sum, CIRCLE_BITS);
    mpc_init2(term, CIRCLE_BITS);
    mpc_rootofunity(z, count, j, MPC_RNDNN);
    mpc_set_q(term, radius, MPC_RNDNN);
    mpc_mul(z, z, term, MPC_RNDNN);
    mpc_set_ui(sum, 0, MPC_RNDNN);
    double noise = -(double)INFINITY;
    for (size_t k = p.len; k-- > order;) {
        mpc_set_q_q(term, p.at[k].part[0], p.at[k].part[1], MPC_RNDNN);
        for (size_t i = 0; i < order; i++)
            mpc_mul_ui(term, term, k - i, MPC_RNDNN);
        noise = hr_max(noise + height(radius, NULL), hr_test_gap(term, NULL) - CIRCLE_ZERO_BITS);
        mpc_mul(sum, sum, z, MPC_RNDNN);
        mpc_add(sum, sum, term, MPC_RNDNN);
    }
    for (int i = 0; i < 2; i++) {
        mpfr_get_q(y->part[i], i ? mpc_imagref(sum) : mpc_realref(sum));
        if (height(y->part[i], NULL) < noise)
            mpq_set_ui(y->part[i], 0, 1);
    }
    mpc_clear(term);
    mpc_clear(sum);
    mpc_clear(z);
    return noise;
}

/* A factor z^m - r^m plants zeros at the points of some periods. */
static void try_circle(trial *t)
{
    static const size_t lens[] = {0, 20, 20, 150, 8}, counts[] = {0, 1080, 1272, 1009, 72000};
    const size_t count = t->size ? counts[t->size] : draw_size(t, 1, 24), orders = t->size ? 2 : 3;
    const vector radius = zeros(t, 1), ring = zeros(t, draw_size(t, 2, 7));
    draw_part(t, radius.at->part[0]);
    mpq_abs(radius.at->part[0], radius.at->part[0]);
    if (draw(t, 0, 1))
        mpq_set_ui(radius.at->part[0], 1, 1);
    mpq_set_si(ring.at[0].part[0], -1, 1);
    mpq_set_si(ring.at[ring.len - 1].part[0], 1, 1);
    for (size_t k = 1; k < ring.len; k++)
        scale(ring.at, radius.at->part[0]);
    const vector cofactor =
        draw_vector(t, t->size ? lens[t->size] : draw_size(t, 1, 8), draw(t, 1, 3));
    const vector p = rescaled(t, nudged(t, product(t, cofactor, ring))), truth = zeros(t, 1);
    hr_poly *poly = poly_of(t, p);
    hr_list *r = list_of(t, radius, 0);
    hr_values *values = NULL;
    SUCCEEDS(hr_eval_circle(poly, count, r, 0, orders - 1, options_of(t), &values));
    answer a =
        answer_of(t, hr_values_list(values), hr_values_bounds(values), hr_values_error(values));
    for (size_t i = 0; i < DISTINCT * orders; i++) {
        const size_t j = i % 2 ? draw_size(t, 0, 11) * count / 12 : draw_size(t, 0, (int)count - 1);
        a.reference = value_on_circle(truth.at, p, radius.at->part[0], j, count, i % orders);
        judge(t, &a, j * orders + i % orders, truth.at);
    }
    hr_values_free(values);
    hr_list_free(r);
    hr_poly_free(poly);
}

static void try_taylor(trial *t)
{
    const vector z = draw_vector(t, 1, 1), roots = zeros(t, draw_size(t, 0, 2));
    if (!t->size)
        (void)rescaled(t, z);
    for (size_t i = 0; i < roots.len; i++)
        set(&roots.at[i], z.at, 1, 1);
    const vector cofactor = t->size ? draw_vector(t, t->size > 1 ? 2050 : 2040, 2000)
                                    : draw_vector(t, draw_size(t, 1, 12), draw(t, 1, 3));
    const vector p = rescaled(t, nudged(t, product(t, cofactor, expand(t, roots))));
    const vector truth = zeros(t, p.len);
    jet(t, p, z.at, false, truth);
    hr_poly *poly = poly_of(t, p), *shifted = NULL;
    hr_list *point = list_of(t, z, 0);
    SUCCEEDS(hr_taylor(poly, point, 0, options_of(t), &shifted));
    judge_poly(t, shifted, truth);
    hr_list_free(point);
    hr_poly_free(poly);
}

/* Division from the top is also what deflation does by the forward scheme. */
static void try_divide(trial *t)
{
    const size_t len = t->size > 1 ? 2900 : 300;
    const vector d =
        draw_vector(t, t->size ? len : draw_size(t, 2, 9), t->size ? 1 : draw(t, 1, 2));
    const vector q =
        t->size ? draw_vector(t, len, 1000) : draw_vector(t, draw_size(t, 1, 40), draw(t, 1, 3));
    const vector r = draw(t, 0, 1) ? draw_vector(t, d.len - 1, 2) : zeros(t, d.len - 1);
    const vector p = product(t, t->size ? q : rescaled(t, nudged(t, q)), d), one = zeros(t, 1);
    mpq_set_ui(one.at->part[0], 1, 1);
    (void)nudged(t, r);
    for (size_t k = 0; k < r.len; k++)
        addmul(&p.at[k], &r.at[k], one.at);
    hr_poly *poly = poly_of(t, p), *divisor = poly_of(t, d), *quotient = NULL, *remainder = NULL;
    SUCCEEDS(hr_divide(poly, divisor, options_of(t), &quotient, &remainder));
    judge_poly(t, quotient, q);
    judge_poly(t, remainder, r);
    t->scheme = HR_SCHEME_FORWARD;
    if (!t->size) {
        SUCCEEDS(hr_deflate_by(poly, divisor, options_of(t), &quotient, NULL));
        judge_poly(t, quotient, q);
    }
    hr_poly_free(divisor);
    hr_poly_free(poly);
}

/* An exact factor leaves the same quotient by every scheme. The wrong end loses bits in proportion
   to the degree, so the longest jobs are spared that. */
static void try_deflate(trial *t)
{
    static const size_t lens[] = {0, 500, 8000, 53000, 66000, 62000},
                        counts[] = {0, 33, 33, 5, 4, 33};
    const vector roots = draw_roots(t, t->size ? counts[t->size] : draw_size(t, 1, 10));
    if (!t->size && draw(t, 0, 3) == 0)
        (void)rescaled(t, (vector){roots.at, 1});
    const vector q =
        t->size
            ? draw_vector(t, lens[t->size], t->size > 1 && t->size < 5 && draw(t, 0, 1) ? 1 : 40)
            : rescaled(t, nudged(t, draw_vector(t, draw_size(t, 1, 30), draw(t, 1, 3))));
    const vector d = expand(t, roots);
    hr_poly *poly = poly_of(t, product(t, q, d)), *divisor = poly_of(t, d), *quotient = NULL;
    hr_list *list = list_of(t, roots, 0);
    t->scheme = (hr_scheme)(t->plain      ? HR_SCHEME_AUTO
                            : t->size > 1 ? HR_SCHEME_FFT * draw(t, 0, 1)
                                          : draw(t, 0, HR_SCHEME_FFT));
    for (int by = 0; by < 2; by++) {
        double remainder = NAN;
        SUCCEEDS(by ? hr_deflate_by(poly, divisor, options_of(t), &quotient, &remainder)
                    : hr_deflate(poly, list, options_of(t), &quotient, &remainder));
        REQUIRE(remainder <= (t->digits || t->careful ? 0 : 1e-8), "trial %ld leaves %g", t->index,
                remainder);
        judge_poly(t, quotient, q);
    }
    hr_list_free(list);
    hr_poly_free(divisor);
    hr_poly_free(poly);
}

static void try_unfactor(trial *t)
{
    static const hr_scheme schemes[] = {HR_SCHEME_AUTO, HR_SCHEME_FFT, HR_SCHEME_LEJA};
    const vector roots = draw_roots(t, t->size ? 504 + 4 * t->size : draw_size(t, 1, 24));
    const vector lead = rescaled(t, draw_vector(t, 1, 1));
    if (!t->size)
        (void)rescaled(t, nudged(t, roots));
    t->scheme = schemes[t->size ? t->size % 3 : draw_size(t, 0, 2)];
    hr_list *list = list_of(t, roots, 0), *first = list_of(t, lead, 0);
    hr_poly *poly = NULL;
    SUCCEEDS(hr_unfactor(list, first, 0, options_of(t), &poly));
    judge_poly(t, poly, product(t, lead, expand(t, roots)));
    hr_list_free(first);
    hr_list_free(list);
}

static const struct {
    void (*run)(trial *t);
    size_t sizes; /* of long jobs; the first is careful */
} operations[] = {{try_eval, 5},   {try_eval_roots, 2}, {try_circle, 4},  {try_taylor, 2},
                  {try_divide, 2}, {try_deflate, 5},    {try_unfactor, 4}};

static void run_trial(int operation, long index, size_t size)
{
    static const size_t digits[] = {0, 0, 0, 1, 5, 16, 20, 60};
    trial t = {index, (uint64_t)index << 8 | (uint64_t)operation << 4 | size, size,
               .careful = size <= 1, .plain = size > 0 && (size_t)index < size};
    t.real = draw(&t, 0, 1);
    t.notation = (notation)draw(&t, 0, KINDS - 1);
    t.digits = size > 1 || t.plain ? 0 : digits[draw(&t, 0, COUNT(digits) - 1)];
    operations[operation].run(&t);
    end_trial(&t);
}

START_TEST(small_jobs_keep_the_promise)
{
    for (long index = 0; index < hr_test_setting("HROOTS_TRIALS", USUAL_TRIALS); index++)
        run_trial(_i, index, 0);
}
END_TEST

START_TEST(long_jobs_keep_the_promise)
{
    const size_t sizes = operations[_i].sizes;
    for (size_t index = 0;
         index < (size_t)hr_test_setting("HROOTS_TRIALS", USUAL_TRIALS) / SMALL_TO_LONG * sizes / 4;
         index++)
        run_trial(_i, (long)index, 1 + index % sizes);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("exactly");
    TCase *small = tcase_create("small"), *large = tcase_create("long");
    tcase_add_loop_test(small, small_jobs_keep_the_promise, 0, COUNT(operations));
    tcase_add_loop_test(large, long_jobs_keep_the_promise, 0, COUNT(operations));
    suite_add_tcase(suite, small);
    suite_add_tcase(suite, large);
    return suite;
}
