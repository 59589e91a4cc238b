/* One call from Octave or MATLAB: what it asks for, what it holds, and how it fails.
   SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef HROOTS_MEX_CALL_H
#define HROOTS_MEX_CALL_H

#include <hroots.h>
#include <mex.h>

enum { MOST_OPERANDS = 2, MOST_OUTPUTS = 5, MOST_WARNINGS = 3, MESSAGE_SIZE = 640 };

typedef enum { FORMAT_DOUBLE, FORMAT_TEXT } number_format;

/* The options that the library's objects do not keep, or do not give back. A size of 0 means that
   the option was not given. */
typedef struct {
    const mxArray *over;
    size_t digits, count, frame, hop;
    double uncertainty, absolute_uncertainty;
    hr_method method;
    hr_basis basis;
    hr_window window;
    number_format format;
    bool has_format, has_set;
    bool needs_solver; /* an option was given that hr_roots cannot heed */
    bool ascending, rows, polar, maximum, lift, whole;
} settings;

typedef struct {
    const char *identifier;
    char text[MESSAGE_SIZE];
} message;

/* An error leaves a MEX file by a jump, which frees only the host's own memory. So every object of
   the library is kept here and nowhere else, and call_release frees them all. */
typedef struct {
    const char *function; /* the name by which the user called */
    const mxArray *operands[MOST_OPERANDS];
    size_t wanted; /* how many outputs the user takes */
    mxArray *outputs[MOST_OUTPUTS];
    settings asked;
    const char *item_kind; /* "row" or "frame", while one of many polynomials is worked on */
    size_t item;
    message warnings[MOST_WARNINGS];
    size_t warning_count;

    hr_options *options;
    hr_selection *selection;
    hr_list *numbers, *backward, *windowed, *roots, *domain, *lead, *denominator;
    hr_poly *poly, *constant;
    hr_result *result;
    hr_counts *counts;
    hr_verdict *verdict;
    hr_signal *signal;
} mex_call;

/* Frees the library's objects. It is safe to do so twice. */
void call_release(mex_call *call);

/* Frees them, and raises an error in the host. */
_Noreturn void call_fail(mex_call *call, const char *identifier, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Keeps a warning for the end of the call, unless one with this identifier is kept already. */
void call_warn(mex_call *call, const char *identifier, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

const char *status_identifier(hr_status status);

/* Fails with the library's own words, unless the status comes with an answer. */
void call_check(mex_call *call, hr_status status);

/* Fails if Ctrl-C was pressed. */
void call_check_interrupt(mex_call *call);

/* An answer with a reason is unverified. That is an error, unless the user takes the output at
   index `info`, which holds the reason; then it is a warning. */
void call_judge(mex_call *call, const char *reason, size_t info);

/* Puts an empty list in one of the call's places for a list, and frees what was there. */
hr_list *call_new_list(mex_call *call, hr_list **place);

#endif
