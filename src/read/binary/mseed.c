/* SPDX-License-Identifier: GPL-3.0-or-later */
/* miniSEED, and the data records of a SEED volume. libmseed 2 decodes a record, and
   this file joins the records into unbroken segments. */
#include "config.h"

#include "cli/message.h"
#include "read/bytes.h"
#include "read/readers.h"

#include <string.h>

enum { BLOCK = 128 }; /* the length of any record is a multiple of this */

/* Offsets in the fixed header. */
enum { QUALITY = 6, YEAR = 20, HOUR = 24, MINUTE = 25, SECOND = 26, FIXED_HEADER = 48 };

/* A zero byte counts as one of the characters. */
static bool is_made_of(const char *bytes, size_t count, const char *characters)
{
    while (count > 0 && strchr(characters, bytes[count - 1]) != NULL) {
        count--;
    }
    return count == 0;
}

static bool is_year(const char *bytes, bool big_endian)
{
    const uint64_t year = load_unsigned(bytes, 2, big_endian);
    return year >= 1900 && year <= 2100;
}

static bool is_version_3(const source *input, size_t at)
{
    return source_has(input, at, "MS\3");
}

/* A header has a zero byte, which UTF-8 text has not. UTF-16 has one in its first character. */
static bool is_record(const source *input, size_t at)
{
    const char *head = input->bytes + at;
    const size_t left = input->size - at;
    if (left < FIXED_HEADER || memchr(head, '\0', left < BLOCK ? left : BLOCK) == NULL) {
        return false;
    }
    return is_version_3(input, at) ||
           (is_made_of(head, QUALITY, "0123456789 ") && (head[0] == '\0' || head[1] != '\0') &&
            head[QUALITY] != '\0' && is_made_of(head + QUALITY, 1, "DRQM") &&
            (is_year(head + YEAR, true) || is_year(head + YEAR, false)) &&
            (unsigned char)head[HOUR] < 24 && (unsigned char)head[MINUTE] < 60 &&
            (unsigned char)head[SECOND] <= 60);
}

/* Passes over a volume's control headers, blank records and padding, which are text or zeros. Other
   text, such as a server's complaint that ends a broken download, has no sequence number. */
static size_t skip_filler(const source *input, size_t at)
{
    if (input->size - at < BLOCK || !is_made_of(input->bytes + at, QUALITY, "0123456789 ") ||
        !is_made_of(input->bytes + at + QUALITY, 1, "VAST ")) {
        return at;
    }
    for (; input->size - at >= BLOCK; at += BLOCK) {
        for (size_t i = at; i < at + BLOCK; i++) {
            if (input->bytes[i] > '\0' && input->bytes[i] < '\t') {
                return at;
            }
        }
    }
    return at;
}

bool is_mseed(const source *input)
{
    if (input->size < FIXED_HEADER) {
        return false;
    }
    const bool has_filler = memchr(input->bytes, '\0', QUALITY) == NULL &&
                            is_made_of(input->bytes, QUALITY, "0123456789") &&
                            (source_has(input, QUALITY, "V ") ||
                             is_made_of(input->bytes + QUALITY, FIXED_HEADER - QUALITY, " "));
    return is_record(input, has_filler ? skip_filler(input, 0) : 0);
}

#ifdef HAVE_MSEED

#include "read/binary/array.h"
#include "system/dynamic.h"

#include <libmseed.h>
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

/* Sampling rates are the same within this share, as in libmseed's own lists of traces. */
#define RATE_TOLERANCE 1e-4

typedef struct {
    char name[48], quality;
    bool is_float;    /* records may join only if all three are the same */
    size_t row, last; /* its latest segment, and the last record of that */
    double rate;      /* of that record, in hertz */
} channel;

typedef struct {
    size_t at, size; /* in the file */
    size_t samples;
    hptime_t start; /* in microseconds */
    size_t channel;
    size_t next; /* in its segment */
} record;

typedef struct {
    DYNAMIC_MEMBER(ms_loginit);
    DYNAMIC_MEMBER(ms_detect);
    DYNAMIC_MEMBER(msr_parse);
    DYNAMIC_MEMBER(msr_free);
    const source *input;
    MSRecord *parsed;
    char *copy; /* of the bytes that were parsed */
    record *records;
    channel *channels;
    size_t record_count, channel_count;
    size_t row, current, before; /* a segment, a record of it, and the samples before that */
    bool is_decoded;             /* whether `parsed` holds the samples of that record */
} volume;

/* libmseed keeps global state, and tells of a failed check only in its log. */
static pthread_mutex_t mseed_lock = PTHREAD_MUTEX_INITIALIZER;
static _Thread_local char complaint[160];

static void keep_complaint(char *message) // NOLINT(readability-non-const-parameter)
{
    snprintf(complaint, sizeof complaint, "%.*s", (int)strcspn(message, "\n"), message);
}

/* ---- Records ---- */

/* As msr_parse: 0, an error below 0, or above 0 if it needs more bytes. An old record does not give
   its length, and ends where the next begins or where the bytes do. */
