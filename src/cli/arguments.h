/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The command line, parsed against a command's table of options. */
#ifndef HROOTS_CLI_ARGUMENTS_H
#define HROOTS_CLI_ARGUMENTS_H

#include "cli/message.h"

/* An option is a constant beside the code that reads it, and is known by its address. */
typedef struct {
    const char *name;
    char letter;                         /* or 0 */
    const char *value;                   /* what help calls the value; NULL for a switch */
    const char *(*choice)(size_t index); /* the values allowed, NULL past the last; or NULL */
    bool is_operand;                     /* the value takes the place of a file name */
    bool is_input;                       /* the value is a file name, "-", or -p and a text */
    const char *help;
} cli_option;

typedef struct arguments arguments;

typedef struct {
    const char *name;
    const char *operands; /* as the usage line shows them */
    const char *purpose;
    const char *details;
    const char *example;
    const char *exits;                /* what the statuses 0 and 1 mean */
    const cli_option *const *options; /* ends with NULL */
    outcome (*run)(const arguments *args);
} command;

typedef struct {
    const cli_option *option; /* NULL for a file name */
    const char *text;
} argument;

struct arguments {
    const command *command;
    argument *items; /* in the order given */
    size_t count;
};

/* Every command takes these two. */
extern const cli_option option_help;
extern const cli_option option_version;

/* `words` ends with NULL. Call arguments_free whether or not this succeeds. */
bool arguments_parse(const command *chosen, char *const *words, arguments *args);
void arguments_free(arguments *args);

/* The operands in order. It is an error if there are not exactly `count`. */
bool arguments_operands(const arguments *args, size_t count, argument *operands);

/* The last value given, "" for a switch, or NULL if the option is absent. */
const char *arguments_text(const arguments *args, const cli_option *option);

/* How often the option is given. */
size_t arguments_given(const arguments *args, const cli_option *option);

static inline bool arguments_has(const arguments *args, const cli_option *option)
{
    return arguments_given(args, option) > 0;
}

/* Whether this is a file name, or an option whose value is one. */
static inline bool argument_names_input(argument item)
{
    return item.option == NULL || item.option->is_input;
}

/* What an option with is_input names, as an operand. It is an error to give it twice. */
bool arguments_input(const arguments *args, const cli_option *option, argument *input);

/* A whole number, or one of an option's choices. A message puts `prefix` before the name. */
bool parse_whole(const char *prefix, const char *name, const char *text, size_t least, size_t most,
                 size_t *value);
bool parse_choice(const char *prefix, const cli_option *option, const char *text, size_t *value);

/* These leave *value alone if the option is absent. A count runs from 1 to `most`, and a whole
   number from 0. */
bool arguments_count(const arguments *args, const cli_option *option, size_t most, size_t *value);
bool arguments_whole(const arguments *args, const cli_option *option, size_t most, size_t *value);
bool arguments_positive(const arguments *args, const cli_option *option, double *value);
bool arguments_choice(const arguments *args, const cli_option *option, size_t *value);

/* An option's choices as "a|b|c". */
typedef struct {
    char text[160];
} choice_list;

choice_list choices_of(const cli_option *option);

#endif
