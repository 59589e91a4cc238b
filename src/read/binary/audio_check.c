/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "read/binary/audio_check.h"

#include "read/bytes.h"

#include <stdlib.h>
#include <string.h>

/* A series of chunks, each a name, a length and a body. */
typedef struct {
    const char *samples; /* the name of the chunk that holds them */
    size_t first;
    size_t name_size;
    size_t length_size;
    size_t alignment;
    size_t preamble; /* bytes of that chunk before the samples */
    bool length_counts_head;
    bool header_may_follow; /* chunks that the decoder needs may come after the samples */
} chunk_layout;

typedef struct container container;

typedef struct {
    const source *input;
    const container *kind;
    audio_layout found;
} survey;

struct container {
    const char *magic;
    size_t mark_at; /* of three more bytes that recur in the header of a like file */
    container_state (*check)(survey *file);
    bool big_endian;
    chunk_layout chunks;
};

enum { STRETCH = 1 << 20 };

static const container *container_at(const source *input, size_t at);

/* A field that the input is too short for is 0. */
static uint64_t number_at(const source *input, size_t at, size_t size, bool big_endian)
{
    return at + size <= input->size ? load_unsigned(input->bytes + at, size, big_endian) : 0;
}

static header_field field_at(const survey *file, size_t at, size_t size)
{
    const bool big_endian = file->kind->big_endian;
    return (header_field){at, size, big_endian, number_at(file->input, at, size, big_endian)};
}

/* The list ends with NULL. */
static bool has_any(const source *input, size_t at, const char *const *texts)
{
    while (*texts != NULL && !source_has(input, at, *texts)) {
        texts++;
    }
    return *texts != NULL;
}

static size_t padding_after(const survey *file, uint64_t at)
{
    const size_t alignment = file->kind->chunks.alignment;
    return alignment > 1 ? (size_t)((file->found.start - at) % alignment) : 0;
}

/* The stated size of a chunk with its head, or 0 if none starts here. A name is printable, or in
   Wave64 a GUID. */
static uint64_t chunk_size(const survey *file, size_t at)
{
    const chunk_layout *layout = &file->kind->chunks;
    const size_t head = layout->name_size + layout->length_size;
    bool is_named = head > 0 && at + head <= file->input->size;
    for (size_t i = 0; is_named && i < 4; i++) {
        const unsigned char c = (unsigned char)file->input->bytes[at + i];
        is_named = layout->name_size > 4 ? c != 0 : c >= ' ' && c <= '~';
    }
    const uint64_t size = field_at(file, at + layout->name_size, layout->length_size).value +
                          (layout->length_counts_head ? 0 : head);
    return is_named && size >= head && size <= INT64_MAX ? size : 0;
}

/* An ID3v2 tag has a head, a length in four bytes of seven bits, and perhaps a foot. */
static size_t id3_size(const source *input, size_t at)
{
    enum { HEAD = 10, VERSION_AT = 3, NEWEST = 4, FLAGS_AT = 5, HAS_FOOT = 0x10, LENGTH_AT = 6 };
    if (!source_has(input, at, "ID3") || at + HEAD > input->size ||
        number_at(input, at + VERSION_AT, 1, true) > NEWEST) {
        return 0;
    }
    size_t length = 0;
    for (size_t i = LENGTH_AT; i < HEAD; i++) {
        length = length << 7U | (size_t)number_at(input, at + i, 1, true);
    }
    return length + ((number_at(input, at + FLAGS_AT, 1, true) & HAS_FOOT) != 0 ? 2 * HEAD : HEAD);
}

/* An APE tag has a foot and perhaps a like head. Both give the length of all but the head. */
enum { APE_FOOT = 32, APE_LENGTH_AT = 12, APE_FLAGS_AT = 23, APE_IS_HEAD = 0x20 };

