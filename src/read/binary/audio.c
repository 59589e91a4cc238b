/* A recording, a block at a time, through libsndfile. It scales n-bit samples by 2^(1-n), which
   is exact in a double and moves no root. */
#include "config.h"

#include "cli/message.h"
#include "read/binary/audio_check.h"
#include "read/readers.h"

#include <string.h>

/* A title may start as a container does, but every header other than SPHERE's has a zero byte. */
bool is_audio(const source *input)
{
    enum { HEAD = 256 };
    return (memchr(input->bytes, '\0', input->size < HEAD ? input->size : HEAD) != NULL ||
            source_has(input, 0, "NIST_1A")) &&
           container_check(input) != CONTAINER_UNKNOWN;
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
    DYNAMIC_MEMBER(sf_error);
    DYNAMIC_MEMBER(sf_strerror);
    DYNAMIC_MEMBER(sf_close);
} sndfile_library;

typedef struct {
    sndfile_library library;
    const source *input;
    sf_count_t position;
    size_t decoded; /* samples of each channel */
    SNDFILE *file;
    SF_INFO info;
} recording;

static bool load_library(const source *input, sndfile_library *library)
{
    const dynamic_symbol symbols[] = {
        DYNAMIC_SYMBOL(*library, sf_open_virtual), DYNAMIC_SYMBOL(*library, sf_readf_double),
        DYNAMIC_SYMBOL(*library, sf_error),        DYNAMIC_SYMBOL(*library, sf_strerror),
        DYNAMIC_SYMBOL(*library, sf_close),
    };
    const char *failure = dynamic_load(SNDFILE_SONAME, symbols, sizeof symbols / sizeof symbols[0]);
    return failure == NULL || FAIL(input->name, "install libsndfile to read audio (%s)", failure);
}

static sf_count_t memory_length(void *data)
{
    const recording *audio = data;
    return (sf_count_t)audio->input->size;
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
    memcpy(into, audio->input->bytes + audio->position, (size_t)size);
    source_passed(audio->input, (size_t)audio->position, (size_t)(audio->position + size));
    audio->position += size;
    return size;
}

static void stop_decoding(recording *audio)
{
    if (audio->file != NULL) {
        audio->library.sf_close(audio->file);
    }
}

static bool start_decoding(recording *audio)
{
    stop_decoding(audio);
    audio->position = 0;
    audio->decoded = 0;
    audio->info = (SF_INFO){0};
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

/* Runs come in order, and what lies between them is decoded and dropped. */
static bool append_samples(table *data, table_run run, hr_list *list)
{
    recording *audio = data->state;
    double block[BLOCK_SAMPLES];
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

static bool count_samples(recording *audio, size_t *total)
{
    double block[BLOCK_SAMPLES];
    for (size_t count = SIZE_MAX; count > 0;) {
        if (!decode(audio, block, &count)) {
            return false;
        }
    }
    *total = audio->decoded;
    report(audio->input->name, 0, "note: the header gives no length; read %zu samples, to the end",
           *total);
    return start_decoding(audio);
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
    const container_state state = container_check(input);
    if (state == CONTAINER_TRUNCATED) {
        return FAIL(input->name, "the audio is truncated: the file ends before its last sample");
    }
    recording *audio = table_state(data, sizeof *audio, close_recording);
    if (audio == NULL) {
        return false;
    }
    audio->input = input;
    if (!load_library(input, &audio->library) || !start_decoding(audio)) {
        return false;
    }
    data->is_recording = true;
    data->append = append_samples;
    data->rows = (size_t)audio->info.frames;
    data->columns = (size_t)audio->info.channels;
    return state != CONTAINER_OPEN_ENDED || count_samples(audio, &data->rows);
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
