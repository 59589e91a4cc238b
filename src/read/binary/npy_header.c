/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "read/binary/npy_header.h"

#include "cli/message.h"
#include "read/bytes.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum {
    VERSION_AT = 6,
    LENGTH_AT = 8,
    NEWEST_VERSION = 3,
    SHORT_PREFIX = 10, /* version 1 has a 2-byte length, */
    LONG_PREFIX = 12   /* and later ones a 4-byte length */
};

static const char *skip_spaces(const char *text)
{
    return text + strspn(text, " \t\n");
}

static bool is_quote(char c)
{
    return c == '\'' || c == '"';
}

/* What follows 'key': in the dict, or "". */
static const char *value_of(const char *dict, const char *key)
{
    const char *at = strstr(dict, key);
    if (at == NULL || !is_quote(at[strlen(key)])) {
        return "";
    }
    at = skip_spaces(at + strlen(key) + 1);
    return *at == ':' ? skip_spaces(at + 1) : "";
}

static bool damaged(const source *input)
{
    return FAIL(input->name, "the .npy header is damaged; save the array again");
}

/* A type such as '<f8'. */
static bool parse_type(const source *input, const char *text, npy_header *header)
{
    if (text[0] == '[') {
        return FAIL(input->name, "the array has named fields; save one of them as a vector");
    }
    if (!is_quote(text[0]) || text[1] == '\0' || strchr("<>|=", text[1]) == NULL ||
        !isalpha((unsigned char)text[2])) {
        return damaged(input);
    }
    header->big_endian = text[1] == '>' || (text[1] != '<' && machine_is_big_endian());
    header->kind = text[2];
    header->size = strtoul(text + 3, NULL, 10);
    return true;
}

/* A shape such as (), (5,) or (1, 5). Python 2 wrote 5 as 5L. */
static bool parse_shape(const source *input, const char *text, npy_header *header)
{
    if (text[0] != '(') {
        return damaged(input);
    }
    size_t axes = 0;
    size_t long_axes = 0;
    size_t length = 1;
    size_t lengths[2] = {1, 1};
    const char *at = skip_spaces(text + 1);
    for (char *end = NULL; isdigit((unsigned char)*at); at = end + strspn(end, "L, "), axes++) {
        length = strtoul(at, &end, 10);
        if (length != 1) {
            lengths[long_axes++ % 2] = length;
        }
    }
    if (*at != ')') {
        return damaged(input);
    }
    const bool is_row = axes == 2 && long_axes == 1 && length != 1;
    header->rows = lengths[is_row ? 1 : 0];
    header->columns = lengths[is_row ? 0 : 1];
    header->is_vector = axes != 2 && long_axes < 2;
    const excerpt shape = excerpt_of(text, (size_t)(at - text) + 1);
    return long_axes <= 2 ||
           FAIL(input->name, "the array has shape %s; save a vector or a matrix", shape.text);
}

bool npy_read_header(const source *input, npy_header *header)
{
    if (input->size < LONG_PREFIX) {
        return FAIL(input->name, "the file is truncated inside its .npy header");
    }
    const int version = (unsigned char)input->bytes[VERSION_AT];
    if (version < 1 || version > NEWEST_VERSION) {
        return FAIL(input->name, ".npy version %d is unknown; save the numbers as text", version);
    }
    const size_t prefix = version == 1 ? SHORT_PREFIX : LONG_PREFIX;
    const size_t length = load_unsigned(input->bytes + LENGTH_AT, prefix - LENGTH_AT, false);
    if (length > input->size - prefix) {
        return FAIL(input->name, "the file is truncated inside its .npy header");
    }
    char *dict = calloc(length + 1, 1);
    if (dict == NULL) {
        return OUT_OF_MEMORY(input->name);
    }
    memcpy(dict, input->bytes + prefix, length);
    header->data_offset = prefix + length;
    const bool ok = parse_type(input, value_of(dict, "descr"), header) &&
                    parse_shape(input, value_of(dict, "shape"), header);
    header->by_column = value_of(dict, "fortran_order")[0] == 'T';
    free(dict);
    return ok;
}

variable_kind npy_peek(const char *bytes, size_t size)
{
    if (size < LONG_PREFIX) {
        return VARIABLE_ARRAY;
    }
    const char *dict = bytes + (bytes[VERSION_AT] == 1 ? SHORT_PREFIX : LONG_PREFIX);
    const char *type = value_of(dict, "descr");
    const char *shape = value_of(dict, "shape");
    const char *kind = type + strspn(type, "'\"<>|=");
    if (*kind == '[' || *kind == 'O') {
        return VARIABLE_NESTED;
    }
    if (strchr("biufc", *kind) == NULL) {
        return VARIABLE_OTHER;
    }
    return shape[strspn(shape, "(1L, ")] == ')' && strstr(shape, "11") == NULL ? VARIABLE_SCALAR
                                                                               : VARIABLE_ARRAY;
}
