#include "cli/help.h"

#include <errno.h>
#include <hroots.h>
#include <stdio.h>
#include <string.h>

enum { HELP_COLUMN = 28 };

static outcome finish(void)
{
    if (fflush(stdout) != 0 || ferror(stdout)) {
        report("standard output", 0, "cannot write: %s", strerror(errno));
        return OUTCOME_ERROR;
    }
    return OUTCOME_DONE;
}

/* Ends a line on which `width` columns are taken. */
static void print_aligned(int width, const char *text)
{
    if (width + 2 > HELP_COLUMN) {
        printf("\n");
        width = 0;
    }
    printf("%*s%s\n", HELP_COLUMN - width, "", text);
}

static void print_option(const cli_option *option)
{
    int width = option->letter != 0 ? printf("  -%c, ", option->letter) : printf("      ");
    width += printf("--%s", option->name);
    if (option->choice != NULL) {
        const choice_list choices = choices_of(option);
        width += printf(" %s", choices.text);
    } else if (option->value != NULL) {
        width += printf(" %s", option->value);
    }
    print_aligned(width, option->help);
}

static void print_options(const command *chosen)
{
    printf("%s\n\nOptions of %s:\n", chosen->details, chosen->name);
    for (size_t i = 0; chosen->options[i] != NULL; i++) {
        print_option(chosen->options[i]);
    }
    print_option(&option_help);
    print_option(&option_version);
    printf("\nExit status: %s, 2 bad usage, input or I/O.\n", chosen->exits);
}

outcome help_program(const command *const *commands)
{
    printf("Usage: hroots COMMAND [OPTION]... INPUT...\n"
           "       hroots [OPTION]... %s     (the same as hroots %s)\n"
           "Polynomial roots with proven error bounds.\n\n"
           "Commands ('hroots COMMAND --help' describes one):\n",
           commands[0]->operands, commands[0]->name);
    for (size_t i = 0; commands[i] != NULL; i++) {
        print_aligned(printf("  %s %s", commands[i]->name, commands[i]->operands),
                      commands[i]->purpose);
    }
    printf("\nExamples:\n");
    for (size_t i = 0; commands[i] != NULL; i++) {
        printf("  %s\n", commands[i]->example);
    }
    printf("\n");
    print_options(commands[0]);
    return finish();
}

outcome help_command(const command *chosen)
{
    printf("Usage: hroots %s [OPTION]... %s\n%s\n\nExample:\n  %s\n\n", chosen->name,
           chosen->operands, chosen->purpose, chosen->example);
    print_options(chosen);
    return finish();
}

outcome help_version(void)
{
    printf("hroots %s\nkernels: %s\n", hr_version(), hr_kernel_name());
    return finish();
}
