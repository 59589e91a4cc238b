/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "base/memory.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include "common/groups.h"

/* The rest is left to the system and to the errors of an estimate. */
#define SHARE_OF_MACHINE 0.8

#define CACHE_LINE ((size_t)64)
#define HUGE_PAGE ((size_t)1 << 21)

static double resource_limit(int resource)
{
    struct rlimit limit;
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
        return INFINITY;
    return (double)limit.rlim_cur;
}

double hr_memory_limit(void)
{
    const long pages = sysconf(_SC_PHYS_PAGES), page = sysconf(_SC_PAGESIZE);
    double machine = pages > 0 && page > 0 ? (double)pages * (double)page : (double)INFINITY;
    machine = fmin(machine, hr_group_memory(HR_OWN_GROUPS));
    return fmin(SHARE_OF_MACHINE * machine,
                fmin(resource_limit(RLIMIT_AS), resource_limit(RLIMIT_DATA)));
}

bool hr_memory_allows(double bytes)
{
    return bytes <= HR_TRIFLE || bytes <= hr_memory_limit();
}

/* Faulting in small pages one by one costs more than most of what is then done with them. */
void *hr_allocate(size_t count, size_t size)
{
    if (count > SIZE_MAX / 2 / size)
        return NULL;
    const size_t bytes = count * size, alignment = bytes < HUGE_PAGE ? CACHE_LINE : HUGE_PAGE;
    void *memory = NULL;
    if (posix_memalign(&memory, alignment, bytes + !bytes) != 0)
        return NULL;
#ifdef MADV_HUGEPAGE
    if (alignment == HUGE_PAGE)
        (void)madvise(memory, bytes, MADV_HUGEPAGE);
#endif
    return memory;
}

static void touch_page(size_t page, void *memory)
{
    ((char *)memory)[page * HUGE_PAGE] = 0;
}

void *hr_allocate_ready(size_t count, size_t size, const hr_run *run)
{
    char *memory = hr_allocate(count, size);
    const size_t pages = memory ? count * size / HUGE_PAGE : 0;
    if (pages > 1)
        hr_parallel_for(pages, hr_run_threads(run, (double)(count * size)), touch_page, memory);
    return memory;
}

void *hr_room_for(hr_room *room, size_t count, size_t size)
{
    if (count > room->bytes / size) {
        free(room->at);
        room->at = hr_allocate(count, size);
        room->bytes = room->at ? count * size : 0;
    }
    return room->at;
}
