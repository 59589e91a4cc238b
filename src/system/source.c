/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "config.h"

#include "system/source.h"

#include "cli/message.h"
#include "system/draft.h"

#include <hroots.h>

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FIRST_CAPACITY = 1 << 16, STRETCH = 1 << 20 };

/* A quarter of the memory: the numbers and the work on them need the rest, and an endless
   stream must end in a message. */
size_t source_limit(void)
{
    const double share = hr_memory_limit() / 4;
    return share < (double)(SIZE_MAX / 4) ? (size_t)share : SIZE_MAX / 4;
}

static bool reserve(source *input, size_t capacity)
{
    const bool fits = capacity <= STRETCH || capacity <= source_limit();
    char *storage = fits ? realloc(input->storage, capacity) : NULL;
    if (storage == NULL) {
        return FAIL(input->name, "the input is too large for this machine's memory");
    }
    input->bytes = input->storage = storage;
    return true;
}

static void die_of_lost_page(int number)
{
    static const char text[] = "hroots: an input file shrank, or its disk failed, as it was read\n";
    (void)number;
    draft_abandon();
    (void)!write(STDERR_FILENO, text, sizeof text - 1);
    _exit(OUTCOME_ERROR);
}

/* A long file is not copied. */
static bool map(source *input, int descriptor, size_t size)
{
    void *view = size >= STRETCH && lseek(descriptor, 0, SEEK_CUR) == 0
                     ? mmap(NULL, size, PROT_READ, MAP_PRIVATE, descriptor, 0)
                     : MAP_FAILED;
    input->is_mapped = view != MAP_FAILED;
    if (input->is_mapped) {
        input->bytes = input->storage = view;
        input->size = size;
        input->descriptor = descriptor;
        sigaction(SIGBUS, &(struct sigaction){.sa_handler = die_of_lost_page}, NULL);
    }
    return input->is_mapped;
}

FILE *source_new_spool(const source *input, size_t size)
{
    return input->spools && size >= STRETCH ? draft_scratch(NULL) : NULL;
}

static bool read_all(source *input, int descriptor);

/* As read, but it outlasts signals, and fails with ETIMEDOUT once the patience is used up. */
static ssize_t read_some(const source *input, int descriptor, char *bytes, size_t size)
{
    const double milliseconds = 1000 * input->patience;
    const int timeout = milliseconds > 0 && milliseconds < INT_MAX ? (int)milliseconds : -1;
    for (;;) {
        const int ready = poll(&(struct pollfd){.fd = descriptor, .events = POLLIN}, 1, timeout);
        if (ready == 0) {
            errno = ETIMEDOUT;
            return -1;
        }
        const ssize_t got = ready > 0 ? read(descriptor, bytes, size) : -1;
        if (got >= 0 || (errno != EINTR && errno != EAGAIN)) {
            return got;
        }
    }
}

static const char *why_unread(const source *input)
{
    return errno == ETIMEDOUT && input->patience > 0 ? "the time limit passed, and nothing came"
                                                     : strerror(errno);
}

bool source_take_spool(source *input, FILE *spool)
{
    const bool is_written = fflush(spool) == 0 && !ferror(spool);
    const int error = errno;
    source_free(input);
    input->spool = spool;
    if (!is_written || lseek(fileno(spool), 0, SEEK_SET) != 0) {
        return FAIL(input->name, "cannot keep a temporary copy: %s; set TMPDIR", strerror(error));
    }
    return read_all(input, fileno(spool));
}

/* Sends the bytes read so far, and all that follow, to the spool. */
static bool spill(source *input, int descriptor, FILE *spool)
{
    ssize_t got = (ssize_t)input->size;
    const size_t limit = source_limit();
    size_t total = 0;
    while (got > 0 && total <= limit &&
           fwrite(input->storage, 1, (size_t)got, spool) == (size_t)got) {
        total += (size_t)got;
        got = read_some(input, descriptor, input->storage, STRETCH);
    }
    if (got < 0 || total > limit) {
        report(input->name, 0, "cannot read: %s",
               got < 0 ? why_unread(input) : "too long for a pipe; name a file");
        fclose(spool);
        return false;
    }
    return source_take_spool(input, spool);
}

