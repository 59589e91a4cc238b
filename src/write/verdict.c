/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "write/verdict.h"

#include "cli/message.h"
#include "system/pipeline.h"
#include "write/layout.h"
#include "write/write.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Holds three counts and a word. */
enum { SHORT_TEXT = 96 };

void write_verdict_summary(output *out, const judged_roots *judged)
{
    const hr_verdict *verdict = judged->verdict;
    char text[SHORT_TEXT];
    layout_count(out, "degree", hr_poly_degree(judged->poly), write_comment);
    layout_count(out, "given", hr_list_length(judged->file->roots), write_comment);
    write_comment(out, "status", hr_verdict_reason(verdict) == NULL ? "verified" : "unverified");
    layout_count(out, "digits-asked", judged->digits, write_comment);
    snprintf(text, sizeof text, "%.0f", hr_verdict_digits(verdict));
    write_comment(out, "digits-proven", text);
    snprintf(text, sizeof text, "%.2g", hr_verdict_unfactor_error(verdict));
    write_comment(out, "unfactor-error", text);
    for (size_t i = 0; hr_finding_name((hr_finding)i) != NULL; i++) {
        const hr_finding finding = (hr_finding)i;
        layout_count(out, hr_finding_name(finding), hr_verdict_count(verdict, finding),
                     write_comment);
    }
}

/* 0 for an index that is no number of the file. */
static size_t line_of(const root_file *file, size_t index)
{
    return index < hr_list_length(file->roots) ? file->line[index] : 0;
}

/* These write backwards from `start`, and return the new start. snprintf would take as long as the
   rest of a row. */
static char *prepend_count(char *start, size_t count)
{
    do {
        *--start = (char)('0' + count % 10);
        count /= 10;
    } while (count > 0);
    return start;
}

static char *prepend_text(char *start, const char *text)
{
    for (size_t length = strlen(text); length > 0;) {
        *--start = text[--length];
    }
    return start;
}

static bool add_entry(row_text *rows, const judged_roots *judged, size_t index)
{
    static const hr_row_style style = {
        .before = {" ", " ", " ", " "}, .after = "\n", .infinity = "inf"};
    static const char no_disc[] = " nan nan nan 0\n";
    const hr_verdict *verdict = judged->verdict;
    const double digits = hr_verdict_root_digits(verdict, index);
    char text[SHORT_TEXT];
    char *const end = text + sizeof text;
    char *start = prepend_count(end, line_of(judged->file, hr_verdict_twin(verdict, index)));
    *--start = ' ';
    start = isinf(digits) ? prepend_text(start, "inf") : prepend_count(start, (size_t)digits);
    *--start = ' ';
    start = prepend_text(start, hr_finding_name(hr_verdict_finding(verdict, index)));
    *--start = ' ';
    start = prepend_count(start, line_of(judged->file, index));

    const hr_result *truth = hr_verdict_truth(verdict);
    const size_t disc = hr_verdict_disc(verdict, index);
    return layout_add_text(rows, start, (size_t)(end - start)) &&
           (disc < hr_result_count(truth) ? layout_add_discs(rows, truth, disc, 1, &style)
                                          : layout_add_text(rows, no_disc, sizeof no_disc - 1));
}

typedef struct {
    output *out;
    const judged_roots *judged;
    size_t step; /* the entries in a chunk */
    size_t next;
    bool ok; /* memory has not run out */
} table;

typedef struct {
    size_t first, end;
    bool ok;
    row_text rows;
} chunk;

static bool take_chunk(void *data, void *slot)
{
    table *to = data;
    chunk *part = slot;
    const size_t left = hr_verdict_length(to->judged->verdict) - to->next;
    part->first = to->next;
    to->next += left < to->step ? left : to->step;
    part->end = to->next;
    return left > 0;
}

static void format_chunk(const void *data, void *slot)
{
    const judged_roots *judged = ((const table *)data)->judged;
    chunk *part = slot;
    part->rows.length = 0;
    part->ok = true;
    for (size_t i = part->first; part->ok && i < part->end; i++) {
        part->ok = hr_verdict_finding(judged->verdict, i) == HR_ROOT_ACCURATE ||
                   add_entry(&part->rows, judged, i);
    }
}

static bool write_chunk(void *data, void *slot)
{
    table *to = data;
    const chunk *part = slot;
    to->ok = to->ok && part->ok;
    if (to->ok && part->rows.length > 0) {
        output_bytes(to->out, part->rows.text, part->rows.length);
    }
    return to->ok && to->out->error == 0;
}

static void release_chunk(void *slot)
{
    free(((chunk *)slot)->rows.text);
}

bool write_verdict_rows(output *out, const judged_roots *judged)
{
    static const pipeline_steps steps = {sizeof(chunk), take_chunk, format_chunk, write_chunk,
                                         release_chunk};
    const hr_verdict *verdict = judged->verdict;
    const size_t faults = hr_verdict_length(verdict) - hr_verdict_count(verdict, HR_ROOT_ACCURATE);
    if (faults == 0) {
        return true;
    }
    output_text(out, "# line finding digits twin true_re true_im radius multiplicity\n");
    table to = {out, judged, layout_chunk_rows(hr_verdict_truth(verdict)), .ok = true};
    return (pipeline_run(&steps, &to, faults > 2 * to.step ? judged->threads : 1) && to.ok) ||
           OUT_OF_MEMORY(NULL);
}
