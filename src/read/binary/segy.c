/* SPDX-License-Identifier: GPL-3.0-or-later */
/* SEG-Y, revisions 0 to 2: a textual and a binary header, perhaps more textual headers, and traces
   with a header each. segyio is not used, as it reads only named files of equal traces. */
#include "cli/message.h"
#include "read/binary/array.h"
#include "read/bytes.h"
#include "read/readers.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CARD = 80, TEXT = 3200, HEADERS = 3600, TRACE_HEADER = 240 };

/* Fields of the binary header. These offsets count from 0, and the standard's from 1. */
enum { SAMPLES = 3220, FORMAT = 3224, REVISION = 3500, IS_FIXED = 3502, MORE_TEXTS = 3504 };

/* Those that revision 2 added. */
enum {
    LONG_SAMPLES = 3268,
    BYTE_ORDER_MARK = 3296,
    EXTENSIONS = 3506,
    TRACES = 3512,
    FIRST_TRACE = 3520,
    TRAILERS = 3528
};

/* Fields of a trace's header, and of the first extension, which follows it. */
enum { FIELD_RECORD = 8, CHANNEL = 12, OWN_SAMPLES = 114 };
enum { OWN_LONG_SAMPLES = TRACE_HEADER + 136, OWN_EXTENSIONS = TRACE_HEADER + 156 };

/* By format code. Code 4, fixed point with gain, is obsolete and has only its size here. */
static const struct {
    char kind;
    unsigned char size;
} types[] = {[1] = {'x', 4},  [2] = {'i', 4},  [3] = {'i', 2},  [4] = {'\0', 4}, [5] = {'f', 4},
             [6] = {'f', 8},  [7] = {'i', 3},  [8] = {'i', 1},  [9] = {'i', 8},  [10] = {'u', 4},
             [11] = {'u', 2}, [12] = {'u', 8}, [15] = {'u', 3}, [16] = {'u', 1}};

typedef struct {
    number_array type;
    uint64_t start, end; /* of the traces */
    uint64_t count;      /* of the traces; 0 if it is not given */
    uint64_t samples;    /* of a trace, by the binary header */
    uint64_t extensions; /* of a trace's header, likewise */
    bool has_trailer;    /* of unknown length, so that only the count shows where the traces end */
} layout;

/* The format code is a small number, which shows the byte order. */
static uint64_t field(const source *input, uint64_t at, size_t size)
{
    return load_unsigned(input->bytes + at, size, input->bytes[FORMAT] == '\0');
}

/* The first card is text or zeros. The binary header has an unused word of zeros, which no text
   has in any encoding. */
bool is_segy(const source *input)
{
    const uint64_t code = input->size >= FORMAT + 2 ? field(input, FORMAT, 2) : 0;
    if (code >= sizeof types / sizeof types[0] || types[code].size == 0) {
        return false;
    }
    for (size_t at = 0; at < CARD; at++) {
        if (input->bytes[at] > '\0' && input->bytes[at] < '\t') {
            return false;
        }
    }
    for (size_t at = TEXT; at < HEADERS && at + 4 <= input->size; at += 4) {
        if (field(input, at, 4) == 0) {
            return true;
        }
    }
    return false;
}

/* The last of an uncounted run of textual headers starts ((SEG: EndText)), in ASCII or EBCDIC. */
static bool is_last_text(const source *input, size_t at)
{
    for (size_t i = at; i < at + CARD; i++) {
        if (source_has(input, i, "EndText))") ||
            source_has(input, i, "\xC5\x95\x84\xE3\x85\xA7\xA3\x5D\x5D")) {
            return true;
        }
    }
    return false;
}

/* Revision 0 leaves the count unassigned. Writers use it even so, but it may also be rubbish. */
static uint64_t skip_texts(const source *input)
{
    const uint64_t count = field(input, MORE_TEXTS, 2);
    size_t at = HEADERS;
    while (count == UINT16_MAX && at < input->size && !is_last_text(input, at)) {
        at += TEXT;
    }
    const uint64_t end = count == UINT16_MAX ? at + TEXT : HEADERS + (count * TEXT);
    const uint64_t revision = field(input, REVISION, 2);
    return end > input->size && revision == 0 ? HEADERS : end;
}

static bool read_revision_2(const source *input, layout *file)
{
    if (source_has(input, BYTE_ORDER_MARK, "\2\1\4\3")) {
        return FAIL(input->name, "this SEG-Y file has its bytes swapped in pairs; undo that, as "
                                 "with 'dd conv=swab'");
    }
    const uint64_t samples = field(input, LONG_SAMPLES, 4);
    const uint64_t start = field(input, FIRST_TRACE, 8);
    const uint64_t trailers = field(input, TRAILERS, 4);
    file->samples = samples > 0 ? samples : file->samples;
    file->start = start >= HEADERS ? start : file->start;
    file->count = field(input, TRACES, 8);
    file->extensions = field(input, EXTENSIONS, input->bytes[REVISION + 1] == 0 ? 4 : 2);
    file->has_trailer = trailers == UINT32_MAX;
    if (!file->has_trailer) {
        file->end -= trailers * TEXT < file->end ? trailers * TEXT : file->end;
    }
    return true;
}

