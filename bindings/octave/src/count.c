/* hroots_count: how many roots lie where.
   SPDX-License-Identifier: GPL-3.0-or-later */
#include <math.h>

#include "commands.h"
#include "output.h"
#include "polynomials.h"

/* What is not known is NaN, which the host refuses to take for true or false. */
static mxArray *value_of(const hr_counts *counts, hr_count_kind kind)
{
    const size_t count = counts != NULL ? hr_counts_get(counts, kind) : HR_NONE;
    if (count == HR_NONE) {
        return mxCreateDoubleScalar(NAN);
    }
    const bool is_verdict = kind == HR_COUNT_SCHUR_STABLE || kind == HR_COUNT_HURWITZ_STABLE;
    return is_verdict ? mxCreateLogicalScalar(count > 0) : mxCreateDoubleScalar((double)count);
}

/* A silent frame or a row of zeros must not stop the others, so all its counts are unknown. */
static void count(mex_call *call, const polynomials *all, size_t index)
{
    read_polynomial(call, all, index);
    hr_counts_free(call->counts);
    call->counts = NULL;
    const hr_status status = hr_count(call->poly, call->selection, call->options, &call->counts);
    if (status == HR_EZERO && all->kind != NULL) {
        call_warn(call, status_identifier(status), "all coefficients are 0; its counts are NaN");
    } else if (status == HR_UNVERIFIED) {
        call_warn(call, status_identifier(status), "%s; what is unknown is NaN",
                  hr_counts_reason(call->counts));
    } else {
        call_check(call, status);
    }
}

void run_count(mex_call *call)
{
    const polynomials all = polynomials_of(call, ", or add 'rows' to count for each row");
    call->outputs[0] = struct_new(all.count);
    for (size_t i = 0; i < all.count; i++) {
        count(call, &all, i);
        for (hr_count_kind kind = 0; hr_count_name(kind) != NULL; kind++) {
            if (kind != HR_COUNT_SELECTED || call->asked.has_set) {
                struct_set(call->outputs[0], i, hr_count_name(kind), value_of(call->counts, kind));
            }
        }
    }
}
