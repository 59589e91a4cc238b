/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Polynomials built from known roots, and a judge of printed discs. All of it is rational
   arithmetic in GMP, so numbers may have any length and exponent. */
#ifndef HR_TEST_EXACT_H
#define HR_TEST_EXACT_H

#include <complex.h>
#include <stdint.h>

#include <gmp.h>

#include "hroots.h"

/* The value of a decimal such as -1.25e-400, or of a fraction such as 1/3 or 1/3e400. */
void hr_test_rational(mpq_ptr value, const char *text);

/* ---- Known roots ---- */

typedef struct {
    mpq_t re, im;
    size_t multiplicity;
} hr_test_root;

/* Distinct roots. {0} is the empty set, and adding a root again raises its multiplicity. */
typedef struct {
    hr_test_root *at;
    size_t count;
} hr_test_roots;

void hr_test_add_root(hr_test_roots *roots, mpq_srcptr re, mpq_srcptr im, size_t multiplicity);
void hr_test_add_text(hr_test_roots *roots, const char *re, const char *im, size_t multiplicity);
void hr_test_add_conjugates(hr_test_roots *roots); /* of each root that is not real */
void hr_test_scale_roots(hr_test_roots *roots, const char *factor);
void hr_test_clear_roots(hr_test_roots *roots);

/* Small fractions, none of them zero, each of a multiplicity from 1 to `most_multiple`. */
hr_test_roots hr_test_scattered_roots(uint64_t *seed, size_t degree, bool real, int most_multiple);

/* Simple roots, unevenly spaced near the unit circle: well conditioned at any degree. */
hr_test_roots hr_test_ring_roots(uint64_t *seed, size_t degree, bool real);

size_t hr_test_degree(const hr_test_roots *roots);

/* The root to within one unit in the last place of each part. */
double complex hr_test_point(const hr_test_root *root);

/* How many roots the closed disc holds, counted by multiplicity. The radius is finite. */
size_t hr_test_roots_within(const hr_test_roots *roots, double complex centre, double radius);

/* The polynomial with exactly these roots and this real leading coefficient. With NULL it has
   integer coefficients, which is the quickest. */
hr_poly *hr_test_poly(const hr_test_roots *roots, const char *lead);

/* ---- Printed discs ---- */

typedef struct hr_test_disc hr_test_disc;

typedef struct {
    hr_test_disc *at;
    size_t count;
} hr_test_discs;

/* The radius may be "inf". */
void hr_test_add_disc(hr_test_discs *discs, const char *re, const char *im, const char *radius,
                      size_t multiplicity);
void hr_test_clear_discs(hr_test_discs *discs);

/* The first broken promise, in words good until the next call, or NULL:
   - the discs are sorted, and their multiplicities add up to the degree;
   - those of finite radius are disjoint, and each holds exactly its multiplicity of roots;
   - if the roots are symmetric about the real axis, so are the discs;
   - unless digits is 0, every radius is at most 10^-digits of the modulus of each root inside. */
const char *hr_test_fault(const hr_test_discs *discs, const hr_test_roots *roots, size_t digits);

/* A whole field, as hr_result_format writes it. Release it with free. */
char *hr_test_field(const hr_result *result, size_t index, hr_field field);

/* Fails the test if the printed discs have a fault. The digits count only if the result says that
   it is verified. */
void hr_test_assert_true(const hr_result *result, const hr_test_roots *roots, size_t digits);

#endif
