/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A recording, a block at a time, through libsndfile. It scales n-bit samples by 2^(1-n), which
   is exact in a double and moves no root. */
#include "config.h"

#include "cli/message.h"
#include "read/binary/audio_check.h"
#include "read/bytes.h"
#include "read/readers.h"

#include <string.h>

/* A title may start as a container does, but every header other than SPHERE's has a zero byte. */
bool is_audio(const source *input)
{
    enum { HEAD = 256 };
    return (memchr(input->bytes, '\0', input->size < HEAD ? input->size : HEAD) != NULL ||
            source_has(input, 0, "NIST_1A")) &&
           is_container(input);
}

#ifdef HAVE_SNDFILE

#include "system/dynamic.h"

#include <math.h>
#include <sndfile.h>
#include <stdio.h>
#include <stdlib.h>

enum { BLOCK_SAMPLES = 4096 }; /* libsndfile opens no file of more than 1024 channels */

typedef struct {
    DYNAMIC_MEMBER(sf_open_virtual);
    DYNAMIC_MEMBER(sf_readf_double);
    DYNAMIC_MEMBER(sf_seek);
    DYNAMIC_MEMBER(sf_command);
    DYNAMIC_MEMBER(sf_error);
    DYNAMIC_MEMBER(sf_strerror);
    DYNAMIC_MEMBER(sf_close);
} sndfile_library;

typedef struct {
    sndfile_library library;
    const source *input;
    audio_layout layout;
    sf_count_t position; /* from the layout's start */
    size_t decoded;      /* samples of each channel */
    SNDFILE *file;
    SF_INFO info;
} recording;

static bool load_library(const source *input, sndfile_library *library)
{
    const dynamic_symbol symbols[] = {
        DYNAMIC_SYMBOL(*library, sf_open_virtual), DYNAMIC_SYMBOL(*library, sf_readf_double),
        DYNAMIC_SYMBOL(*library, sf_error),        DYNAMIC_SYMBOL(*library, sf_strerror),
        DYNAMIC_SYMBOL(*library, sf_close),        DYNAMIC_SYMBOL(*library, sf_seek),
        DYNAMIC_SYMBOL(*library, sf_command),
    };
    const char *failure = dynamic_load(SNDFILE_SONAME, symbols, sizeof symbols / sizeof symbols[0]);
    return failure == NULL || FAIL(input->name, "install libsndfile to read audio (%s)", failure);
}

static sf_count_t memory_length(void *data)
{
    const recording *audio = data;
    return (sf_count_t)(audio->layout.end - audio->layout.start);
}

static sf_count_t memory_tell(void *data)
{
    const recording *audio = data;
    return audio->position;
}

static sf_count_t memory_seek(sf_count_t offset, int whence, void *data)
{
    recording *audio = data;
    sf_count_t base = whence == SEEK_CUR ? audio->position : 0;
    if (whence == SEEK_END) {
        base = memory_length(data);
    }
    if (offset < -base || offset > SF_COUNT_MAX - base) {
        return -1;
    }
    audio->position = base + offset;
    return audio->position;
}

static sf_count_t memory_read(void *into, sf_count_t count, void *data)
{
    recording *audio = data;
    const sf_count_t left = memory_length(data) - audio->position;
    const sf_count_t size = count < left ? count : left;
    if (size <= 0) {
        return 0;
    }
    const size_t from = audio->layout.start + (size_t)audio->position;
    memcpy(into, audio->input->bytes + from, (size_t)size);
    source_passed(audio->input, from, from + (size_t)size);
    const header_field *mended = &audio->layout.mended;
    for (size_t i = 0; i < mended->size; i++) {
        const size_t at = mended->at + (mended->big_endian ? mended->size - 1 - i : i);
        if (at >= from && at - from < (size_t)size) {
            ((unsigned char *)into)[at - from] = (unsigned char)(mended->value >> (8 * i));
        }
    }
    audio->position += size;
    return size;
}

static void stop_decoding(recording *audio)
{
    if (audio->file != NULL) {
        audio->library.sf_close(audio->file);
    }
}

