/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a ring's models stand for, from the exact coefficients in MPC, at the precision of the
 * result. */
#ifndef HR_TEST_GRID_REFERENCE_H
#define HR_TEST_GRID_REFERENCE_H

#include "grid/cells.h"
#include "grid/signals.h"
#include "support/limbs.h"

static inline hr_run one_thread(void)
{
    return hr_run_start(&(hr_options){.threads = 1});
}

/* A window like the proof's. */
static inline hr_ring_window window_of(hr_precision precision, size_t overlap)
{
    return precision == HR_DOUBLE
               ? (hr_ring_window){HR_DOUBLE, overlap, 16, 13.0 / 64}
               : hr_window_for(precision, overlap, 10.7 / (double)(precision - 4));
}

/* ---- The forms that a rounded polynomial can take ---- */

enum { REAL_BINARY, COMPLEX_DECIMAL, WIDE_REAL, WIDE_COMPLEX, SHIFTED, DERIVATIVE, HOLLOW, FORMS };

typedef struct {
    hr_poly *poly;
    hr_rounded p;
} rounded_form;

/* The power of ten of coefficient k. A hollow polynomial has some that underflow beside its ends.
 */
static inline int decades_of(int form, size_t k, size_t degree)
{
    const double x = 2 * (double)k / (double)degree - 1;
    return form == WIDE_REAL || form == WIDE_COMPLEX ? (int)(-900 * x * x)
           : form == SHIFTED || form == DERIVATIVE   ? -(int)(k * (900 / degree + 1))
           : form == HOLLOW && k % degree            ? -(int)(k * 37 % 500)
                                                     : 0;
}

/* Noise of a degree from 20, with a few zeros. */
static inline rounded_form form_of(int form, size_t degree)
{
    uint64_t seed = degree + (size_t)form;
    hr_list *list = hr_list_new();
    for (size_t k = 0; k <= degree; k++) {
        const double re = k % 11 == 1 && k < degree ? 0 : gaussian(&seed);
        const double im = form == COMPLEX_DECIMAL || form == WIDE_COMPLEX ? gaussian(&seed) : 0;
        const int decades = decades_of(form, k, degree);
        char text[80];
        const int length =
            snprintf(text, sizeof text, "%.9fe%d%+.9fe%dj", re, decades, im, decades);
        REQUIRE((form == REAL_BINARY ? hr_list_append(list, re, 0)
                                     : hr_list_append_text(list, text, (size_t)length)) == HR_OK,
                "%s", text);
    }
    rounded_form f = {0};
    ck_assert_int_eq(hr_poly_from_list(list, HR_ORDER_ASCENDING, &f.poly), HR_OK);
    ck_assert_int_eq(hr_rounded_init(&f.p, f.poly, true), HR_OK);
    for (int order = 0; form == DERIVATIVE && order < 3; order++)
        hr_rounded_differentiate(&f.p);
    ck_assert(form == WIDE_REAL || form == WIDE_COMPLEX ? f.p.wide != NULL : f.p.fits);
    ck_assert((f.p.shift != 0) == (form == SHIFTED || form == DERIVATIVE));
    return f;
}

static inline void clear_form(rounded_form *f)
{
    hr_rounded_clear(&f->p);
    hr_poly_free(f->poly);
}

/* ---- Exact values ---- */

static inline bool is_zero_coefficient(const hr_rounded *p, size_t k)
{
    return hr_list_is_zero(&p->source->coefficients, k + p->zeros + p->order);
}

/* What coefficient k of p stands for. */
static inline void exact_coefficient(mpc_ptr a, const hr_rounded *p, size_t k)
{
    const size_t index = k + p->zeros + p->order;
    (void)hr_list_to_mpc(a, &p->source->coefficients, index);
    for (size_t j = 0; j < p->order; j++)
        mpc_mul_ui(a, a, index - j, MPC_RNDNN);
    mpc_mul_2si(a, a, p->shift * (int64_t)k - p->exponent, MPC_RNDNN);
}

