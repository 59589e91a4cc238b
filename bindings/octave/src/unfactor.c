/* hroots_unfactor: coefficients from roots.
   SPDX-License-Identifier: GPL-3.0-or-later */
#include "commands.h"
#include "output.h"

enum { COEFFICIENTS, ERROR_SIZE };

void run_unfactor(mex_call *call)
{
    read_vector(call, call->operands[0], "Z", &call->roots);
    warn_of_rounding(call);
    call_check(call, hr_unfactor(call->roots, call->lead, 0, call->options, &call->poly));

    const hr_list *coefficients = hr_poly_coefficients(call->poly);
    const layout row = vector_layout(coefficients, false, !call->asked.ascending);
    const double error = hr_poly_error(call->poly);
    call->outputs[COEFFICIENTS] = array_of_list(call, coefficients, row);
    if (call->wanted > ERROR_SIZE) {
        call->outputs[ERROR_SIZE] = mxCreateDoubleScalar(error);
    } else if (error > 0) {
        call_warn(call, "hroots:accuracy",
                  "the coefficients are right to about %.1e of the largest, not each to its own "
                  "digits; add 'digits', or take the second output, which holds this figure",
                  error);
    }
}
