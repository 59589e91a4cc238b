/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "options/choice.h"

#include "options/numbers.h"

#include <string.h>
#include <strings.h>

static const char *region_name(size_t index)
{
    return hr_region_name((hr_region)index);
}

const cli_option option_real = {
    .name = "real",
    .help = "choose the real roots",
};
const cli_option option_interval = {
    .name = "interval",
    .value = "A:B",
    .help = "choose the roots from A to B, such as 0:1 or -inf:0",
};
const cli_option option_region = {
    .name = "region",
    .value = "NAME",
    .choice = region_name,
    .help = "choose by the unit circle or the imaginary axis",
};
const cli_option option_disc = {
    .name = "disc",
    .value = "C:R",
    .help = "choose the roots within R of C",
};
const cli_option option_isolate = {
    .name = "isolate",
    .help = "give each distinct root a disc of its own",
};

bool names_set(const arguments *args)
{
    return arguments_has(args, &option_real) || arguments_has(args, &option_interval) ||
           arguments_has(args, &option_region) || arguments_has(args, &option_disc);
}

/* The sign of an infinity, or 0. */
static int infinity_in(value_part part)
{
    const size_t sign = part.text[0] == '-' || part.text[0] == '+' ? 1 : 0;
    const size_t length = part.length - sign;
    const bool is_infinite = (length == strlen("inf") || length == strlen("infinity")) &&
                             strncasecmp(part.text + sign, "infinity", length) == 0;
    if (!is_infinite) {
        return 0;
    }
    return part.text[0] == '-' ? -1 : 1;
}

static bool refuse(const cli_option *option, const char *text, const char *cause)
{
    return FAIL(NULL, "--%s %s: %s", option->name, excerpt_of(text, strlen(text)).text, cause);
}

static bool add_interval(hr_selection *selection, const char *text, hr_list *numbers)
{
    value_part parts[2];
    size_t ends[2] = {HR_NONE, HR_NONE};
    if (!split_pair(&option_interval, text, parts)) {
        return false;
    }
    if (infinity_in(parts[0]) > 0 || infinity_in(parts[1]) < 0) {
        return refuse(&option_interval, text, "only A may be -inf, and only B may be inf");
    }
    for (size_t i = 0; i < 2; i++) {
        if (infinity_in(parts[i]) == 0) {
            ends[i] = hr_list_length(numbers);
            if (!append_number(&option_interval, parts[i], numbers)) {
                return false;
            }
        }
    }
    const hr_status status = hr_selection_add_interval(selection, numbers, ends[0], ends[1]);
    if (status == HR_EINVAL) {
        return refuse(&option_interval, text,
                      hr_list_is_real(numbers)
                          ? "A is above B; give the lower end first"
                          : "the ends must be real; --disc takes a complex centre");
    }
    return status == HR_OK || OUT_OF_MEMORY(NULL);
}

static bool add_disc(hr_selection *selection, const char *text, hr_list *numbers)
{
    value_part parts[2];
    if (!split_pair(&option_disc, text, parts) || !append_number(&option_disc, parts[0], numbers) ||
        !append_number(&option_disc, parts[1], numbers)) {
        return false;
    }
    const hr_status status = hr_selection_add_disc(selection, numbers, 0, 1);
    if (status == HR_EINVAL) {
        return refuse(&option_disc, text, "the radius R must be real, and not negative");
    }
    return status == HR_OK || OUT_OF_MEMORY(NULL);
}

static bool add_argument(hr_selection *selection, argument item)
{
    hr_status status = HR_OK;
    if (item.option == &option_interval || item.option == &option_disc) {
        hr_list *numbers = hr_list_new();
        const bool ok =
            (numbers != NULL || OUT_OF_MEMORY(NULL)) &&
            (item.option == &option_disc ? add_disc : add_interval)(selection, item.text, numbers);
        hr_list_free(numbers);
        return ok;
    }
    if (item.option == &option_region) {
        size_t region = 0;
        if (!parse_choice("--", &option_region, item.text, &region)) {
            return false;
        }
        status = hr_selection_add_region(selection, (hr_region)region);
    } else if (item.option == &option_real) {
        status = hr_selection_add_interval(selection, NULL, HR_NONE, HR_NONE);
    } else if (item.option == &option_isolate) {
        status = hr_selection_isolate(selection);
    }
    return status == HR_OK || OUT_OF_MEMORY(NULL);
}

bool choose_selection(const arguments *args, hr_selection **selection)
{
    *selection = hr_selection_new();
    bool ok = *selection != NULL || OUT_OF_MEMORY(NULL);
    for (size_t i = 0; ok && i < args->count; i++) {
        ok = add_argument(*selection, args->items[i]);
    }
    return ok;
}
