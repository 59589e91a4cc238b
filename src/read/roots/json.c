/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Roots as the JSON object that factor writes, however it has been laid out since. */
#include "cli/message.h"
#include "read/roots/reader.h"

#include <string.h>

typedef struct {
    root_reader *reader;
    scanner scan;
} json_cursor;

static json_cursor json_start(const source *input)
{
    return (json_cursor){.scan = scan_start(input)};
}

static char peek(json_cursor *in)
{
    return scan_peek(&in->scan);
}

static bool accept(json_cursor *in, char c)
{
    const bool found = peek(in) == c;
    in->scan.at += found ? 1 : 0;
    return found;
}

static bool refuse(const json_cursor *in, const char *wanted)
{
    const char *name = in->reader->input->name;
    if (in->scan.at == in->scan.end) {
        return FAIL_AT(name, in->scan.line, "the JSON is truncated");
    }
    const excerpt shown = excerpt_of(in->scan.at, 1);
    return FAIL_AT(name, in->scan.line, "found '%s' where JSON from factor has %s", shown.text,
                   wanted);
}

static bool expect(json_cursor *in, char c)
{
    const char wanted[] = {'\'', c, '\'', '\0'};
    return accept(in, c) || refuse(in, wanted);
}

/* A number or a word, or a string without its quotes. */
static bool read_scalar(json_cursor *in, text_cell *cell)
{
    const bool quoted = accept(in, '"');
    const char *start = in->scan.at;
    while (in->scan.at < in->scan.end &&
           (quoted ? *in->scan.at != '"' : !strchr(" \t\r\n,:[]{}\"", *in->scan.at))) {
        in->scan.at += *in->scan.at == '\\' && in->scan.at + 1 < in->scan.end ? 2 : 1;
    }
    *cell = (text_cell){start, (size_t)(in->scan.at - start), in->scan.line, GAP_NONE};
    return quoted ? expect(in, '"') : cell->length > 0 || refuse(in, "a value");
}

/* Passes a value of any shape, matching only its brackets. */
static bool skip_value(json_cursor *in)
{
    size_t depth = 0;
    do {
        text_cell unused;
        if (accept(in, '{') || accept(in, '[')) {
            depth++;
        } else if (depth > 0 && (accept(in, '}') || accept(in, ']'))) {
            depth--;
        } else if (!(depth > 0 && (accept(in, ',') || accept(in, ':'))) &&
                   !read_scalar(in, &unused)) {
            return false;
        }
    } while (depth > 0);
    return true;
}

/* Reads an object, keeping the values of the named members. *roots, if asked for, is left at the
   value of the member "roots". */
static bool read_object(json_cursor *in, const char *const *names, size_t count, text_cell *values,
                        json_cursor *roots)
{
    if (!expect(in, '{')) {
        return false;
    }
    do {
        text_cell key;
        if (!read_scalar(in, &key) || !expect(in, ':')) {
            return false;
        }
        size_t index = 0;
        while (index < count && !cell_is(key, names[index])) {
            index++;
        }
        const bool is_roots = roots != NULL && cell_is(key, "roots");
        if (is_roots ? roots->scan.at != NULL : index < count && values[index].text != NULL) {
            return FAIL_AT(in->reader->input->name, key.line, "the key \"%.*s\" is given twice",
                           (int)key.length, key.text);
        }
        if (is_roots) {
            *roots = *in;
        }
        if (!(index < count ? read_scalar(in, &values[index]) : skip_value(in))) {
            return false;
        }
    } while (accept(in, ',') && peek(in) != '}');
    return expect(in, '}');
}

static bool read_root(json_cursor *in, bool *has_discs)
{
    root_reader *reader = in->reader;
    text_cell fields[DISC_FIELDS] = {{0}};
    if (!read_object(in, disc_field_names, DISC_FIELDS, fields, NULL)) {
        return false;
    }
    if (hr_list_length(reader->file->roots) == 0) {
        *has_discs = fields[DISC_MULTIPLICITY].text != NULL;
    }
    for (size_t i = 0; i < (*has_discs ? DISC_FIELDS : DISC_RADIUS); i++) {
        if (fields[i].length == 0) {
            return FAIL_AT(reader->input->name, in->scan.line, "this root has no \"%s\"",
                           disc_field_names[i]);
        }
    }
    if (!*has_discs) {
        return roots_add_parts(reader, fields[DISC_RE], fields[DISC_IM]);
    }
    /* Infinity as factor writes it, and as jq writes it again. */
    if (cell_is(fields[DISC_RADIUS], "1e999") || cell_is(fields[DISC_RADIUS], "1e+999") ||
        cell_is(fields[DISC_RADIUS], "1.7976931348623157e+308")) {
        fields[DISC_RADIUS].text = "inf";
        fields[DISC_RADIUS].length = strlen("inf");
    }
    return roots_add_disc(reader, fields);
}

static bool read_list(json_cursor *in)
{
    if (!expect(in, '[')) {
        return false;
    }
    if (accept(in, ']')) {
        return true;
    }
    bool has_discs = in->reader->file->multiplicity != NULL;
    do {
        if (!read_root(in, &has_discs)) {
            return false;
        }
    } while (accept(in, ',') && peek(in) != ']');
    return expect(in, ']');
}

/* An object whose "roots" are objects. Any other JSON is an array like those of coefficients. */
bool is_json_result(const source *input)
{
    static const char key[] = "\"roots\"";
    json_cursor in = json_start(input);
    scanner *scan = &in.scan;
    if (!accept(&in, '{')) {
        return false;
    }
    while (scan->at < scan->end && !source_has(input, (size_t)(scan->at - scan->start), key)) {
        scan->at++;
    }
    scan->at += scan->at < scan->end ? strlen(key) : 0;
    return accept(&in, ':') && accept(&in, '[') && is_one_of(peek(&in), "{]");
}

static bool read_polynomial_object(json_cursor *in)
{
    root_reader *reader = in->reader;
    json_cursor roots = {0};
    memset(reader->summary, 0, sizeof reader->summary);
    return read_object(in, summary_key_names, SUMMARY_KEYS, reader->summary, &roots) &&
           (roots.scan.at != NULL ? read_list(&roots)
                                  : FAIL(reader->input->name, "the JSON object has no \"roots\""));
}

bool read_roots_json(root_reader *reader)
{
    json_cursor in = json_start(reader->input);
    root_file *file = reader->file;
    in.reader = reader;
    reader->may_be_empty = true;
    reader->decimal_comma = false;
    bool ok = read_polynomial_object(&in);
    while (ok && peek(&in) == '{') {
        file->are_many = true;
        file->second_start = file->second_start > 0 ? file->second_start : in.scan.line;
        ok = read_polynomial_object(&in);
        memset(reader->summary, 0, sizeof reader->summary);
    }
    return ok && ((peek(&in) == '\0' && in.scan.at == in.scan.end) ||
                  FAIL_AT(reader->input->name, in.scan.line,
                          "more follows the JSON object; give the roots of one polynomial"));
}
