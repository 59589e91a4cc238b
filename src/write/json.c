/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Roots as one JSON object. */
#include "write/layout.h"
#include "write/write.h"

#include <string.h>

/* JSON has no word for infinity; this is a valid number that parsers round to it. */
static const char JSON_INFINITY[] = "1e999";

/* Steps over digits, and says whether there were any. */
static bool skip_digits(const char **at)
{
    const size_t count = strspn(*at, "0123456789");
    *at += count;
    return count > 0;
}

static bool is_json_number(const char *text)
{
    const char *at = text[0] == '-' ? text + 1 : text;
    if (*at == '0') {
        at++;
    } else if (!skip_digits(&at)) {
        return false;
    }
    if (*at == '.') {
        at++;
        if (!skip_digits(&at)) {
            return false;
        }
    }
    if (*at == 'e' || *at == 'E') {
        at += at[1] == '+' || at[1] == '-' ? 2 : 1;
        if (!skip_digits(&at)) {
            return false;
        }
    }
    return *at == '\0';
}

/* The values are numbers and plain words, so none needs an escape. */
void write_json_pair(output *out, const char *key, const char *value)
{
    const char *text = strcmp(value, "inf") == 0 ? JSON_INFINITY : value;
    const char *quote = is_json_number(text) ? "" : "\"";
    output_text(out, "\"");
    for (const char *at = key; *at != '\0'; at++) {
        output_bytes(out, *at == '-' ? "_" : at, 1);
    }
    output_text(out, "\": ");
    output_text(out, quote);
    output_text(out, text);
    output_text(out, quote);
}

static void write_member_line(output *out, const char *key, const char *value)
{
    write_json_pair(out, key, value);
    output_text(out, ",\n  ");
}

static void write_member(output *out, const char *key, const char *value)
{
    write_json_pair(out, key, value);
    output_text(out, ", ");
}

/* `start` opens a root's object, and begins with the `skip` bytes that the first one lacks. */
static bool write_members(output *out, const factored *item, entry_writer write, const char *start,
                          size_t skip)
{
    const hr_row_style style = {
        .before = {start, ", \"im\": ", ", \"radius\": ", ", \"multiplicity\": "},
        .after = "}",
        .infinity = JSON_INFINITY,
    };
    if (!layout_summary(out, item, write)) {
        return false;
    }
    output_text(out, "\"roots\": [");
    return layout_rows(out, item, &style, (const char *[]){", \"modulus\": ", ", \"angle\": "},
                       skip);
}

bool write_json(output *out, const factored *item)
{
    output_text(out, "{\n  ");
    const bool ok = write_members(out, item, write_member_line, ",\n    {\"re\": ", strlen(","));
    output_text(out, hr_result_count(item->result) > 0 ? "\n  ]\n}\n" : "]\n}\n");
    return ok;
}

bool write_json_entry(output *out, const factored *item)
{
    output_text(out, "{");
    layout_count(out, "index", item->index, write_member);
    const bool ok = write_members(out, item, write_member, ", {\"re\": ", strlen(", "));
    output_text(out, "]}\n");
    return ok;
}
