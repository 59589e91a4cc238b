/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/algebra.h"

#include <float.h>
#include <stdlib.h>

#include "base/run.h"
#include "support/exact.h"
#include "support/suite.h"

#define PRECISION 2000

hr_list *hr_test_list(const char *text)
{
    hr_list *list = hr_list_new();
    for (size_t length = 0; *text; text += length + (text[length] == ' ')) {
        length = strcspn(text, " ");
        REQUIRE(hr_list_append_text(list, text, length) == HR_OK, "not a number: %s", text);
    }
    return list;
}

hr_poly *hr_test_parse(const char *text)
{
    hr_poly *poly = NULL;
    ck_assert_int_eq(hr_poly_from_list(hr_test_list(text), HR_ORDER_DESCENDING, &poly), HR_OK);
    return poly;
}

static const char *text_of(const hr_list *list, bool reversed)
{
    static char text[4000];
    size_t used = 0;
    for (size_t k = 0; k < list->length; k++) {
        used += hr_list_format(list, reversed ? list->length - 1 - k : k, HR_FIELD_NUMBER,
                               text + used, sizeof text - used);
        REQUIRE(used < sizeof text, "the text is too long");
        text[used++] = ' ';
    }
    text[used ? used - 1 : 0] = '\0';
    return text;
}

const char *hr_test_list_text(const hr_list *list)
{
    return text_of(list, false);
}

const char *hr_test_poly_text(const hr_poly *poly)
{
    return text_of(hr_poly_coefficients(poly), true);
}

const hr_options *hr_test_options(hr_scheme scheme, size_t digits)
{
    static hr_options options;
    options = hr_run_start(NULL).options;
    ck_assert_int_eq(hr_options_set_scheme(&options, scheme), HR_OK);
    ck_assert(digits == 0 || hr_options_set_digits(&options, digits) == HR_OK);
    return &options;
}

static bool cancel(const char *stage, double fraction, void *data)
{
    ck_assert(stage && fraction >= 0 && fraction <= 1 && !data);
    return false;
}

const hr_options *hr_test_cancelling(void)
{
    static const hr_options options = {.digits = 12, .progress = cancel};
    return &options;
}

const hr_options *hr_test_expired(void)
{
    static const hr_options options = {.digits = 12, .time_limit = DBL_MIN};
    return &options;
}

hr_poly *hr_test_generate(hr_family family, size_t degree, unsigned long seed)
{
    hr_poly *poly = NULL;
    ck_assert_int_eq(hr_generate(family, degree, seed, &poly), HR_OK);
    return poly;
}

hr_list *hr_test_printed_roots(const hr_poly *poly)
{
    hr_result *result = NULL;
    ck_assert_int_eq(hr_factor(poly, NULL, &result), HR_OK);
    hr_list *roots = hr_list_new();
    for (size_t i = 0; i < hr_result_count(result); i++) {
        char *text = hr_test_field(result, i, HR_FIELD_NUMBER);
        for (size_t copy = 0; copy < hr_result_multiplicity(result, i); copy++)
            REQUIRE(hr_list_append_text(roots, text, strlen(text)) == HR_OK, "%s", text);
        free(text);
    }
    hr_result_free(result);
    return roots;
}

hr_test_vector hr_test_zeros(size_t len)
{
    const hr_test_vector v = {hr_test_resize(NULL, len + 1, sizeof(mpc_t)), len};
    for (size_t k = 0; k < len; k++) {
        mpc_init2(v.at[k], PRECISION);
        mpc_set_ui(v.at[k], 0, MPC_RNDNN);
    }
    return v;
}

hr_test_vector hr_test_values(const hr_list *list)
{
    const hr_test_vector v = hr_test_zeros(list->length);
    for (size_t k = 0; k < v.len; k++) {
        hr_real_to_mpfr(mpc_realref(v.at[k]), &list->re[k]);
        hr_real_to_mpfr(mpc_imagref(v.at[k]), hr_list_im(list, k));
    }
    return v;
}

static void read_field(mpfr_ptr x, const hr_list *list, size_t index, hr_field field)
{
    char text[1000];
    REQUIRE(hr_list_format(list, index, field, text, sizeof text) < sizeof text, "too long");
    REQUIRE(mpfr_set_str(x, text, 10, MPFR_RNDN) == 0, "not a decimal: %s", text);
}