static bool read_layout(const source *input, layout *file)
{
    const uint64_t code = field(input, FORMAT, 2);
    if (types[code].kind == '\0') {
        return FAIL(input->name, "SEG-Y's obsolete format 4, fixed point with gain, is not read; "
                                 "convert the samples to floats");
    }
    if (input->size >= HEADERS) {
        file->type.kind = types[code].kind;
        file->type.size = types[code].size;
        file->type.big_endian = input->bytes[FORMAT] == '\0';
        file->start = skip_texts(input);
        file->end = input->size;
        file->samples = field(input, SAMPLES, 2);
        if (input->bytes[REVISION] == 2 && !read_revision_2(input, file)) {
            return false;
        }
    }
    return file->start < file->end ||
           FAIL(input->name, "the SEG-Y file is truncated: it ends before its first trace");
}

/* Whether the binary header's length holds for every trace, whatever their own headers say. Traces
   of that length must fill the file, and either be declared equal or all have one stale length. */
static bool has_common_length(const source *input, const layout *file)
{
    const uint64_t step =
        (TRACE_HEADER * (1 + file->extensions)) + (file->samples * file->type.size);
    if (file->samples == 0 || (file->end - file->start) % step != 0) {
        return false;
    }
    const uint64_t first = field(input, file->start + OWN_SAMPLES, 2);
    for (uint64_t at = file->start; at < file->end && field(input, IS_FIXED, 2) != 1; at += step) {
        if (field(input, at + OWN_SAMPLES, 2) != first) {
            return false;
        }
        source_passed(input, at, at + step);
    }
    if (first != 0 && first != file->samples && file->samples <= UINT16_MAX) {
        report(input->name, 0,
               "note: the first trace's header gives %" PRIu64 " samples, but the file's header "
               "and size give %" PRIu64 ", and so many are read",
               first, file->samples);
    }
    return true;
}

/* The size of the headers of the trace at this offset. They may pass the end of the file. */
static uint64_t header_size(const source *input, const layout *file, uint64_t at)
{
    const bool is_extended = file->extensions > 0 && file->end - at >= OWN_EXTENSIONS + 2;
    const uint64_t own = is_extended ? field(input, at + OWN_EXTENSIONS, 2) : 0;
    return TRACE_HEADER * (1 + (own > 0 ? own : file->extensions));
}

static uint64_t own_length(const source *input, const layout *file, uint64_t at)
{
    uint64_t length = file->extensions > 0 ? field(input, at + OWN_LONG_SAMPLES, 4) : 0;
    if (length == 0 && file->samples <= UINT16_MAX) {
        length = field(input, at + OWN_SAMPLES, 2);
    }
    return length > 0 ? length : file->samples;
}

static bool find_traces(table *data, const layout *file)
{
    const source *input = data->input;
    const bool is_common = has_common_length(input, file);
    uint64_t at = file->start;
    while (at < file->end && (file->count == 0 || data->rows < file->count)) {
        const uint64_t header = header_size(input, file, at);
        if (header > file->end - at) {
            return FAIL(input->name, "the file is truncated inside the header of trace %zu",
                        data->rows + 1);
        }
        const uint64_t length = is_common ? file->samples : own_length(input, file, at);
        const uint64_t present = (file->end - at - header) / file->type.size;
        if (present < length) {
            return FAIL(input->name,
                        "the file is truncated: trace %zu holds %" PRIu64 " of its %" PRIu64
                        " samples",
                        data->rows + 1, present, length);
        }
        if (!table_add_trace(data, at, length)) {
            return false;
        }
        const uint64_t next = at + header + (length * file->type.size);
        source_passed(input, at, next);
        at = next;
    }
    if (data->rows < file->count) {
        return FAIL(input->name, "the file is truncated: it holds %zu of its %" PRIu64 " traces",
                    data->rows, file->count);
    }
    return at == file->end || file->has_trailer ||
           FAIL(input->name, "more data follows the %zu traces that the SEG-Y header gives",
                data->rows);
}

static bool append_samples(table *data, table_run run, hr_list *list)
{
    const layout *file = data->state;
    const size_t at = data->traces[run.row].at;
    return array_append_trace(data, file->type, at + header_size(data->input, file, at), run, list);
}

static void name_trace(const table *data, size_t row, char name[TRACE_NAME_SIZE])
{
    const int32_t record = (int32_t)field(data->input, data->traces[row].at + FIELD_RECORD, 4);
    const int32_t channel = (int32_t)field(data->input, data->traces[row].at + CHANNEL, 4);
    if (record != 0 || channel != 0) {
        snprintf(name, TRACE_NAME_SIZE, "field record %" PRId32 ", channel %" PRId32, record,
                 channel);
    }
}

bool open_segy(const read_options *options, table *data)
{
    (void)options;
    layout *file = table_state(data, sizeof *file, free);
    data->append = append_samples;
    data->name_trace = name_trace;
    return file != NULL && read_layout(data->input, file) && find_traces(data, file);
}
