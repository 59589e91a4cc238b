/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Seconds on the monotonic clock. */
#ifndef HROOTS_SYSTEM_CLOCK_H
#define HROOTS_SYSTEM_CLOCK_H

#include <time.h>

static inline double clock_seconds(void)
{
    struct timespec time = {0};
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (1e-9 * (double)time.tv_nsec);
}

#endif
