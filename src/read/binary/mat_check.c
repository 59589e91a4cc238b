/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "read/binary/mat_check.h"

#include "cli/message.h"
#include "read/bytes.h"
#include "read/gzip.h"
#include "read/readers.h"

enum { V4_HEAD = 20 };

/* Version 4 has no magic. A variable starts with five words: its type, as four decimal digits, the
   rows, the columns, whether it is complex, and the length of its name. Returns its whole size, or
   0 if this is no such head. */
static double v4_size(const source *input, size_t at)
{
    static const double widths[] = {8, 4, 4, 2, 2, 1};
    enum { TYPE, ROWS, COLUMNS, COMPLEX, NAME, WORDS, LONGEST_NAME = 256 };
    for (uint64_t order = 0; order < 2 && input->size - at >= V4_HEAD; order++) {
        uint64_t word[WORDS];
        for (size_t i = 0; i < WORDS; i++) {
            word[i] = load_unsigned(input->bytes + at + (4 * i), 4, order == 1);
        }
        const uint64_t type = word[TYPE] - (1000 * order);
        if (type < 60 && type % 10 < 3 && word[COMPLEX] < 2 && word[NAME] > 1 &&
            word[NAME] <= LONGEST_NAME) {
            const double width = widths[type / 10] * (double)(word[COMPLEX] + 1);
            return (double)(V4_HEAD + word[NAME]) +
                   ((double)word[ROWS] * (double)word[COLUMNS] * width);
        }
    }
    return 0;
}

bool is_mat(const source *input)
{
    return (source_has(input, 0, "MATLAB ") && source_has(input, 10, " MAT-file")) ||
           v4_size(input, 0) > 0;
}

static bool refuse_damage(const source *input)
{
    return FAIL(input->name, "the MATLAB file is truncated or damaged");
}

static bool check_v4(const source *input)
{
    for (size_t at = 0; at < input->size;) {
        const double size = v4_size(input, at);
        if (size == 0 || size > (double)(input->size - at)) {
            return refuse_damage(input);
        }
        at += (size_t)size;
    }
    return true;
}

/* Versions 5 to 7 are a header and elements, each a type, a length and a body. */
enum { HEADER = 128, TAG = 8, MATRIX = 14, COMPRESSED = 15 };

typedef struct {
    const char *at, *end;
    bool big_endian;
} element_cursor;

typedef struct {
    uint64_t type;
    const char *body;
    size_t length;
} element;

/* A body of up to four bytes may share eight with its tag. All but a compressed one are padded. */
static bool take_element(element_cursor *in, element *next)
{
    const size_t left = (size_t)(in->end - in->at);
    if (left < TAG) {
        return false;
    }
    const uint64_t word = load_unsigned(in->at, 4, in->big_endian);
    if (word >> 16U != 0) {
        *next = (element){word & 0xFFFFU, in->at + 4, word >> 16U};
        in->at += TAG;
        return next->length <= 4;
    }
    *next = (element){word, in->at + TAG, load_unsigned(in->at + 4, 4, in->big_endian)};
    const size_t padded = word == COMPRESSED ? next->length : (next->length + TAG - 1) / TAG * TAG;
    in->at = padded < left - TAG ? next->body + padded : in->end;
    return next->length <= left - TAG;
}

/* A matrix is its flags, its shape, its name and its parts. A numeric one must fill its shape. */
static bool fills_shape(element matrix, bool big_endian)
{
    enum { FIRST_NUMERIC = 6, LAST_NUMERIC = 15, IS_COMPLEX = 0x800, TYPES = 14 };
    static const double widths[TYPES] = {0, 1, 1, 2, 2, 4, 4, 4, 0, 8, 0, 0, 8, 8};
    element_cursor in = {matrix.body, matrix.body + matrix.length, big_endian};
    element part;
    if (!take_element(&in, &part) || part.length < 4) {
        return matrix.length == 0;
    }
    const uint64_t flags = load_unsigned(part.body, 4, big_endian);
    if ((flags & 0xFFU) < FIRST_NUMERIC || (flags & 0xFFU) > LAST_NUMERIC) {
        return true;
    }
    bool ok = take_element(&in, &part);
    double count = 1;
    for (size_t i = 0; ok && i + 4 <= part.length; i += 4) {
        count *= (double)load_unsigned(part.body + i, 4, big_endian);
    }
    ok = ok && take_element(&in, &part);
    for (int parts = (flags & IS_COMPLEX) != 0 ? 2 : 1; ok && count != 0 && parts > 0; parts--) {
        ok = take_element(&in, &part) && part.type < TYPES && part.length > 0 &&
             count * widths[part.type] == (double)part.length;
    }
    return ok;
}

enum { VERSION_AT = 124, VERSION_5 = 0x100, VERSION_7_3 = 0x200 };

static bool is_big_endian(const source *input)
{
    return source_has(input, HEADER - 2, "MI");
}

static bool has_version(const source *input, uint64_t version)
{
    return v4_size(input, 0) == 0 && input->size >= HEADER &&
           load_unsigned(input->bytes + VERSION_AT, 2, is_big_endian(input)) == version;
}

bool mat_is_hdf5(const source *input)
{
    return has_version(input, VERSION_7_3);
}

/* Empty for version 7.3, which HDF5 checks itself. */
static element_cursor elements_of(const source *input)
{
    const char *end = input->bytes + input->size;
    return (element_cursor){has_version(input, VERSION_5) ? input->bytes + HEADER : end, end,
                            is_big_endian(input)};
}

/* The spool, if there is one, gets the elements uncompressed. */
static bool check_elements(const source *input, FILE *spool)
{
    element_cursor in = elements_of(input);
    for (element next; in.at < in.end;) {
        const size_t start = (size_t)(in.at - input->bytes);
        if (!take_element(&in, &next) ||
            (next.type == MATRIX && !fills_shape(next, in.big_endian))) {
            return refuse_damage(input);
        }
        if (next.type != COMPRESSED && spool != NULL) {
            source_copy(input, start, (size_t)(in.at - input->bytes), spool);
        }
        if (next.type == COMPRESSED && !zlib_check(input, start + TAG, next.length, spool)) {
            return false;
        }
    }
    return true;
}

bool mat_check_whole(const source *input)
{
    if (v4_size(input, 0) > 0) {
        return check_v4(input);
    }
    return input->size < HEADER ? refuse_damage(input) : check_elements(input, NULL);
}

bool mat_is_packed(const source *input)
{
    element_cursor in = elements_of(input);
    bool is_packed = false;
    for (element next; !is_packed && take_element(&in, &next);) {
        is_packed = next.type == COMPRESSED;
    }
    return is_packed;
}

bool mat_unpack(source *input)
{
    FILE *spool = mat_is_packed(input) ? source_new_spool(input, input->size) : NULL;
    if (spool == NULL) {
        return true;
    }
    source_copy(input, 0, HEADER, spool);
    const bool ok = check_elements(input, spool);
    return source_take_spool(input, spool) && ok;
}