static int parse_copy(volume *file, int size, bool is_whole, bool decodes)
{
    pthread_mutex_lock(&mseed_lock);
    complaint[0] = '\0';
    file->ms_loginit(keep_complaint, "", keep_complaint, "");
    const bool is_last =
        is_whole && (size & (size - 1)) == 0 && file->ms_detect(file->copy, size) == 0;
    const int status =
        file->msr_parse(file->copy, size, &file->parsed, is_last ? size : 0, (flag)decodes, 0);
    pthread_mutex_unlock(&mseed_lock);
    return status;
}

static bool refuse_record(const volume *file, size_t at, const char *cause)
{
    char shown[sizeof complaint];
    snprintf(shown, sizeof shown, "%s", cause);
    for (char *c = shown; *c != '\0'; c++) {
        *c = (char)(*c >= ' ' && *c <= '~' ? *c : '?');
    }
    return FAIL(file->input->name, "the miniSEED record at byte %zu is damaged or unreadable: %s",
                at, shown);
}

/* Parses the record at an offset, which ends by `end`. The library gets a padded copy, since it may
   look a little past the bytes that it is given. The copy grows until it holds the record. */
static bool parse(volume *file, size_t at, size_t end, bool decodes)
{
    enum { FIRST_SIZE = 4096, PADDING = 512 };
    int status = 1;
    size_t size = 0;
    while (status > 0 && size < end - at && size < MAXRECLEN) {
        size = size > 0 ? 2 * size : FIRST_SIZE;
        size = size < end - at ? size : end - at;
        free(file->copy);
        file->copy = calloc(size + PADDING, 1);
        if (file->copy == NULL) {
            return OUT_OF_MEMORY(file->input->name);
        }
        memcpy(file->copy, file->input->bytes + at, size);
        status = parse_copy(file, (int)size, size == end - at, decodes);
    }
    if (status > 0) {
        return FAIL(file->input->name, "the file is truncated inside the record at byte %zu", at);
    }
    source_passed(file->input, at, at + size);
    return (status == 0 && strstr(complaint, "integrity") == NULL) ||
           refuse_record(file, at, complaint[0] != '\0' ? complaint : "its header is not valid");
}

/* The bytes that a sample takes in a record, or 0 if they vary. */
static size_t encoded_size(int encoding)
{
    switch (encoding) {
    case DE_STEIM1:
    case DE_STEIM2:
        return 0;
    case DE_GEOSCOPE24:
        return 3;
    case DE_INT32:
    case DE_FLOAT32:
        return 4;
    case DE_FLOAT64:
        return 8;
    default:
        return 2;
    }
}

/* Whether the record starts within half a sample of where the channel's last one ended. */
static bool continues(const volume *file, const channel *known, const record *next, double rate)
{
    const record *last = &file->records[known->last];
    const int64_t ticks = (int64_t)((uint64_t)next->start - (uint64_t)last->start);
    return rate > 0 && fabs(known->rate - rate) < RATE_TOLERANCE * rate &&
           fabs(((double)ticks / HPTMODULUS * known->rate) - (double)last->samples) <= 0.5;
}

static size_t find_channel(const volume *file, const channel *found)
{
    for (size_t index = 0; index < file->channel_count; index++) {
        const channel *known = &file->channels[index];
        if (known->quality == found->quality && known->is_float == found->is_float &&
            strcmp(known->name, found->name) == 0) {
            return index;
        }
    }
    return file->channel_count;
}

/* The record goes on with the latest segment of its channel, or else starts a new one. */
static bool add_record(table *data, record next, channel found)
{
    volume *file = data->state;
    record *records = make_room(data->input, file->records, file->record_count, sizeof next);
    if (records == NULL) {
        return false;
    }
    file->records = records;
    next.channel = find_channel(file, &found);
    found.last = file->record_count++;
    found.row = data->rows;
    records[found.last] = next;
    if (next.channel == file->channel_count) {
        channel *channels = make_room(data->input, file->channels, next.channel, sizeof found);
        if (channels == NULL) {
            return false;
        }
        file->channels = channels;
        file->channel_count++;
    } else if (continues(file, &file->channels[next.channel], &next, found.rate)) {
        found.row = file->channels[next.channel].row;
        records[file->channels[next.channel].last].next = found.last;
        data->traces[found.row].length += next.samples;
    }
    file->channels[next.channel] = found;
    return found.row < data->rows || table_add_trace(data, found.last, next.samples);
}

/* Takes in the record that was just parsed, unless it is a log or has no samples. */
static bool take_record(table *data, size_t at)
{
    const volume *file = data->state;
    const MSRecord *parsed = file->parsed;
    if (parsed->samplecnt <= 0 || parsed->encoding == DE_ASCII) {
        return true;
    }
    const record next = {.at = at,
                         .size = (size_t)parsed->reclen,
                         .samples = (size_t)parsed->samplecnt,
                         .start = parsed->starttime};
    const bool is_float = parsed->encoding == DE_FLOAT32 || parsed->encoding == DE_FLOAT64;
    channel found = {
        .quality = parsed->dataquality, .is_float = is_float, .rate = parsed->samprate};
    snprintf(found.name, sizeof found.name, "%s.%s.%s.%s", parsed->network, parsed->station,
             parsed->location, parsed->channel);

    /* libmseed trusts the count of samples, and would read past the record. */
    return parsed->fsdh->data_offset + (next.samples * encoded_size(parsed->encoding)) <= next.size
               ? add_record(data, next, found)
               : refuse_record(file, at, "it is too short for its samples");
}

