#include "config.h"

#include "cli/message.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* Of the status line on the screen. The lock of stderr guards it. */
static int status_width;

void show_status(const char *line, int columns)
{
    flockfile(stderr);
    const int length = (int)strlen(line);
    const int width = length > status_width ? length : status_width;
    status_width = width < columns ? width : columns;
    fprintf(stderr, "\r%-*.*s", status_width, status_width, line);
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

void report(const char *place, size_t line, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    flockfile(stderr);
    clear_status();
    fputs("hroots: ", stderr);
    if (place != NULL && line > 0) {
        fprintf(stderr, "%s:%zu: ", place, line);
    } else if (place != NULL) {
        fprintf(stderr, "%s: ", place);
    }
    vfprintf(stderr, format, values);
    fputc('\n', stderr);
    funlockfile(stderr);
    va_end(values);
}

/* The length of a letter beyond ASCII, in UTF-8; 0 for all else, such as an invisible space. */
static size_t letter_length(const unsigned char *bytes, size_t left)
{
    const bool is_short = bytes[0] >= 0xC3 && bytes[0] < 0xE0;
    const size_t length = is_short ? 2 : 3;
    bool is_letter = (is_short || (bytes[0] >= 0xE3 && bytes[0] <= 0xEC)) && length <= left;
    for (size_t i = 1; is_letter && i < length; i++) {
        is_letter = (bytes[i] & 0xC0U) == 0x80U;
    }
    return is_letter ? length : 0;
}

excerpt excerpt_of(const char *bytes, size_t length)
{
    excerpt shown = {{0}};
    size_t used = 0;
    for (size_t i = 0; i < length;) {
        if (used + sizeof "\\xNN..." > sizeof shown.text) {
            memcpy(shown.text + used, "...", sizeof "...");
            break;
        }
        const unsigned char *at = (const unsigned char *)bytes + i;
        const size_t plain = *at >= ' ' && *at <= '~' ? 1 : letter_length(at, length - i);
        memcpy(shown.text + used, at, plain);
        used += plain;
        if (plain == 0) {
            used +=
                (size_t)(*at == '\t' ? snprintf(shown.text + used, sizeof "\\t", "\\t")
                                     : snprintf(shown.text + used, sizeof "\\xNN", "\\x%02X", *at));
        }
        i += plain > 0 ? plain : 1;
    }
    return shown;
}
