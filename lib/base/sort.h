/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A stable radix sort on doubles, for lists of millions. */
#ifndef HR_SORT_H
#define HR_SORT_H

#include <stddef.h>

#include "hroots.h"

/* Never NaN. */
typedef double hr_sort_key(const void *item);

/* Equal keys keep their order. */
hr_status hr_sort_in_threads(void *items, size_t count, size_t size, hr_sort_key *key, int threads);

static inline hr_status hr_sort(void *items, size_t count, size_t size, hr_sort_key *key)
{
    return hr_sort_in_threads(items, count, size, key, 1);
}

#endif
