/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The roots of one cell of the grid, from its model. */
#ifndef HR_FIND_CELL_H
#define HR_FIND_CELL_H

#include "grid/models.h"

/* The models of a ring, with an overlap of 2, and what its cells share. */
typedef struct {
    const hr_models *models;
    bool real;
    double error[HR_MOST_ROWS]; /* of each row */
    double least[2];            /* the height of a cell that is not weak, at either edge */
    double alias;               /* the share of the cells two sectors away that a model takes in */
} hr_ring_search;

hr_ring_search hr_ring_search_of(const hr_models *models, bool real);

/* How well a model has told its roots. One is unclear if the error moves it by much of its distance
   from the next. */
typedef struct {
    uint8_t unclear; /* all that the cell may have, if the model is lost in its error */
    uint8_t close;   /* those of them that stand far closer than roots usually do */
    bool crowded;    /* many of its roots are such */
} hr_cell_outcome;

#define HR_CELL_UNSOLVED ((hr_cell_outcome){HR_LONGEST_SOLVED_MODEL / 4, 0, false})

/* Writes at most HR_LONGEST_SOLVED_MODEL roots, and returns their count. For real coefficients they
   are on or above the axis. The outcome is that of the precision before, and is replaced. */
size_t hr_cell_roots(const hr_ring_search *ring, size_t cell, hr_cell_outcome *outcome,
                     double complex *z);

#endif
