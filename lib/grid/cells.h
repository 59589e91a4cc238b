/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Evaluation with proven bounds at very many points, by the models of their cells. */
#ifndef HR_CELLS_H
#define HR_CELLS_H

#include "arith/ball.h"
#include "grid/models.h"

/* The most points in one visit. */
#define HR_VISIT_SIZE 64

typedef struct {
    const hr_models *models;
    double complex zeta; /* W at the middle: 1, i, -1 or -i */
    size_t index;
    hr_model model;
    hr_coeffs low;            /* of the model, if twofolds are kept */
    const double *mass;       /* of each row, if doubles are kept */
    hr_bound truncation;      /* the share of each row's mass by which the model may be off */
    double complex direction; /* of the sector's middle */
    double tangent;           /* of the angle from there that the bounds cover */
} hr_cell;

/* Numbered points, wherever they are kept. */
typedef struct {
    double complex (*at)(size_t index, const void *data);
    const void *data;
} hr_point_source;

/* Visits may run at the same time. They may change the indices. */
typedef void hr_cell_visitor(const hr_cell *cell, size_t *indices, size_t count, void *data);

/* Which models are built for a visit. */
typedef struct {
    hr_precision precision;
    hr_keep keep;
    size_t least_points;  /* that repay any ring */
    double terms_a_point; /* of a ring, that each point repays */
} hr_tour;

/* The rings' bounds leave room for the error of this many differentiations. */
#define HR_HIGHEST_CELL_ORDER 256

/* Takes each of the chosen points to its cell, unless too few share its ring. For real coefficients
   those below the axis are left out. p must suit the grid. */
hr_status hr_cells_visit(const hr_rounded *p, hr_tour tour, hr_point_source points,
                         const size_t *chosen, size_t count, hr_cell_visitor *visit, void *data,
                         hr_run *run);

/* The error of each coefficient of the model, in any cell. */
static inline hr_bound hr_cell_noise(const hr_cell *cell, size_t m)
{
    const hr_row *row = &cell->models->row[m];
    return hr_bound_add(row->error, hr_bound_mul(cell->truncation, row->mass));
}

/* Whether the bounds hold about a point with this W. */
bool hr_cell_covers(const hr_cell *cell, double complex z, double complex w);

/* Encloses p times a factor that has no zeros, as Horner's rule would a polynomial of the degree
   that is returned. The slope's error also covers the growth of the value's, within 1 / (2 degree)
   of the point. Outside the cell the value's error is infinite. */
size_t hr_cell_enclose(const hr_cell *cell, const double complex *z, size_t count,
                       hr_enclosure *out);

/* p(y) / y^first, with the ring's first term, at y = z (1 + offset). An offset is at most 2u, and
   errs by at most HR_OFFSET_ERROR. */
void hr_cell_values(const hr_cell *cell, const double complex *z, const double complex *offsets,
                    size_t count, hr_ball *out);

#endif
