/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "options/numbers.h"

#include "read/text/cell.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

bool split_pair(const cli_option *option, const char *text, value_part parts[2])
{
    const char *colon = strchr(text, ':');
    if (colon == NULL || colon == text || colon[1] == '\0' || strchr(colon + 1, ':') != NULL) {
        return FAIL(NULL, "--%s takes two numbers as %s, not '%s'", option->name, option->value,
                    excerpt_of(text, strlen(text)).text);
    }
    parts[0] = (value_part){text, (size_t)(colon - text)};
    parts[1] = (value_part){colon + 1, strlen(colon + 1)};
    return true;
}

bool append_number(const cli_option *option, value_part part, hr_list *list)
{
    char name[32];
    snprintf(name, sizeof name, "--%s", option->name);
    const source input = {.name = name, .is_inline = true};
    const text_cell cell = cell_trimmed((text_cell){part.text, part.length, 0, GAP_NONE});
    return cell.length > 0 ? append_cell(&input, cell, list)
                           : FAIL(name, "the value is empty; give a number");
}

static bool take_upper_bound(const cli_option *option, const char *text, const hr_list *number,
                             double *value)
{
    double im = 0;
    const hr_status status = hr_list_get(number, 0, value, &im);
    if (status != HR_OK || *value < 0 || im != 0) {
        return FAIL(NULL, "--%s takes 0 or a positive number%s, not '%s'", option->name,
                    status == HR_ERANGE ? " within the range of double" : "",
                    excerpt_of(text, strlen(text)).text);
    }
    *value = *value > 0 ? nextafter(*value, INFINITY) : 0;
    return true;
}

bool choose_upper_bound(const arguments *args, const cli_option *option, double *value)
{
    const char *text = arguments_text(args, option);
    if (text == NULL) {
        return true;
    }
    hr_list *number = hr_list_new();
    const bool ok = (number != NULL || OUT_OF_MEMORY(NULL)) &&
                    append_number(option, (value_part){text, strlen(text)}, number) &&
                    take_upper_bound(option, text, number, value);
    hr_list_free(number);
    return ok;
}
