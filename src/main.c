/* hroots: chooses the command and runs it.
   SPDX-License-Identifier: GPL-3.0-or-later */
#include "config.h"

#include "cli/help.h"
#include "cli/suggest.h"
#include "commands/commands.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

static const command *find_command(const char *word)
{
    for (size_t i = 0; commands[i] != NULL; i++) {
        if (strcmp(word, commands[i]->name) == 0) {
            return commands[i];
        }
    }
    return NULL;
}

/* A first word that is no command belongs to the default one, unless it is a bare word
   that names no file either. */
static bool suits_default_command(const char *word)
{
    if (word[0] == '-' || strpbrk(word, "./") != NULL || access(word, F_OK) == 0 ||
        errno != ENOENT) {
        return true;
    }
    suggestion search = {.typed = word, .length = strlen(word)};
    for (size_t i = 0; commands[i] != NULL; i++) {
        suggestion_offer(&search, commands[i]->name);
    }
    if (search.best != NULL) {
        return FAIL(NULL, "'%s' is no command or file; did you mean %s?", word, search.best);
    }
    return FAIL(NULL, "'%s' is no command or file; give coefficients with -p, or see --help", word);
}

static outcome run(const arguments *args, bool named)
{
    if (arguments_has(args, &option_help)) {
        return named ? help_command(args->command, option_groups) : help_program(commands);
    }
    if (arguments_has(args, &option_version)) {
        return help_version();
    }
    return args->command->run(args);
}

/* Each stage of a long job frees arrays that the next could use. By default they go back to the
   system, which then spends a fifth of the run on clearing new pages. */
static void keep_freed_memory(void)
{
#ifdef __GLIBC__
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_TRIM_THRESHOLD, INT_MAX);
#endif
}

int main(int argc, char **argv)
{
    keep_freed_memory();
    if (argc < 2) {
        report(NULL, 0, "no input; try \"%s\", or see 'hroots --help'", commands[0]->example);
        return OUTCOME_ERROR;
    }
    if (strcmp(argv[1], "help") == 0 && access(argv[1], F_OK) != 0) {
        const command *topic = argc > 2 ? find_command(argv[2]) : NULL;
        return (int)(topic != NULL ? help_command(topic, option_groups) : help_program(commands));
    }
    const command *named = find_command(argv[1]);
    if (named == NULL && !suits_default_command(argv[1])) {
        return OUTCOME_ERROR;
    }
    arguments args;
    const bool parsed = named != NULL ? arguments_parse(named, argv + 2, &args)
                                      : arguments_parse(commands[0], argv + 1, &args);
    const outcome status = parsed ? run(&args, named != NULL) : OUTCOME_ERROR;
    arguments_free(&args);
    return (int)status;
}
