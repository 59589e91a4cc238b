/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "grid/long_cell.h"

#include <stdlib.h>

/* W has this many bits more than the limbs, so that its error seldom passes Horner's. */
#define VARIABLE_BITS 8

/* The models' limbs are not carried, but are below 2^27. So those after a leading part of this size
   change it by far less than HR_SLACK. */
#define LEADING_SIZE 0x1p40

static const int32_t *digits_of(const hr_cell *cell, size_t m, size_t part)
{
    const hr_models *models = cell->models;
    return models->digits +
           (2 * ((cell->index - models->kept.first) * models->rows + m) + part) * models->limbs;
}

/* At least the modulus of a coefficient. The sums are exact until they have passed any cancellation
   between limbs. */
static hr_bound size_of(const hr_cell *cell, size_t m)
{
    double size = 0;
    size_t used = 0;
    for (double re = 0, im = 0; used < cell->models->limbs && size < LEADING_SIZE; used++) {
        re = re * (1 << HR_LIMB_BITS) + digits_of(cell, m, 0)[used];
        im = im * (1 << HR_LIMB_BITS) + digits_of(cell, m, 1)[used];
        size = fabs(re) + fabs(im);
    }
    return hr_bound_make(size * HR_SLACK,
                         cell->models->row[m].exponent - HR_LIMB_BITS * (int64_t)used);
}

/* Puts x 2^bits times a whole factor into `limbs` limbs, modulo 1. Limbs from -B / 2 to B / 2 - 1
   reach only to 1/2 - 2^-24, but the slack in size_of keeps the product below that. The factor is
   the number of a row, so each limb's share stays below 2^(27 + 22 + 12), and those that are left
   out, from the third past the end, come to less than a hundredth of the last limb. */
static void put_shifted(const int32_t *x, size_t count, int64_t bits, int64_t factor, double *out,
                        size_t limbs)
{
    const int64_t base = 1 << HR_LIMB_BITS,
                  rest = (bits % HR_LIMB_BITS + HR_LIMB_BITS) % HR_LIMB_BITS;
    const int64_t up = (bits - rest) / HR_LIMB_BITS, end = (int64_t)count - up;
    factor *= INT64_C(1) << rest;
    int64_t over = 0;
    for (int64_t j = end > (int64_t)limbs + 2 ? (int64_t)limbs + 2 : end; j-- > 0;) {
        const int64_t sum = over + (j + up >= 0 ? factor * x[j + up] : 0);
        const int64_t limb = (int64_t)((uint64_t)(sum + base / 2) % (uint64_t)base) - base / 2;
        over = (sum - limb) / base;
        if (j < (int64_t)limbs)
            out[j * HR_MAX_LANES] = (double)limb;
    }
}

static hr_status load(hr_limb_poly *p, const hr_cell *cell, const hr_bound *sizes, bool derivative,
                      size_t limbs)
{
    const hr_models *models = cell->models;
    if (hr_limb_poly_init(p, models->rows, limbs, false) != HR_OK)
        return HR_ENOMEM;
    for (size_t m = 0; m < models->rows; m++)
        p->peak[m / HR_MAX_LANES] = hr_bound_max(
            p->peak[m / HR_MAX_LANES], hr_bound_times(sizes[m], derivative ? (double)m : 1));
    for (size_t m = derivative; m < models->rows; m++) {
        const int64_t level = hr_level_for(p->peak[m / HR_MAX_LANES]);
        for (size_t part = 0; part < 2 && !hr_bound_is_zero(sizes[m]); part++)
            put_shifted(digits_of(cell, m, part), models->limbs,
                        models->row[m].exponent - HR_LIMB_BITS * level, derivative ? (int64_t)m : 1,
                        hr_limb_term(p, m, part), limbs);
    }
    return HR_OK;
}

static mpfr_prec_t variable_precision(size_t limbs)
{
    return (mpfr_prec_t)(HR_LIMB_BITS * limbs + VARIABLE_BITS);
}

