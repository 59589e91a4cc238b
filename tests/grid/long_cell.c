/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A cell's enclosures at any precision: against its own model, and against the polynomial. */
#include "grid/long_cell.h"

#include "grid/reference.h"

typedef struct {
    const hr_rounded *p;
    uint64_t seed;
    size_t cells;
    double value, slope, truth; /* the largest share of its bound that each error took */
} audit;

/* x and y are room to work in. */
typedef struct {
    hr_long_cell cell;
    mpc_t point, value, slope, x, y;
} workspace;

static void enclose_at(workspace *w, const hr_rounded *p, double bits, double slope_bits)
{
    mpc_mul_2si(w->x, w->point, p->shift, MPC_RNDNN);
    REQUIRE(hr_long_cell_enclose(&w->cell, w->x, p->shift, bits, slope_bits), "not covered");
}

/* With few bits, Horner's rule makes nearly all the error. */
static void check_against_model(audit *a, workspace *w, double bits, double slope_bits)
{
    const hr_cell *cell = w->cell.cell;
    const hr_long_enclosure *e = &w->cell.found;
    enclose_at(w, a->p, bits, slope_bits);
    const hr_bound size = model_jet(w->value, w->slope, cell, w->point);
    a->value = hr_max(a->value, share_of_bound(e->value, w->value, e->value_error));
    a->slope = hr_max(a->slope, share_of_bound(e->slope, w->slope, e->slope_error));
    REQUIRE(!hr_bound_less(e->size, size) &&
                e->degree >= (double)((cell->models->rows - 1) * cell->model.stride),
            "the size or the degree in cell %zu", cell->index);
}

/* At the point times 1 + h, as Rouche's test uses the enclosure. */
static void check_against_polynomial(audit *a, workspace *w, double complex h)
{
    const hr_cell *cell = w->cell.cell;
    const hr_long_enclosure *e = &w->cell.found;
    mpc_set_d_d(w->x, creal(h), cimag(h), MPC_RNDNN);
    mpc_fma(w->y, w->x, w->point, w->point, MPC_RNDNN);
    mpc_fma(w->x, w->x, e->slope, e->value, MPC_RNDNN);
    ring_value(w->value, a->p, cell->models->ring, w->y);
    to_model(w->value, cell, w->y);
    const double reach = cabs(h) * e->degree;
    const hr_bound bound =
        hr_bound_add(hr_bound_add(e->value_error, hr_bound_times(e->slope_error, cabs(h))),
                     hr_bound_times(e->size, expm1(reach) * reach / 2));
    a->truth = hr_max(a->truth, share_of_bound(w->x, w->value, bound));
}

static void set_point(workspace *w, double complex z)
{
    mpc_set_d_d(w->point, creal(z), cimag(z), MPC_RNDNN);
}

/* The aliases are largest at a side, and the tails in a corner. */
static void check_cell(audit *a, workspace *w)
{
    const hr_cell *cell = w->cell.cell;
    const double bits = (double)cell->models->window.precision;
    const double out = random_signed(&a->seed), across = random_signed(&a->seed);
    const double complex points[] = {point_in(cell, out, across),
                                     point_in(cell, 0, copysign(1.03, across)),
                                     point_in(cell, copysign(1.03, out), copysign(1.03, across))};
    for (int i = 0; i < COUNT(points); i++) {
        set_point(w, points[i]);
        check_against_model(a, w, i == 2 ? bits : 40, i == 0 ? bits / 2 : 40);
        enclose_at(w, a->p, bits, bits);
        check_against_polynomial(a, w, 0);
        const double t = (i == 0 ? 0.5 : exp2(-bits / 2 - 4 * i)) / w->cell.found.degree;
        check_against_polynomial(a, w, t * random_direction(&a->seed));
    }
    const double complex outside[] = {point_in(cell, copysign(1.04, out), across),
                                      point_in(cell, out, copysign(1.04, across)), 0};
    for (int i = 0; i < COUNT(outside); i++) {
        set_point(w, outside[i]);
        REQUIRE(!hr_long_cell_enclose(&w->cell, w->point, 0, bits, bits), "point %d", i);
    }
}

/* NOLINTNEXTLINE(readability-non-const-parameter): the type of a visitor */
static void audit_cell(const hr_cell *cell, size_t *indices, size_t count, void *data)
{
    (void)indices;
    (void)count;
    audit *a = data;
    workspace w;
    mpc_ptr numbers[] = {w.point, w.value, w.slope, w.x, w.y};
    for (int i = 0; i < COUNT(numbers); i++)
        mpc_init2(numbers[i], cell->models->window.precision + 150);
    ck_assert_int_eq(hr_long_cell_init(&w.cell, cell), HR_OK);
    check_cell(a, &w);
    a->cells++;
    hr_long_cell_clear(&w.cell);
    for (int i = 0; i < COUNT(numbers); i++)
        mpc_clear(numbers[i]);
}

/* The cells of this many points, at the moduli that the polygon expects of the roots. */
static audit audit_form(rounded_form f, hr_precision precision, size_t count)
{
    audit a = {&f.p, .seed = (uint64_t)precision};
    double *radii = hr_rounded_radii(&f.p);
    double complex *z = hr_test_resize(NULL, count, sizeof *z);
    for (size_t i = 0; i < count; i++) {
        const double turns = (random_signed(&a.seed) + 1) / (hr_rounded_is_real(&f.p) ? 4 : 2);
        z[i] = exp2(radii[(2 * i + 1) * f.p.degree / (2 * count)]) * hr_cis(2 * HR_PI * turns);
    }
    tour_all(&f.p, (hr_tour){precision, HR_KEEP_LIMBS, .least_points = 1}, z, count, audit_cell,
             &a);
    ck_assert_msg(a.cells > 0 && a.value <= 1 && a.slope <= 1 && a.truth <= 1,
                  "in %zu cells the errors take %g, %g and %g of their bounds", a.cells, a.value,
                  a.slope, a.truth);
    free(z);
    free(radii);
    clear_form(&f);
    return a;
}

/* The strides run from 1 to 4. */
START_TEST(enclosures_hold_for_every_form)
{
    static const struct {
        hr_precision precision;
        size_t degree, points;
    } tours[] = {{58, 300, 5}, {130, 150, 4}, {400, 60, 2}, {HR_HIGHEST_IN_LIMBS, 30, 1}};
    const int i = _i / FORMS;
    (void)audit_form(form_of(_i % FORMS, tours[i].degree), tours[i].precision, tours[i].points);
}
END_TEST

/* Where one term outweighs the other, nothing cancels in the aliases. The errors of Horner's many
   steps average out, but are large enough to show if their bound is left out. */
START_TEST(enclosures_come_near_their_bounds)
{
    const audit a = audit_form(binomial_of(_i ? 50000 : 90), 60, 60);
    ck_assert_double_gt(a.truth, 0.12);
    ck_assert_double_gt(hr_min(a.value, a.slope), 0.005);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("long cells");
    TCase *tests = tcase_create("long cells");
    tcase_add_loop_test(tests, enclosures_hold_for_every_form, 0, 4 * FORMS);
    tcase_add_loop_test(tests, enclosures_come_near_their_bounds, 0, 2);
    suite_add_tcase(suite, tests);
    return suite;
}
