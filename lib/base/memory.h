/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Whether a job fits in memory, asked before it starts: GMP and FFTW end the process when an
   allocation fails, and Linux grants memory that it does not have. */
#ifndef HR_MEMORY_H
#define HR_MEMORY_H

#include "base/run.h"

/* A job this small is not worth the system calls. */
#define HR_TRIFLE 0x1p24

bool hr_memory_allows(double bytes);

/* malloc for an array that may be very long, aligned for vectors. NULL when memory runs out. */
void *hr_allocate(size_t count, size_t size);

/* The same, with the pages brought in by threads, for an array that one thread will fill. */
void *hr_allocate_ready(size_t count, size_t size, const hr_run *run);

/* Memory that serves one array after another, since fresh pages are dear. It starts all zero, and
   `at` is freed in the end. */
typedef struct {
    void *at;
    size_t bytes;
} hr_room;

/* As hr_allocate, in place of the array before. */
void *hr_room_for(hr_room *room, size_t count, size_t size);

#endif
