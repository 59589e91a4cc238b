/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A hidden file that either takes the place of its target or vanishes, even when a signal
   ends the program. There is one at a time. Failures set errno. */
#ifndef HROOTS_SYSTEM_DRAFT_H
#define HROOTS_SYSTEM_DRAFT_H

#include <stdbool.h>
#include <stdio.h>

/* Returns a descriptor for the caller to close, or -1. The draft has the target's mode. */
int draft_create(const char *target);

/* If this fails, the draft is still there to discard. */
bool draft_publish(const char *target);
void draft_discard(void);

/* The same, for a signal handler that ends the program. */
void draft_abandon(void);

/* A file to write and read back, which vanishes when it is closed. It lies beside the neighbour,
   or for NULL in TMPDIR. NULL on failure. */
FILE *draft_scratch(const char *neighbour);

/* TMPDIR, or /tmp. */
const char *temporary_folder(void);

#endif
