/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "common/groups.h"

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LONGEST_LINE 1024

/* The limit that one group's folder holds, in version 1 or 2 of cgroups. */
typedef double group_reader(const char *folder, int version);

/* The first or the second number of a file. It is infinite if the file is absent, or says "max" or
   -1, which are the two versions' words for no limit. */
static double number_in(const char *folder, const char *name, bool second)
{
    char path[2 * LONGEST_LINE], text[64];
    const int length = snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = length > 0 && (size_t)length < sizeof path ? fopen(path, "re") : NULL;
    if (!file)
        return INFINITY;
    const bool has_line = fgets(text, sizeof text, file) != NULL;
    fclose(file);
    const long long number =
        has_line ? strtoll(second ? text + strcspn(text, " ") : text, NULL, 10) : 0;
    return number > 0 ? (double)number : (double)INFINITY;
}

static double memory_in(const char *folder, int version)
{
    return number_in(folder, version == 1 ? "memory.limit_in_bytes" : "memory.max", false);
}

static double processors_in(const char *folder, int version)
{
    const double quota = number_in(folder, version == 1 ? "cpu.cfs_quota_us" : "cpu.max", false);
    if (isinf(quota))
        return INFINITY;
    const double period = version == 1 ? number_in(folder, "cpu.cfs_period_us", false)
                                       : number_in(folder, "cpu.max", true);
    return isinf(period) ? (double)INFINITY : quota / period;
}

/* Each group above this one limits it too. That also serves a container which is told its group's
   whole path but has only that group mounted, at the root. */
static double least_above(const char *root, const char *mount, char *group, group_reader *read)
{
    double least = INFINITY;
    for (char *end = group + strcspn(group, "\n"); end; end = strrchr(group, '/')) {
        char folder[2 * LONGEST_LINE];
        *end = '\0';
        snprintf(folder, sizeof folder, "%s/%s%s", root, mount, group);
        least = fmin(least, read(folder, *mount ? 1 : 2));
    }
    return least;
}

/* Whether a list such as "cpu,cpuacct:" holds the name. */
static bool is_among(const char *name, const char *list)
{
    for (;; list++) {
        const size_t length = strcspn(list, ",:");
        if (length == strlen(name) && strncmp(list, name, length) == 0)
            return true;
        list += length;
        if (*list != ',')
            return false;
    }
}

/* A line is "0::/path" in version 2. In version 1 it is "4:cpu,cpuacct:/path", and each controller
   has a mount of its own. */
static double least_limit(hr_groups groups, const char *controller, group_reader *read)
{
    char line[LONGEST_LINE];
    double least = INFINITY;
    FILE *file = fopen(groups.membership, "re");
    while (file && fgets(line, sizeof line, file)) {
        char *list = strchr(line, ':'), *path = list ? strchr(++list, ':') : NULL;
        if (path && (path == list || is_among(controller, list)))
            least = fmin(least,
                         least_above(groups.root, path == list ? "" : controller, path + 1, read));
    }
    if (file)
        fclose(file);
    return least;
}

double hr_group_memory(hr_groups groups)
{
    return least_limit(groups, "memory", memory_in);
}

double hr_group_processors(hr_groups groups)
{
    return least_limit(groups, "cpu", processors_in);
}