/* The stated size of an ID3v2, APE or ID3v1 tag, or of a chunk that is known to hold no samples. */
static uint64_t tag_size(const survey *file, size_t at)
{
    enum { ID3V1_SIZE = 128 };
    static const char *const names[] = {"LIST", "list", "id3 ", "ID3 ", "JUNK", "junk", "cue ",
                                        "smpl", "bext", "iXML", "_PMX", "PEAK", "ANNO", "NAME",
                                        "MARK", "COMT", "APPL", "info", "free", NULL};
    const source *input = file->input;
    if (source_has(input, at, "APETAGEX")) {
        const bool is_head = (number_at(input, at + APE_FLAGS_AT, 1, false) & APE_IS_HEAD) != 0;
        return APE_FOOT + (is_head ? number_at(input, at + APE_LENGTH_AT, 4, false) : 0);
    }
    if (source_has(input, at, "TAG")) {
        return ID3V1_SIZE;
    }
    const uint64_t size = chunk_size(file, at);
    return size > 0 && has_any(input, at, names) ? size : id3_size(input, at);
}

/* Where the tags that end the input start, at `least` or later. Each is known by its name, and by
   a length that reaches the next. */
static size_t start_of_tags(const survey *file, size_t least)
{
    const source *input = file->input;
    size_t start = input->size;
    for (size_t at = start; at-- > least && at + STRETCH >= start;) {
        const uint64_t size = input->bytes[at] >= 'A' ? tag_size(file, at) : 0;
        if (size == 0 || size > input->size - at ||
            at + size + padding_after(file, at + size) < start) {
            continue;
        }
        if (size == APE_FOOT && source_has(input, at, "APETAGEX")) {
            const uint64_t items = number_at(input, at + APE_LENGTH_AT, 4, false) - APE_FOOT;
            at -= items <= at - least ? (size_t)items : 0;
        }
        start = at;
    }
    return start;
}

/* Only chunks, tags and padding may follow the samples. A tag may be cut short, and some writers
   leave the padding out. */
static container_state check_rest(survey *file, bool may_be_filled)
{
    const source *input = file->input;
    const chunk_layout *layout = &file->kind->chunks;
    const size_t end = start_of_tags(file, file->found.to);
    file->found.end = layout->header_may_follow ? end : file->found.to;
    size_t padded = file->found.to + padding_after(file, file->found.to);
    for (size_t at = file->found.to; at < end;) {
        if (may_be_filled && input->bytes[at] == 0) {
            at++;
            continue;
        }
        const uint64_t chunk = chunk_size(file, at);
        if (container_at(input, at) != NULL ||
            (chunk > 0 && source_has(input, at, layout->samples))) {
            return CONTAINER_JOINED;
        }
        const uint64_t size = chunk > 0 && chunk <= input->size - at ? chunk : tag_size(file, at);
        if (size > 0) {
            at = size < end - at ? at + (size_t)size : end;
            padded = at + padding_after(file, at);
        } else if (at < padded) {
            at++;
        } else {
            return CONTAINER_STALE;
        }
    }
    return CONTAINER_WHOLE;
}

/* Samples of no stated length run up to the closing tags, and no header may be among them. */
static container_state check_to_end(survey *file)
{
    enum { MARK = 3 };
    const source *input = file->input;
    audio_layout *found = &file->found;
    const char *magic = file->kind->magic;
    const size_t mark_at = file->kind->mark_at;
    const uint64_t mark = number_at(input, found->start + mark_at, MARK, true);
    found->end = found->to = start_of_tags(file, found->from);
    for (size_t at = found->from, next = 0; at < found->to; at = next) {
        const size_t size = found->to - at < STRETCH ? found->to - at : STRETCH;
        const char *first = memchr(input->bytes + at, magic[0], size);
        next = first != NULL ? (size_t)(first - input->bytes) + 1 : at + size;
        if (first != NULL && source_has(input, next - 1, magic) &&
            number_at(input, next - 1 + mark_at, MARK, true) == mark) {
            return CONTAINER_JOINED;
        }
        source_passed(input, at, next);
    }
    return CONTAINER_OPEN_ENDED;
}

/* A writer that cannot seek states about the most that it can: 2^31 or 2^32, or in SoX's AIFF
   0x7F000000. It may take off a page and round down to a block, which has less than 2^16 bytes. */
