/* SPDX-License-Identifier: GPL-3.0-or-later */
#define _GNU_SOURCE /* for O_TMPFILE */
#include "config.h"

#include "system/draft.h"

#include "system/path.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#define HIDDEN_NAME ".hroots-XXXXXX"

static _Atomic(char *) draft_path;

/* Where the system allows, a draft has no name until it is complete, so that even SIGKILL leaves
   nothing. This descriptor holds it, and this path leads to it. */
static int nameless = -1;
static char nameless_path[sizeof "/proc/self/fd/-2147483648"];

void draft_abandon(void)
{
    const char *path = atomic_exchange(&draft_path, NULL);
    if (path != NULL) {
        unlink(path);
    }
}

static void discard_and_die(int number)
{
    draft_abandon();
    signal(number, SIG_DFL);
    raise(number);
}

/* A signal that the parent ignores, as nohup does, stays ignored. */
static void catch_fatal_signals(void)
{
    static const int fatal[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU};
    for (size_t i = 0; i < sizeof fatal / sizeof fatal[0]; i++) {
        struct sigaction action;
        if (sigaction(fatal[i], NULL, &action) == 0 && action.sa_handler == SIG_DFL) {
            action.sa_handler = discard_and_die;
            sigfillset(&action.sa_mask);
            sigaction(fatal[i], &action, NULL);
        }
    }
}

/* Best effort: some file systems have no modes, and only root may give a file away. */
static void copy_permissions(int descriptor, const char *target)
{
    struct stat old;
    if (stat(target, &old) != 0) {
        const mode_t mask = umask(0);
        umask(mask);
        fchmod(descriptor, 0666 & ~mask);
        return;
    }
    const bool same_group = fchown(descriptor, old.st_uid, old.st_gid) == 0 ||
                            fchown(descriptor, (uid_t)-1, old.st_gid) == 0;
    fchmod(descriptor, old.st_mode & (same_group ? 07777U : 0777U));
}

static void forget(void)
{
    const int error = errno;
    free(atomic_exchange(&draft_path, NULL));
    errno = error;
}

static int create_named(const char *target)
{
    char *path = path_beside(target, HIDDEN_NAME);
    if (path == NULL) {
        return -1;
    }
    catch_fatal_signals();
    atomic_store(&draft_path, path); /* before the file exists, so that no signal misses it */
    const int descriptor = mkstemp(path);
    if (descriptor < 0) {
        forget();
    }
    return descriptor;
}

static void close_nameless(void)
{
    if (nameless >= 0) {
        close(nameless);
        nameless = -1;
    }
}

/* A file with no name in the neighbour's folder; -1 where the system has no such files. */
static int open_nameless(const char *neighbour)
{
    int descriptor = -1;
#ifdef O_TMPFILE
    char *folder = path_beside(neighbour, ".");
    descriptor = folder != NULL ? open(folder, O_TMPFILE | O_RDWR, S_IRUSR | S_IWUSR) : -1;
    free(folder);
#else
    (void)neighbour;
#endif
    return descriptor;
}

static int create_nameless(const char *target)
{
    nameless = open_nameless(target);
    snprintf(nameless_path, sizeof nameless_path, "/proc/self/fd/%d", nameless);
    const int descriptor = nameless >= 0 && access(nameless_path, F_OK) == 0 ? dup(nameless) : -1;
    if (descriptor < 0) {
        close_nameless();
    }
    return descriptor;
}

int draft_create(const char *target)
{
    int descriptor = create_nameless(target);
    if (descriptor < 0) {
        descriptor = create_named(target);
    }
    if (descriptor >= 0) {
        copy_permissions(descriptor, target);
    }
    return descriptor;
}

static bool link_nameless(const char *path)
{
    return linkat(AT_FDCWD, nameless_path, AT_FDCWD, path, AT_SYMLINK_FOLLOW) == 0;
}

/* A link cannot replace a file, so the draft first takes a hidden name. */
static bool take_hidden_name(const char *target)
{
    const int descriptor = create_named(target);
    if (descriptor < 0) {
        return false;
    }
    close(descriptor);
    const char *path = atomic_load(&draft_path);
    return unlink(path) == 0 && link_nameless(path);
}

bool draft_publish(const char *target)
{
    if (nameless < 0 || !link_nameless(target)) {
        if ((nameless >= 0 && !take_hidden_name(target)) ||
            rename(atomic_load(&draft_path), target) != 0) {
            return false;
        }
    }
    forget();
    close_nameless();
    return true;
}

void draft_discard(void)
{
    const char *path = atomic_load(&draft_path);
    if (path != NULL) {
        unlink(path);
    }
    forget();
    close_nameless();
}

const char *temporary_folder(void)
{
    const char *folder = getenv("TMPDIR");
    return folder != NULL && folder[0] != '\0' ? folder : "/tmp";
}

FILE *draft_scratch(const char *neighbour)
{
    char usual[PATH_MAX];
    snprintf(usual, sizeof usual, "%s/", temporary_folder());
    const char *place = neighbour != NULL ? neighbour : usual;
    int descriptor = open_nameless(place);
    char *path = descriptor < 0 ? path_beside(place, HIDDEN_NAME) : NULL;
    descriptor = path != NULL ? mkstemp(path) : descriptor;
    FILE *file =
        descriptor >= 0 && (path == NULL || unlink(path) == 0) ? fdopen(descriptor, "w+") : NULL;
    const int error = errno;
    if (file == NULL && descriptor >= 0) {
        close(descriptor);
    }
    free(path);
    errno = error;
    return file;
}
