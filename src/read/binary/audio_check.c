#include "read/binary/audio_check.h"

#include "read/bytes.h"

#include <stdlib.h>
#include <string.h>

/* Writers that cannot seek state a length at the top of a 31- or 32-bit range, or -1. */
static const uint64_t LEAST_PLACEHOLDER = 0x7E000000;

/* A series of chunks, each a name, a length and a body. */
typedef struct {
    const char *samples; /* the name of the chunk that holds them */
    size_t first;
    size_t name_size;
    size_t length_size;
    size_t alignment;
    bool length_counts_head;
} chunk_layout;

typedef struct container container;
struct container {
    const char *magic;
    container_state (*check)(const source *input, const container *kind);
    bool big_endian;
    chunk_layout chunks;
};

static container_state holds(const source *input, uint64_t offset, uint64_t length)
{
    if (offset <= input->size && length <= input->size - offset) {
        return CONTAINER_WHOLE;
    }
    return length >= LEAST_PLACEHOLDER ? CONTAINER_OPEN_ENDED : CONTAINER_TRUNCATED;
}

static container_state check_chunks(const source *input, const container *kind)
{
    const chunk_layout *layout = &kind->chunks;
    const size_t head = layout->name_size + layout->length_size;
    for (size_t at = layout->first; at + head <= input->size;) {
        uint64_t length = load_unsigned(input->bytes + at + layout->name_size, layout->length_size,
                                        kind->big_endian);
        length -= layout->length_counts_head ? head : 0;
        if (source_has(input, at, layout->samples)) {
            return holds(input, at + head, length);
        }
        if (length > input->size) {
            break;
        }
        at += head + ((length + layout->alignment - 1) / layout->alignment * layout->alignment);
    }
    return CONTAINER_TRUNCATED;
}

/* RF64 keeps the length of all but its first 8 bytes in a leading ds64 chunk. */
static container_state check_rf64(const source *input, const container *kind)
{
    enum { LENGTH_AT = 20 };
    if (input->size < LENGTH_AT + 8) {
        return CONTAINER_TRUNCATED;
    }
    return holds(input, 8, load_unsigned(input->bytes + LENGTH_AT, 8, kind->big_endian));
}

/* After the magic come the offset and the length of the samples. */
static container_state check_au(const source *input, const container *kind)
{
    if (input->size < 12) {
        return CONTAINER_TRUNCATED;
    }
    return holds(input, load_unsigned(input->bytes + 4, 4, kind->big_endian),
                 load_unsigned(input->bytes + 8, 4, kind->big_endian));
}

/* The number in a header line such as "sample_count -i 8000", or 0. */
static uint64_t sphere_field(const char *header, const char *key)
{
    const char *line = strstr(header, key);
    const char *value = line != NULL ? strchr(line + strlen(key), ' ') : NULL;
    return value != NULL ? strtoull(value, NULL, 10) : 0;
}

static container_state check_sphere(const source *input, const container *kind)
{
    enum { LEAST_HEADER = 1024 };
    char header[LEAST_HEADER + 1] = {0};
    if (input->size < LEAST_HEADER) {
        return CONTAINER_TRUNCATED;
    }
    memcpy(header, input->bytes, LEAST_HEADER);
    const uint64_t length = sphere_field(header, "sample_count -") *
                            sphere_field(header, "channel_count -") *
                            sphere_field(header, "sample_n_bytes -");
    const uint64_t offset = strtoull(header + strlen(kind->magic), NULL, 10);
    return length > 0 ? holds(input, offset, length) : CONTAINER_OPEN_ENDED;
}

/* The first block counts the samples in 36 bits, and decoding must deliver them all. */
static container_state check_flac(const source *input, const container *kind)
{
    enum { COUNT_AT = 21, COUNT_SIZE = 5 };
    if (input->size < COUNT_AT + COUNT_SIZE) {
        return CONTAINER_TRUNCATED;
    }
    const uint64_t bits = load_unsigned(input->bytes + COUNT_AT, COUNT_SIZE, kind->big_endian);
    return bits % (UINT64_C(1) << 36U) > 0 ? CONTAINER_WHOLE : CONTAINER_OPEN_ENDED;
}

/* A page is a head, a table of segment lengths and the segments. The last one is flagged. */
static container_state check_ogg(const source *input, const container *kind)
{
    enum { FLAGS_AT = 5, LAST_PAGE = 4, HEAD = 27 };
    const unsigned char *bytes = (const unsigned char *)input->bytes;
    bool ended = false;
    size_t at = 0;
    size_t passed = 0;
    while (source_has(input, at, kind->magic) && at + HEAD <= input->size) {
        ended = (bytes[at + FLAGS_AT] & (unsigned)LAST_PAGE) != 0;
        const size_t table = at + HEAD;
        const size_t segments = bytes[table - 1];
        source_passed(input, passed, at);
        passed = at;
        at = table + segments;
        for (size_t i = 0; i < segments && at <= input->size; i++) {
            at += bytes[table + i];
        }
    }
    return ended && at <= input->size ? CONTAINER_WHOLE : CONTAINER_TRUNCATED;
}

static const container containers[] = {
    {"RIFF", check_chunks, false, {"data", 12, 4, 4, 2, false}},      /* WAV */
    {"RIFX", check_chunks, true, {"data", 12, 4, 4, 2, false}},       /* big-endian WAV */
    {"riff.\x91", check_chunks, false, {"data", 40, 16, 8, 8, true}}, /* Wave64 */
    {"FORM", check_chunks, true, {"SSND", 12, 4, 4, 2, false}},       /* AIFF */
    {"caff", check_chunks, true, {"data", 8, 4, 8, 1, false}},        /* CAF */
    {"RF64", check_rf64, false, {0}},
    {".snd", check_au, true, {0}},
    {"dns.", check_au, false, {0}},
    {"NIST_1A", check_sphere, false, {0}},
    {"fLaC", check_flac, true, {0}},
    {"OggS", check_ogg, false, {0}},
};

container_state container_check(const source *input)
{
    for (size_t i = 0; i < sizeof containers / sizeof containers[0]; i++) {
        if (source_has(input, 0, containers[i].magic)) {
            return containers[i].check(input, &containers[i]);
        }
    }
    return CONTAINER_UNKNOWN;
}
