/* Whether an audio file is whole. libsndfile reads most truncated files as shorter
   recordings, which here would be other polynomials, so only containers that can be
   checked are accepted. */
#ifndef HROOTS_READ_BINARY_AUDIO_CHECK_H
#define HROOTS_READ_BINARY_AUDIO_CHECK_H

#include "system/source.h"

typedef enum {
    CONTAINER_UNKNOWN,
    CONTAINER_WHOLE,
    CONTAINER_TRUNCATED,
    CONTAINER_OPEN_ENDED /* written to a pipe, before its length was known */
} container_state;

container_state container_check(const source *input);

#endif
