/* hroots_verify: judging roots from any program.
   SPDX-License-Identifier: GPL-3.0-or-later */
#include "commands.h"
#include "output.h"
#include "polynomials.h"

enum { VERIFIED, REPORT };

/* The columns of the table of faults. The last three describe the true root. */
enum { INDEX, FINDING, DIGITS, TWIN, ROOT, RADIUS, MULTIPLICITY, COLUMNS };

/* The host's index of a number that was given, and 0 for any other entry. */
static double position_of(const mex_call *call, size_t entry)
{
    return entry < hr_list_length(call->roots) ? (double)entry + 1 : 0;
}

static void put_fault(const mex_call *call, size_t entry, matrix *columns, size_t row)
{
    const hr_verdict *verdict = call->verdict;
    const hr_result *truth = hr_verdict_truth(verdict);
    const size_t disc = hr_verdict_disc(verdict, entry);
    columns[INDEX].re[row] = position_of(call, entry);
    mxSetCell(columns[FINDING].array, (mwIndex)row,
              mxCreateString(hr_finding_name(hr_verdict_finding(verdict, entry))));
    columns[DIGITS].re[row] = hr_verdict_root_digits(verdict, entry);
    columns[TWIN].re[row] = position_of(call, hr_verdict_twin(verdict, entry));
    columns[MULTIPLICITY].re[row] = (double)hr_result_multiplicity(truth, disc);
    if (disc < hr_result_count(truth)) {
        matrix_put_disc(&columns[ROOT], row, truth, disc, HR_FIELD_NUMBER);
        matrix_put_disc(&columns[RADIUS], row, truth, disc, HR_FIELD_RADIUS);
    } else {
        matrix_blank(&columns[ROOT], row);
        matrix_blank(&columns[RADIUS], row);
    }
}

static mxArray *faults_of(const mex_call *call)
{
    static const char *const names[COLUMNS] = {"index", "finding", "digits",      "twin",
                                               "root",  "radius",  "multiplicity"};
    const matrix_kind kinds[COLUMNS] = {[FINDING] = OF_TEXT,
                                        [ROOT] = kind_asked(call, OF_COMPLEX),
                                        [RADIUS] = kind_asked(call, OF_REALS)};
    const size_t entries = hr_verdict_length(call->verdict);
    const size_t rows = entries - hr_verdict_count(call->verdict, HR_ROOT_ACCURATE);
    matrix columns[COLUMNS];
    for (size_t i = 0; i < COLUMNS; i++) {
        columns[i] = matrix_new(rows, 1, kinds[i]);
    }
    for (size_t entry = 0, row = 0; entry < entries; entry++) {
        if (hr_verdict_finding(call->verdict, entry) != HR_ROOT_ACCURATE) {
            put_fault(call, entry, columns, row++);
        }
    }
    mxArray *faults = struct_new(1);
    for (size_t i = 0; i < COLUMNS; i++) {
        struct_set(faults, 0, names[i], matrix_finish(&columns[i]));
    }
    return faults;
}

static mxArray *report_of(const mex_call *call)
{
    const hr_verdict *verdict = call->verdict;
    const size_t digits = call->asked.digits > 0 ? call->asked.digits : HR_VERIFY_DIGITS;
    mxArray *report = struct_new(1);
    struct_set_verdict(report, 0, hr_verdict_reason(verdict));
    struct_set_number(report, 0, "degree", (double)hr_poly_degree(call->poly));
    struct_set_number(report, 0, "given", (double)hr_list_length(call->roots));
    struct_set_number(report, 0, "digits_asked", (double)digits);
    struct_set_number(report, 0, "digits_proven", hr_verdict_digits(verdict));
    struct_set_number(report, 0, "unfactor_error", hr_verdict_unfactor_error(verdict));
    for (hr_finding finding = 0; hr_finding_name(finding) != NULL; finding++) {
        struct_set_number(report, 0, hr_finding_name(finding),
                          (double)hr_verdict_count(verdict, finding));
    }
    struct_set(report, 0, "faults", faults_of(call));
    return report;
}

void run_verify(mex_call *call)
{
    const polynomials one = polynomials_of(call, "");
    read_polynomial(call, &one, 0);
    read_vector(call, call->operands[1], "Z", &call->roots);
    const hr_status status = hr_verify(call->poly, call->roots, call->options, &call->verdict);
    call_check(call, status);
    call->outputs[VERIFIED] = mxCreateLogicalScalar(status == HR_OK);
    if (call->wanted > REPORT) {
        call->outputs[REPORT] = report_of(call);
    }
}
