/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "options/output.h"

#include "system/path.h"

#include <string.h>
#include <strings.h>

const cli_option option_output = {
    .name = "output",
    .letter = 'o',
    .value = "FILE",
    .help = "write to FILE, which appears only when complete",
};

bool check_inputs_spared(const arguments *args, const destination *target, const char *flag)
{
    for (size_t i = 0; i < args->count && target->kind == TO_FILE; i++) {
        if (argument_names_input(args->items[i]) &&
            path_is_same_file(args->items[i].text, target->name)) {
            return FAIL(target->name, "the output would replace the input; give %s another name",
                        flag);
        }
    }
    return true;
}

bool choose_destination(const arguments *args, destination *target)
{
    return destination_choose(target, arguments_text(args, &option_output)) &&
           check_inputs_spared(args, target, "-o");
}

void note_misleading_name(const char *path)
{
    static const char *const extensions[] = {".png", ".svg", ".pdf", ".mat",
                                             ".npz", ".gz",  ".wav", ".xlsx"};
    enum { PICTURES = 3 };
    const char *dot = path != NULL ? strrchr(path, '.') : NULL;
    for (size_t i = 0; dot != NULL && i < sizeof extensions / sizeof extensions[0]; i++) {
        if (strcasecmp(dot, extensions[i]) == 0) {
            report(path, 0, "note: this will be plain text, whatever its name%s",
                   i < PICTURES ? "; 'factor --plot' and 'plot' draw pictures" : "");
        }
    }
}

bool choose_side_plot(const arguments *args, const cli_option *option, picture *plot)
{
    const char *path = arguments_text(args, option);
    const char *other = arguments_text(args, &option_output);
    if (!picture_choose(plot, path) || !check_inputs_spared(args, &plot->target, "--plot")) {
        return false;
    }
    destination result = {0};
    const bool has_other = other != NULL && destination_choose(&result, other);
    const bool collides =
        plot->target.kind == TO_STANDARD_OUTPUT ||
        (has_other && result.kind == TO_FILE && path_is_same_place(plot->target.path, result.path));
    destination_free(&result);
    return (other == NULL || has_other) &&
           (!collides ||
            FAIL(path, "the plot and the output would share a file; give --plot another name"));
}
