#include "options/output.h"

#include "system/path.h"

const cli_option option_output = {
    .name = "output",
    .letter = 'o',
    .value = "FILE",
    .help = "write to FILE, whole or not at all",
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
