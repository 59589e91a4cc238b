/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "base/sort.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

#define MOST_BITS 11
#define SHORTEST_RADIX 32

/* Below this, aligning the memory costs more than it saves. */
#define LONG_LIST 16384

typedef struct {
    uint64_t key;
    size_t index;
} entry;

/* Integers in the order of the doubles, with one zero. */
static uint64_t ordered(double x)
{
    const uint64_t sign = UINT64_C(1) << 63;
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    return bits & sign ? sign - (bits & ~sign) : bits | sign;
}

static void insertion_sort(entry *entries, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        const entry moving = entries[i];
        size_t j = i;
        for (; j > 0 && entries[j - 1].key > moving.key; j--)
            entries[j] = entries[j - 1];
        entries[j] = moving;
    }
}

typedef struct {
    entry *entries, *spare;
    const uint32_t *ends;
} bucket_list;

static void radix_sort(entry *entries, entry *spare, size_t count, int threads);

static void sort_bucket(size_t bucket, void *data)
{
    const bucket_list *list = data;
    const size_t start = bucket > 0 ? list->ends[bucket - 1] : 0;
    const size_t count = list->ends[bucket] - start;
    if (count > 1)
        radix_sort(list->entries + start, list->spare + start, count, 1);
}

/* Buckets by the leading bits of the range that the keys span. A level takes at least
   five bits, so the recursion is at most 13 deep. */
static void radix_sort(entry *entries, entry *spare, size_t count, int threads)
{
    if (count < SHORTEST_RADIX) {
        insertion_sort(entries, count);
        return;
    }
    uint64_t least = UINT64_MAX, most = 0;
    for (size_t i = 0; i < count; i++) {
        least = entries[i].key < least ? entries[i].key : least;
        most = entries[i].key > most ? entries[i].key : most;
    }
    if (least == most)
        return;
    const size_t limit = count < 1 << MOST_BITS ? count : 1 << MOST_BITS;
    unsigned shift = 0;
    while ((most - least) >> shift >= limit)
        shift++;
    const size_t buckets = (size_t)((most - least) >> shift) + 1;

    uint32_t next[(1 << MOST_BITS) + 1];
    memset(next, 0, (buckets + 1) * sizeof *next);
    for (size_t i = 0; i < count; i++)
        next[((entries[i].key - least) >> shift) + 1]++;
    for (size_t b = 1; b < buckets; b++)
        next[b] += next[b - 1];
    for (size_t i = 0; i < count; i++)
        spare[next[(entries[i].key - least) >> shift]++] = entries[i];
    memcpy(entries, spare, count * sizeof *entries);
    hr_parallel_for(buckets, threads, sort_bucket, &(bucket_list){entries, spare, next});
}

hr_status hr_sort_in_threads(void *items, size_t count, size_t size, hr_sort_key *key, int threads)
{
    if (count < 2)
        return HR_OK;
    /* The spare entries, and later the items in their new order, follow the entries. */
    const size_t each = sizeof(entry) + (size > sizeof(entry) ? size : sizeof(entry));
    entry *entries = count < LONG_LIST ? malloc(count * each) : hr_allocate(count, each);
    if (!entries)
        return HR_ENOMEM;
    char *given = items, *sorted = (char *)(entries + count);
    for (size_t i = 0; i < count; i++)
        entries[i] = (entry){ordered(key(given + i * size)), i};
    radix_sort(entries, entries + count, count, threads);
    for (size_t i = 0; i < count; i++)
        memcpy(sorted + i * size, given + entries[i].index * size, size);
    memcpy(items, sorted, count * size);
    free(entries);
    return HR_OK;
}
