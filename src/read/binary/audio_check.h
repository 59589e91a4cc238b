/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where the samples of an audio file are, and whether they are all there. libsndfile reads a file
   that is cut short, or has outgrown its header, as a shorter recording. Here that would be another
   polynomial, so only containers that can be checked are accepted. */
#ifndef HROOTS_READ_BINARY_AUDIO_CHECK_H
#define HROOTS_READ_BINARY_AUDIO_CHECK_H

#include "system/source.h"

#include <stdint.h>

typedef enum {
    CONTAINER_WHOLE,
    CONTAINER_OPEN_ENDED, /* written to a pipe, before its length was known */
    CONTAINER_TRUNCATED,
    CONTAINER_DAMAGED, /* a checksum fails, or a page is missing */
    CONTAINER_STALE,   /* more than tags and padding follows the stated end */
    CONTAINER_JOINED   /* it has a second header or stream */
} container_state;

/* A number in a header. */
typedef struct {
    size_t at, size;
    bool big_endian;
    uint64_t value;
} header_field;

/* Offsets are those of the whole input. */
typedef struct {
    container_state state;
    size_t start, end;     /* of what the decoder is to see */
    size_t from, to;       /* of the samples */
    header_field mended;   /* what the decoder is to see in place of a length; it may have size 0 */
    bool needs_count;      /* only decoding tells how many samples there are */
    uint64_t stated_count; /* which must then be this many, unless it is 0 */
} audio_layout;

bool is_container(const source *input);
audio_layout container_check(const source *input);

#endif
