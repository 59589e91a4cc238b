/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "cli/help.h"

#include <errno.h>
#include <hroots.h>
#include <stdio.h>
#include <string.h>

enum { HELP_COLUMN = 28 };

static const char POLY_HELP[] =
    "POLY is a file of coefficients, highest power first: text, .npy, .mat, audio\n"
    "or a seismic record. It may be - for standard input, or -p and a list such as\n"
    "'1 -3 2' or an expression such as 'x^3 - 2x + 1/3'.\n";
static const char ROOTS_HELP[] =
    "ROOTS is a file of roots in any order, from hroots, NumPy, MATLAB, Octave or\n"
    "MPSolve, or a table of real and imaginary parts. It may be - for standard input.\n";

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

static bool is_among(const cli_option *option, const cli_option *const *options)
{
    for (size_t i = 0; options[i] != NULL; i++) {
        if (options[i] == option) {
            return true;
        }
    }
    return false;
}

/* A command that takes only some of a group's options lists them as its own. */
static bool takes_group(const command *chosen, const option_group *group)
{
    for (size_t i = 0; group->options[i] != NULL; i++) {
        if (!is_among(group->options[i], chosen->options)) {
            return false;
        }
    }
    return true;
}

static bool is_grouped(const cli_option *option, const command *chosen, const option_group *groups)
{
    for (size_t i = 0; groups[i].heading != NULL; i++) {
        if (is_among(option, groups[i].options) && takes_group(chosen, &groups[i])) {
            return true;
        }
    }
    return false;
}

static void print_group(const option_group *group)
{
    printf("\n%s:\n", group->heading);
    for (size_t i = 0; group->options[i] != NULL; i++) {
        print_option(group->options[i]);
    }
}

static void print_options(const command *chosen, const option_group *groups)
{
    printf("Options of %s:\n", chosen->name);
    for (size_t i = 0; chosen->options[i] != NULL; i++) {
        if (!is_grouped(chosen->options[i], chosen, groups)) {
            print_option(chosen->options[i]);
        }
    }
    print_option(&option_help);
    print_option(&option_version);
    for (size_t i = 0; groups[i].heading != NULL; i++) {
        if (takes_group(chosen, &groups[i])) {
            print_group(&groups[i]);
        }
    }
}

static void print_operands(const command *chosen)
{
    const bool has_poly = strstr(chosen->operands, "POLY") != NULL;
    const bool has_roots = strstr(chosen->operands, "ROOTS") != NULL;
    if (has_poly || has_roots) {
        printf("%s%s\n", has_poly ? POLY_HELP : "", has_roots ? ROOTS_HELP : "");
    }
}

outcome help_program(const command *const *commands)
{
    printf("Usage: hroots COMMAND [OPTION]... INPUT...\n"
           "       hroots [OPTION]... %s     (the same as hroots %s)\n"
           "Polynomial roots with proven error bounds.\n\n"
           "Commands:\n",
           commands[0]->operands, commands[0]->name);
    for (size_t i = 0; commands[i] != NULL; i++) {
        print_aligned(printf("  %s %s", commands[i]->name, commands[i]->operands),
                      commands[i]->purpose);
    }
    printf("\n%s%s\n", POLY_HELP, ROOTS_HELP);
    printf("Examples:\n"
           "  hroots -p '1 -6 11 -6'\n"
           "  hroots -p 'x^3 - 2x + 1/3' --digits 30\n"
           "  hroots speech.wav -o zeros.npy\n"
           "  hroots verify speech.wav zeros.npy\n\n"
           "'hroots COMMAND --help' describes a command and its options, and\n"
           "'hroots --version' shows the version. 'man hroots' has more.\n");
    return finish();
}

outcome help_command(const command *chosen, const option_group *groups)
{
    printf("Usage: hroots %s [OPTION]... %s\n%s\n\n%s\n\n", chosen->name, chosen->operands,
           chosen->purpose, chosen->details);
    print_operands(chosen);
    printf("Example:\n  %s\n\n", chosen->example);
    print_options(chosen, groups);
    printf("\nExit status: %s, 2 error.\n", chosen->exits);
    return finish();
}

outcome help_version(void)
{
    printf("hroots %s\nkernels: %s\n", hr_version(), hr_kernel_name());
    return finish();
}
