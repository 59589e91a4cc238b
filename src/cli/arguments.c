/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "cli/arguments.h"

#include "cli/suggest.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const cli_option option_help = {.name = "help", .letter = 'h', .help = "show this help"};
const cli_option option_version = {.name = "version", .help = "show the version"};

/* The TEXT in "--option -p TEXT". Its item follows the option's. */
static const cli_option inline_text = {.name = "poly"};

/* The common options and then the command's own; NULL just past the last. */
static const cli_option *option_at(const command *chosen, size_t index)
{
    static const cli_option *const common[] = {&option_help, &option_version};
    const size_t count = sizeof common / sizeof common[0];
    return index < count ? common[index] : chosen->options[index - count];
}

/* The option in --name, --name=VALUE, -x or -xVALUE, and the VALUE if there is one. */
static const cli_option *find_option(const command *chosen, const char *word, const char **value)
{
    const size_t length = strcspn(word + 2, "=");
    for (size_t i = 0; option_at(chosen, i) != NULL; i++) {
        const cli_option *option = option_at(chosen, i);
        const bool named =
            strlen(option->name) == length && strncmp(option->name, word + 2, length) == 0;
        if (word[1] == '-' && named) {
            *value = word[2 + length] == '=' ? word + 3 + length : NULL;
            return option;
        }
        if (word[1] == option->letter && (word[2] == '\0' || option->value != NULL)) {
            *value = word[2] != '\0' ? word + 2 : NULL;
            return option;
        }
    }
    return NULL;
}

static void report_unknown_option(const command *chosen, const char *word)
{
    const char *name = word + strspn(word, "-");
    suggestion search = {.typed = name, .length = strcspn(name, "=")};
    for (size_t i = 0; option_at(chosen, i) != NULL; i++) {
        suggestion_offer(&search, option_at(chosen, i)->name);
    }
    if (search.best != NULL) {
        report(NULL, 0, "unknown option '%s'; did you mean --%s?", word, search.best);
    } else if (strspn(name, "0123456789.") > 0) {
        report(NULL, 0, "unknown option '%s'; give coefficients in quotes, as -p '1 -3 2'", word);
    } else {
        report(NULL, 0, "unknown option '%s'; see 'hroots %s --help'", word, chosen->name);
    }
}

/* Reads the option at words[*at], and steps over its value if that is the next word. */
static bool parse_option(const command *chosen, char *const *words, size_t *at, argument *item)
{
    const char *value = NULL;
    const cli_option *option = find_option(chosen, words[*at], &value);
    if (option == NULL) {
        report_unknown_option(chosen, words[*at]);
        return false;
    }
    if (option->value == NULL) {
        *item = (argument){option, ""};
        return value == NULL || FAIL(NULL, "--%s takes no value", option->name);
    }
    if (value == NULL && words[*at + 1] == NULL) {
        return FAIL(NULL, "%s needs a value: %s %s", words[*at], words[*at], option->value);
    }
    *item = (argument){option, value != NULL ? value : words[++*at]};
    return true;
}

static bool awaits_text(argument item)
{
    return item.option != NULL && item.option->is_input &&
           (strcmp(item.text, "-p") == 0 || strcmp(item.text, "--poly") == 0);
}

bool arguments_parse(const command *chosen, char *const *words, arguments *args)
{
    size_t count = 0;
    while (words[count] != NULL) {
        count++;
    }
    *args = (arguments){.command = chosen, .items = calloc(count + 1, sizeof(argument))};
    if (args->items == NULL) {
        return OUT_OF_MEMORY(NULL);
    }
    bool only_files = false;
    for (size_t at = 0; at < count; at++) {
        const char *word = words[at];
        if (args->count > 0 && awaits_text(args->items[args->count - 1])) {
            args->items[args->count++] = (argument){&inline_text, word};
        } else if (only_files || word[0] != '-' || word[1] == '\0') {
            args->items[args->count++] = (argument){NULL, word};
        } else if (strcmp(word, "--") == 0) {
            only_files = true;
        } else if (!parse_option(chosen, words, &at, &args->items[args->count++])) {
            return false;
        }
    }
    return args->count == 0 || !awaits_text(args->items[args->count - 1]) ||
           FAIL(NULL, "-p needs a value: -p TEXT");
}

