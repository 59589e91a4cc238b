/* Cutting a signal into frames, and windows. */
#ifndef HROOTS_MANY_FRAMES_H
#define HROOTS_MANY_FRAMES_H

#include "read/stream.h"

typedef struct {
    size_t length; /* at least 2 */
    size_t hop;
    size_t window; /* as window_name counts; 0 is the rectangle */
} framing;

const char *window_name(size_t index); /* NULL past the last */

/* The `length` weights, for the caller to free; NULL if memory runs out. */
double *window_weights(const framing *frames);

/* Replaces each sample by the double product of its nearest double and its weight. */
hr_status window_apply(const double *weights, hr_list **frame);

typedef struct {
    hr_list *shared; /* the samples that the next frame starts with */
    size_t gap;      /* or those to pass over before it */
    size_t rest;     /* at the end: the samples of the frame that fell short */
} frame_cutter;

/* The next whole frame, which the caller owns, or NULL at the end. The cutter starts all zero. */
bool cutter_next(frame_cutter *cutter, const framing *frames, number_stream *stream,
                 hr_list **frame);
void cutter_reset(frame_cutter *cutter);

#endif
