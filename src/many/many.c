/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each thread takes a polynomial from the feed, and writes its answer to memory; the sink gets them
 * in order. */
#include "many/many.h"

#include "cli/progress.h"
#include "many/folder.h"
#include "many/sink.h"
#include "options/input.h"
#include "options/solver.h"
#include "system/pipeline.h"

#include <stdlib.h>
#include <string.h>

enum {
    /* Small polynomials travel in bundles, which spares the threads a wait at every one. Bundles
       grow slowly, since a few small polynomials may be hard ones. */
    BUNDLE_TASKS = 64,
    BUNDLE_COEFFICIENTS = 512,
    /* From here on one polynomial keeps all the threads busy, and several would strain memory. */
    LARGE_LENGTH = 1 << 17
};

typedef struct {
    task tasks[BUNDLE_TASKS];
    size_t count;
} bundle;

typedef struct {
    const many_plan *plan;
    const operation *work;
    hr_order order;
    solver one_thread;

    feed feed;
    size_t taken;
    size_t large_length;
    bool has_large; /* the pipeline has stopped for it */
    piece large;

    sink sink;
    bool is_useless;
    bool shows_progress;
    progress_bar bar;
} many_job;

reply reply_of(hr_status status, const char *reason)
{
    char *copy = reason != NULL ? strdup(reason) : NULL;
    return (reply){reason != NULL && copy == NULL ? HR_ENOMEM : status, .reason = copy};
}

static void solve(const many_job *job, task *item, const solver *settings, size_t threads)
{
    if (item->piece.kind != PIECE_POLYNOMIAL) {
        return;
    }
    item->reply.status = piece_prepare(&item->piece, job->order, &job->plan->basis);
    const place where = place_of(job->plan, &item->piece);
    const destination memory = {.kind = TO_MEMORY, .name = where.text};
    output out;
    if (item->reply.status != HR_OK || !output_open(&out, &memory)) {
        return;
    }
    const inquiry asked = {item->piece.poly, item->piece.length, settings,
                           threads,          item->piece.index,  job->plan->cut != CUT_NONE};
    item->reply = job->work->answer(job->work->data, &asked, &out);
    item->reply.is_written = item->reply.is_written && output_commit(&out);
    if (!item->reply.is_written) {
        output_discard(&out);
    }
    item->bytes = out.kept;
    item->size = out.kept_size;
}

static void finish(many_job *job, task *item)
{
    static const char *const stages[] = {
        [CUT_NONE] = "files", [CUT_ROWS] = "rows", [CUT_FRAMES] = "frames"};
    job->is_useless = job->is_useless || !sink_put(&job->sink, item);
    if (job->shows_progress) {
        progress_show(&job->bar, stages[job->plan->cut], item->piece.fraction);
    }
    free(item->bytes);
    free(item->reply.reason);
    hr_poly_free(item->piece.poly);
    hr_list_free(item->piece.numbers);
}

static bool take_bundle(void *data, void *slot)
{
    many_job *job = data;
    bundle *some = slot;
    size_t coefficients = 0;
    piece next;
    some->count = 0;
    while (some->count < BUNDLE_TASKS && some->count <= job->taken / BUNDLE_TASKS &&
           coefficients < BUNDLE_COEFFICIENTS && !job->has_large && feed_next(&job->feed, &next)) {
        if (next.length >= job->large_length) {
            job->large = next;
            job->has_large = true;
        } else {
            some->tasks[some->count++] = (task){.piece = next};
            coefficients += next.length;
        }
    }
    job->taken += some->count;
    return some->count > 0;
}

static void solve_bundle(const void *data, void *slot)
{
    const many_job *job = data;
    bundle *some = slot;
    for (size_t i = 0; i < some->count; i++) {
        solve(job, &some->tasks[i], &job->one_thread, 1);
    }
}

static bool finish_bundle(void *data, void *slot)
{
    many_job *job = data;
    bundle *some = slot;
    for (size_t i = 0; i < some->count; i++) {
        finish(job, &some->tasks[i]);
    }
    return !job->is_useless;
}

static bool solve_all(many_job *job, const solver *settings)
{
    static const pipeline_steps steps = {sizeof(bundle), take_bundle, solve_bundle, finish_bundle,
                                         NULL};
    const size_t threads = chosen_threads(job->plan->args);
    while (!job->is_useless) {
        if (!pipeline_run(&steps, job, job->large_length > 1 ? threads : 1)) {
            return OUT_OF_MEMORY(NULL);
        }
        if (!job->has_large) {
            break;
        }
        task item = {.piece = job->large};
        job->has_large = false;
        if (!job->is_useless) {
            solve(job, &item, settings, threads);
        }
        finish(job, &item);
    }
    return true;
}

/* One whole input is like any single polynomial: it has all the threads, and shows its stages. */
static outcome run(many_job *job, const solver *settings, const destination *target)
{
    const bool is_alone = job->plan->count == 1 && job->plan->cut == CUT_NONE;
    job->large_length = is_alone ? 1 : LARGE_LENGTH;
    if (is_alone) {
        progress_attach(&job->bar, settings->options);
    } else {
        job->shows_progress = progress_start(&job->bar) &&
                              (job->plan->folder != NULL || !destination_is_terminal(target));
    }
    const bool ok = solve_all(job, settings);
    progress_clear(&job->bar);
    const outcome status = sink_finish(&job->sink);
    return ok ? status : OUTCOME_ERROR;
}

outcome run_many(const many_plan *plan, const solver *settings, const operation *work,
                 const destination *target)
{
    const bool ascending = arguments_has(plan->args, &option_ascending);
    many_job job = {
        .plan = plan, .work = work, .order = ascending ? HR_ORDER_ASCENDING : HR_ORDER_DESCENDING};
    char **outputs = NULL;
    outcome status = OUTCOME_ERROR;
    if (solver_choose(plan->args, &job.one_thread) &&
        hr_options_set_threads(job.one_thread.options, 1) == HR_OK &&
        (plan->folder == NULL || folder_prepare(plan, work->form.extension, &outputs))) {
        job.feed = (feed){.plan = plan, .outputs = outputs};
        job.sink = (sink){plan, settings, work, target, .outputs = outputs};
        status = run(&job, settings, target);
        feed_close(&job.feed);
    }
    folder_free(outputs);
    solver_free(&job.one_thread);
    return status;
}
