/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "write/write.h"

#include <string.h>
#include <strings.h>

/* The first is the default. */
static const root_format formats[] = {
    {"text",
     write_text,
     write_text_entry,
     {"txt", "# index re im radius multiplicity\n", .has_comments = true},
     "# index re im radius multiplicity modulus angle\n"},
    {"csv",
     write_csv,
     write_csv_entry,
     {"csv", .columns = "index,re,im,radius,multiplicity\n"},
     "index,re,im,radius,multiplicity,modulus,angle\n"},
    {"json", write_json, write_json_entry, {.extension = "json"}, NULL},
    {"npy", write_npy, write_npy_entry, {"npy", .is_binary = true}, NULL},
};

const root_format *root_format_at(size_t index)
{
    return index < sizeof formats / sizeof formats[0] ? &formats[index] : NULL;
}

const char *root_format_name(size_t index)
{
    const root_format *format = root_format_at(index);
    return format != NULL ? format->name : NULL;
}

size_t root_format_for_path(const char *path)
{
    const char *dot = path != NULL ? strrchr(path, '.') : NULL;
    for (size_t i = 0; dot != NULL && i < sizeof formats / sizeof formats[0]; i++) {
        if (strcasecmp(dot + 1, formats[i].name) == 0) {
            return i;
        }
    }
    return 0;
}

size_t count_roots(const hr_result *result)
{
    size_t roots = 0;
    for (size_t i = hr_result_count(result); i-- > 0;) {
        roots += hr_result_multiplicity(result, i);
    }
    return roots;
}
