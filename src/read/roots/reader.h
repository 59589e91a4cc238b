/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the readers of roots share. Each format is a file here and a line in roots.c. */
#ifndef HROOTS_READ_ROOTS_READER_H
#define HROOTS_READ_ROOTS_READER_H

#include "read/roots/roots.h"
#include "read/text/cell.h"

typedef enum { DISC_RE, DISC_IM, DISC_RADIUS, DISC_MULTIPLICITY, DISC_FIELDS } disc_field;
typedef enum {
    SUMMARY_DEGREE,
    SUMMARY_LEAD,
    SUMMARY_STATUS,
    SUMMARY_DIGITS,
    SUMMARY_SELECTED,
    SUMMARY_KEYS
} summary_key;

extern const char *const disc_field_names[DISC_FIELDS];
extern const char *const summary_key_names[SUMMARY_KEYS];

typedef struct {
    const source *input;
    root_file *file;
    size_t capacity;                 /* of the file's arrays */
    text_cell summary[SUMMARY_KEYS]; /* of length 0 where the file has none */
    bool may_be_empty;
    bool decimal_comma;
    bool names_parts, names_index, names_polar; /* a comment names these columns */
} root_reader;

/* Records the line of each root in turn. */
bool roots_mark_line(root_reader *reader, size_t index, size_t line);

bool roots_add_parts(root_reader *reader, text_cell re, text_cell im);

/* The summary must be set first. A file has a disc for every root, or for none. */
bool roots_add_disc(root_reader *reader, const text_cell fields[DISC_FIELDS]);

/* Any format that coefficients may have. */
bool read_roots_table(root_reader *reader);

bool is_json_result(const source *input);
bool read_roots_json(root_reader *reader);

#endif
