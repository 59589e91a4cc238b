/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Writing counts of roots. */
#ifndef HROOTS_WRITE_COUNTS_H
#define HROOTS_WRITE_COUNTS_H

#include "system/output.h"

#include <hroots.h>

typedef enum { COUNTS_TEXT, COUNTS_CSV, COUNTS_JSON } counts_format;

/* NULL past the last format. */
const char *counts_format_name(size_t index);

typedef struct {
    counts_format format;
    bool has_set; /* so that `selected` is among the counts */
} counts_style;

/* The heading of a table in CSV. */
typedef struct {
    char text[256];
} counts_heading;

counts_heading counts_columns(counts_style style, bool is_indexed);

/* The index is that of an entry among many, or HR_NONE. */
void write_counts(output *out, const hr_counts *counts, counts_style style, size_t index);

#endif
