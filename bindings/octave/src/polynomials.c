/* Cutting an argument into polynomials, and putting their coefficients in order.
   SPDX-License-Identifier: GPL-3.0-or-later */
#include "polynomials.h"

#include "host.h"
#include "text.h"

static const char operand[] = "P";

static polynomials rows_of(mex_call *call)
{
    const mxArray *array = plain_array(call, call->operands[0], operand);
    const size_t rows = mxGetM(array);
    return (polynomials){array, "row", rows, mxGetN(array), .step = 1, .stride = rows};
}

static polynomials frames_of(mex_call *call)
{
    const settings *asked = &call->asked;
    const mxArray *array = plain_array(call, call->operands[0], operand);
    const size_t samples = mxGetNumberOfElements(array);
    if (mxGetM(array) > 1 && mxGetN(array) > 1) {
        call_fail(call, "hroots:input", "'frame' cuts one signal, and P is a matrix");
    }
    if (samples < asked->frame) {
        call_fail(call, "hroots:input", "P has %zu samples, which is less than a frame of %zu",
                  samples, asked->frame);
    }
    double *weights = NULL;
    if (asked->window != HR_WINDOW_RECT) {
        weights = mxMalloc(asked->frame * sizeof *weights);
        call_check(call, hr_window_weights(asked->window, asked->frame, weights));
    }
    const size_t hop = asked->hop > 0 ? asked->hop : asked->frame;
    const size_t count = (samples - asked->frame) / hop + 1;
    return (polynomials){array, "frame", count, asked->frame, hop, 1, weights};
}

polynomials polynomials_of(mex_call *call, const char *advice)
{
    if (!call->asked.rows && call->asked.frame == 0) {
        const mxArray *vector = plain_vector(call, call->operands[0], operand, advice);
        return (polynomials){vector, NULL, 1, mxGetNumberOfElements(vector), .stride = 1};
    }
    if (mxIsChar(host_without_strings(call->operands[0]))) {
        call_fail(call, "hroots:input",
                  "'rows' and 'frame' take numbers or a cell array, not text");
    }
    return call->asked.rows ? rows_of(call) : frames_of(call);
}

/* Expands the array into the call's polynomial if it is an expression, and says whether it was. */
static bool read_if_expression(mex_call *call, const mxArray *array, const char *name)
{
    const char *text = is_text(array) ? text_of(call, array) : "";
    if (!has_variable(text)) {
        return false;
    }
    if (call->asked.ascending || call->asked.basis != HR_BASIS_MONOMIAL) {
        call_fail(call, "hroots:option",
                  "'ascending' and 'basis' are for a list of coefficients, and %s is an expression",
                  name);
    }
    read_expression(call, text, name);
    return true;
}

static void read_coefficients(mex_call *call, const polynomials *all, size_t index)
{
    hr_list **place = &call->numbers;
    if (is_text(all->array)) {
        read_vector(call, all->array, operand, place);
    } else {
        const slice part = {index * all->step, all->stride, all->length};
        append_slice(call, all->array, part, operand, call_new_list(call, place));
    }
    if (hr_list_length(*place) == 0) {
        call_check(call, hr_list_append(*place, 0, 0));
    }
    if (all->weights != NULL) {
        place = &call->windowed;
        call_check(call, hr_window_apply(call->numbers, all->weights, all->length, place));
    }
    hr_list *coefficients = *place;
    *place = NULL; /* The polynomial takes the list over. */
    const hr_order order = call->asked.ascending ? HR_ORDER_ASCENDING : HR_ORDER_DESCENDING;
    call_check(call, hr_poly_from_list(coefficients, order, &call->poly));
}

void read_polynomial(mex_call *call, const polynomials *all, size_t index)
{
    /* The library may never ask about Ctrl-C during a small job, and there may be millions. */
    call_check_interrupt(call);
    call->item_kind = all->kind;
    call->item = index;
    hr_poly_free(call->poly);
    call->poly = NULL;
    if (!read_if_expression(call, all->array, operand)) {
        read_coefficients(call, all, index);
    }
    if (call->asked.basis == HR_BASIS_CHEBYSHEV) {
        const hr_status status = hr_poly_set_chebyshev(call->poly, call->domain);
        if (status == HR_EINVAL) {
            call_fail(call, "hroots:option", "'domain' takes real numbers [A B] with A below B");
        }
        call_check(call, status);
    }
}

static void append_reversed(mex_call *call, const hr_list *source, hr_list *list)
{
    for (size_t k = hr_list_length(source); k-- > 0;) {
        call_check(call, hr_list_append_item(list, source, k));
    }
}

void read_samples(mex_call *call, const mxArray *array, const char *name, hr_list **place)
{
    const mxArray *vector = plain_vector(call, array, name, "");
    if (read_if_expression(call, vector, name)) {
        append_reversed(call, hr_poly_coefficients(call->poly), call_new_list(call, place));
        hr_poly_free(call->poly);
        call->poly = NULL;
    } else if (call->asked.ascending) {
        read_vector(call, vector, name, &call->backward);
        append_reversed(call, call->backward, call_new_list(call, place));
    } else {
        read_vector(call, vector, name, place);
    }
    if (hr_list_length(*place) == 0) {
        call_fail(call, "hroots:input", "%s has no samples", name);
    }
}