hr_test_vector hr_test_written(const hr_list *list)
{
    const hr_test_vector v = hr_test_zeros(list->length);
    for (size_t k = 0; k < v.len; k++) {
        read_field(mpc_realref(v.at[k]), list, k, HR_FIELD_RE);
        read_field(mpc_imagref(v.at[k]), list, k, HR_FIELD_IM);
    }
    return v;
}

void hr_test_clear_vector(hr_test_vector v)
{
    for (size_t k = 0; k < v.len; k++)
        mpc_clear(v.at[k]);
    free(v.at);
}

hr_test_vector hr_test_product(hr_test_vector a, hr_test_vector b)
{
    const hr_test_vector c = hr_test_zeros(a.len + b.len - 1), term = hr_test_zeros(1);
    for (size_t i = 0; i < a.len; i++) {
        for (size_t j = 0; j < b.len; j++) {
            mpc_mul(term.at[0], a.at[i], b.at[j], MPC_RNDNN);
            mpc_add(c.at[i + j], c.at[i + j], term.at[0], MPC_RNDNN);
        }
    }
    hr_test_clear_vector(term);
    return c;
}

hr_test_vector hr_test_expand(const hr_list *roots)
{
    const hr_test_vector z = hr_test_values(roots), c = hr_test_zeros(z.len + 1);
    mpc_set_ui(c.at[0], 1, MPC_RNDNN);
    for (size_t i = 0; i < z.len; i++) {
        mpc_neg(z.at[i], z.at[i], MPC_RNDNN);
        for (size_t k = i + 2; k-- > 0;) {
            mpc_mul(c.at[k], c.at[k], z.at[i], MPC_RNDNN);
            if (k > 0)
                mpc_add(c.at[k], c.at[k], c.at[k - 1], MPC_RNDNN);
        }
    }
    hr_test_clear_vector(z);
    return c;
}

void hr_test_differentiate(hr_test_vector *p)
{
    for (size_t k = 1; k < p->len; k++)
        mpc_mul_ui(p->at[k - 1], p->at[k], k, MPC_RNDNN);
    if (p->len > 0)
        mpc_clear(p->at[--p->len]);
}

void hr_test_horner(mpc_ptr value, hr_test_vector p, mpc_srcptr z)
{
    mpc_set_ui(value, 0, MPC_RNDNN);
    for (size_t k = p.len; k-- > 0;) {
        mpc_mul(value, value, z, MPC_RNDNN);
        mpc_add(value, value, p.at[k], MPC_RNDNN);
    }
}

hr_poly *hr_test_rounded(hr_test_vector p)
{
    hr_list *list = hr_list_new();
    for (size_t k = 0; k < p.len; k++)
        REQUIRE(hr_list_append(list, mpfr_get_d(mpc_realref(p.at[k]), MPFR_RNDN),
                               mpfr_get_d(mpc_imagref(p.at[k]), MPFR_RNDN)) == HR_OK,
                "coefficient %zu is no double", k);
    hr_poly *poly = NULL;
    ck_assert_int_eq(hr_poly_from_list(list, HR_ORDER_ASCENDING, &poly), HR_OK);
    return poly;
}

double hr_test_gap(mpc_srcptr a, mpc_srcptr b)
{
    mpc_t gap;
    mpc_init2(gap, 64);
    if (b)
        mpc_sub(gap, a, b, MPC_RNDNN);
    const double height = hr_scaled_log2(hr_mpc_scaled(b ? gap : a));
    mpc_clear(gap);
    return height;
}

static double error_of(const hr_poly *poly, hr_test_vector b, bool each)
{
    const hr_test_vector a = hr_test_written(hr_poly_coefficients(poly));
    ck_assert_uint_eq(a.len, b.len);
    double worst = -(double)INFINITY, top = worst;
    for (size_t k = 0; k < a.len; k++) {
        const double gap = hr_test_gap(a.at[k], b.at[k]), size = hr_test_gap(b.at[k], NULL);
        top = hr_max(top, size);
        if (isfinite(gap))
            worst = hr_max(worst, each ? gap - size : gap);
    }
    hr_test_clear_vector(a);
    return exp2(each ? worst : worst - top);
}

double hr_test_norm_error(const hr_poly *a, hr_test_vector b)
{
    return error_of(a, b, false);
}

double hr_test_worst_error(const hr_poly *a, hr_test_vector b)
{
    return error_of(a, b, true);
}
