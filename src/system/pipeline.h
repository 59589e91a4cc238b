/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Work that is spread over threads, and comes out in the order that it went in. */
#ifndef HROOTS_SYSTEM_PIPELINE_H
#define HROOTS_SYSTEM_PIPELINE_H

#include <stdbool.h>
#include <stddef.h>

/* Each job lives in a slot, which starts all zero and is used again and again. One `take` and one
   `give` run at a time, in any thread, and beside any number of `work`. */
typedef struct {
    size_t slot_size;
    bool (*take)(void *data, void *slot); /* false when there is no job left */
    void (*work)(const void *data, void *slot);
    bool (*give)(void *data, void *slot); /* false to take no more; those taken are still given */
    void (*release)(void *slot);          /* for each slot at the end; or NULL */
} pipeline_steps;

/* 0 threads is the default. False, with nothing done, if memory runs out. */
bool pipeline_run(const pipeline_steps *steps, void *data, size_t threads);

#endif
