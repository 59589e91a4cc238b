/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "write/list.h"

#include "cli/message.h"
#include "write/npy_header.h"

#include <float.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Holds any double in full, and most other numbers. */
enum { USUAL_TEXT = 4096 };

bool write_field(output *out, const hr_list *list, size_t index, hr_field field)
{
    char usual[USUAL_TEXT];
    const size_t length = hr_list_format(list, index, field, usual, sizeof usual);
    if (length < sizeof usual) {
        output_bytes(out, usual, length);
        return true;
    }
    char *text = malloc(length + 1);
    if (text == NULL) {
        return OUT_OF_MEMORY(NULL);
    }
    hr_list_format(list, index, field, text, length + 1);
    output_bytes(out, text, length);
    free(text);
    return true;
}

bool is_fraction(const hr_list *list, size_t index)
{
    char text[USUAL_TEXT];
    return hr_list_format(list, index, HR_FIELD_NUMBER, text, sizeof text) >= sizeof text ||
           strchr(text, '/') != NULL;
}

bool write_table_text(output *out, const hr_list *list, bool reversed, table_style style)
{
    const size_t length = hr_list_length(list);
    bool ok = true;
    for (size_t i = 0; ok && i < length && out->error == 0; i++) {
        if (style.start != NULL && i % style.columns == 0) {
            output_text(out, style.start);
        }
        ok = write_field(out, list, reversed ? length - 1 - i : i, HR_FIELD_NUMBER);
        output_bytes(out, (i + 1) % style.columns == 0 ? "\n" : &style.gap, 1);
    }
    return ok;
}

bool write_list_text(output *out, const hr_list *list, bool reversed)
{
    return write_table_text(out, list, reversed, (table_style){.columns = 1});
}

bool check_npy_range(const output *out, const hr_list *list)
{
    double parts[2] = {0, 0};
    for (size_t i = 0; i < hr_list_length(list); i++) {
        if (hr_list_get(list, i, &parts[0], &parts[1]) != HR_OK) {
            return FAIL(out->target->name, "a number is beyond the range of double, which npy "
                                           "cannot hold; write text");
        }
    }
    return true;
}

void write_doubles(output *out, const hr_list *list, bool reversed, bool as_real)
{
    const size_t length = hr_list_length(list);
    double parts[2] = {0, 0};
    for (size_t i = 0; i < length; i++) {
        (void)hr_list_get(list, reversed ? length - 1 - i : i, &parts[0], &parts[1]);
        output_bytes(out, parts, as_real ? sizeof parts[0] : sizeof parts);
    }
}

bool write_list_npy(output *out, const hr_list *list, bool reversed, bool as_real)
{
    if (!check_npy_range(out, list)) {
        return false;
    }
    npy_write_header(out, as_real ? "f8" : "c16", hr_list_length(list));
    write_doubles(out, list, reversed, as_real);
    return true;
}

/* Whether the part is x in full, or a decimal so short that every double keeps it. */
static bool survives(const hr_list *list, size_t index, hr_field field, double x)
{
    char text[USUAL_TEXT];
    char whole[USUAL_TEXT];
    hr_list_format(list, index, field, text, sizeof text);
    const char *digits = text + strspn(text, "-0.");
    const size_t length = strcspn(digits, "e");
    if (length - (memchr(digits, '.', length) != NULL ? 1 : 0) <= DBL_DIG) {
        return true;
    }
    snprintf(whole, sizeof whole, "%.0f", x);
    return strcmp(text, whole) == 0;
}

bool list_outgrows_double(const hr_list *list)
{
    for (size_t i = 0; i < hr_list_length(list); i++) {
        double re = 0;
        double im = 0;
        if (hr_list_get(list, i, &re, &im) != HR_OK || !survives(list, i, HR_FIELD_RE, re) ||
            !survives(list, i, HR_FIELD_IM, im)) {
            return true;
        }
    }
    return false;
}
