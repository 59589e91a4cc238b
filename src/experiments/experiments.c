/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "experiments/experiments.h"

const experiment *const experiments[] = {
    &experiment_direction,      &experiment_fft_deflation,
    &experiment_unfactor_order, &experiment_broots,
    &experiment_random_zeros,   &experiment_wilkinson,
    &experiment_unwrap,         NULL,
};
