/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The files of --output-dir. */
#ifndef HROOTS_MANY_FOLDER_H
#define HROOTS_MANY_FOLDER_H

#include "many/plan.h"

/* The output for each input: its last name, less .gz and one extension, with this extension.
   Makes the folder, and refuses names that collide or would replace an input. The list ends with
   NULL. Call folder_free whether or not this succeeds. */
bool folder_prepare(const many_plan *plan, const char *extension, char ***paths);
void folder_free(char **paths);

#endif
