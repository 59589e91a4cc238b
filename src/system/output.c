/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "config.h"

#include "system/output.h"

#include "cli/message.h"
#include "system/draft.h"
#include "system/path.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

const destination standard_output = {.kind = TO_STANDARD_OUTPUT, .name = "standard output"};

static bool cannot_write(const destination *target, int error)
{
    return FAIL(target->name, "cannot write: %s%s", strerror(error),
                error == ENOSPC ? " (the disk is full)" : "");
}

/* The trial draft goes at once, so that a run killed during the work leaves nothing. */
static bool can_create(const destination *target)
{
    output trial;
    if (!output_open(&trial, target)) {
        return false;
    }
    output_discard(&trial);
    return true;
}

bool destination_choose(destination *target, const char *path)
{
    *target = standard_output;
    if (path == NULL || strcmp(path, "-") == 0 || path_is_standard_output(path)) {
        return true;
    }
    if (path[0] == '\0') {
        return FAIL(NULL, "the name of the output file is empty");
    }
    *target = (destination){.kind = TO_FILE, .name = path, .path = path_follow_links(path)};
    if (target->path == NULL) {
        return cannot_write(target, errno);
    }
    struct stat status;
    if (stat(path, &status) != 0) {
        return errno == ENOENT ? can_create(target) : cannot_write(target, errno);
    }
    if (S_ISDIR(status.st_mode)) {
        return FAIL(path, "this is a directory; name a file to write");
    }
    if (access(path, W_OK) != 0) {
        return cannot_write(target, errno);
    }
    if (!S_ISREG(status.st_mode) || path_is_descriptor(target->path)) {
        target->kind = TO_STREAM;
        return true;
    }
    return can_create(target);
}

bool destination_is_terminal(const destination *target)
{
    if (target->kind == TO_STANDARD_OUTPUT) {
        return isatty(STDOUT_FILENO);
    }
    struct stat status;
    if (stat(target->path, &status) != 0 || !S_ISCHR(status.st_mode)) {
        return false;
    }
    const int descriptor = open(target->path, O_WRONLY | O_NOCTTY | O_NONBLOCK);
    if (descriptor < 0) {
        return false;
    }
    const bool terminal = isatty(descriptor);
    close(descriptor);
    return terminal;
}

void destination_free(destination *target)
{
    free(target->path);
    target->path = NULL;
}

bool output_open(output *out, const destination *target)
{
    out->target = target;
    out->descriptor = STDOUT_FILENO;
    out->error = 0;
    out->kept = NULL;
    out->used = out->kept_size = out->kept_capacity = 0;
    if (target->kind == TO_MEMORY) {
        return true;
    }
    signal(SIGXFSZ, SIG_IGN); /* a limit on file size then fails as a full disk does */
    if (target->kind == TO_STREAM) {
        out->descriptor = open(target->path, O_WRONLY | O_APPEND | O_NOCTTY);
    } else if (target->kind == TO_FILE) {
        out->descriptor = draft_create(target->path);
    }
    return out->descriptor >= 0 || cannot_write(target, errno);
}

static void keep(output *out, const char *bytes, size_t size)
{
    if (size > out->kept_capacity - out->kept_size) {
        const size_t capacity = 2 * out->kept_capacity + size;
        char *grown = realloc(out->kept, capacity);
        if (grown == NULL) {
            out->error = ENOMEM;
            return;
        }
        out->kept = grown;
        out->kept_capacity = capacity;
    }
    memcpy(out->kept + out->kept_size, bytes, size);
    out->kept_size += size;
}

static void pass_on(output *out, const char *bytes, size_t size)
{
    if (out->target->kind == TO_MEMORY && size > 0) {
        keep(out, bytes, size);
        return;
    }
    for (size_t done = 0; done < size && out->error == 0;) {
        const ssize_t written = write(out->descriptor, bytes + done, size - done);
        if (written >= 0) {
            done += (size_t)written;
        } else if (errno != EINTR) {
            out->error = errno;
        }
    }
}

static void flush(output *out)
{
    pass_on(out, out->buffer, out->used);
    out->used = 0;
}

void output_bytes(output *out, const void *bytes, size_t size)
{
    if (size > sizeof out->buffer - out->used) {
        flush(out);
    }
    if (size >= sizeof out->buffer) {
        pass_on(out, bytes, size);
    } else if (size > 0) {
        memcpy(out->buffer + out->used, bytes, size);
        out->used += size;
    }
}

void output_text(output *out, const char *text)
{
    output_bytes(out, text, strlen(text));
}

/* Network file systems may report a failed write only on closing. */
static void finish(output *out)
{
    const destination_kind kind = out->target->kind;
    if ((kind == TO_STREAM || kind == TO_FILE) && close(out->descriptor) != 0 && out->error == 0) {
        out->error = errno;
    }
}

bool output_commit(output *out)
{
    flush(out);
    if (out->target->kind == TO_FILE && out->target->is_durable && out->error == 0 &&
        fsync(out->descriptor) != 0 && errno != EINVAL) {
        out->error = errno;
    }
    finish(out);
    if (out->target->kind == TO_FILE) {
        if (out->error == 0 && !draft_publish(out->target->path)) {
            out->error = errno;
        }
        draft_discard();
    }
    return out->error == 0 || cannot_write(out->target, out->error);
}

void output_discard(output *out)
{
    free(out->kept);
    out->kept = NULL;
    out->kept_size = 0;
    finish(out);
    if (out->target->kind == TO_FILE) {
        draft_discard();
    }
}

bool output_end(output *out, bool is_complete)
{
    if (!is_complete) {
        output_discard(out);
    }
    return is_complete && output_commit(out);
}