static bool find_segments(table *data)
{
    volume *file = data->state;
    const source *input = data->input;
    for (size_t at = skip_filler(input, 0); at < input->size;) {
        if (!is_record(input, at)) {
            return input->size - at < BLOCK
                       ? FAIL(input->name, "the file is truncated inside the record at byte %zu",
                              at)
                       : refuse_record(file, at, "it has no valid header");
        }
        if (is_version_3(input, at)) {
            return FAIL(
                input->name,
                "this is miniSEED 3, which libmseed 2 cannot read; convert it to miniSEED 2");
        }
        if (!parse(file, at, input->size, false) || !take_record(data, at)) {
            return false;
        }
        at = skip_filler(input, at + (size_t)file->parsed->reclen);
    }
    return data->rows > 0 || FAIL(input->name, "the miniSEED file is empty: it has no samples");
}

/* ---- Samples ---- */

/* Decodes the record that holds the first sample of the run. */
static bool decode_at(table *data, table_run run)
{
    volume *file = data->state;
    if (!file->is_decoded || run.row != file->row || run.column < file->before) {
        file->row = run.row;
        file->current = data->traces[run.row].at;
        file->before = 0;
        file->is_decoded = false;
    }
    const record *holder = &file->records[file->current];
    while (run.column - file->before >= holder->samples) {
        file->before += holder->samples;
        file->current = holder->next;
        file->is_decoded = false;
        holder = &file->records[file->current];
    }
    file->is_decoded =
        file->is_decoded || (parse(file, holder->at, holder->at + holder->size, true) &&
                             (file->parsed->numsamples == (int64_t)holder->samples ||
                              refuse_record(file, holder->at, "it is too short for its samples")));
    return file->is_decoded;
}

static bool append_samples(table *data, table_run run, hr_list *list)
{
    const volume *file = data->state;
    for (const size_t end = run.column + run.count; run.column < end; run.column += run.count) {
        if (!decode_at(data, run)) {
            return false;
        }
        const char type = file->parsed->sampletype;
        const size_t size = type == 'd' ? sizeof(double) : sizeof(int32_t);
        const number_array array = {.kind = type == 'i' ? 'i' : 'f',
                                    .size = size,
                                    .big_endian = machine_is_big_endian(),
                                    .re = file->parsed->datasamples,
                                    .column_step = size,
                                    .first_column = file->before};
        const size_t stop = file->before + file->records[file->current].samples;
        run.count = (stop < end ? stop : end) - run.column;
        if (!array_append(data, &array, run, list)) {
            return false;
        }
    }
    return true;
}

static void name_trace(const table *data, size_t row, char name[TRACE_NAME_SIZE])
{
    const volume *file = data->state;
    const record *first = &file->records[data->traces[row].at];
    const char *code = file->channels[first->channel].name;
    const int64_t fraction = ((first->start % HPTMODULUS) + HPTMODULUS) % HPTMODULUS;
    const time_t seconds = (time_t)((first->start / HPTMODULUS) - (first->start % HPTMODULUS < 0));
    struct tm parts = {0};
    char date[32] = "";
    (void)gmtime_r(&seconds, &parts);
    (void)strftime(date, sizeof date, "%Y-%m-%dT%H:%M:%S", &parts);
    snprintf(name, TRACE_NAME_SIZE, "%s from %s.%06dZ", excerpt_of(code, strlen(code)).text, date,
             (int)fraction);
}

static void close_volume(void *state)
{
    volume *file = state;
    if (file->parsed != NULL) {
        file->msr_free(&file->parsed);
    }
    free(file->copy);
    free(file->records);
    free(file->channels);
    free(file);
}

bool open_mseed(const read_options *options, table *data)
{
    (void)options;
    volume *file = table_state(data, sizeof *file, close_volume);
    if (file == NULL) {
        return false;
    }
    const dynamic_symbol symbols[] = {
        DYNAMIC_SYMBOL(*file, ms_loginit), DYNAMIC_SYMBOL(*file, ms_detect),
        DYNAMIC_SYMBOL(*file, msr_parse), DYNAMIC_SYMBOL(*file, msr_free)};
    const char *failure = dynamic_load(MSEED_SONAME, symbols, sizeof symbols / sizeof symbols[0]);
    if (failure != NULL) {
        return FAIL(data->input->name, "install libmseed 2 to read miniSEED (%s)", failure);
    }
    file->input = data->input;
    data->append = append_samples;
    data->name_trace = name_trace;
    return find_segments(data);
}

#else

bool open_mseed(const read_options *options, table *data)
{
    (void)options;
    return FAIL(data->input->name, "this is miniSEED, and hroots was built without libmseed 2; "
                                   "rebuild with it, or give the samples as SAC, text or .npy");
}

#endif