/* The format is all zeros, unless the samples have no header. */
static bool start_decoding(recording *audio, SF_INFO format)
{
    stop_decoding(audio);
    audio->position = 0;
    audio->decoded = 0;
    audio->info = format;
    SF_VIRTUAL_IO memory = {memory_length, memory_seek, memory_read, NULL, memory_tell};
    audio->file = audio->library.sf_open_virtual(&memory, SFM_READ, &audio->info, audio);
    return audio->file != NULL ||
           FAIL(audio->input->name, "the audio is truncated, damaged or of an unknown kind: %s",
                audio->library.sf_strerror(NULL));
}

/* Up to *count samples of every channel; none only at the end. */
static bool decode(recording *audio, double block[BLOCK_SAMPLES], size_t *count)
{
    const size_t most = BLOCK_SAMPLES / (size_t)audio->info.channels;
    const sf_count_t got = audio->library.sf_readf_double(
        audio->file, block, (sf_count_t)(*count < most ? *count : most));
    *count = got > 0 ? (size_t)got : 0;
    audio->decoded += *count;
    return audio->library.sf_error(audio->file) == SF_ERR_NO_ERROR ||
           FAIL(audio->input->name, "the audio is truncated or damaged: %s",
                audio->library.sf_strerror(audio->file));
}

static bool append_block(const table *data, table_run run, const double *block, hr_list *list)
{
    const double *re = block + run.column;
    const double *im = run.im_column != NO_COLUMN ? block + run.im_column : NULL;
    const hr_status status = hr_list_append_array(list, re, im, data->columns, run.count);
    for (size_t i = 0; status == HR_ENOTFINITE && i < run.count; i++) {
        if (!isfinite(re[i * data->columns]) || (im != NULL && !isfinite(im[i * data->columns]))) {
            return FAIL(data->input->name, "sample %zu is NaN or infinity; numbers must be finite",
                        run.row + i + 1);
        }
    }
    return check_status(data->input, status);
}

static bool is_bare(const recording *audio)
{
    return (audio->info.format & SF_FORMAT_TYPEMASK) == SF_FORMAT_RAW;
}

/* Runs come in order. What lies between them is skipped, or if compressed, decoded and dropped. */
static bool append_samples(table *data, table_run run, hr_list *list)
{
    recording *audio = data->state;
    double block[BLOCK_SAMPLES];
    if (is_bare(audio) && run.row > audio->decoded &&
        audio->library.sf_seek(audio->file, (sf_count_t)run.row, SEEK_SET) >= 0) {
        audio->decoded = run.row;
    }
    for (const size_t start = run.row, end = start + run.count; audio->decoded < end;) {
        run.row = audio->decoded;
        run.count = (run.row < start ? start : end) - run.row;
        if (!decode(audio, block, &run.count)) {
            return false;
        }
        if (run.count == 0) {
            return FAIL(data->input->name,
                        "the audio is truncated: it holds %zu of its %zu samples", audio->decoded,
                        data->rows);
        }
        if (run.row >= start && !append_block(data, run, block, list)) {
            return false;
        }
    }
    return true;
}

static bool refuse(const source *input, container_state state)
{
    static const char *const faults[] = {
        [CONTAINER_TRUNCATED] = "is truncated: the file ends before its last sample",
        [CONTAINER_DAMAGED] = "is truncated or damaged: a checksum fails, or a part is missing",
        [CONTAINER_STALE] = "goes on past the end that it states, and what follows is no tag or "
                            "padding; if the length is stale, write the file anew, as with "
                            "'sox --ignore-length'",
        [CONTAINER_JOINED] = "has a second header, as when files are joined, Ogg streams are "
                             "chained or multiplexed, or Wave64 or CAF is written to a pipe; give "
                             "one recording, and through a pipe use WAV or AU",
    };
    return FAIL(input->name, "the audio %s", faults[state]);
}

/* Errors are left to the second pass, since zero fill after FLAC's frames would pass for one. The
   decoder of MP3 stops at an estimate, so it must be seen to have come to the end. */
