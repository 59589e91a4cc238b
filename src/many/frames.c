#include "config.h"

#include "many/frames.h"

#include "cli/message.h"

#include <math.h>
#include <stdlib.h>

enum { SKIP_BLOCK = 4096 };

/* level + swing cos(angle), for angles from -pi to pi. */
static const struct {
    const char *name;
    double level, swing;
} windows[] = {{"rect", 1, 0}, {"hann", 0.5, 0.5}, {"hamming", 0.54, 0.46}};

const char *window_name(size_t index)
{
    return index < sizeof windows / sizeof windows[0] ? windows[index].name : NULL;
}

/* The operations are NumPy's, in its order. They give exact symmetry, and Hann's exact zeros. */
double *window_weights(const framing *frames)
{
    double *weights = malloc(frames->length * sizeof *weights);
    const double span = (double)(frames->length - 1);
    for (size_t n = 0; weights != NULL && n < frames->length; n++) {
        const double angle = M_PI * fabs(2 * (double)n - span) / span;
        weights[n] = windows[frames->window].level + windows[frames->window].swing * cos(angle);
    }
    return weights;
}

hr_status window_apply(const double *weights, hr_list **frame)
{
    hr_list *product = hr_list_new();
    hr_status status = product != NULL ? HR_OK : HR_ENOMEM;
    const size_t length = hr_list_length(*frame);
    for (size_t n = 0; status == HR_OK && n < length; n++) {
        double re = 0;
        double im = 0;
        status = hr_list_get(*frame, n, &re, &im);
        if (status == HR_OK) {
            status = hr_list_append(product, re * weights[n], im * weights[n]);
        }
    }
    hr_list_free(*frame);
    *frame = product;
    return status;
}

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
