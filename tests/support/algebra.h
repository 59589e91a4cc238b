/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Lists and polynomials from text, and schoolbook algebra on them in MPC to judge results by. */
#ifndef HR_TEST_ALGEBRA_H
#define HR_TEST_ALGEBRA_H

#include "exact/number.h"

/* Numbers with spaces between them; a polynomial has its highest power first. */
hr_list *hr_test_list(const char *text);
hr_poly *hr_test_parse(const char *text);

/* The same text, which is good until the next call. */
const char *hr_test_list_text(const hr_list *list);
const char *hr_test_poly_text(const hr_poly *poly);

/* With 0 digits none are set. Good until the next call. */
const hr_options *hr_test_options(hr_scheme scheme, size_t digits);

/* Options whose progress callback cancels, and options whose time is up at once. */
const hr_options *hr_test_cancelling(void);
const hr_options *hr_test_expired(void);

hr_poly *hr_test_generate(hr_family family, size_t degree, unsigned long seed);
hr_list *hr_test_printed_roots(const hr_poly *poly); /* they must be verified */

/* Numbers of 600 digits; as coefficients, ascending. */
typedef struct {
    mpc_t *at;
    size_t len;
} hr_test_vector;

hr_test_vector hr_test_zeros(size_t len);
hr_test_vector hr_test_values(const hr_list *list);
hr_test_vector hr_test_written(const hr_list *list); /* as hr_list_format has them */
void hr_test_clear_vector(hr_test_vector v);

hr_test_vector hr_test_product(hr_test_vector a, hr_test_vector b);
hr_test_vector hr_test_expand(const hr_list *roots); /* monic */
void hr_test_differentiate(hr_test_vector *p);
void hr_test_horner(mpc_ptr value, hr_test_vector p, mpc_srcptr z);

/* Each coefficient rounded to doubles. */
hr_poly *hr_test_rounded(hr_test_vector p);

/* log2 |a - b|, or with a NULL b, log2 |a|. */
double hr_test_gap(mpc_srcptr a, mpc_srcptr b);

/* max|a - b| / max|b|, and max|a / b - 1|. The lengths must agree. */
double hr_test_norm_error(const hr_poly *a, hr_test_vector b);
double hr_test_worst_error(const hr_poly *a, hr_test_vector b);

#endif
