/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the textual formats share: the summary's entries and the rows of roots. */
#ifndef HROOTS_WRITE_LAYOUT_H
#define HROOTS_WRITE_LAYOUT_H

#include "write/write.h"

typedef void (*entry_writer)(output *out, const char *key, const char *value);

void layout_count(output *out, const char *key, size_t count, entry_writer write);
bool layout_summary(output *out, const factored *item, entry_writer write);

/* Rows as text. The storage is used again and again, and grows to the longest. */
typedef struct {
    char *text; /* release with free */
    size_t length, capacity;
} row_text;

/* These add to the text, each disc once. False if memory runs out. */
bool layout_add_text(row_text *rows, const char *text, size_t length);
bool layout_add_discs(row_text *rows, const hr_result *result, size_t first, size_t count,
                      const hr_row_style *style);

/* The rows that one thread should format at a time. */
size_t layout_chunk_rows(const hr_result *result);

/* One row a root, repeated by multiplicity. The first row loses `skip` bytes, which serve to part
   the others. The polar columns, if they are asked for, have those two texts before them. */
bool layout_rows(output *out, const factored *item, const hr_row_style *style,
                 const char *const before_polar[2], size_t skip);

#endif
