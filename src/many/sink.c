/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "many/sink.h"

#include "options/input.h"
#include "options/solver.h"
#include "write/layout.h"

static const char *noun_of(const many_plan *plan)
{
    return plan->cut == CUT_FRAMES ? "frame" : "row";
}

place place_of(const many_plan *plan, const piece *item)
{
    place where;
    const char *name = operand_name(plan->inputs[item->input]);
    if (plan->cut == CUT_NONE) {
        snprintf(where.text, sizeof where.text, "%s", name);
    } else {
        snprintf(where.text, sizeof where.text, "%.960s: %s %zu", name, noun_of(plan), item->index);
    }
    return where;
}

static void write_tally(output *out, const many_plan *plan, const tally *counts)
{
    if (plan->cut == CUT_FRAMES) {
        layout_count(out, "frame", plan->frames.length, write_comment);
        layout_count(out, "hop", plan->frames.hop, write_comment);
        write_comment(out, "window", hr_window_name(plan->frames.window));
    }
    if (counts->digits > 0) {
        layout_count(out, "digits", counts->digits, write_comment);
    }
    layout_count(out, "polynomials", counts->polynomials, write_comment);
    layout_count(out, "all-zero", counts->zero, write_comment);
    layout_count(out, "unverified", counts->unverified, write_comment);
    layout_count(out, "failed", counts->failed, write_comment);
    if (counts->polynomials + counts->failed > 0) {
        write_comment(out, "status",
                      counts->unverified + counts->failed == 0 ? "verified" : "unverified");
    }
}

static bool open_output(sink *to, size_t input)
{
    const destination *target = to->target;
    if (to->outputs != NULL) {
        if (!destination_choose(&to->file, to->outputs[input])) {
            return false;
        }
        to->file.is_durable = true;
        target = &to->file;
    }
    return collection_open(&to->all, target, to->plan->cut != CUT_NONE ? &to->work->form : NULL);
}

static outcome judge(sink *to, const task *done)
{
    const piece *item = &done->piece;
    if (item->kind == PIECE_BAD_ROW ||
        (has_answer(done->reply.status) && !done->reply.is_written)) {
        return OUTCOME_ERROR;
    }
    const size_t muted = item->weights != NULL && item->weights[0] == 0 ? 1 : 0;
    if (has_answer(done->reply.status) && hr_poly_degree(item->poly) + 1 + muted < item->length) {
        to->lowered++;
    }
    if (done->reply.status == HR_OK) {
        return OUTCOME_DONE;
    }
    const place where = place_of(to->plan, item);
    if (item->poly == NULL) {
        report(where.text, 0, "%s",
               done->reply.status == HR_ERANGE
                   ? "a sample is beyond the range of double, and cannot be "
                     "windowed; use --window rect"
                   : hr_strerror(done->reply.status));
        return OUTCOME_ERROR;
    }
    if (done->reply.status == HR_EZERO && to->plan->cut != CUT_NONE) {
        report(where.text, 0, "note: it is all zero, so %s listed",
               to->work->checked == NULL ? "no roots are" : "nothing is");
        to->input.zero++;
        return OUTCOME_DONE;
    }
    return solver_verdict(to->solver, where.text, item->poly, done->reply.status,
                          done->reply.reason);
}

static void put_polynomial(sink *to, const task *done)
{
    const outcome verdict = judge(to, done);
    if (done->reply.digits > 0) {
        to->input.digits = to->total.digits = done->reply.digits;
    }
    to->input.polynomials++;
    to->input.unverified += verdict == OUTCOME_UNVERIFIED ? 1 : 0;
    to->input.failed += verdict == OUTCOME_ERROR ? 1 : 0;
    to->answers += has_answer(done->reply.status) ? 1 : 0;
    to->worst_error = done->reply.error > to->worst_error ? done->reply.error : to->worst_error;
    if (!done->reply.is_written && to->plan->cut == CUT_NONE) {
        return;
    }
    if (to->state == SINK_CLOSED) {
        to->state = open_output(to, done->piece.input) ? SINK_OPEN : SINK_SPOILT;
    }
    if (to->state == SINK_OPEN) {
        const size_t length = to->work->checked == NULL ? done->piece.length : 0;
        collection_add(&to->all, done->bytes, done->size, length > 0 ? length - 1 : 0);
    }
}

/* Part of an input makes no file. What has gone down a pipe cannot be taken back, so it is ended
   in good order. */
static bool close_output(sink *to, bool is_whole)
{
    output *out = &to->all.out;
    if (!is_whole && out->error == 0 &&
        (out->target->kind == TO_FILE || to->work->form.is_binary)) {
        collection_discard(&to->all);
        return false;
    }
    if (to->plan->cut != CUT_NONE && to->work->form.has_comments) {
        write_tally(out, to->plan, &to->input);
    }
    return collection_commit(&to->all);
}

static void end_input(sink *to, size_t input, bool is_whole)
{
    if (to->lowered > 0 && !to->plan->keeps_delays) {
        report(operand_name(to->plan->inputs[input]), 0,
               "note: leading zeros lower the degree of %zu %s%s", to->lowered, noun_of(to->plan),
               to->lowered == 1 ? "" : "s");
    }
    to->input.failed += is_whole ? 0 : 1;
    const bool written = to->state == SINK_OPEN && close_output(to, is_whole);
    to->written += written ? 1 : 0;
    to->total.polynomials += to->input.polynomials;
    to->total.zero += to->input.zero;
    to->total.unverified += to->input.unverified;
    to->total.failed += written || to->input.failed > 0 ? to->input.failed : 1;
    destination_free(&to->file);
    to->input = (tally){0};
    to->lowered = 0;
    to->state = SINK_CLOSED;
}

bool sink_put(sink *to, const task *done)
{
    const piece_kind kind = done->piece.kind;
    if (kind == PIECE_SKIPPED) {
        to->skipped++;
    } else if (kind == PIECE_END || kind == PIECE_BAD_END) {
        end_input(to, done->piece.input, kind == PIECE_END);
    } else {
        put_polynomial(to, done);
    }
    const bool broken =
        to->state == SINK_SPOILT || (to->state == SINK_OPEN && to->all.out.error != 0);
    return !broken || to->outputs != NULL;
}

static bool print_summary(const sink *to)
{
    output out;
    if (!output_open(&out, &standard_output)) {
        return false;
    }
    if (to->outputs != NULL) {
        layout_count(&out, "inputs", to->plan->count, write_comment);
        layout_count(&out, "written", to->written, write_comment);
        layout_count(&out, "skipped", to->skipped, write_comment);
    }
    write_tally(&out, to->plan, &to->total);
    return output_commit(&out);
}

outcome sink_finish(sink *to)
{
    if (to->state != SINK_CLOSED) {
        end_input(to, 0, false);
    }
    if (to->work->checked != NULL && to->answers > 0) {
        report(NULL, 0, "in %zu %s, %s at most %.2g", to->answers,
               to->answers == 1 ? "result" : "results", to->work->checked, to->worst_error);
    }
    const bool summarises =
        to->outputs != NULL || (to->target->kind != TO_STANDARD_OUTPUT && to->written > 0);
    if ((summarises && !print_summary(to)) || to->total.failed > 0) {
        return OUTCOME_ERROR;
    }
    return to->total.unverified > 0 ? OUTCOME_UNVERIFIED : OUTCOME_DONE;
}
