/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "read/text/encoding.h"

#include "cli/message.h"
#include "read/bytes.h"
#include "read/text/scan.h"

#include <stdlib.h>
#include <string.h>

enum { DOS_END = 0x1A, REPLACEMENT = 0xFFFD, PIECE = PIECE_SIZE(1 << 14) };

typedef struct {
    const char *at, *end;
    size_t width; /* of a code unit: 1, 2 or 4 bytes */
    bool big_endian;
} decoder;

/* Eight bytes at a time: a byte of 1 to 127 has no top bit, nor has it after 1 is taken from it. */
static bool is_ascii(const source *input)
{
    const uint64_t ones = UINT64_C(0x0101010101010101);
    uint64_t seen = 0;
    for (size_t at = 0; at < input->size && (seen & (0x80 * ones)) == 0; at += PIECE) {
        uint64_t words[PIECE / sizeof(uint64_t)];
        const size_t size = input->size - at < PIECE ? input->size - at : PIECE;
        memset((char *)words + size, ' ', PIECE - size);
        memmove(words, source_piece(input, at, size, words), size);
        for (size_t i = 0; i < PIECE / sizeof(uint64_t); i++) {
            seen |= words[i] | (words[i] - ones);
        }
    }
    return (seen & (0x80 * ones)) == 0;
}

/* With no byte-order mark, the text must start with printable Latin characters. */
static bool starts_as_text(decoder in)
{
    enum { SAMPLE = 32 };
    size_t count = 0;
    for (; count < SAMPLE && (size_t)(in.end - in.at) >= in.width; count++, in.at += in.width) {
        const uint64_t unit = load_unsigned(in.at, in.width, in.big_endian);
        if (count == 0 && unit == 0xFEFF) {
            return true;
        }
        const bool is_space = unit == '\t' || unit == '\n' || unit == '\r';
        if (!is_space && (unit < ' ' || unit > 0xFF) && !(unit == 0x2212 && count > 0)) {
            return false;
        }
    }
    return count > 1;
}

static decoder choose_decoder(const source *input)
{
    decoder in = {input->bytes, input->bytes + input->size, 4, false};
    for (; in.width > 1; in.width /= 2) {
        for (int order = 0; order < 2; order++) {
            in.big_endian = order == 1;
            if (starts_as_text(in)) {
                return in;
            }
        }
    }
    return in;
}

/* A byte that is not UTF-8 is of some legacy code page. It can stand only in a title or a comment,
   so which page does not matter, and Latin-1 is taken. */
static uint32_t take_utf8(decoder *in)
{
    const unsigned char *bytes = (const unsigned char *)in->at;
    const uint32_t first = bytes[0];
    const size_t more = first < 0xC2 || first > 0xF4 ? 0 : 1U + (first >= 0xE0) + (first >= 0xF0);
    uint32_t code = first & (0x3FU >> more);
    size_t used = 0;
    while (used < more && in->at + used + 1 < in->end && (bytes[used + 1] & 0xC0U) == 0x80U) {
        code = code << 6U | (bytes[++used] & 0x3FU);
    }
    const bool is_valid = more > 0 && used == more && code >= 0x80;
    in->at += is_valid ? more + 1 : 1;
    return is_valid ? code : first;
}

/* No character beyond 16 bits has a meaning here, so each becomes the replacement character. */
static uint32_t take_character(decoder *in)
{
    uint64_t code = 0;
    if (in->width == 1) {
        code = take_utf8(in);
    } else {
        code = load_unsigned(in->at, in->width, in->big_endian);
        in->at += in->width;
    }
    return code > 0xFFFF || (code >= 0xD800 && code < 0xE000) ? REPLACEMENT : (uint32_t)code;
}

static char *put_utf8(char *out, uint32_t code)
{
    if (code >= 0x800) {
        *out++ = (char)(0xE0U | code >> 12U);
        *out++ = (char)(0x80U | (code >> 6U & 0x3FU));
    } else if (code >= 0x80) {
        *out++ = (char)(0xC0U | code >> 6U);
    }
    *out++ = (char)(code < 0x80 ? code : 0x80U | (code & 0x3FU));
    return out;
}

