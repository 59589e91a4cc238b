/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "config.h"

#include "many/frames.h"

#include "cli/message.h"

enum { SKIP_BLOCK = 4096 };

static bool skip(number_stream *stream, size_t count)
{
    while (count > 0) {
        const size_t part = count < SKIP_BLOCK ? count : SKIP_BLOCK;
        hr_list *unused = hr_list_new();
        const bool ok = unused != NULL ? stream_samples(stream, part, unused) : OUT_OF_MEMORY(NULL);
        count = ok && hr_list_length(unused) == part ? count - part : 0;
        hr_list_free(unused);
        if (!ok) {
            return false;
        }
    }
    return true;
}

static bool keep_overlap(frame_cutter *cutter, const framing *frames, const hr_list *frame)
{
    cutter->gap = frames->hop > frames->length ? frames->hop - frames->length : 0;
    cutter->shared = hr_list_new();
    bool ok = cutter->shared != NULL;
    for (size_t n = frames->hop; ok && n < frames->length; n++) {
        ok = hr_list_append_item(cutter->shared, frame, n) == HR_OK;
    }
    return ok || OUT_OF_MEMORY(NULL);
}

bool cutter_next(frame_cutter *cutter, const framing *frames, number_stream *stream,
                 hr_list **frame)
{
    hr_list *list = cutter->shared != NULL ? cutter->shared : hr_list_new();
    cutter->shared = NULL;
    bool ok = (list != NULL || OUT_OF_MEMORY(NULL)) && skip(stream, cutter->gap) &&
              stream_samples(stream, frames->length - hr_list_length(list), list);
    cutter->rest = ok ? hr_list_length(list) : 0;
    const bool whole = cutter->rest == frames->length;
    ok = ok && (!whole || keep_overlap(cutter, frames, list));
    *frame = ok && whole ? list : NULL;
    if (*frame == NULL) {
        hr_list_free(list);
    }
    return ok;
}

void cutter_reset(frame_cutter *cutter)
{
    hr_list_free(cutter->shared);
    *cutter = (frame_cutter){0};
}
