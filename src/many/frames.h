/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Cutting a signal into frames. */
#ifndef HROOTS_MANY_FRAMES_H
#define HROOTS_MANY_FRAMES_H

#include "read/stream.h"

typedef struct {
    size_t length; /* at least 2 */
    size_t hop;
    hr_window window;
} framing;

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
