/* SPDX-License-Identifier: GPL-3.0-or-later */
/* File names. A new name is the caller's to free; it is NULL, with errno set, on failure. */
#ifndef HROOTS_SYSTEM_PATH_H
#define HROOTS_SYSTEM_PATH_H

#include <stdbool.h>
#include <stddef.h>

/* What follows the last slash. It is no new name. */
const char *path_last_name(const char *path);

/* folder/stem.extension, with `length` bytes of the stem. The folder is not empty. */
char *path_in_folder(const char *folder, const char *stem, size_t length, const char *extension);

/* `name` in the directory that holds `path`. */
char *path_beside(const char *path, const char *name);

/* Where a chain of symbolic links ends, whether or not a file is there. It stops at the
   name of a descriptor. */
char *path_follow_links(const char *path);

/* Whether this names an open descriptor, as /dev/fd/3 does. */
bool path_is_descriptor(const char *path);

/* Makes a directory, and those above it, unless it is there. A failure sets errno. */
bool path_make_directory(const char *path);

bool path_is_same_file(const char *one, const char *other);

/* Whether the two are one name in one directory, whether or not a file is there. */
bool path_is_same_place(const char *one, const char *other);

bool path_is_standard_output(const char *path);

#endif
