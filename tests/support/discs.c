/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Judges discs against known roots, with no rounding at all. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/exact.h"
#include "support/suite.h"

struct hr_test_disc {
    mpq_t re, im, radius;
    mpq_t left, right; /* re -+ radius: comparing them settles most pairs without arithmetic */
    double low, high;  /* the same cut to doubles, which keeps their order */
    size_t multiplicity;
    bool proven;
};

static void init_disc(hr_test_disc *disc)
{
    mpq_inits(disc->re, disc->im, disc->radius, disc->left, disc->right, NULL);
}

static void set_edges(hr_test_disc *disc)
{
    mpq_sub(disc->left, disc->re, disc->radius);
    mpq_add(disc->right, disc->re, disc->radius);
    disc->low = mpq_get_d(disc->left);
    disc->high = mpq_get_d(disc->right);
}

static void clear_disc(hr_test_disc *disc)
{
    mpq_clears(disc->re, disc->im, disc->radius, disc->left, disc->right, NULL);
}

void hr_test_add_disc(hr_test_discs *discs, const char *re, const char *im, const char *radius,
                      size_t multiplicity)
{
    discs->at = hr_test_resize(discs->at, discs->count + 1, sizeof *discs->at);
    hr_test_disc *disc = &discs->at[discs->count++];
    init_disc(disc);
    disc->multiplicity = multiplicity;
    disc->proven = strcmp(radius, "inf") != 0;
    hr_test_rational(disc->re, re);
    hr_test_rational(disc->im, im);
    hr_test_rational(disc->radius, disc->proven ? radius : "0");
    set_edges(disc);
}

void hr_test_clear_discs(hr_test_discs *discs)
{
    for (size_t i = 0; i < discs->count; i++)
        clear_disc(&discs->at[i]);
    free(discs->at);
    *discs = (hr_test_discs){0};
}

/* The sign of |x + i y| - length. It squares all three. */
static int compare_modulus(mpq_ptr x, mpq_ptr y, mpq_ptr length)
{
    mpq_mul(x, x, x);
    mpq_mul(y, y, y);
    mpq_mul(length, length, length);
    mpq_add(x, x, y);
    return mpq_cmp(x, length);
}

/* Whether the point is no farther than `margin` from the disc. NULL means 0. */
static bool reaches(const hr_test_disc *disc, mpq_srcptr re, mpq_srcptr im, mpq_srcptr margin)
{
    mpq_t x, y, reach;
    mpq_inits(x, y, reach, NULL);
    mpq_sub(x, re, disc->re);
    mpq_sub(y, im, disc->im);
    if (margin)
        mpq_set(reach, margin);
    mpq_add(reach, reach, disc->radius);
    const bool within = compare_modulus(x, y, reach) <= 0;
    mpq_clears(x, y, reach, NULL);
    return within;
}

static bool holds(const hr_test_disc *disc, const hr_test_root *root)
{
    return mpq_cmp(disc->left, root->re) <= 0 && mpq_cmp(root->re, disc->right) <= 0 &&
           reaches(disc, root->re, root->im, NULL);
}

/* For discs in sorted order. */
static bool meet(const hr_test_disc *first, const hr_test_disc *second)
{
    return first->proven && second->proven && second->low <= first->high &&
           mpq_cmp(second->left, first->right) <= 0 &&
           reaches(first, second->re, second->im, second->radius);
}

static bool is_small(const hr_test_disc *disc, const hr_test_root *root, size_t digits)
{
    mpq_t x, y, least;
    mpq_inits(x, y, least, NULL);
    mpq_set(x, root->re);
    mpq_set(y, root->im);
    mpz_ui_pow_ui(mpq_numref(least), 10, digits);
    mpq_mul(least, least, disc->radius);
    const bool small = compare_modulus(x, y, least) >= 0;
    mpq_clears(x, y, least, NULL);
    return small;
}

size_t hr_test_roots_within(const hr_test_roots *roots, double complex centre, double radius)
{
    hr_test_disc disc;
    init_disc(&disc);
    mpq_set_d(disc.re, creal(centre));
    mpq_set_d(disc.im, cimag(centre));
    mpq_set_d(disc.radius, radius);
    set_edges(&disc);
    size_t held = 0;
    for (size_t i = 0; i < roots->count; i++)
        held += holds(&disc, &roots->at[i]) ? roots->at[i].multiplicity : 0;
    clear_disc(&disc);
    return held;
}

static bool are_opposite(mpq_srcptr a, mpq_srcptr b)
{
    return mpq_sgn(a) == -mpq_sgn(b) && mpz_cmpabs(mpq_numref(a), mpq_numref(b)) == 0 &&
           mpz_cmp(mpq_denref(a), mpq_denref(b)) == 0;
}

