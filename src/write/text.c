/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Roots as a table: text with a summary in comments, or bare CSV. */
#include "write/layout.h"
#include "write/write.h"

#include <stdio.h>
#include <string.h>

enum { INDEX_TEXT = 24 };

void write_comment(output *out, const char *key, const char *value)
{
    output_text(out, "# ");
    output_text(out, key);
    output_text(out, ": ");
    output_text(out, value);
    output_text(out, "\n");
}

bool write_summary(output *out, const factored *item)
{
    return layout_summary(out, item, write_comment);
}

static bool write_rows(output *out, const factored *item, const char *start, const char *gap)
{
    const hr_row_style style = {.before = {start, gap, gap, gap}, .after = "\n", .infinity = "inf"};
    return layout_rows(out, item, &style, (const char *[]){gap, gap}, 0);
}

static bool write_indexed_rows(output *out, const factored *item, const char *gap)
{
    char start[INDEX_TEXT];
    snprintf(start, sizeof start, "%zu%s", item->index, gap);
    return write_rows(out, item, start, gap);
}

bool write_text(output *out, const factored *item)
{
    if (!write_summary(out, item)) {
        return false;
    }
    output_text(out, "# re im radius multiplicity");
    output_text(out, is_polar(item) ? " modulus angle\n" : "\n");
    return write_rows(out, item, "", " ");
}

bool write_csv(output *out, const factored *item)
{
    output_text(out, "re,im,radius,multiplicity");
    output_text(out, is_polar(item) ? ",modulus,angle\n" : "\n");
    return write_rows(out, item, "", ",");
}

static void write_pair(output *out, const char *key, const char *value)
{
    output_text(out, " ");
    output_text(out, key);
    output_text(out, "=");
    output_text(out, value);
}

bool write_text_entry(output *out, const factored *item)
{
    output_text(out, "# polynomial:");
    layout_count(out, "index", item->index, write_pair);
    if (!layout_summary(out, item, write_pair)) {
        return false;
    }
    output_text(out, "\n");
    return write_indexed_rows(out, item, " ");
}

bool write_csv_entry(output *out, const factored *item)
{
    return write_indexed_rows(out, item, ",");
}