static bool is_placeholder(uint64_t length, size_t field_size)
{
    enum { MOST_TAKEN_OFF = 1 << 17 };
    static const uint64_t tops[] = {0x7F000000, 0x80000000, 0xFFFFFFFF};
    bool is_near = false;
    for (size_t i = 0; field_size == 4 && i < sizeof tops / sizeof tops[0]; i++) {
        is_near = is_near || tops[i] - length < MOST_TAKEN_OFF;
    }
    return is_near || length > INT64_MAX / 2;
}

/* The field gives the length of the samples at `from`, plus `extra`. A length of 0 that samples
   follow was never filled in. */
static container_state check_length_field(survey *file, uint64_t from, header_field field,
                                          uint64_t extra)
{
    enum { LONGEST_MENDED = 0x7E000000 }; /* libsndfile takes some lengths as signed */
    audio_layout *found = &file->found;
    if (from > file->input->size) {
        return CONTAINER_TRUNCATED;
    }
    const uint64_t length = field.value > extra ? field.value - extra : 0;
    const bool is_nominal = is_placeholder(length, field.size);
    container_state state = CONTAINER_TRUNCATED;
    found->from = (size_t)from;
    if (length <= file->input->size - from) {
        found->to = (size_t)(from + length);
        state = check_rest(file, !is_nominal);
    }
    if (state == CONTAINER_WHOLE || state == CONTAINER_JOINED || (length > 0 && !is_nominal)) {
        return state;
    }
    state = check_to_end(file);
    found->end = found->to - from < LONGEST_MENDED ? found->to : found->from + LONGEST_MENDED;
    found->mended = field;
    found->mended.value = found->end - from + extra;
    return state;
}

/* The body of the chunk of samples starts here. RF64 keeps their length in a leading chunk, and
   AIFF's preamble starts with a count of further bytes to skip. */
static container_state check_sample_chunk(survey *file, size_t body)
{
    enum { DS64_AT = 12, DS64_LENGTH_AT = 28 };
    const chunk_layout *layout = &file->kind->chunks;
    const size_t start = file->found.start;
    header_field length = field_at(file, body - layout->length_size, layout->length_size);
    if (source_has(file->input, start + DS64_AT, "ds64") && length.value == UINT32_MAX) {
        length = field_at(file, start + DS64_LENGTH_AT, 8);
    }
    const uint64_t skipped =
        layout->preamble +
        (source_has(file->input, start, "FORM") ? field_at(file, body, 4).value : 0);
    const size_t head = layout->length_counts_head ? layout->name_size + layout->length_size : 0;
    return check_length_field(file, body + skipped, length, head + skipped);
}

static container_state check_chunks(survey *file)
{
    const chunk_layout *layout = &file->kind->chunks;
    const size_t head = layout->name_size + layout->length_size;
    for (size_t at = file->found.start + layout->first; at + head <= file->input->size;) {
        if (source_has(file->input, at, layout->samples)) {
            return check_sample_chunk(file, at + head);
        }
        const uint64_t length = field_at(file, at + layout->name_size, layout->length_size).value -
                                (layout->length_counts_head ? head : 0);
        if (length > file->input->size) {
            break;
        }
        at += head + (size_t)length;
        at += padding_after(file, at);
    }
    return CONTAINER_TRUNCATED;
}

/* After the magic come the offset and the length of the samples. */
static container_state check_au(survey *file)
{
    enum { LEAST_HEADER = 24 };
    const size_t start = file->found.start;
    const uint64_t offset = field_at(file, start + 4, 4).value;
    return offset < LEAST_HEADER
               ? CONTAINER_TRUNCATED
               : check_length_field(file, start + offset, field_at(file, start + 8, 4), 0);
}

/* The number in a header line such as "sample_count -i 8000", or 0. */
static uint64_t sphere_field(const char *header, const char *key)
{
    const char *line = strstr(header, key);
    const char *value = line != NULL ? strchr(line + strlen(key), ' ') : NULL;
    return value != NULL ? strtoull(value, NULL, 10) : 0;
}

