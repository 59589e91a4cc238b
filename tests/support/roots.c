/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Known roots, and the polynomials that have them. */
#include <stdlib.h>

#include "exact/number.h"
#include "support/exact.h"
#include "support/random.h"
#include "support/suite.h"

/* Not a power of two, so that no double is a ring's root; and far finer than their spacing. */
#define RING_DENOMINATOR (3UL << 18)

void hr_test_rational(mpq_ptr value, const char *text)
{
    const size_t length = strcspn(text, "e");
    const size_t point = strcspn(text, ".");
    char *end = NULL;
    long exponent = text[length] == 'e' ? strtol(text + length + 1, &end, 10) : 0;
    REQUIRE(!end || (*end == '\0' && end > text + length + 1), "bad exponent in %.60s", text);
    char *digits = strndup(text, length);
    REQUIRE(digits, "out of memory");
    if (point < length) {
        memmove(digits + point, digits + point + 1, length - point);
        exponent -= (long)(length - point - 1);
    }
    const int status = mpq_set_str(value, digits, 10);
    free(digits);
    REQUIRE(status == 0, "not a number: %.60s", text);

    mpz_t power;
    mpz_init(power);
    mpz_ui_pow_ui(power, 10, (unsigned long)labs(exponent));
    mpz_ptr part = exponent > 0 ? mpq_numref(value) : mpq_denref(value);
    mpz_mul(part, part, power);
    mpq_canonicalize(value);
    mpz_clear(power);
}

static hr_test_root *find_root(const hr_test_roots *roots, mpq_srcptr re, mpq_srcptr im)
{
    for (size_t i = 0; i < roots->count; i++)
        if (mpq_equal(roots->at[i].re, re) && mpq_equal(roots->at[i].im, im))
            return &roots->at[i];
    return NULL;
}

void hr_test_add_root(hr_test_roots *roots, mpq_srcptr re, mpq_srcptr im, size_t multiplicity)
{
    hr_test_root *known = find_root(roots, re, im);
    if (known) {
        known->multiplicity += multiplicity;
        return;
    }
    /* Copied first, since the parts may belong to the array that moves. */
    hr_test_root root = {.multiplicity = multiplicity};
    mpq_inits(root.re, root.im, NULL);
    mpq_set(root.re, re);
    mpq_set(root.im, im);
    roots->at = hr_test_resize(roots->at, roots->count + 1, sizeof root);
    roots->at[roots->count++] = root;
}

void hr_test_add_text(hr_test_roots *roots, const char *re, const char *im, size_t multiplicity)
{
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    hr_test_rational(x, re);
    hr_test_rational(y, im);
    hr_test_add_root(roots, x, y, multiplicity);
    mpq_clears(x, y, NULL);
}

void hr_test_add_conjugates(hr_test_roots *roots)
{
    mpq_t im;
    mpq_init(im);
    for (size_t i = 0, given = roots->count; i < given; i++) {
        mpq_neg(im, roots->at[i].im);
        if (mpq_sgn(im) == 0)
            continue;
        REQUIRE(!find_root(roots, roots->at[i].re, im), "root %zu has its conjugate already", i);
        hr_test_add_root(roots, roots->at[i].re, im, roots->at[i].multiplicity);
    }
    mpq_clear(im);
}

void hr_test_scale_roots(hr_test_roots *roots, const char *factor)
{
    mpq_t by;
    mpq_init(by);
    hr_test_rational(by, factor);
    for (size_t i = 0; i < roots->count; i++) {
        mpq_mul(roots->at[i].re, roots->at[i].re, by);
        mpq_mul(roots->at[i].im, roots->at[i].im, by);
    }
    mpq_clear(by);
}

void hr_test_clear_roots(hr_test_roots *roots)
{
    for (size_t i = 0; i < roots->count; i++)
        mpq_clears(roots->at[i].re, roots->at[i].im, NULL);
    free(roots->at);
    *roots = (hr_test_roots){0};
}

/* Adds (re + i im) / denominator unless it is there already, and tells whether it did. */
static bool add_fraction(hr_test_roots *roots, long re, long im, unsigned long denominator,
                         size_t multiplicity)
{
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    mpq_set_si(x, re, denominator);
    mpq_set_si(y, im, denominator);
    mpq_canonicalize(x);
    mpq_canonicalize(y);
    const bool fresh = !find_root(roots, x, y);
    if (fresh)
        hr_test_add_root(roots, x, y, multiplicity);
    mpq_clears(x, y, NULL);
    return fresh;
}

hr_test_roots hr_test_scattered_roots(uint64_t *seed, size_t degree, bool real, int most_multiple)
{
    hr_test_roots roots = {0};
    for (size_t left = degree; left > 0;) {
        const bool on_axis = real && (left == 1 || random_between(seed, 0, 2) == 0);
        const size_t copies = real && !on_axis ? 2 : 1;
        const int denominator = random_between(seed, 1, 40), re = random_between(seed, -50, 50);
        const int im = on_axis ? 0 : random_between(seed, real ? 1 : -50, 50);
        const size_t multiplicity =
            hr_min_size((size_t)random_between(seed, 1, most_multiple), left / copies);
        if ((re || im) && add_fraction(&roots, re, im, (unsigned long)denominator, multiplicity))
            left -= copies * multiplicity;
    }
    if (real)
        hr_test_add_conjugates(&roots);
    return roots;
}