void arguments_free(arguments *args)
{
    free(args->items);
}

bool arguments_operands(const arguments *args, size_t count, argument *operands)
{
    const command *chosen = args->command;
    size_t found = 0;
    for (size_t i = 0; i < args->count; i++) {
        const argument item = args->items[i];
        if (item.option != NULL && !item.option->is_operand) {
            continue;
        }
        if (found == count) {
            return FAIL(NULL, "'%s' is one input too many: %s takes %s; see 'hroots %s --help'",
                        item.text, chosen->name, chosen->operands, chosen->name);
        }
        operands[found++] = item;
    }
    return found == count || FAIL(NULL, "%s needs %s; for example: %s", chosen->name,
                                  chosen->operands, chosen->example);
}

const char *arguments_text(const arguments *args, const cli_option *option)
{
    for (size_t i = args->count; i > 0; i--) {
        if (args->items[i - 1].option == option) {
            return args->items[i - 1].text;
        }
    }
    return NULL;
}

size_t arguments_given(const arguments *args, const cli_option *option)
{
    size_t count = 0;
    for (size_t i = 0; i < args->count; i++) {
        count += args->items[i].option == option ? 1 : 0;
    }
    return count;
}

bool arguments_input(const arguments *args, const cli_option *option, argument *input)
{
    for (size_t i = 0; i < args->count; i++) {
        const argument item = args->items[i];
        if (item.option == option) {
            *input = awaits_text(item) ? args->items[i + 1] : (argument){NULL, item.text};
        }
    }
    return arguments_given(args, option) == 1 ||
           FAIL(NULL, "%s takes one --%s", args->command->name, option->name);
}

bool parse_whole(const char *prefix, const char *name, const char *text, size_t least, size_t most,
                 size_t *value)
{
    errno = 0;
    const unsigned long number = strtoul(text, NULL, 10);
    if (errno != 0 || text[0] == '\0' || text[strspn(text, "0123456789")] != '\0' ||
        number < least || number > most) {
        return FAIL(NULL, "%s%s takes a whole number from %zu to %zu, not '%s'", prefix, name,
                    least, most, text);
    }
    *value = number;
    return true;
}

bool arguments_count(const arguments *args, const cli_option *option, size_t most, size_t *value)
{
    const char *text = arguments_text(args, option);
    return text == NULL || parse_whole("--", option->name, text, 1, most, value);
}

bool arguments_whole(const arguments *args, const cli_option *option, size_t most, size_t *value)
{
    const char *text = arguments_text(args, option);
    return text == NULL || parse_whole("--", option->name, text, 0, most, value);
}

bool arguments_positive(const arguments *args, const cli_option *option, double *value)
{
    const char *text = arguments_text(args, option);
    if (text == NULL) {
        return true;
    }
    char *end = NULL;
    const double number = strtod(text, &end);
    if (*end != '\0' || !isfinite(number) || number <= 0) {
        return FAIL(NULL, "--%s takes a number above 0, not '%s'", option->name, text);
    }
    *value = number;
    return true;
}

bool parse_choice(const char *prefix, const cli_option *option, const char *text, size_t *value)
{
    suggestion search = {.typed = text, .length = strlen(text)};
    for (size_t i = 0; option->choice(i) != NULL; i++) {
        if (strcmp(text, option->choice(i)) == 0) {
            *value = i;
            return true;
        }
        suggestion_offer(&search, option->choice(i));
    }
    const choice_list choices = choices_of(option);
    if (search.best != NULL) {
        return FAIL(NULL, "%s%s takes %s, not '%s'; did you mean %s?", prefix, option->name,
                    choices.text, text, search.best);
    }
    return FAIL(NULL, "%s%s takes %s, not '%s'", prefix, option->name, choices.text, text);
}

bool arguments_choice(const arguments *args, const cli_option *option, size_t *value)
{
    const char *text = arguments_text(args, option);
    return text == NULL || parse_choice("--", option, text, value);
}

choice_list choices_of(const cli_option *option)
{
    choice_list list = {{0}};
    for (size_t i = 0; option->choice(i) != NULL; i++) {
        const size_t used = strlen(list.text);
        snprintf(list.text + used, sizeof list.text - used, "%s%s", i > 0 ? "|" : "",
                 option->choice(i));
    }
    return list;
}
