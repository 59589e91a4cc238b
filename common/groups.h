/* The limits that Linux's control groups set on a container or a scheduler's job. Other systems
   have no such files, and so no limit.
   SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef HR_GROUPS_H
#define HR_GROUPS_H

typedef struct {
    const char *membership; /* the file that lists the process's groups */
    const char *root;       /* where the groups are mounted */
} hr_groups;

#define HR_OWN_GROUPS ((hr_groups){"/proc/self/cgroup", "/sys/fs/cgroup"})

/* In bytes, or infinity. */
double hr_group_memory(hr_groups groups);

/* The processor time that a second allows, in seconds, or infinity. */
double hr_group_processors(hr_groups groups);

#endif