/* The ring's term b_k. */
static inline void exact_term(mpc_ptr b, const hr_rounded *p, hr_ring ring, size_t k)
{
    mpfr_t weight;
    mpfr_init2(weight, mpc_get_prec(b));
    mpfr_set_d(weight, ring.radius, MPFR_RNDN);
    mpfr_pow_ui(weight, weight, k, MPFR_RNDN);
    exact_coefficient(b, p, ring.first + k);
    mpc_mul_fr(b, b, weight, MPC_RNDNN);
    mpc_mul_2si(b, b, -ring.exponent, MPC_RNDNN);
    mpfr_clear(weight);
}

/* The window this many steps of 1 / stride from its peak, as a real number. */
static inline void exact_window(mpc_ptr y, hr_ring_window window, size_t stride, double steps)
{
    mpc_set_d(y, steps / (double)stride, MPC_RNDNN);
    mpc_sqr(y, y, MPC_RNDNN);
    mpfr_mul_d(mpc_realref(y), mpc_realref(y), -window.sharpness, MPFR_RNDN);
    mpfr_exp(mpc_realref(y), mpc_realref(y), MPFR_RNDN);
}

/* b(y / radius) from all the coefficients. A run of zeros is one power. */
static inline void ring_value(mpc_ptr value, const hr_rounded *p, hr_ring ring, mpc_srcptr y)
{
    mpc_t term;
    mpc_init2(term, mpc_get_prec(value));
    mpc_set_ui(value, 0, MPC_RNDNN);
    for (size_t k = p->degree + 1, last = k - 1; k-- > 0;) {
        if (is_zero_coefficient(p, k))
            continue;
        if (last - k > 1)
            mpc_pow_ui(term, y, last - k, MPC_RNDNN);
        mpc_mul(value, value, last - k > 1 ? term : y, MPC_RNDNN);
        exact_coefficient(term, p, k);
        mpc_add(value, value, term, MPC_RNDNN);
        last = k;
    }
    mpc_pow_ui(term, y, ring.first, MPC_RNDNN);
    mpc_div(value, value, term, MPC_RNDNN);
    mpc_mul_2si(value, value, -ring.exponent, MPC_RNDNN);
    mpc_clear(term);
}

/* Replaces y by W. */
static inline void to_variable(mpc_ptr y, const hr_cell *cell)
{
    mpfr_div_d(mpc_realref(y), mpc_realref(y), cell->model.radius, MPFR_RNDN);
    mpfr_div_d(mpc_imagref(y), mpc_imagref(y), cell->model.radius, MPFR_RNDN);
    mpc_pow_ui(y, y, cell->model.stride, MPC_RNDNN);
}

/* Multiplies by the factor of Poisson's formula in models.h. Overwrites y. */
static inline void to_model(mpc_ptr value, const hr_cell *cell, mpc_ptr y)
{
    const hr_ring_window window = cell->models->window;
    mpc_t x;
    mpc_init2(x, mpc_get_prec(value));
    to_variable(y, cell);
    mpc_set_d_d(x, creal(cell->zeta), cimag(cell->zeta), MPC_RNDNN);
    mpc_div(value, value, x, MPC_RNDNN);
    mpc_div(y, y, x, MPC_RNDNN);
    mpc_log(y, y, MPC_RNDNN);
    mpc_set_d(x, 4 * window.sharpness, MPC_RNDNN);
    mpc_div(x, y, x, MPC_RNDNN);
    mpc_add_ui(x, x, window.reach - 1, MPC_RNDNN);
    mpc_mul(x, x, y, MPC_RNDNN);
    mpc_exp(x, x, MPC_RNDNN);
    mpc_mul(value, value, x, MPC_RNDNN);
    mpfr_const_pi(mpc_realref(x), MPFR_RNDN);
    mpfr_div_d(mpc_realref(x), mpc_realref(x), window.sharpness, MPFR_RNDN);
    mpfr_sqrt(mpc_realref(x), mpc_realref(x), MPFR_RNDN);
    mpc_mul_fr(value, value, mpc_realref(x), MPC_RNDNN);
    mpc_clear(x);
}

