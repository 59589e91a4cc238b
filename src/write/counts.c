/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "write/counts.h"

#include "write/write.h"

#include <stdio.h>
#include <string.h>

const char *counts_format_name(size_t index)
{
    static const char *const names[] = {
        [COUNTS_TEXT] = "text", [COUNTS_CSV] = "csv", [COUNTS_JSON] = "json"};
    return index < sizeof names / sizeof names[0] ? names[index] : NULL;
}

static size_t kinds_of(counts_style style)
{
    return style.has_set ? HR_COUNT_SELECTED + 1 : HR_COUNT_SELECTED;
}

counts_heading counts_columns(counts_style style, bool is_indexed)
{
    counts_heading heading;
    size_t length =
        (size_t)snprintf(heading.text, sizeof heading.text, "%s", is_indexed ? "index," : "");
    for (size_t kind = 0; kind < kinds_of(style); kind++) {
        length += (size_t)snprintf(heading.text + length, sizeof heading.text - length, "%s%c",
                                   hr_count_name((hr_count_kind)kind),
                                   kind + 1 < kinds_of(style) ? ',' : '\n');
    }
    for (char *dash = strchr(heading.text, '-'); dash != NULL; dash = strchr(dash, '-')) {
        *dash = '_';
    }
    return heading;
}

typedef struct {
    char text[24];
} word;

static word word_of(size_t count)
{
    word made = {"unknown"};
    if (count != HR_NONE) {
        snprintf(made.text, sizeof made.text, "%zu", count);
    }
    return made;
}

static word value_of(const hr_counts *counts, hr_count_kind kind)
{
    const size_t count = hr_counts_get(counts, kind);
    if (count == HR_NONE || (kind != HR_COUNT_SCHUR_STABLE && kind != HR_COUNT_HURWITZ_STABLE)) {
        return word_of(count);
    }
    return count > 0 ? (word){"yes"} : (word){"no"};
}

static void write_entry(output *out, counts_format format, size_t index, const char *name,
                        word value)
{
    if (format == COUNTS_JSON) {
        write_json_pair(out, name, value.text);
        return;
    }
    if (format == COUNTS_TEXT && index != HR_NONE) {
        output_text(out, word_of(index).text);
        output_text(out, " ");
    }
    if (format == COUNTS_TEXT) {
        output_text(out, name);
        output_text(out, " ");
    }
    output_text(out, value.text);
}

void write_counts(output *out, const hr_counts *counts, counts_style style, size_t index)
{
    static const char *const gaps[] = {
        [COUNTS_TEXT] = "\n", [COUNTS_CSV] = ",", [COUNTS_JSON] = ", "};
    if (style.format == COUNTS_CSV && index == HR_NONE) {
        output_text(out, counts_columns(style, false).text);
    }
    output_text(out, style.format == COUNTS_JSON ? "{" : "");
    if (style.format != COUNTS_TEXT && index != HR_NONE) {
        write_entry(out, style.format, index, "index", word_of(index));
        output_text(out, gaps[style.format]);
    }
    for (size_t i = 0; i < kinds_of(style); i++) {
        const hr_count_kind kind = (hr_count_kind)i;
        output_text(out, i > 0 ? gaps[style.format] : "");
        write_entry(out, style.format, index, hr_count_name(kind), value_of(counts, kind));
    }
    output_text(out, style.format == COUNTS_JSON ? "}\n" : "\n");
}
