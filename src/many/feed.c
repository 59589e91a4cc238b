/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "many/feed.h"

#include "options/input.h"

#include <stdlib.h>

static piece_kind next_whole(const feed *from, argument input, piece *next)
{
    if (from->index > 0) {
        return PIECE_END;
    }
    size_t zeros = 0;
    if (!load_one_of_many(from->plan->args, input, &next->poly,
                          from->plan->keeps_delays ? &zeros : NULL)) {
        return PIECE_BAD_END;
    }
    next->length = hr_poly_degree(next->poly) + 1 + zeros;
    return PIECE_POLYNOMIAL;
}

static piece_kind next_row(feed *from, argument input, piece *next)
{
    if (from->index == 0 && !open_rows(from->plan->args, input, &from->stream)) {
        return PIECE_BAD_END;
    }
    if (!stream_row(from->stream, &next->numbers)) {
        return PIECE_BAD_ROW;
    }
    if (next->numbers != NULL) {
        next->length = hr_list_length(next->numbers);
        return PIECE_POLYNOMIAL;
    }
    return from->index > 0 || FAIL(operand_name(input), "the input is empty: there are no rows")
               ? PIECE_END
               : PIECE_BAD_END;
}

/* The weights wait for a whole frame, so that a mistaken --frame costs nothing. The rectangle has
   none, so that its samples stay exact. */
static bool attach_weights(feed *from, piece *next)
{
    const framing *frames = &from->plan->frames;
    if (frames->window != HR_WINDOW_RECT && from->weights == NULL) {
        from->weights = malloc(frames->length * sizeof *from->weights);
        if (hr_window_weights(frames->window, frames->length, from->weights) != HR_OK) {
            return OUT_OF_MEMORY(NULL);
        }
    }
    next->weights = from->weights;
    return true;
}

static piece_kind next_frame(feed *from, argument input, piece *next)
{
    const framing *frames = &from->plan->frames;
    if ((from->index == 0 && !open_samples(from->plan->args, input, &from->stream)) ||
        !cutter_next(&from->cutter, frames, from->stream, &next->numbers)) {
        return PIECE_BAD_END;
    }
    if (next->numbers != NULL) {
        next->length = frames->length;
        return attach_weights(from, next) ? PIECE_POLYNOMIAL : PIECE_BAD_END;
    }
    if (from->index > 0) {
        return PIECE_END;
    }
    report(operand_name(input), 0,
           "the signal ends after %zu of the %zu samples of a frame; give a shorter --frame",
           from->cutter.rest, frames->length);
    return PIECE_BAD_END;
}

static piece_kind next_piece(feed *from, piece *next)
{
    const many_plan *plan = from->plan;
    const argument input = plan->inputs[from->input];
    if (from->index == 0 && from->outputs != NULL && plan_skips(plan, from->outputs[from->input])) {
        return PIECE_SKIPPED;
    }
    switch (plan->cut) {
    case CUT_ROWS:
        return next_row(from, input, next);
    case CUT_FRAMES:
        return next_frame(from, input, next);
    default:
        return next_whole(from, input, next);
    }
}

static void close_input(feed *from)
{
    stream_close(from->stream);
    from->stream = NULL;
    cutter_reset(&from->cutter);
}

bool feed_next(feed *from, piece *next)
{
    if (from->input == from->plan->count) {
        return false;
    }
    *next = (piece){.input = from->input, .index = from->index};
    next->kind = next_piece(from, next);
    from->index++;
    if (next->kind != PIECE_POLYNOMIAL && next->kind != PIECE_BAD_ROW) {
        close_input(from);
        from->input++;
        from->index = 0;
    }
    const double part = from->stream != NULL ? stream_fraction(from->stream) : 0;
    next->fraction = ((double)from->input + part) / (double)from->plan->count;
    return true;
}

void feed_close(feed *from)
{
    close_input(from);
    free(from->weights);
}

hr_status piece_prepare(piece *item, hr_order order, const basis_choice *basis)
{
    if (item->poly != NULL) {
        return HR_OK;
    }
    hr_status status = HR_OK;
    if (item->weights != NULL) {
        hr_list *frame = item->numbers;
        status = hr_window_apply(frame, item->weights, item->length, &item->numbers);
        hr_list_free(frame);
    }
    if (status == HR_OK) {
        status = hr_poly_from_list(item->numbers, order, &item->poly);
        item->numbers = NULL;
    }
    return status == HR_OK ? basis_apply(basis, item->poly) : status;
}
