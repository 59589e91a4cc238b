#include "write/verdict.h"

#include "write/layout.h"
#include "write/write.h"

#include <stdio.h>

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

static bool write_entry(output *out, const judged_roots *judged, size_t index)
{
    static const hr_row_style style = {
        .before = {" ", " ", " ", " "}, .after = "\n", .infinity = "inf"};
    const hr_verdict *verdict = judged->verdict;
    char text[SHORT_TEXT];
    snprintf(text, sizeof text, "%zu %s %.0f %zu", line_of(judged->file, index),
             hr_finding_name(hr_verdict_finding(verdict, index)),
             hr_verdict_root_digits(verdict, index),
             line_of(judged->file, hr_verdict_twin(verdict, index)));
    output_text(out, text);
    const hr_result *truth = hr_verdict_truth(verdict);
    const size_t disc = hr_verdict_disc(verdict, index);
    if (disc < hr_result_count(truth)) {
        return layout_disc(out, truth, disc, &style);
    }
    output_text(out, " nan nan nan 0\n");
    return true;
}

bool write_verdict_rows(output *out, const judged_roots *judged)
{
    const hr_verdict *verdict = judged->verdict;
    const size_t length = hr_verdict_length(verdict);
    if (hr_verdict_count(verdict, HR_ROOT_ACCURATE) < length) {
        output_text(out, "# line finding digits twin true_re true_im radius multiplicity\n");
    }
    bool ok = true;
    for (size_t i = 0; ok && i < length && out->error == 0; i++) {
        ok = hr_verdict_finding(verdict, i) == HR_ROOT_ACCURATE || write_entry(out, judged, i);
    }
    return ok;
}
