/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "config.h"

#include "system/path.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINKS = 40 };

char *path_beside(const char *path, const char *name)
{
    const char *slash = strrchr(path, '/');
    const size_t directory = slash != NULL ? (size_t)(slash - path) + 1 : 0;
    const size_t size = strlen(name) + 1;
    char *joined = malloc(directory + size);
    if (joined != NULL) {
        memcpy(joined, path, directory);
        memcpy(joined + directory, name, size);
    }
    return joined;
}

char *path_in_folder(const char *folder, const char *stem, size_t length, const char *extension)
{
    const size_t size = strlen(folder) + length + strlen(extension) + sizeof "/.";
    char *path = malloc(size);
    if (path != NULL) {
        snprintf(path, size, "%s%s%.*s.%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/",
                 (int)length, stem, extension);
    }
    return path;
}

char *path_follow_links(const char *path)
{
    char *current = strdup(path);
    for (int links = 0; current != NULL && !path_is_descriptor(current); links++) {
        char target[PATH_MAX];
        const ssize_t length = readlink(current, target, sizeof target - 1);
        if (length < 0) {
            break;
        }
        if (links == MOST_LINKS) {
            free(current);
            errno = ELOOP;
            return NULL;
        }
        target[length] = '\0';
        char *next = target[0] == '/' ? strdup(target) : path_beside(current, target);
        free(current);
        current = next;
    }
    return current;
}

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

bool path_is_descriptor(const char *path)
{
    return starts_with(path, "/dev/fd/") || starts_with(path, "/proc/self/fd/");
}

static bool make_one_directory(const char *path)
{
    struct stat file;
    if (mkdir(path, S_IRWXU | S_IRWXG | S_IRWXO) == 0) {
        return true;
    }
    const int cause = errno == EEXIST ? ENOTDIR : errno;
    const bool is_there = stat(path, &file) == 0 && S_ISDIR(file.st_mode);
    errno = cause;
    return is_there;
}

bool path_make_directory(const char *path)
{
    bool ok = true;
    for (size_t end = 1; ok && end < strlen(path); end++) {
        if (path[end] == '/') {
            char *above = strndup(path, end);
            ok = above != NULL && make_one_directory(above);
            free(above);
        }
    }
    return ok && make_one_directory(path);
}

static bool names(const char *path, const struct stat *file)
{
    struct stat named;
    return stat(path, &named) == 0 && named.st_dev == file->st_dev && named.st_ino == file->st_ino;
}

bool path_is_same_file(const char *one, const char *other)
{
    struct stat file;
    return stat(one, &file) == 0 && names(other, &file);
}

const char *path_last_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash != NULL ? slash + 1 : path;
}

bool path_is_same_place(const char *one, const char *other)
{
    char *here = path_beside(one, ".");
    char *there = path_beside(other, ".");
    const bool same = strcmp(path_last_name(one), path_last_name(other)) == 0 && here != NULL &&
                      there != NULL && path_is_same_file(here, there);
    free(here);
    free(there);
    return same;
}

bool path_is_standard_output(const char *path)
{
    struct stat file;
    return fstat(STDOUT_FILENO, &file) == 0 && names(path, &file);
}
