/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Writing roots. Each format is a function and a row in write.c. */
#ifndef HROOTS_WRITE_WRITE_H
#define HROOTS_WRITE_WRITE_H

#include "options/solver.h"
#include "write/collection.h"

#include <hroots.h>

/* A polynomial and its roots. */
typedef struct {
    const hr_poly *poly;
    const hr_result *result;
    size_t threads;      /* to write with; 0 for the default */
    size_t index;        /* among many */
    const solver *asked; /* or NULL */
} factored;

static inline bool is_polar(const factored *item)
{
    return item->asked != NULL && item->asked->polar;
}

/* The roots of a result, by multiplicity. */
size_t count_roots(const hr_result *result);

/* False after reporting that the result cannot be put in this format. A failed write is
   left for output_commit to report. */
typedef bool (*root_writer)(output *out, const factored *item);

typedef struct {
    const char *name; /* also an extension that selects it */
    root_writer write;
    root_writer write_entry; /* one polynomial among many */
    collection_form form;
    const char *polar_columns; /* in place of the form's */
} root_format;

/* Both are NULL past the last format. */
const root_format *root_format_at(size_t index);
const char *root_format_name(size_t index);

/* The format that the extension names; text for any other, and for NULL. */
size_t root_format_for_path(const char *path);

/* A line "# key: value", and those lines of a result. */
void write_comment(output *out, const char *key, const char *value);
bool write_summary(output *out, const factored *item);

/* "key": value, with _ for - in the key. */
void write_json_pair(output *out, const char *key, const char *value);

bool write_text(output *out, const factored *item);
bool write_csv(output *out, const factored *item);
bool write_json(output *out, const factored *item);
bool write_npy(output *out, const factored *item);

bool write_text_entry(output *out, const factored *item);
bool write_csv_entry(output *out, const factored *item);
bool write_json_entry(output *out, const factored *item);
bool write_npy_entry(output *out, const factored *item);

#endif