static bool is_symmetric(const hr_test_roots *roots)
{
    size_t mirrored = 0;
    for (size_t i = 0; i < roots->count; i++) {
        for (size_t j = 0; j < roots->count; j++) {
            const hr_test_root *a = &roots->at[i], *b = &roots->at[j];
            mirrored += mpq_equal(a->re, b->re) && are_opposite(a->im, b->im) &&
                        a->multiplicity == b->multiplicity;
        }
    }
    return mirrored == roots->count;
}

static bool has_mirror(const hr_test_discs *discs, const hr_test_disc *a)
{
    for (size_t j = 0; j < discs->count; j++) {
        const hr_test_disc *b = &discs->at[j];
        if (a->low == b->low && mpq_equal(a->re, b->re) && are_opposite(a->im, b->im) &&
            a->proven == b->proven && mpq_equal(a->radius, b->radius) &&
            a->multiplicity == b->multiplicity)
            return true;
    }
    return false;
}

static const char *content_fault(const hr_test_disc *disc, const hr_test_roots *roots,
                                 const double *places, size_t digits)
{
    if (disc->multiplicity == 0)
        return "has no multiplicity";
    if (!disc->proven)
        return digits ? "has no finite radius" : NULL;
    size_t held = 0;
    bool small = true;
    for (size_t i = 0; i < roots->count; i++) {
        if (disc->low <= places[i] && places[i] <= disc->high && holds(disc, &roots->at[i])) {
            held += roots->at[i].multiplicity;
            small = small && (digits == 0 || is_small(disc, &roots->at[i], digits));
        }
    }
    if (held != disc->multiplicity)
        return held < disc->multiplicity ? "holds too few roots" : "holds too many roots";
    return small ? NULL : "is too wide for the digits";
}

static const char *placing_fault(const hr_test_discs *discs, size_t index, bool symmetric)
{
    const hr_test_disc *disc = &discs->at[index];
    if (index > 0) {
        const int order = mpq_cmp(disc[-1].re, disc->re);
        if (order > 0 || (order == 0 && mpq_cmp(disc[-1].im, disc->im) > 0))
            return "is out of order";
    }
    for (size_t j = 0; j < index; j++)
        if (meet(&discs->at[j], disc))
            return "meets another";
    return symmetric && !has_mirror(discs, disc) ? "has no exact conjugate" : NULL;
}

static const char *describe(const hr_test_disc *disc, size_t index, const char *fault)
{
    static char text[256];
    mpf_t re, im, radius;
    mpf_init2(re, 128);
    mpf_init2(im, 128);
    mpf_init2(radius, 128);
    mpf_set_q(re, disc->re);
    mpf_set_q(im, disc->im);
    mpf_set_q(radius, disc->radius);
    gmp_snprintf(text, sizeof text, "disc %zu (%.20Fg%+.20Fgj, radius %.3Fg, multiplicity %zu) %s",
                 index, re, im, radius, disc->multiplicity, fault);
    mpf_clears(re, im, radius, NULL);
    return text;
}

const char *hr_test_fault(const hr_test_discs *discs, const hr_test_roots *roots, size_t digits)
{
    const bool symmetric = is_symmetric(roots);
    double *places = hr_test_resize(NULL, roots->count + 1, sizeof *places);
    for (size_t i = 0; i < roots->count; i++)
        places[i] = mpq_get_d(roots->at[i].re);
    const char *fault = NULL;
    size_t total = 0, i = 0;
    for (; !fault && i < discs->count; i++) {
        fault = content_fault(&discs->at[i], roots, places, digits);
        if (!fault)
            fault = placing_fault(discs, i, symmetric);
        total += discs->at[i].multiplicity;
    }
    free(places);
    if (fault)
        return describe(&discs->at[i - 1], i - 1, fault);
    return total == hr_test_degree(roots) ? NULL : "the multiplicities do not add up to the degree";
}

char *hr_test_field(const hr_result *result, size_t index, hr_field field)
{
    const size_t length = hr_result_format(result, index, field, NULL, 0);
    char *text = hr_test_resize(NULL, length + 1, 1);
    REQUIRE(hr_result_format(result, index, field, text, length + 1) == length &&
                strlen(text) == length,
            "field %d of disc %zu is not as long as announced", (int)field, index);
    return text;
}

void hr_test_assert_true(const hr_result *result, const hr_test_roots *roots, size_t digits)
{
    ck_assert_ptr_nonnull(result);
    hr_test_discs discs = {0};
    for (size_t i = 0; i < hr_result_count(result); i++) {
        char *re = hr_test_field(result, i, HR_FIELD_RE);
        char *im = hr_test_field(result, i, HR_FIELD_IM);
        char *radius = hr_test_field(result, i, HR_FIELD_RADIUS);
        hr_test_add_disc(&discs, re, im, radius, hr_result_multiplicity(result, i));
        free(radius);
        free(im);
        free(re);
    }
    const char *fault = hr_test_fault(&discs, roots, hr_result_reason(result) ? 0 : digits);
    hr_test_clear_discs(&discs);
    ck_assert_msg(!fault, "at degree %zu, %s", hr_test_degree(roots), fault);
}