static bool read_all(source *input, int descriptor)
{
    struct stat status;
    if (fstat(descriptor, &status) != 0) {
        return FAIL(input->name, "cannot read: %s", strerror(errno));
    }
    if (S_ISDIR(status.st_mode)) {
        return FAIL(input->name, "this is a directory; name a file");
    }
    const size_t expected = S_ISREG(status.st_mode) ? (size_t)status.st_size : 0;
    input->path = S_ISREG(status.st_mode) ? input->path : NULL;
    if (map(input, descriptor, expected)) {
        return true;
    }
    size_t capacity = 0;
    for (;;) {
        if (input->size == capacity) {
            FILE *spool = expected == 0 ? source_new_spool(input, capacity) : NULL;
            if (spool != NULL) {
                return spill(input, descriptor, spool);
            }
            capacity += capacity > 0 ? capacity / 2 : expected + FIRST_CAPACITY;
            if (!reserve(input, capacity)) {
                return false;
            }
        }
        const ssize_t got =
            read_some(input, descriptor, input->storage + input->size, capacity - input->size);
        if (got <= 0) {
            return got == 0 || FAIL(input->name, "cannot read: %s", why_unread(input));
        }
        input->size += (size_t)got;
    }
}

bool source_load(source *input, const char *path)
{
    const bool is_file = strcmp(path, "-") != 0;

    /* Opening a named pipe waits for a writer, unless that is left to read_some. */
    const int flags = input->patience > 0 ? O_RDONLY | O_NONBLOCK : O_RDONLY;
    const int descriptor = is_file ? open(path, flags) : STDIN_FILENO;
    if (descriptor < 0) {
        return FAIL(input->name, "cannot open: %s", strerror(errno));
    }
    input->path = is_file ? path : NULL;
    const bool ok = read_all(input, descriptor);
    if (is_file && (!input->is_mapped || input->spool != NULL)) {
        close(descriptor);
    }
    if (!ok) {
        source_free(input);
    }
    return ok;
}

void source_replace(source *input, char *storage, size_t size)
{
    if (input->is_mapped) {
        munmap(input->storage, input->size);
        if (input->path != NULL) {
            close(input->descriptor);
        }
    } else {
        free(input->storage);
    }
    if (input->spool != NULL) {
        fclose(input->spool);
    }
    *input = (source){
        .name = input->name, .size = size, .is_inline = input->is_inline, .spools = input->spools};
    input->bytes = input->storage = storage;
}

void source_free(source *input)
{
    source_replace(input, NULL, 0);
}

const char *source_piece(const source *input, size_t offset, size_t size, void *buffer)
{
    return input->is_mapped &&
                   pread(input->descriptor, buffer, size, (off_t)offset) == (ssize_t)size
               ? buffer
               : input->bytes + offset;
}

void source_passed(const source *input, size_t from, size_t to)
{
    if (input->is_mapped && from / STRETCH < to / STRETCH && to <= input->size) {
        (void)madvise(input->storage, to / STRETCH * STRETCH, MADV_DONTNEED);
    }
}

void source_copy(const source *input, size_t from, size_t to, FILE *file)
{
    for (size_t size = 0; from < to && !ferror(file); from += size) {
        size = to - from < STRETCH ? to - from : STRETCH;
        (void)fwrite(input->bytes + from, 1, size, file);
        source_passed(input, from, from + size);
    }
}

const char *source_find(const source *input, const char *from, const char *to, char c)
{
    for (size_t size = 0; from < to; from += size) {
        size = to - from < STRETCH ? (size_t)(to - from) : STRETCH;
        const char *found = memchr(from, c, size);
        const size_t offset = (size_t)(from - input->bytes);
        if (input->spools) {
            source_passed(input, offset,
                          found != NULL ? (size_t)(found - input->bytes) : offset + size);
        }
        if (found != NULL) {
            return found;
        }
    }
    return NULL;
}

bool source_has(const source *input, size_t offset, const char *text)
{
    const size_t length = strlen(text);
    return offset <= input->size && length <= input->size - offset &&
           memcmp(input->bytes + offset, text, length) == 0;
}
