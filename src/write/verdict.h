/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A verdict on roots as text: a summary in comments, and a row for each root at fault. */
#ifndef HROOTS_WRITE_VERDICT_H
#define HROOTS_WRITE_VERDICT_H

#include "read/roots/roots.h"
#include "system/output.h"

#include <hroots.h>

typedef struct {
    const hr_poly *poly;
    const root_file *file;
    size_t digits; /* that were asked for */
    const hr_verdict *verdict;
    size_t threads; /* that may format the rows; 0 for the default */
} judged_roots;

void write_verdict_summary(output *out, const judged_roots *judged);

/* False after reporting why. A failed write is left for output_commit to report. */
bool write_verdict_rows(output *out, const judged_roots *judged);

#endif
