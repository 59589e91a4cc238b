/* hroots: the roots of one polynomial, or of each of many.
   SPDX-License-Identifier: GPL-3.0-or-later */
#include <math.h>

#include "commands.h"
#include "output.h"
#include "polynomials.h"
#include "quick.h"

enum { ROOTS, RADII, MULTIPLICITIES, INFO };

/* Root k of polynomial i is entry i + k count of each of the first three outputs. */
typedef struct {
    size_t count, width;
    matrix columns[INFO];
} root_table;

static const char zero_reason[] = "all coefficients are 0, so every number is a root";

/* One polynomial gives columns, as roots does, and many give a row each. */
static root_table table_new(const mex_call *call, const polynomials *all, size_t width)
{
    const matrix_kind kinds[INFO] = {kind_asked(call, OF_COMPLEX), kind_asked(call, OF_REALS),
                                     OF_REALS};
    root_table table = {.count = all->count, .width = width};
    for (size_t i = 0; i < INFO && i < call->wanted; i++) {
        table.columns[i] = all->kind != NULL ? matrix_new(all->count, width, kinds[i])
                                             : matrix_new(width, 1, kinds[i]);
    }
    return table;
}

static size_t discs_of(const hr_result *result)
{
    return result != NULL ? hr_result_count(result) : 0;
}

static size_t roots_of(const hr_result *result)
{
    size_t count = 0;
    for (size_t disc = 0; disc < discs_of(result); disc++) {
        count += hr_result_multiplicity(result, disc);
    }
    return count;
}

/* Writes a field of each disc, repeated by multiplicity, in entries first + k stride. */
static void put_field(mex_call *call, hr_field field, matrix *to, size_t first, size_t stride)
{
    for (size_t disc = 0, at = first; disc < discs_of(call->result); disc++) {
        for (size_t copy = hr_result_multiplicity(call->result, disc); copy > 0; copy--) {
            if (!matrix_put_disc(to, at, call->result, disc, field)) {
                refuse_range(call, "a root");
            }
            at += stride;
        }
    }
}

static void put_multiplicities(const hr_result *result, double *to, size_t stride)
{
    for (size_t disc = 0, at = 0; disc < discs_of(result); disc++) {
        const size_t multiplicity = hr_result_multiplicity(result, disc);
        for (size_t copy = 0; copy < multiplicity; copy++, at += stride) {
            to[at] = (double)multiplicity;
        }
    }
}

static void table_put(mex_call *call, root_table *table, size_t index)
{
    put_field(call, HR_FIELD_NUMBER, &table->columns[ROOTS], index, table->count);
    if (call->wanted > RADII) {
        put_field(call, HR_FIELD_RADIUS, &table->columns[RADII], index, table->count);
    }
    if (call->wanted > MULTIPLICITIES && table->width > 0) {
        put_multiplicities(call->result, table->columns[MULTIPLICITIES].re + index, table->count);
    }
    for (size_t k = roots_of(call->result); k < table->width; k++) {
        for (size_t i = 0; i < INFO && i < call->wanted; i++) {
            matrix_blank(&table->columns[i], index + k * table->count);
        }
    }
}

static mxArray *column_of(mex_call *call, hr_field field)
{
    matrix column = matrix_new(roots_of(call->result), 1, kind_asked(call, OF_REALS));
    put_field(call, field, &column, 0, 1);
    return matrix_finish(&column);
}

/* The zero polynomial has no result, and leaves the solver's fields empty. */
static void describe(mex_call *call, mxArray *info, size_t index)
{
    const hr_result *result = call->result;
    const size_t degree = hr_poly_degree(call->poly);
    struct_set_verdict(info, index, result != NULL ? hr_result_reason(result) : zero_reason);
    struct_set_number(info, index, "degree", (double)degree);
    struct_set(info, index, "lead",
               array_of_number(call, hr_poly_coefficients(call->poly), degree));
    if (call->asked.has_set) {
        struct_set_number(info, index, "selected", (double)roots_of(result));
    }
    struct_set(info, index, "method",
               mxCreateString(result != NULL ? hr_method_name(hr_result_method(result)) : ""));
    struct_set_number(info, index, "repaired",
                      result != NULL ? (double)hr_result_repaired(result) : 0);
    struct_set_number(info, index, "unfactor_error",
                      result != NULL ? hr_result_unfactor_error(result) : (double)NAN);
    struct_set_number(info, index, "condition",
                      result != NULL ? pow(10, hr_result_log10_condition(result)) : (double)NAN);
    if (call->asked.polar) {
        struct_set(info, index, "modulus", column_of(call, HR_FIELD_MODULUS));
        struct_set(info, index, "angle", column_of(call, HR_FIELD_ANGLE));
    }
}

/* Leaves the roots of polynomial `index` in call->result. The zero polynomial has none there, as it
   has none from roots, but the user is told unless the input was plainly empty. */
static void solve(mex_call *call, const polynomials *all, size_t index)
{
    read_polynomial(call, all, index);
    hr_result_free(call->result);
    call->result = NULL;
    const hr_status status = hr_select(call->poly, call->selection, call->options, &call->result);
    if (status == HR_EMETHOD && call->asked.method == HR_METHOD_QR) {
        call_fail(call, status_identifier(status),
                  "the method 'qr' takes real coefficients within the range of doubles, up to "
                  "degree %d; use 'auto'",
                  HR_MAX_QR_DEGREE);
    }
    if (status != HR_EZERO) {
        call_check(call, status);
        call_judge(call, hr_result_reason(call->result), INFO);
    } else if (all->length > 0) {
        call_warn(call, status_identifier(status), "%s; none is returned", zero_reason);
    }
    if (call->wanted > INFO) {
        describe(call, call->outputs[INFO], index);
    }
}

/* The table of one polynomial is as long as its roots are many, which only solving it tells. */
static root_table factor_one(mex_call *call, const polynomials *all)
{
    if (quick_suits(call, all)) {
        root_table table = table_new(call, all, all->length - 1);
        if (quick_solve(call, all, &table.columns[ROOTS])[0] == HR_OK) {
            return table;
        }
    }
    solve(call, all, 0);
    root_table table = table_new(call, all, roots_of(call->result));
    table_put(call, &table, 0);
    return table;
}

static root_table factor_many(mex_call *call, const polynomials *all)
{
    root_table table = table_new(call, all, all->length > 0 ? all->length - 1 : 0);
    const hr_status *statuses =
        quick_suits(call, all) ? quick_solve(call, all, &table.columns[ROOTS]) : NULL;
    for (size_t i = 0; i < all->count; i++) {
        if (statuses == NULL || statuses[i] != HR_OK) {
            solve(call, all, i);
            table_put(call, &table, i);
        }
    }
    return table;
}

void run_factor(mex_call *call)
{
    const polynomials all = polynomials_of(call, ", or add 'rows' to factor each row");
    warn_of_rounding(call);
    if (call->wanted > INFO) {
        call->outputs[INFO] = struct_new(all.count);
    }
    root_table table = all.kind != NULL ? factor_many(call, &all) : factor_one(call, &all);
    for (size_t i = 0; i < INFO && i < call->wanted; i++) {
        call->outputs[i] = matrix_finish(&table.columns[i]);
    }
}