hr_status hr_long_cell_init(hr_long_cell *c, const hr_cell *cell)
{
    const size_t rows = cell->models->rows,
                 limbs = hr_horner_limbs((double)cell->models->window.precision);
    *c = (hr_long_cell){.cell = cell, .noise = malloc(rows * sizeof *c->noise)};
    mpc_init2(c->w, variable_precision(limbs));
    mpc_init2(c->square, variable_precision(limbs));
    mpfr_init2(c->spare, variable_precision(limbs));
    mpc_init2(c->found.value, variable_precision(limbs));
    mpc_init2(c->found.slope, variable_precision(limbs));
    c->found.degree = (double)(rows * cell->model.stride);
    if (hr_limb_point_init(&c->point, limbs) != HR_OK || !c->noise)
        return HR_ENOMEM;
    hr_bound *sizes = c->noise;
    for (size_t m = 0; m < rows; m++)
        sizes[m] = size_of(cell, m);
    if (load(&c->model, cell, sizes, false, limbs) != HR_OK ||
        load(&c->derivative, cell, sizes, true, limbs) != HR_OK)
        return HR_ENOMEM;
    for (size_t m = 0; m < rows; m++)
        c->noise[m] = hr_cell_noise(cell, m);
    return HR_OK;
}

void hr_long_cell_clear(hr_long_cell *c)
{
    hr_limb_point_clear(&c->point);
    hr_limb_poly_clear(&c->derivative);
    hr_limb_poly_clear(&c->model);
    mpc_clear(c->found.slope);
    mpc_clear(c->found.value);
    mpfr_clear(c->spare);
    mpc_clear(c->square);
    mpc_clear(c->w);
    free(c->noise);
}

/* W = (z / radius)^stride. The quotient errs by one unit, and each squaring doubles the error and
   adds three. */
static void set_variable(hr_long_cell *c, mpc_srcptr z, int64_t shift, size_t limbs)
{
    mpc_set_prec(c->w, variable_precision(limbs));
    mpc_set_prec(c->square, variable_precision(limbs));
    mpfr_set_prec(c->spare, variable_precision(limbs));
    mpfr_div_d(mpc_realref(c->w), mpc_realref(z), c->cell->model.radius, MPFR_RNDN);
    mpfr_div_d(mpc_imagref(c->w), mpc_imagref(z), c->cell->model.radius, MPFR_RNDN);
    mpc_mul_2si(c->w, c->w, -shift, MPC_RNDNN);
    for (size_t reached = 1; reached < c->cell->model.stride; reached *= 2) {
        (void)hr_mpc_multiply(mpc_realref(c->square), mpc_imagref(c->square), c->w, c->w, c->spare);
        mpc_swap(c->w, c->square);
    }
}

/* Where degree t <= 1/2, each power of W grows by less than e^(1/2). */
static hr_bound noise_near(const hr_long_cell *c)
{
    hr_bound sum = HR_BOUND_ZERO;
    for (size_t m = c->cell->models->rows; m-- > 0;)
        sum = hr_bound_add(hr_bound_mul(sum, c->point.modulus[0]), c->noise[m]);
    return hr_bound_times(sum, 1.65);
}

bool hr_long_cell_enclose(hr_long_cell *c, mpc_srcptr z, int64_t shift, double bits,
                          double slope_bits)
{
    const size_t limbs = hr_min_size(hr_horner_limbs(bits), c->model.limbs);
    set_variable(c, z, shift, limbs);
    if (!hr_cell_covers(c->cell, hr_mpc_scaled(z).mantissa, hr_scaled_at(hr_mpc_scaled(c->w), 0)))
        return false;
    hr_limb_point_set(&c->point, c->w, limbs);
    hr_long_enclosure *e = &c->found;
    hr_bound slope_size;
    e->value_error = hr_limb_horner(&c->model, &c->point, limbs, e->value, &e->size);
    e->slope_error = hr_limb_horner(&c->derivative, &c->point, hr_horner_limbs(slope_bits),
                                    e->slope, &slope_size);
    mpc_mul_ui(e->slope, e->slope, c->cell->model.stride, MPC_RNDNN); /* exactly */
    /* W errs by 4 stride units of roundoff, and its powers by as many times that as there are rows.
     */
    const hr_bound moved = hr_bound_make(4.1 * e->degree, -variable_precision(limbs));
    e->size = hr_bound_times(e->size, HR_SLACK);
    e->value_error =
        hr_bound_add(hr_bound_add(e->value_error, hr_bound_mul(moved, e->size)), noise_near(c));
    e->slope_error = hr_bound_times(hr_bound_add(e->slope_error, hr_bound_mul(moved, slope_size)),
                                    (double)c->cell->model.stride);
    return true;
}
