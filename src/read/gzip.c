/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "config.h"

#include "read/gzip.h"

#include "cli/message.h"

bool is_gzip(const source *input)
{
    return source_has(input, 0, "\x1F\x8B");
}

#ifdef HAVE_ZLIB

#include "read/bytes.h"
#include "system/dynamic.h"

#include <limits.h>
#include <stdlib.h>

#define ZLIB_CONST
#include <zlib.h>

enum {
    SCRATCH = 1 << 16,
    LARGEST_GUESS = 1 << 26, /* a larger content is measured before memory is taken for it */
    GZIP_WRAPPER = 16        /* zlib's flag in the window bits */
};

typedef struct {
    DYNAMIC_MEMBER(inflateInit2_);
    DYNAMIC_MEMBER(inflate);
    DYNAMIC_MEMBER(inflateReset);
    DYNAMIC_MEMBER(inflateEnd);
} zlib_library;

typedef struct {
    const source *input;
    size_t from, to;
    bool is_gzip;
    char *content; /* receives the first `capacity` bytes; the rest are only counted */
    size_t capacity;
    size_t size;
    FILE *spool; /* if there is one, it receives the rest */
} expansion;

static uInt clipped(size_t size)
{
    return size < UINT_MAX ? (uInt)size : UINT_MAX;
}

/* Tape archivers pad with zeros. */
static bool is_padding(const expansion *job, size_t at)
{
    while (at < job->to && job->input->bytes[at] == '\0') {
        at++;
    }
    return at == job->to;
}

static bool run(const zlib_library *zlib, z_stream *stream, expansion *job)
{
    const char *name = job->input->name;
    const size_t limit = source_limit();
    unsigned char scratch[SCRATCH];
    job->size = 0;
    for (size_t at = job->from; job->size <= limit;) {
        const bool stores = job->size < job->capacity;
        const uInt room = stores ? clipped(job->capacity - job->size) : SCRATCH;
        const uInt offered = clipped(job->to - at);
        stream->next_in = (const Bytef *)job->input->bytes + at;
        stream->avail_in = offered;
        stream->next_out = stores ? (Bytef *)job->content + job->size : scratch;
        stream->avail_out = room;
        int status = zlib->inflate(stream, Z_NO_FLUSH);
        if (job->spool != NULL) {
            (void)fwrite(scratch, 1, room - stream->avail_out, job->spool);
            source_passed(job->input, at, at + offered - stream->avail_in);
        }
        at += offered - stream->avail_in;
        job->size += room - stream->avail_out;
        stream->next_out = NULL;
        if (status == Z_STREAM_END && (!job->is_gzip || is_padding(job, at))) {
            return true;
        }
        status = status == Z_STREAM_END ? zlib->inflateReset(stream) : status;
        if (status == Z_BUF_ERROR) {
            return FAIL(name, "the compressed data is truncated");
        }
        if (status != Z_OK) {
            return FAIL(name, "the compressed data is corrupt: %s",
                        stream->msg != NULL ? stream->msg : "zlib cannot read it");
        }
    }
    return FAIL(name,
                "the compressed data expands past %zu MB, too large for this machine's memory",
                limit >> 20U);
}

static bool expand(expansion *job)
{
    zlib_library zlib;
    const dynamic_symbol symbols[] = {
        DYNAMIC_SYMBOL(zlib, inflateInit2_), DYNAMIC_SYMBOL(zlib, inflate),
        DYNAMIC_SYMBOL(zlib, inflateReset), DYNAMIC_SYMBOL(zlib, inflateEnd)};
    const char *failure = dynamic_load(ZLIB_SONAME, symbols, sizeof symbols / sizeof symbols[0]);
    if (failure != NULL) {
        return FAIL(job->input->name, "install zlib to read compressed data (%s)", failure);
    }
    z_stream stream = {0};
    const int bits = MAX_WBITS + (job->is_gzip ? GZIP_WRAPPER : 0);
    if (zlib.inflateInit2_(&stream, bits, ZLIB_VERSION, (int)sizeof stream) != Z_OK) {
        return FAIL(job->input->name, "zlib cannot start: out of memory");
    }
    const bool ok = run(&zlib, &stream, job);
    zlib.inflateEnd(&stream);
    return ok;
}

static bool expand_into(expansion *job, size_t capacity)
{
    free(job->content);
    job->content = malloc(capacity + 1);
    job->capacity = capacity;
    return job->content != NULL ? expand(job) : OUT_OF_MEMORY(job->input->name);
}

/* The file ends with the size of its last member, modulo 2^32, which is mostly the whole size. */
bool gzip_unpack(source *input)
{
    const size_t guess =
        input->size > 4 ? load_unsigned(input->bytes + input->size - 4, 4, false) : 0;
    expansion job = {.input = input, .to = input->size, .is_gzip = true};
    job.spool = source_new_spool(input, guess > input->size ? guess : input->size);
    if (job.spool != NULL) {
        const bool ok = expand(&job);
        return source_take_spool(input, job.spool) && ok;
    }
    if (!expand_into(&job, guess <= LARGEST_GUESS ? guess : 0) ||
        (job.size > job.capacity && !expand_into(&job, job.size))) {
        free(job.content);
        return false;
    }
    source_replace(input, job.content, job.size < job.capacity ? job.size : job.capacity);
    return true;
}

bool zlib_check(const source *input, size_t offset, size_t length, FILE *spool)
{
    expansion job = {.input = input, .from = offset, .to = offset + length, .spool = spool};
    return expand(&job);
}

#else

bool gzip_unpack(source *input)
{
    return FAIL(input->name, "this is gzip data, and hroots was built without zlib; unpack it, as "
                             "in 'zcat FILE | hroots -'");
}

bool zlib_check(const source *input, size_t offset, size_t length, FILE *spool)
{
    (void)spool;
    (void)offset;
    (void)length;
    return FAIL(input->name, "the data is compressed, and hroots was built without zlib; rebuild "
                             "with it, or use 'save -v6'");
}

#endif
