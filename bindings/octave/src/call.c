/* The messages of a call, and the one place that frees what it holds.
   SPDX-License-Identifier: GPL-3.0-or-later */
#include "call.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "host.h"

#define RELEASE(kind, object) (hr_##kind##_free(object), (object) = NULL)

void call_release(mex_call *call)
{
    RELEASE(signal, call->signal);
    RELEASE(verdict, call->verdict);
    RELEASE(counts, call->counts);
    RELEASE(result, call->result);
    RELEASE(poly, call->constant);
    RELEASE(poly, call->poly);
    RELEASE(list, call->denominator);
    RELEASE(list, call->lead);
    RELEASE(list, call->domain);
    RELEASE(list, call->roots);
    RELEASE(list, call->windowed);
    RELEASE(list, call->backward);
    RELEASE(list, call->numbers);
    RELEASE(selection, call->selection);
    RELEASE(options, call->options);
}

__attribute__((format(printf, 3, 0))) static void compose(const mex_call *call, char *text,
                                                          const char *format, va_list arguments)
{
    const int start = call->item_kind == NULL
                          ? snprintf(text, MESSAGE_SIZE, "%s: ", call->function)
                          : snprintf(text, MESSAGE_SIZE, "%s: %s %zu: ", call->function,
                                     call->item_kind, call->item + 1);
    vsnprintf(text + start, MESSAGE_SIZE - (size_t)start, format, arguments);
}

void call_fail(mex_call *call, const char *identifier, const char *format, ...)
{
    char text[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    compose(call, text, format, arguments);
    va_end(arguments);
    call_release(call);
    host_error(identifier, text);
}

void call_warn(mex_call *call, const char *identifier, const char *format, ...)
{
    for (size_t i = 0; i < call->warning_count; i++) {
        if (strcmp(call->warnings[i].identifier, identifier) == 0) {
            return;
        }
    }
    if (call->warning_count < MOST_WARNINGS) {
        message *warning = &call->warnings[call->warning_count++];
        warning->identifier = identifier;
        va_list arguments;
        va_start(arguments, format);
        compose(call, warning->text, format, arguments);
        va_end(arguments);
    }
}

const char *status_identifier(hr_status status)
{
    static const char *const identifiers[] = {
        [HR_UNVERIFIED] = "hroots:unverified",
        [HR_ENOMEM] = "hroots:memory",
        [HR_ESYNTAX] = "hroots:syntax",
        [HR_ENOTFINITE] = "hroots:notFinite",
        [HR_EZERO] = "hroots:zero",
        [HR_ELIMIT] = "hroots:limit",
        [HR_ERANGE] = "hroots:range",
        [HR_EMETHOD] = "hroots:method",
        [HR_ECANCELLED] = "hroots:interrupted",
        [HR_ETIMEOUT] = "hroots:timeout",
        [HR_ENEGATIVE] = "hroots:negative",
    };
    const bool is_listed =
        (size_t)status < sizeof identifiers / sizeof identifiers[0] && identifiers[status] != NULL;
    return is_listed ? identifiers[status] : "hroots:input";
}

void call_check(mex_call *call, hr_status status)
{
    if (status == HR_EZERO) {
        call_fail(call, status_identifier(status),
                  "there is no coefficient other than 0, so every number is a root");
    }
    if (status > HR_UNVERIFIED) {
        call_fail(call, status_identifier(status), "%s", hr_strerror(status));
    }
}

void call_check_interrupt(mex_call *call)
{
    call_check(call, host_is_interrupted() ? HR_ECANCELLED : HR_OK);
}

void call_judge(mex_call *call, const char *reason, size_t info)
{
    const char *identifier = status_identifier(HR_UNVERIFIED);
    if (reason != NULL && call->wanted > info) {
        call_warn(call, identifier, "unverified: %s", reason);
    } else if (reason != NULL) {
        call_fail(call, identifier, "unverified: %s; take output %zu, INFO, to get what was found",
                  reason, info + 1);
    }
}

hr_list *call_new_list(mex_call *call, hr_list **place)
{
    hr_list_free(*place);
    *place = hr_list_new();
    call_check(call, *place != NULL ? HR_OK : HR_ENOMEM);
    return *place;
}
