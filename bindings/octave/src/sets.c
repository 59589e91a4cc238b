/* Intervals, discs and domains.
   SPDX-License-Identifier: GPL-3.0-or-later */
#include "sets.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#include "host.h"
#include "numbers.h"
#include "text.h"

hr_selection *selection_of(mex_call *call)
{
    if (call->selection == NULL) {
        call->selection = hr_selection_new();
        call_check(call, call->selection != NULL ? HR_OK : HR_ENOMEM);
    }
    return call->selection;
}

/* The value as a cell array of two. */
static const mxArray *pair_of(mex_call *call, const mxArray *value, const char *name)
{
    value = plain_vector(call, value, name, "");
    char *text = is_text(value) ? text_of(call, value) : NULL;
    char *colon = text != NULL ? strchr(text, ':') : NULL;
    if (colon != NULL) {
        mxArray *pair = mxCreateCellMatrix(1, 2);
        *colon = '\0';
        mxSetCell(pair, 0, mxCreateString(text));
        mxSetCell(pair, 1, mxCreateString(colon + 1));
        return pair;
    }
    if (text != NULL || mxGetNumberOfElements(value) != 2) {
        call_fail(call, "hroots:option", "%s takes two numbers, as [0 1], {'1/3', 1} or '1/3:1'",
                  name);
    }
    return mxIsCell(value) ? value : host_apply("num2cell", value);
}

/* The sign of an infinity, or 0. */
static int infinity_in(mex_call *call, const mxArray *cell)
{
    if (cell != NULL && is_text(cell)) {
        const char *text = text_of(call, cell);
        const char *word = text + (text[0] == '-' || text[0] == '+');
        return strcasecmp(word, "inf") != 0 ? 0 : text[0] == '-' ? -1 : 1;
    }
    const bool is_real =
        cell != NULL && mxIsNumeric(cell) && !mxIsComplex(cell) && mxGetNumberOfElements(cell) == 1;
    const double number = is_real ? mxGetScalar(cell) : 0;
    return !isinf(number) ? 0 : number < 0 ? -1 : 1;
}

/* Fails with the rule that the library's HR_EINVAL stands for. */
static void check_set(mex_call *call, hr_status status, const char *rule)
{
    if (status == HR_EINVAL) {
        call_fail(call, "hroots:option", "%s", rule);
    }
    call_check(call, status);
    call->asked.has_set = true;
}

void take_interval(mex_call *call, const mxArray *value)
{
    static const char name[] = "'interval'";
    static const char rule[] = "'interval' takes real numbers [A B] with A at most B; only A may "
                               "be -Inf, and only B may be Inf";
    const mxArray *pair = pair_of(call, value, name);
    hr_list *numbers = call_new_list(call, &call->numbers);
    size_t ends[2] = {HR_NONE, HR_NONE};
    for (size_t i = 0; i < 2; i++) {
        const int infinity = infinity_in(call, mxGetCell(pair, (mwIndex)i));
        check_set(call, infinity == (i == 0 ? 1 : -1) ? HR_EINVAL : HR_OK, rule);
        if (infinity == 0) {
            ends[i] = hr_list_length(numbers);
            append_slice(call, pair, (slice){i, 1, 1}, name, numbers);
        }
    }
    check_set(call, hr_selection_add_interval(selection_of(call), numbers, ends[0], ends[1]), rule);
}

void take_disc(mex_call *call, const mxArray *value)
{
    read_vector(call, pair_of(call, value, "'disc'"), "'disc'", &call->numbers);
    check_set(call, hr_selection_add_disc(selection_of(call), call->numbers, 0, 1),
              "'disc' takes [C R], where the radius R is real and not negative");
}

void take_domain(mex_call *call, const mxArray *value)
{
    read_vector(call, pair_of(call, value, "'domain'"), "'domain'", &call->domain);
}