static container_state check_sphere(survey *file)
{
    enum { LEAST_HEADER = 1024 };
    char header[LEAST_HEADER + 1] = {0};
    const size_t start = file->found.start;
    if (file->input->size - start < LEAST_HEADER) {
        return CONTAINER_TRUNCATED;
    }
    memcpy(header, file->input->bytes + start, LEAST_HEADER);
    const uint64_t length = sphere_field(header, "sample_count -") *
                            sphere_field(header, "channel_count -") *
                            sphere_field(header, "sample_n_bytes -");
    const uint32_t offset = (uint32_t)strtoul(header + strlen(file->kind->magic), NULL, 10);
    return check_length_field(file, start + (uint64_t)offset, (header_field){.value = length}, 0);
}

/* FLAC and Ogg both check by the plain remainder of a division, highest bit first. The divisor
   stands at the top of 32 bits, without its leading 1. */
typedef struct {
    uint32_t of_byte[256];
} crc_table;

static crc_table crc_table_for(uint32_t divisor)
{
    crc_table table;
    for (uint32_t byte = 0; byte < 256; byte++) {
        uint32_t crc = byte << 24U;
        for (int bit = 0; bit < 8; bit++) {
            crc = crc << 1U ^ (crc >> 31U != 0 ? divisor : 0);
        }
        table.of_byte[byte] = crc;
    }
    return table;
}

static uint32_t crc_add(const crc_table *table, uint32_t crc, const char *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        crc = crc << 8U ^ table->of_byte[crc >> 24U ^ (unsigned char)bytes[i]];
    }
    return crc;
}

/* Blocks of metadata come first, and then frames. Each frame ends in its own remainder, so whole
   frames and zero fill leave none. The first block counts the samples in 36 bits; the decoder would
   stop there, so it is shown 0, which means unknown. */
static container_state check_flac(survey *file)
{
    enum { BLOCK_HEAD = 4, IS_LAST = 0x80, COUNT_AT = 21, COUNT_SIZE = 5 };
    const source *input = file->input;
    audio_layout *found = &file->found;
    found->from = found->start + strlen(file->kind->magic);
    for (bool is_last = false; !is_last;) {
        is_last = field_at(file, found->from, 1).value >= IS_LAST;
        found->from += BLOCK_HEAD + (size_t)field_at(file, found->from + 1, 3).value;
        if (found->from > input->size) {
            return CONTAINER_TRUNCATED;
        }
    }
    found->needs_count = true;
    found->mended = field_at(file, found->start + COUNT_AT, COUNT_SIZE);
    found->stated_count = found->mended.value % (UINT64_C(1) << 36U);
    found->mended.value -= found->stated_count;
    if (check_to_end(file) == CONTAINER_JOINED) {
        return CONTAINER_JOINED;
    }
    const crc_table table = crc_table_for(0x80050000);
    uint32_t crc = 0;
    for (size_t at = found->from, size = 0; at < found->to; at += size) {
        size = found->to - at < STRETCH ? found->to - at : STRETCH;
        crc = crc_add(&table, crc, input->bytes + at, size);
        source_passed(input, at, at + size);
    }
    if (crc != 0) {
        return CONTAINER_DAMAGED;
    }
    return found->stated_count > 0 ? CONTAINER_WHOLE : CONTAINER_OPEN_ENDED;
}

/* An Ogg page is a head, a table of segment lengths and the segments. */
typedef struct {
    size_t body, end;
    bool is_first, is_last; /* of its stream */
    uint64_t position;      /* in samples, at its end; all ones if no packet ends here */
    uint64_t stream, number;
} ogg_page;