static bool count_samples(recording *audio, size_t *total)
{
    double block[BLOCK_SAMPLES];
    const sf_count_t most = BLOCK_SAMPLES / audio->info.channels;
    *total = 0;
    for (sf_count_t got = 0;
         (got = audio->library.sf_readf_double(audio->file, block, most)) > 0;) {
        *total += (size_t)got;
    }
    const uint64_t stated = audio->layout.stated_count;
    if (stated > 0 && stated != *total) {
        return FAIL(audio->input->name, "the audio %s: it holds %zu samples, and states %ju",
                    stated > *total ? "is truncated" : "has a stale header", *total,
                    (uintmax_t)stated);
    }
    if (*total == (size_t)audio->info.frames && audio->position < memory_length(audio)) {
        return FAIL(audio->input->name, "libsndfile would decode only a part of this audio; "
                                        "convert it to PCM or FLAC");
    }
    return start_decoding(audio, (SF_INFO){0});
}

/* Samples of a fixed size are decoded without their header, so that neither its lengths nor the
   width of their fields can limit them. */
static bool find_samples(recording *audio, size_t *total)
{
    enum { FIRST_MPEG = 0x80, GSM_BYTES = 65, GSM_SAMPLES = 320 };
    audio_layout *layout = &audio->layout;
    const int encoding = audio->info.format & SF_FORMAT_SUBMASK;
    if (layout->end < layout->to && encoding > SF_FORMAT_ALAW) {
        return FAIL(audio->input->name, "the audio is compressed, and too long for a header with "
                                        "no length; convert it to PCM or FLAC");
    }
    if (layout->needs_count || encoding >= FIRST_MPEG) {
        return count_samples(audio, total);
    }
    if (encoding <= SF_FORMAT_ALAW) { /* integers, floats and the two companding laws */
        const bool swaps =
            audio->library.sf_command(audio->file, SFC_RAW_DATA_NEEDS_ENDSWAP, NULL, 0) != 0;
        const int order = swaps != machine_is_big_endian() ? SF_ENDIAN_BIG : SF_ENDIAN_LITTLE;
        SF_INFO format = audio->info;
        format.format = SF_FORMAT_RAW | encoding | order;
        layout->start = layout->from;
        layout->end = layout->to;
        if (!start_decoding(audio, format)) {
            return false;
        }
    }
    *total = (size_t)audio->info.frames;
    if (encoding == SF_FORMAT_GSM610 &&
        (audio->info.format & SF_FORMAT_TYPEMASK) != SF_FORMAT_AIFF) {
        /* libsndfile takes a byte of padding for another block. */
        *total = (layout->to - layout->from) / GSM_BYTES * GSM_SAMPLES;
    }
    return true;
}

static void close_recording(void *state)
{
    stop_decoding(state);
    free(state);
}

bool open_audio(const read_options *options, table *data)
{
    (void)options;
    const source *input = data->input;
    const audio_layout layout = container_check(input);
    if (layout.state != CONTAINER_WHOLE && layout.state != CONTAINER_OPEN_ENDED) {
        return refuse(input, layout.state);
    }
    recording *audio = table_state(data, sizeof *audio, close_recording);
    if (audio == NULL) {
        return false;
    }
    audio->input = input;
    audio->layout = layout;
    if (!load_library(input, &audio->library) || !start_decoding(audio, (SF_INFO){0}) ||
        !find_samples(audio, &data->rows)) {
        return false;
    }
    if (layout.state == CONTAINER_OPEN_ENDED) {
        report(input->name, 0, "note: the header gives no length; read %zu samples, to the end",
               data->rows);
    }
    data->is_recording = true;
    data->append = append_samples;
    data->columns = (size_t)audio->info.channels;
    return true;
}

#else

bool open_audio(const read_options *options, table *data)
{
    (void)options;
    const source *input = data->input;
    return FAIL(input->name, "this is audio, and hroots was built without libsndfile; rebuild "
                             "with it, or give the samples as text or .npy");
}

#endif