static bool is_digit_next(decoder in)
{
    const uint32_t code = in.at < in.end ? take_character(&in) : 0;
    return code >= '0' && code <= '9';
}

/* A special space between digits marks thousands. It stays, so that the number is not split. */
static char *put_plainly(char *out, uint32_t code, bool after_digit, const decoder *rest)
{
    enum { FULL_WIDTH = 0xFF01 - '!' };
    switch (code) {
    case 0xFEFF: /* the byte-order mark, and others of no width */
    case 0x200B:
    case 0x200E:
    case 0x2060:
        return out;
    case 0x2212: /* the minus, and the hyphens and dashes that are set for it */
    case 0x2010:
    case 0x2011:
    case 0x2012:
    case 0x2013:
        return put_utf8(out, '-');
    case 0x2026:
        return put_utf8(put_utf8(put_utf8(out, '.'), '.'), '.');
    case 0x00A0:
    case 0x2007:
    case 0x2009:
    case 0x202F:
        return put_utf8(out, after_digit && is_digit_next(*rest) ? code : ' ');
    case 0x2002:
    case 0x2003:
    case 0x3000:
        return put_utf8(out, ' ');
    default:
        return put_utf8(
            out, code >= '!' + FULL_WIDTH && code <= '~' + FULL_WIDTH ? code - FULL_WIDTH : code);
    }
}

static bool refuse_binary(const source *input)
{
    return FAIL(input->name, "binary data of an unknown or damaged format; give text, .npy, .mat, "
                             "SAC, miniSEED, SEG-Y, or audio such as WAV or FLAC");
}

/* Decodes until a piece is full. The byte before `out` is the last that was decoded. Returns the
   new end, or NULL at a zero, which no text has. */
static char *decode_piece(decoder *in, char *out)
{
    for (const char *full = out + PIECE; out < full && in->at < in->end;) {
        if (in->width == 1 && (unsigned char)*in->at > DOS_END && (unsigned char)*in->at < 0x80) {
            *out++ = *in->at++;
            continue;
        }
        const uint32_t code = take_character(in);
        if (code == 0) {
            return NULL;
        }
        if (code != DOS_END || in->at < in->end) {
            out = put_plainly(out, code, is_digit(out[-1]), in);
        }
    }
    return out;
}

/* Into the spool, or else into `text`. */
static bool decode_all(const source *input, decoder in, FILE *spool, char *text, size_t *size)
{
    char piece[1 + PIECE + sizeof "..."] = "";
    while (in.at < in.end) {
        const size_t from = (size_t)(in.at - input->bytes);
        const char *end = decode_piece(&in, piece + 1);
        if (end == NULL) {
            return refuse_binary(input);
        }
        const size_t length = (size_t)(end - piece) - 1;
        if (spool != NULL) {
            (void)fwrite(piece + 1, 1, length, spool);
        } else {
            memcpy(text + *size, piece + 1, length);
        }
        *size += length;
        piece[0] = end[-1];
        source_passed(input, from, (size_t)(in.at - input->bytes));
    }
    return true;
}

bool decode_text(source *input)
{
    if (input->size == 0 || (is_ascii(input) && input->bytes[input->size - 1] != DOS_END)) {
        return true;
    }
    const decoder in = choose_decoder(input);
    if (input->size % in.width != 0) {
        return FAIL(input->name, "the UTF-%zu text is truncated inside a character", 8 * in.width);
    }
    if (in.width == 1 && source_find(input, in.at, in.end, '\0') != NULL) {
        return refuse_binary(input);
    }
    FILE *spool = source_new_spool(input, input->size);
    char *text = spool == NULL && input->size <= source_limit() ? malloc(2 * input->size) : NULL;
    if (spool == NULL && text == NULL) {
        return FAIL(input->name, "the input is too large for this machine's memory");
    }
    size_t size = 0;
    const bool ok = decode_all(input, in, spool, text, &size);
    if (spool != NULL) {
        return source_take_spool(input, spool) && ok;
    }
    source_replace(input, text, size);
    return ok;
}
