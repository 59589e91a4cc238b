/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The experiments. Each is a file in this folder and a row in experiments.c. */
#ifndef HROOTS_EXPERIMENTS_EXPERIMENTS_H
#define HROOTS_EXPERIMENTS_EXPERIMENTS_H

#include "experiments/study.h"

extern const experiment experiment_direction;
extern const experiment experiment_fft_deflation;
extern const experiment experiment_unfactor_order;
extern const experiment experiment_broots;
extern const experiment experiment_random_zeros;
extern const experiment experiment_wilkinson;
extern const experiment experiment_unwrap;

/* Ends with NULL. */
extern const experiment *const experiments[];

#endif
