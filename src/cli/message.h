/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Messages on standard error, and the exit statuses. */
#ifndef HROOTS_CLI_MESSAGE_H
#define HROOTS_CLI_MESSAGE_H

#include <hroots.h>

#include <stdbool.h>
#include <stddef.h>

typedef enum { OUTCOME_DONE = 0, OUTCOME_UNVERIFIED = 1, OUTCOME_ERROR = 2 } outcome;

#define PRINTF_LIKE(index) __attribute__((format(printf, index, (index) + 1)))

/* Prints "hroots: PLACE:LINE: message". A NULL place and a line of 0 are left out. Control
   characters, marks that reorder a line and bytes that are not UTF-8 appear as \xNN. */
void report(const char *place, size_t line, const char *format, ...) PRINTF_LIKE(3);

/* Escapes a text in the same way, for a message that `report` cannot print. The size is at least 8,
   and what does not fit becomes "...". */
void escape_text(char *shown, size_t size, const char *text);

/* A line for a terminal, cut to this many columns. The next one, or a message, replaces it. */
void show_status(const char *line, int columns);
void clear_status(void);

/* Whoever finds a fault reports it and returns false; callers only pass the false on. */
#define FAIL_AT(place, line, ...) (report(place, line, __VA_ARGS__), false)
#define FAIL(place, ...) FAIL_AT(place, 0, __VA_ARGS__)

#define OUT_OF_MEMORY(place) FAIL(place, "%s", hr_strerror(HR_ENOMEM))

/* Formatted text, for a part of a message or a label. */
typedef struct {
    char text[320];
} phrase;

phrase phrase_of(const char *format, ...) PRINTF_LIKE(1);

/* A piece of input fit for a message: cut short, with all but printable ASCII and letters as \xNN.
 */
typedef struct {
    char text[64];
} excerpt;

excerpt excerpt_of(const char *bytes, size_t length);

#endif