hr_test_roots hr_test_ring_roots(uint64_t *seed, size_t degree, bool real)
{
    hr_test_roots roots = {0};
    const double n = (double)degree;
    for (size_t k = 0; k < (real ? degree / 2 + 1 : degree); k++) {
        const bool on_axis = real && (k == 0 || 2 * k == degree);
        const double angle = 2 * HR_PI * ((double)k + (on_axis ? 0 : random_signed(seed) / 4)) / n;
        const double complex z = RING_DENOMINATOR * exp(random_signed(seed) / n) * hr_cis(angle);
        add_fraction(&roots, lround(creal(z)), lround(cimag(z)), RING_DENOMINATOR, 1);
    }
    if (real)
        hr_test_add_conjugates(&roots);
    REQUIRE(hr_test_degree(&roots) == degree, "no ring of degree %zu", degree);
    return roots;
}

size_t hr_test_degree(const hr_test_roots *roots)
{
    size_t degree = 0;
    for (size_t i = 0; i < roots->count; i++)
        degree += roots->at[i].multiplicity;
    return degree;
}

double complex hr_test_point(const hr_test_root *root)
{
    return hr_complex(mpq_get_d(root->re), mpq_get_d(root->im));
}

typedef struct {
    mpz_t re, im;
} gaussian;

/* Multiplies c, of this degree, by (d z - n)^multiplicity, where the root is n / d. Integers
   spare the greatest common divisor that each step would cost in fractions. */
static void multiply_in(gaussian *c, size_t degree, const hr_test_root *root)
{
    mpz_t d, n_re, n_im;
    mpz_inits(d, n_re, n_im, NULL);
    mpz_lcm(d, mpq_denref(root->re), mpq_denref(root->im));
    mpz_divexact(n_re, d, mpq_denref(root->re));
    mpz_mul(n_re, n_re, mpq_numref(root->re));
    mpz_divexact(n_im, d, mpq_denref(root->im));
    mpz_mul(n_im, n_im, mpq_numref(root->im));
    for (size_t top = degree + 1; top <= degree + root->multiplicity; top++) {
        for (size_t k = top; k-- > 0;) {
            /* c[k] moves up one place, and leaves -n c[k] behind. */
            mpz_addmul(c[k + 1].re, c[k].re, d);
            mpz_addmul(c[k + 1].im, c[k].im, d);
            mpz_t re;
            mpz_init(re);
            mpz_mul(re, c[k].im, n_im);
            mpz_submul(re, c[k].re, n_re);
            mpz_mul(c[k].im, c[k].im, n_re);
            mpz_addmul(c[k].im, c[k].re, n_im);
            mpz_neg(c[k].im, c[k].im);
            mpz_swap(c[k].re, re);
            mpz_clear(re);
        }
    }
    mpz_clears(d, n_re, n_im, NULL);
}

static hr_real scaled_part(mpz_srcptr part, mpq_srcptr scale)
{
    mpq_t value;
    mpq_init(value);
    mpq_set_z(value, part);
    mpq_mul(value, value, scale);
    hr_real x;
    REQUIRE(hr_real_from_mpq(&x, value) == HR_OK, "out of memory");
    mpq_clear(value);
    return x;
}

static hr_poly *poly_of(const gaussian *c, size_t degree, const char *lead)
{
    mpq_t scale;
    mpq_init(scale);
    hr_test_rational(scale, lead ? lead : "1");
    if (lead) {
        mpz_mul(mpq_denref(scale), mpq_denref(scale), c[degree].re);
        mpq_canonicalize(scale);
    }
    hr_list *list = hr_list_new();
    REQUIRE(list, "out of memory");
    for (size_t k = 0; k <= degree; k++)
        REQUIRE(hr_list_push(list, scaled_part(c[k].re, scale), scaled_part(c[k].im, scale)) ==
                    HR_OK,
                "out of memory");
    mpq_clear(scale);
    hr_poly *poly = NULL;
    ck_assert_int_eq(hr_poly_from_list(list, HR_ORDER_ASCENDING, &poly), HR_OK);
    return poly;
}

hr_poly *hr_test_poly(const hr_test_roots *roots, const char *lead)
{
    const size_t degree = hr_test_degree(roots);
    gaussian *c = hr_test_resize(NULL, degree + 1, sizeof *c);
    for (size_t k = 0; k <= degree; k++)
        mpz_inits(c[k].re, c[k].im, NULL);
    mpz_set_ui(c[0].re, 1);
    for (size_t i = 0, reached = 0; i < roots->count; reached += roots->at[i++].multiplicity)
        multiply_in(c, reached, &roots->at[i]);
    hr_poly *poly = poly_of(c, degree, lead);
    for (size_t k = 0; k <= degree; k++)
        mpz_clears(c[k].re, c[k].im, NULL);
    free(c);
    return poly;
}