/* ---- Models ---- */

/* c_(m, j) as it is kept. */
static inline void kept_coefficient(mpc_ptr c, const hr_models *models, size_t m, size_t j)
{
    j -= models->kept.first;
    if (models->keep == HR_KEEP_LIMBS) {
        double limbs[2 * HR_MOST_LIMBS] = {0};
        for (size_t i = 0; i < 2 * models->limbs; i++)
            limbs[i] = models->digits[2 * models->limbs * (j * models->rows + m) + i];
        limbs_to_mpc(c, limbs, models->limbs, 1, 0);
        mpc_mul_2si(c, c, models->row[m].exponent, MPC_RNDNN);
        return;
    }
    const size_t at = m * models->pitch + j;
    const double complex low = models->low ? models->low[at] : 0;
    mpc_set_d_d(c, creal(models->c[at]), cimag(models->c[at]), MPC_RNDNN);
    mpfr_add_d(mpc_realref(c), mpc_realref(c), creal(low), MPFR_RNDN);
    mpfr_add_d(mpc_imagref(c), mpc_imagref(c), cimag(low), MPFR_RNDN);
}

/* The kept model's value at z, and z times its derivative. Returns the sum of its terms' moduli. */
static inline hr_bound model_jet(mpc_ptr value, mpc_ptr slope, const hr_cell *cell, mpc_srcptr z)
{
    mpc_t w, c;
    mpc_init2(w, mpc_get_prec(value));
    mpc_init2(c, mpc_get_prec(value));
    mpc_set(w, z, MPC_RNDNN);
    to_variable(w, cell);
    mpc_set_ui(value, 0, MPC_RNDNN);
    mpc_set_ui(slope, 0, MPC_RNDNN);
    hr_bound size = HR_BOUND_ZERO;
    for (size_t m = cell->models->rows; m-- > 0;) {
        kept_coefficient(c, cell->models, m, cell->index);
        size = hr_bound_add(hr_bound_mul_lower(size, hr_bound_of_lower(hr_mpc_scaled(w))),
                            hr_bound_of_lower(hr_mpc_scaled(c)));
        mpc_mul(value, value, w, MPC_RNDNN);
        mpc_add(value, value, c, MPC_RNDNN);
        mpc_mul_ui(c, c, m * cell->model.stride, MPC_RNDNN);
        mpc_mul(slope, slope, w, MPC_RNDNN);
        mpc_add(slope, slope, c, MPC_RNDNN);
    }
    mpc_clear(c);
    mpc_clear(w);
    return size;
}

/* The point at these shares of the cell's half-widths. */
static inline double complex point_in(const hr_cell *cell, double out, double across)
{
    const double stride = (double)cell->model.stride;
    return hr_mul(cell->direction, hr_cis(across * HR_PI / 4 / stride)) *
           (cell->model.radius * exp(out / stride));
}

static inline double complex in_array(size_t index, const void *z)
{
    return ((const double complex *)z)[index];
}

static inline void tour_all(const hr_rounded *p, hr_tour tour, const double complex *z,
                            size_t count, hr_cell_visitor *visit, void *data)
{
    size_t *chosen = hr_test_resize(NULL, count, sizeof *chosen);
    for (size_t i = 0; i < count; i++)
        chosen[i] = i;
    hr_run run = one_thread();
    ck_assert_int_eq(
        hr_cells_visit(p, tour, (hr_point_source){in_array, z}, chosen, count, visit, data, &run),
        HR_OK);
    free(chosen);
}

/* z^degree - 1, rounded. */
static inline rounded_form binomial_of(size_t degree)
{
    double *a = memset(hr_test_resize(NULL, degree + 1, sizeof *a), 0, (degree + 1) * sizeof *a);
    a[0] = -1;
    a[degree] = 1;
    rounded_form f = {0};
    ck_assert_int_eq(hr_poly_from_real(a, degree + 1, &f.poly), HR_OK);
    ck_assert_int_eq(hr_rounded_init(&f.p, f.poly, false), HR_OK);
    free(a);
    return f;
}

#endif