static container_state read_page(const survey *file, const crc_table *table, size_t at,
                                 ogg_page *page)
{
    enum { FLAGS_AT = 5, POSITION_AT = 6, STREAM_AT = 14, NUMBER_AT = 18, CRC_AT = 22, HEAD = 27 };
    enum { IS_FIRST = 2, IS_LAST = 4 };
    const uint64_t flags = field_at(file, at + FLAGS_AT, 1).value;
    *page = (ogg_page){.body = at + HEAD + (size_t)field_at(file, at + HEAD - 1, 1).value,
                       .is_first = (flags & IS_FIRST) != 0,
                       .is_last = (flags & IS_LAST) != 0,
                       .position = field_at(file, at + POSITION_AT, 8).value,
                       .stream = field_at(file, at + STREAM_AT, 4).value,
                       .number = field_at(file, at + NUMBER_AT, 4).value};
    page->end = page->body;
    for (size_t segment = at + HEAD; segment < page->body; segment++) {
        page->end += (size_t)field_at(file, segment, 1).value;
    }
    if (page->end > file->input->size) {
        return CONTAINER_TRUNCATED;
    }
    const char *bytes = file->input->bytes + at;
    uint32_t crc = crc_add(table, crc_add(table, 0, bytes, CRC_AT), "\0\0\0\0", 4);
    crc = crc_add(table, crc, bytes + CRC_AT + 4, page->end - at - CRC_AT - 4);
    source_passed(file->input, at, page->end);
    return crc == field_at(file, at + CRC_AT, 4).value ? CONTAINER_WHOLE : CONTAINER_DAMAGED;
}

/* The decoder reads the first stream, and skips a page that is damaged. Other streams may only be
   pictures, captions or an index. */
static container_state check_ogg(survey *file)
{
    static const char *const silent[] = {"\x80theora", "OVP80", "\x80kate", "fishead", NULL};
    const crc_table table = crc_table_for(0x04C11DB7);
    size_t at = file->found.start;
    ogg_page last = {0};
    for (ogg_page page; source_has(file->input, at, file->kind->magic); at = page.end) {
        const container_state state = read_page(file, &table, at, &page);
        if (state != CONTAINER_WHOLE) {
            return state;
        }
        if (at == file->found.start) {
            last = page;
        } else if (page.is_first && !has_any(file->input, page.body, silent)) {
            return CONTAINER_JOINED;
        } else if (page.stream == last.stream) {
            page.position = page.position == UINT64_MAX ? last.position : page.position;
            if (last.is_last || (page.is_last && page.position < last.position)) {
                return CONTAINER_STALE;
            }
            if (page.number != last.number + 1) {
                return CONTAINER_DAMAGED;
            }
            last = page;
        }
    }
    file->found.to = at;
    return last.is_last ? check_rest(file, true) : CONTAINER_TRUNCATED;
}

static const container containers[] = {
    {"RIFF", 8, check_chunks, false, {"data", 12, 4, 4, 2, 0, false, false}}, /* WAV */
    {"RIFX", 8, check_chunks, true, {"data", 12, 4, 4, 2, 0, false, false}},  /* big-endian WAV */
    {"RF64", 8, check_chunks, false, {"data", 12, 4, 4, 2, 0, false, false}},
    {"riff.\x91", 8, check_chunks, false, {"data", 40, 16, 8, 8, 0, true, false}}, /* Wave64 */
    {"FORM", 8, check_chunks, true, {"SSND", 12, 4, 4, 2, 8, false, true}},        /* AIFF */
    {"caff", 8, check_chunks, true, {"data", 8, 4, 8, 1, 4, false, true}},         /* CAF */
    {".snd", 12, check_au, true, {0}},
    {"dns.", 13, check_au, false, {0}},
    {"NIST_1A", 7, check_sphere, false, {0}},
    {"fLaC", 5, check_flac, true, {0}},
    {"OggS", 0, check_ogg, false, {0}},
};

static const container *container_at(const source *input, size_t at)
{
    for (size_t i = 0; at < input->size && i < sizeof containers / sizeof containers[0]; i++) {
        if (input->bytes[at] == containers[i].magic[0] &&
            source_has(input, at, containers[i].magic)) {
            return &containers[i];
        }
    }
    return NULL;
}

/* ID3v2 tags may stand in front. */
static size_t start_of_container(const source *input)
{
    size_t at = 0;
    while (id3_size(input, at) > 0) {
        at += id3_size(input, at);
    }
    return at;
}

bool is_container(const source *input)
{
    return container_at(input, start_of_container(input)) != NULL;
}

audio_layout container_check(const source *input)
{
    const size_t start = start_of_container(input);
    survey file = {input, container_at(input, start), {.start = start}};
    const container_state state = file.kind != NULL ? file.kind->check(&file) : CONTAINER_DAMAGED;
    file.found.state = state;
    return file.found;
}
