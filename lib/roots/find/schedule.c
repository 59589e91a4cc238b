/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "roots/find/schedule.h"

#include "base/twister.h"

/* A grid 16/N off the circle sees the product smoothed over a few roots, and N/4 angles
   resolve that. */
#define GRID_HEIGHT 16.0
#define ROOTS_A_CELL ((size_t)4)

/* Van der Corput's counter has more values than there can be searches. */
#define COUNTER_SIZE ((size_t)1 << 32)

const char *hr_sequence_name(hr_sequence sequence)
{
    static const char *const names[] = {
        [HR_SEQUENCE_LEJA] = "leja",
        [HR_SEQUENCE_VAN_DER_CORPUT] = "van-der-corput",
        [HR_SEQUENCE_RANDOM] = "random",
        [HR_SEQUENCE_SORTED] = "sorted",
    };
    return (size_t)sequence < sizeof names / sizeof *names ? names[sequence] : NULL;
}

static hr_status make_grid(hr_schedule *schedule, size_t degree, bool real)
{
    const size_t cells = degree / (real ? 2 * ROOTS_A_CELL : ROOTS_A_CELL);
    const size_t count = (cells / HR_MAX_LANES + 1) * HR_MAX_LANES;
    double *weight = aligned_alloc(HR_MAX_LANES * sizeof *weight, 3 * count * sizeof *weight);
    schedule->weight = weight;
    if (!weight)
        return HR_ENOMEM;
    double *re = weight + count, *im = re + count;
    const double radius = 1 + GRID_HEIGHT / ((double)degree + GRID_HEIGHT);
    for (size_t k = 0; k < count; k++) {
        const double complex w = hr_cis(schedule->arc / (double)count * ((double)k + 0.5));
        re[k] = radius * creal(w);
        im[k] = radius * cimag(w);
        /* sin^2 counts a root's own conjugate. Without it a pair near +-1 goes early, the
           quotient's spectrum soars there, and that one step's rounding spoils the rest. */
        weight[k] = real ? cimag(w) * cimag(w) : 1;
    }
    schedule->grid = (hr_cloud){re, im, count};
    schedule->best = count / 2;
    return HR_OK;
}

hr_status hr_schedule_init(hr_schedule *schedule, hr_sequence sequence, unsigned long seed,
                           size_t degree, bool real)
{
    *schedule =
        (hr_schedule){.sequence = sequence, .arc = (real ? 1 : 2) * HR_PI, .degree = degree};
    if (sequence == HR_SEQUENCE_LEJA)
        return make_grid(schedule, degree, real);
    return sequence == HR_SEQUENCE_RANDOM ? hr_twister_init(&schedule->random, seed) : HR_OK;
}

void hr_schedule_clear(hr_schedule *schedule)
{
    free(schedule->weight);
    hr_twister_clear(&schedule->random);
}

double hr_schedule_angle(hr_schedule *schedule, double offset)
{
    switch (schedule->sequence) {
    case HR_SEQUENCE_VAN_DER_CORPUT:
        schedule->reversed = hr_next_reversed(schedule->reversed, COUNTER_SIZE);
        return schedule->arc * ((double)schedule->reversed / (double)COUNTER_SIZE);
    case HR_SEQUENCE_RANDOM:
        return schedule->arc * gsl_rng_uniform_pos(&schedule->random);
    case HR_SEQUENCE_SORTED:
        return schedule->arc * ((double)schedule->removed + offset) / (double)schedule->degree;
    default:
        return schedule->arc / (double)schedule->grid.count * ((double)schedule->best + offset);
    }
}

void hr_schedule_remove(hr_schedule *schedule, double complex z, bool pair)
{
    schedule->removed += pair ? 2 : 1;
    /* On the circle a root and its reflection give the same shape. */
    if (schedule->sequence == HR_SEQUENCE_LEJA)
        schedule->best = hr_kernel()->leja(schedule->weight, schedule->grid,
                                           hr_norm(z) <= 1 ? z : conj(hr_inverse(z)), pair,
                                           1 / schedule->weight[schedule->best]);
}
