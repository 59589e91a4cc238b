/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The one evaluator: it encloses p and p' at a batch of points, by the cheapest way that gives
   each point what it wants. The ways are the models of the grid's cells, which cost O(1) a point
   but only repay many points, and Horner's rule. */
#ifndef HR_EVALUATOR_H
#define HR_EVALUATOR_H

#include "grid/cells.h"
#include "poly/horner.h"

/* One way to evaluate p near some points, at one precision. */
typedef struct {
    const hr_rounded *p;
    hr_precision precision;
    const hr_cell *cell; /* NULL for Horner's rule */
} hr_way;

/* Takes up to HR_VISIT_SIZE points, and may evaluate at and near them as often as it likes. Visits
   run at the same time, and may change the indices. */
typedef void hr_visitor(const hr_way *way, size_t *indices, size_t count, void *data);

typedef struct {
    size_t count;
    double complex (*point)(size_t index, const void *data); /* 0 once it wants no more */
    hr_visitor *visit;
    void *data;
    hr_precision least;  /* at which Horner's rule starts */
    double horner_terms; /* unless 0: no cells follow it, nor does it follow cells for more terms */
    const char *stage;
} hr_request;

/* Visits the points by one way after another, until none wants more. p must suit the grid.
   Which points are visited together does not depend on the threads. */
hr_status hr_evaluate(const hr_rounded *p, const hr_request *request, hr_run *run);

/* Encloses the jet of a function that has the roots of p near each point. It behaves as a
   polynomial of the degree that is returned, seen from the place that is set. Where the way does
   not reach, the value's error is infinite. */
size_t hr_enclose(const hr_way *way, const double complex *z, size_t count, hr_place *places,
                  hr_enclosure *out);

/* Encloses the values of the exact polynomial that p stands for, at points in the variable of p
   that are known within HR_SPLIT_ERROR. For real coefficients the visit is for the mirror image of
   a point below the axis. */
void hr_enclose_values(const hr_way *way, const hr_scaled_twofold *w, size_t count, hr_ball *out);

#endif
