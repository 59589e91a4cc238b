/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Text built piece by piece under the rules of snprintf. */
#ifndef HR_TEXT_H
#define HR_TEXT_H

#include <string.h>

typedef struct {
    char *text;
    size_t size;
    size_t length; /* of the whole text, whether or not it fits */
} hr_text;

static inline hr_text hr_text_start(char *text, size_t size)
{
    return (hr_text){text, size, 0};
}

static inline void hr_text_put(hr_text *out, const char *source, size_t length)
{
    const size_t room = out->length < out->size ? out->size - out->length - 1 : 0;
    const size_t count = length < room ? length : room;
    if (count > 0)
        memcpy(out->text + out->length, source, count);
    out->length += length;
}

/* Terminates the text and returns its full length. */
static inline size_t hr_text_finish(hr_text *out)
{
    if (out->size > 0)
        out->text[out->length < out->size ? out->length : out->size - 1] = '\0';
    return out->length;
}

/* Copies source[0..length) out as snprintf would, and returns length. */
static inline size_t hr_text_copy(char *text, size_t size, const char *source, size_t length)
{
    hr_text out = hr_text_start(text, size);
    hr_text_put(&out, source, length);
    return hr_text_finish(&out);
}

#endif
