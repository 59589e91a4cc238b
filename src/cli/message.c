/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "config.h"

#include "cli/message.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    uint32_t first, last;
} code_range;

/* Characters that act on a terminal, reorder a line or cannot be seen, and codes that are no
   characters. The two joiners are not among them, since some scripts spell with them. */
static const code_range unsafe[] = {
    {0, 0x1F},
    {0x7F, 0x9F},
    {0xAD, 0xAD},
    {0x61C, 0x61C},
    {0x200B, 0x200B},
    {0x200E, 0x200F},
    {0x2028, 0x202E},
    {0x2060, 0x206F},
    {0xD800, 0xDFFF},
    {0xFEFF, 0xFEFF},
    {0xFFF9, 0xFFFB},
    {0xE0000, 0xE007F},
    {0x110000, UINT32_MAX},
};

/* All that an excerpt shows as it is: ASCII and letters. An odd space or dash may be the very fault
   that the message is about. */
static const code_range evident[] = {{' ', '~'}, {0xC0, 0x7FF}, {0x3000, 0xCFFF}};

static bool is_among(uint32_t code, const code_range *ranges, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (code >= ranges[i].first && code <= ranges[i].last) {
            return true;
        }
    }
    return false;
}

/* The length of the first character if it is valid UTF-8 and may be shown as it is, or else 0. */
static size_t plain_length(const unsigned char *bytes, size_t left, bool is_excerpt)
{
    static const uint32_t least_code[] = {0, 0, 0x80, 0x800, 0x10000};
    size_t ones = 0;
    while ((bytes[0] & (0x80U >> ones)) != 0) {
        ones++;
    }
    const size_t length = ones > 0 ? ones : 1;
    bool is_valid = ones != 1 && length <= 4 && length <= left;
    uint32_t code = bytes[0] & (0x7FU >> ones);
    for (size_t i = 1; is_valid && i < length; i++) {
        is_valid = (bytes[i] & 0xC0U) == 0x80U;
        code = code << 6U | (bytes[i] & 0x3FU);
    }
    const bool is_plain =
        is_valid && code >= least_code[length] &&
        !is_among(code, unsafe, sizeof unsafe / sizeof unsafe[0]) &&
        (!is_excerpt || is_among(code, evident, sizeof evident / sizeof evident[0]));
    return is_plain ? length : 0;
}

/* Escapes as many bytes as leave room for "...", and returns their number. A backslash stays as it
   is, so to escape a text twice changes nothing. */
static size_t escape(char *shown, size_t size, const char *bytes, size_t length, bool is_excerpt)
{
    size_t used = 0;
    size_t taken = 0;
    while (taken < length && used + sizeof "\\xNN..." <= size) {
        const unsigned char *at = (const unsigned char *)bytes + taken;
        const size_t plain = plain_length(at, length - taken, is_excerpt);
        memcpy(shown + used, at, plain);
        used += plain;
        if (plain == 0) {
            used += (size_t)(*at == '\t' ? snprintf(shown + used, sizeof "\\t", "\\t")
                                         : snprintf(shown + used, sizeof "\\xNN", "\\x%02X", *at));
        }
        taken += plain > 0 ? plain : 1;
    }
    snprintf(shown + used, size - used, "%s", taken < length ? "..." : "");
    return taken;
}

void escape_text(char *shown, size_t size, const char *text)
{
    escape(shown, size, text, strlen(text), false);
}

excerpt excerpt_of(const char *bytes, size_t length)
{
    excerpt shown = {{0}};
    escape(shown.text, sizeof shown.text, bytes, length, true);
    return shown;
}

/* Of the status line on the screen. The lock of stderr guards it. */
static int status_width;

void show_status(const char *line, int columns)
{
    char shown[256];
    escape_text(shown, sizeof shown, line);
    flockfile(stderr);
    const int length = (int)strlen(shown);
    const int width = length > status_width ? length : status_width;
    status_width = width < columns ? width : columns;
    fprintf(stderr, "\r%-*.*s", status_width, status_width, shown);
    funlockfile(stderr);
}

void clear_status(void)
{
    flockfile(stderr);
    if (status_width > 0) {
        fprintf(stderr, "\r%*s\r", status_width, "");
        status_width = 0;
    }
    funlockfile(stderr);
}

static void print_escaped(const char *text)
{
    char shown[1024];
    for (size_t left = strlen(text), taken = 0; left > 0; text += taken, left -= taken) {
        taken = escape(shown, sizeof shown, text, left, false);
        fprintf(stderr, "%.*s", (int)(strlen(shown) - (taken < left ? strlen("...") : 0)), shown);
    }
}

/* A message that is long gets memory of its own, and without that is cut short. */
void report(const char *place, size_t line, const char *format, ...)
{
    char usual[1024];
    va_list values;
    va_start(values, format);
    const int length = vsnprintf(usual, sizeof usual, format, values);
    va_end(values);
    char *whole = length >= (int)sizeof usual ? malloc((size_t)length + 1) : NULL;
    if (whole != NULL) {
        va_start(values, format);
        vsnprintf(whole, (size_t)length + 1, format, values);
        va_end(values);
    }
    flockfile(stderr);
    clear_status();
    fputs("hroots: ", stderr);
    if (place != NULL) {
        print_escaped(place);
        if (line > 0) {
            fprintf(stderr, ":%zu", line);
        }
        fputs(": ", stderr);
    }
    print_escaped(whole != NULL ? whole : usual);
    fputc('\n', stderr);
    funlockfile(stderr);
    free(whole);
}

phrase phrase_of(const char *format, ...)
{
    phrase made;
    va_list values;
    va_start(values, format);
    vsnprintf(made.text, sizeof made.text, format, values);
    va_end(values);
    return made;
}
